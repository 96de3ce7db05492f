/* The selected jobs and the one under the pointer, by id, so that charts and tables of different
 * results can share them.
 *
 * Signals, without arguments: "changed" and "hover-changed". */
#pragma once

#include "engine/problem/tow-problem.h"
#include <glib-object.h>

#define TOW_TYPE_SELECTION (tow_selection_get_type ())
G_DECLARE_FINAL_TYPE (TowSelection, tow_selection, TOW, SELECTION, GObject)

/* The caller owns it. */
TowSelection *tow_selection_new (void);

/* `current` is the one that the keyboard moves from, or NULL. The ids are copied. */
void tow_selection_set (TowSelection *self, const TowName *ids, guint n, TowName current);
/* That job alone; none for NULL. */
void tow_selection_set_one (TowSelection *self, TowName id);
/* Adds or removes a job, and makes it the current one. */
void tow_selection_mark (TowSelection *self, TowName id, gboolean selected);

gboolean tow_selection_contains (TowSelection *self, TowName id);
guint tow_selection_count (TowSelection *self);
TowName tow_selection_get_current (TowSelection *self);
/* Indices (int) of the selected jobs that the problem has, the current one first. The caller owns
 * the array. */
GArray *tow_selection_dup_jobs (TowSelection *self, const TowProblem *problem);

void tow_selection_set_hover (TowSelection *self, TowName id);
TowName tow_selection_get_hover (TowSelection *self);
