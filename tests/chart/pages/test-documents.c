/* The documents of a unit's day: the fitted chart, cards, the brief and the report. */
#include "engine/study/tow-generate.h"
#include "paper.h"
#include "support/programs.h"
#include "support/scenarios.h"

static TowProblem *
load_day (const char *name)
{
  return scenario_load (g_test_get_filename (G_TEST_DIST, "cases", "unit-day", name, NULL));
}

static void
assert_pixels (GBytes *png, guint width, guint height)
{
  const guint32 *header = g_bytes_get_data (png, NULL);

  g_assert_cmpuint (GUINT32_FROM_BE (header[4]), ==, width);
  g_assert_cmpuint (GUINT32_FROM_BE (header[5]), ==, height);
}

/* The names of the pictures, with spaces between them. */
static char *
dup_pictures (const TowProblem *problem, TowExportKind kind, guint width, guint height)
{
  g_autoptr (TowExport) export =
      paper_lay_out (problem, (TowExportOptions){ .kind = kind }, TOW_PAGE_PNG, NULL);
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);

  g_assert_true (tow_pages_render_each (tow_export_get_pages (export), TOW_PAGE_PNG, "x.png", paths,
                                        files, NULL, NULL, NULL));
  for (guint i = 0; i < files->len; i++)
    {
      assert_pixels (files->pdata[i], width, height);
      g_assert_true (i == 0 || !g_bytes_equal (files->pdata[i], files->pdata[i - 1]));
    }
  g_ptr_array_add (paths, NULL);
  return g_strjoinv (" ", (char **) paths->pdata);
}

static void
test_fit (void)
{
  g_autoptr (TowProblem) problem =
      tow_generate (&(TowRecipe){ .jobs = 300, .tankers = 40, .seed = 3, .load = 0.9 });
  g_auto (GStrv) pages = paper_read (problem, (TowExportOptions){ .fit = TRUE }, NULL);
  g_autoptr (GBytes) png = paper_render (
      problem, (TowExportOptions){ .fit = TRUE, .width = 800, .height = 450 }, TOW_PAGE_PNG, NULL);

  g_assert_cmpuint (g_strv_length (pages), ==, 1);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    assert_contains (pages[0], problem->tankers[tanker].id);
  assert_pixels (png, 800, 450);
}

static void
test_card_pictures (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (
      "'now': 20, 'tankers': [{'id': 'SHELL 1'}, {'id': 'DONE'}, {'id': 'IDLE'}, {'id': 'OFFER'}], "
      "'jobs': [{'id': 'OLD', 'duration': 5}, {'id': '../a b', 'duration': 5}, {'id': 'A/B', "
      "'duration': 5}, {'id': 'C', 'duration': 5}], 'schedule': [{'job': 'OLD', 'tanker': 'DONE', "
      "'start': 0}, {'job': '../a b', 'tanker': 'SHELL 1', 'start': 30}, {'job': 'A/B', 'tanker': "
      "'SHELL 1', 'start': 40}, {'job': 'C', 'tanker': 'OFFER', 'start': 50}]");

  problem->tankers[3].standby = TRUE;

  g_autofree char *names = dup_pictures (problem, TOW_EXPORT_CARDS, 768, 1024);
  g_assert_cmpstr (names, ==, "x-SHELL-1.png x-a-b.png x-A-B_2.png x-C.png");

  problem->now = TOW_HOUR;
  g_autofree char *none = dup_pictures (problem, TOW_EXPORT_CARDS, 768, 1024);
  g_assert_cmpstr (none, ==, "x.png");
}

/* T moves while it serves A. LOST has no slot, which puts its flight's next refuelling in doubt. */
static void
test_moved_tanker (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (
      "'origin': '06:00', 'transit': {'NORTH': {'SOUTH': 10}}, 'tankers': [{'id': 'T', 'track': "
      "'NORTH'}], 'jobs': [{'id': 'A', 'duration': 10}, {'id': 'B', 'duration': 5, 'release': 30}, "
      "{'id': 'LOST', 'flight': 'F', 'duration': 9, 'release': 6, 'deadline': 16}, {'id': 'NEXT', "
      "'flight': 'F', 'duration': 5, 'release': 60}], 'schedule': [{'job': 'A', 'tanker': 'T', "
      "'start': 0}, {'job': 'B', 'tanker': 'T', 'start': 30}, {'job': 'NEXT', 'tanker': 'T', "
      "'start': 60}]");
  TowDisruption move = tow_disruption_make (TOW_DISRUPTION_MOVE, 5 * TOW_MINUTE);

  move.tanker.id = tow_name ("T");
  move.tanker.track = tow_name ("SOUTH");
  problem->jobs[1].emergency = TRUE;
  tow_problem_add_disruption (problem, &move);

  g_autoptr (TowResult) result = tow_repair (problem, tow_method_find ("right-shift"), NULL);
  g_autoptr (TowProblem) moved = tow_result_accept (result);
  g_auto (GStrv) cards = paper_read (moved, (TowExportOptions){ .kind = TOW_EXPORT_CARDS }, NULL);
  g_auto (GStrv) chart = paper_read (moved, (TowExportOptions){ .order = TRUE }, NULL);
  g_autofree char *order = g_strjoinv (" ", chart);

  assert_contains (cards[0], "NORTH → SOUTH", "NORTH · until 0610", "SOUTH · until 0635",
                   "Flies to SOUTH", "EMERGENCY", "IN DOUBT. It depends on LOST");
  assert_contains (cards[1], "NORTH · until 0610", "SOUTH · until 0635", "EMERGENCY", "IN DOUBT");
  assert_contains (strstr (order, "Track"), "NORTH", "Flies to SOUTH", "EMERGENCY", "IN DOUBT");
  g_assert_null (strstr (cards[0], "Out of service"));
}

