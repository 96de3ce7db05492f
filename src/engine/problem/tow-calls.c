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

/* `crews` has the place in `calls` of each crew of the change's kind. */
static void
add_change (GArray *calls, GHashTable *crews, const TowChange *change)
{
  const TowName crew = change->tanker ?: change->now.crew;

  if (!g_hash_table_contains (crews, crew))
    {
      const TowCall first = { crew, change->tanker != NULL, TOW_NEVER,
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
  g_autoptr (GArray) changes = tow_told_dup_changes (problem);
  g_autoptr (GHashTable) receivers = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) tankers = g_hash_table_new (NULL, NULL);

  g_array_set_clear_func (calls, call_clear);
  for (guint i = 0; i < changes->len; i++)
    {
      const TowChange *change = &g_array_index (changes, TowChange, i);

      if (needs_call (change, problem))
        add_change (calls, change->tanker != NULL ? tankers : receivers, change);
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
