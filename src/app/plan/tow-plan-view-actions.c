/* The Plan view's context menus, and the actions on the selected jobs. */
#include "config.h"

#include "app/dialogs/tow-disruption-dialog.h"
#include "app/dialogs/tow-report-dialog.h"
#include "app/plan/tow-plan-view-private.h"
#include "app/plan/tow-select-same.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-popup.h"
#include "chart/gantt/tow-drag.h"
#include "engine/schedule/tow-move.h"
#include "model/commands/tow-commands.h"
#include "model/fields/tow-proposal.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

static const TowProblem *
get_problem (TowPlanView *self)
{
  return tow_scenario_get_problem (tow_document_view_get_scenario (self));
}

static int
get_current (TowPlanView *self)
{
  g_autoptr (GArray) jobs = tow_selection_dup_jobs (self->selection, get_problem (self));

  return jobs->len > 0 ? g_array_index (jobs, int, 0) : TOW_NONE;
}

/* The selected jobs that have a slot, and are pinned or not. */
static GArray *
dup_slotted (TowPlanView *self, gboolean pinned)
{
  g_autoptr (GArray) selected = tow_selection_dup_jobs (self->selection, get_problem (self));
  GArray *jobs = g_array_new (FALSE, FALSE, sizeof (int));

  for (guint i = 0; i < selected->len; i++)
    {
      TowSlot slot = get_problem (self)->slots[g_array_index (selected, int, i)];

      if (slot.tanker != TOW_NONE && !slot.pinned == !pinned)
        g_array_append_val (jobs, g_array_index (selected, int, i));
    }
  return jobs;
}

static gboolean
pin_selected (TowPlanView *self, gboolean pinned)
{
  g_autoptr (GArray) jobs = dup_slotted (self, !pinned);

  if (jobs->len > 0)
    tow_command_pin (tow_document_view_get_scenario (self), &g_array_index (jobs, int, 0),
                     (int) jobs->len, pinned);
  return jobs->len > 0;
}

static void
pin (GtkWidget *widget, const char *name, GVariant *parameter)
{
  pin_selected (TOW_PLAN_VIEW (widget), g_str_equal (name, "plan.pin"));
}

static void
toggle_pin (GtkWidget *widget, const char *name, GVariant *parameter)
{
  if (!pin_selected (TOW_PLAN_VIEW (widget), TRUE))
    pin_selected (TOW_PLAN_VIEW (widget), FALSE);
}

static void
remove_jobs (GtkWidget *widget, const char *name, GVariant *parameter)
{
  tow_tables_remove_jobs (TOW_PLAN_VIEW (widget)->tables);
}

/* The selected jobs whose own duration overrides one that could be derived. */
static GArray *
dup_overridden (TowPlanView *self)
{
  const TowProblem *problem = get_problem (self);
  GArray *jobs = tow_selection_dup_jobs (self->selection, problem);

  for (guint i = jobs->len; i-- > 0;)
    {
      const TowJob *job = &problem->jobs[g_array_index (jobs, int, i)];

      if (job->duration == TOW_DERIVED || !tow_job_can_derive (problem, job))
        g_array_remove_index_fast (jobs, i);
    }
  return jobs;
}

static void
reset_duration (GtkWidget *widget, const char *name, GVariant *parameter)
{
  g_autoptr (GArray) jobs = dup_overridden (TOW_PLAN_VIEW (widget));

  tow_command_derive_durations (tow_document_view_get_scenario (widget), (const int *) jobs->data,
                                (int) jobs->len);
}

static void
find_best_slot (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TowPlanView *self = TOW_PLAN_VIEW (widget);
  int job = get_current (self);
  g_autoptr (TowMove) move = NULL;
  g_autoptr (TowProblem) edited = NULL;
  const TowPreview *preview;

  if (job == TOW_NONE)
    return;
  move = tow_move_new (tow_scenario_get_standing (tow_document_view_get_scenario (self)), &job, 1);
  preview = tow_move_try_best (move);
  if (preview->refusal.breach != TOW_BREACH_NONE)
    {
      g_autofree char *refusal = tow_word_violation (get_problem (self), &preview->refusal);

      tow_toast (widget, refusal);
      return;
    }
  edited = tow_move_dup_problem (move);
  if (tow_slot_equal (edited->slots[job], get_problem (self)->slots[job]))
    {
      tow_toast (widget, _ ("This job already has its best slot"));
      return;
    }
  tow_selection_set_one (self->selection, edited->jobs[job].id);
  tow_plan_view_apply (self, edited, _ ("Move to Best Slot"));
  tow_gantt_view_reveal (self->chart);
}

