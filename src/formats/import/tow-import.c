/* The course of an import, and its faults. */
#include "config.h"

#include "formats/import/tow-import-private.h"
#include "formats/tow-text.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

#define MAX_NAMED_COLUMNS 30

static int
get_row (const TowReading *self, int job)
{
  return job != TOW_NONE ? g_array_index (self->import->rows, int, job) : TOW_NONE;
}

static TowGridCell
get_cell (const TowReading *self, int job, TowMeaning meaning)
{
  return tow_grid_get (self->import->sheet, get_row (self, job), self->import->columns.of[meaning]);
}

void
tow_reading_fail (TowReading *self, int job, TowMeaning meaning, TowRemedy remedy,
                  const char *format, ...)
{
  TowImportFault fault = { get_row (self, job), meaning, remedy };
  va_list arguments;

  if (remedy > TOW_REMEDY_COLUMN && (self->asked & 1U << remedy))
    return;
  self->asked |= 1U << remedy;
  if (++self->import->n_faults > TOW_MAX_LISTED_FAULTS)
    return;
  va_start (arguments, format);
  fault.cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_array_append_val (self->import->faults, fault);
}

void
tow_reading_fail_cell (TowReading *self, int job, TowMeaning meaning, TowRemedy remedy,
                       const char *format)
{
  TowGridCell cell = get_cell (self, job, meaning);
  g_autofree char *excerpt = tow_text_excerpt (cell.text);

  tow_reading_fail (self, job, meaning, remedy,
                    cell.kind == TOW_CELL_BROKEN ? _ ("the formula has no value: “%s”") : format,
                    excerpt);
}

gboolean
tow_reading_check (TowReading *self, int job, TowMeaning meaning, TowRead read, const char *format)
{
  if (read == TOW_READ_AMBIGUOUS)
    tow_reading_fail_cell (self, job, meaning, TOW_REMEDY_DECIMAL,
                           _ ("the mark in “%s” may stand before decimals or between thousands"));
  else if (read == TOW_READ_BAD)
    tow_reading_fail_cell (self, job, meaning, TOW_REMEDY_NONE, format);
  return read == TOW_READ_OK;
}

TowTime
tow_reading_to_time (TowReading *self, int job, TowMeaning meaning, double minutes)
{
  if (fabs (minutes) <= TOW_MAX_MINUTES)
    return tow_time_from_minutes (minutes);
  self->import->past_limit = TRUE;
  tow_reading_fail (self, job, meaning, TOW_REMEDY_NONE, _ ("past the limit of ±%d minutes"),
                    TOW_MAX_MINUTES);
  return TOW_NEVER;
}

const char *
tow_reading_get (const TowReading *self, int job, TowMeaning meaning)
{
  const char *text = get_cell (self, job, meaning).text;

  if (meaning == TOW_MEANING_ID || meaning == TOW_MEANING_NOTE || g_ascii_isdigit (*text))
    return text;
  if (meaning == TOW_MEANING_DEADLINE
      && (g_ascii_strcasecmp (text, "none") == 0 || g_ascii_strcasecmp (text, "n/a") == 0))
    return "";
  return tow_value_is_dash (text) ? "" : text;
}

char
tow_reading_get_mark (const TowReading *self, int job, TowMeaning meaning)
{
  return get_cell (self, job, meaning).kind == TOW_CELL_NUMBER ? (char) '.' : self->marks[meaning];
}

/* Its title, else its letters. */
static char *
dup_column_name (const TowImport *self, int column)
{
  const char *title = tow_grid_get (self->sheet, self->columns.header, column).text;
  GString *letters;

  if (*title != '\0')
    return tow_text_excerpt (title);
  letters = g_string_new (NULL);
  tow_grid_append_letters (letters, column);
  return g_string_free (letters, FALSE);
}

