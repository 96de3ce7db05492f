/* The planner's answers about sheets, kept between runs. */
#pragma once

#include "formats/import/tow-import.h"

/* For the answers that hold for any sheet. */
#define TOW_ANY_SHEET ""

/* What sheets with the same titles have in common. */
TowName tow_readings_sign (const TowImport *import);
/* Adds the answers that are kept under a signature, and returns whether there are any. */
gboolean tow_readings_recall (const char *signature, TowImportOptions *options);
/* Keeps those that may hold for another day. */
void tow_readings_remember (const char *signature, const TowImportOptions *options);
