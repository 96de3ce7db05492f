#include "config.h"

#include "app/compare/tow-compare-details.h"
#include "app/compare/tow-tradeoff-view.h"
#include "app/table/tow-table.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-progress.h"
#include "model/commands/tow-other-plan.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

/* A point of the trade-off is shown on this side. */
#define POINT_SIDE 1
/* A trade-off with fewer points is no more than the repair and its one alternative. */
#define LEAST_REAL_CHOICE 3

struct _TowCompareDetails
{
  GtkBox parent_instance;

  GtkLabel *caption;
  TowProgress *progress;
  TowTradeoffView *tradeoff;
  GtkToggleButton *show_tradeoff;
  GtkLabel *title;
  GtkToggleButton *left;
  GtkToggleButton *right;
  GtkWidget *copy;
  TowTable *changes;
  TowTable *differences;
  GtkLabel *no_changes;

  TowComparison *comparison;
  gboolean is_compact;
  gboolean has_chosen; /* the planner has opened or closed the trade-off */
};

G_DEFINE_FINAL_TYPE (TowCompareDetails, tow_compare_details, GTK_TYPE_BOX)

static guint picked_signal;
static guint advice_signal;

static int
get_listed (TowCompareDetails *self)
{
  return gtk_toggle_button_get_active (self->right);
}

static const TowResult *
get_result (TowCompareDetails *self, int side)
{
  return self->comparison != NULL ? tow_comparison_get_state (self->comparison, side)->result
                                  : NULL;
}

static void
show_changes (TowCompareDetails *self)
{
  if (!gtk_widget_get_visible (GTK_WIDGET (self->changes)))
    return;
  const TowResult *result = get_result (self, get_listed (self));
  gboolean unchanged = result != NULL;

  for (int job = 0; unchanged && job < result->problem->n_jobs; job++)
    unchanged = !(result->marks[job] & (TOW_MARK_NEW | TOW_MARK_MOVED | TOW_MARK_UNSERVED));
  tow_table_show (self->changes, NULL, result);
  gtk_widget_set_visible (GTK_WIDGET (self->no_changes), unchanged);
  gtk_widget_set_sensitive (self->copy, result != NULL);
}

static void
show_tabs (TowCompareDetails *self)
{
  GtkToggleButton *const tabs[] = { self->left, self->right };
  const gboolean has_tabs = tow_comparison_get_state (self->comparison, 0)->method != NULL;

  for (int i = 0; i < TOW_N_SIDES; i++)
    {
      const TowSideState *side = tow_comparison_get_state (self->comparison, i);

      gtk_button_set_label (
          GTK_BUTTON (tabs[i]),
          side->policy ?: tow_word_method (side->method != NULL ? side->method->name : NULL));
      gtk_widget_set_visible (GTK_WIDGET (tabs[i]), has_tabs);
    }
  if (!has_tabs)
    gtk_toggle_button_set_active (self->right, TRUE);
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
  if (!self->has_chosen && survey != NULL && work == NULL)
    gtk_toggle_button_set_active (self->show_tradeoff,
                                  !self->is_compact && survey->front->len >= LEAST_REAL_CHOICE);
}

static void
on_tradeoff_clicked (TowCompareDetails *self)
{
  self->has_chosen = TRUE;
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
  g_signal_emit (self, picked_signal, 0, get_listed (self));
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
  gtk_widget_class_bind_template_child (widget_class, TowCompareDetails, show_tradeoff);
  gtk_widget_class_bind_template_child (widget_class, TowCompareDetails, title);
  gtk_widget_class_bind_template_child (widget_class, TowCompareDetails, differences);
  gtk_widget_class_bind_template_callback (widget_class, on_tradeoff_clicked);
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
  tow_table_connect (self->differences, &tow_difference_table, _ ("Differences"), selection);
}

void
tow_compare_details_set_compact (TowCompareDetails *self, gboolean compact)
{
  self->is_compact = compact;
}

/* `other` is another plan, or NULL where repairs are compared. */
static void
show_differences (TowCompareDetails *self, TowScenario *scenario, const TowResult *other)
{
  g_autoptr (GArray) differences =
      other != NULL ? tow_differences_dup (tow_scenario_get_problem (scenario), other->problem)
                    : NULL;

  tow_table_show (self->differences, other != NULL ? scenario : NULL, other);
  gtk_widget_set_visible (GTK_WIDGET (self->differences), other != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->changes), other == NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->show_tradeoff), other == NULL);
  gtk_widget_set_visible (self->copy, other == NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->no_changes), other != NULL && differences->len == 0);
  gtk_label_set_text (self->title, other != NULL ? _ ("Differences") : _ ("Changes"));
  gtk_label_set_text (self->no_changes, other != NULL ? _ ("The two plans are the same.")
                                                      : _ ("Every job keeps its slot."));
  if (other != NULL || !self->has_chosen)
    gtk_toggle_button_set_active (self->show_tradeoff, FALSE);
}

void
tow_compare_details_set_comparison (TowCompareDetails *self, TowComparison *comparison,
                                    TowScenario *scenario)
{
  if (self->comparison != NULL)
    tow_comparison_disconnect (self->comparison, self);
  g_set_object (&self->comparison, comparison);
  show_differences (
      self, scenario,
      comparison != NULL && tow_comparison_shows_plans (comparison) ? get_result (self, 1) : NULL);
  if (comparison != NULL)
    {
      for (int i = 0; i < TOW_N_SIDES; i++)
        {
          TowSide *side = tow_comparison_get_side (comparison, i);

          tow_follow (side, "notify", show_tabs, self);
          tow_follow (side, "notify::result", show_changes, self);
          tow_follow (side, "notify::result", show_survey, self);
        }
      tow_follow (comparison, "notify::survey", show_survey, self);
      tow_follow (tow_comparison_get_recommendation (comparison), "notify::result", show_survey,
                  self);
      gtk_toggle_button_set_active (self->left, TRUE);
      show_tabs (self);
    }
  show_changes (self);
  show_survey (self);
}

void
tow_compare_details_list (TowCompareDetails *self, int side)
{
  if (gtk_widget_get_visible (GTK_WIDGET (self->left)))
    gtk_toggle_button_set_active (side == 0 ? self->left : self->right, TRUE);
}
