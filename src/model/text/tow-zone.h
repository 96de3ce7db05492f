/* Zulu, the planner's local time, and the real time. */
#pragma once

#include "engine/problem/tow-problem.h"

/* From "+02:00", "Z" or "Europe/Berlin". The caller owns it. The error gives the cause. */
GTimeZone *tow_zone_parse (const char *text, GError **error);

/* The `assumed_day` for a plan without a date: the one on which it is being flown or has just been,
 * else the next. 0 for any other origin. */
int tow_zone_guess_day (const TowProblem *problem);
/* Its zone's minutes east when its first job is ready. */
int tow_zone_get_plan_offset (const TowProblem *problem);
/* Has an unshared problem show and read its times in this view, by its `zone`. */
void tow_zone_apply (TowProblem *problem, TowTimeView view);

/* Whether the origin's relation to Zulu is known: it has a date, or it has a zone and so is Zulu.
 */
gboolean tow_zone_is_known (const TowOrigin *origin);
/* Whether there is a local time too: a zone, or else the offset of a dated origin. */
gboolean tow_zone_has_local (const TowOrigin *origin);
gboolean tow_zone_shows_local (const TowOrigin *origin);
/* Local time's minutes east at a time. */
int tow_zone_get_local_offset (const TowOrigin *origin, TowTime time);
/* What the shown clock reads at a time, counted from the midnight of the origin's date. */
TowTime tow_zone_get_clock (const TowOrigin *origin, TowTime time);
/* "Z"; "L"; the offset, such as "+02:00", in the hour that the clocks repeat; empty if the zone is
 * not known. The caller owns it. */
char *tow_zone_dup_label (const TowOrigin *origin, TowTime time);
/* The time at which the local clock reads `clock`. An error if it never does, or does twice. */
gboolean tow_zone_find_local (const TowOrigin *origin, TowTime clock, TowTime *time,
                              GError **error);
/* "Times in Zulu", "Local times (Europe/Berlin)". The caller owns it. */
char *tow_zone_describe (const TowOrigin *origin);

/* This minute. Without a date or a zone, the origin is on this computer's clock. */
TowTime tow_zone_get_real_time (const TowOrigin *origin);
