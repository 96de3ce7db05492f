/* Running the day in the real window: calls, the clock, and questions to the plan. */
#include "app/driver.h"
#include "app/scenario.h"
#include "model/commands/tow-commands.h"
#include "model/fields/tow-field.h"

#define QUEUE                                                                                      \
  "'tankers': [{'id': 'T'}, {'id': 'U'}], 'jobs': [{'id': 'A', 'duration': 10, 'due': 10},"        \
  "{'id': 'B', 'duration': 10, 'due': 10}], 'schedule': [{'job': 'A', 'tanker': 'T', 'start': 0}," \
  "{'job': 'B', 'tanker': 'T', 'start': 10}]"
#define LATER                                                                                      \
  "'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'release': 10, 'duration': 10, 'due': 99},"      \
  "{'id': 'B', 'release': 30, 'duration': 10, 'due': 99}], 'schedule': [{'job': 'A', 'tanker': "   \
  "'T', 'start': 10}, {'job': 'B', 'tanker': 'T', 'start': 60}]"

static TowScenario *
get_scenario (void)
{
  return tow_window_get_scenario (driver_window ());
}

static void
move_b (void)
{
  driver_open (QUEUE);
  driver_carry (driver_get ("chart"), "B", 1, 0);
  driver_do ("mouseup 1");
  driver_get_text ("B, now U at 0, was T at 10");
}

static void
test_tick_and_undo (void)
{
  move_b ();
  driver_do ("key ctrl+k space");
  WAIT_FOR (driver_find_text ("1 Call to Make") == NULL);
  driver_get_text ("2 Tankers to Call");
  driver_click_text ("Not Yet");
  driver_get_text ("1 Call to Make");
  driver_do ("key ctrl+k space space space");
  g_assert_null (driver_find_id (driver_window (), "calls_box"));
  driver_do ("key ctrl+z");
  driver_get_text ("B, now T at 10, was U at 0");
}

static void
test_double_click (void)
{
  move_b ();
  driver_point (driver_get ("tick"), 8, 8);
  driver_do ("click --repeat 2 --delay 40 1");
  WAIT_FOR (driver_find_text ("1 Call to Make") == NULL);
  driver_get_text ("2 Tankers to Call");
}

static void
test_unable (void)
{
  move_b ();
  driver_click_text ("Unable");
  driver_get ("best_page");
  g_assert_true (driver_problem ()->slots[1].pinned);
  g_assert_cmpint (driver_problem ()->slots[1].start, ==, 10 * TOW_MINUTE);
}

static void
test_unable_asks_which (void)
{
  driver_open (
      "'tankers': [{'id': 'T'}], 'jobs': [{'id': 'V/1', 'flight': 'V', 'duration': 10},"
      "{'id': 'V/2', 'flight': 'V', 'release': 50, 'duration': 10}], 'schedule': ["
      "{'job': 'V/1', 'tanker': 'T', 'start': 15}, {'job': 'V/2', 'tanker': 'T', "
      "'start': 65}], 'told': [{'job': 'V/1', 'tanker': 'T', 'start': 10, 'duration': 10, "
      "'due': 20}, {'job': 'V/2', 'tanker': 'T', 'start': 60, 'duration': 10, 'due': 70}]");
  driver_click_text ("Unable");
  driver_get_text ("Which Slot Can “V” Not Take?");
  driver_answer ("V/2");
  WAIT_FOR (driver_problem ()->slots[1].pinned);
  g_assert_cmpint (driver_problem ()->slots[1].start, ==, 60 * TOW_MINUTE);
  g_assert_false (driver_problem ()->slots[0].pinned);
}

/* It began half an hour ago. */
static void
open_live (const char *keys)
{
  g_autoptr (GDateTime) start =
      g_date_time_new_from_unix_utc (g_get_real_time () / G_TIME_SPAN_SECOND - (gint64) 30 * 60);
  g_autofree char *origin = g_date_time_format (start, "'origin': '%FT%RZ', 'zone': '+02:00', ");
  g_autofree char *all = g_strconcat (origin, keys, NULL);

  driver_open (all);
}

static void
test_follow (void)
{
  open_live (LATER);
  driver_click (driver_get ("now_button"));
  driver_get ("follow");
  driver_do ("key Tab space Tab space Escape");
  /* Past local midnight the time carries a day mark, as in 00:10L+1. */
  driver_get_text ("Live ??:??L*");
  g_assert_cmpint (driver_problem ()->now, >=, 30 * TOW_MINUTE);
  g_assert_false (tow_scenario_get_modified (get_scenario ()));
}

/* The day is too long to be shown whole, and begins hours after now. */
static void
test_chart_follows_news (void)
{
  const TowTime later = 12 * TOW_HOUR;

  gtk_window_set_default_size (GTK_WINDOW (driver_window ()), 1024, 600);
  WAIT_FOR (gtk_widget_get_width (GTK_WIDGET (driver_window ())) <= 1024);
  driver_open_path (g_test_get_filename (G_TEST_DIST, "cases", "unit-day", "plan.towline", NULL));
  WAIT_FOR (get_scenario () != NULL);
  driver_settle ();
  g_assert_cmpint (tow_gantt_view_get_layout (driver_get ("chart")).range.until, <, later);
  g_assert_true (tow_command_set_now (get_scenario (), later, NULL));
  driver_settle ();
  g_assert_cmpint (tow_gantt_view_get_layout (driver_get ("chart")).range.until, >, later);
}

