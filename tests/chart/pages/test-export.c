/* Exported charts, read back with poppler and libxml2. */
#include "engine/problem/tow-calls.h"
#include "engine/study/tow-generate.h"
#include "model/tow-error.h"
#include "paper.h"
#include "support/programs.h"
#include "support/scenarios.h"
#include <libxml/parser.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#define WATCH_LEAKS(watch) ((watch) ? __lsan_enable () : __lsan_disable ())
#else
#define WATCH_LEAKS(watch) ((void) (watch))
#endif

#define SCRIPTS                                                                                       \
  "'name': '<b>A & B</b>', 'tankers': [{'id': 'Ил-78'}], 'jobs': [{'id': '東京一', 'duration': " \
  "20}, {'id': 'صقر', 'duration': 20}, {'id': 'Сокол', 'duration': 20}, {'id': 'LOST', "      \
  "'duration': 20, 'deadline': 5}]"

static void
test_scripts (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (SCRIPTS);

  /* cairo 1.16 loses an array of its own when it puts a CJK font into a PDF. The other cases take
   * the same way through Towline, and are watched. */
  WATCH_LEAKS (FALSE);
  g_auto (GStrv) pages = paper_read (problem, (TowExportOptions){ 0 }, NULL);
  WATCH_LEAKS (TRUE);

  g_autoptr (GBytes) svg = paper_render (problem, (TowExportOptions){ 0 }, TOW_PAGE_SVG, NULL);
  xmlDoc *tree = xmlReadMemory (g_bytes_get_data (svg, NULL), (int) g_bytes_get_size (svg), NULL,
                                NULL, XML_PARSE_NONET);
  xmlChar *svg_text = xmlNodeGetContent (xmlDocGetRootElement (tree));
  const char *texts[] = { pages[0], (const char *) svg_text };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    assert_contains (texts[i], "<b>A & B</b>", "Ил-78", "東京一", "صقر", "Сокол", "Unserved",
                     "deadline");
  xmlFree (svg_text);
  xmlFreeDoc (tree);
}

static void
test_noncharacters (void)
{
  g_autoptr (TowProblem) problem =
      scenario_parse ("'name': 'Day\\uffff', 'tankers': [{'id': 'T\\ufdd0'}], 'jobs': [{'id': "
                      "'VIPER\\ufffe', 'duration': 5, 'note': '\\ud83f\\udffe'}]");

  for (int cards = FALSE; cards <= TRUE; cards++)
    {
      g_auto (GStrv) pages = paper_read (
          problem, (TowExportOptions){ .kind = cards ? TOW_EXPORT_CARDS : TOW_EXPORT_CHART }, NULL);

      assert_contains (pages[0], "VIPER\ufffd", "T\ufffd");
    }
}

/* Every name can be read on some page, and every page has its number and its tankers. */
static void
test_long_and_tall (void)
{
  g_autoptr (TowProblem) problem =
      tow_generate (&(TowRecipe){ .jobs = 900, .tankers = 25, .seed = 3, .load = 0.9 });
  g_auto (GStrv) pages = paper_read (problem, (TowExportOptions){ .portrait = TRUE }, NULL);
  g_autofree char *all = g_strjoinv (" ", pages);
  g_autofree char *last = g_strdup_printf ("%s ", problem->tankers[24].id);
  g_autofree char *first = g_strdup_printf ("%s ", problem->tankers[0].id);
  guint n = g_strv_length (pages);

  g_assert_cmpuint (n, >=, 4);
  for (guint i = 0; i < n; i++)
    {
      g_autofree char *number = g_strdup_printf ("Page %u of %u", i + 1, n);

      assert_contains (pages[i], number, "weighted tardiness");
      g_assert_true (strstr (pages[i], first) != NULL || strstr (pages[i], last) != NULL);
    }
  for (int job = 0; job < problem->n_jobs; job++)
    {
      g_autofree char *word = g_strdup_printf (" %s ", problem->jobs[job].id);

      assert_contains (all, word);
    }
}

