#include "engine/schedule/tow-emergency.h"

#include "engine/util/tow-order.h"

static int
by_deadline (gconstpointer left, gconstpointer right, gpointer data)
{
  const TowJob *jobs = data;

  return TOW_ORDER (jobs[*(const int *) left].deadline, jobs[*(const int *) right].deadline);
}

static int
by_start (gconstpointer left, gconstpointer right, gpointer data)
{
  const TowSlot *slots = data;

  return TOW_ORDER (slots[*(const int *) left].start, slots[*(const int *) right].start);
}

/* Puts the job into the tanker's first gap from `not_before` on, unless that is after `latest`. */
static gboolean
put_in_gap (TowSchedule *schedule, int job, int tanker, TowTime not_before, TowTime latest)
{
  int place = MAX (tow_schedule_place_at (schedule, tanker, not_before) - 1, 0);
  const TowTime start = tow_schedule_admits (schedule, job, tanker)
                            ? tow_schedule_find_gap (schedule, job, tanker, &place, not_before)
                            : TOW_NEVER;

  if (start == TOW_NEVER || start > latest)
    return FALSE;
  tow_schedule_put (schedule, job, tanker, place, start);
  return TRUE;
}

/* Lays a tanker's row anew: its fixed jobs, those of `placed` that are reserved on it, and `job`
 * (or TOW_NONE). Returns whether all have found a gap. */
static gboolean
lay_row (TowStep *step, int tanker, const GArray *placed, int job)
{
  gboolean fits = TRUE;

  tow_step_fix_row (step, tanker);
  for (guint i = 0; i < placed->len && fits; i++)
    if (step->reserved[g_array_index (placed, int, i)].tanker == tanker)
      fits = put_in_gap (step->schedule, g_array_index (placed, int, i), tanker, -TOW_NEVER,
                         TOW_NEVER);
  return fits
         && (job == TOW_NONE || put_in_gap (step->schedule, job, tanker, -TOW_NEVER, TOW_NEVER));
}

static void
set_yielding (TowStep *step, const int *jobs, int n, gboolean yielding)
{
  for (int i = 0; i < n; i++)
    step->yielding[jobs[i]] = (guint8) yielding;
}

/* Holds as many of these yielding jobs again as the emergency can bear, by halves. */
static void
hold_again (TowStep *step, int tanker, const GArray *placed, int job, const int *jobs, int n)
{
  set_yielding (step, jobs, n, FALSE);
  if (n == 0 || lay_row (step, tanker, placed, job))
    return;
  set_yielding (step, jobs, n, TRUE);
  if (n == 1)
    return;
  hold_again (step, tanker, placed, job, jobs, n / 2);
  hold_again (step, tanker, placed, job, jobs + n / 2, n - n / 2);
}

/* The held jobs that must give way for the emergency to fit on this tanker, and its start there.
 * NULL if it does not fit even so. The row is left as it was. */
static GArray *
dup_obstacles (TowStep *step, int tanker, const GArray *placed, int job, TowTime *start)
{
  const TowProblem *problem = step->problem;
  g_autoptr (GArray) held = g_array_new (FALSE, FALSE, sizeof (int));
  GArray *obstacles = NULL;

  for (int place = step->rows.first[tanker]; place < step->rows.first[tanker + 1]; place++)
    {
      const int other = step->rows.jobs[place];

      if (step->states[other] != TOW_STATE_STARTED && tow_problem_is_held (problem, other)
          && !step->yielding[other] && !problem->jobs[other].emergency)
        g_array_append_val (held, other);
    }

  const int *jobs = (const int *) held->data;
  set_yielding (step, jobs, (int) held->len, TRUE);
  if (lay_row (step, tanker, placed, job))
    {
      hold_again (step, tanker, placed, job, jobs, (int) held->len);
      lay_row (step, tanker, placed, job);
      *start = step->schedule->slots[job].start;
      obstacles = g_array_new (FALSE, FALSE, sizeof (int));
      for (guint i = 0; i < held->len; i++)
        if (step->yielding[jobs[i]])
          g_array_append_val (obstacles, jobs[i]);
    }
  set_yielding (step, jobs, (int) held->len, FALSE);
  lay_row (step, tanker, placed, TOW_NONE);
  return obstacles;
}

/* Takes the tanker on which the fewest give way, and then the one that is soonest. */
static gboolean
reserve (TowStep *step, const GArray *placed, int job, gboolean may_yield)
{
  g_autoptr (GArray) fewest = NULL;
  TowSlot best = TOW_NO_SLOT;

  for (int tanker = 0; tanker < step->problem->n_tankers; tanker++)
    {
      TowTime start = TOW_NEVER;
      g_autoptr (GArray) obstacles = dup_obstacles (step, tanker, placed, job, &start);

      if (obstacles == NULL || (obstacles->len > 0 && !may_yield)
          || (fewest != NULL
              && (TOW_ORDER (obstacles->len, fewest->len) ?: TOW_ORDER (start, best.start)) >= 0))
        continue;
      g_clear_pointer (&fewest, g_array_unref);
      fewest = g_steal_pointer (&obstacles);
      best = (TowSlot){ start, tanker, FALSE };
    }
  if (fewest == NULL)
    return FALSE;
  set_yielding (step, (const int *) fewest->data, (int) fewest->len, TRUE);
  step->has_yielded |= fewest->len > 0;
  step->reserved[job] = best;
  lay_row (step, best.tanker, placed, job);
  return TRUE;
}

