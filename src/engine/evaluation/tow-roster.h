/* A schedule whose starts are chosen, and do not follow from its order as a TowSolution's do: for
 * each machine a route of jobs, each with its start. */
#pragma once

#include "engine/evaluation/tow-evaluator.h"

typedef struct
{
  int op;
  double start;
} TowStop;

typedef struct
{
  TowStop *stops;
  int n;
  int capacity;
} TowRoute;

typedef struct
{
  const TowInstance *instance;
  TowRoute *routes; /* by machine */
  int *machines;    /* by job; TOW_NONE if it is unserved */
} TowRoster;

/* Adds `n` stops, which are not the route's own, at its end. */
void tow_route_append (TowRoute *self, const TowStop *stops, int n);
void tow_route_assign (TowRoute *self, const TowRoute *other);
void tow_route_insert (TowRoute *self, int place, TowStop stop);
void tow_route_remove (TowRoute *self, int place);
/* The place of a job that is on it. */
int tow_route_find (const TowRoute *self, int op);
/* How many of its stops start before `time`. */
int tow_route_count_before (const TowRoute *self, double time);

/* `slots` has one for each job of the instance's problem. Borrows the instance. The caller frees
 * the roster. */
TowRoster *tow_roster_new (const TowInstance *instance, const TowSlot *slots);
TowRoster *tow_roster_copy (const TowRoster *self);
void tow_roster_free (TowRoster *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowRoster, tow_roster_free)

void tow_roster_assign (TowRoster *self, const TowRoster *other);
/* Copies the route. A job that leaves the machine must be given to another, or marked unserved. */
void tow_roster_set_route (TowRoster *self, int machine, const TowRoute *route);

/* Makes a valid roster the waiting jobs of the schedule. */
void tow_roster_write (const TowRoster *self, TowSchedule *schedule);
