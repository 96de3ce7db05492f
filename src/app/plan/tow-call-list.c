#include "config.h"

#include "app/plan/tow-call-list.h"
#include "app/plan/tow-unable.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-style.h"
#include "model/commands/tow-day-commands.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

#define MORE_ROWS 30
#define URGENT (5 * TOW_MINUTE)
#define REFRESH_SECONDS 5

typedef enum
{
  PART_RECEIVERS,
  PART_TANKERS,
  PART_LATER,
  N_PARTS,
} Part;

/* So that the tankers and the pending news stay in view; the others move up as these are made. */
static const guint first_rows[N_PARTS] = { 4, 2, 6 };

typedef struct
{
  guint call;
  Part part;
  char *words;
  GtkWidget *row;
  GtkWidget *tick;
  GtkLabel *time_left;
} Row;

struct _TowCallList
{
  TowDocumentView parent_instance;

  GtkLabel *heading;
  GtkWidget *tick_all;
  GtkLabel *tankers_heading;
  GtkExpander *later_fold;
  GtkListBox *lists[N_PARTS];
  GtkButton *more[N_PARTS];

  GArray *calls;
  GArray *rows;
  TowProblem *before_tick;
  TowTime shown_at; /* the present, when the list was last made */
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
                              : g_strdup (_ ("The calls that were due have been made"));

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
  const gboolean was_early = get_call (self, place)->is_pencilled;

  mark_made (self, get_call (self, place));
  self->ticked_at = g_get_monotonic_time ();

  /* The focus never runs on by itself from the calls that are due to those that are not. */
  guint n = self->rows->len;
  while (n > 0 && !was_early && g_array_index (self->rows, Row, n - 1).part == PART_LATER)
    n--;
  if (n > 0)
    gtk_widget_grab_focus (g_array_index (self->rows, Row, MIN (place, n - 1)).tick);
  else
    gtk_widget_activate_action (GTK_WIDGET (self), "win.show-view", "s", "plan");
}

static void
on_all_ticked (TowCallList *self)
{
  mark_made (self, NULL);
}

static void
on_unable (TowCallList *self, GtkWidget *button)
{
  tow_unable_ask (TOW_DOCUMENT_VIEW (self), get_call (self, find_row (self, button)));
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
  const TowProblem *problem = tow_scenario_get_problem (tow_document_view_get_scenario (self));

  row->row = GTK_WIDGET (gtk_builder_get_object (builder, "row"));
  row->tick = GTK_WIDGET (gtk_builder_get_object (builder, "tick"));
  row->time_left = GTK_LABEL (gtk_builder_get_object (builder, "time_left"));
  gtk_label_set_text (GTK_LABEL (gtk_builder_get_object (builder, "words")), row->words);
  set_accessible_name (row->row, "%s", call, row->words);
  set_accessible_name (row->tick, _ ("%s has been told"), call, row->words);
  set_accessible_name (unable, _ ("%s Is Unable"), call, row->words);
  gtk_widget_set_visible (unable, tow_unable_applies (problem, call));
  g_signal_connect_object (row->tick, "toggled", G_CALLBACK (on_ticked), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (unable, "clicked", G_CALLBACK (on_unable), self, G_CONNECT_SWAPPED);
  gtk_list_box_append (self->lists[row->part], row->row);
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
           && g_array_index (old, Row, i).call == g_array_index (rows, Row, i).call
           && g_array_index (old, Row, i).part == g_array_index (rows, Row, i).part;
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

/* Of the calls that the clock has brought due since the list was last made. */
static void
announce (TowCallList *self, const TowProblem *problem, TowTime present)
{
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self)));
  g_autoptr (GString) words = g_string_new (NULL);
  int n = 0;

  for (guint i = 0; i < self->calls->len; i++)
    {
      const TowCall *call = &g_array_index (self->calls, TowCall, i);
      gboolean is_new = FALSE;

      for (guint k = 0; k < call->changes->len && !call->is_pencilled; k++)
        is_new |= tow_change_get_due (&g_array_index (call->changes, TowChange, k), problem)
                  > self->shown_at;
      if (!is_new)
        continue;

      g_autofree char *line = tow_word_call (problem, call, present);
      g_string_append_printf (words, "%s%s", n++ > 0 ? "\n" : "", line);
    }
  if (n == 0 || window == NULL)
    return;

  g_autofree char *title = g_strdup_printf (ngettext ("%d call is due", "%d calls are due", n), n);
  tow_toast (GTK_WIDGET (self), title);
  if (!gtk_window_is_active (window) && gtk_window_get_application (window) != NULL)
    {
      g_autoptr (GNotification) notification = g_notification_new (title);

      g_notification_set_body (notification, words->str);
      g_notification_set_priority (notification, G_NOTIFICATION_PRIORITY_HIGH);
      g_notification_set_default_action (notification, "app.present");
      g_application_send_notification (G_APPLICATION (gtk_window_get_application (window)), "calls",
                                       notification);
    }
}

