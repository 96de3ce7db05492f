#include "engine/fleet/tow-packing-private.h"
#include <string.h>

/* Temperatures, in units of a usual job: while jobs are to be served, and at the start of the
 * search for less tardiness. */
#define SERVING_HEAT 0.05
#define IMPROVING_HEAT 0.25
/* What a job's penalty gains in each move that leaves it unserved, so that the awkward ones get
 * their places first. */
#define IMPATIENCE 0.002

gboolean
tow_machine_is_committed (const TowInstance *instance, int machine)
{
  const TowProblem *problem = instance->rules->problem;

  for (int op = 0; op < instance->n_ops; op++)
    if (instance->ops[op].fixed && instance->ops[op].old_tanker == machine)
      return TRUE;
  for (int job = 0; job < problem->n_jobs; job++)
    if (problem->slots[job].tanker == machine && tow_problem_has_started (problem, job))
      return TRUE;
  return FALSE;
}

static TowLayout
layout_copy (const TowLayout *other)
{
  const gsize n = other->roster->instance->n_machines + 1;

  return (TowLayout){ tow_roster_copy (other->roster),
                      g_memdup2 (other->loads, n * sizeof (TowLoad)) };
}

static void
layout_assign (TowLayout *self, const TowLayout *other)
{
  tow_roster_assign (self->roster, other->roster);
  memcpy (self->loads, other->loads, self->roster->instance->n_machines * sizeof (TowLoad));
}

static void
layout_clear (TowLayout *self)
{
  tow_roster_free (self->roster);
  g_free (self->loads);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TowLayout, layout_clear)

/* Takes `now` and `committed`. */
static TowPacking *
make (TowLayout now, guint8 *committed, const TowOptions *options, guint64 stream)
{
  const TowInstance *instance = now.roster->instance;
  TowPacking *self = g_new (TowPacking, 1);

  *self = (TowPacking){ instance,
                        options,
                        now,
                        layout_copy (&now),
                        g_new0 (guint8, instance->n_machines + 1),
                        committed,
                        .loose = g_array_new (FALSE, FALSE, sizeof (int)),
                        .keys = g_new0 (double, instance->n_ops + 1),
                        .random = tow_random_make (options->seed, stream) };
  return self;
}

TowPacking *
tow_packing_new (const TowRoster *roster, const TowOptions *options)
{
  const int n = roster->instance->n_machines;
  TowPacking *self = make ((TowLayout){ tow_roster_copy (roster), g_new0 (TowLoad, n + 1) },
                           g_new0 (guint8, n + 1), options, 0);

  for (int machine = 0; machine < n; machine++)
    {
      self->committed[machine] = tow_machine_is_committed (roster->instance, machine);
      self->now.loads[machine].flies = self->committed[machine] || roster->routes[machine].n > 0;
      tow_packing_retime (self, machine);
    }
  return self;
}

TowPacking *
tow_packing_copy (const TowPacking *self, guint64 stream)
{
  return make (layout_copy (&self->now),
               g_memdup2 (self->committed, self->instance->n_machines + 1), self->options, stream);
}

void
tow_packing_free (TowPacking *self)
{
  layout_clear (&self->now);
  layout_clear (&self->kept);
  g_free (self->touched);
  g_free (self->committed);
  g_array_unref (self->loose);
  g_free (self->keys);
  g_free (self);
}

const TowRoster *
tow_packing_get_roster (const TowPacking *self)
{
  return self->now.roster;
}

TowScore
tow_packing_get_score (const TowPacking *self)
{
  TowScore score = { 0 };

  for (int machine = 0; machine < self->instance->n_machines; machine++)
    score.terms.tardiness += self->now.loads[machine].tally.terms.tardiness;
  for (int op = 0; op < self->instance->n_ops; op++)
    if (self->now.roster->machines[op] == TOW_NONE)
      tow_evaluate_unserved (&score.terms, &self->instance->ops[op]);
  return score;
}

int
tow_packing_count_used (const TowPacking *self)
{
  int n = 0;

  for (int machine = 0; machine < self->instance->n_machines; machine++)
    n += self->committed[machine] || self->now.roster->routes[machine].n > 0;
  return n;
}

