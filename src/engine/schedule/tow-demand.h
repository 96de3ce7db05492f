/* When more receivers want a tanker than there are, and whether the fuel is enough: by track and
 * system. */
#pragma once

#include "engine/problem/tow-problem.h"

#define TOW_MOST_DEMANDS 8

/* From `from` until the next step. */
typedef struct
{
  TowTime from;
  int receivers; /* ready or being served; one without a slot counts for its duration */
  int tankers;   /* on station and in service */
} TowDemandStep;

/* The jobs of one track and system, and the tankers that fly on that track with that system. A
 * tanker with two systems counts in two of these, and one that could help from another track in
 * neither. */
typedef struct
{
  TowName track; /* either is NULL for any */
  TowName system;
  GArray *steps; /* TowDemandStep, by time; before the first there is nobody */
  double asked;
  /* Their fuel, less the reserve and what they burn while on station; INFINITY without a limit. */
  double offered;
} TowDemand;

/* The TowDemands, by track and system. Where those would be too many, the systems are pooled, and
 * then the tracks. The caller owns the array, which owns their steps. */
GArray *tow_problem_dup_demands (const TowProblem *problem);
