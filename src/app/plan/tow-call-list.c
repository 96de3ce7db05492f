#include "config.h"

#include "app/dialogs/tow-disruption-dialog.h"
#include "app/plan/tow-call-list.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-style.h"
#include "model/commands/tow-day-commands.h"
#include "model/fields/tow-proposal.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

/* So that the tankers and the pending news stay in view; the others move up as these are made. */
#define FIRST_RECEIVERS 4
#define FIRST_TANKERS 2
#define MORE_ROWS 30
#define URGENT (5 * TOW_MINUTE)
#define REFRESH_SECONDS 5
#define JOB_RESPONSE "job-"

typedef struct
{
  guint call;
  char *words;
  GtkWidget *row;
  GtkWidget *tick;
  GtkLabel *time_left;
} Row;

struct _TowCallList
{
  TowDocumentView parent_instance;

  GtkLabel *heading;
  GtkListBox *receivers;
  GtkLabel *tankers_heading;
  GtkListBox *tankers;
  GtkButton *more_receivers;
  GtkButton *more_tankers;

  GArray *calls;
  GArray *rows;
  TowProblem *before_tick;
  TowName unable; /* the job of the last crew that could not keep its slot */
  TowName asked;  /* the crew of the last question about which slot that is */
  gint64 ticked_at;
  guint refresh;
  guint n_more; /* rows that were asked for */
};

G_DEFINE_FINAL_TYPE (TowCallList, tow_call_list, TOW_TYPE_DOCUMENT_VIEW)

static void
row_clear (gpointer row)
{
  g_free (((Row *) row)->words);
}

/* The place among the rows of the one that holds `widget`. */
static guint
find_row (TowCallList *self, GtkWidget *widget)
{
  GtkWidget *row = gtk_widget_get_ancestor (widget, GTK_TYPE_LIST_BOX_ROW);
  guint place = 0;

  while (g_array_index (self->rows, Row, place).row != row)
    place++;
  return place;
}

static const TowCall *
get_call (TowCallList *self, guint place)
{
  return &g_array_index (self->calls, TowCall, g_array_index (self->rows, Row, place).call);
}

static void
take_back_tick (TowCallList *self)
{
  tow_scenario_tell (tow_document_view_get_scenario (self), self->before_tick);
}

/* `call` is NULL for all. */
static void
mark_made (TowCallList *self, const TowCall *call)
{
  TowScenario *scenario = tow_document_view_get_scenario (self);
  g_autofree char *text = call != NULL
                              ? g_strdup_printf (_ ("%s has been told"), tow_word_name (call->crew))
                              : g_strdup (_ ("All crews have been told"));

  g_clear_pointer (&self->before_tick, tow_problem_unref);
  self->before_tick = tow_problem_ref (tow_scenario_get_problem (scenario));
  tow_command_mark_call_made (scenario, call);
  tow_toast_offer (GTK_WIDGET (self), text, _ ("_Not Yet"),
                   g_cclosure_new_object_swap (G_CALLBACK (take_back_tick), G_OBJECT (self)));
}

/* The next call moves up under the pointer, and the second click of a double click would tick it.
 */
static void
on_pressed (TowCallList *self, int n_presses, double x, double y, GtkGesture *click)
{
  int pause = 0;

  g_object_get (gtk_widget_get_settings (GTK_WIDGET (self)), "gtk-double-click-time", &pause, NULL);
  if (g_get_monotonic_time () - self->ticked_at < pause * G_TIME_SPAN_MILLISECOND)
    gtk_gesture_set_state (click, GTK_EVENT_SEQUENCE_CLAIMED);
}

static void
on_ticked (TowCallList *self, GtkWidget *tick)
{
  const guint place = find_row (self, tick);

  mark_made (self, get_call (self, place));
  self->ticked_at = g_get_monotonic_time ();
  if (self->rows->len > 0)
    gtk_widget_grab_focus (g_array_index (self->rows, Row, MIN (place, self->rows->len - 1)).tick);
  else
    gtk_widget_activate_action (GTK_WIDGET (self), "win.show-view", "s", "plan");
}

static void
on_all_ticked (TowCallList *self)
{
  mark_made (self, NULL);
}

