#include "engine/problem/tow-news.h"

#include "engine/problem/tow-fuel.h"
#include "engine/problem/tow-visit.h"
#include "engine/util/tow-order.h"

TowNews
tow_news_make (TowProblem *problem, GArray *applied, GArray *notes)
{
  return (TowNews){
    problem,
    applied != NULL ? g_array_ref (applied) : g_array_new (FALSE, FALSE, sizeof (TowDisruption)),
    notes != NULL ? g_array_ref (notes) : g_array_new (FALSE, FALSE, sizeof (TowNote)),
    g_hash_table_new (NULL, NULL),
    TOW_NEVER,
    .subjects = g_hash_table_new_full (NULL, NULL, NULL, g_free),
    .left = TOW_NONE,
  };
}

void
tow_news_clear (TowNews *self)
{
  g_array_unref (self->applied);
  g_array_unref (self->notes);
  g_hash_table_unref (self->unstarted);
  g_hash_table_unref (self->subjects);
}

gboolean
tow_news_has_started (const TowNews *self, int job)
{
  return tow_problem_has_started (self->problem, job)
         && !g_hash_table_contains (self->unstarted, self->problem->jobs[job].id);
}

GPtrArray *
tow_news_dup_past (const TowProblem *problem, const GArray *applied, TowDisruptionKind kind)
{
  GPtrArray *past = g_ptr_array_new ();

  for (guint entry = 0; entry <= problem->history->len; entry++)
    {
      const GArray *news = entry < problem->history->len
                               ? ((const TowRepair *) problem->history->pdata[entry])->disruptions
                               : applied;

      for (guint i = 0; news != NULL && i < news->len; i++)
        if (g_array_index (news, TowDisruption, i).kind == kind)
          g_ptr_array_add (past, &g_array_index (news, TowDisruption, i));
    }
  return past;
}

/* A started job has taken `more` fuel than was thought. What its tanker has reported since stays
 * true, so that it had as much more to begin with. Returns whether there is such a report. */
static gboolean
keep_report (TowNews *self, int job, TowFuel more)
{
  const TowProblem *problem = self->problem;
  const TowSlot slot = problem->slots[job];
  TowTanker *tanker = &problem->tankers[slot.tanker];
  g_autoptr (GPtrArray) reports = tow_news_dup_past (problem, self->applied, TOW_DISRUPTION_FUEL);
  gboolean has_reported = FALSE;

  for (guint i = 0; i < reports->len; i++)
    {
      const TowDisruption *report = reports->pdata[i];

      has_reported |= report->tanker.id == tanker->id && report->at > slot.start;
    }
  if (has_reported && isfinite (tanker->fuel))
    tanker->fuel = fmin (tow_fuel_to_amount (MAX (tow_fuel_from_amount (tanker->fuel) + more, 0)),
                         TOW_MAX_AMOUNT);
  return has_reported;
}

void
tow_news_unstart (TowNews *self, int job, TowNoteKind why)
{
  if (!tow_news_has_started (self, job))
    return;

  TowJob *data = &self->problem->jobs[job];
  const TowSlot slot = self->problem->slots[job];
  const gboolean is_reported = keep_report (self, job, -tow_fuel_from_amount (data->fuel));
  const TowNote note = { why, data->id, self->problem->tankers[slot.tanker].id, slot.start,
                         is_reported ? 0 : data->fuel };

  data->flown_track = NULL;
  g_hash_table_add (self->unstarted, (gpointer) data->id);
  g_array_append_val (self->notes, note);
}

void
tow_news_overrun (TowNews *self, int job)
{
  const TowProblem *problem = self->problem;

  if (!tow_news_has_started (self, job))
    return;

  const TowSlot slot = problem->slots[job];
  const TowTanker *tanker = &problem->tankers[slot.tanker];
  const TowTime end = tow_problem_get_end (problem, job);

  for (int i = 0; i < tanker->n_outages; i++)
    if (tanker->outages[i].from >= problem->now && tanker->outages[i].from < end)
      tow_news_unstart (self, job, TOW_NOTE_BROKEN_OFF);
  for (int other = 0; other < problem->n_jobs; other++)
    if (problem->slots[other].tanker == slot.tanker && problem->slots[other].start > slot.start
        && problem->slots[other].start < end)
      tow_news_unstart (self, other, TOW_NOTE_OVERRUN);
}

static void
add_subject (TowNews *self, const TowJob *job)
{
  if (!g_hash_table_contains (self->subjects, job->id))
    g_hash_table_insert (self->subjects, (gpointer) job->id,
                         g_memdup2 (&job->release, sizeof (TowTime)));
}

