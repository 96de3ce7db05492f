#include "config.h"

#include "app/dialogs/tow-fuel-question.h"
#include "app/widgets/tow-feedback.h"
#include "model/commands/tow-commands.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"

#include <glib/gi18n.h>

#define ASKED_KEY "tow-asked"

/* What a question about a pending departure is about. */
typedef struct
{
  TowScenario *scenario;
  TowName job;
} Asked;

static void
asked_free (gpointer data)
{
  g_object_unref (((Asked *) data)->scenario);
  g_free (data);
}

/* The job that leaves, if it needs fuel and starts before `time`; else TOW_NONE. */
static int
find_leaver (const TowProblem *problem, const TowDisruption *disruption, TowTime time)
{
  int job = disruption->kind == TOW_DISRUPTION_DEPARTURE
                ? tow_problem_find_job (problem, disruption->job.id)
                : TOW_NONE;

  return job != TOW_NONE && problem->jobs[job].fuel > 0 && problem->slots[job].tanker != TOW_NONE
                 && problem->slots[job].start < time
             ? job
             : TOW_NONE;
}

static void
on_pending_answered (GtkWidget *widget, const char *response, GObject *question)
{
  const Asked *asked = g_object_get_data (question, ASKED_KEY);
  const TowProblem *problem = tow_scenario_get_problem (asked->scenario);
  g_autoptr (GError) error = NULL;

  if (g_str_equal (response, "cancel"))
    return;
  for (int i = 0; i < (int) problem->pending->len; i++)
    {
      TowDisruption departure = g_array_index (problem->pending, TowDisruption, i);

      if (departure.job.id != asked->job
          || find_leaver (problem, &departure, departure.at) == TOW_NONE)
        continue;
      departure.unfuelled = g_str_equal (response, "not-taken");
      (departure.unfuelled ? tow_command_set_disruption
                           : tow_command_keep_served) (asked->scenario, i, &departure, &error);
      break;
    }
  if (error != NULL)
    tow_toast (widget, error->message);
  else
    tow_fuel_question_ask_pending (widget, asked->scenario);
}

AdwMessageDialog *
tow_fuel_question_new (GtkWidget *widget, TowScenario *scenario, const TowDisruption *disruption)
{
  const TowProblem *problem = tow_scenario_get_problem (scenario);
  int job = find_leaver (problem, disruption, disruption->at);

  if (job == TOW_NONE)
    return NULL;

  g_autofree char *start = tow_format_time (&problem->origin, problem->slots[job].start);
  g_autofree char *fuel = tow_format_fuel (&problem->settings, problem->jobs[job].fuel);
  g_autofree char *heading =
      g_strdup_printf (_ ("Did “%s” Take Its Fuel?"), tow_word_name (disruption->job.id));
  /* Translators: a tanker, a time, and an amount of fuel. */
  g_autofree char *body = g_strdup_printf (
      _ ("By the plan it started on %s at %s. If it took its fuel, it stays in the plan as served. "
         "If not, it leaves the plan, and the tanker has %s more to give."),
      tow_word_name (problem->tankers[problem->slots[job].tanker].id), start, fuel);
  AdwMessageDialog *question = tow_question_new (widget, heading, body);

  tow_question_add (question, "not-taken", _ ("It Took _None"), ADW_RESPONSE_DEFAULT);
  tow_question_add (question, "taken", _ ("It _Took Its Fuel"), ADW_RESPONSE_SUGGESTED);
  return question;
}

void
tow_fuel_question_ask_pending (GtkWidget *widget, TowScenario *scenario)
{
  const TowProblem *problem = tow_scenario_get_problem (scenario);

  for (guint i = 0; i < problem->pending->len; i++)
    {
      const TowDisruption *pending = &g_array_index (problem->pending, TowDisruption, i);
      AdwMessageDialog *question;

      /* A job that starts after the first news may yet be moved by its repair. */
      if (find_leaver (problem, pending, g_array_index (problem->pending, TowDisruption, 0).at)
              == TOW_NONE
          || pending->unfuelled)
        continue;
      question = tow_fuel_question_new (widget, scenario, pending);
      g_object_set_data_full (
          G_OBJECT (question), ASKED_KEY,
          g_memdup2 (&(Asked){ g_object_ref (scenario), pending->job.id }, sizeof (Asked)),
          asked_free);
      g_signal_connect_object (question, "response", G_CALLBACK (on_pending_answered), widget,
                               G_CONNECT_SWAPPED);
      gtk_window_present (GTK_WINDOW (question));
      return;
    }
}
