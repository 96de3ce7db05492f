#include "config.h"

#include "formats/import/cells/tow-words.h"
#include "formats/import/values/tow-reading.h"
#include <glib/gi18n.h>
#include <math.h>

#define MOST_NAMED_COLUMNS 30

static int
get_row (const TowReading *self, int record)
{
  return record != TOW_NONE ? g_array_index (self->rows, int, record) : TOW_NONE;
}

gpointer
tow_reading_get_record (const TowReading *self, int record)
{
  return self->records + (gsize) record * self->schema->record_size;
}

TowValue
tow_reading_get_value (const TowReading *self, int record, int meaning)
{
  return tow_field_get (&self->schema->meanings[meaning].field,
                        tow_reading_get_record (self, record));
}

void
tow_reading_set_value (TowReading *self, int record, int meaning, TowValue value)
{
  tow_field_set (&self->schema->meanings[meaning].field, tow_reading_get_record (self, record),
                 value);
}

int
tow_reading_get_number (const TowReading *self, int record)
{
  return tow_grid_get_row_number (self->sheet, get_row (self, record));
}

gboolean
tow_reading_means (const TowReading *self, int meaning, const char *key)
{
  return g_str_equal (self->schema->meanings[meaning].field.key, key);
}

/* "None" in a column whose default is none. */
static gboolean
says_none (const TowReading *self, int meaning, const char *text)
{
  const TowField *field = &self->schema->meanings[meaning].field;
  const gboolean is_limit = field->kind == TOW_KIND_OUTAGES
                            || (field->kind == TOW_KIND_TIME && field->fallback.time == TOW_NEVER)
                            || (field->kind == TOW_KIND_FUEL && isinf (field->fallback.number));

  if (!is_limit && field->kind != TOW_KIND_FUEL)
    return FALSE;
  if (tow_reading_means (self, meaning, "start") || tow_reading_means (self, meaning, "end"))
    return tow_words_classify (text) == TOW_WORD_UNKNOWN;

  g_autofree char *folded = tow_value_fold (text);
  return tow_words_has (is_limit ? TOW_WORDS_NO_LIMIT : TOW_WORDS_NO_FUEL, folded);
}

/* Elsewhere a dash stands for nothing. An export writes one only where it is the name itself. */
static gboolean
takes_dash (const TowReading *self, int meaning)
{
  const TowField *field = &self->schema->meanings[meaning].field;

  return tow_reading_means (self, meaning, "id") || tow_reading_means (self, meaning, "note")
         || (self->importer->is_export && field->kind == TOW_KIND_NAME
             && !tow_words_count_under (field->key));
}

TowGridCell
tow_reading_get_cell (const TowReading *self, int record, int meaning)
{
  TowGridCell cell = tow_grid_get (self->sheet, get_row (self, record), self->columns.of[meaning]);

  if (*cell.text != '\0' && !g_ascii_isdigit (*cell.text)
      && (tow_value_is_dash (cell.text) ? !takes_dash (self, meaning)
                                        : says_none (self, meaning, cell.text)))
    cell.text = "";
  return cell;
}

gboolean
tow_reading_is_empty (const TowReading *self, int record, int meaning)
{
  return *tow_reading_get_cell (self, record, meaning).text == '\0';
}

char
tow_reading_get_mark (const TowReading *self, int record, int meaning)
{
  return tow_grid_get (self->sheet, get_row (self, record), self->columns.of[meaning]).kind
                 == TOW_CELL_NUMBER
             ? (char) '.'
             : self->marks[meaning];
}

static void
add_remark (TowReading *self, gboolean is_fault, int record, int column, TowChoice choice,
            const char *format, va_list arguments)
{
  TowImportRemark *remark = tow_remarks_add (
      self->importer->remarks, is_fault,
      (TowImportRemark){ choice, self->kind, get_row (self, record), column, .format = format });

  if (remark == NULL)
    return;

  g_autofree char *name =
      column != TOW_NONE ? tow_columns_dup_name (&self->columns, self->sheet, column) : NULL;
  const int number = record != TOW_NONE ? tow_reading_get_number (self, record) : 0;
  GString *text = g_string_new (NULL);

  remark->cause = g_strdup_vprintf (format, arguments);
  if (self->kind != TOW_SHEET_JOBS)
    g_string_append_printf (text, _ ("sheet “%s”: "), tow_grid_get_name (self->sheet));
  if (number > 0 && name != NULL)
    g_string_append_printf (text, _ ("row %d, column %s: %s"), number, name, remark->cause);
  else if (number > 0)
    g_string_append_printf (text, _ ("row %d: %s"), number, remark->cause);
  else if (name != NULL)
    g_string_append_printf (text, _ ("column %s: %s"), name, remark->cause);
  else
    g_string_append (text, remark->cause);
  remark->text = g_string_free (text, FALSE);
}

