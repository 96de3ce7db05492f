#include "model/fields/tow-proposal.h"

#include "engine/problem/tow-fuel.h"
#include "engine/problem/tow-pending.h"
#include "engine/util/tow-order.h"
#include "model/fields/tow-field.h"
#include "model/text/tow-clock.h"

#define USUAL_DURATION (10 * TOW_MINUTE)
#define USUAL_DELAY (10 * TOW_MINUTE)
#define USUAL_OVERRUN (5 * TOW_MINUTE)

static TowTime
usual_duration (const TowProblem *problem)
{
  TowTime total = 0;

  for (int job = 0; job < problem->n_jobs; job++)
    total += tow_problem_get_visit (problem, job).duration;
  if (problem->n_jobs == 0)
    return USUAL_DURATION;
  return MAX ((total / problem->n_jobs + TOW_MINUTE / 2) / TOW_MINUTE, 1) * TOW_MINUTE;
}

/* The waiting job that starts first; else the first job, if there is one. */
static int
next_job (const TowProblem *problem)
{
  int next = problem->n_jobs > 0 ? 0 : TOW_NONE;
  TowTime first = TOW_NEVER;

  for (int job = 0; job < problem->n_jobs; job++)
    if (problem->slots[job].tanker != TOW_NONE && !tow_problem_has_started (problem, job)
        && problem->slots[job].start < first)
      {
        first = problem->slots[job].start;
        next = job;
      }
  return next;
}

TowTime
tow_job_get_length (const TowProblem *problem, const TowJob *job)
{
  const int index = tow_problem_find_job (problem, job->id);

  return (index != TOW_NONE ? tow_problem_get_visit (problem, index)
                            : tow_visit_make (problem, job, NULL))
      .duration;
}

/* `time` may be TOW_NEVER. A spare is like the tanker, or launches it if it is on standby. */
static TowDisruption
propose_tanker_news (const TowProblem *problem, TowDisruptionKind kind, int tanker, TowTime time)
{
  TowDisruption news = { .kind = kind, .at = problem->now, .tanker = tow_tanker_make (NULL) };
  const TowTime from = time != TOW_NEVER ? time : problem->now;

  if (tanker != TOW_NONE)
    news.tanker = problem->tankers[tanker];
  if (kind == TOW_DISRUPTION_OUTAGE || kind == TOW_DISRUPTION_CLOSURE)
    news.outage = (TowRange){ from, TOW_NEVER };
  else if (kind == TOW_DISRUPTION_MOVE)
    {
      g_autoptr (GPtrArray) tracks = tow_problem_dup_tracks (problem);

      g_ptr_array_remove (tracks, (gpointer) news.tanker.track);
      news.tanker.track = tracks->len > 0 ? tracks->pdata[0] : NULL;
    }
  else if (kind == TOW_DISRUPTION_STATION && time != TOW_NEVER)
    news.tanker.until = time;
  else if (kind == TOW_DISRUPTION_FUEL && tanker != TOW_NONE)
    news.tanker.fuel =
        fmax (tow_round_fuel_left (tow_problem_get_fuel_at (problem, tanker, problem->now)), 0);
  else if (kind == TOW_DISRUPTION_SPARE && news.tanker.standby && news.tanker.until > from)
    {
      news.tanker.from = MAX (news.tanker.from, from);
      news.tanker.standby = FALSE;
    }
  else if (kind == TOW_DISRUPTION_SPARE)
    {
      news.tanker.standby = FALSE;
      news.tanker.id = tow_free_tanker_id (problem, "T");
      news.tanker.from = from;
      news.tanker.until = TOW_NEVER;
      tow_tanker_set_outages (&news.tanker, NULL, 0);
    }
  if (kind == TOW_DISRUPTION_CLOSURE)
    news.tanker = (TowTanker){ .track = news.tanker.track };
  return news;
}

