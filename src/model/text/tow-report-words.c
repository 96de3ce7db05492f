#include "config.h"

#include "model/text/tow-report-words.h"

#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

#define MOST_NAMED 12

const char *
tow_word_fate (TowFate fate)
{
  static const char *const words[TOW_N_FATES] = {
    N_ ("flown"), N_ ("started"), N_ ("waiting"), N_ ("unserved"), N_ ("missed"), N_ ("cancelled")
  };

  return _ (words[fate]);
}

static gboolean
publishes (const TowEvent *event)
{
  return event->kind == TOW_EVENT_REPAIR && g_strcmp0 (event->repair->method, TOW_PUBLISH) == 0;
}

const char *
tow_word_event_kind (const TowEvent *event)
{
  if (event->kind == TOW_EVENT_CALL)
    return event->at != TOW_NEVER ? C_ ("in the log", "Call") : C_ ("in the log", "Call to make");
  return event->kind == TOW_EVENT_NEWS ? C_ ("in the log", "News")
         : publishes (event)           ? _ ("Published")
                                       : C_ ("in the log", "Repair");
}

/* `what` is followed by the figures of the news and the planner's note. */
static char *
word_news (const TowProblem *problem, const char *what, const TowDisruption *news)
{
  g_autofree char *detail = tow_word_disruption_detail (problem, news);
  GString *text = g_string_new (what);

  if (*detail != '\0')
    g_string_append_printf (text, " (%s)", detail);
  if (news->note != NULL)
    g_string_append_printf (text, " · %s", tow_word_name (news->note));
  return g_string_free (text, FALSE);
}

static char *
word_jobs (const GPtrArray *ids)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < ids->len; i++)
    g_ptr_array_add (names, tow_word_job (ids->pdata[i]));
  return tow_word_list (names, MOST_NAMED);
}

static char *
word_repair (const TowProblem *problem, const TowEvent *event)
{
  g_autofree char *placed = word_jobs (event->placed);
  g_autofree char *dropped = word_jobs (event->dropped);
  /* Its news has lines of its own. */
  g_autofree char *title = event->repair->disruptions->len > 0
                               ? g_strdup (tow_word_method (event->repair->method))
                               : tow_word_entry (problem, event->repair);
  GString *text = g_string_new (title);

  g_string_append_c (text, '.');
  if (event->placed->len > 0)
    tow_word_add_sentence (
        text,
        g_strdup_printf (ngettext ("A new slot for %s.", "New slots for %s.", event->placed->len),
                         placed));
  if (event->dropped->len > 0)
    tow_word_add_sentence (text, g_strdup_printf (_ ("No slot for %s."), dropped));
  if (event->placed->len + event->dropped->len == 0)
    tow_word_add_sentence (text, g_strdup (_ ("Nobody else is moved.")));
  return g_string_free (text, FALSE);
}

char *
tow_word_event (const TowReport *report, const TowEvent *event)
{
  const TowProblem *problem = report->standing->problem;

  if (event->kind == TOW_EVENT_CALL)
    return tow_word_call (problem, &event->call, event->at != TOW_NEVER ? event->at : problem->now);
  if (publishes (event))
    return tow_word_entry_detail (problem, event->repair);
  if (event->kind == TOW_EVENT_REPAIR)
    return word_repair (problem, event);

  g_autofree char *what = tow_word_disruption (event->news);
  return word_news (problem, what, event->news);
}

static char *
word_influence (const TowProblem *problem, const TowInfluence *influence)
{
  const TowDisruption *news = influence->news;

  if (influence->repair == NULL)
    return g_strdup (_ ("Slot changed outside a repair"));

  g_autofree char *at =
      tow_format_time (&problem->origin, news != NULL ? news->at : influence->repair->at);
  if (news != NULL)
    {
      g_autofree char *what = word_news (
          problem, news->job.emergency ? _ ("Emergency") : tow_word_disruption_kind (news->kind),
          news);

      return g_strjoin (" ", at, what, NULL);
    }

  g_autofree char *entry = tow_word_entry (problem, influence->repair);
  /* Translators: in the report; a time, and the news that was then repaired. */
  return g_strdup_printf (influence->slot->tanker != NULL ? _ ("%s New slot (%s)")
                                                          : _ ("%s Slot lost (%s)"),
                          at, entry);
}

