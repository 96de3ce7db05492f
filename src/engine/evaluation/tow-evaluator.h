/* The one evaluator: it times a row job by job, checks the rules, and counts the terms of cost. The
 * search, the bounds and the linear model all judge by it. It mirrors tow-rules for speed. */
#pragma once

#include "engine/evaluation/tow-instance.h"

/* Where a row stands after one of its jobs. The sums include that job. */
typedef struct
{
  TowFuel fuel;
  TowTerms terms; /* a job that keeps its old slot takes one from `moved` */
  double cost;    /* the tardiness, tie-break and penalties; INFINITY if a hard rule is broken */
  double end;
  int setup_class;
} TowTally;

static inline double
tow_operation_tardiness (const TowOperation *op, double end)
{
  return op->weight * tow_max (end - op->due, 0);
}

/* The part of a job's cost that follows its end smoothly, and that can therefore be estimated. */
static inline double
tow_operation_cost (const TowInstance *instance, const TowOperation *op, double end)
{
  const double cost = tow_operation_tardiness (op, end) + instance->tie_break * op->urgency * end;

  return G_UNLIKELY (end > op->deadline)
             ? cost + instance->penalties[op->index] * (end - op->deadline)
             : cost;
}

/* What a millisecond's delay would add to that. */
static inline double
tow_operation_slope (const TowInstance *instance, const TowOperation *op, double end)
{
  return (end > op->due ? op->weight : 0) + instance->tie_break * op->urgency
         + (end > op->deadline ? instance->penalties[op->index] : 0);
}

/* The terms are counted by the next three functions. The bounds rely on this: apart from `moved`,
 * none is negative, and none falls when a job ends later. They leave out those of a row's end, and
 * so stay true. */
static inline void
tow_evaluate_served (TowTerms *terms, const TowOperation *op, double end, gboolean kept)
{
  terms->tardiness += tow_operation_tardiness (op, end);
  terms->moved -= kept;
}

static inline void
tow_evaluate_unserved (TowTerms *terms, const TowOperation *op)
{
  terms->unserved_weight += op->loss;
  terms->unserved++;
}

/* What a row that ends so adds to the score of its jobs. */
static inline TowScore
tow_evaluate_end (const TowInstance *instance, const TowMachine *machine, const TowTally *tally)
{
  const TowTime stay = (TowTime) (tally->end - machine->source.release);
  const TowFuel excess =
      tally->fuel - machine->fuel + (G_LIKELY (machine->burn == 0) ? 0 : machine->burn * stay);
  TowScore score = { .violations = excess > 0 };

  if (G_UNLIKELY (excess > 0))
    score.penalty = *tow_instance_fuel_penalty (instance, machine->tanker) * instance->mean_duration
                    * (double) excess / instance->mean_fuel;
  return score;
}

static inline TowTally
tow_tally_begin (const TowMachine *machine)
{
  return (TowTally){ .end = machine->source.release, .setup_class = machine->source.setup_class };
}

/* Adds a job, as the machine sees it, or the sink. It starts as soon after `ready` as the setup and
 * the outages allow. */
G_ALWAYS_INLINE static inline void
tow_evaluate_job (const TowInstance *instance, const TowMachine *machine, TowTally *tally,
                  const TowOperation *op, double ready)
{
  double start = tow_max (
      tally->end + tow_instance_setup (instance, tally->setup_class, op->setup_class), ready);

  if (G_UNLIKELY (start < machine->outages_until && start + op->duration > machine->outages_from)
      && op->job != TOW_NONE)
    start = (double) tow_gaps_fit (&machine->gaps, (TowTime) start, (TowTime) op->duration);
  tally->end = start + op->duration;
  tally->setup_class = op->setup_class;
  tally->fuel += op->fuel;
  tally->cost += G_LIKELY (op->allowed[machine->tanker])
                     ? tow_operation_cost (instance, op, tally->end)
                     : INFINITY;
  tow_evaluate_served (&tally->terms, op, tally->end,
                       op->old_tanker == machine->tanker && start == op->old_start);
}

/* Adds a job as early as it can start. FALSE if the row could not then end without breaking a rule,
 * hard or not. */
static inline gboolean
tow_evaluate_next (const TowInstance *instance, const TowMachine *machine, TowTally *tally,
                   const TowOperation *op)
{
  tow_evaluate_job (instance, machine, tally, op, op->release);
  return op->allowed[machine->tanker]
         && tally->end <= tow_min (op->deadline, machine->sink.deadline)
         && tow_evaluate_end (instance, machine, tally).violations == 0;
}

/* The first stretch of starts from `from` on, both ends included, at which a job would break no
 * rule that holds whatever else the machine does. It is empty if there is none. */
static inline TowRange
tow_evaluate_window (const TowMachine *machine, const TowOperation *op, TowTime from)
{
  const TowTime ready = MAX (from, (TowTime) tow_max (op->release, machine->source.release));
  const TowTime duration = (TowTime) op->duration;
  const TowTime end = (TowTime) tow_min (op->deadline, machine->sink.deadline);

  if (!op->allowed[machine->tanker] || op->fuel > machine->fuel || ready >= end)
    return (TowRange){ TOW_NEVER, -TOW_NEVER };

  const TowGap *gap = &machine->gaps.items[tow_gaps_find (&machine->gaps, ready, duration)];
  return (TowRange){ MAX (ready, gap->from), MIN (end, gap->until) - duration };
}
