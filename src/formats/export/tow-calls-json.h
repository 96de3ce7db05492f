/* The calls to make as JSON, for programs. The words are English in every locale. */
#pragma once

#include "engine/problem/tow-problem.h"

/* The caller owns the bytes. */
GBytes *tow_calls_to_json (const TowProblem *problem);
