#include "config.h"

#include "app/study/tow-method-page.h"

#include "app/study/tow-study-form.h"
#include "app/study/tow-study-plot-view.h"
#include "app/table/tow-table.h"
#include "app/widgets/tow-split.h"
#include "model/text/tow-study-text.h"
#include "model/tow-work.h"
#include <glib/gi18n.h>

/* In pixels: the conclusion and two rows of plots. */
#define LEAST_PLOTS_HEIGHT 366

struct _TowMethodPage
{
  TowStudyPage parent_instance;

  GtkStack *stack;
  TowSplit *split;
  TowStudyForm *form;
  GtkLabel *conclusion;
  GtkLabel *design;
  TowStudyPlotView *plot;
  GtkWidget *hint;
  GtkStack *tables;
  TowTable *cells;
  TowTable *means;
  TowTable *tests;

  TowStudy *study;
};

typedef struct
{
  TowProblem *problem;
  TowDesign design;
  guint64 seed;
} StudyRequest;

/* A cell to be worked out again for two arms. */
typedef struct
{
  TowStudy *study;
  int cell;
  int arms[2];
} CellRequest;

G_DEFINE_FINAL_TYPE (TowMethodPage, tow_method_page, TOW_TYPE_STUDY_PAGE)

static void
study_request_free (gpointer data)
{
  tow_problem_unref (((StudyRequest *) data)->problem);
  g_free (data);
}

static void
cell_request_free (gpointer data)
{
  tow_study_unref (((CellRequest *) data)->study);
  g_free (data);
}

static gpointer
run_study (TowWork *work, gpointer input, GError **error)
{
  const StudyRequest *request = input;
  TowOptions options = TOW_OPTIONS_INIT;

  tow_work_fill_options (work, &options);
  g_autoptr (TowResult) plan = tow_problem_has_schedule (request->problem)
                                   ? NULL
                                   : tow_plan (request->problem, "optimize", &options);
  options.seed = request->seed;
  return tow_study_run (plan != NULL ? plan->problem : request->problem, &request->design,
                        &options);
}

static gpointer
redo_cell (TowWork *work, gpointer input, GError **error)
{
  const CellRequest *request = input;
  g_autoptr (GPtrArray) results =
      g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref);
  TowOptions options = TOW_OPTIONS_INIT;

  tow_work_fill_options (work, &options);
  for (gsize i = 0; i < G_N_ELEMENTS (request->arms); i++)
    {
      TowResult *result =
          tow_study_dup_result (request->study, request->cell, request->arms[i], &options);

      if (result == NULL)
        return NULL;
      g_ptr_array_add (results, result);
    }
  return tow_work_is_cancelled (work) ? NULL : g_steal_pointer (&results);
}

static void
set_study (TowMethodPage *self, const TowStudy *study)
{
  g_autofree char *conclusion = study != NULL ? tow_word_conclusion (study) : NULL;
  g_autofree char *design = study != NULL ? tow_word_design (study) : NULL;

  g_clear_pointer (&self->study, tow_study_unref);
  self->study = study != NULL ? tow_study_ref (study) : NULL;
  gtk_label_set_text (self->conclusion, conclusion != NULL ? conclusion : "");
  gtk_label_set_text (self->design, design != NULL ? design : "");
  tow_study_plot_view_show (self->plot, study);
  tow_table_show_study (self->cells, study);
  tow_table_show_study (self->means, study);
  tow_table_show_study (self->tests, study);
  gtk_stack_set_visible_child_name (self->stack, study != NULL ? "results" : "empty");
}

static void
on_study_done (gpointer owner, gpointer input, gpointer study, const GError *error)
{
  if (study != NULL)
    set_study (owner, study);
}

static void
on_cell_done (gpointer owner, gpointer input, gpointer output, const GError *error)
{
  const CellRequest *request = input;
  const GPtrArray *results = output;
  const char *const names[] = { tow_word_arm (request->study, request->arms[0]),
                                tow_word_arm (request->study, request->arms[1]), NULL };

  if (results != NULL)
    tow_study_page_open (owner, results->pdata[0], results->pdata[1],
                         request->study->design.kind == TOW_STUDY_POLICIES ? names : NULL);
}

