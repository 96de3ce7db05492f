#include "config.h"

#include "app/compare/tow-compare-view-private.h"
#include "app/state/tow-settings.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-style.h"
#include "model/commands/tow-day-commands.h"
#include <glib/gi18n.h>

#define LEAST_STACKED_HEIGHT 500
/* In em: a lower window gets the compact layout. */
#define LEAST_ROOMY_HEIGHT 51

G_DEFINE_FINAL_TYPE (TowCompareView, tow_compare_view, TOW_TYPE_DOCUMENT_VIEW)

static const char *const method_keys[TOW_N_SIDES] = { "left-method", "right-method" };

static guint accepted_signal;
static guint stepped_signal;

/* The method of a side on a page; NULL for the schedule as it stands. */
static const TowMethod *
get_chosen (gboolean best, int side)
{
  g_autofree char *name = g_settings_get_string (tow_settings_get (), method_keys[side]);

  if (best)
    return side == 0 ? NULL : tow_method_find ("recommend");
  return tow_method_find (name) ?: tow_method_find (side == 0 ? "partial" : "regenerate");
}

/* Until the planner has chosen a page, a scenario on the clock opens on the best repair. */
static gboolean
opens_on_best (TowCompareView *self)
{
  g_autofree char *page = g_settings_get_string (tow_settings_get (), "compare-page");

  return *page != '\0'
             ? g_str_equal (page, "best")
             : tow_scenario_get_problem (tow_document_view_get_scenario (self))->origin.kind
                   != TOW_ORIGIN_NONE;
}

/* Whatever a toast offered was for the sides as they were. */
static void
on_stepped (TowCompareView *self, gboolean replaced)
{
  if (replaced)
    tow_toast_undoable (GTK_WIDGET (self), _ ("Your changes by hand were replaced"));
  else
    tow_toast_dismiss (GTK_WIDGET (self));
  g_signal_emit (self, stepped_signal, 0);
}

/* Takes `comparison`, which may be NULL. */
static void
set_comparison (TowCompareView *self, TowComparison *comparison)
{
  g_autoptr (TowComparison) old = self->comparison;

  if (old != NULL)
    tow_comparison_disconnect (old, self);
  if (old != NULL && tow_comparison_has_steps (old))
    {
      g_set_object (&self->last_adjusted, old);
      tow_toast_dismiss (GTK_WIDGET (self));
    }
  self->comparison = comparison;
  self->framed = FALSE;
  g_object_set (self->advice_bar, "comparison", is_supposed (self) ? NULL : comparison, NULL);
  tow_compare_side_set_comparison (self->left, comparison);
  tow_compare_side_set_comparison (self->right, comparison);
  tow_method_line_set_comparison (self->method_line, comparison);
  tow_compare_details_set_comparison (self->details, comparison,
                                      tow_document_view_get_scenario (self));
  if (comparison != NULL)
    {
      const TowProblem *problem = tow_comparison_get_problem (comparison);

      tow_scope_chooser_fill (self->scope_chooser, problem);
      gtk_widget_set_visible (GTK_WIDGET (self->scope_chooser), !is_supposed (self));
      gtk_widget_set_visible (self->page_bar, !is_supposed (self));
      gtk_stack_set_visible_child_name (self->stack, "comparison");
      for (int side = 0; side < TOW_N_SIDES; side++)
        {
          TowSide *shown = tow_comparison_get_side (comparison, side);

          tow_follow (shown, "notify::result", tow_compare_view_show_results, self);
          tow_follow (shown, "notify::method", tow_compare_view_show_page, self);
          tow_follow (shown, "notify::max-moved", tow_compare_view_show_page, self);
        }
      tow_compare_view_show_page (self);
      tow_follow (comparison, "notify::disruptions", tow_compare_view_show_heading, self);
      tow_follow (comparison, "stepped", on_stepped, self);
      tow_compare_view_show_heading (self);
    }
  tow_compare_view_show_results (self);
  g_signal_emit (self, stepped_signal, 0);
}

/* After Undo, or a look at a supposed case, the planner's changes by hand are there again. */
static gboolean
restore_adjusted (TowCompareView *self)
{
  if (self->last_adjusted == NULL
      || tow_comparison_get_problem (self->last_adjusted)
             != tow_scenario_get_problem (tow_document_view_get_scenario (self)))
    return FALSE;
  set_comparison (self, g_steal_pointer (&self->last_adjusted));
  return TRUE;
}

