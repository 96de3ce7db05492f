#include "chart/gantt/tow-labels.h"
#include "chart/picture.h"
#include "support/scenarios.h"
#include <math.h>

/* Plan's chart in a window of 1600 by 900, with the sidebar, at the usual text size. */
static const TowRect window_chart = { 0, 0, 1294, 372 };
#define WINDOW_EM (11 * 96.0 / 72)

static gboolean
overlap (TowRect a, TowRect b)
{
  return fmin (a.x + a.width, b.x + b.width) - fmax (a.x, b.x) > 1e-6
         && fmin (a.y + a.height, b.y + b.height) - fmax (a.y, b.y) > 1e-6;
}

/* Returns how many jobs have their whole names. */
static int
check_labels (const TowGanttLayout *layout, TowCanvas *canvas)
{
  const TowProblem *problem = tow_gantt_get_result (layout->gantt)->problem;
  g_autoptr (GArray) array = tow_gantt_dup_labels (layout, canvas);
  const TowLabel *labels = (const TowLabel *) array->data;
  int n_named = 0;

  for (guint i = 0; i < array->len; i++)
    {
      const TowRect rect = labels[i].rect;

      n_named += labels[i].job != TOW_NONE && labels[i].place >= TOW_PLACE_INSIDE;
      if (labels[i].place <= TOW_PLACE_INSIDE)
        continue;
      g_assert_cmpfloat (rect.x, >=, layout->plot.x);
      g_assert_cmpfloat (rect.x + rect.width, <=, layout->plot.x + layout->plot.width);
      if (!labels[i].split)
        g_assert_cmpfloat (rect.width, >=, tow_canvas_measure_label (canvas, labels[i].text));
      for (int job = 0; job < problem->n_jobs; job++)
        g_assert_false (overlap (rect, tow_gantt_job_rect (layout, job)));
      for (guint k = 0; k < array->len; k++)
        g_assert_false (k != i && overlap (rect, labels[k].rect));
    }
  return n_named;
}

static TowGanttLayout
lay_out (const TowGantt *gantt, TowCanvas *canvas, TowRect bounds)
{
  return tow_gantt_layout (gantt, canvas, bounds, tow_gantt_measure_names (gantt, canvas),
                           tow_gantt_get_extent (gantt), 0, tow_gantt_get_n_rows (gantt));
}

static void
test_unit_day (gconstpointer file)
{
  g_autoptr (TowProblem) problem =
      scenario_load (g_test_get_filename (G_TEST_DIST, "cases", "unit-day", file, NULL));
  g_autoptr (TowResult) result = tow_result_new_standing (problem);
  g_autoptr (TowGantt) gantt = tow_gantt_new (result);
  g_autoptr (TowCanvas) canvas =
      tow_canvas_new (NULL, tow_palette_get (FALSE, FALSE), NULL, WINDOW_EM);

  canvas->screen = TRUE;

  const TowGanttLayout layout = lay_out (gantt, canvas, window_chart);
  const TowGanttLayout cramped = lay_out (gantt, canvas, (TowRect){ 0, 0, 500, 372 });

  g_assert_cmpint (check_labels (&layout, canvas), ==, problem->n_jobs);
  g_assert_cmpint (tow_gantt_count_unnamed (&layout, canvas), ==, 0);
  g_assert_cmpint (tow_gantt_count_unnamed (&cramped, canvas), >, 0);
  g_assert_cmpint (tow_gantt_count_unnamed (&cramped, canvas), ==,
                   problem->n_jobs - check_labels (&cramped, canvas));
}

static void
test_never_overlap (void)
{
  g_autoptr (TowCanvas) canvas = tow_canvas_new (NULL, tow_palette_get (FALSE, FALSE), NULL, 14);

  canvas->screen = TRUE;
  for (int seed = 0; seed < 150; seed++)
    {
      g_autoptr (TowProblem) problem =
          scenario_make_awkward (scenario_either_version (seed), 40, 5, 2);
      g_autoptr (TowResult) result =
          seed % 2 == 0 ? tow_result_new_standing (problem)
                        : tow_repair (problem, tow_method_find ("regenerate"), NULL);
      g_autoptr (TowGantt) gantt = tow_gantt_new_with (result, (TowGanttOptions){ seed % 5 == 0 });
      const TowGanttLayout layout =
          lay_out (gantt, canvas, (TowRect){ 0, 0, 250 + 7 * seed, 150 + seed % 11 * 50 });

      check_labels (&layout, canvas);
    }
}

static void
test_offload (void)
{
  g_auto (Picture) picture =
      picture_parse ("'settings': {'fuel_unit': 'lb'}, 'tankers': [{'id': 'T'}], 'jobs': ["
                     "{'id': 'WIDE 1', 'duration': 100, 'fuel': 800}, {'id': 'THIN 2', 'duration': "
                     "1, 'fuel': 900}],"
                     "'schedule': [{'job': 'WIDE 1', 'tanker': 'T', 'start': 0},"
                     "{'job': 'THIN 2', 'tanker': 'T', 'start': 100}]");

  picture_listen (&picture);
  picture_draw (&picture);
  g_assert_true (picture_says (&picture, "800 lb"));
  g_assert_false (picture_says (&picture, "900 lb"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/labels/planned-day", "plan.towline", test_unit_day);
  g_test_add_data_func ("/labels/flown-day", "flown.towline", test_unit_day);
  g_test_add_func ("/labels/never-overlap", test_never_overlap);
  g_test_add_func ("/labels/offload", test_offload);
  return g_test_run ();
}
