#include "config.h"

#include "engine/problem/tow-calls.h"
#include "model/commands/tow-commands.h"
#include "model/fields/tow-proposal.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

#define NEW_JOB_DURATION (10 * TOW_MINUTE)
/* So that pasting a column is over in a moment. */
#define MOST_PASTED_VALUES 5000

static TowProblem *
begin (TowScenario *self)
{
  return tow_problem_copy (tow_scenario_get_problem (self));
}

static gboolean
commit (TowScenario *self, const char *label, TowProblem *edited, GError **error)
{
  int which = 0;
  const TowFault fault = tow_problem_check_pending (edited, &which);

  if (fault != TOW_FAULT_NONE)
    {
      g_autofree char *cause =
          tow_word_fault (edited, &g_array_index (edited->pending, TowDisruption, which), fault);

      return tow_fail (error, TOW_ERROR_INVALID, "%s", cause);
    }
  tow_scenario_apply (self, label, edited);
  return TRUE;
}

/* A new name moves nothing, so it needs no call. */
static gboolean
commit_names (TowScenario *self, const char *label, TowProblem *edited)
{
  tow_history_rename (edited, tow_scenario_get_problem (self));
  tow_told_carry (edited, tow_scenario_get_problem (self), TOW_EDIT_RENAMING);
  tow_scenario_apply_told (self, label, edited, TOW_EDIT_RENAMING);
  return TRUE;
}

static gboolean
is_name (gboolean of_tankers, int field)
{
  return of_tankers ? field == TOW_TANKER_FIELD_ID
                    : field == TOW_JOB_FIELD_ID || field == TOW_JOB_FIELD_FLIGHT;
}

static gboolean
commit_field (TowScenario *self, gboolean of_tankers, int field, TowName id, TowProblem *edited,
              GError **error)
{
  /* Translators: the name of an undo step: a column's title, and a job or a tanker. */
  g_autofree char *label =
      g_strdup_printf (_ ("Edit “%s” of %s"), tow_field_get_title (field, of_tankers), id);

  return is_name (of_tankers, field) ? commit_names (self, label, edited)
                                     : commit (self, label, edited, error);
}

static void
drop_faulty_disruptions (TowProblem *problem)
{
  int which = 0;

  for (TowFault fault; (fault = tow_problem_check_pending (problem, &which)) != TOW_FAULT_NONE;)
    {
      TowDisruption *news = &g_array_index (problem->pending, TowDisruption, which);

      /* The rest of a package still slips. */
      if (fault == TOW_FAULT_UNKNOWN_JOB && tow_names_length (news->slip.jobs) > 1)
        news->slip.jobs =
            tow_names_replace (news->slip.jobs, tow_problem_find_missing (problem, news), NULL);
      else
        g_array_remove_index (problem->pending, which);
    }
}

static int
add_job (TowProblem *problem)
{
  const TowJob job = tow_job_make (tow_free_job_id (problem), problem->now, NEW_JOB_DURATION,
                                   problem->settings.tightness);

  return tow_problem_add_job (problem, &job);
}

static void
complete_from_type (const TowProblem *problem, TowJob *job)
{
  TowJob usual = *job;

  tow_job_propose_from_type (problem, &usual);
  job->system = job->system ?: usual.system;
  if (tow_problem_find_type (problem, usual.type) != NULL)
    job->type = usual.type;
  else if (job->fuel == 0)
    job->fuel = usual.fuel;
}

/* A new job's duration is a mere placeholder, until its type and fuel give a better one. */
static void
derive_when_possible (const TowProblem *problem, const TowJob *was, TowJob *job)
{
  const gboolean usual_due = job->due == tow_flight_get_usual_due (problem, job);

  if (job->duration != NEW_JOB_DURATION || tow_job_can_derive (problem, was)
      || !tow_job_can_derive (problem, job))
    return;
  job->duration = TOW_DERIVED;
  if (usual_due)
    job->due = tow_flight_get_usual_due (problem, job);
}

gboolean
tow_command_edit (TowScenario *self, const char *label, const TowProblem *edited, GError **error)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), FALSE);
  g_return_val_if_fail (edited != NULL, FALSE);

  g_autoptr (TowProblem) copy = tow_problem_copy (edited);

  return commit (self, label, copy, error);
}

