#include "config.h"

#include "app/compare/tow-compare-details.h"
#include "app/compare/tow-tradeoff-view.h"
#include "app/table/tow-table.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-progress.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

/* A point of the trade-off is shown on this side. */
#define POINT_SIDE 1
/* In place of a side: the recommended repair. */
#define ADVICE TOW_N_SIDES

struct _TowCompareDetails
{
  GtkBox parent_instance;

  GtkLabel *caption;
  TowProgress *progress;
  TowTradeoffView *tradeoff;
  GtkToggleButton *advice;
  GtkToggleButton *left;
  GtkToggleButton *right;
  GtkWidget *copy;
  TowTable *changes;
  GtkWidget *no_changes;

  TowComparison *comparison;
};

G_DEFINE_FINAL_TYPE (TowCompareDetails, tow_compare_details, GTK_TYPE_BOX)

static guint picked_signal;
static guint advice_signal;

static int
get_listed (TowCompareDetails *self)
{
  return gtk_toggle_button_get_active (self->advice) ? ADVICE
                                                     : gtk_toggle_button_get_active (self->right);
}

static const TowResult *
get_result (TowCompareDetails *self, int side)
{
  if (self->comparison == NULL)
    return NULL;
  return side == ADVICE ? tow_comparison_get_advice (self->comparison)
                        : tow_comparison_get_state (self->comparison, side)->result;
}

/* A supposed case has no advice. Beside the advice, a side needs changes of its own to list. */
static gboolean
has_tab (TowCompareDetails *self, int side)
{
  if (tow_comparison_is_supposed (self->comparison))
    return side != ADVICE;
  return side == ADVICE
         || (tow_comparison_get_state (self->comparison, side)->method != NULL
             && side != tow_comparison_find_recommended (self->comparison));
}

static void
show_changes (TowCompareDetails *self)
{
  const TowResult *result = get_result (self, get_listed (self));
  gboolean unchanged = result != NULL;

  for (int job = 0; unchanged && job < result->problem->n_jobs; job++)
    unchanged = !(result->marks[job] & (TOW_MARK_NEW | TOW_MARK_MOVED | TOW_MARK_UNSERVED));
  tow_table_show (self->changes, NULL, result);
  gtk_widget_set_visible (self->no_changes, unchanged);
  gtk_widget_set_sensitive (self->copy, result != NULL);
}

static void
show_tabs (TowCompareDetails *self)
{
  GtkToggleButton *const tabs[] = { self->left, self->right };

  for (int i = 0; i < TOW_N_SIDES; i++)
    {
      const TowSideState *side = tow_comparison_get_state (self->comparison, i);

      gtk_button_set_label (
          GTK_BUTTON (tabs[i]),
          side->policy ?: tow_word_method (side->method != NULL ? side->method->name : NULL));
      gtk_widget_set_visible (GTK_WIDGET (tabs[i]), has_tab (self, i));
    }
  if (!has_tab (self, get_listed (self)))
    gtk_toggle_button_set_active (self->advice, TRUE);
}

static void
show_survey (TowCompareDetails *self)
{
  TowComparison *comparison = self->comparison;
  const TowSurvey *survey = comparison != NULL ? tow_comparison_get_survey (comparison) : NULL;
  TowWork *work = comparison != NULL ? tow_comparison_get_survey_work (comparison) : NULL;

  gtk_label_set_text (self->caption, survey == NULL || work != NULL ? ""
                                     : survey->proven ? _ ("Proven best. Click a point to see it.")
                                                      : _ ("Click a point to see it."));
  tow_progress_watch (self->progress, work, "");
  tow_tradeoff_view_show (self->tradeoff, comparison);
}

static void
on_chosen (TowCompareDetails *self, const TowResult *result)
{
  gboolean on_front =
      g_ptr_array_find (tow_comparison_get_survey (self->comparison)->front, result, NULL);

  if (result->method != NULL && tow_method_find (result->method)->priced)
    {
      g_signal_emit (self, advice_signal, 0);
      return;
    }
  tow_comparison_show (self->comparison, POINT_SIDE, result,
                       on_front ? result->measures.moved : -1);
  gtk_toggle_button_set_active (self->right, TRUE);
}


