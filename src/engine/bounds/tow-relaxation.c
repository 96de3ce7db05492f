#include "engine/bounds/tow-relaxation.h"

/* There is a row for each job, one for each machine's fuel, and then one for each of these. */
typedef enum
{
  ROW_MOVED,
  ROW_WEIGHT,
  ROW_UNSERVED,
  N_LIMITS,
} Limit;

/* The rows of limits are scaled so that a usual job counts this much in them. */
#define LIMIT_SCALE 0.3
/* The bundle's step, in the model's unit, and how it changes. */
#define FIRST_STEP 1
#define BRANCH_STEP 0.3
#define LEAST_STEP 0.03
#define MOST_STEP 1000
#define STEP_UP 1.3
#define STEP_DOWN 0.9
/* It gives up once so many checks running find less than this share of the gap closed. */
#define STEPS_TO_CHECK 8
#define BRANCH_STALLS 2
#define BRANCH_PROGRESS 0.15
#define ROOT_STALLS 4
#define ROOT_PROGRESS 0.02

/* Room for a pass over the graphs. */
typedef struct
{
  double *by_price;
  double *distances;
  double *rests;
  int *edges;
  int *uses;     /* by job */
  GArray *path;  /* int: arcs */
  GArray *paths; /* those of all graphs */
  GArray *entries;
  double tolerance;
} Pass;

static int
get_limit_row (const TowInstance *instance, Limit limit)
{
  return instance->n_ops + instance->n_machines + (int) limit;
}

static double
get_fuel_scale (const TowInstance *instance, int machine)
{
  return isinf (instance->machines[machine].data.fuel) || instance->mean_fuel == 0
             ? 0
             : LIMIT_SCALE / instance->mean_fuel;
}

static double
get_limit_scale (const TowModel *model, Limit limit)
{
  const double most[] = { model->goal.limits.moved, model->goal.limits.unserved_weight,
                          model->goal.limits.unserved };

  return isinf (most[limit])
             ? 0
             : LIMIT_SCALE / (limit == ROW_WEIGHT ? model->instance->mean_weight : 1);
}

TowRelaxation *
tow_relaxation_new (const TowModel *model, TowNetwork *network, double bound)
{
  const TowInstance *instance = model->instance;
  const int n_rows = get_limit_row (instance, N_LIMITS);
  const double most[] = { model->goal.limits.moved - instance->n_old,
                          model->goal.limits.unserved_weight, model->goal.limits.unserved };
  TowRelaxation *self = g_new (TowRelaxation, 1);
  double *sides = g_atomic_rc_box_alloc0 (n_rows * sizeof (double));

  *self = (TowRelaxation){ model,
                           tow_network_ref (network),
                           tow_bundle_new (n_rows, instance->n_ops, sides, network->n_graphs),
                           bound,
                           g_ptr_array_new_with_free_func (g_free),
                           .sides = sides,
                           .at_centre = -INFINITY,
                           .checked_bound = -INFINITY };
  for (int job = 0; job < instance->n_ops; job++)
    {
      sides[job] = 1;
      self->bundle->multipliers[job] = -INFINITY;
    }
  for (int machine = 0; machine < instance->n_machines; machine++)
    sides[instance->n_ops + machine] =
        get_fuel_scale (instance, machine) * (double) instance->machines[machine].fuel;
  for (Limit limit = 0; limit < N_LIMITS; limit++)
    sides[get_limit_row (instance, limit)] =
        isinf (most[limit]) ? 0 : get_limit_scale (model, limit) * most[limit];

  /* At first a job is worth what its cheapest arc costs. */
  for (const TowArc *arc = network->arcs; arc < network->arcs + network->n_arcs; arc++)
    self->bundle->multipliers[arc->job] =
        tow_max (self->bundle->multipliers[arc->job], -tow_model_get_cost (model, arc));
  for (int job = 0; job < instance->n_ops; job++)
    if (isinf (self->bundle->multipliers[job]))
      self->bound = INFINITY;
  tow_bundle_recentre (self->bundle);
  self->bundle->step = FIRST_STEP * model->unit;
  return self;
}

