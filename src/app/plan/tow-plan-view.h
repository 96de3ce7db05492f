/* The schedule as it stands: figures, chart, tables and the sidebar. */
#pragma once

#include "app/gantt/tow-gantt-view.h"
#include "app/plan/tow-tables.h"
#include "app/widgets/tow-document-view.h"

#define TOW_TYPE_PLAN_VIEW (tow_plan_view_get_type ())
G_DECLARE_FINAL_TYPE (TowPlanView, tow_plan_view, TOW, PLAN_VIEW, TowDocumentView)

/* Opens the disruption dialog, for the selected job if there is one. */
void tow_plan_view_add_disruption (TowPlanView *self);

void tow_plan_view_focus_calls (TowPlanView *self);

/* Borrowed. */
TowGanttView *tow_plan_view_get_chart (TowPlanView *self);
TowTables *tow_plan_view_get_tables (TowPlanView *self);
