/* Reads the parts of an .xlsx: its relationships, list of sheets, styles, strings and cells. */
#include "config.h"

#include "formats/sheet/tow-number-format.h"
#include "formats/sheet/tow-workbook-private.h"
#include "formats/tow-text.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

#define MAX_RELATIONSHIPS 10000

typedef struct
{
  char *name;
  char *part;
  gboolean hidden;
} Entry;

typedef struct
{
  TowNumberFormat format;
  gboolean struck;
} Style;

typedef struct
{
  guint32 offset;
  gboolean struck;
} Shared;

typedef struct
{
  TowPackage *package;
  GArray *entries;
  gboolean from_1904;
  gboolean uncalculated; /* its writer left the formulas to the first program that opens it */
  GHashTable *targets;   /* a relationship's id, and "/" with the end of its type, to its part */
  char *folder;          /* of the part whose relationships are being read */
  GHashTable *codes;     /* a number format's id to its TowNumberFormat */
  GArray *fonts;         /* gboolean: whether it is struck through */
  GArray *styles;
  GString *strings; /* the shared ones, each with its NUL */
  GArray *shared;
  gboolean in_fonts;
  gboolean in_styles;
  gboolean in_phonetics;
} Workbook;

typedef struct
{
  Workbook *workbook;
  TowGrid *sheet;
  GString *value;
  GString *text;
  GString *formula;
  GArray *ranges; /* int: the four arguments of tow_grid_cover() for each merged one */
  int row;
  int column;
  int n_merges;
  guint style;
  char type[4];
  gboolean has_value;
  gboolean struck;
} Cells;

/* -1 for anything but a whole number that is not negative. */
static int
parse_count (const char *text)
{
  gsize length = strspn (text, "0123456789");

  return length > 0 && length < 10 && text[length] == '\0' ? (int) g_ascii_strtoll (text, NULL, 10)
                                                           : -1;
}

static gboolean
is_true (const char *text)
{
  return *text == '1' || *text == 't';
}

static gboolean
is_strike (const char *name, const TowElement *element)
{
  return g_str_equal (name, "strike") && strspn (tow_element_get (element, "val"), "0f") == 0;
}

/* The UTF-16 unit that is spelt as in _x000D_, or -1. */
static int
read_escape (const char *c)
{
  return c[0] == '_' && c[1] == 'x' && strspn (c + 2, "0123456789abcdefABCDEF") == 4 && c[6] == '_'
             ? (int) g_ascii_strtoull (c + 2, NULL, 16)
             : -1;
}

/* Workbooks escape the characters that XML cannot hold. */
static void
append_unescaped (GString *out, const char *text)
{
  for (const char *c = text; *c != '\0'; c++)
    {
      int character = read_escape (c);

      if (character < 0)
        {
          g_string_append_c (out, *c);
          continue;
        }
      c += 6;
      if (character >> 10 == 0xd800 >> 10 && read_escape (c + 1) >> 10 == 0xdc00 >> 10)
        {
          character = 0x10000 + ((character & 0x3ff) << 10) + (read_escape (c + 1) & 0x3ff);
          c += 7;
        }
      if (character != '\r' || c[1] != '\n')
        g_string_append_unichar (out, character != 0 && g_unichar_validate (character) ? character
                                                                                       : 0xfffd);
    }
}

static void
open_relationship (gpointer data, const char *name, const TowElement *element, GError **error)
{
  Workbook *self = data;
  g_autofree char *part = NULL;
  g_autofree char *type = NULL;

  if (!g_str_equal (name, "Relationship")
      || g_str_equal (tow_element_get (element, "TargetMode"), "External")
      || g_hash_table_size (self->targets) > MAX_RELATIONSHIPS)
    return;
  part = g_canonicalize_filename (tow_element_get (element, "Target"), self->folder);
  type = g_strdup (strrchr (tow_element_get (element, "Type"), '/') ?: "");
  if (!g_str_equal (type, "/chartsheet"))
    g_hash_table_insert (self->targets, g_strdup (tow_element_get (element, "Id")),
                         g_strdup (part));
  g_hash_table_insert (self->targets, g_steal_pointer (&type), g_steal_pointer (&part));
}

