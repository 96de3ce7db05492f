#include "engine/methods/tow-heuristics.h"
#include "engine/schedule/tow-rescue.h"

void
tow_method_left_shift (TowStep *step)
{
  TowSchedule *schedule = step->schedule;

  tow_method_right_shift (step);
  for (int tanker = 0; tanker < step->problem->n_tankers; tanker++)
    {
      for (int place = 0; place < schedule->lines[tanker].n; place++)
        {
          const int job = schedule->lines[tanker].jobs[place];
          const TowTime start = tow_rules_earliest (
              step->rules, job, tanker, tow_schedule_prefix (schedule, tanker, place), -TOW_NEVER);

          if (schedule->fixed[job] || start >= schedule->slots[job].start)
            continue;
          schedule->slots[job].start = start;
          tow_step_trace (step, TOW_TRACE_PLACED, job, tanker, start, 0);
        }
    }
  tow_rescue (step);
}
