#include "engine/problem/tow-problem.h"

#include "engine/problem/tow-details.h"
#include "engine/util/tow-order.h"
#include <string.h>

#define SHIFTS_PER_JOB 8

static void
requests_clear (gpointer data)
{
  g_array_unref (((TowRequests *) data)->rows);
}

static void
problem_clear (gpointer data)
{
  TowProblem *self = data;

  g_free (self->jobs);
  g_free (self->slots);
  g_free (self->tankers);
  g_array_unref (self->types);
  g_array_unref (self->transit);
  g_array_unref (self->setups);
  g_array_unref (self->pending);
  g_ptr_array_unref (self->history);
  tow_told_unref (self->told);
  g_clear_pointer (&self->calls_made, g_array_unref);
  if (self->requests != NULL)
    g_atomic_rc_box_release_full (self->requests, requests_clear);
}

static void
repair_clear (gpointer data)
{
  TowRepair *self = data;

  g_array_unref (self->disruptions);
  g_array_unref (self->before);
  g_array_unref (self->after);
  g_array_unref (self->requests);
}

static void
told_clear (gpointer data)
{
  g_array_unref (((TowTold *) data)->receivers);
  g_array_unref (((TowTold *) data)->tankers);
}

void
tow_told_unref (TowTold *self)
{
  if (self != NULL)
    g_atomic_rc_box_release_full (self, told_clear);
}

static GArray *
copy_array (const GArray *array, guint element_size)
{
  return g_array_append_vals (g_array_sized_new (FALSE, FALSE, element_size, array->len),
                              array->data, array->len);
}

static int
compare_starts (gconstpointer left, gconstpointer right, gpointer data)
{
  const TowSlot *slots = data;

  return TOW_ORDER (slots[*(const int *) left].start, slots[*(const int *) right].start);
}

/* Stable. Jobs are mostly listed in about the order of their starts, so insertion is tried first.
 */
static void
sort_by_start (int *jobs, int n, const TowSlot *slots)
{
  int shifts_left = SHIFTS_PER_JOB * n;

  for (int i = 1; i < n && shifts_left >= 0; i++)
    {
      const int job = jobs[i];
      int place = i;

      for (; place > 0 && slots[jobs[place - 1]].start > slots[job].start; place--)
        jobs[place] = jobs[place - 1];
      jobs[place] = job;
      shifts_left -= i - place;
    }
  if (shifts_left < 0)
    g_qsort_with_data (jobs, n, sizeof (int), compare_starts, (gpointer) slots);
}

TowProblem *
tow_problem_new (void)
{
  TowProblem *self = g_atomic_rc_box_new0 (TowProblem);

  tow_fields_reset (&tow_settings_fields, &self->settings);
  self->types = g_array_new (FALSE, FALSE, sizeof (TowType));
  self->transit = g_array_new (FALSE, FALSE, sizeof (TowTransit));
  self->setups = g_array_new (FALSE, FALSE, sizeof (TowSetup));
  self->pending = g_array_new (FALSE, FALSE, sizeof (TowDisruption));
  self->history = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_repair_unref);
  return self;
}

TowProblem *
tow_problem_copy (const TowProblem *self)
{
  TowProblem *copy = g_atomic_rc_box_new (TowProblem);

  *copy = *self;
  copy->jobs = g_memdup2 (self->jobs, self->n_jobs * sizeof (TowJob));
  copy->slots = g_memdup2 (self->slots, self->n_jobs * sizeof (TowSlot));
  copy->job_capacity = self->n_jobs;
  copy->tankers = g_memdup2 (self->tankers, self->n_tankers * sizeof (TowTanker));
  copy->types = copy_array (self->types, sizeof (TowType));
  copy->transit = copy_array (self->transit, sizeof (TowTransit));
  copy->setups = copy_array (self->setups, sizeof (TowSetup));
  copy->pending = copy_array (self->pending, sizeof (TowDisruption));
  copy->told = self->told != NULL ? g_atomic_rc_box_acquire (self->told) : NULL;
  copy->calls_made = self->calls_made != NULL ? g_array_ref (self->calls_made) : NULL;
  copy->requests = self->requests != NULL ? g_atomic_rc_box_acquire (self->requests) : NULL;
  copy->history = g_ptr_array_new_full (self->history->len, (GDestroyNotify) tow_repair_unref);
  for (guint i = 0; i < self->history->len; i++)
    g_ptr_array_add (copy->history, g_atomic_rc_box_acquire (self->history->pdata[i]));
  return copy;
}

