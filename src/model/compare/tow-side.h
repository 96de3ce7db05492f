/* One side of a comparison: a method, and the repair that it gives. Its comparison changes it.
 *
 * Properties, read-only: "work" (TowWork, while it is worked out), and the state's "method",
 * "max-moved", "result", "adjusted" and "policy". */
#pragma once

#include "model/tow-boxed.h"
#include "model/tow-work.h"

typedef struct
{
  const TowMethod *method; /* NULL: the schedule as it stands */
  int max_moved;           /* negative: no limit */
  TowResult *result;       /* NULL until it is worked out, and if that was cancelled */
  gboolean adjusted;       /* by hand */
  TowName policy;          /* its name for people, if the result is a study's; else NULL */
  gboolean given;          /* the result came from elsewhere, such as the trade-off */
} TowSideState;

/* Whether it is the recommended repair, perhaps adjusted. */
gboolean tow_side_state_is_recommended (const TowSideState *self);
/* Whether it is that repair untouched, and so improves with the search. */
gboolean tow_side_state_follows (const TowSideState *self);

#define TOW_TYPE_SIDE (tow_side_get_type ())
G_DECLARE_FINAL_TYPE (TowSide, tow_side, TOW, SIDE, GObject)

/* Borrowed. The state is at one place for the side's whole life; the work may be NULL. */
const TowSideState *tow_side_get_state (TowSide *self);
TowWork *tow_side_get_work (TowSide *self);

/* Stops any work, and keeps a reference to the result. */
void tow_side_set_state (TowSide *self, TowSideState state);
/* Works the method's result out on a thread. The options are copied, and the problem is kept. */
void tow_side_run (TowSide *self, const TowProblem *problem, const TowMethod *method,
                   const TowOptions *options);