/* `part` is "/" for those of the package itself. */
static gboolean
read_relationships (Workbook *self, const char *part, GError **error)
{
  static const TowXmlReader reader = { open_relationship };
  g_autofree char *name = g_strconcat (strrchr (part, '/') + 1, ".rels", NULL);
  g_autofree char *path = NULL;

  g_free (self->folder);
  self->folder = g_path_get_dirname (part);
  path = g_build_filename (self->folder, "_rels", name, NULL);
  g_hash_table_remove_all (self->targets);
  return tow_package_read (self->package, path, &reader, self, error);
}

static void
open_entry (gpointer data, const char *name, const TowElement *element, GError **error)
{
  Workbook *self = data;
  const char *part = g_str_equal (name, "sheet")
                         ? g_hash_table_lookup (self->targets, tow_element_get (element, "id"))
                         : NULL;

  if (g_str_equal (name, "workbookPr"))
    self->from_1904 |= is_true (tow_element_get (element, "date1904"));
  else if (g_str_equal (name, "calcPr"))
    self->uncalculated = is_true (tow_element_get (element, "fullCalcOnLoad"));
  else if (part != NULL && self->entries->len == TOW_MAX_SHEETS)
    tow_fail (error, TOW_ERROR_LIMIT, _ ("more than the limit of %d sheets"), TOW_MAX_SHEETS);
  else if (part != NULL)
    {
      Entry entry = { .name = g_strdup (tow_element_get (element, "name")),
                      .part = g_strdup (part) };

      entry.hidden = strstr (tow_element_get (element, "state"), "idden") != NULL;
      g_array_append_val (self->entries, entry);
    }
}

static void
open_style (gpointer data, const char *name, const TowElement *element, GError **error)
{
  Workbook *self = data;
  int id = tow_element_get_count (element, "numFmtId", -1);
  const TowNumberFormat *known = g_hash_table_lookup (self->codes, GINT_TO_POINTER (id));
  TowNumberFormat format = known != NULL ? *known : tow_number_format_builtin (id);

  self->in_fonts |= g_str_equal (name, "fonts");
  self->in_styles |= g_str_equal (name, "cellXfs");
  if (g_str_equal (name, "numFmt") && known == NULL
      && g_hash_table_size (self->codes) < TOW_MAX_STYLES)
    {
      format = tow_number_format_parse (tow_element_get (element, "formatCode"));
      g_hash_table_insert (self->codes, GINT_TO_POINTER (id), g_memdup2 (&format, sizeof format));
    }
  else if (self->in_styles && g_str_equal (name, "xf") && self->styles->len < TOW_MAX_STYLES)
    {
      const guint font = (guint) tow_element_get_count (element, "fontId", 0);
      const Style style = { format, font < self->fonts->len
                                        && g_array_index (self->fonts, gboolean, font) };

      g_array_append_val (self->styles, style);
    }
  else if (self->in_fonts && g_str_equal (name, "font") && self->fonts->len < TOW_MAX_STYLES)
    g_array_set_size (self->fonts, self->fonts->len + 1);
  else if (self->in_fonts && self->fonts->len > 0 && is_strike (name, element))
    g_array_index (self->fonts, gboolean, self->fonts->len - 1) = TRUE;
}

static void
close_style (gpointer data, const char *name, const char *text, GError **error)
{
  ((Workbook *) data)->in_fonts &= !g_str_equal (name, "fonts");
  ((Workbook *) data)->in_styles &= !g_str_equal (name, "cellXfs");
}

static void
open_string (gpointer data, const char *name, const TowElement *element, GError **error)
{
  Workbook *self = data;
  const Shared shared = { (guint32) self->strings->len };

  if (g_str_equal (name, "si"))
    g_array_append_val (self->shared, shared);
  else if (self->shared->len > 0 && is_strike (name, element))
    g_array_index (self->shared, Shared, self->shared->len - 1).struck = TRUE;
  self->in_phonetics |= g_str_equal (name, "rPh");
}

static void
close_string (gpointer data, const char *name, const char *text, GError **error)
{
  Workbook *self = data;

  if (g_str_equal (name, "t") && !self->in_phonetics)
    append_unescaped (self->strings, text);
  else if (g_str_equal (name, "si"))
    g_string_append_c (self->strings, '\0');
  self->in_phonetics &= !g_str_equal (name, "rPh");
}

static gboolean
read_optional (Workbook *self, const char *type, TowXmlReader reader, GError **error)
{
  const char *part = g_hash_table_lookup (self->targets, type);

  return part == NULL || !tow_package_has (self->package, part)
         || tow_package_read (self->package, part, &reader, self, error);
}

