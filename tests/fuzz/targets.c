#include "fuzz/targets.h"

#include "formats/import/tow-spreadsheet.h"
#include "formats/scenario/tow-file.h"
#include "formats/update/tow-update-words.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-value.h"
#include "support/scenarios.h"
#include "support/tables.h"
#include <math.h>

static void
assert_reopens (const TowProblem *problem)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) saved = tow_file_prepare (problem, "saved", &error);
  g_autoptr (TowProblem) again =
      saved != NULL ? tow_file_parse (saved, "saved", NULL, &error) : NULL;
  g_autoptr (GBytes) twice = NULL;

  g_assert_no_error (error);
  twice = scenario_serialize (again);
  g_assert_true (g_bytes_equal (saved, twice));
}

/* There is a problem or a readable error, never both or neither. */
static void
judge (const TowProblem *problem, const GError *error, const GPtrArray *notes)
{
  g_assert_true ((problem == NULL) != (error == NULL));
  for (guint i = 0; i < notes->len; i++)
    g_assert_true (g_utf8_validate (notes->pdata[i], -1, NULL));
  if (problem != NULL)
    assert_reopens (problem);
  else
    g_assert_true (g_utf8_validate (error->message, -1, NULL));
}

static void
run_scenario (GBytes *input)
{
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;
  g_autoptr (TowProblem) problem = tow_file_parse (input, "input", notes, &error);

  judge (problem, error, notes);
}

static void
run_csv (GBytes *input)
{
  gsize choice = g_bytes_get_size (input);
  TowImportOptions options = {
    .tankers = 2,
    .answers = { [TOW_CHOICE_TIMES] = (int) (choice % 4 % 3),
                 [TOW_CHOICE_DATES] = (int) (choice / 4 % 3),
                 [TOW_CHOICE_PRIORITY] = (int) (choice % 5 % 3),
                 [TOW_CHOICE_DOUBTS] = (int) (choice % 7 % 3),
                 [TOW_CHOICE_DAY] = choice % 11 == 0,
                 [TOW_CHOICE_FILL] = (int) (choice % 19 % 3),
                 [TOW_CHOICE_WIDE] = choice % 23 < 8,
                 [TOW_CHOICE_LATE] = (int) (choice % 29 % 4),
                 [TOW_CHOICE_HEADINGS] = (int) (choice % 31 < 6 ? choice % 31 : 0),
                 [TOW_CHOICE_DURATIONS] = (int) (choice % 17 < 6 ? choice % 17 : 0) },
    .keep = choice % 2 == 0,
    .zone = choice % 13 < 3 ? "Europe/Berlin" : NULL
  };
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;
  g_autoptr (TowProblem) problem = tow_spreadsheet_parse (input, "input", &options, notes, &error);

  judge (problem, error, notes);
}

static char *
dup_text (GBytes *input)
{
  return g_utf8_make_valid (g_bytes_get_size (input) > 0 ? g_bytes_get_data (input, NULL) : "",
                            (gssize) g_bytes_get_size (input));
}

/* Changing an archive's bytes only breaks its checksums, so other input is the XML of its parts,
 * between form feeds. */
static void
run_workbook (GBytes *input)
{
  g_autofree char *text = dup_text (input);
  g_autofree char *padded = g_strconcat (text, "\f\f\f\f\f\f", NULL);
  g_auto (GStrv) xml = g_strsplit (padded, "\f", 7);
  g_autoptr (GBytes) bytes =
      g_str_has_prefix (text, "PK")
          ? g_bytes_ref (input)
          : table_pack (&(TableParts){ xml[0], xml[1], xml[2], xml[3], xml[4], xml[5] });

  run_csv (bytes);
}

/* The XML of its sheets. */
static void
run_ods (GBytes *input)
{
  g_autofree char *text = dup_text (input);
  g_autoptr (GBytes) bytes = table_pack_ods (
      "<style name='X'><text-properties text-line-through-style='solid'/></style>", text);

  run_csv (bytes);
}

