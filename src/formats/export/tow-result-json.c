#include "config.h"

#include "engine/fleet/tow-fleet.h"
#include "engine/steady/tow-exposure.h"
#include "formats/export/tow-result-json.h"
#include "model/text/tow-locale.h"
#include "model/text/tow-wording.h"
#include <math.h>

static const char *
name_rule (TowBreach breach)
{
  switch (breach)
    {
    case TOW_BREACH_SYSTEM:
      return "system";
    case TOW_BREACH_NOT_ALLOWED:
      return "tankers";
    case TOW_BREACH_NO_RATE:
      return "rate";
    case TOW_BREACH_NO_TRANSIT:
      return "track";
    case TOW_BREACH_STANDBY:
      return "standby";
    case TOW_BREACH_PAST:
      return "now";
    case TOW_BREACH_RELEASE:
      return "release";
    case TOW_BREACH_TRANSIT:
      return "transit";
    case TOW_BREACH_NOT_THERE:
      return "from";
    case TOW_BREACH_OVERLAP:
      return "overlap";
    case TOW_BREACH_SETUP:
      return "setup";
    case TOW_BREACH_DEADLINE:
    case TOW_BREACH_RETURN:
      return "deadline";
    case TOW_BREACH_FLIGHT:
      return "flight";
    case TOW_BREACH_GONE:
      return "until";
    case TOW_BREACH_OUTAGE:
      return "outage";
    case TOW_BREACH_FUEL:
      return "fuel";
    case TOW_BREACH_NONE:
    case TOW_BREACH_PIN:
    case TOW_BREACH_FROZEN:
    case TOW_BREACH_STARTED:
    case TOW_BREACH_NO_TANKERS:
      break;
    }
  return NULL;
}

void
tow_json_put_measures (TowJsonWriter *out, const TowMeasures *measures)
{
  tow_json_put_number (out, "weighted_tardiness", measures->weighted_tardiness);
  tow_json_put_number (out, "late", measures->late);
  tow_json_put_number (out, "moved", measures->moved);
  tow_json_put_number (out, "instability", measures->instability);
  tow_json_put_number (out, "reassigned", measures->reassigned);
  tow_json_put_time (out, "shift", measures->shift);
  tow_json_put_time (out, "makespan", measures->makespan);
  tow_json_put_number (out, "unserved_weight", measures->unserved_weight);
}

static void
put_marked (TowJsonWriter *out, const char *key, const TowResult *result, TowMarks mark)
{
  tow_json_open_list (out, key, TOW_JSON_LINE);
  for (int job = 0; job < result->problem->n_jobs; job++)
    if (result->marks[job] & mark)
      tow_json_put_text (out, NULL, result->problem->jobs[job].id);
  tow_json_close (out);
}

/* These two keys are there only where they have something to say. */
static void
put_fates (TowJsonWriter *out, const TowResult *result)
{
  g_autoptr (GArray) dependent = tow_result_dup_dependent (result);
  gboolean any_missed = FALSE;

  for (int job = 0; job < result->problem->n_jobs; job++)
    if (tow_result_is_missed (result, job))
      {
        if (!any_missed)
          tow_json_open_list (out, "missed", TOW_JSON_LINE);
        tow_json_put_text (out, NULL, result->problem->jobs[job].id);
        any_missed = TRUE;
      }
  if (any_missed)
    tow_json_close (out);
  if (dependent->len == 0)
    return;
  tow_json_open_list (out, "dependent", TOW_JSON_BLOCK);
  for (guint i = 0; i < dependent->len; i++)
    {
      const int job = g_array_index (dependent, int, i);

      tow_json_open_object (out, NULL, TOW_JSON_LINE);
      tow_json_put_text (out, "job", result->problem->jobs[job].id);
      tow_json_put_text (out, "on", result->reasons[job].depends_on);
      tow_json_close (out);
    }
  tow_json_close (out);
}

static void
put_schedule (TowJsonWriter *out, const TowResult *result)
{
  const TowProblem *problem = result->problem;

  tow_json_open_list (out, "schedule", TOW_JSON_BLOCK);
  for (int i = 0; i < result->rows.first[problem->n_tankers]; i++)
    {
      int job = result->rows.jobs[i];
      TowSlot slot = problem->slots[job];

      tow_json_open_object (out, NULL, TOW_JSON_LINE);
      tow_json_put_text (out, "job", problem->jobs[job].id);
      tow_json_put_text (out, "tanker", problem->tankers[slot.tanker].id);
      tow_json_put_time (out, "start", slot.start);
      tow_json_put_time (out, "end", tow_problem_get_end (problem, job));
      if (slot.pinned)
        tow_json_put_boolean (out, "pinned", TRUE);
      tow_json_close (out);
    }
  tow_json_close (out);
}

