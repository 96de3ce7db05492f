/* Exports or prints what the window shows, with a preview. Its choices are remembered. */
#pragma once

#include "app/dialogs/tow-export-request.h"
#include "model/compare/tow-comparison.h"
#include <adwaita.h>

#define TOW_TYPE_EXPORT_DIALOG (tow_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TowExportDialog, tow_export_dialog, TOW, EXPORT_DIALOG, AdwWindow)

/* What is on screen. All is borrowed until the main loop runs again. */
typedef struct
{
  const TowResult *standing;           /* NULL on the start page */
  const TowResult *sides[TOW_N_SIDES]; /* both NULL unless Compare shows two results */
  const TowSurvey *survey;             /* may be NULL */
  const TowStudy *study;               /* NULL unless the Study view shows one */
  TowRange range;                      /* the time in view */
} TowShown;

/* Writes the request, which it takes. */
typedef void (*TowExportFunc) (GtkWindow *parent, TowExportRequest *request);

/* `shown` has a standing result, and `stem` is a file's name without its suffix; both are only
 * read. `printing` keeps to pages, and makes Print the default. */
void tow_export_dialog_present (GtkWindow *parent, TowShown shown, const char *stem,
                                gboolean printing, TowExportFunc write);
