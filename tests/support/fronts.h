/* Fronts as text, to compare: "0:125 1:25 2:0", moved and weighted tardiness. */
#pragma once

#include "engine/methods/tow-methods.h"

/* The caller owns the text. */
char *front_describe (const GPtrArray *points);
char *front_describe_expected (const char *scenario_path);
