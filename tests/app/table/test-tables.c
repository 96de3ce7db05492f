/* The tables and forms under a real pointer and keyboard. */
#include "app/driver.h"
#include "app/scenario.h"
#include "model/fields/tow-field.h"
#include "support/programs.h"

static const char *
get_cell (const char *table, int row, int column)
{
  return gtk_inscription_get_text (GTK_INSCRIPTION (driver_find_cell (table, row, column)));
}

static void
assert_saved_job (TowTime duration, double weight)
{
  g_autoptr (TowProblem) saved = driver_save ();

  g_assert_cmpint (saved->jobs[1].duration, ==, duration * TOW_MINUTE);
  g_assert_cmpfloat (saved->jobs[1].weight, ==, weight);
}

static void
test_edit (void)
{
  driver_open (DESK);
  driver_click_cell ("jobs", 1, TOW_JOB_FIELD_DURATION);
  driver_do ("type '12\t7\r'");
  assert_saved_job (12, 7);
  driver_do ("key ctrl+z");
  assert_saved_job (12, 1);
  driver_do ("key ctrl+z");
  assert_saved_job (10, 1);
  g_assert_cmpstr (get_cell ("jobs", 1, TOW_JOB_FIELD_DURATION), ==, "10");
  driver_do ("key ctrl+y ctrl+y");
  assert_saved_job (12, 7);

  /* Escape drops the text; saving and clicking elsewhere keep it. */
  driver_do ("key Up 3 Escape Left 9");
  assert_saved_job (9, 7);
  driver_do ("key 8");
  driver_point_at (driver_get ("chart"), 1, 50);
  driver_do ("click 1");
  g_assert_cmpint (driver_problem ()->jobs[1].duration, ==, 8 * TOW_MINUTE);
}

static void
test_bad_value (void)
{
  GtkWidget *focus;

  driver_open (DESK);
  driver_click_cell ("jobs", 1, TOW_JOB_FIELD_DURATION);
  driver_do ("type '15x\r'");
  driver_get_text ("*15x*");
  driver_click_cell ("jobs", 3, TOW_JOB_FIELD_START);
  focus = gtk_root_get_focus (GTK_ROOT (driver_window ()));
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (focus)), ==, "15x");
  g_assert_false (tow_scenario_get_modified (tow_window_get_scenario (driver_window ())));

  driver_do ("key End BackSpace Return");
  g_assert_null (driver_find_text ("*15x*"));
  assert_saved_job (15, 1);
}

static void
test_clock_times (void)
{
  driver_open ("'origin': '14:00', " DESK);
  driver_click_cell ("jobs", 1, TOW_JOB_FIELD_START);
  driver_do ("type '1435\r3:05 pm\r'");
  g_assert_cmpstr (get_cell ("jobs", 2, TOW_JOB_FIELD_START), ==, "15:05");
  driver_assert_saved ("S:T1@10 A:T1@35 B:T1@65 D:T2@90");
}

static void
test_sorted (void)
{
  driver_open (DESK);
  driver_click_text ("Ready");
  /* By ready time D is first, and S second. */
  driver_click_cell ("jobs", 3, TOW_JOB_FIELD_WEIGHT);
  driver_do ("type '4\r5\r'");
  g_assert_cmpfloat (driver_problem ()->jobs[3].weight, ==, 4);
  g_assert_cmpfloat (driver_problem ()->jobs[0].weight, ==, 5);
  driver_do ("key Delete");
  driver_assert_saved ("S:T1@10 B:T1@70 D:T2@90");
  driver_click_text ("Undo");
  driver_assert_saved (DESK_AS_OPENED);
}

static void
assert_order (const char *ids)
{
  double last = -1;

  for (const char *id = ids; *id != '\0'; id++)
    {
      GtkWidget *table = driver_get ("jobs");
      int job = tow_problem_find_job (driver_problem (), tow_name ((char[]){ *id, '\0' }));
      graphene_rect_t bounds;

      g_assert_true (gtk_widget_compute_bounds (driver_find_cell ("jobs", job, TOW_JOB_FIELD_ID),
                                                table, &bounds));
      g_assert_cmpfloat (bounds.origin.y, >, last);
      last = bounds.origin.y;
    }
}

static void
test_sorts_again (void)
{
  driver_open (DESK);
  driver_click_text ("Ready");
  assert_order ("DSAB");

  /* Tab stays with the job, and Enter goes to the one that was below it. */
  driver_click_cell ("jobs", 3, TOW_JOB_FIELD_RELEASE);
  driver_do ("type '+28\t21\r'");
  assert_order ("SADB");
  g_assert_cmpint (driver_problem ()->jobs[3].duration, ==, 21 * TOW_MINUTE);
  driver_click_cell ("jobs", 1, TOW_JOB_FIELD_RELEASE);
  driver_do ("type '35\r29\r'");
  assert_order ("SDBA");
  g_assert_cmpint (driver_problem ()->jobs[3].release, ==, 29 * TOW_MINUTE);

  driver_do ("key ctrl+z ctrl+z ctrl+z ctrl+z");
  assert_order ("DSAB");
}

