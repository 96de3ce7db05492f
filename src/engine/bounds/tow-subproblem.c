#include "engine/bounds/tow-subproblem.h"

typedef enum
{
  ROW_MOVED,
  ROW_UNSERVED,
  N_LIMITS,
} Limit;

/* The rows of limits are scaled so that a usual job counts this much in them. */
#define LIMIT_SCALE 0.3
/* With more labels than this it forgets, and with a twentieth as many it learns no more. Where
 * time is free, nearly all paths tie and labels gain less. */
#define MOST_LABELS 30000
#define MOST_TIMELESS_LABELS 3000

static int
get_load_row (const TowSubproblem *self)
{
  return self->model->instance->n_ops + self->index;
}

static TowCapacity
get_capacity (const TowSubproblem *self)
{
  return tow_model_get_capacity (self->model, self->index);
}

static double
get_load_scale (const TowSubproblem *self)
{
  const TowCapacity capacity = get_capacity (self);

  return isinf (capacity.most) ? 0 : LIMIT_SCALE / capacity.usual;
}

static int
get_limit_row (const TowInstance *instance, Limit limit)
{
  return instance->n_ops + instance->n_machines + 1 + (int) limit;
}

static double
get_limited (TowTerms terms, Limit limit)
{
  return limit == ROW_MOVED ? terms.moved : terms.unserved;
}

static double
get_limit_scale (const TowModel *model, Limit limit)
{
  return isinf (get_limited (model->goal.limits, limit)) ? 0 : LIMIT_SCALE;
}

double *
tow_subproblem_dup_sides (const TowModel *model, int *n_rows)
{
  const TowInstance *instance = model->instance;
  double *sides = g_atomic_rc_box_alloc0 (get_limit_row (instance, N_LIMITS) * sizeof (double));
  TowTerms most = model->goal.limits;

  *n_rows = get_limit_row (instance, N_LIMITS);
  most.moved -= instance->n_old;
  for (int job = 0; job < instance->n_ops; job++)
    sides[job] = 1;
  for (TowSubproblem one = { model }; one.index <= instance->n_machines; one.index++)
    if (get_load_scale (&one) > 0)
      sides[get_load_row (&one)] = get_load_scale (&one) * get_capacity (&one).most;
  for (Limit limit = 0; limit < N_LIMITS; limit++)
    if (get_limit_scale (model, limit) > 0)
      sides[get_limit_row (instance, limit)] = LIMIT_SCALE * get_limited (most, limit);
  return sides;
}

TowSubproblem
tow_subproblem_copy (const TowSubproblem *self)
{
  return (TowSubproblem){
    self->model,       self->index,      self->watches != NULL ? g_array_ref (self->watches) : NULL,
    self->counts_load, self->load_price, self->too_large,
    self->n_labels
  };
}

void
tow_subproblem_rest (TowSubproblem *self)
{
  g_clear_pointer (&self->labelling, tow_labelling_free);
  g_clear_pointer (&self->by_price, g_free);
}

void
tow_subproblem_clear (TowSubproblem *self)
{
  tow_subproblem_rest (self);
  g_clear_pointer (&self->watches, g_array_unref);
  g_clear_pointer (&self->path, g_array_unref);
}

static gboolean
serves (const TowSubproblem *self)
{
  return self->index < self->model->instance->n_machines;
}

static int
get_most_labels (const TowSubproblem *self)
{
  return self->model->goal.prices.tardiness > 0 ? MOST_LABELS : MOST_TIMELESS_LABELS;
}

static gboolean
has_learnt (const TowSubproblem *self)
{
  return self->watches != NULL || self->counts_load;
}