void
tow_emergencies_make_way (TowStep *step)
{
  /* Each is laid anew for every later one, and so many at once are no longer emergencies. */
  const guint most = 64;
  const TowProblem *problem = step->problem;
  g_autoptr (GArray) waiting = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (GArray) placed = g_array_new (FALSE, FALSE, sizeof (int));
  gboolean may_yield = FALSE;

  for (int job = 0; job < problem->n_jobs && waiting->len < most; job++)
    if (problem->jobs[job].emergency && step->states[job] != TOW_STATE_STARTED
        && step->states[job] != TOW_STATE_FIXED && tow_step_has_hope (step, job))
      {
        g_array_append_val (waiting, job);
        may_yield |=
            step->states[job] == TOW_STATE_SLOTLESS || step->causes[job].breach != TOW_BREACH_NONE;
      }
  if (waiting->len == 0)
    return;

  step->reserved = g_new (TowSlot, problem->n_jobs);
  for (int job = 0; job < problem->n_jobs; job++)
    step->reserved[job] = TOW_NO_SLOT;
  g_array_sort_with_data (waiting, by_deadline, problem->jobs);
  tow_step_keep (step, -TOW_NEVER, TOW_NONE);
  for (guint i = 0; i < waiting->len; i++)
    if (reserve (step, placed, g_array_index (waiting, int, i), may_yield))
      g_array_append_val (placed, g_array_index (waiting, int, i));

  /* One that was placed early may have moved up when a later one freed its row. */
  for (guint i = 0; i < placed->len; i++)
    step->reserved[g_array_index (placed, int, i)] =
        step->schedule->slots[g_array_index (placed, int, i)];
  tow_step_survey (step);
}

gboolean
tow_emergencies_take_reserved (TowStep *step)
{
  const TowProblem *problem = step->problem;
  TowSchedule *schedule = step->schedule;
  int gain = 0;

  for (int job = 0; job < problem->n_jobs && step->reserved != NULL; job++)
    if (problem->jobs[job].emergency && step->states[job] != TOW_STATE_STARTED
        && step->states[job] != TOW_STATE_FIXED)
      gain += (step->reserved[job].tanker != TOW_NONE) - (schedule->slots[job].tanker != TOW_NONE);
  if (gain <= 0)
    return FALSE;

  g_autofree TowSlot *had = g_memdup2 (schedule->slots, problem->n_jobs * sizeof (TowSlot));
  tow_step_keep (step, -TOW_NEVER, TOW_NONE);

  g_autoptr (GArray) loose = tow_step_dup_loose (step);
  for (guint i = 0; i < loose->len; i++)
    {
      const int job = g_array_index (loose, int, i);
      const TowSlot slot = step->reserved[job];

      if (slot.tanker != TOW_NONE)
        tow_schedule_put (schedule, job, slot.tanker,
                          tow_schedule_place_at (schedule, slot.tanker, slot.start), slot.start);
    }
  g_array_sort_with_data (loose, by_start, had);
  for (guint i = 0; i < loose->len; i++)
    {
      const int job = g_array_index (loose, int, i);

      if (had[job].tanker != TOW_NONE && schedule->slots[job].tanker == TOW_NONE)
        put_in_gap (schedule, job, had[job].tanker, had[job].start, had[job].start);
    }
  return TRUE;
}

TowTime
tow_emergency_find_soonest (const TowStep *step, int job, int tanker)
{
  const TowVisit visit = tow_rules_visit (step->rules, job, tanker);
  const TowTime start = tow_rules_first_start (step->rules, job, tanker,
                                               step->schedule->lines[tanker].base, -TOW_NEVER);

  return visit.mismatch == TOW_BREACH_NONE && start != TOW_NEVER
                 && start + visit.duration <= step->problem->tankers[tanker].until
                 && tow_rules_has_fuel (step->rules, job, tanker, step->spent[tanker],
                                        start + visit.duration)
             ? start
             : TOW_NEVER;
}

/* A deadline is for the return to the job's own track, so it bounds the start differently on each
 * tanker. It is set for the quickest that can begin in time; any quicker could then begin too late,
 * and is barred. */
void
tow_emergency_set_deadline (const TowProblem *problem, TowJob *job, TowTime latest_start)
{
  g_autoptr (TowProblem) with = tow_problem_copy (problem);
  const int added = tow_problem_add_job (with, job);
  g_autoptr (TowStep) step = tow_step_new (with, NULL, TOW_NONE);
  g_autoptr (GPtrArray) allowed = g_ptr_array_new ();
  TowTime length = TOW_NEVER;
  gboolean bars_any = FALSE;

  for (int tanker = 0; tanker < with->n_tankers; tanker++)
    if (tow_emergency_find_soonest (step, added, tanker) <= latest_start)
      length = MIN (length, tow_visit_return (tow_problem_visit (with, added, tanker), 0));
  if (length == TOW_NEVER)
    length = tow_problem_visit (with, added, TOW_NONE).duration;
  for (int tanker = 0; tanker < with->n_tankers; tanker++)
    {
      const TowVisit visit = tow_problem_visit (with, added, tanker);

      if (tow_visit_return (visit, 0) >= length)
        g_ptr_array_add (allowed, (gpointer) with->tankers[tanker].id);
      else
        bars_any |= tow_emergency_find_soonest (step, added, tanker)
                    <= latest_start + length - tow_visit_return (visit, 0);
    }
  job->deadline = tow_time_clamp (latest_start + length);
  if (bars_any)
    job->tankers = tow_names ((const char *const *) allowed->pdata, (int) allowed->len);
}
