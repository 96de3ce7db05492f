/* The headline of a repair: who is served, who pays, and whom to call. It counts only what this
 * repair does. */
#include "config.h"

#include "engine/schedule/tow-emergency.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording-private.h"
#include <glib/gi18n.h>

#define MOST_NAMED 3

void
tow_word_add_sentence (GString *text, char *sentence)
{
  if (sentence != NULL)
    g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "", sentence);
  g_free (sentence);
}

/* The first name of a list begins a sentence. */
static void
add_name (GPtrArray *names, const TowProblem *problem, int job)
{
  g_ptr_array_add (names,
                   (names->len == 0 ? tow_word_job_first : tow_word_job) (problem->jobs[job].id));
}

char *
tow_word_calls_needed (const TowResult *result)
{
  g_autoptr (TowProblem) accepted = tow_problem_copy (result->problem);

  tow_result_carry_told (result, accepted);

  g_autoptr (GArray) calls = tow_calls_dup (accepted);
  g_autoptr (GArray) open = tow_told_dup_changes (result->before);
  g_autoptr (GArray) left = tow_told_dup_changes (accepted);
  g_autofree char *now = tow_word_crews (calls, FALSE);
  g_autofree char *later = tow_word_crews (calls, TRUE);
  const int made = accepted->pending->len + 1 < result->before->pending->len
                       ? result->calls - tow_calls_count_slots (accepted)
                       : 0;

  /* Over a chain, the list that is left is not all that the day takes. */
  if (made > 0)
    return g_strdup_printf (ngettext ("Repaired in turn, %d slot is called in all.",
                                      "Repaired in turn, %d slots are called in all.",
                                      result->calls),
                            result->calls);
  if (calls->len == 0)
    return g_strdup (_ ("No calls are needed."));
  if (tow_changes_equal (open, left) && result->measures.moved == 0)
    return g_strdup (_ ("No new calls are needed."));
  /* Translators: each %s is such as "3 crews and 1 tanker". */
  return now != NULL && later != NULL ? g_strdup_printf (_ ("Call %s now, %s later."), now, later)
         : now != NULL                ? g_strdup_printf (_ ("Call %s."), now)
                                      : g_strdup_printf (_ ("Call nobody now, %s later."), later);
}

char *
tow_word_who_is_late (const TowResult *result, gboolean with_good_news)
{
  const TowProblem *problem = result->problem;
  g_autoptr (GHashTable) before = tow_problem_index_jobs (result->before);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  TowTime total = 0;

  for (int job = 0; job < problem->n_jobs; job++)
    {
      const int same = tow_index_get (before, problem->jobs[job].id);
      const TowTime lateness = tow_problem_get_lateness (problem, job);

      if (lateness <= (same != TOW_NONE ? tow_problem_get_lateness (result->before, same) : 0))
        continue;
      add_name (names, problem, job);
      total += lateness;
    }
  if (names->len == 0 && !with_good_news)
    return NULL;
  if (result->measures.late == 0)
    return g_strdup (result->measures.unserved > 0 ? _ ("Nobody who is served is late.")
                                                   : _ ("Nobody is late."));
  if (names->len == 0)
    return g_strdup (_ ("It adds no lateness."));

  g_autofree char *who = tow_word_list (names, MOST_NAMED);
  g_autofree char *minutes = tow_format_duration (total);
  return g_strdup_printf (names->len == 1 ? _ ("%s is %s min late.")
                                          : _ ("%s are late, by %s min in all."),
                          who, minutes);
}

static char *
word_served (const TowProblem *problem, int job)
{
  g_autofree char *name = tow_word_job_first (problem->jobs[job].id);
  g_autofree char *slot = tow_word_slot (problem, problem->slots[job]);

  /* Translators: a job, and a tanker with a time. */
  return g_strdup_printf (_ ("%s gets %s."), name, slot);
}

static char *
word_lost_emergency (const TowProblem *problem, int job)
{
  g_autoptr (TowProblem) unbarred = tow_problem_copy (problem);
  g_autofree char *name = tow_word_job (problem->jobs[job].id);
  TowSlot soonest = { TOW_NEVER, TOW_NONE };
  gboolean is_possible;

  {
    g_autoptr (TowStep) step = tow_step_new (problem, NULL, TOW_NONE);

    is_possible = tow_step_has_hope (step, job);
  }
  unbarred->jobs[job].tankers = NULL;

  g_autoptr (TowStep) step = tow_step_new (unbarred, NULL, TOW_NONE);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    if (tow_emergency_find_soonest (step, job, tanker) < soonest.start)
      soonest = (TowSlot){ tow_emergency_find_soonest (step, job, tanker), tanker };

  g_autofree char *slot = tow_word_slot (problem, soonest);
  if (soonest.tanker == TOW_NONE)
    return g_strdup_printf (_ ("No tanker can take %s, even if all others give way."), name);
  return g_strdup_printf (is_possible ? _ ("The emergency %s goes unserved. The soonest is %s.")
                                      : _ ("Nobody can take %s in time. The soonest is %s."),
                          name, slot);
}

