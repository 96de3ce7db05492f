#include "config.h"

#include "app/dialogs/tow-trim-question.h"

#include "app/widgets/tow-feedback.h"
#include "engine/fleet/tow-fleet.h"
#include "engine/schedule/tow-sorties.h"
#include <glib/gi18n.h>

#define SCENARIO_KEY "tow-scenario"
#define USUAL_MINUTES 15

static void
fill (GtkBuilder *form, const char *id, double value)
{
  GObject *button = gtk_builder_get_object (form, id);

  gtk_spin_button_set_value (GTK_SPIN_BUTTON (button), value);
  gtk_text_set_activates_default (GTK_TEXT (gtk_editable_get_delegate (GTK_EDITABLE (button))),
                                  TRUE);
}

static double
get_value (GtkBuilder *form, const char *id)
{
  GtkSpinButton *button = GTK_SPIN_BUTTON (gtk_builder_get_object (form, id));

  gtk_spin_button_update (button);
  return gtk_spin_button_get_value (button);
}

static void
on_trim (AdwMessageDialog *question, const char *response, GtkBuilder *form)
{
  TowScenario *scenario = g_object_get_data (G_OBJECT (form), SCENARIO_KEY);
  g_autoptr (TowProblem) trimmed = tow_problem_copy (tow_scenario_get_problem (scenario));

  tow_sorties_trim (trimmed, (TowMargin){ tow_time_from_minutes (get_value (form, "time")),
                                          get_value (form, "fuel") / 100 });
  tow_scenario_apply (scenario, _ ("Trim Sorties"), trimmed);
}

void
tow_trim_offer (GtkWidget *widget, TowScenario *scenario, const TowResult *plan)
{
  const TowProblem *problem = tow_scenario_get_problem (scenario);
  g_autoptr (TowProblem) trimmed = tow_problem_copy (problem);

  if (g_strcmp0 (plan->method, TOW_FLEET) != 0)
    return;
  tow_sorties_trim (trimmed, (TowMargin){ USUAL_MINUTES * TOW_MINUTE, TOW_USUAL_FUEL_MARGIN });
  if (tow_problem_equal (problem, trimmed))
    return;

  const int n = tow_result_count_tankers (plan);
  g_autofree char *body = g_strdup_printf (
      ngettext ("The plan uses %d tanker. Its time on station and its fuel can be cut to what the "
                "plan needs, with a margin.",
                "The plan uses %d tankers. Their time on station and their fuel can be cut to what "
                "the plan needs, with a margin.",
                n),
      n);
  GtkBuilder *form = gtk_builder_new_from_resource ("/org/towline/Towline/ui/trim-form.ui");
  AdwMessageDialog *question = tow_question_new (widget, _ ("Trim the Sorties?"), body);

  fill (form, "time", USUAL_MINUTES);
  fill (form, "fuel", 100 * TOW_USUAL_FUEL_MARGIN);
  g_object_set_data_full (G_OBJECT (form), SCENARIO_KEY, g_object_ref (scenario), g_object_unref);
  adw_message_dialog_set_extra_child (question, GTK_WIDGET (gtk_builder_get_object (form, "form")));
  adw_message_dialog_set_response_label (question, "cancel", _ ("_Leave Them"));
  tow_question_add (question, "trim", _ ("_Trim"), ADW_RESPONSE_SUGGESTED);
  g_object_set_data_full (G_OBJECT (question), "tow-form", form, g_object_unref);
  g_signal_connect (question, "response::trim", G_CALLBACK (on_trim), form);
  gtk_window_present (GTK_WINDOW (question));
}
