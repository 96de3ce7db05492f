#include "engine/search/tow-solution.h"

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

static inline gboolean
is_kept (const TowMachine *machine, const TowOperation *op, double start)
{
  return op->old_tanker == machine->tanker && start == op->old_start;
}

/* Works out the times and sums from node `from` on, given each node's job and `early`. */
static void
time_row (TowSolution *self, int index, int from)
{
  TowSequence *row = &self->rows[index];
  const TowMachine *machine = row->machine;
  TowNode *nodes = row->nodes;

  for (int i = from; i <= row->n + 1; i++)
    {
      TowNode *node = &nodes[i];
      const TowNode *before = node - 1;
      const TowOperation *op = i <= row->n ? tow_machine_see (machine, node->op) : node->op;

      node->op = op;
      node->setup_class = op->setup_class;
      node->setup = tow_instance_setup (self->instance, before->setup_class, op->setup_class);
      const double set_up = before->end + node->setup;

      node->ready = ready_time (machine, op, node->early);
      const double start = tow_machine_start (machine, op, set_up, node->ready);
      node->end = start + op->duration;
      node->tardiness = before->tardiness + tow_operation_tardiness (op, node->end);
      node->cost = before->cost + tow_operation_cost (self->instance, op, node->end);
      node->slope = before->slope + (node->end > op->due ? op->weight : 0) + op->tie_break
                    + (node->end > op->deadline ? self->instance->penalties[op->index] : 0);
      node->idle = before->idle + start - set_up;
      node->fuel = before->fuel + op->fuel;
      node->kept = before->kept + is_kept (machine, op, start);
      node->returnable =
          before->returnable + (op->old_tanker == machine->tanker && start != op->old_start);
      /* One that happens to start on its old slot holds it from now on. */
      node->early = !self->holds
                    || (node->early && op->old_tanker == machine->tanker && start != op->old_start);
      node->ready = ready_time (machine, op, node->early);
      if (i <= row->n)
        self->positions[node->op->index] = (TowPosition){ index, i };
    }

  TowNode *sink = &nodes[row->n + 1];
  self->violations -= row->violations;
  row->fuel_cost = tow_machine_fuel_cost (self->instance, machine, sink->fuel, sink->end);
  row->violations = row->fuel_cost > 0;
  sink->slack = INFINITY;
  sink->run[0] = sink->run[1] = 0;
  for (TowNode *next = sink; next > nodes; next--)
    {
      TowNode *node = next - 1;
      const double gap = next->idle - node->idle;
      const double spare = next->op->deadline - next->end;

      row->violations += spare < 0;
      node->slack = gap + (spare < 0 ? next->slack : tow_min (spare, next->slack));
      node->run[0] =
          gap == 0 && next->end - next->op->duration > next->ready ? next->run[0] + 1 : 0;
      node->run[1] = gap == 0 ? next->run[1] + 1 : 0;
    }
  row->dirty = TRUE;
  self->work += 2 * (row->n + 2) - from;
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

static void
count_moved (TowSolution *self)
{
  self->moved = self->instance->n_old;
  for (int row = 0; row < self->instance->n_machines; row++)
    self->moved -= self->rows[row].nodes[self->rows[row].n].kept;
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

      if (row->nodes[middle].end > time)
        high = middle;
      else
        low = middle + 1;
    }
  return low;
}

