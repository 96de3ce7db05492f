/* No work is lost: closing, broken files, other programs, and a crash. */
#include "app/driver.h"
#include "app/scenario.h"
#include "app/state/tow-recovery.h"
#include "app/state/tow-settings.h"
#include "app/tow-window-private.h"
#include "engine/study/tow-generate.h"
#include "formats/scenario/tow-file.h"
#include "model/fields/tow-field.h"
#include "support/scenarios.h"
#include <glib/gstdio.h>

#define CARRIED "S:T1@10 A:T2@40 B:T1@70 D:T2@90"
#define CARRY_A "key Right Right shift+Down Return"

static void
assert_on_disk (const char *schedule)
{
  g_autoptr (TowProblem) problem = scenario_load (driver_path ());
  g_autofree char *text = scenario_describe (problem);

  g_assert_cmpstr (text, ==, schedule);
}

static guint
count_drafts (void)
{
  g_autofree char *folder = g_build_filename (g_get_user_state_dir (), "towline", "drafts", NULL);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name;
  guint count = 0;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    count += g_str_has_suffix (name, ".towline");
  return count;
}

static void
test_close (void)
{
  driver_open (DESK);
  driver_do ("key ctrl+z");
  g_assert_cmpint (driver_problem ()->n_jobs, ==, 4);
  driver_do (CARRY_A " ctrl+w");
  driver_answer ("Cancel");
  driver_wait_for_keyboard (FALSE);
  assert_on_disk (DESK_AS_OPENED);

  driver_do ("key ctrl+w");
  driver_answer ("Save");
  WAIT_FOR (driver_window () == NULL);
  assert_on_disk (CARRIED);
}

static void
test_discard (void)
{
  driver_open (DESK);
  driver_do (CARRY_A);
  WAIT_FOR (count_drafts () == 1);
  g_assert_null (tow_recovery_claim ());

  driver_do ("key ctrl+n");
  driver_answer ("Discard");
  WAIT_FOR (driver_problem ()->n_jobs == 0);
  g_assert_cmpuint (count_drafts (), ==, 0);
  assert_on_disk (DESK_AS_OPENED);
}

static void
test_close_and_discard (void)
{
  driver_open (DESK);
  driver_do (CARRY_A " ctrl+w");
  driver_answer ("Discard");
  WAIT_FOR (driver_window () == NULL);
  assert_on_disk (DESK_AS_OPENED);
}

/* Each toast takes the place of one that is still appearing. */
static void
test_quick_toasts (void)
{
  driver_open (DESK);
  driver_do ("key Right Right");
  driver_do ("key --delay 120 b b b b b b");
  driver_get_text ("This job already has its best slot");
  driver_do ("key Delete");
  driver_click_text ("Undo");
  g_assert_cmpint (driver_problem ()->n_jobs, ==, 4);
}

static void
test_refused_cell (void)
{
  driver_open (DESK);
  driver_do (CARRY_A);
  driver_click_cell ("jobs", 2, TOW_JOB_FIELD_DURATION);
  driver_do ("type 15x");
  driver_click_text ("Tankers");
  driver_do ("key ctrl+s ctrl+w");
  driver_get_text ("First correct the value*");
  g_assert_null (driver_find_text ("Save Changes?"));
  assert_on_disk (DESK_AS_OPENED);
  driver_do ("key End BackSpace");
  driver_assert_saved (CARRIED);
  g_assert_cmpint (driver_problem ()->jobs[2].duration, ==, 15 * TOW_MINUTE);
}

static void
test_default_setup (void)
{
  g_autoptr (TowProblem) saved = NULL;

  driver_open (DESK);
  driver_click_text ("Setups");
  driver_click (driver_get ("default_setup"));
  driver_do ("key ctrl+a 3");
  saved = driver_save ();
  g_assert_cmpint (saved->default_setup, ==, 3 * TOW_MINUTE);

  driver_do ("key ctrl+a x ctrl+w");
  driver_get_text ("First correct the value*");
  driver_do ("key Escape ctrl+a 4 ctrl+w");
  driver_answer ("Save");
  WAIT_FOR (driver_window () == NULL);
  tow_problem_unref (saved);
  saved = scenario_load (driver_path ());
  g_assert_cmpint (saved->default_setup, ==, 4 * TOW_MINUTE);
}

