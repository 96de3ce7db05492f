/* Partition crossover (Whitley, Hains and Howe 2009). Two solutions agree on most jobs. Between
 * these anchors lie stretches in which they differ, and stretches that share a job form a
 * component. Each component can be taken from either solution, so improvements that were found
 * apart add up. It costs one pass over all jobs, and one over its rows for each component. */
#include "engine/operators/tow-operators.h"

/* A stretch of a row as the search has it [0] and as the other solution has it [1]: nodes from
 * `first` up to `end`, where both have the same anchor or their sink. */
typedef struct
{
  int row;
  int first[2];
  int end[2];
  int parent; /* towards the root of its component */
  int next;   /* in its component, by row and position; TOW_NONE at the end */
  int growth; /* the nodes that the row has gained by taking it over */
} Stretch;

typedef struct
{
  TowLocalSearch *search;
  const TowSolution *other;
  GArray *stretches;
  int *seen_in; /* by job: the first stretch that has it, plus 1 */
  int *first_of_row;
} Crossover;

static Stretch *
get_stretch (const Crossover *self, int index)
{
  return &g_array_index (self->stretches, Stretch, index);
}

static int
measure_growth (const Stretch *stretch)
{
  return stretch->end[1] - stretch->first[1] - (stretch->end[0] - stretch->first[0]);
}

static int
find_root (const Crossover *self, int index)
{
  while (get_stretch (self, index)->parent != index)
    {
      Stretch *stretch = get_stretch (self, index);

      index = stretch->parent = get_stretch (self, stretch->parent)->parent;
    }
  return index;
}

static void
add_stretch (Crossover *self, Stretch stretch)
{
  const TowSolution *sides[] = { self->search->solution, self->other };
  const int index = (int) self->stretches->len;

  if (stretch.first[0] == stretch.end[0] && stretch.first[1] == stretch.end[1])
    return;
  stretch.parent = index;
  stretch.next = TOW_NONE;
  g_array_append_val (self->stretches, stretch);
  for (int side = 0; side < 2; side++)
    for (int i = stretch.first[side]; i < stretch.end[side]; i++)
      {
        int *seen = &self->seen_in[sides[side]->rows[stretch.row].nodes[i].op->index];

        if (*seen == 0)
          *seen = index + 1;

        const int a = find_root (self, *seen - 1);
        const int b = find_root (self, index);
        get_stretch (self, MAX (a, b))->parent = MIN (a, b);
      }
}

/* An anchor has the same slot in both or, unless `same_time`, at least the same predecessor. */
static void
partition_row (Crossover *self, int row, gboolean same_time)
{
  const TowSequence *own = &self->search->solution->rows[row];
  const TowSequence *other = &self->other->rows[row];
  int first[2] = { 1, 1 };

  self->first_of_row[row] = (int) self->stretches->len;
  for (int i = 1; i <= own->n; i++)
    {
      const TowNode *node = &own->nodes[i];
      const TowPosition at = self->other->positions[node->op->index];

      if (at.row != row || at.node < first[1])
        continue;

      const TowNode *twin = &other->nodes[at.node];
      if (twin->tally.end != node->tally.end
          && (same_time || twin->early != node->early || twin[-1].op->job != node[-1].op->job))
        continue;
      add_stretch (self, (Stretch){ row, { first[0], first[1] }, { i, at.node } });
      first[0] = i + 1;
      first[1] = at.node + 1;
    }
  add_stretch (self, (Stretch){ row, { first[0], first[1] }, { own->n + 1, other->n + 1 } });
}

/* Concatenates the row of the stretch `*index`, with all of the component's stretches in that row,
 * and moves `*index` past them. */
static TowConcatenation
concat_row (const Crossover *self, int *index, TowNode **scratch)
{
  const int row = get_stretch (self, *index)->row;
  const TowSequence *own = &self->search->solution->rows[row];
  TowNode *const first_new = *scratch;
  int keep = TOW_NONE;
  int done = 0;
  int growth = 0;

  for (int i = self->first_of_row[row];
       *index != TOW_NONE && get_stretch (self, *index)->row == row;
       growth += get_stretch (self, i++)->growth)
    {
      const Stretch *stretch = get_stretch (self, i);

      if (i != *index)
        continue;
      if (keep == TOW_NONE)
        keep = (done = stretch->first[0] + growth) - 1;
      for (; done < stretch->first[0] + growth; done++)
        tow_nodes_append (first_new, scratch, own->nodes[done].op, own->nodes[done].early);
      for (int j = stretch->first[1]; j < stretch->end[1]; j++)
        tow_nodes_append (first_new, scratch, self->other->rows[row].nodes[j].op,
                          self->other->rows[row].nodes[j].early);
      done = stretch->end[0] + growth;
      *index = stretch->next;
    }
  return tow_concatenation_make (own, keep, first_new, *scratch, done);
}

static void
try_component (const Crossover *self, int root, TowConcatenation *concats, TowNode *scratch)
{
  TowLocalSearch *search = self->search;
  TowScore change = { 0 };
  int n = 0;

  /* A job that only one of the two serves would change what is unserved. */
  for (int i = root; i != TOW_NONE; i = get_stretch (self, i)->next)
    {
      const Stretch *stretch = get_stretch (self, i);

      for (int j = stretch->first[1]; j < stretch->end[1]; j++)
        if (search->solution->positions[self->other->rows[stretch->row].nodes[j].op->index].row
            == TOW_NONE)
          return;
      n += measure_growth (stretch);
    }
  if (n != 0)
    return;

  for (int index = root; index != TOW_NONE; n++)
    {
      concats[n] = concat_row (self, &index, &scratch);
      if (!tow_solution_price (search->solution, &concats[n], INFINITY, &change))
        return;
    }
  if (tow_objective_value (&search->objective, &change) >= 0)
    return;
  for (int i = 0; i < n; i++)
    tow_solution_apply (search->solution, &concats[i], 1);
  for (int i = root; i != TOW_NONE; i = get_stretch (self, i)->next)
    get_stretch (self, i)->growth = measure_growth (get_stretch (self, i));
}

static void
cross (TowLocalSearch *search, const TowSolution *other, gboolean same_time)
{
  const TowInstance *instance = search->instance;
  g_autoptr (GArray) stretches = g_array_new (FALSE, FALSE, sizeof (Stretch));
  g_autofree int *seen_in = g_new0 (int, instance->n_ops + 1);
  g_autofree int *first_of_row = g_new (int, instance->n_machines + 1);
  g_autofree TowConcatenation *concats = g_new (TowConcatenation, instance->n_machines + 1);
  g_autofree TowNode *scratch = g_new (TowNode, instance->n_ops + 1);
  Crossover self = { search, other, stretches, seen_in, first_of_row };

  for (int row = 0; row < instance->n_machines; row++)
    partition_row (&self, row, same_time);
  /* A root is the first of its component, so going backwards chains the others in order. */
  for (int i = (int) stretches->len - 1; i >= 0; i--)
    {
      Stretch *root = get_stretch (&self, find_root (&self, i));

      if (root == get_stretch (&self, i))
        continue;
      get_stretch (&self, i)->next = root->next;
      root->next = i;
    }
  for (int i = 0; i < (int) stretches->len; i++)
    if (get_stretch (&self, i)->parent == i)
      try_component (&self, i, concats, scratch);
  search->solution->work += instance->n_ops;
}

void
tow_cross (TowLocalSearch *self, const TowSolution *other)
{
  cross (self, other, TRUE);
  cross (self, other, FALSE);
}
