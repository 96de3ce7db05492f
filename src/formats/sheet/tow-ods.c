/* Reads the parts of an .ods that hold its named styles and its sheets. A number's format is known
 * from the text that its cell shows. */
#include "config.h"

#include "formats/sheet/tow-number-format.h"
#include "formats/sheet/tow-workbook-private.h"
#include "formats/tow-text.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

#define LONGEST_CELL ((gsize) 1024 * 1024)
#define LONGEST_VALUE 64

typedef struct
{
  char type[16];
  char value[LONGEST_VALUE];
  int repeats;
  int n_paragraphs;
  gboolean struck;
  gboolean is_covered; /* by a merged range, whatever it holds */
} Cell;

typedef struct
{
  GPtrArray *sheets;
  GHashTable *marked; /* names of the styles that strike text through, or hide a sheet */
  GString *style;     /* the one that is being defined */
  GString *shown;
  GString *formula;
  GString *text;
  TowGrid *sheet; /* NULL outside a sheet, and once it is abandoned */
  Cell cell;
  gboolean in_spreadsheet;
  int paragraph_depth;
  int skipped_depth; /* within comments, drawings and the like */
  gboolean in_cell;
  int row;
  int row_repeats;
  int column;
  int n_merges;
  int n_described; /* columns */
  double null_day; /* the one that is number 0, as other spreadsheets count */
} Reader;

static gboolean
is_cell (const char *name)
{
  return g_str_equal (name, "table-cell") || g_str_equal (name, "covered-table-cell");
}

static gboolean
is_marked (const Reader *self, const TowElement *element)
{
  return g_hash_table_contains (self->marked, tow_element_get (element, "style-name"));
}

static void
open_style (Reader *self, const char *name, const TowElement *element)
{
  if (g_str_equal (name, "style") || g_str_equal (name, "default-style"))
    g_string_assign (self->style, tow_element_get (element, "name"));
  if (g_str_equal (tow_element_get (element, "text-line-through-style"), "none"))
    g_hash_table_remove (self->marked, self->style->str);
  else if (g_hash_table_size (self->marked) < TOW_MAX_STYLES && self->style->len > 0
           && (g_hash_table_contains (self->marked, tow_element_get (element, "parent-style-name"))
               || (g_str_equal (name, "table-properties")
                   && g_str_equal (tow_element_get (element, "display"), "false"))
               || !g_strv_contains ((const char *[]){ "", "none", NULL },
                                    tow_element_get (element, "text-line-through-style"))))
    g_hash_table_add (self->marked, g_strdup (self->style->str));
}

static void
open_cell (Reader *self, const char *name, const TowElement *element)
{
  static const char *const values[] = { "value", "time-value", "date-value", "boolean-value" };
  const int span = tow_element_get_count (element, "number-rows-spanned", 1);

  self->in_cell = TRUE;
  self->cell = (Cell){ .repeats = tow_element_get_count (element, "number-columns-repeated", 1),
                       .struck = is_marked (self, element),
                       .is_covered = *name == 'c' };
  g_string_assign (self->text, tow_element_get (element, "string-value"));
  g_strlcpy (self->cell.type, tow_element_get (element, "value-type"), sizeof self->cell.type);
  for (gsize i = 0; i < G_N_ELEMENTS (values) && *self->cell.value == '\0'; i++)
    g_strlcpy (self->cell.value, tow_element_get (element, values[i]), sizeof self->cell.value);
  g_string_assign (self->formula, tow_element_get (element, "formula"));
  g_string_truncate (self->shown, 0);
  if (span > 1 && ++self->n_merges < TOW_LAST_ROW)
    tow_grid_merge (self->sheet, self->column, self->row, self->row + MIN (span, TOW_LAST_ROW) - 1);
}

static void
open_text (Reader *self, const char *name, const TowElement *element)
{
  if (self->paragraph_depth > 0)
    g_string_append (self->shown, tow_element_get_text_before (element));
  if (self->paragraph_depth == 0 ? !g_str_equal (name, "p") : g_str_equal (name, "annotation"))
    {
      self->skipped_depth = 1;
      return;
    }
  if ((self->paragraph_depth++ == 0 && self->cell.n_paragraphs++ > 0)
      || g_str_equal (name, "line-break"))
    g_string_append_c (self->shown, '\n');
  else if (g_str_equal (name, "tab"))
    g_string_append_c (self->shown, '\t');
  else if (g_str_equal (name, "s"))
    for (int n = tow_element_get_count (element, "c", 1); n > 0 && self->shown->len <= LONGEST_CELL;
         n--)
      g_string_append_c (self->shown, ' ');
  self->cell.struck |= is_marked (self, element);
}

