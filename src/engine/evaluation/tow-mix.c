#include "engine/evaluation/tow-mix.h"

/* Each job that is already taken makes a row this much less likely. */
#define CLASH 0.1

typedef struct
{
  double share;
  int n;
  int jobs[];
} Row;

struct TowMix
{
  const TowInstance *instance;
  GPtrArray *rows[]; /* by machine */
};

TowMix *
tow_mix_new (const TowInstance *instance)
{
  TowMix *self = g_malloc (sizeof (TowMix) + (instance->n_machines + 1) * sizeof (GPtrArray *));

  self->instance = instance;
  for (int machine = 0; machine <= instance->n_machines; machine++)
    self->rows[machine] = g_ptr_array_new_with_free_func (g_free);
  return self;
}

void
tow_mix_free (TowMix *self)
{
  for (int machine = 0; machine <= self->instance->n_machines; machine++)
    g_ptr_array_unref (self->rows[machine]);
  g_free (self);
}

void
tow_mix_add (TowMix *self, int machine, double share, const int *jobs, int n)
{
  Row *row = g_malloc (sizeof (Row) + n * sizeof (int));

  *row = (Row){ share, n };
  for (int i = 0; i < n; i++)
    row->jobs[i] = jobs[i];
  g_ptr_array_add (self->rows[machine], row);
}

/* NULL if there is none. `owners` has a machine for each job, or TOW_NONE. */
static const Row *
draw_row (const GPtrArray *rows, const int *owners, TowRandom *random)
{
  const Row *drawn = NULL;
  double sum = 0;

  for (guint i = 0; i < rows->len; i++)
    {
      const Row *row = rows->pdata[i];
      double chance = row->share;

      for (int k = 0; k < row->n; k++)
        chance *= owners[row->jobs[k] / 2] == TOW_NONE ? 1 : CLASH;
      sum += chance;
      if (drawn == NULL || tow_random_unit (random) * sum < chance)
        drawn = row;
    }
  return drawn;
}

void
tow_mix_draw (const TowMix *self, TowRandom *random, int *encoding, guint8 *left_out)
{
  const TowInstance *instance = self->instance;
  const int n = instance->n_machines + 1;
  g_autofree const Row **drawn = g_new0 (const Row *, n);
  g_autofree int *order = g_new0 (int, n);
  g_autofree int *owners = g_new (int, instance->n_ops + 1);

  for (int job = 0; job < instance->n_ops; job++)
    owners[job] = TOW_NONE;
  /* The unserved come first, and then the machines in any order. */
  order[0] = instance->n_machines;
  for (int i = 1; i < n; i++)
    {
      const int place = tow_random_between (random, 1, i);

      order[i] = order[place];
      order[place] = i - 1;
    }
  for (int i = 0; i < n; i++)
    {
      const Row *row = drawn[order[i]] = draw_row (self->rows[order[i]], owners, random);

      /* Of two rows that have a job, one that keeps its old slot wins. */
      for (int k = 0; row != NULL && k < row->n; k++)
        if (owners[row->jobs[k] / 2] == TOW_NONE
            || (row->jobs[k] % 2 == 0 && owners[row->jobs[k] / 2] != instance->n_machines))
          owners[row->jobs[k] / 2] = order[i];
    }
  for (int job = 0; job < instance->n_ops; job++)
    left_out[job] = owners[job] == instance->n_machines;
  for (int machine = 0; machine < instance->n_machines; machine++)
    {
      for (int k = 0; drawn[machine] != NULL && k < drawn[machine]->n; k++)
        if (owners[drawn[machine]->jobs[k] / 2] == machine)
          {
            owners[drawn[machine]->jobs[k] / 2] = TOW_NONE;
            *encoding++ = drawn[machine]->jobs[k];
          }
      *encoding++ = TOW_NONE;
    }
}
