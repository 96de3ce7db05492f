/* The planner's own columns, from a sheet to the file, the tables, the calls and back. */
#include "engine/problem/tow-details.h"
#include "formats/import/tow-spreadsheet.h"
#include "formats/scenario/tow-file.h"
#include "model/commands/tow-commands.h"
#include "model/fields/tow-lookup.h"
#include "model/tables/tow-table-models.h"
#include "model/text/tow-wording.h"
#include "support/programs.h"
#include "support/scenarios.h"
#include "support/tables.h"

/* Its titles are those of fields, and its texts would be read as other things. */
#define AWKWARD                                                                                    \
  "'settings': {'card_details': ['Fuel', 'a; b'], 'call_details': ['Freq']}, 'tankers': ["         \
  "{'id': 'T1', 'details': {'Freq': '251.0', 'Alt': 'FL220', 'Base': 'X'}},"                       \
  "{'id': 'T2', 'details': {'Freq': '=1+1', 'Alt': 'FL220', 'Base': 'Y'}}], 'jobs': ["             \
  "{'id': 'A', 'duration': 5, 'details': {'Fuel': '007', 'Status': 'CNX'}},"                       \
  "{'id': 'B', 'duration': 5, 'details': {'Status': '-', 'a; b': 'x: y', 'Fuel': 10}},"            \
  "{'id': 'C', 'duration': 5, 'details': {'Fuel': '9'}}], 'schedule': ["                           \
  "{'job': 'A', 'tanker': 'T1', 'start': 0}, {'job': 'B', 'tanker': 'T1', 'start': 5}],"           \
  "'disruptions': [{'at': 1, 'type': 'arrival', 'job': {'id': 'D', 'duration': 5, 'details': "     \
  "{'at': 'noon'}}}, {'at': 2, 'type': 'spare', 'tanker': {'id': 'T3', 'details': {'Freq': "       \
  "'1'}}}]"

static void
test_keep (void)
{
  static const char table[] = "Pkg,Callsign,Duration,Alt,Alt\nA,X,5,,220\n,Y,5,FL1,\n";
  g_autoptr (GBytes) bytes = g_bytes_new_static (table, strlen (table));
  g_autofree char *kept = table_describe (bytes, &(TowImportOptions){ .keep = TRUE });
  g_autofree char *plain = table_describe (bytes, &(TowImportOptions){ 0 });

  assert_contains (kept, "\"details\": {\"Pkg\": \"A\", \"Alt E\": \"220\"}");
  assert_contains (kept, "\"details\": {\"Alt\": \"FL1\"}");
  assert_contains (kept, "\"version\": 3");
  assert_contains (plain, "\"version\": 1");
  assert_contains (plain, "not used: Pkg, Alt, Alt");
}

static void
test_round_trips (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (AWKWARD);
  g_autoptr (GBytes) file = scenario_serialize (problem);
  g_autoptr (GBytes) workbook = table_export (problem, TOW_SPREADSHEET_XLSX);
  g_autoptr (GBytes) csv = table_export (problem, TOW_SPREADSHEET_CSV);
  g_autoptr (TowProblem) opened = tow_file_parse (file, "f", NULL, NULL);
  g_autoptr (TowProblem) whole =
      tow_spreadsheet_parse (workbook, "f", &(TowImportOptions){ 0 }, NULL, NULL);
  g_autoptr (TowProblem) jobs =
      tow_spreadsheet_parse (csv, "f", &(TowImportOptions){ 0 }, NULL, NULL);

  g_assert_cmpstr (tow_details_get (problem->jobs[1].details, tow_name ("Fuel")), ==, "10");
  g_assert_true (tow_problem_equal (problem, opened));
  g_assert_true (tow_problem_equal (problem, whole));
  for (int job = 0; job < problem->n_jobs; job++)
    {
      g_autofree char *cell = tow_cell_format_details (problem->jobs[job].details);
      TowDetails typed = NULL;

      g_assert_true (tow_details_equal (problem->jobs[job].details, jobs->jobs[job].details));
      g_assert_true (tow_cell_parse_details (cell, &typed, NULL));
      g_assert_true (typed == problem->jobs[job].details);
    }
}

static void
test_columns (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (AWKWARD);
  g_autoptr (TowScenario) scenario = tow_scenario_new (problem);
  const int fuel = tow_detail_field (tow_name ("Fuel"));
  g_auto (TowTableText) table = tow_table_text_make (
      &tow_job_table, (TowTableData){ scenario, tow_scenario_get_standing (scenario) });
  g_autofree char *last = tow_table_text_dup (&table, 1, (int) table.columns->len - 1);
  g_autoptr (GArray) found = tow_lookup_jobs (problem, "cnx");

  g_assert_cmpstr (last, ==, "x: y");
  g_assert_cmpuint (found->len, ==, 1);
  g_assert_cmpint (tow_job_field_compare (fuel, table.data.result, 2, 1), <, 0);
  g_assert_true (tow_command_set_job_field (scenario, 2, fuel, "", NULL));
  g_assert_null (tow_scenario_get_problem (scenario)->jobs[2].details);
  tow_command_remove_detail (scenario, tow_name ("Status"), FALSE);
  g_assert_cmpint (
      tow_names_length (tow_problem_get_titles (tow_scenario_get_problem (scenario), FALSE)), ==,
      2);
}

/* Of the ticked details, a crew hears only those that are other on its new tanker. */
static void
test_calls (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (AWKWARD);
  g_autoptr (TowScenario) scenario = tow_scenario_new (problem);

  tow_command_use_detail (scenario, tow_name ("Alt"), TRUE, TRUE);
  g_assert_true (tow_command_set_job_field (scenario, 1, TOW_JOB_FIELD_TANKER, "T2", NULL));

  g_autofree char *calls = tow_word_calls (tow_scenario_get_problem (scenario), 0);
  assert_contains (calls, ", Freq =1+1\n");
  g_assert_null (strstr (calls, "Alt"));
  g_assert_null (strstr (calls, "Base"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/details/keep", test_keep);
  g_test_add_func ("/details/round-trips", test_round_trips);
  g_test_add_func ("/details/columns", test_columns);
  g_test_add_func ("/details/calls", test_calls);
  return g_test_run ();
}
