/* Tankers or types on the sheet of the receivers, above them, below or beside. */
#pragma once

#include "formats/import/layout/tow-layout-step.h"

/* The TowGrids, and behind them each such table as one of its own. The caller owns the array. */
GPtrArray *tow_blocks_split (const GPtrArray *sheets, const TowImportOptions *options,
                             TowRemarks *remarks);
