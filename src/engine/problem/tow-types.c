#include "engine/problem/tow-types.h"

#include "engine/util/tow-order.h"
#include <math.h>
#include <stdlib.h>

static const char *const rule_names[] = { "atc", "atcr" };

static int
compare_ranges (const void *left, const void *right)
{
  const TowRange *a = left;
  const TowRange *b = right;

  return a->from != b->from ? TOW_ORDER (a->from, b->from) : TOW_ORDER (a->until, b->until);
}

static int
compare_amounts (const void *a, const void *b)
{
  return g_strcmp0 (((const TowAmount *) a)->system, ((const TowAmount *) b)->system);
}

TowAmounts
tow_amounts (const TowAmount *items, int n)
{
  g_autofree TowAmount *sorted = g_new0 (TowAmount, n + 1);

  for (int i = 0; i < n; i++)
    sorted[i] = items[i];
  qsort (sorted, n, sizeof (TowAmount), compare_amounts);
  return n > 0 ? tow_intern (sorted, (n + 1) * sizeof (TowAmount)) : NULL;
}

double
tow_amounts_get (TowAmounts self, TowName system, double absent)
{
  for (; self != NULL && self->system != NULL; self++)
    if (self->system == system)
      return self->amount;
  return absent;
}

TowTime
tow_time_from_minutes (double minutes)
{
  return llrint (minutes * (double) TOW_MINUTE);
}

void
tow_tanker_set_outages (TowTanker *tanker, const TowRange *outages, int n)
{
  g_autofree TowRange *sorted = g_memdup2 (outages, n * sizeof (TowRange));

  if (n > 1)
    qsort (sorted, n, sizeof (TowRange), compare_ranges);
  tanker->outages = tow_intern (sorted, n * sizeof (TowRange));
  tanker->n_outages = n;
}

void
tow_tanker_add_outage (TowTanker *tanker, TowRange outage)
{
  g_autofree TowRange *all = g_new (TowRange, tanker->n_outages + 1);

  for (int i = 0; i < tanker->n_outages; i++)
    all[i] = tanker->outages[i];
  all[tanker->n_outages] = outage;
  tow_tanker_set_outages (tanker, all, tanker->n_outages + 1);
}

TowDelays
tow_settings_get_delays (const TowSettings *self, gboolean *assumed)
{
  static const TowDelays usual = { 0.25, 10 * TOW_MINUTE, 15 * TOW_MINUTE };
  const TowDelays *given = &self->delays;

  if (assumed != NULL)
    *assumed = given->late < 0 || given->minutes < 0 || given->warning < 0;
  return (TowDelays){ given->late >= 0 ? given->late : usual.late,
                      given->minutes >= 0 ? given->minutes : usual.minutes,
                      given->warning >= 0 ? given->warning : usual.warning };
}

const char *
tow_rule_name (TowDispatchRule rule)
{
  return rule_names[rule];
}

gboolean
tow_rule_parse (const char *name, TowDispatchRule *rule)
{
  for (TowDispatchRule each = 0; each < G_N_ELEMENTS (rule_names); each++)
    if (g_strcmp0 (rule_names[each], name) == 0)
      {
        *rule = each;
        return TRUE;
      }
  return FALSE;
}
