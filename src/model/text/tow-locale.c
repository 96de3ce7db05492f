#include "config.h"

#include "model/text/tow-locale.h"
#include <glib/gi18n.h>
#include <langinfo.h>

void
tow_locale_init (void)
{
  (void) setlocale (LC_ALL, "");
  /* Under a bare ASCII locale, as in containers, call signs would come out as question marks. */
  if (g_str_equal (nl_langinfo (CODESET), "ANSI_X3.4-1968"))
    (void) setlocale (LC_CTYPE, "C.UTF-8");
  bindtextdomain (GETTEXT_PACKAGE, g_getenv ("TOWLINE_LOCALEDIR") ?: TOW_LOCALEDIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}

locale_t
tow_locale_suspend (void)
{
  return uselocale (newlocale (LC_ALL_MASK, "C", NULL));
}

void
tow_locale_resume (locale_t own)
{
  freelocale (uselocale (own));
}
