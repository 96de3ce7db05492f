/* The report in words. All text is translated and plain, and owned by the caller unless it is
 * const. */
#pragma once

#include "engine/schedule/tow-report.h"

const char *tow_word_fate (TowFate fate);
/* "News", "Repair", "Call". */
const char *tow_word_event_kind (const TowEvent *event);
char *tow_word_event (const TowReport *report, const TowEvent *event);
/* All that has changed a request or its slot, with the times; empty if nothing has. */
char *tow_word_influences (const TowReport *report, const TowReportLine *line);
/* Why a request is cancelled, missed or unserved. */
char *tow_word_loss_of_request (const TowReport *report, const TowReportLine *line);

/* The day's figures, as sentences. */
char *tow_word_report_summary (const TowReport *report);
/* The delays to expect of the next day; NULL if no receiver has been ready yet. */
char *tow_word_report_delays (const TowReport *report);
/* What the file cannot tell, and what the report leaves out; NULL for nothing. */
char *tow_word_report_lacks (const TowReport *report);
