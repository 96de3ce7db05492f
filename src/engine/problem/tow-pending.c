#include "engine/problem/tow-pending.h"

#include "engine/util/tow-order.h"

/* `present` has the ids of the jobs, or of the tankers, at that point of the chain; `standby` those
 * of the tankers that a spare may still launch. */
static TowFault
check_one (const TowDisruption *self, const TowProblem *problem, GHashTable *present,
           GHashTable *standby)
{
  const TowDisruptionInfo *info = tow_disruption_info (self->kind);
  const TowName id = tow_disruption_get_subject (self);

  if (self->at < problem->now)
    return TOW_FAULT_BEFORE_NOW;
  if (self->kind == TOW_DISRUPTION_SPARE && g_hash_table_remove (standby, id))
    return TOW_FAULT_NONE;
  if (info->joins)
    return g_hash_table_add (present, (gpointer) id) ? TOW_FAULT_NONE : TOW_FAULT_ID_TAKEN;
  if (!g_hash_table_contains (present, id))
    return info->about_tanker ? TOW_FAULT_UNKNOWN_TANKER : TOW_FAULT_UNKNOWN_JOB;
  if (self->kind == TOW_DISRUPTION_DEPARTURE)
    g_hash_table_remove (present, id);
  return TOW_FAULT_NONE;
}

TowFault
tow_problem_check_pending (const TowProblem *self, int *which)
{
  if (self->pending->len == 0)
    return TOW_FAULT_NONE;

  g_autoptr (GHashTable) jobs = tow_problem_index_jobs (self);
  g_autoptr (GHashTable) tankers = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) standby = g_hash_table_new (NULL, NULL);
  for (int tanker = 0; tanker < self->n_tankers; tanker++)
    {
      tow_index_set (tankers, self->tankers[tanker].id, tanker);
      if (self->tankers[tanker].standby)
        tow_index_set (standby, self->tankers[tanker].id, tanker);
    }
  for (guint i = 0; i < self->pending->len; i++)
    {
      const TowDisruption *news = &g_array_index (self->pending, TowDisruption, i);
      const TowFault fault = check_one (
          news, self, tow_disruption_info (news->kind)->about_tanker ? tankers : jobs, standby);

      if (fault == TOW_FAULT_NONE)
        continue;
      if (which != NULL)
        *which = (int) i;
      return fault;
    }
  return TOW_FAULT_NONE;
}

/* Whether some job has changed places with another of its flight. `was` has their releases. */
static gboolean
has_overtaken (const TowProblem *flights, const TowTime *was)
{
  for (int job = 0; job < flights->n_jobs; job++)
    for (int other = 0; other < flights->n_jobs && flights->jobs[job].release < was[job]; other++)
      if (flights->jobs[other].flight == flights->jobs[job].flight
          && (TOW_ORDER (was[other], was[job]) ?: other - job) < 0
          && (TOW_ORDER (flights->jobs[other].release, flights->jobs[job].release) ?: other - job)
                 > 0)
        return TRUE;
  return FALSE;
}

int
tow_problem_find_overtaking (const TowProblem *self)
{
  g_autoptr (TowProblem) flights = tow_problem_new ();
  g_auto (TowNews) news = tow_news_make (flights, NULL, NULL);

  /* Only the jobs of flights are needed, and no slots. */
  for (int job = 0; job < self->n_jobs && self->pending->len > 0; job++)
    if (self->jobs[job].flight != NULL)
      tow_problem_add_job (flights, &self->jobs[job]);
  for (int i = 0; i < (int) self->pending->len; i++)
    {
      const TowDisruption *piece = &g_array_index (self->pending, TowDisruption, i);
      const TowDisruptionInfo *info = tow_disruption_info (piece->kind);
      const int n = flights->n_jobs;

      if (info->about_tanker || (info->joins && piece->job.flight == NULL))
        continue;

      g_autofree TowTime *was = g_new0 (TowTime, n + 1);
      for (int job = 0; job < n; job++)
        was[job] = flights->jobs[job].release;
      tow_disruption_apply (piece, &news);
      if (flights->n_jobs == n && has_overtaken (flights, was))
        return i;
    }
  return TOW_NONE;
}

TowProblem *
tow_problem_dup_known (const TowProblem *self, TowTime before)
{
  TowProblem *known = tow_problem_copy (self);
  g_auto (TowNews) news = tow_news_make (known, NULL, NULL);

  for (guint i = 0; i < self->pending->len; i++)
    if (g_array_index (self->pending, TowDisruption, i).at < before)
      tow_disruption_apply (&g_array_index (self->pending, TowDisruption, i), &news);
  g_array_remove_range (known->pending, 0, news.applied->len);
  return known;
}
