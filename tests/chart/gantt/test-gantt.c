#include "chart/gantt/tow-gantt-private.h"
#include "chart/picture.h"
#include "chart/tow-axis.h"
#include "engine/study/tow-generate.h"
#include "support/scenarios.h"
#include "support/two-tracks.h"
#include <math.h>

static TowColor
read_job (const Picture *picture, int job)
{
  TowRect rect = tow_gantt_job_rect (&picture->layout, job);

  return picture_read (picture, rect.x + rect.width / 2, rect.y + 0.7 * rect.height);
}

static void
test_looks (void)
{
  g_autoptr (TowProblem) problem =
      scenario_load (g_test_get_filename (G_TEST_DIST, "cases", "paper-example.towline", NULL));
  g_autoptr (TowResult) result = tow_repair (problem, tow_method_find ("partial"), NULL);
  g_auto (Picture) picture = picture_make (result);
  const TowColor *fill = picture.canvas->palette->fill;

  picture_draw (&picture);
  g_assert_cmphex (read_job (&picture, 0), ==, fill[TOW_LOOK_STARTED]);
  g_assert_cmphex (read_job (&picture, 7), ==, fill[TOW_LOOK_KEPT]);
  g_assert_cmphex (read_job (&picture, 10), ==, fill[TOW_LOOK_MOVED]);
  g_assert_cmphex (read_job (&picture, 12), ==, fill[TOW_LOOK_NEW]);
}

/* However thin its bar, and with a kept job on either side. */
static void
test_changed_names (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (
      "'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'duration': 300}, {'id': 'VIPER 15', "
      "'duration': 2}, {'id': 'B', 'duration': 300}], 'schedule': [{'job': 'A', 'tanker': 'T', "
      "'start': 0}, {'job': 'VIPER 15', 'tanker': 'T', 'start': 300}, {'job': 'B', 'tanker': 'T', "
      "'start': 303}], 'disruptions': [{'at': 0, 'type': 'release', 'job': 'VIPER 15', "
      "'release': 301}]");
  g_autoptr (TowResult) result = tow_repair (problem, tow_method_find ("right-shift"), NULL);
  g_auto (Picture) picture = picture_make (result);

  g_assert_cmpint (result->measures.moved, ==, 1);
  picture_listen (&picture);
  picture_draw (&picture);
  g_assert_true (picture_says (&picture, "VIPER 15"));
}

static void
test_long_tanker_names (void)
{
  g_auto (Picture) picture =
      picture_parse ("'tankers': [{'id': 'Northern refuelling track reserve tanker 1'}, {'id': "
                     "'Northern refuelling track reserve tanker 2'}], 'jobs': []");

  picture_listen (&picture);
  picture_draw (&picture);
  g_assert_true (picture_says (&picture, "North…1"));
  g_assert_true (picture_says (&picture, "North…2"));
}

/* The binary search finds what a plain scan does, also where a broken schedule overlaps. */
static void
test_search (void)
{
  for (guint64 seed = 0; seed < 200; seed++)
    {
      g_autoptr (TowProblem) problem = scenario_make_awkward (seed, 30, 4, 1);
      g_autoptr (TowResult) result = tow_result_new_standing (problem);
      g_autoptr (TowGantt) gantt = tow_gantt_new (result);
      TowRange range = { (TowTime) seed % 50 * TOW_MINUTE,
                         (TowTime) (seed % 50 + 1 + seed % 7) * TOW_MINUTE };
      g_autoptr (GArray) found = tow_gantt_dup_jobs (gantt, 0, G_MAXINT, range);
      guint touching = 0;

      for (int job = 0; job < problem->n_jobs; job++)
        touching += tow_gantt_get_job_range (gantt, job).from < range.until
                    && tow_gantt_get_job_range (gantt, job).until > range.from;
      g_assert_cmpuint (found->len, ==, touching);
    }
}