/* pdftotext may give the two lines of a name apart, so these are looked for word by word. */
static void
assert_names_all (const char *text, const TowProblem *problem)
{
  for (int job = 0; job < problem->n_jobs; job++)
    {
      g_auto (GStrv) words = g_strsplit (problem->jobs[job].id, " ", -1);

      assert_contains_all (text, (const char *const *) words);
    }
  g_assert_null (strstr (text, "…"));
}

static void
test_brief (void)
{
  static const char *const days[] = { "plan.towline", "flown.towline", "weather.towline" };

  for (gsize i = 0; i < G_N_ELEMENTS (days); i++)
    {
      g_autoptr (TowProblem) problem = load_day (days[i]);
      g_auto (GStrv) pages =
          paper_read (problem, (TowExportOptions){ .kind = TOW_EXPORT_BRIEF }, NULL);
      g_autofree char *pictures = dup_pictures (problem, TOW_EXPORT_BRIEF, 1920, 1080);

      g_assert_cmpuint (g_strv_length (pages), ==, 1);
      g_assert_cmpstr (pictures, ==, "x.png");
      assert_names_all (pages[0], problem);
      assert_contains (pages[0], "05:45 – 09:45", "of 110,000 lb", "Late: ", "tankers used");
      g_assert_true (i != 1 || strstr (pages[0], "Missed: TYPHOON 35/1 (10:20) and") != NULL);
    }
}

static void
test_brief_by_track (void)
{
  g_autoptr (TowProblem) problem = load_day ("plan.towline");

  for (int tanker = 0, n = problem->n_tankers; tanker < 3 * n; tanker++)
    {
      g_autofree char *id = g_strdup_printf ("MORE %d", tanker);
      TowTanker more = problem->tankers[tanker % n];

      more.id = tow_name (id);
      tow_problem_add_tanker (problem, &more);
    }

  g_auto (GStrv) pages = paper_read (problem, (TowExportOptions){ .kind = TOW_EXPORT_BRIEF }, NULL);
  g_autofree char *all = g_strjoinv (" ", pages);
  g_autofree char *pictures = dup_pictures (problem, TOW_EXPORT_BRIEF, 1920, 1080);
  assert_names_all (all, problem);
  assert_contains (pages[g_strv_length (pages) - 1], "Track MOBIL", "EXXON 05");
  assert_contains (pictures, "x-ESSO.png", "x-SHELL.png x-MOBIL.png");
}

static void
test_report (void)
{
  g_autoptr (TowProblem) problem = load_day ("flown.towline");

  for (int portrait = FALSE; portrait <= TRUE; portrait++)
    {
      g_auto (GStrv) pages = paper_read (
          problem, (TowExportOptions){ .kind = TOW_EXPORT_REPORT, .portrait = portrait }, NULL);
      g_autofree char *all = g_strjoinv (" ", pages);

      assert_contains (pages[0], "43 flown, 2 missed, 1 cancelled", "+20", "no call in its log");
      assert_contains (all, "RAFALE 71/2", "Not flown", "191,000 lb", "SPARE 08 joins as a spare");
      for (int job = 0; job < problem->n_jobs; job++)
        assert_contains (all, problem->jobs[job].id);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/documents/fit", test_fit);
  g_test_add_func ("/documents/card-pictures", test_card_pictures);
  g_test_add_func ("/documents/moved-tanker", test_moved_tanker);
  g_test_add_func ("/documents/brief", test_brief);
  g_test_add_func ("/documents/brief-by-track", test_brief_by_track);
  g_test_add_func ("/documents/report", test_report);
  return g_test_run ();
}
