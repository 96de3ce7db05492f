/* Emergencies, slips, closures and moves, by worked cases. */
#include "engine/schedule/tow-emergency.h"
#include "formats/scenario/tow-file.h"
#include "model/text/tow-wording.h"
#include "support/judge.h"
#include "support/scenarios.h"

#define PINNED                                                                                     \
  "'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'duration': 10, 'weight': 9, 'deadline': 20},"   \
  "{'id': 'B', 'duration': 10, 'due': 60}], 'schedule': [{'job': 'A', 'tanker': 'T', 'start': 5,"  \
  "'pinned': true}, {'job': 'B', 'tanker': 'T', 'start': 30, 'pinned': true}], "
#define MAYDAY(deadline)                                                                           \
  "'disruptions': [{'at': 4, 'type': 'arrival', 'job': {'id': 'M', 'duration': 12, 'weight': 0,"   \
  "'emergency': true, 'deadline': " #deadline "}}]"
#define TRACKS                                                                                     \
  "'transit': {'N': {'S': 8}}, 'tankers': [{'id': 'T1', 'track': 'N'}, {'id': 'T2', 'track': 'N'}" \
  ", {'id': 'T3', 'track': 'S'}], 'jobs': [{'id': 'A', 'duration': 10, 'due': 10, 'track': 'N'},"  \
  "{'id': 'B', 'duration': 10, 'release': 20, 'track': 'S', 'deadline': 50, 'tankers': ['T1']}],"  \
  "'schedule': [{'job': 'A', 'tanker': 'T1', 'start': 0}, {'job': 'B', 'tanker': 'T1', 'start': "  \
  "28}], "
#define FLIGHT                                                                                     \
  "'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'flight': 'F', 'release': 10, 'duration': 10,"   \
  "'deadline': 25}, {'id': 'B', 'flight': 'F', 'release': 60, 'duration': 10}, {'id': 'C',"        \
  "'duration': 5}], 'schedule': [{'job': 'C', 'tanker': 'T', 'start': 3}, {'job': 'A', 'tanker':"  \
  "'T', 'start': 10}, {'job': 'B', 'tanker': 'T', 'start': 60}], "

static const char *const methods[] = { "partial", "regenerate", "right-shift", "left-shift",
                                       "insert",  "optimize",   "recommend" };

static TowResult *
repair (const char *keys, const char *method, const char *expected)
{
  g_autoptr (TowProblem) problem = scenario_parse (keys);
  TowResult *result = tow_repair (problem, tow_method_find (method), NULL);
  g_autofree char *schedule = scenario_describe (result->problem);
  g_autofree char *fault = judge_result (result);

  g_assert_cmpstr (fault, ==, NULL);
  if (expected != NULL)
    g_assert_cmpstr (schedule, ==, expected);
  return result;
}

static void
assert_text (char *text, const char *expected)
{
  g_assert_cmpstr (text, ==, expected);
  g_free (text);
}

static void
test_emergency_first (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (methods); i++)
    {
      g_autoptr (TowResult) result = repair (PINNED MAYDAY (18), methods[i], "A:- B:T@30 M:T@4");

      g_assert_true (result->marks[0] & TOW_MARK_UNPINNED);
      g_assert_false (result->proven);
      assert_text (tow_word_advice (result),
                   "M gets T at 4. A goes unserved. Call 2 crews and 1 tanker.");
    }
}

static void
test_pins_hold_where_they_can (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (methods); i++)
    {
      g_autoptr (TowResult) result = repair (PINNED MAYDAY (28), methods[i], "A:T@5 B:T@30 M:T@15");

      g_assert_cmpint (result->measures.moved, ==, 0);
    }
}

static void
test_nobody_can (void)
{
  g_autoptr (TowResult) result = repair (PINNED MAYDAY (15), "recommend", "A:T@5 B:T@30 M:-");

  assert_text (tow_word_advice (result),
               "Nobody can take M in time. The soonest is T at 4. No calls are needed.");
  g_assert_cmpfloat (result->unserved_bound, ==, 0);
}

