#include "config.h"

#include "app/dialogs/tow-disruption-dialog.h"
#include "app/dialogs/tow-tanker-removal.h"
#include "app/widgets/tow-feedback.h"
#include "model/commands/tow-commands.h"
#include "model/fields/tow-proposal.h"
#include "model/text/tow-wording.h"

#include <glib/gi18n.h>

#define REMOVAL_KEY "tow-removal"

typedef struct
{
  TowScenario *scenario;
  GArray *tankers;
} Removal;

static void
removal_free (gpointer data)
{
  Removal *removal = data;

  g_object_unref (removal->scenario);
  g_array_unref (removal->tankers);
  g_free (removal);
}

static void
remove_now (GtkWidget *widget, TowScenario *scenario, const GArray *tankers)
{
  g_autofree char *text = g_strdup_printf (
      ngettext ("Removed %u tanker", "Removed %u tankers", tankers->len), tankers->len);

  tow_command_remove_tankers (scenario, &g_array_index (tankers, int, 0), (int) tankers->len);
  tow_toast_undoable (widget, text);
}

static void
on_answered (GtkWidget *widget, const char *response, GObject *question)
{
  const Removal *removal = g_object_get_data (question, REMOVAL_KEY);

  if (g_str_equal (response, "remove"))
    remove_now (widget, removal->scenario, removal->tankers);
  else if (g_str_equal (response, "outage"))
    {
      TowDisruption outage = tow_disruption_propose (
          tow_scenario_get_problem (removal->scenario), TOW_DISRUPTION_OUTAGE, TOW_NONE,
          g_array_index (removal->tankers, int, 0), TOW_NEVER);

      tow_disruption_dialog_present (widget, removal->scenario, &outage, TOW_NONE);
    }
}

static void
add_sentence (GString *body, const char *format, int count)
{
  if (count == 0)
    return;
  g_string_append (body, body->len > 0 ? " " : "");
  g_string_append_printf (body, format, count);
}

/* Empty if nothing but the tankers themselves would be lost. */
static GString *
describe_losses (const TowProblem *problem, const GArray *tankers)
{
  g_autoptr (GHashTable) going = g_hash_table_new (NULL, NULL);
  GString *body = g_string_new (NULL);
  int started = 0, waiting = 0, stranded = 0, news = 0;

  for (guint i = 0; i < tankers->len; i++)
    g_hash_table_add (going, (gpointer) problem->tankers[g_array_index (tankers, int, i)].id);
  for (int job = 0; job < problem->n_jobs; job++)
    {
      TowNames allowed = problem->jobs[job].tankers;
      int tanker = problem->slots[job].tanker;

      if (tanker != TOW_NONE && g_hash_table_contains (going, problem->tankers[tanker].id))
        ++*(tow_problem_has_started (problem, job) ? &started : &waiting);
      while (allowed != NULL && g_hash_table_contains (going, *allowed))
        allowed++;
      stranded += allowed != problem->jobs[job].tankers && *allowed == NULL;
    }
  for (guint i = 0; i < problem->pending->len; i++)
    news +=
        g_hash_table_contains (going, g_array_index (problem->pending, TowDisruption, i).tanker.id);

  add_sentence (body,
                ngettext ("%d job that has started or finished would count as not served, and the "
                          "next repair would serve it again.",
                          "%d jobs that have started or finished would count as not served, and "
                          "the next repair would serve them again.",
                          started),
                started);
  add_sentence (body,
                ngettext ("%d waiting job would lose its slot.",
                          "%d waiting jobs would lose their slots.", waiting),
                waiting);
  add_sentence (
      body,
      ngettext ("%d job may use no other tanker.", "%d jobs may use no other tanker.", stranded),
      stranded);
  add_sentence (body,
                ngettext ("%d pending disruption would be dropped.",
                          "%d pending disruptions would be dropped.", news),
                news);
  return body;
}

void
tow_remove_tankers (GtkWidget *widget, TowScenario *scenario, const GArray *tankers)
{
  const TowProblem *problem = tow_scenario_get_problem (scenario);
  g_autoptr (GString) body = describe_losses (problem, tankers);
  g_autofree char *heading = NULL;
  AdwMessageDialog *question;
  Removal *removal;

  if (body->len == 0)
    {
      remove_now (widget, scenario, tankers);
      return;
    }
  heading =
      tankers->len == 1 ? g_strdup_printf (
          _ ("Remove “%s”?"), tow_word_name (problem->tankers[g_array_index (tankers, int, 0)].id))
                        : g_strdup (_ ("Remove These Tankers?"));
  g_string_append_printf (body, "\n\n%s",
                          _ ("For a tanker that goes out of service, add an outage instead: what "
                             "it has served then stays served."));
  question = tow_question_new (widget, heading, body->str);
  tow_question_add (question, "remove", _ ("_Remove"), ADW_RESPONSE_DESTRUCTIVE);
  if (tankers->len == 1)
    tow_question_add (question, "outage", _ ("Add _Outage…"), ADW_RESPONSE_SUGGESTED);
  removal = g_new (Removal, 1);
  *removal = (Removal){ g_object_ref (scenario), g_array_copy ((GArray *) tankers) };
  g_object_set_data_full (G_OBJECT (question), REMOVAL_KEY, removal, removal_free);
  g_signal_connect_object (question, "response", G_CALLBACK (on_answered), widget,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (question));
}
