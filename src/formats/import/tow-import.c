/* The course of an import. */
#include "formats/import/tow-import.h"
#include "formats/import/tow-import-disruptions.h"
#include "formats/import/tow-import-jobs.h"
#include "formats/import/tow-import-sheets.h"

/* Pasted rows are read against the scenario's origin, settings, types and tankers. */
static void
take_scenario (TowImporter *self, const TowProblem *into)
{
  TowProblem *problem = self->problem;

  problem->settings = into->settings;
  problem->zone = into->zone;
  g_array_append_vals (problem->types, into->types->data, into->types->len);
  g_array_append_vals (problem->transit, into->transit->data, into->transit->len);
  for (guint i = 0; i < into->types->len; i++)
    tow_importer_learn (self, "type", g_array_index (into->types, TowType, i).id);
  for (int i = 0; i < into->n_tankers; i++)
    {
      tow_index_set (self->tankers, into->tankers[i].id,
                     tow_problem_add_tanker (problem, &into->tankers[i]));
      tow_importer_learn_tanker (self, &into->tankers[i]);
    }
  for (guint i = 0; i < into->pending->len; i++)
    if (g_array_index (into->pending, TowDisruption, i).kind == TOW_DISRUPTION_SPARE)
      tow_importer_expect_spare (self, g_array_index (into->pending, TowDisruption, i).tanker.id);
  /* Only an empty scenario takes new tankers: elsewhere an unknown one is more likely a slip. */
  self->has_fleet = into->n_jobs > 0;
  /* One without jobs that starts at no particular time takes the table's kind of times. */
  if (into->n_jobs > 0 || into->origin.kind == TOW_ORIGIN_DATE || into->origin.clock != 0)
    tow_importer_set_origin (self, into->origin);
}

/* Other sheets are read before the jobs', and yet their fuel converts to the unit of those. */
static TowName
find_fuel_unit (const TowSheetList *jobs)
{
  const int column = jobs->columns.of[TOW_MEANING_FUEL];
  const char *cell = tow_grid_get (jobs->grid, jobs->columns.header + 1, column).text;
  g_autofree char *behind = g_strconcat ("(", cell + strspn (cell, "0123456789., "), NULL);
  g_auto (TowTitle) title = tow_columns_get_title (&jobs->columns, jobs->grid, column);
  g_auto (TowTitle) first = tow_title_parse (behind);

  return tow_name (title.fuel_unit ?: first.fuel_unit);
}

static void
read_sheets (TowImporter *self)
{
  g_autoptr (TowReading) settings = tow_import_start_settings (self);
  TowName *unit = &self->problem->settings.fuel_unit;

  if (*unit == NULL && !self->is_export)
    *unit = find_fuel_unit (&self->layout->of[TOW_SHEET_JOBS]);
  tow_import_types (self);

  g_autoptr (TowReading) tankers = tow_import_start_tankers (self);
  g_autoptr (TowReading) news = tow_import_start_disruptions (self);
  tow_import_pairs (self, TOW_SHEET_SETUPS);
  tow_import_pairs (self, TOW_SHEET_TRANSIT);
  tow_import_jobs (self);
  /* Until the jobs' times are settled, the others' would only add false faults. */
  if (tow_remarks_find_question (self->remarks) != NULL)
    return;
  if (tankers != NULL)
    tow_import_finish_tankers (tankers);
  if (settings != NULL)
    tow_import_finish_settings (settings);
  if (news != NULL)
    tow_import_finish_disruptions (news);
}

TowImport *
tow_import_new (const GPtrArray *sheets, const TowImportOptions *options, GError **error)
{
  g_autoptr (TowImport) self = g_new0 (TowImport, 1);

  self->remarks = tow_remarks_make ();
  if (!tow_layout_find (&self->layout, sheets, options, &self->remarks, error))
    return NULL;

  g_autoptr (TowProblem) problem = tow_problem_new ();
  g_autoptr (GHashTable) tankers = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) spellings = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  TowImporter importer = { options,
                           &self->layout,
                           &self->remarks,
                           problem,
                           .is_export = self->layout.is_export,
                           .tankers = tankers,
                           .spellings = spellings,
                           .last_rank = options->last_rank };
  TowImportOptions as_read = *options;

  if (options->into != NULL)
    take_scenario (&importer, options->into);
  if (tow_remarks_find_question (&self->remarks) == NULL)
    read_sheets (&importer);
  as_read.last_rank = importer.last_rank;
  self->reading = tow_options_remember (&as_read);
  self->given = importer.given;
  self->is_numbered = importer.is_numbered;
  self->unrated = importer.unrated;
  self->fuel_unit = importer.problem->settings.fuel_unit;
  self->is_zulu = importer.frame.zone.kind == TOW_ZONE_OFFSET && importer.frame.zone.offset == 0;
  if (self->remarks.n_faults == 0)
    self->problem = g_steal_pointer (&problem);
  tow_remarks_sort (&self->remarks);
  return g_steal_pointer (&self);
}

void
tow_import_free (TowImport *self)
{
  tow_layout_clear (&self->layout);
  tow_remarks_clear (&self->remarks);
  g_clear_pointer (&self->problem, tow_problem_unref);
  g_free (self);
}