TowRelaxation *
tow_relaxation_copy (const TowRelaxation *self)
{
  TowRelaxation *copy = g_new (TowRelaxation, 1);

  *copy = (TowRelaxation){ self->model,
                           tow_network_ref (self->network),
                           tow_bundle_copy (self->bundle),
                           self->bound,
                           g_ptr_array_new_with_free_func (g_free),
                           .is_branch = TRUE,
                           .sides = g_atomic_rc_box_acquire (self->sides),
                           .at_centre = -INFINITY,
                           .checked_bound = self->bound };
  copy->bundle->step = fmax (copy->bundle->step, BRANCH_STEP * self->model->unit);
  return copy;
}

void
tow_relaxation_free (TowRelaxation *self)
{
  tow_bundle_free (self->bundle);
  tow_network_unref (self->network);
  g_atomic_rc_box_release (self->sides);
  g_ptr_array_unref (self->found);
  g_free (self);
}

static Pass
pass_make (const TowRelaxation *self)
{
  const int n_jobs = self->model->instance->n_ops;
  int n = 0;

  for (int i = 0; i < self->network->n_graphs; i++)
    n = MAX (n, self->network->graphs[i].n_nodes);
  return (Pass){ g_new0 (double, 2 * n_jobs + 1),
                 g_new (double, n),
                 g_new (double, n),
                 g_new0 (int, n),
                 g_new (int, n_jobs + 1),
                 g_array_new (FALSE, FALSE, sizeof (int)),
                 g_array_new (FALSE, FALSE, sizeof (int)),
                 g_array_new (FALSE, FALSE, sizeof (TowCoefficient)) };
}

static void
pass_clear (Pass *self)
{
  g_free (self->by_price);
  g_free (self->distances);
  g_free (self->rests);
  g_free (self->edges);
  g_free (self->uses);
  g_array_unref (self->path);
  g_array_unref (self->paths);
  g_array_unref (self->entries);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Pass, pass_clear)

static TowTolls
go_forward (TowRelaxation *self, Pass *pass, int graph, const double *multipliers)
{
  const TowInstance *instance = self->model->instance;
  const gboolean serves = graph < instance->n_machines;
  const double fuel =
      serves ? multipliers[instance->n_ops + graph] * get_fuel_scale (instance, graph) : 0;
  const TowTolls tolls = { pass->by_price,
                           serves ? fuel * (double) instance->machines[graph].burn : 0 };
  double limits[N_LIMITS];

  for (Limit limit = 0; limit < N_LIMITS; limit++)
    limits[limit] =
        multipliers[get_limit_row (instance, limit)] * get_limit_scale (self->model, limit);
  for (gsize job = 0; job < (gsize) instance->n_ops; job++)
    {
      const TowOperation *op = &instance->ops[job];

      pass->by_price[2 * job] = multipliers[job]
                                + (!serves ? limits[ROW_WEIGHT] * op->loss + limits[ROW_UNSERVED]
                                   : fuel > 0 ? fuel * (double) op->fuel
                                              : 0);
      pass->by_price[2 * job + 1] = pass->by_price[2 * job] - limits[ROW_MOVED];
    }
  tow_graph_go_forward (&self->network->graphs[graph], tolls, pass->distances, pass->edges);
  self->work += (self->network->graphs[graph].n_edges + 2 * instance->n_ops) / 6 + 10;
  return tolls;
}

static void
add_entry (Pass *pass, int row, double value)
{
  if (value != 0)
    g_array_append_vals (pass->entries, &(TowCoefficient){ row, value }, 1);
}

/* Adds the shortest path that has just been found to the bundle. */
static void
add_column (TowRelaxation *self, Pass *pass, int index)
{
  const TowInstance *instance = self->model->instance;
  const TowGraph *graph = &self->network->graphs[index];
  const gboolean serves = index < instance->n_machines;
  double fuel =
      serves ? graph->edges[pass->edges[TOW_SINK]].cost * (double) instance->machines[index].burn
             : 0;
  double limits[N_LIMITS] = { 0 };
  double cost = 0;

  g_array_set_size (pass->path, 0);
  g_array_set_size (pass->entries, 0);
  for (int node = TOW_SINK; node != 0; node = graph->edges[pass->edges[node]].from)
    {
      const TowEdge *edge = &graph->edges[pass->edges[node]];
      const TowOperation *op = &instance->ops[edge->price / 2];

      if (edge->arc == TOW_NONE)
        continue;
      g_array_prepend_val (pass->path, edge->arc);
      add_entry (pass, op->index, 1);
      pass->uses[op->index]++;
      cost += edge->cost;
      fuel += (double) op->fuel;
      limits[ROW_MOVED] -= edge->price % 2;
      limits[ROW_WEIGHT] += serves ? 0 : op->loss;
      limits[ROW_UNSERVED] += !serves;
    }
  if (serves)
    add_entry (pass, instance->n_ops + index, fuel * get_fuel_scale (instance, index));
  for (Limit limit = 0; limit < N_LIMITS; limit++)
    add_entry (pass, get_limit_row (instance, limit),
               limits[limit] * get_limit_scale (self->model, limit));
  tow_bundle_add (self->bundle, index, cost, pass->path, pass->entries);
  g_array_append_vals (pass->paths, pass->path->data, pass->path->len);
  self->work += 3 * (gint64) pass->path->len;
}

