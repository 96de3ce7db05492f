/* The sentences of tow-study-text.h, and the levels as people type them. */
#include "config.h"

#include "engine/util/tow-order.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-study-text.h"
#include "model/text/tow-wording.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

gboolean
tow_design_check (const TowDesign *design, const TowProblem *problem, GError **error)
{
  const TowLevels *releases = &design->levels[TOW_FACTOR_RELEASE];

  if (problem->n_tankers == 0)
    return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("a study needs a scenario with tankers"));
  if (design->n_methods == 0)
    return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("choose at least one method"));
  if (tow_design_count_cells (design) < 1 || tow_design_count_cells (design) > TOW_MAX_CELLS)
    return tow_fail (error, TOW_ERROR_LIMIT, _ ("a study has from 1 to %d cells"), TOW_MAX_CELLS);
  if (design->kind != TOW_STUDY_ARRIVALS && design->kinds == 0)
    return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("choose at least one kind of disruption"));
  for (int i = 0; design->kind == TOW_STUDY_ARRIVALS && i < releases->n; i++)
    {
      const TowDisruption arrival = { .at = tow_time_from_minutes (releases->values[i]) };

      if (arrival.at < problem->now)
        {
          g_autofree char *cause = tow_word_fault (problem, &arrival, TOW_FAULT_BEFORE_NOW);

          return tow_fail (error, TOW_ERROR_INVALID, "%s", cause);
        }
    }
  return TRUE;
}

static gboolean
parse_level (TowFactor factor, const TowProblem *problem, const char *text, TowBare bare,
             double *level, GError **error)
{
  TowTime time = 0;

  if (factor == TOW_FACTOR_WEIGHT)
    return tow_parse_number (text, level, error)
           && (*level >= 0
               || tow_fail (error, TOW_ERROR_INVALID, _ ("must not be negative, got %s"), text))
           && (*level <= TOW_MAX_AMOUNT
               || tow_fail (error, TOW_ERROR_LIMIT, _ ("%s is too large"), text));

  const TowOrigin none = { TOW_ORIGIN_NONE };
  const gboolean is_clock = bare == TOW_BARE_CLOCK || tow_time_shows_clock (text);
  if (factor == TOW_FACTOR_RELEASE ? !tow_parse_time (is_clock ? &problem->origin : &none, text,
                                                      problem->now + TOW_DAY / 3, &time, error)
                                   : !tow_parse_duration (text, &time, error))
    return FALSE;
  *level = tow_time_to_minutes (time);
  return factor == TOW_FACTOR_RELEASE || time > 0
         || tow_fail (error, TOW_ERROR_INVALID, _ ("must be above 0, got %s"), text);
}

gboolean
tow_levels_parse (TowLevels *self, TowFactor factor, const TowProblem *problem, const char *text,
                  TowBare bare, GError **error)
{
  g_autofree char *valid = g_strstrip (g_utf8_make_valid (text, -1));
  /* The space in "7:30 am" parts no levels. */
  g_auto (GStrv) halves = g_regex_split_simple (" +(?=[aApP])", valid, 0, 0);
  g_autofree char *typed = g_strjoinv ("", halves);
  g_auto (GStrv) parts =
      g_regex_split_simple (strpbrk (typed, "; ") != NULL ? ",?[; ]+" : ",", typed, 0, 0);
  TowLevels levels = { .n = 0 };

  for (int i = 0; parts[i] != NULL; i++)
    {
      if (*parts[i] == '\0')
        continue;
      if (levels.n == TOW_MAX_LEVELS)
        return tow_fail (error, TOW_ERROR_LIMIT, _ ("more than the limit of %d levels"),
                         TOW_MAX_LEVELS);
      if (!parse_level (factor, problem, parts[i], bare, &levels.values[levels.n++], error))
        return FALSE;
    }
  if (levels.n == 0)
    return tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("at least one level is needed"));
  *self = levels;
  return TRUE;
}

char *
tow_word_level (const TowProblem *problem, TowFactor factor, double level)
{
  if (isnan (level))
    return g_strdup ("");
  if (factor == TOW_FACTOR_RELEASE && problem != NULL)
    return tow_format_time (&problem->origin, tow_time_from_minutes (level));
  return tow_format_number (level);
}

char *
tow_levels_format (const TowLevels *self, TowFactor factor, const TowProblem *problem)
{
  GString *text = g_string_new (NULL);

  for (int i = 0; i < self->n; i++)
    {
      g_autofree char *level = tow_word_level (problem, factor, self->values[i]);

      g_string_append_printf (text, "%s%s", i > 0 ? "; " : "", level);
    }
  return g_string_free (text, FALSE);
}

const char *
tow_word_measure (TowMeasure measure)
{
  static const char *const labels[TOW_N_MEASURES] = {
    N_ ("Unserved weight"),    N_ ("Weighted tardiness"), N_ ("Jobs moved"),
    N_ ("Changes in the day"), N_ ("Reschedulings"),      N_ ("Calls in the day")
  };

  return _ (labels[measure]);
}

