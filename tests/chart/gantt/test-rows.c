/* What the rows of a chart are and show: news, standby, flights, colours and folding. */
#include "chart/gantt/tow-gantt-private.h"
#include "chart/gantt/tow-legend.h"
#include "chart/picture.h"
#include "support/scenarios.h"

#define DAY                                                                                        \
  "'transit': {'ESSO': {'SHELL': 12}}, 'tankers': [{'id': 'T1', 'track': 'ESSO'}, "                \
  "{'id': 'IDLE', 'track': 'ESSO', 'standby': true}, {'id': 'T2', 'track': 'ESSO'}, "              \
  "{'id': 'T3', 'track': 'SHELL', 'outages': [{'from': 70, 'until': 82}]}], 'jobs': ["             \
  "{'id': 'A/1', 'flight': 'A', 'type': 'F-16', 'duration': 10}, "                                 \
  "{'id': 'A/2', 'flight': 'A', 'type': 'F-16', 'duration': 10, 'release': 90}, "                  \
  "{'id': 'B', 'duration': 10}], "
#define PLAN                                                                                       \
  DAY "'schedule': [{'job': 'A/1', 'tanker': 'T1', 'start': 0}, "                                  \
      "{'job': 'A/2', 'tanker': 'T3', 'start': 90}, {'job': 'B', 'tanker': 'T2', 'start': 0}]"
#define WEATHER                                                                                    \
  PLAN ", 'disruptions': [{'at': 5, 'type': 'closure', 'track': 'ESSO', 'from': 30, 'until': 60}," \
       "{'at': 5, 'type': 'move', 'tanker': 'T1', 'track': 'SHELL'}]"

static void
draw_with_legend (Picture *picture)
{
  const TowColoring coloring = tow_gantt_get_coloring (picture->gantt);

  picture_listen (picture);
  picture_draw (picture);
  tow_legend_flow (tow_legend_collect (tow_gantt_get_result (picture->gantt)), &coloring,
                   picture->canvas, (TowRect){ 0, 370, 1000, 0 }, TRUE);
}

static void
check_weather (const TowResult *result)
{
  g_autofree TowOutage *moved = tow_outages_dup (result->problem, result->applied, 0);
  g_autofree TowOutage *stayed = tow_outages_dup (result->problem, result->applied, 2);
  g_autofree TowOutage *other = tow_outages_dup (result->problem, result->applied, 3);
  g_auto (Picture) picture = picture_make (result);

  g_assert_cmpint (moved[0].kind, ==, TOW_OUTAGE_FLIGHT);
  g_assert_cmpint (moved[0].range.from, ==, 10 * TOW_MINUTE);
  g_assert_cmpint (stayed[0].kind, ==, TOW_OUTAGE_CLOSURE);
  g_assert_cmpint (other[0].kind, ==, TOW_OUTAGE_PLAIN);
  draw_with_legend (&picture);
  g_assert_true (picture_says (&picture, "Flies to SHELL"));
  g_assert_true (picture_says (&picture, "ESSO closed"));
  g_assert_true (picture_says (&picture, "flies to another track"));
  g_assert_true (picture_says (&picture, "track closed"));
}

static void
test_unserved_out_of_view (void)
{
  g_auto (Picture) picture =
      picture_parse ("'tankers': [{'id': 'T'}], 'jobs': [{'id': 'EARLY', 'duration': 10}, {'id': "
                     "'A', 'duration': 10},"
                     "{'id': 'LATE', 'release': 200, 'duration': 10}, {'id': 'LAST', 'release': "
                     "300, 'duration': 10}],"
                     "'schedule': [{'job': 'A', 'tanker': 'T', 'start': 100}]");

  picture.layout.range = (TowRange){ 90 * TOW_MINUTE, 120 * TOW_MINUTE };
  draw_with_legend (&picture);
  g_assert_true (picture_says (&picture, "EARLY"));
  g_assert_true (picture_says (&picture, "LATE"));
  g_assert_false (picture_says (&picture, "LAST"));
}

static void
test_weather (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (WEATHER);
  g_autoptr (TowResult) repair = tow_repair (problem, tow_method_find ("partial"), NULL);
  g_autoptr (TowProblem) accepted = tow_result_accept (repair);
  g_autoptr (TowResult) standing = tow_result_new_standing (accepted);
  g_autoptr (TowGantt) gantt = tow_gantt_new (repair);

  check_weather (repair);
  check_weather (standing);
  /* In the repair, the tanker that moves keeps the row that it had. */
  g_assert_cmpint (tow_gantt_get_tanker_row (gantt, 2), ==, 1);
  g_assert_cmpint (tow_gantt_rank_row (gantt, 0), >, 0);
  g_assert_cmpint (tow_gantt_rank_row (gantt, 1), >, 0);
  g_assert_cmpint (tow_gantt_rank_row (gantt, 2), ==, 0);
}

/* A spare meets the rest of a closure. T2 also breaks down until the same time, for its own
 * reasons. */
