#include "config.h"

#include "app/dialogs/tow-fuel-question.h"
#include "app/state/tow-settings.h"
#include "app/tow-window-private.h"
#include "app/widgets/tow-feedback.h"
#include "model/commands/tow-commands.h"
#include "model/commands/tow-day-commands.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE (TowWindow, tow_window, ADW_TYPE_APPLICATION_WINDOW)

static GParamSpec *document_property;

static gboolean
is_open (TowWindow *self, TowDocument *document)
{
  return document != NULL;
}

static char *
dup_page_name (TowWindow *self, TowDocument *document)
{
  return g_strdup (document != NULL ? "views" : "start");
}

static void
on_scenario_changed (TowWindow *self)
{
  if (tow_scenario_is_ticking (tow_window_get_scenario (self)))
    return;

  /* Whatever a toast offered, and whatever was being planned, was for the scenario as it was. */
  tow_toast_dismiss (GTK_WIDGET (self));
  g_clear_pointer (&self->planning, tow_work_abandon);
  tow_window_watch_sheet (self);
  tow_window_update_actions (self);
}

static gboolean
on_clock (gpointer data)
{
  TowWindow *self = data;

  /* What is being saved must still be the current snapshot when it is on disk. */
  if (self->saving == NULL)
    tow_scenario_tick (tow_window_get_scenario (self));
  return G_SOURCE_CONTINUE;
}

static void
wind_clock (TowWindow *self)
{
  g_clear_handle_id (&self->clock, g_source_remove);
  if (self->document != NULL && tow_scenario_get_follows_clock (tow_window_get_scenario (self)))
    self->clock = g_timeout_add_seconds (1, on_clock, self);
}

static void
allow_logout (TowWindow *self)
{
  if (self->inhibitor != 0)
    gtk_application_uninhibit (GTK_APPLICATION (g_application_get_default ()), self->inhibitor);
  self->inhibitor = 0;
}

static void
guard_logout (TowWindow *self)
{
  allow_logout (self);
  if (tow_scenario_get_modified (tow_window_get_scenario (self)))
    self->inhibitor = gtk_application_inhibit (GTK_APPLICATION (g_application_get_default ()),
                                               GTK_WINDOW (self), GTK_APPLICATION_INHIBIT_LOGOUT,
                                               _ ("A scenario has unsaved changes"));
}

static void
on_draft_failed (TowWindow *self, const char *cause)
{
  g_autofree char *text = g_strdup_printf (_ ("Could not write the recovery draft: %s"), cause);

  tow_toast (GTK_WIDGET (self), text);
}

static void
on_view_changed (TowWindow *self)
{
  tow_window_update_actions (self);
  if (tow_window_is_showing (self, self->compare))
    tow_fuel_question_ask_pending (GTK_WIDGET (self), tow_window_get_scenario (self));
}

static gboolean
on_drop (TowWindow *self, const GValue *value)
{
  GFile *file = g_value_get_object (value);

  if (file != NULL)
    tow_window_open_file (self, file);
  return file != NULL;
}

static gboolean
tow_window_close_request (GtkWindow *window)
{
  tow_window_leave (TOW_WINDOW (window), NULL);
  return GDK_EVENT_STOP;
}

static void
tow_window_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_object (value, TOW_WINDOW (object)->document);
}

static void
tow_window_dispose (GObject *object)
{
  TowWindow *self = TOW_WINDOW (object);

  tow_feedback_attach (GTK_WINDOW (self), NULL, NULL);
  tow_window_remove_switches (self);
  allow_logout (self);
  g_clear_handle_id (&self->clock, g_source_remove);
  g_clear_object (&self->document);
  tow_window_watch_sheet (self);
  g_clear_object (&self->successor);
  g_clear_object (&self->loading_file);
  g_clear_pointer (&self->loading, tow_work_abandon);
  g_clear_pointer (&self->saving, tow_work_abandon);
  g_clear_pointer (&self->planning, tow_work_abandon);
  G_OBJECT_CLASS (tow_window_parent_class)->dispose (object);
}

