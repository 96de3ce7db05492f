/* What a scenario remembers: its accepted repairs. */
#pragma once

#include "engine/problem/tow-problem.h"

/* Adds an entry for the change from `before` to the unshared `after`. All is borrowed. */
void tow_history_add (TowProblem *after, const TowProblem *before, const char *method,
                      const GArray *disruptions);

/* Ends the draft of an unshared problem, and remembers its jobs and slots as an entry. */
void tow_history_publish (TowProblem *problem);

/* Adds the entry for a crew that is unable; `kept` has the indices (int) of its jobs. */
void tow_history_add_unable (TowProblem *after, const TowProblem *before, const GArray *kept);

/* Replaces an entry of an unshared problem, which snapshots share, by a copy that may be changed.
 */
TowRepair *tow_history_edit (TowProblem *problem, guint entry);

/* Gives the history of an unshared problem the new names of its jobs and tankers, each of which is
 * the one that stands in its place in `from`. */
void tow_history_rename (TowProblem *problem, const TowProblem *from);

/* The served jobs and their slots just before or just after an entry of the history, as a problem
 * without rules. The caller owns it. */
TowProblem *tow_history_dup_problem (const TowProblem *problem, int entry, gboolean after);

/* A job's slot by name. `job` may be TOW_NONE, for an id that is not in the problem. */
TowRecord tow_record_make (const TowProblem *problem, int job, TowName id);

static inline gboolean
tow_record_same_slot (const TowRecord *a, const TowRecord *b)
{
  return a->tanker == b->tanker && (a->tanker == NULL || a->start == b->start);
}