gboolean
tow_command_edit_news (TowScenario *self, const char *label, const TowProblem *edited,
                       GError **error)
{
  const int which = tow_problem_find_overtaking (edited);

  /* A file may have brought such news along, which must not bar all other. */
  if (which == TOW_NONE
      || tow_problem_find_overtaking (tow_scenario_get_problem (self)) != TOW_NONE)
    return tow_command_edit (self, label, edited, error);

  g_autofree char *cause = tow_word_fault (
      edited, &g_array_index (edited->pending, TowDisruption, which), TOW_FAULT_OVERTAKES);
  return tow_fail (error, TOW_ERROR_INVALID, "%s", cause);
}

gboolean
tow_command_set_job_field (TowScenario *self, int job, TowJobField field, const char *text,
                           GError **error)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), FALSE);
  g_return_val_if_fail (job >= 0 && job < tow_scenario_get_problem (self)->n_jobs, FALSE);

  g_autoptr (TowProblem) edited = begin (self);
  g_autofree char *shown = tow_job_field_dup_text (field, tow_scenario_get_standing (self), job);
  const TowName id = edited->jobs[job].id;

  /* The text may be rounded, and leaving it as it is must not round the value. */
  if (g_str_equal (text, shown))
    return TRUE;
  if (!tow_job_field_set (field, edited, job, text, error))
    return FALSE;
  if (field == TOW_JOB_FIELD_TYPE && edited->slots[job].tanker == TOW_NONE)
    complete_from_type (edited, &edited->jobs[job]);
  if (edited->slots[job].tanker == TOW_NONE)
    derive_when_possible (edited, &tow_scenario_get_problem (self)->jobs[job], &edited->jobs[job]);
  return commit_field (self, FALSE, (int) field, id, edited, error);
}

gboolean
tow_command_set_tanker_field (TowScenario *self, int tanker, TowTankerField field, const char *text,
                              GError **error)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), FALSE);
  g_return_val_if_fail (tanker >= 0 && tanker < tow_scenario_get_problem (self)->n_tankers, FALSE);

  g_autoptr (TowProblem) edited = begin (self);
  g_autofree char *shown =
      tow_tanker_field_dup_text (field, tow_scenario_get_standing (self), tanker);
  const TowName id = edited->tankers[tanker].id;

  if (g_str_equal (text, shown))
    return TRUE;
  return tow_tanker_field_set (field, edited, tanker, text, error)
         && commit_field (self, TRUE, (int) field, id, edited, error);
}

static gboolean
paste_value (TowProblem *edited, const TowPasteTarget *target, int i, const char *text,
             GError **error)
{
  if (i >= target->n_records)
    {
      const int job = add_job (edited);

      return tow_job_field_set (TOW_JOB_FIELD_ID, edited, job, text, error);
    }
  return target->tankers
             ? tow_tanker_field_set (target->field, edited, target->records[i], text, error)
             : tow_job_field_set (target->field, edited, target->records[i], text, error);
}

gboolean
tow_command_paste_column (TowScenario *self, const TowPasteTarget *target,
                          const char *const *values, GError **error)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), FALSE);

  g_autoptr (TowProblem) edited = begin (self);
  const TowFieldInfo *info =
      target->tankers ? tow_tanker_field_info (target->field) : tow_job_field_info (target->field);
  const gboolean is_id =
      target->field == (target->tankers ? TOW_TANKER_FIELD_ID : TOW_JOB_FIELD_ID);
  const int n = (int) g_strv_length ((char **) values);

  if (info->kind == TOW_COLUMN_DERIVED)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("“%s” is worked out, and cannot be changed"),
                     _ (info->title));
  if (n > MOST_PASTED_VALUES)
    return tow_fail (error, TOW_ERROR_LIMIT,
                     _ ("more than %d values; paste them as rows, beside their ids"),
                     MOST_PASTED_VALUES);
  if (n > target->n_records
      && (!is_id || target->tankers || edited->n_jobs + n - target->n_records > TOW_MAX_JOBS))
    return tow_fail (error, TOW_ERROR_INVALID,
                     _ ("there are more values (%d) than rows from the cursor down (%d)"), n,
                     target->n_records);
  for (int i = 0; i < n; i++)
    if (!paste_value (edited, target, i, values[i], error))
      {
        g_prefix_error (error, _ ("row %d: "), i + 1);
        return FALSE;
      }
  return is_name (target->tankers, target->field)
             ? commit_names (self, _ ("Paste Values"), edited)
             : commit (self, _ ("Paste Values"), edited, error);
}

