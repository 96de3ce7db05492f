#include "model/text/tow-wording.h"
#include "support/judge.h"
#include "support/scenarios.h"

static GArray *
dup_remedies (const TowResult *repair, double most_cut, int threads)
{
  TowOptions options = TOW_OPTIONS_INIT;

  options.threads = threads;
  return tow_remedies_find (&(TowRemedyQuestion){ repair, most_cut }, &options);
}

static char *
dup_words (const TowResult *repair, const GArray *remedies)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < remedies->len; i++)
    {
      g_autofree char *say = tow_word_remedy (repair, &g_array_index (remedies, TowRemedy, i));

      g_string_append_printf (text, "%s\n", say);
    }
  return g_string_free (text, FALSE);
}

static void
assert_remedies (const char *keys, double most_cut, const char *expected)
{
  g_autoptr (TowProblem) problem = scenario_parse (keys);
  g_autoptr (TowResult) repair = tow_repair (problem, tow_method_find ("recommend"), NULL);
  g_autoptr (GArray) remedies = dup_remedies (repair, most_cut, 0);
  g_autofree char *words = dup_words (repair, remedies);

  g_assert_cmpstr (words, ==, expected);
}

#define SHORT(fuel)                                                                                \
  "'tankers': [{'id': 'T', 'fuel': " #fuel "}], 'jobs': [{'id': 'HEAVY', 'duration': 10, 'fuel':"  \
  "450}, {'id': 'LIGHT', 'duration': 5, 'release': 20, 'fuel': 80}, {'id': 'VIP', 'duration': 5,"  \
  "'release': 40, 'fuel': 90, 'weight': 5}]"

static void
test_shortage_is_shared (void)
{
  assert_remedies (SHORT (560), TOW_USUAL_MOST_CUT,
                   "A spare like T flies from 45 to 50, with 90.\n"
                   "HEAVY takes 390 instead of 450.\n");
}

static void
test_who_pays_is_named (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (
      "'tankers': [{'id': 'T', 'fuel': 100, 'until': 10}], 'jobs': [{'id': 'LIGHT', 'duration': 5,"
      "'fuel': 90}, {'id': 'VIP', 'duration': 5, 'release': 20, 'fuel': 90, 'weight': 5}]");
  g_autoptr (TowResult) repair = tow_repair (problem, tow_method_find ("recommend"), NULL);
  g_autoptr (GArray) remedies = dup_remedies (repair, TOW_USUAL_MOST_CUT, 0);
  g_autofree char *effect =
      tow_word_remedy_effect (repair, &g_array_index (remedies, TowRemedy, 0));

  g_assert_true (g_str_has_prefix (effect, "Serves VIP. LIGHT goes unserved instead."));
}

static void
test_deep_cuts_need_leave (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (SHORT (300));
  g_autoptr (TowResult) repair = tow_repair (problem, tow_method_find ("recommend"), NULL);
  g_autoptr (GArray) usual = dup_remedies (repair, TOW_USUAL_MOST_CUT, 0);
  g_autoptr (GArray) deep = dup_remedies (repair, 2.0 / 3, 0);
  g_autofree char *words = dup_words (repair, deep);

  g_assert_cmpuint (usual->len, ==, 1);
  g_assert_true (
      g_str_has_suffix (words, "HEAVY takes 150 instead of 450. LIGHT takes 60 instead of 80.\n"));
}

static void
test_mildest_first (void)
{
  assert_remedies (
      "'transit': {'N': {'S': 12}}, 'tankers': [{'id': 'T1', 'track': 'N', 'until': 35}, {'id':"
      "'T2', 'track': 'S'}, {'id': 'T3', 'track': 'N', 'standby': true, 'until': 90}], 'jobs':"
      "[{'id': 'A', 'duration': 10, 'release': 30, 'deadline': 45, 'track': 'N'}]",
      TOW_USUAL_MOST_CUT,
      "T1 stays 5 min longer, until 40.\nT2 moves to N.\n"
      "T3, which is on offer, flies on N from 0 to 90.\n"
      "A may finish 19 min later, by 64.\n");
}

