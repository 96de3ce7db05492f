#include "config.h"

#include "cli/tow-output.h"
#include "cli/tow-print.h"
#include "formats/export/tow-calls-json.h"
#include "formats/scenario/tow-file.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

static void
print_calls (const TowProblem *problem, const GArray *calls, gboolean tankers, gboolean pencilled)
{
  TowListing *listing = NULL;

  for (guint i = 0; i < calls->len; i++)
    {
      const TowCall *call = &g_array_index (calls, TowCall, i);

      if (call->is_tanker != tankers || call->is_pencilled != pencilled)
        continue;
      if (listing == NULL)
        {
          g_print ("%s", i > 0 ? "\n" : "");
          listing = tow_listing_new ("lll");
          tow_listing_add (listing, pencilled ? _ ("Later, at") : _ ("Call by"));
          tow_listing_add (listing, NULL);
          tow_listing_add (listing, tankers ? _ ("Tankers") : _ ("Receivers"));
        }
      tow_listing_take (listing,
                        tow_format_time (&problem->origin, pencilled ? call->due : call->by));
      tow_listing_take (listing, tow_word_time_left (call, problem->now));
      tow_listing_take (listing, tow_word_call (problem, call, problem->now));
    }
  if (listing != NULL)
    tow_listing_print (listing);
}

static GBytes *
render (TowOutput kind, const char *name, gconstpointer problem, GError **error)
{
  return kind == TOW_OUTPUT_TOWLINE ? tow_file_prepare (problem, name, error)
                                    : tow_calls_to_json (problem);
}

static TowProblem *
dup_ticked (const TowProblem *problem, const char *made_by, GError **error)
{
  TowTime time = -TOW_NEVER;

  if (made_by != NULL && !tow_parse_time (&problem->origin, made_by, problem->now, &time, error))
    {
      g_prefix_error (error, "--made-by: ");
      return NULL;
    }

  TowProblem *ticked = tow_problem_copy (problem);
  if (made_by != NULL)
    {
      tow_calls_log (ticked, NULL, ticked->now, time);
      tow_calls_make_due (ticked, time);
    }
  return ticked;
}

static TowExit
run (TowCli *cli, GError **error)
{
  g_autoptr (TowProblem) input = tow_cli_read (cli, error);
  g_autoptr (TowProblem) problem = input != NULL ? dup_ticked (input, cli->made_by, error) : NULL;

  if (problem == NULL)
    return TOW_EXIT_FAILED;
  if (!cli->json)
    {
      g_autoptr (GArray) calls = tow_calls_dup (problem);

      for (int part = 0; part < 4; part++)
        print_calls (problem, calls, part % 2, part / 2);
      if (calls->len == 0)
        tow_print_line ("%s", _ ("There are no calls to make"));
    }
  return tow_output_write (cli, render, problem, error) ? TOW_EXIT_DONE : TOW_EXIT_FAILED;
}

const TowCommand tow_calls_command = {
  .name = "calls",
  .summary = N_ ("List the calls still to make, the most urgent first"),
  .examples = "  towline-cli calls day.towline\n"
              "  towline-cli calls day.towline --json\n"
              "  towline-cli calls day.towline --made-by 0730 -o day.towline\n",
  .takes = TOW_TAKES_FILE | TOW_TAKES_CLOCK | TOW_TAKES_MADE_BY,
  .outputs = 1U << TOW_OUTPUT_TOWLINE | 1U << TOW_OUTPUT_JSON,
  .run = run,
};
