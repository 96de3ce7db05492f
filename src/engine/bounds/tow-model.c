#include "engine/bounds/tow-model.h"

/* Arcs start out about a twelfth of a job wide, unless there are at most so many a job anyway. */
#define FEW_ARCS 50
#define MOST_ARCS 500000

static gboolean
have_same_setups (const TowInstance *instance, int a, int b, gboolean as_later)
{
  for (int other = 0; other < instance->width; other++)
    if (as_later
            ? tow_instance_setup (instance, other, a) != tow_instance_setup (instance, other, b)
            : tow_instance_setup (instance, a, other) != tow_instance_setup (instance, b, other))
      return FALSE;
  return TRUE;
}

/* Most types have the default setups, and the graphs grow with the square of those that differ. */
static void
find_like_classes (TowModel *self)
{
  const TowInstance *instance = self->instance;

  self->like_classes = g_malloc_n (instance->width, sizeof *self->like_classes);
  for (int own = 0; own < instance->width; own++)
    for (int as_later = 0; as_later < 2; as_later++)
      {
        int like = instance->setups != NULL ? 0 : own;

        while (like < own && !have_same_setups (instance, like, own, as_later))
          like++;
        self->like_classes[own][as_later] = like;
      }
}

TowModel
tow_model_make (const TowStep *step, const TowInstance *instance, const TowObjective *goal)
{
  TowModel self = { instance, *goal, tow_time_grid_make (step, instance, goal),
                    goal->prices.tardiness > 0         ? tow_instance_usual_cost (instance) / 5
                    : goal->prices.unserved_weight > 0 ? instance->mean_weight
                                                       : 1 };

  find_like_classes (&self);
  return self;
}

void
tow_model_clear (TowModel *self)
{
  tow_time_grid_clear (&self->grid);
  g_clear_pointer (&self->like_classes, g_free);
}

double
tow_model_get_constant (const TowModel *self)
{
  return self->goal.prices.moved * self->instance->n_old;
}

static double
price_arc (const TowInstance *instance, const TowObjective *goal, const TowArc *arc)
{
  TowTerms terms = { 0 };

  if (arc->machine == instance->n_machines)
    tow_evaluate_unserved (&terms, &instance->ops[arc->job]);
  else
    {
      const TowOperation *op = &instance->machines[arc->machine].ops[arc->job];

      tow_evaluate_served (&terms, op, (double) arc->starts.from + op->duration, arc->kept);
    }
  return tow_terms_price (terms, goal->prices);
}

double
tow_model_get_cost (const TowModel *self, const TowArc *arc)
{
  return price_arc (self->instance, &self->goal, arc);
}

TowCapacity
tow_model_get_capacity (const TowModel *self, int machine)
{
  const TowInstance *instance = self->instance;
  const TowMachine *data = &instance->machines[machine];

  if (machine == instance->n_machines)
    return (TowCapacity){ self->goal.limits.unserved_weight, 0, instance->mean_weight };
  if (isinf (data->data.fuel) || instance->mean_fuel == 0)
    return (TowCapacity){ INFINITY, 0, 1 };
  return (TowCapacity){ (double) data->fuel, (double) data->burn, instance->mean_fuel };
}

/* Each of these makes an arc of a job, which is empty if the job cannot take it. */
static TowArc
make_kept_arc (const TowInstance *instance, int job)
{
  const TowOperation *op = &instance->ops[job];
  const TowTime old = (TowTime) op->old_start;
  const TowMachine *machine =
      op->old_tanker != TOW_NONE ? &instance->machines[op->old_tanker] : NULL;
  const gboolean fits =
      machine != NULL && tow_evaluate_window (machine, &machine->ops[job], old).from == old;

  return (TowArc){ job, op->old_tanker, TRUE, { old, old - !fits } };
}

static TowArc
make_unserved_arc (const TowInstance *instance, const TowObjective *goal, int job)
{
  TowTerms terms = { 0 };

  tow_evaluate_unserved (&terms, &instance->ops[job]);

  const gboolean fits = !instance->ops[job].fixed && tow_terms_are_within (terms, goal->limits);
  return (TowArc){ job, instance->n_machines, FALSE, { 0, -!fits } };
}

static TowArc
make_served_arc (const TowMachine *machine, int job, TowTime from)
{
  return (TowArc){ job, machine->tanker, FALSE,
                   tow_evaluate_window (machine, &machine->ops[job], from) };
}

static gboolean
is_empty (TowArc arc)
{
  return arc.starts.from > arc.starts.until;
}

static double
find_least (const TowInstance *instance, const TowObjective *goal, TowArc arc, double least)
{
  return is_empty (arc) ? least : tow_min (least, price_arc (instance, goal, &arc));
}

