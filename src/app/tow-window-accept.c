/* What can take the plan's place: a repair, one with a remedy, or the plan of another file. */
#include "config.h"

#include "app/dialogs/tow-remedy-dialog.h"
#include "app/tow-window-private.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-file-chooser.h"
#include "formats/scenario/tow-file.h"
#include "model/commands/tow-commands.h"
#include "model/commands/tow-day-commands.h"
#include "model/commands/tow-other-plan.h"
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

static void
take_other_plan (TowWindow *self, const TowProblem *other)
{
  g_autoptr (GError) error = NULL;

  if (!tow_command_take_other_plan (tow_window_get_scenario (self), other, &error))
    {
      tow_toast (GTK_WIDGET (self), error->message);
      return;
    }
  tow_window_show_view (self, "plan");
  tow_toast_undoable (GTK_WIDGET (self), _ ("The other plan is taken"));
}

void
tow_window_accept (TowWindow *self, const TowResult *result)
{
  if (result->method == NULL)
    {
      take_other_plan (self, result->problem);
      return;
    }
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

/* NULL outside Compare. */
static TowRecommendation *
get_shown_recommendation (TowWindow *self)
{
  TowComparison *comparison = tow_window_is_showing (self, self->compare)
                                  ? tow_compare_view_get_comparison (self->compare)
                                  : NULL;

  return comparison != NULL ? tow_comparison_get_recommendation (comparison) : NULL;
}

static void
on_search_ended (TowWindow *self, GParamSpec *pspec, TowRecommendation *recommendation)
{
  g_signal_handlers_disconnect_by_func (recommendation, on_search_ended, self);
  if (get_shown_recommendation (self) == recommendation)
    tow_window_find_remedies (self);
}

/* Remedies are measured against the repair on the screen, so that has to be final. */
void
tow_window_find_remedies (TowWindow *self)
{
  TowRecommendation *recommendation = get_shown_recommendation (self);
  const TowResult *repair = recommendation != NULL
                                ? tow_recommendation_get_result (recommendation)
                                : tow_scenario_get_standing (tow_window_get_scenario (self));

  if (recommendation != NULL && tow_recommendation_get_searching (recommendation))
    {
      g_signal_handlers_disconnect_by_func (recommendation, on_search_ended, self);
      g_signal_connect_object (recommendation, "notify::searching", G_CALLBACK (on_search_ended),
                               self, G_CONNECT_SWAPPED);
      tow_toast (GTK_WIDGET (self), _ ("The remedies follow when the search ends."));
    }
  else if (repair != NULL && tow_remedies_are_wanted (repair))
    tow_remedy_dialog_present (GTK_WINDOW (self), repair, on_remedy_chosen);
  else if (repair != NULL)
    tow_toast (GTK_WIDGET (self), _ ("No remedy is needed."));
}

static gpointer
work_load (TowWork *work, gpointer path, GError **error)
{
  return tow_file_load (path, NULL, error);
}

static void
on_other_loaded (gpointer owner, gpointer path, gpointer loaded, const GError *failure)
{
  TowWindow *self = owner;
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (GError) error = NULL;
  g_autoptr (TowProblem) other =
      loaded != NULL ? tow_other_plan_dup_aligned (
          tow_scenario_get_problem (tow_window_get_scenario (self)), loaded, name, &error)
                     : NULL;

  if (other == NULL)
    {
      failure = failure ?: error;
      if (failure != NULL)
        tow_alert (GTK_WIDGET (self), _ ("Could Not Compare"), failure->message);
      return;
    }

  g_autoptr (TowResult) standing = tow_result_new_standing (other);
  tow_window_show_results (self, tow_scenario_get_standing (tow_window_get_scenario (self)),
                           standing, (const char *[]){ _ ("This plan"), name });
}

static void
on_other_chosen (GtkWindow *window, GFile *file)
{
  static const TowWorkFuncs funcs = { work_load, on_other_loaded, NULL, g_free,
                                      (GDestroyNotify) tow_problem_unref };

  if (file == NULL)
    return;

  g_autoptr (TowWork) work = tow_work_start (&funcs, window, g_file_get_path (file));
  tow_show_progress (GTK_WIDGET (window), work, _ ("Opening…"));
}

void
tow_window_compare_with_file (TowWindow *self)
{
  tow_choose_file (GTK_WINDOW (self), _ ("Compare with a File"), NULL, _ ("Scenarios"),
                   (const char *[]){ "towline", NULL }, on_other_chosen);
}
