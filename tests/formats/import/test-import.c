/* Tables as people write them, and as Towline does. */
#include "engine/study/tow-generate.h"
#include "formats/export/tow-spreadsheet-export.h"
#include "formats/import/tow-paste.h"
#include "formats/import/tow-spreadsheet.h"
#include "formats/scenario/tow-file.h"
#include "model/text/tow-clock.h"
#include "support/programs.h"
#include "support/scenarios.h"
#include "support/tables.h"

#define TIMES "id,duration,release,due\n"

typedef struct
{
  const char *table;
  const char *reading; /* words of table_describe() */
  TowImportOptions options;
} Case;

static void
check (const Case *cases, gsize n)
{
  for (gsize i = 0; i < n; i++)
    {
      g_autoptr (GBytes) bytes = g_bytes_new_static (cases[i].table, strlen (cases[i].table));
      g_autofree char *reading = table_describe (bytes, &cases[i].options);

      g_test_message ("case %" G_GSIZE_FORMAT, (gsize) i);
      assert_contains (reading, cases[i].reading);
    }
}

static void
check_sample (JsonObject *sample)
{
  const char *name = json_object_get_string_member (sample, "file");
  g_autoptr (GBytes) bytes =
      tow_file_read (g_test_get_filename (G_TEST_DIST, "cases", "tables", name, NULL), NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (TowProblem) problem =
      tow_spreadsheet_parse (bytes, "", &(TowImportOptions){ 0 }, NULL, &error);
  gboolean refused = json_object_has_member (sample, "refused");
  JsonArray *items = json_object_get_array_member (sample, refused ? "refused" : "jobs");

  g_assert_cmpint (problem == NULL, ==, refused);
  g_assert_true (refused || problem->n_jobs == (int) json_array_get_length (items));
  for (guint i = 0; i < json_array_get_length (items); i++)
    {
      JsonObject *job = refused ? NULL : json_array_get_object_element (items, i);

      if (refused)
        {
          assert_contains (error->message, json_array_get_string_element (items, i));
          continue;
        }
      g_assert_cmpstr (problem->jobs[i].id, ==, json_object_get_string_member (job, "id"));
      g_assert_cmpfloat (tow_time_to_minutes (problem->jobs[i].release), ==,
                         json_object_get_double_member (job, "release"));
      g_assert_cmpfloat (tow_time_to_minutes (problem->jobs[i].duration), ==,
                         json_object_get_double_member (job, "duration"));
      g_assert_cmpfloat (tow_time_to_minutes (problem->jobs[i].due), ==,
                         json_object_get_double_member (job, "due"));
      g_assert_cmpfloat (problem->jobs[i].weight, ==,
                         json_object_get_double_member (job, "weight"));
    }
}

static void
test_samples (void)
{
  g_autoptr (JsonParser) parser = json_parser_new ();
  JsonArray *samples;

  g_assert_true (json_parser_load_from_file (
      parser, g_test_get_filename (G_TEST_DIST, "cases", "tables", "expected.json", NULL), NULL));
  samples =
      json_object_get_array_member (json_node_get_object (json_parser_get_root (parser)), "tables");
  for (guint i = 0; i < json_array_get_length (samples); i++)
    check_sample (json_array_get_object_element (samples, i));
}

static void
test_layout (void)
{
  static const Case cases[] = {
    { "sep=;\rid;duration\rA;5\r", "\"A\", \"release\": 0, \"duration\": 5," },
    { "a, b, c, d\n\n\"id\" | \"duration\"\r\r\n\"A \"\"1\"\"\" | 5 ",
      "\"A \\\"1\\\"\", \"release\": 0, \"duration\": 5," },
    { "id,duration\n\"Ace\" 1,5\n=\"007\",5\nid,duration\nTotal,10\n", "row 5 holds totals" },
    { "id,duration\n=\"007\",5\n", "\"id\": \"007\"" },
    { "id,duration,release\n,h,s\nA,0.5,90\n", "\"release\": 1.5, \"duration\": 30," },
    { "Job ID,processing_time_s,Weight (lb)\nA,90,30000\n", "\"duration\": 1.5, \"weight\": 1," },
    { "Receiver,Callsign,Dauer\nF-16,A,5\n", "columns that are not used: Receiver" },
    { "id,duration,weight\nA,5,\n", "1 empty cell of “weight” takes the default, in row 2" },
    { "id,duration,prio\nA,5,1\nB,5,4\n",
      "\"A\", \"release\": 0, \"duration\": 5, \"weight\": 4,",
      { .answers[TOW_CHOICE_PRIORITY] = TOW_PRIORITIES_RANK } },
    { "Who,How long\nA,5\n",
      "\"duration\": 5,",
      { .names = { [TOW_MEANING_ID] = "A", [TOW_MEANING_DURATION] = "how long" } } },
    { "id,duration\n\xc6\xf3\xea,5\n", "Жук", { .encoding = "Windows-1251" } },
    { "job,tanker,start,end,pinned\nA,T10,9:00,9:20,x\nB,T9,9:00,9:05,\n",
      "{\"id\": \"T9\"},\n    {\"id\": \"T10\"}" },
    { "job,tanker,start,end,pinned\nA,X,9:00,9:20,x\n",
      "\"tanker\": \"X\", \"start\": 540, \"pinned\": true" },
    { "id,duration,tankers,Offload\nA,5,\"X, Y\",8 000 lbs\n",
      "\"tankers\": [\"X\", \"Y\"], \"fuel\": 8000" },
    { "id,duration,fuel\n,-,-\nA,5,-\n",
      "{\"id\": \"A\", \"release\": 0, \"duration\": 5, \"weight\": 1, \"due\": 10}\n" },
    { "id,duration,tanker\nA,5,SHELL 1\nB,5,Shell\u00a01\n", "[\n    {\"id\": \"SHELL 1\"}\n  ]" },
    { "", "the table is empty" },
    { "id,duration\n", "no jobs below its header" },
    { "id,slot\nA,5\n",
      "no column “duration” among: id, slot; settle it with --column duration=NAME" },
    { "id,due,duration,Due\nA,5,5,5\n", "two columns may hold “due”: B, D" },
    { "id,duration,weight\nA,12,5,8\n", "row 2: more cells than the header has" },
    { "id,duration\n\"A,5\nB,5\n", "row 2: a quote is not closed" },
    { "id,duration\n\"A,5\n\"B\",5\n", "row 2: a quote is not closed" },
    { "id,duration,weight\n,5,1\nB,0,1\n\nC,5,soon\n",
      "f: row 2, column id: must not be empty\nf: row 3, column duration: must be above 0, got "
      "0\nf: row 5, column weight: “soon” is not a number" },
    { "id,duration,tanker,start\nA,5,,3\n", "a job with a start needs a tanker" },
    { "id,duration,fuel (kg)\nA,5,3 gal\n", "another unit" },
    { "\xd0\xcf\x11\xe0", "save it as .xlsx or .csv" },
  };

  check (cases, G_N_ELEMENTS (cases));
}

static void
test_rates (void)
{
#define OFFLOADS "callsign,type,offload,track\nA,4x F-16C,8000,NORTH\nB,b52,60000,\n"
  static const Case cases[] = {
    { OFFLOADS, "settle it with --column duration" },
    { OFFLOADS, "starter list’s rates; settle it with --rates none|starter" },
    { OFFLOADS, "no column “duration”", { .answers[TOW_CHOICE_RATES] = TOW_RATES_NONE } },
    { OFFLOADS,
      "\"F-16C\": {\"system\": \"boom\", \"rate\": 2000, \"contact\": 2}",
      { .answers[TOW_CHOICE_RATES] = TOW_RATES_STARTER } },
    { OFFLOADS, "rates are illustrative", { .answers[TOW_CHOICE_RATES] = TOW_RATES_STARTER } },
    { OFFLOADS, "\"due\": 24,", { .answers[TOW_CHOICE_RATES] = TOW_RATES_STARTER } },
    { OFFLOADS,
      "tracks count only once the tankers have tracks",
      { .answers[TOW_CHOICE_RATES] = TOW_RATES_STARTER } },
    { OFFLOADS "C,F-35B,9000,\n",
      "for one aircraft: F-35B; settle it with --rate ",
      { .answers[TOW_CHOICE_RATES] = TOW_RATES_STARTER } },
    { OFFLOADS "D,C-170,9000,\n",
      "for one aircraft: C-170;",
      { .answers[TOW_CHOICE_RATES] = TOW_RATES_STARTER } },
  };

  check (cases, G_N_ELEMENTS (cases));
}

static void
test_numbers (void)
{
  static const Case cases[] = {
    { "id;duration;fuel\nA;12,5;8.000\n", "\"fuel\": 8000" },
    { "id\tduration\tfuel\nA\t12.5\t8,000\n", "\"fuel\": 8000" },
    { "id;duration;fuel\nA;1;1.234,5\n", "\"fuel\": 1234.5" },
    { "id;duration;fuel\nA;1;1’234.5\n", "\"fuel\": 1234.5" },
    { "id,duration,fuel\nA,1,\"8,000\"\n",
      "a comma in a number is read as a mark between thousands" },
    { "id;duration;fuel\nA;12;8.000\n",
      "“8.000” may stand before decimals or between thousands; settle it with --decimal" },
    { "id;duration;fuel\nA;12;8.000\n",
      "\"fuel\": 8}",
      { .answers[TOW_CHOICE_DECIMAL] = TOW_DECIMAL_POINT } },
    { "id,duration,release\nA,１２,−1.5E1\n", "\"release\": -15, \"duration\": 12," },
    { "id,duration\nA,1 h 30\n", "\"duration\": 90," },
    { "id,duration\nA,PT1M30S\n", "\"duration\": 1.5," },
    { "id,duration\nA,1:30\n", "\"duration\": 90," },
    { "id,duration (mm:ss)\nA,1:30\n", "\"duration\": 1.5," },
    { "id,duration (min)\nA,12:30\n", "does not fit the unit" },
    { "id,duration\nA,12 15\n", "is not a duration" },
    { "id,duration\nA,10-15\n", "is not a duration" },
    { "id,duration\nA,1.2.3\n", "is not a duration" },
    { "id,duration\nA,inf\n", "is not a duration" },
    { "id,duration\nA,1e9\n", "past the limit" },
  };

  check (cases, G_N_ELEMENTS (cases));
}

static void
test_times (void)
{
  static const char *const spellings[] = { "14:35",
                                           "14:35:00",
                                           "2:35 PM",
                                           "2:35p.m.",
                                           "1435Z",
                                           "1435L",
                                           "14h35",
                                           "14.35 Uhr",
                                           "2027-03-04 14:35",
                                           "2027-03-04T14:35:00.000+05:30",
                                           "2027/3/4 1435",
                                           "4.3.27 14:35",
                                           "25/12/2027 2:35 pm",
                                           "4-Mar-27 14:35",
                                           "4 Mar 1435Z",
                                           "Thursday, March 4, 2027 at 2:35 PM",
                                           "041435Z MAR 27",
                                           "2027年3月4日 14:35" };
  static const Case cases[] = {
    { TIMES "A,5,0905,1000\n", "\"release\": 545, \"duration\": 5, \"weight\": 1, \"due\": 600" },
    { TIMES "A,5,12:05 AM,12:05 PM\n",
      "\"release\": 5, \"duration\": 5, \"weight\": 1, \"due\": 725" },
    { TIMES "A,5,06:00,20:00\n",
      "\"release\": 360, \"duration\": 5, \"weight\": 1, \"due\": 1200" },
    { TIMES "A,5,00:10,00:30\nB,5,23:50,24:00\n", "\"A\", \"release\": 1450," },
    { TIMES "A,5,10:00,09:50\n", "\"release\": 600, \"duration\": 5, \"weight\": 1, \"due\": 590" },
    { TIMES "A,5,01:00,02:00+1\n", "\"due\": 1560" },
    { TIMES "A,5,2027-03-04 23:50,00:20\n", "\"due\": 1460" },
    { TIMES "A,5,2027-03-28T00:30+01:00,2027-03-28T03:00+02:00\n",
      "\"release\": 1410, \"duration\": 5, \"weight\": 1, \"due\": 1500" },
    { "id,duration,date,release\nA,5,4.3.2027,9:00\nB,5,6.3.2027,9:00\n",
      "\"B\", \"release\": 3420," },
    { TIMES "A,5,0,120\nB,5,10,130\n", "\"due\": 120" },
    { TIMES "A,5,905,1000\n", "--times minutes|clock" },
    { TIMES "A,5,14.35,15.05\n", "--times minutes|clock" },
    { TIMES "A,5,46085.6076,46085.7\n", "--times minutes|clock" },
    { TIMES "A,5,2350,5\n", "\"due\": 1445", { .answers[TOW_CHOICE_TIMES] = TOW_TIMES_CLOCK } },
    { TIMES "A,5,46085.5,46086\n",
      "\"origin\": \"2026-03-04T00:00:00Z\"",
      { .answers[TOW_CHOICE_TIMES] = TOW_TIMES_CLOCK } },
    { TIMES "A,5,0905,1000\n",
      "\"release\": 905,",
      { .answers[TOW_CHOICE_TIMES] = TOW_TIMES_MINUTES } },
    { "id,duration,release (min)\nA,5,1435\n", "\"release\": 1435," },
    { "id,duration,ARCT (Z)\nA,5,1435\n", "\"release\": 875," },
    { TIMES "A,5,03/04/2027 9:00,\n", "--dates dmy|mdy" },
    { TIMES "A,5,03/04 9:00,\n", "--dates dmy|mdy" },
    { TIMES "A,5,03/04/2027 9:00,\n",
      "2027-04-03T",
      { .answers[TOW_CHOICE_DATES] = TOW_DATES_DAY_FIRST } },
    { TIMES "A,5,03/04/2027 9:00,03/13/2027 9:00\n", "2027-03-04T" },
    { TIMES "A,5,13/04/2027 9:00,04/13/2027 9:00\n", "“04/13/2027 9:00” is not a date" },
    { TIMES "A,5,31 Dec 23:00,1 Jan 01:00\n", "needs its year" },
    { TIMES "A,5,14:35,120\n", "“120” is not a clock time" },
    { TIMES "A,5,1435Z,1600L\n", "needs its offset" },
    { TIMES "A,5,14:75,\n", "is not a time" },
    { TIMES "A,5,2027-03-04 9:00,\nB,5,9:00,\n", "row 3, column release: “9:00” needs a date" },
    { TIMES "A,5,14:35,\n",
      "counted in minutes",
      { .answers[TOW_CHOICE_TIMES] = TOW_TIMES_MINUTES } },
  };

  check (cases, G_N_ELEMENTS (cases));
  for (gsize i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      g_autofree char *table = g_strdup_printf (TIMES "A,5,\"%s\",\n", spellings[i]);

      check (&(Case){ table, "\"release\": 875," }, 1);
    }
}

static void
assert_reads_back (const TowProblem *problem)
{
  for (TowSpreadsheetKind kind = TOW_SPREADSHEET_CSV; kind <= TOW_SPREADSHEET_XLSX; kind++)
    {
      g_autoptr (GBytes) bytes = table_export (problem, kind);
      g_autoptr (GError) error = NULL;
      g_autoptr (TowProblem) again =
          tow_spreadsheet_parse (bytes, "f", &(TowImportOptions){ 0 }, NULL, &error);

      g_assert_no_error (error);
      table_assert_same (problem, again);
    }
}

static void
test_round_trip (void)
{
  static const char *const origins[] = { "", "00:00", "06:00", "23:30",
                                         "2027-03-04T22:00:00+05:30" };

  for (guint64 seed = 0; seed < 100; seed++)
    {
      g_autoptr (TowProblem) problem = scenario_make_awkward (seed, 12, 3, 0);
      TowRandom random = tow_random_make (seed, 0);

      tow_origin_parse (origins[seed % G_N_ELEMENTS (origins)], &problem->origin, NULL);
      for (int job = 0; job < problem->n_jobs && seed % 3 > 0; job++)
        {
          problem->jobs[job].release +=
              tow_random_between (&random, -30, 60) * (seed % 3 == 1 ? TOW_HOUR : 7777777);
          problem->jobs[job].duration += tow_random_below (&random, 4) * 7500;
        }
      if (problem->n_jobs > 0)
        assert_reads_back (problem);
    }
}

static void
test_text_stays_text (void)
{
  static const char *const ids[] = { "=1+1",     "+49",        "-x",         "@SUM(A1)",
                                     "'=2",      "'",          "007",        "1e3",
                                     "a,b;c\td", "say \"hi\"", "two\nlines", "<b>&amp;",
                                     "_x0041_",  "東京 ١",     "\x01",       "Total" };
  g_autoptr (TowProblem) problem =
      scenario_parse ("'tankers': [{'id': 'a;b, c'}, {'id': 'all'}], 'jobs': []");
  g_autoptr (GBytes) csv = NULL;
  g_autofree char *text = NULL;

  for (int i = 0; i < (int) G_N_ELEMENTS (ids); i++)
    {
      TowJob job = tow_job_make (ids[i], 0, TOW_MINUTE, 2);

      job.note = job.id;
      job.tankers = tow_names (&problem->tankers[i / 2 % 2].id, i % 2);
      tow_problem_add_job (problem, &job);
      problem->slots[i] = (TowSlot){ i * TOW_MINUTE, 0 };
    }
  assert_reads_back (problem);
  csv = table_export (problem, TOW_SPREADSHEET_CSV);
  text = g_strndup (g_bytes_get_data (csv, NULL), g_bytes_get_size (csv));
  assert_contains (text, "\n'=1+1,", "\n'+49,", "\n'-x,", "\n'@SUM(A1),");
}

static void
test_tankers_differ_in_case (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (
      "'tankers': [{'id': 'SHELL 1'}, {'id': 'Shell 1'}], 'jobs': [{'id': 'A', 'duration': 10},"
      "{'id': 'B', 'duration': 10, 'tankers': ['SHELL 1']}], 'schedule': [{'job': 'A', 'tanker': "
      "'Shell 1', 'start': 0}, {'job': 'B', 'tanker': 'SHELL 1', 'start': 0}]");

  assert_reads_back (problem);
}

static void
test_longest_cell (void)
{
  g_autoptr (TowProblem) problem =
      scenario_parse ("'tankers': [], 'jobs': [{'id': 'A', 'duration': 10}]");
  g_autoptr (GPtrArray) results =
      g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref);
  g_autoptr (GString) note = g_string_new (NULL);

  for (int i = 0; i < 32767; i++)
    g_string_append (note, "é");
  problem->jobs[0].note = tow_name (note->str);
  assert_reads_back (problem);

  problem->jobs[0].note = tow_name (g_string_append_c (note, 'x')->str);
  g_ptr_array_add (results, tow_result_new_standing (problem));
  for (TowSpreadsheetKind kind = TOW_SPREADSHEET_CSV; kind <= TOW_SPREADSHEET_XLSX; kind++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (tow_spreadsheet_export (results, kind, FALSE, &error));
      assert_contains (error->message, "row 2 (“A”), column “note”: longer than the 32767");
    }
}