TowRequests *
tow_problem_edit_requests (TowProblem *self)
{
  TowRequests *shared = self->requests;

  self->requests = g_atomic_rc_box_new0 (TowRequests);
  if (shared == NULL)
    {
      self->requests->rows = g_array_new (FALSE, FALSE, sizeof (TowSheetRow));
      return self->requests;
    }
  *self->requests = *shared;
  self->requests->rows = copy_array (shared->rows, sizeof (TowSheetRow));
  g_atomic_rc_box_release_full (shared, requests_clear);
  return self->requests;
}

TowProblem *
tow_problem_ref (const TowProblem *self)
{
  return g_atomic_rc_box_acquire ((TowProblem *) self);
}

void
tow_problem_unref (TowProblem *self)
{
  g_atomic_rc_box_release_full (self, problem_clear);
}

int
tow_problem_add_job (TowProblem *self, const TowJob *job)
{
  const TowJob added = *job;

  if (self->n_jobs == self->job_capacity)
    {
      self->job_capacity += self->job_capacity / 4 + 16;
      self->jobs = g_renew (TowJob, self->jobs, self->job_capacity);
      self->slots = g_renew (TowSlot, self->slots, self->job_capacity);
    }
  self->jobs[self->n_jobs] = added;
  self->slots[self->n_jobs] = TOW_NO_SLOT;
  return self->n_jobs++;
}

int
tow_problem_add_tanker (TowProblem *self, const TowTanker *tanker)
{
  const TowTanker added = *tanker;

  self->tankers = g_renew (TowTanker, self->tankers, self->n_tankers + 1);
  self->tankers[self->n_tankers] = added;
  return self->n_tankers++;
}

int
tow_problem_add_disruption (TowProblem *self, const TowDisruption *disruption)
{
  guint place = self->pending->len;

  while (place > 0 && g_array_index (self->pending, TowDisruption, place - 1).at > disruption->at)
    place--;
  g_array_insert_vals (self->pending, place, disruption, 1);
  return (int) place;
}

void
tow_problem_set_transit (TowProblem *self, TowName from, TowName to, TowTime time)
{
  const TowTransit added = { from, to, time };
  guint i = 0;

  while (i < self->transit->len
         && (g_array_index (self->transit, TowTransit, i).from != from
             || g_array_index (self->transit, TowTransit, i).to != to))
    i++;
  if (i < self->transit->len)
    g_array_remove_index (self->transit, i);
  if (time >= 0)
    g_array_insert_val (self->transit, i, added);
}

void
tow_problem_set_setup (TowProblem *self, TowName earlier, TowName later, TowTime time)
{
  const TowSetup added = { earlier, later, time };

  for (guint i = 0; i < self->setups->len; i++)
    {
      TowSetup *setup = &g_array_index (self->setups, TowSetup, i);

      if (setup->earlier != earlier || setup->later != later)
        continue;
      if (time < 0)
        g_array_remove_index (self->setups, i);
      else
        setup->time = time;
      return;
    }
  if (time >= 0)
    g_array_append_val (self->setups, added);
}

void
tow_problem_remove_job (TowProblem *self, int job)
{
  const gsize behind = --self->n_jobs - job;

  memmove (self->jobs + job, self->jobs + job + 1, behind * sizeof (TowJob));
  memmove (self->slots + job, self->slots + job + 1, behind * sizeof (TowSlot));
}

int
tow_problem_find_job (const TowProblem *self, TowName id)
{
  for (int job = 0; job < self->n_jobs; job++)
    if (self->jobs[job].id == id)
      return job;
  return TOW_NONE;
}

int
tow_problem_find_tanker (const TowProblem *self, TowName id)
{
  for (int tanker = 0; tanker < self->n_tankers; tanker++)
    if (self->tankers[tanker].id == id)
      return tanker;
  return TOW_NONE;
}

GHashTable *
tow_problem_index_jobs (const TowProblem *self)
{
  GHashTable *index = g_hash_table_new (NULL, NULL);

  for (int job = 0; job < self->n_jobs; job++)
    tow_index_set (index, self->jobs[job].id, job);
  return index;
}

