#include "engine/operators/tow-beam.h"

#include "engine/util/tow-order.h"

#define MOST_JOBS 256
#define MOST_MACHINES 3
/* The most urgent jobs still to place: so many may come next, and so many must stay possible. */
#define CANDIDATES 24
#define WATCHED 3

/* A schedule of some jobs. */
typedef struct
{
  TowTally ends[MOST_MACHINES];
  guint64 placed[MOST_JOBS / 64];
  guint64 key;  /* a hash of those jobs */
  double waste; /* in pauses, and in setups beyond the least that each job needs */
} State;

/* How a state comes from one of the level before. */
typedef struct
{
  int parent;
  int job;
  int machine;
  double waste;
} Step;

static int
by_deadline (gconstpointer left, gconstpointer right, gpointer data)
{
  const TowOperation *a = (const TowOperation *) data + *(const int *) left;
  const TowOperation *b = (const TowOperation *) data + *(const int *) right;

  return TOW_ORDER (a->deadline, b->deadline) ?: TOW_ORDER (a->due, b->due);
}

static int
by_waste (gconstpointer left, gconstpointer right)
{
  return TOW_ORDER (((const Step *) left)->waste, ((const Step *) right)->waste);
}

static guint64
scramble (guint64 number)
{
  number = (number + 1) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
  return (number ^ number >> 29) * G_GUINT64_CONSTANT (0xbf58476d1ce4e5b9);
}

/* The job's end if it comes next on the machine; INFINITY if it cannot. */
static double
find_end (const TowInstance *instance, const State *state, int job, int index)
{
  const TowMachine *machine = &instance->machines[index];
  TowTally tally = state->ends[index];

  return tow_evaluate_next (instance, machine, &tally, &machine->ops[job]) ? tally.end : INFINITY;
}

/* Fills `next` with the first `most` jobs of `order` still to place, and returns how many. */
static int
list_next (const TowInstance *instance, const State *state, const int *order, int most, int *next)
{
  int n = 0;

  for (int i = 0; i < instance->n_ops && n < most; i++)
    if (!(state->placed[order[i] / 64] >> order[i] % 64 & 1))
      next[n++] = order[i];
  return n;
}

static gboolean
has_future (const TowInstance *instance, const State *state, const int *order)
{
  int next[WATCHED];

  for (int i = list_next (instance, state, order, WATCHED, next) - 1; i >= 0; i--)
    {
      int machine = 0;

      while (machine < instance->n_machines && isinf (find_end (instance, state, next[i], machine)))
        machine++;
      if (machine == instance->n_machines)
        return FALSE;
    }
  return TRUE;
}

/* Adds the state's steps on a machine. Of two jobs of one class, the more urgent goes first unless
 * the other could start sooner. */
static void
list_steps_on (const TowInstance *instance, const State *state, Step step, const int *next, int n,
               const double *least, GArray *steps)
{
  const TowOperation *ops = instance->machines[step.machine].ops;
  double starts[CANDIDATES];

  for (int i = 0; i < n; i++)
    {
      gboolean is_worth = isfinite (starts[i] = find_end (instance, state, next[i], step.machine)
                                                - ops[next[i]].duration);

      for (int k = 0; k < i && is_worth; k++)
        is_worth = ops[next[k]].setup_class != ops[next[i]].setup_class || starts[k] > starts[i];
      step.job = next[i];
      step.waste = state->waste + starts[i] - state->ends[step.machine].end - least[next[i]];
      if (is_worth)
        g_array_append_val (steps, step);
    }
}

static void
list_steps (const TowInstance *instance, const GArray *level, const int *order, const double *least,
            GArray *steps)
{
  g_array_set_size (steps, 0);
  for (int parent = 0; parent < (int) level->len; parent++)
    {
      const State *state = &g_array_index (level, State, parent);
      int next[CANDIDATES];
      const int n = list_next (instance, state, order, CANDIDATES, next);

      for (int machine = 0; machine < instance->n_machines; machine++)
        list_steps_on (instance, state, (Step){ parent, .machine = machine }, next, n, least,
                       steps);
    }
  g_array_sort (steps, by_waste);
}

