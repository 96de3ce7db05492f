#include "config.h"

#include "cli/tow-output.h"
#include "cli/tow-print.h"
#include "formats/export/tow-result-json.h"
#include "formats/scenario/tow-file.h"
#include "model/text/tow-locale.h"
#include "model/text/tow-wording.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

typedef struct
{
  const TowResult *repair;
  const GArray *remedies;
  int used; /* from 1 */
} Answer;

static GBytes *
serialize (const Answer *answer)
{
  TowJsonWriter out = tow_json_start ();
  locale_t own = tow_locale_suspend ();

  tow_json_open_list (&out, "remedies", TOW_JSON_BLOCK);
  for (guint i = 0; i < answer->remedies->len; i++)
    {
      const TowRemedy *remedy = &g_array_index (answer->remedies, TowRemedy, i);
      g_autofree char *say = tow_word_remedy (answer->repair, remedy);
      g_autofree char *effect = tow_word_remedy_effect (answer->repair, remedy);

      tow_json_open_object (&out, NULL, TOW_JSON_BLOCK);
      tow_json_put_text (&out, "say", say);
      tow_json_put_text (&out, "effect", effect);
      tow_json_put_disruptions (&out, remedy->news);
      tow_json_open_object (&out, "result", TOW_JSON_BLOCK);
      tow_json_put_result (&out, remedy->result);
      tow_json_close (&out);
      tow_json_close (&out);
    }
  tow_json_close (&out);
  tow_json_open_object (&out, "without", TOW_JSON_BLOCK);
  tow_json_put_result (&out, answer->repair);
  tow_json_close (&out);
  tow_locale_resume (own);
  return tow_json_finish (&out);
}

static GBytes *
render (TowOutput kind, const char *name, gconstpointer data, GError **error)
{
  const Answer *answer = data;
  const TowRemedy *remedies = (const TowRemedy *) answer->remedies->data;

  if (kind == TOW_OUTPUT_JSON)
    return serialize (answer);
  if (answer->used > (int) answer->remedies->len)
    {
      tow_fail (error, TOW_ERROR_INVALID, _ ("%s: there is no remedy %d"), name, answer->used);
      return NULL;
    }

  g_autoptr (TowProblem) accepted = tow_result_accept (remedies[answer->used - 1].result);
  return tow_file_prepare (accepted, name, error);
}

static void
print (const Answer *answer)
{
  g_autofree char *headline = tow_word_advice (answer->repair);

  tow_print_heading (answer->repair);
  tow_print_line ("%s", headline);
  for (guint i = 0; i < answer->remedies->len; i++)
    {
      const TowRemedy *remedy = &g_array_index (answer->remedies, TowRemedy, i);
      g_autofree char *say = tow_word_remedy (answer->repair, remedy);
      g_autofree char *effect = tow_word_remedy_effect (answer->repair, remedy);

      tow_print_line ("\n%u. %s\n   %s", i + 1, say, effect);
    }
  if (answer->remedies->len == 0)
    tow_print_line ("\n%s", tow_remedies_are_wanted (answer->repair) ? _ ("No remedy was found.")
                                                                     : _ ("No remedy is needed."));
}

static TowExit
run (TowCli *cli, GError **error)
{
  cli->next = TRUE;

  g_autoptr (GPtrArray) repairs = tow_cli_repair (cli, "recommend", error);
  if (repairs == NULL)
    return TOW_EXIT_FAILED;

  const TowRemedyQuestion question = { repairs->pdata[0],
                                       cli->most_cut > 0 ? cli->most_cut : TOW_USUAL_MOST_CUT };
  g_autoptr (GArray) remedies = tow_remedies_find (&question, &cli->options);
  const Answer answer = { question.repair, remedies, MAX (cli->remedy, 1) };

  if (!tow_output_write (cli, render, &answer, error))
    return TOW_EXIT_FAILED;
  if (!cli->json)
    print (&answer);
  return answer.repair->measures.unserved > 0 ? TOW_EXIT_FLAWED : TOW_EXIT_DONE;
}

const TowCommand tow_remedies_command = {
  .name = "remedies",
  .summary = N_ ("What would serve the jobs that the next repair leaves unserved"),
  .examples = "  towline-cli remedies day.towline\n"
              "  towline-cli remedies day.towline --most-cut 0.5 --json\n",
  .takes = TOW_TAKES_FILE | TOW_TAKES_SEARCH | TOW_TAKES_SEED | TOW_TAKES_CLOCK
           | TOW_TAKES_CALL_PRICE | TOW_TAKES_REMEDY,
  .outputs = 1U << TOW_OUTPUT_TOWLINE | 1U << TOW_OUTPUT_JSON,
  .run = run,
};
