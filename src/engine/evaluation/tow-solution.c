#include "engine/evaluation/tow-solution.h"

#include <math.h>
#include <string.h>

static void
reserve (TowSequence *row, int n)
{
  if (n + 2 <= row->capacity)
    return;
  row->capacity = n + n / 4 + 16;
  row->nodes = g_renew (TowNode, row->nodes, row->capacity);
}

static inline gboolean
is_early (const TowNode *node, TowTiming timing)
{
  return timing == TOW_TIMING_AS_IS ? node->early : timing == TOW_TIMING_EARLY;
}

static inline double
ready_time (const TowMachine *machine, const TowOperation *op, gboolean early)
{
  return !early && op->old_tanker == machine->tanker ? op->old_start : op->release;
}

/* Works out the times and sums from node `from` on, given each node's job and `early`. */
static void
time_row (TowSolution *self, int index, int from)
{
  TowSequence *row = &self->rows[index];
  const TowMachine *machine = row->machine;
  const TowInstance *instance = self->instance;
  TowNode *nodes = row->nodes;
  TowTally tally = nodes[from - 1].tally;

  for (int i = from; i <= row->n + 1; i++)
    {
      TowNode *node = &nodes[i];
      const TowNode *before = node - 1;
      const TowOperation *op = i <= row->n ? tow_machine_see (machine, node->op) : node->op;

      tow_evaluate_job (instance, machine, &tally, op, ready_time (machine, op, node->early));
      node->tally = tally;
      node->op = op;

      const gboolean is_returnable = op->old_tanker == machine->tanker && !tow_node_is_kept (node);
      node->setup = tow_instance_setup (instance, before->tally.setup_class, op->setup_class);
      node->slope = before->slope + tow_operation_slope (instance, op, tally.end);
      node->idle = before->idle + tow_node_start (node) - (before->tally.end + node->setup);
      node->returnable = before->returnable + is_returnable;
      /* One that happens to start on its old slot holds it from now on. */
      node->early = !self->holds || (node->early && is_returnable);
      node->ready = ready_time (machine, op, node->early);
      if (i <= row->n)
        self->positions[op->index] = (TowPosition){ index, i };
    }

  TowNode *const sink = &nodes[row->n + 1];
  /* Before the change the pass back can stop early, unless there are broken rules to count. */
  const TowNode *const changed = row->violations == 0 && from > 1 ? nodes + from : nodes;
  TowNode *next = sink;

  self->violations -= row->violations;
  row->end = tow_evaluate_end (instance, machine, &tally);
  row->violations = row->end.violations;
  sink->slack = INFINITY;
  sink->run[0] = sink->run[1] = 0;
  for (; next > nodes; next--)
    {
      TowNode *node = next - 1;
      const double gap = next->idle - node->idle;
      const double spare = next->op->deadline - next->tally.end;
      const double slack = gap + (spare < 0 ? next->slack : tow_min (spare, next->slack));
      const int earlier = gap == 0 && tow_node_start (next) > next->ready ? next->run[0] + 1 : 0;
      const int later = gap == 0 ? next->run[1] + 1 : 0;

      row->violations += spare < 0;
      if (node < changed && node->slack == slack && node->run[0] == earlier
          && node->run[1] == later)
        break;
      node->slack = slack;
      node->run[0] = earlier;
      node->run[1] = later;
    }
  row->dirty = TRUE;
  self->work += row->n + 3 - from + (sink - next);
  self->violations += row->violations;
}

void
tow_solution_update_row (TowSolution *self, int row)
{
  time_row (self, row, 1);
}

TowConcatenation
tow_concatenation_make (const TowSequence *row, int keep, const TowNode *first, const TowNode *end,
                        int rest)
{
  TowConcatenation concat = { row->machine->tanker, keep, 0 };

  if (end > first)
    concat.segments[concat.n_segments++] = (TowSegment){ first, end - 1, TRUE, TOW_TIMING_AS_IS };
  concat.segments[concat.n_segments++] =
      (TowSegment){ &row->nodes[rest], &row->nodes[row->n + 1], FALSE, TOW_TIMING_AS_IS };
  return concat;
}

static int
count_kept (const TowSequence *row)
{
  return tow_nodes_count_kept (row->nodes + 1, row->nodes + row->n + 1);
}

