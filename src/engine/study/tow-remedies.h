/* What would serve the jobs that a repair leaves unserved: news that the planner could bring about,
 * each tried by a real repair. */
#pragma once

#include "engine/schedule/tow-options.h"

/* The mildest first. */
typedef enum
{
  TOW_REMEDY_STATION,
  TOW_REMEDY_MOVE,
  TOW_REMEDY_SPARE,
  TOW_REMEDY_CUT,
  TOW_REMEDY_DEADLINE, /* with more time on station, if it takes both */
  TOW_N_REMEDY_KINDS,
} TowRemedyKind;

/* The share of its offload that a receiver may lose, unless the planner allows more. */
#define TOW_USUAL_MOST_CUT (1.0 / 3)

typedef struct
{
  TowRemedyKind kind;
  GArray *news;      /* TowDisruption, to add to those pending */
  TowResult *result; /* the recommended repair with them */
} TowRemedy;

/* What is asked. All is borrowed. */
typedef struct
{
  const TowResult *repair; /* its `before` and its news are tried again, with each remedy */
  double most_cut;         /* below 1 */
  guint kinds;             /* a bit for each TowRemedyKind; 0 for all */
  /* Optional. Hears of the TowRemedies so far whenever there are more, with the options' `data`. */
  void (*found) (const TowResult *repair, const GArray *remedies, gpointer data);
} TowRemedyQuestion;

/* The TowRemedies that serve more than the repair, the mildest first. The caller owns the array,
 * which owns what its items hold. If cancelled, it has those found by then. */
GArray *tow_remedies_find (const TowRemedyQuestion *question, const TowOptions *options);
/* The caller owns the copy. */
GArray *tow_remedies_copy (const GArray *remedies);

/* Whether a result has unserved jobs whose time has not passed. It must have reasons. */
gboolean tow_remedies_are_wanted (const TowResult *repair);
/* The first tanker that is equipped as this one, or TOW_NONE. */
int tow_problem_find_like (const TowProblem *problem, const TowTanker *tanker);
