/* Beside the plan: the scenario's name, pending disruptions, calls to make, and history. */
#pragma once

#include "app/plan/tow-call-list.h"

#define TOW_TYPE_SIDEBAR (tow_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (TowSidebar, tow_sidebar, TOW, SIDEBAR, TowDocumentView)

/* Borrowed. */
TowCallList *tow_sidebar_get_calls (TowSidebar *self);
