/* The schedule that a method works on. It is valid after every operation. */
#pragma once

#include "engine/problem/tow-rules.h"

/* A tanker's waiting jobs, by start. A "place" is an index into them, or their number. */
typedef struct
{
  int *jobs;
  int n;
  int capacity;
  TowPrefix base; /* after the started jobs */
  TowFuel given;  /* fuel, to started and waiting jobs */

  /* By place; see tow_schedule_update_limits(). */
  TowTime *latest; /* no delay past this start can work */
  int *to_fixed;   /* how many places on the next fixed job is, or TOW_NONE */
  int stale_from;  /* the places that have changed since; none if this is above the next */
  int stale_to;
} TowLine;

typedef struct
{
  const TowRules *rules;
  const TowProblem *problem; /* its slots are the old ones */
  TowLine *lines;
  /* One for each job. */
  TowSlot *slots;
  gboolean *fixed; /* waiting, but not to be moved: a pin, or a job that a pin's setup needs */
  GArray *journal; /* private */
} TowSchedule;

/* An empty schedule that borrows the rules. The caller frees it. */
TowSchedule *tow_schedule_new (const TowRules *rules);
void tow_schedule_free (TowSchedule *self);

static inline TowPrefix
tow_schedule_prefix (const TowSchedule *self, int tanker, int place)
{
  const TowLine *line = &self->lines[tanker];

  if (place == 0)
    return line->base;

  const int job = line->jobs[place - 1];
  return tow_rules_append (self->rules, line->base, job, tanker, self->slots[job].start);
}

/* When the tanker has done all its jobs. */
static inline TowTime
tow_schedule_get_end (const TowSchedule *self, int tanker)
{
  return tow_schedule_prefix (self, tanker, self->lines[tanker].n).free;
}

/* Whether a job that is not on the schedule may go to this tanker, time aside. */
gboolean tow_schedule_admits (const TowSchedule *self, int job, int tanker);
/* The place behind the jobs that start before `time`. */
int tow_schedule_place_at (const TowSchedule *self, int tanker, TowTime time);
/* The first place in which the job could start as early as it is ready, without a setup. */
int tow_schedule_first_place (const TowSchedule *self, int job, int tanker);

/* The earliest start, from `not_before` on, in the first gap from `*place` on that fits with both
 * setups; `*place` becomes that gap. TOW_NEVER if there is none. */
TowTime tow_schedule_find_gap (const TowSchedule *self, int job, int tanker, int *place,
                               TowTime not_before);

/* The caller has made sure that the job fits there. */
void tow_schedule_put (TowSchedule *self, int job, int tanker, int place, TowTime start);
/* Whether the job at `place` can go without the next one losing its setup. */
gboolean tow_schedule_can_take (const TowSchedule *self, int tanker, int place);
void tow_schedule_take (TowSchedule *self, int tanker, int place);
/* To be called before these places, both included, are changed in place under a journal or
 * reordered. */
void tow_schedule_touch (TowSchedule *self, int tanker, int from, int to);
/* Brings a line's `latest` and `to_fixed` up to date. */
void tow_schedule_update_limits (TowSchedule *self, int tanker);

/* In a line whose limits are up to date, the first place from this one on whose job is fixed, or
 * else `n`. */
static inline int
tow_line_next_fixed (const TowLine *line, int place)
{
  return place < line->n && line->to_fixed[place] != TOW_NONE ? place + line->to_fixed[place]
                                                              : line->n;
}

/* The changes from begin to end are undone unless `keep` is set. */
void tow_schedule_begin (TowSchedule *self);
void tow_schedule_end (TowSchedule *self, gboolean keep);
