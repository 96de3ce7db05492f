/* Random use of the window. Each round has a seed, which is the end of its name and decides its
 * scenario and its actions. The window must neither crash nor complain, and must answer after every
 * dialog; undoing everything must give the first bytes; and what is saved must open equal. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */

#include "app/driver.h"
#include "app/monkey/monkey-input.h"
#include "app/monkey/monkey.h"
#include "engine/problem/tow-calls.h"
#include "engine/study/tow-generate.h"
#include "formats/scenario/tow-file.h"
#include "support/scenarios.h"
#include <dlfcn.h>
#include <execinfo.h>

#define MOST_FRAMES 256
#define FIRST_KEY "monkey-first"
#define CLOCK_KEY "monkey-clock"

static int first_seed = 1;
static int n_rounds = 8;
static int n_actions = 500;

static char *
dup_file (const TowProblem *problem)
{
  g_autoptr (GBytes) bytes = scenario_serialize (problem);

  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

/* Undo takes back neither what a crew was told nor the time that the clock has moved on, with the
 * slots that were flown meanwhile. */
static char *
dup_undoable (TowScenario *scenario, const TowProblem *problem)
{
  g_autoptr (TowProblem) copy = tow_problem_copy (problem);

  g_clear_pointer (&copy->told, tow_told_unref);
  g_clear_pointer (&copy->calls_made, g_array_unref);
  if (g_object_get_data (G_OBJECT (scenario), CLOCK_KEY) == NULL)
    return dup_file (copy);
  copy->now = 0;
  for (int job = 0; job < copy->n_jobs; job++)
    copy->slots[job] = TOW_NO_SLOT;
  return dup_file (copy);
}

static void
check_scenario (TowScenario *scenario)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *last = dup_file (tow_scenario_get_problem (scenario));
  g_autoptr (GBytes) saved = g_bytes_new (last, strlen (last));
  g_autoptr (TowProblem) opened = tow_file_parse (saved, "saved", NULL, &error);

  g_assert_no_error (error);

  g_autofree char *again = dup_file (opened);
  g_assert_cmpstr (again, ==, last);
  while (scenario_get_undo_label (scenario) != NULL)
    scenario_undo (scenario);

  g_autofree char *undone = dup_undoable (scenario, tow_scenario_get_problem (scenario));
  g_autofree char *first =
      dup_undoable (scenario, g_object_get_data (G_OBJECT (scenario), FIRST_KEY));
  g_assert_cmpstr (undone, ==, first);
}

/* Checks the watched scenario once another, or none, has taken its place. */
static void
watch (TowScenario **watched, TowScenario *shown)
{
  if (*watched != NULL && *watched != shown)
    check_scenario (*watched);
  g_set_object (watched, shown);
}

static void
on_clock_followed (GObject *scenario)
{
  g_object_set_data (scenario, CLOCK_KEY, scenario);
}

/* At once, since the action that opens a scenario may go on to change it. */
static void
on_document_changed (TowWindow *window)
{
  TowScenario *shown = tow_window_get_scenario (window);

  if (shown == NULL || g_object_get_data (G_OBJECT (shown), FIRST_KEY) != NULL)
    return;
  g_object_set_data_full (G_OBJECT (shown), FIRST_KEY,
                          tow_problem_copy (tow_scenario_get_problem (shown)),
                          (GDestroyNotify) tow_problem_unref);
  g_signal_connect (shown, "notify::follows-clock", G_CALLBACK (on_clock_followed), NULL);
}

/* Empty, small, awkward or large; one in four has flights, tracks and burn. */
static void
write_scenario (guint32 seed)
{
  static const int sizes[][2] = { { 0, 1 }, { 12, 3 }, { 8, 3 }, { 400, 12 } };
  TowRecipe recipe = TOW_RECIPE_INIT;
  g_autoptr (TowProblem) problem = NULL;

  recipe.jobs = sizes[seed % 4][0];
  recipe.tankers = sizes[seed % 4][1];
  recipe.disruptions = 3;
  recipe.seed = seed;
  recipe.rules = TRUE;
  recipe.flights = seed % 8 == 1 || seed % 8 == 7;
  if (recipe.jobs == 0)
    problem = scenario_parse ("'tankers': [{'id': 'T1'}], 'jobs': []");
  else if (seed % 4 == 2)
    problem = scenario_make_awkward (seed, recipe.jobs, recipe.tankers, recipe.disruptions);
  else
    problem = tow_generate (&recipe);
  if (seed % 8 < 4)
    problem->origin = (TowOrigin){ TOW_ORIGIN_CLOCK, 6 * TOW_HOUR };
  g_assert_true (tow_file_save (problem, driver_path (), NULL));
}

static void
open_scenario (void)
{
  g_signal_connect (driver_window (), "notify::document", G_CALLBACK (on_document_changed), NULL);
  driver_open_path (driver_path ());
  WAIT_FOR (tow_window_get_scenario (driver_window ()) != NULL);
}

static void
close_dialogs (void)
{
  while (monkey_find_window () != NULL && monkey_find_window () != GTK_WINDOW (driver_window ()))
    {
      gtk_window_close (monkey_find_window ());
      input_pump (1);
    }
}

static void
reopen_if_closed (void)
{
  if (monkey_find_window () != NULL)
    return;
  /* A window that is never freed fails here. */
  WAIT_FOR (driver_window () == NULL);
  driver_new_window ();
  open_scenario ();
}

/* Whether the stack has code of this program between the complaint and the main loop, which is so
 * for every wrong call that Towline makes. The first frames are those of this check. */
