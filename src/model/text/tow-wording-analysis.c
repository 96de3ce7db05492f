/* Answers about a plan: why a job is late, what a slot would cost, and the longest queue. */
#include "config.h"

#include "engine/schedule/tow-analysis.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording-private.h"
#include <glib/gi18n.h>

#define MOST_NAMED 4

/* Takes `sentence`, which may be NULL. */
static void
add_sentence (GString *text, char *sentence)
{
  if (sentence != NULL)
    g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "", sentence);
  g_free (sentence);
}

static char *
word_wait (const TowResult *result, int job)
{
  const TowProblem *problem = result->problem;
  const TowWait wait = tow_result_explain_wait (result, job);
  const char *tanker = tow_word_name (problem->tankers[problem->slots[job].tanker].id);
  g_autofree char *time = tow_format_time (&problem->origin, wait.until);
  g_autofree char *other =
      wait.other != TOW_NONE ? tow_word_job (problem->jobs[wait.other].id) : NULL;
  g_autofree char *setup = tow_format_duration (problem->slots[job].start - wait.until);

  switch (wait.kind)
    {
    case TOW_WAIT_JOB:
      if (problem->slots[job].start > wait.until)
        return g_strdup_printf (
            _ ("It waits for %s, which has %s until %s, and for %s min of setup."), other, tanker,
            time, setup);
      return g_strdup_printf (_ ("It waits for %s, which has %s until %s."), other, tanker, time);
    case TOW_WAIT_STATION:
      return g_strdup_printf (_ ("%s is not ready for it before %s."), tanker, time);
    case TOW_WAIT_OUTAGE:
      return g_strdup_printf (_ ("It waits for an outage of %s to end."), tanker);
    case TOW_WAIT_GAP:
      return g_strdup_printf (_ ("%s is free for it from %s."), tanker, time);
    case TOW_WAIT_PAST:
      return g_strdup_printf (_ ("%s was free for it at %s, which has passed."), tanker, time);
    case TOW_WAIT_NONE:
      break;
    }
  return NULL;
}

static char *
word_margin (const TowProblem *problem, int job)
{
  const TowTime margin =
      tow_problem_get_visit (problem, job).due - tow_problem_get_end (problem, job);
  g_autofree char *minutes = tow_format_duration (ABS (margin));

  if (margin == 0)
    return g_strdup (_ ("Just on time."));
  return g_strdup_printf (margin < 0 ? _ ("Late by %s min.") : _ ("On time, with %s min to spare."),
                          minutes);
}

char *
tow_word_lateness (const TowResult *result, int job)
{
  const TowProblem *problem = result->problem;

  if (problem->slots[job].tanker == TOW_NONE)
    return tow_word_reason (result, job);

  const TowVisit visit = tow_problem_get_visit (problem, job);
  const TowTime own = tow_visit_lateness (visit, MIN (visit.release, problem->slots[job].start));
  g_autofree char *there = tow_format_time (&problem->origin, visit.release);
  g_autofree char *needs = tow_format_duration (visit.duration + visit.transit);
  g_autofree char *minutes = tow_format_duration (own);
  GString *text = g_string_new (NULL);

  add_sentence (text, word_margin (problem, job));
  if (own > 0)
    add_sentence (text, g_strdup_printf (
                            visit.transit > 0
                                ? _ ("It can be at this tanker at %s and needs %s min with the way "
                                     "back, which alone makes it %s min late.")
                                : _ ("It is ready at %s and needs %s min, which alone makes it %s "
                                     "min late."),
                            there, needs, minutes));
  if (tow_problem_get_lateness (problem, job) > own)
    add_sentence (text, word_wait (result, job));
  return g_string_free (text, FALSE);
}

