#include "engine/bounds/tow-relaxation.h"

#include "engine/util/tow-parallel.h"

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
#define ROOT_STALLS 3
#define ROOT_PROGRESS 0.02
/* A pass over the graphs that takes less work than this is not worth starting threads for. */
#define WORK_FOR_THREADS 30000

/* A pass over all graphs. */
typedef struct
{
  TowRelaxation *relaxation;
  const double *multipliers;
  double room;   /* for striking out: how much longer than the shortest a path may be */
  guint8 *alive; /* and what remains */
} Pass;

TowRelaxation *
tow_relaxation_new (const TowModel *model, TowNetwork *network, double bound)
{
  const TowInstance *instance = model->instance;
  TowRelaxation *self = g_new (TowRelaxation, 1);
  int n_rows = 0;
  double *sides = tow_subproblem_dup_sides (model, &n_rows);

  *self = (TowRelaxation){ model,
                           tow_network_ref (network),
                           tow_bundle_new (n_rows, instance->n_ops, sides, network->n_graphs),
                           bound,
                           g_ptr_array_new_with_free_func (g_free),
                           .threads = 1,
                           .subproblems = g_new (TowSubproblem, network->n_graphs),
                           .sides = sides,
                           .at_centre = -INFINITY,
                           .centre_values = g_new0 (double, network->n_graphs),
                           .checked_bound = -INFINITY };
  for (int i = 0; i < network->n_graphs; i++)
    self->subproblems[i] = (TowSubproblem){ model, i };

  /* At first a job is worth what its cheapest arc costs. */
  for (int job = 0; job < instance->n_ops; job++)
    self->bundle->multipliers[job] = -INFINITY;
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
  const int n_graphs = self->network->n_graphs;
  TowRelaxation *copy = g_new (TowRelaxation, 1);

  *copy = (TowRelaxation){ self->model,
                           tow_network_ref (self->network),
                           tow_bundle_copy (self->bundle),
                           self->bound,
                           g_ptr_array_new_with_free_func (g_free),
                           .is_branch = TRUE,
                           .threads = 1,
                           .subproblems = g_new (TowSubproblem, n_graphs),
                           .learns = self->learns,
                           .sides = g_atomic_rc_box_acquire (self->sides),
                           .at_centre = -INFINITY,
                           .centre_values = g_new0 (double, n_graphs),
                           .checked_bound = self->bound };
  for (int i = 0; i < n_graphs; i++)
    copy->subproblems[i] = tow_subproblem_copy (&self->subproblems[i]);
  copy->bundle->step = fmax (copy->bundle->step, BRANCH_STEP * self->model->unit);
  return copy;
}

void
tow_relaxation_free (TowRelaxation *self)
{
  for (int i = 0; i < self->network->n_graphs; i++)
    tow_subproblem_clear (&self->subproblems[i]);
  g_free (self->subproblems);
  g_free (self->centre_values);
  tow_bundle_free (self->bundle);
  tow_network_unref (self->network);
  g_atomic_rc_box_release (self->sides);
  g_ptr_array_unref (self->found);
  g_free (self);
}

static void
rest (TowRelaxation *self)
{
  for (int i = 0; i < self->network->n_graphs; i++)
    tow_subproblem_rest (&self->subproblems[i]);
}

static void
run_pass (TowRelaxation *self, Pass pass, void (*func) (int graph, gpointer pass))
{
  tow_parallel_for (self->network->n_graphs, self->pass_work < WORK_FOR_THREADS ? 1 : self->threads,
                    func, &pass);
  self->pass_work = 0;
  for (int i = 0; i < self->network->n_graphs; i++)
    {
      self->pass_work += self->subproblems[i].work;
      self->subproblems[i].work = 0;
    }
  self->work += self->pass_work;
}

static void
solve_graph (int graph, gpointer data)
{
  const Pass *pass = data;
  const TowRelaxation *self = pass->relaxation;

  tow_subproblem_solve (&self->subproblems[graph], self->network, self->bundle, pass->multipliers);
}

static gboolean
has_each_job_once (const TowRelaxation *self, const GArray *arcs)
{
  const int n = self->model->instance->n_ops;
  g_autofree guint8 *seen = g_new0 (guint8, n + 1);

  for (guint i = 0; i < arcs->len; i++)
    if (seen[self->network->arcs[g_array_index (arcs, int, i)].job]++ > 0)
      return FALSE;
  return (int) arcs->len == n;
}

