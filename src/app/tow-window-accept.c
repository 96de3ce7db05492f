/* Accepting a repair, with or without a remedy. */
#include "config.h"

#include "app/dialogs/tow-remedy-dialog.h"
#include "app/tow-window-private.h"
#include "app/widgets/tow-feedback.h"
#include "model/commands/tow-commands.h"
#include "model/commands/tow-day-commands.h"
#include "model/fields/tow-proposal.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

/* Whether the clock has passed one of its changes while the planner was looking. */
static gboolean
is_overtaken (TowScenario *scenario, const TowResult *result)
{
  return tow_scenario_get_follows_clock (scenario)
         && tow_changes_lie_in_past (result->problem, result->old,
                                     result->applied->len > 0
                                         ? g_array_index (result->applied, TowDisruption, 0).at
                                         : result->before->now,
                                     tow_scenario_get_present (scenario));
}

static void
accept (TowWindow *self, const TowResult *result, const char *text)
{
  tow_window_show_view (self, "plan");
  tow_command_accept (tow_window_get_scenario (self), result);
  tow_scenario_tick (tow_window_get_scenario (self));
  tow_toast_undoable (GTK_WIDGET (self), text);
}

void
tow_window_accept (TowWindow *self, const TowResult *result)
{
  /* Translators: %s is a method, such as "Partial repair". */
  g_autofree char *text = g_strdup_printf (_ ("Accepted: %s"), tow_word_method (result->method));

  if (!is_overtaken (tow_window_get_scenario (self), result))
    {
      accept (self, result, text);
      return;
    }
  tow_compare_view_catch_up (self->compare);
  tow_toast (GTK_WIDGET (self),
             _ ("Not accepted: the time for a change had passed. This is the repair from now."));
}

static void
preview (TowWindow *self, const TowRemedy *remedy, const char *text)
{
  TowScenario *scenario = tow_window_get_scenario (self);
  g_autoptr (GError) error = NULL;

  if (tow_scenario_get_follows_clock (scenario))
    tow_command_catch_up (scenario);

  g_autoptr (TowProblem) edited = tow_problem_copy (tow_scenario_get_problem (scenario));
  const TowTime at = MAX (remedy->result->problem->now, edited->now);
  for (guint i = 0; i < remedy->news->len; i++)
    {
      TowDisruption news = g_array_index (remedy->news, TowDisruption, i);

      tow_disruption_postpone (&news, at);
      tow_problem_add_disruption (edited, &news);
    }
  if (!tow_command_edit_news (scenario, _ ("Try a Remedy"), edited, &error))
    {
      tow_toast (GTK_WIDGET (self), error->message);
      return;
    }
  gtk_widget_activate_action (GTK_WIDGET (self), "win.compare-until", "x", at);
  tow_toast_undoable (GTK_WIDGET (self), text);
}

static void
on_remedy_chosen (GtkWindow *window, const TowRemedy *remedy, gboolean is_preview)
{
  TowWindow *self = TOW_WINDOW (window);

  if (remedy == NULL)
    {
      gtk_widget_activate_action (GTK_WIDGET (self), "win.compare-until", "x",
                                  tow_scenario_get_problem (tow_window_get_scenario (self))->now);
      tow_toast (GTK_WIDGET (self), _ ("A repair serves them without a remedy"));
    }
  else if (is_preview)
    preview (self, remedy, _ ("The remedy is pending, until you accept or undo"));
  else if (is_overtaken (tow_window_get_scenario (self), remedy->result))
    preview (self, remedy,
             _ ("Not accepted: the time for a change had passed. This is the repair from now."));
  else
    accept (self, remedy->result, _ ("Accepted, with the remedy"));
}

void
tow_window_find_remedies (TowWindow *self)
{
  TowComparison *comparison = tow_window_is_showing (self, self->compare)
                                  ? tow_compare_view_get_comparison (self->compare)
                                  : NULL;
  const TowResult *repair =
      comparison != NULL
          ? tow_recommendation_get_result (tow_comparison_get_recommendation (comparison))
          : tow_scenario_get_standing (tow_window_get_scenario (self));

  if (repair != NULL && tow_remedies_are_wanted (repair))
    tow_remedy_dialog_present (GTK_WINDOW (self), repair, on_remedy_chosen);
  else if (repair != NULL)
    tow_toast (GTK_WIDGET (self), _ ("No remedy is needed."));
}
