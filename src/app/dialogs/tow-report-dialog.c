#include "config.h"

#include "app/dialogs/tow-report-dialog.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-style.h"
#include "model/commands/tow-day-commands.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

typedef struct
{
  AdwMessageDialog *question; /* owns the report */
  GtkWidget *window;
  TowScenario *scenario;
  int job;
  gboolean ended;
  TowTime planned;
  TowTime typed;
} Report;

static void
report_free (gpointer data)
{
  g_object_unref (((Report *) data)->scenario);
  g_free (data);
}

static void
on_typed (GtkEditable *entry, Report *self)
{
  g_autoptr (GError) error = NULL;
  const gboolean good = tow_parse_time_or_change (
      &tow_scenario_get_problem (self->scenario)->origin, gtk_editable_get_text (entry),
      self->planned, self->planned, &self->typed, &error);

  tow_style_set_class (GTK_WIDGET (entry), "error", !good);
  gtk_widget_set_tooltip_text (GTK_WIDGET (entry), good ? NULL : error->message);
  adw_message_dialog_set_response_enabled (self->question, "report", good);
}

static void
on_reported (AdwMessageDialog *question, const char *response, Report *self)
{
  g_autoptr (GError) error = NULL;
  TowTime at = 0;

  if (!(self->ended ? tow_command_report_end (self->scenario, self->job, self->typed, &at, &error)
                    : tow_command_report_start (self->scenario, self->job, self->typed, &error)))
    {
      g_autofree char *text = g_strdup_printf (_ ("Not reported: %s"), error->message);

      tow_toast (self->window, text);
    }
  else if (self->ended)
    gtk_widget_activate_action (self->window, "win.compare-until", "x", at);
  else if (tow_scenario_get_standing (self->scenario)->measures.unserved > 0
           || tow_result_count_errors (tow_scenario_get_standing (self->scenario)) > 0)
    gtk_widget_activate_action (self->window, "win.compare", "s", "none");
  else
    tow_toast_undoable (self->window, _ ("Nobody else has to move"));
}

void
tow_report_dialog_present (GtkWidget *widget, TowScenario *scenario, int job, gboolean ended)
{
  const TowProblem *problem = tow_scenario_get_problem (scenario);
  const TowTime planned = ended ? tow_problem_get_end (problem, job) : problem->slots[job].start;
  g_autofree char *time = tow_format_time (&problem->origin, planned);
  g_autofree char *proposed = tow_format_time (
      &problem->origin,
      tow_scenario_get_follows_clock (scenario) ? tow_scenario_get_present (scenario) : planned);
  g_autofree char *heading =
      g_strdup_printf (ended ? _ ("When Did “%s” End?") : _ ("When Did “%s” Start?"),
                       tow_word_name (problem->jobs[job].id));
  g_autofree char *body =
      g_strdup_printf (_ ("The plan says %s. Type the time, or +5 for five minutes later."), time);
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "activates-default", TRUE, NULL);
  Report *self = g_new (Report, 1);

  *self = (Report){ tow_question_new (widget, heading, body),
                    GTK_WIDGET (gtk_widget_get_root (widget)),
                    g_object_ref (scenario),
                    job,
                    ended,
                    planned };
  g_object_set_data_full (G_OBJECT (self->question), "tow-report", self, report_free);
  gtk_accessible_update_property (GTK_ACCESSIBLE (entry), GTK_ACCESSIBLE_PROPERTY_LABEL, heading,
                                  -1);
  adw_message_dialog_set_extra_child (self->question, entry);
  tow_question_add (self->question, "report", _ ("_Report"), ADW_RESPONSE_SUGGESTED);
  g_signal_connect (self->question, "response::report", G_CALLBACK (on_reported), self);
  g_signal_connect (entry, "changed", G_CALLBACK (on_typed), self);
  gtk_editable_set_text (GTK_EDITABLE (entry), proposed);
  gtk_window_present (GTK_WINDOW (self->question));
  gtk_widget_grab_focus (entry);
}
