/* The planner's local time. */
#pragma once

#include <glib.h>

/* From "+02:00", "Z" or "Europe/Berlin". The caller owns it. The error gives the cause. */
GTimeZone *tow_zone_parse (const char *text, GError **error);