static char *
dup_column_names (const TowImport *self, const gboolean *wanted)
{
  GString *list = g_string_new (NULL);
  int n = 0;

  for (int column = 0; column < tow_grid_get_n_columns (self->sheet) && n <= MAX_NAMED_COLUMNS;
       column++)
    if (wanted == NULL || wanted[column])
      {
        g_autofree char *name =
            ++n > MAX_NAMED_COLUMNS ? g_strdup ("…") : dup_column_name (self, column);

        g_string_append_printf (list, "%s%s", list->len > 0 ? ", " : "", name);
      }
  return g_string_free (list, FALSE);
}

static void
check_columns (TowReading *self)
{
  const TowColumns *columns = &self->import->columns;
  g_autofree char *titles = dup_column_names (self->import, NULL);
  TowColumns with_id = *columns;

  with_id.of[TOW_MEANING_ID] = 0;
  for (TowMeaning meaning = 0; meaning < TOW_N_MEANINGS; meaning++)
    {
      const char *name = self->options->names[meaning];
      gboolean needed = meaning == TOW_MEANING_ID
                        || (meaning == TOW_MEANING_DURATION && !tow_columns_suffice (&with_id)
                            && self->options->into == NULL);

      if (columns->twin[meaning] != TOW_NONE)
        {
          g_autoptr (GString) letters = g_string_new (NULL);

          tow_grid_append_letters (letters, columns->of[meaning]);
          g_string_append (letters, ", ");
          tow_grid_append_letters (letters, columns->twin[meaning]);
          tow_reading_fail (self, TOW_NONE, meaning, TOW_REMEDY_COLUMN,
                            _ ("two columns may hold “%s”: %s"), tow_meaning_name (meaning),
                            letters->str);
        }
      else if (columns->of[meaning] == TOW_NONE && (needed || (name != NULL && *name != '\0')))
        tow_reading_fail (
            self, TOW_NONE, meaning, TOW_REMEDY_COLUMN, _ ("no column “%s” among: %s"),
            name != NULL && *name != '\0' ? name : tow_meaning_name (meaning), titles);
    }
}

static void
note_unused (TowReading *self)
{
  const TowImport *import = self->import;
  g_autofree gboolean *unused = g_new0 (gboolean, tow_grid_get_n_columns (import->sheet) + 1);
  g_autofree char *names = NULL;

  for (int job = 0; job < self->n_jobs; job++)
    for (int i = 0; i < tow_grid_count_cells (import->sheet, get_row (self, job)); i++)
      unused[tow_grid_get_cell_column (import->sheet, get_row (self, job), i)] = TRUE;
  for (TowMeaning meaning = 0; meaning < TOW_N_MEANINGS; meaning++)
    if (import->columns.of[meaning] != TOW_NONE)
      unused[import->columns.of[meaning]] = FALSE;
  names = dup_column_names (import, unused);
  if (*names != '\0')
    tow_notes_add (import->notes, _ ("columns that are not used: %s"), names);
}

static int
compare_faults (gconstpointer a, gconstpointer b)
{
  return ((const TowImportFault *) a)->row - ((const TowImportFault *) b)->row;
}

static void
clear_fault (gpointer fault)
{
  g_free (((TowImportFault *) fault)->cause);
}

TowImport *
tow_import_new (const TowGrid *sheet, const TowColumns *columns, const TowImportOptions *options)
{
  TowImport *self = g_new0 (TowImport, 1);
  TowReading reading = { self, options };
  g_autoptr (TowProblem) problem = NULL;

  self->sheet = tow_grid_ref (sheet);
  self->columns = *columns;
  self->rows = g_array_new (FALSE, FALSE, sizeof (int));
  self->faults = g_array_new (FALSE, FALSE, sizeof (TowImportFault));
  self->notes = g_ptr_array_new_with_free_func (g_free);
  g_array_set_clear_func (self->faults, clear_fault);

  if (tow_grid_get_n_rows (sheet) == 0)
    tow_reading_fail (&reading, TOW_NONE, TOW_N_MEANINGS, TOW_REMEDY_NONE,
                      _ ("the table is empty"));
  else
    check_columns (&reading);
  if (self->n_faults == 0)
    {
      tow_reading_survey (&reading);
      note_unused (&reading);
      problem = tow_reading_dup_problem (&reading);
    }
  if (self->n_faults == 0)
    self->problem = g_steal_pointer (&problem);
  g_array_sort (self->faults, compare_faults);
  for (TowMeaning meaning = 0; meaning < TOW_N_MEANINGS; meaning++)
    g_free (reading.units[meaning]);
  return self;
}

