#include "config.h"

#include "model/text/tow-zone.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

GTimeZone *
tow_zone_parse (const char *text, GError **error)
{
  /* GLib would also take the path of any file, and "UTC+2" for two hours west. */
  GTimeZone *zone =
      g_regex_match_simple ("^([-+][0-9]{2}(:?[0-9]{2})?|[A-Za-z_]+(/[-+A-Za-z0-9_]+)*)$", text,
                            G_REGEX_DOLLAR_ENDONLY, 0)
          ? g_time_zone_new_identifier (text)
          : NULL;

  if (zone == NULL)
    tow_fail (error, TOW_ERROR_INVALID, _ ("“%s” is not a zone, such as +02:00 or Europe/Berlin"),
              text);
  return zone;
}
