#include "config.h"

#include "app/plan/tow-select-same.h"

#include "model/fields/tow-grouping.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

static gboolean
has_ended (const TowProblem *problem, int job)
{
  return problem->slots[job].tanker != TOW_NONE
         && tow_problem_get_end (problem, job) <= problem->now;
}

/* The ids of the job, and of the others that share its value. */
static GPtrArray *
dup_same (const TowResult *result, int job, const TowGrouping *grouping)
{
  const TowName value = tow_grouping_get (grouping, result->problem, job);
  GPtrArray *ids = g_ptr_array_new ();

  for (int other = 0; other < result->problem->n_jobs && value != NULL; other++)
    if (other == job
        || (!has_ended (result->problem, other)
            && tow_grouping_get (grouping, result->problem, other) == value))
      g_ptr_array_add (ids, (gpointer) result->problem->jobs[other].id);
  return ids;
}

void
tow_select_same_fill (GMenu *menu, const char *action, const TowResult *result, int job)
{
  g_autoptr (GArray) groupings = tow_groupings_dup (result->problem);

  g_menu_remove_all (menu);
  for (int i = 0; i < (int) groupings->len && job != TOW_NONE; i++)
    {
      const TowGrouping *grouping = &g_array_index (groupings, TowGrouping, i);
      g_autoptr (GPtrArray) same = dup_same (result, job, grouping);
      g_autoptr (GString) label = g_string_new (NULL);

      if (same->len < 2)
        continue;
      /* Translators: a column's title, its value, and how many jobs have it. */
      g_string_printf (label, _ ("%s: %s (%u)"), grouping->title,
                       tow_word_name (tow_grouping_get (grouping, result->problem, job)),
                       same->len);
      g_string_replace (label, "_", "__", 0);

      g_autoptr (GMenuItem) item = g_menu_item_new (label->str, NULL);
      g_menu_item_set_action_and_target (item, action, "i", i);
      g_menu_append_item (menu, item);
    }
  if (g_menu_model_get_n_items (G_MENU_MODEL (menu)) == 0)
    g_menu_append (menu, _ ("No other job is like it"), "plan.none");
}

void
tow_select_same (TowSelection *selection, const TowResult *result, int job, int column)
{
  g_autoptr (GArray) groupings = tow_groupings_dup (result->problem);

  if (job == TOW_NONE || (guint) column >= groupings->len)
    return;

  g_autoptr (GPtrArray) same =
      dup_same (result, job, &g_array_index (groupings, TowGrouping, column));
  if (same->len > 0)
    tow_selection_set (selection, (const TowName *) same->pdata, same->len,
                       result->problem->jobs[job].id);
}
