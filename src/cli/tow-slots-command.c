#include "config.h"

#include "cli/tow-output.h"
#include "cli/tow-print.h"
#include "engine/schedule/tow-slots.h"
#include "formats/export/tow-result-json.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-locale.h"
#include "model/text/tow-wording.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

typedef struct
{
  const TowResult *standing;
  int job;
  const GPtrArray *slots;
} Answer;

static GBytes *
render (TowOutput kind, const char *name, gconstpointer data, GError **error)
{
  const Answer *answer = data;
  TowJsonWriter out = tow_json_start ();
  locale_t own = tow_locale_suspend ();
  g_autofree char *why = tow_word_lateness (answer->standing, answer->job);

  tow_locale_resume (own);
  tow_json_put_text (&out, "job", answer->standing->problem->jobs[answer->job].id);
  tow_json_put_text (&out, "why", why);
  tow_json_put_results (&out, "slots", answer->slots);
  return tow_json_finish (&out);
}

static void
print (const Answer *answer)
{
  const TowProblem *problem = answer->standing->problem;
  g_autofree char *slot = tow_word_slot (problem, problem->slots[answer->job]);
  g_autofree char *why = tow_word_lateness (answer->standing, answer->job);

  tow_print_line ("%s: %s. %s", tow_word_name (problem->jobs[answer->job].id), slot, why);
  if (answer->slots->len == 0)
    return;

  TowListing *listing = tow_listing_new ("lrl");
  g_print ("\n");
  tow_listing_add (listing, _ ("Slot"));
  tow_listing_add (listing, _ ("Cost"));
  tow_listing_add (listing, NULL);
  for (guint i = 0; i < answer->slots->len; i++)
    {
      const TowResult *moved = answer->slots->pdata[i];

      tow_listing_take (listing, tow_word_slot (problem, moved->problem->slots[answer->job]));
      tow_listing_take (listing, tow_format_number (moved->cost));
      tow_listing_take (listing, tow_word_slot_effect (answer->standing, moved, answer->job));
    }
  tow_listing_print (listing);
}

/* A job whose arrival is the next news is asked about at that time. */
static TowProblem *
dup_with_job (const TowProblem *problem, TowName id)
{
  TowProblem *copy = tow_problem_copy (problem);

  for (int i = 0; i < tow_problem_count_next (problem); i++)
    {
      const TowDisruption *news = &g_array_index (problem->pending, TowDisruption, i);

      if (news->kind == TOW_DISRUPTION_ARRIVAL && news->job.id == id
          && tow_problem_find_job (copy, id) == TOW_NONE)
        {
          copy->now = news->at;
          tow_problem_add_job (copy, &news->job);
          g_array_remove_index (copy->pending, i);
        }
    }
  if (copy->pending->len > 0)
    tow_print_note (_ ("These slots take no account of the pending disruptions."));
  return copy;
}

static TowExit
run (TowCli *cli, GError **error)
{
  if (cli->job == NULL)
    {
      tow_fail (error, TOW_ERROR_INVALID, _ ("slots needs a job: --job ID"));
      return TOW_EXIT_FAILED;
    }

  g_autoptr (TowProblem) input = tow_cli_load_planned (cli, error);
  if (input == NULL)
    return TOW_EXIT_FAILED;

  g_autoptr (TowProblem) problem = dup_with_job (input, cli->job);
  const int job = tow_problem_find_job (problem, cli->job);
  if (job == TOW_NONE)
    {
      tow_fail (error, TOW_ERROR_INVALID, _ ("--job: there is no job “%s”"), cli->job);
      return TOW_EXIT_FAILED;
    }

  g_autoptr (TowResult) standing = tow_result_new_standing (problem);
  g_autoptr (GPtrArray) slots =
      tow_slots_find (standing, job, cli->top,
                      cli->options.call_price >= 0 ? cli->options.call_price
                                                   : tow_problem_get_call_price (problem));
  const Answer answer = { standing, job, slots };

  cli->heeded |= TOW_TAKES_CALL_PRICE;
  if (!cli->json)
    print (&answer);
  if (slots->len == 0)
    tow_print_note ("%s", tow_word_no_slots (problem, job));
  if (!tow_output_write (cli, render, &answer, error))
    return TOW_EXIT_FAILED;
  return slots->len > 0 ? TOW_EXIT_DONE : TOW_EXIT_FLAWED;
}

const TowCommand tow_slots_command = {
  .name = "slots",
  .summary = N_ ("Say why a job is late, and list its best slots with what each costs"),
  .examples = "  towline-cli slots day.towline --job 'CHEVY 15' --top 3\n",
  .takes = TOW_TAKES_FILE | TOW_TAKES_SEARCH | TOW_TAKES_SEED | TOW_TAKES_CLOCK
           | TOW_TAKES_CALL_PRICE | TOW_TAKES_JOB,
  .outputs = 1U << TOW_OUTPUT_JSON,
  .run = run,
};
