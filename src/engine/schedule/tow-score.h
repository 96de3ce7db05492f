/* What a schedule costs, in named terms, and the one order of schedules. */
#pragma once

#include "engine/util/tow-order.h"
#include <glib.h>
#include <math.h>

/* An amount of each term, or a price or a limit for each. To add one, name it here and count it in
 * tow-evaluator.h. */
typedef struct
{
  double tardiness; /* weight × milliseconds */
  double moved;
  double unserved_weight;
  double unserved;
} TowTerms;

#define TOW_N_TERMS ((int) (sizeof (TowTerms) / sizeof (double)))

typedef union
{
  TowTerms named;
  double at[TOW_N_TERMS];
} TowTermArray;

typedef struct
{
  TowTerms terms;
  double penalty; /* what only steers a search: the price of broken rules, and a tie-break */
  int violations; /* of deadlines and fuel */
} TowScore;

/* A question: the least cost at these prices, within these limits. A search heeds only the limit on
 * moves, and puts service before any price. */
typedef struct
{
  TowTerms prices;
  TowTerms limits;
  gboolean serve_first; /* serving the most comes before the limit on moves too */
} TowObjective;

/* `a` plus `factor` times `b`. */
static inline TowTerms
tow_terms_add (TowTerms a, double factor, TowTerms b)
{
  TowTermArray sum = { a };
  const TowTermArray more = { b };

#pragma GCC unroll 8
  for (int i = 0; i < TOW_N_TERMS; i++)
    sum.at[i] += factor * more.at[i];
  return sum.named;
}

static inline double
tow_terms_price (TowTerms terms, TowTerms prices)
{
  const TowTermArray both[] = { { terms }, { prices } };
  double cost = 0;

#pragma GCC unroll 8
  for (int i = 0; i < TOW_N_TERMS; i++)
    cost += both[0].at[i] * both[1].at[i];
  return cost;
}

static inline gboolean
tow_terms_are_within (TowTerms terms, TowTerms limits)
{
  const TowTermArray both[] = { { terms }, { limits } };

  for (int i = 0; i < TOW_N_TERMS; i++)
    if (both[0].at[i] > both[1].at[i])
      return FALSE;
  return TRUE;
}

/* An objective without limits. */
static inline TowObjective
tow_objective_make (TowTerms prices)
{
  TowTermArray limits;

  for (int i = 0; i < TOW_N_TERMS; i++)
    limits.at[i] = INFINITY;
  return (TowObjective){ prices, limits.named };
}

static inline double
tow_objective_value (const TowObjective *self, const TowScore *score)
{
  return tow_terms_price (score->terms, self->prices) + score->penalty;
}

/* How far so many moves are past the limit. */
static inline double
tow_objective_excess (const TowObjective *self, double moved)
{
  return moved > self->limits.moved ? moved - self->limits.moved : 0;
}

/* Negative if `a` leaves less weight unserved, or as much and fewer jobs. */
static inline int
tow_score_compare_service (const TowScore *a, const TowScore *b)
{
  const int order = tow_order_sums (a->terms.unserved_weight, b->terms.unserved_weight);

  return order != 0 ? order : TOW_ORDER (a->terms.unserved, b->terms.unserved);
}

/* Negative if `a` is better: by the limit on moves, then service, then cost, then fewer moves.
 * Rounding noise counts as equal. */
static inline int
tow_score_compare (const TowScore *a, const TowScore *b, const TowObjective *objective)
{
  const int excess = TOW_ORDER (tow_objective_excess (objective, a->terms.moved),
                                tow_objective_excess (objective, b->terms.moved));
  const int service = tow_score_compare_service (a, b);

  if (service != 0 && (excess == 0 || objective->serve_first))
    return service;
  if (excess != 0)
    return excess;

  const int cost =
      tow_order_sums (tow_objective_value (objective, a), tow_objective_value (objective, b));
  return cost != 0 ? cost : TOW_ORDER (a->terms.moved, b->terms.moved);
}
