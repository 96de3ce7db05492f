#include "config.h"

#include "app/tow-form.h"
#include "app/tow-scenario-dialog.h"
#include "model/tow-clock.h"
#include "model/tow-commands.h"
#include <glib/gi18n.h>

/* The range that the form takes for the look-ahead and the tightness. */
#define LEAST_LOOKAHEAD 0.001
#define MOST_FACTOR 1000

struct _TowScenarioDialog
{
  AdwWindow parent_instance;

  GtkWidget *name;
  GtkWidget *origin;
  GtkWidget *fuel_unit;
  AdwComboRow *rule;
  GtkWidget *lookahead;
  GtkWidget *tightness;
  GtkWidget *tolerance;
  GtkLabel *error;

  TowScenario *scenario;
};

G_DEFINE_FINAL_TYPE (TowScenarioDialog, tow_scenario_dialog, ADW_TYPE_WINDOW)

static const char *
get_text (GtkWidget *row)
{
  return gtk_editable_get_text (GTK_EDITABLE (row));
}

static TowName
read_name (GtkWidget *row)
{
  g_autofree char *text = g_strstrip (g_strdup (get_text (row)));

  return *text != '\0' ? tow_name (text) : NULL;
}

static gboolean
read_factor (TowScenarioDialog *self, GtkWidget *row, double least, double *value)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *bound = tow_format_number (least);
  g_autofree char *range = g_strdup_printf (_ ("Must be from %s to %d."), bound, MOST_FACTOR);

  if (!tow_form_is_changed (row))
    return TRUE;
  if (!tow_parse_number (get_text (row), value, &error))
    return tow_form_mark (row, self->error, error->message);
  return (*value >= least && *value <= MOST_FACTOR) || tow_form_mark (row, self->error, range);
}

static gboolean
read_form (TowScenarioDialog *self, TowProblem *problem)
{
  TowSettings *settings = &problem->settings;
  g_autoptr (GError) error = NULL;

  problem->name = read_name (self->name);
  settings->fuel_unit = read_name (self->fuel_unit);
  settings->rule = adw_combo_row_get_selected (self->rule);
  if (!tow_origin_parse (get_text (self->origin), &problem->origin, &error))
    return tow_form_mark (self->origin, self->error, error->message);
  if (!read_factor (self, self->lookahead, LEAST_LOOKAHEAD, &settings->lookahead)
      || !read_factor (self, self->tightness, 0, &settings->tightness))
    return FALSE;
  if (tow_form_is_changed (self->tolerance)
      && !tow_parse_duration (get_text (self->tolerance), &settings->release_tolerance, &error))
    return tow_form_mark (self->tolerance, self->error, error->message);
  return TRUE;
}

static void
on_apply (TowScenarioDialog *self)
{
  g_autoptr (TowProblem) edited = tow_problem_copy (tow_scenario_get_problem (self->scenario));
  g_autoptr (GError) error = NULL;

  if (!read_form (self, edited))
    return;
  if (tow_command_edit (self->scenario, _ ("Change Settings"), edited, &error))
    gtk_window_destroy (GTK_WINDOW (self));
  else
    tow_form_mark (NULL, self->error, error->message);
}

static void
tow_scenario_dialog_dispose (GObject *object)
{
  g_clear_object (&TOW_SCENARIO_DIALOG (object)->scenario);
  G_OBJECT_CLASS (tow_scenario_dialog_parent_class)->dispose (object);
}

static void
tow_scenario_dialog_class_init (TowScenarioDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_scenario_dialog_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-scenario-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, TowScenarioDialog, name);
  gtk_widget_class_bind_template_child (widget_class, TowScenarioDialog, origin);
  gtk_widget_class_bind_template_child (widget_class, TowScenarioDialog, fuel_unit);
  gtk_widget_class_bind_template_child (widget_class, TowScenarioDialog, rule);
  gtk_widget_class_bind_template_child (widget_class, TowScenarioDialog, lookahead);
  gtk_widget_class_bind_template_child (widget_class, TowScenarioDialog, tightness);
  gtk_widget_class_bind_template_child (widget_class, TowScenarioDialog, tolerance);
  gtk_widget_class_bind_template_child (widget_class, TowScenarioDialog, error);
  gtk_widget_class_bind_template_callback (widget_class, on_apply);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
tow_scenario_dialog_init (TowScenarioDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tow_scenario_dialog_present (GtkWindow *parent, TowScenario *scenario)
{
  TowScenarioDialog *self = g_object_new (TOW_TYPE_SCENARIO_DIALOG, "transient-for", parent, NULL);
  const TowProblem *problem = tow_scenario_get_problem (scenario);

  self->scenario = g_object_ref (scenario);
  tow_form_fill (self->name, g_strdup (problem->name));
  tow_form_fill (self->origin, tow_origin_to_string (&problem->origin));
  tow_form_fill (self->fuel_unit, g_strdup (problem->settings.fuel_unit));
  adw_combo_row_set_selected (self->rule, problem->settings.rule);
  tow_form_fill (self->lookahead, tow_format_number (problem->settings.lookahead));
  tow_form_fill (self->tightness, tow_format_number (problem->settings.tightness));
  tow_form_fill (self->tolerance, tow_format_duration (problem->settings.release_tolerance));
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (self->name);
}
