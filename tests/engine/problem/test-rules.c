/* For each rule, disruption and policy, a small case in which it changes the answer. */
#include "model/text/tow-wording.h"
#include "support/scenarios.h"

typedef struct
{
  const char *name;
  const char *method; /* NULL: every one */
  const char *keys;
  const char *slots;
  const char *says; /* among the reasons and notes */
  int every;
  const char *searched; /* the slots of the methods that search, where they differ */
} Case;

#define ONE "'tankers': [{'id': 'T'}], "
#define TWO "'tankers': [{'id': 'T'}, {'id': 'U'}], "
#define AB "'jobs': [{'id': 'A', 'duration': 10, 'weight': 2}, {'id': 'B', 'duration': 10}], "
#define A_THEN_B                                                                                   \
  AB "'schedule': [{'job': 'A', 'tanker': 'T', 'start': 0}, {'job': 'B', 'tanker': 'T', 'start': " \
     "10}], "
#define A_WITH(keys) "'jobs': [{'id': 'A', 'duration': 10" keys "}]"
#define BRIDGE                                                                                     \
  ONE "'setups': {'first': {'p': 50}}, 'jobs': [{'id': 'A', 'duration': 10, 'weight': 0.1, "       \
      "'due': 99}, {'id': 'P', 'duration': 10, 'type': 'p'}], "                                    \
      "'schedule': [{'job': 'A', 'tanker': 'T', 'start': 5}, {'job': 'P', 'tanker': 'T', "         \
      "'start': 15, 'pinned': true}], "