static void
test_paper_and_range (void)
{
  g_autoptr (TowProblem) problem = scenario_load (
      g_test_get_filename (G_TEST_DIST, "..", "data", "examples", "refuelling-day.towline", NULL));
  TowExportOptions options = { TOW_PAPER_LETTER, TRUE, { 3 * TOW_HOUR, TOW_NEVER }, .order = TRUE };
  g_autofree char *info = NULL;
  g_auto (GStrv) pages = paper_read (problem, options, &info);

  assert_contains (info, "612 x 792", "A refuelling day");
  assert_contains (pages[0], "KNIGHT 29", "F/A-18");
  g_assert_null (strstr (pages[0], "VIPER 11"));
}

static void
test_picture_size (void)
{
  static const int sizes[][2] = { { 1920, 1080 }, { 701, 500 }, { 4000, 0 }, { 0, 900 } };
  g_autoptr (TowProblem) problem = scenario_parse (SCRIPTS);

  for (gsize i = 0; i < G_N_ELEMENTS (sizes); i++)
    {
      g_autoptr (GBytes) png =
          paper_render (problem, (TowExportOptions){ .width = sizes[i][0], .height = sizes[i][1] },
                        TOW_PAGE_PNG, NULL);
      const guint32 *header = g_bytes_get_data (png, NULL);

      for (int side = 0; side < 2; side++)
        if (sizes[i][side] > 0)
          g_assert_cmpuint (GUINT32_FROM_BE (header[4 + side]), ==, sizes[i][side]);
    }
}

static void
assert_refused (const TowProblem *problem, TowExportOptions options, TowPageKind kind,
                const char *advice)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (paper_render (problem, options, kind, &error));
  g_assert_error (error, TOW_ERROR, TOW_ERROR_LIMIT);
  assert_contains (error->message, advice);
}

static void
test_refusals (void)
{
  g_autoptr (TowProblem) problem =
      tow_generate (&(TowRecipe){ .jobs = 3000, .tankers = 2, .seed = 1, .load = 0.9 });
  g_autoptr (TowProblem) sparse =
      scenario_parse ("'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'duration': 0.01}, {'id': "
                      "'B', 'duration': 0.01, 'release': 9000000}]");

  assert_refused (problem, (TowExportOptions){ 0 }, TOW_PAGE_PNG, "or export a PDF");
  assert_refused (problem, (TowExportOptions){ .width = 1000, .height = 50 }, TOW_PAGE_PNG,
                  "a height of at least");
  assert_refused (sparse, (TowExportOptions){ 0 }, TOW_PAGE_PDF, "shorter time range");
}

static void
test_empty (void)
{
  g_autoptr (TowProblem) problem = scenario_parse ("'tankers': [], 'jobs': []");
  g_auto (GStrv) pages =
      paper_read (problem, (TowExportOptions){ .changes = TRUE, .order = TRUE }, NULL);

  assert_contains (pages[0], "Title", "Page 1 of 1");
}

/* B has moved from U, and its crew and both tankers have yet to hear. */
static TowProblem *
make_changed_day (void)
{
  return scenario_parse (
      "'name': 'Exercise', 'origin': '2027-03-04T06:00Z', 'now': 15, 'tankers': [{'id': 'T', "
      "'fuel': 900, 'outages': [{'from': 35, 'until': 38}]}, {'id': 'U'}], 'jobs': [{'id': 'DONE', "
      "'duration': 10, 'fuel': 100}, {'id': 'A', 'duration': 10, 'fuel': 200}, {'id': 'B', "
      "'duration': 10, 'fuel': 250}], 'schedule': [{'job': 'DONE', 'tanker': 'T', 'start': 0}, "
      "{'job': 'A', 'tanker': 'T', 'start': 20}, {'job': 'B', 'tanker': 'T', 'start': 40}], "
      "'told': [{'job': 'B', 'tanker': 'U', 'start': 30, 'duration': 10, 'due': 20}]");
}