/* A workbook's sheets between form feeds, each its name on a line and then its rows as CSV. */
static void
run_sheets (GBytes *input)
{
  g_autofree char *text = dup_text (input);
  g_auto (GStrv) parts = g_strsplit (text, "\f", 10);
  g_autoptr (GString) xml = g_string_new (NULL);

  for (char **part = parts; *part != NULL; part++)
    {
      g_autofree char *escaped = g_markup_escape_text (*part, -1);
      const gsize name = strcspn (escaped, "\n");
      g_autoptr (GString) rows = g_string_new (escaped + name + (escaped[name] != '\0'));

      g_string_replace (rows, "\n", "</p></table-cell></table-row><table-row><table-cell><p>", 0);
      g_string_replace (rows, ",", "</p></table-cell><table-cell><p>", 0);
      g_string_append_printf (
          xml,
          "<table name='%.*s'><table-row><table-cell><p>%s</p></table-cell></table-row></table>",
          (int) name, escaped, rows->str);
    }

  g_autoptr (GBytes) bytes = table_pack_ods ("", xml->str);
  run_csv (bytes);
}

static TowRevision
read_revision (const char *text, const TowImportOptions *options)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (TowImport) import = tow_spreadsheet_import (bytes, "input", options, NULL, NULL);

  return import != NULL ? tow_revision_make (import, NULL, bytes) : (TowRevision){ NULL };
}

/* A table, and behind a form feed its revision. */
static void
run_update (GBytes *input)
{
  g_autofree char *text = dup_text (input);
  g_autofree char *padded = g_strconcat (text, "\f", NULL);
  g_auto (GStrv) tables = g_strsplit (padded, "\f", 3);
  g_auto (TowRevision) first =
      read_revision (tables[0], &(TowImportOptions){ .tankers = 1, .keep = TRUE });
  const gsize choice = g_bytes_get_size (input);
  TowImportOptions options = { 0 };

  if (first.sheet == NULL)
    return;
  for (int job = 0; job < first.sheet->n_jobs && choice % 2 == 0; job++)
    first.sheet->slots[job] = (TowSlot){ first.sheet->jobs[job].release, 0 };
  if (first.sheet->n_jobs > 1 && choice % 3 == 0)
    tow_problem_remove_job (first.sheet, 1);
  tow_revision_prepare (&options, first.sheet);

  g_auto (TowRevision) second = read_revision (tables[1], &options);
  g_autoptr (TowUpdate) update =
      second.sheet != NULL ? tow_update_new (first.sheet, &second, NULL) : NULL;
  for (guint i = 0; update != NULL && i < update->items->len; i++)
    {
      TowUpdateItem *item = &g_array_index (update->items, TowUpdateItem, i);

      item->is_taken = (choice + i) % 5 != 0;
      g_free (tow_update_word_item (update, item));
    }

  g_autoptr (TowProblem) updated =
      update != NULL ? tow_update_apply (update, choice % 7 < 3, NULL) : NULL;
  if (updated != NULL)
    assert_reopens (updated);
}

static void
run_times (GBytes *input)
{
  static const TowOrigin origins[] = { { TOW_ORIGIN_NONE }, { TOW_ORIGIN_CLOCK, 6 * TOW_HOUR } };
  g_autofree char *text = dup_text (input);
  g_autofree char *folded = tow_value_fold (text);
  g_autofree char *table = g_strconcat ("duration\tid\trelease\tdue\tdate\n5\ta\t", text, NULL);
  g_autoptr (GBytes) bytes = g_bytes_new (table, strlen (table));
  TowOrigin origin;
  TowTime time;
  double value;

  if (tow_value_read_number (folded, tow_value_find_mark (folded), &value, NULL) == TOW_READ_OK)
    g_assert_true (isfinite (value));
  tow_value_read_minutes (folded, ',', 1, &value);
  tow_parse_duration (text, &time, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (origins); i++)
    if (tow_parse_time (&origins[i], text, 0, &time, NULL))
      g_assert_cmpint (ABS (time), <=, TOW_MAX_MINUTES * TOW_MINUTE);
  if (tow_origin_parse (text, &origin, NULL))
    {
      g_autofree char *spelt = tow_origin_to_string (&origin);

      g_assert_true (tow_origin_parse (spelt, &origin, NULL));
    }
  run_csv (bytes);
}

const FuzzTarget fuzz_targets[] = {
  { "scenario", run_scenario }, { "csv", run_csv },
  { "workbook", run_workbook }, { "ods", run_ods },
  { "sheets", run_sheets },     { "times", run_times },
  { "update", run_update },     { NULL },
};
