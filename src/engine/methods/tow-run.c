#include "engine/methods/tow-run.h"

#include "engine/methods/tow-heuristics.h"
#include "engine/problem/tow-calls.h"
#include "engine/schedule/tow-emergency.h"
#include "engine/schedule/tow-result-private.h"
#include <math.h>
#include <string.h>

typedef struct
{
  TowResult *result;
  const TowOptions *options;
  int n_disruptions; /* to apply, in all */
  int n_steps;       /* done so far */
  int n_searches;    /* at most, in all; they share the time limit */
  int searched;
  TowTime last_at; /* of the step before */
  gint64 began;
} Run;

static const TowOptions default_options = TOW_OPTIONS_INIT;

static const TowDisruption *
pending_at (const TowProblem *problem, int index)
{
  return &g_array_index (problem->pending, TowDisruption, index);
}

static void
remove_entry (gpointer array, gsize size, int index, int n_left)
{
  memmove ((char *) array + index * size, (char *) array + (index + 1) * size,
           (n_left - index) * size);
}

/* The result's lists by job follow those that leave and arrive. */
static void
apply_one (TowResult *result, const TowDisruption *disruption, TowNews *news)
{
  const TowProblem *problem = result->problem;
  const int n = problem->n_jobs;

  tow_disruption_apply (disruption, news);
  if (news->left != TOW_NONE)
    {
      remove_entry (result->old, sizeof (TowSlot), news->left, problem->n_jobs);
      remove_entry (result->marks, sizeof (guint8), news->left, problem->n_jobs);
    }
  if (problem->n_jobs > n)
    {
      result->old = g_renew (TowSlot, result->old, problem->n_jobs);
      result->marks = g_renew (guint8, result->marks, problem->n_jobs);
      result->old[n] = TOW_NO_SLOT;
      result->marks[n] = TOW_MARK_NEW;
    }
}

static gboolean
gives_notice (const TowResult *result)
{
  return result->problem->settings.notice != TOW_NEVER && tow_told_has_begun (result->before);
}

/* Before a step that takes `n` pending disruptions, the calls that have fallen due since the last
 * are made. A search then starts from what the crews were told. */
static void
call_crews (Run *run, int n, gboolean searches)
{
  TowResult *result = run->result;
  TowProblem *problem = result->problem;
  const TowTime at = n > 0 ? pending_at (problem, 0)->at : problem->now;

  if (!gives_notice (result))
    return;
  if (run->n_steps > 0 && at > run->last_at)
    {
      /* Nobody reads the log of a what-if, and a rehearsal plays thousands. */
      if (!run->options->without_reasons)
        tow_calls_log (problem, NULL, problem->now, at - 1);
      tow_calls_list_slots (problem, at - 1, result->called);
      tow_calls_make_due (problem, at - 1);
    }
  run->last_at = at;
  tow_told_hold (problem);
  if (searches && tow_calls_take_back (problem, at) && run->n_steps == 0)
    result->counts_pencilled = TRUE;
  for (int job = 0; job < problem->n_jobs && run->n_steps == 0; job++)
    result->old[job] = problem->slots[job];
}

/* Applies the next `n` pending disruptions. The caller frees the step. */
static TowStep *
begin_step (Run *run, int n)
{
  TowResult *result = run->result;
  TowProblem *problem = result->problem;
  g_auto (TowNews) news = tow_news_make (problem, result->applied, result->notes);

  for (int i = 0; i < n; i++)
    apply_one (result, pending_at (problem, i), &news);
  if (n > 0)
    g_array_remove_range (problem->pending, 0, n);
  for (int i = n > 0 ? 0 : -1; i < n && run->options->explain; i++)
    {
      const TowTrace line = { TOW_TRACE_DISRUPTION,
                              n > 0 ? (int) result->applied->len - n + i : TOW_NONE,
                              .time = problem->now };

      g_array_append_val (result->trace, line);
    }

  TowStep *step = tow_step_new (problem, news.unstarted, tow_news_get_subject (&news));
  tow_emergencies_make_way (step);
  step->vacated = news.vacated;
  step->arrived = news.arrived;
  step->n_disruptions = n;
  step->options = run->options;
  step->trace = run->options->explain ? result->trace : NULL;

  for (int job = 0; job < problem->n_jobs; job++)
    if (step->states[job] != TOW_STATE_STARTED)
      result->marks[job] &= (guint8) ~TOW_MARK_STARTED;
    else if (run->n_steps == 0)
      result->marks[job] |= TOW_MARK_STARTED;
  step->is_first = run->n_steps++ == 0;
  run->began = step->began = step->is_first ? g_get_monotonic_time () : run->began;
  return step;
}

