#include "config.h"

#include "model/commands/tow-day-commands.h"

#include "engine/schedule/tow-step.h"
#include "model/commands/tow-commands.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

void
tow_command_mark_call_made (TowScenario *self, const TowCall *call)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));

  g_autoptr (TowProblem) told = tow_problem_copy (tow_scenario_get_problem (self));

  const TowTime present = tow_scenario_get_present (self);

  tow_calls_log (told, call, present, present);
  if (call != NULL)
    tow_calls_mark_made (told, call);
  else
    tow_calls_make_due (told, present);
  tow_scenario_tell (self, told);
}

void
tow_command_publish (TowScenario *self)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));

  g_autoptr (TowProblem) published = tow_problem_copy (tow_scenario_get_problem (self));

  if (!published->draft)
    return;
  tow_history_publish (published);
  tow_scenario_apply (self, _ ("Publish"), published);
}

/* TOW_NO_SLOT if it had none, or if its tanker has gone. */
static TowSlot
find_slot (const TowProblem *problem, const TowRecord *told)
{
  const int tanker =
      told->tanker != NULL ? tow_problem_find_tanker (problem, told->tanker) : TOW_NONE;

  return tanker != TOW_NONE ? (TowSlot){ told->start, tanker, FALSE } : TOW_NO_SLOT;
}

static void
restore_uncalled (TowProblem *problem, TowTime present)
{
  g_autofree TowRecord *told = tow_calls_dup_told (problem, FALSE);

  for (int job = 0; job < problem->n_jobs; job++)
    if (told[job].job != NULL && !problem->slots[job].pinned
        && !tow_problem_has_started (problem, job))
      {
        const TowSlot slot = find_slot (problem, &told[job]);

        /* In a slot that has passed it would count as started. */
        problem->slots[job] = slot.start >= present ? slot : TOW_NO_SLOT;
      }
}

static gboolean
pin_told (TowProblem *problem, const TowChange *change, TowTime present, GError **error)
{
  const int job = change->job;
  const TowSlot slot = find_slot (problem, &change->was);
  g_autofree char *start = tow_format_time (&problem->origin, slot.start);

  if (job == TOW_NONE || slot.tanker == TOW_NONE)
    return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("It has no earlier slot to go back to."));
  if (slot.start < present)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("Its earlier slot, at %s, has passed."), start);
  problem->slots[job] = (TowSlot){ slot.start, slot.tanker, TRUE };
  return TRUE;
}

gboolean
tow_command_keep_told (TowScenario *self, const TowCall *call, TowName job, GError **error)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), FALSE);
  g_return_val_if_fail (!call->is_tanker, FALSE);

  g_autoptr (TowProblem) edited = tow_problem_copy (tow_scenario_get_problem (self));
  /* Translators: the name of an undo step; %s is a crew that cannot take its new slot. */
  g_autofree char *label = g_strdup_printf (_ ("%s Is Unable"), tow_word_name (call->crew));

  const TowTime present = tow_scenario_get_present (self);
  g_autoptr (GArray) kept = g_array_new (FALSE, FALSE, sizeof (int));

  restore_uncalled (edited, present);
  for (guint i = 0; i < call->changes->len; i++)
    {
      const TowChange *change = &g_array_index (call->changes, TowChange, i);

      if (job != NULL ? change->was.job != job : !tow_change_offers_slot (change, edited))
        continue;
      if (!pin_told (edited, change, present, error))
        return FALSE;
      g_array_append_val (kept, change->job);
    }

  g_autoptr (TowStep) step = tow_step_new (edited, NULL, TOW_NONE);
  for (guint i = 0; i < kept->len; i++)
    {
      const int pin = g_array_index (kept, int, i);

      if (step->states[pin] != TOW_STATE_FIXED)
        {
          g_autofree char *cause = tow_word_violation (edited, &step->causes[pin]);

          return tow_fail (error, TOW_ERROR_INVALID, _ ("In its earlier slot: %s"), cause);
        }
    }
  tow_history_add_unable (edited, tow_scenario_get_problem (self), kept);
  return tow_command_edit (self, label, edited, error);
}

/* Makes room among the started jobs of its tanker for one that was planned at `planned`. */
static void
clear_way (TowProblem *problem, int job, TowTime planned)
{
  const TowSlot slot = problem->slots[job];
  const TowTime end = tow_problem_get_end (problem, job);

  for (int other = 0; other < problem->n_jobs; other++)
    {
      const TowTime start = problem->slots[other].start;

      if (other == job || problem->slots[other].tanker != slot.tanker || start >= end
          || !tow_problem_has_started (problem, other))
        continue;
      if (start >= MIN (planned, slot.start))
        problem->slots[other] = TOW_NO_SLOT;
      else if (tow_problem_get_end (problem, other) > slot.start)
        problem->jobs[other].duration = slot.start - start;
    }
}

