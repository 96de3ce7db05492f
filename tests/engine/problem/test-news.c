/* What news leaves true: a tanker's report, and the order of a flight. */
#include "engine/problem/tow-fuel.h"
#include "formats/scenario/tow-file.h"
#include "model/commands/tow-commands.h"
#include "model/fields/tow-news-rows.h"
#include "model/text/tow-wording.h"
#include "support/scenarios.h"

#define REPORTED                                                                                   \
  "'tankers': [{'id': 'T', 'fuel': 50000}], 'jobs': [{'id': 'A', 'duration': 10, 'fuel': 20000},"  \
  "{'id': 'B', 'release': 90, 'duration': 10, 'fuel': 25000}], 'schedule': [{'job': 'A', "         \
  "'tanker': 'T', 'start': 0}, {'job': 'B', 'tanker': 'T', 'start': 90}], 'disruptions': ["        \
  "{'at': 30, 'type': 'fuel', 'tanker': 'T', 'fuel': 12000}, "
#define FLIGHT                                                                                     \
  "'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'flight': 'F', 'release': 60, 'duration': 20},"  \
  "{'id': 'B', 'flight': 'F', 'release': 120, 'duration': 10, 'deadline': 150},"                   \
  "{'id': 'C', 'flight': 'F', 'release': 300, 'duration': 10}], 'schedule': ["                     \
  "{'job': 'A', 'tanker': 'T', 'start': 60}, {'job': 'B', 'tanker': 'T', 'start': 120},"           \
  "{'job': 'C', 'tanker': 'T', 'start': 300}]"

static void
test_report_stays (void)
{
  static const char *const later[] = {
    REPORTED "{'at': 35, 'type': 'offload', 'job': 'A', 'fuel': 5000}]",
    REPORTED "{'at': 35, 'type': 'offload', 'job': 'A', 'fuel': 30000}]",
    REPORTED "{'at': 35, 'type': 'departure', 'job': 'A'}]",
    REPORTED "{'at': 35, 'type': 'release', 'job': 'A', 'release': 40}]",
  };
  TowOptions one = TOW_OPTIONS_INIT;

  one.max_disruptions = 1;
  for (gsize i = 0; i < G_N_ELEMENTS (later); i++)
    {
      g_autoptr (TowProblem) problem = scenario_parse (later[i]);
      g_autoptr (TowResult) chain = tow_repair (problem, tow_method_find ("recommend"), NULL);
      g_autoptr (TowResult) first = tow_repair (problem, tow_method_find ("partial"), &one);
      g_autoptr (TowProblem) accepted = tow_result_accept (first);
      g_autoptr (GBytes) saved = scenario_serialize (accepted);
      g_autoptr (TowProblem) opened = tow_file_parse (saved, "saved", NULL, NULL);
      g_autoptr (TowResult) second = tow_repair (opened, tow_method_find ("partial"), NULL);

      g_assert_cmpfloat (tow_problem_get_fuel_at (chain->problem, 0, 35 * TOW_MINUTE), ==, 12000);
      g_assert_cmpfloat (tow_problem_get_fuel_at (second->problem, 0, 35 * TOW_MINUTE), ==, 12000);
      g_assert_cmpint (chain->problem->slots[chain->problem->n_jobs - 1].tanker, ==, TOW_NONE);
    }
}

static void
test_flight_keeps_order (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (
      FLIGHT ", 'disruptions': [{'at': 10, 'type': 'release', 'job': 'A', 'release': 135}]");

  for (int i = 0; i < tow_method_count (); i++)
    {
      g_autoptr (TowResult) result = tow_repair (problem, tow_method_get (i), NULL);
      g_autofree char *slots = scenario_describe (result->problem);
      g_autofree char *note = tow_word_note (problem, &g_array_index (result->notes, TowNote, 0));

      g_assert_cmpstr (slots, ==, "A:T@135 B:T@195 C:T@375");
      g_assert_cmpint (result->problem->jobs[1].deadline, ==, 225 * TOW_MINUTE);
      g_assert_cmpuint (result->notes->len, ==, 2);
      g_assert_cmpstr (note, ==,
                       "B slips as far as the refuelling before it, and is now ready at 195.");
    }
}

