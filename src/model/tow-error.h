/* Errors meant for people. Their messages are translated, and name place and cause. */
#pragma once

#include <glib.h>

#define TOW_ERROR (tow_error_quark ())

typedef enum
{
  TOW_ERROR_INVALID,
  TOW_ERROR_AMBIGUOUS, /* two readings remain; the message says what settles it */
  TOW_ERROR_LIMIT,
  TOW_ERROR_VERSION,
} TowError;

GQuark tow_error_quark (void);

/* Sets `error` and returns FALSE. */
gboolean tow_fail (GError **error, TowError code, const char *format, ...) G_GNUC_PRINTF (3, 4);
