/* For comparison functions. */
#pragma once

/* -1, 0 or 1. Evaluates its arguments twice. */
#define TOW_ORDER(a, b) (((a) > (b)) - ((a) < (b)))
