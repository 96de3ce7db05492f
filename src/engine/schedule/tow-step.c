#include "engine/schedule/tow-step.h"

#include <math.h>

/* The rules that a slot breaks whatever else is on the tanker. */
static TowViolation
check_alone (const TowStep *self, int job)
{
  const TowSlot slot = self->problem->slots[job];

  return tow_rules_check (self->rules, job, slot.tanker, (TowPrefix){ TOW_NONE, -TOW_NEVER },
                          slot.start);
}

/* Fixes the pin at `place` of the old rows, with as many of the jobs back to place `floor` as its
 * setup needs in order to follow `prefix`. If that cannot be, says why. */
static TowViolation
fix_pin (TowStep *self, int place, int floor, TowPrefix prefix, TowFuel *given)
{
  const int pin = self->rows.jobs[place];
  const TowSlot *old = self->problem->slots;
  const int tanker = old[pin].tanker;
  g_autoptr (GArray) chain = g_array_new (FALSE, FALSE, sizeof (int));
  TowFuel fuel = *given;
  int head = pin;

  while (!tow_rules_follows (self->rules, prefix, head, old[head].start))
    {
      int support = TOW_NONE;

      while (support == TOW_NONE && --place >= floor)
        {
          const int job = self->rows.jobs[place];

          if (self->states[job] == TOW_STATE_WAITING
              && tow_rules_follows (self->rules,
                                    tow_rules_behind (self->rules, job, self->problem->slots[job]),
                                    head, old[head].start))
            support = job;
        }
      if (support == TOW_NONE)
        return tow_rules_check (self->rules, pin, tanker, prefix, old[pin].start);
      head = support;
      g_array_append_val (chain, head);
    }

  g_array_append_val (chain, pin);
  for (guint i = 0; i < chain->len; i++)
    {
      const int job = g_array_index (chain, int, i);
      TowViolation shortage = tow_rules_check_fuel (self->rules, job, tanker, fuel,
                                                    tow_problem_get_end (self->problem, pin));

      shortage.job = self->problem->jobs[pin].id;
      if (shortage.breach != TOW_BREACH_NONE)
        return shortage;
      fuel += self->rules->offloads[job];
    }
  for (guint i = 0; i < chain->len; i++)
    {
      self->states[g_array_index (chain, int, i)] = TOW_STATE_FIXED;
      self->schedule->fixed[g_array_index (chain, int, i)] = TRUE;
    }
  *given = fuel;
  return (TowViolation){ TOW_BREACH_NONE };
}

static void
find_started (TowStep *self, int tanker, GHashTable *unstarted)
{
  const TowProblem *problem = self->problem;
  TowLine *line = &self->schedule->lines[tanker];

  for (int place = self->rows.first[tanker]; place < self->rows.first[tanker + 1]; place++)
    {
      const int job = self->rows.jobs[place];

      if (!tow_problem_has_started (problem, job)
          || (unstarted != NULL && g_hash_table_contains (unstarted, problem->jobs[job].id)))
        continue;
      self->states[job] = TOW_STATE_STARTED;
      self->schedule->slots[job] = problem->slots[job];
      line->base =
          tow_rules_append (self->rules, line->base, job, tanker, problem->slots[job].start);
      self->spent[tanker] += self->rules->offloads[job];
    }
}

/* Finds the slots that are invalid on their own, and the pins that hold. */
static void
classify_row (TowStep *self, int tanker)
{
  const TowProblem *problem = self->problem;
  const int first = self->rows.first[tanker];
  const int last = self->rows.first[tanker + 1];

  for (int place = first; place < last; place++)
    {
      const int job = self->rows.jobs[place];

      if (self->states[job] == TOW_STATE_STARTED)
        continue;
      self->schedule->fixed[job] = FALSE;
      self->causes[job] = check_alone (self, job);
      self->states[job] =
          self->causes[job].breach == TOW_BREACH_NONE ? TOW_STATE_WAITING : TOW_STATE_DISPLACED;
    }

  TowPrefix prefix = self->schedule->lines[tanker].base;
  TowFuel given = self->spent[tanker];
  for (int place = first, floor = first; place < last; place++)
    {
      const int job = self->rows.jobs[place];

      if (self->states[job] != TOW_STATE_WAITING || !tow_problem_is_held (problem, job)
          || self->yielding[job])
        continue;
      self->causes[job] = fix_pin (self, place, floor, prefix, &given);
      if (self->causes[job].breach != TOW_BREACH_NONE)
        self->states[job] = TOW_STATE_DISPLACED;
      else
        {
          prefix = tow_rules_behind (self->rules, job, self->problem->slots[job]);
          floor = place + 1;
        }
    }
}

