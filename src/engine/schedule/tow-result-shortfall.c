/* The least that would serve each unserved job of a result, and who depends on it. */
#include "engine/schedule/tow-result-private.h"

/* The free time before a job of the result's rows. */
typedef struct
{
  TowPrefix prefix;
  TowTime width;
  int wider; /* the next place of the row with more, or else the row's end */
} Gap;

typedef struct
{
  const TowResult *result;
  const TowRules *rules;
  Gap *gaps;           /* by place */
  TowPrefix *prefixes; /* by tanker: after all its jobs */
  TowFuel *given;      /* by tanker */
} Survey;

static void
survey_row (Survey *self, int tanker)
{
  const TowProblem *problem = self->result->problem;
  const TowRows *rows = &self->result->rows;
  const int end = rows->first[tanker + 1];
  TowPrefix prefix = tow_rules_empty_prefix (self->rules, tanker);

  for (int place = rows->first[tanker]; place < end; place++)
    {
      const int job = rows->jobs[place];

      self->gaps[place] = (Gap){ prefix, problem->slots[job].start - prefix.free, place + 1 };
      prefix = tow_rules_append (self->rules, prefix, job, tanker, problem->slots[job].start);
      self->given[tanker] += self->rules->offloads[job];
    }
  self->prefixes[tanker] = prefix;
  for (int place = end - 1; place >= rows->first[tanker]; place--)
    for (Gap *gap = &self->gaps[place];
         gap->wider < end && self->gaps[gap->wider].width <= gap->width;)
      gap->wider = self->gaps[gap->wider].wider;
}

/* The start in the first gap that holds the job, whatever its deadline and the tanker's `until`.
 * TOW_NEVER if an outage without end comes first. */
static TowTime
find_start (const Survey *self, int job, int tanker)
{
  const TowProblem *problem = self->rules->problem;
  const TowRows *rows = &self->result->rows;
  const TowVisit visit = tow_rules_visit (self->rules, job, tanker);
  const TowTime ready = MAX (visit.release, problem->now);
  const int end = rows->first[tanker + 1];

  for (int place = tow_rows_find (rows, problem->slots, tanker, ready);; place++)
    {
      while (place < end && self->gaps[place].width < visit.duration)
        place = self->gaps[place].wider;

      const TowPrefix prefix = place < end ? self->gaps[place].prefix : self->prefixes[tanker];
      const TowTime start = tow_rules_first_start (self->rules, job, tanker, prefix, ready);

      if (place == end || start == TOW_NEVER
          || tow_rules_follows (self->rules, (TowPrefix){ job, start + visit.duration },
                                rows->jobs[place], problem->slots[rows->jobs[place]].start))
        return start;
    }
}

static TowTime
count_time (const TowShortfall *shortfall)
{
  return shortfall->deadline + shortfall->station + shortfall->refuelling;
}

/* Keeps whichever asks for less time, and then for less fuel. */
static void
keep_least (TowShortfall *best, const TowShortfall *shortfall)
{
  if (best->tanker == TOW_NONE || count_time (shortfall) < count_time (best)
      || (count_time (shortfall) == count_time (best) && shortfall->fuel < best->fuel))
    *best = *shortfall;
}

/* Of the rules that no minutes or fuel can meet, the one on the tanker that comes nearest.
 * Mismatches are listed in the order in which they are tried. */
static void
note_obstacle (TowViolation *obstacle, TowBreach breach, const TowTanker *tanker)
{
  TowTime time = TOW_NEVER;

  for (int i = 0; i < tanker->n_outages; i++)
    if (tanker->outages[i].until == TOW_NEVER)
      time = MIN (time, tanker->outages[i].from);
  if (breach == TOW_BREACH_OUTAGE && (obstacle->breach != breach || time > obstacle->time))
    *obstacle = (TowViolation){ breach, .job = obstacle->job, .tanker = tanker->id, .time = time };
  else if (obstacle->breach == TOW_BREACH_NO_TANKERS || obstacle->breach < breach)
    obstacle->breach = breach;
}

static TowViolation
name_breach (const Survey *self, int job, const TowShortfall *shortfall)
{
  const TowPrefix nothing = { TOW_NONE, -TOW_NEVER };
  const TowViolation late =
      tow_rules_check (self->rules, job, shortfall->tanker, nothing, shortfall->start);

  if (late.breach != TOW_BREACH_NONE || shortfall->fuel == 0)
    return late;
  return (TowViolation){ TOW_BREACH_FUEL, .job = late.job, .tanker = late.tanker,
                         .amount = shortfall->fuel };
}

