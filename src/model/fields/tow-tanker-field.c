#include "config.h"

#include "engine/problem/tow-calls.h"
#include "engine/problem/tow-details.h"
#include "model/fields/tow-cell.h"
#include "model/fields/tow-field.h"
#include "model/text/tow-clock.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

void
tow_replace_allowed_tanker (TowProblem *problem, TowName id, TowName new_id)
{
  for (int i = 0; i < problem->n_jobs + (int) problem->pending->len; i++)
    {
      TowJob *job = i < problem->n_jobs
                        ? &problem->jobs[i]
                        : &g_array_index (problem->pending, TowDisruption, i - problem->n_jobs).job;

      job->tankers = tow_names_replace (job->tankers, id, new_id);
    }
}

gboolean
tow_tanker_id_is_taken (const TowProblem *problem, TowName id)
{
  for (guint i = 0; i < problem->pending->len; i++)
    if (g_array_index (problem->pending, TowDisruption, i).kind == TOW_DISRUPTION_SPARE
        && g_array_index (problem->pending, TowDisruption, i).tanker.id == id)
      return TRUE;
  return tow_problem_find_tanker (problem, id) != TOW_NONE;
}

gboolean
tow_rename_tanker (TowProblem *problem, TowName id, TowName new_id, GError **error)
{
  if (tow_tanker_id_is_taken (problem, new_id))
    return tow_fail (error, TOW_ERROR_INVALID, _ ("there is already a tanker “%s”"), new_id);

  tow_replace_allowed_tanker (problem, id, new_id);
  for (guint i = 0; i < problem->pending->len; i++)
    if (g_array_index (problem->pending, TowDisruption, i).tanker.id == id)
      g_array_index (problem->pending, TowDisruption, i).tanker.id = new_id;
  return TRUE;
}

gboolean
tow_tanker_field_is_used (TowTankerField field, const TowProblem *problem)
{
  if (field >= TOW_N_TANKER_FIELDS || tow_tanker_field_info (field)->kind != TOW_COLUMN_OPTIONAL
      || (field == TOW_TANKER_FIELD_TRACK && tow_job_field_is_used (TOW_JOB_FIELD_TRACK, problem)))
    return TRUE;
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    if (tow_field_is_set (&tow_tanker_fields.fields[field], &problem->tankers[tanker]))
      return TRUE;
  return FALSE;
}

TowCellValue
tow_tanker_field_get (TowTankerField field, const TowResult *result, int tanker)
{
  if (field >= TOW_N_TANKER_FIELDS)
    return tow_detail_field_get ((int) field, result->problem->tankers[tanker].details);
  if (field != TOW_TANKER_FIELD_FUEL_LEFT)
    return tow_cell_get (&tow_tanker_fields.fields[field], &result->problem->tankers[tanker]);
  return (TowCellValue){ TRUE,
                         TOW_KIND_FUEL,
                         { .number =
                               tow_round_fuel_left (tow_result_get_fuel_left (result, tanker)) } };
}

char *
tow_tanker_field_dup_text (TowTankerField field, const TowResult *result, int tanker)
{
  return tow_cell_dup_text (&result->problem->origin, tow_tanker_field_get (field, result, tanker));
}

/* A system as a job or a type spells it; NULL if none of them needs it. */
static TowName
find_system (const TowProblem *problem, const char *name)
{
  TowName found = NULL;

  for (int i = 0; i < problem->n_jobs + (int) problem->types->len; i++)
    {
      const TowName system =
          i < problem->n_jobs ? problem->jobs[i].system
                              : g_array_index (problem->types, TowType, i - problem->n_jobs).system;

      if (system != NULL && g_ascii_strcasecmp (system, name) == 0
          && (found == NULL || g_str_equal (system, name)))
        found = system;
    }
  return found;
}

/* "Boom", "boom/drogue" and "both" would each be a system that no receiver needs. */
static TowNames
respell_systems (const TowProblem *problem, TowNames typed)
{
  g_autoptr (GPtrArray) systems = g_ptr_array_new ();

  for (TowNames name = typed; *name != NULL; name++)
    {
      const gboolean is_needed = find_system (problem, *name) != NULL;
      g_auto (GStrv) parts = is_needed
                                 ? g_strdupv ((char *[]){ (char *) *name, NULL })
                                 : g_regex_split_simple (" *[/+&] *| +(?:and|or) +", *name, 0, 0);

      if (!is_needed
          && g_regex_match_simple ("^(both|any|all|either)$", *name, G_REGEX_CASELESS, 0))
        return NULL;
      for (char **part = parts; *part != NULL; part++)
        {
          const TowName system = find_system (problem, *part) ?: tow_name (*part);

          if (*system != '\0' && !g_ptr_array_find (systems, system, NULL))
            g_ptr_array_add (systems, (gpointer) system);
        }
    }
  return tow_names ((const char *const *) systems->pdata, (int) systems->len);
}

gboolean
tow_tanker_field_set (TowTankerField field, TowProblem *problem, int tanker, const char *text,
                      GError **error)
{
  g_autofree char *typed = g_strstrip (g_utf8_make_valid (text, -1));
  const TowName id = problem->tankers[tanker].id;
  TowTanker edited = problem->tankers[tanker];

  if (field >= TOW_N_TANKER_FIELDS)
    {
      problem->tankers[tanker].details = tow_details_set (
          edited.details, tow_detail_field_get_title ((int) field), tow_name (typed));
      return TRUE;
    }
  g_return_val_if_fail ((int) field < tow_tanker_fields.n, FALSE);
  if (!tow_cell_parse (problem, &tow_tanker_fields, (int) field, typed, &edited, error)
      || (edited.id != id && !tow_rename_tanker (problem, id, edited.id, error)))
    return FALSE;
  if (edited.systems != NULL && edited.systems != problem->tankers[tanker].systems)
    edited.systems = respell_systems (problem, edited.systems);
  problem->tankers[tanker] = edited;
  return TRUE;
}