TowNames
tow_problem_get_titles (const TowProblem *self, gboolean of_tankers)
{
  g_autoptr (GPtrArray) titles = g_ptr_array_new ();

  for (int i = 0; i < (of_tankers ? self->n_tankers : self->n_jobs); i++)
    tow_details_gather_titles (of_tankers ? self->tankers[i].details : self->jobs[i].details,
                               titles);
  return titles->len > 0 ? tow_names ((const char *const *) titles->pdata, (int) titles->len)
                         : NULL;
}

gboolean
tow_problem_has_schedule (const TowProblem *self)
{
  for (int job = 0; job < self->n_jobs; job++)
    if (self->slots[job].tanker != TOW_NONE)
      return TRUE;
  return FALSE;
}

gboolean
tow_problem_has_started (const TowProblem *self, int job)
{
  return self->slots[job].tanker != TOW_NONE && self->slots[job].start < self->now;
}

gboolean
tow_problem_is_frozen (const TowProblem *self, int job)
{
  const TowSlot slot = self->slots[job];

  return slot.tanker != TOW_NONE && slot.start >= self->now
         && slot.start < self->now + self->settings.freeze;
}

gboolean
tow_problem_is_held (const TowProblem *self, int job)
{
  return self->slots[job].pinned || tow_problem_is_frozen (self, job);
}

double
tow_problem_get_call_price (const TowProblem *self)
{
  double weight = 0;

  if (self->settings.call_price >= 0)
    return self->settings.call_price;
  for (int job = 0; job < self->n_jobs; job++)
    weight += self->jobs[job].weight;
  return 2 * weight / MAX (self->n_jobs, 1);
}

double
tow_problem_get_emergency_weight (const TowProblem *self)
{
  double sum = 0;
  double largest = 0;

  for (int job = 0; job < self->n_jobs; job++)
    {
      sum += self->jobs[job].weight;
      largest = MAX (largest, self->jobs[job].weight);
    }
  return largest > 0 ? (double) ((gint64) (sum / largest) + 2) * largest : 1;
}

int
tow_problem_count_next (const TowProblem *self)
{
  const TowDisruption *pending = (const TowDisruption *) self->pending->data;
  guint n = 0;

  while (n < self->pending->len && pending[n].at == pending[0].at)
    n++;
  return (int) n;
}

TowRows
tow_rows_make (const TowProblem *problem, const TowSlot *slots)
{
  const TowRows rows = { g_new (int, problem->n_jobs + 1), g_new0 (int, problem->n_tankers + 2) };

  /* A counting sort by tanker. `first` runs one ahead while it serves as the cursor. */
  for (int job = 0; job < problem->n_jobs; job++)
    if (slots[job].tanker != TOW_NONE)
      rows.first[slots[job].tanker + 2]++;
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    rows.first[tanker + 2] += rows.first[tanker + 1];
  for (int job = 0; job < problem->n_jobs; job++)
    if (slots[job].tanker != TOW_NONE)
      rows.jobs[rows.first[slots[job].tanker + 1]++] = job;

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    sort_by_start (rows.jobs + rows.first[tanker], rows.first[tanker + 1] - rows.first[tanker],
                   slots);
  return rows;
}

int
tow_rows_find (const TowRows *rows, const TowSlot *slots, int tanker, TowTime time)
{
  const int first = rows->first[tanker];

  return first
         + tow_jobs_count_before (rows->jobs + first, rows->first[tanker + 1] - first, slots, time);
}

void
tow_rows_clear (TowRows *rows)
{
  g_clear_pointer (&rows->jobs, g_free);
  g_clear_pointer (&rows->first, g_free);
}

TowRepair *
tow_repair_new (TowTime at, const char *method)
{
  TowRepair *self = g_atomic_rc_box_new (TowRepair);

  *self = (TowRepair){ at,
                       tow_name (method),
                       g_array_new (FALSE, FALSE, sizeof (TowDisruption)),
                       g_array_new (FALSE, FALSE, sizeof (TowRecord)),
                       g_array_new (FALSE, FALSE, sizeof (TowRecord)),
                       g_array_new (FALSE, FALSE, sizeof (TowJob)) };
  return self;
}

void
tow_repair_unref (TowRepair *self)
{
  g_atomic_rc_box_release_full (self, repair_clear);
}