static void
test_hit (void)
{
  g_auto (Picture) picture = picture_parse (
      "'now': 5, 'tankers': [{'id': 'T1'}, {'id': 'T2'}], 'jobs': [{'id': 'A', 'duration': 10},"
      "{'id': 'U', 'duration': 10}, {'id': 'V', 'duration': 10}],"
      "'schedule': [{'job': 'A', 'tanker': 'T2', 'start': 20}]");
  const TowGanttLayout *layout = &picture.layout;
  TowRect a = tow_gantt_job_rect (layout, 0);
  TowRect v = tow_gantt_job_rect (layout, 2);
  TowHit hit = tow_gantt_hit (layout, a.x + a.width / 2, a.y + 1);

  g_assert_cmpint (hit.kind, ==, TOW_HIT_JOB);
  g_assert_cmpint (hit.tanker, ==, 1);
  g_assert_cmpint (hit.time, ==, 25 * TOW_MINUTE);
  g_assert_cmpint (tow_gantt_hit (layout, a.x + a.width - 1, a.y + 1).kind, ==, TOW_HIT_JOB_END);
  g_assert_cmpint (
      tow_gantt_hit (layout, tow_gantt_time_to_x (layout, 15 * TOW_MINUTE), a.y + 1).kind, ==,
      TOW_HIT_EMPTY);
  g_assert_cmpint (tow_gantt_hit (layout, layout->plot.x / 2, a.y + 1).kind, ==, TOW_HIT_NAME);
  g_assert_cmpint (tow_gantt_hit (layout, a.x, layout->plot.y / 2).kind, ==, TOW_HIT_AXIS);
  g_assert_cmpint (tow_gantt_hit (layout, tow_gantt_time_to_x (layout, 5 * TOW_MINUTE), a.y).kind,
                   ==, TOW_HIT_NOW);

  /* Unserved jobs that want the same time get a row each. */
  g_assert_cmpint (tow_gantt_get_n_rows (picture.gantt), ==, 4);
  hit = tow_gantt_hit (layout, v.x + v.width / 2, v.y + 1);
  g_assert_cmpint (hit.job, ==, 2);
  g_assert_cmpint (hit.tanker, ==, TOW_NONE);
}

static void
test_deep_zoom (void)
{
  g_auto (Picture) picture = picture_parse (
      "'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'duration': 9000000, 'due': 9000000}],"
      "'schedule': [{'job': 'A', 'tanker': 'T', 'start': 0}]");

  picture.layout.range = (TowRange){ 100 * TOW_DAY, 100 * TOW_DAY + TOW_SECOND };
  picture_draw (&picture);
  g_assert_cmphex (read_job (&picture, 0), ==, picture.canvas->palette->fill[TOW_LOOK_KEPT]);
}

static TowResult *
nudge (const TowProblem *problem, int job)
{
  g_autoptr (TowProblem) edited = tow_problem_copy (problem);
  g_autoptr (TowResult) standing = tow_result_new_standing (problem);

  edited->slots[job].start += 1;
  edited->jobs[job].duration -= 1;
  return tow_result_new_adjusted (standing, edited);
}

/* Far thinner than a pixel, the one job that changed still shows. */
static void
test_crowded (void)
{
  const TowRecipe recipe = { .jobs = 20000, .tankers = 2, .seed = 1, .load = 0.5 };
  g_autoptr (TowProblem) problem = tow_generate (&recipe);
  g_autoptr (TowResult) result = nudge (problem, 10000);
  g_auto (Picture) picture = picture_make (result);

  picture_draw (&picture);
  g_assert_cmphex (read_job (&picture, 10000), ==, picture.canvas->palette->fill[TOW_LOOK_MOVED]);
}

/* Pages are parts of the chart side by side, so none may draw past its rectangle. */
static void
test_stays_inside (void)
{
  for (guint64 seed = 0; seed < 30; seed++)
    {
      g_autoptr (TowProblem) problem = scenario_make_awkward (seed, 30, 5, 2);
      g_autoptr (TowResult) result =
          seed % 2 == 0 ? tow_result_new_standing (problem)
                        : tow_repair (problem, tow_method_find ("regenerate"), NULL);
      g_auto (Picture) picture = picture_make (result);
      TowRect bounds = { 200, 100, 500, 200 };
      int inside = 0;

      picture.canvas->screen = seed % 3 == 0;
      picture.layout = tow_gantt_layout (picture.gantt, picture.canvas, bounds, 60,
                                         (TowRange){ 10 * TOW_MINUTE, 40 * TOW_MINUTE }, 0.5, 2);
      picture_draw (&picture);
      for (int y = 80; y < 320; y++)
        for (int x = 180; x < 720; x++)
          if (picture_read (&picture, x, y) != picture.canvas->palette->background)
            {
              g_assert_true (tow_rect_contains (bounds, x, y));
              inside++;
            }
      g_assert_cmpint (inside, >, 0);
    }
}

