/* The commands on the planner's own columns. */
#include "config.h"

#include "engine/problem/tow-details.h"
#include "model/commands/tow-commands.h"
#include <glib/gi18n.h>

void
tow_command_use_detail (TowScenario *self, TowName title, gboolean in_calls, gboolean used)
{
  g_autoptr (TowProblem) edited = tow_problem_copy (tow_scenario_get_problem (self));
  TowNames *list = in_calls ? &edited->settings.call_details : &edited->settings.card_details;
  g_autoptr (GPtrArray) titles = g_ptr_array_new ();

  for (TowNames other = *list; other != NULL && *other != NULL; other++)
    if (*other != title)
      g_ptr_array_add (titles, (gpointer) *other);
  if (used)
    g_ptr_array_add (titles, (gpointer) title);
  *list =
      titles->len > 0 ? tow_names ((const char *const *) titles->pdata, (int) titles->len) : NULL;
  tow_command_edit (self, in_calls ? _ ("Choose What Calls Say") : _ ("Choose What Cards Show"),
                    edited, NULL);
}

void
tow_command_remove_detail (TowScenario *self, TowName title, gboolean of_tankers)
{
  g_autoptr (TowProblem) edited = tow_problem_copy (tow_scenario_get_problem (self));

  for (int i = 0; i < (of_tankers ? edited->n_tankers : edited->n_jobs); i++)
    {
      TowDetails *details = of_tankers ? &edited->tankers[i].details : &edited->jobs[i].details;

      *details = tow_details_set (*details, title, NULL);
    }
  tow_command_edit (self, _ ("Remove Column"), edited, NULL);
}
