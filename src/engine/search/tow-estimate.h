/* A lower bound, in constant time, on the cost of a row made of pieces. Tardiness is convex, so a
 * shifted piece costs at least its old cost plus the shift times its slope. Few changes get past
 * this to be priced exactly. Outages, and holds that a change of tanker ends, can put it off. */
#pragma once

#include "engine/search/tow-draft.h"
#include <math.h>

typedef struct
{
  double time;
  double cost;
  int last_class;
} TowEstimate;

static inline TowEstimate
tow_estimate_from (const TowStop *stop)
{
  return (TowEstimate){ stop->end, stop->cost, stop->setup_class };
}

static inline TowEstimate
tow_estimate_task (const TowInstance *instance, TowEstimate so_far, const TowTask *task,
                   double ready)
{
  const double end =
      tow_max (so_far.time + tow_instance_setup (instance, so_far.last_class, task->setup_class),
               ready)
      + task->duration;

  return (TowEstimate){ end, so_far.cost + tow_task_tardiness (task, end) + task->lean * end,
                        task->setup_class };
}

static inline TowEstimate
tow_estimate_piece (const TowInstance *instance, TowEstimate so_far, const TowStop *first,
                    const TowStop *last, double ready)
{
  TowEstimate next = tow_estimate_task (instance, so_far, first->task, ready);

  if (first == last)
    return next;

  const double shift = next.time - first->end;
  const TowStop *run = MIN (first + first->run[shift > 0], last);
  next.cost += last->cost - first->cost + shift * (run->slope - first->slope);
  next.time = last->end + (run == last ? shift : tow_max (shift - (last->idle - first->idle), 0));
  next.last_class = last->setup_class;
  return next;
}

/* The change of the row's cost if it goes on with its own stops from `first` to the foot. */
static inline double
tow_estimate_rest (const TowInstance *instance, TowEstimate so_far, const TowStop *first)
{
  const TowEstimate next = tow_estimate_task (instance, so_far, first->task, first->ready);
  const double shift = next.time - first->end;

  if (shift > first->slack)
    return INFINITY;
  return next.cost - first->cost + shift * (first[first->run[shift > 0]].slope - first->slope);
}
