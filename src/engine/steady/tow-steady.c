#include "engine/steady/tow-steady.h"

#include "engine/evaluation/tow-encoding.h"
#include "engine/steady/tow-exposure.h"
#include "engine/steady/tow-variation.h"
#include "engine/util/tow-parallel.h"

/* Work is counted in stops that are judged. A plan gets so much for each job, up to a limit. */
#define WORK_FOR_A_JOB 4e5
#define MOST_WORK 6e7
#define WORK_FOR_A_MOVE 2e4
#define MOST_WORK_FOR_A_TIE 2e6
#define WORK_OF_A_DRAW 6
/* Between two looks at the clock and the temperature. */
#define BATCH 256
#define CHAINS 2
/* The temperature begins at this share of a call's price, and falls to exp(−COOLING) of that. */
#define HEAT 0.25
#define COOLING 4.5
/* A receiver's minute of waiting costs this share of a call, so that none waits for next to
 * nothing.
 */
#define WAITING 0.001
/* It counts for more in a repair, where the crew is on its way. */
#define WAITING_IN_FLIGHT 0.008

typedef struct
{
  const TowStep *step;
  const TowExposure *exposure;
  const TowRoster *start;
  double call_price; /* weight × milliseconds, as all costs here */
  double move_price;
  double budget;
  GArray *subjects; /* int: the jobs to vary most */
  TowRoster *bests[CHAINS];
  double values[CHAINS]; /* what each expects */
} Task;

typedef struct
{
  Task *task;
  int index;
  TowRoster *roster;
  TowRisk *risks; /* by machine */
  TowVariation variation;
  TowRandom random;
  TowTerms limits; /* those of the start */
  double firmness; /* how much more a certain cost counts than an expected one */
  double work;
} Chain;

static double
get_certain (const Task *task, const TowTerms *terms)
{
  return terms->tardiness + task->move_price * terms->moved;
}

static double
get_value (const Task *task, const TowRisk *risk, double firmness)
{
  const double waiting = task->exposure->is_repair ? WAITING_IN_FLIGHT : WAITING;

  return firmness * get_certain (task, &risk->terms) + risk->tardiness
         + task->call_price * (risk->calls + waiting * risk->waiting / TOW_MINUTE);
}

/* FALSE if the roster breaks a rule. */
static gboolean
load (Chain *self, const TowRoster *roster)
{
  tow_roster_assign (self->roster, roster);
  for (int machine = 0; machine < roster->instance->n_machines; machine++)
    if (!tow_exposure_judge (self->task->exposure, machine, &self->roster->routes[machine],
                             &self->risks[machine]))
      return FALSE;
  return TRUE;
}

static TowTerms
add_terms (const Chain *self)
{
  TowTerms terms = { .moved = self->roster->instance->n_old };

  for (int machine = 0; machine < self->roster->instance->n_machines; machine++)
    terms = tow_terms_add (terms, 1, self->risks[machine].terms);
  return terms;
}

/* Keeps the roster if it is the chain's best so far and, in a repair, no worse than the start. */
static void
offer (Chain *self)
{
  Task *task = self->task;
  const TowInstance *instance = self->roster->instance;
  const TowTerms terms = add_terms (self);
  double value = 0;

  for (int machine = 0; machine < instance->n_machines; machine++)
    value += get_value (task, &self->risks[machine], 1);
  self->work += instance->n_machines / 4.0;
  if (value >= task->values[self->index]
      || (task->exposure->is_repair
          && (terms.moved > self->limits.moved
              || tow_order_sums (get_certain (task, &terms), get_certain (task, &self->limits))
                     > 0)))
    return;
  task->values[self->index] = value;
  tow_roster_assign (task->bests[self->index], self->roster);
  self->work += instance->n_ops / 8.0;
}

/* In a repair, a job that has been moved or, now and then, a neighbour of one. */
static int
draw_subject (Chain *self)
{
  const GArray *subjects = self->task->subjects;
  const int op = g_array_index (subjects, int, tow_random_below (&self->random, subjects->len));

  if (!self->task->exposure->is_repair || tow_random_below (&self->random, 4) > 0)
    return op;

  const TowRoute *route = &self->roster->routes[self->roster->machines[op]];
  const int place = tow_route_find (route, op) + tow_random_between (&self->random, -2, 2);
  return route->stops[CLAMP (place, 0, route->n - 1)].op;
}

/* Returns whether a variation was taken. */
static gboolean
vary (Chain *self, double temperature)
{
  const Task *task = self->task;
  TowVariation *variation = &self->variation;
  TowRisk risks[G_N_ELEMENTS (variation->routes)];
  double rise = 0;

  self->work += WORK_OF_A_DRAW;
  if (!tow_variation_draw (variation, self->roster, draw_subject (self), task->exposure->is_repair,
                           &self->random))
    return FALSE;
  for (int i = 0; i < variation->n; i++)
    {
      const int machine = variation->machines[i];

      self->work += variation->routes[i].n;
      if (!tow_exposure_judge (task->exposure, machine, &variation->routes[i], &risks[i]))
        return FALSE;
      rise += get_value (task, &risks[i], self->firmness)
              - get_value (task, &self->risks[machine], self->firmness);
    }
  if (rise > 0 && rise > temperature * tow_random_exponential (&self->random))
    return FALSE;
  for (int i = 0; i < variation->n; i++)
    {
      tow_roster_set_route (self->roster, variation->machines[i], &variation->routes[i]);
      self->risks[variation->machines[i]] = risks[i];
    }
  return TRUE;
}