void
tow_news_add_job (TowNews *self, const TowJob *job)
{
  tow_problem_add_job (self->problem, job);
  add_subject (self, job);
  self->arrived = TRUE;
}

void
tow_news_set_job (TowNews *self, int job, const TowJob *changed)
{
  TowJob *data = &self->problem->jobs[job];

  if (changed->fuel != data->fuel && tow_news_has_started (self, job))
    keep_report (self, job,
                 tow_fuel_from_amount (changed->fuel) - tow_fuel_from_amount (data->fuel));
  add_subject (self, data);
  *data = *changed;
}

void
tow_news_remove_job (TowNews *self, int job)
{
  TowProblem *problem = self->problem;

  if (problem->slots[job].tanker != TOW_NONE)
    {
      tow_news_unstart (self, job,
                        tow_problem_get_end (problem, job) <= problem->now ? TOW_NOTE_LEFT_FINISHED
                                                                           : TOW_NOTE_LEFT_STARTED);
      self->vacated = MIN (self->vacated, problem->slots[job].start);
    }
  tow_problem_remove_job (problem, job);
  self->left = job;
}

/* What the spare leaves unsaid stays as it was on offer, so that a bare id brings no tanker without
 * limits. */
static void
launch (TowTanker *standby, const TowTanker *spare)
{
  for (const TowField *field = tow_tanker_fields.fields;
       field < tow_tanker_fields.fields + tow_tanker_fields.n; field++)
    if (tow_field_is_set (field, spare))
      tow_field_set (field, standby, tow_field_get (field, spare));
  standby->from = spare->from;
  tow_tanker_set_until (standby, standby->until);
  standby->standby = spare->standby;
}

/* A tanker that comes to a track meets the closures that still hold there. */
static void
meet_closures (const TowNews *self, TowTanker *tanker, TowTime since)
{
  g_autoptr (GPtrArray) closures =
      tow_news_dup_past (self->problem, self->applied, TOW_DISRUPTION_CLOSURE);

  for (guint i = 0; i < closures->len; i++)
    {
      const TowDisruption *closure = closures->pdata[i];
      gboolean is_needed = closure->tanker.track == tanker->track && closure->outage.until > since;

      for (int k = 0; k < tanker->n_outages; k++)
        is_needed &= tanker->outages[k].from > MAX (closure->outage.from, since)
                     || tanker->outages[k].until < closure->outage.until;
      if (is_needed)
        tow_tanker_add_outage (
            tanker, (TowRange){ MAX (closure->outage.from, since), closure->outage.until });
    }
}

void
tow_news_add_tanker (TowNews *self, const TowTanker *tanker)
{
  const int standby = tow_problem_find_tanker (self->problem, tanker->id);

  if (standby != TOW_NONE)
    launch (&self->problem->tankers[standby], tanker);
  else
    tow_problem_add_tanker (self->problem, tanker);
  meet_closures (
      self, &self->problem->tankers[standby != TOW_NONE ? standby : self->problem->n_tankers - 1],
      self->problem->now);
  self->vacated = MIN (self->vacated, tanker->from);
}

void
tow_news_add_outage (TowNews *self, int tanker, TowRange outage)
{
  TowProblem *problem = self->problem;

  for (int job = 0; job < problem->n_jobs; job++)
    if (problem->slots[job].tanker == tanker && problem->slots[job].start < outage.until
        && tow_news_has_started (self, job)
        && tow_problem_get_end (problem, job) > MAX (problem->now, outage.from))
      tow_news_unstart (self, job, TOW_NOTE_BROKEN_OFF);
  tow_tanker_add_outage (&problem->tankers[tanker], outage);
}

/* Ends, at `time`, the tanker's outages that are closures of its track. */
static void
end_closures (const TowNews *self, TowTanker *tanker, TowTime time)
{
  g_autoptr (GPtrArray) closures =
      tow_news_dup_past (self->problem, self->applied, TOW_DISRUPTION_CLOSURE);
  g_autofree TowRange *kept = g_new (TowRange, tanker->n_outages + 1);
  int n = 0;

  for (int i = 0; i < tanker->n_outages; i++)
    {
      TowRange outage = tanker->outages[i];

      for (guint k = 0; k < closures->len; k++)
        {
          const TowDisruption *closure = closures->pdata[k];

          if (closure->tanker.track != tanker->track || closure->outage.from > outage.from
              || outage.from > MAX (closure->outage.from, time)
              || closure->outage.until != outage.until)
            continue;
          outage.until = MIN (outage.until, time);
          g_ptr_array_remove_index (closures, k);
          break;
        }
      if (outage.from < outage.until)
        kept[n++] = outage;
    }
  tow_tanker_set_outages (tanker, kept, n);
}

