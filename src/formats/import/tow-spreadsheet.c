#include "config.h"

#include "formats/import/tow-spreadsheet.h"
#include "formats/sheet/tow-csv.h"
#include "formats/sheet/tow-workbook.h"
#include "formats/tow-disk.h"
#include "formats/tow-text.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

#define SAMPLED_ROWS 50
#define SAMPLED_BYTES 65536

static gboolean
starts_with (GBytes *bytes, const char *magic)
{
  return g_bytes_get_size (bytes) >= strlen (magic)
         && memcmp (g_bytes_get_data (bytes, NULL), magic, strlen (magic)) == 0;
}

gboolean
tow_spreadsheet_detect (GBytes *bytes, const char *name)
{
  g_autofree char *lower = g_ascii_strdown (name, -1);
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  gsize i = 0;

  if (g_str_has_suffix (lower, ".towline") || g_str_has_suffix (lower, ".json"))
    return FALSE;
  /* Past spaces, and the marks and NUL bytes of any encoding. */
  while (i < size && (data[i] <= ' ' || data[i] >= 0xbb))
    i++;
  return i == size || data[i] != '{';
}

/* The one that shows the most known titles, and then the most cells in that row. */
static char
find_separator (const char *text, const TowImportOptions *options)
{
  g_autofree char *head = g_strndup (text, SAMPLED_BYTES);
  const char *end = NULL;
  char best = ',';
  int best_score = 0;

  g_utf8_validate (head, -1, &end);
  head[end - head] = '\0';
  for (const char *separator = ",;\t|"; *separator != '\0'; separator++)
    {
      g_autoptr (TowGrid) sheet = tow_csv_parse (head, *separator, SAMPLED_ROWS, NULL);
      TowColumns columns = tow_columns_find (sheet, options->names);
      int n_cells = columns.header != TOW_NONE ? tow_grid_count_cells (sheet, columns.header) : 0;
      int score = n_cells > 1 ? tow_columns_count (&columns) * (TOW_MAX_COLUMNS + 1) + n_cells : 0;

      if (score > best_score)
        {
          best = *separator;
          best_score = score;
        }
    }
  return best;
}

static TowGrid *
read_workbook (GBytes *bytes, const TowImportOptions *options, GStrv *sheet_names, GError **error)
{
  g_autoptr (TowWorkbook) workbook = tow_workbook_new (bytes, error);
  g_autoptr (TowGrid) best = NULL;
  g_auto (GStrv) names = NULL;
  g_autofree char *list = NULL;
  int best_count = -1;
  int wanted = TOW_NONE;
  int n;

  if (workbook == NULL)
    return NULL;
  n = tow_workbook_get_n_sheets (workbook);
  names = g_new0 (char *, n + 1);
  for (int i = 0; i < n; i++)
    {
      g_autofree char *number = g_strdup_printf ("%d", i + 1);

      names[i] = g_strdup (tow_workbook_get_name (workbook, i));
      if (options->sheet != NULL
          && (g_ascii_strcasecmp (names[i], options->sheet) == 0
              || (wanted == TOW_NONE && g_str_equal (number, options->sheet))))
        wanted = i;
    }
  list = g_strjoinv (", ", names);
  if (sheet_names != NULL)
    *sheet_names = g_steal_pointer (&names);
  if (wanted != TOW_NONE)
    return tow_workbook_read (workbook, wanted, error);
  if (options->sheet != NULL)
    {
      tow_fail (error, TOW_ERROR_INVALID, _ ("no sheet “%s” among: %s"), options->sheet, list);
      return NULL;
    }

  for (int i = 0; i < n; i++)
    if (!tow_workbook_is_hidden (workbook, i))
      {
        g_autoptr (TowGrid) sheet = tow_workbook_read (workbook, i, error);
        TowColumns columns;

        if (sheet == NULL)
          return NULL;
        columns = tow_columns_find (sheet, options->names);
        if (tow_columns_suffice (&columns) && columns.header + 1 < tow_grid_get_n_rows (sheet))
          return g_steal_pointer (&sheet);
        if (tow_columns_count (&columns) + (columns.header != TOW_NONE) > best_count)
          {
            best_count = tow_columns_count (&columns) + (columns.header != TOW_NONE);
            g_clear_pointer (&best, tow_grid_unref);
            best = g_steal_pointer (&sheet);
          }
      }
  return best != NULL ? g_steal_pointer (&best) : tow_grid_new (NULL, '\0');
}

TowGrid *
tow_spreadsheet_read (GBytes *bytes, const char *name, const TowImportOptions *options,
                      GStrv *sheet_names, GPtrArray *notes, GError **error)
{
  g_autofree char *text = NULL;
  TowGrid *sheet = NULL;

  if (!tow_file_check_size (g_bytes_get_size (bytes), name, error))
    return NULL;
  if (starts_with (bytes, "PK\3\4"))
    sheet = read_workbook (bytes, options, sheet_names, error);
  else if (starts_with (bytes, "\xd0\xcf\x11\xe0"))
    tow_fail (error, TOW_ERROR_INVALID,
              _ ("an old or password-protected workbook cannot be read; save it as .xlsx or .csv"));
  else
    {
      text = tow_text_decode (bytes, options->encoding, name, notes, error);
      if (text == NULL)
        return NULL;
      sheet = tow_csv_parse (text, find_separator (text, options), -1, error);
    }
  if (sheet == NULL)
    g_prefix_error (error, "%s: ", name);
  return sheet;
}

TowProblem *
tow_spreadsheet_parse (GBytes *bytes, const char *name, const TowImportOptions *options,
                       GPtrArray *notes, GError **error)
{
  g_auto (GStrv) sheet_names = NULL;
  g_autoptr (TowGrid) sheet =
      tow_spreadsheet_read (bytes, name, options, &sheet_names, notes, error);
  g_autoptr (TowImport) import = NULL;
  TowColumns columns;

  if (sheet == NULL)
    return NULL;
  if (options->sheet == NULL && tow_grid_get_name (sheet) != NULL
      && g_strv_length (sheet_names) > 1)
    tow_notes_add (notes, _ ("%s: the sheet “%s” is read; --sheet chooses another"), name,
                   tow_grid_get_name (sheet));
  columns = tow_columns_find (sheet, options->names);
  import = tow_import_new (sheet, &columns, options);
  if (!tow_import_check (import, name, error))
    return NULL;
  for (guint i = 0; i < import->notes->len; i++)
    tow_notes_add (notes, "%s: %s", name, (const char *) import->notes->pdata[i]);
  return g_steal_pointer (&import->problem);
}
