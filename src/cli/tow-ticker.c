#include "config.h"

#include "cli/tow-ticker.h"
#include "model/text/tow-clock.h"
#include <glib/gi18n.h>
#include <signal.h>
#include <unistd.h>

#define INTERVAL (G_USEC_PER_SEC / 5)
#define CLEAR_LINE "\r\033[K"

static int interrupted;
static struct sigaction usual_action;
static GMutex mutex;
static gint64 next_time;
static gboolean shown;

static void
on_interrupt (int number)
{
  g_atomic_int_set (&interrupted, TRUE);
}

static gboolean
is_interrupted (gpointer data)
{
  return g_atomic_int_get (&interrupted);
}

static void
show (double fraction, const TowMeasures *best, gpointer label)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&mutex);
  g_autofree char *tardiness = NULL;

  if (g_get_monotonic_time () < next_time)
    return;
  next_time = g_get_monotonic_time () + INTERVAL;
  shown = TRUE;
  g_printerr (CLEAR_LINE "%s %3.0f %%", (const char *) label, 100 * fraction);
  if (best == NULL)
    return;
  tardiness = tow_format_number (best->weighted_tardiness);
  g_printerr ("  ");
  g_printerr (_ ("weighted tardiness %s, moved %d, unserved %d"), tardiness, best->moved,
              best->unserved);
}

void
tow_ticker_start (TowOptions *options, const char *label)
{
  struct sigaction action = { .sa_handler = on_interrupt, .sa_flags = SA_RESETHAND | SA_RESTART };

  g_atomic_int_set (&interrupted, FALSE);
  next_time = g_get_monotonic_time () + INTERVAL;
  options->cancelled = is_interrupted;
  options->progress = isatty (STDERR_FILENO) ? show : NULL;
  options->data = (gpointer) label;
  sigaction (SIGINT, &action, &usual_action);
}

gboolean
tow_ticker_stop (void)
{
  sigaction (SIGINT, &usual_action, NULL);
  if (shown)
    g_printerr (CLEAR_LINE);
  shown = FALSE;
  return is_interrupted (NULL);
}
