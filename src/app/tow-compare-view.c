#include "config.h"

#include "app/tow-compare-details.h"
#include "app/tow-compare-view.h"
#include "app/tow-feedback.h"
#include "app/tow-legend-view.h"
#include "app/tow-settings.h"
#include "app/tow-split.h"
#include "model/tow-wording.h"
#include <glib/gi18n.h>

#define LEAST_STACKED_HEIGHT 500

struct _TowCompareView
{
  AdwBin parent_instance;

  GtkStack *stack;
  GtkLabel *heading;
  GtkLabel *notes;
  GtkDropDown *scope;
  GtkToggleButton *stacked;
  GtkCheckButton *periodic;
  GtkSpinButton *every;
  GtkWidget *policy_button;
  TowSplit *split;
  GtkOrientable *sides_box;
  TowCompareSide *left;
  TowCompareSide *right;
  TowLegendView *legend;
  TowCompareDetails *details;

  TowScenario *scenario;
  TowComparison *comparison;
  const TowMethod *chosen[TOW_N_SIDES];
  gboolean supposed; /* the comparison is not of the scenario */
  gboolean framed;
  gboolean filling;
};

G_DEFINE_FINAL_TYPE (TowCompareView, tow_compare_view, ADW_TYPE_BIN)

static guint accepted_signal;
static guint changed_signal;

static const TowResult *
get_result (TowCompareView *self, int side)
{
  return self->comparison != NULL ? tow_comparison_get_side (self->comparison, side)->result : NULL;
}

/* The first side that shows a repair; else the second, which may be NULL. */
static const TowResult *
get_repair (TowCompareView *self)
{
  return get_result (self, get_result (self, 0) == NULL || get_result (self, 0)->method == NULL);
}

static TowTime
get_period (TowCompareView *self)
{
  return gtk_check_button_get_active (self->periodic)
             ? gtk_spin_button_get_value_as_int (self->every) * TOW_MINUTE
             : 0;
}

/* Where the planner should look first: at the changed job that starts earliest, if there is one. */
static int
find_first_change (const TowResult *result)
{
  const TowSlot *slots = result->problem->slots;
  int first = TOW_NONE;

  for (int job = 0; job < result->problem->n_jobs; job++)
    if (result->marks[job] & (TOW_MARK_NEW | TOW_MARK_MOVED) && slots[job].tanker != TOW_NONE
        && (first == TOW_NONE || slots[job].start < slots[first].start))
      first = job;
  return first;
}

static void
show_notes (TowCompareView *self)
{
  const TowResult *result = get_repair (self);
  g_autoptr (GString) text =
      g_string_new (self->supposed ? _ ("A supposed case: it cannot be accepted.") : NULL);

  for (guint i = 0; result != NULL && i < result->notes->len; i++)
    {
      g_autofree char *note =
          tow_word_note (result->problem, &g_array_index (result->notes, TowNote, i));

      g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "", note);
    }
  gtk_label_set_text (self->notes, text->str);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->notes), text->str);
  gtk_widget_set_visible (GTK_WIDGET (self->notes), text->len > 0);
}

static void
show_results (TowCompareView *self)
{
  TowLegend legend = 0;

  tow_compare_side_show (self->left, self->comparison, !self->supposed);
  tow_compare_side_show (self->right, self->comparison, !self->supposed);
  for (int side = 0; side < TOW_N_SIDES; side++)
    {
      const TowResult *result = get_result (self, side);

      legend |= result != NULL ? tow_legend_collect (result) : 0;
      if (result != NULL && !self->framed
          && (result == get_repair (self) || get_repair (self) == NULL))
        tow_gantt_view_frame (tow_compare_view_get_chart (self, side), find_first_change (result));
    }
  self->framed |= get_result (self, 0) != NULL && get_result (self, 1) != NULL;
  tow_legend_view_show (self->legend, legend);
  tow_compare_details_show (self->details, self->comparison);
  show_notes (self);
  g_signal_emit (self, changed_signal, 0);
}

static void
on_side_changed (TowCompareView *self)
{
  tow_toast_dismiss (GTK_WIDGET (self));
  show_results (self);
}

