#include "engine/problem/tow-calls.h"

#include "engine/util/tow-order.h"

static TowRecord
find_record (const TowProblem *problem, GHashTable *jobs, TowName id)
{
  return tow_record_make (problem, tow_index_get (jobs, id), id);
}

static TowTime
start_on (const TowRecord *record, TowName tanker)
{
  return record->tanker == tanker ? record->start : TOW_NEVER;
}

static int
compare_expectations (gconstpointer left, gconstpointer right)
{
  const TowExpectation *a = left;
  const TowExpectation *b = right;

  return g_strcmp0 (a->tanker, b->tanker) ?: g_strcmp0 (a->job, b->job);
}

/* What the tankers of both slots expect if they know only of the old one. */
static void
add_expectations (GArray *expectations, const TowRecord *was, const TowRecord *now)
{
  if (was->tanker != NULL)
    g_array_append_vals (expectations, &(TowExpectation){ was->tanker, was->job, was->start }, 1);
  if (now->tanker != NULL && now->tanker != was->tanker)
    g_array_append_vals (expectations, &(TowExpectation){ now->tanker, now->job, TOW_NEVER }, 1);
}

/* Keeps the first for each tanker and job, unless the plan meets it or the tanker has gone. */
static void
settle_expectations (GArray *expectations, const TowProblem *problem, GHashTable *jobs)
{
  TowExpectation previous = { NULL };
  gboolean is_there = FALSE;
  guint kept = 0;

  g_array_sort (expectations, compare_expectations);
  for (guint i = 0; i < expectations->len; i++)
    {
      const TowExpectation entry = g_array_index (expectations, TowExpectation, i);
      const TowRecord now = find_record (problem, jobs, entry.job);

      if (entry.tanker != previous.tanker)
        is_there = tow_problem_find_tanker (problem, entry.tanker) != TOW_NONE;
      if (is_there && compare_expectations (&entry, &previous) != 0
          && entry.start != start_on (&now, entry.tanker))
        g_array_index (expectations, TowExpectation, kept++) = entry;
      previous = entry;
    }
  g_array_set_size (expectations, kept);
}

/* Keeps the first record of each job, unless the job is where it was told to be. */
static void
settle_told (TowProblem *problem, GHashTable *jobs)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  guint kept = 0;

  for (guint i = 0; i < problem->told->len; i++)
    {
      const TowRecord was = g_array_index (problem->told, TowRecord, i);
      const TowRecord now = find_record (problem, jobs, was.job);

      if (g_hash_table_add (seen, (gpointer) was.job) && !tow_record_same_slot (&was, &now))
        g_array_index (problem->told, TowRecord, kept++) = was;
    }
  g_array_set_size (problem->told, kept);
}

static void
note_change (TowProblem *after, const TowRecord *was, const TowRecord *now)
{
  if (tow_record_same_slot (was, now))
    return;
  g_array_append_vals (after->told, was, 1);
  add_expectations (after->tankers_told, was, now);
}

void
tow_calls_note (TowProblem *after, const TowProblem *before)
{
  if (after->told->len + after->tankers_told->len == 0 && !tow_problem_has_schedule (before))
    return;

  g_autoptr (GHashTable) jobs = tow_problem_index_jobs (after);
  g_autofree gboolean *known = g_new0 (gboolean, after->n_jobs + 1);

  for (int job = 0; job < before->n_jobs; job++)
    {
      const TowRecord was = tow_record_make (before, job, before->jobs[job].id);
      const int same = tow_index_get (jobs, was.job);
      const TowRecord now = tow_record_make (after, same, was.job);

      if (same != TOW_NONE)
        known[same] = TRUE;
      note_change (after, &was, &now);
    }
  for (int job = 0; job < after->n_jobs; job++)
    if (!known[job])
      {
        const TowRecord now = tow_record_make (after, job, after->jobs[job].id);

        note_change (after, &(TowRecord){ .job = now.job }, &now);
      }
  settle_told (after, jobs);
  settle_expectations (after->tankers_told, after, jobs);
}

/* Whether two versions have the same slots, names aside, once `shift` is added to those of `b`. */
static gboolean
have_same_slots (const TowProblem *a, const TowProblem *b, TowTime shift)
{
  gboolean same =
      a->n_jobs == b->n_jobs && a->n_tankers == b->n_tankers && a->history->len == b->history->len;

  for (int job = 0; job < a->n_jobs && same; job++)
    same = tow_slot_equal (a->slots[job],
                           (TowSlot){ b->slots[job].start + shift, b->slots[job].tanker, FALSE });
  return same;
}

