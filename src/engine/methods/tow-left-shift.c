#include "engine/methods/tow-methods.h"
#include "engine/tow-rescue.h"

void
tow_method_left_shift (TowStep *step)
{
  TowBoard *board = step->board;

  tow_method_right_shift (step);
  for (int tanker = 0; tanker < step->problem->n_tankers; tanker++)
    {
      for (int place = 0; place < board->lines[tanker].n; place++)
        {
          const int job = board->lines[tanker].jobs[place];
          const TowTime start = tow_rules_earliest (
              step->rules, job, tanker, tow_board_tail (board, tanker, place), -TOW_NEVER);

          if (board->fixed[job] || start >= board->slots[job].start)
            continue;
          board->slots[job].start = start;
          tow_step_trace (step, TOW_TRACE_PLACED, job, tanker, start, 0);
        }
    }
  tow_rescue (step);
}