static void
anneal (Chain *self, double budget, double heat)
{
  const Task *task = self->task;
  const TowStep *step = task->step;
  const TowOptions *options = step->options;
  const gboolean is_repair = task->exposure->is_repair;
  double progress = 0;

  for (self->work = 0; progress < 1 && !tow_step_is_cancelled (step);)
    {
      const double temperature =
          heat * task->call_price * tow_exposure_decay (task->exposure, COOLING * progress);

      for (int i = 0; i < BATCH; i++)
        if (vary (self, temperature) && is_repair)
          offer (self);
      if (!is_repair)
        offer (self);
      progress = self->work / budget;
      if (is_repair)
        continue;
      /* With too few threads the chains run in turn, and each has its part of the time. */
      const int turns = tow_parallel_count (options->threads) < CHAINS ? CHAINS : 1;
      const int turn = self->index % turns;
      if (options->time_limit > 0)
        progress = MAX (tow_step_get_time_used (step) * turns - turn, 0);
      if (options->progress != NULL && self->index == turn)
        options->progress (step->done + step->share * (turn + MIN (progress, 1)) / turns, NULL,
                           options->data);
    }
}

static void
run_chain (int index, gpointer data)
{
  Task *task = data;
  g_autoptr (TowRoster) roster = tow_roster_copy (task->start);
  g_autofree TowRisk *risks = g_new0 (TowRisk, roster->instance->n_machines + 1);
  Chain chain = { task, index, roster, risks,
                  .random = tow_random_make (task->step->options->seed, index) };

  if (!load (&chain, task->start))
    return;
  chain.limits = add_terms (&chain);
  offer (&chain);
  chain.firmness = 1;
  if (task->exposure->is_repair)
    {
      /* Repairs of equal cost may lie apart, so the first half may pass through dearer ones. */
      chain.firmness = 2;
      anneal (&chain, task->budget / 2, 4 * HEAT);
      load (&chain, task->bests[index]);
      chain.firmness = 1e4;
      anneal (&chain, task->budget / 2, HEAT / 4);
    }
  else
    anneal (&chain, task->budget, HEAT);
  for (gsize i = 0; i < G_N_ELEMENTS (chain.variation.routes); i++)
    g_free (chain.variation.routes[i].stops);
}

static GArray *
dup_subjects (const TowStep *step, const TowRoster *roster, gboolean is_repair)
{
  GArray *subjects = g_array_new (FALSE, FALSE, sizeof (int));

  for (int op = 0; op < roster->instance->n_ops; op++)
    {
      const int job = roster->instance->ops[op].job;

      if (roster->machines[op] != TOW_NONE && !roster->instance->ops[op].fixed
          && !(is_repair && tow_slot_equal (step->schedule->slots[job], step->problem->slots[job])))
        g_array_append_val (subjects, op);
    }
  return subjects;
}

static void
steady (TowStep *step, double call_price, gboolean is_repair)
{
  if (!tow_instance_fits (step))
    return;

  g_autoptr (TowInstance) instance = tow_instance_new (step);
  g_autoptr (TowRoster) start = tow_roster_new (instance, step->schedule->slots);
  g_autofree TowExposure *exposure = tow_exposure_new (instance, is_repair);
  g_autoptr (GArray) subjects = dup_subjects (step, start, is_repair);
  const int n_chains = is_repair ? 1 : CHAINS;
  /* Where calls are free, they still break ties. */
  Task task = { step,
                exposure,
                start,
                MAX (call_price, instance->mean_weight / 100) * TOW_MINUTE,
                is_repair ? step->call_price * TOW_MINUTE : 0,
                is_repair ? MIN (subjects->len * WORK_FOR_A_MOVE, MOST_WORK_FOR_A_TIE)
                          : MIN (subjects->len * WORK_FOR_A_JOB, MOST_WORK) * step->options->effort,
                subjects };
  int best = 0;

  if (subjects->len == 0)
    return;
  for (int i = 0; i < n_chains; i++)
    {
      task.bests[i] = tow_roster_copy (start);
      task.values[i] = INFINITY;
    }
  tow_parallel_for (n_chains, step->options->threads, run_chain, &task);
  for (int i = 1; i < n_chains; i++)
    best = task.values[i] < task.values[best] ? i : best;
  tow_roster_write (task.bests[best], step->schedule);
  tow_fill_gaps (step);
  for (int i = 0; i < n_chains; i++)
    tow_roster_free (task.bests[i]);
}

void
tow_steady_plan (TowStep *step, double call_price)
{
  steady (step, call_price, FALSE);
}

void
tow_steady_break_tie (TowStep *step)
{
  steady (step,
          step->call_price > 0 ? step->call_price : tow_problem_get_call_price (step->problem),
          TRUE);
}
