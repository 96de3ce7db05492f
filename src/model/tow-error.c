#include "model/tow-error.h"

G_DEFINE_QUARK (towline_error, tow_error)

gboolean
tow_fail (GError **error, TowError code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (TOW_ERROR, (int) code, format, arguments));
  va_end (arguments);
  return FALSE;
}
