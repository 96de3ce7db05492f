#include "config.h"

#include "cli/tow-output.h"
#include "cli/tow-print.h"
#include "formats/export/tow-lp.h"
#include "formats/export/tow-result-json.h"
#include "formats/export/tow-sheet-writer.h"
#include "formats/export/tow-spreadsheet-export.h"
#include "formats/scenario/tow-file.h"
#include "model/commands/tow-other-plan.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <stdio.h>

typedef struct
{
  const TowCli *cli;
  const TowOutcome *outcome;
  GPtrArray *front;        /* for the chart of a comparison, or NULL */
  const TowAnswer *losses; /* for the brief, or NULL */
} Report;

static GBytes *
render_scenario (const Report *report, int variant, const char *name, GError **error)
{
  const GPtrArray *results = report->outcome->results;
  const TowResult *result = results->pdata[0];
  g_autoptr (TowProblem) problem = NULL;

  if (results->len > 1)
    {
      tow_fail (error, TOW_ERROR_INVALID,
                _ ("%s: a scenario holds one schedule, so name one method"), name);
      return NULL;
    }
  problem =
      result->method != NULL ? tow_result_accept (result) : tow_problem_copy (result->problem);
  if (report->cli->publish && (problem->draft || !tow_told_has_begun (result->before)))
    tow_history_publish (problem);
  else if (report->cli->publish)
    tow_print_note (_ ("This is no draft: the crews have a plan, and its changes are calls."));
  return tow_file_prepare (problem, name, error);
}

static void
put_differences (TowJsonWriter *out, const GArray *differences)
{
  tow_json_open_list (out, "differences", TOW_JSON_BLOCK);
  for (guint i = 0; i < differences->len; i++)
    {
      const TowDifference *difference = &g_array_index (differences, TowDifference, i);

      tow_json_open_object (out, NULL, TOW_JSON_LINE);
      if (difference->job != NULL || difference->tanker != NULL)
        tow_json_put_text (out, difference->job != NULL ? "job" : "tanker",
                           difference->job ?: difference->tanker);
      tow_json_put_text (out, "field", difference->key);
      tow_json_put_text (out, "a", difference->values[0]);
      tow_json_put_text (out, "b", difference->values[1]);
      tow_json_close (out);
    }
  tow_json_close (out);
}

static GBytes *
render_json (const Report *report, int variant, const char *name, GError **error)
{
  const TowOutcome *outcome = report->outcome;
  TowJsonWriter out;

  if (outcome->shape == TOW_SHAPE_SCENARIO)
    return render_scenario (report, variant, name, error);
  out = tow_json_start ();
  if (outcome->put_json != NULL)
    outcome->put_json (&out, outcome->data);
  else if (outcome->shape == TOW_SHAPE_RESULT)
    tow_json_put_result (&out, outcome->results->pdata[0]);
  else
    tow_json_put_results (&out, outcome->shape == TOW_SHAPE_FRONT ? "points" : "results",
                          outcome->results);
  if (outcome->shape == TOW_SHAPE_FRONT)
    tow_json_put_boolean (&out, "proven", outcome->proven);
  if (outcome->differences != NULL)
    put_differences (&out, outcome->differences);
  if (outcome->recommended != NULL)
    {
      tow_json_open_object (&out, "recommended", TOW_JSON_BLOCK);
      tow_json_put_result (&out, outcome->recommended);
      tow_json_close (&out);
    }
  return tow_json_finish (&out);
}

static gboolean
parse_bound (const char *option, const char *text, const TowResult *result, TowTime *time,
             GError **error)
{
  if (text == NULL
      || tow_parse_time (&result->problem->origin, text,
                         MAX (result->measures.makespan - TOW_DAY / 3, 0), time, error))
    return TRUE;
  g_prefix_error (error, "%s: ", option);
  return FALSE;
}

static TowExport *
dup_export (const Report *report, TowPageKind kind, GError **error)
{
  const TowCli *cli = report->cli;
  const GPtrArray *results = report->outcome->results;
  g_autofree char *title = cli->path != NULL ? g_filename_display_basename (cli->path) : NULL;
  g_autoptr (GPtrArray) none = g_ptr_array_new ();
  TowExportContent content = { title, results, report->front, report->losses };
  TowExportOptions options = cli->export;

  if (report->outcome->shape == TOW_SHAPE_FRONT)
    content = (TowExportContent){ title, none, results };
  options.kind = cli->cards ? TOW_EXPORT_CARDS : cli->brief ? TOW_EXPORT_BRIEF : TOW_EXPORT_CHART;
  if (options.kind == TOW_EXPORT_CARDS
      && ((const TowResult *) results->pdata[0])->problem->pending->len > 0)
    tow_print_note (_ ("News is pending, and the cards say that they leave it out. Repair first."));
  options.range = (TowRange){ -TOW_NEVER, TOW_NEVER };
  if (!parse_bound ("--from", cli->from, results->pdata[0], &options.range.from, error)
      || !parse_bound ("--until", cli->until, results->pdata[0], &options.range.until, error))
    return NULL;
  return tow_export_new (&content, &options, kind, error);
}