static void
put_changes (TowJsonWriter *out, const TowResult *result)
{
  g_autoptr (GArray) changes = tow_result_dup_changes (result);

  tow_json_open_list (out, "changes", TOW_JSON_BLOCK);
  for (guint i = 0; i < changes->len; i++)
    {
      int job = g_array_index (changes, int, i);
      g_autofree char *reason = tow_word_reason (result, job);

      tow_json_open_object (out, NULL, TOW_JSON_LINE);
      tow_json_put_text (out, "job", result->problem->jobs[job].id);
      tow_json_put_text (out, "change", tow_result_name_change (result, job));
      tow_json_put_text (out, "cause", tow_cause_name (result->reasons[job].cause));
      if (result->reasons[job].other != TOW_NONE)
        tow_json_put_text (out, "other", result->problem->jobs[result->reasons[job].other].id);
      tow_json_put_text (out, "reason", reason);
      tow_json_close (out);
    }
  tow_json_close (out);
}

static void
put_violations (TowJsonWriter *out, const char *key, const TowResult *result, gboolean warnings)
{
  tow_json_open_list (out, key, TOW_JSON_BLOCK);
  for (guint i = 0; i < result->violations->len; i++)
    {
      const TowViolation *violation = &g_array_index (result->violations, TowViolation, i);
      g_autofree char *message =
          violation->warning == warnings ? tow_word_violation (result->problem, violation) : NULL;

      if (message == NULL)
        continue;
      tow_json_open_object (out, NULL, TOW_JSON_LINE);
      tow_json_put_text (out, "job", violation->job);
      tow_json_put_text (out, "tanker", violation->tanker);
      tow_json_put_text (out, "rule", name_rule (violation->breach));
      tow_json_put_text (out, "message", message);
      tow_json_close (out);
    }
  tow_json_close (out);
}

static void
put_expectation (TowJsonWriter *out, const TowProblem *problem)
{
  const TowExpectation expected = tow_expect (problem);

  tow_json_open_object (out, "expected", TOW_JSON_LINE);
  tow_json_put_number (out, "calls", round (100 * expected.calls) / 100);
  tow_json_put_number (out, "weighted_tardiness", round (100 * expected.weighted_tardiness) / 100);
  tow_json_close (out);
}

const char *
tow_result_name_change (const TowResult *result, int job)
{
  if (result->problem->slots[job].tanker == TOW_NONE)
    return "unserved";
  return result->marks[job] & TOW_MARK_MOVED ? "moved" : "new";
}

void
tow_json_put_result (TowJsonWriter *out, const TowResult *result)
{
  const TowMethod *method = tow_method_find (result->method);
  locale_t own = tow_locale_suspend ();

  tow_json_put_text (out, "method", result->method);
  tow_json_put_time (out, "now", result->problem->now);
  tow_json_put_measures (out, &result->measures);
  tow_json_put_number (out, "calls", result->calls);
  if (!isnan (result->call_price))
    {
      tow_json_put_number (out, "call_price", result->call_price);
      tow_json_put_number (out, "cost", result->cost);
    }
  if (method != NULL && method->searches)
    {
      tow_json_put_number (out, "bound", result->bound);
      tow_json_put_number (out, "unserved_bound", result->unserved_bound);
      tow_json_put_boolean (out, "serves_most", result->serves_most);
    }
  if (g_strcmp0 (result->method, "steady") == 0 || g_strcmp0 (result->method, TOW_FLEET) == 0)
    put_expectation (out, result->problem);
  tow_json_put_boolean (out, "proven", result->proven);
  tow_json_put_number (out, "reschedulings", result->reschedulings);
  put_marked (out, "moved_jobs", result, TOW_MARK_MOVED);
  put_marked (out, "unserved", result, TOW_MARK_UNSERVED);
  put_marked (out, "unpinned", result, TOW_MARK_UNPINNED);
  put_fates (out, result);
  put_violations (out, "violations", result, FALSE);
  put_violations (out, "warnings", result, TRUE);
  put_changes (out, result);
  put_schedule (out, result);
  tow_locale_resume (own);
}

void
tow_json_put_results (TowJsonWriter *out, const char *key, const GPtrArray *results)
{
  tow_json_open_list (out, key, TOW_JSON_BLOCK);
  for (guint i = 0; i < results->len; i++)
    {
      tow_json_open_object (out, NULL, TOW_JSON_BLOCK);
      tow_json_put_result (out, results->pdata[i]);
      tow_json_close (out);
    }
  tow_json_close (out);
}
