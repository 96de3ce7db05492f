/* What the export dialog has asked for, and the work on a thread that answers it. */
#pragma once

#include "chart/pages/tow-study-report.h"
#include "model/tow-work.h"
#include <gtk/gtk.h>

/* The first three are TowPageKinds. */
typedef enum
{
  TOW_FORMAT_PDF = TOW_PAGE_PDF,
  TOW_FORMAT_PNG = TOW_PAGE_PNG,
  TOW_FORMAT_SVG = TOW_PAGE_SVG,
  TOW_FORMAT_XLSX,
  TOW_FORMAT_CSV,
} TowFormat;

/* It owns all that it points to. */
typedef struct
{
  TowFormat format;
  TowExportOptions options;
  char *title;
  GPtrArray *results;
  GPtrArray *front;       /* or NULL */
  TowExport *export;      /* the layout, once there is one */
  TowStudy *study;        /* in place of the results, or NULL */
  TowStudyReport *report; /* its layout */
  TowAnswer *losses;      /* for a brief, once they are known */
  int page;               /* to preview */
  char *path;             /* to write */
} TowExportRequest;

void tow_export_request_free (TowExportRequest *self);

/* Borrowed; NULL until a preview has laid them out. */
const TowPages *tow_export_request_get_pages (const TowExportRequest *self);

static inline gboolean
tow_format_is_chart (TowFormat format)
{
  return format <= TOW_FORMAT_SVG;
}

/* A TowWork whose input is a request runs these. The first returns a GdkTexture of the page, and
 * the second, which writes the file, the request itself. Several pictures go into one ZIP archive,
 * as a sandbox may write only the file that was chosen. */
gpointer tow_export_request_preview (TowWork *work, gpointer request, GError **error);
gpointer tow_export_request_write (TowWork *work, gpointer request, GError **error);