/* T1 is near but busy until 20; T3 is 8 minutes away. */
static void
test_wait (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (
      "'now': 1, 'transit': {'N': {'S': 8}}, 'tankers': [{'id': 'T1', 'track': 'N'}, {'id': 'T3',"
      "'track': 'S'}], 'jobs': [{'id': 'A', 'duration': 15}], 'schedule': [{'job': 'A', 'tanker':"
      "'T1', 'start': 0}]");
  TowJob patient = tow_job_make ("M", TOW_MINUTE, 5 * TOW_MINUTE, 1);

  patient.track = tow_name ("N");

  TowJob urgent = patient;
  tow_emergency_set_deadline (problem, &patient, 16 * TOW_MINUTE);
  g_assert_cmpint (patient.deadline, ==, 21 * TOW_MINUTE);
  g_assert_null (patient.tankers);
  tow_emergency_set_deadline (problem, &urgent, 10 * TOW_MINUTE);
  g_assert_cmpint (urgent.deadline, ==, 23 * TOW_MINUTE);
  g_assert_cmpstrv (urgent.tankers, ((const char *[]){ "T3", NULL }));
}

static void
test_slip (void)
{
  g_autoptr (TowResult) moved = repair (
      FLIGHT
      "'disruptions': [{'at': 1, 'type': 'slip', 'jobs': ['A', 'B'], 'by': 20, 'note': 'Fog'}]",
      "partial", "A:T@30 B:T@80 C:T@3");
  g_autoptr (TowProblem) accepted = tow_result_accept (moved);
  g_autoptr (TowResult) kept = repair (FLIGHT "'disruptions': [{'at': 1, 'type': 'slip', 'jobs': "
                                              "['A'], 'by': 10, 'keep_deadlines': true}]",
                                       "recommend", "A:- B:T@60 C:T@3");
  g_autoptr (TowResult) helped = repair (
      FLIGHT "'disruptions': [{'at': 1, 'type': 'slip', 'jobs': ['A'], 'by': 10, "
             "'keep_deadlines': true}, {'at': 1, 'type': 'deadline', 'job': 'A', 'deadline': 30}]",
      "recommend", "A:T@20 B:T@60 C:T@3");

  g_assert_cmpint (moved->problem->jobs[0].deadline, ==, 45 * TOW_MINUTE);
  g_assert_cmpuint (accepted->history->len, ==, 1);
  assert_text (tow_word_entry (accepted, accepted->history->pdata[0]), "A and B run late");
  assert_text (tow_word_entry_detail (accepted, accepted->history->pdata[0]),
               "by 20 min · Fog · Partial repair");
  assert_text (tow_word_reason (kept, 1), "It depends on A, which has no slot.");
  g_assert_cmpint (helped->measures.unserved, ==, 0);
}

static void
test_missed (void)
{
  g_autoptr (TowResult) result = repair (
      FLIGHT "'disruptions': [{'at': 1, 'type': 'outage', 'tanker': 'T', 'from': 9, 'until': 17}]",
      "recommend", "A:- B:T@60 C:T@3");
  g_autoptr (TowProblem) later = tow_result_accept (result);

  assert_text (tow_word_reason (result, 0), "T could serve it at 17 with a deadline 2 min later.");
  later->now = 50 * TOW_MINUTE;

  g_autoptr (TowResult) standing = tow_result_new_standing (later);
  g_assert_cmpstr (tow_word_state (standing, 0), ==, "missed");
  assert_text (tow_word_reason (standing, 0),
               "Missed. T could have served it at 17 with a deadline 2 min later.");
}

static void
test_transit_is_said (void)
{
  g_autoptr (TowResult) result = repair (
      TRACKS "'disruptions': [{'at': 5, 'type': 'closure', 'track': 'N', 'from': 20, 'until': 40}]",
      "recommend", "A:T1@0 B:-");

  g_assert_cmpint (result->problem->tankers[1].n_outages, ==, 1);
  g_assert_cmpint (result->problem->tankers[2].n_outages, ==, 0);
  assert_text (tow_word_reason (result, 1),
               "T1 could serve it at 40 with a deadline 8 min later. That counts 10 min on the "
               "tanker, and 8 min of transit back.");
}

static void
test_move (void)
{
  g_autoptr (TowResult) result =
      repair (TRACKS "'disruptions': [{'at': 5, 'type': 'move', 'tanker': 'T1', 'track': 'S'}]",
              "left-shift", "A:T1@0 B:T1@20");
  g_autoptr (TowProblem) accepted = tow_result_accept (result);
  g_autoptr (GBytes) saved = scenario_serialize (accepted);
  g_autoptr (TowProblem) opened = tow_file_parse (saved, "saved", NULL, NULL);
  g_autoptr (TowResult) standing = tow_result_new_standing (opened);
  g_autofree char *calls = tow_word_calls (opened, opened->now);

  g_assert_cmpint (opened->tankers[0].outages[0].from, ==, 10 * TOW_MINUTE);
  g_assert_cmpint (opened->tankers[0].outages[0].until, ==, 18 * TOW_MINUTE);
  /* On the new track A would have been 8 minutes late, and too early to be there. */
  g_assert_cmpint (standing->measures.late, ==, 0);
  g_assert_cmpuint (standing->violations->len, ==, 0);
  g_assert_cmpstr (tow_record_make (opened, 0, NULL).track, ==, "N");
  g_assert_nonnull (strstr (calls, "T1 on S at 20"));
}

