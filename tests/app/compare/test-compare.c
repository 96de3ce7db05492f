/* From a disruption to an accepted repair, under a real pointer. */
#include "app/driver.h"
#include "app/scenario.h"
#include "app/state/tow-settings.h"
#include "app/widgets/tow-style.h"
#include "formats/scenario/tow-file.h"
#include "model/text/tow-wording.h"
#include "support/scenarios.h"
#include "support/tradeoff.h"
#include <glib/gstdio.h>

#define PAPER_KEPT "1:M1@0 2:M3@0 3:M1@10 4:M2@10 5:M3@20 6:M1@30 7:M3@30 8:M2@40 9:M1@50 10:M1@60 "

static TowShown
wait_for_sides (void)
{
  WAIT_FOR (tow_window_get_shown (driver_window ()).sides[0] != NULL);
  driver_settle ();
  return tow_window_get_shown (driver_window ());
}

static void
compare_paper (void)
{
  driver_open (NULL);
  driver_click_text ("Compare Repairs");
  wait_for_sides ();
}

static void
accept_side (const char *side)
{
  driver_click (driver_find_id (driver_get (side), "accept"));
}

static const TowDisruption *
get_pending (guint index)
{
  g_assert_cmpuint (index, <, driver_problem ()->pending->len);
  return &g_array_index (driver_problem ()->pending, TowDisruption, index);
}

static void
test_example (void)
{
  g_autoptr (TowProblem) saved = NULL;
  g_autofree char *schedule = NULL;
  TowShown shown;

  driver_click_text ("The Paper’s Example");
  driver_click_text ("Compare Repairs");
  shown = wait_for_sides ();
  g_assert_cmpint (shown.sides[0]->measures.moved, ==, 2);
  g_assert_cmpint (shown.sides[1]->measures.moved, ==, 5);
  /* Partial repair beats Regenerate, but the recommended repair beats it in turn. */
  driver_get_text ("0 unserved · 0 late · 2 moved");
  g_assert_null (driver_find_text ("✓ Better"));
  g_assert_null (driver_find_id (NULL, "accept_advice"));
  accept_side ("left");

  driver_click_text ("Save");
  driver_choose_path (driver_path ());
  WAIT_FOR (!tow_scenario_get_modified (tow_window_get_scenario (driver_window ())));
  saved = scenario_load (driver_path ());
  schedule = scenario_describe (saved);
  g_assert_cmpstr (schedule, ==, PAPER_KEPT "11:M2@70 12:M1@80 13:M3@60");
  g_assert_cmpint (saved->now, ==, 35 * TOW_MINUTE);
  g_assert_cmpuint (saved->pending->len, ==, 0);
  g_assert_cmpuint (saved->history->len, ==, 1);
}

static void
test_undo_and_history (void)
{
  compare_paper ();
  accept_side ("left");
  driver_do ("key ctrl+z");
  driver_assert_saved (PAPER_KEPT "11:M3@60 12:M2@70");
  g_assert_cmpint (get_pending (0)->kind, ==, TOW_DISRUPTION_ARRIVAL);
  driver_do ("key ctrl+shift+z");
  driver_assert_saved (PAPER_KEPT "11:M2@70 12:M1@80 13:M3@60");

  driver_click_text ("35*Job 13 arrives");
  driver_wait_for_keyboard (TRUE);
  g_assert_cmpint (tow_gantt_view_get_result (driver_get ("before_chart"))->problem->n_jobs, ==,
                   12);
  g_assert_cmpfloat (
      tow_gantt_view_get_result (driver_get ("after_chart"))->measures.weighted_tardiness, ==, 25);
  driver_do ("key Escape");
  driver_wait_for_keyboard (FALSE);
}

static void
on_pasted (GObject *clipboard, GAsyncResult *result, gpointer text)
{
  *(char **) text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
}

static void
test_calls (void)
{
  g_autofree char *pasted = NULL;
  g_autofree char *calls = NULL;

  compare_paper ();
  driver_click (driver_find_id (driver_get ("details"), "left"));
  driver_click_text ("Copy as Text");
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (GTK_WIDGET (driver_window ())), NULL,
                                 on_pasted, &pasted);
  WAIT_FOR (g_atomic_pointer_get (&pasted) != NULL);
  accept_side ("left");
  calls = tow_word_calls (driver_problem (), 0);
  g_assert_cmpstr (pasted, ==, calls);

  driver_get_text ("3 Calls to Make");
  driver_carry (driver_get ("chart"), "10", 0, 90);
  driver_do ("mouseup 1");
  driver_get_text ("4 Calls to Make");
  driver_click (gtk_widget_get_last_child (driver_get ("calls_box")));
  g_assert_null (driver_find_text ("* Calls to Make"));
}

