/* The chart under a real pointer and keyboard. */
#include "app/driver.h"
#include "app/scenario.h"
#include "support/scenarios.h"

static TowGanttView *
open_desk (void)
{
  driver_open (DESK);
  return driver_get ("chart");
}

static void
assert_no_step (void)
{
  g_assert_null (scenario_get_undo_label (tow_window_get_scenario (driver_window ())));
  driver_assert_saved (DESK_AS_OPENED);
}

static void
assert_one_step (const char *schedule)
{
  driver_assert_saved (schedule);
  driver_do ("key ctrl+z");
  assert_no_step ();
  driver_do ("key ctrl+shift+z");
  driver_assert_saved (schedule);
}

static void
test_drag (void)
{
  driver_carry (open_desk (), "A", 0, 52);
  driver_do ("mouseup 1");
  assert_one_step ("S:T1@10 A:T1@52 B:T1@70 D:T2@90");
}

static void
test_drag_to_tanker_and_pin (void)
{
  g_autoptr (TowProblem) saved = NULL;

  driver_carry (open_desk (), "A", 1, 50);
  driver_do ("mouseup 1");
  driver_click_text ("Pin");
  saved = driver_save ();
  g_assert_true (saved->slots[1].pinned);
  driver_do ("key ctrl+z");
  assert_one_step ("S:T1@10 A:T2@50 B:T1@70 D:T2@90");
}

static void
on_painted (gboolean *painted)
{
  *painted = TRUE;
}

/* As on a busy machine: after a layout, the button comes up just as the next frame begins. */
static void
release_unseen (GtkWidget *widget)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (widget);
  gboolean painted = FALSE;

  g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (on_painted), &painted);
  gtk_widget_queue_resize (widget);
  WAIT_FOR (painted);
  g_signal_handlers_disconnect_by_data (clock, &painted);
  g_assert_true (g_spawn_command_line_sync ("xdotool mouseup 1", NULL, NULL, NULL, NULL));
  g_signal_emit_by_name (clock, "flush-events");
  g_signal_emit_by_name (clock, "resume-events");
  driver_settle ();
}

static void
test_release_between_frames (void)
{
  GtkWidget *undo;

  driver_carry (open_desk (), "A", 0, 52);
  undo = driver_get ("undo");
  release_unseen (undo);
  driver_assert_saved ("S:T1@10 A:T1@52 B:T1@70 D:T2@90");

  driver_point (undo, 5, 5);
  driver_do ("mousedown 1");
  release_unseen (undo);
  assert_no_step ();
}

static void
test_drag_pushes (void)
{
  driver_carry (open_desk (), "A", 0, 65);
  driver_do ("mouseup 1");
  assert_one_step ("S:T1@10 A:T1@65 B:T1@75 D:T2@90");
}

static void
test_snap_and_alt (void)
{
  TowGanttView *chart = open_desk ();

  driver_carry (chart, "A", 0, 28.1);
  driver_do ("mouseup 1");
  driver_assert_saved ("S:T1@10 A:T1@27.5 B:T1@70 D:T2@90");

  driver_carry (chart, "A", 0, 50);
  driver_do ("keydown alt");
  driver_point_at (chart, 0, 5 + 59.4);
  driver_do ("mouseup 1 keyup alt");
  g_assert_cmpfloat_with_epsilon (tow_time_to_minutes (driver_problem ()->slots[1].start), 59.4,
                                  0.35);
}

static void
test_refused (void)
{
  TowGanttView *chart = open_desk ();

  driver_carry (chart, "D", 0, 90);
  driver_do ("mouseup 1");
  driver_get_text ("D needs *");
  driver_carry (chart, "B", 1, 23);
  driver_do ("mouseup 1");
  driver_get_text ("B * ready*");
  driver_carry (chart, "S", 1, 50);
  driver_do ("mouseup 1");
  driver_get_text ("S * started*");
  assert_no_step ();
}

static void
test_escape_and_click (void)
{
  TowGanttView *chart = open_desk ();

  driver_carry (chart, "A", 1, 50);
  driver_do ("key Escape");
  driver_point_at (chart, 1, 60);
  driver_do ("mouseup 1");

  driver_point_at_job (chart, "B", 0.5);
  driver_do ("keydown alt mousedown 1 mousemove_relative 5 2 mouseup 1 keyup alt");
  assert_no_step ();
}

static void
test_resize (void)
{
  TowGanttView *chart = open_desk ();
  g_autoptr (TowProblem) saved = NULL;

  driver_point_at_job (chart, "A", 1);
  driver_do ("mousedown 1");
  driver_point_at (chart, 0, 74.8);
  driver_do ("mouseup 1");
  saved = driver_save ();
  g_assert_cmpint (saved->jobs[1].duration, ==, 35 * TOW_MINUTE);
  assert_one_step ("S:T1@10 A:T1@40 B:T1@75 D:T2@90");
}

static void
test_unserved (void)
{
  driver_open (DESK_UNSERVED);
  driver_get_text ("* has no slot.");
  driver_carry (driver_get ("chart"), "U", 1, 45);
  driver_do ("mouseup 1");
  driver_assert_saved (DESK_AS_OPENED " U:T2@45");
  g_assert_null (driver_find_id (NULL, "banner"));
}

