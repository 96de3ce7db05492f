#include "formats/export/tow-answers-json.h"

#include "engine/schedule/tow-sorties.h"
#include "formats/export/tow-result-json.h"
#include "formats/scenario/tow-file.h"
#include "model/text/tow-locale.h"
#include "model/text/tow-wording.h"

static void
put_sorties (TowJsonWriter *out, const TowProblem *problem)
{
  g_autoptr (GArray) sorties = tow_sorties_dup (problem);

  tow_json_open_list (out, "tankers", TOW_JSON_BLOCK);
  for (guint i = 0; i < sorties->len; i++)
    {
      const TowSortie *sortie = &g_array_index (sorties, TowSortie, i);

      tow_json_open_object (out, NULL, TOW_JSON_LINE);
      tow_json_put_text (out, "id", problem->tankers[sortie->tanker].id);
      tow_json_put_time (out, "from", sortie->station.from);
      tow_json_put_time (out, "until", sortie->station.until);
      tow_json_put_number (out, "fuel", sortie->fuel);
      tow_json_put_number (out, "given", sortie->given);
      tow_json_put_number (out, "burnt", sortie->burnt);
      tow_json_close (out);
    }
  tow_json_close (out);
}

void
tow_json_put_fleet (TowJsonWriter *out, const TowFleet *fleet)
{
  tow_json_put_number (out, "least", fleet->least);
  tow_json_put_number (out, "least_bound", fleet->least_bound);
  tow_json_open_list (out, "points", TOW_JSON_BLOCK);
  for (guint i = 0; i < fleet->points->len; i++)
    {
      const TowResult *point = fleet->points->pdata[i];

      tow_json_open_object (out, NULL, TOW_JSON_BLOCK);
      put_sorties (out, point->problem);
      tow_json_put_result (out, point);
      tow_json_close (out);
    }
  tow_json_close (out);
}

static void
put_spare (TowJsonWriter *out, const TowLoss *loss)
{
  if (loss->spare.news == NULL)
    {
      tow_json_put_text (out, "spare", NULL);
      return;
    }

  locale_t own = tow_locale_suspend ();
  g_autofree char *say = tow_word_remedy (loss->result, &loss->spare);
  tow_locale_resume (own);
  tow_json_open_object (out, "spare", TOW_JSON_BLOCK);
  tow_json_put_text (out, "say", say);
  tow_json_put_disruptions (out, loss->spare.news);
  tow_json_put_number (out, "unserved", loss->spare.result->measures.unserved);
  tow_json_close (out);
}

void
tow_json_put_losses (TowJsonWriter *out, const GArray *losses)
{
  tow_json_open_list (out, "losses", TOW_JSON_BLOCK);
  for (guint i = 0; i < losses->len; i++)
    {
      const TowLoss *loss = &g_array_index (losses, TowLoss, i);

      tow_json_open_object (out, NULL, TOW_JSON_BLOCK);
      tow_json_put_text (out, "tanker", loss->result->problem->tankers[loss->tanker].id);
      tow_json_put_time (out, "at", loss->at);
      put_spare (out, loss);
      tow_json_open_object (out, "result", TOW_JSON_BLOCK);
      tow_json_put_result (out, loss->result);
      tow_json_close (out);
      tow_json_close (out);
    }
  tow_json_close (out);
}

static void
put_spread (TowJsonWriter *out, const char *key, const TowSpread *spread)
{
  tow_json_open_object (out, key, TOW_JSON_LINE);
  tow_json_put_number (out, "mean", spread->mean);
  tow_json_put_number (out, "median", spread->median);
  tow_json_put_number (out, "p90", spread->p90);
  tow_json_close (out);
}

void
tow_json_put_rehearsal (TowJsonWriter *out, const TowRehearsal *rehearsal)
{
  tow_json_put_number (out, "days", rehearsal->n_days);
  put_spread (out, "calls", &rehearsal->calls);
  put_spread (out, "weighted_tardiness", &rehearsal->weighted_tardiness);
  put_spread (out, "unserved", &rehearsal->unserved);
  put_spread (out, "cost", &rehearsal->cost);
  tow_json_open_list (out, "jobs", TOW_JSON_BLOCK);
  for (const TowFragility *job = rehearsal->jobs; job < rehearsal->jobs + rehearsal->plan->n_jobs;
       job++)
    {
      tow_json_open_object (out, NULL, TOW_JSON_LINE);
      tow_json_put_text (out, "job", rehearsal->plan->jobs[job->job].id);
      tow_json_put_number (out, "calls", job->calls);
      tow_json_put_number (out, "lateness", job->lateness);
      tow_json_put_number (out, "unserved", job->unserved);
      tow_json_close (out);
    }
  tow_json_close (out);
}
