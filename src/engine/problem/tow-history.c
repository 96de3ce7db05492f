#include "engine/problem/tow-history.h"

#include "engine/problem/tow-disruption.h"
#include "engine/problem/tow-visit.h"

/* The latest record of each job, in the order in which the jobs were first seen. */
typedef struct
{
  GArray *records;
  GHashTable *index;
} Ledger;

static Ledger
ledger_make (void)
{
  return (Ledger){ g_array_new (FALSE, FALSE, sizeof (TowRecord)), g_hash_table_new (NULL, NULL) };
}

static void
ledger_clear (Ledger *self)
{
  g_array_unref (self->records);
  g_hash_table_unref (self->index);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Ledger, ledger_clear)

static void
ledger_put (Ledger *self, const TowRecord *record)
{
  const int place = tow_index_get (self->index, record->job);

  if (place != TOW_NONE)
    {
      g_array_index (self->records, TowRecord, place) = *record;
      return;
    }
  tow_index_set (self->index, record->job, (int) self->records->len);
  g_array_append_vals (self->records, record, 1);
}

static void
ledger_play (Ledger *self, const GArray *records)
{
  for (guint i = 0; i < records->len; i++)
    ledger_put (self, &g_array_index (records, TowRecord, i));
}

/* Plays the history up to the repair of `entry`, which is left out. */
static void
ledger_replay (Ledger *self, const GPtrArray *history, guint entry)
{
  for (guint i = 0; i <= entry && i < history->len; i++)
    {
      const TowRepair *repair = history->pdata[i];

      ledger_play (self, repair->before);
      if (i < entry)
        ledger_play (self, repair->after);
    }
}

TowRecord
tow_record_make (const TowProblem *problem, int job, TowName id)
{
  if (job == TOW_NONE || problem->slots[job].tanker == TOW_NONE)
    return (TowRecord){ .job = id,
                        .crew = job != TOW_NONE ? tow_job_get_crew (&problem->jobs[job]) : id };

  const TowJob *data = &problem->jobs[job];
  const TowSlot slot = problem->slots[job];
  const TowVisit visit = tow_problem_get_visit (problem, job);
  return (TowRecord){ id,
                      problem->tankers[slot.tanker].id,
                      slot.start,
                      slot.start + visit.duration,
                      tow_time_clamp (visit.due),
                      data->weight,
                      tow_job_get_crew (data),
                      tow_problem_get_track (problem, job, slot.tanker),
                      data->fuel };
}

static gboolean
same_record (const TowRecord *a, const TowRecord *b)
{
  return tow_record_same_slot (a, b)
         && (a->tanker == NULL || (a->end == b->end && a->due == b->due && a->weight == b->weight));
}

/* Brings the ledger to the problem's schedule, and lists what that took. */
static void
ledger_follow (Ledger *self, const TowProblem *problem, GArray *changes)
{
  g_autoptr (GHashTable) present = tow_problem_index_jobs (problem);

  for (guint i = 0; i < self->records->len; i++)
    {
      const TowRecord *known = &g_array_index (self->records, TowRecord, i);
      const TowRecord gone = { .job = known->job };

      if (known->tanker != NULL && !g_hash_table_contains (present, known->job))
        g_array_append_val (changes, gone);
    }
  for (int job = 0; job < problem->n_jobs; job++)
    {
      const TowRecord record = tow_record_make (problem, job, problem->jobs[job].id);
      const int place = tow_index_get (self->index, record.job);

      if (place == TOW_NONE
              ? record.tanker != NULL
              : !same_record (&record, &g_array_index (self->records, TowRecord, place)))
        g_array_append_val (changes, record);
    }
  ledger_play (self, changes);
}

void
tow_history_add (TowProblem *after, const TowProblem *before, const char *method,
                 const GArray *disruptions)
{
  g_auto (Ledger) ledger = ledger_make ();
  TowRepair *repair = tow_repair_new (after->now, method);

  ledger_replay (&ledger, after->history, after->history->len);
  g_array_append_vals (repair->disruptions, disruptions->data, disruptions->len);
  ledger_follow (&ledger, before, repair->before);
  ledger_follow (&ledger, after, repair->after);
  g_ptr_array_add (after->history, repair);

  g_autoptr (GHashTable) jobs = disruptions->len > 0 ? tow_problem_index_jobs (after) : NULL;
  for (int job = 0; job < before->n_jobs && jobs != NULL; job++)
    {
      const int same = tow_index_get (jobs, before->jobs[job].id);

      if (same == TOW_NONE
          || !tow_fields_equal (&tow_job_fields, &before->jobs[job], &after->jobs[same]))
        g_array_append_val (repair->requests, before->jobs[job]);
    }
}

/* Returns the entry's `requests`. */
static GArray *
add_without_news (TowProblem *after, const TowProblem *before, const char *method)
{
  g_autoptr (GArray) no_news = g_array_new (FALSE, FALSE, sizeof (TowDisruption));

  tow_history_add (after, before, method, no_news);
  return ((TowRepair *) after->history->pdata[after->history->len - 1])->requests;
}

