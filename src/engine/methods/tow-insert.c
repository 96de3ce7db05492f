#include "engine/methods/tow-heuristics.h"
#include "engine/schedule/tow-rescue.h"
#include "engine/schedule/tow-shift.h"
#include "engine/util/tow-order.h"

/* The subject first, then by old start. */
static int
by_turn (gconstpointer left, gconstpointer right, gpointer data)
{
  const TowStep *step = data;
  const int a = *(const int *) left;
  const int b = *(const int *) right;

  if (a == step->subject || b == step->subject)
    return (b == step->subject) - (a == step->subject);
  return TOW_ORDER (step->problem->slots[a].start, step->problem->slots[b].start);
}

void
tow_method_insert (TowStep *step)
{
  TowSchedule *schedule = step->schedule;

  tow_step_keep (step, TOW_NEVER, step->subject);
  g_autoptr (GArray) loose = tow_step_dup_loose (step);
  g_array_sort_with_data (loose, by_turn, step);
  for (guint i = 0; i < loose->len && !tow_step_is_cancelled (step); i++)
    {
      const int job = g_array_index (loose, int, i);

      /* Jobs that never had a slot are left to the rescue, which takes the heaviest first. */
      if (job != step->subject && step->states[job] == TOW_STATE_SLOTLESS)
        continue;
      if (tow_shift_insert (schedule, job))
        tow_step_trace (step, TOW_TRACE_PLACED, job, schedule->slots[job].tanker,
                        schedule->slots[job].start, 0);
    }
  tow_rescue (step);
  tow_guard (step);
}