/* Clicks the point of the paper's example that moves one job. */
static void
click_point (void)
{
  const TowResult *point;
  double x, y;

  driver_get_text ("Proven best. Click*");

  const TowSurvey *survey = tow_window_get_shown (driver_window ()).survey;
  GtkWidget *chart = driver_get ("tradeoff");
  point = survey->front->pdata[1];
  tradeoff_locate (&(TowTradeoff){ survey->front, survey->methods }, tow_style_get_canvas (chart),
                   tow_style_get_bounds (chart), point, &x, &y);
  driver_point (chart, x, y);
  driver_do ("click 1");
  g_assert_true (wait_for_sides ().sides[1] == point);
}

static void
test_trade_off (void)
{
  compare_paper ();
  driver_click (driver_get ("best_page"));
  click_point ();
  driver_get_text ("≤ 1 Move*");

  /* The headline and Accept are those of what is drawn. */
  driver_get_text ("Job 13 gets M* is 5 min late.*");
  g_assert_null (driver_find_id (NULL, "accept"));
  driver_click (driver_get ("show_advice"));
  driver_get_text ("Job 13 gets M2 at 40. Nobody is late. Call 3 crews and 2 tankers.");
  driver_accept_best ();
  g_assert_cmpfloat (tow_window_get_shown (driver_window ()).standing->measures.weighted_tardiness,
                     ==, 0);
  driver_get_text ("3 Calls to Make");
}

static void
test_adjust (void)
{
  compare_paper ();
  driver_carry (driver_find_id (driver_get ("left"), "chart"), "12", 2, 80);
  driver_do ("mouseup 1");
  driver_get_text ("*Adjusted by hand");
  driver_do ("key ctrl+z");
  g_assert_null (driver_find_text ("*Adjusted by hand"));
  driver_do ("key ctrl+shift+z");
  g_assert_false (tow_scenario_get_modified (tow_window_get_scenario (driver_window ())));
  accept_side ("left");
  driver_assert_saved (PAPER_KEPT "11:M2@70 12:M3@80 13:M3@60");
}

static void
test_advice (void)
{
  compare_paper ();
  driver_click (driver_get ("best_page"));
  driver_get_text ("Job 13 gets M2 at 40. Nobody is late. Call 3 crews and 2 tankers.");
  gtk_widget_grab_focus (driver_get ("priority"));
  driver_do ("key Home");
  driver_get_text ("Job 13 gets M* is 25 min late. Call 1 crew and 1 tanker.");
  driver_do ("key End");
  driver_get_text ("Job 13 gets M2 at 40. Nobody is late. Call 3 crews and 2 tankers.");
  driver_accept_best ();
  driver_get_text ("3 Calls to Make");
  g_assert_cmpint (tow_window_get_shown (driver_window ()).standing->measures.late, ==, 0);
}

static void
test_adjustment_survives (void)
{
  compare_paper ();
  driver_click (driver_get ("best_page"));
  driver_get_text ("Job 13 gets M2 at 40. Nobody is late. Call 3 crews and 2 tankers.");

  TowGanttView *chart = driver_find_id (driver_get ("right"), "chart");
  const TowSlot last = tow_gantt_view_get_result (chart)->problem->slots[11];
  driver_carry (chart, "12", last.tanker, tow_time_to_minutes (last.start) + 5);
  driver_do ("mouseup 1");
  driver_click (driver_get ("pair_page"));
  g_assert_cmpstr (wait_for_sides ().sides[1]->method, ==, "regenerate");
  driver_click (driver_get ("best_page"));
  driver_get_text ("Recommended repair, with your changes by hand.");
  click_point ();
  driver_get_text ("Your changes by hand were replaced");
  driver_do ("key ctrl+z");
  driver_get_text ("*Adjusted by hand");

  driver_accept_best ();
  g_assert_cmpint (driver_problem ()->slots[11].start, ==, last.start + 5 * TOW_MINUTE);
  driver_do ("key ctrl+z alt+2");
  driver_get_text ("*Adjusted by hand");
}

