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
  /* Skip spaces, and the byte-order marks and NUL bytes of any encoding. */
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
      TowColumns columns = tow_columns_find (sheet, TOW_SHEET_JOBS, options);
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

static gboolean
is_fence (const char *line)
{
  line += strspn (line, " ");
  return g_str_has_prefix (line, "```") || g_str_has_prefix (line, "~~~");
}

/* The lines between the first two fences, in their places; NULL if there are none. */
static char *
dup_fenced (const char *text)
{
  g_autoptr (GString) kept = g_string_new (NULL);
  int n_fences = 0;

  if (strstr (text, "```") == NULL && strstr (text, "~~~") == NULL)
    return NULL;
  for (const char *line = text; *line != '\0' && n_fences < 2;)
    {
      const gsize length = strcspn (line, "\n");

      n_fences += is_fence (line);
      if (n_fences == 1 && !is_fence (line))
        g_string_append_len (kept, line, (gssize) length);
      g_string_append_c (kept, '\n');
      line += length + (line[length] != '\0');
    }
  return n_fences == 2 ? g_string_free (g_steal_pointer (&kept), FALSE) : NULL;
}

static int
count_known (const TowGrid *sheet, const TowImportOptions *options)
{
  const TowColumns columns = tow_columns_find (sheet, TOW_SHEET_JOBS, options);

  return tow_columns_count (&columns);
}

GPtrArray *
tow_spreadsheet_read_text (const char *text, char separator, const TowImportOptions *options,
                           GError **error)
{
  g_autofree char *fenced = dup_fenced (text);
  g_autoptr (TowGrid) inner =
      fenced != NULL ? tow_csv_parse (fenced, find_separator (fenced, options), -1, NULL) : NULL;
  TowGrid *sheet =
      inner != NULL && count_known (inner, options) >= 2
          ? g_steal_pointer (&inner)
          : tow_csv_parse (text, separator ?: find_separator (text, options), -1, error);
  GPtrArray *sheets =
      sheet != NULL ? g_ptr_array_new_with_free_func ((GDestroyNotify) tow_grid_unref) : NULL;

  if (sheets != NULL)
    g_ptr_array_add (sheets, sheet);
  return sheets;
}

GPtrArray *
tow_spreadsheet_read (GBytes *bytes, const char *name, const TowImportOptions *options,
                      GPtrArray *notes, GError **error)
{
  g_autofree char *text = NULL;
  GPtrArray *sheets = NULL;

  if (!tow_file_check_size (g_bytes_get_size (bytes), name, error))
    return NULL;
  if (starts_with (bytes, "PK\3\4"))
    sheets = tow_workbook_read (bytes, error);
  else if (starts_with (bytes, "\xd0\xcf\x11\xe0"))
    tow_fail (error, TOW_ERROR_INVALID,
              _ ("an old or password-protected workbook cannot be read; save it as .xlsx or .csv"));
  else if (starts_with (bytes, "<?xml") || starts_with (bytes, "<office:document"))
    tow_fail (
        error, TOW_ERROR_INVALID,
        _ ("a workbook in flat XML, such as .fods, cannot be read; save it as .ods or .xlsx"));
  else
    {
      text = tow_text_decode (bytes, options->encoding, name, notes, error);
      if (text == NULL)
        return NULL;
      sheets = tow_spreadsheet_read_text (text, '\0', options, error);
    }
  if (sheets == NULL)
    g_prefix_error (error, "%s: ", name);
  return sheets;
}

TowImport *
tow_spreadsheet_import (GBytes *bytes, const char *name, const TowImportOptions *options,
                        GPtrArray *notes, GError **error)
{
  g_autoptr (GPtrArray) sheets = tow_spreadsheet_read (bytes, name, options, notes, error);
  TowImport *import = sheets != NULL ? tow_import_new (sheets, options, error) : NULL;

  if (import == NULL && sheets != NULL)
    g_prefix_error (error, "%s: ", name);
  if (import != NULL && !tow_remarks_check (&import->remarks, name, notes, error))
    g_clear_pointer (&import, tow_import_free);
  return import;
}

TowProblem *
tow_spreadsheet_parse (GBytes *bytes, const char *name, const TowImportOptions *options,
                       GPtrArray *notes, GError **error)
{
  g_autoptr (TowImport) import = tow_spreadsheet_import (bytes, name, options, notes, error);

  return import != NULL ? g_steal_pointer (&import->problem) : NULL;
}
