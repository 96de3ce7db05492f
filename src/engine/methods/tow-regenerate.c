#include "engine/methods/tow-heuristics.h"
#include "engine/schedule/tow-dispatch.h"
#include "engine/schedule/tow-rescue.h"

void
tow_method_regenerate (TowStep *step)
{
  tow_step_keep (step, -TOW_NEVER, TOW_NONE);
  tow_dispatch (step);
  tow_rescue (step);
}
