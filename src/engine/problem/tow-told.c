#include "engine/problem/tow-told.h"

#include "engine/util/tow-order.h"

/* Takes both arrays. */
static void
set_told (TowProblem *problem, GArray *receivers, GArray *tankers)
{
  tow_told_unref (problem->told);
  problem->told = g_atomic_rc_box_new (TowTold);
  *problem->told = (TowTold){ receivers, tankers };
}

static GArray *
dup_plan (const TowProblem *problem)
{
  GArray *records = g_array_sized_new (FALSE, FALSE, sizeof (TowRecord), problem->n_jobs);

  for (int job = 0; job < problem->n_jobs; job++)
    if (problem->slots[job].tanker != TOW_NONE)
      {
        const TowRecord record = tow_record_make (problem, job, problem->jobs[job].id);

        g_array_append_val (records, record);
      }
  return records;
}

gboolean
tow_told_has_begun (const TowProblem *problem)
{
  return !problem->draft
         && (problem->told != NULL || problem->history->len > 0
             || tow_problem_has_schedule (problem));
}

void
tow_told_hold (TowProblem *problem)
{
  if (problem->told == NULL && tow_told_has_begun (problem))
    {
      GArray *plan = dup_plan (problem);

      set_told (problem, plan, g_array_ref (plan));
    }
}

static gboolean
same_belief (const TowRecord *a, const TowRecord *b)
{
  return tow_record_same_slot (a, b)
         && (a->tanker == NULL || (a->track == b->track && a->fuel == b->fuel));
}

/* Appends the differences between the plan and what one kind of crew believes. */
static void
add_changes (GArray *changes, const TowProblem *problem, GHashTable *jobs, const GArray *beliefs,
             gboolean of_tankers)
{
  g_autofree gboolean *known = g_new0 (gboolean, problem->n_jobs + 1);

  for (guint i = 0; i < beliefs->len; i++)
    {
      const TowRecord *was = &g_array_index (beliefs, TowRecord, i);
      const int job = tow_index_get (jobs, was->job);
      TowChange change = { of_tankers ? was->tanker : NULL, *was,
                           tow_record_make (problem, job, was->job), job };

      if (job == TOW_NONE)
        change.now.crew = was->crew;
      else if (of_tankers && change.now.tanker != was->tanker)
        change.now.tanker = NULL;
      else
        known[job] = TRUE;
      if (!same_belief (was, &change.now))
        g_array_append_val (changes, change);
    }
  for (int job = 0; job < problem->n_jobs; job++)
    if (!known[job] && problem->slots[job].tanker != TOW_NONE)
      {
        const TowRecord now = tow_record_make (problem, job, problem->jobs[job].id);
        const TowChange change = {
          of_tankers ? now.tanker : NULL, { .job = now.job, .crew = now.crew }, now, job
        };

        g_array_append_val (changes, change);
      }
}

static int
compare_changes (gconstpointer left, gconstpointer right)
{
  const TowChange *a = left;
  const TowChange *b = right;

  return g_strcmp0 (a->tanker, b->tanker)
             ?: (a->tanker == NULL ? TOW_ORDER ((guint) a->job, (guint) b->job) : 0)
             ?: g_strcmp0 (a->was.job, b->was.job);
}

static GArray *
dup_changes (const TowProblem *problem, gboolean implied)
{
  GArray *changes = g_array_new (FALSE, FALSE, sizeof (TowChange));
  const TowTold *told = problem->told;

  if (told == NULL)
    return changes;

  g_autoptr (GHashTable) jobs = tow_problem_index_jobs (problem);
  add_changes (changes, problem, jobs, told->receivers, FALSE);
  add_changes (changes, problem, jobs, implied ? told->receivers : told->tankers, TRUE);
  g_array_sort (changes, compare_changes);
  return changes;
}

GArray *
tow_told_dup_changes (const TowProblem *problem)
{
  return dup_changes (problem, FALSE);
}

GArray *
tow_told_dup_implied (const TowProblem *problem)
{
  return dup_changes (problem, TRUE);
}

gboolean
tow_changes_equal (const GArray *a, const GArray *b)
{
  gboolean equal = a->len == b->len;

  for (guint i = 0; i < a->len && equal; i++)
    {
      const TowChange *x = &g_array_index (a, TowChange, i);
      const TowChange *y = &g_array_index (b, TowChange, i);

      equal = x->tanker == y->tanker && x->was.job == y->was.job && same_belief (&x->was, &y->was);
    }
  return equal;
}

static guint
hash_change (gconstpointer data)
{
  const TowChange *change = data;

  return g_direct_hash (change->tanker) * 31 + g_direct_hash (change->was.job);
}

static gboolean
same_subject (gconstpointer left, gconstpointer right)
{
  const TowChange *a = left;
  const TowChange *b = right;

  return a->tanker == b->tanker && a->was.job == b->was.job;
}

