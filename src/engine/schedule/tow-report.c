/* The report's outcomes, sorties, calls and delays. */
#include "engine/schedule/tow-report-private.h"

#include "engine/problem/tow-fuel.h"
#include "engine/util/tow-order.h"

static TowFate
find_fate (const TowResult *standing, const TowReportLine *line)
{
  const TowTime now = standing->problem->now;

  if (line->job == TOW_NONE)
    return TOW_FATE_CANCELLED;
  if (line->slot.tanker == NULL)
    return tow_result_is_missed (standing, line->job) ? TOW_FATE_MISSED : TOW_FATE_UNSERVED;
  return line->slot.start >= now ? TOW_FATE_WAITING
         : line->slot.end > now  ? TOW_FATE_STARTED
                                 : TOW_FATE_FLOWN;
}

static TowTime
get_requested_time (const TowReportLine *line)
{
  return line->requested.release != TOW_NEVER ? line->requested.release
         : line->published.tanker != NULL     ? line->published.start
                                              : TOW_NEVER;
}

static int
compare_lines (gconstpointer left, gconstpointer right)
{
  const TowReportLine *a = left;
  const TowReportLine *b = right;

  return TOW_ORDER (get_requested_time (a), get_requested_time (b))
             ?: TOW_ORDER ((guint) a->job, (guint) b->job)
             ?: g_strcmp0 (a->requested.id, b->requested.id);
}

static void
judge_lines (TowReport *self)
{
  const TowProblem *problem = self->standing->problem;

  for (guint i = 0; i < self->lines->len; i++)
    {
      TowReportLine *line = &g_array_index (self->lines, TowReportLine, i);
      const TowJob *requested = &line->requested;

      line->fate = find_fate (self->standing, line);
      line->late = line->slot.tanker != NULL && requested->due != TOW_NEVER
                       ? MAX (line->slot.end + tow_problem_get_visit (problem, line->job).transit
                                  - requested->due,
                              0)
                       : TOW_NEVER;
      self->n_by_fate[line->fate]++;
      if (requested->release == TOW_NEVER || requested->due == TOW_NEVER || isnan (requested->fuel))
        self->lacks |= TOW_LACKS_REQUESTS;
    }
  g_array_sort (self->lines, compare_lines);
}

/* Outages are in order, and may overlap. */
static TowTime
sum_outages (const TowOutage *outages, int n, TowOutageKind kind, TowRange within)
{
  TowTime sum = 0;

  for (int i = 0; i < n; i++)
    {
      const TowTime until = MIN (outages[i].range.until, within.until);

      if (outages[i].kind != kind)
        continue;
      sum += MAX (until - MAX (outages[i].range.from, within.from), 0);
      within.from = MAX (within.from, until);
    }
  return sum;
}

static TowFlownSortie
make_sortie (const TowResult *standing, int index)
{
  const TowProblem *problem = standing->problem;
  const TowTanker *tanker = &problem->tankers[index];
  TowFlownSortie sortie = {
    index, { tanker->from, MAX (MIN (tow_tanker_get_last (tanker), problem->now), tanker->from) }
  };
  g_autofree TowOutage *outages = tow_outages_dup (problem, NULL, index);
  TowTime last_end = tanker->from;
  TowFuel given = 0;

  for (TowOutageKind kind = 0; kind < TOW_N_OUTAGE_KINDS; kind++)
    sortie.out[kind] = sum_outages (outages, tanker->n_outages, kind, sortie.station);
  for (int i = standing->rows.first[index]; i < standing->rows.first[index + 1]; i++)
    {
      const int job = standing->rows.jobs[i];

      last_end = MAX (last_end, tow_problem_get_end (problem, job));
      if (!tow_problem_has_started (problem, job))
        continue;
      sortie.n_served++;
      given += tow_fuel_from_amount (problem->jobs[job].fuel);
    }
  sortie.given = tow_fuel_to_amount (given);
  sortie.burnt = tow_fuel_to_amount (tow_tanker_get_burnt (tanker, MIN (last_end, problem->now)));
  return sortie;
}

static void
add_calls_made (TowReport *self)
{
  const TowProblem *problem = self->standing->problem;
  g_autoptr (GHashTable) jobs = tow_problem_index_jobs (problem);
  TowEvent event = { TOW_EVENT_CALL, TOW_NEVER };

  for (guint i = 0; problem->calls_made != NULL && i < problem->calls_made->len; i++)
    {
      const TowHeard *heard = &g_array_index (problem->calls_made, TowHeard, i);
      const TowChange change = { heard->to_tanker ? heard->was.tanker ?: heard->now.tanker : NULL,
                                 heard->was, heard->now, tow_index_get (jobs, heard->now.job) };
      const TowName crew = change.tanker ?: heard->now.crew;
      gboolean is_new = heard->at != event.at || crew != event.call.crew
                        || heard->to_tanker != event.call.is_tanker;

      /* A call speaks of a refuelling once, so a second word of it is another call. */
      if (!is_new && heard[-1].now.job == heard->now.job)
        is_new = TRUE;
      if (is_new)
        {
          event.at = heard->at;
          event.call = (TowCall){ crew, heard->to_tanker,
                                  .changes = g_array_new (FALSE, FALSE, sizeof (TowChange)) };
          g_array_append_val (self->events, event);
        }
      g_array_append_val (event.call.changes, change);
    }
}

static int
compare_events (gconstpointer a, gconstpointer b)
{
  return TOW_ORDER (((const TowEvent *) a)->at, ((const TowEvent *) b)->at);
}

