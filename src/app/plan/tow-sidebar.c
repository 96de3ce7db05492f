#include "config.h"

#include "app/dialogs/tow-disruption-dialog.h"
#include "app/dialogs/tow-history-dialog.h"
#include "app/plan/tow-sidebar.h"
#include "app/widgets/tow-feedback.h"
#include "engine/problem/tow-history.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include "model/tow-commands.h"
#include <glib/gi18n.h>

/* The lists show so many rows, and more on request. */
#define ROWS_AT_ONCE 30
#define ITEM_KEY "tow-item"

struct _TowSidebar
{
  AdwBin parent_instance;

  GtkLabel *title;
  GtkLabel *subtitle;
  GtkListBox *pending;
  GtkWidget *no_pending;
  GtkWidget *compare;
  GtkWidget *compare_all;
  GtkWidget *calls_box;
  GtkMenuButton *calls_button;
  GtkTextView *calls;
  GtkListBox *history;
  GtkWidget *no_history;
  GtkWidget *more_pending;
  GtkWidget *more_history;

  TowScenario *scenario;
  GtkSliceListModel *pending_slice;
  GtkSliceListModel *history_slice;
};

G_DEFINE_FINAL_TYPE (TowSidebar, tow_sidebar, ADW_TYPE_BIN)

static int
get_index (gpointer row)
{
  return tow_row_get_index (g_object_get_data (row, ITEM_KEY));
}

/* Takes `title` and `subtitle`. */
static void
fill_row (AdwActionRow *row, const TowProblem *problem, TowTime at, char *title, char *subtitle)
{
  g_autofree char *time = tow_format_time (&problem->origin, at);
  g_autofree char *heading = g_markup_printf_escaped ("<b>%s</b>  %s", time, title);
  g_autofree char *detail = g_markup_escape_text (subtitle, -1);

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), heading);
  adw_action_row_set_subtitle (row, detail);
  g_free (title);
  g_free (subtitle);
}

static void
fill_pending (AdwActionRow *row, TowRow *item)
{
  const TowResult *result = tow_row_get_result (item);
  const TowDisruption *disruption;

  if (result == NULL)
    return;
  disruption = &g_array_index (result->problem->pending, TowDisruption, tow_row_get_index (item));
  fill_row (row, result->problem, disruption->at, tow_word_disruption (disruption),
            tow_word_disruption_detail (result->problem, disruption));
}

static void
fill_history (AdwActionRow *row, TowRow *item)
{
  const TowResult *result = tow_row_get_result (item);
  const TowRepair *repair;

  if (result == NULL)
    return;
  repair = result->problem->history->pdata[tow_row_get_index (item)];
  fill_row (row, result->problem, repair->at, g_strdup (tow_word_method (repair->method)),
            repair->disruptions->len == 1
                ? tow_word_disruption (&g_array_index (repair->disruptions, TowDisruption, 0))
                : tow_word_disruptions (result->problem, repair->disruptions));
}

static GtkWidget *
make_row (TowRow *item, void (*fill) (AdwActionRow *, TowRow *), GtkWidget *suffix)
{
  AdwActionRow *row = g_object_new (ADW_TYPE_ACTION_ROW, "activatable", TRUE, "title-lines", 3,
                                    "subtitle-lines", 3, NULL);

  g_object_set_data_full (G_OBJECT (row), ITEM_KEY, g_object_ref (item), g_object_unref);
  g_signal_connect_object (item, "changed", G_CALLBACK (fill), row, G_CONNECT_SWAPPED);
  adw_action_row_add_suffix (row, suffix);
  fill (row, item);
  return GTK_WIDGET (row);
}

static void
on_remove (TowSidebar *self, GtkWidget *button)
{
  tow_command_remove_disruption (self->scenario,
                                 get_index (gtk_widget_get_ancestor (button, ADW_TYPE_ACTION_ROW)));
  tow_toast_undoable (GTK_WIDGET (self), _ ("Removed the disruption"));
}