/* Takes the least wasteful steps, one for each set of jobs and last classes. The caller owns the
 * level. */
static GArray *
take_steps (const TowInstance *instance, const GArray *level, const int *order, const GArray *steps,
            int width, GArray *taken)
{
  GArray *next = g_array_new (FALSE, FALSE, sizeof (State));
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  for (const Step *step = (const Step *) steps->data;
       step < (const Step *) steps->data + steps->len && (int) next->len < width; step++)
    {
      State state = g_array_index (level, State, step->parent);
      const TowMachine *server = &instance->machines[step->machine];
      guint64 key = state.key ^= scramble (step->job);

      tow_evaluate_next (instance, server, &state.ends[step->machine], &server->ops[step->job]);
      state.placed[step->job / 64] |= G_GUINT64_CONSTANT (1) << step->job % 64;
      state.waste = step->waste;
      for (int machine = 0; machine < instance->n_machines; machine++)
        key = scramble (key + state.ends[machine].setup_class);
      if (!has_future (instance, &state, order) || !g_hash_table_add (seen, GSIZE_TO_POINTER (key)))
        continue;
      g_array_append_val (next, state);
      g_array_append_vals (taken, step, 1);
    }
  return next;
}

/* Follows the steps back from the best state of the last level. */
static void
offer (TowArchive *archive, const GPtrArray *history)
{
  const TowInstance *instance = archive->instance;
  g_autofree Step *path = g_new0 (Step, instance->n_ops + 1);
  g_autofree int *encoding = tow_encoding_new (instance);

  for (int i = instance->n_ops - 1; i >= 0; i--)
    path[i] = g_array_index ((const GArray *) history->pdata[i], Step, path[i + 1].parent);
  for (int machine = 0, length = 0; machine < instance->n_machines; machine++)
    {
      for (int i = 0; i < instance->n_ops; i++)
        if (path[i].machine == machine)
          encoding[length++] = 2 * path[i].job + 1;
      encoding[length++] = TOW_NONE;
    }
  tow_archive_offer_encoding (archive, encoding);
}

gint64
tow_beam_search (TowArchive *archive, gint64 budget)
{
  const TowInstance *instance = archive->instance;
  const int width =
      1 + (int) (budget / MAX (8 * CANDIDATES * instance->n_ops * instance->n_machines, 1));
  g_autoptr (GArray) level = g_array_new (FALSE, FALSE, sizeof (State));
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (Step));
  g_autoptr (GPtrArray) history = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  int order[MOST_JOBS];
  double least[MOST_JOBS]; /* the shortest setup before each job */
  State empty = { 0 };
  gint64 work = 0;

  if (instance->n_ops > MOST_JOBS || instance->n_machines > MOST_MACHINES)
    return 0;
  for (int job = 0; job < instance->n_ops; job++)
    {
      order[job] = job;
      least[job] = tow_instance_setup (instance, instance->ops[0].setup_class,
                                       instance->ops[job].setup_class);
      for (int other = 1; other < instance->n_ops; other++)
        least[job] =
            tow_min (least[job], tow_instance_setup (instance, instance->ops[other].setup_class,
                                                     instance->ops[job].setup_class));
    }
  g_qsort_with_data (order, instance->n_ops, sizeof (int), by_deadline, instance->ops);
  for (int machine = 0; machine < instance->n_machines; machine++)
    empty.ends[machine] = tow_tally_begin (&instance->machines[machine]);
  g_array_append_val (level, empty);
  while (level->len > 0 && (int) history->len < instance->n_ops)
    {
      g_autoptr (GArray) before = level;

      list_steps (instance, before, order, least, steps);
      g_ptr_array_add (history, g_array_new (FALSE, FALSE, sizeof (Step)));
      level = take_steps (instance, before, order, steps, width, history->pdata[history->len - 1]);
      work += 10 * (gint64) steps->len + (gint64) CANDIDATES * before->len * instance->n_machines;
    }
  if (level->len > 0)
    offer (archive, history);
  return work;
}
