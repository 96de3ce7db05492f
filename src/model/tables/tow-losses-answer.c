#include "config.h"

#include "model/tables/tow-answers.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

/* What a loss does to a job that the plan had not done already. */
static gboolean
loses_slot (const TowResult *result, int job)
{
  return result->problem->slots[job].tanker == TOW_NONE && result->old[job].tanker != TOW_NONE;
}

static TowTime
get_added_lateness (const TowResult *result, int job)
{
  return tow_problem_get_lateness (result->problem, job)
         - tow_problem_lateness_in (result->problem, job, result->old[job]);
}

typedef struct
{
  int unserved;
  int later;
} Harm;

static Harm
count_harm (const TowResult *result)
{
  Harm harm = { 0 };

  for (int job = 0; job < result->problem->n_jobs; job++)
    {
      harm.unserved += loses_slot (result, job);
      harm.later += get_added_lateness (result, job) > 0;
    }
  return harm;
}

static char *
word_worst (const TowProblem *problem, const TowLoss *loss)
{
  const char *tanker = tow_word_name (problem->tankers[loss->tanker].id);
  const Harm harm = count_harm (loss->result);

  if (harm.unserved > 0)
    return g_strdup_printf (ngettext ("Losing %s hurts most: %d job would go unserved.",
                                      "Losing %s hurts most: %d jobs would go unserved.",
                                      harm.unserved),
                            tanker, harm.unserved);
  if (harm.later > 0)
    return g_strdup_printf (
        ngettext ("No loss leaves a job unserved. Losing %s hurts most: %d job would be late.",
                  "No loss leaves a job unserved. Losing %s hurts most: %d jobs would be late.",
                  harm.later),
        tanker, harm.later);
  return g_strdup (_ ("Any one tanker can be lost, and nobody goes unserved or late for it."));
}

/* "T5 and one like T2", with what that leaves unserved. */
static char *
word_spares (const TowLoss *loss)
{
  const TowProblem *problem = loss->result->problem;
  const GArray *news = loss->spare.news;

  if (news == NULL)
    return g_strdup (count_harm (loss->result).unserved > 0 ? _ ("none found") : "");

  const int left = count_harm (loss->spare.result).unserved;
  GString *text = g_string_new (NULL);
  for (guint i = 0; i < news->len; i++)
    {
      const TowTanker *spare = &g_array_index (news, TowDisruption, i).tanker;

      g_string_append (text, i > 0 ? ", " : "");
      if (tow_problem_find_tanker (problem, spare->id) != TOW_NONE)
        g_string_append (text, tow_word_name (spare->id));
      else
        g_string_append_printf (
            text, _ ("one like %s"),
            tow_word_name (problem->tankers[tow_problem_find_like (problem, spare)].id));
    }
  if (left > 0)
    g_string_append_printf (g_string_append_c (text, ' '),
                            ngettext ("(%d still unserved)", "(%d still unserved)", left), left);
  return g_string_free (text, FALSE);
}

/* The unserved first. */
static void
list_harmed (TowAnswerRow *loss, const TowResult *result)
{
  const TowProblem *problem = result->problem;
  TowAnswer *self = tow_answer_new (g_strdup (_ ("Who would go unserved or late")));

  tow_answer_add_column (self, _ ("Job"), NULL, 14);
  tow_answer_add_column (self, _ ("Would be"), NULL, 14);
  for (int unserved = TRUE; unserved >= FALSE; unserved--)
    for (int job = 0; job < problem->n_jobs; job++)
      if (unserved ? loses_slot (result, job) : get_added_lateness (result, job) > 0)
        {
          g_autofree char *minutes = tow_format_duration (tow_problem_get_lateness (problem, job));
          TowAnswerRow *row = tow_answer_add_row (self);

          tow_answer_row_take (row, g_strdup (problem->jobs[job].id));
          tow_answer_row_take (row, unserved ? g_strdup (_ ("unserved"))
                                             : g_strdup_printf (_ ("%s min late"), minutes));
        }
  loss->details = self;
}

TowAnswer *
tow_answer_losses (const TowProblem *problem, const GArray *losses)
{
  TowAnswer *self =
      tow_answer_new (losses->len > 0 ? word_worst (problem, &g_array_index (losses, TowLoss, 0))
                                      : g_strdup (_ ("No tanker flies, so none can be lost.")));

  self->note =
      g_strdup (_ ("The worst comes first: by the weight of the unserved jobs, then by lateness."));
  self->plan = tow_result_new_standing (problem);
  tow_answer_add_column (self, _ ("Tanker"), NULL, 9);
  tow_answer_add_column (self, _ ("Lost at"), NULL, 0);
  tow_answer_add_column (self, _ ("Unserved"), _ ("Jobs that would lose their slots"), 0);
  tow_answer_add_column (self, _ ("Late"), _ ("Jobs that would be late, or later than planned"), 0);
  tow_answer_add_column (self, _ ("Calls"), NULL, 0);
  tow_answer_add_column (self, _ ("Spare to cover it"), NULL, 24);
  for (guint i = 0; i < losses->len; i++)
    {
      const TowLoss *loss = &g_array_index (losses, TowLoss, i);
      const TowName tanker = problem->tankers[loss->tanker].id;
      const Harm harm = count_harm (loss->result);
      TowAnswerRow *row = tow_answer_add_row (self);

      tow_answer_row_take (row, g_strdup (tanker));
      tow_answer_row_take (row, tow_format_time (&problem->origin, loss->at));
      tow_answer_row_add_number (row, harm.unserved);
      tow_answer_row_add_number (row, harm.later);
      tow_answer_row_add_number (row, loss->result->calls);
      tow_answer_row_take (row, word_spares (loss));
      row->name = g_strdup_printf (_ ("Without %s"), tow_word_name (tanker));
      row->shown = tow_result_ref (loss->result);
      row->compared = tow_result_ref (loss->result);
      list_harmed (row, loss->result);
      if (loss->spare.news != NULL)
        row->details->note = tow_word_remedy (loss->result, &loss->spare);
    }
  return self;
}

/* Of the time that is left, so that a clock time means the plan's own day. */
static TowTime
find_middle (const TowProblem *problem)
{
  TowTime first = TOW_NEVER;
  TowTime last = problem->now;

  for (int job = 0; job < problem->n_jobs; job++)
    {
      first = MIN (first, MAX (problem->jobs[job].release, problem->now));
      last = MAX (last, problem->jobs[job].release);
    }
  return (MIN (first, last) + last) / 2;
}

gboolean
tow_parse_loss_time (const TowProblem *problem, const char *text, TowTime *at, GError **error)
{
  *at = TOW_NEVER;
  if (*text != '\0' && !tow_parse_time (&problem->origin, text, find_middle (problem), at, error))
    return FALSE;

  g_autofree char *now = tow_format_time (&problem->origin, problem->now);
  return *at >= problem->now
         || tow_fail (error, TOW_ERROR_INVALID, _ ("must not be before now, %s"), now);
}
