/* Schedules are built in the order of time: the open machine that is free first either gets one
 * more job, or is closed. A job starts as early as it can or on its old slot; any other start can
 * be moved earlier at no loss. What is left when all machines are closed is unserved. */
#include "engine/bounds/tow-enumeration.h"

#include <math.h>
#include <string.h>

#define MOST_JOBS 64
#define MEMO_BITS 15
#define MEMO_MACHINES 6

typedef struct
{
  double free; /* INFINITY once closed */
  int last_class;
  TowFuel fuel; /* left, or unlimited if it cannot run out */
} End;

/* A state that has been searched, and what it had cost to get there. */
typedef struct
{
  guint64 placed;
  End ends[MEMO_MACHINES];
  double tardiness;
  int kept;
  gboolean used;
} Memo;

typedef struct
{
  const TowInstance *instance;
  TowArchive *archive;
  gboolean whole_front;
  gint64 work;
  End *ends;
  int *machines; /* by job; TOW_NONE while unplaced */
  int *order;    /* the placed jobs, as in an encoding */
  int n_placed;
  guint64 placed;
  Memo *memos;
  TowSolution *solution;
} Enumeration;

/* INFINITY if it cannot start there. */
static double
earliest (const Enumeration *self, const TowOperation *op, int index, double set_up)
{
  const TowMachine *machine = &self->instance->machines[index];

  if (isinf (set_up) || !op->allowed[machine->tanker])
    return INFINITY;

  const double start = tow_machine_start (machine, op, set_up, op->release);
  const double end = start + op->duration;
  return end <= tow_min (op->deadline, machine->sink.deadline)
                 && tow_machine_fuel_used (machine, op->fuel, end) <= self->ends[index].fuel
             ? start
             : INFINITY;
}

/* The tardiness of a job that keeps its old slot. */
static double
tardiness_if_kept (const TowInstance *instance, const TowOperation *op)
{
  const TowOperation *seen = tow_machine_see (&instance->machines[op->old_tanker], op);

  return tow_operation_tardiness (seen, seen->old_start + seen->duration);
}

/* Whether the archive has a schedule as good as any with this bound. */
static gboolean
is_covered (const Enumeration *self, const TowScore *bound)
{
  const TowArchive *archive = self->archive;
  const TowPoint *rival = tow_archive_find (archive, bound->moved);

  if (!self->whole_front)
    return tow_objective_compare_answers (&archive->objective, bound, &archive->answer.score) >= 0;
  return tow_score_compare_service (bound, &archive->points[archive->n - 1].score) > 0
         || (rival != NULL && tow_score_compare (&rival->score, bound) <= 0);
}

/* Each job on its own, without setups. The tardiness of those that could be served bounds the
 * schedules that serve them all; any other serves less than the bound says, and is worse anyway. */
static gboolean
is_hopeless (Enumeration *self, double tardiness, int kept)
{
  const TowInstance *instance = self->instance;
  TowScore bound = { .tardiness = tardiness, .moved = instance->n_old - kept };
  double gains[MOST_JOBS];
  int n_gains = 0;

  for (int index = 0; index < instance->n_ops; index++)
    {
      const TowOperation *op = &instance->ops[index];
      double least = INFINITY;
      gboolean can_stay = FALSE;

      if (self->machines[index] != TOW_NONE)
        continue;
      self->work -= instance->n_machines;
      for (int machine = 0; machine < instance->n_machines; machine++)
        {
          const TowOperation *seen = &instance->machines[machine].ops[index];
          const double start = earliest (self, seen, machine, self->ends[machine].free);

          if (!isinf (start))
            least = tow_min (least, tow_operation_tardiness (seen, start + seen->duration));
          can_stay |= op->old_tanker == machine && start <= op->old_start;
        }
      if (isinf (least))
        {
          if (op->fixed)
            return TRUE;
          bound.unserved++;
          bound.unserved_weight += op->weight;
          continue;
        }

      const double gain = can_stay ? tardiness_if_kept (instance, op) - least : 0;
      bound.moved -= can_stay;
      bound.tardiness += least;
      if (gain > 0 && n_gains < MOST_JOBS)
        {
          int place = n_gains++;

          for (; place > 0 && gains[place - 1] > gain; place--)
            gains[place] = gains[place - 1];
          gains[place] = gain;
        }
    }

  /* A job that stays is as late as its old slot makes it: each move saves one such loss at most.
   */
  bound.moved += n_gains;
  for (int i = 0; is_covered (self, &bound); i++, bound.moved--)
    {
      if (i == n_gains)
        return TRUE;
      bound.tardiness += gains[i];
    }
  return FALSE;
}

