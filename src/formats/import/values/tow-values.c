#include "config.h"

#include "formats/import/values/tow-reading-details.h"
#include "formats/import/values/tow-reading-durations.h"
#include "formats/import/values/tow-reading-fuel.h"
#include "formats/import/values/tow-reading-names.h"
#include "formats/import/values/tow-reading-numbers.h"
#include "formats/import/values/tow-reading-rows.h"
#include "formats/import/values/tow-values.h"
#include <glib/gi18n.h>

/* Whether durations may follow from the fuel, so that they need no column. */
static gboolean
may_have_rates (const TowReading *self)
{
  const TowImporter *importer = self->importer;

  return self->columns.of[TOW_MEANING_FUEL] != TOW_NONE
         && (importer->problem->types->len > 0 || importer->has_fleet || importer->options->revises
             || self->columns.of[TOW_MEANING_TYPE] != TOW_NONE);
}

/* Takes `cause`. */
static void
ask (TowReading *self, int meaning, char *cause)
{
  TowRemarks *remarks = self->importer->remarks;

  tow_reading_fail (self, TOW_NONE, TOW_NONE,
                    self->kind <= TOW_SHEET_TANKERS ? TOW_CHOICE_COLUMN : TOW_CHOICE_NONE, "%s",
                    cause);
  if (remarks->n_faults <= TOW_MAX_LISTED_FAULTS)
    g_array_index (remarks->faults, TowImportRemark, remarks->faults->len - 1).meaning = meaning;
  g_free (cause);
}

void
tow_reading_lack_column (TowReading *self, int meaning, const char *name)
{
  g_autofree char *titles = tow_reading_dup_column_names (self, NULL);

  ask (self, meaning, g_strdup_printf (_ ("no column “%s” among: %s"), name, titles));
}

static void
ask_which (TowReading *self, int meaning)
{
  const int rivals[] = { self->columns.of[meaning], self->columns.twin[meaning] };
  const char *key = self->schema->meanings[meaning].field.key;
  g_autofree char *first = tow_columns_dup_name (&self->columns, self->sheet, rivals[0]);
  g_autofree char *second = tow_columns_dup_name (&self->columns, self->sheet, rivals[1]);
  g_autoptr (GString) both = g_string_new (NULL);

  tow_grid_append_letters (both, rivals[0]);
  tow_grid_append_letters (g_string_append (both, ", "), rivals[1]);
  g_string_append_printf (both, " (%s, %s)", first, second);
  ask (self, meaning,
       rivals[0] != TOW_NONE
           ? g_strdup_printf (_ ("two columns may hold “%s”: %s"), key, both->str)
           : g_strdup_printf (_ ("no column has the ready times, and “%s” holds times"), second));
}

/* FALSE if the columns leave nothing to read. */
static gboolean
check_columns (TowReading *self)
{
  const TowImportOptions *options = self->importer->options;
  TowRemarks *remarks = self->importer->remarks;
  const gboolean is_jobs = self->kind == TOW_SHEET_JOBS;
  const int before = remarks->n_faults;

  for (int meaning = 0; meaning < self->schema->n; meaning++)
    {
      const char *name = tow_options_get_column (options, self->kind, meaning) ?: "";
      const gboolean needed =
          *name != '\0' || (meaning == 0 && self->kind <= TOW_SHEET_TANKERS)
          || (is_jobs && meaning == TOW_MEANING_DURATION && options->into == NULL
              && !tow_columns_give_duration (&self->columns) && !may_have_rates (self));

      if (self->columns.twin[meaning] != TOW_NONE)
        ask_which (self, meaning);
      else if (self->columns.of[meaning] == TOW_NONE && needed)
        tow_reading_lack_column (self, meaning,
                                 *name != '\0' ? name : self->schema->meanings[meaning].field.key);
    }
  return remarks->n_faults == before;
}

TowReading *
tow_reading_open (TowImporter *importer, const TowGrid *sheet, const TowColumns *columns)
{
  TowReading *self = g_new (TowReading, 1);
  TowSheetList *list = &importer->layout->of[columns->kind];

  *self = (TowReading){ importer,
                        list->grid == sheet ? columns->kind : TOW_N_SHEET_KINDS,
                        tow_grid_ref (sheet),
                        columns->schema,
                        *columns,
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
  if (list->grid == sheet)
    list->rows = g_array_ref (self->rows);
  self->records = g_malloc0_n (self->n + 1, self->schema->record_size);
  for (int meaning = 0; meaning < self->schema->n; meaning++)
    tow_reading_set_value (self, 0, meaning, self->schema->meanings[meaning].field.fallback);
  for (int record = 1; record < self->n; record++)
    memcpy (tow_reading_get_record (self, record), self->records, self->schema->record_size);
  tow_reading_find_marks (self);
  return self;
}

TowReading *
tow_reading_open_list (TowImporter *importer, TowSheetKind kind)
{
  const TowSheetList *list = &importer->layout->of[kind];

  return list->grid != NULL ? tow_reading_open (importer, list->grid, &list->columns) : NULL;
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
    {
      note_unused_remark (self, meaning);
      if (tow_grid_is_column_hidden (self->sheet, self->columns.of[meaning]))
        tow_reading_note (self, TOW_NONE, self->columns.of[meaning], TOW_CHOICE_NONE,
                          _ ("it is hidden, and is read like the others"));
    }
  tow_reading_read_details (self);
}