/* One kind of crew's beliefs, with the `now` or the `was` of its changes in their place. */
static GArray *
dup_amended (const GArray *beliefs, gboolean of_tankers, const TowChange *changes, guint n,
             gboolean to_now)
{
  g_autoptr (GHashTable) amended = g_hash_table_new (hash_change, same_subject);
  GArray *records = g_array_sized_new (FALSE, FALSE, sizeof (TowRecord), beliefs->len);

  for (guint i = 0; i < n; i++)
    {
      const TowRecord *record = to_now ? &changes[i].now : &changes[i].was;

      if ((changes[i].tanker != NULL) == of_tankers
          && g_hash_table_add (amended, (gpointer) &changes[i]) && record->tanker != NULL)
        g_array_append_vals (records, record, 1);
    }
  for (guint i = 0; i < beliefs->len; i++)
    {
      const TowRecord *record = &g_array_index (beliefs, TowRecord, i);

      if (!g_hash_table_contains (
              amended, &(TowChange){ of_tankers ? record->tanker : NULL, { .job = record->job } }))
        g_array_append_vals (records, record, 1);
    }
  return records;
}

/* Crews that know the plan need no record, unless nothing else shows that there ever was one. */
static void
drop_if_known (TowProblem *problem)
{
  g_autoptr (GArray) changes = tow_told_dup_changes (problem);

  if (changes->len == 0 && (problem->history->len > 0 || tow_problem_has_schedule (problem)))
    g_clear_pointer (&problem->told, tow_told_unref);
}

void
tow_told_learn (TowProblem *problem, const TowChange *changes, guint n)
{
  if (problem->told == NULL)
    return;
  if (n > 0)
    set_told (problem, dup_amended (problem->told->receivers, FALSE, changes, n, TRUE),
              dup_amended (problem->told->tankers, TRUE, changes, n, TRUE));
  drop_if_known (problem);
}

void
tow_told_restore (TowProblem *problem, const GArray *changes, gboolean implied)
{
  g_autoptr (GArray) plan = dup_plan (problem);
  const TowChange *all = (const TowChange *) changes->data;
  GArray *receivers = dup_amended (plan, FALSE, all, changes->len, FALSE);

  set_told (problem, receivers,
            implied ? g_array_ref (receivers) : dup_amended (plan, TRUE, all, changes->len, FALSE));
  drop_if_known (problem);
}

TowTime
tow_told_get_shift (const TowProblem *to, const TowProblem *from)
{
  const TowOrigin *a = &from->origin;
  const TowOrigin *b = &to->origin;
  const gboolean dated = a->kind == TOW_ORIGIN_DATE && b->kind == TOW_ORIGIN_DATE;

  /* A first clock only gives the times a name. */
  if (a->kind == TOW_ORIGIN_NONE || b->kind == TOW_ORIGIN_NONE)
    return 0;
  /* So does a first zone for a clock without a date, though it may have them all counted anew. */
  if (!dated && (from->zone == NULL) != (to->zone == NULL))
    return to->n_jobs > 0 && from->n_jobs > 0 ? to->jobs[0].release - from->jobs[0].release : 0;
  return a->clock - b->clock - (dated ? a->utc_offset - b->utc_offset : 0) * TOW_MINUTE;
}

gboolean
tow_told_keep_flown (TowProblem *to, const TowProblem *from, TowRange passed)
{
  if (passed.until <= passed.from || !tow_told_has_begun (to))
    return FALSE;

  g_autoptr (GHashTable) jobs = tow_problem_index_jobs (from);
  const TowTime shift = tow_told_get_shift (to, from);
  gboolean any = FALSE;

  for (int job = 0; job < to->n_jobs; job++)
    {
      const TowRecord flown = tow_record_make (from, tow_index_get (jobs, to->jobs[job].id), NULL);
      const TowSlot both[] = {
        to->slots[job], { flown.start + shift, tow_problem_find_tanker (to, flown.tanker) }
      };

      for (int i = 0; i < 2 && !tow_slot_equal (both[0], both[1]); i++)
        if (both[i].tanker != TOW_NONE && both[i].start >= passed.from + shift
            && both[i].start < passed.until + shift)
          {
            to->slots[job] = both[1].tanker != TOW_NONE ? both[1] : TOW_NO_SLOT;
            any = TRUE;
          }
    }
  return any;
}

/* The name that `old` has now. One whose own was given to another takes the name that this freed,
 * so that no two records become one, and the way back is exact. */
static TowName
translate_name (GHashTable *forth, GHashTable *back, TowName old)
{
  TowName name = g_hash_table_lookup (forth, old);

  if (name != NULL)
    return name;
  for (name = old; g_hash_table_contains (back, name);)
    name = g_hash_table_lookup (back, name);
  return name;
}

