#include "engine/schedule/tow-analysis.h"

#include "engine/problem/tow-rules.h"

TowWait
tow_result_explain_wait (const TowResult *result, int job)
{
  const TowProblem *problem = result->problem;
  const TowSlot slot = problem->slots[job];
  const TowRows *rows = &result->rows;
  g_autoptr (TowRules) rules = tow_rules_new (problem);
  const TowTime there = tow_rules_visit (rules, job, slot.tanker).release;
  TowPrefix prefix = tow_rules_empty_prefix (rules, slot.tanker);

  if (slot.start <= there)
    return (TowWait){ TOW_WAIT_NONE, TOW_NONE, there };
  for (int i = rows->first[slot.tanker]; rows->jobs[i] != job; i++)
    prefix = tow_rules_append (rules, prefix, rows->jobs[i], slot.tanker,
                               problem->slots[rows->jobs[i]].start);

  const TowTime set_up = prefix.free + tow_rules_setup (rules, prefix.job, job);
  const TowTime first = tow_rules_first_start (rules, job, slot.tanker, prefix, there);
  const TowTime still = tow_rules_first_start (rules, job, slot.tanker, prefix, problem->now);

  if (still < slot.start)
    return (TowWait){ TOW_WAIT_GAP, TOW_NONE, still };
  if (first < slot.start)
    return (TowWait){ TOW_WAIT_PAST, TOW_NONE, first };
  if (first > MAX (set_up, there) && set_up < slot.start)
    return (TowWait){ TOW_WAIT_OUTAGE, TOW_NONE, first };
  if (prefix.job == TOW_NONE)
    return (TowWait){ TOW_WAIT_STATION, TOW_NONE, set_up };
  return (TowWait){ TOW_WAIT_JOB, prefix.job, prefix.free };
}

/* The latest end of the job at a place in the rows. `given` is the fuel of the whole row. */
static TowTime
find_latest_end (const TowResult *result, const TowRules *rules, int place, TowFuel given)
{
  const int job = result->rows.jobs[place];
  const TowSlot slot = result->problem->slots[job];
  const TowTanker *tanker = &result->problem->tankers[slot.tanker];
  const TowTime dry = tow_rules_dry_time (rules, job, slot.tanker, given - rules->offloads[job]);
  TowTime latest =
      MIN (tow_rules_visit (rules, job, slot.tanker).deadline, MIN (tanker->until, dry));

  if (place + 1 < result->rows.first[slot.tanker + 1])
    {
      const int next = result->rows.jobs[place + 1];

      latest =
          MIN (latest, result->problem->slots[next].start - tow_rules_setup (rules, job, next));
    }
  for (int i = 0; i < tanker->n_outages; i++)
    if (tanker->outages[i].until > slot.start)
      return MIN (latest, tanker->outages[i].from);
  return latest;
}

TowTime *
tow_result_dup_slack (const TowResult *result)
{
  const TowProblem *problem = result->problem;
  const TowRows *rows = &result->rows;
  g_autoptr (TowRules) rules = tow_rules_new (problem);
  TowTime *slack = g_new (TowTime, problem->n_jobs + 1);

  for (int job = 0; job < problem->n_jobs; job++)
    slack[job] = TOW_NEVER;
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      TowFuel given = 0;

      for (int i = rows->first[tanker]; i < rows->first[tanker + 1]; i++)
        given += rules->offloads[rows->jobs[i]];
      for (int i = rows->first[tanker]; i < rows->first[tanker + 1]; i++)
        {
          const TowTime latest = find_latest_end (result, rules, i, given);

          if (latest < TOW_NEVER / 2 && !tow_problem_has_started (problem, rows->jobs[i]))
            slack[rows->jobs[i]] = MAX (latest - tow_problem_get_end (problem, rows->jobs[i]), 0);
        }
    }
  return slack;
}