static void
clear_row (TowSchedule *schedule, int tanker)
{
  while (schedule->lines[tanker].n > 0)
    tow_schedule_take (schedule, tanker, schedule->lines[tanker].n - 1);
}

/* `causes` (optional) learns why a job that was wanted could not stay. */
static void
keep_row (TowStep *self, int tanker, TowTime cut, int except, TowViolation *causes)
{
  const TowProblem *problem = self->problem;
  TowSchedule *schedule = self->schedule;
  TowLine *line = &schedule->lines[tanker];
  TowFuel reserved = 0; /* these two for the fixed jobs */
  TowTime reserved_until = -TOW_NEVER;

  clear_row (schedule, tanker);
  line->given = self->spent[tanker];
  for (int place = self->rows.first[tanker]; place < self->rows.first[tanker + 1]; place++)
    if (self->states[self->rows.jobs[place]] == TOW_STATE_FIXED)
      {
        reserved += self->rules->offloads[self->rows.jobs[place]];
        reserved_until = tow_problem_get_end (problem, self->rows.jobs[place]);
      }

  for (int place = self->rows.first[tanker]; place < self->rows.first[tanker + 1]; place++)
    {
      const int job = self->rows.jobs[place];
      const TowTime start = problem->slots[job].start;

      if (self->states[job] == TOW_STATE_FIXED)
        {
          while (!tow_rules_follows (self->rules, tow_schedule_prefix (schedule, tanker, line->n),
                                     job, start))
            {
              const int loser = line->jobs[line->n - 1];

              if (causes != NULL)
                causes[loser] = tow_rules_blame_held (self->rules, loser, job);
              tow_schedule_take (schedule, tanker, line->n - 1);
            }
          reserved -= self->rules->offloads[job];
          tow_schedule_put (schedule, job, tanker, line->n, start);
        }
      else if (self->states[job] == TOW_STATE_WAITING && job != except && start < cut)
        {
          const TowPrefix prefix = tow_schedule_prefix (schedule, tanker, line->n);
          const TowTime end = tow_problem_get_end (problem, job);
          const TowViolation cause =
              tow_rules_follows (self->rules, prefix, job, start)
                  ? tow_rules_check_fuel (self->rules, job, tanker, line->given + reserved,
                                          MAX (end, reserved_until))
                  : tow_rules_check (self->rules, job, tanker, prefix, start);

          if (cause.breach == TOW_BREACH_NONE)
            tow_schedule_put (schedule, job, tanker, line->n, start);
          else if (causes != NULL)
            causes[job] = cause;
        }
    }
}

void
tow_step_fix_row (TowStep *self, int tanker)
{
  classify_row (self, tanker);
  keep_row (self, tanker, -TOW_NEVER, TOW_NONE, NULL);
}

void
tow_step_survey (TowStep *self)
{
  const TowProblem *problem = self->problem;

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    clear_row (self->schedule, tanker);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      classify_row (self, tanker);
      keep_row (self, tanker, TOW_NEVER, TOW_NONE, self->causes);
    }

  self->intact = TRUE;
  for (int job = 0; job < problem->n_jobs; job++)
    self->intact &= self->causes[job].breach == TOW_BREACH_NONE;

  /* A job that is only in the subject's way is not displaced, as the subject is to be lifted. */
  if (self->subject != TOW_NONE && self->states[self->subject] == TOW_STATE_WAITING)
    keep_row (self, problem->slots[self->subject].tanker, TOW_NEVER, self->subject, NULL);
  self->first_invalid = TOW_NEVER;
  for (int job = 0; job < problem->n_jobs; job++)
    if (job != self->subject && self->causes[job].breach != TOW_BREACH_NONE
        && self->schedule->slots[job].tanker == TOW_NONE)
      self->first_invalid = MIN (self->first_invalid, problem->slots[job].start);
}