static void
start (TowCompareView *self, TowScope scope, const TowMethod *left, const TowMethod *right)
{
  const TowProblem *problem = tow_scenario_get_problem (tow_document_view_get_scenario (self));

  if (!tow_problem_has_schedule (problem))
    {
      set_comparison (self, NULL);
      gtk_stack_set_visible_child_name (self->stack, "unplanned");
      return;
    }
  if ((self->comparison == NULL || is_supposed (self)) && !restore_adjusted (self))
    set_comparison (self,
                    tow_comparison_new (problem, tow_advice_bar_get_priority (self->advice_bar)));
  tow_comparison_open (self->comparison, scope, left, right);
  tow_compare_details_list (self->details, 0);
  self->framed = FALSE;
}

static void
start_by_default (TowCompareView *self)
{
  const TowResult *standing = tow_scenario_get_standing (tow_document_view_get_scenario (self));

  if (restore_adjusted (self))
    return;
  if (standing->problem->pending->len > 0 || standing->measures.unserved > 0
      || tow_result_count_errors (standing) > 0)
    tow_compare_view_repair_next (self);
  else
    gtk_stack_set_visible_child_name (self->stack, "settled");
}

static void
on_scope_chosen (TowCompareView *self)
{
  if (self->comparison == NULL)
    return;

  const gboolean best = tow_comparison_shows_best (self->comparison);
  start (self, tow_scope_chooser_get_scope (self->scope_chooser), get_chosen (best, 0),
         get_chosen (best, 1));
}

/* Where neither side searches, the second becomes the best repair within the limit. */
static void
on_limited (TowCompareView *self)
{
  const int limit = tow_scope_chooser_get_limit (self->scope_chooser);
  gboolean any = FALSE;

  for (int side = 0; side < TOW_N_SIDES && self->comparison != NULL; side++)
    {
      const TowMethod *method = tow_comparison_get_state (self->comparison, side)->method;

      if (method != NULL && method->searches)
        tow_comparison_run (self->comparison, side, method, limit);
      else if (side == 1 && !any && limit >= 0)
        tow_comparison_run (self->comparison, side, tow_method_find ("optimize"), limit);
      any |= method != NULL && method->searches;
    }
}

static void
turn_page (TowCompareView *self, gboolean best)
{
  if (self->comparison == NULL || is_supposed (self)
      || tow_comparison_shows_best (self->comparison) == best)
    return;
  tow_comparison_turn_page (self->comparison, get_chosen (best, 0), get_chosen (best, 1));
  tow_compare_details_list (self->details, 0);
}

static void
on_page_clicked (TowCompareView *self, GtkToggleButton *page)
{
  g_settings_set_string (tow_settings_get (), "compare-page",
                         page == self->best_page ? "best" : "pair");
  turn_page (self, page == self->best_page);
}

static void
show_advice (TowCompareView *self)
{
  if (is_supposed (self))
    return;
  turn_page (self, TRUE);
  if (tow_comparison_find_recommended (self->comparison) == TOW_NONE)
    tow_comparison_run (self->comparison, 1, tow_method_find ("recommend"), -1);
  tow_compare_view_frame_side (self, 1);
}

static void
on_advice_accepted (TowCompareView *self, const TowResult *result)
{
  g_signal_emit (self, accepted_signal, 0, result);
}

static void
on_find_clicked (TowCompareView *self)
{
  if (gtk_toggle_button_get_active (self->find))
    tow_job_finder_focus (self->finder);
}

/* The first side has the last word, where the two places are far apart. */
static void
on_found (TowCompareView *self)
{
  for (int side = TOW_N_SIDES - 1; side >= 0; side--)
    tow_gantt_view_reveal (tow_compare_view_get_chart (self, side));
}

static void
on_find_stopped (TowCompareView *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (tow_compare_view_get_chart (self, 0)));
  gtk_toggle_button_set_active (self->find, FALSE);
}

static void
fit_height (TowCompareView *self, GParamSpec *pspec, GdkSurface *surface)
{
  const gboolean compact = gdk_surface_get_height (surface)
                           < LEAST_ROOMY_HEIGHT * tow_style_get_canvas (GTK_WIDGET (self))->em;

  tow_style_set_class (GTK_WIDGET (self), "compact", compact);
  gtk_widget_set_visible (GTK_WIDGET (self->legend), !compact);
  tow_compare_details_set_compact (self->details, compact);
  tow_compare_side_set_compact (self->left, compact);
  tow_compare_side_set_compact (self->right, compact);
}

