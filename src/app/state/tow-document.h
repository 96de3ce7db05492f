/* An open scenario, its file, and its recovery draft.
 *
 * Signals: "saved" (no arguments); "draft-failed" (const char *cause), once until a draft is
 * written again. */
#pragma once

#include "app/state/tow-recovery.h"
#include "model/tow-scenario.h"

#define TOW_TYPE_DOCUMENT (tow_document_get_type ())
G_DECLARE_FINAL_TYPE (TowDocument, tow_document, TOW, DOCUMENT, GObject)

/* Keeps a reference to the scenario. `path` and its `stamp` are NULL for one without a file. The
 * caller owns the document. */
TowDocument *tow_document_new (TowScenario *scenario, const char *path, const char *stamp);
/* For a scenario read from a draft, which it takes. */
TowDocument *tow_document_new_recovered (TowScenario *scenario, TowRecovery *draft);

/* Borrowed. */
TowScenario *tow_document_get_scenario (TowDocument *self);
const char *tow_document_get_path (TowDocument *self);
const char *tow_document_get_stamp (TowDocument *self);
/* The scenario's name, else the file's. The caller owns it. */
char *tow_document_dup_title (TowDocument *self);

/* `problem` is now on disk. The texts are copied, and must not be the document's own. */
void tow_document_mark_saved (TowDocument *self, const TowProblem *problem, const char *path,
                              const char *stamp);
/* The planner is done with it: its draft goes. Without this a draft outlives the document. */
void tow_document_close (TowDocument *self);

/* Text that changes whenever the file does; NULL if there is no such file. Blocks. The caller owns
 * it. */
char *tow_document_read_stamp (const char *path);
