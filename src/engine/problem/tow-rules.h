/* The one statement of the rules: where can this job start on this tanker, and if not, why? */
#pragma once

#include "engine/problem/tow-fuel.h"
#include "engine/problem/tow-gaps.h"
#include "engine/problem/tow-visit.h"

/* A problem's rules, prepared for quick answers. */
typedef struct
{
  const TowProblem *problem;
  gboolean has_setups;
  TowTime longest_setup;
  /* Jobs whose types no setup names share class 0; class `n_classes` is "no job before". */
  int *classes;
  int n_classes;
  TowTime *matrix;       /* by earlier class, then later; NULL if that would be too large */
  GHashTable *sparse;    /* in its place */
  double *losses;        /* by job: what it counts for if it goes unserved */
  TowFuel *offloads;     /* by job */
  TowFuel *supplies;     /* by tanker */
  TowFuel *burns;        /* by tanker: in a millisecond */
  TowGaps *gaps;         /* by tanker */
  int *next_refuellings; /* by job: the next of its flight, or TOW_NONE; NULL if no job has one */
} TowRules;

/* Where a tanker stands after some of its jobs. */
typedef struct
{
  int job;      /* the last of them, or TOW_NONE */
  TowTime free; /* their latest end, and not before the tanker's `from` */
} TowPrefix;

/* Borrows the problem, whose jobs, tankers and setups must not change until the caller frees the
 * rules. */
TowRules *tow_rules_new (const TowProblem *problem);
void tow_rules_free (TowRules *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowRules, tow_rules_free)

TowTime tow_rules_class_setup (const TowRules *self, int earlier, int later);

/* The setup before job `later`; `earlier` is TOW_NONE for a tanker's first job. */
static inline TowTime
tow_rules_setup (const TowRules *self, int earlier, int later)
{
  if (!self->has_setups)
    return 0;

  const int before = earlier == TOW_NONE ? self->n_classes : self->classes[earlier];
  return self->matrix != NULL
             ? self->matrix[(gsize) before * self->n_classes + self->classes[later]]
             : tow_rules_class_setup (self, before, self->classes[later]);
}

static inline TowPrefix
tow_rules_empty_prefix (const TowRules *self, int tanker)
{
  return (TowPrefix){ TOW_NONE, self->problem->tankers[tanker].from };
}

/* When the job must be back for its flight's next refuelling, or TOW_NEVER. */
static inline TowTime
tow_rules_next_release (const TowRules *self, int job)
{
  return self->next_refuellings == NULL || self->next_refuellings[job] == TOW_NONE
             ? TOW_NEVER
             : self->problem->jobs[self->next_refuellings[job]].release;
}

/* `tanker` may be TOW_NONE. */
static inline TowVisit
tow_rules_visit (const TowRules *self, int job, int tanker)
{
  const TowTime next = tow_rules_next_release (self, job);
  TowVisit visit = tow_problem_visit (self->problem, job, tanker);

  if (next != TOW_NEVER)
    visit.deadline = MIN (visit.deadline, next - visit.transit);
  return visit;
}

/* The row behind a job in a slot, whatever came before. */
static inline TowPrefix
tow_rules_behind (const TowRules *self, int job, TowSlot slot)
{
  return (TowPrefix){ job, tow_problem_end_in (self->problem, job, slot) };
}

static inline TowPrefix
tow_rules_append (const TowRules *self, TowPrefix prefix, int job, int tanker, TowTime start)
{
  const TowTime end = start + tow_rules_visit (self, job, tanker).duration;

  return (TowPrefix){ job, MAX (prefix.free, end) };
}

/* Whether the tanker is free and set up for `job` by `start`. */
static inline gboolean
tow_rules_follows (const TowRules *self, TowPrefix prefix, int job, TowTime start)
{
  return start >= prefix.free + tow_rules_setup (self, prefix.job, job);
}

/* Whether a tanker that has promised `given` can fuel the job too, and work until `end`. */
gboolean tow_rules_has_fuel (const TowRules *self, int job, int tanker, TowFuel given, TowTime end);
/* The latest `end` for which its burn allows that, or TOW_NEVER. */
TowTime tow_rules_dry_time (const TowRules *self, int job, int tanker, TowFuel given);

/* The one timing of a job behind a row: its first start from `not_before` on at which it is there,
 * the tanker is set up, and no outage is in the way. TOW_NEVER behind an outage without end. */
TowTime tow_rules_first_start (const TowRules *self, int job, int tanker, TowPrefix prefix,
                               TowTime not_before);

/* The same, but TOW_NEVER if it would then end too late. Matching and fuel are not its concern. */
TowTime tow_rules_earliest (const TowRules *self, int job, int tanker, TowPrefix prefix,
                            TowTime not_before);

/* The first rule, fuel aside, that a waiting job would break in this slot behind `prefix`. */
TowViolation tow_rules_check (const TowRules *self, int job, int tanker, TowPrefix prefix,
                              TowTime start);
/* The same, as it would have been judged at another time than the problem's. */
TowViolation tow_rules_check_at (const TowRules *self, int job, int tanker, TowPrefix prefix,
                                 TowTime start, TowTime now);

/* The violation where tow_rules_has_fuel() is FALSE. */
TowViolation tow_rules_check_fuel (const TowRules *self, int job, int tanker, TowFuel given,
                                   TowTime end);

/* That of a job which is in the way of one that is held. */
TowViolation tow_rules_blame_held (const TowRules *self, int job, int held);

/* Every TowViolation of the problem's schedule, whose rows are given. The caller owns the array. */
GArray *tow_rules_validate (const TowRules *self, const TowRows *rows);