static gboolean
has_ends (const Enumeration *self, const End *ends)
{
  for (int i = 0; i < self->instance->n_machines; i++)
    if (ends[i].free != self->ends[i].free || ends[i].last_class != self->ends[i].last_class
        || ends[i].fuel != self->ends[i].fuel)
      return FALSE;
  return TRUE;
}

/* Whether the same jobs have been placed, with the same ends, at no greater cost. */
static gboolean
is_known (Enumeration *self, double tardiness, int kept)
{
  const gsize size = self->instance->n_machines * sizeof (End);
  guint64 hash = self->placed;

  if (self->memos == NULL)
    return FALSE;
  for (int machine = 0; machine < self->instance->n_machines; machine++)
    hash = hash * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15)
           + (isinf (self->ends[machine].free) ? 1 : (guint64) (gint64) self->ends[machine].free)
           + (guint64) self->ends[machine].last_class;

  Memo *memo = &self->memos[(hash * G_GUINT64_CONSTANT (0xbf58476d1ce4e5b9)) >> (64 - MEMO_BITS)];
  if (memo->used && memo->placed == self->placed && has_ends (self, memo->ends)
      && memo->tardiness <= tardiness && memo->kept >= kept)
    return TRUE;
  *memo = (Memo){ .placed = self->placed, .tardiness = tardiness, .kept = kept, .used = TRUE };
  memcpy (memo->ends, self->ends, size);
  return FALSE;
}

static void
record (Enumeration *self)
{
  g_autofree int *encoding = g_new0 (int, tow_encoding_length (self->instance) + 1);
  int length = 0;

  for (int machine = 0; machine < self->instance->n_machines; machine++)
    {
      for (int i = 0; i < self->n_placed; i++)
        if (self->machines[self->order[i] / 2] == machine)
          encoding[length++] = self->order[i];
      encoding[length++] = TOW_NONE;
    }
  if (tow_solution_load (self->solution, encoding, TRUE))
    {
      const TowScore score = tow_solution_score (self->solution);

      tow_archive_offer (self->archive, self->solution, &score);
    }
}

static gboolean branch (Enumeration *self, double tardiness, int kept);

static gboolean
place (Enumeration *self, int index, int machine, double start, double tardiness, int kept)
{
  const TowOperation *op = &self->instance->machines[machine].ops[index];
  const gboolean stays = op->old_tanker == machine && start == op->old_start;
  const End was = self->ends[machine];

  self->ends[machine] = (End){ start + op->duration, op->setup_class,
                               was.fuel == TOW_UNLIMITED_FUEL ? was.fuel : was.fuel - op->fuel };
  self->machines[index] = machine;
  self->order[self->n_placed++] = 2 * index + !stays;
  self->placed ^= G_GUINT64_CONSTANT (1) << index;
  const gboolean finished =
      branch (self, tardiness + tow_operation_tardiness (op, start + op->duration), kept + stays);
  self->placed ^= G_GUINT64_CONSTANT (1) << index;
  self->n_placed--;
  self->machines[index] = TOW_NONE;
  self->ends[machine] = was;
  return finished;
}

