#include "config.h"

#include "formats/import/times/tow-times.h"
#include "formats/import/tow-import-sheets.h"
#include "formats/import/values/tow-values.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-zone.h"
#include <glib/gi18n.h>

static TowReading *
read_sheet (TowImporter *importer, const TowGrid *sheet, const TowColumns *columns)
{
  TowReading *reading = tow_reading_open (importer, sheet, columns);

  tow_reading_read (reading);
  return reading;
}

static void
copy_cell (TowGrid *to, int column, TowGridCell cell)
{
  tow_grid_put (to, column, cell.text, cell.kind);
}

/* A setting in each row, as one row under their names. */
static TowGrid *
dup_turned (const TowGrid *sheet)
{
  TowGrid *turned = tow_grid_new (tow_grid_get_name (sheet), '\0');
  g_auto (TowTitle) corner = tow_title_parse (tow_grid_get (sheet, 0, 0).text);
  const int first =
      g_strv_contains ((const char *[]){ "setting", "settings", "key", NULL }, corner.key);

  for (int side = 0; side < 2; side++)
    {
      tow_grid_begin_row (turned, 0);
      for (int row = first; row < MIN (tow_grid_get_n_rows (sheet), TOW_MAX_COLUMNS); row++)
        copy_cell (turned, row - first,
                   tow_grid_get (sheet, row, tow_grid_get_cell_column (sheet, row, 0) + side));
    }
  return turned;
}

TowReading *
tow_import_start_settings (TowImporter *self)
{
  const TowGrid *sheet = self->layout->of[TOW_SHEET_SETTINGS].grid;

  if (sheet == NULL)
    return NULL;
  g_autoptr (TowGrid) turned = dup_turned (sheet);
  const TowColumns columns = tow_columns_match (turned, TOW_SHEET_SETTINGS, TOW_NONE, 0, NULL);

  if (tow_grid_get_n_rows (turned) == 0)
    return NULL;

  TowReading *reading = read_sheet (self, turned, &columns);
  const TowSettingsLine *row = tow_reading_get_record (reading, 0);
  g_autoptr (GError) error = NULL;
  g_autoptr (GTimeZone) zone = row->zone != NULL ? tow_zone_parse (row->zone, &error) : NULL;
  TowOrigin origin = { TOW_ORIGIN_NONE };

  self->problem->name = row->name;
  self->problem->zone = row->zone;
  self->problem->settings = row->settings;
  self->problem->default_setup = row->default_setup;
  self->problem->draft = row->draft;
  if (row->settings.delays.late > 1)
    {
      const int late = tow_schema_find (reading->schema, "delays.late");

      tow_reading_fail_cell (reading, 0, reading->columns.of[late], TOW_CHOICE_NONE,
                             _ ("must be a share from 0 to 1, got %s"));
    }
  if (row->zone != NULL && zone == NULL)
    tow_reading_note (reading, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE, "%s", error->message);
  g_clear_error (&error);
  if (row->origin != NULL && !tow_origin_from_typed (row->origin, &origin, &error))
    tow_reading_fail (reading, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE, "%s", error->message);
  else if (row->origin != NULL)
    tow_importer_set_origin (self, origin);
  return reading;
}

void
tow_import_finish_settings (TowReading *reading)
{
  const TowSettingsLine *row = tow_reading_get_record (reading, 0);

  tow_reading_read_times (reading);
  reading->importer->problem->now = row->now != TOW_NEVER ? row->now : 0;
}

/* Whether the record has an id that is not in `ids`, and there is room for it; else a fault. */
static gboolean
claim_id (TowReading *reading, int record, GHashTable *ids, int most, const char *too_many)
{
  const TowName id = tow_reading_get_value (reading, record, 0).name;
  const int n = (int) g_hash_table_size (ids);

  if (id == NULL)
    tow_reading_fail (reading, record, reading->columns.of[0], TOW_CHOICE_NONE,
                      _ ("must not be empty"));
  else if (g_hash_table_contains (ids, id))
    tow_reading_fail_cell (reading, record, reading->columns.of[0], TOW_CHOICE_NONE,
                           _ ("“%s” is used twice"));
  else if (n == most && !reading->importer->remarks->past_limit)
    tow_reading_fail (reading, record, TOW_NONE, TOW_CHOICE_NONE, too_many, most);
  else if (n < most)
    {
      tow_index_set (ids, id, n);
      return TRUE;
    }
  reading->importer->remarks->past_limit |= n == most;
  return FALSE;
}

