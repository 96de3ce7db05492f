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

/* What the estimate of a segment that starts as early as it can leaves out: the slope does not know
 * of jobs that the shift takes across their due times. It stops once the sum passes `most`, and
 * adds the nodes that it has looked at to `seen`. */
static inline double
tow_estimate_crossings (const TowInstance *instance, TowEstimate so_far, const TowNode *first,
                        const TowNode *last, double most, int *seen)
{
  const double shift =
      tow_estimate_op (instance, so_far, first->op, first->op->release).time - first->tally.end;
  const TowNode *const run = MIN (first + first->run[shift > 0], last);
  const TowNode *node = run;
  double sum = 0;

  for (; node > first && sum <= most; node--)
    {
      const double late = node->tally.end - node->op->due;

      sum += node->op->weight * tow_max (late > 0 ? -late - shift : late + shift, 0);
    }
  *seen += (int) (run - node);
  return sum;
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