static void
propose (TowPlanView *self, TowDisruptionKind kind, int tanker, TowTime time)
{
  TowDisruption proposal =
      tow_disruption_propose (get_problem (self), kind, get_current (self), tanker, time);
  g_autoptr (GArray) jobs = tow_selection_dup_jobs (self->selection, get_problem (self));
  g_autofree TowName *ids = g_new (TowName, jobs->len + 1);

  for (guint i = 0; i < jobs->len; i++)
    ids[i] = get_problem (self)->jobs[g_array_index (jobs, int, i)].id;
  if (kind == TOW_DISRUPTION_SLIP && jobs->len > 0)
    proposal.slip.jobs = tow_names (ids, (int) jobs->len);

  tow_disruption_dialog_present (GTK_WIDGET (self), tow_document_view_get_scenario (self),
                                 &proposal, TOW_NONE);
}

static void
disrupt (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TowPlanView *self = TOW_PLAN_VIEW (widget);
  TowDisruptionKind kind;

  if (tow_disruption_kind_parse (g_variant_get_string (parameter, NULL), &kind))
    propose (self, kind, self->target.tanker,
             self->target.kind == TOW_HIT_NAME ? TOW_NEVER : self->target.time);
}

static void
select_same (GtkWidget *widget, const char *name, GVariant *parameter)
{
  tow_select_same (TOW_PLAN_VIEW (widget)->selection,
                   tow_scenario_get_standing (tow_document_view_get_scenario (widget)),
                   get_current (TOW_PLAN_VIEW (widget)), g_variant_get_int32 (parameter));
}

static void
cancel_dependent (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TowScenario *scenario = tow_document_view_get_scenario (widget);

  if (tow_command_cancel_dependent (scenario))
    gtk_widget_activate_action (widget, "win.compare-until", "x",
                                tow_scenario_get_problem (scenario)->now);
}

static void
list_slots (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TowPlanView *self = TOW_PLAN_VIEW (widget);

  if (get_current (self) != TOW_NONE)
    tow_slots_popover_open (self->slots, self->chart, get_current (self));
}

static gboolean
has_current_slot (TowPlanView *self)
{
  return get_current (self) != TOW_NONE
         && get_problem (self)->slots[get_current (self)].tanker != TOW_NONE;
}

/* Unless now follows the clock, the report itself may move it on. */
static gboolean
can_have_ended (TowPlanView *self)
{
  TowScenario *scenario = tow_document_view_get_scenario (self);

  return has_current_slot (self)
         && (!tow_scenario_get_follows_clock (scenario)
             || get_problem (self)->slots[get_current (self)].start
                    < tow_scenario_get_present (scenario));
}

static void
report (GtkWidget *widget, const char *name, GVariant *parameter)
{
  if (has_current_slot (TOW_PLAN_VIEW (widget)))
    tow_report_dialog_present (widget, tow_document_view_get_scenario (widget),
                               get_current (TOW_PLAN_VIEW (widget)),
                               g_str_equal (name, "plan.report-end"));
}

static void
move_now (GtkWidget *widget, const char *name, GVariant *parameter)
{
  tow_plan_view_set_now (TOW_PLAN_VIEW (widget), TOW_PLAN_VIEW (widget)->target.time);
}

static void
show_problems (GtkWidget *widget, const char *name, GVariant *parameter)
{
  tow_tables_focus (TOW_PLAN_VIEW (widget)->tables, "problems");
}