void
tow_import_types (TowImporter *self)
{
  g_autoptr (TowReading) reading = tow_reading_open_list (self, TOW_SHEET_TYPES);
  g_autoptr (GHashTable) ids = g_hash_table_new (NULL, NULL);

  if (reading == NULL)
    return;
  tow_reading_read (reading);
  for (int record = 0; record < reading->n; record++)
    if (claim_id (reading, record, ids, TOW_MAX_TYPES, _ ("more than the limit of %d types")))
      {
        const TowType *type = tow_reading_get_record (reading, record);

        g_array_append_vals (self->problem->types, type, 1);
        tow_importer_learn (self, "type", type->id);
        tow_importer_learn (self, "system", type->system);
      }
}

TowReading *
tow_import_start_tankers (TowImporter *self)
{
  TowReading *reading = tow_reading_open_list (self, TOW_SHEET_TANKERS);

  if (reading == NULL)
    return NULL;
  tow_reading_read (reading);
  for (int record = 0; record < reading->n; record++)
    if (claim_id (reading, record, self->tankers, TOW_MAX_TANKERS,
                  _ ("more than the limit of %d tankers")))
      {
        tow_problem_add_tanker (self->problem, tow_reading_get_record (reading, record));
        tow_importer_learn_tanker (self, tow_reading_get_record (reading, record));
      }
  self->has_fleet = reading->n > 0;
  return reading;
}

/* A row for each outage, under the same number. `owners` gets the record of each. */
static TowGrid *
dup_outages (const TowReading *self, int meaning, GArray *owners)
{
  TowGrid *list = tow_grid_new (tow_grid_get_name (self->sheet), '\0');

  copy_cell (list, 0, tow_grid_get (self->sheet, self->columns.header, self->columns.of[meaning]));
  for (int record = 0; record < self->n; record++)
    {
      g_auto (GStrv) parts = g_regex_split_simple (
          "[;\\n]|, (?=[0-9:]+ ?[-–])", tow_reading_get_cell (self, record, meaning).text, 0, 0);

      for (char **part = parts; *part != NULL && owners->len <= TOW_MAX_JOBS; part++)
        {
          /* One without an end: "from 16:00", "16:00–". */
          g_auto (GStrv) bare = g_regex_split_simple ("^ *from |(?:[-–]| to| on(?:wards?)?) *$",
                                                      *part, G_REGEX_CASELESS, 0);
          g_autofree char *text = tow_text_strip (g_strjoinv ("", bare));

          if (text[strspn (text, "-:")] == '\0' || tow_value_is_dash (text))
            continue;
          tow_grid_begin_row (list, tow_reading_get_number (self, record));
          tow_grid_put (list, 0, text, TOW_CELL_TEXT);
          g_array_append_val (owners, record);
        }
    }
  return list;
}

void
tow_reading_check_range (TowReading *self, int record, TowRange range)
{
  const int until = tow_schema_find (self->schema, "until");

  if (range.until <= range.from)
    tow_reading_fail_cell (
        self, record,
        self->columns.of[tow_reading_is_empty (self, record, until) ? until - 1 : until],
        TOW_CHOICE_NONE, _ ("“%s” is not after the start"));
}

void
tow_reading_read_outages (TowReading *self)
{
  const int meaning = tow_schema_find (self->schema, "outages");
  g_autoptr (GArray) owners = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (GArray) ranges = g_array_new (FALSE, FALSE, sizeof (TowRange));
  g_autoptr (TowGrid) list = dup_outages (self, meaning, owners);
  TowColumns columns = tow_columns_none (TOW_SHEET_TANKERS);

  if (owners->len == 0)
    return;
  columns.header = tow_grid_get_n_rows (list) > (int) owners->len ? 0 : TOW_NONE;
  columns.of[TOW_TANKER_FIELD_FROM] = 0;

  g_autoptr (TowReading) reading = tow_reading_open (self->importer, list, &columns);
  tow_reading_read_times (reading);
  for (int i = 0; i < reading->n; i++)
    {
      const TowTanker *outage = tow_reading_get_record (reading, i);
      const int row = g_array_index (reading->rows, int, i) - columns.header - 1;
      const int owner = g_array_index (owners, int, row);

      g_array_append_vals (ranges, &(TowRange){ outage->from, outage->until }, 1);
      tow_reading_check_range (reading, i, (TowRange){ outage->from, outage->until });
      if (i + 1 < reading->n
          && tow_reading_get_number (reading, i + 1) == tow_reading_get_number (reading, i))
        continue;
      tow_tanker_set_outages (tow_reading_get_record (self, owner), (const TowRange *) ranges->data,
                              (int) ranges->len);
      g_array_set_size (ranges, 0);
    }
}

