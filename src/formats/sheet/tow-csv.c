#include "config.h"

#include "formats/sheet/tow-csv.h"
#include "formats/tow-text.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

/* Also behind apostrophes, so that text which begins with one survives. */
static gboolean
looks_like_formula (const char *text)
{
  text += strspn (text, "' \t\r\n");
  return *text != '\0' && strchr ("=+-@", *text) != NULL;
}

static gboolean
ends_cell (char c, char separator)
{
  return c == separator || c == '\n' || c == '\r' || c == '\0';
}

/* From behind the opening quote to behind the closing one; NULL if there is none. */
static const char *
read_quoted (const char *at, GString *cell)
{
  for (; *at != '\0'; at++)
    {
      if (*at == '"' && *++at != '"')
        return at;
      if (*at != '\r' || at[1] != '\n')
        g_string_append_c (cell, *at == '\r' ? '\n' : *at);
    }
  return NULL;
}

/* Returns where the cell ends, or NULL for a stray quote. */
static const char *
read_cell (const char *at, char separator, GString *cell)
{
  const char *start = at + strspn (at, " ");
  const char *end = start;

  g_string_truncate (cell, 0);
  if (*start == '"')
    {
      end = read_quoted (start + 1, cell);
      if (end == NULL)
        return NULL;
      end += strspn (end, " ");
      if (ends_cell (*end, separator))
        return end;
      /* As in `"Ace" Miller` the quotes are part of the text, unless they swallowed cells. */
      if (strchr (cell->str, separator) != NULL || strchr (cell->str, '\n') != NULL)
        return NULL;
      g_string_truncate (cell, 0);
    }
  while (!ends_cell (*end, separator))
    end++;
  g_string_append_len (cell, start, end - start);
  return end;
}

/* Takes off what keeps a cell text in a spreadsheet: '=1 and ="007". */
static const char *
unguard (char *text)
{
  gsize length = strlen (text);

  if (*text == '\'' && looks_like_formula (text))
    return text + 1;
  if (length > 2 && g_str_has_prefix (text, "=\"") && strchr (text + 2, '"') == text + length - 1)
    {
      text[length - 1] = '\0';
      return text + 2;
    }
  return text;
}

/* Takes off Markdown's emphasis as well. */
static const char *
unmark (char *text)
{
  const gsize length = strlen (text);
  const gsize n = strspn (text, "*`~");

  for (gsize i = 0; i < n; i++)
    if (2 * n >= length || text[length - 1 - i] != text[i])
      return unguard (text);
  text[length - n] = '\0';
  return unguard (text + n);
}

static const char *
read_row (const char *at, TowGrid *sheet, GString *cell, GError **error)
{
  char separator = tow_grid_get_separator (sheet);

  do
    {
      at = read_cell (at, separator, cell);
      if (at == NULL)
        {
          tow_fail (error, TOW_ERROR_INVALID, _ ("a quote is not closed at the end of its cell"));
          return NULL;
        }
      char *text = tow_text_strip (cell->str);
      tow_grid_append (sheet, separator == '|' ? unmark (text) : unguard (text), TOW_CELL_TEXT);
      if (separator == '|' && g_str_has_prefix (text, "~~"))
        tow_grid_mark_row (sheet, TOW_ROW_STRUCK);
      if (!tow_grid_check_limits (sheet, error))
        return NULL;
    }
  while (*at == separator && at++);
  /* CRLF that was converted twice has two returns. */
  if (strncmp (at, "\r\r\n", 3) == 0)
    at++;
  if (strncmp (at, "\r\n", 2) == 0)
    at++;
  return at + (*at != '\0');
}

TowGrid *
tow_csv_parse (const char *text, char separator, int max_rows, GError **error)
{
  g_autoptr (TowGrid) sheet = tow_grid_new (NULL, separator);
  g_autoptr (GString) cell = g_string_new (NULL);

  for (int number = 1;
       *text != '\0' && !g_str_equal (text, "\x1a") && tow_grid_get_n_rows (sheet) != max_rows;
       number++)
    {
      tow_grid_begin_row (sheet, number);
      text = read_row (text, sheet, cell, max_rows < 0 ? error : NULL);
      if (text == NULL && max_rows >= 0)
        break;
      if (text == NULL)
        {
          g_prefix_error (error, _ ("row %d: "), number);
          return NULL;
        }
    }
  return g_steal_pointer (&sheet);
}

static void
append_cell (GString *out, TowGridCell cell, char decimal_mark)
{
  /* Any separator is quoted: a spreadsheet may split at another one than ours. */
  gboolean quoted = strpbrk (cell.text, ",;\t\"\r\n") != NULL;

  if (quoted)
    g_string_append_c (out, '"');
  if (cell.kind == TOW_CELL_TEXT && looks_like_formula (cell.text))
    g_string_append_c (out, '\'');
  for (const char *c = cell.text; *c != '\0'; c++)
    {
      if (*c == '"')
        g_string_append_c (out, '"');
      g_string_append_c (out, cell.kind == TOW_CELL_NUMBER && *c == '.' ? decimal_mark : *c);
    }
  /* "1.125" could be read as thousands; "1.1250" cannot. */
  if (cell.kind == TOW_CELL_NUMBER && strlen (strchr (cell.text, '.') ?: "") == 4)
    g_string_append_c (out, '0');
  if (quoted)
    g_string_append_c (out, '"');
}

char *
tow_csv_format (const TowGrid *sheet, char separator, char decimal_mark)
{
  GString *out = g_string_new (NULL);

  for (int row = 0; row < tow_grid_get_n_rows (sheet); row++)
    {
      for (int column = 0; column < tow_grid_get_n_columns (sheet); column++)
        {
          if (column > 0)
            g_string_append_c (out, separator);
          append_cell (out, tow_grid_get (sheet, row, column), decimal_mark);
        }
      g_string_append_c (out, '\n');
    }
  return g_string_free (out, FALSE);
}