/* Those who give way to a newcomer without being late for it. */
static char *
word_who_gives_way (const TowResult *result)
{
  const TowProblem *problem = result->problem;
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  int only = TOW_NONE;

  for (int job = 0; job < problem->n_jobs; job++)
    if ((result->marks[job] & (TOW_MARK_MOVED | TOW_MARK_LATE | TOW_MARK_UNSERVED))
            == TOW_MARK_MOVED
        && !problem->jobs[job].emergency)
      add_name (names, problem, only = job);
  if (names->len == 0)
    return NULL;

  g_autofree char *who = tow_word_list (names, MOST_NAMED);
  g_autofree char *wait =
      tow_format_duration (problem->slots[only].start - result->old[only].start);
  if (names->len > 1)
    return g_strdup_printf (_ ("%s get other slots."), who);
  return problem->slots[only].start > result->old[only].start
             ? g_strdup_printf (_ ("%s waits %s min."), who, wait)
             : word_served (problem, only);
}

static char *
word_unserved (const TowResult *result)
{
  const TowProblem *problem = result->problem;
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) still = g_ptr_array_new_with_free_func (g_free);
  GString *text = g_string_new (NULL);

  for (int job = 0; job < problem->n_jobs; job++)
    {
      const gboolean is_news = result->marks[job] & (TOW_MARK_MOVED | TOW_MARK_NEW);

      if (result->marks[job] & TOW_MARK_UNSERVED && !problem->jobs[job].emergency
          && (is_news || !tow_result_is_missed (result, job)))
        add_name (is_news ? names : still, problem, job);
    }

  g_autofree char *who = tow_word_list (names, MOST_NAMED);
  g_autofree char *others = tow_word_list (still, MOST_NAMED);
  if (names->len > 0)
    g_string_printf (text, ngettext ("%s goes unserved.", "%s go unserved.", names->len), who);
  if (still->len > 0)
    tow_word_add_sentence (text, g_strdup_printf (ngettext ("%s still has no slot.",
                                                            "%s still have no slot.", still->len),
                                                  others));
  return g_string_free (text, text->len == 0);
}

char *
tow_word_advice (const TowResult *result)
{
  const TowProblem *problem = result->problem;
  GString *text = g_string_new (NULL);
  int emergencies = 0;
  int newcomers = 0;
  int newcomer = TOW_NONE;

  for (int job = 0; job < problem->n_jobs; job++)
    {
      const guint marks = result->marks[job];

      if (problem->jobs[job].emergency
          && marks & (TOW_MARK_NEW | TOW_MARK_MOVED | TOW_MARK_UNSERVED)
          && (marks & (TOW_MARK_NEW | TOW_MARK_MOVED) || !tow_result_is_missed (result, job))
          && emergencies++ < MOST_NAMED)
        tow_word_add_sentence (
            text, (marks & TOW_MARK_UNSERVED ? word_lost_emergency : word_served) (problem, job));
      else if ((marks & (TOW_MARK_NEW | TOW_MARK_UNSERVED)) == TOW_MARK_NEW && newcomers++ == 0)
        newcomer = job;
    }
  tow_word_add_sentence (text, word_unserved (result));
  if (newcomers == 1)
    tow_word_add_sentence (text, word_served (problem, newcomer));
  if (emergencies > 0)
    tow_word_add_sentence (text, word_who_gives_way (result));
  /* After an emergency, good news about lateness would only bury the rest. */
  tow_word_add_sentence (text, tow_word_who_is_late (result, emergencies == 0));
  tow_word_add_sentence (text, tow_word_calls_needed (result));
  return g_string_free (text, FALSE);
}

char *
tow_word_dependence (const TowResult *result, int job)
{
  g_autofree char *earlier = result->reasons[job].depends_on != NULL
                                 ? tow_word_job (result->reasons[job].depends_on)
                                 : NULL;

  return earlier != NULL ? g_strdup_printf (_ ("It depends on %s, which has no slot."), earlier)
                         : NULL;
}

char *
tow_word_trouble (const TowResult *standing)
{
  const int errors = tow_result_count_errors (standing);
  g_autoptr (GArray) dependent = tow_result_dup_dependent (standing);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  GString *text = g_string_new (NULL);

  for (int job = 0; job < standing->problem->n_jobs && standing->measures.unserved > 0; job++)
    if (standing->marks[job] & TOW_MARK_UNSERVED && !tow_result_is_missed (standing, job))
      add_name (names, standing->problem, job);

  g_autofree char *who = tow_word_list (names, MOST_NAMED);
  if (errors > 0)
    g_string_printf (
        text, ngettext ("The schedule breaks %d rule.", "The schedule breaks %d rules.", errors),
        errors);
  else if (names->len > 0 && tow_problem_has_schedule (standing->problem))
    g_string_printf (text, ngettext ("%s has no slot.", "%s have no slot.", names->len), who);
  if (dependent->len > 0)
    tow_word_add_sentence (
        text, g_strdup_printf (ngettext ("%u later refuelling depends on one without a slot.",
                                         "%u later refuellings depend on one without a slot.",
                                         dependent->len),
                               dependent->len));
  return g_string_free (text, FALSE);
}