static void
tow_window_class_init (TowWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->get_property = tow_window_get_property;
  G_OBJECT_CLASS (klass)->dispose = tow_window_dispose;
  GTK_WINDOW_CLASS (klass)->close_request = tow_window_close_request;
  document_property =
      g_param_spec_object ("document", NULL, NULL, TOW_TYPE_DOCUMENT, TOW_PARAM_READABLE);
  g_object_class_install_property (G_OBJECT_CLASS (klass), 1, document_property);
  g_type_ensure (TOW_TYPE_COMPARE_VIEW);
  g_type_ensure (TOW_TYPE_PLAN_VIEW);
  g_type_ensure (TOW_TYPE_PROGRESS);
  g_type_ensure (TOW_TYPE_START_PAGE);
  g_type_ensure (TOW_TYPE_STUDY_VIEW);
  g_type_ensure (TOW_TYPE_TOAST);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-window.ui");
  gtk_widget_class_bind_template_child (widget_class, TowWindow, views);
  gtk_widget_class_bind_template_child (widget_class, TowWindow, start);
  gtk_widget_class_bind_template_child (widget_class, TowWindow, plan);
  gtk_widget_class_bind_template_child (widget_class, TowWindow, compare);
  gtk_widget_class_bind_template_child (widget_class, TowWindow, study);
  gtk_widget_class_bind_template_child (widget_class, TowWindow, progress);
  gtk_widget_class_bind_template_child (widget_class, TowWindow, toast);
  gtk_widget_class_bind_template_child (widget_class, TowWindow, undo);
  gtk_widget_class_bind_template_child (widget_class, TowWindow, redo);
  gtk_widget_class_bind_template_child (widget_class, TowWindow, open_menu);
  gtk_widget_class_bind_template_child (widget_class, TowWindow, open);
  gtk_widget_class_bind_template_callback (widget_class, is_open);
  gtk_widget_class_bind_template_callback (widget_class, dup_page_name);
  gtk_widget_class_bind_template_callback (widget_class, tow_window_accept);
  gtk_widget_class_bind_template_callback (widget_class, on_view_changed);
  gtk_widget_class_bind_template_callback (widget_class, tow_window_show_results);
  gtk_widget_class_bind_template_callback (widget_class, tow_window_update_actions);

  /* Not accelerators, which would take these keys from the entry that has the focus. */
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "win.undo", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                       "win.redo", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_y, GDK_CONTROL_MASK, "win.redo", NULL);
}

static void
tow_window_init (TowWindow *self)
{
  static const char *const remembered[][2] = { { "window-width", "default-width" },
                                               { "window-height", "default-height" },
                                               { "window-maximized", "maximized" } };
  GtkDropTarget *drop = gtk_drop_target_new (G_TYPE_FILE, GDK_ACTION_COPY);

  tow_window_add_actions (self);
  gtk_widget_init_template (GTK_WIDGET (self));
  tow_feedback_attach (GTK_WINDOW (self), self->toast, self->progress);
  /* Older libadwaita leaves the arrow without a name. */
  gtk_accessible_update_property (
      GTK_ACCESSIBLE (gtk_widget_get_last_child (GTK_WIDGET (self->open))),
      GTK_ACCESSIBLE_PROPERTY_LABEL, adw_split_button_get_dropdown_tooltip (self->open), -1);
  g_menu_prepend_section (self->open_menu, NULL, tow_start_page_get_recent_menu (self->start));
  for (gsize i = 0; i < G_N_ELEMENTS (remembered); i++)
    g_settings_bind (tow_settings_get (), remembered[i][0], self, remembered[i][1],
                     G_SETTINGS_BIND_DEFAULT | G_SETTINGS_BIND_GET_NO_CHANGES
                         | G_SETTINGS_BIND_NO_SENSITIVITY);
  g_signal_connect (self, "notify::is-active", G_CALLBACK (tow_window_check_sheet), NULL);
  g_signal_connect_swapped (drop, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drop));
}

TowWindow *
tow_window_new (GtkApplication *application)
{
  return g_object_new (TOW_TYPE_WINDOW, "application", application, NULL);
}

