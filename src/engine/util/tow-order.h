/* For comparison functions. */
#pragma once

/* -1, 0 or 1. Evaluates its arguments twice. */
#define TOW_ORDER(a, b) (((a) > (b)) - ((a) < (b)))

/* The same for sums of weights or costs, where rounding noise counts as equal. */
static inline int
tow_order_sums (double a, double b)
{
  const double noise = 1e-12 * (a > b ? a : b);

  return a - b > noise ? 1 : b - a > noise ? -1 : 0;
}
