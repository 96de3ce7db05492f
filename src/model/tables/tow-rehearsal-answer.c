#include "config.h"

#include "model/tables/tow-answers.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

#define MOST_FRAGILE 10
#define MOST_MARKED 5

char *
tow_word_delays (const TowSettings *settings)
{
  gboolean is_assumed;
  const TowDelays delays = tow_settings_get_delays (settings, &is_assumed);
  g_autofree char *share = tow_format_number (100 * delays.late);
  g_autofree char *minutes = tow_format_duration (delays.minutes);
  g_autofree char *warning = tow_format_duration (delays.warning);

  return g_strdup_printf (
      is_assumed
          ? _ ("It is assumed that %s in 100 receivers run late, by %s min on average, and say "
               "so %s min ahead. The settings take your own figures.")
          : _ ("By the settings, %s in 100 receivers run late, by %s min on average, and say "
               "so %s min ahead."),
      share, minutes, warning);
}

static void
list_fragile (TowAnswerRow *plan, const TowRehearsal *rehearsal)
{
  const TowProblem *problem = rehearsal->plan;
  TowAnswer *self = tow_answer_new (g_strdup (_ ("The most fragile slots")));

  plan->details = self;
  plan->marked = g_array_new (FALSE, FALSE, sizeof (TowName));
  tow_answer_add_column (self, _ ("Job"), NULL, 12);
  tow_answer_add_column (self, _ ("Slot"), NULL, 16);
  tow_answer_add_column (self, _ ("Calls"), _ ("On an average day"), 0);
  for (int i = 0; i < MIN (problem->n_jobs, MOST_FRAGILE) && rehearsal->jobs[i].calls > 0; i++)
    {
      const int job = rehearsal->jobs[i].job;
      TowAnswerRow *row = tow_answer_add_row (self);

      tow_answer_row_take (row, g_strdup (problem->jobs[job].id));
      tow_answer_row_take (row, tow_word_slot (problem, problem->slots[job]));
      tow_answer_row_take (row, tow_format_number (round (100 * rehearsal->jobs[i].calls) / 100));
      if (i < MOST_MARKED)
        g_array_append_val (plan->marked, problem->jobs[job].id);
    }
}

static void
add_spread (TowAnswerRow *row, const TowSpread *spread)
{
  g_autofree char *mean = tow_format_tenths (spread->mean);
  g_autofree char *most = tow_format_tenths (spread->p90);

  tow_answer_row_take (row, g_strdup_printf ("%s (%s)", mean, most));
}

static TowAnswerRow *
add_plan (TowAnswer *self, const TowRehearsal *rehearsal, const char *name)
{
  TowAnswerRow *row = tow_answer_add_row (self);

  tow_answer_row_take (row, g_strdup (name));
  add_spread (row, &rehearsal->calls);
  add_spread (row, &rehearsal->weighted_tardiness);
  add_spread (row, &rehearsal->unserved);
  row->name = g_strdup (name);
  row->shown = tow_result_new_standing (rehearsal->plan);
  list_fragile (row, rehearsal);
  return row;
}

static char *
word_outlook (const TowRehearsal *rehearsal)
{
  const int calls = (int) round (rehearsal->calls.mean);
  const int unserved = (int) round (rehearsal->unserved.mean);
  GString *text = g_string_new (NULL);

  g_string_printf (text,
                   ngettext ("Expect about %d call, and on nine days in ten at most %d.",
                             "Expect about %d calls, and on nine days in ten at most %d.", calls),
                   calls, (int) rehearsal->calls.p90);
  if (unserved > 0)
    tow_word_add_sentence (text, g_strdup_printf (ngettext ("About %d job goes unserved.",
                                                            "About %d jobs go unserved.", unserved),
                                                  unserved));
  return g_string_free (text, FALSE);
}

TowAnswer *
tow_answer_rehearsal (const TowRehearsal *rehearsal, const TowResult *typical)
{
  const int n = rehearsal->n_days;
  g_autofree char *delays = tow_word_delays (&rehearsal->plan->settings);
  g_autofree char *days = g_strdup_printf (
      ngettext ("Means of %d drawn day; in brackets, what nine days in ten stay within.",
                "Means of %d drawn days; in brackets, what nine days in ten stay within.", n),
      n);
  TowAnswer *self = tow_answer_new (word_outlook (rehearsal));

  self->note = g_strjoin (" ", days, delays, NULL);
  self->plan = tow_result_new_standing (rehearsal->plan);
  tow_answer_add_column (self, _ ("Plan"), NULL, 11);
  tow_answer_add_column (self, _ ("Calls"), NULL, 0);
  tow_answer_add_column (self, _ ("Weighted tardiness"), NULL, 0);
  tow_answer_add_column (self, _ ("Unserved"), NULL, 0);

  TowAnswerRow *row = add_plan (self, rehearsal, _ ("This plan"));
  row->compared = typical != NULL ? tow_result_ref (typical) : NULL;
  row->compared_name = _ ("A typical day");
  return self;
}

void
tow_answer_add_steady (TowAnswer *self, const TowRehearsal *present, const TowResult *steady,
                       const TowRehearsal *rehearsal)
{
  TowAnswerRow *row = add_plan (self, rehearsal, tow_word_method (steady->method));
  GString *text = g_string_new (self->headline);
  const int calls = (int) round (rehearsal->calls.mean);

  row->compared = tow_result_ref (steady);
  row->take = _ ("Take the Steady _Plan");
  tow_word_add_sentence (
      text, rehearsal->calls.mean + 1 > present->calls.mean
                ? g_strdup (_ ("A steady plan saves less than one call."))
                : g_strdup_printf (ngettext ("A steady plan needs about %d call.",
                                             "A steady plan needs about %d calls.", calls),
                                   calls));
  if (steady->calls > 0)
    tow_word_add_sentence (
        text, g_strdup_printf (ngettext ("As the crews have this plan, taking it costs %d call.",
                                         "As the crews have this plan, taking it costs %d calls.",
                                         steady->calls),
                               steady->calls));
  g_free (self->headline);
  self->headline = g_string_free (text, FALSE);
}
