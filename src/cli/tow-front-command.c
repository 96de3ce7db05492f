#include "config.h"

#include "cli/tow-output.h"
#include "cli/tow-print.h"
#include "model/text/tow-clock.h"
#include <glib/gi18n.h>

#define MOST_NAMED 8

static char *
dup_moved_jobs (const TowResult *point)
{
  GString *list = g_string_new (NULL);

  for (int job = 0, n = 0; job < point->problem->n_jobs && n <= MOST_NAMED; job++)
    if (point->marks[job] & TOW_MARK_MOVED)
      g_string_append_printf (list, "%s%s", list->len > 0 ? ", " : "",
                              ++n > MOST_NAMED ? "…" : point->problem->jobs[job].id);
  return g_string_free (list, FALSE);
}

static void
print (const TowCli *cli, const GPtrArray *points)
{
  TowListing *listing = tow_listing_new ("rrrrl");

  tow_print_heading (points->pdata[0]);
  tow_listing_add (listing, _ ("Moved"));
  tow_listing_add (listing, _ ("Weighted tardiness"));
  tow_listing_add (listing, _ ("Late"));
  tow_listing_add (listing, _ ("Unserved"));
  tow_listing_add (listing, _ ("Moved jobs"));
  for (guint i = 0; i < points->len; i++)
    {
      const TowResult *point = points->pdata[i];

      tow_listing_take (listing, tow_format_number (point->measures.moved));
      tow_listing_take (listing, tow_format_number (point->measures.weighted_tardiness));
      tow_listing_take (listing, tow_format_number (point->measures.late));
      tow_listing_take (listing, tow_format_number (point->measures.unserved));
      tow_listing_take (listing, dup_moved_jobs (point));
    }
  tow_listing_print (listing);
}

static TowExit
run (TowCli *cli, GError **error)
{
  TowOutcome outcome = { TOW_SHAPE_FRONT, .print = print };
  g_autoptr (TowProblem) problem = tow_cli_load_planned (cli, error);
  g_autoptr (GPtrArray) points =
      problem != NULL ? tow_cli_find_front (cli, problem, &outcome.proven, error) : NULL;
  TowExit exit;

  if (points == NULL)
    return TOW_EXIT_FAILED;
  outcome.results = points;
  exit = tow_output_finish (cli, &outcome, error);
  if (!cli->json && exit != TOW_EXIT_FAILED)
    tow_print_line ("\n%s", outcome.proven
                                ? _ ("Proven: no schedule is better.")
                                : _ ("The best found; a longer --time-limit may find better."));
  return exit;
}

const TowCommand tow_front_command = {
  .name = "front",
  .summary = N_ ("For each number of jobs moved, the best repair of the next disruption"),
  .examples = "  towline-cli front day.towline\n"
              "  towline-cli front day.towline -o trade-off.png -o trade-off.csv\n",
  .takes = TOW_TAKES_USUAL,
  .outputs = TOW_OUTPUTS_REPORTS,
  .run = run,
};
