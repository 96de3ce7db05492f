/* Reads a workbook's parts: its relationships, list of sheets, styles, strings and cells. */
#include "config.h"

#include "formats/sheet/tow-number-format.h"
#include "formats/sheet/tow-package.h"
#include "formats/sheet/tow-workbook.h"
#include "formats/tow-text.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

#define MAX_SHEETS 256
#define MAX_RELATIONSHIPS 10000
#define MAX_FORMATS 100000
#define LAST_ROW 1048576
#define MAX_MERGES LAST_ROW

typedef struct
{
  char *name;
  char *part;
  gboolean hidden;
} Entry;

struct TowWorkbook
{
  TowPackage *package;
  GArray *entries;
  gboolean from_1904;
  GHashTable *targets; /* a relationship's id, and "/" with the end of its type, to its part */
  char *folder;        /* of the part whose relationships are being read */
  GHashTable *codes;   /* a number format's id to its TowNumberFormat */
  GArray *formats;     /* TowNumberFormat, by style */
  GString *strings;    /* the shared ones, each with its NUL */
  GArray *offsets;     /* guint32, into those */
  gboolean in_styles;
  gboolean in_phonetics;
};

typedef struct
{
  TowWorkbook *workbook;
  TowGrid *sheet;
  GString *value;
  GString *text;
  GString *formula;
  int row;
  int column;
  int n_merges;
  guint style;
  char type[4];
  gboolean has_value;
} Cells;

/* -1 for anything but a whole number that is not negative. */
static int
parse_count (const char *text)
{
  gsize length = strspn (text, "0123456789");

  return length > 0 && length < 10 && text[length] == '\0' ? (int) g_ascii_strtoll (text, NULL, 10)
                                                           : -1;
}

/* Workbooks spell characters that XML cannot hold as _x000D_. */
static void
append_unescaped (GString *out, const char *text)
{
  for (const char *c = text; *c != '\0'; c++)
    if (c[0] == '_' && c[1] == 'x' && strspn (c + 2, "0123456789abcdefABCDEF") == 4 && c[6] == '_')
      {
        gunichar character = (gunichar) g_ascii_strtoull (c + 2, NULL, 16);

        if (character != '\r' || c[7] != '\n')
          g_string_append_unichar (out, character != 0 && g_unichar_validate (character) ? character
                                                                                         : 0xfffd);
        c += 6;
      }
    else
      g_string_append_c (out, *c);
}

static void
open_relationship (gpointer data, const char *name, const TowElement *element, GError **error)
{
  TowWorkbook *self = data;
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
read_relationships (TowWorkbook *self, const char *part, GError **error)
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
  TowWorkbook *self = data;
  const char *part = g_str_equal (name, "sheet")
                         ? g_hash_table_lookup (self->targets, tow_element_get (element, "id"))
                         : NULL;

  if (g_str_equal (name, "workbookPr"))
    self->from_1904 |= strspn (tow_element_get (element, "date1904"), "1t") > 0;
  else if (part != NULL && self->entries->len == MAX_SHEETS)
    tow_fail (error, TOW_ERROR_LIMIT, _ ("more than the limit of %d sheets"), MAX_SHEETS);
  else if (part != NULL)
    {
      Entry entry = { .name = g_utf8_make_valid (tow_element_get (element, "name"), -1),
                      .part = g_strdup (part) };

      entry.hidden = strstr (tow_element_get (element, "state"), "idden") != NULL;
      g_array_append_val (self->entries, entry);
    }
}

static void
open_style (gpointer data, const char *name, const TowElement *element, GError **error)
{
  TowWorkbook *self = data;
  int id = parse_count (tow_element_get (element, "numFmtId"));
  const TowNumberFormat *known = g_hash_table_lookup (self->codes, GINT_TO_POINTER (id));
  TowNumberFormat format = known != NULL ? *known : tow_number_format_builtin (id);

  self->in_styles |= g_str_equal (name, "cellXfs");
  if (g_str_equal (name, "numFmt") && known == NULL
      && g_hash_table_size (self->codes) < MAX_FORMATS)
    {
      format = tow_number_format_parse (tow_element_get (element, "formatCode"));
      g_hash_table_insert (self->codes, GINT_TO_POINTER (id), g_memdup2 (&format, sizeof format));
    }
  else if (self->in_styles && g_str_equal (name, "xf"))
    g_array_append_val (self->formats, format);
}

static void
close_style (gpointer data, const char *name, const char *text, GError **error)
{
  ((TowWorkbook *) data)->in_styles &= !g_str_equal (name, "cellXfs");
}

static void
open_string (gpointer data, const char *name, const TowElement *element, GError **error)
{
  TowWorkbook *self = data;
  guint32 offset = (guint32) self->strings->len;

  if (g_str_equal (name, "si"))
    g_array_append_val (self->offsets, offset);
  self->in_phonetics |= g_str_equal (name, "rPh");
}

static void
close_string (gpointer data, const char *name, const char *text, GError **error)
{
  TowWorkbook *self = data;

  if (g_str_equal (name, "t") && !self->in_phonetics)
    append_unescaped (self->strings, text);
  else if (g_str_equal (name, "si"))
    g_string_append_c (self->strings, '\0');
  self->in_phonetics &= !g_str_equal (name, "rPh");
}