static GBytes *
render_chart (const Report *report, int kind, const char *name, GError **error)
{
  g_autoptr (TowExport) export = dup_export (report, kind, error);
  GBytes *bytes = export != NULL
                      ? tow_pages_render (tow_export_get_pages (export), kind, NULL, NULL, error)
                      : NULL;

  g_prefix_error (error, "%s: ", name);
  return bytes;
}

/* Cards, and a brief by track, are a picture for each page. */
static gboolean
add_pictures (const Report *report, TowPageKind kind, const char *path, GPtrArray *paths,
              GPtrArray *files, GError **error)
{
  g_autoptr (TowExport) export = dup_export (report, kind, error);
  g_autofree char *name = g_filename_display_name (path);

  if (export != NULL
      && tow_pages_render_each (tow_export_get_pages (export), kind, path, paths, files, NULL, NULL,
                                error))
    return TRUE;
  g_prefix_error (error, "%s: ", name);
  return FALSE;
}

static GBytes *
render_answer (const TowAnswer *answer, const char *sheet, int kind, GError **error)
{
  g_autoptr (GPtrArray) sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_grid_unref);
  g_auto (TowTableText) text =
      tow_table_text_make (&tow_answer_table, (TowTableData){ .answer = answer });
  TowGrid *grid = tow_grid_new (sheet, '\0');

  g_ptr_array_add (sheets, grid);
  for (int row = -1; row < text.n_rows; row++)
    {
      tow_grid_begin_row (grid, row + 2);
      for (int place = 0; place < (int) text.columns->len; place++)
        {
          g_autofree char *cell = tow_table_text_dup (&text, row, place);
          double number;

          if (tow_table_text_get_column (&text, place)->is_numeric
              && tow_parse_number (cell, &number, NULL))
            tow_grid_append_number (grid, number);
          else
            tow_grid_append (grid, cell, TOW_CELL_TEXT);
        }
    }
  return tow_spreadsheet_write (sheets, kind, error);
}

static GBytes *
render_table (const Report *report, int kind, const char *name, GError **error)
{
  if (report->outcome->table != NULL)
    return render_answer (report->outcome->table, report->cli->command->name, kind, error);
  return tow_spreadsheet_export (report->outcome->results, kind, report->cli->export.changes,
                                 error);
}

static GBytes *
render_model (const Report *report, int variant, const char *name, GError **error)
{
  const TowResult *result = report->outcome->results->pdata[0];
  GBytes *bytes = tow_lp_export (result->before, &report->cli->options, error);

  g_prefix_error (error, "%s: ", name);
  return bytes;
}

static const struct
{
  const char *extension;
  GBytes *(*render) (const Report *report, int variant, const char *name, GError **error);
  int variant;
} outputs[TOW_N_OUTPUTS] = {
  [TOW_OUTPUT_TOWLINE] = { ".towline", render_scenario },
  [TOW_OUTPUT_JSON] = { ".json", render_json },
  [TOW_OUTPUT_PDF] = { ".pdf", render_chart, TOW_PAGE_PDF },
  [TOW_OUTPUT_PNG] = { ".png", render_chart, TOW_PAGE_PNG },
  [TOW_OUTPUT_SVG] = { ".svg", render_chart, TOW_PAGE_SVG },
  [TOW_OUTPUT_CSV] = { ".csv", render_table, TOW_SPREADSHEET_CSV },
  [TOW_OUTPUT_TSV] = { ".tsv", render_table, TOW_SPREADSHEET_TSV },
  [TOW_OUTPUT_XLSX] = { ".xlsx", render_table, TOW_SPREADSHEET_XLSX },
  [TOW_OUTPUT_LP] = { ".lp", render_model },
};

/* TOW_N_OUTPUTS for an unknown extension. */
static TowOutput
find_kind (const char *path)
{
  TowOutput kind = 0;

  while (kind < TOW_N_OUTPUTS
         && g_ascii_strcasecmp (strrchr (path, '.') ?: "", outputs[kind].extension) != 0)
    kind++;
  return kind;
}