/* `start` is that of the job's slot, or its release. */
static TowDisruption
propose_change (const TowProblem *problem, const TowJob *job, TowDisruptionKind kind, TowTime at,
                TowTime start)
{
  TowDisruption change = { .kind = kind, .at = at, .job = *job };

  if (kind == TOW_DISRUPTION_RELEASE)
    {
      change.job.release = tow_time_clamp (MAX (start, at) + USUAL_DELAY);
      change.job.due = TOW_NEVER;
    }
  else if (kind == TOW_DISRUPTION_SLIP)
    change = (TowDisruption){ kind, at, .slip = { tow_names (&job->id, 1), USUAL_DELAY } };
  else if (kind == TOW_DISRUPTION_DURATION)
    change.job.duration = tow_time_clamp (tow_job_get_length (problem, job) + USUAL_OVERRUN);
  return change;
}

TowDisruption
tow_disruption_propose (const TowProblem *problem, TowDisruptionKind kind, int job, int tanker,
                        TowTime time)
{
  TowDisruption proposal = { .kind = kind, .at = problem->now };

  if (tow_disruption_info (kind)->about_tanker)
    return propose_tanker_news (problem, kind, problem->n_tankers > 0 ? MAX (tanker, 0) : TOW_NONE,
                                MAX (time, problem->now));
  time = time == TOW_NEVER ? problem->now : MAX (time, problem->now);
  if (kind == TOW_DISRUPTION_ARRIVAL)
    {
      proposal.job = tow_job_make (tow_free_job_id (problem), time, usual_duration (problem),
                                   problem->settings.tightness);
      return proposal;
    }

  job = job != TOW_NONE ? job : next_job (problem);
  if (job == TOW_NONE)
    return proposal;
  return propose_change (problem, &problem->jobs[job], kind, problem->now,
                         problem->slots[job].tanker != TOW_NONE ? problem->slots[job].start
                                                                : problem->jobs[job].release);
}

TowDisruption
tow_disruption_propose_for (const TowProblem *problem, TowDisruptionKind kind, TowName subject)
{
  const TowDisruptionInfo *info = tow_disruption_info (kind);
  TowDisruption proposal =
      tow_disruption_propose (problem, kind, tow_problem_find_job (problem, subject),
                              tow_problem_find_tanker (problem, subject), TOW_NEVER);

  for (guint i = 0; i < problem->pending->len && !info->joins; i++)
    {
      const TowDisruption *coming = &g_array_index (problem->pending, TowDisruption, i);
      const TowDisruptionInfo *its = tow_disruption_info (coming->kind);

      if (!its->joins || its->about_tanker != info->about_tanker
          || tow_disruption_get_subject (coming) != subject)
        continue;
      if (info->about_tanker && !info->several)
        proposal.tanker = tow_tanker_make (subject);
      else if (info->about_tanker)
        continue;
      else
        proposal = propose_change (problem, &coming->job, kind, proposal.at, coming->job.release);
    }
  return proposal;
}

static gboolean
equal_but_for_case (const char *a, const char *b)
{
  g_autofree char *first = g_utf8_casefold (a, -1);
  g_autofree char *second = g_utf8_casefold (b, -1);

  return g_str_equal (first, second);
}

/* As it is written, or else as the scenario writes it; NULL if neither its types nor another job
 * has it. */
static TowName
find_type (const TowProblem *problem, const TowJob *job)
{
  TowName found = NULL;

  if (job->type == NULL || tow_problem_find_type (problem, job->type) != NULL)
    return job->type;
  for (guint i = 0; i < problem->types->len; i++)
    if (equal_but_for_case (g_array_index (problem->types, TowType, i).id, job->type))
      return g_array_index (problem->types, TowType, i).id;
  for (int i = 0; i < problem->n_jobs && found != job->type; i++)
    {
      const TowJob *other = &problem->jobs[i];

      if (other->id != job->id && other->type != NULL
          && (other->type == job->type
              || (found == NULL && equal_but_for_case (other->type, job->type))))
        found = other->type;
    }
  return found;
}

static int
compare_needs (gconstpointer a, gconstpointer b)
{
  const TowJob *first = *(const TowJob *const *) a;
  const TowJob *second = *(const TowJob *const *) b;

  return TOW_ORDER (first->fuel, second->fuel) ?: TOW_ORDER (first->duration, second->duration);
}

