/* Rows that are marked as cancelled. */
#pragma once

#include "formats/import/layout/tow-layout-step.h"

TowGrid *tow_cancelled_leave_out (const TowLayoutStep *step);