static TowReason
find_shortfalls (const Survey *self, int job)
{
  const TowProblem *problem = self->result->problem;
  const TowJob *data = &problem->jobs[job];
  const TowShortfall none = { .tanker = TOW_NONE };
  TowReason reason = { TOW_CAUSE_UNSERVED, TOW_NONE, { TOW_BREACH_NO_TANKERS, .job = data->id } };
  TowShortfall least = none;
  TowShortfall by_time = none;

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      const TowTanker *server = &problem->tankers[tanker];
      const TowVisit visit = tow_rules_visit (self->rules, job, tanker);
      const TowBreach mismatch = visit.mismatch;
      const TowTime start =
          mismatch == TOW_BREACH_NONE ? find_start (self, job, tanker) : TOW_NEVER;

      if (start == TOW_NEVER)
        {
          note_obstacle (&reason.violation,
                         mismatch != TOW_BREACH_NONE ? mismatch : TOW_BREACH_OUTAGE, server);
          continue;
        }

      const TowTime end = start + visit.duration;
      const TowTime back = tow_visit_return (visit, start);
      const TowTime next = tow_rules_next_release (self->rules, job);
      const TowShortfall shortfall = { tanker,
                                       start,
                                       MAX (back - data->deadline, 0),
                                       MAX (end - server->until, 0),
                                       tow_rules_check_fuel (self->rules, job, tanker,
                                                             self->given[tanker],
                                                             MAX (end, self->prefixes[tanker].free))
                                           .amount,
                                       MAX (back - next, 0) };
      keep_least (&least, &shortfall);
      if (shortfall.fuel == 0)
        keep_least (&by_time, &shortfall);
      if (tow_shortfall_is_nil (&shortfall))
        break;
    }

  /* Minutes and fuel cannot be weighed against each other, so where either would do, both stand. */
  reason.shortfalls[0] = by_time.tanker != TOW_NONE ? by_time : least;
  reason.shortfalls[1] =
      by_time.tanker != TOW_NONE && least.fuel > 0 && count_time (&least) == 0 ? least : none;
  if (least.tanker != TOW_NONE)
    reason.violation = name_breach (self, job, &reason.shortfalls[0]);
  return reason;
}

/* For each job that the history has left without a slot, the TowRepair that last did. */
static GHashTable *
dup_losses (const TowProblem *problem)
{
  GHashTable *losses = g_hash_table_new (NULL, NULL);

  for (guint entry = 0; entry < problem->history->len; entry++)
    {
      TowRepair *repair = problem->history->pdata[entry];

      for (guint i = 0; i < repair->after->len; i++)
        g_hash_table_insert (losses, (gpointer) g_array_index (repair->after, TowRecord, i).job,
                             repair);
      for (guint i = 0; i < repair->disruptions->len; i++)
        g_hash_table_insert (
            losses, (gpointer) g_array_index (repair->disruptions, TowDisruption, i).job.id,
            repair);
    }
  return losses;
}

/* A job whose time has passed is judged as of when it lost its slot, or came. */
static TowReason
find_past_shortfalls (const Survey *self, int job, GHashTable *losses)
{
  const TowResult *result = self->result;
  const TowRepair *loss = g_hash_table_lookup (losses, result->problem->jobs[job].id);
  TowProblem then = *result->problem;
  TowRules rules = *self->rules;
  Survey survey = *self;

  if (!(result->marks[job] & (TOW_MARK_NEW | TOW_MARK_MOVED)))
    then.now = MIN (then.now, loss != NULL ? loss->at : then.jobs[job].release);
  rules.problem = &then;
  survey.rules = &rules;

  TowReason reason = find_shortfalls (&survey, job);
  reason.is_missed = TRUE;
  return reason;
}

static void
mark_dependent (const TowResult *result, const TowRules *rules, int job, TowReason *reasons)
{
  for (int later = rules->next_refuellings != NULL ? rules->next_refuellings[job] : TOW_NONE;
       later != TOW_NONE && !(result->marks[later] & (TOW_MARK_UNSERVED | TOW_MARK_STARTED));
       later = rules->next_refuellings[later])
    reasons[later].depends_on = result->problem->jobs[job].id;
}

void
tow_shortfalls_find (const TowResult *result, const TowRules *rules, TowReason *reasons)
{
  const TowProblem *problem = result->problem;
  g_autofree Gap *gaps = g_new0 (Gap, problem->n_jobs);
  g_autofree TowPrefix *prefixes = g_new0 (TowPrefix, problem->n_tankers + 1);
  g_autofree TowFuel *given = g_new0 (TowFuel, problem->n_tankers + 1);
  Survey self = { result, rules, gaps, prefixes, given };

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    survey_row (&self, tanker);
  g_autoptr (GHashTable) losses = dup_losses (problem);
  for (int job = 0; job < problem->n_jobs; job++)
    if (result->marks[job] & TOW_MARK_UNSERVED)
      {
        reasons[job] = tow_rules_visit (rules, job, TOW_NONE).deadline <= problem->now
                           ? find_past_shortfalls (&self, job, losses)
                           : find_shortfalls (&self, job);
        mark_dependent (result, rules, job, reasons);
      }
}
