/* The partial repair of Kaplan and Rabadi (2010), for every kind of disruption. */
#include "engine/methods/tow-heuristics.h"
#include "engine/schedule/tow-dispatch.h"
#include "engine/schedule/tow-rescue.h"
#include <math.h>

/* A job that can never be served does not count: it would upset the plan at every repair. */
static gboolean
is_newcomer (const TowStep *step, int job)
{
  return job == step->subject
         || (step->states[job] == TOW_STATE_SLOTLESS && tow_step_has_hope (step, job));
}

/* Steps 3 to 9: each row is cut behind its last job that is more pressing than every newcomer. */
static void
cut_behind_pressing (TowStep *step, TowTime *cuts)
{
  const TowProblem *problem = step->problem;
  double threshold = -INFINITY;
  TowTime work = 0;
  int waiting = 0;

  tow_step_keep (step, -TOW_NEVER, TOW_NONE);
  TowMoment moment = tow_dispatch_first_moment (step);
  for (int job = 0; job < problem->n_jobs; job++)
    if (step->states[job] != TOW_STATE_STARTED)
      {
        work += tow_rules_visit (step->rules, job, TOW_NONE).duration;
        waiting++;
        tow_step_trace (step, TOW_TRACE_WAITING, job, TOW_NONE, 0, 0);
      }
  moment.mean_duration = (double) work / waiting;
  /* By `atcr` a job that is not ready yet is hardly ever more pressing, and all would move. */
  moment.plain = TRUE;
  if (step->trace != NULL)
    {
      g_autoptr (GArray) loose = tow_step_dup_loose (step);

      tow_dispatch_trace_indices (step, loose, &moment, G_MAXUINT);
    }

  for (int job = 0; job < problem->n_jobs; job++)
    if (is_newcomer (step, job))
      threshold = fmax (threshold, tow_atc_index (step->rules, job, &moment));

  gboolean any = FALSE;
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    cuts[tanker] = -TOW_NEVER;
  for (int job = 0; job < problem->n_jobs; job++)
    {
      const TowSlot old = problem->slots[job];

      if (old.tanker == TOW_NONE || step->states[job] == TOW_STATE_STARTED
          || tow_atc_index (step->rules, job, &moment) <= threshold)
        continue;
      cuts[old.tanker] = MAX (cuts[old.tanker], old.start + 1);
      tow_step_trace (step, TOW_TRACE_PRESSING, job, TOW_NONE, 0, 0);
      any = TRUE;
    }
  if (!any)
    tow_step_trace (step, TOW_TRACE_PRESSING, TOW_NONE, TOW_NONE, 0, 0);
}

void
tow_method_partial (TowStep *step)
{
  const TowProblem *problem = step->problem;
  const TowTime cut = MIN (step->vacated, step->first_invalid);
  g_autofree TowTime *cuts = g_new0 (TowTime, problem->n_tankers + 1);
  gboolean has_newcomer = FALSE;

  for (int job = 0; job < problem->n_jobs && !has_newcomer; job++)
    has_newcomer = is_newcomer (step, job);
  if (has_newcomer)
    cut_behind_pressing (step, cuts);
  if (cut != TOW_NEVER)
    tow_step_trace (step, TOW_TRACE_CUT, TOW_NONE, TOW_NONE, cut, 0);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    cuts[tanker] = has_newcomer ? MIN (cuts[tanker], cut) : cut;

  tow_step_keep_rows (step, cuts, step->subject);
  tow_dispatch (step);
  tow_rescue (step);
  tow_guard (step);
}
