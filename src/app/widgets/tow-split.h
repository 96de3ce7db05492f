/* Holds a vertical GtkPaned and keeps its divider at a share of the height, which a paned alone
 * does not. The planner can still drag it. */
#pragma once

#include <adwaita.h>

#define TOW_TYPE_SPLIT (tow_split_get_type ())
G_DECLARE_FINAL_TYPE (TowSplit, tow_split, TOW, SPLIT, AdwBin)

/* The upper child's share, from 0 to 1; in a low window it gets `least` pixels. */
void tow_split_set_share (TowSplit *self, double share, int least);
