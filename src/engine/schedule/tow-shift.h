/* Putting a job into a line, and delaying those behind it as far as it must. */
#pragma once

#include "engine/schedule/tow-schedule.h"

typedef struct
{
  int job;
  TowTime start; /* TOW_NEVER: it loses its slot */
} TowEntry;

/* What is asked. */
typedef struct
{
  int job;
  int tanker;
  int place;
  TowTime not_before;
  /* Jobs lighter than this may lose their slots: the first `skip` behind the place, and any that
   * have no valid later start. */
  double drop_below;
  int skip;
} TowTrial;

/* What it would do. */
typedef struct
{
  TowTrial trial;
  TowTime start;
  double cost; /* weighted tardiness added, in weight × milliseconds */
  int moved;   /* jobs that leave their old slots */
  double dropped_weight;
  int end; /* the places from the trial's up to this one are affected */
} TowShift;

/* Works the trial out, without changing the schedule; the tanker must admit the job. FALSE if it
 * breaks a rule, or is worse than `rival` (optional) by cost and then moved. */
gboolean tow_shift_try (TowSchedule *schedule, const TowTrial *trial, const TowShift *rival,
                        TowShift *shift);

/* Carries out a trial that worked. Jobs that lose their slots are added to `dropped` (int), which
 * may be NULL if there can be none. */
void tow_shift_apply (TowSchedule *schedule, const TowTrial *trial, GArray *dropped);

/* The best place for a job that is not on the schedule, among all that cost no job its slot: by
 * cost, moved, start, tanker and place. FALSE if there is none. */
gboolean tow_shift_find_best (TowSchedule *schedule, int job, TowShift *best);

/* Puts the job in that place, if there is one. */
gboolean tow_shift_insert (TowSchedule *schedule, int job);