static gboolean
comes_from_towline (void)
{
  void *frames[MOST_FRAMES];
  const int n = backtrace (frames, MOST_FRAMES);
  gboolean is_past_log = FALSE;
  Dl_info own, frame;

  dladdr (&first_seed, &own);
  for (int i = 0; i < n && dladdr (frames[i], &frame) != 0; i++)
    {
      if (is_past_log && frame.dli_fbase == own.dli_fbase)
        return TRUE;
      if (g_str_has_prefix (frame.dli_sname ?: "", "g_main_context_"))
        return !is_past_log;
      is_past_log |= g_strcmp0 (frame.dli_sname, "g_logv") == 0;
    }
  return TRUE;
}

/* Under such input GTK calls some of its own functions wrongly, and goes on: where a tooltip falls
 * due in a popup that has just closed, for one. It also asks for the geometry of no monitor when a
 * popup's place is off all of them, whoever opens it; Towline itself never asks about monitors. */
static gboolean
is_fault (const char *domain, GLogLevelFlags level, const char *message, gpointer data)
{
  return comes_from_towline () && !g_str_has_prefix (message, "gdk_monitor_get_geometry:");
}

static gboolean
misuse_gtk (gpointer done)
{
  gdk_frame_clock_get_frame_time (NULL);
  *(gboolean *) done = TRUE;
  return G_SOURCE_REMOVE;
}

static gboolean
note_verdict (const char *domain, GLogLevelFlags level, const char *message, gpointer verdicts)
{
  g_string_append_c (verdicts, is_fault (domain, level, message, NULL) ? 'F' : '-');
  return FALSE;
}

/* The same critical twice: from this program, and from a callback that is GTK's own. */
static void
test_origin_of_criticals (void)
{
  g_autoptr (GString) verdicts = g_string_new (NULL);
  gboolean done = FALSE;

  g_test_log_set_fatal_handler (note_verdict, verdicts);
  g_idle_add (misuse_gtk, &done);
  g_idle_add (G_SOURCE_FUNC (gdk_frame_clock_get_frame_time), NULL);
  WAIT_FOR (done && verdicts->len == 2);
  g_assert_cmpstr (verdicts->str, ==, "F-");
}

static void
test_round (void)
{
  guint32 seed = (guint32) g_ascii_strtoull (strrchr (g_test_get_path (), '/') + 1, NULL, 10);
  g_autoptr (GRand) random = g_rand_new ();
  TowScenario *watched = NULL;
  const GtkWindow *top = NULL;

  g_printerr ("To replay: test-monkey --first %u --rounds 1 --actions %d --verbose\n", seed,
              n_actions);
  g_test_log_set_fatal_handler (is_fault, NULL);
  write_scenario (seed);
  open_scenario ();
  for (guint32 step = 0; step < (guint32) n_actions; step++)
    {
      watch (&watched, tow_window_get_scenario (driver_window ()));
      if (!gtk_window_is_active (monkey_find_window ()))
        input_focus (monkey_find_window ());
      reopen_if_closed ();
      /* Seeded anew, so that an action that finds nothing to do does not change those after it. */
      g_rand_set_seed_array (random, (guint32[]){ seed, step }, 2);
      monkey_act (random);
      reopen_if_closed ();
      if (monkey_find_window () != top && TOW_IS_WINDOW (monkey_find_window ()))
        {
          monkey_assert_answers ();
          reopen_if_closed ();
        }
      top = monkey_find_window ();
    }
  close_dialogs ();
  reopen_if_closed ();
  monkey_assert_answers ();
  close_dialogs ();
  reopen_if_closed ();
  watch (&watched, tow_window_get_scenario (driver_window ()));
  watch (&watched, NULL);
  gtk_window_destroy (GTK_WINDOW (driver_window ()));
}

int
main (int argc, char **argv)
{
  const GOptionEntry entries[] = {
    { "first", 0, 0, G_OPTION_ARG_INT, &first_seed, "The seed of the first round", "SEED" },
    { "rounds", 0, 0, G_OPTION_ARG_INT, &n_rounds, "How many rounds", "N" },
    { "actions", 0, 0, G_OPTION_ARG_INT, &n_actions, "The actions in each", "N" },
    { NULL },
  };
  g_autoptr (GOptionContext) options = g_option_context_new (NULL);

  g_option_context_add_main_entries (options, entries, NULL);
  g_option_context_set_ignore_unknown_options (options, TRUE);
  g_assert_true (g_option_context_parse (options, &argc, &argv, NULL));
  driver_init (&argc, &argv);
  /* The toolkit warns of its own bookkeeping under such input. */
  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL);
  g_log_set_fatal_mask (G_LOG_DOMAIN, G_LOG_LEVEL_WARNING);
  g_log_set_handler ("Gdk", G_LOG_LEVEL_CRITICAL | G_LOG_FLAG_FATAL, g_log_default_handler, NULL);
  g_log_set_handler ("Gtk", G_LOG_LEVEL_CRITICAL | G_LOG_FLAG_FATAL, g_log_default_handler, NULL);
  g_object_set (gtk_settings_get_default (), "gtk-print-backends", "file", NULL);
  g_test_add_func ("/monkey/origin-of-criticals", test_origin_of_criticals);
  for (int round = 0; round < n_rounds; round++)
    {
      g_autofree char *name = g_strdup_printf ("/monkey/%d", first_seed + round);

      driver_add (name, test_round);
    }
  return g_test_run ();
}