int
tow_reading_assume (TowReading *self, TowChoice choice, int found)
{
  const TowImporter *importer = self->importer;

  /* Where no row was read, nothing was found. */
  return self->kind == TOW_SHEET_JOBS && self->n > 0
             ? tow_remarks_assume (importer->remarks, importer->options, choice, found)
             : importer->options->answers[choice] ?: found;
}

void
tow_reading_fail (TowReading *self, int record, int column, TowChoice choice, const char *format,
                  ...)
{
  va_list arguments;

  if (choice > TOW_CHOICE_COLUMN && choice != TOW_CHOICE_DOUBTS && self->asked & 1U << choice)
    return;
  self->asked |= 1U << choice;
  va_start (arguments, format);
  add_remark (self, TRUE, record, column, choice, format, arguments);
  va_end (arguments);
}

void
tow_reading_note (TowReading *self, int record, int column, TowChoice choice, const char *format,
                  ...)
{
  va_list arguments;

  va_start (arguments, format);
  add_remark (self, FALSE, record, column, choice, format, arguments);
  va_end (arguments);
}

void
tow_reading_fail_cell (TowReading *self, int record, int column, TowChoice choice,
                       const char *format)
{
  const TowGridCell cell = tow_grid_get (self->sheet, get_row (self, record), column);
  g_autofree char *excerpt = tow_text_excerpt (cell.text);

  tow_reading_fail (self, record, column, choice,
                    cell.kind == TOW_CELL_BROKEN ? _ ("the formula has no value: “%s”") : format,
                    excerpt);
}

void
tow_reading_note_cell (TowReading *self, int record, int column, TowChoice choice,
                       const char *format)
{
  g_autofree char *excerpt =
      tow_text_excerpt (tow_grid_get (self->sheet, get_row (self, record), column).text);

  tow_reading_note (self, record, column, choice, format, excerpt);
}

void
tow_reading_doubt (TowReading *self, int record, int column, const char *format)
{
  if (tow_reading_assume (self, TOW_CHOICE_DOUBTS,
                          self->importer->is_export ? TOW_DOUBTS_ACCEPT : TOW_DOUBTS_ASK)
      == TOW_DOUBTS_ACCEPT)
    tow_reading_note_cell (self, record, column, TOW_CHOICE_NONE, format);
  else
    tow_reading_fail_cell (self, record, column, TOW_CHOICE_DOUBTS, format);
}

gboolean
tow_reading_check (TowReading *self, int record, int column, TowRead read, const char *format)
{
  if (read == TOW_READ_AMBIGUOUS)
    tow_reading_fail_cell (self, record, column, TOW_CHOICE_DECIMAL,
                           _ ("the mark in “%s” may stand before decimals or between thousands"));
  else if (read == TOW_READ_BAD)
    tow_reading_fail_cell (self, record, column, TOW_CHOICE_NONE, _ (format));
  return read == TOW_READ_OK;
}

TowTime
tow_reading_to_time (TowReading *self, int record, int column, double minutes)
{
  if (fabs (minutes) <= TOW_MAX_MINUTES)
    return tow_time_from_minutes (minutes);
  self->importer->remarks->past_limit = TRUE;
  tow_reading_fail (self, record, column, TOW_CHOICE_NONE, _ ("past the limit of ±%d minutes"),
                    TOW_MAX_MINUTES);
  return TOW_NEVER;
}

char *
tow_reading_dup_column_names (const TowReading *self, const gboolean *wanted)
{
  GString *list = g_string_new (NULL);
  int n = 0;

  for (int column = 0; column < tow_grid_get_n_columns (self->sheet) && n <= MOST_NAMED_COLUMNS;
       column++)
    if (wanted == NULL || wanted[column])
      {
        g_autofree char *name = ++n > MOST_NAMED_COLUMNS
                                    ? g_strdup ("…")
                                    : tow_columns_dup_name (&self->columns, self->sheet, column);

        g_string_append_printf (list, "%s%s", list->len > 0 ? ", " : "", name);
      }
  return g_string_free (list, FALSE);
}

void
tow_reading_free (TowReading *self)
{
  for (int meaning = 0; meaning < self->schema->n; meaning++)
    tow_title_clear (&self->titles[meaning]);
  tow_grid_unref ((TowGrid *) self->sheet);
  g_array_unref (self->rows);
  g_free (self->records);
  g_free (self);
}
