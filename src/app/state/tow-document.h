/* An open scenario, its file, and its recovery draft. Its files are local.
 *
 * Properties, read-only: "scenario"; "file" (NULL: none yet); "title", its name with a mark while
 * it is modified; "location", where it is saved, for people.
 *
 * Signal "draft-failed" (const char *cause): once, until a draft is written again. */
#pragma once

#include "app/state/tow-recovery.h"
#include "model/scenario/tow-scenario.h"

#define TOW_TYPE_DOCUMENT (tow_document_get_type ())
G_DECLARE_FINAL_TYPE (TowDocument, tow_document, TOW, DOCUMENT, GObject)

/* Without a file. Keeps a reference to the scenario. The caller owns the document. */
TowDocument *tow_document_new (TowScenario *scenario);

/* Both read on a thread, and the second takes the draft. The caller owns the document and, with it,
 * the file's warnings (char *). */
void tow_document_load_async (GFile *file, GCancellable *cancellable, GAsyncReadyCallback callback,
                              gpointer data);
void tow_document_recover_async (TowRecovery *draft, GCancellable *cancellable,
                                 GAsyncReadyCallback callback, gpointer data);
TowDocument *tow_document_load_finish (GAsyncResult *result, GPtrArray **notes, GError **error);

/* Writes the scenario as it is now, whole or not at all, to `file`, which becomes the document's.
 * For NULL it writes to its own, and fails with G_IO_ERROR_WRONG_ETAG if another program has
 * changed that. Cancelling does not stop the writing, but leaves the document as it was. */
void tow_document_save_async (TowDocument *self, GFile *file, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer data);
gboolean tow_document_save_finish (TowDocument *self, GAsyncResult *result, GError **error);

/* Borrowed. */
TowScenario *tow_document_get_scenario (TowDocument *self);
GFile *tow_document_get_file (TowDocument *self);
/* The scenario's name, else the file's. The caller owns it. */
char *tow_document_dup_name (TowDocument *self);

/* The planner is done with it: its draft goes. Without this a draft outlives the document. */
void tow_document_close (TowDocument *self);

/* Whether the portal lent this file. Its folder then means nothing to the planner, and a new file
 * written there would stay hidden. */
gboolean tow_path_is_from_portal (const char *path);
/* The portal's path for a file that was double-clicked or dropped ends with the login. */
gboolean tow_path_has_expired (const char *path);