/* The bound at these multipliers, before the `tolerance` for rounding is taken off. */
static double
evaluate (TowRelaxation *self, const double *multipliers, double *tolerance)
{
  g_autoptr (GArray) arcs = g_array_new (FALSE, FALSE, sizeof (int));
  double value = tow_model_get_constant (self->model);
  double size = value;

  run_pass (self, (Pass){ self, multipliers }, solve_graph);
  for (int graph = 0; graph < self->network->n_graphs; graph++)
    {
      TowSubproblem *subproblem = &self->subproblems[graph];

      if (isinf (subproblem->value))
        return INFINITY;
      tow_subproblem_add_column (subproblem, self->network, self->bundle, arcs);
      value += subproblem->value;
      size += subproblem->size;
    }
  for (int row = 0; row < self->bundle->n_rows; row++)
    {
      value -= multipliers[row] * self->sides[row];
      size += fabs (multipliers[row]) * (1 + fabs (self->sides[row]));
    }
  *tolerance = TOW_ROUNDING * size;
  if (has_each_job_once (self, arcs))
    tow_relaxation_offer (self, arcs);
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
  rest (self);
  tow_bundle_rename_arcs (self->bundle, map);
  for (int i = 0; i < network->n_arcs; i++)
    has_arc[network->arcs[i].job] = TRUE;
  for (int job = 0; job < self->model->instance->n_ops; job++)
    if (!has_arc[job])
      self->bound = INFINITY;
}

static void
mark_graph (int graph, gpointer data)
{
  const Pass *pass = data;
  const TowRelaxation *self = pass->relaxation;
  guint8 *alive = pass->alive;

  for (int i = 0; i < graph; i++)
    alive += self->network->graphs[i].n_edges;
  tow_subproblem_mark (&self->subproblems[graph], self->network, pass->multipliers,
                       self->centre_values[graph] + pass->room, alive);
}

/* Reduced-cost fixing: an edge goes if the best path through it lifts the bound past the cutoff. */
static void
strike_out (TowRelaxation *self)
{
  g_autofree guint8 *alive = g_new (guint8, self->network->n_edges + 1);
  const double room = self->cutoff - self->at_centre + 2 * self->centre_tolerance;
  gint64 n_alive = 0;

  if (isinf (self->at_centre))
    return;
  run_pass (self, (Pass){ self, self->bundle->centre, room, alive }, mark_graph);
  for (gint64 i = 0; i < self->network->n_edges; i++)
    n_alive += alive[i];
  if (n_alive < self->network->n_edges - self->network->n_edges / 20)
    filter (self, alive);
}

/* Tries the multipliers that the bundle proposes. They become its centre if they keep enough of
 * what they promised, and the step follows how well they did. */
static void
take_step (TowRelaxation *self)
{
  TowBundle *bundle = self->bundle;
  gboolean is_ready = !isinf (self->at_centre);
  double tolerance = 0;

  for (int graph = 0; graph < bundle->n_graphs; graph++)
    is_ready &= bundle->columns[graph]->len > 0;

  const double promised =
      is_ready ? tow_bundle_solve (bundle) + tow_model_get_constant (self->model) - self->at_centre
               : 0;
  const double value = evaluate (self, is_ready ? bundle->multipliers : bundle->centre, &tolerance);
  const double gain = value - self->at_centre;
  self->work += bundle->work;
  bundle->work = 0;
  self->bound = fmax (self->bound, value - tolerance);
  if (is_ready && gain > promised / 3 && promised > 0)
    bundle->step *= STEP_UP;
  else if (is_ready && gain < -promised)
    bundle->step *= STEP_DOWN;
  bundle->step =
      CLAMP (bundle->step, LEAST_STEP * self->model->unit, MOST_STEP * self->model->unit);
  if (is_ready && gain <= 0)
    {
      /* A subproblem that has forgotten something may no longer reach the centre's value. */
      for (int graph = 0; graph < bundle->n_graphs; graph++)
        if (self->subproblems[graph].has_forgotten)
          {
            self->subproblems[graph].has_forgotten = FALSE;
            self->at_centre = -INFINITY;
          }
      return;
    }
  if (is_ready)
    tow_bundle_recentre (bundle);
  self->at_centre = value;
  self->centre_tolerance = tolerance;
  for (int graph = 0; graph < bundle->n_graphs; graph++)
    self->centre_values[graph] = self->subproblems[graph].value;
}

