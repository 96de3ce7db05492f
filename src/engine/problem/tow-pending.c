#include "engine/problem/tow-pending.h"

#include "engine/problem/tow-flight.h"
#include "engine/util/tow-order.h"

static void
add_track (GPtrArray *tracks, GHashTable *seen, TowName track)
{
  if (track != NULL && g_hash_table_add (seen, (gpointer) track))
    g_ptr_array_add (tracks, (gpointer) track);
}

GPtrArray *
tow_problem_dup_tracks (const TowProblem *self)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  GPtrArray *tracks = g_ptr_array_new ();

  for (int tanker = 0; tanker < self->n_tankers; tanker++)
    add_track (tracks, seen, self->tankers[tanker].track);
  for (guint i = 0; i < self->transit->len; i++)
    {
      add_track (tracks, seen, g_array_index (self->transit, TowTransit, i).from);
      add_track (tracks, seen, g_array_index (self->transit, TowTransit, i).to);
    }
  for (int job = 0; job < self->n_jobs; job++)
    add_track (tracks, seen, self->jobs[job].track);
  for (guint i = 0; i < self->pending->len; i++)
    {
      const TowDisruption *news = &g_array_index (self->pending, TowDisruption, i);

      if (tow_disruption_info (news->kind)->joins)
        add_track (tracks, seen, news->tanker.track ?: news->job.track);
    }
  return tracks;
}

/* `tracks` has each tanker's at that point of the chain. */
static TowFault
check_track (const TowDisruption *self, const TowProblem *problem, GHashTable *tracks)
{
  g_autoptr (GPtrArray) known = tow_problem_dup_tracks (problem);
  const TowTanker mover = { .track = g_hash_table_lookup (tracks, self->tanker.id) };

  if (!g_ptr_array_find (known, self->tanker.track, NULL))
    return TOW_FAULT_UNKNOWN_TRACK;
  if (self->kind == TOW_DISRUPTION_CLOSURE)
    return TOW_FAULT_NONE;
  g_hash_table_insert (tracks, (gpointer) self->tanker.id, (gpointer) self->tanker.track);
  return tow_flight_get_way (problem, &mover, self->tanker.track) == TOW_NEVER
             ? TOW_FAULT_NO_TRANSIT
             : TOW_FAULT_NONE;
}

/* The first job of a slip that is not there, or NULL. */
static TowName
find_absent (const TowDisruption *slip, GHashTable *present)
{
  TowNames id = slip->slip.jobs;

  while (id != NULL && *id != NULL && g_hash_table_contains (present, *id))
    id++;
  return id != NULL ? *id : NULL;
}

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
  if (self->kind == TOW_DISRUPTION_CLOSURE)
    return TOW_FAULT_NONE;
  if (!g_hash_table_contains (present, id)
      || (self->kind == TOW_DISRUPTION_SLIP && find_absent (self, present) != NULL))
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
  g_autoptr (GHashTable) tracks = g_hash_table_new (NULL, NULL);
  for (int tanker = 0; tanker < self->n_tankers; tanker++)
    {
      g_hash_table_insert (tracks, (gpointer) self->tankers[tanker].id,
                           (gpointer) self->tankers[tanker].track);
      tow_index_set (tankers, self->tankers[tanker].id, tanker);
      if (self->tankers[tanker].standby)
        tow_index_set (standby, self->tankers[tanker].id, tanker);
    }
  for (guint i = 0; i < self->pending->len; i++)
    {
      const TowDisruption *news = &g_array_index (self->pending, TowDisruption, i);
      TowFault fault = check_one (
          news, self, tow_disruption_info (news->kind)->about_tanker ? tankers : jobs, standby);

      if (news->kind == TOW_DISRUPTION_SPARE && news->tanker.track != NULL)
        g_hash_table_insert (tracks, (gpointer) news->tanker.id, (gpointer) news->tanker.track);
      else if (news->kind == TOW_DISRUPTION_CLOSURE || news->kind == TOW_DISRUPTION_MOVE)
        fault = fault ?: check_track (news, self, tracks);
      if (fault == TOW_FAULT_NONE)
        continue;
      if (which != NULL)
        *which = (int) i;
      return fault;
    }
  return TOW_FAULT_NONE;
}

TowName
tow_problem_find_missing (const TowProblem *self, const TowDisruption *news)
{
  g_autoptr (GHashTable) jobs = tow_problem_index_jobs (self);
  g_autoptr (GHashTable) none = g_hash_table_new (NULL, NULL);

  if (news->kind != TOW_DISRUPTION_SLIP)
    return news->job.id;
  for (guint i = 0; i < self->pending->len; i++)
    {
      const TowDisruption *piece = &g_array_index (self->pending, TowDisruption, i);

      if (!tow_disruption_info (piece->kind)->about_tanker
          && check_one (piece, self, jobs, none) != TOW_FAULT_NONE)
        break;
    }
  return find_absent (news, jobs);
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