static const Case cases[] = {
  { "system", NULL,
    "'tankers': [{'id': 'T', 'systems': ['boom']}, {'id': 'U', 'systems': ['drogue']}], " A_WITH (
        ", 'system': 'drogue'"),
    "A:U@0" },
  { "no-such-system", NULL,
    "'tankers': [{'id': 'T', 'systems': ['boom']}], " A_WITH (", 'system': 'drogue'"), "A:-",
    "There is no drogue tanker." },
  { "allowed", NULL, TWO A_WITH (", 'tankers': ['U']"), "A:U@0" },
  { "from-and-first-setup", NULL,
    "'tankers': [{'id': 'T', 'from': 30}], 'setups': {'first': {'x': 4}}, " A_WITH (
        ", 'type': 'x'"),
    "A:T@34" },
  { "until", NULL, "'tankers': [{'id': 'T', 'until': 9}], " A_WITH (""), "A:-",
    "T could serve it at 0 with 1 min more on station." },
  { "outage-is-half-open", NULL,
    "'tankers': [{'id': 'T', 'outages': [{'from': 5, 'until': 8}, {'from': 18}]}], " A_WITH (""),
    "A:T@8" },
  { "fuel", NULL,
    "'settings': {'fuel_unit': 'lb'}, 'tankers': [{'id': 'T', 'fuel': 1000}, {'id': 'U', 'fuel': "
    "6000}], " A_WITH (", 'fuel': 10000"),
    "A:-", "U could serve it at 0 with 4,000 lb more fuel." },
  { "fuel-goes-to-the-heavier", NULL,
    "'tankers': [{'id': 'T', 'fuel': 5}], 'jobs': [{'id': 'A', 'duration': 1, 'fuel': 5}, {'id': "
    "'B', 'duration': 30, 'weight': 2, 'fuel': 5}]",
    "A:- B:T@0" },
  { "setup", "regenerate",
    ONE "'setups': {'default': 1, 'after': {'x': {'y': 7}}}, 'jobs': [{'id': 'A', 'duration': 10, "
        "'weight': 2, 'type': 'x'}, {'id': 'B', 'duration': 10, 'type': 'y'}]",
    "A:T@0 B:T@17" },
  { "setup-passes-before-release", NULL,
    ONE "'setups': {'first': {'x': 4}}, " A_WITH (", 'type': 'x', 'release': 6"), "A:T@6" },
  { "deadline-beats-weight", NULL,
    ONE "'jobs': [{'id': 'A', 'duration': 10, 'weight': 9}, {'id': 'B', 'duration': 10, "
        "'deadline': 10}]",
    "A:T@10 B:T@0" },
  { "deadline-unserved", NULL,
    "'origin': '14:40', " ONE "'jobs': [{'id': 'A', 'duration': 10, 'weight': 2, 'deadline': 10}, "
    "{'id': 'B', 'duration': 2, 'deadline': 10, 'system': 'drogue'}]",
    "A:T@0 B:-", "T could serve it at 14:50 with a deadline 2 min later." },
  { "two-lighter-outweigh-one", "insert",
    ONE "'jobs': [{'id': 'A', 'duration': 5, 'weight': 4, 'deadline': 10}, {'id': 'B', 'duration': "
        "5, 'weight': 4, 'deadline': 10}, {'id': 'C', 'duration': 10, 'weight': 5, 'deadline': "
        "10}], 'schedule': [{'job': 'A', 'tanker': 'T', 'start': 0}, {'job': 'B', 'tanker': 'T', "
        "'start': 5}]",
    "A:T@0 B:T@5 C:-" },
  { "pin-is-an-obstacle", NULL,
    ONE AB "'schedule': [{'job': 'B', 'tanker': 'T', 'start': 5, 'pinned': true}]",
    "A:T@15 B:T@5" },
  { "pin-keeps-its-setup", NULL,
    BRIDGE
    "'disruptions': [{'at': 0, 'type': 'arrival', 'job': {'id': 'N', 'duration': 6, 'weight': 9}}]",
    "A:T@5 P:T@15 N:T@25", .searched = "A:T@25 P:T@15 N:T@0" },
  { "pin-loses-its-setup", NULL,
    BRIDGE "'disruptions': [{'at': 0, 'type': 'departure', 'job': 'A'}]", "P:T@50",
    "Its pin could not hold." },
  { "outage-breaks-off", "partial",
    TWO A_THEN_B "'disruptions': [{'at': 5, 'type': 'outage', 'tanker': 'T'}]", "A:U@5 B:U@15",
    "is broken off" },
  { "broken-off-used-no-fuel", NULL,
    "'tankers': [{'id': 'T', 'fuel': 5}], " A_WITH (
        ", 'fuel': 5") ", 'schedule': [{'job': 'A', 'tanker': 'T', 'start': 0}], 'disruptions': "
                       "[{'at': 5, 'type': 'outage', 'tanker': 'T', 'until': 7}]",
    "A:T@7" },
  { "outage-announced", NULL,
    ONE A_THEN_B
    "'disruptions': [{'at': 5, 'type': 'outage', 'tanker': 'T', 'from': 10, 'until': 25}]",
    "A:T@0 B:T@25", "T is out of service from 10." },
  { "outage-without-end", NULL,
    ONE A_THEN_B "'disruptions': [{'at': 5, 'type': 'outage', 'tanker': 'T', 'from': 12}]",
    "A:T@0 B:-", "before its outage from 12" },
  { "started-job-overruns", NULL,
    ONE A_THEN_B "'disruptions': [{'at': 12, 'type': 'duration', 'job': 'A', 'duration': 15}]",
    "A:T@0 B:T@15", "overran" },
  { "started-job-did-not-start", "right-shift",
    ONE A_THEN_B "'disruptions': [{'at': 3, 'type': 'release', 'job': 'A', 'release': 6}]",
    "A:T@6 B:T@16", "counts as not started" },
  { "started-job-leaves", "left-shift",
    ONE A_THEN_B "'disruptions': [{'at': 3, 'type': 'departure', 'job': 'A'}]", "B:T@3",
    "frees the tanker" },
  { "started-job-changes-priority", NULL,
    ONE A_THEN_B "'disruptions': [{'at': 3, 'type': 'priority', 'job': 'A', 'weight': 0}]",
    "A:T@0 B:T@10" },
  { "due", "insert",
    ONE A_THEN_B "'disruptions': [{'at': 0, 'type': 'due', 'job': 'B', 'due': 10}]",
    "A:T@10 B:T@0" },
  { "guard", "partial",
    TWO A_THEN_B "'disruptions': [{'at': 0, 'type': 'priority', 'job': 'B', 'weight': 9}]",
    "A:T@0 B:T@10" },
  { "mends-an-overlap", "insert",
    ONE AB "'schedule': [{'job': 'A', 'tanker': 'T', 'start': 0}, {'job': 'B', 'tanker': 'T', "
           "'start': 4}]",
    "A:T@0 B:T@10", "Its old slot clashed with A." },
  { "unserved-is-tried-again", NULL,
    ONE "'jobs': [{'id': 'A', 'duration': 10, 'weight': 2, 'deadline': 10}, {'id': 'B', "
        "'duration': 10, 'deadline': 10}], 'schedule': [{'job': 'A', 'tanker': 'T', 'start': 0}], "
        "'disruptions': [{'at': 0, 'type': 'departure', 'job': 'A'}]",
    "B:T@0" },
  { "overrun-into-outage", "right-shift",
    "'tankers': [{'id': 'T', 'outages': [{'from': 30, 'until': 40}]}], " A_THEN_B
    "'disruptions': [{'at': 5, 'type': 'duration', 'job': 'A', 'duration': 35}]",
    "A:T@40 B:T@75", "is broken off" },
  { "finished-job-departs", NULL,
    ONE A_WITH (", 'fuel': 8000") ", 'schedule': [{'job': 'A', 'tanker': 'T', 'start': 0}], "
                                  "'disruptions': [{'at': 10, 'type': 'departure', 'job': 'A'}]",
    "", "It counts as never served. Its fuel, 8,000, goes back to T." },
  { "fuel-is-exact", NULL,
    "'tankers': [{'id': 'T', 'fuel': 23307403228.3}], 'jobs': [{'id': 'A', 'duration': 1, 'fuel': "
    "2703745559.9}, "
    "{'id': 'B', 'duration': 1, 'fuel': 7072929461.7}, {'id': 'C', 'duration': 1, 'fuel': "
    "5801670641.1}, "
    "{'id': 'D', 'duration': 1, 'fuel': 7729057565.6}], 'schedule': [{'job': 'A', 'tanker': 'T', "
    "'start': 0}, "
    "{'job': 'B', 'tanker': 'T', 'start': 1}, {'job': 'C', 'tanker': 'T', 'start': 2}, {'job': "
    "'D', 'tanker': 'T', 'start': 3}]",
    "A:T@0 B:T@1 C:T@2 D:T@3" },
  { "tie-of-durations", "regenerate",
    ONE "'jobs': [{'id': 'A', 'duration': 15.9, 'weight': 3, 'due': 1}, {'id': 'B', 'duration': "
        "10.6, 'weight': 2, 'due': 2}, "
        "{'id': 'C', 'duration': 15.9, 'weight': 3, 'due': 3}]",
    "A:T@0 B:T@15.9 C:T@26.5" },
  { "tie-of-weights", "regenerate",
    ONE "'jobs': [{'id': 'A', 'duration': 3, 'weight': 0.3, 'due': 0}, {'id': 'B', 'duration': 1, "
        "'weight': 0.1, 'due': 1}, "
        "{'id': 'C', 'duration': 7, 'weight': 0.7, 'due': 2}]",
    "A:T@0 B:T@3 C:T@4" },
  { "tolerance-absorbs", NULL,
    "'settings': {'release_tolerance': 5}, " TWO A_THEN_B
    "'disruptions': [{'at': 0, 'type': 'release', 'job': 'A', 'release': 5}]",
    "A:T@5 B:T@15" },
  { "tolerance-exceeded", "regenerate",
    "'settings': {'release_tolerance': 4}, " TWO A_THEN_B
    "'disruptions': [{'at': 0, 'type': 'release', 'job': 'A', 'release': 5}]",
    "A:T@5 B:U@0" },
  { "periodic", "regenerate",
    TWO A_THEN_B "'disruptions': [{'at': 1, 'type': 'release', 'job': 'A', 'release': 2}]",
    "A:T@2 B:U@6", NULL, 6 },
};

