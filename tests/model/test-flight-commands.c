/* The commands on types, flights and spares, the starter list, and what would help. */
#include "engine/study/tow-generate.h"
#include "formats/scenario/tow-file.h"
#include "model/commands/tow-commands.h"
#include "model/commands/tow-starter.h"
#include "model/fields/tow-describe.h"
#include "model/fields/tow-proposal.h"
#include "support/scenarios.h"
#include "support/two-tracks.h"

#define NEWS                                                                                       \
  ", 'disruptions': [{'at': 1, 'type': 'spare', 'tanker': {'id': 'N3'}},"                          \
  "{'at': 2, 'type': 'station', 'tanker': 'N3', 'until': 90},"                                     \
  "{'at': 3, 'type': 'fuel', 'tanker': 'N1', 'fuel': 900},"                                        \
  "{'at': 4, 'type': 'arrival', 'job': {'id': 'W', 'type': 'F-18', 'fuel': 4000, 'tankers': "      \
  "['N3', 'N2']}}]"

static TowScenario *
open_day (const char *keys)
{
  g_autoptr (TowProblem) problem = scenario_parse (keys);

  return tow_scenario_new (problem);
}

static const TowDisruption *
get_news (TowScenario *scenario, guint index)
{
  g_assert_cmpuint (index, <, tow_scenario_get_problem (scenario)->pending->len);
  return &g_array_index (tow_scenario_get_problem (scenario)->pending, TowDisruption, index);
}

static void
assert_reopens (TowScenario *scenario)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = scenario_serialize (tow_scenario_get_problem (scenario));
  g_autoptr (TowProblem) opened = tow_file_parse (bytes, "saved", NULL, &error);

  g_assert_no_error (error);
  g_assert_nonnull (opened);
}

static void
test_arithmetic (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (TWO_TRACKS);
  g_autofree char *text = tow_describe_duration (problem, 0);

  g_assert_true (g_pattern_match_simple ("On N1: 4 aircraft, 1 at a time.\n4 × (2 min contact + "
                                         "5*500 lb at 2*000 lb a minute), rounded up: 19 min.",
                                         text));
  g_assert_null (tow_describe_duration (problem, 2));
}

static void
test_typed_fuel (void)
{
  static const struct
  {
    const char *text;
    double fuel;
  } cases[] = { { "110k", 110000 }, { "12.3 K", 12300 }, { "8 klb", 8000 }, { "900 lb", 900 } };
  g_autoptr (TowScenario) scenario = open_day (TWO_TRACKS);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_assert_true (
          tow_command_set_tanker_field (scenario, 0, TOW_TANKER_FIELD_FUEL, cases[i].text, NULL));
      g_assert_cmpfloat (tow_scenario_get_problem (scenario)->tankers[0].fuel, ==, cases[i].fuel);
    }
  g_assert_false (tow_command_set_tanker_field (scenario, 0, TOW_TANKER_FIELD_FUEL, "k", NULL));
  g_assert_false (tow_command_set_tanker_field (scenario, 0, TOW_TANKER_FIELD_FUEL, "5 kg", NULL));
}

static void
test_typed_systems (void)
{
  static const char *const cases[][2] = { { "Drogue", "drogue" },
                                          { "Both", "" },
                                          { "boom / DROGUE", "boom, drogue" },
                                          { "boom and drogue, drogue", "boom, drogue" },
                                          { "–", "–" } };
  g_autoptr (TowScenario) scenario = open_day (TWO_TRACKS);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_assert_true (
          tow_command_set_tanker_field (scenario, 0, TOW_TANKER_FIELD_SYSTEMS, cases[i][0], NULL));

      g_autofree char *shown = tow_tanker_field_dup_text (TOW_TANKER_FIELD_SYSTEMS,
                                                          tow_scenario_get_standing (scenario), 0);
      g_assert_cmpstr (shown, ==, cases[i][1]);
    }
}

