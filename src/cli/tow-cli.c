/* The steps that commands share: reading the input and running methods. */
#include "config.h"

#include "cli/tow-cli.h"
#include "cli/tow-print.h"
#include "cli/tow-ticker.h"
#include "formats/import/tow-spreadsheet.h"
#include "formats/scenario/tow-file.h"
#include "formats/update/tow-revision.h"
#include "model/tables/tow-answers.h"
#include "model/text/tow-wording.h"
#include "model/text/tow-zone.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

#define SEARCHING (TOW_TAKES_SEARCH | TOW_TAKES_SEED)

const char *
tow_cli_get_file (const char *path)
{
  return g_str_equal (path, "-") ? NULL : path;
}

GBytes *
tow_cli_read_bytes (const char *path, GError **error)
{
  return tow_file_read (tow_cli_get_file (path) ?: "/dev/stdin", error);
}

static TowProblem *
read_table (TowCli *self, GBytes *bytes, const char *name, GPtrArray *notes, GError **error)
{
  g_autoptr (TowImport) import = tow_spreadsheet_import (bytes, name, &self->import, notes, error);

  if (import == NULL)
    return NULL;
  return self->import.keep ? tow_revision_make (import, tow_cli_get_file (self->path), bytes).sheet
                           : g_steal_pointer (&import->problem);
}

static TowProblem *
read_input (TowCli *self, gboolean needs_tankers, GError **error)
{
  g_autoptr (GBytes) bytes = tow_cli_read_bytes (self->path, error);
  g_autofree char *name = g_filename_display_name (self->path);
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (TowProblem) problem = NULL;
  gboolean is_table;

  if (bytes == NULL)
    return NULL;
  is_table = tow_spreadsheet_detect (bytes, name);
  problem = is_table ? read_table (self, bytes, name, notes, error)
                     : tow_file_parse (bytes, name, notes, error);
  for (guint i = 0; i < notes->len; i++)
    tow_print_note ("%s", (const char *) notes->pdata[i]);
  if (problem == NULL)
    return NULL;
  self->heeded |= is_table ? TOW_TAKES_FILE : 0;
  tow_zone_apply (problem, self->view);
  if ((self->view == TOW_VIEW_LOCAL ? tow_zone_has_local : tow_zone_is_known) (&problem->origin))
    self->heeded |= TOW_TAKES_CLOCK;
  if (is_table && problem->n_tankers == 0)
    {
      const char *format = _ ("%s: the table names no tankers; give their number with --tankers N");

      if (needs_tankers)
        {
          tow_fail (error, TOW_ERROR_INVALID, format, name);
          return NULL;
        }
      tow_print_note (format, name);
    }
  return g_steal_pointer (&problem);
}

TowProblem *
tow_cli_read (TowCli *self, GError **error)
{
  return read_input (self, FALSE, error);
}

TowProblem *
tow_cli_load (TowCli *self, GError **error)
{
  return read_input (self, TRUE, error);
}

void
tow_cli_note_pending (const TowProblem *problem)
{
  if (problem->pending->len > 0)
    tow_print_note (_ ("News is pending, and is left out here."));
}

void
tow_cli_note_delays (const TowProblem *problem)
{
  g_autofree char *delays = tow_word_delays (&problem->settings);
  gboolean is_assumed;

  tow_settings_get_delays (&problem->settings, &is_assumed);
  if (is_assumed)
    tow_print_note ("%s", delays);
}

void
tow_cli_start_search (TowCli *self, TowOptions *options, const char *label)
{
  self->heeded |= SEARCHING | TOW_TAKES_CALL_PRICE;
  tow_ticker_start (options, label);
}

gboolean
tow_cli_finish_search (gboolean has_result, GError **error)
{
  if (tow_ticker_stop () && has_result)
    tow_print_note (_ ("Interrupted; this is the best so far."));
  if (!has_result)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("Interrupted."));
  return has_result;
}

static TowResult *
plan (const TowProblem *problem, const char *method, TowOptions options, GError **error)
{
  TowResult *result;

  tow_ticker_start (&options, _ ("Planning"));
  result = tow_plan (problem, method, &options);
  return tow_cli_finish_search (result != NULL, error) ? result : NULL;
}

TowResult *
tow_cli_plan (TowCli *self, const TowProblem *problem, const char *method, GError **error)
{
  self->heeded |= g_str_equal (method, "atc") ? 0 : SEARCHING;
  self->heeded |= g_str_equal (method, "steady") ? TOW_TAKES_CALL_PRICE : 0;
  return plan (problem, method, self->options, error);
}

static gboolean
check_order (const TowCli *self, const TowProblem *problem, GError **error)
{
  const int which = tow_problem_find_overtaking (problem);

  if (which == TOW_NONE)
    return TRUE;

  g_autofree char *name = g_filename_display_name (self->path);
  g_autofree char *cause = tow_word_fault (
      problem, &g_array_index (problem->pending, TowDisruption, which), TOW_FAULT_OVERTAKES);
  return tow_fail (error, TOW_ERROR_INVALID, "%s: %s", name, cause);
}

