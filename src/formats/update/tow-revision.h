/* A sheet that has been read, to be remembered by its scenario or held against what that remembers.
 */
#pragma once

#include "formats/import/tow-import.h"

typedef struct
{
  TowProblem *sheet; /* as it was imported, with requests that remember it */
  guint64 given;     /* these three are as in its TowImport */
  gboolean is_zulu;
  gboolean is_numbered;
} TowRevision;

/* The import has no faults. `path` may be NULL. The caller clears the revision. */
TowRevision tow_revision_make (const TowImport *import, const char *path, GBytes *bytes);
void tow_revision_clear (TowRevision *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TowRevision, tow_revision_clear)

/* As in TowRequests. */
TowName tow_revision_digest (GBytes *bytes);
/* Has the options read a sheet as the problem's was read, where they say nothing else. */
void tow_revision_prepare (TowImportOptions *options, const TowProblem *problem);

/* The sheet's scenario with its times from the problem's origin, and its fuel in that one's unit.
 * `rows` are the TowSheetRows that it revises. The caller owns it. The error gives the cause. */
TowProblem *tow_revision_dup_aligned (const TowRevision *self, const TowProblem *problem,
                                      const GArray *rows, GError **error);
