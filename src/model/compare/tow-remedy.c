#include "config.h"

#include "engine/problem/tow-rules.h"
#include "model/compare/tow-remedy.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

static TowTime
round_up (TowTime time)
{
  return (time + TOW_MINUTE - 1) / TOW_MINUTE * TOW_MINUTE;
}

/* What the job lacks, rounded to figures that can be said on the radio. */
static TowShortfall
get_shortfall (const TowResult *result, int job, int which)
{
  TowShortfall shortfall = result->reasons[job].shortfalls[which];

  shortfall.deadline = round_up (shortfall.deadline);
  shortfall.station = round_up (shortfall.station);
  shortfall.refuelling = round_up (shortfall.refuelling);
  shortfall.fuel = -tow_round_fuel_left (-shortfall.fuel);
  return shortfall;
}

static int
find_next_refuelling (const TowProblem *problem, int job)
{
  g_autoptr (TowRules) rules = tow_rules_new (problem);

  return rules->next_refuellings[job];
}

TowProblem *
tow_remedy_dup_problem (const TowResult *result, int job, int which)
{
  const TowShortfall shortfall = get_shortfall (result, job, which);
  TowProblem *edited = tow_problem_copy (result->problem);

  edited->slots[job] = (TowSlot){ shortfall.start, shortfall.tanker, FALSE };
  edited->tankers[shortfall.tanker].until += shortfall.station;
  edited->jobs[job].deadline += shortfall.deadline;
  edited->jobs[job].fuel = tow_fuel_to_amount (tow_fuel_from_amount (edited->jobs[job].fuel)
                                               - tow_fuel_from_amount (shortfall.fuel));
  if (shortfall.refuelling > 0)
    edited->jobs[find_next_refuelling (result->problem, job)].release += shortfall.refuelling;
  return edited;
}

/* A later ready time may take the next refuelling's own slot. */
static gboolean
breaks_a_rule (const TowResult *result, int job, int which)
{
  g_autoptr (TowProblem) edited = tow_remedy_dup_problem (result, job, which);
  g_autoptr (TowResult) standing = tow_result_new_standing (edited);

  return standing->violations->len > result->violations->len;
}

static gboolean
exists (const TowResult *result, int job, int which)
{
  if (!(result->marks[job] & TOW_MARK_UNSERVED))
    return FALSE;

  const TowShortfall shortfall = get_shortfall (result, job, which);
  return shortfall.tanker != TOW_NONE && !tow_shortfall_is_nil (&shortfall)
         && (shortfall.fuel == 0 || shortfall.fuel < result->problem->jobs[job].fuel)
         && tow_problem_end_in (result->problem, job,
                                (TowSlot){ shortfall.start, shortfall.tanker })
                < (TOW_MAX_MINUTES - 1) * TOW_MINUTE
         && (shortfall.refuelling == 0 || !breaks_a_rule (result, job, which));
}

char *
tow_remedy_dup_text (const TowResult *result, int job, int which)
{
  if (!exists (result, job, which))
    return NULL;

  const TowShortfall shortfall = get_shortfall (result, job, which);
  const char *tanker = tow_word_name (result->problem->tankers[shortfall.tanker].id);
  g_autofree char *station = tow_format_duration (shortfall.station);
  g_autofree char *deadline = tow_format_duration (shortfall.deadline);
  g_autofree char *refuelling = tow_format_duration (shortfall.refuelling);
  g_autofree char *fuel = tow_format_fuel (&result->problem->settings, shortfall.fuel);
  g_autoptr (GPtrArray) parts = g_ptr_array_new_with_free_func (g_free);

  /* Translators: these four are buttons that change the data so that a job can be served. */
  if (shortfall.station > 0)
    g_ptr_array_add (parts, g_strdup_printf (_ ("%s stays %s min longer"), tanker, station));
  if (shortfall.fuel > 0)
    g_ptr_array_add (parts, g_strdup_printf (_ ("Takes %s less"), fuel));
  if (shortfall.deadline > 0)
    g_ptr_array_add (parts, g_strdup_printf (_ ("Deadline %s min later"), deadline));
  if (shortfall.refuelling > 0)
    g_ptr_array_add (parts, g_strdup_printf (_ ("Next refuelling %s min later"), refuelling));
  g_ptr_array_add (parts, NULL);
  return g_strjoinv (" + ", (char **) parts->pdata);
}
