#include "config.h"

#include "app/study/tow-answer-page.h"

#include "app/dialogs/tow-trim-question.h"
#include "app/gantt/tow-gantt-view.h"
#include "app/table/tow-table.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-form.h"
#include "app/widgets/tow-split.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

/* In pixels: the titles and three rows. */
#define LEAST_TABLES_HEIGHT 130

struct _TowAnswerPage
{
  TowStudyPage parent_instance;

  GtkLabel *headline;
  GtkLabel *note;
  GtkLabel *option_label;
  GtkWidget *option;
  GtkLabel *error;
  GtkWidget *ask;
  GtkStack *stack;
  TowSplit *split;
  TowTable *rows;
  GtkLabel *details_title;
  GtkLabel *details_note;
  TowTable *details;
  GtkLabel *chart_title;
  GtkWidget *marks_hint;
  TowGanttView *chart;
  GtkWidget *open_row;
  GtkWidget *take;

  const TowQuestion *question;
  TowSelection *marks;
  TowAnswer *answer;
  const TowAnswerRow *picked; /* of that, or NULL */
};

typedef struct
{
  const TowQuestion *question;
  TowProblem *problem;
  gint64 value;
} Request;

G_DEFINE_FINAL_TYPE (TowAnswerPage, tow_answer_page, TOW_TYPE_STUDY_PAGE)

static const TowProblem *
get_problem (TowAnswerPage *self)
{
  return tow_scenario_get_problem (tow_document_view_get_scenario (self));
}

/* The picked row if it can be taken, else the first that can; or NULL. */
static const TowAnswerRow *
find_offer (TowAnswerPage *self)
{
  if (self->picked == NULL || self->picked->take != NULL)
    return self->picked;
  for (int i = 0; i < (int) self->answer->rows->len; i++)
    if (tow_answer_get_row (self->answer, i)->take != NULL)
      return tow_answer_get_row (self->answer, i);
  return NULL;
}

static void
pick (TowAnswerPage *self, const TowAnswerRow *row)
{
  const TowAnswer *details = row != NULL ? row->details : NULL;
  const guint n_marked = row != NULL && row->marked != NULL ? row->marked->len : 0;

  self->picked = row;
  gtk_label_set_text (self->chart_title, row != NULL ? row->name : "");
  gtk_label_set_text (self->details_title, details != NULL ? details->headline : "");
  gtk_label_set_text (self->details_note,
                      details != NULL && details->note != NULL ? details->note : "");
  gtk_widget_set_visible (GTK_WIDGET (self->details_note),
                          details != NULL && details->note != NULL);
  tow_table_show_answer (self->details, details);
  tow_gantt_view_set_result (self->chart, row != NULL ? row->shown : NULL, TOW_EDIT_NOTHING);
  tow_selection_set (self->marks, n_marked > 0 ? (const TowName *) row->marked->data : NULL,
                     n_marked, NULL);
  gtk_widget_set_visible (self->marks_hint, n_marked > 0);
  gtk_widget_set_sensitive (self->open_row, row != NULL && row->compared != NULL);
  gtk_widget_set_visible (self->take, find_offer (self) != NULL);
  if (find_offer (self) != NULL)
    gtk_button_set_label (GTK_BUTTON (self->take), find_offer (self)->take);
  if (row != NULL)
    tow_gantt_view_zoom (self->chart, 0);
}

static void
set_answer (TowAnswerPage *self, const TowAnswer *answer)
{
  const gboolean has_rows = answer != NULL && answer->rows->len > 0;
  g_autoptr (TowAnswer) old = self->answer;
  const char *note = answer != NULL ? answer->note : NULL;

  self->answer = answer != NULL ? tow_answer_ref (answer) : NULL;
  gtk_label_set_text (self->headline,
                      answer != NULL ? answer->headline : _ (self->question->title));
  gtk_label_set_text (self->note, note ?: _ (self->question->description));
  gtk_stack_set_visible_child_name (self->stack, has_rows ? "answer" : "empty");
  tow_table_show_answer (self->rows, answer);
  pick (self, has_rows ? tow_answer_get_row (answer, 0) : NULL);
  if (has_rows)
    tow_table_pick_row (self->rows, 0);
  if (answer != NULL)
    gtk_widget_remove_css_class (self->ask, "suggested-action");
  else
    gtk_widget_add_css_class (self->ask, "suggested-action");
}

static void
request_free (gpointer data)
{
  tow_problem_unref (((Request *) data)->problem);
  g_free (data);
}

static gpointer
work_out (TowWork *work, gpointer input, GError **error)
{
  const Request *request = input;
  TowOptions options = TOW_OPTIONS_INIT;

  tow_work_fill_options (work, &options);
  return request->question->answer (request->problem, request->value, &options);
}

static void
on_answered (gpointer owner, gpointer input, gpointer answer, const GError *error)
{
  if (answer != NULL)
    set_answer (owner, answer);
}

static void
on_ask (TowAnswerPage *self)
{
  static const TowWorkFuncs funcs = { work_out, on_answered, NULL, request_free,
                                      (GDestroyNotify) tow_answer_unref };
  g_autofree char *text =
      g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->option))));
  g_autoptr (GError) error = NULL;
  Request request = { self->question };

  if (self->question->parse != NULL
      && !self->question->parse (get_problem (self), text, &request.value, &error))
    {
      g_prefix_error (&error, "%s: ", _ (self->question->option));
      tow_form_mark (self->option, self->error, error->message);
      return;
    }
  gtk_widget_remove_css_class (self->option, "error");
  gtk_widget_set_visible (GTK_WIDGET (self->error), FALSE);
  request.problem = tow_problem_ref (get_problem (self));
  tow_study_page_start (self, &funcs, g_memdup2 (&request, sizeof request), _ ("Studying…"));
}