static void
test_rest_of_closure (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (
      PLAN
      ", 'disruptions': [{'at': 5, 'type': 'closure', 'track': 'ESSO', 'from': 30, 'until': 60},"
      "{'at': 40, 'type': 'spare', 'tanker': {'id': 'S', 'track': 'ESSO'}},"
      "{'at': 40, 'type': 'outage', 'tanker': 'T2', 'from': 45, 'until': 60}]");
  g_autoptr (TowResult) first = tow_repair (problem, tow_method_find ("partial"), NULL);
  g_autoptr (TowProblem) accepted = tow_result_accept (first);
  g_autoptr (TowResult) second = tow_repair (accepted, tow_method_find ("partial"), NULL);
  g_autofree TowOutage *spare = tow_outages_dup (second->problem, second->applied, 4);
  g_autofree TowOutage *broken = tow_outages_dup (second->problem, second->applied, 2);

  g_assert_cmpint (spare[0].range.from, ==, 40 * TOW_MINUTE);
  g_assert_cmpint (spare[0].kind, ==, TOW_OUTAGE_CLOSURE);
  g_assert_cmpint (broken[0].kind, ==, TOW_OUTAGE_CLOSURE);
  g_assert_cmpint (broken[1].kind, ==, TOW_OUTAGE_PLAIN);
}

static void
test_standby (void)
{
  g_auto (Picture) picture = picture_parse (PLAN);

  g_assert_cmpint (tow_gantt_get_n_rows (picture.gantt), ==, 3);
  g_assert_cmpint (tow_gantt_get_tanker_row (picture.gantt, 1), ==, TOW_NONE);
  draw_with_legend (&picture);
  g_assert_false (picture_says (&picture, "IDLE"));
  g_assert_true (picture_says (&picture, "1 on standby"));
}

static void
test_badges (void)
{
  g_auto (Picture) picture = picture_parse (
      "'now': 50, 'tankers': [{'id': 'T'}], 'jobs': ["
      "{'id': 'A/1', 'flight': 'A', 'duration': 10, 'release': 5, 'deadline': 30},"
      "{'id': 'A/2', 'flight': 'A', 'duration': 10, 'release': 90},"
      "{'id': 'MAYDAY', 'duration': 10, 'emergency': true}], 'schedule': ["
      "{'job': 'A/2', 'tanker': 'T', 'start': 90}, {'job': 'MAYDAY', 'tanker': 'T', 'start': 60}]");

  g_assert_cmpint (picture.gantt->job_bars[0]->badges, ==, TOW_BADGE_MISSED);
  g_assert_cmpint (picture.gantt->job_bars[1]->badges, ==, TOW_BADGE_DOUBT);
  g_assert_cmpint (picture.gantt->job_bars[2]->badges, ==, TOW_BADGE_EMERGENCY);
  g_assert_cmpint (tow_gantt_get_job_range (picture.gantt, 0).from, ==, 5 * TOW_MINUTE);
  draw_with_legend (&picture);
  g_assert_true (picture_says (&picture, "missed"));
  g_assert_true (picture_says (&picture, "in doubt"));
  g_assert_true (picture_says (&picture, "emergency"));
}

static TowColor
read_job (const Picture *picture, int job)
{
  const TowRect rect = tow_gantt_job_rect (&picture->layout, job);

  return picture_read (picture, rect.x + rect.width / 2, rect.y + 0.8 * rect.height);
}

static void
test_flights_and_colors (void)
{
  g_auto (Picture) picture = picture_parse (PLAN);
  g_autoptr (TowGantt) by_tanker = picture.gantt;

  picture.gantt = tow_gantt_new_with (tow_gantt_get_result (by_tanker),
                                      (TowGanttOptions){ TRUE, tow_name ("Type") });
  picture.layout.gantt = picture.gantt;
  draw_with_legend (&picture);
  g_assert_cmpint (tow_gantt_get_n_rows (picture.gantt), ==, 2);
  g_assert_cmpint (tow_gantt_get_job_row (picture.gantt, 1), ==, 0);
  g_assert_true (picture_says (&picture, "T3"));
  g_assert_true (picture_says (&picture, "F-16"));
  g_assert_true (picture_says (&picture, "no value"));
  g_assert_cmphex (read_job (&picture, 0), ==, read_job (&picture, 1));
  g_assert_cmphex (read_job (&picture, 0), !=, read_job (&picture, 2));
}

/* Whatever the room, all rows fit, and none is open while one that matters more is folded. */
static void
test_folding (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  int n_folding = 0;

  for (int round = 0; round < 500; round++)
    {
      const int n = g_rand_int_range (random, 1, TOW_MOST_FOLDED_ROWS + 1);
      const double height = g_rand_int_range (random, 60, 900);
      int ranks[TOW_MOST_FOLDED_ROWS];
      double row_height = 36;

      for (int row = 0; row < n; row++)
        ranks[row] = row == n / 2 || g_rand_boolean (random) ? g_rand_int_range (random, 1, 4) : 0;

      const TowFolding folding = tow_folding_make (ranks, n, height, 14, &row_height);
      g_assert_cmpfloat (tow_folding_get_top (folding, n) * row_height, <=, height + 1e-6);
      g_assert_cmpfloat (row_height, >=, 1.5 * 14);
      n_folding += folding.before != NULL;
      for (int row = 0; row < n; row++)
        {
          g_assert_cmpint (
              tow_folding_find_row (folding, tow_folding_get_top (folding, row) + 1e-6), ==, row);
          for (int other = 0; other < n && tow_folding_has (folding, row); other++)
            g_assert_true (tow_folding_has (folding, other) || ranks[other] >= ranks[row]);
        }
    }
  g_assert_cmpint (n_folding, >, 300);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/rows/weather", test_weather);
  g_test_add_func ("/rows/rest-of-closure", test_rest_of_closure);
  g_test_add_func ("/rows/standby", test_standby);
  g_test_add_func ("/rows/badges", test_badges);
  g_test_add_func ("/rows/flights-and-colors", test_flights_and_colors);
  g_test_add_func ("/rows/folding", test_folding);
  g_test_add_func ("/rows/unserved-out-of-view", test_unserved_out_of_view);
  return g_test_run ();
}