static void
open_large (gboolean planned)
{
  TowRecipe recipe = TOW_RECIPE_INIT;
  g_autoptr (TowProblem) problem = NULL;
  g_autoptr (TowProblem) unplanned = NULL;

  recipe.jobs = 1000;
  recipe.tankers = 8;
  problem = tow_generate (&recipe);
  unplanned = scenario_dup_unplanned (problem);
  g_assert_true (tow_file_save (planned ? problem : unplanned, driver_path (), NULL));
  driver_open_path (driver_path ());
  driver_get ("chart");
}

/* By action and not by pointer, so that the work cannot be over first. */
static void
test_cancel_planning (void)
{
  g_autoptr (TowWork) work = NULL;

  open_large (FALSE);
  gtk_widget_activate_action (GTK_WIDGET (driver_window ()), "win.optimize", NULL);
  work = g_object_ref (driver_window ()->planning);
  tow_work_cancel (work);
  WAIT_FOR (!tow_work_is_running (work));
  g_assert_false (tow_problem_has_schedule (driver_problem ()));
}

static void
test_close_while_exporting (void)
{
  g_autofree char *path = g_strconcat (driver_path (), ".csv", NULL);
  TowExportRequest *job = g_new (TowExportRequest, 1);

  open_large (TRUE);
  *job =
      (TowExportRequest){ TOW_FORMAT_CSV, .path = g_strdup (path), .results = g_ptr_array_new () };
  g_ptr_array_add (job->results, (gpointer) tow_window_get_shown (driver_window ()).standing);
  tow_window_export (driver_window (), job);
  gtk_window_close (GTK_WINDOW (driver_window ()));
  g_assert_nonnull (driver_window ());
  WAIT_FOR (driver_window () == NULL);
  g_assert_no_errno (g_unlink (path));
}

static void
test_not_local (void)
{
  g_autoptr (GFile) file = g_file_new_for_uri ("resource:///org/towline/Towline/style.css");

  tow_window_open_file (driver_window (), file);
  driver_get_text ("*“resource:///org/towline/Towline/style.css”*");
  driver_answer ("Close");
}

static void
test_broken_file (void)
{
  driver_open (DESK);
  driver_do (CARRY_A);
  g_assert_true (g_file_set_contents (driver_path (),
                                      "{\"format\": \"towline\", \"version\": 1, \"tankers\": "
                                      "[{\"id\": 1}], \"jobs\": [{\"id\": 1, \"duration\": -5}]}",
                                      -1, NULL));
  driver_open_path (driver_path ());
  driver_get_text ("*jobs[0].duration*");
  driver_answer ("Close");
  g_assert_cmpint (driver_problem ()->slots[1].tanker, ==, 1);
}

static void
test_changed_outside (void)
{
  driver_open (DESK);
  driver_write (DESK_UNSERVED);
  driver_do (CARRY_A " ctrl+s");
  driver_get_text ("File Has Changed");
  driver_answer ("Cancel");
  driver_wait_for_keyboard (FALSE);
  assert_on_disk (DESK_AS_OPENED " U:-");

  driver_do ("key ctrl+s");
  driver_answer ("Overwrite");
  WAIT_FOR (!tow_scenario_get_modified (tow_window_get_scenario (driver_window ())));
  assert_on_disk (CARRIED);
}

static void
test_failed_save (void)
{
  g_autofree char *folder = g_build_filename (g_get_user_state_dir (), "gone", NULL);
  g_autofree char *path = g_build_filename (folder, "day.towline", NULL);

  driver_write (DESK);
  g_assert_no_errno (g_mkdir (folder, 0700));
  g_assert_no_errno (g_rename (driver_path (), path));
  driver_open_path (path);
  driver_get ("chart");
  g_assert_no_errno (g_unlink (path));
  g_assert_no_errno (g_rmdir (folder));

  driver_do (CARRY_A " ctrl+w");
  driver_answer ("Save");
  driver_get_text ("Could Not Save the File");
  driver_answer ("Close");
  driver_wait_for_keyboard (FALSE);
  g_assert_true (tow_scenario_get_modified (tow_window_get_scenario (driver_window ())));
}

