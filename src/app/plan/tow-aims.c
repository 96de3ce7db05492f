#include "config.h"

#include "app/plan/tow-aims.h"

#include "engine/fleet/tow-fleet.h"
#include <glib/gi18n.h>

static TowResult *
plan_fewest (const TowProblem *problem, const char *name, const TowOptions *options)
{
  g_autoptr (TowFleet) fleet = tow_fleet_find (problem, TRUE, options);

  return tow_result_ref (fleet->points->pdata[0]);
}

static const TowAim aims[] = {
  { "steady", N_ ("Plan for a _Steady Day"), tow_plan },
  { "optimize", N_ ("Plan for the _Least Lateness"), tow_plan },
  { TOW_FLEET, N_ ("Plan for the _Fewest Tankers"), plan_fewest },
};

const TowAim *
tow_aim_find (const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (aims); i++)
    if (g_strcmp0 (aims[i].name, name) == 0)
      return &aims[i];
  return &aims[0];
}

GMenuModel *
tow_aims_dup_menu (void)
{
  GMenu *menu = g_menu_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (aims); i++)
    {
      g_autofree char *action = g_strconcat ("win.plan::", aims[i].name, NULL);

      g_menu_append (menu, _ (aims[i].label), action);
    }
  return G_MENU_MODEL (menu);
}