/* Load costs `extra` more than its multiplier says. */
static TowTolls
make_tolls (TowSubproblem *self, const double *multipliers, double extra)
{
  const TowInstance *instance = self->model->instance;
  const double load = extra + multipliers[get_load_row (self)] * get_load_scale (self);
  double limits[N_LIMITS];

  if (self->by_price == NULL)
    self->by_price = g_new0 (double, 2 * instance->n_ops + 1);
  for (Limit limit = 0; limit < N_LIMITS; limit++)
    limits[limit] =
        multipliers[get_limit_row (instance, limit)] * get_limit_scale (self->model, limit);
  for (gsize job = 0; job < (gsize) instance->n_ops; job++)
    {
      self->by_price[2 * job] =
          multipliers[job] + (serves (self) ? 0 : limits[ROW_UNSERVED])
          + (load > 0 ? load * tow_model_get_load (self->model, self->index, (int) job) : 0);
      self->by_price[2 * job + 1] = self->by_price[2 * job] - limits[ROW_MOVED];
    }
  self->work += instance->n_ops / 3 + 10;
  return (TowTolls){ self->by_price, load * get_capacity (self).burn };
}

static void
prepare_labels (TowSubproblem *self, const TowNetwork *network, const double *multipliers)
{
  if (self->labelling == NULL)
    self->labelling =
        tow_labelling_new (self->model, network, self->index, self->watches, self->counts_load);
  self->load_price = fmax (self->load_price, 0.1 * self->model->unit * get_load_scale (self));
  tow_labelling_set_tolls (self->labelling, make_tolls (self, multipliers, 0), &self->load_price);
}

/* Keeps the older half of the watches or, with none left, no longer counts the load. */
static void
forget (TowSubproblem *self, const TowNetwork *network)
{
  g_autoptr (GArray) watches = g_steal_pointer (&self->watches);

  if (watches == NULL)
    self->counts_load = FALSE;
  else if (watches->len > 1)
    self->watches = g_array_set_size (g_array_copy (watches), watches->len / 2);
  self->too_large = network->graphs[self->index].n_edges / 2 + 1;
  self->has_forgotten = TRUE;
  tow_subproblem_rest (self);
}

/* Returns as tow_labelling_find() does. */
static double
solve_by_labels (TowSubproblem *self, const TowNetwork *network, const TowBundle *bundle,
                 const double *multipliers)
{
  const double known = tow_bundle_get_least (bundle, self->index, multipliers);
  const double unit = self->model->unit;

  prepare_labels (self, network, multipliers);

  /* The best column spares most labels. If it is no longer a path, the search widens, and at last
   * has no limit. */
  const double least = tow_labelling_get_bound (self->labelling);
  double room = isinf (known) ? unit : fmax (known - least, 0) + 1e-6 * unit;
  double value = isinf (least) ? INFINITY
                               : tow_labelling_find (self->labelling, least + room,
                                                     get_most_labels (self), self->path);
  while (isinf (value) && !isinf (least) && room < G_MAXDOUBLE)
    {
      room = room < 1000 * unit ? 4 * room + unit : G_MAXDOUBLE;
      value =
          tow_labelling_find (self->labelling, least + room, get_most_labels (self), self->path);
    }
  self->n_labels = (3 * self->n_labels + tow_labelling_count (self->labelling)) / 4;
  self->work += tow_labelling_take_work (self->labelling);
  return value;
}

static double
solve_plainly (TowSubproblem *self, const TowGraph *graph, const double *multipliers)
{
  g_autofree double *distances = g_new (double, graph->n_nodes);
  g_autofree int *edges = g_new0 (int, graph->n_nodes);

  tow_graph_go_forward (graph, make_tolls (self, multipliers, 0), distances, edges);
  g_array_set_size (self->path, 0);
  for (int node = TOW_SINK; node != 0 && !isinf (distances[TOW_SINK]);
       node = graph->edges[edges[node]].from)
    g_array_append_val (self->path, edges[node]);
  self->work += graph->n_edges / 6;
  self->n_labels = 0;
  return distances[TOW_SINK];
}

