#include "config.h"

#include "app/study/tow-study-view.h"

#include "app/study/tow-answer-page.h"
#include "app/study/tow-method-page.h"
#include <glib/gi18n.h>

struct _TowStudyView
{
  TowDocumentView parent_instance;

  GtkStack *pages;
};

G_DEFINE_FINAL_TYPE (TowStudyView, tow_study_view, TOW_TYPE_DOCUMENT_VIEW)

static guint opened_signal;

static void
on_opened (TowStudyView *self, const TowResult *left, const TowResult *right,
           const char *const *names)
{
  g_signal_emit (self, opened_signal, 0, left, right, names);
}

/* A scenario on the clock is a planner's day. One in minutes is a case for the paper's question. */
static void
tow_study_view_update (TowDocumentView *view, gboolean another)
{
  const TowProblem *problem = tow_scenario_get_problem (tow_document_view_get_scenario (view));

  if (another)
    gtk_stack_set_visible_child_name (
        TOW_STUDY_VIEW (view)->pages,
        problem->origin.kind == TOW_ORIGIN_NONE ? "method" : tow_questions[0].name);
}

static void
tow_study_view_class_init (TowStudyViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  TOW_DOCUMENT_VIEW_CLASS (klass)->update = tow_study_view_update;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-study-view.ui");
  gtk_widget_class_bind_template_child (widget_class, TowStudyView, pages);
  opened_signal =
      g_signal_new ("opened", TOW_TYPE_STUDY_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                    G_TYPE_NONE, 3, TOW_TYPE_RESULT, TOW_TYPE_RESULT, G_TYPE_STRV);
}

static void
add_page (TowStudyView *self, GtkWidget *page, const char *name, const char *title)
{
  gtk_stack_add_titled (self->pages, page, name, title);
  g_object_bind_property (self, "document", page, "document", G_BINDING_DEFAULT);
  g_signal_connect_object (page, "opened", G_CALLBACK (on_opened), self, G_CONNECT_SWAPPED);
}

static void
tow_study_view_init (TowStudyView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (const TowQuestion *each = tow_questions; each < tow_questions + TOW_N_QUESTIONS; each++)
    add_page (self, tow_answer_page_new (each), each->name, _ (each->title));
  add_page (self, g_object_new (TOW_TYPE_METHOD_PAGE, NULL), "method", _ ("Which method?"));
}

const TowStudy *
tow_study_view_get_study (TowStudyView *self)
{
  GtkWidget *page = gtk_stack_get_visible_child (self->pages);

  return TOW_IS_METHOD_PAGE (page) ? tow_method_page_get_study (TOW_METHOD_PAGE (page)) : NULL;
}