static void
test_choice_is_remembered (void)
{
  compare_paper ();
  gtk_drop_down_set_selected (driver_find_id (driver_get ("right"), "method"), 2);
  accept_side ("left");
  driver_do ("key ctrl+z alt+2");
  g_assert_cmpstr (wait_for_sides ().sides[1]->method, ==, tow_method_get (2)->name);
  driver_accept_best ();
  driver_do ("key ctrl+z alt+2");
  g_assert_cmpstr (wait_for_sides ().sides[1]->method, ==, "recommend");

  g_autofree char *stored = g_settings_get_string (tow_settings_get (), "right-method");
  g_assert_cmpstr (stored, ==, tow_method_get (2)->name);
  g_settings_reset (tow_settings_get (), "right-method");
}

static void
test_find (void)
{
  compare_paper ();
  driver_do ("key ctrl+f 1 3");
  driver_get_text ("1 of 1");
  g_assert_nonnull (tow_window_get_shown (driver_window ()).sides[0]);

  g_autoptr (GArray) rows = tow_table_dup_selected (driver_get ("changes"));
  g_assert_cmpuint (rows->len, ==, 1);
  driver_do ("key Escape");
  g_assert_null (driver_find_id (NULL, "finder"));
}

static void
test_stops_at_the_news (void)
{
  driver_open (DESK ", 'disruptions': [{'at': 22, 'type': 'priority', 'job': 'A', 'weight': 3},"
                    "{'at': 25, 'type': 'priority', 'job': 'A', 'weight': 4},"
                    "{'at': 28, 'type': 'departure', 'job': 'B'}]");
  driver_click_text ("25*");
  driver_wait_for_keyboard (TRUE);
  driver_do ("type '6\r'");
  driver_wait_for_keyboard (FALSE);
  driver_get_text ("At 25: A changes priority (weight 6), after 1 earlier disruption");
  driver_accept_best ();
  g_assert_cmpint (driver_problem ()->now, ==, 25 * TOW_MINUTE);
  g_assert_cmpuint (driver_problem ()->pending->len, ==, 1);
}

static void
test_low_window (void)
{
  GtkWindow *window = GTK_WINDOW (driver_window ());

  gtk_window_set_default_size (window, 1024, 600);
  WAIT_FOR (gtk_widget_get_height (GTK_WIDGET (window)) <= 600);
  driver_click_text ("A Refuelling Day");
  driver_click_text ("Compare Next");
  g_assert_null (wait_for_sides ().sides[0]->method);
  driver_click (driver_get ("pair_page"));
  wait_for_sides ();
  driver_click (driver_find_id (driver_get ("details"), "right"));

  const TowGanttLayout layout = tow_gantt_view_get_layout (driver_get ("chart"));
  g_assert_cmpfloat (layout.plot.height / layout.row_height, >, 3.999);

  driver_click_cell ("changes", 2, 0);
  g_autoptr (GArray) rows = tow_table_dup_selected (driver_get ("changes"));
  g_assert_cmpint (g_array_index (rows, int, 0), ==, 2);
  g_assert_cmpint (gtk_widget_get_height (GTK_WIDGET (window)), <=, 600);
  g_settings_reset (tow_settings_get (), "window-width");
  g_settings_reset (tow_settings_get (), "window-height");
}

static gboolean
is_drawn (gpointer widget)
{
  g_autoptr (GdkPaintable) picture = gtk_widget_paintable_new (widget);
  GtkSnapshot *snapshot = gtk_snapshot_new ();

  gdk_paintable_snapshot (picture, snapshot, gtk_widget_get_width (widget),
                          gtk_widget_get_height (widget));

  g_autoptr (GskRenderNode) node = gtk_snapshot_free_to_node (snapshot);
  g_autoptr (GBytes) text = node != NULL ? gsk_render_node_serialize (node) : NULL;
  return text != NULL
         && g_strstr_len (g_bytes_get_data (text, NULL), (gssize) g_bytes_get_size (text),
                          "glyphs");
}

/* The list is empty for a moment, until the first answer comes. */
static void
test_changes_are_drawn (void)
{
  compare_paper ();
  driver_get_text ("Proven best. Click*");

  TowTable *changes = driver_get ("changes");
  for (int side = 0; side < TOW_N_SIDES; side++)
    {
      gtk_widget_set_visible (GTK_WIDGET (changes), FALSE);
      tow_table_show (changes, NULL, NULL);
      gtk_widget_set_visible (GTK_WIDGET (changes), TRUE);
      driver_settle ();
      tow_table_show (changes, NULL, wait_for_sides ().sides[side]);
      driver_settle ();
      g_assert_true (is_drawn (changes));
    }
}