int
tow_command_add_job (TowScenario *self)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), TOW_NONE);

  g_autoptr (TowProblem) edited = begin (self);

  if (edited->n_jobs >= TOW_MAX_JOBS)
    return TOW_NONE;

  const int index = add_job (edited);
  commit (self, _ ("Add Job"), edited, NULL);
  return index;
}

int
tow_command_add_tanker (TowScenario *self)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), TOW_NONE);

  g_autoptr (TowProblem) edited = begin (self);
  const TowTanker tanker = tow_tanker_make (tow_free_tanker_id (edited, "T"));

  if (edited->n_tankers >= TOW_MAX_TANKERS)
    return TOW_NONE;

  const int index = tow_problem_add_tanker (edited, &tanker);
  commit (self, _ ("Add Tanker"), edited, NULL);
  return index;
}

void
tow_command_remove_jobs (TowScenario *self, const int *jobs, int n)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));

  g_autoptr (TowProblem) edited = begin (self);
  int kept = 0;

  for (int i = 0; i < n; i++)
    edited->jobs[jobs[i]].id = NULL;
  for (int job = 0; job < edited->n_jobs; job++)
    if (edited->jobs[job].id != NULL)
      {
        edited->jobs[kept] = edited->jobs[job];
        edited->slots[kept++] = edited->slots[job];
      }
  edited->n_jobs = kept;
  drop_faulty_disruptions (edited);
  commit (self, ngettext ("Remove Job", "Remove Jobs", n), edited, NULL);
}

static void
remove_tanker (TowProblem *problem, int tanker)
{
  tow_replace_allowed_tanker (problem, problem->tankers[tanker].id, NULL);
  for (int job = 0; job < problem->n_jobs; job++)
    if (problem->slots[job].tanker == tanker)
      problem->slots[job] = TOW_NO_SLOT;
    else if (problem->slots[job].tanker > tanker)
      problem->slots[job].tanker--;
  for (problem->n_tankers--; tanker < problem->n_tankers; tanker++)
    problem->tankers[tanker] = problem->tankers[tanker + 1];
}

void
tow_command_remove_tankers (TowScenario *self, const int *tankers, int n)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));

  g_autoptr (TowProblem) edited = begin (self);

  for (int i = 0; i < n; i++)
    {
      const int tanker =
          tow_problem_find_tanker (edited, tow_scenario_get_problem (self)->tankers[tankers[i]].id);

      if (tanker != TOW_NONE)
        remove_tanker (edited, tanker);
    }
  drop_faulty_disruptions (edited);
  commit (self, ngettext ("Remove Tanker", "Remove Tankers", n), edited, NULL);
}

void
tow_command_pin (TowScenario *self, const int *jobs, int n, gboolean pinned)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));

  g_autoptr (TowProblem) edited = begin (self);

  for (int i = 0; i < n; i++)
    edited->slots[jobs[i]].pinned = pinned && edited->slots[jobs[i]].tanker != TOW_NONE;
  commit (self, pinned ? _ ("Pin") : _ ("Unpin"), edited, NULL);
}

gboolean
tow_command_set_setup (TowScenario *self, TowName earlier, TowName later, const char *text,
                       GError **error)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), FALSE);

  g_autoptr (TowProblem) edited = begin (self);
  g_autofree char *typed = g_strstrip (g_strdup (text));
  TowTime time = -1;

  if (*typed != '\0' && !tow_parse_duration (typed, &time, error))
    return FALSE;
  if (later == NULL)
    edited->default_setup = MAX (time, 0);
  else
    tow_problem_set_setup (edited, earlier, later, time);
  return commit (self, _ ("Edit Setup"), edited, error);
}

gboolean
tow_command_set_now (TowScenario *self, TowTime now, GError **error)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), FALSE);

  g_autoptr (TowProblem) edited = begin (self);

  if (edited->pending->len > 0 && now > g_array_index (edited->pending, TowDisruption, 0).at)
    {
      g_autofree char *at =
          tow_format_time (&edited->origin, g_array_index (edited->pending, TowDisruption, 0).at);

      return tow_fail (error, TOW_ERROR_INVALID, _ ("the disruption at %s must be repaired first"),
                       at);
    }
  return tow_time_from_typed (tow_time_to_minutes (now), &edited->now, error)
         && tow_scenario_follow_clock (self, FALSE, error)
         && commit (self, _ ("Move Now"), edited, error);
}

