/* A lower bound, in constant time, on the cost of a row made of segments. Tardiness and penalties
 * are convex, so a shifted segment costs at least its old cost plus the shift times its slope. Few
 * changes get past this filter to the evaluator. Outages, and holds that a change of tanker ends,
 * can put it off. */
#pragma once

#include "engine/evaluation/tow-solution.h"
#include <math.h>

typedef struct
{
  double time;
  double cost;
  int last_class;
} TowEstimate;

static inline TowEstimate
tow_estimate_from (const TowNode *node)
{
  return (TowEstimate){ node->tally.end, node->tally.cost, node->tally.setup_class };
}

static inline TowEstimate
tow_estimate_op (const TowInstance *instance, TowEstimate so_far, const TowOperation *op,
                 double ready)
{
  const double end =
      tow_max (so_far.time + tow_instance_setup (instance, so_far.last_class, op->setup_class),
               ready)
      + op->duration;

  return (TowEstimate){ end, so_far.cost + tow_operation_cost (instance, op, end),
                        op->setup_class };
}

G_ALWAYS_INLINE static inline TowEstimate
tow_estimate_segment (const TowInstance *instance, TowEstimate so_far, const TowNode *first,
                      const TowNode *last, double ready)
{
  TowEstimate next = tow_estimate_op (instance, so_far, first->op, ready);

  if (first == last)
    return next;

  const double shift = next.time - first->tally.end;
  const TowNode *run = MIN (first + first->run[shift > 0], last);
  next.cost += last->tally.cost - first->tally.cost + shift * (run->slope - first->slope);
  next.time =
      last->tally.end + (run == last ? shift : tow_max (shift - (last->idle - first->idle), 0));
  next.last_class = last->tally.setup_class;
  return next;
}

/* A row up to `end`, once the nodes from `middle` on have gone before those from `first` on. */
static inline TowEstimate
tow_estimate_rotation (const TowInstance *instance, const TowNode *first, const TowNode *middle,
                       const TowNode *end)
{
  const TowEstimate half = tow_estimate_segment (instance, tow_estimate_from (first - 1), middle,
                                                 end - 1, middle->op->release);

  return tow_estimate_segment (instance, half, first, middle - 1, first->op->release);
}

/* A row up to the end of two blocks, which do not touch, once they have changed places. */
static inline TowEstimate
tow_estimate_swap (const TowInstance *instance, const TowNode *a, int n_a, const TowNode *b,
                   int n_b)
{
  TowEstimate estimate =
      tow_estimate_segment (instance, tow_estimate_from (a - 1), b, b + n_b - 1, b->op->release);

  estimate = tow_estimate_segment (instance, estimate, a + n_a, b - 1, a[n_a].ready);
  return tow_estimate_segment (instance, estimate, a, a + n_a - 1, a->op->release);
}

/* The change of the row's cost if it goes on with its own nodes from `first` to the sink. */
static inline double
tow_estimate_rest (const TowInstance *instance, TowEstimate so_far, const TowNode *first)
{
  const TowEstimate next = tow_estimate_op (instance, so_far, first->op, first->ready);
  const double shift = next.time - first->tally.end;

  return next.cost - first->tally.cost + shift * (first[first->run[shift > 0]].slope - first->slope)
         + (shift > first->slack ? (shift - first->slack) * instance->least_penalty : 0);
}

/* The least change in the number of moved jobs among the row's nodes from `first` on. */
static inline int
tow_estimate_rest_moved (const TowInstance *instance, TowEstimate so_far, const TowNode *first)
{
  const double shift =
      tow_estimate_op (instance, so_far, first->op, first->ready).time - first->tally.end;

  if (shift > 0)
    return tow_nodes_count_kept (first, first + first->run[1] + 1);
  return shift < 0 ? first[-1].returnable - first[first->run[0]].returnable : 0;
}