static void
test_optimize (void)
{
  TowShown shown;

  driver_open (DESK_UNSERVED);
  driver_click_text ("Optimize");
  shown = wait_for_sides ();
  g_assert_null (shown.sides[0]->method);
  g_assert_cmpint (shown.sides[1]->measures.unserved, ==, 0);
  g_assert_null (driver_find_id (driver_get ("left"), "accept"));
  g_assert_false (tow_scenario_get_modified (tow_window_get_scenario (driver_window ())));
}

/* Three clicks: on the job, on the item, on Compare. */
static void
test_runs_late (void)
{
  g_autoptr (TowProblem) saved = NULL;

  driver_open (DESK);
  driver_point_at_job (driver_get ("chart"), "A", 0.5);
  driver_choose_from_menu ("Is Ready At…");
  driver_click_text ("Compare");
  driver_wait_for_keyboard (FALSE);
  g_assert_cmpint (wait_for_sides ().sides[0]->problem->slots[1].start, >=, 50 * TOW_MINUTE);

  saved = driver_save ();
  g_assert_cmpint (g_array_index (saved->pending, TowDisruption, 0).at, ==, 20 * TOW_MINUTE);
  g_assert_cmpint (g_array_index (saved->pending, TowDisruption, 0).job.release, ==,
                   50 * TOW_MINUTE);
  driver_do ("key ctrl+z");
  driver_get_text ("Nothing to Repair");
  driver_do ("key ctrl+shift+z");
  wait_for_sides ();
}

static void
add (const char *text)
{
  if (*text != '\0')
    driver_do ("type '%s'", text);
  driver_click_text ("Add");
  driver_wait_for_keyboard (FALSE);
}

static void
test_all_kinds (void)
{
  TowGanttView *chart;
  g_autoptr (TowProblem) saved = NULL;

  driver_open (DESK);
  chart = driver_get ("chart");
  driver_point_at (chart, 1, 55);
  driver_choose_from_menu ("A Receiver Will Be Ready Here…");
  add ("N\t\t8\t3");
  g_assert_cmpstr (get_pending (0)->job.id, ==, "N");
  g_assert_cmpint (get_pending (0)->job.release, ==, 55 * TOW_MINUTE);
  g_assert_cmpint (get_pending (0)->job.due, ==, 71 * TOW_MINUTE);

  driver_point_at_job (chart, "A", 0.5);
  driver_choose_from_menu ("Change Priority…");
  add ("9");
  driver_point_at_job (chart, "A", 0.5);
  driver_choose_from_menu ("Change Due Time…");
  add ("45");
  driver_point_at_job (chart, "D", 0.5);
  driver_choose_from_menu ("Takes Longer…");
  add ("");
  driver_point_at_job (chart, "B", 0.5);
  driver_choose_from_menu ("Is Cancelled…");
  add ("");
  driver_point (chart, tow_gantt_view_get_layout (chart).plot.x / 2,
                tow_gantt_view_get_layout (chart).plot.y
                    + 1.5 * tow_gantt_view_get_layout (chart).row_height);
  driver_choose_from_menu ("Goes Out of Service…");
  add ("35");

  saved = driver_save ();
  g_assert_cmpuint (saved->pending->len, ==, 6);
  g_assert_cmpfloat (get_pending (1)->job.weight, ==, 9);
  g_assert_cmpint (get_pending (2)->job.due, ==, 45 * TOW_MINUTE);
  g_assert_cmpint (get_pending (3)->job.duration, ==, 25 * TOW_MINUTE);
  g_assert_cmpint (get_pending (4)->kind, ==, TOW_DISRUPTION_DEPARTURE);
  g_assert_cmpstr (get_pending (5)->tanker.id, ==, "T2");
  g_assert_cmpint (get_pending (5)->outage.from, ==, 20 * TOW_MINUTE);
  g_assert_cmpint (get_pending (5)->outage.until, ==, 35 * TOW_MINUTE);
}

static void
test_late_news (void)
{
  driver_open (DESK);
  driver_point_at_job (driver_get ("chart"), "S", 0.3);
  driver_choose_from_menu ("Is Cancelled…");
  driver_do ("type '5\r'");
  driver_get ("error");

  driver_do ("key ctrl+a 2 0 Return");
  driver_get_text ("Change a Started Job?");
  g_assert_cmpuint (driver_problem ()->pending->len, ==, 0);
  driver_click_text ("Continue");
  driver_wait_for_keyboard (FALSE);
  g_assert_cmpstr (get_pending (0)->job.id, ==, "S");
  driver_get ("notes");
}

