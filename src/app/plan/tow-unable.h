/* What follows when a crew answers a call with "unable". */
#pragma once

#include "app/widgets/tow-document-view.h"
#include "engine/problem/tow-calls.h"

/* Whether the call offers a receiver a slot, which it could refuse. */
gboolean tow_unable_applies (const TowProblem *problem, const TowCall *call);
/* Asks which slot is meant, if there are several. The crew then keeps its old one and Compare
 * opens; where it cannot, the planner is asked for its new ready time. `call` is borrowed. */
void tow_unable_ask (TowDocumentView *view, const TowCall *call);
