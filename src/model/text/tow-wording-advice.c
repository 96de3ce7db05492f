/* What a repair is about, and what it is worth. */
#include "config.h"

#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>
#include <math.h>

char *
tow_word_news (const TowProblem *problem, const GArray *disruptions)
{
  if (disruptions->len == 0)
    return g_strdup (_ ("The schedule as it stands"));

  const TowDisruption *all = (const TowDisruption *) disruptions->data;
  const guint earlier = disruptions->len - 1;
  if (earlier == 0 || all[earlier - 1].at == all[earlier].at)
    return tow_word_disruptions (problem, disruptions);

  g_autoptr (GArray) last = g_array_new (FALSE, FALSE, sizeof (TowDisruption));
  g_autofree char *news = tow_word_disruptions (problem, g_array_append_val (last, all[earlier]));
  return g_strdup_printf (
      ngettext ("%s, after %u earlier disruption", "%s, after %u earlier disruptions", earlier),
      news, earlier);
}

char *
tow_word_unrepaired (const TowProblem *problem)
{
  const guint n = problem->pending->len;

  if (n == 0)
    return NULL;

  g_autofree char *at =
      tow_format_time (&problem->origin, g_array_index (problem->pending, TowDisruption, 0).at);
  return n == 1 ? g_strdup_printf (_ ("Leaves out the news of %s"), at)
                : g_strdup_printf (ngettext ("Leaves out %u piece of news, from %s on",
                                             "Leaves out %u pieces of news, from %s on", n),
                                   n, at);
}

static char *
word_gap (const TowResult *result)
{
  const double cost = isnan (result->cost) ? result->measures.weighted_tardiness : result->cost;
  const int gap = cost > 0 ? (int) ceil (100 * (cost - result->bound) / cost - 1e-6) : 0;

  if (result->proven)
    return g_strdup (tow_problem_has_schedule (result->before) ? _ ("No repair is better.")
                                                               : _ ("No plan is better."));
  if (gap >= 100)
    return g_strdup (_ ("The best found."));
  if (gap > 0)
    return g_strdup_printf (_ ("At most %d%% from the best."), gap);
  return g_strdup (isnan (result->cost) ? _ ("None that serves as much is less late.")
                                        : _ ("None that serves as much costs less."));
}

char *
tow_word_verdict (const TowResult *result)
{
  if (isnan (result->bound) || result->over_limit)
    return NULL;

  g_autofree char *gap = word_gap (result);
  const char *service = result->measures.unserved == 0 ? NULL
                        : result->serves_most          ? _ ("No plan serves more.")
                                                       : _ ("A longer search might serve more.");
  g_autofree char *verdict =
      service != NULL ? g_strjoin (" ", service, gap, NULL) : g_steal_pointer (&gap);
  return result->is_limited ? g_strdup_printf (_ ("Within the limit on moves: %s"), verdict)
                            : g_steal_pointer (&verdict);
}

char *
tow_word_cost (const TowResult *result)
{
  if (isnan (result->call_price))
    return NULL;

  g_autofree char *cost = tow_format_number (result->cost);
  g_autofree char *price = tow_format_number (result->call_price);
  if (isnan (result->bound) || result->proven)
    return g_strdup_printf (_ ("Its cost is %s at a call price of %s."), cost, price);

  g_autofree char *bound = tow_format_number (floor (result->bound * 100 + 1e-6) / 100);
  return g_strdup_printf (
      _ ("Its cost is %s at a call price of %s. No repair that serves as much costs less than %s."),
      cost, price, bound);
}

char *
tow_word_better (const GPtrArray *front, const TowResult *a, const TowResult *b,
                 const TowResult **meant)
{
  const int order = tow_measures_compare (&a->measures, &b->measures);
  const TowMeasures *shown = order < 0 || (order == 0 && a->measures.moved <= b->measures.moved)
                                 ? &a->measures
                                 : &b->measures;
  const TowMeasures *offer = NULL;

  /* The best for no more moves than the better one shown; failing that, the first that beats it. */
  for (guint i = 0; front != NULL && i < front->len; i++)
    {
      const TowMeasures *point = &((const TowResult *) front->pdata[i])->measures;
      const int gain = tow_measures_compare (shown, point);

      if ((gain > 0 || (gain == 0 && point->moved < shown->moved))
          && (offer == NULL || point->moved <= shown->moved))
        {
          offer = point;
          if (meant != NULL)
            *meant = front->pdata[i];
        }
    }
  if (offer == NULL)
    return NULL;

  const int n = offer->moved;
  g_autofree char *tardiness = tow_format_number (offer->weighted_tardiness);
  if (offer->unserved != shown->unserved || tow_measures_compare_service (offer, shown) < 0)
    return g_strdup_printf (ngettext ("Moving %d job can leave less unserved",
                                      "Moving %d jobs can leave less unserved", n),
                            n);
  if (tow_measures_compare (shown, offer) == 0)
    return n == 0 ? g_strdup (_ ("The same can be had without moving a job"))
                  : g_strdup_printf (ngettext ("The same can be had by moving only %d job",
                                               "The same can be had by moving only %d jobs", n),
                                     n);
  if (n == 0)
    return g_strdup_printf (_ ("Without moving a job, weighted tardiness can be %s"), tardiness);
  if (offer->weighted_tardiness == 0)
    return g_strdup_printf (ngettext ("Moving %d job can remove all lateness",
                                      "Moving %d jobs can remove all lateness", n),
                            n);
  return g_strdup_printf (ngettext ("Moving %d job can cut weighted tardiness to %s",
                                    "Moving %d jobs can cut weighted tardiness to %s", n),
                          n, tardiness);
}