static void
test_leaving_a_closure (void)
{
#define CLOSED                                                                                     \
  TRACKS "'disruptions': [{'at': 12, 'type': 'closure', 'track': 'N'}, {'at': 12, 'type': "        \
         "'move', 'tanker': 'T1', 'track': 'S'"
  g_autoptr (TowResult) stays = repair (CLOSED "}]", "recommend", "A:T1@0 B:-");
  g_autoptr (TowResult) leaves =
      repair (CLOSED ", 'leaves_closure': true}]", "recommend", "A:T1@0 B:T1@28");
}

static void
test_meeting_a_closure (void)
{
  g_autoptr (TowResult) result = repair (
      TRACKS "'disruptions': [{'at': 5, 'type': 'closure', 'track': 'S', 'until': 33}, {'at': 5, "
             "'type': 'move', 'tanker': 'T1', 'track': 'S'}, {'at': 5, 'type': 'spare', 'tanker':"
             "{'id': 'T4', 'track': 'S'}}]",
      "recommend", "A:T1@0 B:T1@33");

  g_assert_cmpint (result->problem->tankers[3].outages[0].until, ==, 33 * TOW_MINUTE);
}

static void
test_reason_names_the_news (void)
{
  static const char *const cases[][2] = {
    { TRACKS "'disruptions': [{'at': 12, 'type': 'closure', 'track': 'N', 'until': 30}]",
      "N is closed from 12." },
    { TRACKS "'disruptions': [{'at': 22, 'type': 'move', 'tanker': 'T1', 'track': 'S'}]",
      "T1 flies to S at 22." },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TowResult) result = repair (cases[i][0], "recommend", NULL);
      g_autofree char *reason = tow_word_reason (result, 1);

      g_assert_cmpstr (reason, ==, cases[i][1]);
    }
}

static void
test_refusals (void)
{
  static const char *const cases[][2] = {
    { "{'at': 1, 'type': 'slip', 'jobs': ['A', 'Z'], 'by': 1}", "jobs: there is no job “Z”" },
    { "{'at': 1, 'type': 'slip', 'jobs': [], 'by': 1}", "jobs: is missing" },
    { "{'at': 1, 'type': 'slip', 'jobs': ['A']}", "by: is missing" },
    { "{'at': 1, 'type': 'closure', 'track': 'n'}", "track: there is no track “n”" },
    { "{'at': 1, 'type': 'move', 'tanker': 'T', 'track': 'S'}", "no transit is given" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strdup_printf (
          "{'format': 'towline', 'version': 3, 'tankers': [{'id': 'T', 'track': 'N'}, {'id': 'U',"
          "'track': 'S'}], 'jobs': [{'id': 'A', 'duration': 1}], 'disruptions': [%s]}",
          cases[i][0]);
      g_autoptr (GBytes) bytes = g_bytes_new (g_strdelimit (text, "'", '"'), strlen (text));
      g_autoptr (GError) error = NULL;

      g_assert_null (tow_file_parse (bytes, "day", NULL, &error));
      g_test_message ("%s", error->message);
      g_assert_nonnull (strstr (error->message, cases[i][1]));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/bad-news/emergency-first", test_emergency_first);
  g_test_add_func ("/bad-news/pins-hold-where-they-can", test_pins_hold_where_they_can);
  g_test_add_func ("/bad-news/nobody-can", test_nobody_can);
  g_test_add_func ("/bad-news/wait", test_wait);
  g_test_add_func ("/bad-news/slip", test_slip);
  g_test_add_func ("/bad-news/missed", test_missed);
  g_test_add_func ("/bad-news/transit-is-said", test_transit_is_said);
  g_test_add_func ("/bad-news/move", test_move);
  g_test_add_func ("/bad-news/leaving-a-closure", test_leaving_a_closure);
  g_test_add_func ("/bad-news/meeting-a-closure", test_meeting_a_closure);
  g_test_add_func ("/bad-news/reason-names-the-news", test_reason_names_the_news);
  g_test_add_func ("/bad-news/refusals", test_refusals);
  return g_test_run ();
}