static double
luminance (TowColor color)
{
  return 0.2126 * pow ((color >> 16 & 0xff) / 255.0, 2.2)
         + 0.7152 * pow ((color >> 8 & 0xff) / 255.0, 2.2)
         + 0.0722 * pow ((color & 0xff) / 255.0, 2.2);
}

static double
contrast (TowColor a, TowColor b)
{
  return (fmax (luminance (a), luminance (b)) + 0.05)
         / (fmin (luminance (a), luminance (b)) + 0.05);
}

static void
test_palettes (void)
{
  for (int i = 0; i < 4; i++)
    {
      const TowPalette *palette = tow_palette_get (i % 2, i / 2);
      const TowColor texts[] = { palette->text, palette->dim,      palette->danger,
                                 palette->good, palette->old_slot, palette->accent };

      for (gsize text = 0; text < G_N_ELEMENTS (texts); text++)
        g_assert_cmpfloat (contrast (texts[text], palette->background), >=, 4.5);
      for (TowLook look = 0; look < TOW_N_LOOKS; look++)
        g_assert_cmpfloat (contrast (palette->ink[look], palette->fill[look]), >=, 4.5);
      /* In grey, started, kept and moved differ in lightness. */
      g_assert_cmpfloat (contrast (palette->fill[TOW_LOOK_STARTED], palette->fill[TOW_LOOK_KEPT]),
                         >=, 1.4);
      g_assert_cmpfloat (contrast (palette->fill[TOW_LOOK_KEPT], palette->fill[TOW_LOOK_MOVED]), >=,
                         2);
    }
}

static void
test_axis (void)
{
  const TowOrigin minutes = { TOW_ORIGIN_NONE };
  const TowOrigin clock = { TOW_ORIGIN_CLOCK, 6 * TOW_HOUR + 10 * TOW_MINUTE };

  g_assert_cmpint (tow_axis_time_step (&minutes, 11.0 * TOW_MINUTE), ==, 20 * TOW_MINUTE);
  g_assert_cmpint (tow_axis_time_step (&clock, 11.0 * TOW_MINUTE), ==, 15 * TOW_MINUTE);
  g_assert_cmpint (tow_axis_time_step (&clock, 30.0 * TOW_HOUR), ==, 2 * TOW_DAY);
  g_assert_cmpint (tow_axis_time_floor (&clock, 0, TOW_HOUR), ==, -10 * TOW_MINUTE);
  g_assert_cmpint (tow_axis_time_floor (&minutes, -1, TOW_MINUTE), ==, -TOW_MINUTE);
}

static void
test_tracks_and_fuel (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (TWO_TRACKS);

  problem->slots[2] = (TowSlot){ 100 * TOW_MINUTE, 1, FALSE };

  g_autoptr (TowResult) result = tow_result_new_standing (problem);
  g_autoptr (TowGantt) gantt = tow_gantt_new (result);
  g_assert_cmpint (tow_gantt_get_job_row (gantt, 2), ==, 2);
  /* N1 burns 100 a minute, and gives 22,000 from 10 to 29 and 12,000 from 80 to 90. */
  g_assert_cmpfloat (tow_gantt_get_fuel_at (gantt, 0, 10 * TOW_MINUTE), ==, 49000);
  g_assert_cmpfloat (tow_gantt_get_fuel_at (gantt, 0, 85 * TOW_MINUTE), ==, 13500);
  g_assert_cmpfloat (tow_gantt_get_fuel_at (gantt, 0, 90 * TOW_MINUTE), ==,
                     tow_result_get_fuel_left (result, 0));
  g_assert_cmpint (gantt->dry[0], ==, 160 * TOW_MINUTE);
  g_assert_cmpint (gantt->dry[1], ==, TOW_NEVER);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/gantt/looks", test_looks);
  g_test_add_func ("/gantt/changed-names", test_changed_names);
  g_test_add_func ("/gantt/long-tanker-names", test_long_tanker_names);
  g_test_add_func ("/gantt/search", test_search);
  g_test_add_func ("/gantt/hit", test_hit);
  g_test_add_func ("/gantt/deep-zoom", test_deep_zoom);
  g_test_add_func ("/gantt/crowded", test_crowded);
  g_test_add_func ("/gantt/stays-inside", test_stays_inside);
  g_test_add_func ("/gantt/palettes", test_palettes);
  g_test_add_func ("/gantt/axis", test_axis);
  g_test_add_func ("/gantt/tracks-and-fuel", test_tracks_and_fuel);
  return g_test_run ();
}
