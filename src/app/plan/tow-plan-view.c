#include "config.h"

#include "app/gantt/tow-pin-offer.h"
#include "app/plan/tow-aims.h"
#include "app/plan/tow-now-button.h"
#include "app/plan/tow-plan-view-private.h"
#include "app/state/tow-settings.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-split.h"
#include "app/widgets/tow-style.h"
#include "model/commands/tow-commands.h"
#include "model/commands/tow-day-commands.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

/* With more than these, the chart gets more of the height. */
#define FEW_TANKERS 5

G_DEFINE_FINAL_TYPE (TowPlanView, tow_plan_view, TOW_TYPE_DOCUMENT_VIEW)

static char *
dup_trouble (TowPlanView *self, const TowResult *standing)
{
  return tow_word_trouble (standing);
}

static char *
dup_optimize_label (TowPlanView *self, const TowProblem *problem)
{
  return g_strdup (tow_problem_has_schedule (problem) ? _ ("Optimize") : _ ("Plan Jobs"));
}

static gboolean
is_draft (TowPlanView *self, const TowProblem *problem)
{
  return problem->draft && tow_problem_has_schedule (problem);
}

static gboolean
has_text (TowPlanView *self, const char *text)
{
  return *text != '\0';
}

static void
pin (GtkWidget *widget, const GArray *jobs)
{
  tow_command_pin (tow_document_view_get_scenario (widget), &g_array_index (jobs, int, 0),
                   (int) jobs->len, TRUE);
}

static void
on_chart_menu (TowPlanView *self, const TowHit *hit, double x, double y)
{
  tow_plan_view_open_menu (self, *hit, GTK_WIDGET (self->chart), x, y);
}

static void
on_table_menu (TowPlanView *self, GtkWidget *table, double x, double y)
{
  tow_plan_view_open_menu (self, (TowHit){ TOW_HIT_JOB, TOW_NONE, TOW_NONE, 0 }, table, x, y);
}

static void
on_menu_closed (TowPlanView *self)
{
  gtk_widget_grab_focus (self->menu_owner);
}

static void
on_picked (TowPlanView *self)
{
  tow_gantt_view_reveal (self->chart);
}

/* The strips of demand take their room from the tables, and not from the chart. */
static void
divide_height (TowPlanView *self)
{
  const TowResult *standing = tow_gantt_view_get_result (self->chart);
  const gboolean is_tall = standing != NULL && standing->problem->n_tankers > FEW_TANKERS;
  const double share = gtk_widget_get_visible (GTK_WIDGET (self->demand)) ? 0.8
                       : is_tall                                          ? 0.7
                                                                          : 0.58;

  tow_split_set_share (
      TOW_SPLIT (gtk_widget_get_ancestor (GTK_WIDGET (self->chart), TOW_TYPE_SPLIT)), share, 0);
}

static void
show_layers (TowPlanView *self)
{
  const TowResult *standing = tow_gantt_view_get_result (self->chart);
  const gboolean slack = g_settings_get_boolean (tow_settings_get (), "show-slack");

  if (standing == NULL)
    return;

  const gboolean shown = tow_view_button_shows_fuel (self->view);
  const TowGanttOptions options = tow_view_button_get_options (self->view);
  const gboolean live = tow_scenario_get_follows_clock (tow_document_view_get_scenario (self));
  TowLegend legend = tow_legend_with_fuel (tow_legend_collect (standing), shown);

  if (options.by_flight)
    legend = tow_legend_for_flights (legend);
  tow_legend_view_set_coloring (self->legend, tow_gantt_view_set_options (self->chart, options));
  tow_gantt_view_show_fuel (self->chart, shown);
  tow_gantt_view_show_slack (self->chart, slack);
  tow_gantt_view_set_live (self->chart, live);
  tow_legend_view_show (self->legend, tow_legend_with_overlays (legend, slack, live));
}

static void
on_call_picked (TowPlanView *self, const char *job)
{
  tow_selection_set_one (self->selection, tow_name (job));
  tow_gantt_view_reveal (self->chart);
}