static void
test_paste_column (void)
{
  driver_open (DESK);
  driver_click_text ("Ready");
  driver_click_cell ("jobs", 3, TOW_JOB_FIELD_WEIGHT);
  driver_paste ("Weight\r\n4\r\n5\r\n6\r\n");
  driver_get_text ("Pasted 3 values");
  g_assert_cmpstr (get_cell ("jobs", 3, TOW_JOB_FIELD_WEIGHT), ==, "4");
  g_assert_cmpstr (get_cell ("jobs", 1, TOW_JOB_FIELD_WEIGHT), ==, "6");
  driver_do ("key ctrl+z");
  g_assert_false (tow_scenario_get_modified (tow_window_get_scenario (driver_window ())));

  driver_paste ("4\nheavy\n");
  driver_get_text ("row 2: “heavy” is not a number");
  driver_answer ("Close");
  g_assert_false (tow_scenario_get_modified (tow_window_get_scenario (driver_window ())));
}

static void
test_paste_into_empty (void)
{
  driver_click_text ("New Scenario");
  gtk_widget_grab_focus (driver_get ("jobs"));
  driver_paste ("VIPER");
  WAIT_FOR (driver_problem ()->n_jobs == 1);
  g_assert_cmpstr (driver_problem ()->jobs[0].id, ==, "VIPER");
}

static void
test_keyboards (void)
{
  /* xdotool maps a key that the layout lacks only while it is down, which a busy window misses. */
  g_free (program_output ("setxkbmap", "us(intl)"));
  driver_open (DESK);
  driver_click_cell ("jobs", 1, TOW_JOB_FIELD_ID);
  driver_do ("key dead_acute e dead_grave a Return");
  g_free (program_output ("setxkbmap", "us"));
  g_assert_cmpstr (driver_problem ()->jobs[1].id, ==, "éà");

  driver_do ("key Caps_Lock ctrl+a Caps_Lock Delete");
  g_assert_cmpint (driver_problem ()->n_jobs, ==, 0);
  driver_do ("key ctrl+z F6 Escape Caps_Lock ctrl+a Caps_Lock Delete");
  g_assert_cmpint (driver_problem ()->n_jobs, ==, 0);
}

static void
test_menu (void)
{
  driver_open (DESK);
  driver_point (driver_find_cell ("jobs", 2, TOW_JOB_FIELD_DUE), 5, 5);
  driver_do ("click 3");
  driver_click_text ("Pin");
  WAIT_FOR (driver_problem ()->slots[2].pinned);
  WAIT_FOR (gtk_widget_has_focus (driver_get ("jobs")));
  driver_do ("key shift+F10");
  driver_click_text ("Unpin");
  WAIT_FOR (!driver_problem ()->slots[2].pinned);
}

static void
test_violation_and_repair (void)
{
  driver_open (DESK);
  driver_click_cell ("jobs", 1, TOW_JOB_FIELD_DURATION);
  driver_do ("type '35\r'");
  driver_assert_saved (DESK_AS_OPENED);
  driver_get_text ("The schedule breaks 1 rule.");
  driver_click_text ("Show");
  g_assert_cmpstr (get_cell ("problems", 0, 0), ==, "B");

  driver_click (driver_get ("repair"));
  WAIT_FOR (tow_window_get_shown (driver_window ()).sides[0] != NULL);
  driver_click (driver_get ("accept"));
  g_assert_cmpint (tow_result_count_errors (tow_window_get_shown (driver_window ()).standing), ==,
                   0);
  g_assert_null (driver_find_text ("Problems*"));
}

static void
test_tankers_and_setups (void)
{
  g_autoptr (TowProblem) saved = NULL;

  driver_open ("'tankers': [{'id': 'T1'}], 'jobs': [{'id': 'A', 'duration': 5, 'type': 'heavy'},"
               "{'id': 'B', 'duration': 5, 'type': 'light'}]");
  driver_click_text ("Tankers");
  driver_click (driver_get ("add"));
  driver_do ("type 'SHELL 2\tboom\t15\r'");
  driver_click_text ("Setups");
  driver_click_cell ("setups", 1, 1);
  driver_do ("type '4\r'");
  driver_click (driver_get ("default_setup"));
  driver_do ("key ctrl+a 2 Return");

  saved = driver_save ();
  g_assert_cmpstr (saved->tankers[1].id, ==, "SHELL 2");
  g_assert_cmpstr (saved->tankers[1].systems[0], ==, "boom");
  g_assert_cmpint (saved->tankers[1].from, ==, 15 * TOW_MINUTE);
  g_assert_cmpint (saved->default_setup, ==, 2 * TOW_MINUTE);
  g_assert_cmpuint (saved->setups->len, ==, 1);
  g_assert_cmpstr (g_array_index (saved->setups, TowSetup, 0).earlier, ==, "heavy");
  g_assert_cmpstr (g_array_index (saved->setups, TowSetup, 0).later, ==, "light");
}