static void
on_stacked (TowCompareView *self)
{
  gboolean stacked = g_settings_get_boolean (tow_settings_get (), "stack-charts");

  gtk_orientable_set_orientation (self->sides_box,
                                  stacked ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL);
  tow_compare_side_set_wide (self->left, stacked);
  tow_compare_side_set_wide (self->right, stacked);
  tow_split_set_share (self->split, stacked ? 0.78 : 0.7, stacked ? LEAST_STACKED_HEIGHT : 0);
}

static void
on_method_chosen (TowCompareView *self, TowCompareSide *widget)
{
  int side = widget == self->right;
  const TowMethod *method = tow_comparison_get_state (self->comparison, side)->method;

  if (!is_supposed (self) && !tow_comparison_shows_best (self->comparison))
    g_settings_set_string (tow_settings_get (), method_keys[side], method->name);
  tow_compare_details_list (self->details, side);
}

static void
on_accepted (TowCompareView *self, TowCompareSide *widget)
{
  g_autoptr (TowResult) result = tow_result_ref (get_result (self, widget == self->right));

  if (shows_plans (self) && widget == self->left)
    gtk_widget_activate_action (GTK_WIDGET (self), "win.show-view", "s", "plan");
  else
    g_signal_emit (self, accepted_signal, 0, result);
}

static void
on_picked (TowCompareView *self, int side)
{
  tow_gantt_view_reveal (tow_compare_view_get_chart (self, side));
}

/* The survey takes all processors, so it begins only when the first answer is on the screen. */
static void
on_painted (TowCompareView *self)
{
  if (self->comparison != NULL)
    tow_comparison_start_survey (self->comparison);
}

static GdkSurface *
get_surface (GtkWidget *widget)
{
  return gtk_native_get_surface (gtk_widget_get_native (widget));
}

static void
tow_compare_view_map (GtkWidget *widget)
{
  TowCompareView *self = TOW_COMPARE_VIEW (widget);

  GTK_WIDGET_CLASS (tow_compare_view_parent_class)->map (widget);
  g_signal_connect_object (get_surface (widget), "notify::height", G_CALLBACK (fit_height), self,
                           G_CONNECT_SWAPPED);
  tow_follow (gtk_widget_get_frame_clock (widget), "after-paint", on_painted, self);
  fit_height (self, NULL, get_surface (widget));
  if (self->comparison == NULL && tow_document_view_get_scenario (self) != NULL)
    start_by_default (self);
}

static void
tow_compare_view_unmap (GtkWidget *widget)
{
  g_signal_handlers_disconnect_by_func (get_surface (widget), fit_height, widget);
  g_signal_handlers_disconnect_by_func (gtk_widget_get_frame_clock (widget), on_painted, widget);
  GTK_WIDGET_CLASS (tow_compare_view_parent_class)->unmap (widget);
  if (is_supposed (TOW_COMPARE_VIEW (widget)))
    set_comparison (TOW_COMPARE_VIEW (widget), NULL);
}

static void
tow_compare_view_update (TowDocumentView *view, gboolean another)
{
  TowCompareView *self = TOW_COMPARE_VIEW (view);

  /* The clock leaves alone what the planner is looking at, or has worked on. */
  if (tow_scenario_is_ticking (tow_document_view_get_scenario (self)) && self->comparison != NULL
      && (gtk_widget_get_mapped (GTK_WIDGET (self)) || tow_comparison_has_steps (self->comparison)))
    return;
  set_comparison (self, NULL);
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    start_by_default (self);
}

static void
tow_compare_view_dispose (GObject *object)
{
  TowCompareView *self = TOW_COMPARE_VIEW (object);

  g_clear_object (&self->comparison);
  g_clear_object (&self->last_adjusted);
  g_clear_object (&self->selection);
  G_OBJECT_CLASS (tow_compare_view_parent_class)->dispose (object);
}

