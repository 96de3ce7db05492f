/* The engine's immutable values as boxed types, for properties and signals. A copy is a reference.
 */
#pragma once

#include "engine/schedule/tow-result.h"
#include <glib-object.h>

#define TOW_TYPE_PROBLEM (tow_boxed_problem_get_type ())
#define TOW_TYPE_RESULT (tow_boxed_result_get_type ())

GType tow_boxed_problem_get_type (void);
GType tow_boxed_result_get_type (void);

/* The flags of a property that only its object changes, and of one that may be set. */
#define TOW_PARAM_READABLE (G_PARAM_READABLE | G_PARAM_STATIC_STRINGS)
#define TOW_PARAM_READWRITE (TOW_PARAM_READABLE | G_PARAM_WRITABLE | G_PARAM_EXPLICIT_NOTIFY)

/* Calls `handler` with `follower` as its first argument at each signal, while both objects live. */
#define tow_follow(object, signal, handler, follower)                                              \
  g_signal_connect_object (object, signal, G_CALLBACK (handler), follower, G_CONNECT_SWAPPED)