void
tow_packing_set_flying (TowPacking *self, const guint8 *flies)
{
  for (int machine = 0; machine < self->instance->n_machines; machine++)
    if (flies[machine] || self->committed[machine])
      self->now.loads[machine].flies = TRUE;
    else
      tow_packing_ground (self, machine);
}

gboolean
tow_packing_drop_one (TowPacking *self)
{
  const TowRoute *routes = self->now.roster->routes;
  int idlest = TOW_NONE;

  for (int machine = 0; machine < self->instance->n_machines; machine++)
    if (!self->committed[machine] && routes[machine].n == 0)
      tow_packing_ground (self, machine);
    else if (!self->committed[machine]
             && (idlest == TOW_NONE || routes[machine].n < routes[idlest].n))
      idlest = machine;
  if (idlest != TOW_NONE)
    tow_packing_ground (self, idlest);
  return idlest != TOW_NONE;
}

/* The tardiness that a machine would save if it could take each job at its best. */
static double
find_promise (const TowPacking *self, const TowMachine *machine)
{
  double saved = 0;

  for (int other = 0; other < self->instance->n_machines; other++)
    for (int i = 0; i < self->now.roster->routes[other].n; i++)
      {
        const TowStop stop = self->now.roster->routes[other].stops[i];
        const TowOperation *here = &machine->ops[stop.op];
        const TowOperation *there = &self->instance->machines[other].ops[stop.op];
        const TowRange window = tow_evaluate_window (machine, here, -TOW_NEVER);

        if (window.from <= window.until)
          saved +=
              tow_max (tow_operation_tardiness (there, stop.start + there->duration)
                           - tow_operation_tardiness (here, (double) window.from + here->duration),
                       0);
      }
  return saved;
}

void
tow_packing_grow (TowPacking *self, int n)
{
  const TowInstance *instance = self->instance;

  for (int machine = 0; machine < instance->n_machines; machine++)
    {
      self->now.loads[machine].flies &=
          self->committed[machine] || self->now.roster->routes[machine].n > 0;
      n -= self->now.loads[machine].flies;
    }
  for (; n > 0; n--)
    {
      double most = -1;
      int best = TOW_NONE;

      for (int machine = 0; machine < instance->n_machines; machine++)
        {
          const double promise = self->now.loads[machine].flies
                                     ? -1
                                     : find_promise (self, &instance->machines[machine]);

          best = promise > most ? machine : best;
          most = tow_max (promise, most);
        }
      if (best != TOW_NONE)
        self->now.loads[best].flies = TRUE;
    }
}

/* Makes the touched routes of one layout those of the other. */
static void
settle (TowPacking *self, TowLayout *to, const TowLayout *from)
{
  const TowInstance *instance = self->instance;

  for (int machine = 0; machine < instance->n_machines; machine++)
    if (self->touched[machine])
      {
        tow_route_assign (&to->roster->routes[machine], &from->roster->routes[machine]);
        to->loads[machine] = from->loads[machine];
        self->touched[machine] = FALSE;
      }
  memcpy (to->roster->machines, from->roster->machines, instance->n_ops * sizeof (int));
  self->work += instance->n_ops / 4.0 + instance->n_machines / 4.0;
}

/* Of the routes, and of the unserved jobs at their penalties. */
static double
get_value (const TowPacking *self, const double *penalties)
{
  double value = 0;

  for (int machine = 0; machine < self->instance->n_machines; machine++)
    if (self->now.roster->routes[machine].n > 0)
      value += tow_packing_get_cost (self, machine);
  for (int op = 0; op < self->instance->n_ops && penalties != NULL; op++)
    if (self->now.roster->machines[op] == TOW_NONE)
      value += penalties[op];
  return value;
}

/* Where all are to be served, the large jobs are the worst to be left with; else the heavy ones. */
static double *
dup_penalties (const TowInstance *instance, gboolean serves_all)
{
  double *penalties = g_new0 (double, instance->n_ops + 1);

  for (int i = 0; i < instance->n_ops; i++)
    {
      const TowOperation *op = &instance->ops[i];
      const double size = instance->mean_fuel > 0 ? (double) op->fuel / instance->mean_fuel
                                                  : op->duration / instance->mean_duration;

      penalties[i] = 0.25 + (serves_all ? size : 2 * op->loss / instance->mean_weight);
    }
  return penalties;
}