static void
tow_compare_view_class_init (TowCompareViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_compare_view_dispose;
  TOW_DOCUMENT_VIEW_CLASS (klass)->update = tow_compare_view_update;
  widget_class->map = tow_compare_view_map;
  widget_class->unmap = tow_compare_view_unmap;
  g_type_ensure (TOW_TYPE_ADVICE_BAR);
  g_type_ensure (TOW_TYPE_JOB_FINDER);
  g_type_ensure (TOW_TYPE_METHOD_LINE);
  g_type_ensure (TOW_TYPE_SCOPE_CHOOSER);
  g_type_ensure (TOW_TYPE_COMPARE_DETAILS);
  g_type_ensure (TOW_TYPE_COMPARE_SIDE);
  g_type_ensure (TOW_TYPE_LEGEND_VIEW);
  g_type_ensure (TOW_TYPE_SPLIT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-compare-view.ui");
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, stack);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, heading);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, notes);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, scope_chooser);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, page_bar);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, pair_page);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, best_page);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, method_line);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, finder);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, find);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, advice_bar);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, split);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, sides_box);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, left);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, right);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, legend);
  gtk_widget_class_bind_template_child (widget_class, TowCompareView, details);
  gtk_widget_class_bind_template_callback (widget_class, on_scope_chosen);
  gtk_widget_class_bind_template_callback (widget_class, show_advice);
  gtk_widget_class_bind_template_callback (widget_class, on_advice_accepted);
  gtk_widget_class_bind_template_callback (widget_class, on_find_clicked);
  gtk_widget_class_bind_template_callback (widget_class, on_found);
  gtk_widget_class_bind_template_callback (widget_class, on_find_stopped);
  gtk_widget_class_bind_template_callback (widget_class, on_limited);
  gtk_widget_class_bind_template_callback (widget_class, on_page_clicked);
  gtk_widget_class_bind_template_callback (widget_class, on_method_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_accepted);
  gtk_widget_class_bind_template_callback (widget_class, on_picked);
  accepted_signal = g_signal_new ("accepted", TOW_TYPE_COMPARE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, TOW_TYPE_RESULT);
  stepped_signal = g_signal_new ("stepped", TOW_TYPE_COMPARE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
tow_compare_view_init (TowCompareView *self)
{
  g_autoptr (TowViewport) viewport = tow_viewport_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  self->selection = tow_selection_new ();
  tow_compare_side_connect (self->left, 0, viewport, self->selection);
  tow_compare_side_connect (self->right, 1, viewport, self->selection);
  tow_compare_details_connect (self->details, self->selection);
  tow_follow (tow_settings_get (), "changed::stack-charts", on_stacked, self);
  on_stacked (self);
}

void
tow_compare_view_repair (TowCompareView *self, TowTime until)
{
  const TowTime every =
      until == TOW_NEVER ? tow_scope_chooser_get_scope (self->scope_chooser).every : 0;

  const gboolean best = opens_on_best (self);

  start (self, (TowScope){ until, every }, get_chosen (best, 0), get_chosen (best, 1));
}

void
tow_compare_view_show_pair (TowCompareView *self)
{
  tow_compare_view_repair_next (self);
  if (self->comparison != NULL)
    tow_comparison_turn_page (self->comparison, tow_method_find ("partial"),
                              tow_method_find ("regenerate"));
  tow_compare_details_list (self->details, 0);
}

void
tow_compare_view_repair_next (TowCompareView *self)
{
  const GArray *pending = tow_scenario_get_problem (tow_document_view_get_scenario (self))->pending;

  tow_compare_view_repair (self, pending->len > 0 ? g_array_index (pending, TowDisruption, 0).at
                                                  : -TOW_NEVER);
}

void
tow_compare_view_optimize (TowCompareView *self)
{
  start (self, (TowScope){ -TOW_NEVER }, NULL, tow_method_find ("optimize"));
}

void
tow_compare_view_catch_up (TowCompareView *self)
{
  TowScenario *scenario = tow_document_view_get_scenario (self);
  TowScope scope = tow_comparison_get_scope (self->comparison);
  const TowMethod *left = tow_comparison_get_state (self->comparison, 0)->method;
  const TowMethod *right = tow_comparison_get_state (self->comparison, 1)->method;

  tow_command_catch_up (scenario);
  if (scope.until > -TOW_NEVER)
    scope.until = MAX (scope.until, tow_scenario_get_problem (scenario)->now);
  set_comparison (self, NULL);
  g_clear_object (&self->last_adjusted);
  start (self, scope, left, right);
}

gboolean
tow_compare_view_find (TowCompareView *self)
{
  if (self->comparison == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return FALSE;
  gtk_toggle_button_set_active (self->find, TRUE);
  tow_job_finder_focus (self->finder);
  return TRUE;
}

void
tow_compare_view_suppose (TowCompareView *self, const TowResult *left, const TowResult *right,
                          const char *const *policies)
{
  set_comparison (self, tow_comparison_new_supposed (left, right, policies));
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
