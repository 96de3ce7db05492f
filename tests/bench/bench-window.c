/* The window's speed: run it under build-aux/with-display, with "compare" for that view alone,
 * or "pointer" for hovering and dragging alone, which a scenario's path may follow.
 * Frames are timed in the real window, from the start of GTK's frame to the end of its painting,
 * with the software renderer. The baseline draws every job as a labelled bar and leaves the rest to
 * cairo's clip. */
#include "app/gantt/tow-gantt-view-private.h"
#include "app/tow-application.h"
#include "app/tow-window-private.h"
#include "bench/timing.h"
#include "chart/gantt/tow-drag.h"
#include "chart/gantt/tow-symbols.h"
#include "engine/study/tow-generate.h"
#include "formats/scenario/tow-file.h"
#include "model/commands/tow-commands.h"
#include "support/scenarios.h"
#include <glib/gstdio.h>
#include <math.h>

#define TANKERS 50
#define REPEATS 15
#define ADVICE_DAYS 5
#define ZOOM_STEP 2
#define CLOSEST (10 * TOW_MINUTE)

typedef struct
{
  gint64 began;
  double milliseconds; /* of the last frame */
  int count;
} Frames;

static double
milliseconds_since (gint64 start)
{
  return 1000 * seconds_since (start);
}

static double
median (double *times)
{
  qsort (times, REPEATS, sizeof (double), by_value);
  return times[REPEATS / 2];
}

static void
on_before_paint (Frames *frames)
{
  frames->began = g_get_monotonic_time ();
}

static void
on_after_paint (Frames *frames)
{
  /* The X server does part of the drawing. */
  gdk_display_sync (gdk_display_get_default ());
  frames->milliseconds = milliseconds_since (frames->began);
  frames->count++;
}

static double
time_frame (Frames *frames, gpointer widget)
{
  int count = frames->count;

  gtk_widget_queue_draw (widget);
  while (frames->count == count)
    g_main_context_iteration (NULL, TRUE);
  return frames->milliseconds;
}

static double
time_baseline (const TowGanttLayout *layout, TowCanvas *canvas)
{
  const TowProblem *problem = tow_gantt_get_result (layout->gantt)->problem;
  gint64 start = g_get_monotonic_time ();

  for (int job = 0; job < problem->n_jobs; job++)
    {
      TowRect rect = tow_gantt_job_rect (layout, job);

      tow_symbol_bar (canvas, rect, TOW_LOOK_KEPT);
      tow_canvas_text (canvas, TOW_FONT_SMALL_BOLD, problem->jobs[job].id, rect.x, rect.y,
                       TOW_ALIGN_START, 0);
    }
  return milliseconds_since (start);
}

/* Drags a job in view over its neighbours: the snap, the try and the drawing of the preview.
 * Returns the slowest of the places, and counts those where the drop is allowed. */
static double
time_drag (const TowGanttLayout *layout, TowCanvas *canvas, int *allowed)
{
  TowRange middle = { (layout->range.from + layout->range.until) / 2, layout->range.until };
  g_autoptr (GArray) jobs = tow_gantt_dup_jobs (layout->gantt, 0, TANKERS - 1, middle);
  g_autoptr (TowDrag) drag = tow_drag_new (layout->gantt, &g_array_index (jobs, int, 0), 1);
  TowTime home = tow_drag_get_range (drag).from;
  double slowest = 0;

  for (int i = 0; i < REPEATS; i++)
    {
      gint64 start = g_get_monotonic_time ();
      g_autofree char *refusal = NULL;

      tow_drag_move (drag, layout, i % 5, home + (TowTime) i * TOW_MINUTE, TRUE);
      tow_drag_draw (drag, layout, canvas);
      slowest = fmax (slowest, milliseconds_since (start));
      refusal = tow_drag_dup_refusal (drag);
      *allowed += refusal == NULL;
    }
  return slowest;
}

static void
bench_zooms (Frames *frames, TowGanttView *chart, TowCanvas *canvas)
{
  double slowest = 0, slowest_drag = 0, baseline;
  int allowed = 0;
  TowGanttLayout layout;

  tow_gantt_view_zoom (chart, 0);
  layout = tow_gantt_view_get_layout (chart);
  baseline = time_baseline (&layout, canvas);
  for (; layout.range.until - layout.range.from > CLOSEST;
       layout = tow_gantt_view_get_layout (chart))
    {
      double times[REPEATS];
      double drag = time_drag (&layout, canvas, &allowed);

      for (int i = 0; i < REPEATS; i++)
        {
          g_clear_pointer (&chart->drawn, gsk_render_node_unref);
          times[i] = time_frame (frames, chart);
        }
      g_debug ("%8.0f min in view: frame %.1f ms, preview %.1f ms",
               tow_time_to_minutes (layout.range.until - layout.range.from), median (times), drag);
      slowest = MAX (slowest, median (times));
      slowest_drag = MAX (slowest_drag, drag);
      tow_gantt_view_zoom (chart, ZOOM_STEP);
    }
  g_assert_cmpint (allowed, >, 0);
  g_print ("  chart %.0f x %.0f, at the slowest zoom: frame %.1f ms, drag preview %.1f ms; "
           "baseline frame %.0f ms\n",
           layout.bounds.width, layout.bounds.height, slowest, slowest_drag, baseline);
}

