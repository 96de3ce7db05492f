#include "engine/bounds/tow-model.h"

/* Arcs start out about a twelfth of a usual job wide, unless a job has no more than so many anyway.
 */
#define FEW_ARCS 50
#define MOST_ARCS 500000
#define MOST_PAIRS 2000000 /* of a job and a machine */

TowModel
tow_model_make (const TowStep *step, const TowInstance *instance, const TowGoal *goal)
{
  const int max_moved = isinf (goal->most_moved) ? -1 : (int) goal->most_moved;

  return (TowModel){ instance, *goal, tow_time_grid_make (step, instance, max_moved),
                     goal->tardiness > 0 ? instance->mean_weight * instance->mean_duration / 5
                     : goal->unserved_weight > 0 ? instance->mean_weight
                                                 : 1 };
}

void
tow_model_clear (TowModel *self)
{
  tow_time_grid_clear (&self->grid);
}

double
tow_goal_evaluate (const TowGoal *self, const TowScore *score)
{
  return self->tardiness * score->tardiness + self->moved * score->moved
         + self->unserved_weight * score->unserved_weight + self->unserved * score->unserved;
}

double
tow_model_get_constant (const TowModel *self)
{
  return self->goal.moved * self->instance->n_old;
}

double
tow_model_get_cost (const TowModel *self, const TowArc *arc)
{
  const TowGoal *goal = &self->goal;

  if (arc->machine == self->instance->n_machines)
    return goal->unserved_weight * self->instance->ops[arc->job].weight + goal->unserved;

  const TowOperation *op = &self->instance->machines[arc->machine].ops[arc->job];
  return goal->tardiness * tow_operation_tardiness (op, (double) arc->starts.from + op->duration)
         - (arc->kept ? goal->moved : 0);
}

/* The last time of the grid that is not after `time`. */
static TowTime
round_down (const TowTimeGrid *grid, double time)
{
  const TowTime offset = (TowTime) floor (time) - grid->origin;

  return grid->origin + offset - (offset % grid->tick + grid->tick) % grid->tick;
}

/* Adds a stretch of starts as one arc, cut where the job would cost more than `most`. FALSE if
 * nothing is left of it. */
static gboolean
add_window (const TowModel *self, GArray *windows, TowArc arc, double most)
{
  if (tow_model_get_cost (self, &arc) > most)
    return FALSE;
  if (arc.starts.from < arc.starts.until && self->goal.tardiness > 0)
    {
      const TowOperation *op = &self->instance->machines[arc.machine].ops[arc.job];
      const double last = op->due - op->duration + most / (self->goal.tardiness * op->weight) + 1;

      if (last < (double) arc.starts.until)
        arc.starts.until = round_down (&self->grid, last);
    }
  g_array_append_val (windows, arc);
  return TRUE;
}

/* Adds a job's old slot on a machine, and up to `n` of its stretches between the outages. */
static void
add_windows_on (const TowModel *self, GArray *windows, const TowMachine *machine, int job,
                double most, int n)
{
  const TowOperation *op = &machine->ops[job];
  const TowRange span = self->grid.spans[machine->tanker];
  const double end = tow_min (op->deadline, (double) span.until);
  const TowTime old = (TowTime) op->old_start;
  TowTime first = MAX (span.from, (TowTime) op->release);

  if (!op->allowed[machine->tanker] || op->fuel > machine->fuel)
    return;
  if (op->old_tanker == machine->tanker && old >= first)
    add_window (self, windows, (TowArc){ job, machine->tanker, TRUE, { old, old } }, most);
  for (; n > 0 && !op->fixed && (double) first < end; n--)
    {
      const TowGap *gap =
          &machine->gaps.items[tow_gaps_find (&machine->gaps, first, (TowTime) op->duration)];
      const TowRange starts = { MAX (first, gap->from),
                                round_down (&self->grid,
                                            tow_min (end, (double) gap->until) - op->duration) };

      if (starts.from > starts.until
          || !add_window (self, windows, (TowArc){ job, machine->tanker, FALSE, starts }, most))
        return;
      first = gap->until;
    }
}

/* The same on all machines, and the arc that leaves the job unserved. */
static void
add_windows (const TowModel *self, GArray *windows, int job, double most, int n)
{
  const TowInstance *instance = self->instance;
  const TowOperation *op = &instance->ops[job];

  for (int machine = 0; machine < instance->n_machines && windows->len <= MOST_ARCS; machine++)
    add_windows_on (self, windows, &instance->machines[machine], job, most, n);
  if (!op->fixed && self->goal.most_unserved > 0 && op->weight <= self->goal.most_weight)
    add_window (self, windows, (TowArc){ job, instance->n_machines }, most);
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
  double sum = tow_model_get_constant (self);
  double size = sum;

  *bound = 0;
  if ((double) instance->n_ops * instance->n_machines > MOST_PAIRS)
    return NULL;
  for (int job = 0; job < instance->n_ops; job++)
    {
      /* No later stretch on a machine costs less than the first. */
      add_windows (self, g_array_set_size (windows, 0), job, INFINITY, 1);
      least[job] = INFINITY;
      for (guint i = 0; i < windows->len; i++)
        least[job] =
            tow_min (least[job], tow_model_get_cost (self, &g_array_index (windows, TowArc, i)));
      sum += least[job];
      size += fabs (least[job]);
    }
  *bound = isinf (sum) ? INFINITY : sum - TOW_ROUNDING * size;
  if (*bound > cutoff)
    return NULL;

  /* A window ends where the job alone would use up the room that is left below the cutoff. */
  g_array_set_size (windows, 0);
  for (int job = 0; job < instance->n_ops; job++)
    add_windows (self, windows, job, least[job] + (cutoff - *bound + TOW_ROUNDING * cutoff),
                 MOST_ARCS);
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