/* Copies the schedule into the result, whose problem may be the step's own. */
static void
end_step (TowResult *result, const TowStep *step)
{
  const TowSchedule *schedule = step->schedule;
  const gboolean calls_at_once = !gives_notice (result) && tow_told_has_begun (result->before);

  for (int job = 0; job < step->problem->n_jobs; job++)
    {
      const TowSlot old = result->problem->slots[job];

      if (tow_slot_equal (old, schedule->slots[job]))
        continue;
      result->marks[job] |= tow_problem_is_frozen (result->problem, job) ? TOW_MARK_UNPINNED : 0;
      result->changes += old.tanker != TOW_NONE;
      if (calls_at_once)
        g_array_append_val (result->called, result->problem->jobs[job].id);
      result->problem->slots[job] = schedule->slots[job];
      result->problem->jobs[job].flown_track = NULL;
    }
}

/* Steps that are each the best need not add up to the best. */
static void
copy_verdict (TowResult *result, const TowStep *step)
{
  const gboolean holds = step->is_first && !step->has_yielded;

  result->proven = holds && step->proven;
  result->serves_most = holds && step->serves_most;
  result->bound = holds ? step->bound : NAN;
  result->unserved_bound = holds ? step->unserved_bound : NAN;
  result->is_limited = step->options->max_moved >= 0;
  result->over_limit |= step->over_limit;
}

/* The calls that are still open after the last step will all be made. */
static void
seal (TowResult *result, const TowOptions *options)
{
  if (gives_notice (result))
    tow_calls_list_slots (result->problem, TOW_NEVER, result->called);
  result->calls = (int) result->called->len;
  tow_result_seal (result, !options->without_reasons);
  /* The search's bound has the emergencies in it, and the result's is for as many unserved ones. */
  if (result->measures.emergency_weight > 0 && !isnan (result->unserved_bound))
    result->unserved_bound = CLAMP (result->unserved_bound - result->measures.emergency_weight, 0,
                                    result->measures.unserved_weight);
}

static TowResult *
dup_result (const TowStep *step)
{
  TowResult *result = tow_result_copy (step->so_far);

  end_step (result, step);
  copy_verdict (result, step);
  seal (result, step->options);
  return result;
}

static void
run_step (Run *run, const TowMethod *method, int n)
{
  TowResult *result = run->result;

  call_crews (run, n, method->searches);

  g_autoptr (TowProblem) input = method->searches ? tow_problem_copy (result->problem) : NULL;
  g_autoptr (TowStep) step = begin_step (run, n);

  step->input = input;
  step->share = 1.0 / MAX (run->n_searches, 1);
  step->done = run->searched * step->share;
  run->searched += method->searches;
  step->call_price = result->call_price;
  step->so_far = result;
  step->dup_result = (int) result->applied->len == run->n_disruptions ? dup_result : NULL;
  method->repair (step);
  end_step (result, step);
  copy_verdict (result, step);
}

static gboolean
is_tolerated (const TowProblem *problem, const TowDisruption *disruption)
{
  const TowTime tolerance = problem->settings.release_tolerance;

  if (tolerance <= 0 || disruption->kind != TOW_DISRUPTION_RELEASE)
    return FALSE;

  const int job = tow_problem_find_job (problem, disruption->job.id);
  return job != TOW_NONE && ABS (disruption->job.release - problem->jobs[job].release) <= tolerance;
}