static void
test_open (void)
{
  driver_write (DESK);
  driver_do ("key ctrl+o");
  driver_choose_path (driver_path ());
  WAIT_FOR (tow_window_get_scenario (driver_window ()) != NULL);
  driver_wait_for_keyboard (FALSE);
  driver_assert_saved (DESK_AS_OPENED);
}

static void
test_recent (void)
{
  g_autoptr (GFile) file = g_file_new_for_path (driver_path ());

  driver_write (DESK);
  tow_settings_note_recent (file, TRUE);
  driver_click_text ("day.towline");
  WAIT_FOR (tow_window_get_scenario (driver_window ()) != NULL);
  driver_assert_saved (DESK_AS_OPENED);
}

static void
test_drop (void)
{
  GtkWidget *window = GTK_WIDGET (driver_window ());
  GtkWidget *files = gtk_window_new ();
  GtkWidget *icon = gtk_label_new ("a file");
  GtkDragSource *source = gtk_drag_source_new ();
  g_autofree char *uri = g_filename_to_uri (driver_path (), NULL, NULL);
  g_autofree char *list = g_strconcat (uri, "\r\n", NULL);
  g_autoptr (GBytes) bytes = g_bytes_new (list, strlen (list));
  g_autoptr (GdkContentProvider) content =
      gdk_content_provider_new_for_bytes ("text/uri-list", bytes);

  driver_write (DESK);
  gtk_drag_source_set_content (source, content);
  gtk_widget_add_controller (icon, GTK_EVENT_CONTROLLER (source));
  gtk_window_set_child (GTK_WINDOW (files), icon);
  gtk_window_present (GTK_WINDOW (files));
  driver_wait_for_keyboard (TRUE);

  driver_point (icon, 0, gtk_widget_get_height (icon) / 2.0);
  driver_do ("mousedown 1");
  for (int step = 0; gtk_drag_source_get_drag (source) == NULL; step++)
    {
      g_assert_cmpint (step, <, 100);
      driver_point (icon, gtk_widget_get_width (icon) / 2.0 + step % 2,
                    gtk_widget_get_height (icon) / 2.0);
    }
  for (int step = 0;
       gdk_drag_get_selected_action (gtk_drag_source_get_drag (source)) != GDK_ACTION_COPY; step++)
    {
      g_assert_cmpint (step, <, 100);
      driver_point (window, 0.85 * gtk_widget_get_width (window) + step,
                    0.85 * gtk_widget_get_height (window));
    }
  driver_do ("mouseup 1");
  WAIT_FOR (tow_window_get_scenario (driver_window ()) != NULL
            && gtk_drag_source_get_drag (source) == NULL);
  g_assert_cmpint (driver_problem ()->n_jobs, ==, 4);
  gtk_window_destroy (GTK_WINDOW (files));
}

/* Starts the real program on the file, has it carry a job, and kills it once it has a draft. */
static void
crash (void)
{
  g_autoptr (GSubprocess) program = NULL;

  driver_write ("'name': 'Crashing', " DESK);
  program =
      g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, g_getenv ("TOWLINE"), driver_path (), NULL);
  g_assert_nonnull (program);
  driver_activate ("^Crashing$");
  driver_do (CARRY_A);
  WAIT_FOR (count_drafts () == 1);
  g_subprocess_force_exit (program);
  g_assert_true (g_subprocess_wait (program, NULL, NULL));
  assert_on_disk (DESK_AS_OPENED);
}

static void
test_recovery (void)
{
  crash ();
  tow_window_offer_recovery (driver_window ());
  driver_get_text ("*“Crashing”*");
  driver_answer ("Later");
  driver_wait_for_keyboard (FALSE);

  tow_window_offer_recovery (driver_window ());
  driver_answer ("Recover");
  driver_wait_for_keyboard (FALSE);
  WAIT_FOR (tow_window_get_scenario (driver_window ()) != NULL);
  g_assert_true (tow_scenario_get_modified (tow_window_get_scenario (driver_window ())));
  driver_assert_saved (CARRIED);
  g_assert_cmpuint (count_drafts (), ==, 0);
}