static char *
word_others (const TowResult *moved, int job)
{
  g_autoptr (GString) names = g_string_new (NULL);
  int n = 0;

  for (int other = 0; other < moved->problem->n_jobs; other++)
    if (other != job && moved->marks[other] & TOW_MARK_MOVED && ++n <= MOST_NAMED)
      {
        g_autofree char *name = tow_word_job (moved->problem->jobs[other].id);

        g_string_append_printf (names, "%s%s", n > 1 ? ", " : "", name);
      }
  if (n > MOST_NAMED)
    return g_strdup_printf (
        ngettext ("Delays %s and %d more.", "Delays %s and %d more.", n - MOST_NAMED), names->str,
        n - MOST_NAMED);
  return n > 0 ? g_strdup_printf (_ ("Delays %s."), names->str)
               : g_strdup (_ ("Moves nobody else."));
}

char *
tow_word_slot_effect (const TowResult *standing, const TowResult *moved, int job)
{
  const double change = moved->measures.weighted_tardiness - standing->measures.weighted_tardiness;
  g_autofree char *amount = tow_format_number (ABS (change));
  GString *text = g_string_new (NULL);

  add_sentence (text, word_margin (moved->problem, job));
  if (moved->measures.moved == 0 && standing->problem->slots[job].tanker != TOW_NONE)
    add_sentence (text, g_strdup (_ ("This is its slot now.")));
  else
    add_sentence (text, word_others (moved, job));
  if (ABS (change) > 1e-6)
    add_sentence (text, g_strdup_printf (change < 0 ? _ ("Weighted tardiness falls by %s.")
                                                    : _ ("Weighted tardiness rises by %s."),
                                         amount));
  return g_string_free (text, FALSE);
}

const char *
tow_word_no_slots (const TowProblem *problem, int job)
{
  return tow_problem_has_started (problem, job)
             ? _ ("It has started, so it cannot be moved.")
             : _ ("It fits nowhere by delaying others; a repair may find more.");
}

char *
tow_word_demand_name (const TowDemand *demand)
{
  if (demand->track != NULL && demand->system != NULL)
    return g_strjoin (" · ", tow_word_name (demand->track), tow_word_name (demand->system), NULL);
  return g_strdup (tow_word_name (demand->track ?: demand->system) ?: _ ("Demand"));
}

char *
tow_word_demand_fuel (const TowProblem *problem, const TowDemand *demand)
{
  if (demand->asked == 0 || isinf (demand->offered))
    return NULL;

  g_autofree char *asked = tow_format_fuel (&(TowSettings){ 0 }, demand->asked);
  g_autofree char *offered =
      tow_format_fuel (&problem->settings, tow_round_fuel_left (demand->offered));
  /* Translators: fuel that is asked for, and fuel that is on offer. */
  return g_strdup_printf (C_ ("fuel", "%s of %s"), asked, offered);
}

char *
tow_word_demand (const TowProblem *problem, const TowDemand *demand)
{
  g_autofree char *fuel = tow_word_demand_fuel (problem, demand);
  g_autofree char *name = tow_word_demand_name (demand);
  GString *text = g_string_new (NULL);
  TowDemandStep worst = { 0 };

  for (guint i = 0; i < demand->steps->len; i++)
    {
      const TowDemandStep step = g_array_index (demand->steps, TowDemandStep, i);

      if (step.receivers - step.tankers > worst.receivers - worst.tankers)
        worst = step;
    }

  g_autofree char *time = tow_format_time (&problem->origin, worst.from);
  if (demand->track != NULL || demand->system != NULL)
    g_string_append_printf (text, "%s: ", name);
  if (worst.receivers == 0)
    g_string_append (text, _ ("There are never more receivers than tankers."));
  else
    g_string_append_printf (
        text, _ ("Receivers most outnumber tankers at %s. Receivers: %d; tankers: %d."), time,
        worst.receivers, worst.tankers);
  if (fuel != NULL)
    tow_word_add_sentence (text, g_strdup_printf (_ ("Fuel asked: %s on offer."), fuel));
  return g_string_free (text, FALSE);
}
