#include "config.h"

#include "formats/import/cells/tow-words.h"
#include "formats/import/tow-import-private.h"
#include <glib/gi18n.h>
#include <math.h>

#define MOST_NOTES 100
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

  if (!is_limit)
    return FALSE;
  if (tow_reading_means (self, meaning, "start") || tow_reading_means (self, meaning, "end"))
    return tow_words_classify (text) == TOW_WORD_UNKNOWN;

  g_autofree char *folded = tow_value_fold (text);
  return g_strv_contains ((const char *[]){ "none", "n/a", "nil", "no limit", "unlimited", NULL },
                          folded);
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
add_remark (TowReading *self, GArray *remarks, TowImportRemark remark, const char *format,
            va_list arguments)
{
  g_autofree char *name = remark.column != TOW_NONE
                              ? tow_columns_dup_name (&self->columns, self->sheet, remark.column)
                              : NULL;
  const int number = remark.row != TOW_NONE ? tow_grid_get_row_number (self->sheet, remark.row) : 0;
  GString *text = g_string_new (NULL);

  remark.cause = g_strdup_vprintf (format, arguments);
  if (self->sheet != self->importer->import->sheet)
    g_string_append_printf (text, _ ("sheet “%s”: "), tow_grid_get_name (self->sheet));
  if (number > 0 && name != NULL)
    g_string_append_printf (text, _ ("row %d, column %s: %s"), number, name, remark.cause);
  else if (number > 0)
    g_string_append_printf (text, _ ("row %d: %s"), number, remark.cause);
  else if (name != NULL)
    g_string_append_printf (text, _ ("column %s: %s"), name, remark.cause);
  else
    g_string_append (text, remark.cause);
  remark.text = g_string_free (text, FALSE);
  /* The others may be made for the reading, and go with it. */
  remark.sheet = self->sheet == self->importer->import->sheet ? self->sheet : NULL;
  g_array_append_val (remarks, remark);
}

static void
add_assumption (TowReading *self, TowAssumption added)
{
  GArray *all = self->importer->import->assumptions;

  if (self->sheet != self->importer->import->sheet)
    added.column = TOW_NONE;
  for (guint i = 0; i < all->len; i++)
    if (g_array_index (all, TowAssumption, i).column == added.column
        && g_array_index (all, TowAssumption, i).choice == added.choice)
      {
        g_array_index (all, TowAssumption, i) = added;
        return;
      }
  g_array_append_val (all, added);
}

int
tow_reading_assume (TowReading *self, int column, TowChoice choice, int found)
{
  const int answer = self->importer->options->answers[choice] ?: found;

  /* Where no row was read, nothing was found. */
  if (self->sheet == self->importer->import->sheet && self->n > 0)
    add_assumption (self, (TowAssumption){ column, choice, answer });
  return answer;
}

void
tow_reading_fail (TowReading *self, int record, int column, TowChoice choice, const char *format,
                  ...)
{
  TowImport *import = self->importer->import;
  va_list arguments;

  if (choice > TOW_CHOICE_COLUMN && choice != TOW_CHOICE_DOUBTS && self->asked & 1U << choice)
    return;
  self->asked |= 1U << choice;
  if (choice > TOW_CHOICE_COLUMN)
    add_assumption (self,
                    (TowAssumption){ column, choice, self->importer->options->answers[choice] });
  if (++import->n_faults > TOW_MAX_LISTED_FAULTS)
    return;
  va_start (arguments, format);
  add_remark (self, import->faults,
              (TowImportRemark){ NULL, get_row (self, record), column, choice }, format, arguments);
  va_end (arguments);
}

