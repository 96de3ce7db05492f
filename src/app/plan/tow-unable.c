#include "config.h"

#include "app/plan/tow-unable.h"

#include "app/dialogs/tow-disruption-dialog.h"
#include "app/widgets/tow-feedback.h"
#include "model/commands/tow-day-commands.h"
#include "model/fields/tow-proposal.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

/* A response that is about a job is one of these, and then its id. */
#define THIS_JOB "this "
#define WHOLE_CALL "call "

static TowName
read_response (const char *response)
{
  return strchr (response, ' ') != NULL ? tow_name (strchr (response, ' ') + 1) : NULL;
}

static void
add_response (AdwMessageDialog *question, const char *prefix, TowName job, const char *label,
              AdwResponseAppearance appearance)
{
  g_autofree char *id = g_strconcat (prefix, job, NULL);

  tow_question_add (question, id, label, appearance);
}

static void
on_ready_answered (TowDocumentView *view, const char *response)
{
  TowScenario *scenario = tow_document_view_get_scenario (view);
  const TowDisruption news = tow_disruption_propose_for (
      tow_scenario_get_problem (scenario), TOW_DISRUPTION_RELEASE, read_response (response));

  if (read_response (response) != NULL)
    tow_disruption_dialog_present (GTK_WIDGET (view), scenario, &news, TOW_NONE);
}

static void
keep_told (TowDocumentView *view, const TowCall *call, TowName job, gboolean whole_call)
{
  g_autofree char *kept =
      g_strdup_printf (_ ("%s keeps its earlier slot, pinned"), tow_word_name (call->crew));
  g_autoptr (GError) error = NULL;

  if (tow_command_keep_told (tow_document_view_get_scenario (view), call, whole_call ? NULL : job,
                             &error))
    {
      gtk_widget_activate_action (GTK_WIDGET (view), "win.compare", "s", "none");
      tow_toast_undoable (GTK_WIDGET (view), kept);
      return;
    }

  g_autofree char *heading =
      g_strdup_printf (_ ("“%s” Cannot Keep Its Slot"), tow_word_name (call->crew));
  g_autofree char *body =
      g_strjoin (" ", error->message, _ ("Ask the crew when it can be ready."), NULL);
  AdwMessageDialog *question = tow_question_new (GTK_WIDGET (view), heading, body);

  add_response (question, THIS_JOB, job, _ ("New _Ready Time…"), ADW_RESPONSE_SUGGESTED);
  g_signal_connect_object (question, "response", G_CALLBACK (on_ready_answered), view,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (question));
}

/* The calls may have changed while the question stood. */
static void
on_slot_chosen (TowDocumentView *view, const char *response)
{
  TowScenario *scenario = tow_document_view_get_scenario (view);
  g_autoptr (GArray) calls =
      tow_calls_dup_at (tow_scenario_get_problem (scenario), tow_scenario_get_present (scenario));
  const TowName job = read_response (response);

  for (guint i = 0; i < calls->len; i++)
    {
      const TowCall *call = &g_array_index (calls, TowCall, i);

      for (guint k = 0; k < call->changes->len && !call->is_tanker; k++)
        if (g_array_index (call->changes, TowChange, k).was.job == job)
          keep_told (view, call, job, g_str_has_prefix (response, WHOLE_CALL));
    }
}

/* The call's TowChanges that offer a slot. */
static GPtrArray *
dup_offers (const TowProblem *problem, const TowCall *call)
{
  GPtrArray *offers = g_ptr_array_new ();

  for (guint i = 0; i < call->changes->len && !call->is_tanker; i++)
    if (tow_change_offers_slot (&g_array_index (call->changes, TowChange, i), problem))
      g_ptr_array_add (offers, &g_array_index (call->changes, TowChange, i));
  return offers;
}

gboolean
tow_unable_applies (const TowProblem *problem, const TowCall *call)
{
  g_autoptr (GPtrArray) offers = dup_offers (problem, call);

  return offers->len > 0;
}

void
tow_unable_ask (TowDocumentView *view, const TowCall *call)
{
  TowScenario *scenario = tow_document_view_get_scenario (view);
  const TowProblem *problem = tow_scenario_get_problem (scenario);
  g_autoptr (GPtrArray) offers = dup_offers (problem, call);
  const TowName first = offers->len > 0 ? ((const TowChange *) offers->pdata[0])->was.job : NULL;

  if (offers->len == 1)
    keep_told (view, call, first, FALSE);
  if (offers->len <= 1)
    return;

  g_autofree char *heading =
      g_strdup_printf (_ ("Which Slot Can “%s” Not Take?"), tow_word_name (call->crew));
  g_autoptr (GString) body = g_string_new (NULL);
  AdwMessageDialog *question = tow_question_new (GTK_WIDGET (view), heading, "");

  for (guint i = 0; i < offers->len; i++)
    {
      const TowChange *change = offers->pdata[i];
      g_autofree char *words =
          tow_word_change (problem, call, change, tow_scenario_get_present (scenario));
      g_autoptr (GString) label = g_string_new (tow_word_name (change->was.job));

      g_string_replace (label, "_", "__", 0);
      g_string_append_printf (body, "%s%s", i > 0 ? "\n\n" : "", words);
      add_response (question, THIS_JOB, change->was.job, label->str, ADW_RESPONSE_DEFAULT);
    }
  add_response (question, WHOLE_CALL, first, _ ("_Any of Them"), ADW_RESPONSE_DEFAULT);
  adw_message_dialog_set_body (question, body->str);
  g_signal_connect_object (question, "response", G_CALLBACK (on_slot_chosen), view,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (question));
}
