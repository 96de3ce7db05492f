#include "engine/evaluation/tow-encoding.h"

gboolean
tow_encode (const TowStep *step, const TowSlot *slots, TowSolution *solution)
{
  const TowInstance *instance = solution->instance;
  g_auto (TowRows) rows = tow_rows_make (step->problem, slots);
  g_autofree int *encoding = tow_encoding_new (instance);
  g_autofree int *ops = g_new0 (int, step->problem->n_jobs + 1);
  int length = 0;

  for (int op = 0; op < instance->n_ops; op++)
    ops[instance->ops[op].job] = op + 1;
  for (int tanker = 0; tanker < instance->n_machines; tanker++)
    {
      for (int i = rows.first[tanker]; i < rows.first[tanker + 1]; i++)
        {
          const int job = rows.jobs[i];

          if (ops[job] > 0)
            encoding[length++] =
                2 * (ops[job] - 1) + !tow_slot_equal (slots[job], step->problem->slots[job]);
        }
      encoding[length++] = TOW_NONE;
    }

  return tow_solution_load (solution, encoding, TRUE);
}

/* The earliest gap on the schedule for a job that is not on it. */
static TowSlot
find_gap (const TowSchedule *schedule, int job, int *best_place)
{
  TowSlot best = { TOW_NEVER, TOW_NONE, FALSE };

  for (int tanker = 0; tanker < schedule->problem->n_tankers; tanker++)
    {
      int place = tow_schedule_first_place (schedule, job, tanker);
      const TowTime start = tow_schedule_admits (schedule, job, tanker)
                                ? tow_schedule_find_gap (schedule, job, tanker, &place, -TOW_NEVER)
                                : TOW_NEVER;

      if (start < best.start)
        {
          best = (TowSlot){ start, tanker, FALSE };
          *best_place = place;
        }
    }
  return best;
}

void
tow_fill_gaps (TowStep *step)
{
  for (gboolean changed = TRUE; changed;)
    {
      changed = FALSE;
      for (int job = 0; job < step->problem->n_jobs; job++)
        {
          int place = 0;
          const TowSlot gap = step->schedule->slots[job].tanker == TOW_NONE
                                  ? find_gap (step->schedule, job, &place)
                                  : TOW_NO_SLOT;

          if (gap.tanker != TOW_NONE)
            tow_schedule_put (step->schedule, job, gap.tanker, place, gap.start);
          changed |= gap.tanker != TOW_NONE;
        }
    }
}

void
tow_decode (TowStep *step, const TowInstance *instance, const int *encoding)
{
  g_autoptr (TowSolution) solution = tow_solution_new (instance);

  for (int tanker = 0; tanker < instance->n_machines; tanker++)
    while (step->schedule->lines[tanker].n > 0)
      tow_schedule_take (step->schedule, tanker, step->schedule->lines[tanker].n - 1);
  tow_solution_load (solution, encoding, TRUE);
  for (int tanker = 0; tanker < instance->n_machines; tanker++)
    for (int i = 1; i <= solution->rows[tanker].n; i++)
      {
        const TowNode *node = &solution->rows[tanker].nodes[i];

        tow_schedule_put (step->schedule, node->op->job, tanker, i - 1,
                          (TowTime) tow_node_start (node));
      }
  tow_fill_gaps (step);
}