static void
test_overtaking_is_refused (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (FLIGHT);
  g_autoptr (TowScenario) scenario = tow_scenario_new (problem);
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;
  TowDisruption news = tow_disruption_make (TOW_DISRUPTION_RELEASE, 0);

  news.job.id = tow_name ("B");
  news.job.release = 59 * TOW_MINUTE;
  g_assert_false (tow_command_set_disruption (scenario, TOW_NONE, &news, &error));
  g_assert_cmpstr (error->message, ==,
                   "the news of 0 would put “B” before its flight’s previous refuelling");

  g_autoptr (TowProblem) old = tow_problem_copy (problem);
  tow_problem_add_disruption (old, &news);

  g_autoptr (GBytes) saved = scenario_serialize (old);
  g_autoptr (TowProblem) opened = tow_file_parse (saved, "saved", notes, NULL);
  g_assert_cmpint (tow_problem_find_overtaking (opened), ==, 0);
  g_assert_nonnull (strstr (notes->pdata[0], "disruptions[0]"));

  news.job.release = 100 * TOW_MINUTE;
  g_assert_true (tow_command_set_disruption (scenario, TOW_NONE, &news, NULL));
}

static void
test_fuel_in_thousands (void)
{
  static const struct
  {
    const char *typed;
    double fuel; /* negative: it is asked about */
  } cases[] = { { "20", -1 }, { "20k", 20000 }, { "20 lb", 20 }, { "0", 0 }, { "800", 800 } };
  g_autoptr (TowProblem) problem =
      scenario_parse ("'settings': {'fuel_unit': 'lb'}, 'tankers': [{'id': 'T', 'fuel': 60000}], "
                      "'jobs': [{'id': 'A', 'duration': 10, 'fuel': 4000}]");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      TowDisruption news = tow_disruption_make (TOW_DISRUPTION_FUEL, 0);
      g_autoptr (GError) error = NULL;

      news.tanker.id = tow_name ("T");

      g_autoptr (GArray) rows = tow_news_dup_rows (problem, &news);
      tow_news_read_rows (problem, rows, (const char *[]){ cases[i].typed, NULL }, &news, &error);
      g_assert_cmpfloat (error != NULL ? -1 : news.tanker.fuel, ==, cases[i].fuel);
      if (error != NULL)
        g_assert_cmpstr (error->message, ==,
                         "Do you mean 20,000 lb? Then type 20k, or else 20 lb.");
    }
}

/* Each kind's form reads back what it shows. */
static void
test_forms (void)
{
  for (int seed = 1; seed <= 200; seed++)
    {
      g_autoptr (TowProblem) problem =
          scenario_make_awkward (scenario_either_version (seed), 6, 3, 3);

      for (guint i = 0; i < problem->pending->len; i++)
        {
          const TowDisruption *news = &g_array_index (problem->pending, TowDisruption, i);
          const TowDisruptionInfo *info = tow_disruption_info (news->kind);
          g_autoptr (GArray) rows = tow_news_dup_rows (problem, news);
          g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
          TowDisruption read = tow_disruption_make (news->kind, news->at);

          tow_disruption_set_subject (&read, tow_disruption_get_subject (news));
          for (guint k = 0; k < rows->len; k++)
            g_ptr_array_add (
                texts, tow_news_row_dup_text (&g_array_index (rows, TowNewsRow, k), problem, news));
          g_assert_cmpint (rows->len, >=, info->changes.n);
          if (tow_news_read_rows (problem, rows, (const char *const *) texts->pdata, &read, NULL)
              != TOW_NONE)
            {
              /* Only for what a planner is asked about: no fuel, or no system. */
              g_assert_true (info->joins || news->job.fuel == 0);
              continue;
            }
          for (guint k = 0; k < rows->len; k++)
            {
              g_autofree char *again =
                  tow_news_row_dup_text (&g_array_index (rows, TowNewsRow, k), problem, &read);

              g_assert_cmpstr (again, ==, texts->pdata[k]);
            }
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/news/report-stays", test_report_stays);
  g_test_add_func ("/news/flight-keeps-order", test_flight_keeps_order);
  g_test_add_func ("/news/overtaking-is-refused", test_overtaking_is_refused);
  g_test_add_func ("/news/forms", test_forms);
  g_test_add_func ("/news/fuel-in-thousands", test_fuel_in_thousands);
  return g_test_run ();
}