static void
show_counts (TowCallList *self, const guint *counts)
{
  const guint n = counts[PART_RECEIVERS];
  const guint n_tankers = counts[PART_TANKERS];
  g_autofree char *receivers =
      g_strdup_printf (ngettext ("%u Call to Make", "%u Calls to Make", n), n);
  g_autofree char *tankers =
      g_strdup_printf (ngettext ("%u Tanker to Call", "%u Tankers to Call", n_tankers), n_tankers);
  g_autofree char *crews = tow_word_crews (self->calls, TRUE);
  /* Translators: over the calls that are not yet due; %s is such as "3 crews and 1 tanker". */
  g_autofree char *later = g_strdup_printf (_ ("Later: %s"), crews ?: "");

  gtk_label_set_text (self->heading, n > 0           ? receivers
                                     : n_tankers > 0 ? tankers
                                                     : _ ("No Call Is Due"));
  gtk_label_set_text (self->tankers_heading, tankers);
  gtk_label_set_text (GTK_LABEL (gtk_expander_get_label_widget (self->later_fold)), later);
  for (Part part = 0; part < N_PARTS; part++)
    {
      offer_more (self->more[part], counts[part], first_rows[part] + self->n_more);
      gtk_widget_set_visible (GTK_WIDGET (self->lists[part]), counts[part] > 0);
    }
  gtk_widget_set_visible (self->tick_all, n + n_tankers > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->tankers_heading), n > 0 && n_tankers > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->later_fold), counts[PART_LATER] > 0);
  gtk_widget_set_visible (GTK_WIDGET (self), self->calls->len > 0);
}

static void
tow_call_list_update (TowDocumentView *view, gboolean another)
{
  TowCallList *self = TOW_CALL_LIST (view);
  TowScenario *scenario = tow_document_view_get_scenario (self);
  const TowProblem *problem = tow_scenario_get_problem (scenario);
  const TowTime present = tow_scenario_get_present (scenario);
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (Row));
  guint counts[N_PARTS] = { 0 };

  g_array_set_clear_func (rows, row_clear);
  g_clear_pointer (&self->calls, g_array_unref);
  self->calls = tow_calls_dup_at (problem, present);
  for (guint i = 0; i < self->calls->len; i++)
    {
      const TowCall *call = &g_array_index (self->calls, TowCall, i);
      const Part part = call->is_pencilled ? PART_LATER
                        : call->is_tanker  ? PART_TANKERS
                                           : PART_RECEIVERS;

      if (counts[part]++ < first_rows[part] + self->n_more)
        g_array_append_vals (rows, &(Row){ i, part, tow_word_call (problem, call, present) }, 1);
    }
  replace_rows (self, rows);
  show_time_left (self, present);
  show_counts (self, counts);
  if (!another && tow_scenario_get_follows_clock (scenario) && present > self->shown_at)
    announce (self, problem, present);
  self->shown_at = present;
  self->n_more = self->calls->len > 0 ? self->n_more : 0;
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
  gtk_widget_class_bind_template_child (widget_class, TowCallList, tick_all);
  gtk_widget_class_bind_template_child (widget_class, TowCallList, tankers_heading);
  gtk_widget_class_bind_template_child (widget_class, TowCallList, later_fold);
  for (Part part = 0; part < N_PARTS; part++)
    {
      static const char *const ids[N_PARTS][2] = { { "receivers", "more_receivers" },
                                                   { "tankers", "more_tankers" },
                                                   { "later", "more_later" } };
      const gssize place = (gssize) (part * sizeof (gpointer));

      gtk_widget_class_bind_template_child_full (widget_class, ids[part][0], FALSE,
                                                 G_STRUCT_OFFSET (TowCallList, lists) + place);
      gtk_widget_class_bind_template_child_full (widget_class, ids[part][1], FALSE,
                                                 G_STRUCT_OFFSET (TowCallList, more) + place);
    }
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
  if (self->rows->len > 0 && g_array_index (self->rows, Row, 0).part == PART_LATER)
    gtk_expander_set_expanded (self->later_fold, TRUE);
  return self->rows->len > 0 && gtk_widget_grab_focus (g_array_index (self->rows, Row, 0).tick);
}
