#include "config.h"

#include "cli/tow-output.h"
#include "cli/tow-print.h"
#include "formats/scenario/tow-file.h"
#include "model/commands/tow-other-plan.h"
#include "model/text/tow-locale.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

static void
print_plans (const TowCli *cli, const GPtrArray *plans)
{
  const TowResult *const *both = (const TowResult *const *) plans->pdata;
  g_autoptr (TowScenario) own = tow_scenario_new (both[0]->problem);
  g_auto (TowTableText) text =
      tow_table_text_make (&tow_difference_table, (TowTableData){ own, both[1] });

  tow_print_figures (plans);
  tow_print_line ("%s", "");
  if (text.n_rows > 0)
    tow_print_table (&text);
  else
    tow_print_line ("%s", _ ("The two plans are the same."));
}

static TowResult *
dup_named (const TowProblem *plan, const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  TowResult *result = tow_result_new_standing (plan);

  result->title = tow_name (name);
  return result;
}

static TowExit
compare_plans (TowCli *cli, GError **error)
{
  if (cli->methods != NULL || cli->next || cli->options.every > 0 || cli->options.max_moved >= 0)
    {
      tow_fail (error, TOW_ERROR_INVALID,
                _ ("--with compares two plans as they stand, and no repairs"));
      return TOW_EXIT_FAILED;
    }

  g_autoptr (TowProblem) own = tow_cli_load_planned (cli, error);
  g_autoptr (TowProblem) loaded = own != NULL ? tow_file_load (cli->with, NULL, error) : NULL;
  g_autoptr (TowProblem) other =
      loaded != NULL ? tow_other_plan_dup_aligned (own, loaded, cli->with, error) : NULL;
  if (other == NULL)
    return TOW_EXIT_FAILED;

  g_autoptr (GPtrArray) plans = tow_results_new_take (dup_named (own, cli->path));
  const locale_t locale = tow_locale_suspend ();
  g_autoptr (GArray) differences = tow_differences_dup (own, other);

  tow_locale_resume (locale);
  g_ptr_array_add (plans, dup_named (other, cli->with));
  return tow_output_finish (cli,
                            &(TowOutcome){ TOW_SHAPE_COMPARISON, plans, .print = print_plans,
                                           .differences = differences },
                            error);
}

static TowExit
run (TowCli *cli, GError **error)
{
  if (cli->with != NULL)
    return compare_plans (cli, error);
  const char *methods = cli->options.every > 0        ? "regenerate,optimize,recommend"
                        : cli->options.max_moved >= 0 ? "partial,optimize,recommend"
                                                      : "partial,regenerate,recommend";
  g_autoptr (GPtrArray) results = tow_cli_repair (cli, methods, error);

  if (results == NULL)
    return TOW_EXIT_FAILED;

  g_autoptr (TowResult) recommended =
      cli->methods == NULL ? g_ptr_array_steal_index (results, results->len - 1) : NULL;
  return tow_output_finish (cli,
                            &(TowOutcome){ TOW_SHAPE_COMPARISON, results,
                                           .recommended = recommended,
                                           .print = tow_output_print_results },
                            error);
}

const TowCommand tow_compare_command = {
  .name = "compare",
  .summary = N_ ("Recommend a repair, and show partial and regenerate (or --methods) beside it"),
  .examples = "  towline-cli compare day.towline --next -o comparison.png\n"
              "  towline-cli compare day.towline --methods partial,insert,optimize\n",
  .takes = TOW_TAKES_USUAL | TOW_TAKES_WITH | TOW_TAKES_METHODS | TOW_TAKES_POLICY
           | TOW_TAKES_EXPLAIN | TOW_TAKES_LIMITS,
  .outputs = TOW_OUTPUTS_ALL,
  .run = run,
};
