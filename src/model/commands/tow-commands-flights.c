/* The commands on types, transit and flights. */
#include "config.h"

#include "engine/problem/tow-pending.h"
#include "engine/problem/tow-rules.h"
#include "model/commands/tow-commands.h"
#include "model/fields/tow-cell.h"
#include "model/text/tow-clock.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

static TowProblem *
begin (TowScenario *self)
{
  return tow_problem_copy (tow_scenario_get_problem (self));
}

/* The problem's jobs, and then those of its pending disruptions; NULL past the last. */
static TowJob *
get_any_job (TowProblem *problem, int index)
{
  if (index < problem->n_jobs)
    return &problem->jobs[index];
  index -= problem->n_jobs;
  return index < (int) problem->pending->len
             ? &g_array_index (problem->pending, TowDisruption, index).job
             : NULL;
}

static gboolean
has_setups (const TowProblem *problem, TowName type)
{
  for (guint i = 0; i < problem->setups->len; i++)
    if (g_array_index (problem->setups, TowSetup, i).earlier == type
        || g_array_index (problem->setups, TowSetup, i).later == type)
      return TRUE;
  return FALSE;
}

static gboolean
rename_type (TowProblem *problem, TowName id, TowName new_id, GError **error)
{
  if (tow_problem_find_type (problem, new_id) != NULL
      || (has_setups (problem, id) && has_setups (problem, new_id)))
    return tow_fail (error, TOW_ERROR_INVALID, _ ("there is already a type “%s”"), new_id);

  for (int i = 0; get_any_job (problem, i) != NULL; i++)
    if (get_any_job (problem, i)->type == id)
      get_any_job (problem, i)->type = new_id;
  for (guint i = 0; i < problem->setups->len; i++)
    {
      TowSetup *setup = &g_array_index (problem->setups, TowSetup, i);

      setup->earlier = setup->earlier == id ? new_id : setup->earlier;
      setup->later = setup->later == id ? new_id : setup->later;
    }
  return TRUE;
}

gboolean
tow_command_set_type_field (TowScenario *self, int type, TowTypeField field, const char *text,
                            GError **error)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), FALSE);
  g_return_val_if_fail ((guint) type < tow_scenario_get_problem (self)->types->len, FALSE);

  g_autoptr (TowProblem) edited = begin (self);
  const TowType was = g_array_index (edited->types, TowType, type);
  TowType changed = was;
  g_autofree char *typed = g_strstrip (g_utf8_make_valid (text, -1));
  g_autofree char *shown =
      tow_cell_dup_text (&edited->origin, tow_cell_get (&tow_type_fields.fields[field], &was));
  g_autofree char *label =
      g_strdup_printf (_ ("Edit “%s” of %s"), _ (tow_type_field_info (field)->title), was.id);

  if (g_str_equal (typed, shown))
    return TRUE;
  if (!tow_cell_parse (edited, &tow_type_fields, (int) field, typed, &changed, error)
      || (changed.id != was.id && !rename_type (edited, was.id, changed.id, error)))
    return FALSE;
  g_array_index (edited->types, TowType, type) = changed;
  return tow_command_edit (self, label, edited, error);
}

int
tow_command_add_type (TowScenario *self)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), TOW_NONE);

  g_autoptr (TowProblem) edited = begin (self);
  TowType type = { NULL };

  if (edited->types->len >= TOW_MAX_TYPES)
    return TOW_NONE;
  for (guint number = edited->types->len + 1;
       type.id == NULL || tow_problem_find_type (edited, type.id) != NULL; number++)
    {
      g_autofree char *id = g_strdup_printf (_ ("Type %u"), number);

      type.id = tow_name (id);
    }
  g_array_append_val (edited->types, type);
  tow_command_edit (self, _ ("Add Type"), edited, NULL);
  return (int) edited->types->len - 1;
}

/* Gives the jobs of a type, as their own, what they have from it. */
static void
hand_down (const TowProblem *problem, TowName type, TowProblem *edited)
{
  for (int i = 0; get_any_job (edited, i) != NULL; i++)
    {
      TowJob *job = get_any_job (edited, i);

      if (job->type != type
          || (i >= problem->n_jobs
              && g_array_index (problem->pending, TowDisruption, i - problem->n_jobs).kind
                     != TOW_DISRUPTION_ARRIVAL))
        continue;
      job->duration = (i < problem->n_jobs ? tow_problem_get_visit (problem, i)
                                           : tow_visit_make (problem, job, NULL))
                          .duration;
      job->system = tow_flight_get_system (problem, job);
    }
}

