#include "config.h"

#include "formats/import/columns/tow-columns.h"
#include "formats/import/columns/tow-sheet-kinds.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

/* Whether there is a column for the key; with `titles`, one of those. */
static gboolean
has (const TowColumns *columns, const TowGrid *sheet, const char *key, const char *const *titles)
{
  const int column = columns->of[tow_schema_find (columns->schema, key)];
  g_auto (TowTitle) title = tow_columns_get_title (columns, sheet, column);

  return column != TOW_NONE && (titles == NULL || g_strv_contains (titles, title.key));
}

#define TITLES(...) ((const char *const[]){ __VA_ARGS__, NULL })

/* `is_named` if the sheet has that kind's name. `jobs` are its columns as those of jobs. */
static gboolean
fits (const TowGrid *sheet, TowSheetKind kind, gboolean is_named, const TowColumns *jobs,
      const TowImportOptions *options)
{
  const TowColumns own = tow_columns_find (sheet, kind, options);
  const gboolean names_jobs = jobs->of[TOW_MEANING_ID] != TOW_NONE;
  const gboolean times_jobs = names_jobs && jobs->of[TOW_MEANING_DURATION] != TOW_NONE;
  g_auto (TowTitle) name = tow_title_parse (tow_grid_get_name (sheet) ?: "");
  g_auto (TowTitle) corner = tow_title_parse (tow_grid_get (sheet, 0, 0).text);

  switch (kind)
    {
    case TOW_SHEET_TANKERS:
      return has (&own, sheet, "id", NULL) && !times_jobs
             && (is_named || has (&own, sheet, "burn", NULL)
                 || has (&own, sheet, "until",
                         TITLES ("until", "offstation", "onstationuntil", "offtrack"))
                 || has (&own, sheet, "from", TITLES ("onstation", "onstationtime"))
                 || (strstr (name.key, "tanker") != NULL
                     && jobs->of[TOW_MEANING_RELEASE] == TOW_NONE
                     && !(names_jobs && jobs->of[TOW_MEANING_TANKER] != TOW_NONE)
                     && !has (jobs, sheet, "id", TITLES ("receiver", "receivercallsign"))
                     && tow_columns_count (&own) > 1)
                 || (!names_jobs && tow_columns_count (&own) > 1
                     && has (&own, sheet, "id", TITLES ("tanker", "tankerid", "tankercallsign"))));
    case TOW_SHEET_TYPES:
      return has (&own, sheet, "id", NULL) && !times_jobs
             && (is_named ? tow_columns_count (&own) > 1 || tow_grid_get_n_columns (sheet) == 1
                          : has (&own, sheet, "rate", NULL) || has (&own, sheet, "contact", NULL));
    case TOW_SHEET_SETUPS:
      return !times_jobs && (is_named || has (&own, sheet, "later", TITLES ("later", "latertype")));
    case TOW_SHEET_TRANSIT:
      return !times_jobs
             && (is_named || (!names_jobs && tow_columns_count (&own) == own.schema->n));
    case TOW_SHEET_SETTINGS:
      return is_named ? !times_jobs : g_str_equal (corner.key, "setting");
    case TOW_SHEET_DISRUPTIONS:
      return has (&own, sheet, "at", NULL)
             && has (&own, sheet, "disruption", is_named ? NULL : TITLES ("disruption"));
    case TOW_SHEET_JOBS:
    case TOW_N_SHEET_KINDS:
      break;
    }
  return names_jobs
         && (tow_columns_give_duration (jobs)
             || (jobs->of[TOW_MEANING_FUEL] != TOW_NONE && tow_columns_count (jobs) > 2));
}

TowSheetKind
tow_sheet_get_kind (const TowGrid *sheet, const TowImportOptions *options)
{
  const TowColumns jobs = tow_columns_find (sheet, TOW_SHEET_JOBS, options);
  g_auto (TowTitle) name = tow_title_parse (tow_grid_get_name (sheet) ?: "");

  for (TowSheetKind kind = 0; kind < TOW_N_SHEET_KINDS; kind++)
    if (tow_schema_has_name (tow_schema_get (kind), name.key)
        && (tow_grid_get_failure (sheet) != NULL || fits (sheet, kind, TRUE, &jobs, options)))
      return kind;
  for (TowSheetKind kind = TOW_N_SHEET_KINDS; !tow_grid_is_hidden (sheet) && kind-- > 0;)
    if (fits (sheet, kind, FALSE, &jobs, options))
      return kind;
  return TOW_N_SHEET_KINDS;
}

const TowGrid *
tow_sheets_find (const GPtrArray *sheets, const char *wanted, GError **error)
{
  g_autoptr (GString) list = g_string_new (NULL);
  guint64 number = 0;

  for (guint i = 0; i < sheets->len; i++)
    {
      if (g_ascii_strcasecmp (tow_grid_get_name (sheets->pdata[i]) ?: "", wanted) == 0)
        return sheets->pdata[i];
      g_string_append_printf (list, "%s%s", i > 0 ? ", " : "",
                              tow_grid_get_name (sheets->pdata[i]) ?: "");
    }
  if (g_ascii_string_to_unsigned (wanted, 10, 1, sheets->len, &number, NULL))
    return sheets->pdata[number - 1];
  tow_fail (error, TOW_ERROR_INVALID, _ ("no sheet “%s” among: %s"), wanted, list->str);
  return NULL;
}

/* The larger, the likelier. */
static int
score (const TowGrid *sheet, const TowImportOptions *options)
{
  const TowColumns columns = tow_columns_find (sheet, TOW_SHEET_JOBS, options);
  const TowSheetKind kind = tow_sheet_get_kind (sheet, options);

  if (tow_grid_is_hidden (sheet) || (kind != TOW_SHEET_JOBS && kind != TOW_N_SHEET_KINDS))
    return 0;
  /* What could not be read may have held them. */
  if (tow_grid_get_failure (sheet) != NULL)
    return TOW_MOST_MEANINGS + (kind == TOW_SHEET_JOBS ? 4 : 2);
  if (kind != TOW_SHEET_JOBS)
    return 1 + tow_columns_count (&columns) + (columns.header != TOW_NONE);
  return TOW_MOST_MEANINGS
         + (columns.header + 1 == tow_grid_get_n_rows (sheet) ? 1
            : tow_columns_give_duration (&columns)            ? 4
                                                              : 3);
}

const TowGrid *
tow_sheets_find_jobs (const GPtrArray *sheets, const TowImportOptions *options, GError **error)
{
  const TowGrid *best = sheets->pdata[0];
  int best_score = -1;

  if (options->sheet != NULL && tow_grid_get_name (best) != NULL)
    best = tow_sheets_find (sheets, options->sheet, error);
  else
    for (guint i = 0; i < sheets->len && sheets->len > 1; i++)
      {
        const int own = score (sheets->pdata[i], options);

        best = own > best_score ? sheets->pdata[i] : best;
        best_score = MAX (own, best_score);
      }
  if (best == NULL || tow_grid_get_failure (best) == NULL)
    return best;
  g_propagate_error (error, g_error_copy (tow_grid_get_failure (best)));
  return NULL;
}
