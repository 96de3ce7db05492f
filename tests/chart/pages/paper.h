/* Exports for tests, of a scenario as it stands or, without a schedule, as ATC plans it. The caller
 * owns all that is returned. */
#pragma once

#include "chart/pages/tow-export.h"

TowExport *paper_lay_out (const TowProblem *problem, TowExportOptions options, TowPageKind kind,
                          GError **error);
GBytes *paper_render (const TowProblem *problem, TowExportOptions options, TowPageKind kind,
                      GError **error);
/* The text of each page of the PDF, on one line. `info` (optional) gets what pdfinfo says. */
GStrv paper_read (const TowProblem *problem, TowExportOptions options, char **info);