/* FALSE if the work ran out. */
static gboolean
branch (Enumeration *self, double tardiness, int kept)
{
  const TowInstance *instance = self->instance;
  int machine = 0;

  if (is_hopeless (self, tardiness, kept) || is_known (self, tardiness, kept))
    return TRUE;
  if (self->work <= 0 || instance->n_ops > MOST_JOBS)
    return FALSE;
  for (int other = 1; other < instance->n_machines; other++)
    machine = self->ends[other].free < self->ends[machine].free ? other : machine;
  if (self->n_placed == instance->n_ops || isinf (self->ends[machine].free))
    {
      record (self);
      return TRUE;
    }

  const End end = self->ends[machine];
  for (int index = 0; index < instance->n_ops; index++)
    {
      const TowOperation *op = &instance->machines[machine].ops[index];

      if (self->machines[index] != TOW_NONE)
        continue;

      const double start =
          earliest (self, op, machine,
                    end.free + tow_instance_setup (instance, end.last_class, op->setup_class));
      if (!isinf (start) && !place (self, index, machine, start, tardiness, kept))
        return FALSE;
      if (op->old_tanker == machine && start < op->old_start
          && !isinf (earliest (self, op, machine, op->old_start))
          && !place (self, index, machine, op->old_start, tardiness, kept))
        return FALSE;
    }

  self->ends[machine] = (End){ INFINITY };
  const gboolean finished = branch (self, tardiness, kept);
  self->ends[machine] = end;
  return finished;
}

gboolean
tow_enumerate (TowArchive *archive, gboolean whole_front, gint64 work)
{
  const TowInstance *instance = archive->instance;
  const gboolean searches = work > 0 && instance->n_ops <= MOST_JOBS;
  g_autofree End *ends = g_new0 (End, instance->n_machines + 1);
  g_autofree int *machines = g_new0 (int, instance->n_ops + 1);
  g_autofree int *order = g_new0 (int, instance->n_ops + 1);
  g_autofree Memo *memos =
      searches && instance->n_machines <= MEMO_MACHINES ? g_new0 (Memo, 1 << MEMO_BITS) : NULL;
  g_autoptr (TowSolution) solution = searches ? tow_solution_new (instance) : NULL;
  Enumeration proof = { instance, archive, whole_front, work,  ends,    machines,
                        order,    0,       0,           memos, solution };
  TowFuel wanted = 0;

  for (int op = 0; op < instance->n_ops; op++)
    {
      machines[op] = TOW_NONE;
      wanted += instance->ops[op].fuel;
    }
  for (int index = 0; index < instance->n_machines; index++)
    {
      const TowMachine *machine = &instance->machines[index];

      ends[index] =
          (End){ machine->source.release, machine->source.setup_class,
                 machine->fuel < wanted || machine->burn > 0 ? machine->fuel : TOW_UNLIMITED_FUEL };
    }
  return branch (&proof, 0, 0);
}

double
tow_bound_alone (const TowArchive *archive)
{
  const TowInstance *instance = archive->instance;
  const double price = archive->objective.price;
  double bound = price * instance->n_old;

  for (const TowOperation *op = instance->ops; op < instance->ops + instance->n_ops; op++)
    {
      /* If any is unserved, it could be this one. */
      double least = archive->answer.score.unserved > 0 ? 0 : INFINITY;

      for (const TowMachine *machine = instance->machines;
           machine < instance->machines + instance->n_machines && least > 0; machine++)
        if (op->allowed[machine->tanker])
          {
            const TowOperation *seen = tow_machine_see (machine, op);
            const double start =
                tow_machine_start (machine, seen, machine->source.release, seen->release);

            least = tow_min (least, tow_operation_tardiness (seen, start + seen->duration));
          }
      if (op->old_tanker != TOW_NONE)
        least = tow_min (least, tardiness_if_kept (instance, op) - price);
      bound += least;
    }
  return bound;
}
