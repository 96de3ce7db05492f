/* tow_problem_equal(), field by field: some records have padding. */
#include "engine/problem/tow-problem.h"

#include <string.h>

static gboolean
same_bytes (gconstpointer a, gconstpointer b, gsize size)
{
  return size == 0 || memcmp (a, b, size) == 0;
}

/* For records without padding. */
static gboolean
same_array (const GArray *a, const GArray *b, gsize size)
{
  return a->len == b->len && same_bytes (a->data, b->data, a->len * size);
}

static gboolean
same_tanker (const TowTanker *a, const TowTanker *b)
{
  return a->id == b->id && a->systems == b->systems && a->from == b->from && a->until == b->until
         && a->fuel == b->fuel && a->outages == b->outages;
}

static gboolean
same_disruption (const TowDisruption *a, const TowDisruption *b)
{
  return a->kind == b->kind && a->at == b->at && same_bytes (&a->job, &b->job, sizeof (TowJob))
         && a->tanker == b->tanker && a->outage.from == b->outage.from
         && a->outage.until == b->outage.until;
}

static gboolean
same_head (const TowProblem *a, const TowProblem *b)
{
  return a->name == b->name && a->now == b->now && a->default_setup == b->default_setup
         && a->origin.kind == b->origin.kind && a->origin.clock == b->origin.clock
         && a->origin.day == b->origin.day && a->origin.utc_offset == b->origin.utc_offset
         && a->settings.lookahead == b->settings.lookahead
         && a->settings.tightness == b->settings.tightness && a->settings.rule == b->settings.rule
         && a->settings.release_tolerance == b->settings.release_tolerance
         && a->settings.fuel_unit == b->settings.fuel_unit
         && a->settings.call_price == b->settings.call_price;
}

gboolean
tow_problem_equal (const TowProblem *a, const TowProblem *b)
{
  if (!same_head (a, b) || a->n_jobs != b->n_jobs || a->n_tankers != b->n_tankers
      || a->pending->len != b->pending->len || a->history->len != b->history->len)
    return FALSE;
  for (int i = 0; i < a->n_tankers; i++)
    if (!same_tanker (&a->tankers[i], &b->tankers[i]))
      return FALSE;
  for (guint i = 0; i < a->pending->len; i++)
    if (!same_disruption (&g_array_index (a->pending, TowDisruption, i),
                          &g_array_index (b->pending, TowDisruption, i)))
      return FALSE;
  return same_bytes (a->jobs, b->jobs, a->n_jobs * sizeof (TowJob))
         && same_bytes (a->slots, b->slots, a->n_jobs * sizeof (TowSlot))
         && same_bytes (a->history->pdata, b->history->pdata, a->history->len * sizeof (gpointer))
         && same_array (a->setups, b->setups, sizeof (TowSetup))
         && same_array (a->told, b->told, sizeof (TowRecord));
}
