#include "support/brute-force.h"

#include "engine/schedule/tow-step.h"

typedef struct
{
  const TowStep *step;
  TowSlot *slots;
  BruteForce outcome;
} Brute;

static void
note_schedule (Brute *self)
{
  const TowMeasures measures = tow_step_measure (self->step, self->slots);

  for (int job = 0; job < self->step->problem->n_jobs; job++)
    if (self->step->states[job] == TOW_STATE_FIXED && tow_problem_is_held (self->step->problem, job)
        && !tow_slot_equal (self->slots[job], self->step->problem->slots[job]))
      return;
  if (!self->outcome.found[measures.moved]
      || tow_measures_compare (&measures, &self->outcome.best[measures.moved]) < 0)
    self->outcome.best[measures.moved] = measures;
  self->outcome.found[measures.moved] = TRUE;
}

static void
enumerate (Brute *self, int tanker, TowPrefix prefix, TowFuel given)
{
  const TowStep *step = self->step;
  const TowProblem *problem = step->problem;

  if (tanker + 1 == problem->n_tankers)
    note_schedule (self);
  else
    enumerate (self, tanker + 1, step->schedule->lines[tanker + 1].base, step->spent[tanker + 1]);
  for (int job = 0; job < problem->n_jobs; job++)
    {
      const TowTime starts[] = { tow_rules_earliest (step->rules, job, tanker, prefix, -TOW_NEVER),
                                 problem->slots[job].tanker == tanker ? problem->slots[job].start
                                                                      : TOW_NEVER };

      for (int i = 0; i < 2 && self->slots[job].tanker == TOW_NONE; i++)
        if (starts[i] != TOW_NEVER
            && tow_rules_check (step->rules, job, tanker, prefix, starts[i]).breach
                   == TOW_BREACH_NONE
            && tow_rules_check_fuel (
                   step->rules, job, tanker, given,
                   tow_rules_append (step->rules, prefix, job, tanker, starts[i]).free)
                       .breach
                   == TOW_BREACH_NONE)
          {
            self->slots[job] = (TowSlot){ starts[i], tanker, FALSE };
            enumerate (self, tanker, tow_rules_append (step->rules, prefix, job, tanker, starts[i]),
                       given + step->rules->offloads[job]);
            self->slots[job] = TOW_NO_SLOT;
          }
    }
}

static void
run_brute (TowStep *step, gpointer data)
{
  Brute *self = data;
  g_autofree TowSlot *slots = g_new0 (TowSlot, step->problem->n_jobs + 1);

  for (int job = 0; job < step->problem->n_jobs; job++)
    slots[job] = step->states[job] == TOW_STATE_STARTED ? step->problem->slots[job] : TOW_NO_SLOT;
  *self = (Brute){ step, slots, .outcome.has_yielded = step->has_yielded };
  enumerate (self, 0, step->schedule->lines[0].base, step->spent[0]);
  self->slots = NULL;
}

BruteForce
brute_force (const TowProblem *problem)
{
  Brute brute = { NULL };

  tow_run_visit_next (problem, NULL, run_brute, &brute);
  return brute.outcome;
}

TowMeasures
brute_force_best (const BruteForce *self, int max_moved, double price)
{
  TowMeasures best = { G_MAXDOUBLE, G_MAXDOUBLE };

  for (int moved = 0; moved <= (max_moved < 0 ? BRUTE_MOST_MOVED : max_moved); moved++)
    {
      TowMeasures priced = self->best[moved];

      priced.weighted_tardiness += price * moved;
      if (self->found[moved] && tow_measures_compare (&priced, &best) < 0)
        best = priced;
    }
  return best;
}