static void
rename_records (GArray *records, const TowProblem *to, const TowProblem *from)
{
  for (gboolean tankers = FALSE; tankers <= TRUE; tankers++)
    {
      g_autoptr (GHashTable) forth = g_hash_table_new (NULL, NULL);
      g_autoptr (GHashTable) back = g_hash_table_new (NULL, NULL);
      const int n = tankers ? MIN (to->n_tankers, from->n_tankers) : MIN (to->n_jobs, from->n_jobs);

      for (int i = 0; i < n; i++)
        {
          gpointer was = (gpointer) (tankers ? from->tankers[i].id : from->jobs[i].id);
          gpointer now = (gpointer) (tankers ? to->tankers[i].id : to->jobs[i].id);

          g_hash_table_insert (forth, was, now);
          g_hash_table_insert (back, now, was);
        }
      for (guint i = 0; i < records->len; i++)
        {
          TowRecord *record = &g_array_index (records, TowRecord, i);
          TowName *name = tankers ? &record->tanker : &record->job;

          *name = translate_name (forth, back, *name);
        }
    }
}

static GArray *
dup_translated (GArray *beliefs, const TowProblem *to, const TowProblem *from, TowEdit edit)
{
  const TowTime shift = tow_told_get_shift (to, from);
  const gboolean converts =
      to->settings.fuel_unit != from->settings.fuel_unit && to->n_jobs == from->n_jobs;

  if (shift == 0 && !converts && edit != TOW_EDIT_RENAMING)
    return g_array_ref (beliefs);

  g_autoptr (GHashTable) jobs = tow_problem_index_jobs (from);
  GArray *records = g_array_copy (beliefs);

  for (guint i = 0; i < records->len; i++)
    {
      TowRecord *record = &g_array_index (records, TowRecord, i);
      const int job = tow_index_get (jobs, record->job);

      record->start += shift;
      record->end += shift;
      record->due += shift;
      if (job == TOW_NONE || job >= to->n_jobs)
        continue;
      if (converts && from->jobs[job].fuel > 0)
        record->fuel = record->fuel / from->jobs[job].fuel * to->jobs[job].fuel;
      if (edit == TOW_EDIT_RENAMING)
        record->crew = tow_job_get_crew (&to->jobs[job]);
    }
  if (edit == TOW_EDIT_RENAMING)
    rename_records (records, to, from);
  return records;
}

static GArray *
dup_translated_log (const TowProblem *to, const TowProblem *from, TowEdit edit)
{
  GArray *log = from->calls_made;
  g_autoptr (GArray) records = g_array_new (FALSE, FALSE, sizeof (TowRecord));

  for (guint i = 0; i < log->len; i++)
    {
      g_array_append_val (records, g_array_index (log, TowHeard, i).was);
      g_array_append_val (records, g_array_index (log, TowHeard, i).now);
    }

  g_autoptr (GArray) translated = dup_translated (records, to, from, edit);
  if (translated == records)
    return g_array_ref (log);
  log = g_array_copy (log);
  for (gsize i = 0; i < log->len; i++)
    {
      TowHeard *heard = &g_array_index (log, TowHeard, i);

      heard->at += tow_told_get_shift (to, from);
      heard->was = g_array_index (translated, TowRecord, 2 * i);
      heard->now = g_array_index (translated, TowRecord, 2 * i + 1);
    }
  return log;
}

/* The changes of jobs that an edit has put into the past. Their crews were there. */
static GArray *
dup_corrections (const TowProblem *to, const TowProblem *from)
{
  GArray *changes = tow_told_dup_changes (to);
  g_autoptr (GHashTable) jobs = changes->len > 0 ? tow_problem_index_jobs (from) : NULL;
  const TowTime shift = tow_told_get_shift (to, from);
  guint kept = 0;

  for (guint i = 0; i < changes->len; i++)
    {
      const TowChange change = g_array_index (changes, TowChange, i);
      const TowName id = change.was.job;
      const TowRecord now = tow_record_make (to, change.job, id);
      TowRecord before = tow_record_make (from, tow_index_get (jobs, id), id);

      before.start += shift;
      if (now.tanker != NULL && now.start < to->now && !tow_record_same_slot (&before, &now))
        g_array_index (changes, TowChange, kept++) = change;
    }
  return g_array_set_size (changes, kept);
}

void
tow_told_carry (TowProblem *to, const TowProblem *from, TowEdit edit)
{
  GArray *log = from->calls_made != NULL && !to->draft ? dup_translated_log (to, from, edit) : NULL;

  g_clear_pointer (&to->calls_made, g_array_unref);
  to->calls_made = log;
  if (to->draft || !tow_told_has_begun (from))
    {
      g_clear_pointer (&to->told, tow_told_unref);
      return;
    }

  g_autoptr (GArray) receivers =
      from->told != NULL ? g_array_ref (from->told->receivers) : dup_plan (from);
  GArray *tankers = from->told != NULL ? from->told->tankers : receivers;
  GArray *translated = dup_translated (receivers, to, from, edit);

  set_told (to, translated,
            tankers == receivers ? g_array_ref (translated)
                                 : dup_translated (tankers, to, from, edit));

  g_autoptr (GArray) corrections = edit == TOW_EDIT_PLAIN
                                       ? dup_corrections (to, from)
                                       : g_array_new (FALSE, FALSE, sizeof (TowChange));
  tow_told_learn (to, (const TowChange *) corrections->data, corrections->len);
}