/* In processor time, from the move to the end of its frame. The baseline draws all the chart. */
static void
bench_pointer (Frames *frames, TowGanttView *chart)
{
  enum
  {
    WHOLE,
    HOVER,
    DRAG,
    N_KINDS
  };
  const TowGanttLayout layout = tow_gantt_view_get_layout (chart);
  const TowProblem *problem = tow_gantt_get_result (layout.gantt)->problem;
  const TowRange later = { (layout.range.from + layout.range.until) / 2, layout.range.until };
  g_autoptr (GArray) jobs = tow_gantt_dup_jobs (layout.gantt, 0, TANKERS - 1, later);
  double times[N_KINDS][REPEATS];

  g_assert_cmpuint (jobs->len, >=, REPEATS);
  for (int kind = 0; kind < N_KINDS; kind++)
    {
      if (kind == DRAG)
        g_assert_true (tow_gantt_view_pick_up (chart, g_array_index (jobs, int, 0), TRUE));
      for (int i = 0; i < REPEATS; i++)
        {
          const clock_t used = clock ();

          if (kind == WHOLE)
            g_clear_pointer (&chart->drawn, gsk_render_node_unref);
          else if (kind == HOVER)
            tow_selection_set_hover (chart->selection,
                                     problem->jobs[g_array_index (jobs, int, i)].id);
          else
            tow_drag_move (chart->drag, &layout, i % 5, later.from + (TowTime) i * TOW_MINUTE,
                           TRUE);
          time_frame (frames, chart);
          times[kind][i] = 1000.0 * (double) (clock () - used) / CLOCKS_PER_SEC;
        }
    }
  tow_gantt_view_cancel (chart);
  tow_selection_set_hover (chart->selection, NULL);
  g_print ("  chart %.0f x %.0f, processor time: hover %.1f ms, drag %.1f ms; "
           "baseline, the whole chart, %.1f ms\n",
           layout.bounds.width, layout.bounds.height, median (times[HOVER]), median (times[DRAG]),
           median (times[WHOLE]));
}