TowSolution *
tow_solution_new (const TowInstance *instance)
{
  TowSolution *self = g_new0 (TowSolution, 1);
  g_autofree int *nothing = g_new (int, instance->n_machines + 1);

  self->instance = instance;
  self->rows = g_new0 (TowSequence, instance->n_machines + 1);
  self->positions = g_new (TowPosition, instance->n_ops + 1);
  self->unserved = g_new (int, instance->n_ops + 1);
  self->scratch = g_new (TowNode, instance->n_ops + 2);
  for (int row = 0; row <= instance->n_machines; row++)
    nothing[row] = TOW_NONE;
  tow_solution_load (self, nothing, FALSE);
  return self;
}

void
tow_solution_free (TowSolution *self)
{
  for (int row = 0; row < self->instance->n_machines; row++)
    g_free (self->rows[row].nodes);
  g_free (self->rows);
  g_free (self->positions);
  g_free (self->unserved);
  g_free (self->scratch);
  g_free (self);
}

int
tow_sequence_find (const TowSequence *row, double time)
{
  int low = 1;
  int high = row->n + 1;

  while (low < high)
    {
      const int middle = (low + high) / 2;

      if (row->nodes[middle].tally.end > time)
        high = middle;
      else
        low = middle + 1;
    }
  return low;
}

/* Adds the score of a row whose sink has this tally and whose end has this score. */
static inline void
add_row (TowScore *score, double factor, const TowTally *tally, const TowScore *end)
{
  score->terms = tow_terms_add (score->terms, factor, tow_terms_add (tally->terms, 1, end->terms));
  score->penalty += factor * (tally->cost - tally->terms.tardiness + end->penalty);
}

gboolean
tow_solution_price (TowSolution *self, const TowConcatenation *concat, double margin,
                    TowScore *change)
{
  const TowInstance *instance = self->instance;
  const TowSequence *row = &self->rows[concat->row];
  const TowMachine *machine = row->machine;
  const TowSegment *const end = concat->segments + concat->n_segments;
  TowTally tally = row->nodes[concat->keep].tally;
  TowTally loaded = tally;

  /* A shortage of fuel can be seen without timing anything. */
  self->work += 4;
  for (const TowSegment *segment = concat->segments; segment < end; segment++)
    loaded.fuel +=
        segment->last->tally.fuel - segment->first->tally.fuel + segment->first->op->fuel;
  if (isinf (tow_evaluate_end (instance, machine, &loaded).penalty))
    return FALSE;

  for (const TowSegment *segment = concat->segments; segment < end; segment++)
    for (const TowNode *node = segment->first; node <= segment->last; node++)
      {
        const TowOperation *op = segment->foreign ? tow_machine_see (machine, node->op) : node->op;

        self->work++;
        tow_evaluate_job (instance, machine, &tally, op,
                          ready_time (machine, op, is_early (node, segment->timing)));
        if (node->tally.end <= op->due && node != segment->first)
          margin -= tow_operation_tardiness (op, tally.end);
        if (isinf (tally.cost) || margin < 0)
          return FALSE;
        if (tally.end == node->tally.end && !segment->foreign
            && segment->timing == TOW_TIMING_AS_IS)
          {
            /* The rest of the segment is as it was. */
            const TowTally *last = &segment->last->tally;

            tally.terms =
                tow_terms_add (tally.terms, 1, tow_terms_add (last->terms, -1, node->tally.terms));
            tally.cost += last->cost - node->tally.cost;
            tally.end = last->end;
            tally.setup_class = last->setup_class;
            break;
          }
      }

  tally.fuel = loaded.fuel;
  const TowScore closing = tow_evaluate_end (instance, machine, &tally);
  add_row (change, 1, &tally, &closing);
  add_row (change, -1, &row->nodes[row->n + 1].tally, &row->end);
  return !isinf (closing.penalty);
}

void
tow_solution_apply (TowSolution *self, const TowConcatenation *concats, int n)
{
  int ends[3] = { 0 };

  /* The segments point into the rows, so all are read before any is written. */
  for (int i = 0; i < n; i++)
    {
      ends[i + 1] = ends[i];
      for (const TowSegment *segment = concats[i].segments;
           segment < concats[i].segments + concats[i].n_segments; segment++)
        for (const TowNode *node = segment->first; node <= segment->last; node++)
          {
            self->scratch[ends[i + 1]].op = node->op;
            self->scratch[ends[i + 1]++].early = is_early (node, segment->timing);
          }
    }
  for (int i = 0; i < n; i++)
    {
      TowSequence *row = &self->rows[concats[i].row];

      self->moved += count_kept (row);
      row->n = concats[i].keep + ends[i + 1] - ends[i] - 1;
      reserve (row, row->n);
      for (int from = ends[i], to = concats[i].keep + 1; from < ends[i + 1]; from++, to++)
        {
          row->nodes[to].op = self->scratch[from].op;
          row->nodes[to].early = self->scratch[from].early;
        }
      time_row (self, concats[i].row, concats[i].keep + 1);
      self->moved -= count_kept (row);
    }
}

