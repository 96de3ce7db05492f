/* What a schedule asks of each tanker that it uses. */
#pragma once

#include "engine/problem/tow-problem.h"

typedef struct
{
  int tanker;
  int n_jobs;
  /* From the setup for its first job to the end of its last. One that is on station already keeps
   * its `from`. */
  TowRange station;
  double given;
  double burnt; /* in that time */
  double fuel;  /* both, and the reserve */
} TowSortie;

#define TOW_USUAL_FUEL_MARGIN 0.1

/* Room for the day to go otherwise than planned. */
typedef struct
{
  TowTime time; /* on station, before and after */
  double share; /* of the fuel to give */
} TowMargin;

/* A TowSortie for each tanker that has a job, in their order. The caller owns the array. */
GArray *tow_sorties_dup (const TowProblem *problem);

/* Cuts the time on station and the fuel of an unshared problem's tankers down to their sorties and
 * the margin. No value grows, fuel without a limit keeps none, and a valid schedule stays valid. */
void tow_sorties_trim (TowProblem *problem, TowMargin margin);