/* In a process of its own, since it changes the environment. */
static void
test_old_flatpak (void)
{
  g_autofree char *kept = g_path_get_dirname (g_get_user_data_dir ());
  g_autofree char *folder = g_strconcat (kept, "/.local/state/towline/drafts/", NULL);

  if (!g_test_subprocess ())
    {
      g_test_trap_subprocess (NULL, 0, G_TEST_SUBPROCESS_DEFAULT);
      g_test_trap_assert_passed ();
      return;
    }
  g_setenv ("FLATPAK_ID", "org.towline.Towline", TRUE);
  g_unsetenv ("XDG_STATE_HOME");

  TowRecovery *draft = tow_recovery_new ("Day", NULL, NULL, NULL);
  g_assert_true (g_str_has_prefix (draft->file, folder));
  tow_recovery_discard (draft);
}

/* After a logout, the portal no longer knows a file that was double-clicked. */
static void
test_expired_path (void)
{
  g_autoptr (GFile) gone = g_file_new_for_path ("/run/flatpak/doc/00000000/gone.towline");
  g_autoptr (GFile) other = g_file_new_for_path ("/unmounted/other.towline");
  TowRecovery *draft = tow_recovery_new ("Gone", gone, "1 1", NULL);

  tow_settings_note_recent (gone, TRUE);
  tow_settings_note_recent (other, TRUE);
  driver_get_text ("other.towline");
  g_assert_null (driver_find_text ("gone.towline"));

  driver_write (DESK);
  g_assert_cmpint (g_rename (driver_path (), draft->file), ==, 0);
  tow_recovery_release (draft);
  tow_window_offer_recovery (driver_window ());
  driver_answer ("Recover");
  WAIT_FOR (tow_window_get_scenario (driver_window ()) != NULL);
  driver_wait_for_keyboard (FALSE);
  driver_do ("key ctrl+s");
  driver_choose_path (driver_path ());
  WAIT_FOR (g_file_test (driver_path (), G_FILE_TEST_EXISTS) && count_drafts () == 0);
}

/* The program offers the draft by itself when it starts again. */
static void
test_recovery_at_start (void)
{
  g_autoptr (GSubprocess) program = NULL;

  crash ();
  program = g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, g_getenv ("TOWLINE"), NULL);
  driver_activate ("^Recover Unsaved");
  driver_do ("key Return");
  driver_activate ("Crashing");
  driver_do ("key ctrl+s ctrl+q");
  WAIT_FOR (g_subprocess_get_identifier (program) == NULL);
  g_assert_true (g_subprocess_wait_check (program, NULL, NULL));
  assert_on_disk (CARRIED);
  g_assert_cmpuint (count_drafts (), ==, 0);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  driver_add ("/safety/close", test_close);
  driver_add ("/safety/discard", test_discard);
  driver_add ("/safety/close-and-discard", test_close_and_discard);
  driver_add ("/safety/quick-toasts", test_quick_toasts);
  driver_add ("/safety/refused-cell", test_refused_cell);
  driver_add ("/safety/default-setup", test_default_setup);
  driver_add ("/safety/cancel-planning", test_cancel_planning);
  driver_add ("/safety/close-while-exporting", test_close_while_exporting);
  driver_add ("/safety/not-local", test_not_local);
  driver_add ("/safety/broken-file", test_broken_file);
  driver_add ("/safety/changed-outside", test_changed_outside);
  driver_add ("/safety/failed-save", test_failed_save);
  driver_add ("/safety/open", test_open);
  driver_add ("/safety/recent", test_recent);
  driver_add ("/safety/drop", test_drop);
  driver_add ("/safety/recovery", test_recovery);
  g_test_add_func ("/safety/old-flatpak", test_old_flatpak);
  driver_add ("/safety/expired-path", test_expired_path);
  driver_add ("/safety/recovery-at-start", test_recovery_at_start);
  return g_test_run ();
}