gboolean
tow_job_propose_from_type (const TowProblem *problem, TowJob *job)
{
  const TowName type = find_type (problem, job);
  g_autoptr (GPtrArray) alike = g_ptr_array_new ();

  if (type == NULL)
    return FALSE;
  for (int i = 0; i < problem->n_jobs; i++)
    if (problem->jobs[i].type == type && problem->jobs[i].id != job->id)
      g_ptr_array_add (alike, &problem->jobs[i]);
  g_ptr_array_sort (alike, compare_needs);
  job->type = type;
  if (alike->len == 0)
    return TRUE;

  const TowJob *median = alike->pdata[alike->len / 2];
  job->aircraft = median->aircraft;
  job->fuel = median->fuel;
  job->duration = median->duration;
  job->system = median->system;
  /* An aircraft in trouble leaves its flight. */
  if (job->emergency)
    {
      job->fuel = tow_round_fuel_left (job->fuel / job->aircraft);
      job->duration = (job->duration / job->aircraft + TOW_MINUTE - 1) / TOW_MINUTE * TOW_MINUTE;
      job->aircraft = 1;
    }
  for (guint i = 0; i < alike->len; i++)
    if (((const TowJob *) alike->pdata[i])->system != median->system)
      job->system = NULL;
  return TRUE;
}

/* The commonest value of a job's field that is a name. */
static TowName
find_commonest (const TowProblem *problem, TowJobField field)
{
  g_autoptr (GHashTable) counts = g_hash_table_new (NULL, NULL);
  TowName commonest = NULL;
  int most = -1;

  for (int job = 0; job < problem->n_jobs; job++)
    {
      const TowName name = tow_field_get (&tow_job_fields.fields[field], &problem->jobs[job]).name;
      const int count = tow_index_get (counts, name) + 1;

      tow_index_set (counts, name, count);
      commonest = count > most ? name : commonest;
      most = MAX (most, count);
    }
  return commonest;
}

TowDisruption
tow_emergency_propose (const TowProblem *problem)
{
  TowDisruption news =
      tow_disruption_propose (problem, TOW_DISRUPTION_ARRIVAL, TOW_NONE, TOW_NONE, TOW_NEVER);

  news.job.id = tow_name ("");
  news.job.emergency = TRUE;
  news.job.type = find_commonest (problem, TOW_JOB_FIELD_TYPE);
  news.job.track = find_commonest (problem, TOW_JOB_FIELD_TRACK);
  for (int job = 0; job < problem->n_jobs; job++)
    news.job.weight = MAX (news.job.weight, problem->jobs[job].weight);
  tow_job_propose_from_type (problem, &news.job);
  return news;
}

TowName
tow_free_job_id (const TowProblem *problem)
{
  for (int number = problem->n_jobs + 1;; number++)
    {
      const gboolean bare = problem->n_jobs > 0 && g_ascii_isdigit (*problem->jobs[0].id);
      g_autofree char *text = g_strdup_printf ("%s%d", bare ? "" : "J", number);

      if (!tow_job_id_is_taken (problem, tow_name (text)))
        return tow_name (text);
    }
}

TowName
tow_free_tanker_id (const TowProblem *problem, const char *prefix)
{
  for (int number = problem->n_tankers + 1;; number++)
    {
      g_autofree char *text = g_strdup_printf ("%s%d", prefix, number);

      if (!tow_tanker_id_is_taken (problem, tow_name (text)))
        return tow_name (text);
    }
}

void
tow_disruption_postpone (TowDisruption *proposal, TowTime at)
{
  const TowTime delay = MAX (at - proposal->job.release, 0);

  if (at <= proposal->at)
    return;
  proposal->at = at;
  if (proposal->kind == TOW_DISRUPTION_ARRIVAL || proposal->kind == TOW_DISRUPTION_RELEASE)
    {
      proposal->job.release += delay;
      if (proposal->job.due != TOW_NEVER)
        proposal->job.due = tow_time_clamp (proposal->job.due + delay);
    }
  else if (proposal->kind == TOW_DISRUPTION_OUTAGE || proposal->kind == TOW_DISRUPTION_CLOSURE)
    proposal->outage.from = MAX (proposal->outage.from, at);
  else if (proposal->kind == TOW_DISRUPTION_SPARE)
    proposal->tanker.from = MAX (proposal->tanker.from, at);
}