static void
on_picked (TowAnswerPage *self)
{
  g_autoptr (GArray) rows = tow_table_dup_selected (self->rows);

  if (self->answer != NULL && rows->len > 0 && g_array_index (rows, int, 0) != TOW_NONE)
    pick (self, tow_answer_get_row (self->answer, g_array_index (rows, int, 0)));
}

static void
on_open (TowAnswerPage *self)
{
  const TowAnswerRow *row = self->picked;

  if (row == NULL || row->compared == NULL)
    return;
  tow_study_page_open (
      self, self->answer->plan, row->compared,
      (const char *[]){ tow_word_method (NULL), row->compared_name ?: row->name, NULL });
}

static void
on_take (TowAnswerPage *self)
{
  if (find_offer (self) == NULL)
    return;

  g_autoptr (TowResult) plan = tow_result_ref (find_offer (self)->compared);
  gtk_widget_activate_action (GTK_WIDGET (self), "win.show-view", "s", "plan");
  tow_take_plan (GTK_WIDGET (self), tow_document_view_get_scenario (self), plan);
  tow_trim_offer (GTK_WIDGET (self), tow_document_view_get_scenario (self), plan);
}

/* The answer was for the scenario as it was, and goes. */
static void
tow_answer_page_update (TowDocumentView *view, gboolean another)
{
  TowAnswerPage *self = TOW_ANSWER_PAGE (view);

  tow_study_page_stop (self);
  if (self->answer != NULL)
    set_answer (self, NULL);
  gtk_widget_set_sensitive (self->ask,
                            get_problem (self)->n_jobs > 0 && get_problem (self)->n_tankers > 0);
}

static void
tow_answer_page_finalize (GObject *object)
{
  TowAnswerPage *self = TOW_ANSWER_PAGE (object);

  g_clear_pointer (&self->answer, tow_answer_unref);
  g_object_unref (self->marks);
  G_OBJECT_CLASS (tow_answer_page_parent_class)->finalize (object);
}

static void
tow_answer_page_class_init (TowAnswerPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tow_answer_page_finalize;
  TOW_DOCUMENT_VIEW_CLASS (klass)->update = tow_answer_page_update;
  g_type_ensure (TOW_TYPE_GANTT_VIEW);
  g_type_ensure (TOW_TYPE_SPLIT);
  g_type_ensure (TOW_TYPE_TABLE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-answer-page.ui");
  gtk_widget_class_bind_template_child (widget_class, TowAnswerPage, headline);
  gtk_widget_class_bind_template_child (widget_class, TowAnswerPage, note);
  gtk_widget_class_bind_template_child (widget_class, TowAnswerPage, option_label);
  gtk_widget_class_bind_template_child (widget_class, TowAnswerPage, option);
  gtk_widget_class_bind_template_child (widget_class, TowAnswerPage, error);
  gtk_widget_class_bind_template_child (widget_class, TowAnswerPage, ask);
  gtk_widget_class_bind_template_child (widget_class, TowAnswerPage, stack);
  gtk_widget_class_bind_template_child (widget_class, TowAnswerPage, split);
  gtk_widget_class_bind_template_child (widget_class, TowAnswerPage, rows);
  gtk_widget_class_bind_template_child (widget_class, TowAnswerPage, details_title);
  gtk_widget_class_bind_template_child (widget_class, TowAnswerPage, details_note);
  gtk_widget_class_bind_template_child (widget_class, TowAnswerPage, details);
  gtk_widget_class_bind_template_child (widget_class, TowAnswerPage, chart_title);
  gtk_widget_class_bind_template_child (widget_class, TowAnswerPage, marks_hint);
  gtk_widget_class_bind_template_child (widget_class, TowAnswerPage, chart);
  gtk_widget_class_bind_template_child (widget_class, TowAnswerPage, open_row);
  gtk_widget_class_bind_template_child (widget_class, TowAnswerPage, take);
  gtk_widget_class_bind_template_callback (widget_class, on_ask);
  gtk_widget_class_bind_template_callback (widget_class, on_picked);
  gtk_widget_class_bind_template_callback (widget_class, on_open);
  gtk_widget_class_bind_template_callback (widget_class, on_take);
}

static void
tow_answer_page_init (TowAnswerPage *self)
{
  g_autoptr (TowViewport) viewport = tow_viewport_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  self->marks = tow_selection_new ();
  /* Once the planner selects in the chart, the outlines mean that. */
  g_signal_connect_object (self->marks, "changed", G_CALLBACK (gtk_widget_hide), self->marks_hint,
                           G_CONNECT_SWAPPED);
  tow_gantt_view_connect (self->chart, viewport, 0, self->marks);
  tow_gantt_view_show_fuel (self->chart, FALSE);
  tow_split_set_share (self->split, 0.36, LEAST_TABLES_HEIGHT);
  tow_table_connect (self->rows, &tow_answer_table, _ ("Answer"), NULL);
  tow_table_connect (self->details, &tow_answer_table, _ ("Details"), NULL);
}

GtkWidget *
tow_answer_page_new (const TowQuestion *question)
{
  TowAnswerPage *self = g_object_new (TOW_TYPE_ANSWER_PAGE, NULL);

  self->question = question;
  gtk_button_set_label (GTK_BUTTON (self->ask), _ (question->verb));
  gtk_widget_set_visible (self->option, question->option != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->option_label), question->option != NULL);
  if (question->option != NULL)
    {
      gtk_label_set_text (self->option_label, _ (question->option));
      gtk_entry_set_placeholder_text (GTK_ENTRY (self->option), _ (question->placeholder));
    }
  set_answer (self, NULL);
  return GTK_WIDGET (self);
}