static gboolean
is_hidden (const TowElement *element)
{
  return !g_strv_contains ((const char *[]){ "", "visible", NULL },
                           tow_element_get (element, "visibility"));
}

static void
open_column (Reader *self, const TowElement *element)
{
  const int first = self->n_described;

  self->n_described =
      MIN (first + tow_element_get_count (element, "number-columns-repeated", 1), TOW_MAX_COLUMNS);
  if (is_hidden (element))
    tow_grid_hide_columns (self->sheet, first, self->n_described - 1);
}

/* "2027-03-04" or "2027-03-04T06:30:00" as a spreadsheet's days, in UTC where it has an offset;
 * negative for anything else. */
static double
read_date (const char *text)
{
  g_autofree char *whole = g_strconcat (text, strchr (text, 'T') != NULL ? "" : "T00:00:00", NULL);
  g_autoptr (GTimeZone) utc = g_time_zone_new_utc ();
  g_autoptr (GDateTime) moment = g_date_time_new_from_iso8601 (whole, utc);
  g_autoptr (GDateTime) epoch = g_date_time_new_utc (1899, 12, 30, 0, 0, 0);

  return moment != NULL ? (double) g_date_time_difference (moment, epoch) / G_TIME_SPAN_DAY : -1;
}

static void
on_open (gpointer data, const char *name, const TowElement *element, GError **error)
{
  Reader *self = data;

  if (self->skipped_depth > 0)
    self->skipped_depth++;
  else if (self->in_cell)
    open_text (self, name, element);
  else if (!self->in_spreadsheet)
    {
      self->in_spreadsheet = g_str_equal (name, "spreadsheet");
      open_style (self, name, element);
    }
  else if (g_str_equal (name, "shapes") || g_str_equal (name, "tracked-changes")
           || g_str_equal (name, "dde-links"))
    self->skipped_depth = 1;
  else if (g_str_equal (name, "table") && self->sheets->len == TOW_MAX_SHEETS)
    tow_fail (error, TOW_ERROR_LIMIT, _ ("more than the limit of %d sheets"), TOW_MAX_SHEETS);
  else if (g_str_equal (name, "table"))
    {
      const gboolean hidden = is_marked (self, element);

      self->sheet = tow_grid_add_sheet (self->sheets, tow_element_get (element, "name"), hidden);
      self->row = 1;
      self->row_repeats = self->n_described = 0;
    }
  else if (g_str_equal (name, "null-date"))
    self->null_day = MAX (read_date (tow_element_get (element, "date-value")), 0);
  else if (self->sheet != NULL && g_str_equal (name, "table-column"))
    open_column (self, element);
  else if (self->sheet != NULL && g_str_equal (name, "table-row"))
    {
      self->row = MIN (self->row + self->row_repeats, TOW_LAST_ROW);
      self->row_repeats = MAX (tow_element_get_count (element, "number-rows-repeated", 1), 1);
      self->column = 0;
      tow_grid_begin_row (self->sheet, self->row);
      if (is_hidden (element))
        tow_grid_mark_row (self->sheet, TOW_ROW_HIDDEN);
    }
  else if (self->sheet != NULL && self->row_repeats > 0 && is_cell (name))
    open_cell (self, name, element);
}

/* "PT06H30M00S" in days; negative for anything else. */
static double
read_time (const char *text)
{
  static const char units[] = "DHMS";
  static const double per_day[] = { 1, 24, 24 * 60, 24 * 60 * 60 };
  double days = 0;

  if (*text++ != 'P')
    return -1;
  while (*(text += *text == 'T') != '\0')
    {
      char *end = NULL;
      const double amount = g_ascii_strtod (text, &end);

      if (!g_ascii_isdigit (*text) || *end == '\0' || strchr (units, *end) == NULL)
        return -1;
      days += amount / per_day[strchr (units, *end) - units];
      text = end + 1;
    }
  return days;
}

