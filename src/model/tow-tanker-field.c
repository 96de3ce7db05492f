#include "config.h"

#include "model/text/tow-clock.h"
#include "model/tow-cell.h"
#include "model/tow-error.h"
#include "model/tow-field.h"
#include <glib/gi18n.h>
#include <math.h>

static const TowFieldInfo infos[TOW_N_TANKER_FIELDS] = {
  [TOW_TANKER_FIELD_ID] = { N_ ("Tanker"), N_ ("The tanker’s call sign"), TRUE, FALSE },
  [TOW_TANKER_FIELD_SYSTEMS] = { N_ ("Systems"),
                                 N_ ("What it has, such as “boom, drogue”; empty serves any"), TRUE,
                                 FALSE },
  [TOW_TANKER_FIELD_FROM] = { N_ ("From"), N_ ("When it comes on station"), TRUE, FALSE },
  [TOW_TANKER_FIELD_UNTIL] = { N_ ("Until"), N_ ("When it leaves station"), TRUE, FALSE },
  [TOW_TANKER_FIELD_FUEL] = { N_ ("Fuel"), N_ ("How much it can give away; empty for no limit"),
                              TRUE, FALSE },
  [TOW_TANKER_FIELD_FUEL_LEFT] = { N_ ("Fuel left"), N_ ("What remains after all its jobs"), FALSE,
                                   FALSE },
  [TOW_TANKER_FIELD_OUTAGES] = { N_ ("Outages"),
                                 N_ ("When it is out of service, such as “14:00–14:30; 16:00–”"),
                                 TRUE, FALSE },
};

static char *
format_outages (const TowProblem *problem, const TowTanker *tanker)
{
  GString *text = g_string_new (NULL);

  for (int i = 0; i < tanker->n_outages; i++)
    {
      g_autofree char *from = tow_format_time (&problem->origin, tanker->outages[i].from);
      g_autofree char *until = tow_format_time (&problem->origin, tanker->outages[i].until);

      g_string_append_printf (text, "%s%s–%s", i > 0 ? "; " : "", from, until);
    }
  return g_string_free (text, FALSE);
}

static char *
format_fuel (double fuel)
{
  return isfinite (fuel) ? tow_format_fuel (&(TowSettings){ 0 }, fuel) : g_strdup ("");
}

static gboolean
check_range (const TowProblem *problem, TowRange range, GError **error)
{
  g_autofree char *from = tow_format_time (&problem->origin, range.from);
  g_autofree char *until = tow_format_time (&problem->origin, range.until);

  return range.from < range.until
         || tow_fail (error, TOW_ERROR_INVALID, _ ("the end, %s, must be after the start, %s"),
                      until, from);
}

/* "14:00–14:30", "14:00-14:30", "14:00 to 14:30", or a start alone for no end. */
static gboolean
parse_outage (const TowProblem *problem, const char *text, TowRange *range, GError **error)
{
  const char *separator = strstr (text, "–") != NULL ? "–" : "(?<=\\S) *- *| +to +";
  g_auto (GStrv) ends = g_regex_split_simple (
      separator, g_str_has_prefix (text, "from ") ? text + strlen ("from ") : text, 0, 0);

  if (ends[0] == NULL || g_strv_length (ends) > 2)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("“%s” is not a start and an end"), text);
  return tow_parse_time (&problem->origin, ends[0], problem->now, &range->from, error)
         && tow_cell_parse_time (problem, ends[1] != NULL ? g_strstrip (ends[1]) : "", range->from,
                                 range->from, TOW_NEVER, &range->until, error)
         && check_range (problem, *range, error);
}

static gboolean
parse_outages (const TowProblem *problem, const char *text, TowTanker *tanker, GError **error)
{
  g_auto (GStrv) parts = g_regex_split_simple (";|, ", text, 0, 0);
  g_autoptr (GArray) outages = g_array_new (FALSE, FALSE, sizeof (TowRange));

  for (int i = 0; parts[i] != NULL; i++)
    {
      TowRange range = { 0, TOW_NEVER };

      if (*g_strstrip (parts[i]) == '\0')
        continue;
      if (!parse_outage (problem, parts[i], &range, error))
        return FALSE;
      g_array_append_val (outages, range);
    }
  tow_tanker_set_outages (tanker, (const TowRange *) outages->data, (int) outages->len);
  return TRUE;
}

