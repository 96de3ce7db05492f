/* Questions to a plan: best slots, why a job is late, slack and demand. */
#include "engine/schedule/tow-analysis.h"
#include "engine/schedule/tow-demand.h"
#include "engine/schedule/tow-slots.h"
#include "model/text/tow-wording.h"
#include "support/scenarios.h"

#define SEEDS 150
#define QUEUE                                                                                      \
  "'tankers': [{'id': 'T', 'outages': [{'from': 30, 'until': 40}]}, {'id': 'U', 'from': 6}],"      \
  "'setups': {'default': 1}, 'jobs': [{'id': 'A', 'duration': 10, 'due': 8},"                      \
  "{'id': 'B', 'duration': 10, 'due': 10, 'weight': 5}, {'id': 'C', 'duration': 10, 'due': 20},"   \
  "{'id': 'D', 'duration': 10, 'due': 12}, {'id': 'E', 'duration': 10, 'due': 30}],"               \
  "'schedule': [{'job': 'A', 'tanker': 'T', 'start': 0}, {'job': 'B', 'tanker': 'T', 'start': "    \
  "11},"                                                                                           \
  "{'job': 'C', 'tanker': 'T', 'start': 40}, {'job': 'D', 'tanker': 'U', 'start': 6},"             \
  "{'job': 'E', 'tanker': 'U', 'start': 25}]"

static TowResult *
open_queue (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (QUEUE);

  return tow_result_new_standing (problem);
}

static TowResult *
plan_awkward (int seed)
{
  g_autoptr (TowProblem) problem = scenario_make_awkward (scenario_either_version (seed), 9, 3, 0);
  g_autoptr (TowResult) mended = tow_repair (problem, tow_method_find ("insert"), NULL);

  return tow_result_new_standing (mended->problem);
}

static void
test_why_late (void)
{
  static const char *const answers[] = {
    "Late by 2 min. It is ready at 0 and needs 10 min, which alone makes it 2 min late.",
    "Late by 11 min. It waits for A, which has T until 10, and for 1 min of setup.",
    "Late by 30 min. It waits for an outage of T to end.",
    "Late by 4 min. U is not ready for it before 6.",
    "Late by 5 min. U is free for it from 17.",
  };
  g_autoptr (TowResult) standing = open_queue ();

  for (int job = 0; job < standing->problem->n_jobs; job++)
    {
      g_autofree char *why = tow_word_lateness (standing, job);

      g_assert_cmpstr (why, ==, answers[job]);
    }
}

static void
test_best_slots (void)
{
  g_autoptr (TowResult) standing = open_queue ();
  g_autoptr (GPtrArray) slots = tow_slots_find (standing, 1, 2, 2);
  g_autofree char *best = scenario_describe (((TowResult *) slots->pdata[0])->problem);
  g_autofree char *effect = tow_word_slot_effect (standing, slots->pdata[0], 1);

  g_assert_cmpuint (slots->len, ==, 2);
  g_assert_cmpstr (best, ==, "A:T@11 B:T@0 C:T@40 D:U@6 E:U@25");
  g_assert_cmpstr (effect, ==, "Just on time. Delays A. Weighted tardiness falls by 44.");
  g_assert_cmpfloat (((TowResult *) slots->pdata[0])->cost, ==, 96 - 44 + 2 * 2);
}

static void
test_slots_are_valid (void)
{
  guint total = 0;

  for (int seed = 0; seed < SEEDS; seed++)
    {
      g_autoptr (TowResult) standing = plan_awkward (seed);

      for (int job = 0; job < standing->problem->n_jobs; job++)
        {
          g_autoptr (GPtrArray) slots = tow_slots_find (standing, job, 5, 3);

          for (guint i = 0; i < slots->len; i++, total++)
            {
              const TowResult *moved = slots->pdata[i];

              g_assert_cmpint (tow_result_count_errors (moved), ==, 0);
              g_assert_cmpint (moved->problem->slots[job].tanker, !=, TOW_NONE);
              if (i > 0)
                g_assert_cmpfloat (moved->cost, >,
                                   ((TowResult *) slots->pdata[i - 1])->cost - 1e-6);
            }
        }
    }
  g_assert_cmpuint (total, >, SEEDS);
}

