#include "engine/problem/tow-calls.h"

#include "engine/util/tow-order.h"
#include <math.h>

/* Amounts, and minutes without a clock, are said with two decimals. */
#define HUNDREDTHS 100

gboolean
tow_calls_same_time (const TowProblem *problem, TowTime a, TowTime b)
{
  const TowOrigin *origin = &problem->origin;
  const double step = origin->kind == TOW_ORIGIN_NONE ? TOW_MINUTE / HUNDREDTHS : TOW_SECOND;

  return llround ((double) (origin->clock + a) / step)
         == llround ((double) (origin->clock + b) / step);
}

gboolean
tow_calls_same_fuel (double a, double b)
{
  return llround (a * HUNDREDTHS) == llround (b * HUNDREDTHS);
}

gboolean
tow_change_moves (const TowChange *self, const TowProblem *problem)
{
  return self->was.tanker != self->now.tanker
         || !tow_calls_same_time (problem, self->was.start, self->now.start);
}

/* A track is of no use to a crew that has joined, nor an offload to one that has had it. */
static gboolean
needs_call (const TowChange *change, const TowProblem *problem)
{
  return tow_change_moves (change, problem)
         || (change->was.track != change->now.track && change->now.start >= problem->now)
         || (!tow_calls_same_fuel (change->was.fuel, change->now.fuel)
             && change->now.end > problem->now);
}

static TowTime
get_urgency (const TowChange *change)
{
  return MIN (change->was.tanker != NULL ? change->was.start : TOW_NEVER,
              change->now.tanker != NULL ? change->now.start : TOW_NEVER);
}

TowTime
tow_change_get_due (const TowChange *self, const TowProblem *problem)
{
  return get_urgency (self) - problem->settings.notice;
}

gboolean
tow_calls_is_pencilled (const TowProblem *problem, int job, const TowRecord *told)
{
  return told->job != NULL
         && tow_change_get_due (
                &(TowChange){ NULL, *told, tow_record_make (problem, job, told->job) }, problem)
                > problem->now;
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

  return a->is_pencilled - b->is_pencilled ?: a->is_tanker - b->is_tanker ?: TOW_ORDER (a->by, b->by) ?: g_strcmp0 (a->crew, b->crew);
}

static void
call_clear (gpointer call)
{
  g_array_unref (((TowCall *) call)->changes);
}

/* `crews` has the place in `calls` of each call of the change's kind. */
static void
add_change (GArray *calls, GHashTable *crews, const TowChange *change, TowTime due,
            gboolean is_pencilled)
{
  const TowName crew = change->tanker ?: change->now.crew;

  if (!g_hash_table_contains (crews, crew))
    {
      const TowCall first = { crew,         change->tanker != NULL,
                              TOW_NEVER,    TOW_NEVER,
                              is_pencilled, g_array_new (FALSE, FALSE, sizeof (TowChange)) };

      tow_index_set (crews, crew, (int) calls->len);
      g_array_append_val (calls, first);
    }

  TowCall *call = &g_array_index (calls, TowCall, tow_index_get (crews, crew));
  call->by = MIN (call->by, get_urgency (change));
  call->due = MIN (call->due, due);
  g_array_append_vals (call->changes, change, 1);
}

GArray *
tow_calls_dup_at (const TowProblem *problem, TowTime present)
{
  GArray *calls = g_array_new (FALSE, FALSE, sizeof (TowCall));
  g_autoptr (GArray) changes = tow_told_dup_changes (problem);
  g_autoptr (GPtrArray) kinds =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_hash_table_unref);

  /* Of receivers or tankers, now or later. */
  while (kinds->len < 4)
    g_ptr_array_add (kinds, g_hash_table_new (NULL, NULL));

  g_array_set_clear_func (calls, call_clear);
  for (guint i = 0; i < changes->len; i++)
    {
      const TowChange *change = &g_array_index (changes, TowChange, i);

      const TowTime due = tow_change_get_due (change, problem);

      if (needs_call (change, problem))
        add_change (calls, kinds->pdata[2 * (due > present) + (change->tanker != NULL)], change,
                    due, due > present);
    }
  for (guint i = 0; i < calls->len; i++)
    g_array_sort (g_array_index (calls, TowCall, i).changes, compare_changes);
  g_array_sort (calls, compare_calls);
  return calls;
}