static gboolean
read_optional (TowWorkbook *self, const char *type, TowXmlReader reader, GError **error)
{
  const char *part = g_hash_table_lookup (self->targets, type);

  return part == NULL || !tow_package_has (self->package, part)
         || tow_package_read (self->package, part, &reader, self, error);
}

static gboolean
read_parts (TowWorkbook *self, GError **error)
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

TowWorkbook *
tow_workbook_new (GBytes *bytes, GError **error)
{
  g_autoptr (TowWorkbook) self = g_new0 (TowWorkbook, 1);

  self->entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  g_array_set_clear_func (self->entries, clear_entry);
  self->targets = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->codes = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->formats = g_array_new (FALSE, FALSE, sizeof (TowNumberFormat));
  self->strings = g_string_new (NULL);
  self->offsets = g_array_new (FALSE, FALSE, sizeof (guint32));
  self->package = tow_package_new (bytes, error);
  return self->package != NULL && read_parts (self, error) ? g_steal_pointer (&self) : NULL;
}

void
tow_workbook_free (TowWorkbook *self)
{
  g_clear_pointer (&self->package, tow_package_free);
  g_array_unref (self->entries);
  g_hash_table_unref (self->targets);
  g_free (self->folder);
  g_hash_table_unref (self->codes);
  g_array_unref (self->formats);
  g_string_free (self->strings, TRUE);
  g_array_unref (self->offsets);
  g_free (self);
}

int
tow_workbook_get_n_sheets (const TowWorkbook *self)
{
  return (int) self->entries->len;
}

const char *
tow_workbook_get_name (const TowWorkbook *self, int index)
{
  return g_array_index (self->entries, Entry, index).name;
}

gboolean
tow_workbook_is_hidden (const TowWorkbook *self, int index)
{
  return g_array_index (self->entries, Entry, index).hidden;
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

  if (g_strv_length (corners) != 2 || ++self->n_merges > MAX_MERGES)
    return;
  column = parse_letters (corners[0], &first);
  parse_letters (corners[1], &last);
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
      self->style = (guint) MAX (parse_count (tow_element_get (element, "s")), 0);
      g_strlcpy (self->type, tow_element_get (element, "t"), sizeof self->type);
      g_string_truncate (self->value, 0);
      g_string_truncate (self->formula, 0);
      self->has_value = FALSE;
    }
  else if (g_str_equal (name, "row"))
    {
      int row = parse_count (tow_element_get (element, "r"));

      if ((row >= 0 && row <= self->row) || row > LAST_ROW)
        fail_cell (self, error);
      self->row = row >= 0 ? row : self->row + 1;
      self->column = -1;
      tow_grid_begin_row (self->sheet, self->row);
    }
  else if (g_str_equal (name, "mergeCell"))
    read_merge (self, tow_element_get (element, "ref"));
  self->workbook->in_phonetics |= g_str_equal (name, "rPh");
}

static TowCellKind
format_cell (Cells *self, GError **error)
{
  const TowWorkbook *workbook = self->workbook;
  const char *value = self->value->str;
  double number;

  if (!self->has_value || (*value == '\0' && *self->type != 's' && *self->type != 'i'))
    {
      g_string_assign (self->text, self->formula->str);
      return TOW_CELL_BROKEN;
    }
  if (g_str_equal (self->type, "s"))
    {
      if ((guint) parse_count (value) >= workbook->offsets->len)
        fail_cell (self, error);
      else
        value = workbook->strings->str
                + g_array_index (workbook->offsets, guint32, parse_count (value));
    }
  else if (*self->type == 'b')
    value = *value == '0' ? "FALSE" : "TRUE";
  else if ((*self->type == '\0' || *self->type == 'n') && tow_text_to_number (value, &number))
    {
      TowNumberFormat format = self->style < workbook->formats->len
                                   ? g_array_index (workbook->formats, TowNumberFormat, self->style)
                                   : (TowNumberFormat){ 0 };

      return tow_number_format_apply (format, number, workbook->from_1904,
                                      g_string_truncate (self->text, 0));
    }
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

      tow_grid_put (self->sheet, MAX (self->column, 0), tow_text_strip (self->text->str), kind);
      if (*error == NULL)
        tow_grid_check_limits (self->sheet, error);
    }
  self->workbook->in_phonetics &= !g_str_equal (name, "rPh");
}

TowGrid *
tow_workbook_read (TowWorkbook *self, int index, GError **error)
{
  static const TowXmlReader reader = { open_cell, close_cell };
  const Entry *entry = &g_array_index (self->entries, Entry, index);
  g_autoptr (TowGrid) sheet = tow_grid_new (entry->name, '\0');
  g_autoptr (GString) value = g_string_new (NULL);
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GString) formula = g_string_new (NULL);
  Cells cells = { self, sheet, value, text, formula };

  return tow_package_read (self->package, entry->part, &reader, &cells, error)
             ? g_steal_pointer (&sheet)
             : NULL;
}
