#include "engine/problem/tow-types.h"

#include "engine/util/tow-order.h"
#include <math.h>
#include <stdlib.h>

static const char *const disruption_names[TOW_N_DISRUPTIONS] = {
  "arrival", "departure", "release", "priority", "due", "duration", "outage"
};
static const char *const rule_names[] = { "atc", "atcr" };

static int
find_word (const char *const *words, int n, const char *word)
{
  for (int i = 0; i < n; i++)
    if (g_strcmp0 (words[i], word) == 0)
      return i;
  return TOW_NONE;
}

static int
compare_ranges (const void *left, const void *right)
{
  const TowRange *a = left;
  const TowRange *b = right;

  return a->from != b->from ? TOW_ORDER (a->from, b->from) : TOW_ORDER (a->until, b->until);
}

TowTime
tow_time_from_minutes (double minutes)
{
  return llrint (minutes * (double) TOW_MINUTE);
}

TowJob
tow_job_make (const char *id, TowTime release, TowTime duration, double tightness)
{
  /* Within the limits, so that the due date can be saved and read again. */
  const double due = MIN ((double) release + tightness * (double) duration,
                          (double) (TOW_MAX_MINUTES * TOW_MINUTE));

  return (TowJob){ .id = tow_name (id),
                   .release = release,
                   .duration = duration,
                   .due = llrint (due),
                   .deadline = TOW_NEVER,
                   .weight = 1 };
}

TowTanker
tow_tanker_make (const char *id)
{
  return (TowTanker){ .id = tow_name (id), .until = TOW_NEVER, .fuel = INFINITY };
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

const char *
tow_disruption_kind_name (TowDisruptionKind kind)
{
  return disruption_names[kind];
}

gboolean
tow_disruption_kind_parse (const char *name, TowDisruptionKind *kind)
{
  const int found = find_word (disruption_names, TOW_N_DISRUPTIONS, name);

  if (found != TOW_NONE)
    *kind = (TowDisruptionKind) found;
  return found != TOW_NONE;
}

const char *
tow_rule_name (TowDispatchRule rule)
{
  return rule_names[rule];
}

gboolean
tow_rule_parse (const char *name, TowDispatchRule *rule)
{
  const int found = find_word (rule_names, G_N_ELEMENTS (rule_names), name);

  if (found != TOW_NONE)
    *rule = (TowDispatchRule) found;
  return found != TOW_NONE;
}