TowRecord *
tow_calls_dup_told (const TowProblem *problem, gboolean of_tankers)
{
  TowRecord *told = g_new0 (TowRecord, problem->n_jobs + 1);
  g_autoptr (GArray) changes = tow_told_dup_changes (problem);

  for (guint i = 0; i < changes->len; i++)
    {
      const TowChange *change = &g_array_index (changes, TowChange, i);
      const gboolean is_meant = of_tankers ? change->tanker != NULL && change->now.tanker != NULL
                                           : change->tanker == NULL && change->job != TOW_NONE;

      if (is_meant && needs_call (change, problem))
        told[change->job] = change->was;
    }
  return told;
}

static gboolean
is_new_slot (const TowChange *change)
{
  return change->tanker == NULL && change->job != TOW_NONE
         && !tow_record_same_slot (&change->was, &change->now);
}

static int
count_slots (const GArray *changes)
{
  int n = 0;

  for (guint i = 0; i < changes->len; i++)
    n += is_new_slot (&g_array_index (changes, TowChange, i));
  return n;
}

void
tow_calls_list_slots (const TowProblem *problem, TowTime time, GArray *jobs)
{
  g_autoptr (GArray) changes = tow_told_dup_changes (problem);

  for (guint i = 0; i < changes->len; i++)
    {
      const TowChange *change = &g_array_index (changes, TowChange, i);

      if (is_new_slot (change) && tow_change_get_due (change, problem) <= time)
        g_array_append_val (jobs, problem->jobs[change->job].id);
    }
}

int
tow_calls_count_slots (const TowProblem *problem)
{
  g_autoptr (GArray) changes = tow_told_dup_changes (problem);

  return count_slots (changes);
}

int
tow_calls_make_due (TowProblem *problem, TowTime time)
{
  g_autoptr (GArray) changes = tow_told_dup_changes (problem);

  for (guint i = changes->len; i-- > 0;)
    if (tow_change_get_due (&g_array_index (changes, TowChange, i), problem) > time)
      g_array_remove_index_fast (changes, i);
  tow_told_learn (problem, (const TowChange *) changes->data, changes->len);
  return count_slots (changes);
}

void
tow_calls_log (TowProblem *problem, const TowCall *call, TowTime earliest, TowTime time)
{
  g_autoptr (GArray) open = call == NULL ? tow_calls_dup_at (problem, time) : NULL;
  g_autoptr (GArray) shared = g_steal_pointer (&problem->calls_made);
  g_autoptr (GArray) log =
      shared != NULL ? g_array_copy (shared) : g_array_new (FALSE, FALSE, sizeof (TowHeard));

  for (guint i = 0; i < (call != NULL ? 1 : open->len); i++)
    {
      const TowCall *made = call ?: &g_array_index (open, TowCall, i);

      for (guint k = 0; k < made->changes->len && (call != NULL || !made->is_pencilled); k++)
        {
          const TowChange *change = &g_array_index (made->changes, TowChange, k);
          const TowHeard heard = { call != NULL ? time : MAX (made->due, earliest), made->is_tanker,
                                   change->was, change->now };

          g_array_append_val (log, heard);
        }
    }
  problem->calls_made = log->len > 0 ? g_steal_pointer (&log) : NULL;
}

gboolean
tow_calls_take_back (TowProblem *problem, TowTime at)
{
  g_autoptr (GArray) changes = tow_told_dup_changes (problem);
  gboolean changed = FALSE;

  for (guint i = 0; i < changes->len; i++)
    {
      const TowChange *change = &g_array_index (changes, TowChange, i);

      if (change->tanker != NULL || change->job == TOW_NONE || problem->slots[change->job].pinned
          || get_urgency (change) < at)
        continue;

      const int tanker = tow_problem_find_tanker (problem, change->was.tanker);
      const TowSlot told =
          tanker != TOW_NONE ? (TowSlot){ change->was.start, tanker, FALSE } : TOW_NO_SLOT;

      changed |= !tow_slot_equal (problem->slots[change->job], told);
      problem->slots[change->job] = told;
    }
  return changed;
}

void
tow_calls_mark_made (TowProblem *problem, const TowCall *call)
{
  g_autoptr (GArray) changes =
      call != NULL ? g_array_ref (call->changes) : tow_told_dup_changes (problem);

  tow_told_learn (problem, (const TowChange *) changes->data, changes->len);
}

void
tow_calls_forget (TowProblem *problem, int job)
{
  g_autoptr (GArray) changes = tow_told_dup_changes (problem);

  for (guint i = changes->len; i-- > 0;)
    if (g_array_index (changes, TowChange, i).job != job)
      g_array_remove_index_fast (changes, i);
  tow_told_learn (problem, (const TowChange *) changes->data, changes->len);
}