gboolean
tow_output_check_paths (const TowCli *cli, GError **error)
{
  g_autoptr (GString) known = g_string_new (NULL);

  for (TowOutput kind = 0; kind < TOW_N_OUTPUTS; kind++)
    if (cli->command->outputs & 1U << kind)
      g_string_append_printf (known, "%s%s", known->len > 0 ? ", " : "", outputs[kind].extension);
  for (guint i = 0; i < cli->outputs->len; i++)
    {
      g_autofree char *name = g_filename_display_name (cli->outputs->pdata[i]);

      if (!(cli->command->outputs & 1U << find_kind (cli->outputs->pdata[i])))
        return tow_fail (error, TOW_ERROR_INVALID, _ ("%s: the name must end in one of: %s"), name,
                         known->str);
    }
  return TRUE;
}

gboolean
tow_output_is_wanted (const TowCli *cli, guint kinds)
{
  for (guint i = 0; i < cli->outputs->len; i++)
    if (kinds & 1U << find_kind (cli->outputs->pdata[i]))
      return TRUE;
  return FALSE;
}

int
tow_output_get_variant (TowOutput kind)
{
  return outputs[kind].variant;
}

/* `report`, which may be NULL, makes the pictures in place of `render`. */
static gboolean
write_files (const TowCli *cli, TowRenderFunc render, gconstpointer data, const Report *report,
             GError **error)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  g_autoptr (GBytes) document = cli->json ? render (TOW_OUTPUT_JSON, "--json", data, error) : NULL;

  if (cli->json && document == NULL)
    return FALSE;
  for (guint i = 0; i < cli->outputs->len; i++)
    {
      const char *path = cli->outputs->pdata[i];
      const TowOutput kind = find_kind (path);
      g_autofree char *name = g_filename_display_name (path);

      if (report != NULL && (kind == TOW_OUTPUT_PNG || kind == TOW_OUTPUT_SVG))
        {
          if (!add_pictures (report, outputs[kind].variant, path, paths, files, error))
            return FALSE;
          continue;
        }

      GBytes *bytes = render (kind, name, data, error);
      if (bytes == NULL)
        return FALSE;
      g_ptr_array_add (files, bytes);
      g_ptr_array_add (paths, g_strdup (path));
    }
  for (guint i = 0; i < files->len; i++)
    {
      g_autofree char *name = g_filename_display_name (paths->pdata[i]);

      if (!tow_file_write (paths->pdata[i], files->pdata[i], error))
        return FALSE;
      tow_print_note (_ ("Wrote %s"), name);
    }
  /* main() looks for errors of the stream. */
  if (document != NULL)
    (void) fwrite (g_bytes_get_data (document, NULL), 1, g_bytes_get_size (document), stdout);
  return TRUE;
}

gboolean
tow_output_write (const TowCli *cli, TowRenderFunc render, gconstpointer data, GError **error)
{
  return write_files (cli, render, data, NULL, error);
}

static GBytes *
render_report (TowOutput kind, const char *name, gconstpointer report, GError **error)
{
  return outputs[kind].render (report, outputs[kind].variant, name, error);
}

static void
print_notes (const TowCli *cli, const TowResult *result, gboolean first)
{
  g_autofree char *trace = cli->options.explain ? tow_word_trace (result) : NULL;

  if (trace != NULL)
    (cli->json ? tow_print_note : tow_print_line) ("%s", trace);
  for (guint i = 0; i < result->notes->len && first; i++)
    {
      g_autofree char *note =
          tow_word_note (result->problem, &g_array_index (result->notes, TowNote, i));

      tow_print_note ("%s", note);
    }
  for (guint i = 0; i < result->violations->len && first; i++)
    {
      const TowViolation *violation = &g_array_index (result->violations, TowViolation, i);
      g_autofree char *warning =
          violation->warning ? tow_word_violation (result->problem, violation) : NULL;

      if (warning != NULL)
        tow_print_note (_ ("Warning: %s"), warning);
    }
  if (result->over_limit)
    tow_print_note (
        _ ("No schedule was found that keeps to --max-moved %d; the fewest moves found are %d."),
        cli->options.max_moved, result->measures.moved);
}

/* A front answers the earliest disruptions alone, so it says nothing of results that went further.
 */