static void
ask_ready_time (TowCallList *self)
{
  TowScenario *scenario = tow_document_view_get_scenario (self);
  const TowProblem *problem = tow_scenario_get_problem (scenario);
  const TowDisruption news =
      tow_disruption_propose (problem, TOW_DISRUPTION_RELEASE,
                              tow_problem_find_job (problem, self->unable), TOW_NONE, TOW_NEVER);

  tow_disruption_dialog_present (GTK_WIDGET (self), scenario, &news, TOW_NONE);
}

/* `job` is NULL for all that the call offers. */
static void
keep_told (TowCallList *self, const TowCall *call, TowName job)
{
  g_autofree char *kept =
      g_strdup_printf (_ ("%s keeps its earlier slot, pinned"), tow_word_name (call->crew));
  g_autoptr (GError) error = NULL;

  self->unable = job ?: g_array_index (call->changes, TowChange, 0).was.job;
  if (tow_command_keep_told (tow_document_view_get_scenario (self), call, job, &error))
    {
      gtk_widget_activate_action (GTK_WIDGET (self), "win.compare", "s", "none");
      tow_toast_undoable (GTK_WIDGET (self), kept);
      return;
    }

  g_autofree char *heading =
      g_strdup_printf (_ ("“%s” Cannot Keep Its Slot"), tow_word_name (call->crew));
  g_autofree char *body =
      g_strjoin (" ", error->message, _ ("Ask the crew when it can be ready."), NULL);
  AdwMessageDialog *question = tow_question_new (GTK_WIDGET (self), heading, body);

  tow_question_add (question, "ready", _ ("New _Ready Time…"), ADW_RESPONSE_SUGGESTED);
  g_signal_connect_object (question, "response::ready", G_CALLBACK (ask_ready_time), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (question));
}

/* The list may have changed while the question stood. */
static void
on_refuelling_chosen (TowCallList *self, const char *response)
{
  const gboolean all = g_str_equal (response, "all");

  for (guint i = 0; i < self->calls->len && !g_str_equal (response, "cancel"); i++)
    {
      const TowCall *call = &g_array_index (self->calls, TowCall, i);

      if (!call->is_tanker && call->crew == self->asked)
        {
          keep_told (self, call, all ? NULL : tow_name (response + strlen (JOB_RESPONSE)));
          return;
        }
    }
}

/* The TowChanges that the crew could be unable to take. The caller owns the array. */
static GPtrArray *
dup_offers (TowCallList *self, const TowCall *call)
{
  const TowProblem *problem = tow_scenario_get_problem (tow_document_view_get_scenario (self));
  GPtrArray *offers = g_ptr_array_new ();

  for (guint i = 0; i < call->changes->len && !call->is_tanker; i++)
    if (tow_change_offers_slot (&g_array_index (call->changes, TowChange, i), problem))
      g_ptr_array_add (offers, &g_array_index (call->changes, TowChange, i));
  return offers;
}

static void
on_unable (TowCallList *self, GtkWidget *button)
{
  TowScenario *scenario = tow_document_view_get_scenario (self);
  const TowCall *call = get_call (self, find_row (self, button));
  g_autoptr (GPtrArray) offers = dup_offers (self, call);

  if (offers->len == 1)
    keep_told (self, call, ((const TowChange *) offers->pdata[0])->was.job);
  if (offers->len <= 1)
    return;

  g_autofree char *heading =
      g_strdup_printf (_ ("Which Slot Can “%s” Not Take?"), tow_word_name (call->crew));
  g_autoptr (GString) body = g_string_new (NULL);
  AdwMessageDialog *question = tow_question_new (GTK_WIDGET (self), heading, "");

  for (guint i = 0; i < offers->len; i++)
    {
      const TowChange *change = offers->pdata[i];
      g_autofree char *words = tow_word_change (tow_scenario_get_problem (scenario), call, change,
                                                tow_scenario_get_present (scenario));
      g_autofree char *id = g_strconcat (JOB_RESPONSE, change->was.job, NULL);
      g_autoptr (GString) label = g_string_new (tow_word_name (change->was.job));

      g_string_replace (label, "_", "__", 0);
      g_string_append_printf (body, "%s%s", i > 0 ? "\n" : "", words);
      tow_question_add (question, id, label->str, ADW_RESPONSE_DEFAULT);
    }
  tow_question_add (question, "all", _ ("_Any of Them"), ADW_RESPONSE_DEFAULT);
  adw_message_dialog_set_body (question, body->str);
  self->asked = call->crew;
  g_signal_connect_object (question, "response", G_CALLBACK (on_refuelling_chosen), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (question));
}