static gboolean
read_parts (Workbook *self, GError **error)
{
  g_autofree char *part = NULL;

  if (tow_package_has (self->package, "_rels/.rels") && !read_relationships (self, "/", error))
    return FALSE;
  part = g_strdup (g_hash_table_lookup (self->targets, "/officeDocument") ?: "/xl/workbook.xml");
  if (!tow_package_has (self->package, part) || !g_str_has_suffix (part, ".xml")
      || g_str_has_prefix (part, "/word/"))
    return tow_fail (error, TOW_ERROR_INVALID,
                     _ ("this kind of file cannot be read; save it as .xlsx or .csv"));
  return read_relationships (self, part, error)
         && tow_package_read (self->package, part, &(TowXmlReader){ open_entry }, self, error)
         && read_optional (self, "/styles", (TowXmlReader){ open_style, close_style }, error)
         && read_optional (self, "/sharedStrings", (TowXmlReader){ open_string, close_string },
                           error);
}

static void
clear_entry (gpointer data)
{
  Entry *entry = data;

  g_free (entry->name);
  g_free (entry->part);
}

/* The column of a reference such as "B12", or -1; `rest` gets what follows the letters. */
static int
parse_letters (const char *reference, const char **rest)
{
  int column = 0;

  for (; g_ascii_isalpha (*reference) && column <= TOW_MAX_COLUMNS; reference++)
    column = column * 26 + g_ascii_toupper (*reference) - 'A' + 1;
  *rest = reference;
  return column - 1;
}

static void
read_merge (Cells *self, const char *range)
{
  g_auto (GStrv) corners = g_strsplit (range, ":", 2);
  const char *first;
  const char *last;
  int column;

  if (g_strv_length (corners) != 2 || ++self->n_merges > TOW_LAST_ROW)
    return;
  column = parse_letters (corners[0], &first);

  const int right = parse_letters (corners[1], &last);
  if (parse_count (first) > 0)
    g_array_append_vals (self->ranges,
                         (int[]){ parse_count (first), parse_count (last), column, right }, 4);
  if (parse_count (first) > 0 && parse_count (last) > parse_count (first))
    tow_grid_merge (self->sheet, column, parse_count (first), parse_count (last));
}

static void
fail_cell (const Cells *self, GError **error)
{
  g_autoptr (GString) place = g_string_new (NULL);

  tow_grid_append_letters (place, MAX (self->column, 0));
  g_string_append_printf (place, "%d", self->row);
  tow_fail (error, TOW_ERROR_INVALID, _ ("the workbook is damaged: %s"), place->str);
}

static void
open_cell (gpointer data, const char *name, const TowElement *element, GError **error)
{
  Cells *self = data;
  const char *rest;

  if (g_str_equal (name, "c"))
    {
      int column = parse_letters (tow_element_get (element, "r"), &rest);

      if ((column >= 0 && column <= self->column) || self->row == 0)
        fail_cell (self, error);
      self->column = column >= 0 ? column : self->column + 1;
      self->style = (guint) MAX (tow_element_get_count (element, "s", -1), 0);
      g_strlcpy (self->type, tow_element_get (element, "t"), sizeof self->type);
      g_string_truncate (self->value, 0);
      g_string_truncate (self->formula, 0);
      self->has_value = self->struck = FALSE;
    }
  else if (g_str_equal (name, "row"))
    {
      int row = tow_element_get_count (element, "r", -1);

      if ((row >= 0 && row <= self->row) || row > TOW_LAST_ROW)
        fail_cell (self, error);
      self->row = row >= 0 ? row : self->row + 1;
      self->column = -1;
      tow_grid_begin_row (self->sheet, self->row);
      if (is_true (tow_element_get (element, "hidden")))
        tow_grid_mark_row (self->sheet, TOW_ROW_HIDDEN);
    }
  else if (is_strike (name, element))
    self->struck = TRUE;
  else if (g_str_equal (name, "col") && is_true (tow_element_get (element, "hidden")))
    tow_grid_hide_columns (self->sheet, tow_element_get_count (element, "min", 0) - 1,
                           tow_element_get_count (element, "max", 0) - 1);
  else if (g_str_equal (name, "mergeCell"))
    read_merge (self, tow_element_get (element, "ref"));
  self->workbook->in_phonetics |= g_str_equal (name, "rPh");
}