static gboolean
needs_front (const TowCli *cli, const TowOutcome *outcome)
{
  const TowResult *first = outcome->results->pdata[0];

  if (outcome->shape != TOW_SHAPE_COMPARISON || outcome->results->len < 2
      || !tow_output_is_wanted (cli, TOW_OUTPUTS_CHARTS))
    return FALSE;
  if ((int) first->applied->len == tow_problem_count_next (first->before)
      && cli->options.every == 0)
    return TRUE;
  tow_print_note (_ (
      "With --next, the trade-off chart also shows the best schedule for each number of moves."));
  return FALSE;
}

static void
print_answer (const TowAnswer *answer, int row)
{
  g_auto (TowTableText) text =
      tow_table_text_make (&tow_answer_table, (TowTableData){ .answer = answer });
  const TowAnswerRow *meant = row < text.n_rows ? tow_answer_get_row (answer, row) : NULL;

  tow_print_line ("%s", answer->headline);
  if (answer->note != NULL)
    tow_print_line ("%s", answer->note);
  g_print ("%s", answer->plan != NULL ? "\n" : "");
  tow_print_table (&text);
  if (meant == NULL || meant->details == NULL || meant->details->rows->len == 0)
    return;
  tow_print_line ("\n%s", meant->name);
  print_answer (meant->details, 0);
}

/* `losses` stays NULL unless a brief is to be drawn. */
static gboolean
find_losses (TowCli *cli, const TowOutcome *outcome, TowAnswer **losses, GError **error)
{
  TowOptions options = TOW_OPTIONS_INIT;

  if (!cli->brief || outcome->results->len != 1 || !tow_output_is_wanted (cli, TOW_OUTPUTS_CHARTS))
    return TRUE;
  options.seed = cli->options.seed;
  options.threads = cli->options.threads;
  options.time_limit = cli->options.time_limit;
  tow_cli_start_search (cli, &options, _ ("Brief"));
  *losses = tow_export_dup_losses (outcome->results->pdata[0], &options);
  return tow_cli_finish_search (*losses != NULL, error);
}

TowExit
tow_output_finish (TowCli *cli, const TowOutcome *outcome, GError **error)
{
  g_autoptr (GPtrArray) front = NULL;
  g_autoptr (TowAnswer) losses = NULL;
  TowExit exit = TOW_EXIT_DONE;

  if (!find_losses (cli, outcome, &losses, error))
    return TOW_EXIT_FAILED;
  if (outcome->differences == NULL && needs_front (cli, outcome))
    {
      front = tow_cli_find_front (cli, ((const TowResult *) outcome->results->pdata[0])->before,
                                  NULL, error);
      if (front == NULL)
        return TOW_EXIT_FAILED;
    }
  for (guint i = 0; i < outcome->results->len && outcome->shape != TOW_SHAPE_SCENARIO; i++)
    {
      const TowResult *result = outcome->results->pdata[i];

      print_notes (cli, result, i == 0);
      if (result->measures.unserved > 0 || result->over_limit
          || tow_result_count_errors (result) > 0)
        exit = TOW_EXIT_FLAWED;
    }
  if (!cli->json && outcome->answer != NULL)
    print_answer (outcome->answer, outcome->row);
  if (!cli->json && outcome->print != NULL)
    {
      g_autoptr (GPtrArray) shown = g_ptr_array_new ();

      if (outcome->recommended != NULL)
        g_ptr_array_add (shown, (gpointer) outcome->recommended);
      g_ptr_array_extend (shown, (GPtrArray *) outcome->results, NULL, NULL);
      outcome->print (cli, shown);
    }
  const Report report = { cli, outcome, front, losses };
  return write_files (cli, render_report, &report, &report, error) ? exit : TOW_EXIT_FAILED;
}

GPtrArray *
tow_results_new_take (TowResult *result)
{
  GPtrArray *results = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref);

  g_ptr_array_add (results, result);
  return results;
}

void
tow_output_print_results (const TowCli *cli, const GPtrArray *results)
{
  const TowResult *first = results->pdata[0];

  tow_print_heading (first);
  tow_print_figures (results);
  if (tow_result_count_errors (first) > 0)
    g_print ("\n");
  for (guint i = 0; i < first->violations->len; i++)
    {
      const TowViolation *violation = &g_array_index (first->violations, TowViolation, i);
      g_autofree char *text =
          violation->warning ? NULL : tow_word_violation (first->problem, violation);

      if (text != NULL)
        tow_print_line ("%s", text);
    }
  for (guint i = 0; i < results->len; i++)
    tow_print_changes (results->pdata[i], results->len > 1);
  if (results->len == 1 && first->method != NULL && cli->outputs->len == 0)
    tow_print_schedule (first);
}
