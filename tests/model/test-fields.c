/* What people type into cells, and what commands make of it. */
#include "formats/import/tow-paste.h"
#include "model/commands/tow-commands.h"
#include "model/commands/tow-conversion.h"
#include "model/commands/tow-day-commands.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include "support/scenarios.h"

#define REFUSED (-999999)

static TowScenario *
open_desk (void)
{
  g_autoptr (TowProblem) problem =
      scenario_parse ("'origin': '06:00', 'tankers': [{'id': 'T'}, {'id': 'U'}], 'jobs': [{'id': "
                      "'A', 'duration': 10, 'tankers': ['T']}, "
                      "{'id': 'B', 'duration': 10.001}], 'schedule': [{'job': 'A', 'tanker': 'T', "
                      "'start': 0}, {'job': 'B', 'tanker': 'T', 'start': 10}], "
                      "'disruptions': [{'at': 5, 'type': 'priority', 'job': 'B', 'weight': 3}, "
                      "{'at': 6, 'type': 'outage', 'tanker': 'T', 'from': 90}]");

  return tow_scenario_new (problem);
}

static void
test_clock_times (void)
{
  static const struct
  {
    const char *text;
    double near;
    double minutes;
  } times[] = {
    { "14:35", 0, 515 },
    { "1435", 0, 515 },
    { "1435Z", 0, 575 },
    { "905", 0, 185 },
    { "2:35 PM", 0, 515 },
    { "12:05 am", 1000, 1085 },
    { "14", 0, 480 },
    { "14.35", 0, 515 },
    { "14h35", 0, 515 },
    { "14:35:30", 0, 515.5 },
    { "23:50", 0, 1070 },
    { "00:05", 1070, 1085 },
    { "00:05+1", 0, 1085 },
    { "05:30", 0, -30 },
    { "25:00", 0, 1140 },
    { "25", 0, REFUSED },
    { "14 35", 0, 515 },
    { "14h", 0, 480 },
    { "051435Z", 0, 2015 },
    { "0630A", 0, 30 },
    { "0630B", 0, -30 },
    { "630a", 0, 30 },
    { "5 Mar 0630", 0, 1470 },
    { "30 Feb 0630", 0, REFUSED },
    { "2027-03-04", 0, REFUSED },
    { "14:60", 0, REFUSED },
    { "13 pm", 0, REFUSED },
    { "", 0, REFUSED },
    { "soon", 0, REFUSED },
  };
  TowOrigin origin;

  g_assert_true (tow_origin_parse ("2027-03-04T06:00:00+01:00", &origin, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (times); i++)
    {
      TowTime time = REFUSED * TOW_MINUTE;

      g_test_message ("%s", times[i].text);
      tow_parse_time (&origin, times[i].text, tow_time_from_minutes (times[i].near), &time, NULL);
      g_assert_cmpfloat (tow_time_to_minutes (time), ==, times[i].minutes);
    }
  for (TowTime time = -2 * TOW_DAY; time < 3 * TOW_DAY; time += 1234 * TOW_SECOND)
    {
      g_autofree char *text = tow_format_time (&origin, time);
      TowTime again = 0;

      g_assert_true (tow_parse_time (&origin, text, time, &again, NULL));
      g_assert_cmpint (again, ==, time);
    }
}

static void
test_typed_as_in_a_sheet (void)
{
  static const char *const spellings[] = {
    "041435Z", "051435Z MAR 27", "0630A",    "0630B",           "630a", "2:35 pm", "26:05",
    "00:05+1", "16:35+02:00",    "1435 CET", "2027-03-05 06:30"
  };

  for (gsize i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      g_autoptr (TowProblem) into =
          scenario_parse ("'origin': '2027-03-04T04:00:00Z', 'tankers': [{'id': 'T'}], 'jobs': []");
      g_autofree char *rows = g_strdup_printf ("id\tready\tduration\nA\t%s\t5", spellings[i]);
      g_autoptr (TowImport) sheet =
          tow_paste_read (rows, &(TowImportOptions){ .into = into }, NULL);
      TowTime typed = TOW_NEVER;

      g_test_message ("%s", spellings[i]);
      g_assert_true (tow_parse_time (&into->origin, spellings[i], 0, &typed, NULL));
      g_assert_nonnull (sheet->problem);
      g_assert_cmpint (typed, ==, sheet->problem->jobs[0].release);
    }
}

static void
test_changes (void)
{
  static const struct
  {
    TowOriginKind origin;
    const char *text;
    double base;
    double minutes;
  } times[] = {
    { TOW_ORIGIN_CLOCK, "+20", 50, 70 },      { TOW_ORIGIN_CLOCK, " - 5", 50, 45 },
    { TOW_ORIGIN_CLOCK, "+1:30", 50, 140 },   { TOW_ORIGIN_CLOCK, "+0130", 50, REFUSED },
    { TOW_ORIGIN_CLOCK, "+", 50, REFUSED },   { TOW_ORIGIN_CLOCK, "+1e7", 50, REFUSED },
    { TOW_ORIGIN_CLOCK, "0700", 50, 60 },     { TOW_ORIGIN_CLOCK, "1900", -360, 780 },
    { TOW_ORIGIN_NONE, "+20", 50, 70 },       { TOW_ORIGIN_NONE, "-20", 50, 30 },
    { TOW_ORIGIN_NONE, "-25", -20, -25 },     { TOW_ORIGIN_NONE, "700", 50, 700 },
    { TOW_ORIGIN_NONE, "0700", 50, REFUSED },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (times); i++)
    {
      TowTime base = tow_time_from_minutes (times[i].base);
      TowTime time = REFUSED * TOW_MINUTE;

      g_test_message ("%s", times[i].text);
      tow_parse_time_or_change (&(TowOrigin){ times[i].origin, 6 * TOW_HOUR }, times[i].text, base,
                                base, &time, NULL);
      g_assert_cmpfloat (tow_time_to_minutes (time), ==, times[i].minutes);
    }
}

static void
test_typed_origins (void)
{
  static const char *const origins[][2] = {
    { "0600", "06:00" },
    { "6 pm", "18:00" },
    { "0600Z", "06:00" },
    { "", "" },
    { "noon", NULL },
    { "2027-03-04", NULL },
    { "2027-03-04 0630", "2027-03-04T06:30:00Z" },
    { "2027-03-04T06:00:00-05:00", "2027-03-04T06:00:00-05:00" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (origins); i++)
    {
      TowOrigin origin;
      g_autofree char *text = tow_origin_from_typed (origins[i][0], &origin, NULL)
                                  ? tow_origin_to_string (&origin)
                                  : NULL;

      g_assert_cmpstr (text, ==, origins[i][1]);
    }
}

/* A repair gives the same schedule on the clock, from whenever the day is counted. */
static void
test_day_start (void)
{
  for (guint64 seed = 0; seed < 100; seed++)
    {
      g_autoptr (TowProblem) problem = scenario_make_awkward (seed, 8, 3, 3);
      g_autoptr (TowProblem) early = NULL;
      const TowOptions options = TOW_OPTIONS_INIT;

      problem->origin = (TowOrigin){ TOW_ORIGIN_CLOCK, 6 * TOW_HOUR };
      early = tow_problem_copy (problem);
      early->origin.clock = (TowTime) (seed % 24) * TOW_HOUR;
      g_assert_true (tow_convert_times (early, problem->origin.clock - early->origin.clock, NULL));

      g_autoptr (TowResult) expected =
          tow_repair (problem, tow_method_find ("right-shift"), &options);
      g_autoptr (TowResult) got = tow_repair (early, tow_method_find ("right-shift"), &options);
      for (int job = 0; job < expected->problem->n_jobs; job++)
        for (TowJobField field = 0; field < TOW_N_JOB_FIELDS; field++)
          {
            g_autofree char *was = tow_job_field_dup_text (field, expected, job);
            g_autofree char *is = tow_job_field_dup_text (field, got, job);

            g_assert_cmpstr (is, ==, was);
          }
    }
}

static void
test_left_early (void)
{
  g_autoptr (TowScenario) scenario = open_desk ();
  const TowDisruption departure = { TOW_DISRUPTION_DEPARTURE, 4 * TOW_MINUTE, { tow_name ("A") } };

  g_assert_true (tow_command_keep_served (scenario, TOW_NONE, &departure, NULL));
  const TowDisruption *first =
      &g_array_index (tow_scenario_get_problem (scenario)->pending, TowDisruption, 0);
  g_assert_cmpint (first->kind, ==, TOW_DISRUPTION_DURATION);
  g_assert_cmpint (first->job.duration, ==, 4 * TOW_MINUTE);
}

static void
test_numbers (void)
{
  static const struct
  {
    const char *text;
    double minutes;
  } durations[] = {
    { "12.5", 12.5 },   { "12,5", 12.5 },     { "1,200", 1200 },   { "12 min", 12 },
    { "1.5h", 90 },     { "90 s", 1.5 },      { "1:30", 90 },      { "0:12:30", 12.5 },
    { "-1", REFUSED },  { "nan", REFUSED },   { "0x10", REFUSED }, { "1e999", REFUSED },
    { "1e8", REFUSED }, { "1.2.3", REFUSED }, { "1 h 30", 90 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (durations); i++)
    {
      TowTime time = REFUSED * TOW_MINUTE;

      g_test_message ("%s", durations[i].text);
      tow_parse_duration (durations[i].text, &time, NULL);
      g_assert_cmpfloat (tow_time_to_minutes (time), ==, durations[i].minutes);
    }
}

static void
test_renaming (void)
{
  g_autoptr (TowScenario) scenario = open_desk ();

  g_assert_false (tow_command_set_job_field (scenario, 1, TOW_JOB_FIELD_ID, "A", NULL));
  g_assert_true (tow_command_set_job_field (scenario, 1, TOW_JOB_FIELD_DURATION, "10", NULL));
  g_assert_false (tow_scenario_get_modified (scenario));
  g_assert_true (tow_command_set_job_field (scenario, 1, TOW_JOB_FIELD_ID, " C ", NULL));
  g_assert_true (tow_command_set_tanker_field (scenario, 0, TOW_TANKER_FIELD_ID, "V", NULL));

  const TowProblem *problem = tow_scenario_get_problem (scenario);
  g_assert_cmpstr (g_array_index (problem->pending, TowDisruption, 0).job.id, ==, "C");
  g_assert_cmpstr (g_array_index (problem->pending, TowDisruption, 1).tanker.id, ==, "V");
  g_assert_cmpstr (problem->jobs[0].tankers[0], ==, "V");
  g_assert_null (problem->told);
}

static void
test_outages (void)
{
  g_autoptr (TowScenario) scenario = open_desk ();

  g_assert_false (
      tow_command_set_tanker_field (scenario, 1, TOW_TANKER_FIELD_OUTAGES, "09:00-08:00", NULL));
  g_assert_true (tow_command_set_tanker_field (scenario, 1, TOW_TANKER_FIELD_OUTAGES,
                                               "from 16:00; 0900 to 0930, 7:00-7:15", NULL));
  g_autofree char *text =
      tow_tanker_field_dup_text (TOW_TANKER_FIELD_OUTAGES, tow_scenario_get_standing (scenario), 1);
  g_assert_cmpstr (text, ==, "07:00–07:15; 09:00–09:30; 16:00–");
}

static void
test_calls (void)
{
  g_autoptr (TowScenario) scenario = open_desk ();

  g_assert_true (tow_command_set_job_field (scenario, 1, TOW_JOB_FIELD_START, "06:20", NULL));
  g_assert_true (tow_command_set_job_field (scenario, 1, TOW_JOB_FIELD_TANKER, "u", NULL));
  tow_command_remove_jobs (scenario, &(int){ 0 }, 1);
  g_autofree char *calls = tow_word_calls (tow_scenario_get_problem (scenario), 0);
  g_assert_cmpstr (calls, ==,
                   "A, slot cancelled, was T at 0600\nB, now U at 0620, was T at 0610\n\n"
                   "T, drop A, was 0600; drop B, was 0610\nU, add B at 0620\n");

  tow_command_mark_call_made (scenario, NULL);
  g_assert_true (tow_command_set_job_field (scenario, 0, TOW_JOB_FIELD_START, "06:40", NULL));
  g_assert_true (tow_command_set_job_field (scenario, 0, TOW_JOB_FIELD_START, "06:20", NULL));
  g_assert_null (tow_scenario_get_problem (scenario)->told);
}

static void
test_rows_follow_their_jobs (void)
{
  g_autoptr (TowScenario) scenario = open_desk ();
  g_autoptr (TowRow) first = g_list_model_get_item (tow_scenario_get_jobs (scenario), 0);
  g_autoptr (TowRow) second = g_list_model_get_item (tow_scenario_get_jobs (scenario), 1);

  tow_command_remove_jobs (scenario, &(int){ 0 }, 1);
  g_assert_cmpint (tow_row_get_index (first), ==, TOW_NONE);
  g_assert_cmpint (tow_row_get_index (second), ==, 0);
  scenario_undo (scenario);
  g_assert_cmpint (tow_row_get_index (second), ==, 1);
  g_assert_cmpuint (g_list_model_get_n_items (tow_scenario_get_jobs (scenario)), ==, 2);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/fields/clock-times", test_clock_times);
  g_test_add_func ("/fields/changes", test_changes);
  g_test_add_func ("/fields/typed-origins", test_typed_origins);
  g_test_add_func ("/fields/day-start", test_day_start);
  g_test_add_func ("/fields/left-early", test_left_early);
  g_test_add_func ("/fields/numbers", test_numbers);
  g_test_add_func ("/fields/renaming", test_renaming);
  g_test_add_func ("/fields/outages", test_outages);
  g_test_add_func ("/fields/calls", test_calls);
  g_test_add_func ("/fields/rows-follow-their-jobs", test_rows_follow_their_jobs);
  g_test_add_func ("/fields/typed-as-in-a-sheet", test_typed_as_in_a_sheet);
  return g_test_run ();
}
