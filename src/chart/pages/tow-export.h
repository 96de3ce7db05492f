/* A schedule or a comparison laid out for a briefing: title, legend, figures, charts and lists.
 * Time is stretched until the names fit their bars; what then does not fit a page runs on. */
#pragma once

#include "chart/pages/tow-page.h"
#include "engine/schedule/tow-options.h"
#include "model/tables/tow-answer.h"

typedef struct
{
  const char *title; /* for a scenario without a name; may be NULL */
  const GPtrArray
      *results; /* TowResults of one scenario, a chart for each; may be empty if there is a front */
  const GPtrArray *front; /* TowResults, or NULL. It, or a second result, adds the trade-off */
  const TowAnswer
      *losses; /* for the brief, from tow_export_dup_losses(); or NULL to leave it out */
} TowExportContent;

typedef enum
{
  TOW_EXPORT_CHART,
  TOW_EXPORT_BRIEF, /* these three are of one schedule */
  TOW_EXPORT_CARDS, /* from now on, unless the range says otherwise */
  TOW_EXPORT_REPORT,
} TowExportKind;

/* All zero is the chart of the whole time on A4, landscape. */
typedef struct
{
  TowPaper paper;
  gboolean portrait;
  TowRange range;   /* empty: all; else either end may be ±TOW_NEVER */
  gboolean changes; /* add the list of changes */
  gboolean order;   /* add each tanker's running order */
  gboolean fit;     /* the whole chart on one page, however small that makes it */
  TowExportKind kind;
  int width; /* of a picture, in pixels; 0: as much as it needs */
  int height;
} TowExportOptions;

typedef struct TowExport TowExport;

/* The loss of each tanker from the plan that a result makes. It takes seconds, so those who lay a
 * brief out again keep it. The caller owns the answer, which is NULL if cancelled. */
TowAnswer *tow_export_dup_losses (const TowResult *result, const TowOptions *options);

/* On pages for a PDF, else as one picture; cards, and a brief by track, as several. Keeps
 * references to the results. The caller owns the export, which never changes, and may be made and
 * drawn on any thread. */
TowExport *tow_export_new (const TowExportContent *content, const TowExportOptions *options,
                           TowPageKind kind, GError **error);
TowExport *tow_export_ref (const TowExport *self);
void tow_export_unref (TowExport *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowExport, tow_export_unref)

/* Borrowed. */
const TowPages *tow_export_get_pages (const TowExport *self);
