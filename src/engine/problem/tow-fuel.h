/* Fuel as the rules count it: in whole numbers, so that a sum does not depend on its order. */
#pragma once

#include "engine/problem/tow-problem.h"
#include <math.h>

/* A millionth of the scenario's unit is TOW_HOUR of these, so that the burn of a millisecond is
 * whole too. The largest amounts of all jobs together need 110 bits. */
__extension__ typedef __int128 TowFuel;

#define TOW_FUEL_STEPS 1000000
/* More than any sum of amounts, and small enough that a few can be added. */
#define TOW_UNLIMITED_FUEL ((TowFuel) 1 << 120)

/* The amount as it was typed: to the millionth, and to the 15 digits that a double keeps. */
static inline TowFuel
tow_fuel_from_amount (double amount)
{
  if (isinf (amount))
    return TOW_UNLIMITED_FUEL;

  const gint64 whole = (gint64) amount;
  const double fraction = amount - (double) whole;
  gint64 steps = TOW_FUEL_STEPS;

  if (fraction == 0)
    return (TowFuel) whole * TOW_FUEL_STEPS * TOW_HOUR;
  for (gint64 rest = ABS (whole); rest >= 1000000000 && steps > 1; rest /= 10)
    steps /= 10;
  return ((TowFuel) whole * TOW_FUEL_STEPS
          + (TowFuel) (llround (fraction * (double) steps) * (TOW_FUEL_STEPS / steps)))
         * TOW_HOUR;
}

/* Rounded up to the millionth; INFINITY for what is left of an unlimited amount. */
static inline double
tow_fuel_to_amount (TowFuel fuel)
{
  const TowFuel steps = (fuel > 0 ? fuel + TOW_HOUR - 1 : fuel) / TOW_HOUR;

  return fuel > TOW_UNLIMITED_FUEL / 2 ? INFINITY : (double) steps / TOW_FUEL_STEPS;
}

/* What a tanker uses itself in a millisecond. */
static inline TowFuel
tow_tanker_get_burn (const TowTanker *tanker)
{
  return tanker->burn > 0 ? tow_fuel_from_amount (tanker->burn) / TOW_HOUR : 0;
}

/* And from its `from` until a time. */
static inline TowFuel
tow_tanker_get_burnt (const TowTanker *tanker, TowTime time)
{
  return tow_tanker_get_burn (tanker) * MAX (time - tanker->from, 0);
}

/* What it has left at a time, if it has `given` so much by then; INFINITY without a limit. */
static inline double
tow_tanker_get_left (const TowTanker *tanker, TowFuel given, TowTime time)
{
  return tow_fuel_to_amount (tow_fuel_from_amount (tanker->fuel) - given
                             - tow_tanker_get_burnt (tanker, time));
}

/* What a tanker has burnt by a time, and given to the jobs that start before it, but for those
 * whose ids are in `unstarted` (optional). */
TowFuel tow_problem_get_used (const TowProblem *self, int tanker, TowTime time,
                              GHashTable *unstarted);
/* What that leaves it. */
double tow_problem_get_fuel_at (const TowProblem *self, int tanker, TowTime time);
