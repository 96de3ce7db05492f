#include "engine/fleet/tow-cover.h"

#include "engine/bounds/tow-bundle.h"
#include "engine/fleet/tow-packing.h"
#include "engine/fleet/tow-pricing.h"

#define MOST_JOBS 600
/* In tankers: far more than rounding can add to a bound. */
#define TOLERANCE 1e-6
/* It gives up when so many steps together have made less than this share of the way to the next
 * whole number. */
#define PATIENCE 12
#define HEADWAY 0.15

/* The bundle has a graph for each machine, and a last one for the jobs that may stay unserved. Its
 * multipliers are the prizes. */
struct TowCover
{
  const TowInstance *instance;
  const TowOptions *options;
  TowScore target;
  TowPricing *pricing; /* the root's */
  double *sides;       /* the root's */
  gboolean is_root;
  TowBundle *bundle;
  guint8 *duties;
  double at_centre; /* -INFINITY if it is not known */
  double bound;
};

gboolean
tow_cover_fits (const TowInstance *instance)
{
  return instance->n_ops <= MOST_JOBS;
}

TowCover *
tow_cover_new (const TowInstance *instance, const TowScore *target, int known,
               const TowOptions *options)
{
  TowCover *self = g_new (TowCover, 1);
  const int n = instance->n_ops;
  const double mean = (double) known / MAX (n, 1);

  *self = (TowCover){ instance,
                      options,
                      *target,
                      tow_pricing_new (instance),
                      g_new (double, n + 1),
                      TRUE,
                      .duties = g_new0 (guint8, instance->n_machines + 1),
                      .at_centre = -INFINITY };
  self->bundle = tow_bundle_new (n, 0, self->sides, instance->n_machines + 1);
  self->bundle->step = mean / 10;
  for (int i = 0; i < n; i++)
    {
      const TowOperation *op = &instance->ops[i];

      self->sides[i] = -1;
      self->bundle->centre[i] =
          mean
          * (instance->mean_fuel > 0 ? (double) op->fuel / instance->mean_fuel
                                     : op->duration / instance->mean_duration);
    }
  for (int machine = 0; machine < instance->n_machines; machine++)
    if (tow_machine_is_committed (instance, machine))
      self->duties[machine] = TOW_DUTY_FLIES;
  return self;
}

TowCover *
tow_cover_branch (const TowCover *self, int machine, TowDuty duty)
{
  TowCover *branch = g_memdup2 (self, sizeof (TowCover));

  branch->is_root = FALSE;
  branch->bundle = tow_bundle_copy (self->bundle);
  branch->duties = g_memdup2 (self->duties, self->instance->n_machines);
  branch->duties[machine] = duty;
  branch->at_centre = -INFINITY;

  GPtrArray *columns = branch->bundle->columns[machine];
  for (guint i = columns->len; i-- > 0;)
    if (duty == TOW_DUTY_GROUNDED || ((const TowColumn *) columns->pdata[i])->cost == 0)
      g_ptr_array_remove_index_fast (columns, i);
  return branch;
}

void
tow_cover_free (TowCover *self)
{
  if (self->is_root)
    {
      tow_pricing_free (self->pricing);
      g_free (self->sides);
    }
  tow_bundle_free (self->bundle);
  g_free (self->duties);
  g_free (self);
}

/* The last of the jobs is covered only by the share `last`. */
static void
add_column (TowCover *self, int graph, double cost, const GArray *jobs, double last)
{
  g_autoptr (GArray) entries = g_array_sized_new (FALSE, FALSE, sizeof (TowCoefficient), jobs->len);

  for (guint i = 0; i < jobs->len; i++)
    {
      const TowCoefficient entry = { g_array_index (jobs, int, i), i + 1 < jobs->len ? -1 : -last };

      g_array_append_val (entries, entry);
    }
  tow_bundle_add (self->bundle, graph, cost, jobs, entries);
}

/* A machine's term of the bound. The routes that it knows spare the pricing most of its work. */
static double
price_machine (TowCover *self, int machine, const double *prizes, GArray *jobs, double *work)
{
  const GPtrArray *columns = self->bundle->columns[machine];
  const TowDuty duty = self->duties[machine];
  const double least = duty == TOW_DUTY_FLIES ? 0 : 1;
  double known = least;

  for (guint i = 0; i < columns->len; i++)
    {
      const TowColumn *column = columns->pdata[i];
      double earned = 0;

      for (int k = 0; k < column->n_arcs; k++)
        earned += prizes[column->arcs[k]];
      known = tow_max (known, earned);
    }
  g_array_set_size (jobs, 0);

  const double most = duty == TOW_DUTY_GROUNDED
                          ? 1
                          : tow_pricing_solve (self->pricing, machine, prizes, known, jobs, work);
  if (jobs->len > 0 || known == least)
    add_column (self, machine, jobs->len > 0 || duty == TOW_DUTY_FLIES, jobs, 1);
  return 1 - most;
}

