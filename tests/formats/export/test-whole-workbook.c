/* A workbook holds a whole scenario. */
#include "formats/import/tow-spreadsheet.h"
#include "formats/scenario/tow-file.h"
#include "model/text/tow-clock.h"
#include "support/programs.h"
#include "support/scenarios.h"
#include "support/tables.h"

static char *
dup_without_history (const TowProblem *problem)
{
  g_autoptr (TowProblem) copy = tow_problem_copy (problem);

  g_ptr_array_set_size (copy->history, 0);
  g_clear_pointer (&copy->told, tow_told_unref);

  g_autoptr (GBytes) bytes = scenario_serialize (copy);
  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

static void
assert_holds (GBytes *workbook, const TowProblem *problem)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TowProblem) read =
      tow_spreadsheet_parse (workbook, "f", &(TowImportOptions){ 0 }, NULL, &error);

  g_assert_no_error (error);

  g_autofree char *got = dup_without_history (read);
  g_autofree char *wanted = dup_without_history (problem);
  g_assert_cmpstr (got, ==, wanted);
}

static TowProblem *
load_sample (const char *name)
{
  return scenario_load (g_test_get_filename (G_TEST_DIST, "samples", name, NULL));
}

static void
test_sample (gconstpointer name)
{
  g_autoptr (TowProblem) problem = load_sample (name);
  g_autoptr (GBytes) workbook = table_export (problem, TOW_SPREADSHEET_XLSX);

  assert_holds (workbook, problem);
}

static void
test_awkward (void)
{
  static const char *const origins[] = { "", "00:00", "06:00", "23:30",
                                         "2027-03-04T22:00:00+05:30" };

  for (int seed = 0; seed < 100; seed++)
    {
      g_autoptr (TowProblem) problem =
          scenario_make_awkward (scenario_either_version (seed), 8, 3, 4);

      tow_origin_parse (origins[seed % G_N_ELEMENTS (origins)], &problem->origin, NULL);

      g_autoptr (GBytes) workbook = table_export (problem, TOW_SPREADSHEET_XLSX);
      assert_holds (workbook, problem);
    }
}

/* Names that mean something else where a planner writes them. */
static void
test_names (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (
      "'tankers': [{'id': 'TBD', 'systems': ['any']}, {'id': 'A 1/B 2'}, {'id': 'Total'}], 'jobs': "
      "["
      "{'id': 'ditto', 'duration': 720, 'type': '4x F-16', 'system': 'any', 'tankers': ['TBD']},"
      "{'id': 'Average', 'duration': 1, 'type': '\\\\N/A', 'tankers': ['A 1/B 2']}],"
      "'schedule': [{'job': 'ditto', 'tanker': 'TBD', 'start': 0}, {'job': 'Average', 'tanker': 'A "
      "1/B 2', 'start': 0}]");
  g_autoptr (GBytes) workbook = table_export (problem, TOW_SPREADSHEET_XLSX);
  g_autoptr (GBytes) text = table_export (problem, TOW_SPREADSHEET_CSV);
  g_autoptr (TowProblem) read =
      tow_spreadsheet_parse (text, "f", &(TowImportOptions){ 0 }, NULL, NULL);

  assert_holds (workbook, problem);
  table_assert_same (problem, read);
}