void
tow_subproblem_solve (TowSubproblem *self, const TowNetwork *network, const TowBundle *bundle,
                      const double *multipliers)
{
  if (self->path == NULL)
    self->path = g_array_new (FALSE, FALSE, sizeof (int));
  while (has_learnt (self)
         && isnan (self->value = solve_by_labels (self, network, bundle, multipliers)))
    forget (self, network);
  if (!has_learnt (self))
    self->value = solve_plainly (self, &network->graphs[self->index], multipliers);
  self->size = fabs (self->value);
  if (self->counts_load)
    self->size += self->load_price * get_capacity (self).most;
}

static void
add_entry (GArray *entries, int row, double value)
{
  if (value != 0)
    g_array_append_vals (entries, &(TowCoefficient){ row, value }, 1);
}

void
tow_subproblem_add_column (TowSubproblem *self, const TowNetwork *network, TowBundle *bundle,
                           GArray *arcs)
{
  const TowInstance *instance = self->model->instance;
  const TowEdge *edges = network->graphs[self->index].edges;
  const int *path = (const int *) self->path->data;
  g_autoptr (GArray) own = g_array_sized_new (FALSE, FALSE, sizeof (int), self->path->len);
  g_autoptr (GArray) entries =
      g_array_sized_new (FALSE, FALSE, sizeof (TowCoefficient), self->path->len + N_LIMITS);
  TowTerms terms = { 0 };
  double load = edges[path[0]].cost * get_capacity (self).burn;
  double cost = 0;

  for (int i = (int) self->path->len - 1; i >= 0; i--)
    {
      const TowEdge *edge = &edges[path[i]];

      if (edge->arc == TOW_NONE)
        continue;
      g_array_append_val (own, edge->arc);
      add_entry (entries, edge->price / 2, 1);
      cost += edge->cost;
      load += tow_model_get_load (self->model, self->index, edge->price / 2);
      terms.moved -= edge->price % 2;
      terms.unserved += !serves (self);
    }
  add_entry (entries, get_load_row (self), load * get_load_scale (self));
  for (Limit limit = 0; limit < N_LIMITS; limit++)
    add_entry (entries, get_limit_row (instance, limit),
               get_limited (terms, limit) * get_limit_scale (self->model, limit));
  tow_bundle_add (bundle, self->index, cost, own, entries);
  g_array_append_vals (arcs, own->data, own->len);
  self->work += 3 * (gint64) own->len;
}

void
tow_subproblem_mark (TowSubproblem *self, const TowNetwork *network, const double *multipliers,
                     double most, guint8 *alive)
{
  const TowGraph *graph = &network->graphs[self->index];
  g_autofree double *distances = g_new (double, graph->n_nodes);
  g_autofree double *rests = g_new (double, graph->n_nodes);
  g_autofree int *edges = g_new0 (int, graph->n_nodes);
  /* A path that keeps within the capacity gains nothing by any price on its load. */
  const double extra = self->counts_load ? self->load_price : 0;
  const double gain = extra > 0 ? extra * get_capacity (self).most : 0;
  const TowTolls tolls = make_tolls (self, multipliers, extra);

  tow_graph_go_forward (graph, tolls, distances, edges);
  tow_graph_mark_short_paths (graph, tolls, distances, most + gain * (1 + TOW_ROUNDING), rests,
                              alive);
  self->work += graph->n_edges / 3;
  if (!has_learnt (self))
    return;
  prepare_labels (self, network, multipliers);
  tow_labelling_mark (self->labelling, most, get_most_labels (self), alive);
  self->work += tow_labelling_take_work (self->labelling);
}

TowTime
tow_subproblem_get_end (const TowSubproblem *self, const TowNetwork *network,
                        const TowColumn *column)
{
  const TowMachine *machine = &self->model->instance->machines[self->index];
  const TowTime least = (TowTime) machine->source.release + network->graphs[self->index].least_stay;

  if (column->n_arcs == 0)
    return least;

  const TowArc *last = &network->arcs[column->arcs[column->n_arcs - 1]];
  return MAX (least, last->starts.from + (TowTime) machine->ops[last->job].duration);
}

