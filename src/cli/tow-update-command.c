#include "config.h"

#include "cli/tow-output.h"
#include "cli/tow-print.h"
#include "formats/export/tow-update-json.h"
#include "formats/import/tow-spreadsheet.h"
#include "formats/scenario/tow-file.h"
#include "formats/update/tow-update-words.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

typedef struct
{
  const TowUpdate *update;
  const TowProblem *updated;
} Outcome;

static GBytes *
render (TowOutput kind, const char *name, gconstpointer data, GError **error)
{
  const Outcome *outcome = data;

  return kind == TOW_OUTPUT_TOWLINE ? tow_file_prepare (outcome->updated, name, error)
                                    : tow_update_to_json (outcome->update);
}

static void
print (const TowUpdate *update)
{
  if (update->items->len == 0)
    {
      tow_print_line ("%s", _ ("The sheet changes nothing"));
      return;
    }

  TowListing *listing = tow_listing_new ("lll");
  for (TowUpdateKind kind = 0; kind < TOW_N_UPDATE_KINDS; kind++)
    for (guint i = 0; i < update->items->len; i++)
      {
        const TowUpdateItem *item = &g_array_index (update->items, TowUpdateItem, i);

        if (item->kind != kind)
          continue;
        tow_listing_add (listing, tow_update_get_heading (kind));
        tow_listing_add (listing, item->job);
        tow_listing_take (listing, tow_update_word_item (update, item));
      }
  tow_listing_print (listing);
}

static TowUpdate *
read_update (TowCli *cli, const TowProblem *problem, TowImportOptions options, GBytes *bytes,
             GPtrArray *notes, GError **error)
{
  g_autofree char *name = g_filename_display_name (cli->sheet_path);

  tow_revision_prepare (&options, problem);

  g_autoptr (TowImport) import = tow_spreadsheet_import (bytes, name, &options, notes, error);
  if (import == NULL)
    return NULL;

  g_auto (TowRevision) revision =
      tow_revision_make (import, tow_cli_get_file (cli->sheet_path), bytes);
  TowUpdate *update = tow_update_new (problem, &revision, error);
  if (update == NULL)
    g_prefix_error (error, "%s: ", name);
  return update;
}

static guint
count_new_weights (const TowUpdate *update)
{
  guint n = 0;

  for (guint i = 0; i < update->items->len; i++)
    n += g_array_index (update->items, TowUpdateItem, i).field == TOW_JOB_FIELD_WEIGHT;
  return n;
}

/* A scenario that remembers no sheet still shows, by its weights, which way its priorities ran. */
static TowUpdate *
find_update (TowCli *cli, const TowProblem *problem, GError **error)
{
  g_autoptr (GBytes) bytes = tow_cli_read_bytes (cli->sheet_path, error);
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) ranked_notes = g_ptr_array_new_with_free_func (g_free);
  TowUpdate *update =
      bytes != NULL ? read_update (cli, problem, cli->import, bytes, notes, error) : NULL;
  TowImportOptions options = cli->import;

  options.answers[TOW_CHOICE_PRIORITY] =
      options.answers[TOW_CHOICE_PRIORITY] ?: TOW_PRIORITIES_RANK;

  g_autoptr (TowUpdate) ranked =
      update != NULL && problem->requests == NULL && count_new_weights (update) > 0
          ? read_update (cli, problem, options, bytes, ranked_notes, NULL)
          : NULL;
  if (ranked != NULL && 2 * count_new_weights (ranked) < count_new_weights (update))
    {
      tow_update_free (update);
      update = g_steal_pointer (&ranked);
      g_ptr_array_set_size (notes, 0);
      g_ptr_array_extend_and_steal (notes, g_steal_pointer (&ranked_notes));
      g_ptr_array_add (
          notes, g_strdup (_ (
                     "Priority 1 is read as the most important, as the scenario’s weights show.")));
    }
  for (guint i = 0; i < notes->len; i++)
    tow_print_note ("%s", (const char *) notes->pdata[i]);
  return update;
}

static TowExit
run (TowCli *cli, GError **error)
{
  g_autofree char *name = g_filename_display_name (cli->sheet_path);
  g_autoptr (TowProblem) problem = tow_cli_read (cli, error);
  g_autoptr (TowUpdate) update = problem != NULL ? find_update (cli, problem, error) : NULL;

  cli->heeded |= TOW_TAKES_FILE;
  if (update == NULL)
    return TOW_EXIT_FAILED;
  if (update->is_other_day && cli->import.answers[TOW_CHOICE_DOUBTS] != TOW_DOUBTS_ACCEPT)
    {
      tow_fail (error, TOW_ERROR_AMBIGUOUS,
                _ ("%s: few of the scenario’s requests are on it at about their time, so it may be "
                   "another day’s; take it all the same with --doubts accept"),
                name);
      return TOW_EXIT_FAILED;
    }
  for (guint i = 0; i < update->items->len; i++)
    if (g_array_index (update->items, TowUpdateItem, i).kind == TOW_UPDATE_CONFLICT)
      g_array_index (update->items, TowUpdateItem, i).is_taken = cli->conflicts == TOW_SWITCH_ON;

  g_autoptr (TowProblem) updated =
      tow_update_apply (update, cli->conflicts != TOW_SWITCH_AUTO, error);
  if (updated == NULL)
    {
      g_prefix_error (error, "%s: ", name);
      return TOW_EXIT_FAILED;
    }

  g_autofree char *notes = tow_update_word_notes (update, " ");
  tow_print_note ("%s", notes);
  if (!cli->json)
    print (update);
  return tow_output_write (cli, render, &(Outcome){ update, updated }, error) ? TOW_EXIT_DONE
                                                                              : TOW_EXIT_FAILED;
}

const TowCommand tow_update_command = {
  .name = "update",
  .summary = N_ ("Take in a revised sheet, and keep the slots, the pins and your own edits"),
  .examples = "  towline-cli update day.towline revised.xlsx\n"
              "  towline-cli update day.towline revised.xlsx -o day.towline\n",
  .takes = TOW_TAKES_FILE | TOW_TAKES_SHEET | TOW_TAKES_CLOCK,
  .outputs = 1U << TOW_OUTPUT_TOWLINE | 1U << TOW_OUTPUT_JSON,
  .run = run,
};