static char *
dup_words (const TowResult *result)
{
  GString *words = g_string_new (NULL);

  for (int job = 0; job < result->problem->n_jobs; job++)
    {
      g_autofree char *reason = tow_word_reason (result, job);

      g_string_append (words, reason);
    }
  for (guint i = 0; i < result->notes->len; i++)
    {
      g_autofree char *note =
          tow_word_note (result->problem, &g_array_index (result->notes, TowNote, i));

      g_string_append (words, note);
    }
  return g_string_free (words, FALSE);
}

static void
test_case (gconstpointer data)
{
  const Case *self = data;
  g_autoptr (TowProblem) problem = scenario_parse (self->keys);
  TowOptions options = TOW_OPTIONS_INIT;

  options.every = self->every * TOW_MINUTE;
  for (int i = 0; i < tow_method_count (); i++)
    {
      if (self->method != NULL && tow_method_find (self->method) != tow_method_get (i))
        continue;

      g_autoptr (TowResult) result = tow_repair (problem, tow_method_get (i), &options);
      g_autofree char *slots = scenario_describe (result->problem);
      g_autofree char *words = dup_words (result);
      g_test_message ("%s: %s", result->method, words);
      g_assert_cmpstr (slots, ==,
                       tow_method_get (i)->searches && self->searched != NULL ? self->searched
                                                                              : self->slots);
      g_assert_nonnull (strstr (words, self->says != NULL ? self->says : ""));
    }
}

