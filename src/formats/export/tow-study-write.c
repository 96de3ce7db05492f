#include "formats/export/tow-study-write.h"
#include "formats/export/tow-result-json.h"
#include "formats/export/tow-sheet-writer.h"
#include "formats/import/tow-study-read.h"
#include <math.h>

static void
put_interval (TowJsonWriter *out, const char *key, const TowMean *mean)
{
  tow_json_open_list (out, key, TOW_JSON_LINE);
  tow_json_put_number (out, NULL, mean->low);
  tow_json_put_number (out, NULL, mean->high);
  tow_json_close (out);
}

static void
put_sample (TowJsonWriter *out, const TowStudy *study, const TowSample *sample)
{
  if (study->design.kind == TOW_STUDY_TABLE)
    {
      tow_json_put_number (out, "weighted_tardiness", sample->measures.weighted_tardiness);
      tow_json_put_number (out, "moved", sample->measures.moved);
    }
  else
    {
      tow_json_put_measures (out, &sample->measures);
      tow_json_put_number (out, "calls", sample->calls);
    }
  if (study->design.kind != TOW_STUDY_POLICIES)
    return;
  tow_json_put_number (out, "changes", sample->changes);
  tow_json_put_number (out, "reschedulings", sample->reschedulings);
}

static void
put_cell (TowJsonWriter *out, const TowStudy *study, int index)
{
  const TowStudyCell *cell = &study->cells[index];

  tow_json_open_object (out, NULL, TOW_JSON_LINE);
  if (study->design.kind == TOW_STUDY_RANDOM)
    {
      tow_json_put_time (out, "at", cell->at);
      tow_json_put_text (out, "type", tow_disruption_kind_name (cell->kind));
      tow_json_put_text (out, cell->kind == TOW_DISRUPTION_OUTAGE ? "tanker" : "job",
                         cell->subject);
    }
  else if (study->design.kind == TOW_STUDY_POLICIES)
    tow_json_put_number (out, "day", index + 1);
  else
    for (int factor = 0; factor < TOW_N_FACTORS; factor++)
      tow_json_put_number (out, tow_factor_name ((TowFactor) factor), cell->levels[factor]);
  tow_json_open_object (out, "results", TOW_JSON_LINE);
  for (int arm = 0; arm < study->n_arms; arm++)
    {
      tow_json_open_object (out, study->arms[arm], TOW_JSON_LINE);
      put_sample (out, study, tow_study_get_sample (study, index, arm));
      tow_json_close (out);
    }
  tow_json_close (out);
  tow_json_close (out);
}

static void
put_summary (TowJsonWriter *out, const TowStudy *study, const TowSummary *summary)
{
  tow_json_open_object (out, "means", TOW_JSON_LINE);
  for (int arm = 0; arm < study->n_arms; arm++)
    tow_json_put_number (out, study->arms[arm], summary->means[arm].mean);
  tow_json_close (out);
  tow_json_open_object (out, "intervals", TOW_JSON_LINE);
  for (int arm = 0; arm < study->n_arms; arm++)
    put_interval (out, study->arms[arm], &summary->means[arm]);
  tow_json_close (out);
  tow_json_open_object (out, "anova", TOW_JSON_LINE);
  tow_json_put_number (out, "f", summary->anova.statistic);
  tow_json_put_number (out, "p", summary->anova.p);
  tow_json_close (out);
  tow_json_open_list (out, "paired", TOW_JSON_BLOCK);
  for (const TowPair *pair = summary->pairs; pair < summary->pairs + summary->n_pairs; pair++)
    {
      tow_json_open_object (out, NULL, TOW_JSON_LINE);
      tow_json_put_text (out, "a", study->arms[pair->a]);
      tow_json_put_text (out, "b", study->arms[pair->b]);
      tow_json_put_number (out, "t", pair->test.statistic);
      tow_json_put_number (out, "p", pair->test.p);
      tow_json_put_number (out, "wins", pair->wins);
      tow_json_put_number (out, "ties", pair->ties);
      tow_json_put_number (out, "difference", pair->difference.mean);
      put_interval (out, "interval", &pair->difference);
      tow_json_close (out);
    }
  tow_json_close (out);
}