static void
on_survey_changed (TowCompareView *self)
{
  tow_compare_details_show (self->details, self->comparison);
}

/* Takes `comparison`, which may be NULL. */
static void
adopt (TowCompareView *self, TowComparison *comparison, gboolean supposed)
{
  if (self->comparison != NULL)
    g_signal_handlers_disconnect_by_data (self->comparison, self);
  g_clear_object (&self->comparison);
  self->comparison = comparison;
  self->supposed = supposed;
  self->framed = FALSE;
  if (comparison != NULL)
    {
      g_autoptr (GArray) disruptions = tow_comparison_dup_disruptions (comparison);
      g_autofree char *news =
          tow_word_disruptions (tow_comparison_get_problem (comparison), disruptions);
      gboolean choice = !supposed && tow_comparison_get_problem (comparison)->pending->len > 0;

      gtk_label_set_text (self->heading,
                          disruptions->len > 0 ? news : _ ("The schedule as it stands"));
      gtk_widget_set_visible (GTK_WIDGET (self->scope), choice);
      gtk_widget_set_visible (self->policy_button, choice);
      gtk_stack_set_visible_child_name (self->stack, "comparison");
      g_signal_connect_object (comparison, "side-changed", G_CALLBACK (on_side_changed), self,
                               G_CONNECT_SWAPPED);
      g_signal_connect_object (comparison, "survey-changed", G_CALLBACK (on_survey_changed), self,
                               G_CONNECT_SWAPPED);
    }
  show_results (self);
}

static void
start (TowCompareView *self, TowScope scope, const TowMethod *left, const TowMethod *right)
{
  const TowProblem *problem = tow_scenario_get_problem (self->scenario);

  if (!tow_problem_has_schedule (problem))
    {
      adopt (self, NULL, FALSE);
      gtk_stack_set_visible_child_name (self->stack, "unplanned");
      return;
    }
  self->filling = TRUE;
  gtk_drop_down_set_selected (self->scope, scope);
  /* A period spans the disruptions that fall into it, so it takes them all. */
  if (scope != TOW_SCOPE_ALL)
    gtk_check_button_set_active (self->periodic, FALSE);
  self->filling = FALSE;
  adopt (self, tow_comparison_new (problem, scope, get_period (self)), FALSE);
  tow_comparison_run (self->comparison, 0, left, -1);
  tow_comparison_run (self->comparison, 1, right, -1);
}

static void
start_by_default (TowCompareView *self)
{
  const TowResult *standing = tow_scenario_get_standing (self->scenario);

  if (standing->problem->pending->len > 0 || standing->measures.unserved > 0
      || tow_result_count_errors (standing) > 0)
    tow_compare_view_repair (self, TOW_SCOPE_NEXT);
  else
    gtk_stack_set_visible_child_name (self->stack, "settled");
}

static void
on_scope_changed (TowCompareView *self)
{
  if (!self->filling && self->comparison != NULL)
    tow_compare_view_repair (self, gtk_drop_down_get_selected (self->scope));
}

static void
on_policy_changed (TowCompareView *self)
{
  if (!self->filling && self->comparison != NULL)
    tow_compare_view_repair (self, TOW_SCOPE_ALL);
}

static void
on_stacked (TowCompareView *self)
{
  gboolean stacked = gtk_toggle_button_get_active (self->stacked);

  gtk_orientable_set_orientation (self->sides_box,
                                  stacked ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL);
  tow_compare_side_set_wide (self->left, stacked);
  tow_compare_side_set_wide (self->right, stacked);
  tow_split_set_share (self->split, stacked ? 0.76 : 0.62, stacked ? LEAST_STACKED_HEIGHT : 0);
}

static void
on_method_chosen (TowCompareView *self, TowCompareSide *widget)
{
  int side = widget == self->right;
  const TowMethod *method = tow_comparison_get_side (self->comparison, side)->method;

  if (method != NULL)
    self->chosen[side] = method;
}

static void
on_accepted (TowCompareView *self, TowCompareSide *widget)
{
  g_autoptr (TowResult) result = tow_result_ref (get_result (self, widget == self->right));

  g_signal_emit (self, accepted_signal, 0, result);
}