/* No job may name a spare that no longer comes. */
static void
forget_spare (TowProblem *edited, const TowDisruption *gone)
{
  if (gone->kind == TOW_DISRUPTION_SPARE && !tow_tanker_id_is_taken (edited, gone->tanker.id))
    tow_replace_allowed_tanker (edited, gone->tanker.id, NULL);
}

gboolean
tow_command_set_disruption (TowScenario *self, int index, const TowDisruption *disruption,
                            GError **error)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), FALSE);

  g_autoptr (TowProblem) edited = begin (self);

  if ((disruption->kind == TOW_DISRUPTION_STATION && disruption->tanker.until == TOW_NEVER)
      || (disruption->kind == TOW_DISRUPTION_DEADLINE && disruption->job.deadline == TOW_NEVER))
    return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("a time is needed"));
  if (disruption->kind == TOW_DISRUPTION_FUEL && isinf (disruption->tanker.fuel))
    return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("a number is needed"));
  /* Other news, and the jobs that name it, follow a spare to its new name. */
  if (index != TOW_NONE && disruption->kind == TOW_DISRUPTION_SPARE)
    {
      const TowDisruption was = g_array_index (edited->pending, TowDisruption, index);

      if (was.kind == TOW_DISRUPTION_SPARE && was.tanker.id != disruption->tanker.id
          && tow_problem_find_tanker (edited, was.tanker.id) == TOW_NONE
          && !tow_rename_tanker (edited, was.tanker.id, disruption->tanker.id, error))
        return FALSE;
    }
  /* The clock stops at news, also where it has run on while the news was being typed. */
  if (tow_scenario_get_follows_clock (self)
      && (edited->history->len == 0
          || ((const TowRepair *) edited->history->pdata[edited->history->len - 1])->at
                 <= disruption->at))
    edited->now = MIN (edited->now, disruption->at);

  /* Among those at the same time it keeps its turn. */
  if (index != TOW_NONE
      && g_array_index (edited->pending, TowDisruption, index).at == disruption->at)
    g_array_index (edited->pending, TowDisruption, index) = *disruption;
  else
    {
      if (index != TOW_NONE)
        g_array_remove_index (edited->pending, index);
      tow_problem_add_disruption (edited, disruption);
    }
  if (index != TOW_NONE)
    forget_spare (edited,
                  &g_array_index (tow_scenario_get_problem (self)->pending, TowDisruption, index));
  return tow_command_edit_news (
      self, index == TOW_NONE ? _ ("Add Disruption") : _ ("Edit Disruption"), edited, error);
}

void
tow_command_remove_disruption (TowScenario *self, int index)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));

  g_autoptr (TowProblem) edited = begin (self);

  g_array_remove_index (edited->pending, index);
  drop_faulty_disruptions (edited);
  forget_spare (edited,
                &g_array_index (tow_scenario_get_problem (self)->pending, TowDisruption, index));
  commit (self, _ ("Remove Disruption"), edited, NULL);
}

gboolean
tow_command_keep_served (TowScenario *self, int index, const TowDisruption *departure,
                         GError **error)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), FALSE);

  g_autoptr (TowProblem) edited = begin (self);
  const int job = tow_problem_find_job (edited, departure->job.id);
  TowDisruption shorter = { TOW_DISRUPTION_DURATION, departure->at, edited->jobs[job] };

  shorter.job.duration = departure->at - edited->slots[job].start;
  if (shorter.job.duration < tow_problem_get_visit (edited, job).duration)
    return tow_command_set_disruption (self, index, &shorter, error);
  if (index != TOW_NONE)
    g_array_remove_index (edited->pending, index);
  return commit (self, _ ("Remove Disruption"), edited, error);
}

void
tow_command_accept (TowScenario *self, const TowResult *result)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));
  g_return_if_fail (result != NULL);

  g_autoptr (TowProblem) accepted = tow_result_accept (result);
  /* Translators: the name of an undo step; %s is a method, such as “Partial repair”. */
  g_autofree char *label = g_strdup_printf (_ ("Accept “%s”"), tow_word_method (result->method));

  tow_scenario_apply_told (self, label, accepted, TOW_EDIT_REPAIR);
}