static TowCellKind
format_cell (Cells *self, GError **error)
{
  const Workbook *workbook = self->workbook;
  const char *value = self->value->str;
  const Style style = self->style < workbook->styles->len
                          ? g_array_index (workbook->styles, Style, self->style)
                          : (Style){ 0 };
  double number;

  self->struck |= style.struck;
  /* Such a writer saves 0 for every formula. */
  if (!self->has_value || (*value == '\0' && !g_str_equal (self->type, "str"))
      || (workbook->uncalculated && self->formula->len > 0 && g_str_equal (value, "0")))
    {
      g_string_assign (self->text, self->formula->str);
      return TOW_CELL_BROKEN;
    }
  if (g_str_equal (self->type, "s") && (guint) parse_count (value) >= workbook->shared->len)
    fail_cell (self, error);
  else if (g_str_equal (self->type, "s"))
    {
      const Shared shared = g_array_index (workbook->shared, Shared, parse_count (value));

      value = workbook->strings->str + shared.offset;
      self->struck |= shared.struck;
    }
  else if (*self->type == 'b')
    value = *value == '0' ? "FALSE" : "TRUE";
  else if ((*self->type == '\0' || *self->type == 'n') && tow_text_to_number (value, &number))
    return tow_number_format_apply (style.format, number, workbook->from_1904,
                                    g_string_truncate (self->text, 0));
  g_string_assign (self->text, value);
  return *self->type == 'e' ? TOW_CELL_BROKEN : TOW_CELL_TEXT;
}

static void
close_cell (gpointer data, const char *name, const char *text, GError **error)
{
  Cells *self = data;

  if (g_str_equal (name, "v") || (g_str_equal (name, "t") && !self->workbook->in_phonetics))
    {
      append_unescaped (self->value, text);
      self->has_value = TRUE;
    }
  else if (g_str_equal (name, "f"))
    g_string_printf (self->formula, "=%s", text);
  else if (g_str_equal (name, "c"))
    {
      TowCellKind kind = format_cell (self, error);

      const GArray *styles = self->workbook->styles;

      tow_grid_put_cell (
          self->sheet, MAX (self->column, 0),
          (TowGridCell){ tow_text_strip (self->text->str), kind,
                         kind == TOW_CELL_NUMBER && self->style < styles->len
                             ? g_array_index (styles, Style, self->style).format.decimals
                             : 0 });
      if (self->struck && *self->text->str != '\0')
        tow_grid_mark_row (self->sheet, TOW_ROW_STRUCK);
      if (*error == NULL)
        tow_grid_check_limits (self->sheet, error);
    }
  self->workbook->in_phonetics &= !g_str_equal (name, "rPh");
}

static void
read_sheet (Workbook *self, const Entry *entry, GPtrArray *sheets)
{
  g_autoptr (GString) value = g_string_new (NULL);
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GString) formula = g_string_new (NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) ranges = g_array_new (FALSE, FALSE, sizeof (int));
  Cells cells = { self,    tow_grid_add_sheet (sheets, entry->name, entry->hidden),
                  value,   text,
                  formula, ranges };
  const gboolean read = tow_package_read (self->package, entry->part,
                                          &(TowXmlReader){ open_cell, close_cell }, &cells, &error);

  for (guint i = 0; read && i < ranges->len; i += 4)
    {
      const int *range = &g_array_index (ranges, int, i);

      tow_grid_cover (cells.sheet, range[0], range[1], range[2], range[3]);
    }
  tow_grid_tidy (cells.sheet);
  if (!read || !tow_grid_check_limits (cells.sheet, &error))
    tow_grid_abandon (cells.sheet, error);
}

gboolean
tow_xlsx_read (TowPackage *package, GPtrArray *sheets, GError **error)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  g_autoptr (GHashTable) targets = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GHashTable) codes = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GArray) fonts = g_array_new (FALSE, TRUE, sizeof (gboolean));
  g_autoptr (GArray) styles = g_array_new (FALSE, FALSE, sizeof (Style));
  g_autoptr (GString) strings = g_string_new (NULL);
  g_autoptr (GArray) shared = g_array_new (FALSE, FALSE, sizeof (Shared));
  Workbook self = { package,        entries,          .targets = targets, .codes = codes,
                    .fonts = fonts, .styles = styles, .strings = strings, .shared = shared };

  g_array_set_clear_func (entries, clear_entry);

  const gboolean read = read_parts (&self, error);
  for (guint i = 0; read && i < entries->len; i++)
    read_sheet (&self, &g_array_index (entries, Entry, i), sheets);
  g_free (self.folder);
  return read;
}
