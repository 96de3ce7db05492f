/* Moving jobs by hand: what a drop would do, quickly enough to ask at every pointer motion. */
#pragma once

#include "engine/schedule/tow-result.h"

typedef struct TowMove TowMove;

typedef struct
{
  int job;
  TowSlot slot;
  TowTime duration;
  gboolean pushed; /* delayed by the drop; not itself dragged */
} TowPlacement;

typedef struct
{
  TowViolation refusal; /* TOW_BREACH_NONE if the drop is allowed */
  GArray *placements;   /* TowPlacement: the dragged jobs, then those that they push */
  double tardiness_change;
  int moved_change; /* against the result's `before` */
} TowPreview;

/* Picks up jobs of `result`'s problem; the first is the one under the pointer, and may be without
 * a slot. Keeps a reference to the result. The caller owns the move. */
TowMove *tow_move_new (const TowResult *result, const int *jobs, int n_jobs);
void tow_move_free (TowMove *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowMove, tow_move_free)

/* For a chart that shows the tankers in another order. Both arrays must outlive the move. */
void tow_move_set_rows (TowMove *self, const int *row_tankers, const int *tanker_rows);

/* Why the first job cannot go to a tanker at any time; TOW_BREACH_NONE if it might. */
TowViolation tow_move_check_tanker (const TowMove *self, int tanker);

/* Puts the first job at `start` on `tanker` with `duration`; the others keep their distance from
 * it in time and in rows. Waiting jobs in the way are delayed; started, pinned and frozen ones
 * refuse the drop. The preview is borrowed until the next call. */
const TowPreview *tow_move_try (TowMove *self, int tanker, TowTime start, TowTime duration);

/* Tries the place for the first job alone that costs least, as the insert method would. */
const TowPreview *tow_move_try_best (TowMove *self);

/* The problem after the last try, which must have been allowed. The caller owns it. */
TowProblem *tow_move_dup_problem (const TowMove *self);
