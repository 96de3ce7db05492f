/* What a solution achieves, and how a search weighs that. */
#pragma once

#include "engine/util/tow-order.h"
#include <glib.h>

typedef struct
{
  double unserved_weight;
  double tardiness; /* weight × milliseconds */
  double cost;      /* that, with the tie-break and the penalties */
  int unserved;
  int moved;
  int violations; /* of deadlines and fuel */
} TowScore;

typedef struct
{
  gboolean holds;       /* if not, moved jobs do not count, and the rest means nothing */
  double price;         /* of a moved job */
  int max_moved;        /* G_MAXINT: no limit */
  gboolean serve_first; /* serving the most comes before that limit */
} TowObjective;

/* Negative if `a` leaves less weight unserved, or as much and fewer jobs. */
static inline int
tow_score_compare_service (const TowScore *a, const TowScore *b)
{
  const int order = tow_order_sums (a->unserved_weight, b->unserved_weight);

  return order != 0 ? order : a->unserved - b->unserved;
}

/* The same, and then by weighted tardiness. */
static inline int
tow_score_compare (const TowScore *a, const TowScore *b)
{
  const int order = tow_score_compare_service (a, b);

  return order != 0 ? order : tow_order_sums (a->tardiness, b->tardiness);
}

/* By what comes before any cost: the limit on moves, and service. */
static inline int
tow_objective_compare_rank (const TowObjective *self, const TowScore *a, const TowScore *b)
{
  const int excess =
      self->holds ? MAX (a->moved, self->max_moved) - MAX (b->moved, self->max_moved) : 0;
  const int service = tow_score_compare_service (a, b);

  return excess == 0 || (self->serve_first && service != 0) ? service : excess;
}

/* What a search minimises among solutions of one rank. */
static inline double
tow_objective_value (const TowObjective *self, const TowScore *score)
{
  return score->cost + (self->holds ? self->price * score->moved : 0);
}

/* Negative if a search prefers `a`, even with `allowance` added to the value of `b`. */
static inline int
tow_objective_compare (const TowObjective *self, const TowScore *a, const TowScore *b,
                       double allowance)
{
  const int rank = tow_objective_compare_rank (self, a, b);

  return rank != 0
             ? rank
             : TOW_ORDER (tow_objective_value (self, a), tow_objective_value (self, b) + allowance);
}

/* Negative if `a` is the better answer: by its true cost, and then by fewer moved jobs. */
static inline int
tow_objective_compare_answers (const TowObjective *self, const TowScore *a, const TowScore *b)
{
  const int rank = tow_objective_compare_rank (self, a, b);
  const int cost =
      tow_order_sums (a->tardiness + self->price * a->moved, b->tardiness + self->price * b->moved);

  return rank != 0 ? rank : cost != 0 ? cost : a->moved - b->moved;
}