static void
on_picked (TowCompareView *self, int side)
{
  tow_gantt_view_reveal (tow_compare_view_get_chart (self, side));
}

static void
tow_compare_view_map (GtkWidget *widget)
{
  TowCompareView *self = TOW_COMPARE_VIEW (widget);

  GTK_WIDGET_CLASS (tow_compare_view_parent_class)->map (widget);
  if (self->comparison == NULL && self->scenario != NULL)
    start_by_default (self);
}

static void
tow_compare_view_unmap (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (tow_compare_view_parent_class)->unmap (widget);
  if (TOW_COMPARE_VIEW (widget)->supposed)
    adopt (TOW_COMPARE_VIEW (widget), NULL, FALSE);
}

static void
tow_compare_view_dispose (GObject *object)
{
  g_clear_object (&TOW_COMPARE_VIEW (object)->scenario);
  g_clear_object (&TOW_COMPARE_VIEW (object)->comparison);
  G_OBJECT_CLASS (tow_compare_view_parent_class)->dispose (object);
}

static void
tow_compare_view_class_init (TowCompareViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_compare_view_dispose;
  widget_class->map = tow_compare_view_map;
  widget_class->unmap = tow_compare_view_unmap;
  g_type_ensure (TOW_TYPE_COMPARE_DETAILS);
  g_type_ensure (TOW_TYPE_COMPARE_SIDE);
  g_type_ensure (TOW_TYPE_LEGEND_VIEW);
  g_type_ensure (TOW_TYPE_SPLIT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-compare-view.ui");
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, stack);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, heading);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, notes);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, scope);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, stacked);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, periodic);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, every);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, policy_button);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, split);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, sides_box);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, left);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, right);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, legend);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, details);
  gtk_widget_class_bind_template_callback (widget_class, on_scope_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_policy_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_stacked);
  gtk_widget_class_bind_template_callback (widget_class, on_method_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_accepted);
  gtk_widget_class_bind_template_callback (widget_class, on_picked);
  accepted_signal = g_signal_new ("accepted", TOW_TYPE_COMPARE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  changed_signal = g_signal_new ("changed", TOW_TYPE_COMPARE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
tow_compare_view_init (TowCompareView *self)
{
  g_autoptr (TowViewport) viewport = tow_viewport_new ();
  g_autoptr (TowSelection) selection = tow_selection_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  self->chosen[0] = tow_method_find ("partial");
  self->chosen[1] = tow_method_find ("regenerate");
  tow_compare_side_connect (self->left, 0, viewport, selection);
  tow_compare_side_connect (self->right, 1, viewport, selection);
  tow_compare_details_connect (self->details, selection);
  g_settings_bind (tow_settings_get (), "stack-charts", self->stacked, "active",
                   G_SETTINGS_BIND_DEFAULT);
  on_stacked (self);
}

void
tow_compare_view_show (TowCompareView *self, TowScenario *scenario)
{
  g_set_object (&self->scenario, scenario);
  adopt (self, NULL, FALSE);
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    start_by_default (self);
}

void
tow_compare_view_repair (TowCompareView *self, TowScope scope)
{
  start (self, scope, self->chosen[0], self->chosen[1]);
}

void
tow_compare_view_optimize (TowCompareView *self)
{
  start (self, TOW_SCOPE_NONE, NULL, tow_method_find ("optimize"));
}

void
tow_compare_view_suppose (TowCompareView *self, const TowResult *left, const TowResult *right,
                          const char *const *policies)
{
  adopt (self, tow_comparison_new (left->before, TOW_SCOPE_ALL, 0), TRUE);
  tow_comparison_show_policy (self->comparison, 0, left, policies != NULL ? policies[0] : NULL);
  tow_comparison_show_policy (self->comparison, 1, right, policies != NULL ? policies[1] : NULL);
}

TowComparison *
tow_compare_view_get_comparison (TowCompareView *self)
{
  return self->comparison;
}

TowGanttView *
tow_compare_view_get_chart (TowCompareView *self, int side)
{
  return tow_compare_side_get_chart (side == 0 ? self->left : self->right);
}