void
tow_window_set_document (TowWindow *self, TowDocument *document)
{
  TowScenario *scenario = tow_document_get_scenario (document);

  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (tow_window_get_scenario (self), self);
  g_set_object (&self->document, document);
  self->sheet.path = NULL;
  g_signal_connect_object (scenario, "notify::standing", G_CALLBACK (on_scenario_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (scenario, "notify::follows-clock", G_CALLBACK (wind_clock), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (scenario, "notify::modified", G_CALLBACK (guard_logout), self,
                           G_CONNECT_SWAPPED);
  tow_follow (scenario, "notify::follows-clock", tow_window_update_actions, self);
  wind_clock (self);
  guard_logout (self);
  g_object_bind_property (document, "title", self, "title", G_BINDING_SYNC_CREATE);
  g_signal_connect_object (document, "draft-failed", G_CALLBACK (on_draft_failed), self,
                           G_CONNECT_SWAPPED);

  tow_window_show_view (self, "plan");
  on_scenario_changed (self);
  g_object_notify_by_pspec (G_OBJECT (self), document_property);
  gtk_widget_grab_focus (GTK_WIDGET (tow_plan_view_get_chart (self->plan)));
}

void
tow_window_show_view (TowWindow *self, const char *name)
{
  if (adw_view_stack_get_child_by_name (self->views, name) != NULL)
    adw_view_stack_set_visible_child_name (self->views, name);
  if (tow_window_is_showing (self, self->plan))
    gtk_widget_grab_focus (GTK_WIDGET (tow_plan_view_get_chart (self->plan)));
  else if (tow_window_is_showing (self, self->compare)
           && tow_compare_view_get_comparison (self->compare) != NULL)
    gtk_widget_grab_focus (GTK_WIDGET (tow_compare_view_get_chart (self->compare, 0)));
}

gboolean
tow_window_is_showing (TowWindow *self, gpointer view)
{
  return self->document != NULL && adw_view_stack_get_visible_child (self->views) == view;
}

gboolean
tow_window_commit (TowWindow *self)
{
  TowTables *tables = tow_plan_view_get_tables (self->plan);

  if (tow_tables_commit (tables))
    return TRUE;
  if (!tow_window_is_showing (self, self->plan))
    {
      tow_window_show_view (self, "plan");
      tow_tables_commit (tables);
    }
  tow_toast (GTK_WIDGET (self), _ ("First correct the value, or press Escape to drop it"));
  return FALSE;
}

TowScenario *
tow_window_get_scenario (TowWindow *self)
{
  return self->document != NULL ? tow_document_get_scenario (self->document) : NULL;
}

char *
tow_window_dup_file_stem (TowWindow *self)
{
  GFile *file = tow_document_get_file (self->document);
  char *stem = file != NULL ? g_filename_display_basename (g_file_peek_path (file))
                            : tow_document_dup_name (self->document);
  char *dot = strrchr (stem, '.');

  if (file != NULL && dot != NULL && dot != stem)
    *dot = '\0';
  return g_strdelimit (stem, "/\\:\n", '-');
}

TowShown
tow_window_get_shown (TowWindow *self)
{
  TowComparison *comparison = tow_window_is_showing (self, self->compare)
                                  ? tow_compare_view_get_comparison (self->compare)
                                  : NULL;
  TowShown shown = { NULL };

  if (self->document == NULL)
    return shown;
  shown.standing = tow_scenario_get_standing (tow_window_get_scenario (self));
  shown.range = tow_gantt_view_get_layout (tow_plan_view_get_chart (self->plan)).range;
  if (tow_window_is_showing (self, self->study))
    shown.study = tow_study_view_get_study (self->study);
  if (comparison == NULL || tow_comparison_get_state (comparison, 0)->result == NULL
      || tow_comparison_get_state (comparison, 1)->result == NULL)
    return shown;

  for (int side = 0; side < TOW_N_SIDES; side++)
    shown.sides[side] = tow_comparison_get_state (comparison, side)->result;
  shown.survey = tow_comparison_get_survey (comparison);
  shown.range = tow_gantt_view_get_layout (tow_compare_view_get_chart (self->compare, 0)).range;
  return shown;
}

void
tow_window_show_results (TowWindow *self, const TowResult *left, const TowResult *right,
                         const char *const *policies)
{
  tow_compare_view_suppose (self->compare, left, right, policies);
  tow_window_show_view (self, "compare");
}
