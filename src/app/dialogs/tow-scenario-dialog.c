#include "config.h"

#include "app/dialogs/tow-scenario-dialog.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-form.h"
#include "model/commands/tow-conversion.h"
#include "model/fields/tow-cell.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-zone.h"
#include <glib/gi18n.h>

/* The range that the form takes for the look-ahead and the tightness. */
#define LEAST_LOOKAHEAD 0.001
#define MOST_FACTOR 1000
#define SAMPLE_FUEL 10000

/* What a change of the settings leaves open. Each answer says whether the old values keep their
 * meaning, and so are converted. */
typedef enum
{
  QUESTION_START,
  QUESTION_ZONE,
  QUESTION_UNIT,
  N_QUESTIONS,
} Question;

struct _TowScenarioDialog
{
  AdwWindow parent_instance;

  GtkWidget *name;
  GtkWidget *origin;
  GtkWidget *zone;
  GtkWidget *fuel_unit;
  GtkWidget *reserve;
  GtkWidget *call_price;
  GtkWidget *notice;
  GtkWidget *freeze;
  GtkWidget *late;
  GtkWidget *delay;
  GtkWidget *warning;
  AdwComboRow *rule;
  GtkWidget *lookahead;
  GtkWidget *tightness;
  GtkWidget *tolerance;
  GtkLabel *error;

