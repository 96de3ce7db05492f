/* What a disruption does to a scenario's data. Repairing the schedule is a method's job. */
#pragma once

#include "engine/problem/tow-problem.h"

typedef enum
{
  TOW_FAULT_NONE,
  TOW_FAULT_BEFORE_NOW,
  TOW_FAULT_UNKNOWN_JOB, /* at that point of the chain: not yet arrived, or already gone */
  TOW_FAULT_UNKNOWN_TANKER,
  TOW_FAULT_ID_TAKEN,
} TowFault;

/* Whether the pending disruptions can be applied in turn. If not, `which` (optional) is the first
 * that cannot. Readers and commands let no problem with a fault through. */
TowFault tow_problem_check_pending (const TowProblem *self, int *which);

/* News that came after the planned start. */
typedef enum
{
  TOW_NOTE_DID_NOT_START, /* a release change of a started job */
  TOW_NOTE_LEFT_STARTED,  /* a departure of a job in progress */
  TOW_NOTE_LEFT_FINISHED, /* a departure after its planned end */
  TOW_NOTE_BROKEN_OFF,    /* an outage cut a job in progress */
  TOW_NOTE_OVERRUN,       /* a started job grew over this one, which so did not start */
} TowNoteKind;

typedef struct
{
  TowNoteKind kind;
  TowName job;
  TowName tanker;
  TowTime start;
  double fuel; /* that the job was to take */
} TowNote;

/* The TowNotes that the disruption would give on the schedule as it stands: what the window asks
 * about first. The caller owns the array. */
GArray *tow_disruption_dup_notes (const TowDisruption *self, const TowProblem *problem);

/* Changes the jobs or tankers of an unshared problem, and its `now`; no slot changes. `unstarted`
 * has the ids of jobs that are known not to have started. Returns the index that the job has (for a
 * departure, had), or TOW_NONE for news of a tanker. */
int tow_disruption_apply (const TowDisruption *self, TowProblem *problem, GHashTable *unstarted);
