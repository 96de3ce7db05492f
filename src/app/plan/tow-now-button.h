/* Shows now, and lets the planner set it, have it follow the clock, and choose Zulu or local time.
 */
#pragma once

#include "app/widgets/tow-document-view.h"

#define TOW_TYPE_NOW_BUTTON (tow_now_button_get_type ())
G_DECLARE_FINAL_TYPE (TowNowButton, tow_now_button, TOW, NOW_BUTTON, TowDocumentView)