static void
test_paste_column (void)
{
  g_auto (GStrv) values = tow_paste_read_column ("note\r\n\"two\nlines\"\r\n\r\n7", "Note", NULL);

  g_assert_cmpstrv (values, ((const char *[]){ "two\nlines", "", "7", NULL }));
}

static TowProblem *
paste (const TowProblem *into, const char *text, GError **error)
{
  g_autoptr (TowImport) import = tow_paste_read (text, &(TowImportOptions){ .into = into }, error);

  return tow_remarks_check (&import->remarks, "", NULL, error)
             ? tow_paste_merge (import, into, error)
             : NULL;
}

static void
test_paste (void)
{
  g_autoptr (TowProblem) day = scenario_load (
      g_test_get_filename (G_TEST_DIST, "..", "data", "examples", "refuelling-day.towline", NULL));
  g_autofree char *rows = tow_spreadsheet_format_jobs (day, (int[]){ 20, 8, 3 }, 3);
  g_autoptr (TowProblem) same = paste (day, rows, NULL);
  g_autoptr (TowProblem) changed =
      paste (day, "Fuel\tCallsign\tReady\n9,500\tVIPER 11\t0610\n", NULL);
  g_autoptr (GError) error = NULL;

  g_assert_true (tow_problem_equal (day, same));
  g_assert_cmpfloat (changed->jobs[0].fuel, ==, 9500);
  g_assert_cmpint (changed->jobs[0].release, ==, 10 * TOW_MINUTE);
  g_assert_cmpint (changed->jobs[0].due, ==, day->jobs[0].due);
  g_assert_null (paste (day, "id\tweight\nNEW\t3\n", &error));
  assert_contains (error->message, "needs a duration");
  g_clear_error (&error);
  g_assert_null (paste (day, "NEW\t07:00\t5\t1\t\tSHEL 1\t07:00\n", &error));
  assert_contains (error->message, "there is no tanker “SHEL 1”");
}

static void
test_too_many_jobs (void)
{
  g_autoptr (GString) table = g_string_new ("id,duration\n");

  for (int i = 0; i <= TOW_MAX_JOBS; i++)
    g_string_append (table, "a,1\n");
  check (&(Case){ table->str, "row 200002: more than the limit of 200000 jobs" }, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/import/samples", test_samples);
  g_test_add_func ("/import/layout", test_layout);
  g_test_add_func ("/import/rates", test_rates);
  g_test_add_func ("/import/numbers", test_numbers);
  g_test_add_func ("/import/times", test_times);
  g_test_add_func ("/import/round-trip", test_round_trip);
  g_test_add_func ("/import/text-stays-text", test_text_stays_text);
  g_test_add_func ("/import/tankers-differ-in-case", test_tankers_differ_in_case);
  g_test_add_func ("/import/longest-cell", test_longest_cell);
  g_test_add_func ("/import/paste-column", test_paste_column);
  g_test_add_func ("/import/paste", test_paste);
  g_test_add_func ("/import/too-many-jobs", test_too_many_jobs);
  return g_test_run ();
}