/* B's call falls due at 20, which the clock has passed. */
static void
test_call_falls_due (void)
{
  open_live (LATER);

  g_autoptr (TowProblem) draft = tow_problem_copy (driver_problem ());
  draft->draft = TRUE;
  draft->settings.notice = 40 * TOW_MINUTE;
  tow_scenario_apply (get_scenario (), "Draft", draft);
  driver_click_text ("Publish");
  WAIT_FOR (driver_find_id (driver_window (), "draft_bar") == NULL);
  driver_carry (driver_get ("chart"), "B", 0, 65);
  driver_do ("mouseup 1");
  driver_get_text ("No Call Is Due");
  g_assert_null (driver_find_text ("due in 20 min"));
  driver_click_text ("Later: 1 crew and 1 tanker");
  driver_get_text ("due in 20 min");
  tow_scenario_follow_clock (get_scenario (), TRUE, NULL);
  driver_get_text ("2 calls are due");
  driver_get_text ("1 Call to Make");
}

static void
test_tick_spares_drag (void)
{
  open_live (LATER);
  driver_carry (driver_get ("chart"), "B", 0, 45);
  tow_scenario_follow_clock (get_scenario (), TRUE, NULL);
  WAIT_FOR (driver_problem ()->now > 0);
  driver_do ("mouseup 1");
  driver_assert_saved ("A:T@10 B:T@45");
}

static void
test_tick_spares_typing (void)
{
  open_live (LATER);
  driver_click_cell ("jobs", 1, TOW_JOB_FIELD_WEIGHT);
  driver_do ("type 4");
  tow_scenario_follow_clock (get_scenario (), TRUE, NULL);
  WAIT_FOR (driver_problem ()->now > 0);
  driver_do ("type '2\r'");
  g_assert_cmpfloat (driver_problem ()->jobs[1].weight, ==, 42);
}

static void
test_stale_accept (void)
{
  open_live (LATER ", 'disruptions': [{'at': 5, 'type': 'release', 'job': 'A', 'release': 15}]");
  driver_do ("key ctrl+r");
  driver_get_text ("*Call 1 crew*");

  const TowResult *shown = tow_gantt_view_get_result (driver_get ("chart"));
  tow_scenario_follow_clock (get_scenario (), TRUE, NULL);
  WAIT_FOR (driver_problem ()->now == 5 * TOW_MINUTE);
  g_assert_true (tow_gantt_view_get_result (driver_get ("chart")) == shown);

  driver_accept_best ();
  driver_get_text ("Not accepted*");
  g_assert_cmpuint (driver_problem ()->history->len, ==, 0);
  g_assert_cmpint (driver_problem ()->now, >=, 30 * TOW_MINUTE);
}

static void
test_report_start (void)
{
  driver_open (QUEUE);
  driver_do ("key Home");
  gtk_widget_activate_action (driver_get ("chart"), "plan.report-start", NULL);
  driver_wait_for_keyboard (TRUE);
  driver_do ("type '+4\r'");
  driver_wait_for_keyboard (FALSE);
  driver_click (driver_get ("best_page"));
  driver_get_text ("*Call 1 crew*");
  g_assert_cmpint (driver_problem ()->slots[0].start, ==, 4 * TOW_MINUTE);
}

static void
test_best_slots (void)
{
  driver_open (QUEUE);
  driver_do ("key Home Right s");
  driver_get_text ("Late by 10 min. It waits for A, which has T until 10.");
  driver_do ("key Escape");
  driver_assert_saved ("A:T@0 B:T@10");
  driver_do ("key s");
  driver_get_text ("U at 0  Just on time. Moves nobody else.*");
  driver_do ("key Return");
  driver_assert_saved ("A:T@0 B:U@0");
}

static void
test_layers (void)
{
  driver_open (QUEUE);
  for (int round = 0; round < 2; round++)
    {
      g_assert_null (driver_find_id (driver_window (), "demand"));
      gtk_widget_activate_action (driver_get ("chart"), "win.show-slack", NULL);
      gtk_widget_activate_action (driver_get ("chart"), "win.show-demand", NULL);
      driver_settle ();
      g_assert_true (g_str_has_suffix (gtk_widget_get_tooltip_text (driver_get ("demand")),
                                       "There are never more receivers than tankers."));
      gtk_widget_activate_action (driver_get ("chart"), "win.show-demand", NULL);
      driver_settle ();
    }
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  driver_add ("/running/tick-and-undo", test_tick_and_undo);
  driver_add ("/running/double-click", test_double_click);
  driver_add ("/running/unable", test_unable);
  driver_add ("/running/unable-asks-which", test_unable_asks_which);
  driver_add ("/running/call-falls-due", test_call_falls_due);
  driver_add ("/running/follow", test_follow);
  driver_add ("/running/tick-spares-drag", test_tick_spares_drag);
  driver_add ("/running/tick-spares-typing", test_tick_spares_typing);
  driver_add ("/running/stale-accept", test_stale_accept);
  driver_add ("/running/report-start", test_report_start);
  driver_add ("/running/best-slots", test_best_slots);
  driver_add ("/running/layers", test_layers);
  driver_add ("/running/chart-follows-news", test_chart_follows_news);
  return g_test_run ();
}