double
tow_subproblem_get_stay_price (const TowSubproblem *self, const TowBundle *bundle)
{
  return bundle->centre[get_load_row (self)] * get_load_scale (self) * get_capacity (self).burn;
}

static gboolean
is_overloaded (const TowSubproblem *self, const TowBundle *bundle, const TowColumn *column)
{
  const int row = get_load_row (self);

  for (int i = column->n_entries - 1; i >= 0; i--)
    if (column->entries[i].row == row)
      return column->entries[i].value > bundle->sides[row] * (1 + 2 * TOW_ROUNDING);
  return FALSE;
}

static TowWatch *
find_watch (const GArray *watches, int job)
{
  for (guint i = 0; i < watches->len; i++)
    if (g_array_index (watches, TowWatch, i).job == job)
      return &g_array_index (watches, TowWatch, i);
  return NULL;
}

/* Whether a path repeats a job within its watch. If it `learns`, watches are first added or widened
 * to take in each repeat. */
static gboolean
breaks_watch (const TowNetwork *network, const TowColumn *column, GArray *watches, gboolean learns)
{
  gboolean breaks = FALSE;

  for (int second = 1; second < column->n_arcs; second++)
    for (int first = 0; first < second; first++)
      {
        const TowArc *a = &network->arcs[column->arcs[first]];
        const TowArc *b = &network->arcs[column->arcs[second]];

        if (a->job != b->job)
          continue;

        const TowTime margin = (b->starts.from - a->starts.from) / 2;
        const TowRange starts = { a->starts.from - margin, b->starts.from + margin };
        if (learns && find_watch (watches, a->job) == NULL && watches->len < TOW_MOST_WATCHES)
          g_array_append_vals (watches, &(TowWatch){ a->job, starts }, 1);

        TowWatch *watch = find_watch (watches, a->job);
        if (learns && watch != NULL)
          watch->starts = (TowRange){ MIN (watch->starts.from, starts.from),
                                      MAX (watch->starts.until, starts.until) };
        breaks |= watch != NULL && a->starts.from >= watch->starts.from
                  && b->starts.from <= watch->starts.until;
      }
  return breaks;
}

gboolean
tow_subproblem_learn (TowSubproblem *self, const TowNetwork *network, TowBundle *bundle)
{
  GPtrArray *columns = bundle->columns[self->index];
  gboolean any = FALSE;

  if (self->n_labels > get_most_labels (self) / 20
      || (self->too_large > 0 && network->graphs[self->index].n_edges >= self->too_large))
    return FALSE;

  g_autoptr (GArray) watches = self->watches != NULL
                                   ? g_array_copy (self->watches)
                                   : g_array_new (FALSE, FALSE, sizeof (TowWatch));
  double *multiplier = &bundle->centre[get_load_row (self)];
  for (guint i = 0; i < columns->len; i++)
    {
      const TowColumn *column = columns->pdata[i];

      if (column->share < TOW_LEAST_SHARE)
        continue;
      any |= breaks_watch (network, column, watches, TRUE);
      if (self->counts_load || !is_overloaded (self, bundle, column))
        continue;
      any = self->counts_load = TRUE;
      self->load_price = fmax (*multiplier, self->model->unit) * get_load_scale (self);
      *multiplier = 0;
    }
  if (!any)
    return FALSE;
  for (int i = (int) columns->len - 1; i >= 0; i--)
    if (breaks_watch (network, columns->pdata[i], watches, FALSE)
        || (self->counts_load && is_overloaded (self, bundle, columns->pdata[i])))
      g_ptr_array_remove_index_fast (columns, i);
  g_clear_pointer (&self->watches, g_array_unref);
  self->watches = watches->len > 0 ? g_steal_pointer (&watches) : NULL;
  tow_subproblem_rest (self);
  return TRUE;
}
