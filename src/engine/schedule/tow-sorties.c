#include "engine/schedule/tow-sorties.h"

#include "engine/problem/tow-rules.h"

static TowSortie
make_sortie (const TowRules *rules, const TowRows *rows, int tanker)
{
  const TowProblem *problem = rules->problem;
  const TowTanker *data = &problem->tankers[tanker];
  const int first = rows->jobs[rows->first[tanker]];
  const TowTime needed = problem->slots[first].start - tow_rules_setup (rules, TOW_NONE, first);
  TowSortie sortie = { tanker, rows->first[tanker + 1] - rows->first[tanker] };
  TowFuel given = 0;

  sortie.station.from = data->from < problem->now ? data->from : MAX (needed, data->from);
  sortie.station.until = sortie.station.from;
  for (int i = rows->first[tanker]; i < rows->first[tanker + 1]; i++)
    {
      given += rules->offloads[rows->jobs[i]];
      sortie.station.until =
          MAX (sortie.station.until, tow_problem_get_end (problem, rows->jobs[i]));
    }

  const TowFuel burnt = tow_tanker_get_burn (data) * (sortie.station.until - sortie.station.from);
  sortie.given = tow_fuel_to_amount (given);
  sortie.burnt = tow_fuel_to_amount (burnt);
  sortie.fuel =
      tow_fuel_to_amount (given + burnt + tow_fuel_from_amount (problem->settings.reserve));
  return sortie;
}

GArray *
tow_sorties_dup (const TowProblem *problem)
{
  GArray *sorties = g_array_new (FALSE, FALSE, sizeof (TowSortie));
  g_autoptr (TowRules) rules = tow_rules_new (problem);
  g_auto (TowRows) rows = tow_rows_make (problem, problem->slots);

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    if (rows.first[tanker + 1] > rows.first[tanker])
      {
        const TowSortie sortie = make_sortie (rules, &rows, tanker);

        g_array_append_val (sorties, sortie);
      }
  return sorties;
}

/* Up to three significant digits, as a load is ordered. */
static double
round_load (double fuel)
{
  double step = 1;

  while (fuel > 1000 * step)
    step *= 10;
  return ceil (fuel / step) * step;
}

void
tow_sorties_trim (TowProblem *problem, TowMargin margin)
{
  g_autoptr (GArray) sorties = tow_sorties_dup (problem);

  for (guint i = 0; i < sorties->len; i++)
    {
      const TowSortie *sortie = &g_array_index (sorties, TowSortie, i);
      TowTanker *tanker = &problem->tankers[sortie->tanker];
      /* One that is on station has its fuel on board. */
      const gboolean is_loaded = tanker->from < problem->now;

      tanker->from = MAX (tanker->from, MAX (sortie->station.from - margin.time,
                                             MIN (problem->now, sortie->station.from)));
      tow_tanker_set_until (
          tanker, MIN (tanker->until, tow_time_clamp (sortie->station.until + margin.time)));

      const TowTime longer =
          tanker->until - tanker->from - (sortie->station.until - sortie->station.from);
      const double fuel = sortie->fuel + margin.share * sortie->given
                          + tow_fuel_to_amount (tow_tanker_get_burn (tanker) * MAX (longer, 0));
      if (isfinite (tanker->fuel) && !is_loaded)
        tanker->fuel = fmin (tanker->fuel, round_load (fuel));
    }
}