gboolean
tow_packing_serve (TowPacking *self, const TowScore *target, double *budget)
{
  const gboolean serves_all = target->terms.unserved == 0;
  g_autofree double *penalties = dup_penalties (self->instance, serves_all);
  TowScore score = tow_packing_get_score (self);

  self->minds_lateness = FALSE;
  self->work = 0;
  layout_assign (&self->kept, &self->now);

  double value = get_value (self, penalties);
  while (tow_score_compare_service (&score, target) > 0 && self->work < *budget
         && !tow_options_is_cancelled (self->options))
    {
      const gboolean is_valid = tow_packing_ruin_and_recreate (self);
      const double tried = is_valid ? get_value (self, penalties) : INFINITY;

      if (is_valid)
        score = tow_packing_get_score (self);
      if (tow_score_compare_service (&score, target) <= 0
          || tried < value + SERVING_HEAT * tow_random_exponential (&self->random))
        {
          value = tried;
          settle (self, &self->kept, &self->now);
        }
      else
        settle (self, &self->now, &self->kept);
      for (int op = 0; op < self->instance->n_ops && serves_all; op++)
        if (self->now.roster->machines[op] == TOW_NONE)
          {
            penalties[op] += IMPATIENCE;
            value += IMPATIENCE;
          }
    }
  *budget -= self->work;
  return tow_score_compare_service (&score, target) <= 0;
}

/* Lowers the tardiness with so much work, and serves no less. */
static void
anneal (TowPacking *self, double budget)
{
  const TowObjective objective = tow_objective_make ((TowTerms){ .tardiness = 1 });
  g_auto (TowLayout) best = layout_copy (&self->now);
  TowScore least = tow_packing_get_score (self);

  self->minds_lateness = TRUE;
  self->work = 0;
  layout_assign (&self->kept, &self->now);

  double value = get_value (self, NULL);
  while (least.terms.tardiness > 0 && self->work < budget
         && !tow_options_is_cancelled (self->options))
    {
      const double left = 1 - self->work / budget;
      const gboolean is_valid = tow_packing_ruin_and_recreate (self);
      const TowScore score = tow_packing_get_score (self);
      const int service = is_valid ? tow_score_compare_service (&score, &least) : 1;
      const double tried = service <= 0 ? get_value (self, NULL) : INFINITY;

      if (service >= 0
          && tried >= value + IMPROVING_HEAT * left * left * tow_random_exponential (&self->random))
        {
          settle (self, &self->now, &self->kept);
          continue;
        }
      value = tried;
      settle (self, &self->kept, &self->now);
      if (tow_score_compare (&score, &least, &objective) < 0)
        {
          least = score;
          layout_assign (&best, &self->now);
        }
    }
  layout_assign (&self->now, &best);
}

/* With the fewest tankers, an exchange seldom fits all jobs at once, so annealing keeps to the
 * tankers that it has. Each further round therefore exchanges one, and first makes all fit again.
 */
void
tow_packing_improve (TowPacking *self, double round, double budget)
{
  const TowObjective objective = tow_objective_make ((TowTerms){ .tardiness = 1 });

  anneal (self, round);

  g_auto (TowLayout) best = layout_copy (&self->now);
  TowScore least = tow_packing_get_score (self);
  while (budget > round && least.terms.tardiness > 0 && !tow_options_is_cancelled (self->options))
    {
      double left = round / 2;

      tow_packing_exchange (self, tow_random_below (&self->random, self->instance->n_ops));
      if (tow_packing_serve (self, &least, &left))
        {
          anneal (self, round / 2);
          left -= round / 2;
        }
      budget -= round / 2 - left;

      const TowScore score = tow_packing_get_score (self);
      if (tow_score_compare (&score, &least, &objective) <= 0)
        {
          least = score;
          layout_assign (&best, &self->now);
        }
      else
        layout_assign (&self->now, &best);
    }
}