void
tow_import_free (TowImport *self)
{
  tow_grid_unref (self->sheet);
  g_array_unref (self->rows);
  g_array_unref (self->faults);
  g_ptr_array_unref (self->notes);
  g_clear_pointer (&self->problem, tow_problem_unref);
  g_free (self);
}

static char *
word_fault (const TowImport *self, const TowImportFault *fault)
{
  g_autofree char *column = NULL;
  int number;

  if (fault->row == TOW_NONE)
    return g_strdup (fault->cause);
  number = tow_grid_get_row_number (self->sheet, fault->row);
  if (fault->meaning == TOW_N_MEANINGS)
    return g_strdup_printf (_ ("row %d: %s"), number, fault->cause);
  column = self->columns.of[fault->meaning] != TOW_NONE
               ? dup_column_name (self, self->columns.of[fault->meaning])
               : g_strdup (tow_meaning_name (fault->meaning));
  return g_strdup_printf (_ ("row %d, column %s: %s"), number, column, fault->cause);
}

static char *
dup_option (const TowImportFault *fault)
{
  static const char *const options[] = { [TOW_REMEDY_TIMES] = "--times minutes|clock",
                                         [TOW_REMEDY_DATES] = "--dates dmy|mdy",
                                         [TOW_REMEDY_DECIMAL] = "--decimal point|comma" };

  if (fault->remedy == TOW_REMEDY_COLUMN)
    return g_strdup_printf ("--column %s=%s", tow_meaning_name (fault->meaning), _ ("NAME"));
  return g_strdup (options[fault->remedy]);
}

/* With a `name`, for the command line. */
static char *
word_faults (const TowImport *self, guint most, const char *name)
{
  g_autofree char *prefix = name != NULL ? g_strconcat (name, ": ", NULL) : g_strdup ("");
  GString *lines = g_string_new (NULL);
  guint n = MIN (self->faults->len, most);
  int unlisted = self->n_faults - (int) n;

  for (guint i = 0; i < n; i++)
    {
      const TowImportFault *fault = &g_array_index (self->faults, TowImportFault, i);
      g_autofree char *text = word_fault (self, fault);
      g_autofree char *option = name != NULL ? dup_option (fault) : NULL;

      g_string_append_printf (lines, "%s%s", i > 0 ? "\n" : "", prefix);
      g_string_append_printf (lines, option != NULL ? _ ("%s; settle it with %s") : "%s", text,
                              option);
    }
  if (unlisted > 0)
    {
      g_string_append_printf (lines, "\n%s", prefix);
      g_string_append_printf (
          lines, ngettext ("%d more problem", "%d more problems", (gulong) unlisted), unlisted);
    }
  return g_string_free (lines, FALSE);
}

char *
tow_import_word_faults (const TowImport *self, guint most)
{
  return word_faults (self, most, NULL);
}

const TowImportFault *
tow_import_find_question (const TowImport *self, TowRemedy remedy)
{
  for (guint i = 0; i < self->faults->len; i++)
    if (g_array_index (self->faults, TowImportFault, i).remedy == remedy)
      return &g_array_index (self->faults, TowImportFault, i);
  return NULL;
}

gboolean
tow_import_check (const TowImport *self, const char *name, GError **error)
{
  g_autofree char *lines = word_faults (self, G_MAXUINT, name);
  TowError code = self->past_limit ? TOW_ERROR_LIMIT : TOW_ERROR_INVALID;

  for (TowRemedy remedy = TOW_REMEDY_TIMES; remedy <= TOW_REMEDY_DECIMAL; remedy++)
    if (tow_import_find_question (self, remedy) != NULL)
      code = TOW_ERROR_AMBIGUOUS;
  return self->n_faults == 0 || tow_fail (error, code, "%s", lines);
}