void
tow_history_publish (TowProblem *problem)
{
  problem->draft = FALSE;
  g_array_append_vals (add_without_news (problem, problem, TOW_PUBLISH), problem->jobs,
                       problem->n_jobs);
}

void
tow_history_add_unable (TowProblem *after, const TowProblem *before, const GArray *kept)
{
  GArray *requests = add_without_news (after, before, TOW_UNABLE);

  for (guint i = 0; i < kept->len; i++)
    g_array_append_val (requests, after->jobs[g_array_index (kept, int, i)]);
}

TowRepair *
tow_history_edit (TowProblem *problem, guint entry)
{
  TowRepair *shared = problem->history->pdata[entry];
  TowRepair *copy = tow_repair_new (shared->at, shared->method);

  g_array_append_vals (copy->disruptions, shared->disruptions->data, shared->disruptions->len);
  g_array_append_vals (copy->before, shared->before->data, shared->before->len);
  g_array_append_vals (copy->after, shared->after->data, shared->after->len);
  g_array_append_vals (copy->requests, shared->requests->data, shared->requests->len);
  tow_repair_unref (shared);
  return problem->history->pdata[entry] = copy;
}

static void
rename_one (GHashTable *names, TowName *name)
{
  *name = g_hash_table_lookup (names, *name) ?: *name;
}

static void
rename_records (GArray *records, GHashTable *jobs, GHashTable *tankers)
{
  for (guint i = 0; i < records->len; i++)
    {
      rename_one (jobs, &g_array_index (records, TowRecord, i).job);
      rename_one (tankers, &g_array_index (records, TowRecord, i).tanker);
    }
}

static void
rename_news (TowDisruption *news, GHashTable *jobs, GHashTable *tankers)
{
  const int n = tow_names_length (news->slip.jobs);
  g_autofree TowName *slipped = g_memdup2 (news->slip.jobs, n * sizeof (TowName));

  rename_one (jobs, &news->job.id);
  rename_one (tankers, &news->tanker.id);
  for (int i = 0; i < n; i++)
    rename_one (jobs, &slipped[i]);
  if (n > 0)
    news->slip.jobs = tow_names (slipped, n);
}

void
tow_history_rename (TowProblem *problem, const TowProblem *from)
{
  g_autoptr (GHashTable) jobs = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) tankers = g_hash_table_new (NULL, NULL);

  for (int i = 0; i < MIN (problem->n_jobs, from->n_jobs); i++)
    if (problem->jobs[i].id != from->jobs[i].id)
      g_hash_table_insert (jobs, (gpointer) from->jobs[i].id, (gpointer) problem->jobs[i].id);
  for (int i = 0; i < MIN (problem->n_tankers, from->n_tankers); i++)
    if (problem->tankers[i].id != from->tankers[i].id)
      g_hash_table_insert (tankers, (gpointer) from->tankers[i].id,
                           (gpointer) problem->tankers[i].id);
  if (g_hash_table_size (jobs) + g_hash_table_size (tankers) == 0)
    return;
  for (guint entry = 0; entry < problem->history->len; entry++)
    {
      TowRepair *repair = tow_history_edit (problem, entry);

      rename_records (repair->before, jobs, tankers);
      rename_records (repair->after, jobs, tankers);
      for (guint i = 0; i < repair->requests->len; i++)
        rename_one (jobs, &g_array_index (repair->requests, TowJob, i).id);
      for (guint i = 0; i < repair->disruptions->len; i++)
        rename_news (&g_array_index (repair->disruptions, TowDisruption, i), jobs, tankers);
    }
}

TowProblem *
tow_history_dup_problem (const TowProblem *problem, int entry, gboolean after)
{
  const TowRepair *repair = problem->history->pdata[entry];
  g_auto (Ledger) ledger = ledger_make ();
  TowProblem *stood = tow_problem_new ();

  ledger_replay (&ledger, problem->history, entry);
  if (after)
    ledger_play (&ledger, repair->after);

  stood->name = problem->name;
  stood->origin = problem->origin;
  stood->settings = problem->settings;
  stood->now = repair->at;
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      TowTanker plain = tow_tanker_make (problem->tankers[tanker].id);

      plain.from = MIN (problem->tankers[tanker].from, 0);
      tow_problem_add_tanker (stood, &plain);
    }
  for (guint i = 0; i < ledger.records->len; i++)
    {
      const TowRecord *record = &g_array_index (ledger.records, TowRecord, i);
      if (record->tanker == NULL)
        continue;

      const TowJob job = { .id = record->job,
                           .aircraft = 1,
                           .release = record->start,
                           .duration = record->end - record->start,
                           .due = record->due,
                           .deadline = TOW_NEVER,
                           .weight = record->weight };
      int tanker = tow_problem_find_tanker (stood, record->tanker);
      if (tanker == TOW_NONE)
        {
          const TowTanker former = tow_tanker_make (record->tanker);

          tanker = tow_problem_add_tanker (stood, &former);
        }
      const int added = tow_problem_add_job (stood, &job);
      stood->slots[added] = (TowSlot){ record->start, tanker, FALSE };
    }
  return stood;
}
