/* The search by labels against a walk along every path of the same graph. */
#include "engine/bounds/tow-labelling.h"
#include "engine/util/tow-random.h"
#include "support/scenarios.h"

#define MOST_STEPS 20000
#define NOISE 1e-3

typedef struct
{
  TowRandom random;
  int n_graphs;  /* that were small enough to walk */
  int n_altered; /* where the two rules lengthen the shortest path */
} Trials;

typedef struct
{
  const TowModel *model;
  const TowNetwork *network;
  int index;
  const GArray *watches;
  TowTolls tolls;
  double *bests; /* by edge: the shortest path that uses it */
  int steps;
} Walk;

/* The bit of the watch that an edge meets, or 0. */
static guint
find_bit (const Walk *self, const TowEdge *edge)
{
  for (guint i = 0; i < self->watches->len && edge->arc != TOW_NONE; i++)
    {
      const TowWatch *watch = &g_array_index (self->watches, TowWatch, i);
      const TowArc *arc = &self->network->arcs[edge->arc];

      if (watch->job == arc->job && arc->starts.from >= watch->starts.from
          && arc->starts.from <= watch->starts.until)
        return 1U << i;
    }
  return 0;
}

/* Returns the shortest whole path that goes on from here by the edges from `first` on. */
static double
walk (Walk *self, int node, int first, double length, double load, guint met)
{
  const TowGraph *graph = &self->network->graphs[self->index];
  const TowCapacity capacity = tow_model_get_capacity (self->model, self->index);
  double best = INFINITY;

  if (node == TOW_SINK)
    return load <= capacity.most ? length : INFINITY;
  for (int i = first; i < graph->n_edges && self->steps < MOST_STEPS; i++)
    {
      const TowEdge *edge = &graph->edges[i];

      if (edge->from != node || (met & find_bit (self, edge)) != 0)
        continue;
      self->steps++;

      const gboolean exits = edge->to == TOW_SINK;
      const double own = exits ? edge->cost * capacity.burn
                         : edge->arc != TOW_NONE
                             ? tow_model_get_load (self->model, self->index, edge->price / 2)
                             : 0;
      const double whole =
          walk (self, edge->to, i + 1,
                length + (exits ? 0 : edge->cost + self->tolls.by_price[edge->price]), load + own,
                met | find_bit (self, edge));
      self->bests[i] = fmin (self->bests[i], whole);
      best = fmin (best, whole);
    }
  return best;
}

static void
try_graph (Trials *trials, Walk *self)
{
  const TowGraph *graph = &self->network->graphs[self->index];
  const TowCapacity capacity = tow_model_get_capacity (self->model, self->index);
  g_autofree double *bests = self->bests = g_new (double, graph->n_edges);
  g_autofree guint8 *alive = g_new (guint8, graph->n_edges);
  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (int));
  double price = self->model->unit / capacity.usual;

  for (int i = 0; i < graph->n_edges; i++)
    {
      bests[i] = INFINITY;
      alive[i] = TRUE;
    }
  self->steps = 0;

  const double best = walk (self, 0, 0, 0, 0, 0);
  if (self->steps >= MOST_STEPS)
    return;

  TowLabelling *labelling = tow_labelling_new (self->model, self->network, self->index,
                                               self->watches, isfinite (capacity.most));
  const double most = best + 5 * self->model->unit * tow_random_unit (&trials->random) + NOISE;
  tow_labelling_set_tolls (labelling, self->tolls, &price);
  g_assert_cmpfloat (tow_labelling_get_bound (labelling), <=, best + NOISE);
  g_assert_cmpfloat_with_epsilon (tow_labelling_find (labelling, most, G_MAXINT, path), best,
                                  NOISE);
  g_assert_cmpfloat_with_epsilon (bests[g_array_index (path, int, 0)], best, NOISE);
  g_assert_true (isinf (tow_labelling_find (labelling, best - 1, G_MAXINT, path)));
  g_assert_true (isnan (tow_labelling_find (labelling, most, 1, path)));
  g_assert_true (tow_labelling_mark (labelling, most, G_MAXINT, alive));
  for (int i = 0; i < graph->n_edges; i++)
    g_assert_true (alive[i] || bests[i] > most - NOISE / 2);
  trials->n_graphs++;
  trials->n_altered += tow_labelling_get_bound (labelling) < best - 1;
  tow_labelling_free (labelling);
}

static void
try_step (TowStep *step, gpointer data)
{
  Trials *trials = data;
  g_autoptr (TowInstance) instance = tow_instance_new (step);
  TowObjective goal = tow_objective_make ((TowTerms){ 1, TOW_MINUTE });
  double bound = 0;

  goal.limits.unserved_weight = tow_random_between (&trials->random, 0, 8);

  TowModel model = tow_model_make (step, instance, &goal);
  g_autoptr (GArray) arcs = tow_model_dup_arcs (&model, 25 * TOW_MINUTE, &bound);
  g_autoptr (TowNetwork) network = arcs != NULL ? tow_network_new (&model, arcs) : NULL;
  g_autoptr (GArray) watches = g_array_new (FALSE, FALSE, sizeof (TowWatch));
  g_autofree double *by_price = g_new0 (double, 2 * instance->n_ops + 1);
  Walk self = { &model, network, 0, watches, { by_price } };
  for (gsize job = 0; job < (gsize) instance->n_ops; job++)
    {
      const TowTime from = (TowTime) instance->ops[job].release
                           + tow_random_between (&trials->random, -6, 3) * TOW_MINUTE;

      by_price[2 * job] = by_price[2 * job + 1] =
          -20 * TOW_MINUTE * tow_random_unit (&trials->random);
      if (tow_random_chance (&trials->random, 0.8))
        g_array_append_vals (watches, &(TowWatch){ (int) job, { from, from + 15 * TOW_MINUTE } },
                             1);
    }
  for (; network != NULL && self.index < network->n_graphs; self.index++)
    try_graph (trials, &self);
  tow_model_clear (&model);
}

static void
test_every_path (void)
{
  const int n = g_test_thorough () ? 5000 : 200;
  Trials trials = { tow_random_make (1, 0) };

  for (int seed = 0; seed < n; seed++)
    {
      g_autoptr (TowProblem) problem =
          scenario_make_awkward (scenario_either_version (seed), 6, 3, 1);

      g_test_message ("seed %d", seed);
      tow_run_visit_next (problem, NULL, try_step, &trials);
    }
  g_assert_cmpint (trials.n_graphs, >, n);
  g_assert_cmpint (trials.n_altered, >, n / 2);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/labelling/every-path", test_every_path);
  return g_test_run ();
}
