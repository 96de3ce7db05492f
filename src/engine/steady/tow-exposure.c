#include "engine/steady/tow-exposure.h"

/* exp(−1 / 128). */
#define DECAY_STEP 0.9922179382602435

/* Of the receivers that miss their start, the share that a repair keeps in the row; and of the jobs
 * that those push, the share that push the next. */
#define STAYS 0.7
#define PUSHES_ON 0.5
/* The calls to others that a missed start makes wherever the gaps are. */
#define ELSEWHERE 0.3
/* Repairs spare the jobs that a push would make late, so only this share of that is met. */
#define LATENESS_MET 0.15
/* A receiver that is later than about so many durations lands elsewhere, and pushes no neighbour.
 */
#define JUMP 2
/* An emergency's wait counts so many times an ordinary one, so that it is never made a buffer. */
#define URGENT 1e6

TowExposure *
tow_exposure_new (const TowInstance *instance, gboolean is_repair)
{
  const TowProblem *problem = instance->rules->problem;
  const TowDelays delays = tow_settings_get_delays (&problem->settings, NULL);
  const double delay = (double) MAX (delays.minutes, 1);
  TowExposure *self = g_new (TowExposure, 1);

  *self = (TowExposure){ instance,
                         is_repair,
                         delays.late,
                         delay,
                         1 / (1 / delay + 1 / (JUMP * MAX (instance->mean_duration, 1))),
                         (double) (problem->now + (is_repair ? delays.warning : 0)),
                         { 1 } };
  for (int i = 1; i < TOW_DECAY_STEPS - 1; i++)
    self->decay[i] = self->decay[i - 1] * DECAY_STEP;
  return self;
}

/* One that has just reported a delay, or whose time for that has passed, is taken at its word. */
static inline gboolean
may_run_late (const TowExposure *self, const TowOperation *op)
{
  const TowProblem *problem = self->instance->rules->problem;
  const TowTime release = problem->jobs[op->job].release;
  const TowSlot old = problem->slots[op->job];

  return (double) release >= self->open_from
         && !(self->is_repair && old.tanker != TOW_NONE && old.start < release);
}

gboolean
tow_exposure_judge (const TowExposure *self, int index, TowRoute *route, TowRisk *risk)
{
  const TowInstance *instance = self->instance;
  const TowMachine *machine = &instance->machines[index];
  const double by_delay = 1 / self->delay;
  const double by_reach = 1 / self->reach;
  TowTally tally = tow_tally_begin (machine);
  TowRisk sum = { 0 };
  double push = 0; /* the chance that the job before ends late */

  for (TowStop *stop = route->stops; stop < route->stops + route->n; stop++)
    {
      const TowOperation *op = &machine->ops[stop->op];
      const double free =
          tally.end + tow_instance_setup (instance, tally.setup_class, op->setup_class);

      tow_evaluate_job (instance, machine, &tally, op, tow_max (stop->start, op->release));
      if (!op->allowed[index] || tally.end > op->deadline)
        return FALSE;
      stop->start = tally.end - op->duration;

      const double wait = stop->start - op->release;
      const double late = may_run_late (self, op) ? self->late : 0;
      const double misses = late * tow_exposure_decay (self, wait * by_delay);
      const double pushed = push * tow_exposure_decay (self, (stop->start - free) * by_reach);
      const double to_spare = op->due - tally.end;

      sum.waiting += instance->rules->problem->jobs[op->job].emergency ? URGENT * wait : wait;
      sum.calls += (1 + ELSEWHERE) * misses + pushed * (1 - misses);
      sum.tardiness += op->weight * LATENESS_MET * self->reach * pushed
                       * tow_exposure_decay (self, tow_max (to_spare, 0) * by_reach);
      /* A receiver's due time shifts with its ready time, which excuses some of a wait. */
      if (to_spare < 0)
        sum.tardiness -= op->weight * late * self->delay
                         * (1 - tow_exposure_decay (self, tow_min (-to_spare, wait) * by_delay));
      push = STAYS * misses + PUSHES_ON * pushed;
    }
  sum.terms = tally.terms;
  *risk = sum;
  return tally.end <= machine->sink.deadline
         && tow_evaluate_end (instance, machine, &tally).violations == 0;
}

TowExpectation
tow_expect (const TowProblem *problem)
{
  const TowExpectation unknown = { NAN, NAN };
  g_autoptr (TowStep) step = tow_step_new (problem, NULL, TOW_NONE);

  if (!step->intact || !tow_instance_fits (step))
    return unknown;

  g_autoptr (TowInstance) instance = tow_instance_new (step);
  g_autoptr (TowRoster) roster = tow_roster_new (instance, problem->slots);
  g_autofree TowExposure *exposure = tow_exposure_new (instance, FALSE);
  TowExpectation sum = { 0, instance->outside.tardiness / TOW_MINUTE };
  for (int machine = 0; machine < instance->n_machines; machine++)
    {
      TowRisk risk;

      if (!tow_exposure_judge (exposure, machine, &roster->routes[machine], &risk))
        return unknown;
      sum.calls += risk.calls;
      sum.weighted_tardiness += (risk.terms.tardiness + risk.tardiness) / TOW_MINUTE;
    }
  return sum;
}