static void
test_new_scenario (void)
{
  driver_click_text ("New Scenario");
  driver_click (driver_get ("add"));
  driver_do ("type 'VIPER <1>\t0700\t20\r'");
  driver_do ("key Insert");
  driver_do ("type 'HAWK & 2\r'");
  driver_click_text ("Plan Jobs");
  WAIT_FOR (tow_problem_has_schedule (driver_problem ()));
  g_assert_cmpint (driver_problem ()->settings.rule, ==, TOW_RULE_ATCR);
  g_assert_cmpstr (driver_problem ()->jobs[0].id, ==, "VIPER <1>");
  g_assert_cmpstr (get_cell ("jobs", 0, TOW_JOB_FIELD_RELEASE), ==, "07:00");
  g_assert_cmpint (tow_window_get_shown (driver_window ()).standing->measures.unserved, ==, 0);

  /* Names are text, also where the toolkit would read markup. */
  driver_do ("key ctrl+d");
  driver_wait_for_keyboard (TRUE);
  driver_click_text ("Add");
  driver_get_text ("*HAWK & 2*");
}

static void
test_settings (void)
{
  g_autoptr (TowProblem) saved = NULL;

  driver_open (DESK);
  driver_do ("key ctrl+comma");
  driver_wait_for_keyboard (TRUE);
  driver_do ("type 'Exercise\tnoon\r'");
  driver_get ("error");
  g_assert_true (gtk_widget_has_css_class (driver_get ("origin"), "error"));
  driver_do ("key ctrl+a");
  driver_do ("type '0600\t+02:00\tlb\t\t7.5'");
  adw_expander_row_set_expanded (driver_get ("advanced"), TRUE);
  driver_settle ();
  gtk_widget_grab_focus (driver_get ("lookahead"));
  driver_do ("key ctrl+a");
  driver_do ("type '3\t1.5\t5\r'");
  driver_wait_for_keyboard (FALSE);

  saved = driver_save ();
  g_assert_cmpstr (saved->name, ==, "Exercise");
  g_assert_cmpint (saved->origin.clock, ==, 6 * TOW_HOUR);
  g_assert_cmpstr (saved->zone, ==, "+02:00");
  g_assert_cmpstr (saved->settings.fuel_unit, ==, "lb");
  g_assert_cmpfloat (saved->settings.call_price, ==, 7.5);
  g_assert_cmpfloat (saved->settings.lookahead, ==, 3);
  g_assert_cmpfloat (saved->settings.tightness, ==, 1.5);
  g_assert_cmpint (saved->settings.release_tolerance, ==, 5 * TOW_MINUTE);
  g_assert_cmpstr (get_cell ("jobs", 1, TOW_JOB_FIELD_START), ==, "06:40Z");
}

static void
test_menu_in_selection (void)
{
  driver_open (DESK);
  driver_click_cell ("jobs", 1, TOW_JOB_FIELD_ID);
  driver_do ("key shift+Down shift+Down");
  driver_point (driver_find_cell ("jobs", 2, TOW_JOB_FIELD_ID), 4, 4);
  driver_do ("click 3 key Escape");
  gtk_widget_activate_action (driver_get ("jobs"), "plan.best-slot", NULL);
  g_assert_cmpint (driver_problem ()->slots[2].start, <, 70 * TOW_MINUTE);
  g_assert_cmpint (driver_problem ()->slots[3].start, ==, 90 * TOW_MINUTE);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  driver_add ("/tables/edit", test_edit);
  driver_add ("/tables/bad-value", test_bad_value);
  driver_add ("/tables/clock-times", test_clock_times);
  driver_add ("/tables/sorted", test_sorted);
  driver_add ("/tables/sorts-again", test_sorts_again);
  driver_add ("/tables/paste-column", test_paste_column);
  driver_add ("/tables/paste-into-empty", test_paste_into_empty);
  driver_add ("/tables/keyboards", test_keyboards);
  driver_add ("/tables/menu", test_menu);
  driver_add ("/tables/violation-and-repair", test_violation_and_repair);
  driver_add ("/tables/tankers-and-setups", test_tankers_and_setups);
  driver_add ("/tables/new-scenario", test_new_scenario);
  driver_add ("/tables/settings", test_settings);
  driver_add ("/tables/menu-in-selection", test_menu_in_selection);
  return g_test_run ();
}