static void
test_stamp (void)
{
  g_autoptr (TowProblem) problem = make_changed_day ();
  g_auto (GStrv) pages = paper_read (problem, (TowExportOptions){ .order = TRUE }, NULL);
  g_autofree char *all = g_strjoinv (" ", pages);

  for (char **page = pages; *page != NULL; page++)
    assert_contains (*page, "Exercise", "2027-03-04", "Times in Zulu", "As of 06:15Z",
                     "Revision 0-");
  assert_contains (all, "Out of service", "06:38Z", "was U at 06:30Z", "crew not yet told");

  g_autofree char *revision = g_strndup (strstr (all, "Revision"), strlen ("Revision 0-ABCD"));
  problem->slots[1].start += TOW_MINUTE;
  g_auto (GStrv) moved = paper_read (problem, (TowExportOptions){ 0 }, NULL);
  g_assert_null (strstr (moved[0], revision));
}

static void
test_cards (void)
{
  g_autoptr (TowProblem) problem = make_changed_day ();
  g_autofree char *info = NULL;
  g_auto (GStrv) pages =
      paper_read (problem, (TowExportOptions){ .kind = TOW_EXPORT_CARDS }, &info);

  assert_contains (info, "419.53 x 595.28");
  g_assert_cmpuint (g_strv_length (pages), ==, 2);
  assert_contains (pages[0], "0620Z", "600", "350", "Out of service", "new", "As of 06:15Z");
  g_assert_null (strstr (pages[0], "DONE"));
  assert_contains (pages[1], "0640Z", "was U at 0630Z", "Exercise");

  /* U gets a card only once it has something to do. */
  g_autoptr (TowProblem) busier = tow_problem_copy (problem);
  busier->slots[1].tanker = 1;
  g_auto (GStrv) more = paper_read (busier, (TowExportOptions){ .kind = TOW_EXPORT_CARDS }, NULL);
  assert_contains (more[1], "no longer comes, was 0630Z");

  tow_calls_mark_made (problem, NULL);
  g_auto (GStrv) settled =
      paper_read (problem, (TowExportOptions){ .kind = TOW_EXPORT_CARDS }, NULL);
  g_assert_null (strstr (settled[0], "changed"));

  TowDisruption news = tow_disruption_make (TOW_DISRUPTION_DEPARTURE, 17 * TOW_MINUTE);
  news.job.id = problem->jobs[1].id;
  tow_problem_add_disruption (problem, &news);
  problem->jobs[1].note = tow_name ("no radio");
  g_auto (GStrv) stale = paper_read (problem, (TowExportOptions){ .kind = TOW_EXPORT_CARDS }, NULL);
  for (int page = 0; page < 2; page++)
    assert_contains (stale[page], "Leaves out the news of 06:17Z", "no radio");

  const int job = tow_problem_add_job (problem, &problem->jobs[1]);
  problem->jobs[job].id = tow_name ("LAST");
  problem->jobs[job].system = tow_name ("drogue");
  problem->jobs[job].release = 55 * TOW_MINUTE;
  g_auto (GStrv) unserved =
      paper_read (problem, (TowExportOptions){ .kind = TOW_EXPORT_CARDS }, NULL);
  assert_contains (unserved[1], "No slot", "ready at 0655Z", "drogue");
}

static void
test_long_cards (void)
{
  g_autoptr (TowProblem) problem =
      tow_generate (&(TowRecipe){ .jobs = 60, .tankers = 2, .seed = 1, .load = 0.9 });
  g_auto (GStrv) pages = paper_read (problem, (TowExportOptions){ .kind = TOW_EXPORT_CARDS }, NULL);
  g_autofree char *all = g_strjoinv (" ", pages);
  g_auto (GStrv) rows = g_strsplit (all, "until ", -1);

  /* Each job is once on its tanker's card, and once on its own. */
  g_assert_cmpuint (g_strv_length (rows), ==, 2 * 60 + 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/export/scripts", test_scripts);
  g_test_add_func ("/export/noncharacters", test_noncharacters);
  g_test_add_func ("/export/long-and-tall", test_long_and_tall);
  g_test_add_func ("/export/paper-and-range", test_paper_and_range);
  g_test_add_func ("/export/picture-size", test_picture_size);
  g_test_add_func ("/export/refusals", test_refusals);
  g_test_add_func ("/export/empty", test_empty);
  g_test_add_func ("/export/stamp", test_stamp);
  g_test_add_func ("/export/cards", test_cards);
  g_test_add_func ("/export/long-cards", test_long_cards);
  return g_test_run ();
}