static void
on_copy (TowCompareDetails *self)
{
  const TowResult *result = get_result (self, get_listed (self));

  if (result == NULL)
    return;

  g_autoptr (TowProblem) after =
      result->method != NULL ? tow_result_accept (result) : tow_problem_ref (result->problem);

  tow_copy_calls (GTK_WIDGET (self), after, after->now);
}

static void
on_picked (TowCompareDetails *self)
{
  const int side = get_listed (self);

  g_signal_emit (self, picked_signal, 0,
                 side != ADVICE ? side
                                : MAX (tow_comparison_find_recommended (self->comparison), 0));
}

static void
tow_compare_details_dispose (GObject *object)
{
  g_clear_object (&TOW_COMPARE_DETAILS (object)->comparison);
  G_OBJECT_CLASS (tow_compare_details_parent_class)->dispose (object);
}

static void
tow_compare_details_class_init (TowCompareDetailsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_compare_details_dispose;
  g_type_ensure (TOW_TYPE_PROGRESS);
  g_type_ensure (TOW_TYPE_TABLE);
  g_type_ensure (TOW_TYPE_TRADEOFF_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-compare-details.ui");
  gtk_widget_class_bind_template_child (widget_class, TowCompareDetails, caption);
  gtk_widget_class_bind_template_child (widget_class, TowCompareDetails, progress);
  gtk_widget_class_bind_template_child (widget_class, TowCompareDetails, tradeoff);
  gtk_widget_class_bind_template_child (widget_class, TowCompareDetails, advice);
  gtk_widget_class_bind_template_child (widget_class, TowCompareDetails, left);
  gtk_widget_class_bind_template_child (widget_class, TowCompareDetails, right);
  gtk_widget_class_bind_template_child (widget_class, TowCompareDetails, copy);
  gtk_widget_class_bind_template_child (widget_class, TowCompareDetails, changes);
  gtk_widget_class_bind_template_child (widget_class, TowCompareDetails, no_changes);
  gtk_widget_class_bind_template_callback (widget_class, show_changes);
  gtk_widget_class_bind_template_callback (widget_class, on_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_copy);
  gtk_widget_class_bind_template_callback (widget_class, on_picked);
  picked_signal = g_signal_new ("picked", TOW_TYPE_COMPARE_DETAILS, G_SIGNAL_RUN_LAST, 0, NULL,
                                NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);
  advice_signal = g_signal_new ("advice-chosen", TOW_TYPE_COMPARE_DETAILS, G_SIGNAL_RUN_LAST, 0,
                                NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
tow_compare_details_init (TowCompareDetails *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tow_compare_details_connect (TowCompareDetails *self, TowSelection *selection)
{
  tow_table_connect (self->changes, &tow_change_table, _ ("Changes"), selection);
}

void
tow_compare_details_set_comparison (TowCompareDetails *self, TowComparison *comparison)
{
  if (self->comparison != NULL)
    tow_comparison_disconnect (self->comparison, self);
  g_set_object (&self->comparison, comparison);
  if (comparison != NULL)
    {
      for (int i = 0; i < TOW_N_SIDES; i++)
        {
          TowSide *side = tow_comparison_get_side (comparison, i);

          tow_follow (side, "notify", show_tabs, self);
          tow_follow (side, "notify::result", show_changes, self);
          tow_follow (side, "notify::result", show_survey, self);
        }
      tow_follow (comparison, "notify::advice", show_changes, self);
      tow_follow (comparison, "notify::survey", show_survey, self);
      tow_follow (tow_comparison_get_recommendation (comparison), "notify::result", show_survey,
                  self);
      gtk_widget_set_visible (GTK_WIDGET (self->advice), has_tab (self, ADVICE));
      gtk_toggle_button_set_active (has_tab (self, ADVICE) ? self->advice : self->left, TRUE);
      show_tabs (self);
    }
  show_changes (self);
  show_survey (self);
}

void
tow_compare_details_list (TowCompareDetails *self, int side)
{
  GtkToggleButton *tab = side == 0 ? self->left : self->right;

  gtk_toggle_button_set_active (has_tab (self, side) ? tab : self->advice, TRUE);
}