static void
replace_name (TowNames *names, TowName id, TowName new_id)
{
  if (!tow_names_contain (*names, id))
    return;

  g_autofree const char **kept = g_new0 (const char *, tow_names_length (*names) + 1);
  int n = 0;
  for (TowNames name = *names; *name != NULL; name++)
    if (*name != id || new_id != NULL)
      kept[n++] = *name == id ? new_id : *name;
  *names = tow_names (kept, n);
}

void
tow_replace_allowed_tanker (TowProblem *problem, TowName id, TowName new_id)
{
  for (int job = 0; job < problem->n_jobs; job++)
    replace_name (&problem->jobs[job].tankers, id, new_id);
  for (guint i = 0; i < problem->pending->len; i++)
    replace_name (&g_array_index (problem->pending, TowDisruption, i).job.tankers, id, new_id);
}

static gboolean
rename_tanker (TowProblem *problem, TowTanker *tanker, TowName id, GError **error)
{
  if (*id == '\0')
    return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("a name is needed"));
  if (id != tanker->id && tow_problem_find_tanker (problem, id) != TOW_NONE)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("there is already a tanker “%s”"), id);

  tow_replace_allowed_tanker (problem, tanker->id, id);
  for (guint i = 0; i < problem->pending->len; i++)
    if (g_array_index (problem->pending, TowDisruption, i).tanker == tanker->id)
      g_array_index (problem->pending, TowDisruption, i).tanker = id;
  for (guint i = 0; i < problem->told->len; i++)
    if (g_array_index (problem->told, TowRecord, i).tanker == tanker->id)
      g_array_index (problem->told, TowRecord, i).tanker = id;
  tanker->id = id;
  return TRUE;
}

static gboolean
parse_field (TowTankerField field, TowProblem *problem, TowTanker *tanker, const char *text,
             GError **error)
{
  switch (field)
    {
    case TOW_TANKER_FIELD_ID:
      return rename_tanker (problem, tanker, tow_name (text), error);
    case TOW_TANKER_FIELD_SYSTEMS:
      tanker->systems = tow_cell_parse_names (text);
      return TRUE;
    case TOW_TANKER_FIELD_FROM:
      return tow_cell_parse_time (problem, text, tanker->from, tanker->from, 0, &tanker->from,
                                  error)
             && check_range (problem, (TowRange){ tanker->from, tanker->until }, error);
    case TOW_TANKER_FIELD_UNTIL:
      return tow_cell_parse_time (problem, text, tanker->from, tanker->from + TOW_DAY / 2,
                                  TOW_NEVER, &tanker->until, error)
             && check_range (problem, (TowRange){ tanker->from, tanker->until }, error);
    case TOW_TANKER_FIELD_FUEL:
      return tow_cell_parse_amount (problem, text, INFINITY, &tanker->fuel, error);
    case TOW_TANKER_FIELD_OUTAGES:
      return parse_outages (problem, text, tanker, error);
    default:
      g_return_val_if_reached (FALSE);
    }
}

const TowFieldInfo *
tow_tanker_field_info (TowTankerField field)
{
  return &infos[field];
}

char *
tow_tanker_field_dup_text (TowTankerField field, const TowResult *result, int tanker)
{
  const TowTanker *data = &result->problem->tankers[tanker];

  switch (field)
    {
    case TOW_TANKER_FIELD_ID:
      return g_strdup (data->id);
    case TOW_TANKER_FIELD_SYSTEMS:
      return tow_cell_format_names (data->systems);
    case TOW_TANKER_FIELD_FROM:
      return tow_format_time (&result->problem->origin, data->from);
    case TOW_TANKER_FIELD_UNTIL:
      return tow_format_time (&result->problem->origin, data->until);
    case TOW_TANKER_FIELD_FUEL:
      return format_fuel (data->fuel);
    case TOW_TANKER_FIELD_FUEL_LEFT:
      return format_fuel (tow_result_get_fuel_left (result, tanker));
    default:
      return format_outages (result->problem, data);
    }
}

gboolean
tow_tanker_field_set (TowTankerField field, TowProblem *problem, int tanker, const char *text,
                      GError **error)
{
  g_autofree char *typed = g_strstrip (g_utf8_make_valid (text, -1));
  TowTanker edited = problem->tankers[tanker];

  if (!parse_field (field, problem, &edited, typed, error))
    return FALSE;
  problem->tankers[tanker] = edited;
  return TRUE;
}
