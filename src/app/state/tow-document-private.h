#pragma once

#include "app/state/tow-document.h"
#include "model/tow-work.h"

struct _TowDocument
{
  GObject parent_instance;

  TowScenario *scenario;
  GFile *file;
  char *etag;
  gboolean closed;

  TowRecovery *draft;
  guint draft_timer;
  TowWork *draft_work;
  gboolean draft_failed;
};

/* Keeps a reference to the file and copies its tag; both may be NULL. `saved` is what is on disk,
 * as for tow_scenario_mark_saved(). */
void tow_document_set_file (TowDocument *self, GFile *file, const char *etag,
                            const TowProblem *saved);
