/* The calls to make, each with its words, its tick and the time that is left.
 *
 * Signal "picked" (const char *job): the planner wants to see this job. */
#pragma once

#include "app/widgets/tow-document-view.h"

#define TOW_TYPE_CALL_LIST (tow_call_list_get_type ())
G_DECLARE_FINAL_TYPE (TowCallList, tow_call_list, TOW, CALL_LIST, TowDocumentView)

/* Gives the keyboard to the tick of the most urgent call. FALSE if there is none. */
gboolean tow_call_list_focus (TowCallList *self);