void
tow_import_finish_tankers (TowReading *reading)
{
  TowProblem *problem = reading->importer->problem;

  tow_reading_read_times (reading);
  tow_reading_read_outages (reading);
  for (int record = 0; record < reading->n; record++)
    {
      const TowTanker *tanker = tow_reading_get_record (reading, record);
      const int index = tow_index_get (reading->importer->tankers, tanker->id);

      tow_reading_check_range (reading, record, (TowRange){ tanker->from, tanker->until });
      if (index != TOW_NONE && index < problem->n_tankers)
        problem->tankers[index] = *tanker;
    }
}

/* Names along the top and down the side, as a row for each pair under the same number. */
static TowGrid *
dup_unfolded (const TowGrid *sheet, const TowSchema *schema)
{
  TowGrid *list = tow_grid_new (tow_grid_get_name (sheet), '\0');
  int top = 0;

  /* Skip any title above the matrix: it stands alone, at the left. */
  while (top + 2 < tow_grid_get_n_rows (sheet) && tow_grid_count_cells (sheet, top) == 1
         && tow_grid_get_cell_column (sheet, top, 0) == 0)
    top++;

  g_auto (TowTitle) corner = tow_title_parse (tow_grid_get (sheet, top, 0).text);
  g_autofree char *minutes =
      g_strdup_printf (corner.minutes > 0 ? "minutes (%s)" : "minutes", corner.remark);
  tow_grid_append (list, schema->meanings[0].field.key, TOW_CELL_TEXT);
  tow_grid_append (list, schema->meanings[1].field.key, TOW_CELL_TEXT);
  tow_grid_append (list, minutes, TOW_CELL_TEXT);
  for (int row = top + 1; row < tow_grid_get_n_rows (sheet); row++)
    for (int i = 1; i < tow_grid_count_cells (sheet, row) && tow_grid_check_limits (list, NULL);
         i++)
      {
        const int column = tow_grid_get_cell_column (sheet, row, i);

        if (tow_value_is_dash (tow_grid_get (sheet, row, column).text))
          continue;
        tow_grid_begin_row (list, tow_grid_get_row_number (sheet, row));
        copy_cell (list, 0, tow_grid_get (sheet, row, tow_grid_get_cell_column (sheet, row, 0)));
        copy_cell (list, 1, tow_grid_get (sheet, top, column));
        copy_cell (list, 2, tow_grid_get (sheet, row, column));
      }
  return list;
}

void
tow_import_pairs (TowImporter *self, TowSheetKind kind)
{
  const TowGrid *sheet = self->layout->of[kind].grid;
  TowColumns columns = self->layout->of[kind].columns;

  if (sheet == NULL)
    return;
  g_autoptr (TowGrid) list = tow_columns_count (&columns) == columns.schema->n
                                 ? tow_grid_ref (sheet)
                                 : dup_unfolded (sheet, columns.schema);
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  const gboolean is_transit = kind == TOW_SHEET_TRANSIT;
  const char *names = is_transit ? "track" : "type";

  if (list != sheet)
    columns = tow_columns_match (list, kind, TOW_NONE, 0, NULL);

  g_autoptr (TowReading) reading = read_sheet (self, list, &columns);
  for (int record = 0; record < reading->n; record++)
    {
      const TowPairLine *row = tow_reading_get_record (reading, record);
      const gboolean is_first =
          !is_transit && !self->is_export && row->from != NULL
          && g_regex_match_simple ("^\\(?(as )?first( job)?\\)?$", row->from, G_REGEX_CASELESS, 0);
      const TowName from = is_first ? NULL : tow_importer_respell (self, names, row->from);
      const TowName to = tow_importer_respell (self, names, row->to);

      if (to == NULL || (from == NULL && is_transit) || tow_reading_is_empty (reading, record, 2))
        tow_reading_fail (reading, record,
                          columns.of[to == NULL                   ? 1
                                     : from == NULL && is_transit ? 0
                                                                  : 2],
                          TOW_CHOICE_NONE, _ ("must not be empty"));
      else if (!g_hash_table_add (
                   seen, g_strdup_printf ("%p %p", (const void *) from, (const void *) to)))
        tow_reading_fail (reading, record, TOW_NONE, TOW_CHOICE_NONE,
                          _ ("this pair is given twice"));
      else if (!is_transit)
        g_array_append_vals (self->problem->setups, &(TowSetup){ from, to, row->minutes }, 1);
      else if (g_array_append_vals (self->problem->transit, &(TowTransit){ from, to, row->minutes },
                                    1)
                   ->len
               == TOW_MAX_TRANSITS + 1)
        tow_reading_fail (reading, record, TOW_NONE, TOW_CHOICE_NONE,
                          _ ("more than the limit of %d transits"), TOW_MAX_TRANSITS);
      tow_importer_learn (self, names, from);
      tow_importer_learn (self, names, to);
    }
}