static void
shift_told (TowProblem *problem, TowTime shift)
{
  for (guint i = 0; i < problem->told->len; i++)
    {
      TowRecord *record = &g_array_index (problem->told, TowRecord, i);

      record->start += shift;
      record->end += shift;
      record->due += shift;
    }
  for (guint i = 0; i < problem->tankers_told->len; i++)
    if (g_array_index (problem->tankers_told, TowExpectation, i).start != TOW_NEVER)
      g_array_index (problem->tankers_told, TowExpectation, i).start += shift;
}

void
tow_calls_carry (TowProblem *restored, const TowProblem *current)
{
  const TowTime shift =
      have_same_slots (restored, current, 0) ? 0 : current->origin.clock - restored->origin.clock;

  tow_calls_mark_made (restored, NULL);
  if (!tow_problem_has_schedule (restored))
    return;
  g_array_append_vals (restored->told, current->told->data, current->told->len);
  g_array_append_vals (restored->tankers_told, current->tankers_told->data,
                       current->tankers_told->len);
  if (!have_same_slots (restored, current, shift))
    {
      tow_calls_note (restored, current);
      return;
    }

  /* Nobody has moved, but names or the start of the day may differ. */
  shift_told (restored, shift);
  for (int job = 0; job < current->n_jobs; job++)
    tow_calls_rename_job (restored, current->jobs[job].id, restored->jobs[job].id);
  for (int tanker = 0; tanker < current->n_tankers; tanker++)
    tow_calls_rename_tanker (restored, current->tankers[tanker].id, restored->tankers[tanker].id);
}

static void
forget_told (TowProblem *problem, TowName job)
{
  for (guint i = problem->told->len; i-- > 0;)
    if (g_array_index (problem->told, TowRecord, i).job == job)
      g_array_remove_index (problem->told, i);
}

/* One of the two is NULL. */
static void
forget_expectations (TowProblem *problem, TowName tanker, TowName job)
{
  TowExpectation *all = (TowExpectation *) problem->tankers_told->data;
  guint kept = 0;

  for (guint i = 0; i < problem->tankers_told->len; i++)
    if (all[i].tanker != tanker && all[i].job != job)
      all[kept++] = all[i];
  g_array_set_size (problem->tankers_told, kept);
}

void
tow_calls_mark_made (TowProblem *problem, const TowCall *call)
{
  if (call == NULL)
    {
      g_array_set_size (problem->told, 0);
      g_array_set_size (problem->tankers_told, 0);
    }
  else if (call->is_tanker)
    forget_expectations (problem, call->crew, NULL);
  else
    for (guint i = 0; i < call->changes->len; i++)
      forget_told (problem, g_array_index (call->changes, TowChange, i).was.job);
}

void
tow_calls_forget (TowProblem *problem, TowName job)
{
  forget_told (problem, job);
  forget_expectations (problem, NULL, job);
}

void
tow_calls_rename_job (TowProblem *problem, TowName id, TowName new_id)
{
  if (id == new_id)
    return;

  /* A call about a job of that name that has left gives way to this one's. */
  tow_calls_forget (problem, new_id);
  for (guint i = 0; i < problem->told->len; i++)
    if (g_array_index (problem->told, TowRecord, i).job == id)
      g_array_index (problem->told, TowRecord, i).job = new_id;
  for (guint i = 0; i < problem->tankers_told->len; i++)
    if (g_array_index (problem->tankers_told, TowExpectation, i).job == id)
      g_array_index (problem->tankers_told, TowExpectation, i).job = new_id;
  g_array_sort (problem->tankers_told, compare_expectations);
}

void
tow_calls_rename_tanker (TowProblem *problem, TowName id, TowName new_id)
{
  if (id == new_id)
    return;

  for (guint i = 0; i < problem->told->len; i++)
    if (g_array_index (problem->told, TowRecord, i).tanker == id)
      g_array_index (problem->told, TowRecord, i).tanker = new_id;
  for (guint i = 0; i < problem->tankers_told->len; i++)
    if (g_array_index (problem->tankers_told, TowExpectation, i).tanker == id)
      g_array_index (problem->tankers_told, TowExpectation, i).tanker = new_id;
  g_array_sort (problem->tankers_told, compare_expectations);
}

static TowTime
get_urgency (const TowChange *change)
{
  return MIN (change->was.tanker != NULL ? change->was.start : TOW_NEVER,
              change->now.tanker != NULL ? change->now.start : TOW_NEVER);
}

static int
compare_changes (gconstpointer a, gconstpointer b)
{
  return TOW_ORDER (get_urgency (a), get_urgency (b));
}

static int
compare_calls (gconstpointer left, gconstpointer right)
{
  const TowCall *a = left;
  const TowCall *b = right;

  return a->is_tanker - b->is_tanker ?: TOW_ORDER (a->by, b->by) ?: g_strcmp0 (a->crew, b->crew);
}