/* The bound at these multipliers, before the tolerance for rounding is taken off. */
static double
evaluate (TowRelaxation *self, Pass *pass, const double *multipliers)
{
  const TowInstance *instance = self->model->instance;
  double value = tow_model_get_constant (self->model);
  double size = value;
  gboolean is_schedule = TRUE;

  g_array_set_size (pass->paths, 0);
  for (int job = 0; job < instance->n_ops; job++)
    pass->uses[job] = 0;
  for (int graph = 0; graph < self->network->n_graphs; graph++)
    {
      go_forward (self, pass, graph, multipliers);
      if (isinf (pass->distances[TOW_SINK]))
        return INFINITY;
      add_column (self, pass, graph);
      value += pass->distances[TOW_SINK];
      size += fabs (pass->distances[TOW_SINK]);
    }
  for (int row = 0; row < self->bundle->n_rows; row++)
    {
      value -= multipliers[row] * self->sides[row];
      size += fabs (multipliers[row]) * (1 + fabs (self->sides[row]));
      is_schedule &= row >= instance->n_ops || pass->uses[row] == 1;
    }
  pass->tolerance = TOW_ROUNDING * size;
  if (is_schedule)
    tow_relaxation_offer (self, pass->paths);
  return value;
}

static void
filter (TowRelaxation *self, guint8 *alive)
{
  g_autofree int *map = g_new (int, self->network->n_arcs + 1);
  g_autofree guint8 *has_arc = g_new0 (guint8, self->model->instance->n_ops + 1);
  TowNetwork *network = tow_network_filter (self->network, alive, map);

  self->work += self->network->n_edges / 3 + network->n_edges / 2;
  tow_network_unref (self->network);
  self->network = network;
  tow_bundle_rename_arcs (self->bundle, map);
  for (int i = 0; i < network->n_arcs; i++)
    has_arc[network->arcs[i].job] = TRUE;
  for (int job = 0; job < self->model->instance->n_ops; job++)
    if (!has_arc[job])
      self->bound = INFINITY;
}

/* Reduced-cost fixing: an edge goes if the best path through it lifts the bound past the cutoff. */
static void
strike_out (TowRelaxation *self, Pass *pass, double cutoff)
{
  g_autofree guint8 *alive = g_new (guint8, self->network->n_edges + 1);
  const double room = cutoff - self->at_centre + 2 * self->centre_tolerance;
  gint64 n_alive = 0;

  for (gint64 graph = 0, first = 0; graph < self->network->n_graphs;
       first += self->network->graphs[graph++].n_edges)
    {
      const TowTolls tolls = go_forward (self, pass, (int) graph, self->bundle->centre);

      tow_graph_mark_short_paths (&self->network->graphs[graph], tolls, pass->distances,
                                  pass->distances[TOW_SINK] + room, pass->rests, alive + first);
    }
  self->work += self->network->n_edges / 6;
  for (gint64 i = 0; i < self->network->n_edges; i++)
    n_alive += alive[i];
  if (n_alive < self->network->n_edges - self->network->n_edges / 20)
    filter (self, alive);
}

/* Tries the multipliers that the bundle proposes. They become its centre if they keep enough of
 * what they promised, and the step follows how well they did. */