GBytes *
tow_study_to_json (const TowStudy *study)
{
  const TowMeasure last =
      study->design.kind == TOW_STUDY_POLICIES ? TOW_MEASURE_CALLS : TOW_MEASURE_MOVED;
  TowJsonWriter out = tow_json_start ();

  tow_json_open_list (&out, "cells", TOW_JSON_BLOCK);
  for (int cell = 0; cell < study->n_cells; cell++)
    put_cell (&out, study, cell);
  tow_json_close (&out);
  tow_json_open_object (&out, "summary", TOW_JSON_BLOCK);
  for (TowMeasure measure = study->service_differs ? TOW_MEASURE_UNSERVED : TOW_MEASURE_TARDINESS;
       measure <= last; measure++)
    {
      tow_json_open_object (&out, tow_measure_name (measure), TOW_JSON_BLOCK);
      put_summary (&out, study, &study->summaries[measure]);
      tow_json_close (&out);
    }
  tow_json_close (&out);
  return tow_json_finish (&out);
}

/* Row -1 has the titles. */
static void
append_cell (TowGrid *grid, const TowStudy *study, int row)
{
  const TowStudyCell *cell = &study->cells[MAX (row, 0)];

  if (study->design.kind == TOW_STUDY_RANDOM)
    {
      if (row < 0)
        tow_grid_append (grid, "at", TOW_CELL_TEXT);
      else
        tow_grid_append_number (grid, tow_time_to_minutes (cell->at));
      tow_grid_append (grid, row < 0 ? "type" : tow_disruption_kind_name (cell->kind),
                       TOW_CELL_TEXT);
      tow_grid_append (grid, row < 0 ? "subject" : cell->subject, TOW_CELL_TEXT);
    }
  else if (study->design.kind != TOW_STUDY_POLICIES)
    for (int factor = 0; factor < TOW_N_FACTORS; factor++)
      {
        if (row < 0)
          tow_grid_append (grid, tow_factor_name ((TowFactor) factor), TOW_CELL_TEXT);
        else
          tow_grid_append_number (grid, cell->levels[factor]);
      }
}

GBytes *
tow_study_to_table (const TowStudy *study, TowSpreadsheetKind kind, GError **error)
{
  g_autoptr (GPtrArray) sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_grid_unref);
  TowGrid *grid = tow_grid_new ("Study", '\0');

  g_ptr_array_add (sheets, grid);
  for (int row = -1; row < study->n_cells; row++)
    {
      tow_grid_begin_row (grid, row + 2);
      if (row < 0)
        tow_grid_append (grid, "instance", TOW_CELL_TEXT);
      else
        tow_grid_append_number (grid, row + 1);
      append_cell (grid, study, row);
      for (int i = 0; i < TOW_N_MEASURES * study->n_arms; i++)
        {
          const TowMeasure measure = (TowMeasure) (i / study->n_arms);
          g_autofree char *title = row < 0
                                       ? g_strdup_printf ("%s_%s", study->arms[i % study->n_arms],
                                                          tow_study_column_suffix (measure))
                                       : NULL;

          if (measure != TOW_MEASURE_MOVED && !tow_study_shows (study, measure))
            continue;
          if (row < 0)
            tow_grid_append (grid, title, TOW_CELL_TEXT);
          else
            tow_grid_append_number (grid,
                                    tow_study_get_value (study, row, i % study->n_arms, measure));
        }
    }
  return tow_spreadsheet_write (sheets, kind, error);
}

const char *
tow_study_column_suffix (TowMeasure measure)
{
  return measure == TOW_MEASURE_TARDINESS ? "twt" : tow_measure_name (measure);
}