/* In a draft moves are free, and Q would be less late if U stayed. X does not need that. */
static void
test_no_stay_for_lateness (void)
{
  assert_remedies (
      "'draft': true, 'tankers': [{'id': 'T', 'until': 100}, {'id': 'U', 'until': 10}], 'jobs': ["
      "{'id': 'P', 'release': 20, 'duration': 10, 'due': 30}, {'id': 'Q', 'release': 20, "
      "'duration': 10, 'due': 30},"
      "{'id': 'H', 'release': 90, 'duration': 10, 'deadline': 100, 'weight': 5, 'tankers': ['T']},"
      "{'id': 'X', 'release': 90, 'duration': 10, 'deadline': 100, 'tankers': ['T']}], 'schedule': "
      "["
      "{'job': 'P', 'tanker': 'T', 'start': 20}, {'job': 'Q', 'tanker': 'T', 'start': 30}, {'job': "
      "'H', 'tanker': 'T', 'start': 90}]",
      TOW_USUAL_MOST_CUT, "X may finish 10 min later, by 110. T stays 10 min longer, until 110.\n");
}

/* S cannot serve B, but can take A, which leaves T the fuel for B. */
static void
test_standby_comes_first (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (
      "'tankers': [{'id': 'T', 'fuel': 100}, {'id': 'S', 'standby': true, 'until': 30}], 'jobs':"
      "[{'id': 'A', 'duration': 10, 'fuel': 90, 'weight': 5}, {'id': 'B', 'duration': 10, 'fuel':"
      "90, 'release': 60}]");
  g_autoptr (TowResult) repair = tow_repair (problem, tow_method_find ("recommend"), NULL);
  g_autoptr (GArray) remedies = dup_remedies (repair, TOW_USUAL_MOST_CUT, 0);
  g_autofree char *words = dup_words (repair, remedies);

  g_assert_true (g_str_has_prefix (words, "S, which is on offer, flies"));
}

static void
test_several_spares (void)
{
  assert_remedies ("'tankers': [{'id': 'T', 'until': 5, 'outages': [{'from': 5}]}], 'jobs': [{'id':"
                   "'A', 'duration': 10, 'deadline': 10, 'weight': 2}, {'id': 'B', 'duration': 9, "
                   "'deadline': 9}]",
                   TOW_USUAL_MOST_CUT,
                   "A spare like T flies from 0 to 10. A spare like T flies from 0 to 9.\n"
                   "A spare like T flies from 0 to 10.\n");
}

/* Each is valid, serves more, keeps to the limit on cuts, and is the same on any number of threads.
 */
static void
test_sound (void)
{
  int offered[TOW_N_REMEDY_KINDS] = { 0 };

  for (int seed = 0; seed < (g_test_thorough () ? 3000 : 90); seed++)
    {
      g_autoptr (TowProblem) problem =
          scenario_make_awkward (scenario_either_version (seed), 9, 3, 1);
      g_autoptr (TowResult) repair = tow_repair (problem, tow_method_find ("recommend"), NULL);
      g_autoptr (GArray) remedies = dup_remedies (repair, TOW_USUAL_MOST_CUT, 1);
      g_autoptr (GArray) again =
          seed % 8 == 0 ? dup_remedies (repair, TOW_USUAL_MOST_CUT, 3) : g_array_ref (remedies);
      g_autofree char *words = dup_words (repair, remedies);
      g_autofree char *same = dup_words (repair, again);

      g_test_message ("seed %d", seed);
      g_assert_cmpstr (words, ==, same);
      for (guint i = 0; i < remedies->len; i++)
        {
          const TowRemedy *remedy = &g_array_index (remedies, TowRemedy, i);
          const TowProblem *after = remedy->result->problem;
          g_autofree char *fault = judge_result (remedy->result);

          g_assert_cmpstr (fault, ==, NULL);
          g_assert_cmpint (tow_problem_check_pending (remedy->result->before, NULL), ==,
                           TOW_FAULT_NONE);
          g_assert_cmpint (
              tow_measures_compare_service (&remedy->result->measures, &repair->measures), <, 0);
          for (int job = 0; job < after->n_jobs; job++)
            g_assert_cmpfloat (after->jobs[job].fuel, >=,
                               repair->problem->jobs[job].fuel * 2 / 3 - 1e-6);
          offered[remedy->kind]++;
        }
    }
  for (int kind = 0; kind < TOW_N_REMEDY_KINDS; kind++)
    g_assert_cmpint (offered[kind], >, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/remedies/shortage-is-shared", test_shortage_is_shared);
  g_test_add_func ("/remedies/standby-comes-first", test_standby_comes_first);
  g_test_add_func ("/remedies/who-pays-is-named", test_who_pays_is_named);
  g_test_add_func ("/remedies/deep-cuts-need-leave", test_deep_cuts_need_leave);
  g_test_add_func ("/remedies/mildest-first", test_mildest_first);
  g_test_add_func ("/remedies/several-spares", test_several_spares);
  g_test_add_func ("/remedies/sound", test_sound);
  g_test_add_func ("/remedies/no-stay-for-lateness", test_no_stay_for_lateness);
  return g_test_run ();
}