static void
call_clear (gpointer call)
{
  g_array_unref (((TowCall *) call)->changes);
}

static TowChange
make_change (const TowProblem *problem, GHashTable *jobs, const TowRecord *was)
{
  const int job = tow_index_get (jobs, was->job);

  return (TowChange){ *was, tow_record_make (problem, job, was->job),
                      job != TOW_NONE ? tow_job_get_crew (&problem->jobs[job]) : was->job,
                      job == TOW_NONE, job != TOW_NONE ? problem->jobs[job].fuel : 0 };
}

/* `crews` has the place in `calls` of each crew of this kind. */
static void
add_change (GArray *calls, GHashTable *crews, TowName crew, gboolean is_tanker,
            const TowChange *change)
{
  if (tow_record_same_slot (&change->was, &change->now))
    return;
  if (!g_hash_table_contains (crews, crew))
    {
      const TowCall first = { crew, is_tanker, TOW_NEVER,
                              g_array_new (FALSE, FALSE, sizeof (TowChange)) };

      tow_index_set (crews, crew, (int) calls->len);
      g_array_append_val (calls, first);
    }

  TowCall *call = &g_array_index (calls, TowCall, tow_index_get (crews, crew));
  call->by = MIN (call->by, get_urgency (change));
  g_array_append_vals (call->changes, change, 1);
}

GArray *
tow_calls_dup (const TowProblem *problem)
{
  GArray *calls = g_array_new (FALSE, FALSE, sizeof (TowCall));

  g_array_set_clear_func (calls, call_clear);
  if (problem->told->len + problem->tankers_told->len == 0)
    return calls;

  g_autoptr (GHashTable) jobs = tow_problem_index_jobs (problem);
  g_autoptr (GHashTable) crews = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < problem->told->len; i++)
    {
      const TowRecord *was = &g_array_index (problem->told, TowRecord, i);
      const TowChange change = make_change (problem, jobs, was);

      add_change (calls, crews, change.crew, FALSE, &change);
    }
  g_hash_table_remove_all (crews);
  for (guint i = 0; i < problem->tankers_told->len; i++)
    {
      const TowExpectation *entry = &g_array_index (problem->tankers_told, TowExpectation, i);
      TowChange change =
          make_change (problem, jobs, &(TowRecord){ .job = entry->job, .start = entry->start });

      change.was.tanker = entry->start != TOW_NEVER ? entry->tanker : NULL;
      change.now.tanker = change.now.tanker == entry->tanker ? entry->tanker : NULL;
      add_change (calls, crews, entry->tanker, TRUE, &change);
    }
  for (guint i = 0; i < calls->len; i++)
    g_array_sort (g_array_index (calls, TowCall, i).changes, compare_changes);
  g_array_sort (calls, compare_calls);
  return calls;
}

TowRecord *
tow_calls_dup_told (const TowProblem *problem)
{
  TowRecord *told = g_new0 (TowRecord, problem->n_jobs + 1);
  g_autoptr (GHashTable) jobs = problem->told->len > 0 ? tow_problem_index_jobs (problem) : NULL;

  for (guint i = 0; i < problem->told->len; i++)
    {
      const TowRecord *was = &g_array_index (problem->told, TowRecord, i);
      const int job = tow_index_get (jobs, was->job);
      const TowRecord now = tow_record_make (problem, job, was->job);

      if (job != TOW_NONE && !tow_record_same_slot (was, &now))
        told[job] = *was;
    }
  return told;
}

GArray *
tow_calls_dup_implied (const TowProblem *problem)
{
  GArray *implied = g_array_new (FALSE, FALSE, sizeof (TowExpectation));
  g_autoptr (GHashTable) jobs = problem->told->len > 0 ? tow_problem_index_jobs (problem) : NULL;

  for (guint i = 0; i < problem->told->len; i++)
    {
      const TowRecord *was = &g_array_index (problem->told, TowRecord, i);
      const TowRecord now = find_record (problem, jobs, was->job);

      add_expectations (implied, was, &now);
    }
  settle_expectations (implied, problem, jobs);
  return implied;
}

gboolean
tow_expectations_equal (const GArray *a, const GArray *b)
{
  gboolean equal = a->len == b->len;

  for (guint i = 0; i < a->len && equal; i++)
    {
      const TowExpectation *x = &g_array_index (a, TowExpectation, i);
      const TowExpectation *y = &g_array_index (b, TowExpectation, i);

      equal = x->tanker == y->tanker && x->job == y->job && x->start == y->start;
    }
  return equal;
}
