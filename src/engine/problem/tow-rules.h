/* The one statement of the rules: where can this job start on this tanker, and if not, why? */
#pragma once

#include "engine/problem/tow-fuel.h"
#include "engine/problem/tow-problem.h"
#include "engine/schedule/tow-reason.h"

/* A problem's rules, prepared for quick answers. */
typedef struct
{
  const TowProblem *problem;
  gboolean has_setups;
  TowTime longest_setup;
  /* Jobs whose types no setup names share class 0; class `n_classes` is "no job before". */
  int *classes;
  int n_classes;
  TowTime *matrix;    /* by earlier class, then later; NULL if that would be too large */
  GHashTable *sparse; /* in its place */
  TowFuel *offloads;  /* by job */
  TowFuel *supplies;  /* by tanker */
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
  return tow_rules_class_setup (
      self, earlier == TOW_NONE ? self->n_classes : self->classes[earlier], self->classes[later]);
}

static inline TowPrefix
tow_rules_empty_prefix (const TowRules *self, int tanker)
{
  return (TowPrefix){ TOW_NONE, self->problem->tankers[tanker].from };
}

static inline TowPrefix
tow_rules_append (const TowRules *self, TowPrefix prefix, int job, TowTime start)
{
  return (TowPrefix){ job, MAX (prefix.free, start + self->problem->jobs[job].duration) };
}

/* Whether the tanker is free and set up for `job` by `start`. */
static inline gboolean
tow_rules_follows (const TowRules *self, TowPrefix prefix, int job, TowTime start)
{
  return start >= prefix.free + tow_rules_setup (self, prefix.job, job);
}

/* TOW_BREACH_SYSTEM, TOW_BREACH_NOT_ALLOWED, or TOW_BREACH_NONE if the two go together. */
TowBreach tow_rules_match (const TowJob *job, const TowTanker *tanker);

/* Whether a tanker that has promised `given` can fuel the job too. */
gboolean tow_rules_has_fuel (const TowRules *self, int job, int tanker, TowFuel given);

/* The first start from `from` on at which `duration` touches no outage, or TOW_NEVER. */
TowTime tow_rules_skip_outages (const TowTanker *tanker, TowTime from, TowTime duration);

/* The earliest start behind `prefix`, from `not_before` on, that breaks no rule of time; or
 * TOW_NEVER. Matching and fuel are not its concern. */
TowTime tow_rules_earliest (const TowRules *self, int job, int tanker, TowPrefix prefix,
                            TowTime not_before);

/* The first rule, fuel aside, that a waiting job would break in this slot behind `prefix`. */
TowViolation tow_rules_check (const TowRules *self, int job, int tanker, TowPrefix prefix,
                              TowTime start);
/* The same, as it would have been judged at another time than the problem's. */
TowViolation tow_rules_check_at (const TowRules *self, int job, int tanker, TowPrefix prefix,
                                 TowTime start, TowTime now);

/* The violation of a tanker that has promised `given` before it fuels the job, if any. */
TowViolation tow_rules_check_fuel (const TowRules *self, int job, int tanker, TowFuel given);

/* Every TowViolation of the problem's schedule, whose rows are given. The caller owns the array. */
GArray *tow_rules_validate (const TowRules *self, const TowRows *rows);
