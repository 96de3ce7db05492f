#include "engine/methods/tow-heuristics.h"
#include "engine/schedule/tow-rescue.h"
#include "engine/schedule/tow-shift.h"
#include <math.h>

/* Lays the rest of a tanker's old row, from `cut` on, behind what is kept. */
static void
delay_row (TowStep *step, int tanker, TowTime cut)
{
  TowSchedule *schedule = step->schedule;
  int behind = tow_schedule_place_at (schedule, tanker, cut);

  for (int i = step->rows.first[tanker]; i < step->rows.first[tanker + 1]; i++)
    {
      const int job = step->rows.jobs[i];
      const TowTime old_start = step->problem->slots[job].start;
      int place = behind;

      if (schedule->slots[job].tanker != TOW_NONE || !tow_schedule_admits (schedule, job, tanker))
        continue;

      const TowTime start = tow_schedule_find_gap (schedule, job, tanker, &place, old_start);
      if (start == TOW_NEVER)
        continue;
      tow_schedule_put (schedule, job, tanker, place, start);
      behind = place + 1;
      if (start != old_start)
        tow_step_trace (step, TOW_TRACE_PLACED, job, tanker, start, 0);
    }
}

/* Puts a job behind those that start before it is ready, where it is then back earliest. Only an
 * arrival may push others off their tanker, so that two jobs cannot do so in turn for ever. */
static void
queue_up (TowStep *step, int job, GArray *loose)
{
  TowSchedule *schedule = step->schedule;
  const gboolean is_arrival = step->arrived && job == step->subject;
  TowShift best = { .start = TOW_NEVER };
  TowTime best_return = TOW_NEVER;

  for (int tanker = 0; tanker < step->problem->n_tankers; tanker++)
    {
      const TowLine *line = &schedule->lines[tanker];
      const TowVisit visit = tow_rules_visit (step->rules, job, tanker);
      const TowTime ready = MAX (step->problem->now, visit.release);
      TowTrial trial = { job, tanker, tow_schedule_place_at (schedule, tanker, ready), -TOW_NEVER,
                         is_arrival ? INFINITY : 0 };
      TowShift shift;

      if (!tow_schedule_admits (schedule, job, tanker))
        continue;
      tow_schedule_update_limits (schedule, tanker);
      while (trial.place <= line->n
             && tow_visit_return (visit, tow_schedule_prefix (schedule, tanker, trial.place).free)
                    < best_return)
        {
          if (tow_shift_try (schedule, &trial, NULL, &shift))
            {
              const TowTime back = tow_visit_return (visit, shift.start);

              best = back < best_return ? shift : best;
              best_return = MIN (back, best_return);
              break;
            }
          trial.place = tow_line_next_fixed (line, trial.place) + 1;
        }
    }
  if (best.start == TOW_NEVER)
    return;
  tow_shift_apply (schedule, &best.trial, loose);
  tow_step_trace (step, TOW_TRACE_PLACED, job, best.trial.tanker, best.start, 0);
}

void
tow_method_right_shift (TowStep *step)
{
  const TowProblem *problem = step->problem;
  g_autofree TowTime *cuts = g_new0 (TowTime, problem->n_tankers + 1);

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    cuts[tanker] = TOW_NEVER;
  for (int job = 0; job < problem->n_jobs; job++)
    if (step->causes[job].breach != TOW_BREACH_NONE)
      cuts[problem->slots[job].tanker] =
          MIN (cuts[problem->slots[job].tanker], problem->slots[job].start);
  tow_step_keep_rows (step, cuts, TOW_NONE);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    if (cuts[tanker] != TOW_NEVER)
      delay_row (step, tanker, cuts[tanker]);

  g_autoptr (GArray) loose = tow_step_dup_loose (step);
  for (guint i = 0; i < loose->len && !tow_step_is_cancelled (step); i++)
    queue_up (step, g_array_index (loose, int, i), loose);
  tow_rescue (step);
}