/* Whether a repair has changed a slot of which no call, made or open, says anything. Only a file
 * that does not know its publication can be older than the log. */
static gboolean
lacks_calls (const TowReport *self)
{
  g_autoptr (GHashTable) called = g_hash_table_new (NULL, NULL);
  const TowEvent *events = (const TowEvent *) self->events->data;

  for (guint i = 0; i < self->events->len; i++)
    for (guint k = 0; events[i].kind == TOW_EVENT_CALL && k < events[i].call.changes->len; k++)
      g_hash_table_add (called,
                        (gpointer) g_array_index (events[i].call.changes, TowChange, k).now.job);
  for (guint i = 0; i < self->events->len && self->lacks & TOW_LACKS_PUBLICATION; i++)
    for (int part = 0; events[i].kind == TOW_EVENT_REPAIR && part < 2; part++)
      {
        const GPtrArray *jobs = part == 0 ? events[i].placed : events[i].dropped;

        for (guint k = 0; k < jobs->len; k++)
          if (!g_hash_table_contains (called, jobs->pdata[k]))
            return TRUE;
      }
  return FALSE;
}

static void
add_calls (TowReport *self)
{
  g_autoptr (GArray) open = tow_calls_dup (self->standing->problem);

  add_calls_made (self);
  for (guint i = 0; i < open->len; i++)
    {
      const TowEvent event = { TOW_EVENT_CALL, TOW_NEVER,
                               .call = g_array_index (open, TowCall, i) };

      g_array_ref (event.call.changes);
      g_array_append_val (self->events, event);
    }
  g_array_sort (self->events, compare_events);
  self->lacks |= lacks_calls (self) ? TOW_LACKS_CALLS : 0;
}

/* When it was first said that its ready time had changed; TOW_NEVER if no news names it. */
static TowTime
find_warning (const TowReportLine *line)
{
  for (guint i = 0; i < line->influences->len; i++)
    {
      const TowDisruption *news = g_array_index (line->influences, TowInfluence, i).news;

      if (news != NULL
          && (news->kind == TOW_DISRUPTION_RELEASE || news->kind == TOW_DISRUPTION_SLIP))
        return news->at;
    }
  return TOW_NEVER;
}

static TowTime
get_mean_minutes (TowTime sum, int n)
{
  return llround (tow_time_to_minutes (sum) / n) * TOW_MINUTE;
}

/* A crew's later refuellings slip with its first, so only that one says how much warning it gave.
 */
static void
measure_delays (TowReport *self)
{
  const TowProblem *problem = self->standing->problem;
  g_autoptr (GHashTable) warned = g_hash_table_new (NULL, NULL);
  TowTime delay = 0;
  TowTime warning = 0;

  for (guint i = 0; i < self->lines->len; i++)
    {
      const TowReportLine *line = &g_array_index (self->lines, TowReportLine, i);
      const TowTime requested = line->requested.release;
      const TowTime said = find_warning (line);

      if (line->job == TOW_NONE || requested >= problem->now)
        continue;
      self->n_ready++;
      if (problem->jobs[line->job].release <= requested)
        continue;
      self->n_delayed++;
      delay += problem->jobs[line->job].release - requested;
      if (said != TOW_NEVER
          && g_hash_table_add (warned, (gpointer) tow_job_get_crew (&line->requested)))
        warning += MAX (requested - said, 0);
    }
  self->delays = (TowDelays){ -1, -1, -1 };
  if (self->n_ready > 0)
    self->delays.late = round (100.0 * self->n_delayed / self->n_ready) / 100;
  if (self->n_delayed > 0)
    {
      self->delays.minutes = MAX (get_mean_minutes (delay, self->n_delayed), TOW_MINUTE);
      self->delays.warning = get_mean_minutes (warning, MAX ((int) g_hash_table_size (warned), 1));
    }
}

static void
line_clear (gpointer line)
{
  g_array_unref (((TowReportLine *) line)->influences);
}

static void
event_clear (gpointer data)
{
  TowEvent *event = data;

  g_clear_pointer (&event->placed, g_ptr_array_unref);
  g_clear_pointer (&event->dropped, g_ptr_array_unref);
  g_clear_pointer (&event->call.changes, g_array_unref);
}

TowReport *
tow_report_new (const TowProblem *problem)
{
  TowReport *self = g_new0 (TowReport, 1);

  self->standing = tow_result_new_standing (problem);
  self->lines = g_array_new (FALSE, FALSE, sizeof (TowReportLine));
  self->sorties = g_array_new (FALSE, FALSE, sizeof (TowFlownSortie));
  self->events = g_array_new (FALSE, FALSE, sizeof (TowEvent));
  g_array_set_clear_func (self->lines, line_clear);
  g_array_set_clear_func (self->events, event_clear);
  tow_report_read_history (self);
  judge_lines (self);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      const TowFlownSortie sortie = make_sortie (self->standing, tanker);

      if (!problem->tankers[tanker].standby)
        g_array_append_val (self->sorties, sortie);
    }
  add_calls (self);
  measure_delays (self);
  return self;
}

void
tow_report_free (TowReport *self)
{
  g_array_unref (self->lines);
  g_array_unref (self->sorties);
  g_array_unref (self->events);
  tow_result_unref (self->standing);
  g_free (self);
}

const char *
tow_fate_name (TowFate fate)
{
  static const char *const names[TOW_N_FATES] = { "flown",    "started", "waiting",
                                                  "unserved", "missed",  "cancelled" };

  return names[fate];
}
