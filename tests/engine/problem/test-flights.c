/* Worked cases of version 2: flights, rates, tracks, burn, the freeze, and the news of them. */
#include "model/text/tow-wording.h"
#include "support/judge.h"
#include "support/scenarios.h"

#define F18 "'types': {'F-18': {'system': 'drogue', 'rate': 2000, 'contact': 2}}, "
#define FOUR "'jobs': [{'id': 'A', 'type': 'F-18', 'aircraft': 4, 'fuel': 22000, 'due': 0}]"
#define AWAY "'transit': {'N': {'S': 6}}, 'tankers': [{'id': 'T', 'track': 'S'}], "
#define A_THEN_B(keys)                                                                             \
  "'jobs': [{'id': 'A', 'duration': 10, 'fuel': 100}, {'id': 'B', 'duration': 10, 'fuel': "        \
  "100" keys "}], "                                                                                \
  "'schedule': [{'job': 'A', 'tanker': 'T', 'start': 0}, {'job': 'B', 'tanker': 'T', 'start': "    \
  "10}], "

typedef struct
{
  const char *name;
  const char *keys;
  const char *slots;
  double tardiness;
  const char *says; /* of the last job */
} Case;

static const Case cases[] = {
  { "one-hose", F18 "'tankers': [{'id': 'T'}], " FOUR, "A:T@0", 19 },
  { "two-hoses", F18 "'tankers': [{'id': 'T'}, {'id': 'U', 'points': {'drogue': 2}}], " FOUR,
    "A:U@0", 10 },
  { "slow-pump", F18 "'tankers': [{'id': 'T', 'rates': {'drogue': 1000}}], " FOUR, "A:T@0", 30 },
  { "transit-both-ways", AWAY "'jobs': [{'id': 'A', 'duration': 10, 'track': 'N', 'due': 20}]",
    "A:T@6", 2 },
  { "back-by-the-deadline",
    AWAY "'jobs': [{'id': 'A', 'duration': 10, 'track': 'N', 'deadline': 20}]", "A:-", 0,
    "with a deadline 2 min later" },
  { "burn",
    "'tankers': [{'id': 'T', 'fuel': 1000, 'burn': 600}], 'jobs': [{'id': 'A', 'release': 50, "
    "'duration': 10, 'fuel': 401}]",
    "A:-", 0, "with 1 more fuel" },
  { "burn-to-the-last-drop",
    "'tankers': [{'id': 'T', 'fuel': 1000, 'burn': 600}], 'jobs': [{'id': 'A', 'release': 50, "
    "'duration': 10, 'fuel': 400}]",
    "A:T@50" },
  { "next-refuelling",
    "'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'release': 7, 'duration': 5, 'flight': 'F'}, "
    "{'id': 'B', 'duration': 10, 'flight': 'F'}]",
    "A:T@7 B:-", 0, "its next refuelling 15 min later" },
  { "freeze",
    "'settings': {'freeze': 6}, 'tankers': [{'id': 'T'}], " A_THEN_B (
        "") "'disruptions': [{'at': 5, 'type': 'arrival', 'job': {'id': 'C', 'duration': 1, "
            "'weight': 9}}]",
    "A:T@0 B:T@10 C:T@20", 126 },
  { "spare",
    "'tankers': [{'id': 'T', 'until': 15}], " A_THEN_B (
        "") "'disruptions': [{'at': 5, 'type': 'spare', 'tanker': {'id': 'U'}}]",
    "A:T@0 B:U@5", 0, "T leaves at 15." },
  { "station",
    "'tankers': [{'id': 'T'}], " A_THEN_B (
        "") "'disruptions': [{'at': 5, 'type': 'station', 'tanker': 'T', 'until': 14}]",
    "A:T@0 B:-", 0, "6 min more on station" },
  { "fuel",
    "'tankers': [{'id': 'T', 'burn': 60}], " A_THEN_B (
        "") "'disruptions': [{'at': 5, 'type': 'fuel', 'tanker': 'T', 'fuel': 110}]",
    "A:T@0 B:-", 0, "with 5 more fuel" },
  { "offload",
    F18 "'tankers': [{'id': 'T'}], " FOUR
        ", 'schedule': [{'job': 'A', 'tanker': 'T', 'start': 0}], 'disruptions': [{'at': 5, "
        "'type': 'offload', 'job': 'A', 'fuel': 32000}]",
    "A:T@0", 24 },
};

static void
test_case (gconstpointer data)
{
  const Case *self = data;
  g_autoptr (TowProblem) problem = scenario_parse (self->keys);

  for (int i = 0; i < tow_method_count (); i++)
    {
      g_autoptr (TowResult) result = tow_repair (problem, tow_method_get (i), NULL);
      g_autofree char *slots = scenario_describe (result->problem);
      g_autofree char *reason = tow_word_reason (result, result->problem->n_jobs - 1);
      g_autofree char *fault = judge_result (result);

      g_test_message ("%s: %s", result->method, reason);
      g_assert_cmpstr (fault, ==, NULL);
      g_assert_cmpstr (slots, ==, self->slots);
      g_assert_cmpfloat (result->measures.weighted_tardiness, ==, self->tardiness);
      g_assert_true (self->says == NULL || strstr (reason, self->says) != NULL);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *name = g_strconcat ("/flights/", cases[i].name, NULL);

      g_test_add_data_func (name, &cases[i], test_case);
    }
  return g_test_run ();
}