gboolean
tow_solution_price (TowSolution *self, const TowConcatenation *concat, double margin, double *cost,
                    int *moved)
{
  const TowSequence *row = &self->rows[concat->row];
  const TowMachine *machine = row->machine;
  const TowNode *source = &row->nodes[concat->keep];
  const TowNode *sink = &row->nodes[row->n + 1];
  TowFuel fuel = source->fuel;
  double time = source->end;
  double sum = source->cost;
  int kept = source->kept;
  int last_class = source->op->setup_class;

  self->work += 4;
  for (int i = 0; i < concat->n_segments; i++)
    fuel += concat->segments[i].last->fuel - concat->segments[i].first->fuel
            + concat->segments[i].first->op->fuel;
  if (isinf (tow_machine_fuel_cost (self->instance, machine, fuel, time)))
    return FALSE;

  for (const TowSegment *segment = concat->segments;
       segment < concat->segments + concat->n_segments; segment++)
    for (const TowNode *node = segment->first; node <= segment->last; node++)
      {
        const TowOperation *op = segment->foreign ? tow_machine_see (machine, node->op) : node->op;
        const double ready = ready_time (machine, op, is_early (node, segment->timing));
        const double start = tow_machine_start (
            machine, op, time + tow_instance_setup (self->instance, last_class, op->setup_class),
            ready);

        self->work++;
        time = start + op->duration;
        last_class = op->setup_class;
        const double tardiness = tow_operation_tardiness (op, time);
        margin -= node->end <= op->due && node != segment->first ? tardiness : 0;
        sum += tardiness + op->tie_break * time + tow_operation_penalty (self->instance, op, time);
        if (isinf (sum) || margin < 0 || (segment->foreign && !op->allowed[machine->tanker]))
          return FALSE;
        kept += is_kept (machine, op, start);

        if (time == node->end && !segment->foreign && segment->timing == TOW_TIMING_AS_IS)
          {
            /* The rest of the segment is as it was. */
            sum += segment->last->cost - node->cost;
            kept += segment->last->kept - node->kept;
            time = segment->last->end;
            last_class = segment->last->op->setup_class;
            break;
          }
      }
  sum += tow_machine_fuel_cost (self->instance, machine, fuel, time);
  if (isinf (sum))
    return FALSE;
  *cost += sum - sink->cost - row->fuel_cost;
  *moved += sink->kept - kept;
  return TRUE;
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

      self->moved += row->nodes[row->n].kept;
      row->n = concats[i].keep + ends[i + 1] - ends[i] - 1;
      reserve (row, row->n);
      for (int from = ends[i], to = concats[i].keep + 1; from < ends[i + 1]; from++, to++)
        {
          row->nodes[to].op = self->scratch[from].op;
          row->nodes[to].early = self->scratch[from].early;
        }
      time_row (self, concats[i].row, concats[i].keep + 1);
      self->moved -= row->nodes[row->n].kept;
    }
}

TowScore
tow_solution_score (const TowSolution *self)
{
  TowScore score = { .unserved = self->n_unserved,
                     .moved = self->moved,
                     .violations = self->violations };

  for (int i = 0; i < self->n_unserved; i++)
    score.unserved_weight += self->instance->ops[self->unserved[i]].weight;
  for (int row = 0; row < self->instance->n_machines; row++)
    {
      score.tardiness += self->rows[row].nodes[self->rows[row].n + 1].tardiness;
      score.cost += self->rows[row].nodes[self->rows[row].n + 1].cost + self->rows[row].fuel_cost;
    }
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
      row->fuel_cost = source->fuel_cost;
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
  for (int op = 0; op < instance->n_ops; op++)
    self->positions[op].row = TOW_NONE;
  for (int index = 0; index < instance->n_machines; index++)
    {
      TowSequence *row = &self->rows[index];

      row->machine = &instance->machines[index];
      for (row->n = 0; encoding[row->n] != TOW_NONE;)
        row->n++;
      reserve (row, row->n);
      row->nodes[0] = (TowNode){ .op = &row->machine->source,
                                 .end = row->machine->source.release,
                                 .setup_class = row->machine->source.setup_class };
      for (int i = 0; i < row->n; i++)
        {
          row->nodes[i + 1] = (TowNode){ .op = &instance->ops[encoding[i] / 2],
                                         .early = !holds || encoding[i] % 2 == 1 };
          valid &= row->nodes[i + 1].op->allowed[row->machine->tanker];
        }
      row->nodes[row->n + 1] = (TowNode){ .op = &row->machine->sink };
      time_row (self, index, 1);
      encoding += row->n + 1;
    }

  self->n_unserved = 0;
  for (int op = 0; op < instance->n_ops; op++)
    if (self->positions[op].row == TOW_NONE)
      {
        self->unserved[self->n_unserved++] = op;
        valid &= !instance->ops[op].fixed;
      }
  count_moved (self);
  return valid && (self->violations == 0 || isfinite (instance->least_penalty));
}

double
tow_solution_measure_waits (const TowSolution *self)
{
  double waited = 0;

  for (const TowSequence *row = self->rows; row < self->rows + self->instance->n_machines; row++)
    for (const TowNode *node = row->nodes + 1; node <= row->nodes + row->n; node++)
      waited += node->end - node->op->duration - node->op->release;
  return 2 * waited / MAX (self->instance->n_ops - self->n_unserved, 1);
}