static void
test_types (void)
{
  g_autoptr (TowScenario) scenario = open_day (TWO_TRACKS NEWS);

  g_assert_false (tow_command_set_job_field (scenario, 0, TOW_JOB_FIELD_FUEL, "", NULL));
  g_assert_true (tow_command_set_type_field (scenario, 0, TOW_TYPE_FIELD_ID, "Hornet", NULL));
  g_assert_cmpstr (get_news (scenario, 3)->job.type, ==, "Hornet");
  g_assert_false (tow_command_set_type_field (scenario, tow_command_add_type (scenario),
                                              TOW_TYPE_FIELD_ID, "Hornet", NULL));

  tow_command_remove_types (scenario, (const int[]){ 0 }, 1);
  g_assert_cmpint (tow_scenario_get_problem (scenario)->jobs[0].duration, ==, 19 * TOW_MINUTE);
  g_assert_cmpstr (tow_scenario_get_problem (scenario)->jobs[0].system, ==, "drogue");
  g_assert_cmpint (get_news (scenario, 3)->job.duration, ==, 4 * TOW_MINUTE);
  assert_reopens (scenario);
}

static void
test_tankers_with_news (void)
{
  g_autoptr (TowScenario) scenario = open_day (TWO_TRACKS NEWS);
  TowDisruption spare = *get_news (scenario, 0);

  g_assert_false (tow_command_set_tanker_field (scenario, 0, TOW_TANKER_FIELD_ID, "N3", NULL));
  g_assert_true (tow_command_set_tanker_field (scenario, 0, TOW_TANKER_FIELD_ID, "N9", NULL));
  g_assert_cmpstr (get_news (scenario, 2)->tanker.id, ==, "N9");

  spare.tanker.id = tow_name ("T4");
  g_assert_true (tow_command_set_disruption (scenario, 0, &spare, NULL));
  g_assert_cmpstr (get_news (scenario, 1)->tanker.id, ==, "T4");
  assert_reopens (scenario);
  g_assert_cmpstr (tow_free_tanker_id (tow_scenario_get_problem (scenario), "T"), ==, "T5");

  tow_command_remove_tankers (scenario, (const int[]){ 0 }, 1);
  tow_command_remove_disruption (scenario, 0);
  g_assert_cmpint (tow_names_length (get_news (scenario, 0)->job.tankers), ==, 1);
  assert_reopens (scenario);
}

static void
test_starter (void)
{
  g_autoptr (TowScenario) scenario =
      open_day ("'origin': '06:00', 'tankers': [{'id': 'T1'}], 'jobs': []");

  tow_command_add_starter_types (scenario);
  for (int i = 0; tow_starter_get_tanker_name (i) != NULL; i++)
    g_assert_cmpint (tow_command_add_starter_tanker (scenario, i), ==, i + 1);

  const int job = tow_command_add_job (scenario);
  g_assert_true (tow_command_set_job_field (scenario, job, TOW_JOB_FIELD_RELEASE, "0700", NULL));
  g_assert_true (tow_command_set_job_field (scenario, job, TOW_JOB_FIELD_TYPE, "f-16", NULL));
  g_assert_true (tow_command_set_job_field (scenario, job, TOW_JOB_FIELD_FUEL, "22000 lb", NULL));
  g_assert_true (tow_command_set_job_field (scenario, job, TOW_JOB_FIELD_AIRCRAFT, "4", NULL));

  const TowProblem *problem = tow_scenario_get_problem (scenario);
  g_assert_cmpint (problem->jobs[job].duration, ==, TOW_DERIVED);
  g_assert_cmpint (problem->jobs[job].due, ==, (60 + 2 * 19) * TOW_MINUTE);
  assert_reopens (scenario);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/flight-commands/arithmetic", test_arithmetic);
  g_test_add_func ("/flight-commands/typed-fuel", test_typed_fuel);
  g_test_add_func ("/flight-commands/typed-systems", test_typed_systems);
  g_test_add_func ("/flight-commands/types", test_types);
  g_test_add_func ("/flight-commands/tankers-with-news", test_tankers_with_news);
  g_test_add_func ("/flight-commands/starter", test_starter);
  return g_test_run ();
}
