/* Saying the same scenario in other terms: from another start of the day, in Zulu instead of local
 * time, or in another unit of fuel. The data, the plan, the news and the history all change;
 * tow_told_carry() brings along what the crews were told.
 *
 * The conversions change an unshared problem. Past the limits they give the cause, and the problem
 * is then of no use. */
#pragma once

#include "engine/problem/tow-problem.h"

/* Whether it has clock times that another start of the day, or a zone, could make untrue. */
gboolean tow_problem_has_clock_times (const TowProblem *problem);
/* Whether it has any amount or rate of fuel. */
gboolean tow_problem_has_fuel (const TowProblem *problem);

/* Adds `by` to every time. */
gboolean tow_convert_times (TowProblem *problem, TowTime by, GError **error);
/* For a problem that has just got its zone: what read 08:10 is to be 08:10 local time. */
gboolean tow_convert_from_local (TowProblem *problem, GError **error);

/* How many of `to` make one of `from`; 0 unless both are known units of mass. Either may be NULL.
 */
double tow_fuel_unit_get_factor (TowName from, TowName to);
/* Multiplies all fuel. It rounds in the tankers' favour, so a plan that was valid stays so. */
gboolean tow_convert_fuel (TowProblem *problem, double factor, GError **error);
