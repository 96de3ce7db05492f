#include "engine/problem/tow-outage.h"

#include "engine/problem/tow-news.h"

/* Whether it was on the track at that time or later. News does not say which track a tanker left,
 * so before its first move any may have been its. */
static gboolean
may_have_been_on (const TowTanker *tanker, const GPtrArray *moves, TowName track, TowTime time)
{
  TowName reached = NULL;

  for (guint i = 0; i < moves->len; i++)
    {
      const TowDisruption *move = moves->pdata[i];

      if (move->tanker.id != tanker->id)
        continue;
      if (move->at >= time && (reached == NULL || reached == track))
        return TRUE;
      reached = move->tanker.track;
    }
  return tanker->track == track;
}

static gboolean
is_way_to (const TowProblem *problem, TowName track, TowRange range)
{
  for (guint i = 0; i < problem->transit->len; i++)
    {
      const TowTransit *transit = &g_array_index (problem->transit, TowTransit, i);

      if ((transit->from == track || transit->to == track)
          && transit->time == range.until - range.from)
        return TRUE;
    }
  return FALSE;
}

/* A tanker that came later has only the end of a closure, and one that left only its beginning. */
static gboolean
is_part_of (const TowDisruption *closure, const TowTanker *tanker, TowRange range)
{
  const TowRange whole = closure->outage;

  return range.from >= whole.from && range.until <= whole.until
         && (range.until == whole.until
             || (range.from == whole.from && tanker->track != closure->tanker.track));
}

/* Each closure explains one outage, and is then taken from the list. */
static void
find_closures (TowOutage *outages, const TowTanker *tanker, GPtrArray *closures,
               const GPtrArray *moves, gboolean in_part)
{
  for (guint k = closures->len; k-- > 0;)
    {
      const TowDisruption *closure = closures->pdata[k];

      if (!may_have_been_on (tanker, moves, closure->tanker.track, closure->at))
        continue;
      for (TowOutage *outage = outages; outage < outages + tanker->n_outages; outage++)
        if (outage->kind == TOW_OUTAGE_PLAIN
            && (in_part ? is_part_of (closure, tanker, outage->range)
                        : outage->range.from == closure->outage.from
                              && outage->range.until == closure->outage.until))
          {
            *outage = (TowOutage){ TOW_OUTAGE_CLOSURE, closure->tanker.track, outage->range };
            g_ptr_array_remove_index (closures, k);
            break;
          }
    }
}

TowOutage *
tow_outages_dup (const TowProblem *problem, const GArray *applied, int tanker)
{
  const TowTanker *data = &problem->tankers[tanker];
  TowOutage *outages = g_new (TowOutage, data->n_outages + 1);

  if (data->n_outages == 0)
    return outages;

  g_autoptr (GPtrArray) moves = tow_news_dup_past (problem, applied, TOW_DISRUPTION_MOVE);
  g_autoptr (GPtrArray) closures = tow_news_dup_past (problem, applied, TOW_DISRUPTION_CLOSURE);

  for (int i = 0; i < data->n_outages; i++)
    outages[i] = (TowOutage){ TOW_OUTAGE_PLAIN, NULL, data->outages[i] };
  find_closures (outages, data, closures, moves, FALSE);
  for (guint k = 0; k < moves->len; k++)
    {
      const TowDisruption *move = moves->pdata[k];

      for (int i = 0; i < data->n_outages && move->tanker.id == data->id; i++)
        if (outages[i].kind == TOW_OUTAGE_PLAIN && outages[i].range.from >= move->at
            && is_way_to (problem, move->tanker.track, outages[i].range))
          {
            outages[i] = (TowOutage){ TOW_OUTAGE_FLIGHT, move->tanker.track, outages[i].range };
            break;
          }
    }
  find_closures (outages, data, closures, moves, TRUE);
  return outages;
}

TowTime
tow_tanker_get_last (const TowTanker *tanker)
{
  for (int i = 0; i < tanker->n_outages; i++)
    if (tanker->outages[i].until == TOW_NEVER)
      return MIN (tanker->until, tanker->outages[i].from);
  return tanker->until;
}