TowStep *
tow_step_new (const TowProblem *problem, GHashTable *unstarted, int subject)
{
  static const TowOptions defaults = TOW_OPTIONS_INIT;
  TowStep *self = g_new0 (TowStep, 1);

  self->problem = problem;
  self->rules = tow_rules_new (problem);
  self->rows = tow_rows_make (problem, problem->slots);
  self->schedule = tow_schedule_new (self->rules);
  self->states = g_new0 (guint8, problem->n_jobs + 1);
  self->yielding = g_new0 (guint8, problem->n_jobs + 1);
  self->causes = g_new0 (TowViolation, problem->n_jobs + 1);
  self->spent = g_new0 (TowFuel, problem->n_tankers + 1);
  self->vacated = TOW_NEVER;
  self->options = &defaults;
  self->share = 1;
  self->bound = self->unserved_bound = NAN;
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    find_started (self, tanker, unstarted);
  self->subject =
      subject != TOW_NONE && self->states[subject] != TOW_STATE_STARTED ? subject : TOW_NONE;
  tow_step_survey (self);
  return self;
}

void
tow_step_free (TowStep *self)
{
  tow_schedule_free (self->schedule);
  tow_rows_clear (&self->rows);
  tow_rules_free (self->rules);
  g_free (self->states);
  g_free (self->yielding);
  g_free (self->reserved);
  g_free (self->causes);
  g_free (self->spent);
  g_free (self);
}

void
tow_step_keep_rows (TowStep *self, const TowTime *cuts, int except)
{
  /* All rows first: a job may stand in another than its old one. */
  for (int tanker = 0; tanker < self->problem->n_tankers; tanker++)
    clear_row (self->schedule, tanker);
  for (int tanker = 0; tanker < self->problem->n_tankers; tanker++)
    keep_row (self, tanker, cuts[tanker], except, NULL);
}

void
tow_step_keep (TowStep *self, TowTime cut, int except)
{
  g_autofree TowTime *cuts = g_new0 (TowTime, self->problem->n_tankers + 1);

  for (int tanker = 0; tanker < self->problem->n_tankers; tanker++)
    cuts[tanker] = cut;
  tow_step_keep_rows (self, cuts, except);
}

GArray *
tow_step_dup_loose (const TowStep *self)
{
  GArray *loose = g_array_new (FALSE, FALSE, sizeof (int));

  for (int job = 0; job < self->problem->n_jobs; job++)
    if (self->schedule->slots[job].tanker == TOW_NONE)
      g_array_append_val (loose, job);
  return loose;
}

gboolean
tow_step_could_stay (const TowStep *self, int job)
{
  return self->states[job] != TOW_STATE_SLOTLESS
         && check_alone (self, job).breach == TOW_BREACH_NONE;
}

gboolean
tow_step_has_hope (const TowStep *self, int job)
{
  const TowProblem *problem = self->problem;

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      const TowVisit visit = tow_rules_visit (self->rules, job, tanker);
      const TowPrefix nothing = { TOW_NONE, -TOW_NEVER };

      if (visit.mismatch != TOW_BREACH_NONE)
        continue;

      const TowTime start = tow_rules_earliest (self->rules, job, tanker, nothing,
                                                self->schedule->lines[tanker].base.free);
      if (start != TOW_NEVER
          && tow_rules_has_fuel (self->rules, job, tanker, self->spent[tanker],
                                 start + visit.duration))
        return TRUE;
    }
  return FALSE;
}

TowMeasures
tow_step_measure (const TowStep *self, const TowSlot *slots)
{
  return tow_measures_make (self->problem, slots, self->problem->slots);
}

gboolean
tow_step_is_cancelled (const TowStep *self)
{
  return tow_options_is_cancelled (self->options);
}

void
tow_step_trace (const TowStep *self, TowTraceKind kind, int job, int tanker, TowTime time,
                double value)
{
  if (self->trace == NULL)
    return;

  const TowTrace line = { kind,
                          TOW_NONE,
                          job == TOW_NONE ? NULL : self->problem->jobs[job].id,
                          tanker == TOW_NONE ? NULL : self->problem->tankers[tanker].id,
                          time,
                          value };
  g_array_append_val (self->trace, line);
}