void
tow_plan_view_install_actions (GtkWidgetClass *widget_class)
{
  gtk_widget_class_install_action (widget_class, "plan.pin", NULL, pin);
  gtk_widget_class_install_action (widget_class, "plan.unpin", NULL, pin);
  gtk_widget_class_install_action (widget_class, "plan.toggle-pin", NULL, toggle_pin);
  gtk_widget_class_install_action (widget_class, "plan.remove", NULL, remove_jobs);
  gtk_widget_class_install_action (widget_class, "plan.slots", NULL, list_slots);
  gtk_widget_class_install_action (widget_class, "plan.best-slot", NULL, find_best_slot);
  gtk_widget_class_install_action (widget_class, "plan.disrupt", "s", disrupt);
  gtk_widget_class_install_action (widget_class, "plan.disrupt-fuel", "s", disrupt);
  gtk_widget_class_install_action (widget_class, "plan.disrupt-track", "s", disrupt);
  gtk_widget_class_install_action (widget_class, "plan.select-same", "i", select_same);
  gtk_widget_class_install_action (widget_class, "plan.cancel-dependent", NULL, cancel_dependent);
  gtk_widget_class_install_action (widget_class, "plan.reset-duration", NULL, reset_duration);
  gtk_widget_class_install_action (widget_class, "plan.report-start", NULL, report);
  gtk_widget_class_install_action (widget_class, "plan.report-end", NULL, report);
  gtk_widget_class_install_action (widget_class, "plan.move-now", NULL, move_now);
  gtk_widget_class_install_action (widget_class, "plan.show-problems", NULL, show_problems);
}

void
tow_plan_view_open_menu (TowPlanView *self, TowHit target, GtkWidget *over, double x, double y)
{
  g_autoptr (GArray) pinned = dup_slotted (self, TRUE);
  g_autoptr (GArray) loose = dup_slotted (self, FALSE);
  g_autoptr (GArray) overridden = dup_overridden (self);
  TowGanttLayout layout = tow_gantt_view_get_layout (self->chart);
  gboolean on_job = target.kind == TOW_HIT_JOB || target.kind == TOW_HIT_JOB_END;
  GMenuModel *menu = on_job ? self->job_menu : self->time_menu;
  /* By keyboard, the job or the cell may have been scrolled out of view, even off the screen. */
  graphene_point_t inside =
      GRAPHENE_POINT_INIT ((float) CLAMP (x, 0, gtk_widget_get_width (over) - 1),
                           (float) CLAMP (y, 0, gtk_widget_get_height (over) - 1));
  graphene_point_t point;

  if (target.kind == TOW_HIT_NAME)
    menu = target.tanker != TOW_NONE ? self->tanker_menu : NULL;
  if (menu == NULL || target.kind == TOW_HIT_NOTHING
      || !gtk_widget_compute_point (over, GTK_WIDGET (self), &inside, &point))
    return;
  self->menu_owner = over;
  self->target = target;
  self->target.time = tow_drag_round (&layout, target.time, TRUE);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "plan.pin", loose->len > 0);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "plan.unpin", pinned->len > 0);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "plan.reset-duration", overridden->len > 0);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "plan.disrupt-fuel",
                                 tow_job_field_is_used (TOW_JOB_FIELD_FUEL, get_problem (self)));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "plan.disrupt-track",
                                 target.tanker != TOW_NONE
                                     && get_problem (self)->tankers[target.tanker].track != NULL);
  tow_select_same_fill (self->same_menu, "plan.select-same",
                        tow_scenario_get_standing (tow_document_view_get_scenario (self)),
                        get_current (self));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "plan.report-start", has_current_slot (self));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "plan.report-end", can_have_ended (self));
  gtk_popover_menu_set_menu_model (GTK_POPOVER_MENU (self->popover), menu);
  gtk_popover_set_pointing_to (GTK_POPOVER (self->popover),
                               &(GdkRectangle){ (int) point.x, (int) point.y, 1, 1 });
  tow_popup (GTK_POPOVER (self->popover));
}

void
tow_plan_view_add_disruption (TowPlanView *self)
{
  propose (self, get_current (self) != TOW_NONE ? TOW_DISRUPTION_SLIP : TOW_DISRUPTION_ARRIVAL,
           TOW_NONE, TOW_NEVER);
}