double
tow_bound_alone (const TowInstance *instance, const TowObjective *goal, double *least)
{
  double sum = goal->prices.moved * instance->n_old;
  double size = sum;
  int moved = instance->n_old;

  for (int job = 0; job < instance->n_ops; job++)
    {
      const TowArc kept = make_kept_arc (instance, job);
      double cost = find_least (instance, goal, kept, INFINITY);

      cost = find_least (instance, goal, make_unserved_arc (instance, goal, job), cost);
      /* Only the old slot can cost less than nothing, and no later start less than the first. */
      for (int machine = 0; machine < instance->n_machines && cost > 0; machine++)
        cost = find_least (instance, goal,
                           make_served_arc (&instance->machines[machine], job, -TOW_NEVER), cost);
      moved -= !is_empty (kept);
      sum += cost;
      size += fabs (cost);
      if (least != NULL)
        least[job] = cost;
    }
  return isinf (sum) || moved > goal->limits.moved ? INFINITY : sum - TOW_ROUNDING * size;
}

/* Adds a stretch of starts as one arc, cut where the job would cost more than `most`. FALSE if
 * nothing is left of it. */
static gboolean
add_window (const TowModel *self, GArray *windows, TowArc arc, double most)
{
  if (is_empty (arc) || tow_model_get_cost (self, &arc) > most)
    return FALSE;
  if (arc.starts.from < arc.starts.until && self->goal.prices.tardiness > 0)
    {
      const TowOperation *op = &self->instance->machines[arc.machine].ops[arc.job];
      const double last =
          op->due - op->duration + most / (self->goal.prices.tardiness * op->weight) + 1;

      if (last < (double) arc.starts.until)
        arc.starts.until = tow_time_grid_round_down (&self->grid, last);
    }
  g_array_append_val (windows, arc);
  return TRUE;
}

/* Adds a job's old slot, its stretches between the outages of each machine, and the arc that leaves
 * it unserved. */
static void
add_windows (const TowModel *self, GArray *windows, int job, double most)
{
  const TowInstance *instance = self->instance;

  add_window (self, windows, make_kept_arc (instance, job), most);
  for (const TowMachine *machine = instance->machines;
       machine < instance->machines + instance->n_machines && !instance->ops[job].fixed; machine++)
    {
      const TowRange span = self->grid.spans[machine->tanker];
      const TowTime last = span.until - (TowTime) machine->ops[job].duration;

      for (TowTime from = span.from; windows->len <= MOST_ARCS;)
        {
          TowArc arc = make_served_arc (machine, job, from);

          from = arc.starts.until + 1;
          arc.starts.until =
              tow_time_grid_round_down (&self->grid, (double) MIN (arc.starts.until, last));
          if (!add_window (self, windows, arc, most))
            break;
        }
    }
  add_window (self, windows, make_unserved_arc (instance, &self->goal, job), most);
}

static TowTime
fit_width (const TowModel *self, const TowArc *arc, TowTime width)
{
  /* An arc must end after its last start, or a path could run in a circle. */
  return arc->starts.from == arc->starts.until
             ? width
             : MIN (width, (TowTime) self->instance->machines[arc->machine].ops[arc->job].duration);
}

static double
count_pieces (const TowModel *self, const GArray *windows, TowTime width)
{
  double n = 0;

  for (guint i = 0; i < windows->len; i++)
    {
      const TowArc *arc = &g_array_index (windows, TowArc, i);

      n +=
          1
          + (double) (arc->starts.until - arc->starts.from) / (double) fit_width (self, arc, width);
    }
  return n;
}

void
tow_model_split_arc (const TowModel *self, const TowArc *arc, TowTime width, GArray *arcs)
{
  TowArc piece = *arc;

  width = fit_width (self, arc, width);
  for (; piece.starts.from <= arc->starts.until; piece.starts.from += width)
    {
      const TowOperation *op = &self->instance->ops[arc->job];

      piece.starts.until = MIN (piece.starts.from + width - self->grid.tick, arc->starts.until);
      /* The old slot has an arc of its own. */
      if (arc->kept || piece.starts.from != piece.starts.until || op->old_tanker != arc->machine
          || op->old_start != (double) piece.starts.from)
        g_array_append_val (arcs, piece);
    }
}

GArray *
tow_model_dup_arcs (const TowModel *self, double cutoff, double *bound)
{
  const TowInstance *instance = self->instance;
  g_autoptr (GArray) windows = g_array_new (FALSE, FALSE, sizeof (TowArc));
  g_autofree double *least = g_new0 (double, instance->n_ops + 1);

  *bound = tow_bound_alone (instance, &self->goal, least);
  if (*bound > cutoff)
    return NULL;

  /* A window ends where the job alone would use up the room that is left below the cutoff. */
  for (int job = 0; job < instance->n_ops; job++)
    add_windows (self, windows, job, least[job] + (cutoff - *bound + TOW_ROUNDING * cutoff));
  if (windows->len > MOST_ARCS)
    return NULL;

  TowTime width = self->grid.tick;
  while ((double) width < instance->mean_duration / 16
         && count_pieces (self, windows, width) > FEW_ARCS * instance->n_ops)
    width *= 2;
  while (count_pieces (self, windows, width) > MOST_ARCS)
    if ((double) (width *= 2) > instance->mean_duration / 2)
      return NULL;

  GArray *arcs = g_array_new (FALSE, FALSE, sizeof (TowArc));
  for (guint i = 0; i < windows->len; i++)
    tow_model_split_arc (self, &g_array_index (windows, TowArc, i), width, arcs);
  return arcs;
}