  TowScenario *scenario;
  Question asked;
  gboolean converts[N_QUESTIONS];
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

/* An empty row is not given, which is negative. */
static gboolean
read_minutes (TowScenarioDialog *self, GtkWidget *row, TowTime *time)
{
  g_autoptr (GError) error = NULL;

  if (tow_form_is_blank (row))
    *time = -1;
  else if (tow_form_is_changed (row) && !tow_parse_duration (get_text (row), time, &error))
    return tow_form_mark (row, self->error, error->message);
  return TRUE;
}

static gboolean
read_delays (TowScenarioDialog *self, TowDelays *delays)
{
  g_autofree char *share = g_strstrip (g_strdelimit (g_strdup (get_text (self->late)), "%", ' '));
  g_autofree char *range = g_strdup_printf (_ ("Must be from %s to %d."), "0", 100);
  double percent = 0;

  if (tow_form_is_blank (self->late))
    delays->late = -1;
  else if (tow_form_is_changed (self->late))
    {
      if (!tow_parse_number (share, &percent, NULL) || percent < 0 || percent > 100)
        return tow_form_mark (self->late, self->error, range);
      delays->late = percent / 100;
    }
  return read_minutes (self, self->delay, &delays->minutes)
         && (delays->minutes != 0
             || tow_form_mark (self->delay, self->error, _ ("A delay must be above 0.")))
         && read_minutes (self, self->warning, &delays->warning);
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
  if (tow_form_is_changed (self->reserve)
      && !tow_cell_parse_amount (problem, read_name (self->reserve) ?: "", 0, &settings->reserve,
                                 &error))
    return tow_form_mark (self->reserve, self->error, error->message);
  if (tow_form_is_changed (self->call_price)
      && !tow_cell_parse_amount (problem, read_name (self->call_price) ?: "", -1,
                                 &settings->call_price, &error))
    return tow_form_mark (self->call_price, self->error, error->message);
  if (tow_form_is_blank (self->notice))
    settings->notice = TOW_NEVER;
  else if (tow_form_is_changed (self->notice)
           && !tow_parse_duration (get_text (self->notice), &settings->notice, &error))
    return tow_form_mark (self->notice, self->error, error->message);
  if (tow_form_is_changed (self->freeze)
      && !tow_parse_duration (read_name (self->freeze) ?: "0", &settings->freeze, &error))
    return tow_form_mark (self->freeze, self->error, error->message);
  if (!read_delays (self, &settings->delays)
      || !read_factor (self, self->lookahead, LEAST_LOOKAHEAD, &settings->lookahead)
      || !read_factor (self, self->tightness, 0, &settings->tightness))
    return FALSE;
  if (tow_form_is_changed (self->tolerance)
      && !tow_parse_duration (get_text (self->tolerance), &settings->release_tolerance, &error))
    return tow_form_mark (self->tolerance, self->error, error->message);
  return TRUE;
}

static gboolean
convert (TowScenarioDialog *self, const TowProblem *problem, TowProblem *edited, GError **error)
{
  /* Without its zone, a clock goes on showing what it did. */
  const gboolean loses_zone = edited->origin.kind == TOW_ORIGIN_CLOCK && edited->zone == NULL
                              && problem->zone != NULL && tow_zone_shows_local (&problem->origin);
  const TowTime by =
      (self->converts[QUESTION_START] ? problem->origin.clock - edited->origin.clock : 0)
      + (loses_zone ? tow_zone_get_plan_offset (problem) - problem->origin.utc_offset : 0)
            * TOW_MINUTE;
  const double factor =
      tow_fuel_unit_get_factor (problem->settings.fuel_unit, edited->settings.fuel_unit);

  return (by == 0 || tow_convert_times (edited, by, error))
         && (!self->converts[QUESTION_ZONE] || tow_convert_from_local (edited, error))
         && (!self->converts[QUESTION_UNIT] || tow_convert_fuel (edited, factor, error));
}

static void
apply (TowScenarioDialog *self, TowProblem *edited)
{
  g_autoptr (TowProblem) problem = tow_problem_ref (tow_scenario_get_problem (self->scenario));
  g_autoptr (TowProblem) moved = tow_problem_copy (problem);
  g_autoptr (GError) error = NULL;

  moved->origin.clock = edited->origin.clock;
  if (!convert (self, problem, edited, &error))
    {
      tow_form_mark (NULL, self->error, error->message);
      return;
    }
  /* Times that move need calls and a zone needs none, which one step could not tell apart. */
  if (!self->converts[QUESTION_START] && edited->zone != problem->zone
      && tow_problem_has_clock_times (problem) && edited->origin.kind != TOW_ORIGIN_NONE)
    tow_scenario_apply (self->scenario, _ ("Change Settings"), moved);
  tow_scenario_apply (self->scenario, _ ("Change Settings"), edited);
  if (self->converts[QUESTION_ZONE])
    tow_scenario_set_view (self->scenario, TOW_VIEW_LOCAL);
  gtk_window_destroy (GTK_WINDOW (self));
}

/* `keep` is the answer that converts nothing. Without `convert` it is the only one. */
static AdwMessageDialog *
question_new (TowScenarioDialog *self, const char *heading, const char *body, const char *keep,
              const char *convert)
{
  AdwMessageDialog *question = tow_question_new (GTK_WIDGET (self), heading, body);

  tow_question_add (question, "keep", keep, ADW_RESPONSE_DEFAULT);
  if (convert != NULL)
    tow_question_add (question, "convert", convert, ADW_RESPONSE_SUGGESTED);
  return question;
}

static TowTime
get_sample (const TowProblem *problem)
{
  return problem->n_jobs > 0 ? problem->jobs[0].release : problem->now;
}

static AdwMessageDialog *
ask_about_start (TowScenarioDialog *self, const TowProblem *problem, const TowProblem *edited)
{
  TowOrigin origin = problem->origin;

  if (!tow_problem_has_clock_times (problem) || edited->origin.kind == TOW_ORIGIN_NONE
      || edited->origin.clock == origin.clock)
    return NULL;

  g_autofree char *kept = tow_format_time (&origin, get_sample (problem));
  origin.clock = edited->origin.clock;
  g_autofree char *moved = tow_format_time (&origin, get_sample (problem));
  g_autofree char *body =
      g_strdup_printf (_ ("All times can stay as they are on the clock, or move with the start of "
                          "the day: %s would then become %s."),
                       kept, moved);
  return question_new (self, _ ("Keep the Clock Times?"), body, _ ("_Move Times"),
                       _ ("_Keep Times"));
}

static AdwMessageDialog *
ask_about_zone (TowScenarioDialog *self, const TowProblem *problem, const TowProblem *edited)
{
  /* A start of day with an offset has said which clock the times are on. */
  if (!tow_problem_has_clock_times (problem) || edited->zone == NULL
      || edited->origin.kind == TOW_ORIGIN_NONE || edited->origin.utc_offset != 0
      || tow_zone_is_known (&problem->origin) || tow_zone_get_plan_offset (edited) == 0)
    return NULL;

  g_autofree char *time = tow_format_time (&problem->origin, get_sample (problem));
  /* Translators: a time, and a zone such as Europe/Berlin. */
  g_autofree char *body = g_strdup_printf (
      _ ("So far the times have had no zone. Is %s local time (%s), or Zulu?"), time, edited->zone);
  return question_new (self, _ ("Local Time or Zulu?"), body, _ ("_Zulu"), _ ("_Local Time"));
}

static AdwMessageDialog *
ask_about_unit (TowScenarioDialog *self, const TowProblem *problem, const TowProblem *edited)
{
  const TowSettings *was = &problem->settings;
  const TowSettings *now = &edited->settings;
  const double factor = tow_fuel_unit_get_factor (was->fuel_unit, now->fuel_unit);

  if (was->fuel_unit == NULL || now->fuel_unit == NULL || factor == 1
      || g_ascii_strcasecmp (was->fuel_unit, now->fuel_unit) == 0
      || !tow_problem_has_fuel (problem))
    return NULL;

  g_autofree char *old = tow_format_fuel (was, SAMPLE_FUEL);
  g_autofree char *kept = tow_format_fuel (now, SAMPLE_FUEL);
  g_autofree char *converted = tow_format_fuel (now, SAMPLE_FUEL * factor);
  g_autofree char *body =
      factor > 0 ? g_strdup_printf (
          _ ("Converted, %s becomes %s. If the numbers are kept, it becomes %s."), old, converted,
          kept)
                 : g_strdup_printf (_ ("Only pounds, kilograms and tonnes can be converted. If the "
                                       "numbers are kept, %s becomes %s."),
                                    old, kept);
  return question_new (self, _ ("Convert the Fuel?"), body, _ ("_Keep Numbers"),
                       factor > 0 ? _ ("C_onvert") : NULL);
}

static void ask_from (TowScenarioDialog *self, Question first);

static void
on_answered (TowScenarioDialog *self, const char *response)
{
  self->converts[self->asked] = g_str_equal (response, "convert");
  if (!g_str_equal (response, "cancel"))
    ask_from (self, self->asked + 1);
}

/* Asks the next question that the form leaves open, and after the last applies it. */
static void
ask_from (TowScenarioDialog *self, Question first)
{
  static AdwMessageDialog *(*const ask[N_QUESTIONS]) (
      TowScenarioDialog *, const TowProblem *,
      const TowProblem *) = { ask_about_start, ask_about_zone, ask_about_unit };
  const TowProblem *problem = tow_scenario_get_problem (self->scenario);
  g_autoptr (TowProblem) edited = tow_problem_copy (problem);

  if (!read_form (self, edited))
    return;
  for (self->asked = first; self->asked < N_QUESTIONS; self->asked++)
    {
      AdwMessageDialog *question = ask[self->asked](self, problem, edited);

      self->converts[self->asked] = FALSE;
      if (question != NULL)
        {
          tow_follow (question, "response", on_answered, self);
          gtk_window_present (GTK_WINDOW (question));
          return;
        }
    }
  apply (self, edited);
}

static void
on_apply (TowScenarioDialog *self)
{
  ask_from (self, QUESTION_START);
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
fill_delays (TowScenarioDialog *self, const TowDelays *delays)
{
  tow_form_fill (self->late, delays->late >= 0 ? tow_format_number (100 * delays->late) : NULL);
  tow_form_fill (self->delay, delays->minutes >= 0 ? tow_format_duration (delays->minutes) : NULL);
  tow_form_fill (self->warning,
                 delays->warning >= 0 ? tow_format_duration (delays->warning) : NULL);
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
  gtk_widget_class_bind_template_child (widget_class, TowScenarioDialog, notice);
  gtk_widget_class_bind_template_child (widget_class, TowScenarioDialog, freeze);
  gtk_widget_class_bind_template_child (widget_class, TowScenarioDialog, reserve);
  gtk_widget_class_bind_template_child (widget_class, TowScenarioDialog, late);
  gtk_widget_class_bind_template_child (widget_class, TowScenarioDialog, delay);
  gtk_widget_class_bind_template_child (widget_class, TowScenarioDialog, warning);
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
  tow_form_fill (self->reserve, problem->settings.reserve > 0
                                    ? tow_format_number (problem->settings.reserve)
                                    : NULL);
  fill_call_price (self, problem);
  fill_delays (self, &problem->settings.delays);
  tow_form_fill (self->notice, problem->settings.notice != TOW_NEVER
                                   ? tow_format_duration (problem->settings.notice)
                                   : NULL);
  tow_form_fill (self->freeze, tow_format_duration (problem->settings.freeze));
  adw_combo_row_set_selected (self->rule, problem->settings.rule);
  tow_form_fill (self->lookahead, tow_format_number (problem->settings.lookahead));
  tow_form_fill (self->tightness, tow_format_number (problem->settings.tightness));
  tow_form_fill (self->tolerance, tow_format_duration (problem->settings.release_tolerance));
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (self->name);
}
