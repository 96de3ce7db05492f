/* The news that is still to be repaired, as a chain. */
#pragma once

#include "engine/problem/tow-disruption.h"

typedef enum
{
  TOW_FAULT_NONE,
  TOW_FAULT_BEFORE_NOW,
  TOW_FAULT_UNKNOWN_JOB, /* at that point of the chain: not yet arrived, or already gone */
  TOW_FAULT_UNKNOWN_TANKER,
  TOW_FAULT_ID_TAKEN,
  TOW_FAULT_UNKNOWN_TRACK,
  TOW_FAULT_NO_TRANSIT, /* between a tanker's track and the one that it moves to */
  TOW_FAULT_OVERTAKES,  /* it puts a refuelling before its flight's previous one */
} TowFault;

/* Whether the pending disruptions can be applied in turn. If not, `which` (optional) is the first
 * that cannot. Readers and commands let no problem with such a fault through. */
TowFault tow_problem_check_pending (const TowProblem *self, int *which);

/* The job that is not there, for pending news with TOW_FAULT_UNKNOWN_JOB. */
TowName tow_problem_find_missing (const TowProblem *self, const TowDisruption *news);

/* The tracks of its tankers, its transit, its jobs and its pending news, each once. The caller owns
 * the array of TowNames. */
GPtrArray *tow_problem_dup_tracks (const TowProblem *self);

/* The first of them with TOW_FAULT_OVERTAKES; or TOW_NONE. Such news is
 * refused where it is entered or repaired. A file may hold it, as earlier releases saved it. */
int tow_problem_find_overtaking (const TowProblem *self);

/* The jobs and tankers as the pending news before a time leaves them. The caller owns the copy. */
TowProblem *tow_problem_dup_known (const TowProblem *self, TowTime before);
