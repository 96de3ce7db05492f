#include "chart/gantt/tow-drag.h"
#include "chart/picture.h"

/* About 7 pixels a minute. A needs 2.5 minutes of setup after N and before it. */
static Picture
make_picture (void)
{
  return picture_parse (
      "'now': 3.3, 'setups': {'default': 2.5}, 'tankers': [{'id': 'T1'}, {'id': 'T2', 'systems': "
      "['drogue']}],"
      "'jobs': [{'id': 'A', 'duration': 10, 'release': 11.2, 'due': 30, 'system': 'boom'},"
      "{'id': 'N', 'duration': 10, 'due': 500}, {'id': 'Z', 'duration': 10, 'due': 500}],"
      "'schedule': [{'job': 'A', 'tanker': 'T1', 'start': 20},"
      "{'job': 'N', 'tanker': 'T1', 'start': 60}, {'job': 'Z', 'tanker': 'T2', 'start': 110}]");
}

static const int held = 0;

static double
move_to (TowDrag *drag, const Picture *picture, double start, gboolean snap)
{
  tow_drag_move (drag, &picture->layout, 0, tow_time_from_minutes (start), snap);
  return tow_time_to_minutes (tow_drag_get_range (drag).from);
}

static void
test_snapping (void)
{
  g_auto (Picture) picture = make_picture ();
  g_autoptr (TowDrag) drag = tow_drag_new (picture.gantt, &held, 1);

  g_assert_cmpfloat (move_to (drag, &picture, 73.1, TRUE), ==, 72.5);
  g_assert_cmpfloat (move_to (drag, &picture, 46.9, TRUE), ==, 47.5);
  g_assert_cmpfloat (move_to (drag, &picture, 11.9, TRUE), ==, 11.2);
  g_assert_cmpfloat (move_to (drag, &picture, 4, TRUE), ==, 3.3);
  g_assert_cmpfloat (move_to (drag, &picture, 35.4, TRUE), ==, 35);
  g_assert_cmpfloat (move_to (drag, &picture, 73.2, FALSE), ==, 73.2);

  /* Back at its own place, a drop changes nothing. */
  g_assert_cmpfloat (move_to (drag, &picture, 20.8, TRUE), ==, 20);
  g_assert_null (tow_drag_dup_problem (drag));
}

static void
test_steps (void)
{
  g_auto (Picture) picture = make_picture ();
  g_autoptr (TowDrag) drag = tow_drag_new (picture.gantt, &held, 1);

  move_to (drag, &picture, 13, TRUE);
  tow_drag_step (drag, &picture.layout, -1, FALSE);
  g_assert_cmpint (tow_drag_get_range (drag).from, ==, 12 * TOW_MINUTE);
  tow_drag_step (drag, &picture.layout, -1, FALSE);
  g_assert_cmpint (tow_drag_get_range (drag).from, ==, tow_time_from_minutes (11.2));

  /* A job cannot be made shorter than nothing. */
  for (int i = 0; i < 20; i++)
    tow_drag_step (drag, &picture.layout, -1, TRUE);
  g_assert_cmpint (tow_drag_get_range (drag).until, ==, 12 * TOW_MINUTE);
}

static void
test_outcome (void)
{
  g_auto (Picture) picture = make_picture ();
  g_autoptr (TowDrag) drag = tow_drag_new (picture.gantt, &held, 1);
  g_autoptr (TowProblem) dropped = NULL;
  g_autofree char *summary = NULL;
  g_autofree char *refusal = NULL;
  TowRect pushed =
      tow_gantt_bar_rect (&picture.layout, 0, (TowRange){ 72 * TOW_MINUTE, 76 * TOW_MINUTE });

  move_to (drag, &picture, 55, TRUE);
  summary = tow_drag_dup_summary (drag);
  g_assert_cmpstr (summary, ==, "T1, 55 to 65\nWeighted tardiness +35, jobs moved +2");
  dropped = tow_drag_dup_problem (drag);
  g_assert_cmpint (dropped->slots[1].start, ==, tow_time_from_minutes (67.5));
  picture_draw (&picture);
  tow_drag_draw (drag, &picture.layout, picture.canvas);
  g_assert_cmphex (picture_read (&picture, pushed.x, pushed.y + pushed.height / 2), ==,
                   picture.canvas->palette->fill[TOW_LOOK_MOVED]);

  tow_drag_step_row (drag, 1);
  tow_drag_step_row (drag, 1);
  refusal = tow_drag_dup_refusal (drag);
  g_assert_cmpint (tow_drag_get_row (drag), ==, 1);
  g_assert_nonnull (strstr (refusal, "T2"));
  g_assert_null (tow_drag_dup_problem (drag));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/drag/snapping", test_snapping);
  g_test_add_func ("/drag/steps", test_steps);
  g_test_add_func ("/drag/outcome", test_outcome);
  return g_test_run ();
}