TowProblem *
tow_cli_load_planned (TowCli *self, GError **error)
{
  g_autoptr (TowProblem) problem = tow_cli_load (self, error);
  g_autoptr (TowResult) result = NULL;
  TowOptions options = TOW_OPTIONS_INIT;

  if (problem != NULL && (self->command != &tow_export_command || self->methods != NULL)
      && !check_order (self, problem, error))
    return NULL;
  if (problem == NULL || problem->n_jobs == 0 || tow_problem_has_schedule (problem))
    return g_steal_pointer (&problem);
  tow_print_note (_ ("There is no schedule, so one is planned first."));
  self->heeded |= SEARCHING;
  options.seed = self->options.seed;
  options.threads = self->options.threads;
  options.time_limit = self->options.time_limit;
  result = plan (problem, "optimize", options, error);
  return result != NULL ? tow_problem_ref (result->problem) : NULL;
}

static char *
dup_choices (gboolean only_periodic)
{
  GString *choices = g_string_new (NULL);

  for (int i = 0; i < tow_method_count (); i++)
    if (tow_method_get (i)->periodic || !only_periodic)
      g_string_append_printf (choices, "%s%s", choices->len > 0 ? "|" : "",
                              tow_method_get (i)->name);
  return g_string_free (choices, FALSE);
}

GPtrArray *
tow_cli_dup_methods (TowCli *self, const char *fallback, GError **error)
{
  const char *list = self->methods ?: fallback;
  gboolean several = self->command->takes & TOW_TAKES_METHODS;
  const char *option = several ? "--methods" : "--method";
  g_auto (GStrv) names = g_strsplit (*list != '\0' ? list : ",", ",", several ? -1 : 1);
  g_autoptr (GPtrArray) methods = g_ptr_array_new ();
  g_autofree char *choices = dup_choices (FALSE);
  g_autofree char *periodic = dup_choices (TRUE);
  gboolean searches = FALSE;
  int index;

  for (char **name = names; *name != NULL; name++)
    {
      if (!tow_cli_parse_choice (option, g_strstrip (*name), choices, &index, error))
        return NULL;
      if (g_ptr_array_find (methods, tow_method_get (index), NULL))
        {
          tow_fail (error, TOW_ERROR_INVALID, _ ("%s: “%s” is named twice"), option, *name);
          return NULL;
        }
      g_ptr_array_add (methods, (gpointer) tow_method_get (index));
      searches |= tow_method_get (index)->searches;
      self->heeded |=
          (searches ? SEARCHING : 0) | (tow_method_get (index)->priced ? TOW_TAKES_CALL_PRICE : 0);
      if (self->options.every > 0
          && !tow_cli_parse_choice ("--every", *name, periodic, &index, error))
        return NULL;
    }
  if (self->options.max_moved < 0 || searches)
    return g_steal_pointer (&methods);
  tow_fail (error, TOW_ERROR_INVALID, _ ("--max-moved needs the method optimize or recommend"));
  return NULL;
}

/* Under a policy, the result that carries a method's name may be right-shift's alone. */
static void
note_idle_method (const TowResult *result, const TowOptions *options)
{
  if (result->reschedulings > 0)
    return;
  tow_print_note (options->every > 0 ? _ ("%s has not run, as more news comes before the next "
                                          "multiple of --every. This is right shift’s schedule.")
                                     : _ ("%s has not run, as the change is within the release "
                                          "tolerance. This is right shift’s schedule."),
                  tow_word_method (result->method));
}

GPtrArray *
tow_cli_repair (TowCli *self, const char *fallback, GError **error)
{
  g_autoptr (GPtrArray) methods = tow_cli_dup_methods (self, fallback, error);
  g_autoptr (TowProblem) problem = methods != NULL ? tow_cli_load_planned (self, error) : NULL;
  g_autoptr (GPtrArray) results =
      g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref);
  TowOptions options = self->options;

  if (problem == NULL)
    return NULL;
  if (self->next)
    options.max_disruptions = tow_problem_count_next (problem);
  if (problem->pending->len == 0)
    tow_print_note (_ ("No disruption is pending, so the schedule is only mended."));
  for (guint i = 0; i < methods->len; i++)
    {
      const TowMethod *method = methods->pdata[i];
      TowResult *result;

      tow_ticker_start (&options, tow_word_method (method->name));
      result = tow_repair (problem, method, &options);
      if (!tow_cli_finish_search (result != NULL, error))
        return NULL;
      note_idle_method (result, &options);
      g_ptr_array_add (results, result);
    }
  return g_steal_pointer (&results);
}

GPtrArray *
tow_cli_find_front (TowCli *self, const TowProblem *problem, gboolean *proven, GError **error)
{
  g_autoptr (GPtrArray) points = NULL;
  TowOptions options = self->options;

  self->heeded |= SEARCHING;
  options.max_moved = -1;
  options.every = 0;
  options.explain = FALSE;
  tow_ticker_start (&options, _ ("Trade-off"));
  points = tow_front_find (problem, &options, proven);
  return tow_cli_finish_search (points != NULL && points->len > 0, error)
             ? g_steal_pointer (&points)
             : NULL;
}