static void
take_step (TowRelaxation *self, Pass *pass)
{
  TowBundle *bundle = self->bundle;
  gboolean is_ready = !isinf (self->at_centre);

  for (int graph = 0; graph < bundle->n_graphs; graph++)
    is_ready &= bundle->columns[graph]->len > 0;

  const double promised =
      is_ready ? tow_bundle_solve (bundle) + tow_model_get_constant (self->model) - self->at_centre
               : 0;
  const double value = evaluate (self, pass, is_ready ? bundle->multipliers : bundle->centre);
  const double gain = value - self->at_centre;
  self->work += bundle->work;
  bundle->work = 0;
  self->bound = fmax (self->bound, value - pass->tolerance);
  if (is_ready && gain > 0.5 * promised && promised > 0)
    bundle->step *= STEP_UP;
  else if (is_ready && gain < -promised)
    bundle->step *= STEP_DOWN;
  bundle->step =
      CLAMP (bundle->step, LEAST_STEP * self->model->unit, MOST_STEP * self->model->unit);
  if (is_ready && gain <= 0)
    return;
  if (is_ready)
    tow_bundle_recentre (bundle);
  self->at_centre = value;
  self->centre_tolerance = pass->tolerance;
}

gboolean
tow_relaxation_tighten (TowRelaxation *self, double cutoff, gint64 until)
{
  g_auto (Pass) pass = pass_make (self);

  self->cutoff = cutoff;
  while (self->bound <= cutoff)
    {
      if (self->work >= until || self->found->len > 0)
        return FALSE;
      take_step (self, &pass);
      if (++self->n_steps % (self->is_branch ? STEPS_TO_CHECK : 2 * STEPS_TO_CHECK) != 0
          || self->bound > cutoff)
        continue;

      const double progress = (self->bound - self->checked_bound) / (cutoff - self->bound);
      self->checked_bound = self->bound;
      strike_out (self, &pass, cutoff);
      self->n_stalls =
          progress >= (self->is_branch ? BRANCH_PROGRESS : ROOT_PROGRESS) ? 0 : self->n_stalls + 1;
      if (self->n_stalls >= (self->is_branch ? BRANCH_STALLS : ROOT_STALLS))
        break;
    }
  return TRUE;
}

void
tow_relaxation_ban (TowRelaxation *self, const guint8 *banned)
{
  g_autofree guint8 *alive = g_new (guint8, self->network->n_edges + 1);
  guint8 *next = alive;

  for (const TowGraph *graph = self->network->graphs;
       graph < self->network->graphs + self->network->n_graphs; graph++)
    for (int i = 0; i < graph->n_edges; i++)
      *next++ = graph->edges[i].arc == TOW_NONE || !banned[graph->edges[i].arc];
  filter (self, alive);
  self->at_centre = -INFINITY;
}

gboolean
tow_relaxation_replace_arcs (TowRelaxation *self, const GArray *arcs, const int *map)
{
  TowNetwork *network = tow_network_new (self->model, arcs);

  self->work += 20 * (gint64) arcs->len;
  if (network == NULL)
    return FALSE;
  tow_network_unref (self->network);
  self->network = network;
  tow_bundle_rename_arcs (self->bundle, map);
  self->at_centre = -INFINITY;
  self->n_stalls = 0;
  return TRUE;
}

void
tow_relaxation_offer (TowRelaxation *self, const GArray *arcs)
{
  const TowInstance *instance = self->model->instance;
  g_autofree int *encoding = tow_encoding_new (instance);
  g_autoptr (TowSolution) solution = tow_solution_new (instance);
  guint next = 0;

  self->work += 4 * (gint64) instance->n_ops;
  for (int machine = 0, length = 0; machine < instance->n_machines; machine++)
    {
      for (; next < arcs->len
             && self->network->arcs[g_array_index (arcs, int, next)].machine == machine;
           next++)
        {
          const TowArc *arc = &self->network->arcs[g_array_index (arcs, int, next)];

          encoding[length++] = 2 * arc->job + !arc->kept;
        }
      encoding[length++] = TOW_NONE;
    }
  if (!tow_solution_load (solution, encoding, TRUE))
    return;

  const TowObjective *goal = &self->model->goal;
  const TowScore score = tow_solution_score (solution);
  if (tow_terms_are_within (score.terms, goal->limits)
      && tow_objective_value (goal, &score) <= self->cutoff)
    g_ptr_array_add (self->found, g_steal_pointer (&encoding));
}