static void
test_violations (void)
{
  g_autoptr (TowProblem) problem =
      scenario_parse ("'now': 1, 'tankers': [{'id': 'T', 'systems': ['boom'], 'fuel': 3, 'until': "
                      "95, 'outages': [{'from': 60, 'until': 61}]}], "
                      "'setups': {'default': 2}, 'jobs': [{'id': 'A', 'duration': 10, 'release': "
                      "5}, {'id': 'B', 'duration': 10}, "
                      "{'id': 'C', 'duration': 10}, {'id': 'D', 'duration': 5, 'system': "
                      "'drogue'}, {'id': 'E', 'duration': 5, 'deadline': 50}, "
                      "{'id': 'F', 'duration': 5}, {'id': 'G', 'duration': 10, 'fuel': 4}], "
                      "'schedule': [{'job': 'A', 'tanker': 'T', 'start': 0}, "
                      "{'job': 'B', 'tanker': 'T', 'start': 9}, {'job': 'C', 'tanker': 'T', "
                      "'start': 20}, {'job': 'D', 'tanker': 'T', 'start': 40}, "
                      "{'job': 'E', 'tanker': 'T', 'start': 50}, {'job': 'F', 'tanker': 'T', "
                      "'start': 58}, {'job': 'G', 'tanker': 'T', 'start': 90}]");
  const char *const expected[] = {
    "A starts before it is ready, at 5.",
    "B starts before A has ended, at 10.",
    "C starts before T is set up for it, at 21.",
    "D needs a system that T does not have.",
    "E ends after its deadline, 50.",
    "F falls in the outage of T from 60.",
    "G ends after T leaves, at 95.",
    "G needs more fuel than is left: T is 1 short.",
  };
  g_autoptr (TowResult) result = tow_result_new_standing (problem);

  g_assert_cmpuint (result->violations->len, ==, G_N_ELEMENTS (expected));
  for (guint i = 0; i < result->violations->len; i++)
    {
      const TowViolation *violation = &g_array_index (result->violations, TowViolation, i);
      g_autofree char *text = tow_word_violation (problem, violation);

      g_assert_cmpstr (text, ==, expected[i]);
      g_assert_cmpint (violation->warning, ==, i == 0);
    }
}

/* With this many types the setups are not kept as a matrix. */
static void
test_many_types (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (
      ONE "'setups': {'default': 1, 'first': {'x': 2}, 'after': {'x': {'y': 7}}}, 'jobs': [{'id': "
          "'A', 'duration': 10, 'weight': 3, 'type': 'x'}, "
          "{'id': 'B', 'duration': 10, 'weight': 2, 'type': 'y'}, {'id': 'C', 'duration': 10}]");

  for (int i = 0; i < 1100; i++)
    {
      g_autofree char *type = g_strdup_printf ("type %d", i);

      tow_problem_set_setup (problem, NULL, tow_name (type), TOW_MINUTE);
    }

  g_autoptr (TowResult) result = tow_plan (problem, "atc", NULL);
  g_autofree char *slots = scenario_describe (result->problem);
  g_assert_cmpstr (slots, ==, "A:T@2 B:T@19 C:T@30");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *name = g_strconcat ("/rules/", cases[i].name, NULL);

      g_test_add_data_func (name, &cases[i], test_case);
    }
  g_test_add_func ("/rules/violations", test_violations);
  g_test_add_func ("/rules/many-types", test_many_types);
  return g_test_run ();
}