char *
tow_word_influences (const TowReport *report, const TowReportLine *line)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < line->influences->len; i++)
    {
      g_autofree char *part = word_influence (report->standing->problem,
                                              &g_array_index (line->influences, TowInfluence, i));

      g_string_append_printf (text, "%s%s", i > 0 ? "; " : "", part);
    }
  return g_string_free (text, FALSE);
}

char *
tow_word_loss_of_request (const TowReport *report, const TowReportLine *line)
{
  if (line->job != TOW_NONE)
    return tow_word_reason (report->standing, line->job);
  for (guint i = 0; i < line->influences->len; i++)
    {
      const TowInfluence *influence = &g_array_index (line->influences, TowInfluence, i);

      if (influence->news != NULL && influence->news->kind == TOW_DISRUPTION_DEPARTURE)
        return word_influence (report->standing->problem, influence);
    }
  return g_strdup (_ ("Removed by hand"));
}

static char *
word_fates (const TowReport *report)
{
  g_autoptr (GString) parts = g_string_new (NULL);

  for (TowFate fate = 0; fate < TOW_N_FATES; fate++)
    if (report->n_by_fate[fate] > 0)
      g_string_append_printf (parts, "%s%d %s", parts->len > 0 ? ", " : "", report->n_by_fate[fate],
                              tow_word_fate (fate));
  /* Translators: %s is a list such as "43 flown, 2 missed". */
  return g_strdup_printf (ngettext ("%u request: %s.", "%u requests: %s.", report->lines->len),
                          report->lines->len, parts->len > 0 ? parts->str : "–");
}

char *
tow_word_report_summary (const TowReport *report)
{
  const TowSettings *settings = &report->standing->problem->settings;
  const int n_started = report->n_by_fate[TOW_FATE_FLOWN] + report->n_by_fate[TOW_FATE_STARTED];
  GString *text = g_string_new (NULL);
  int n_kept = 0;
  int n_late = 0;
  double given = 0;

  for (guint i = 0; i < report->lines->len; i++)
    {
      const TowReportLine *line = &g_array_index (report->lines, TowReportLine, i);

      if (!tow_report_line_has_started (line))
        continue;
      n_kept += tow_record_same_slot (&line->slot, &line->published);
      n_late += line->late > 0 && line->late != TOW_NEVER;
      given += line->slot.fuel;
    }

  g_autofree char *fuel = tow_format_fuel (settings, given);
  tow_word_add_sentence (text, word_fates (report));
  if (n_started > 0)
    tow_word_add_sentence (
        text, g_strdup_printf (
                  _ ("In the published slot: %d of %d. Past the due time that was requested: %d."),
                  n_kept, n_started, n_late));
  if (given > 0)
    tow_word_add_sentence (text, g_strdup_printf (_ ("Fuel given: %s."), fuel));
  return g_string_free (text, FALSE);
}

char *
tow_word_report_delays (const TowReport *report)
{
  g_autofree char *share = tow_format_number (100 * report->delays.late);
  g_autofree char *minutes = tow_format_duration (report->delays.minutes);
  g_autofree char *warning = tow_format_duration (report->delays.warning);

  if (report->n_ready == 0)
    return NULL;
  if (report->n_delayed == 0)
    return g_strdup (_ ("Of the receivers that have been ready so far, none ran late."));
  return g_strdup_printf (_ ("Delays: %s in 100 receivers ran late (%d of %d), by %s min on "
                             "average, and said so %s min ahead."),
                          share, report->n_delayed, report->n_ready, minutes, warning);
}

char *
tow_word_report_lacks (const TowReport *report)
{
  const TowProblem *problem = report->standing->problem;
  g_autofree char *pending = tow_word_unrepaired (problem);
  GString *text = g_string_new (NULL);

  if (problem->draft)
    tow_word_add_sentence (text, g_strdup (_ ("This is a draft, so nothing has been published.")));
  if (report->lacks & TOW_LACKS_PUBLICATION)
    tow_word_add_sentence (text,
                           g_strdup (_ ("The file does not say what was published, so the plan "
                                        "before its first repair stands in.")));
  if (report->lacks & TOW_LACKS_REQUESTS)
    tow_word_add_sentence (text, g_strdup (_ ("Its history lacks some requested values that news "
                                              "has overwritten; they are shown as unknown.")));
  if (report->lacks & TOW_LACKS_CALLS)
    tow_word_add_sentence (text, g_strdup (_ ("Some changes of slots have no call in its log.")));
  if (pending != NULL)
    tow_word_add_sentence (text, g_strconcat (pending, ".", NULL));
  return g_string_free (text, text->len == 0);
}