void
tow_reading_note (TowReading *self, int record, int column, TowChoice choice, const char *format,
                  ...)
{
  GArray *notes = self->importer->import->notes;
  va_list arguments;

  /* Past that many about single rows, there is still room for those about the whole. */
  if (notes->len >= (record != TOW_NONE ? MOST_NOTES : 2 * MOST_NOTES))
    return;
  va_start (arguments, format);
  add_remark (self, notes, (TowImportRemark){ NULL, get_row (self, record), column, choice },
              format, arguments);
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
  if (tow_reading_assume (self, column, TOW_CHOICE_DOUBTS,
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
    tow_reading_fail_cell (self, record, column, TOW_CHOICE_NONE, format);
  return read == TOW_READ_OK;
}

TowTime
tow_reading_to_time (TowReading *self, int record, int column, double minutes)
{
  if (fabs (minutes) <= TOW_MAX_MINUTES)
    return tow_time_from_minutes (minutes);
  self->importer->import->past_limit = TRUE;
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

/* FALSE if the columns leave nothing to read. */
static gboolean
check_columns (TowReading *self)
{
  TowImporter *importer = self->importer;
  const gboolean is_jobs = self->sheet == importer->import->sheet;
  const TowColumns *columns = &self->columns;
  const int before = importer->import->n_faults;
  g_autofree char *titles = tow_reading_dup_column_names (self, NULL);
  const gboolean has_rates = importer->problem->types->len > 0 || importer->has_fleet
                             || importer->options->answers[TOW_CHOICE_RATES] == TOW_RATES_STARTER;

  for (int meaning = 0; meaning < self->schema->n; meaning++)
    {
      const char *key = self->schema->meanings[meaning].field.key;
      const char *name = is_jobs ? importer->options->names[meaning] ?: "" : "";
      const TowChoice choice = is_jobs ? TOW_CHOICE_COLUMN : TOW_CHOICE_NONE;
      const gboolean needed =
          is_jobs
          && (meaning == TOW_MEANING_ID || *name != '\0'
              || (meaning == TOW_MEANING_DURATION && !tow_columns_give_duration (columns)
                  && importer->options->into == NULL
                  && !(has_rates && columns->of[TOW_MEANING_FUEL] != TOW_NONE)));
      g_autoptr (GString) letters = g_string_new (NULL);

      tow_grid_append_letters (letters, columns->of[meaning]);
      tow_grid_append_letters (g_string_append (letters, ", "), columns->twin[meaning]);
      if (columns->twin[meaning] != TOW_NONE)
        tow_reading_fail (self, TOW_NONE, TOW_NONE, choice, _ ("two columns may hold “%s”: %s"),
                          key, letters->str);
      else if (columns->of[meaning] == TOW_NONE && needed)
        tow_reading_fail (self, TOW_NONE, TOW_NONE, choice, _ ("no column “%s” among: %s"),
                          *name != '\0' ? name : key, titles);
      else
        continue;
      g_array_index (importer->import->faults, TowImportRemark, importer->import->faults->len - 1)
          .meaning = meaning;
      if (is_jobs && meaning == TOW_MEANING_DURATION && columns->of[meaning] == TOW_NONE
          && !has_rates && *name == '\0' && columns->of[TOW_MEANING_FUEL] != TOW_NONE
          && columns->of[tow_schema_find (self->schema, "type")] != TOW_NONE)
        tow_reading_offer_rates (self);
    }
  return importer->import->n_faults == before;
}

TowReading *
tow_reading_new (TowImporter *importer, const TowGrid *sheet, const TowColumns *columns)
{
  TowReading *self = g_new (TowReading, 1);

  *self = (TowReading){ importer, tow_grid_ref (sheet), columns->schema, *columns,
                        .rows = g_array_new (FALSE, FALSE, sizeof (int)) };
  for (int meaning = 0; meaning < self->schema->n; meaning++)
    {
      g_auto (TowTitle) dates = tow_columns_get_title (columns, sheet, columns->date[meaning]);

      self->titles[meaning] = tow_columns_get_title (columns, sheet, columns->of[meaning]);
      tow_title_complete (&self->titles[meaning], &dates);
    }
  if (tow_grid_get_n_rows (sheet) == 0)
    tow_reading_fail (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE, _ ("the table is empty"));
  else if (check_columns (self))
    tow_reading_find_rows (self);
  self->records = g_malloc0_n (self->n + 1, self->schema->record_size);
  for (int meaning = 0; meaning < self->schema->n; meaning++)
    tow_reading_set_value (self, 0, meaning, self->schema->meanings[meaning].field.fallback);
  for (int record = 1; record < self->n; record++)
    memcpy (tow_reading_get_record (self, record), self->records, self->schema->record_size);
  tow_reading_find_marks (self);
  return self;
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

/* Notes what the title of a column of values says in vain. That of names may say what it likes. */
static void
note_unused_remark (TowReading *self, int meaning)
{
  const TowTitle *title = &self->titles[meaning];
  const TowKind kind = self->schema->meanings[meaning].field.kind;
  const gboolean is_time = kind == TOW_KIND_TIME || kind == TOW_KIND_DURATION;
  const gboolean is_misplaced =
      is_time ? title->factor > 0 || title->each
                    || (title->fuel_unit != NULL && title->zone.kind == TOW_ZONE_NONE)
              : kind == TOW_KIND_NUMBER && title->minutes > 0;

  if (kind != TOW_KIND_NAME && kind != TOW_KIND_NAMES
      && (*title->rest != '\0' || (is_misplaced && *title->remark != '\0')))
    tow_reading_note (self, TOW_NONE, self->columns.of[meaning], TOW_CHOICE_NONE,
                      _ ("“%s” in its title is not understood, and is ignored"),
                      *title->rest != '\0' ? title->rest : title->remark);
}

void
tow_reading_read (TowReading *self)
{
  /* Names come first: a type may give the number of aircraft, and that the fuel. */
  static const TowKind order[] = { TOW_KIND_COUNT, TOW_KIND_NAME,     TOW_KIND_NAMES,
                                   TOW_KIND_RULE,  TOW_KIND_DURATION, TOW_KIND_NUMBER,
                                   TOW_KIND_FUEL,  TOW_KIND_AMOUNTS,  TOW_KIND_FLAG };

  for (gsize i = 0; i < G_N_ELEMENTS (order); i++)
    for (int meaning = 0; meaning < self->schema->n && self->n > 0; meaning++)
      if (self->columns.of[meaning] != TOW_NONE
          && self->schema->meanings[meaning].field.kind == order[i])
        {
          if (order[i] == TOW_KIND_DURATION)
            tow_reading_read_durations (self, meaning);
          else if (order[i] == TOW_KIND_NAME || order[i] == TOW_KIND_NAMES
                   || order[i] == TOW_KIND_RULE || order[i] == TOW_KIND_FLAG)
            tow_reading_read_names (self, meaning);
          else if (order[i] == TOW_KIND_FUEL || order[i] == TOW_KIND_AMOUNTS)
            tow_reading_read_fuel (self, meaning);
          else
            tow_reading_read_numbers (self, meaning);
        }
  for (int meaning = 0; meaning < self->schema->n && self->n > 0; meaning++)
    note_unused_remark (self, meaning);
  tow_reading_read_details (self);
}
