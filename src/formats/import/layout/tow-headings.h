/* Heading rows, which say something of all the rows below them: their tanker, track or day. */
#pragma once

#include "formats/import/layout/tow-layout-step.h"

TowGrid *tow_headings_to_columns (const TowLayoutStep *step);