static void
on_run (TowMethodPage *self)
{
  static const TowWorkFuncs funcs = { run_study, on_study_done, NULL, study_request_free,
                                      (GDestroyNotify) tow_study_unref };
  StudyRequest *request = g_new0 (StudyRequest, 1);

  request->problem =
      tow_problem_ref (tow_scenario_get_problem (tow_document_view_get_scenario (self)));
  if (tow_study_form_read (self->form, request->problem, &request->design, &request->seed))
    tow_study_page_start (self, &funcs, request, _ ("Studying…"));
  else
    study_request_free (request);
}

/* The first arm, beside the one whose column was clicked. */
static void
on_opened (TowMethodPage *self, int row, int column)
{
  static const TowWorkFuncs funcs = { redo_cell, on_cell_done, NULL, cell_request_free,
                                      (GDestroyNotify) g_ptr_array_unref };
  const int clicked = tow_study_get_arm (self->study, column);
  CellRequest *request = g_new (CellRequest, 1);

  *request = (CellRequest){ tow_study_ref (self->study),
                            row,
                            { 0, CLAMP (clicked, 1, self->study->n_arms) % self->study->n_arms } };
  tow_study_page_start (self, &funcs, request, _ ("Studying…"));
}

static void
on_table_changed (TowMethodPage *self)
{
  if (self->tables != NULL)
    gtk_widget_set_visible (self->hint,
                            gtk_stack_get_visible_child (self->tables) == GTK_WIDGET (self->cells));
}

/* The study was of the scenario as it was, and goes. */
static void
tow_method_page_update (TowDocumentView *view, gboolean another)
{
  TowMethodPage *self = TOW_METHOD_PAGE (view);

  tow_study_page_stop (self);
  if (self->study != NULL)
    set_study (self, NULL);
  tow_study_form_propose (
      self->form, tow_scenario_get_problem (tow_document_view_get_scenario (self)), another);
}

static void
tow_method_page_dispose (GObject *object)
{
  TowMethodPage *self = TOW_METHOD_PAGE (object);

  self->tables = NULL;
  g_clear_pointer (&self->study, tow_study_unref);
  G_OBJECT_CLASS (tow_method_page_parent_class)->dispose (object);
}

static void
tow_method_page_class_init (TowMethodPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_method_page_dispose;
  TOW_DOCUMENT_VIEW_CLASS (klass)->update = tow_method_page_update;
  g_type_ensure (TOW_TYPE_SPLIT);
  g_type_ensure (TOW_TYPE_STUDY_FORM);
  g_type_ensure (TOW_TYPE_STUDY_PLOT_VIEW);
  g_type_ensure (TOW_TYPE_TABLE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-method-page.ui");
  gtk_widget_class_bind_template_child (widget_class, TowMethodPage, stack);
  gtk_widget_class_bind_template_child (widget_class, TowMethodPage, split);
  gtk_widget_class_bind_template_child (widget_class, TowMethodPage, form);
  gtk_widget_class_bind_template_child (widget_class, TowMethodPage, conclusion);
  gtk_widget_class_bind_template_child (widget_class, TowMethodPage, design);
  gtk_widget_class_bind_template_child (widget_class, TowMethodPage, plot);
  gtk_widget_class_bind_template_child (widget_class, TowMethodPage, hint);
  gtk_widget_class_bind_template_child (widget_class, TowMethodPage, tables);
  gtk_widget_class_bind_template_child (widget_class, TowMethodPage, cells);
  gtk_widget_class_bind_template_child (widget_class, TowMethodPage, means);
  gtk_widget_class_bind_template_child (widget_class, TowMethodPage, tests);
  gtk_widget_class_bind_template_callback (widget_class, on_run);
  gtk_widget_class_bind_template_callback (widget_class, on_opened);
  gtk_widget_class_bind_template_callback (widget_class, on_table_changed);
}

static void
tow_method_page_init (TowMethodPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  tow_split_set_share (self->split, 0.58, LEAST_PLOTS_HEIGHT);
  tow_table_connect (self->cells, &tow_study_tables[TOW_STUDY_CELLS], _ ("Cells"), NULL);
  tow_table_connect (self->means, &tow_study_tables[TOW_STUDY_MEANS], _ ("Means"), NULL);
  tow_table_connect (self->tests, &tow_study_tables[TOW_STUDY_TESTS], _ ("Tests"), NULL);
}

const TowStudy *
tow_method_page_get_study (TowMethodPage *self)
{
  return self->study;
}