TowScore
tow_solution_score (const TowSolution *self)
{
  const TowInstance *instance = self->instance;
  TowScore score = { .terms.moved = instance->n_old, .violations = self->violations };

  for (int i = 0; i < self->n_unserved; i++)
    tow_evaluate_unserved (&score.terms, &instance->ops[self->unserved[i]]);
  for (const TowSequence *row = self->rows; row < self->rows + instance->n_machines; row++)
    add_row (&score, 1, &row->nodes[row->n + 1].tally, &row->end);
  return score;
}

void
tow_solution_sync (TowSolution *self, TowSolution *other)
{
  for (int index = 0; index < self->instance->n_machines; index++)
    {
      TowSequence *row = &self->rows[index];
      TowSequence *source = &other->rows[index];

      if (!row->dirty && !source->dirty)
        continue;
      reserve (row, source->n);
      row->n = source->n;
      row->violations = source->violations;
      row->end = source->end;
      memcpy (row->nodes, source->nodes, (row->n + 2) * sizeof (TowNode));
      for (int i = 1; i <= row->n; i++)
        self->positions[row->nodes[i].op->index] = (TowPosition){ index, i };
      row->dirty = source->dirty = FALSE;
      self->work += row->n / 2;
    }
  self->n_unserved = other->n_unserved;
  for (int i = 0; i < self->n_unserved; i++)
    {
      self->unserved[i] = other->unserved[i];
      self->positions[self->unserved[i]].row = TOW_NONE;
    }
  self->moved = other->moved;
  self->violations = other->violations;
  self->holds = other->holds;
  self->work += (self->n_unserved + self->instance->n_machines) / 2;
}

void
tow_solution_save (const TowSolution *self, int *encoding)
{
  for (const TowSequence *row = self->rows; row < self->rows + self->instance->n_machines; row++)
    {
      for (int i = 1; i <= row->n; i++)
        *encoding++ = 2 * row->nodes[i].op->index + row->nodes[i].early;
      *encoding++ = TOW_NONE;
    }
}

gboolean
tow_solution_load (TowSolution *self, const int *encoding, gboolean holds)
{
  const TowInstance *instance = self->instance;
  gboolean valid = TRUE;

  self->holds = holds;
  self->moved = instance->n_old;
  for (int op = 0; op < instance->n_ops; op++)
    self->positions[op].row = TOW_NONE;
  for (int index = 0; index < instance->n_machines; index++)
    {
      TowSequence *row = &self->rows[index];

      row->machine = &instance->machines[index];
      for (row->n = 0; encoding[row->n] != TOW_NONE;)
        row->n++;
      reserve (row, row->n);
      row->nodes[0] = (TowNode){ tow_tally_begin (row->machine), &row->machine->source };
      for (int i = 0; i < row->n; i++)
        row->nodes[i + 1] = (TowNode){ .op = &instance->ops[encoding[i] / 2],
                                       .early = !holds || encoding[i] % 2 == 1 };
      row->nodes[row->n + 1] = (TowNode){ .op = &row->machine->sink };
      time_row (self, index, 1);
      valid &= isfinite (row->nodes[row->n + 1].tally.cost + row->end.penalty);
      self->moved -= count_kept (row);
      encoding += row->n + 1;
    }

  self->n_unserved = 0;
  for (int op = 0; op < instance->n_ops; op++)
    if (self->positions[op].row == TOW_NONE)
      {
        self->unserved[self->n_unserved++] = op;
        valid &= !instance->ops[op].fixed;
      }
  return valid;
}

double
tow_solution_measure_waits (const TowSolution *self)
{
  double waited = 0;

  for (const TowSequence *row = self->rows; row < self->rows + self->instance->n_machines; row++)
    for (const TowNode *node = row->nodes + 1; node <= row->nodes + row->n; node++)
      waited += tow_node_start (node) - node->op->release;
  return 2 * waited / MAX (self->instance->n_ops - self->n_unserved, 1);
}