typedef struct
{
  int op;
  double prize;
  double weight;
} Waiver;

static int
best_first (gconstpointer left, gconstpointer right)
{
  const Waiver *a = left;
  const Waiver *b = right;

  return TOW_ORDER (b->weight > 0 ? b->prize / b->weight : INFINITY,
                    a->weight > 0 ? a->prize / a->weight : INFINITY);
}

/* The most prizes that can be left unserved, as a fractional knapsack: by weight or, if the target
 * leaves no weight unserved, by the number of jobs that have none. */
static double
price_unserved (TowCover *self, const double *prizes, GArray *jobs)
{
  const gboolean by_weight = self->target.terms.unserved_weight > 0;
  g_autoptr (GArray) waivers = g_array_new (FALSE, FALSE, sizeof (Waiver));
  double room = by_weight ? self->target.terms.unserved_weight : self->target.terms.unserved;
  double waived = 0;
  double share = 1;

  for (const TowOperation *op = self->instance->ops;
       op < self->instance->ops + self->instance->n_ops && room > 0; op++)
    if (!op->fixed && op->loss <= self->target.terms.unserved_weight * (1 + TOLERANCE))
      g_array_append_vals (waivers,
                           &(Waiver){ op->index, prizes[op->index], by_weight ? op->loss : 1 }, 1);
  g_array_sort (waivers, best_first);
  g_array_set_size (jobs, 0);
  for (guint i = 0; i < waivers->len && room > 0; i++)
    {
      const Waiver *waiver = &g_array_index (waivers, Waiver, i);

      share = waiver->weight > room ? room / waiver->weight : 1;
      room -= waiver->weight;
      waived += share * waiver->prize;
      g_array_append_val (jobs, waiver->op);
    }
  add_column (self, self->instance->n_machines, 0, jobs, share);
  return waived;
}

/* The bound at these prizes; NAN if the budget ends first. */
static double
evaluate (TowCover *self, const double *prizes, double *budget)
{
  g_autoptr (GArray) jobs = g_array_new (FALSE, FALSE, sizeof (int));
  double value = -price_unserved (self, prizes, jobs);

  for (int op = 0; op < self->instance->n_ops; op++)
    value += prizes[op];
  for (int machine = 0; machine < self->instance->n_machines; machine++)
    {
      double work = 0;

      if (*budget <= 0 || tow_options_is_cancelled (self->options))
        return NAN;
      value += price_machine (self, machine, prizes, jobs, &work);
      *budget -= work;
    }
  self->bound = fmax (self->bound, value);
  return value;
}

static int
get_whole_bound (const TowCover *self)
{
  return (int) ceil (tow_min (self->bound, TOW_MAX_TANKERS + 1) - TOLERANCE);
}

/* Tries the prizes that the bundle proposes, and keeps them if they do a fair part of what they
 * promised. FALSE if the budget has ended. */
static gboolean
take_step (TowCover *self, double *budget)
{
  TowBundle *bundle = self->bundle;
  const double promised = tow_bundle_solve (bundle) - self->at_centre;
  const double gain = evaluate (self, bundle->multipliers, budget) - self->at_centre;

  *budget -= 3 * (double) bundle->work;
  bundle->work = 0;
  if (gain > 0)
    {
      tow_bundle_recentre (bundle);
      self->at_centre += gain;
    }
  bundle->step *= gain > 0 && gain > promised / 2 ? 1.5 : gain > 0 ? 1 : 0.9;
  return !isnan (gain);
}

int
tow_cover_tighten (TowCover *self, int cutoff, double *budget)
{
  double checked = -INFINITY;

  if (isinf (self->at_centre))
    self->at_centre = evaluate (self, self->bundle->centre, budget);
  for (int steps = 1; !isnan (self->at_centre) && get_whole_bound (self) <= cutoff; steps++)
    {
      if (!take_step (self, budget))
        break;
      if (steps % (self->is_root ? 3 * PATIENCE : PATIENCE) > 0)
        continue;

      const int goal = self->is_root ? get_whole_bound (self) : cutoff;
      if (self->at_centre - checked <= HEADWAY * (goal - self->at_centre) + TOLERANCE)
        break;
      checked = self->at_centre;
    }
  return get_whole_bound (self);
}

TowDuty
tow_cover_get_duty (const TowCover *self, int machine)
{
  return self->duties[machine];
}

double
tow_cover_get_use (const TowCover *self, int machine)
{
  const GPtrArray *columns = self->bundle->columns[machine];
  double use = 0;

  for (guint i = 0; i < columns->len; i++)
    use += ((const TowColumn *) columns->pdata[i])->share
           * ((const TowColumn *) columns->pdata[i])->cost;
  return use;
}
