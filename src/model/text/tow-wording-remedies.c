/* Remedies in words. */
#include "config.h"

#include "model/text/tow-clock.h"
#include "model/text/tow-wording-private.h"
#include <glib/gi18n.h>

static char *
word_spare (const TowProblem *problem, const TowTanker *spare)
{
  const int like = tow_problem_find_like (problem, spare);
  g_autofree char *from = tow_format_time (&problem->origin, spare->from);
  g_autofree char *until = tow_format_time (&problem->origin, spare->until);
  g_autofree char *fuel = tow_format_fuel (&problem->settings, spare->fuel);
  g_autofree char *kind =
      tow_problem_find_tanker (problem, spare->id) != TOW_NONE
          ? g_strdup_printf (_ ("%s, which is on offer,"), tow_word_name (spare->id))
          : g_strdup_printf (_ ("A spare like %s"), tow_word_name (problem->tankers[like].id));
  /* Translators: a tanker, and its track. */
  g_autofree char *who = spare->track != NULL ? g_strdup_printf (_ ("%s flies on %s"), kind,
                                                                 tow_word_name (spare->track))
                                              : g_strdup_printf (_ ("%s flies"), kind);
  /* Translators: the first %s is such as "A spare like SHELL 1 flies on NORTH". */
  g_autofree char *when = spare->until != TOW_NEVER
                              ? g_strdup_printf (_ ("%s from %s to %s"), who, from, until)
                              : g_strdup_printf (_ ("%s from %s"), who, from);

  return isfinite (spare->fuel) ? g_strdup_printf (_ ("%s, with %s."), when, fuel)
                                : g_strconcat (when, ".", NULL);
}

/* `problem` is as it stands without the news. */
static char *
word_piece (const TowProblem *problem, const TowDisruption *news)
{
  const int tanker = tow_problem_find_tanker (problem, news->tanker.id);
  const int job = tow_problem_find_job (problem, news->job.id);
  g_autofree char *name = job != TOW_NONE ? tow_word_job_first (news->job.id)
                                          : g_strdup (tow_word_name (news->tanker.id));

  if (news->kind == TOW_DISRUPTION_SPARE)
    return word_spare (problem, &news->tanker);
  if (news->kind == TOW_DISRUPTION_MOVE)
    return g_strdup_printf (_ ("%s moves to %s."), name, tow_word_name (news->tanker.track));
  if (news->kind == TOW_DISRUPTION_OFFLOAD)
    {
      g_autofree char *less = tow_format_fuel (&problem->settings, news->job.fuel);
      g_autofree char *asked = tow_format_fuel (&problem->settings, problem->jobs[job].fuel);

      return g_strdup_printf (_ ("%s takes %s instead of %s."), name, less, asked);
    }

  const TowTime time = job != TOW_NONE ? news->job.deadline : news->tanker.until;
  g_autofree char *until = tow_format_time (&problem->origin, time);
  g_autofree char *more = tow_format_duration (
      time - (job != TOW_NONE ? problem->jobs[job].deadline : problem->tankers[tanker].until));
  return g_strdup_printf (job != TOW_NONE ? _ ("%s may finish %s min later, by %s.")
                                          : _ ("%s stays %s min longer, until %s."),
                          name, more, until);
}

char *
tow_word_remedy (const TowResult *repair, const TowRemedy *remedy)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < remedy->news->len; i++)
    tow_word_add_sentence (
        text, word_piece (repair->problem, &g_array_index (remedy->news, TowDisruption, i)));
  return g_string_free (text, FALSE);
}

char *
tow_word_remedy_effect (const TowResult *repair, const TowRemedy *remedy)
{
  const TowResult *with = remedy->result;
  g_autoptr (GPtrArray) gained = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) left = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) lost = g_ptr_array_new_with_free_func (g_free);
  GString *text = g_string_new (NULL);

  for (int job = 0; job < with->problem->n_jobs; job++)
    {
      const gboolean was_unserved = repair->marks[job] & TOW_MARK_UNSERVED;
      const gboolean is_unserved = with->marks[job] & TOW_MARK_UNSERVED;
      GPtrArray *unserved = was_unserved ? left : lost;

      if (is_unserved ? !tow_result_is_missed (with, job) : was_unserved)
        g_ptr_array_add (is_unserved ? unserved : gained,
                         tow_word_job (with->problem->jobs[job].id));
    }

  g_autofree char *served = tow_word_list (gained, 3);
  g_autofree char *unserved = tow_word_list (left, 3);
  g_string_printf (text, left->len > 0 ? _ ("Serves %s, but not %s.") : _ ("Serves %s."), served,
                   unserved);
  if (lost->len > 0)
    {
      g_autofree char *losers = tow_word_list (lost, 3);

      tow_word_add_sentence (text, g_strdup_printf (ngettext ("%s goes unserved instead.",
                                                              "%s go unserved instead.", lost->len),
                                                    losers));
    }
  tow_word_add_sentence (text, tow_word_who_is_late (with, TRUE));
  tow_word_add_sentence (text, tow_word_calls_needed (with));
  return g_string_free (text, FALSE);
}