static void
on_activated (TowCallList *self, GtkWidget *row)
{
  g_signal_emit_by_name (
      self, "picked",
      g_array_index (get_call (self, find_row (self, row))->changes, TowChange, 0).was.job);
}

static void
set_accessible_name (gpointer widget, const char *format, const TowCall *call, const char *words)
{
  g_autofree char *name = g_strdup_printf (format, tow_word_name (call->crew));

  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, words, -1);
}

static void
build_row (TowCallList *self, Row *row)
{
  const TowCall *call = &g_array_index (self->calls, TowCall, row->call);
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource ("/org/towline/Towline/ui/call-row.ui");
  GtkWidget *unable = GTK_WIDGET (gtk_builder_get_object (builder, "unable"));
  g_autoptr (GPtrArray) offers = dup_offers (self, call);

  row->row = GTK_WIDGET (gtk_builder_get_object (builder, "row"));
  row->tick = GTK_WIDGET (gtk_builder_get_object (builder, "tick"));
  row->time_left = GTK_LABEL (gtk_builder_get_object (builder, "time_left"));
  gtk_label_set_text (GTK_LABEL (gtk_builder_get_object (builder, "words")), row->words);
  set_accessible_name (row->row, "%s", call, row->words);
  set_accessible_name (row->tick, _ ("%s has been told"), call, row->words);
  set_accessible_name (unable, _ ("%s Is Unable"), call, row->words);
  gtk_widget_set_visible (unable, offers->len > 0);
  g_signal_connect_object (row->tick, "toggled", G_CALLBACK (on_ticked), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (unable, "clicked", G_CALLBACK (on_unable), self, G_CONNECT_SWAPPED);
  gtk_list_box_append (call->is_tanker ? self->tankers : self->receivers, row->row);
}

static void
show_time_left (TowCallList *self, TowTime now)
{

  for (guint i = 0; i < self->rows->len; i++)
    {
      GtkLabel *label = g_array_index (self->rows, Row, i).time_left;
      g_autofree char *text = tow_word_time_left (get_call (self, i), now);

      if (!g_str_equal (text, gtk_label_get_text (label)))
        gtk_label_set_text (label, text);
      tow_style_set_class (GTK_WIDGET (label), "error", get_call (self, i)->by - now <= URGENT);
    }
}

/* Keeps the widgets where the words are the same, and so the focus. */
static void
replace_rows (TowCallList *self, GArray *rows)
{
  g_autoptr (GArray) old = self->rows;
  gboolean same = old->len == rows->len;

  for (guint i = 0; i < rows->len && same; i++)
    same = g_str_equal (g_array_index (old, Row, i).words, g_array_index (rows, Row, i).words)
           && g_array_index (old, Row, i).call == g_array_index (rows, Row, i).call;
  self->rows = g_array_ref (same ? old : rows);
  if (same)
    return;
  for (guint i = 0; i < old->len; i++)
    {
      GtkWidget *row = g_array_index (old, Row, i).row;

      g_signal_handlers_disconnect_by_data (g_array_index (old, Row, i).tick, self);
      gtk_list_box_remove (GTK_LIST_BOX (gtk_widget_get_parent (row)), row);
    }
  for (guint i = 0; i < rows->len; i++)
    build_row (self, &g_array_index (rows, Row, i));
}

static void
offer_more (GtkButton *button, guint calls, guint shown)
{
  const guint n = calls > shown ? MIN (calls - shown, MORE_ROWS) : 0;
  g_autofree char *label = g_strdup_printf (ngettext ("Show %u More", "Show %u More", n), n);

  gtk_button_set_label (button, label);
  gtk_widget_set_visible (GTK_WIDGET (button), n > 0);
}

static void
tow_call_list_update (TowDocumentView *view, gboolean another)
{
  TowCallList *self = TOW_CALL_LIST (view);
  const TowProblem *problem = tow_scenario_get_problem (tow_document_view_get_scenario (self));
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (Row));
  const TowTime present = tow_scenario_get_present (tow_document_view_get_scenario (self));
  guint counts[2] = { 0 };

  g_array_set_clear_func (rows, row_clear);
  g_clear_pointer (&self->calls, g_array_unref);
  self->calls = tow_calls_dup (problem);
  for (guint i = 0; i < self->calls->len; i++)
    {
      const TowCall *call = &g_array_index (self->calls, TowCall, i);

      if (counts[call->is_tanker]++
          < (call->is_tanker ? FIRST_TANKERS : FIRST_RECEIVERS) + self->n_more)
        g_array_append_vals (rows, &(Row){ i, tow_word_call (problem, call, present) }, 1);
    }
  replace_rows (self, rows);
  show_time_left (self, present);

  const guint n = counts[FALSE] ?: counts[TRUE];
  g_autofree char *receivers =
      g_strdup_printf (ngettext ("%u Call to Make", "%u Calls to Make", n), n);
  g_autofree char *tankers = g_strdup_printf (
      ngettext ("%u Tanker to Call", "%u Tankers to Call", counts[TRUE]), counts[TRUE]);
  gtk_label_set_text (self->heading, counts[FALSE] > 0 ? receivers : tankers);
  gtk_label_set_text (self->tankers_heading, tankers);
  offer_more (self->more_receivers, counts[FALSE], FIRST_RECEIVERS + self->n_more);
  offer_more (self->more_tankers, counts[TRUE], FIRST_TANKERS + self->n_more);
  self->n_more = n > 0 ? self->n_more : 0;
  gtk_widget_set_visible (GTK_WIDGET (self), n > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->receivers), counts[FALSE] > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->tankers_heading),
                          counts[FALSE] > 0 && counts[TRUE] > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->tankers), counts[TRUE] > 0);
}