static TowCellKind
format_time (Reader *self, gboolean is_date)
{
  const char *value = self->cell.value;
  double days = is_date ? read_date (value) : read_time (value);
  TowNumberFormat format = tow_number_format_guess (self->shown->str, days, TRUE);

  if (is_date)
    format.shown = TOW_SHOWN_DATE;
  if (is_date && strpbrk (strchr (value, 'T') ?: "", "Z+-") != NULL)
    format.suffix = " z";
  /* A date that shows only its time is kept as the time since the day that is number 0. */
  if (format.shown == TOW_SHOWN_TIME && days >= TOW_FIRST_SERIAL_DAY)
    days += self->null_day;
  return tow_number_format_apply (format, days, FALSE, self->text);
}

static TowCellKind
format_cell (Reader *self)
{
  const Cell *cell = &self->cell;
  const char *shown = self->shown->str;
  const gboolean is_date = g_str_equal (cell->type, "date");
  double number = 0;

  if (cell->n_paragraphs == 0)
    shown = g_string_assign (self->shown, self->text->str)->str;
  g_string_truncate (self->text, 0);
  if (cell->is_covered)
    return TOW_CELL_TEXT;
  if (self->formula->len > 0
      && (g_str_has_prefix (shown, "Err:") || (*shown == '#' && shown[1] != '#')
          || (*cell->type == '\0' && cell->n_paragraphs == 0)))
    {
      g_string_assign (self->text, *shown != '\0' ? shown : strchr (self->formula->str, '=') ?: "=");
      return TOW_CELL_BROKEN;
    }
  if (is_date || g_str_equal (cell->type, "time"))
    return format_time (self, is_date);
  if (g_str_equal (cell->type, "boolean"))
    shown = *cell->value == 't' ? "TRUE" : "FALSE";
  else if (!g_str_equal (cell->type, "string") && tow_text_to_number (cell->value, &number))
    return tow_number_format_apply (tow_number_format_guess (shown, number, FALSE), number, FALSE,
                                    self->text);
  g_string_assign (self->text, shown);
  return TOW_CELL_TEXT;
}

static void
close_cell (Reader *self)
{
  const TowCellKind kind = format_cell (self);
  const char *text = tow_text_strip (self->text->str);

  self->in_cell = FALSE;
  if (*text != '\0')
    {
      tow_grid_put_cell (self->sheet, self->column,
                         (TowGridCell){ text, kind,
                                        kind == TOW_CELL_NUMBER ? tow_number_format_count_decimals (
                                            self->shown->str, text)
                                                                : 0 });
      tow_grid_repeat_cell (self->sheet, self->cell.repeats - 1);
      tow_grid_mark_row (self->sheet, self->cell.struck ? TOW_ROW_STRUCK : 0);
    }
  self->column = MIN (self->column + MAX (self->cell.repeats, 1), TOW_MAX_COLUMNS);
}

static void
on_close (gpointer data, const char *name, const char *text, GError **error)
{
  Reader *self = data;
  g_autoptr (GError) failure = NULL;

  if (self->skipped_depth > 0)
    self->skipped_depth--;
  else if (self->paragraph_depth > 0)
    {
      self->paragraph_depth--;
      if (g_string_append (self->shown, text)->len > LONGEST_CELL)
        tow_fail (error, TOW_ERROR_LIMIT, _ ("longer than the limit of %d bytes"),
                  (int) LONGEST_CELL);
    }
  else if (self->in_cell)
    close_cell (self);
  else if (self->sheet != NULL && g_str_equal (name, "table-row"))
    tow_grid_repeat_row (self->sheet, self->row_repeats - 1);
  else if (g_str_equal (name, "table"))
    self->sheet = NULL;
  if (self->sheet != NULL && !self->in_cell && !tow_grid_check_limits (self->sheet, &failure))
    tow_grid_abandon (g_steal_pointer (&self->sheet), failure);
}

gboolean
tow_ods_read (TowPackage *package, GPtrArray *sheets, GError **error)
{
  g_autoptr (GHashTable) marked = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GString) style = g_string_new (NULL);
  g_autoptr (GString) shown = g_string_new (NULL);
  g_autoptr (GString) formula = g_string_new (NULL);
  g_autoptr (GString) text = g_string_new (NULL);
  Reader self = { sheets, marked, style, shown, formula, text };

  if (tow_package_has (package, "styles.xml")
      && !tow_package_read (package, "styles.xml", &(TowXmlReader){ on_open, on_close }, &self,
                            error))
    return FALSE;
  return tow_package_read (package, "content.xml", &(TowXmlReader){ on_open, on_close }, &self,
                           error);
}
