/* Rows that hold several refuellings side by side. */
#pragma once

#include "formats/import/layout/tow-layout-step.h"

/* A row for each refuelling, under the same number. */
TowGrid *tow_unfold (const TowLayoutStep *step);
