/* A part of the window that shows a document. Its template binds to the scenario, and `update` does
 * what a binding cannot.
 *
 * Properties: "document"; read-only: "scenario", the document's. Both are NULL at first. */
#pragma once

#include "app/state/tow-document.h"
#include <adwaita.h>

#define TOW_TYPE_DOCUMENT_VIEW (tow_document_view_get_type ())
G_DECLARE_DERIVABLE_TYPE (TowDocumentView, tow_document_view, TOW, DOCUMENT_VIEW, AdwBin)

struct _TowDocumentViewClass
{
  AdwBinClass parent_class;

  /* Optional: after every change of the scenario, and with `another` for a new document. */
  void (*update) (TowDocumentView *self, gboolean another);
};

/* Of any TowDocumentView; borrowed. */
TowScenario *tow_document_view_get_scenario (gpointer self);
