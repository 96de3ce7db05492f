/* Why a job is late, and its best slots. Pointing at one shows it in the chart.
 *
 * Signal "edited" (TowProblem, const char *label): a copy of the problem with the chosen slot. */
#pragma once

#include "app/gantt/tow-gantt-view.h"

#define TOW_TYPE_SLOTS_POPOVER (tow_slots_popover_get_type ())
G_DECLARE_FINAL_TYPE (TowSlotsPopover, tow_slots_popover, TOW, SLOTS_POPOVER, GtkPopover)

/* Under the chart, for a job of its result. The chart is borrowed until the popover closes, which
 * it must before the chart's jobs change. */
void tow_slots_popover_open (TowSlotsPopover *self, TowGanttView *chart, int job);
void tow_slots_popover_close (TowSlotsPopover *self);