static void
tow_plan_view_update (TowDocumentView *view, gboolean another)
{
  TowPlanView *self = TOW_PLAN_VIEW (view);
  TowScenario *scenario = tow_document_view_get_scenario (self);
  const TowResult *standing = tow_scenario_get_standing (scenario);
  const TowResult *shown = tow_gantt_view_get_result (self->chart);
  gboolean first_plan = shown != NULL && !tow_problem_has_schedule (shown->problem)
                        && tow_problem_has_schedule (standing->problem);
  gboolean recounted =
      shown != NULL && shown->problem->origin.clock != standing->problem->origin.clock;
  const TowTime before = shown != NULL ? shown->problem->now : TOW_NEVER;

  if (!tow_scenario_is_ticking (scenario))
    tow_slots_popover_close (self->slots);
  (tow_scenario_is_ticking (scenario) ? tow_gantt_view_improve_result : tow_gantt_view_set_result) (
      self->chart, standing, TOW_EDIT_JOBS_AND_NOW);
  if (!another)
    tow_gantt_view_keep_up (self->chart, before);
  tow_demand_view_show (self->demand, standing->problem);
  tow_figure_box_show_plan (self->figures, standing);

  g_autoptr (GArray) dependent = tow_result_dup_dependent (standing);
  gtk_widget_set_visible (self->cancel_rest, dependent->len > 0);
  gtk_widget_set_visible (self->remedies, tow_remedies_are_wanted (standing));
  tow_view_button_show (self->view, standing->problem, another);
  show_layers (self);
  tow_tables_show (self->tables, scenario);
  tow_style_set_class (GTK_WIDGET (self->optimize), "suggested-action",
                       !tow_problem_has_schedule (standing->problem));
  if (another)
    {
      divide_height (self);
      tow_selection_set_one (self->selection, NULL);
      g_signal_connect_object (scenario, "notify::follows-clock", G_CALLBACK (show_layers), self,
                               G_CONNECT_SWAPPED);
    }
  if (another || first_plan || recounted)
    tow_gantt_view_frame (self->chart, TOW_NONE);
}

static void
tow_plan_view_dispose (GObject *object)
{
  TowPlanView *self = TOW_PLAN_VIEW (object);

  g_clear_pointer (&self->popover, gtk_widget_unparent);
  if (self->slots != NULL)
    gtk_widget_unparent (GTK_WIDGET (g_steal_pointer (&self->slots)));
  g_clear_object (&self->selection);
  G_OBJECT_CLASS (tow_plan_view_parent_class)->dispose (object);
}

static void
tow_plan_view_class_init (TowPlanViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_plan_view_dispose;
  TOW_DOCUMENT_VIEW_CLASS (klass)->update = tow_plan_view_update;
  g_type_ensure (TOW_TYPE_DEMAND_VIEW);
  g_type_ensure (TOW_TYPE_FIGURE_BOX);
  g_type_ensure (TOW_TYPE_GANTT_VIEW);
  g_type_ensure (TOW_TYPE_LEGEND_VIEW);
  g_type_ensure (TOW_TYPE_NOW_BUTTON);
  g_type_ensure (TOW_TYPE_SIDEBAR);
  g_type_ensure (TOW_TYPE_SPLIT);
  g_type_ensure (TOW_TYPE_TABLES);
  g_type_ensure (TOW_TYPE_VIEW_BUTTON);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-plan-view.ui");
  gtk_widget_class_bind_template_child (widget_class, TowPlanView, figures);
  gtk_widget_class_bind_template_child (widget_class, TowPlanView, optimize);
  gtk_widget_class_bind_template_child (widget_class, TowPlanView, chart);
  gtk_widget_class_bind_template_child (widget_class, TowPlanView, view);
  gtk_widget_class_bind_template_child (widget_class, TowPlanView, legend);
  gtk_widget_class_bind_template_child (widget_class, TowPlanView, demand);
  gtk_widget_class_bind_template_child (widget_class, TowPlanView, tables);
  gtk_widget_class_bind_template_child (widget_class, TowPlanView, sidebar);
  gtk_widget_class_bind_template_child (widget_class, TowPlanView, cancel_rest);
  gtk_widget_class_bind_template_child (widget_class, TowPlanView, remedies);
  gtk_widget_class_bind_template_child (widget_class, TowPlanView, job_menu);
  gtk_widget_class_bind_template_child (widget_class, TowPlanView, same_menu);
  gtk_widget_class_bind_template_child (widget_class, TowPlanView, tanker_menu);
  gtk_widget_class_bind_template_child (widget_class, TowPlanView, time_menu);
  gtk_widget_class_bind_template_callback (widget_class, dup_trouble);
  gtk_widget_class_bind_template_callback (widget_class, dup_optimize_label);
  gtk_widget_class_bind_template_callback (widget_class, is_draft);
  gtk_widget_class_bind_template_callback (widget_class, has_text);
  gtk_widget_class_bind_template_callback (widget_class, tow_plan_view_apply);
  gtk_widget_class_bind_template_callback (widget_class, tow_plan_view_set_now);
  gtk_widget_class_bind_template_callback (widget_class, on_chart_menu);
  gtk_widget_class_bind_template_callback (widget_class, on_table_menu);
  gtk_widget_class_bind_template_callback (widget_class, on_picked);
  gtk_widget_class_bind_template_callback (widget_class, show_layers);
  tow_plan_view_install_actions (widget_class);
}