static GtkWidget *
make_pending_row (gpointer item, gpointer data)
{
  GtkWidget *remove = g_object_new (GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic", "name",
                                    "remove", "has-frame", FALSE, "valign", GTK_ALIGN_CENTER,
                                    "tooltip-text", _ ("Remove"), NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (remove), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Remove"), -1);
  g_signal_connect_swapped (remove, "clicked", G_CALLBACK (on_remove), data);
  return make_row (item, fill_pending, remove);
}

static GtkWidget *
make_history_row (gpointer item, gpointer data)
{
  return make_row (item, fill_history,
                   g_object_new (GTK_TYPE_IMAGE, "icon-name", "go-next-symbolic", "accessible-role",
                                 GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
}

static void
on_pending_activated (TowSidebar *self, GtkListBoxRow *row)
{
  const GArray *pending = tow_scenario_get_problem (self->scenario)->pending;

  tow_disruption_dialog_present (GTK_WIDGET (self), self->scenario,
                                 &g_array_index (pending, TowDisruption, get_index (row)),
                                 get_index (row));
}

static void
on_history_activated (TowSidebar *self, GtkListBoxRow *row)
{
  tow_history_dialog_present (GTK_WIDGET (self), tow_scenario_get_problem (self->scenario),
                              get_index (row));
}

static void
on_more (TowSidebar *self, GtkWidget *button)
{
  GtkSliceListModel *slice =
      button == self->more_pending ? self->pending_slice : self->history_slice;

  gtk_slice_list_model_set_size (slice, gtk_slice_list_model_get_size (slice) + ROWS_AT_ONCE);
  tow_sidebar_show (self, self->scenario);
}

static void
on_calls_shown (TowSidebar *self)
{
  g_autofree char *text = tow_word_calls (tow_scenario_get_problem (self->scenario));

  gtk_text_buffer_set_text (gtk_text_view_get_buffer (self->calls), g_strchomp (text), -1);
}

static void
show_calls (TowSidebar *self, const TowProblem *problem)
{
  g_autoptr (GArray) calls = tow_calls_dup (problem);
  g_autofree char *text =
      g_strdup_printf (ngettext ("%u Call to Make", "%u Calls to Make", calls->len), calls->len);

  gtk_menu_button_set_label (self->calls_button, text);
  gtk_widget_set_visible (self->calls_box, calls->len > 0);
}

static void
tow_sidebar_dispose (GObject *object)
{
  TowSidebar *self = TOW_SIDEBAR (object);

  g_clear_object (&self->scenario);
  g_clear_object (&self->pending_slice);
  g_clear_object (&self->history_slice);
  G_OBJECT_CLASS (tow_sidebar_parent_class)->dispose (object);
}

static void
tow_sidebar_class_init (TowSidebarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_sidebar_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-sidebar.ui");
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, title);
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, subtitle);
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, pending);
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, no_pending);
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, compare);
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, compare_all);
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, calls_box);
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, calls_button);
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, calls);
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, history);
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, no_history);
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, more_pending);
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, more_history);
  gtk_widget_class_bind_template_callback (widget_class, on_pending_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_history_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_more);
  gtk_widget_class_bind_template_callback (widget_class, on_calls_shown);
}

static void
tow_sidebar_init (TowSidebar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->pending_slice = gtk_slice_list_model_new (NULL, 0, ROWS_AT_ONCE);
  self->history_slice = gtk_slice_list_model_new (NULL, 0, ROWS_AT_ONCE);
  gtk_list_box_bind_model (self->pending, G_LIST_MODEL (self->pending_slice), make_pending_row,
                           self, NULL);
  gtk_list_box_bind_model (self->history, G_LIST_MODEL (self->history_slice), make_history_row,
                           self, NULL);
}

void
tow_sidebar_show (TowSidebar *self, TowScenario *scenario)
{
  const TowProblem *problem = tow_scenario_get_problem (scenario);
  guint n_pending = problem->pending->len;
  guint n_history = problem->history->len;
  guint earlier = n_history - MIN (n_history, gtk_slice_list_model_get_size (self->history_slice));

  if (g_set_object (&self->scenario, scenario))
    {
      gtk_slice_list_model_set_model (self->pending_slice, tow_scenario_get_pending (scenario));
      gtk_slice_list_model_set_model (self->history_slice, tow_scenario_get_history (scenario));
    }
  gtk_slice_list_model_set_offset (self->history_slice, earlier);

  gtk_widget_set_visible (GTK_WIDGET (self->pending), n_pending > 0);
  gtk_widget_set_visible (self->no_pending, n_pending == 0);
  gtk_widget_set_visible (self->more_pending,
                          n_pending > gtk_slice_list_model_get_size (self->pending_slice));
  gtk_widget_set_visible (self->compare, n_pending > 0);
  gtk_widget_set_visible (self->compare_all, n_pending > (guint) tow_problem_count_next (problem));
  gtk_button_set_label (GTK_BUTTON (self->compare), gtk_widget_get_visible (self->compare_all)
                                                        ? _ ("Compare Next")
                                                        : _ ("Compare Repairs"));
  gtk_widget_set_visible (GTK_WIDGET (self->history), n_history > 0);
  gtk_widget_set_visible (self->no_history, n_history == 0);
  gtk_widget_set_visible (self->more_history, earlier > 0);
  show_calls (self, problem);
}

void
tow_sidebar_set_title (TowSidebar *self, const char *title, const char *subtitle)
{
  gtk_label_set_text (self->title, title);
  gtk_label_set_text (self->subtitle, subtitle);
}
