#include "config.h"

#include "app/tow-application.h"
#include "model/text/tow-locale.h"
#include <signal.h>

int
main (int argc, char **argv)
{
  g_autoptr (TowApplication) application = NULL;

  tow_locale_init ();
  /* A limit on the size of files is then an error that can be told. */
  (void) signal (SIGXFSZ, SIG_IGN);
  g_set_application_name ("Towline");

  application = tow_application_new (G_APPLICATION_DEFAULT_FLAGS);
  return g_application_run (G_APPLICATION (application), argc, argv);
}