static int
count_errors_if_delayed (const TowProblem *problem, int job, TowTime delay)
{
  g_autoptr (TowProblem) delayed = tow_problem_copy (problem);

  delayed->slots[job].start += delay;

  g_autoptr (TowResult) result = tow_result_new_standing (delayed);
  return tow_result_count_errors (result);
}

/* A delay by the slack breaks no rule, and one more millisecond does. */
static void
test_slack_is_exact (void)
{
  int checked = 0;

  for (int seed = 0; seed < SEEDS; seed++)
    {
      g_autoptr (TowResult) standing = plan_awkward (seed);
      g_autofree TowTime *slack = tow_result_dup_slack (standing);

      for (int job = 0; job < standing->problem->n_jobs; job++)
        if (slack[job] != TOW_NEVER)
          {
            g_assert_cmpint (count_errors_if_delayed (standing->problem, job, slack[job]), ==, 0);
            g_assert_cmpint (count_errors_if_delayed (standing->problem, job, slack[job] + 1), >,
                             0);
            checked++;
          }
    }
  g_assert_cmpint (checked, >, SEEDS);
}

static void
test_demand (void)
{
  g_autoptr (TowResult) standing = open_queue ();
  g_autoptr (GArray) demands = tow_problem_dup_demands (standing->problem);
  const GArray *demand = g_array_index (demands, TowDemand, 0).steps;
  g_autoptr (GString) steps = g_string_new (NULL);

  for (guint i = 0; i < demand->len; i++)
    {
      const TowDemandStep step = g_array_index (demand, TowDemandStep, i);

      g_string_append_printf (steps, "%d:%d/%d ", (int) (step.from / TOW_MINUTE), step.receivers,
                              step.tankers);
    }
  g_assert_cmpstr (steps->str, ==, "0:5/1 6:5/2 10:4/2 16:3/2 21:2/2 30:2/1 35:1/1 40:1/2 50:0/2 ");
}

static void
test_demand_by_track (void)
{
  g_autoptr (TowProblem) day =
      scenario_parse ("'settings': {'reserve': 5}, 'tankers': ["
                      "{'id': 'BOTH', 'track': 'N', 'until': 60, 'fuel': 100, 'burn': 10},"
                      "{'id': 'BOOM', 'track': 'N', 'systems': ['boom'], 'fuel': 50},"
                      "{'id': 'IDLE', 'track': 'S', 'standby': true}], 'jobs': ["
                      "{'id': 'A', 'duration': 5, 'track': 'S', 'system': 'boom', 'fuel': 7},"
                      "{'id': 'B', 'duration': 5, 'track': 'N', 'system': 'drogue', 'fuel': 20},"
                      "{'id': 'C', 'duration': 5, 'track': 'N', 'system': 'drogue', 'fuel': 70},"
                      "{'id': 'D', 'duration': 5, 'track': 'N', 'system': 'boom', 'fuel': 1}]");
  g_autoptr (GArray) demands = tow_problem_dup_demands (day);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < demands->len; i++)
    {
      const TowDemand *demand = &g_array_index (demands, TowDemand, i);
      const TowDemandStep first = g_array_index (demand->steps, TowDemandStep, 0);

      g_string_append_printf (text, "%s %s %d/%d %g/%g; ", demand->track, demand->system,
                              first.receivers, first.tankers, demand->asked, demand->offered);
    }
  g_assert_cmpstr (text->str, ==, "N boom 1/2 1/130; N drogue 2/1 90/85; S boom 1/0 7/0; ");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/analysis/why-late", test_why_late);
  g_test_add_func ("/analysis/best-slots", test_best_slots);
  g_test_add_func ("/analysis/slots-are-valid", test_slots_are_valid);
  g_test_add_func ("/analysis/slack-is-exact", test_slack_is_exact);
  g_test_add_func ("/analysis/demand", test_demand);
  g_test_add_func ("/analysis/demand-by-track", test_demand_by_track);
  return g_test_run ();
}
