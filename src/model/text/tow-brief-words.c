#include "config.h"

#include "model/text/tow-brief-words.h"

#include "engine/util/tow-order.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>
#include <math.h>

#define MOST_NAMED 40

static GPtrArray *
make_names (void)
{
  return g_ptr_array_new_with_free_func (g_free);
}

/* `format` has a %s for the list of the names. */
static void
add_list (GString *text, const char *format, const GPtrArray *names)
{
  g_autofree char *list = tow_word_list (names, MOST_NAMED);

  if (names->len > 0)
    tow_word_add_sentence (text, g_strdup_printf (format, list));
}

char *
tow_word_brief_cautions (const TowResult *result)
{
  const TowProblem *problem = result->problem;
  const int n_errors = tow_result_count_errors (result);
  g_autofree char *pending = tow_word_unrepaired (problem);
  g_autoptr (GPtrArray) emergencies = make_names ();
  GString *text = g_string_new (NULL);

  for (int job = 0; job < problem->n_jobs; job++)
    if (problem->jobs[job].emergency)
      g_ptr_array_add (emergencies, tow_word_job (problem->jobs[job].id));
  add_list (text, _ ("Emergency: %s."), emergencies);
  if (n_errors > 0)
    tow_word_add_sentence (text, g_strdup_printf (ngettext ("The plan breaks %d rule.",
                                                            "The plan breaks %d rules.", n_errors),
                                                  n_errors));
  if (pending != NULL)
    tow_word_add_sentence (text, g_strconcat (pending, ".", NULL));
  return g_string_free (text, text->len == 0);
}

char *
tow_word_brief_unserved (const TowResult *result)
{
  const TowProblem *problem = result->problem;
  g_autoptr (GPtrArray) unserved = make_names ();
  g_autoptr (GPtrArray) missed = make_names ();
  g_autoptr (GPtrArray) doubtful = make_names ();
  GString *text = g_string_new (NULL);

  for (int job = 0; job < problem->n_jobs; job++)
    if (problem->slots[job].tanker == TOW_NONE)
      {
        g_autofree char *name = tow_word_job (problem->jobs[job].id);
        g_autofree char *ready = tow_format_time (&problem->origin, problem->jobs[job].release);

        g_ptr_array_add (tow_result_is_missed (result, job) ? missed : unserved,
                         g_strdup_printf ("%s (%s)", name, ready));
      }
    else if (result->reasons[job].depends_on != NULL)
      g_ptr_array_add (doubtful, tow_word_job (problem->jobs[job].id));
  add_list (text, _ ("Unserved: %s."), unserved);
  add_list (text, _ ("Missed: %s."), missed);
  add_list (text, _ ("In doubt: %s."), doubtful);
  return g_string_free (text, text->len == 0);
}

static int
latest_first (gconstpointer a, gconstpointer b, gpointer problem)
{
  return TOW_ORDER (tow_problem_get_lateness (problem, *(const int *) b),
                    tow_problem_get_lateness (problem, *(const int *) a));
}

static char *
word_totals (const TowProblem *problem)
{
  int n = 0;
  double sum = 0;

  for (int job = 0; job < problem->n_jobs; job++)
    if (problem->slots[job].tanker != TOW_NONE)
      {
        n++;
        sum += problem->jobs[job].fuel;
      }

  g_autofree char *fuel = tow_format_fuel (&problem->settings, sum);
  return sum > 0 ? g_strdup_printf (
             ngettext ("%d refuelling, %s in all.", "%d refuellings, %s in all.", n), n, fuel)
                 : g_strdup_printf (ngettext ("%d refuelling.", "%d refuellings.", n), n);
}

char *
tow_word_brief_served (const TowResult *result)
{
  const TowProblem *problem = result->problem;
  g_autoptr (GArray) jobs = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (GPtrArray) names = make_names ();

  for (int job = 0; job < problem->n_jobs; job++)
    if (result->marks[job] & TOW_MARK_LATE)
      g_array_append_val (jobs, job);
  g_array_sort_with_data (jobs, latest_first, (gpointer) problem);
  for (guint i = 0; i < jobs->len; i++)
    {
      const int job = g_array_index (jobs, int, i);
      g_autofree char *name = tow_word_job (problem->jobs[job].id);
      g_autofree char *minutes = tow_format_duration (tow_problem_get_lateness (problem, job));

      /* Translators: a receiver, and how late it is. */
      g_ptr_array_add (names, g_strdup_printf (_ ("%s (%s min)"), name, minutes));
    }

  GString *text = g_string_new (NULL);
  tow_word_add_sentence (text, word_totals (problem));
  tow_word_add_sentence (text, jobs->len == 0 ? g_strdup (_ ("Nobody is late.")) : NULL);
  add_list (text, _ ("Late: %s."), names);
  return g_string_free (text, FALSE);
}

char *
tow_word_station (const TowProblem *problem, int tanker)
{
  const TowTanker *data = &problem->tankers[tanker];
  const TowTime leaves = tow_tanker_get_last (data);
  g_autofree char *from = tow_format_time (&problem->origin, data->from);
  g_autofree char *until = tow_format_time (&problem->origin, leaves);

  return leaves <= data->from  ? g_strdup (_ ("Out of service"))
         : leaves == TOW_NEVER ? g_strdup_printf (_ ("from %s on"), from)
                               : g_strdup_printf ("%s – %s", from, until);
}

char *
tow_word_fuel_given (const TowResult *result, int tanker)
{
  const TowProblem *problem = result->problem;
  double sum = 0;

  for (int i = result->rows.first[tanker]; i < result->rows.first[tanker + 1]; i++)
    sum += problem->jobs[result->rows.jobs[i]].fuel;

  g_autofree char *given = tow_format_fuel (&problem->settings, sum);
  if (!isfinite (problem->tankers[tanker].fuel))
    return sum > 0 ? g_strdup_printf (_ ("gives %s"), given) : g_strdup ("");

  g_autofree char *has = tow_format_fuel (&problem->settings, problem->tankers[tanker].fuel);
  g_autofree char *bare = tow_format_fuel (&(TowSettings){ 0 }, sum);
  /* Translators: a tanker's offloads, and its fuel: "gives 74,000 of 110,000 lb". */
  return g_strdup_printf (_ ("gives %s of %s"), bare, has);
}
