/* What the benchmarks share. */
#pragma once

#include "engine/util/tow-order.h"
#include <glib.h>
#include <time.h>

/* `start` is from g_get_monotonic_time(). */
static inline double
seconds_since (gint64 start)
{
  return (double) (g_get_monotonic_time () - start) / G_USEC_PER_SEC;
}

/* The time of all threads together. `start` is from clock(). */
static inline double
processor_seconds_since (clock_t start)
{
  return (double) (clock () - start) / CLOCKS_PER_SEC;
}

/* For sorting doubles. */
static inline int
by_value (gconstpointer left, gconstpointer right)
{
  return TOW_ORDER (*(const double *) left, *(const double *) right);
}