static void
test_pending (void)
{
  driver_open (DESK ", 'disruptions': [{'at': 22, 'type': 'priority', 'job': 'A', 'weight': 3},"
                    "{'at': 25, 'type': 'departure', 'job': 'B'}]");
  driver_click_text ("22*");
  driver_wait_for_keyboard (TRUE);
  driver_do ("type '6\r'");
  driver_wait_for_keyboard (FALSE);
  g_assert_cmpfloat (get_pending (0)->job.weight, ==, 6);
  g_assert_cmpuint (wait_for_sides ().sides[0]->applied->len, ==, 1);

  driver_do ("key alt+1");
  driver_click_text ("All");
  g_assert_cmpuint (wait_for_sides ().sides[0]->applied->len, ==, 2);
  g_assert_cmpint (wait_for_sides ().sides[1]->reschedulings, ==, 2);
  driver_click (driver_get ("advanced"));
  driver_click (driver_get ("periodic"));
  driver_do ("key Escape");
  g_assert_cmpint (wait_for_sides ().sides[1]->reschedulings, ==, 1);
  g_assert_cmpint (wait_for_sides ().sides[1]->problem->now, ==, 30 * TOW_MINUTE);

  driver_do ("key alt+1");
  driver_click (driver_find_id (driver_get ("pending"), "remove"));
  g_assert_cmpint (get_pending (0)->kind, ==, TOW_DISRUPTION_DEPARTURE);
}

static void
test_supposed (void)
{
  g_autoptr (TowProblem) other =
      scenario_load (g_test_get_filename (G_TEST_DIST, "cases", "paper-example.towline", NULL));
  g_autoptr (TowResult) left = tow_repair (other, tow_method_find ("insert"), NULL);
  g_autoptr (TowResult) right = tow_repair (other, tow_method_find ("partial"), NULL);

  driver_open (DESK);
  tow_window_show_results (driver_window (), left, right, NULL);
  g_assert_true (wait_for_sides ().sides[0] == left);
  g_assert_null (driver_find_id (NULL, "accept"));
  driver_do ("key alt+1 alt+2");
  driver_get_text ("Nothing to Repair");
}

static void
test_other_plan (void)
{
  g_autofree char *other = g_strconcat (driver_path (), ".b.towline", NULL);
  g_autoptr (TowProblem) b = scenario_load_paper ();
  g_autoptr (TowProblem) stranger = scenario_parse (DESK);

  driver_open (NULL);
  g_assert_true (tow_file_save (stranger, other, NULL));
  gtk_widget_activate_action (GTK_WIDGET (driver_window ()), "win.compare-with", NULL);
  driver_choose_path (other);
  driver_get_text ("* has no job in common with this plan*");
  driver_do ("key Escape");
  driver_wait_for_keyboard (FALSE);

  b->slots[11].start = 75 * TOW_MINUTE;
  b->tankers[0].fuel = 9;
  g_assert_true (tow_file_save (b, other, NULL));
  gtk_widget_activate_action (GTK_WIDGET (driver_window ()), "win.compare-with", NULL);
  driver_choose_path (other);
  driver_get ("differences");
  WAIT_FOR (driver_find_cell ("differences", 1, 0) != NULL);
  g_assert_null (driver_find_cell ("differences", 2, 0));
  accept_side ("right");
  driver_assert_saved (PAPER_KEPT "11:M3@60 12:M2@75");
  driver_get_text ("1 Call to Make");
  g_assert_cmpuint (driver_problem ()->pending->len, ==, 1);
  g_assert_cmpint (g_unlink (other), ==, 0);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  driver_add ("/compare/example", test_example);
  driver_add ("/compare/undo-and-history", test_undo_and_history);
  driver_add ("/compare/calls", test_calls);
  driver_add ("/compare/trade-off", test_trade_off);
  driver_add ("/compare/adjust", test_adjust);
  driver_add ("/compare/advice", test_advice);
  driver_add ("/compare/adjustment-survives", test_adjustment_survives);
  driver_add ("/compare/choice-is-remembered", test_choice_is_remembered);
  driver_add ("/compare/find", test_find);
  driver_add ("/compare/stops-at-the-news", test_stops_at_the_news);
  driver_add ("/compare/low-window", test_low_window);
  driver_add ("/compare/changes-are-drawn", test_changes_are_drawn);
  driver_add ("/compare/optimize", test_optimize);
  driver_add ("/compare/runs-late", test_runs_late);
  driver_add ("/compare/all-kinds", test_all_kinds);
  driver_add ("/compare/late-news", test_late_news);
  driver_add ("/compare/pending", test_pending);
  driver_add ("/compare/supposed", test_supposed);
  driver_add ("/compare/other-plan", test_other_plan);
  return g_test_run ();
}
