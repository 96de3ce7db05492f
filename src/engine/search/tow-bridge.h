/* Between the optimiser's lineups and the schedules of the rest of the engine. */
#pragma once

#include "engine/search/tow-archive.h"

/* Offers the archive the schedule that moves least, and those of the other methods. */
void tow_bridge_seed (TowStep *step, TowArchive *archive);

/* Puts a lineup on the step's board, with a reason for each change. */
void tow_bridge_lay (TowStep *step, const TowInstance *instance, const int *lineup);