/* The unserved jobs' graph is so small that it always does. */
static void
learn (TowRelaxation *self)
{
  for (int i = self->learns ? 0 : self->network->n_graphs - 1; i < self->network->n_graphs; i++)
    if (tow_subproblem_learn (&self->subproblems[i], self->network, self->bundle))
      self->at_centre = -INFINITY;
}

/* Whether the bound has stopped rising. The first time that it does, the subproblems begin to
 * learn instead. */
static gboolean
check_progress (TowRelaxation *self)
{
  const double progress = (self->bound - self->checked_bound) / (self->cutoff - self->bound);

  self->checked_bound = self->bound;
  strike_out (self);
  self->n_stalls =
      progress >= (self->is_branch ? BRANCH_PROGRESS : ROOT_PROGRESS) ? 0 : self->n_stalls + 1;
  if (self->n_stalls > 0 && !self->learns)
    {
      self->learns = TRUE;
      self->n_stalls = 0;
    }
  if (self->n_stalls >= (self->is_branch ? BRANCH_STALLS : ROOT_STALLS))
    return TRUE;
  learn (self);
  return FALSE;
}

gboolean
tow_relaxation_tighten (TowRelaxation *self, double cutoff, gint64 until)
{
  self->cutoff = cutoff;
  while (self->bound <= cutoff)
    {
      if (self->work >= until || self->found->len > 0)
        return FALSE;
      take_step (self);
      if (++self->n_steps % (self->is_branch ? STEPS_TO_CHECK : 2 * STEPS_TO_CHECK) == 0
          && self->bound <= cutoff && check_progress (self))
        break;
    }
  rest (self);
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

void
tow_relaxation_limit_stay (TowRelaxation *self, int machine, TowTime end, gboolean by_then)
{
  const TowMachine *data = &self->model->instance->machines[machine];
  g_autofree guint8 *banned = g_new0 (guint8, self->network->n_arcs + 1);
  GPtrArray *columns = self->bundle->columns[machine];

  for (int i = 0; i < self->network->n_arcs && by_then; i++)
    {
      const TowArc *arc = &self->network->arcs[i];

      banned[i] = arc->machine == machine
                  && arc->starts.from + (TowTime) data->ops[arc->job].duration > end;
    }
  /* This also gives it a network of its own. */
  tow_relaxation_ban (self, banned);
  if (by_then)
    return;
  for (int i = (int) columns->len - 1; i >= 0; i--)
    if (tow_subproblem_get_end (&self->subproblems[machine], self->network, columns->pdata[i])
        <= end)
      g_ptr_array_remove_index_fast (columns, i);
  tow_network_prolong (self->network, machine,
                       tow_time_grid_round_down (&self->model->grid, (double) end)
                           + self->model->grid.tick - (TowTime) data->source.release);
}

gboolean
tow_relaxation_replace_arcs (TowRelaxation *self, const GArray *arcs, const int *map)
{
  TowNetwork *network = tow_network_new (self->model, arcs);

  self->work += 20 * (gint64) arcs->len;
  if (network == NULL)
    return FALSE;
  for (int graph = 0; graph < network->n_graphs; graph++)
    tow_network_prolong (network, graph, self->network->graphs[graph].least_stay);
  tow_network_unref (self->network);
  self->network = network;
  rest (self);
  tow_bundle_rename_arcs (self->bundle, map);
  self->at_centre = -INFINITY;
  self->n_stalls = 0;
  return TRUE;
}

TowMix *
tow_relaxation_dup_mix (const TowRelaxation *self)
{
  TowMix *mix = tow_mix_new (self->model->instance);

  for (int graph = 0; graph < self->network->n_graphs; graph++)
    for (guint i = 0; i < self->bundle->columns[graph]->len; i++)
      {
        const TowColumn *column = self->bundle->columns[graph]->pdata[i];
        g_autofree int *jobs = g_new (int, column->n_arcs + 1);

        for (int k = 0; k < column->n_arcs; k++)
          {
            const TowArc *arc = &self->network->arcs[column->arcs[k]];

            jobs[k] = 2 * arc->job + !arc->kept;
          }
        if (column->share > 0)
          tow_mix_add (mix, graph, column->share, jobs, column->n_arcs);
      }
  return mix;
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