void
tow_command_remove_types (TowScenario *self, const int *types, int n)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));

  const TowProblem *problem = tow_scenario_get_problem (self);
  g_autoptr (TowProblem) edited = begin (self);

  for (int i = 0; i < n; i++)
    {
      hand_down (problem, g_array_index (problem->types, TowType, types[i]).id, edited);
      g_array_index (edited->types, TowType, types[i]).id = NULL;
    }
  for (guint i = edited->types->len; i-- > 0;)
    if (g_array_index (edited->types, TowType, i).id == NULL)
      g_array_remove_index (edited->types, i);
  tow_command_edit (self, ngettext ("Remove Type", "Remove Types", n), edited, NULL);
}

gboolean
tow_command_set_transit (TowScenario *self, TowName from, TowName to, const char *text,
                         GError **error)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), FALSE);

  g_autoptr (TowProblem) edited = begin (self);
  g_autofree char *typed = g_strstrip (g_strdup (text));
  TowTime time = -1;

  if (*typed != '\0' && !tow_parse_duration (typed, &time, error))
    return FALSE;
  if (from == to)
    return time <= 0
           || tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("there is no transit within a track"));
  tow_problem_set_transit (edited, from, to, time);
  return tow_command_edit (self, _ ("Edit Transit"), edited, error);
}

TowNames
tow_add_later_refuellings (const TowProblem *problem, TowNames jobs, TowTime at)
{
  g_autoptr (TowProblem) known = tow_problem_dup_known (problem, at + 1);
  g_autoptr (TowRules) rules = tow_rules_new (known);
  g_autoptr (GHashTable) index = tow_problem_index_jobs (known);
  g_autoptr (GHashTable) named = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) all = g_ptr_array_new ();

  for (TowNames id = jobs; id != NULL && *id != NULL; id++)
    if (g_hash_table_add (named, (gpointer) *id))
      g_ptr_array_add (all, (gpointer) *id);
  for (guint i = 0; i < all->len && rules->next_refuellings != NULL; i++)
    {
      const int job = tow_index_get (index, all->pdata[i]);
      const int next = job != TOW_NONE ? rules->next_refuellings[job] : TOW_NONE;

      if (next != TOW_NONE && g_hash_table_add (named, (gpointer) known->jobs[next].id))
        g_ptr_array_add (all, (gpointer) known->jobs[next].id);
    }
  return tow_names ((const char *const *) all->pdata, (int) all->len);
}

static gboolean
has_job (const GArray *jobs, int job)
{
  for (guint i = 0; i < jobs->len; i++)
    if (g_array_index (jobs, int, i) == job)
      return TRUE;
  return FALSE;
}

gboolean
tow_command_cancel_dependent (TowScenario *self)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), FALSE);

  g_autoptr (TowProblem) edited = begin (self);
  const TowResult *standing = tow_scenario_get_standing (self);
  g_autoptr (GArray) dependent = tow_result_dup_dependent (standing);
  g_autoptr (GHashTable) flights = g_hash_table_new (NULL, NULL);
  int which = 0;

  /* What had no slot goes too, or it would get the fuel that its own flight has given up. */
  for (guint i = 0; i < dependent->len; i++)
    g_hash_table_add (flights, (gpointer) edited->jobs[g_array_index (dependent, int, i)].flight);
  for (int job = 0; job < edited->n_jobs; job++)
    if (edited->slots[job].tanker == TOW_NONE && !tow_result_is_missed (standing, job)
        && g_hash_table_contains (flights, edited->jobs[job].flight) && !has_job (dependent, job))
      g_array_append_val (dependent, job);

  for (guint i = 0; i < dependent->len; i++)
    {
      TowDisruption news = tow_disruption_make (TOW_DISRUPTION_DEPARTURE, edited->now);

      news.job.id = edited->jobs[g_array_index (dependent, int, i)].id;

      const int place = tow_problem_add_disruption (edited, &news);
      if (tow_problem_check_pending (edited, &which) != TOW_FAULT_NONE)
        g_array_remove_index (edited->pending, place);
    }
  return dependent->len > 0 && tow_command_edit (self, _ ("Cancel the Rest"), edited, NULL);
}

void
tow_command_derive_durations (TowScenario *self, const int *jobs, int n)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));

  g_autoptr (TowProblem) edited = begin (self);

  for (int i = 0; i < n; i++)
    if (tow_job_can_derive (edited, &edited->jobs[jobs[i]]))
      edited->jobs[jobs[i]].duration = TOW_DERIVED;
  tow_command_edit (self, _ ("Reset Duration"), edited, NULL);
}
