#pragma once

#include "app/gantt/tow-demand-view.h"
#include "app/gantt/tow-slots-popover.h"
#include "app/plan/tow-plan-view.h"
#include "app/plan/tow-sidebar.h"
#include "app/plan/tow-view-button.h"
#include "app/widgets/tow-figure-box.h"
#include "app/widgets/tow-legend-view.h"

struct _TowPlanView
{
  TowDocumentView parent_instance;

  TowFigureBox *figures;
  AdwSplitButton *optimize;
  TowViewButton *view;
  GtkWidget *cancel_rest;
  GtkWidget *remedies;
  TowGanttView *chart;
  TowDemandView *demand;
  TowLegendView *legend;
  TowTables *tables;
  TowSidebar *sidebar;
  GMenuModel *job_menu;
  GMenu *same_menu;
  GMenuModel *tanker_menu;
  GMenuModel *time_menu;

  TowSelection *selection;
  TowSlotsPopover *slots;
  GtkWidget *popover;
  GtkWidget *menu_owner; /* gets the focus back */
  TowHit target;         /* what the context menu is for */
};

void tow_plan_view_install_actions (GtkWidgetClass *widget_class);
/* `x` and `y` are in the coordinates of `over`. */
void tow_plan_view_open_menu (TowPlanView *self, TowHit target, GtkWidget *over, double x,
                              double y);
/* Applies slots changed by hand, and offers to pin them. */
void tow_plan_view_apply (TowPlanView *self, const TowProblem *edited, const char *label);
void tow_plan_view_set_now (TowPlanView *self, TowTime now);