static void
tow_plan_view_init (TowPlanView *self)
{
  g_autoptr (TowViewport) viewport = tow_viewport_new ();

  g_autoptr (GMenuModel) aims = tow_aims_dup_menu ();

  gtk_widget_init_template (GTK_WIDGET (self));
  adw_split_button_set_menu_model (self->optimize, aims);
  /* Older libadwaita leaves the arrow without a name. */
  gtk_accessible_update_property (
      GTK_ACCESSIBLE (gtk_widget_get_last_child (GTK_WIDGET (self->optimize))),
      GTK_ACCESSIBLE_PROPERTY_LABEL, adw_split_button_get_dropdown_tooltip (self->optimize), -1);
  self->selection = tow_selection_new ();
  tow_gantt_view_connect (self->chart, viewport, 0, self->selection);
  tow_tables_connect (self->tables, self->selection);
  g_signal_connect_object (tow_sidebar_get_calls (self->sidebar), "picked",
                           G_CALLBACK (on_call_picked), self, G_CONNECT_SWAPPED);
  g_settings_bind (tow_settings_get (), "show-sidebar", self->sidebar, "visible",
                   G_SETTINGS_BIND_GET);

  tow_demand_view_connect (self->demand, self->chart, viewport);
  g_signal_connect_swapped (self->demand, "notify::visible", G_CALLBACK (divide_height), self);
  g_settings_bind (tow_settings_get (), "show-demand", self->demand, "visible",
                   G_SETTINGS_BIND_GET);
  g_signal_connect_object (tow_settings_get (), "changed::show-slack", G_CALLBACK (show_layers),
                           self, G_CONNECT_SWAPPED);

  self->slots = g_object_new (TOW_TYPE_SLOTS_POPOVER, NULL);
  g_signal_connect_swapped (self->slots, "edited", G_CALLBACK (tow_plan_view_apply), self);
  gtk_widget_set_parent (GTK_WIDGET (self->slots), GTK_WIDGET (self));

  self->popover = gtk_popover_menu_new_from_model (NULL);
  gtk_popover_set_has_arrow (GTK_POPOVER (self->popover), FALSE);
  gtk_widget_set_halign (self->popover, GTK_ALIGN_START);
  g_signal_connect_object (self->popover, "closed", G_CALLBACK (on_menu_closed), self,
                           G_CONNECT_SWAPPED);
  gtk_widget_set_parent (self->popover, GTK_WIDGET (self));
}

void
tow_plan_view_apply (TowPlanView *self, const TowProblem *edited, const char *label)
{
  TowScenario *scenario = tow_document_view_get_scenario (self);
  g_autoptr (GError) error = NULL;

  if (tow_changes_lie_in_past (edited, tow_scenario_get_problem (scenario)->slots, edited->now,
                               tow_scenario_get_present (scenario)))
    tow_toast (GTK_WIDGET (self), _ ("That time has passed"));
  else if (tow_command_edit (scenario, label, edited, &error))
    tow_offer_pin (GTK_WIDGET (self), self->selection,
                   tow_scenario_get_problem (tow_document_view_get_scenario (self)), pin);
  else
    tow_toast (GTK_WIDGET (self), error->message);
}

void
tow_plan_view_set_now (TowPlanView *self, TowTime now)
{
  g_autoptr (GError) error = NULL;

  if (!tow_command_set_now (tow_document_view_get_scenario (self), now, &error))
    tow_toast (GTK_WIDGET (self), error->message);
}

TowGanttView *
tow_plan_view_get_chart (TowPlanView *self)
{
  return self->chart;
}

TowTables *
tow_plan_view_get_tables (TowPlanView *self)
{
  return self->tables;
}

void
tow_plan_view_focus_calls (TowPlanView *self)
{
  g_settings_set_boolean (tow_settings_get (), "show-sidebar", TRUE);
  if (!tow_call_list_focus (tow_sidebar_get_calls (self->sidebar)))
    tow_toast (GTK_WIDGET (self), _ ("There are no calls to make"));
}