gboolean
tow_command_report_start (TowScenario *self, int job, TowTime start, GError **error)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), FALSE);

  const TowProblem *problem = tow_scenario_get_problem (self);
  g_autoptr (TowProblem) edited = tow_problem_copy (problem);
  const TowTime transit = tow_problem_get_visit (problem, job).transit;

  g_return_val_if_fail (problem->slots[job].tanker != TOW_NONE, FALSE);
  if (tow_scenario_get_follows_clock (self) && start > tow_scenario_get_present (self))
    return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("that time is still to come"));
  edited->now = MAX (edited->now, start);
  if (tow_problem_check_pending (edited, NULL) != TOW_FAULT_NONE)
    {
      g_autofree char *at =
          tow_format_time (&edited->origin, g_array_index (edited->pending, TowDisruption, 0).at);

      return tow_fail (error, TOW_ERROR_INVALID, _ ("the disruption at %s must be repaired first"),
                       at);
    }

  /* One that starts just now does not count as started yet, so a pin holds it. */
  edited->slots[job].start = start;
  edited->slots[job].pinned = start == edited->now;
  edited->jobs[job].release = tow_time_clamp (MIN (edited->jobs[job].release, start - transit));
  clear_way (edited, job, problem->slots[job].start);
  tow_told_carry (edited, problem, TOW_EDIT_PLAIN);
  tow_calls_forget (edited, job);
  tow_scenario_apply_told (self, _ ("Report Start"), edited, TOW_EDIT_PLAIN);
  return TRUE;
}

gboolean
tow_command_report_end (TowScenario *self, int job, TowTime end, TowTime *at, GError **error)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), FALSE);

  const TowProblem *problem = tow_scenario_get_problem (self);
  const TowTime start = problem->slots[job].start;
  g_autofree char *shown = tow_format_time (&problem->origin, start);

  *at = tow_scenario_get_present (self);
  if (end <= start)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("it must end after its start, %s"), shown);
  if (end > *at && tow_scenario_get_follows_clock (self))
    return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("that time is still to come"));
  *at = MAX (*at, end);

  TowDisruption news = tow_disruption_make (TOW_DISRUPTION_DURATION, *at);
  news.job.id = problem->jobs[job].id;
  return tow_time_from_typed (tow_time_to_minutes (end - start), &news.job.duration, error)
         && tow_command_set_disruption (self, TOW_NONE, &news, error);
}

gboolean
tow_changes_lie_in_past (const TowProblem *edited, const TowSlot *old, TowTime since,
                         TowTime present)
{
  for (int job = 0; job < edited->n_jobs; job++)
    {
      const TowSlot both[] = { old[job], edited->slots[job] };

      for (int i = 0; i < 2 && !tow_slot_equal (both[0], both[1]); i++)
        if (both[i].tanker != TOW_NONE && both[i].start >= since && both[i].start < present)
          return TRUE;
    }
  return FALSE;
}

/* What is left at `present` of the fuel that a tanker has reported. */
static double
age_fuel (const TowProblem *problem, const TowDisruption *news, TowTime present)
{
  const int tanker = tow_problem_find_tanker (problem, news->tanker.id);

  if (tanker == TOW_NONE)
    return news->tanker.fuel;

  const TowFuel since = tow_problem_get_used (problem, tanker, present, NULL)
                        - tow_problem_get_used (problem, tanker, news->at, NULL);
  return tow_fuel_to_amount (MAX (tow_fuel_from_amount (news->tanker.fuel) - since, 0));
}

void
tow_command_catch_up (TowScenario *self)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));

  g_autoptr (TowProblem) edited = tow_problem_copy (tow_scenario_get_problem (self));
  gboolean passes_news = FALSE;

  edited->now = tow_scenario_get_present (self);
  for (guint i = 0; i < edited->pending->len; i++)
    {
      TowDisruption *news = &g_array_index (edited->pending, TowDisruption, i);

      if (news->at >= edited->now)
        break;
      if (news->kind == TOW_DISRUPTION_FUEL)
        news->tanker.fuel = age_fuel (edited, news, edited->now);
      news->at = edited->now;
      passes_news = TRUE;
    }
  if (passes_news)
    tow_scenario_apply (self, _ ("Bring News Up to Now"), edited);
  else
    tow_scenario_tick (self);
}
