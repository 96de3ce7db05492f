#include "config.h"

#include "app/study/tow-questions.h"

#include "model/tables/tow-answers.h"
#include "model/text/tow-clock.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

/* A part of some work, which reports its progress as that of the whole. */
typedef struct
{
  const TowOptions *whole;
  double from;
  double until;
} Part;

static gboolean
is_cancelled (gpointer data)
{
  return tow_options_is_cancelled (((const Part *) data)->whole);
}

static void
report (double fraction, const TowMeasures *best, gpointer data)
{
  const Part *part = data;

  part->whole->progress (part->from + fraction * (part->until - part->from), NULL,
                         part->whole->data);
}

static TowProblem *
dup_planned (const TowProblem *problem, const TowOptions *options)
{
  g_autoptr (TowResult) plan =
      tow_problem_has_schedule (problem) ? NULL : tow_plan (problem, "optimize", options);

  return tow_problem_ref (plan != NULL ? plan->problem : problem);
}

static TowAnswer *
answer_fleet (const TowProblem *problem, gint64 value, const TowOptions *options)
{
  g_autoptr (TowFleet) fleet = tow_fleet_find (problem, FALSE, options);

  return tow_options_is_cancelled (options) ? NULL : tow_answer_fleet (fleet);
}

static TowAnswer *
answer_losses (const TowProblem *problem, TowTime at, const TowOptions *options)
{
  g_autoptr (TowProblem) plan = dup_planned (problem, options);
  g_autoptr (GArray) losses = tow_losses_dup_covered (plan, at, options);

  return losses != NULL ? tow_answer_losses (plan, losses) : NULL;
}

static gboolean
parse_days (const TowProblem *problem, const char *text, gint64 *days, GError **error)
{
  double number = TOW_USUAL_DAYS;

  if (*text != '\0' && !tow_parse_number (text, &number, error))
    return FALSE;
  if (number < 1 || number > TOW_MAX_DAYS || number != floor (number))
    return tow_fail (error, TOW_ERROR_INVALID, _ ("must be a whole number from 1 to %d"),
                     TOW_MAX_DAYS);
  *days = (gint64) number;
  return TRUE;
}

static TowAnswer *
answer_day (const TowProblem *problem, gint64 days, const TowOptions *whole)
{
  Part part = { whole, 0, 0.05 };
  TowOptions options = tow_options_strip (whole);

  options.cancelled = is_cancelled;
  options.progress = report;
  options.data = &part;

  g_autoptr (TowProblem) plan = dup_planned (problem, &options);
  part = (Part){ whole, 0.05, 0.5 };
  g_autoptr (TowRehearsal) present = tow_rehearsal_run (plan, (int) days, &options);
  if (present == NULL)
    return NULL;
  part = (Part){ whole, 0.5, 0.6 };
  g_autoptr (TowResult) steady = tow_plan (problem, "steady", &options);
  part = (Part){ whole, 0.6, 1 };
  g_autoptr (TowRehearsal) other = tow_rehearsal_run (steady->problem, (int) days, &options);
  if (other == NULL)
    return NULL;

  g_autoptr (TowResult) typical = tow_rehearsal_dup_day (present, present->typical_day, &options);
  TowAnswer *answer = tow_answer_rehearsal (present, typical);
  tow_answer_add_steady (answer, present, steady, other);
  return answer;
}

const TowQuestion tow_questions[TOW_N_QUESTIONS] = {
  { "fleet", N_ ("How many tankers?"),
    N_ ("The best plan for each number of tankers, from the fewest that will do. Those on standby "
        "are on offer too."),
    N_ ("_Find the Fewest"), .answer = answer_fleet },
  { "losses", N_ ("What if one is lost?"),
    N_ ("Each tanker in turn is lost for the rest of the day, and the plan gets the recommended "
        "repair."),
    N_ ("_Try Each Loss"), N_ ("Lost at"), N_ ("its next job"), tow_parse_loss_time,
    answer_losses },
  { "day", N_ ("How will the day go?"),
    N_ ("This plan and a steady one are played through the same drawn days of late receivers."),
    N_ ("_Rehearse"), N_ ("Days"), G_STRINGIFY (TOW_USUAL_DAYS), parse_days, answer_day },
  };
