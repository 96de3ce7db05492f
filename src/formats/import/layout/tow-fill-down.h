/* A value that is written once for a group of rows. */
#pragma once

#include "formats/import/layout/tow-layout-step.h"

TowGrid *tow_fill_down (const TowLayoutStep *step);
