/* A report as JSON and as a workbook. Keys, titles and the sentences of the JSON are the same in
 * every language. The caller owns the bytes. */
#pragma once

#include "engine/schedule/tow-report.h"

GBytes *tow_report_to_json (const TowReport *report);
GBytes *tow_report_to_workbook (const TowProblem *day, GError **error);
