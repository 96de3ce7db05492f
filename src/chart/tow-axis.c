#include "chart/tow-axis.h"

#include "model/text/tow-zone.h"
#include <math.h>

double
tow_axis_number_step (double least)
{
  double power = pow (10, floor (log10 (MAX (least, 1e-9))));

  if (least <= power)
    return power;
  if (least <= 2 * power)
    return 2 * power;
  return (least <= 5 * power ? 5 : 10) * power;
}

TowTime
tow_axis_time_step (const TowOrigin *origin, double least)
{
  static const int seconds[] = { 1,   5,    15,   30,   60,    120,   300,  600,
                                 900, 1800, 3600, 7200, 10800, 21600, 43200 };

  if (origin->kind == TOW_ORIGIN_NONE)
    return tow_time_from_minutes (tow_axis_number_step (MAX (least / (double) TOW_MINUTE, 0.01)));

  for (gsize i = 0; i < G_N_ELEMENTS (seconds); i++)
    if ((double) (seconds[i] * TOW_SECOND) >= least)
      return seconds[i] * TOW_SECOND;
  return llround (tow_axis_number_step (MAX (least / (double) TOW_DAY, 1))) * TOW_DAY;
}

TowTime
tow_axis_time_floor (const TowOrigin *origin, TowTime time, TowTime step)
{
  TowTime clock = origin->kind == TOW_ORIGIN_NONE ? time : tow_zone_get_clock (origin, time);

  return time - (clock % step + step) % step;
}
