#include "config.h"

#include "app/dialogs/tow-scenario-dialog.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-form.h"
#include "model/commands/tow-day-start.h"
#include "model/fields/tow-cell.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-zone.h"
#include <glib/gi18n.h>

/* The range that the form takes for the look-ahead and the tightness. */
#define LEAST_LOOKAHEAD 0.001
#define MOST_FACTOR 1000

struct _TowScenarioDialog
{
  AdwWindow parent_instance;

  GtkWidget *name;
  GtkWidget *origin;
  GtkWidget *zone;
  GtkWidget *fuel_unit;
  GtkWidget *call_price;
  GtkWidget *freeze;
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
  if (!tow_origin_from_typed (get_text (self->origin), &problem->origin, &error))
    return tow_form_mark (self->origin, self->error, error->message);
  problem->zone = read_name (self->zone);
  g_autoptr (GTimeZone) zone = problem->zone != NULL && tow_form_is_changed (self->zone)
                                   ? tow_zone_parse (problem->zone, &error)
                                   : NULL;
  if (error != NULL)
    return tow_form_mark (self->zone, self->error, error->message);
  if (tow_form_is_changed (self->call_price)
      && !tow_cell_parse_amount (problem, read_name (self->call_price) ?: "", -1,
                                 &settings->call_price, &error))
    return tow_form_mark (self->call_price, self->error, error->message);
  if (tow_form_is_changed (self->freeze)
      && !tow_parse_duration (read_name (self->freeze) ?: "0", &settings->freeze, &error))
    return tow_form_mark (self->freeze, self->error, error->message);
  if (!read_factor (self, self->lookahead, LEAST_LOOKAHEAD, &settings->lookahead)
      || !read_factor (self, self->tightness, 0, &settings->tightness))
    return FALSE;
  if (tow_form_is_changed (self->tolerance)
      && !tow_parse_duration (get_text (self->tolerance), &settings->release_tolerance, &error))
    return tow_form_mark (self->tolerance, self->error, error->message);
  return TRUE;
}

static void
apply (TowScenarioDialog *self, gboolean keep_times)
{
  const TowProblem *problem = tow_scenario_get_problem (self->scenario);
  g_autoptr (TowProblem) edited = tow_problem_copy (problem);
  g_autoptr (GError) error = NULL;

  if (!read_form (self, edited))
    return;
  if (keep_times && !tow_day_start_keep_times (edited, &problem->origin, &error))
    {
      tow_form_mark (self->origin, self->error, error->message);
      return;
    }
  tow_scenario_apply (self->scenario, _ ("Change Settings"), edited);
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
on_answered (TowScenarioDialog *self, const char *response)
{
  if (!g_str_equal (response, "cancel"))
    apply (self, g_str_equal (response, "keep"));
}

static void
ask_about_times (TowScenarioDialog *self, const TowProblem *problem, const TowOrigin *origin)
{
  TowTime sample = problem->n_jobs > 0 ? problem->jobs[0].release : problem->now;
  g_autofree char *kept = tow_format_time (&problem->origin, sample);
  g_autofree char *moved = tow_format_time (origin, sample);
  g_autofree char *body =
      g_strdup_printf (_ ("All times can stay as they are on the clock, or move with the start of "
                          "the day: %s would then become %s."),
                       kept, moved);
  AdwMessageDialog *question =
      tow_question_new (GTK_WIDGET (self), _ ("Keep the Clock Times?"), body);

  tow_question_add (question, "move", _ ("_Move Times"), ADW_RESPONSE_DEFAULT);
  tow_question_add (question, "keep", _ ("_Keep Times"), ADW_RESPONSE_SUGGESTED);
  g_signal_connect_object (question, "response", G_CALLBACK (on_answered), self, G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (question));
}

static void
on_apply (TowScenarioDialog *self)
{
  const TowProblem *problem = tow_scenario_get_problem (self->scenario);
  g_autoptr (TowProblem) edited = tow_problem_copy (problem);

  if (!read_form (self, edited))
    return;
  tow_zone_apply (edited, problem->origin.view);
  if (tow_day_start_moves_times (problem, &edited->origin))
    ask_about_times (self, problem, &edited->origin);
  else
    apply (self, FALSE);
}

static void
fill_call_price (TowScenarioDialog *self, const TowProblem *problem)
{
  g_autoptr (TowProblem) unpriced = tow_problem_copy (problem);
  g_autofree char *usual = NULL;
  g_autofree char *title = NULL;

  unpriced->settings.call_price = -1;
  usual = tow_format_number (tow_problem_get_call_price (unpriced));
  title = g_strdup_printf (_ ("Call price (empty: %s)"), usual);
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self->call_price), title);
  tow_form_fill (self->call_price, problem->settings.call_price >= 0
                                       ? tow_format_number (problem->settings.call_price)
                                       : NULL);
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
  gtk_widget_class_bind_template_child (widget_class, TowScenarioDialog, zone);
  gtk_widget_class_bind_template_child (widget_class, TowScenarioDialog, fuel_unit);
  gtk_widget_class_bind_template_child (widget_class, TowScenarioDialog, call_price);
  gtk_widget_class_bind_template_child (widget_class, TowScenarioDialog, freeze);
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
  tow_form_fill (self->zone, g_strdup (problem->zone));
  tow_form_fill (self->fuel_unit, g_strdup (problem->settings.fuel_unit));
  fill_call_price (self, problem);
  tow_form_fill (self->freeze, tow_format_duration (problem->settings.freeze));
  adw_combo_row_set_selected (self->rule, problem->settings.rule);
  tow_form_fill (self->lookahead, tow_format_number (problem->settings.lookahead));
  tow_form_fill (self->tightness, tow_format_number (problem->settings.tightness));
  tow_form_fill (self->tolerance, tow_format_duration (problem->settings.release_tolerance));
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (self->name);
}