static gboolean
refresh (gpointer data)
{
  if (((TowCallList *) data)->calls != NULL && ((TowCallList *) data)->calls->len > 0)
    tow_call_list_update (data, FALSE);
  return G_SOURCE_CONTINUE;
}

static void
on_more (TowCallList *self)
{
  self->n_more += MORE_ROWS;
  tow_call_list_update (TOW_DOCUMENT_VIEW (self), FALSE);
}

static void
tow_call_list_dispose (GObject *object)
{
  TowCallList *self = TOW_CALL_LIST (object);

  g_clear_handle_id (&self->refresh, g_source_remove);
  g_clear_pointer (&self->calls, g_array_unref);
  g_clear_pointer (&self->rows, g_array_unref);
  g_clear_pointer (&self->before_tick, tow_problem_unref);
  G_OBJECT_CLASS (tow_call_list_parent_class)->dispose (object);
}

static void
tow_call_list_class_init (TowCallListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_call_list_dispose;
  TOW_DOCUMENT_VIEW_CLASS (klass)->update = tow_call_list_update;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-call-list.ui");
  gtk_widget_class_bind_template_child (widget_class, TowCallList, heading);
  gtk_widget_class_bind_template_child (widget_class, TowCallList, receivers);
  gtk_widget_class_bind_template_child (widget_class, TowCallList, tankers_heading);
  gtk_widget_class_bind_template_child (widget_class, TowCallList, tankers);
  gtk_widget_class_bind_template_child (widget_class, TowCallList, more_receivers);
  gtk_widget_class_bind_template_child (widget_class, TowCallList, more_tankers);
  gtk_widget_class_bind_template_callback (widget_class, on_more);
  gtk_widget_class_bind_template_callback (widget_class, on_all_ticked);
  gtk_widget_class_bind_template_callback (widget_class, on_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_pressed);
  g_signal_new ("picked", TOW_TYPE_CALL_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                1, G_TYPE_STRING);
}

static void
tow_call_list_init (TowCallList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->rows = g_array_new (FALSE, FALSE, sizeof (Row));
  /* The scenario's own ticks stop at pending news, but the time to make a call does not. */
  self->refresh = g_timeout_add_seconds (REFRESH_SECONDS, refresh, self);
}

gboolean
tow_call_list_focus (TowCallList *self)
{
  return self->rows->len > 0 && gtk_widget_grab_focus (g_array_index (self->rows, Row, 0).tick);
}
