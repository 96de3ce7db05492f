#include "config.h"

#include "model/text/tow-locale.h"
#include <glib/gi18n.h>
#include <langinfo.h>

/* A program that runs from its build folder takes the translations that were built with it. */
static char *
dup_catalogue_folder (void)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname (program != NULL ? program : "/");
  g_autofree char *build_file = g_build_filename (folder, "../../build.ninja", NULL);
  g_autofree char *built = g_build_filename (folder, "../../po", NULL);

  if (g_file_test (build_file, G_FILE_TEST_EXISTS) && g_file_test (built, G_FILE_TEST_IS_DIR))
    return g_steal_pointer (&built);
  return g_strdup (TOW_LOCALEDIR);
}

void
tow_locale_init (void)
{
  g_autofree char *folder = dup_catalogue_folder ();

  (void) setlocale (LC_ALL, "");
  /* Under a bare ASCII locale, as in containers, call signs would come out as question marks. */
  if (g_str_equal (nl_langinfo (CODESET), "ANSI_X3.4-1968"))
    (void) setlocale (LC_CTYPE, "C.UTF-8");
  bindtextdomain (GETTEXT_PACKAGE, folder);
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
