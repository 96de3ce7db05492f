/* Every reason is true of the old and the new schedule, whatever method made the change. */
#include "engine/schedule/tow-result-private.h"
#include "engine/study/tow-generate.h"
#include "model/text/tow-wording.h"
#include "support/judge.h"
#include "support/scenarios.h"

typedef struct
{
  const char *name;
  const char *keys;
  const char *slots; /* the new schedule: for each job a tanker's number and a start, or -1 -1 */
  const char *says;  /* the reasons of all jobs, between bars */
} Case;

#define SLOT(job, tanker, start) "{'job': '" job "', 'tanker': '" tanker "', 'start': " #start "}"
#define A_AND_B(tankers, a, b)                                                                     \
  "'tankers': " tankers ", 'jobs': [{'id': 'A', 'duration': 10" a                                  \
  "}, {'id': 'B', 'duration': 10" b                                                                \
  "}], 'schedule': [" SLOT ("A", "T", 0) ", " SLOT ("B", "U", 0) "]"
#define TWO "[{'id': 'T'}, {'id': 'U'}]"

static const Case cases[] = {
  { "idle-ring", A_AND_B (TWO, "", ""), "1 0 0 0",
    "Trades places with B. That achieves nothing.|Trades places with A. That achieves nothing." },
  { "ring-for-fuel",
    "'tankers': [{'id': 'T', 'fuel': 9}, {'id': 'U'}], 'jobs': [{'id': 'A', 'duration': 10, "
    "'fuel': 8}, {'id': 'B', 'duration': 10, 'fuel': 2}, {'id': 'N', 'duration': 5, 'fuel': 4}], "
    "'schedule': [" SLOT ("A", "T", 0) ", " SLOT ("B", "U", 0) "]",
    "1 0 0 0 0 10",
    "Trades places with B. Otherwise T would be 3 short of fuel.|Trades places with A. Otherwise T "
    "would be 3 short of fuel.|T takes it 10 min after it is ready." },
  { "fuel", A_AND_B ("[{'id': 'T', 'fuel': 5}, {'id': 'U'}]", ", 'fuel': 4", ", 'fuel': 3"),
    "1 20 0 20",
    "Otherwise T would be 2 short of fuel.|It could have stayed: the method only dealt it out "
    "again." },
  { "news-opens-a-ring", A_AND_B (TWO, ", 'release': 2", ""), "1 2 0 0",
    "It is not ready until 2.|Makes room for A, which lost its slot." },
  { "gain",
    "'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'duration': 10}, {'id': 'B', 'duration': 10, "
    "'due': 14}], 'schedule': [" SLOT ("A", "T", 0) ", " SLOT ("B", "T", 10) "]",
    "0 10 0 0",
    "Makes room for B, which is then 6 min less late.|Starts sooner, and is 6 min less late." },
  { "minutes-or-fuel",
    A_AND_B ("[{'id': 'T', 'fuel': 5}, {'id': 'U', 'until': 18}]", ", 'fuel': 7, 'deadline': 15",
             ""),
    "-1 -1 1 0",
    "U could serve it at 10 with a deadline 5 min later and 2 min more on station. T could serve "
    "it at 0 with 2 more fuel.|" },
  { "right-to-left-name",
    "'tankers': [{'id': 'ניר 3', 'from': 5}], 'jobs': [{'id': 'A', 'duration': 10}], "
    "'schedule': [" SLOT ("A", "ניר 3", 0) "]",
    "0 5", "\xe2\x80\x8e\xe2\x81\xa8ניר 3\xe2\x81\xa9 is not on station until 5." },
};

static void
test_case (gconstpointer data)
{
  const Case *worked = data;
  g_autoptr (TowProblem) problem = scenario_parse (worked->keys);
  g_autoptr (TowResult) result = tow_result_new (problem);
  g_auto (GStrv) numbers = g_strsplit (worked->slots, " ", -1);
  g_auto (GStrv) reasons = g_new0 (char *, problem->n_jobs + 1);

  for (gsize job = 0; job < (gsize) problem->n_jobs; job++)
    result->problem->slots[job] =
        (TowSlot){ g_ascii_strtoll (numbers[2 * job + 1], NULL, 10) * TOW_MINUTE,
                   (int) g_ascii_strtoll (numbers[2 * job], NULL, 10) };
  tow_result_seal (result, TRUE);
  for (int job = 0; job < problem->n_jobs; job++)
    reasons[job] = tow_word_reason (result, job);

  g_autofree char *said = g_strjoinv ("|", reasons);
  g_autofree char *fault = judge_causes (result);
  g_assert_cmpstr (said, ==, worked->says);
  g_assert_cmpstr (fault, ==, NULL);
}

/* A job that left a slot which was still ahead is not told that the slot has passed. */
static void
test_chain (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (
      "'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'duration': 10}], 'schedule': [" SLOT (
          "A", "T",
          5) "], 'disruptions': [{'at': 1, 'type': 'arrival', 'job': {'id': 'N', "
             "'duration': 10}}, {'at': 30, 'type': 'priority', 'job': 'N', 'weight': 2}]");
  g_autoptr (TowResult) result = tow_repair (problem, tow_method_find ("right-shift"), NULL);

  g_assert_cmpstr (tow_cause_name (result->reasons[0].cause), ==, "room");
  g_assert_cmpint (result->reasons[0].other, ==, 1);
}

static void
assert_true_reasons (const TowResult *result, int seed, guint *seen)
{
  g_autofree char *fault = judge_causes (result);

  if (fault != NULL)
    g_error ("seed %d, %s: %s", seed, result->method, fault);
  for (int job = 0; job < result->problem->n_jobs; job++)
    {
      g_autofree char *why = tow_word_reason (result, job);

      g_assert_cmpint (*why != '\0', ==,
                       result->reasons[job].cause != TOW_CAUSE_NONE
                           || result->reasons[job].depends_on != NULL);
      g_assert_null (strstr (why, "(null)"));
      *seen |= 1U << result->reasons[job].cause;
    }
}

static void
test_method (gconstpointer data)
{
  const TowMethod *method = data;
  const int n_seeds = (method->searches ? 200 : 2000) * (g_test_thorough () ? 50 : 1);
  const guint usual =
      1U << TOW_CAUSE_NEW | 1U << TOW_CAUSE_UNSERVED | 1U << TOW_CAUSE_NEWS | 1U << TOW_CAUSE_ROOM;
  TowOptions options = TOW_OPTIONS_INIT;
  guint seen = 0;

  options.effort = 0.002;
  options.threads = 1;
  for (int seed = 0; seed < n_seeds; seed++)
    {
      const TowRecipe recipe = { 10 + seed % 50, 1 + seed % 5, 1, 0, seed, 1.1, TRUE };
      g_autoptr (TowProblem) problem =
          seed % 10 == 0
              ? tow_generate (&recipe)
              : scenario_make_awkward (scenario_either_version (seed), 4 + seed % 24, 4, 1);
      g_autoptr (TowResult) result = tow_repair (problem, method, &options);

      assert_true_reasons (result, seed, &seen);
    }
  g_assert_cmphex (seen & usual, ==, usual);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/causes/worked/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/causes/chain", test_chain);
  for (int i = 0; i < tow_method_count (); i++)
    {
      g_autofree char *path = g_strconcat ("/causes/true/", tow_method_get (i)->name, NULL);

      g_test_add_data_func (path, tow_method_get (i), test_method);
    }
  return g_test_run ();
}