/* A window that fills the screen and shows the scenario, with its frames counted. */
static TowWindow *
open_window (GtkApplication *application, const char *path, Frames *frames)
{
  TowWindow *window = tow_window_new (application);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  GdkFrameClock *clock;

  gtk_window_maximize (GTK_WINDOW (window));
  gtk_window_present (GTK_WINDOW (window));
  tow_window_open_file (window, file);
  clock = gtk_widget_get_frame_clock (GTK_WIDGET (window));
  g_signal_connect_swapped (clock, "before-paint", G_CALLBACK (on_before_paint), frames);
  g_signal_connect_data (clock, "after-paint", G_CALLBACK (on_after_paint), frames, NULL,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  while (tow_window_get_scenario (window) == NULL)
    g_main_context_iteration (NULL, TRUE);
  time_frame (frames, window);
  return window;
}

static void
close_window (TowWindow *window, Frames *frames)
{
  g_signal_handlers_disconnect_by_data (gtk_widget_get_frame_clock (GTK_WIDGET (window)), frames);
  gtk_window_close (GTK_WINDOW (window));
}

/* From the click on Compare to the frame that has the bar's first answer. The baseline is a bar
 * that waits for the end of the search. */
static void
bench_advice (GtkApplication *application, const char *scope, const char *path)
{
  double first[ADVICE_DAYS];
  double last[ADVICE_DAYS];
  double processor[ADVICE_DAYS];

  for (int day = 0; day < ADVICE_DAYS; day++)
    {
      const TowRecipe recipe = { .jobs = 200,
                                 .tankers = 10,
                                 .disruptions = 4,
                                 .seed = day + 1,
                                 .load = 0.9,
                                 .rules = TRUE,
                                 .rule = TOW_RULE_ATCR };
      g_autoptr (TowProblem) problem = tow_generate (&recipe);
      Frames frames = { 0 };

      g_assert_true (tow_file_save (problem, path, NULL));
      TowWindow *window = open_window (application, path, &frames);
      const gint64 start = g_get_monotonic_time ();
      const clock_t used = clock ();

      gtk_widget_activate_action (GTK_WIDGET (window), "win.compare", "s", scope);
      TowComparison *comparison = tow_compare_view_get_comparison (window->compare);
      while (tow_comparison_get_advice (comparison) == NULL)
        g_main_context_iteration (NULL, TRUE);
      time_frame (&frames, window->compare);
      first[day] = milliseconds_since (start);
      processor[day] = 1000.0 * (double) (clock () - used) / CLOCKS_PER_SEC;
      while (tow_recommendation_get_searching (tow_comparison_get_recommendation (comparison)))
        g_main_context_iteration (NULL, TRUE);
      last[day] = milliseconds_since (start);
      close_window (window, &frames);
    }
  qsort (first, ADVICE_DAYS, sizeof (double), by_value);
  qsort (processor, ADVICE_DAYS, sizeof (double), by_value);
  qsort (last, ADVICE_DAYS, sizeof (double), by_value);
  g_print ("Compare %s, 200 jobs: first recommendation on screen in %.0f ms (slowest %.0f ms), "
           "%.0f ms of processor time (most %.0f ms); "
           "baseline, the whole search, %.0f ms\n",
           scope, first[ADVICE_DAYS / 2], first[ADVICE_DAYS - 1], processor[ADVICE_DAYS / 2],
           processor[ADVICE_DAYS - 1], last[ADVICE_DAYS / 2]);
}

static void
bench (GtkApplication *application, int jobs, gboolean rules, gboolean zooms, const char *path)
{
  const TowRecipe recipe = { .jobs = jobs,
                             .tankers = TANKERS,
                             .disruptions = 1,
                             .seed = 1,
                             .load = 0.9,
                             .rules = rules,
                             .rule = TOW_RULE_ATCR };
  g_autoptr (TowProblem) problem = tow_generate (&recipe);
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, 1920, 1080);
  g_autoptr (TowCanvas) canvas =
      tow_canvas_new (cairo_create (surface), tow_palette_get (FALSE, FALSE), NULL, 14.67);
  Frames frames = { 0 };
  TowWindow *window;
  gint64 start;

  g_assert_true (tow_file_save (problem, path, NULL));
  canvas->screen = TRUE;
  start = g_get_monotonic_time ();
  window = open_window (application, path, &frames);
  g_print ("%d jobs, %d tankers, %s: on screen in %.0f ms\n", jobs, TANKERS,
           rules ? "all rules" : "no rules", milliseconds_since (start));

  start = g_get_monotonic_time ();
  tow_command_set_job_field (tow_window_get_scenario (window), 0, TOW_JOB_FIELD_WEIGHT, "77", NULL);
  time_frame (&frames, window);
  g_print ("  an edit is on screen in %.0f ms\n", milliseconds_since (start));
  scenario_undo (tow_window_get_scenario (window));

  bench_pointer (&frames, tow_plan_view_get_chart (window->plan));
  if (zooms)
    bench_zooms (&frames, tow_plan_view_get_chart (window->plan), canvas);
  close_window (window, &frames);
  cairo_destroy (canvas->cr);
  cairo_surface_destroy (surface);
}

int
main (int argc, char **argv)
{
  g_autoptr (TowApplication) application = tow_application_new (G_APPLICATION_NON_UNIQUE);
  g_autofree char *folder = g_dir_make_tmp ("towline-XXXXXX", NULL);
  g_autofree char *path = g_build_filename (folder, "large.towline", NULL);

  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
  const gboolean whole = g_strcmp0 (argv[1], "pointer") != 0;
  if (!whole && argc > 2)
    {
      Frames frames = { 0 };
      TowWindow *window = open_window (GTK_APPLICATION (application), argv[2], &frames);

      g_print ("%s\n", argv[2]);
      bench_pointer (&frames, tow_plan_view_get_chart (window->plan));
      close_window (window, &frames);
    }
  if (whole)
    {
      bench_advice (GTK_APPLICATION (application), "next", path);
      bench_advice (GTK_APPLICATION (application), "all", path);
    }
  for (int rules = FALSE; rules <= TRUE && g_strcmp0 (argv[1], "compare") != 0; rules++)
    {
      bench (GTK_APPLICATION (application), 10000, rules, whole, path);
      if (whole)
        bench (GTK_APPLICATION (application), 100000, rules, whole, path);
    }
  g_unlink (path);
  g_rmdir (folder);
  return EXIT_SUCCESS;
}
