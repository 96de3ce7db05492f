/* The stretches between a tanker's outages, kept so that the first with room for a job is found
 * quickly however many there are. */
#pragma once

#include "engine/problem/tow-types.h"

typedef struct
{
  TowTime from;
  TowTime until;
  int next_longer; /* the first later gap that is longer */
} TowGap;

/* They are in order. The first has no beginning and the last no end; behind an outage without end
 * it begins at TOW_NEVER. */
typedef struct
{
  TowGap *items;
  int n;
  /* Private. From the first outage on, time is cut into `n` buckets of 2 to the `shift`
   * milliseconds, and each knows the last gap that begins no later than it does. */
  int *buckets;
  int shift;
} TowGaps;

/* The outages are sorted by `from`, and may overlap. The caller frees `items`, which holds the
 * buckets too. */
TowGaps tow_gaps_make (const TowRange *outages, int n);

/* The index of the first gap that has room for `duration` from `from` on. */
int tow_gaps_find (const TowGaps *self, TowTime from, TowTime duration);

/* The first start from `from` on at which `duration` touches no outage, or TOW_NEVER. */
static inline TowTime
tow_gaps_fit (const TowGaps *self, TowTime from, TowTime duration)
{
  if (G_LIKELY (from + duration <= self->items[0].until))
    return from;

  const TowTime opens = self->items[tow_gaps_find (self, from, duration)].from;
  return MAX (from, opens);
}
