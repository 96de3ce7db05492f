/* The calls to make as JSON, for programs. The words are English in every locale. */
#pragma once

#include "engine/problem/tow-calls.h"
#include "formats/json/tow-json-writer.h"

/* The caller owns the bytes. */
GBytes *tow_calls_to_json (const TowProblem *problem);
/* The list `changes` of one call. */
void tow_json_put_changes (TowJsonWriter *out, const TowCall *call);
