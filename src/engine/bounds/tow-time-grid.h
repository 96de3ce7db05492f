/* The times at which jobs need to be tried. Some best schedule has every job on its old slot or as
 * early as it can be, so all its starts lie on one grid, and none is past a horizon. */
#pragma once

#include "engine/evaluation/tow-instance.h"

typedef struct
{
  TowTime origin;
  TowTime tick;
  /* By machine: from when it is of use, and by when its jobs have ended. */
  TowRange *spans;
} TowTimeGrid;

/* The caller clears the grid. */
TowTimeGrid tow_time_grid_make (const TowStep *step, const TowInstance *instance,
                                const TowObjective *objective);
void tow_time_grid_clear (TowTimeGrid *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TowTimeGrid, tow_time_grid_clear)

/* The last time of the grid that is not after `time`. */
TowTime tow_time_grid_round_down (const TowTimeGrid *self, double time);

/* What all weights are multiples of; 0 if they are not all whole millionths, or all are 0. */
double tow_find_weight_step (const TowInstance *instance);
/* Likewise for the cost, moves aside, of any schedule on the grid. */
double tow_time_grid_get_cost_step (const TowTimeGrid *self, const TowInstance *instance,
                                    const TowObjective *objective);