void
tow_news_move_tanker (TowNews *self, int tanker, TowName track, gboolean leaves_closure)
{
  TowProblem *problem = self->problem;
  TowTanker *moved = &problem->tankers[tanker];
  const TowTime way = tow_flight_get_way (problem, moved, track);
  TowTime leaves = problem->now;

  if (moved->track == track)
    return;
  for (int job = 0; job < problem->n_jobs; job++)
    if (problem->slots[job].tanker == tanker && tow_news_has_started (self, job))
      {
        TowJob *flown = &problem->jobs[job];

        leaves = MAX (leaves, tow_problem_get_end (problem, job));
        flown->flown_track = flown->flown_track ?: moved->track ?: flown->track;
      }
  if (leaves_closure)
    end_closures (self, moved, leaves);
  /* An outage past the limit of times could not be saved. */
  const TowTime limit = TOW_MAX_MINUTES * TOW_MINUTE;
  if (way > 0 && way != TOW_NEVER)
    tow_tanker_add_outage (
        moved, (TowRange){ MIN (leaves, limit), leaves + way <= limit ? leaves + way : TOW_NEVER });
  moved->track = track;
  meet_closures (self, moved, MIN (leaves, limit));
}

void
tow_news_begin (TowNews *self, const TowDisruption *piece)
{
  self->problem->now = piece->at;
  self->left = TOW_NONE;
  g_hash_table_remove_all (self->subjects);
}

static TowTime
get_former_release (const TowNews *self, int job)
{
  const TowTime *release = g_hash_table_lookup (self->subjects, self->problem->jobs[job].id);

  return release != NULL ? *release : self->problem->jobs[job].release;
}

static int
by_flight (gconstpointer left, gconstpointer right, gpointer data)
{
  const TowNews *self = data;
  const int a = *(const int *) left;
  const int b = *(const int *) right;

  return g_strcmp0 (self->problem->jobs[a].flight, self->problem->jobs[b].flight)
             ?: TOW_ORDER (get_former_release (self, a), get_former_release (self, b));
}

/* The jobs of the flights in which a release has become later, in the order that they had. */
static GArray *
dup_delayed_flights (const TowNews *self)
{
  const TowProblem *problem = self->problem;
  g_autoptr (GHashTable) flights = g_hash_table_new (NULL, NULL);
  GArray *jobs = g_array_new (FALSE, FALSE, sizeof (int));

  for (int job = 0; job < problem->n_jobs && g_hash_table_size (self->subjects) > 0; job++)
    if (problem->jobs[job].flight != NULL
        && problem->jobs[job].release > get_former_release (self, job))
      g_hash_table_add (flights, (gpointer) problem->jobs[job].flight);
  for (int job = 0; job < problem->n_jobs && g_hash_table_size (flights) > 0; job++)
    if (g_hash_table_contains (flights, problem->jobs[job].flight))
      g_array_append_val (jobs, job);
  g_array_sort_with_data (jobs, by_flight, (gpointer) self);
  return jobs;
}

void
tow_news_end (TowNews *self, const TowDisruption *piece)
{
  g_autoptr (GArray) order = dup_delayed_flights (self);
  TowJob *jobs = self->problem->jobs;
  TowTime by = 0; /* what the rest of this flight slips */

  for (guint i = 1; i < order->len; i++)
    {
      const int earlier = g_array_index (order, int, i - 1);
      const int job = g_array_index (order, int, i);
      const TowTime delay = jobs[earlier].release - get_former_release (self, earlier);
      TowJob slipped = jobs[job];

      if (jobs[earlier].flight != slipped.flight)
        by = 0;
      else if (delay > 0 && jobs[earlier].release >= slipped.release + by)
        by = tow_time_clamp (by + delay);
      if (by == 0)
        continue;
      tow_job_slip (&slipped, by, TRUE);
      tow_news_set_job (self, job, &slipped);
      g_array_append_vals (self->notes,
                           &(TowNote){ TOW_NOTE_SLIPPED, slipped.id, NULL, slipped.release }, 1);
    }
  g_array_append_vals (self->applied, piece, 1);
}

int
tow_news_get_subject (const TowNews *self)
{
  GHashTableIter iter;
  gpointer id = NULL;

  g_hash_table_iter_init (&iter, self->subjects);
  return g_hash_table_size (self->subjects) == 1 && g_hash_table_iter_next (&iter, &id, NULL)
             ? tow_problem_find_job (self->problem, id)
             : TOW_NONE;
}