/* Each name, in each place that holds one. */
static void
test_names_everywhere (void)
{
  static const char *const names[] = {
    "-",    "–",        "--",    "\\\\-",   "boom, high", "a; b",  "a: 1", "a = 2", "boom 2",
    "7",    "a\\\\",    "a\\nb", "none",    "any",        "TBD",   "*",    "Total", "=1+1",
    "\\\"", "a\\ufffe", "first", "default", "1,5",        "a / b", "(x)",  "---",   "?",
  };
  static const char *const places[] = {
    "'name': '@', 'tankers': [{'id': 'T'}], 'jobs': [{'id': 'J', 'duration': 5}]",
    "'settings': {'fuel_unit': '@'}, 'tankers': [{'id': 'T', 'fuel': 9}], 'jobs': [{'id': 'J', "
    "'duration': 5, 'fuel': 3}]",
    "'tankers': [{'id': 'T'}], 'jobs': [{'id': '@', 'duration': 5, 'note': '@', 'flight': '@'}], "
    "'disruptions': [{'at': 1, 'type': 'departure', 'job': '@'}]",
    "'tankers': [{'id': '@'}], 'jobs': [{'id': 'J', 'duration': 5, 'tankers': ['@']}], 'schedule': "
    "[{'job': 'J', 'tanker': '@', 'start': 0}], 'disruptions': [{'at': 1, 'type': 'outage', "
    "'tanker': '@'}]",
    "'tankers': [{'id': 'T', 'systems': ['@'], 'rates': {'@': 2000, 'z': 1}, 'points': {'@': 2}}], "
    "'types': {'F': {'system': '@'}}, 'jobs': [{'id': 'J', 'duration': 5, 'system': '@'}]",
    "'tankers': [{'id': 'T'}], 'types': {'@': {'rate': 9}}, 'setups': {'after': {'@': {'@': 2}}, "
    "'first': {'@': 1}}, 'jobs': [{'id': 'J', 'duration': 5, 'type': '@'}]",
    "'tankers': [{'id': 'T', 'track': '@'}], 'transit': {'@': {'N': 4}, 'N': {'@': 5}}, 'jobs': "
    "[{'id': 'J', 'duration': 5, 'track': '@'}]",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (names) * G_N_ELEMENTS (places); i++)
    {
      g_autoptr (GString) keys = g_string_new (places[i / G_N_ELEMENTS (names)]);

      g_string_replace (keys, "@", names[i % G_N_ELEMENTS (names)], 0);

      g_autoptr (TowProblem) problem = scenario_parse (keys->str);
      g_autoptr (GBytes) workbook = table_export (problem, TOW_SPREADSHEET_XLSX);
      g_test_message ("%s", keys->str);
      assert_holds (workbook, problem);
    }
}

static void
test_template (void)
{
  g_autoptr (GBytes) workbook = tow_spreadsheet_dup_template (NULL);
  g_autofree char *reading = table_describe (workbook, &(TowImportOptions){ 0 });

  assert_contains (reading, "\"F-16\": {\"system\": \"boom\", \"rate\": 2000, \"contact\": 2}",
                   "\"from\": 360, \"until\": 600, \"fuel\": 90000}",
                   "\"release\": 390, \"weight\": 1, \"due\": 420, \"type\": \"F-16\", \"fuel\": "
                   "22000, \"aircraft\": 4}");
}

static void
test_libreoffice (gconstpointer kind)
{
  static const char *const samples[] = { "version-1", "version-2" };
  g_autofree char *program = g_find_program_in_path ("soffice");

  if (program == NULL)
    {
      g_test_skip ("LibreOffice is not installed");
      return;
    }

  g_autofree char *folder = g_dir_make_tmp ("towline-XXXXXX", NULL);
  g_autofree char *profile =
      g_strconcat ("-env:UserInstallation=file://", folder, "/profile", NULL);
  g_autofree char *ours = g_build_filename (folder, "plan.xlsx", NULL);
  g_autofree char *out = g_build_filename (folder, "out", NULL);
  g_autofree char *theirs = g_strconcat (out, "/plan.", (const char *) kind, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (samples); i++)
    {
      g_autofree char *name = g_strconcat (samples[i], ".towline", NULL);
      g_autoptr (TowProblem) problem = load_sample (name);
      g_autoptr (GBytes) workbook = table_export (problem, TOW_SPREADSHEET_XLSX);

      g_assert_true (tow_file_write (ours, workbook, NULL));
      g_free (program_output (program, profile, "--headless", "--convert-to", (const char *) kind,
                              "--outdir", out, ours));

      g_autoptr (GBytes) saved = tow_file_read (theirs, NULL);
      g_assert_nonnull (saved);
      assert_holds (saved, problem);
    }
  g_free (program_output ("rm", "-r", folder));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/whole-workbook/version-1", "version-1.towline", test_sample);
  g_test_add_data_func ("/whole-workbook/version-2", "version-2.towline", test_sample);
  g_test_add_func ("/whole-workbook/awkward", test_awkward);
  g_test_add_func ("/whole-workbook/names", test_names);
  g_test_add_func ("/whole-workbook/names-everywhere", test_names_everywhere);
  g_test_add_func ("/whole-workbook/template", test_template);
  g_test_add_data_func ("/whole-workbook/libreoffice-xlsx", "xlsx", test_libreoffice);
  g_test_add_data_func ("/whole-workbook/libreoffice-ods", "ods", test_libreoffice);
  return g_test_run ();
}