const char *
tow_word_factor (TowFactor factor)
{
  static const char *const labels[TOW_N_FACTORS] = { N_ ("Ready"), N_ ("Duration"), N_ ("Weight") };

  return _ (labels[factor]);
}

const char *
tow_word_arm (const TowStudy *study, int arm)
{
  static const char *const policies[TOW_MAX_ARMS] = { N_ ("Continuous"), N_ ("Event-driven"),
                                                      N_ ("Periodic") };

  return study->design.kind == TOW_STUDY_POLICIES ? _ (policies[arm])
                                                  : tow_word_method (study->arms[arm]);
}

char *
tow_word_design (const TowStudy *study)
{
  const TowDesign *design = &study->design;
  const int n = study->n_cells;

  if (design->kind == TOW_STUDY_ARRIVALS)
    return g_strdup_printf (ngettext ("%d arrival.", "%d arrivals, one at a time.", n), n);
  if (design->kind == TOW_STUDY_RANDOM)
    return g_strdup_printf (
        ngettext ("%d random disruption.", "%d random disruptions, one at a time.", n), n);
  if (design->kind == TOW_STUDY_TABLE)
    return g_strdup_printf (ngettext ("%d cell from a table.", "%d cells from a table.", n), n);

  g_autofree char *tolerance = tow_format_duration (design->tolerance);
  g_autofree char *period = tow_format_duration (design->period);
  return g_strdup_printf (
      _ ("Days: %d. Disruptions a day: %d. Method: %s. Event-driven absorbs up to %s min; periodic "
         "runs %s every %s min."),
      n, design->stream, tow_word_method (design->methods[0]->name), tolerance,
      tow_word_method (design->methods[0]->periodic ? design->methods[0]->name : "regenerate"),
      period);
}

static char *
dup_leads (const TowStudy *study, int punctual, int steady)
{
  if (punctual != TOW_NONE && steady == punctual)
    return g_strdup_printf (_ ("%s has both the least lateness and the fewest changes."),
                            tow_word_arm (study, punctual));
  if (punctual != TOW_NONE && steady != TOW_NONE)
    return g_strdup_printf (_ ("%s has the least lateness, but %s the fewest changes."),
                            tow_word_arm (study, punctual), tow_word_arm (study, steady));
  if (punctual != TOW_NONE)
    return g_strdup_printf (_ ("%s has the least lateness; in changes none is clearly ahead."),
                            tow_word_arm (study, punctual));
  if (steady != TOW_NONE)
    return g_strdup_printf (_ ("%s has the fewest changes; in lateness none is clearly ahead."),
                            tow_word_arm (study, steady));
  return g_strdup (_ ("None is clearly ahead, in lateness or in changes."));
}

/* Adds a sentence if an arm that leads, or TOW_NONE, leaves more unserved than another. */
static void
temper_lead (GString *text, const TowStudy *study, int leader)
{
  const TowSummary *unserved = &study->summaries[TOW_MEASURE_UNSERVED];
  const TowPair *worst = NULL;
  int rival = leader;

  for (const TowPair *pair = unserved->pairs; pair < unserved->pairs + unserved->n_pairs; pair++)
    {
      const int other = pair->a == leader ? pair->b : pair->b == leader ? pair->a : TOW_NONE;

      if (other != TOW_NONE
          && tow_order_sums (unserved->means[other].mean, unserved->means[rival].mean) < 0)
        {
          worst = pair;
          rival = other;
        }
    }
  if (worst == NULL)
    return;
  g_string_append_c (text, ' ');
  g_string_append_printf (
      text,
      worst->is_clear
          ? _ ("But %s leaves more unserved than %s, which counts first.")
          : _ ("%s leaves more unserved than %s, but by so little that it may be chance."),
      tow_word_arm (study, leader), tow_word_arm (study, rival));
}

char *
tow_word_conclusion (const TowStudy *study)
{
  const int punctual = study->summaries[TOW_MEASURE_TARDINESS].leader;
  const int steady = study->summaries[tow_study_get_churn (study)].leader;
  const int server = study->summaries[TOW_MEASURE_UNSERVED].leader;

  if (study->n_arms < 2)
    return g_strdup (_ ("With one method there is nothing to compare."));
  if (study->n_cells < 2)
    return g_strdup (_ ("One cell is too few to draw a conclusion."));

  g_autofree char *leads = dup_leads (study, punctual, steady);
  GString *text = g_string_new (NULL);
  if (server != TOW_NONE)
    {
      g_string_printf (
          text, _ ("%s leaves the least unserved, which counts before lateness and changes."),
          tow_word_arm (study, server));
      if (punctual != TOW_NONE || steady != TOW_NONE)
        g_string_append_printf (text, " %s", leads);
    }
  else
    {
      g_string_append (text, leads);
      temper_lead (text, study, punctual);
      if (steady != punctual)
        temper_lead (text, study, steady);
    }
  return g_string_free (text, FALSE);
}