/* A search goes on to give the best so far, but not through a whole day that nobody will be shown.
 */
static gboolean
is_cancelled (const Run *run, const TowMethod *method)
{
  return (!method->searches || (run->options->without_reasons && run->n_disruptions > 1))
         && tow_options_is_cancelled (run->options);
}

static void
run_on_events (Run *run, const TowMethod *method, int n)
{
  const TowProblem *problem = run->result->problem;

  for (int i = 0; i < n; i++)
    run->n_searches += i == 0 || pending_at (problem, i)->at != pending_at (problem, i - 1)->at;
  while (n > 0 && !is_cancelled (run, method))
    {
      int together = method->searches ? MIN (tow_problem_count_next (problem), n) : 1;
      gboolean absorbed = TRUE;

      for (int i = 0; i < together; i++)
        absorbed &= is_tolerated (problem, pending_at (problem, i));
      together = absorbed ? 1 : together;
      run_step (run, absorbed ? tow_heuristic_find (tow_method_right_shift) : method, together);
      run->result->reschedulings += !absorbed;
      n -= together;
    }
}

static TowTime
next_multiple (TowTime time, TowTime period)
{
  return (time > 0 ? time + period - 1 : time) / period * period;
}

static void
run_periodically (Run *run, const TowMethod *method, int n)
{
  TowProblem *problem = run->result->problem;
  const TowTime period = run->options->every;

  for (int i = 0; i < n; i++)
    run->n_searches +=
        i == 0
        || pending_at (problem, i)->at > next_multiple (pending_at (problem, i - 1)->at, period);
  for (; n > 0 && !is_cancelled (run, method); n--)
    {
      run_step (run, tow_heuristic_find (tow_method_right_shift), 1);

      const TowTime tick = tow_time_clamp (next_multiple (problem->now, period));
      if (problem->pending->len > 0 && pending_at (problem, 0)->at <= tick)
        continue;
      problem->now = tick;
      run_step (run, method, 0);
      run->result->reschedulings++;
    }
}

static int
count_wanted (const TowOptions *options, int available)
{
  return options->max_disruptions < 0 ? available : MIN (options->max_disruptions, available);
}

TowResult *
tow_repair (const TowProblem *problem, const TowMethod *method, const TowOptions *options)
{
  options = options != NULL ? options : &default_options;

  const int n = count_wanted (options, (int) problem->pending->len);
  g_autoptr (TowResult) result = tow_result_new (problem);
  Run run = { result, options, n };

  result->method = tow_name (method->name);
  if (method->priced)
    result->call_price = options->call_price >= 0 ? options->call_price
                         : problem->draft         ? 0
                                                  : tow_problem_get_call_price (problem);
  if (n == 0)
    {
      run_step (&run, method, 0);
      result->reschedulings = 1;
    }
  else if (options->every > 0)
    run_periodically (&run, method, n);
  else
    run_on_events (&run, method, n);

  if (is_cancelled (&run, method))
    return NULL;
  seal (result, options);
  return g_steal_pointer (&result);
}

void
tow_run_visit_next (const TowProblem *problem, const TowOptions *options,
                    void (*visit) (TowStep *step, gpointer data), gpointer data)
{
  g_autoptr (TowResult) start = tow_result_new (problem);
  Run run = { start, options != NULL ? options : &default_options };
  const int n = count_wanted (run.options, tow_problem_count_next (problem));

  call_crews (&run, n, TRUE);

  g_autoptr (TowProblem) input = tow_problem_copy (start->problem);
  g_autoptr (TowStep) step = begin_step (&run, n);

  start->method = tow_name ("optimize");
  start->reschedulings = 1;
  step->input = input;
  step->so_far = start;
  step->dup_result = dup_result;
  visit (step, data);
}
