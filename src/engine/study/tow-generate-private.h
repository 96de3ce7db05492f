/* What the two halves of the generator share. */
#pragma once

#include "engine/study/tow-generate.h"

static inline TowTime
minutes_between (TowRandom *random, double low, double high)
{
  return tow_random_between (random, (int) low, (int) MAX (low, high)) * TOW_MINUTE;
}