static void
test_several (void)
{
  TowGanttView *chart = open_desk ();
  g_autoptr (GArray) rows = NULL;

  driver_point_at (chart, 0, 33);
  driver_do ("mousedown 1");
  driver_point_at (chart, 0, 75);
  driver_do ("mouseup 1");
  driver_carry (chart, "A", 1, 35);
  driver_do ("mouseup 1");
  assert_one_step ("S:T1@10 A:T2@35 B:T2@65 D:T2@90");

  driver_point_at_job (chart, "D", 0.5);
  driver_do ("keydown ctrl click 1 keyup ctrl");
  rows = tow_table_dup_selected (driver_get ("jobs"));
  g_assert_cmpuint (rows->len, ==, 3);
  driver_do ("key Delete");
  driver_assert_saved ("S:T1@10");
}

static void
test_now (void)
{
  TowGanttView *chart = open_desk ();
  g_autoptr (TowProblem) saved = NULL;

  driver_point_at (chart, 1, 20);
  driver_do ("mousedown 1");
  driver_point_at (chart, 1, 45);
  driver_do ("mouseup 1");
  saved = driver_save ();
  g_assert_cmpint (saved->now, ==, 45 * TOW_MINUTE);

  driver_click (driver_get ("now_button"));
  driver_get ("now_entry");
  driver_do ("type '12\r'");
  g_assert_cmpint (driver_problem ()->now, ==, 12 * TOW_MINUTE);
}

static void
test_edge_scroll (void)
{
  TowGanttView *chart = open_desk ();
  TowGanttLayout layout = tow_gantt_view_get_layout (chart);

  driver_carry (chart, "A", 0, 90);
  driver_point (chart, layout.bounds.width, layout.plot.y + layout.row_height / 2);
  WAIT_FOR (tow_gantt_view_get_layout (chart).range.until > layout.range.until + 20 * TOW_MINUTE);
  driver_do ("mouseup 1");
  g_assert_cmpint (driver_problem ()->slots[1].start, >, layout.range.until);
}

static void
test_zoom (void)
{
  TowGanttView *chart = open_desk ();
  TowGanttLayout before = tow_gantt_view_get_layout (chart);
  TowGanttLayout after;

  driver_point_at (chart, 1, 60);
  driver_do ("keydown ctrl click --repeat 4 4 keyup ctrl");
  after = tow_gantt_view_get_layout (chart);
  g_assert_cmpint (after.range.until - after.range.from, <,
                   (before.range.until - before.range.from) / 1.5);
  g_assert_cmpfloat_with_epsilon (tow_gantt_time_to_x (&after, 60 * TOW_MINUTE),
                                  tow_gantt_time_to_x (&before, 60 * TOW_MINUTE), 2);

  driver_do ("key ctrl+f");
  driver_do ("type d");
  WAIT_FOR (tow_gantt_view_get_layout (chart).range.until >= 110 * TOW_MINUTE);
  driver_do ("key ctrl+0");
  g_assert_cmpint (tow_gantt_view_get_layout (chart).range.from, ==, before.range.from);
}

static void
test_keyboard (void)
{
  g_autoptr (TowProblem) saved = NULL;

  open_desk ();
  driver_do ("key Right Right shift+Right Escape");
  assert_no_step ();
  driver_do ("key shift+Down Right Right Return");
  assert_one_step ("S:T1@10 A:T2@42 B:T1@70 D:T2@90");
  driver_do ("key ctrl+shift+Left Return p");
  saved = driver_save ();
  g_assert_cmpint (saved->jobs[1].duration, ==, 9 * TOW_MINUTE);
  g_assert_true (saved->slots[1].pinned);
}

static void
test_best_slot (void)
{
  TowGanttView *chart = open_desk ();

  driver_carry (chart, "A", 0, 90);
  driver_do ("mouseup 1");
  driver_point_at_job (chart, "A", 0.5);
  driver_do ("click 3");
  driver_click_text ("Move to Best Slot");
  WAIT_FOR (driver_problem ()->slots[1].start < 50 * TOW_MINUTE);
  driver_assert_saved ("S:T1@10 A:T1@27.5 B:T1@70 D:T2@90");
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  driver_add ("/chart/drag", test_drag);
  driver_add ("/chart/drag-to-tanker-and-pin", test_drag_to_tanker_and_pin);
  driver_add ("/chart/release-between-frames", test_release_between_frames);
  driver_add ("/chart/drag-pushes", test_drag_pushes);
  driver_add ("/chart/snap-and-alt", test_snap_and_alt);
  driver_add ("/chart/refused", test_refused);
  driver_add ("/chart/escape-and-click", test_escape_and_click);
  driver_add ("/chart/resize", test_resize);
  driver_add ("/chart/unserved", test_unserved);
  driver_add ("/chart/several", test_several);
  driver_add ("/chart/now", test_now);
  driver_add ("/chart/edge-scroll", test_edge_scroll);
  driver_add ("/chart/zoom", test_zoom);
  driver_add ("/chart/keyboard", test_keyboard);
  driver_add ("/chart/best-slot", test_best_slot);
  return g_test_run ();
}
