/* Reading and writing scenario files. */
#include "engine/problem/tow-flight.h"
#include "engine/study/tow-generate.h"
#include "formats/scenario/tow-file.h"
#include "formats/tow-text.h"
#include "model/tow-error.h"
#include "support/programs.h"
#include "support/scenarios.h"
#include "support/tables.h"
#include <math.h>

#define HEAD "{'format': 'towline', 'version': 1, "
#define FLEET HEAD "'tankers': [{'id': 'T'}], "
#define ONE_JOB FLEET "'jobs': [{'id': 'A', 'duration': 5}], "
#define JOB(keys) FLEET "'jobs': [{'id': 'A', " keys "}]}"
#define HEAD_2 "{'format': 'towline', 'version': 2, "
#define FLIGHT(keys)                                                                               \
  HEAD_2 "'types': {'F': {'system': 'drogue', 'rate': 2000, 'contact': 2}}, 'tankers': [{'id': "   \
         "'T', 'track': 'NORTH'}, {'id': 'U', 'track': 'NORTH', 'points': {'drogue': 2}}], "       \
         "'jobs': [{'id': 'A', " keys "}]}"
#define NEWS(keys) ONE_JOB "'disruptions': [" keys "]}"

/* The text is written with ' for ". */
static TowProblem *
parse (const char *text, GPtrArray *notes, GError **error)
{
  g_autoptr (GBytes) bytes =
      g_bytes_new_take (g_strdelimit (g_strdup (text), "'", '"'), strlen (text));

  return tow_file_parse (bytes, "f", notes, error);
}

static GBytes *
read_sample (void)
{
  return tow_file_read (g_test_get_filename (G_TEST_DIST, "samples", "version-1.towline", NULL),
                        NULL);
}

/* The sample is frozen: every later version must read it the same. */
static void
test_version_1 (void)
{
  g_autoptr (GBytes) bytes = read_sample ();
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (TowProblem) problem = tow_file_parse (bytes, "f", notes, NULL);
  g_autoptr (GBytes) written = scenario_serialize (problem);
  const TowRepair *repair = problem->history->pdata[0];

  g_assert_cmpuint (notes->len, ==, 0);
  g_assert_true (g_bytes_equal (bytes, written));
  g_assert_cmpint (problem->origin.utc_offset, ==, 60);
  g_assert_cmpint (problem->settings.release_tolerance, ==, 150 * TOW_SECOND);
  g_assert_cmpint (problem->tankers[0].outages[1].until, ==, TOW_NEVER);
  g_assert_true (isinf (problem->tankers[1].fuel));
  g_assert_cmpstr (problem->jobs[0].note, ==, "Says \"hello\"\nto 東京");
  g_assert_cmpint (problem->jobs[1].duration, ==, 20 * TOW_SECOND);
  g_assert_true (problem->slots[0].pinned);
  g_assert_cmpint (g_array_index (problem->pending, TowDisruption, 2).job.due, ==, TOW_NEVER);
  g_assert_cmpint (g_array_index (problem->pending, TowDisruption, 8).outage.from, ==,
                   200 * TOW_MINUTE);
  g_assert_cmpint (g_array_index (repair->before, TowRecord, 1).end, ==, 20 * TOW_MINUTE);
  g_assert_cmpstr (g_array_index (problem->told->receivers, TowRecord, 0).tanker, ==, "ARCO 2");
}

/* Frozen too. */
static void
test_version_2 (void)
{
  g_autoptr (GBytes) bytes =
      tow_file_read (g_test_get_filename (G_TEST_DIST, "samples", "version-2.towline", NULL), NULL);
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (TowProblem) problem = tow_file_parse (bytes, "f", notes, NULL);
  g_autoptr (GBytes) written = scenario_serialize (problem);
  const TowJob *hornet = &problem->jobs[2];

  g_assert_cmpuint (notes->len, ==, 0);
  g_assert_true (g_bytes_equal (bytes, written));
  g_assert_cmpint (problem->settings.freeze, ==, 5 * TOW_MINUTE);
  g_assert_cmpint (tow_flight_get_duration (problem, hornet, &problem->tankers[0]), ==,
                   10 * TOW_MINUTE);
  g_assert_cmpint (tow_flight_get_duration (problem, hornet, &problem->tankers[1]), ==,
                   19 * TOW_MINUTE);
  g_assert_cmpint (tow_flight_get_transit (problem, hornet, &problem->tankers[0]), ==,
                   450 * TOW_SECOND);
  g_assert_cmpint (g_array_index (problem->pending, TowDisruption, 1).tanker.until, ==,
                   180 * TOW_MINUTE);
}

/* Frozen too. Each is written again byte for byte. */
static TowProblem *
read_frozen (const char *name)
{
  g_autoptr (GBytes) bytes =
      tow_file_read (g_test_get_filename (G_TEST_DIST, "samples", name, NULL), NULL);
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  TowProblem *problem = tow_file_parse (bytes, "f", notes, NULL);
  g_autoptr (GBytes) written = scenario_serialize (problem);

  g_assert_cmpuint (notes->len, ==, 0);
  g_assert_true (g_bytes_equal (bytes, written));
  return problem;
}

static void
test_version_3 (void)
{
  g_autoptr (TowProblem) draft = read_frozen ("version-3.towline");
  g_autoptr (TowProblem) day = read_frozen ("version-3-day.towline");

  g_assert_true (draft->draft);
  g_assert_cmpint (draft->settings.notice, ==, 30 * TOW_MINUTE);
  g_assert_cmpint (draft->settings.delays.minutes, ==, 750 * TOW_SECOND);
  g_assert_true (day->jobs[4].emergency);
  g_assert_cmpuint (day->pending->len, ==, 5);
}

static void
test_lowest_version (void)
{
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (TowProblem) plain = parse (
      HEAD_2 "'tankers': [], 'jobs': [{'id': 1, 'duration': 5, 'aircraft': 1}]}", NULL, NULL);
  g_autoptr (TowProblem) older = parse (JOB ("'duration': 5, 'track': 'N'"), notes, NULL);
  g_autoptr (TowProblem) flight =
      parse (FLIGHT ("'type': 'F', 'aircraft': 4, 'fuel': 22000"), NULL, NULL);

  g_assert_cmpint (tow_file_get_version (plain), ==, 1);
  plain->jobs[0].aircraft = 2;
  g_assert_cmpint (tow_file_get_version (plain), ==, 2);
  g_assert_null (older->jobs[0].track);
  g_assert_nonnull (strstr (notes->pdata[0], "jobs[0].track: unknown key in version 1"));
  g_assert_cmpint (flight->jobs[0].due, ==, 20 * TOW_MINUTE);
}

/* Whatever edits have left, what is saved opens. */
static void
test_doubtful_job_opens (void)
{
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (TowProblem) problem = parse (FLIGHT ("'type': 'F', 'fuel': 0"), NULL, NULL);

  g_array_set_size (problem->types, 0);

  g_autoptr (GBytes) bytes = scenario_serialize (problem);
  g_autoptr (TowProblem) opened = tow_file_parse (bytes, "f", notes, NULL);
  g_assert_true (tow_problem_equal (problem, opened));
  g_assert_nonnull (strstr (notes->pdata[0], "jobs[0].duration: is not given"));
}

static void
test_defaults (void)
{
  g_autoptr (TowProblem) problem = parse (
      FLEET "'jobs': [{'id': 1.10, 'duration': ' 5 ', 'due': null}], 'settings': {'tightness': 3}, "
            "'disruptions': [{'at': 9, 'type': 'departure', 'job': 12345678901234567890}, {'at': "
            "7, 'type': 'Arrival', 'job': {'id': 12345678901234567890, 'duration': 1e1}}]}",
      NULL, NULL);
  const TowJob *arriving = &g_array_index (problem->pending, TowDisruption, 0).job;

  g_assert_cmpstr (problem->jobs[0].id, ==, "1.10");
  g_assert_cmpint (problem->jobs[0].due, ==, 15 * TOW_MINUTE);
  g_assert_cmpfloat (problem->jobs[0].weight, ==, 1);
  g_assert_cmpstr (arriving->id, ==, "12345678901234567890");
  g_assert_cmpint (arriving->release, ==, 7 * TOW_MINUTE);
  g_assert_cmpint (arriving->due, ==, 37 * TOW_MINUTE);
}

static void
test_unknown_keys (void)
{
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (TowProblem) problem =
      parse (FLEET "'extra': [{}], 'jobs': [\n{'id': 'A', 'duration': 5, 'wieght': 2},\n{'id': "
                   "'B', 'duration': 5, 'wieght': 2}]}",
             notes, NULL);

  g_assert_nonnull (problem);
  g_assert_cmpuint (notes->len, ==, 2);
  assert_contains (notes->pdata[0], "f:1: extra: unknown key");
  assert_contains (notes->pdata[1], "f:2: jobs[0].wieght: unknown key");
}

static void
test_refusals (void)
{
  static const char *const cases[][2] = {
    { "", "f: the file is empty" },
    { "[]", "this is not a scenario" },
    { "{'format': 'towline', 'version': 4, 'jobs': 3}", "version 4, from a newer Towline" },
    { FLIGHT ("'fuel': 9, 'type': 'X'"), "f:1: jobs[0].duration: is not given, and neither" },
    { FLIGHT ("'fuel': 9, 'type': 'F', 'track': 'NROTH'"), "jobs[0].track: unknown track “NROTH”" },
    { FLIGHT ("'type': 'F'"), "jobs[0].duration: is missing" },
    { FLIGHT ("'duration': 5, 'aircraft': 0"), "jobs[0].aircraft: must be above 0, got 0" },
    { FLIGHT ("'duration': 5, 'aircraft': 1.5"), "jobs[0].aircraft: must be a whole number" },
    { HEAD_2 "'jobs': [], 'tankers': [{'id': 'T', 'points': {'boom': 0.5}}]}",
      "tankers[0].points.boom: must be a whole number" },
    { HEAD_2 "'jobs': [], 'tankers': [{'id': 'T', 'rates': 5}]}",
      "tankers[0].rates: must be an object" },
    { HEAD_2 "'jobs': [], 'tankers': [], 'types': {'F': {'rate': 0}}}",
      "types.F.rate: must be above 0" },
    { HEAD_2 "'jobs': [], 'tankers': [], 'transit': {'A': {'B': -1}}}",
      "transit.A.B: must not be negative" },
    { HEAD_2 "'jobs': [], 'tankers': [{'id': 'T'}], 'disruptions': [{'at': 1, 'type': 'spare', "
             "'tanker': {'id': 'T'}}]}",
      "disruptions[0].tanker.id: “T” is used twice" },
    { NEWS ("{'at': 1, 'type': 'offload', 'job': 'A', 'fuel': 1}"),
      "“offload” needs “version” to be 2" },
    { JOB ("'fuel': 5"), "jobs[0].duration: is missing" },
    { HEAD "'jobs': []}", "tankers: is missing" },
    { FLEET "'jobs': [", "the file ends too soon" },
    { FLEET "'jobs': []} {}", "more text follows" },
    { FLEET "'jobs': [],}", "no comma may follow" },
    { FLEET "\n  // jobs\n'jobs': []}", "f:2:3: JSON has no comments" },
    { FLEET "'jobs': {}}", "jobs: must be a list" },
    { FLEET "'jobs': [3]}", "jobs[0]: must be an object" },
    { FLEET "'jobs': [\n{'id': 'A', 'duration': 5},\r\n{'id': 'B', 'duration': -5}]}",
      "f:3: jobs[1].duration: must be above 0, got -5" },
    { FLEET "'jobs': [{'id': 1, 'duration': 5}, {'id': '1', 'duration': 5}]}",
      "jobs[1].id: “1” is used twice" },
    { JOB ("'duration': 010"), "cannot begin with 0" },
    { JOB ("'duration': 0x10"), "not a decimal number" },
    { JOB ("'duration': 12,5"), "decimals need a point" },
    { JOB ("'duration': '1,5'"), "must be a number such as 12.5, got “1,5”" },
    { JOB ("'duration': 'nan'"), "got “nan”" },
    { JOB ("'duration': 1e999"), "got “1e999”" },
    { JOB ("'duration': true"), "duration: must be a number" },
    { JOB ("'duration': 0.000001"), "at least a millisecond" },
    { JOB ("'duration': 18446744073709551617"), "limit of ±10000000 minutes" },
    { JOB ("'duration': 6000000"), "due: past the limit" },
    { JOB ("'duration': 5, 'dur\\u0061tion': 6"), "“duration” is given twice" },
    { JOB ("'duration': 5, 'note': 'a\\u0000b'"), "not a character" },
    { JOB ("'duration': 5, 'note': '\\ud800'"), "not a character" },
    { JOB ("'duration': 5, 'note': 'C:\\data'"), "must be doubled" },
    { JOB ("'duration': 5, 'weight': -1"), "weight: must not be negative" },
    { JOB ("'duration': 5, 'tankers': ['X']"), "jobs[0].tankers: there is no tanker “X”" },
    { JOB ("'duration': 5, 'note': 'é é \xff'"), "f:1: not valid UTF-8" },
    { HEAD "'jobs': [], 'tankers': [{'id': 'T', 'from': 9, 'until': 8}]}",
      "tankers[0].until: must be after “from”, which is 9" },
    { HEAD "'jobs': [], 'tankers': [{'id': 'T', 'outages': [{'until': 8}]}]}",
      "tankers[0].outages[0].from: is missing" },
    { ONE_JOB "'origin': '25:00'}", "origin: “25:00” is not an origin" },
    { ONE_JOB "'settings': {'rule': 'edd'}}", "settings.rule: must be atc or atcr" },
    { ONE_JOB "'setups': {'after': {'a': {'b': -1}}}}", "setups.after.a.b: must not be negative" },
    { ONE_JOB "'schedule': [{'job': 'B', 'tanker': 'T', 'start': 0}]}",
      "schedule[0].job: there is no job “B”" },
    { ONE_JOB "'schedule': [{'job': 'A', 'tanker': 'T', 'start': 0}, {'job': 'A', 'tanker': 'T', "
              "'start': 9}]}",
      "schedule[1].job: “A” has a slot already" },
    { ONE_JOB "'history': [{'at': 1, 'after': [{'job': 'A', 'tanker': 'T'}]}]}",
      "history[0].after[0].start: is missing" },
    { NEWS ("{'at': 1, 'type': 'delay'}"), "disruptions[0].type: must be one of arrival" },
    { NEWS ("{'at': -1, 'type': 'departure', 'job': 'A'}"),
      "disruptions[0].at: must not be earlier than “now”" },
    { NEWS ("{'at': 5, 'type': 'due', 'job': 'A', 'due': 3}, {'at': 2, 'type': 'departure', 'job': "
            "'A'}"),
      "disruptions[0].job: there is no job “A” at that time" },
    { NEWS ("{'at': 5, 'type': 'arrival', 'job': {'id': 'A', 'duration': 1}}"),
      "disruptions[0].job.id: “A” is used twice" },
    { NEWS ("{'at': 5, 'type': 'outage', 'tanker': 'T', 'until': 4}"),
      "disruptions[0].until: must be after" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (parse (cases[i][0], NULL, &error));
      assert_contains (error->message, cases[i][1]);
    }
}

/* Escapes, brackets within text, and values that touch each other. */
static void
test_spellings (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TowProblem) problem = parse (
      FLEET "'jobs':[{'x':[1,-2.5e+1,[],{},null,false],'\\u0069d':'\\u00e9\\u6771\\ud83d\\ude80',"
            "'note':']}\\'{\\/\\b\\f\\n\\r\\t\\\\','weight':' 7 ','release':-0.5,'duration':1E1}]}",
      NULL, &error);

  g_assert_no_error (error);
  g_assert_cmpstr (problem->jobs[0].id, ==, "é東🚀");
  g_assert_cmpstr (problem->jobs[0].note, ==, "]}\"{/\b\f\n\r\t\\");
  g_assert_cmpfloat (problem->jobs[0].weight, ==, 7);
  g_assert_cmpint (problem->jobs[0].release, ==, -30 * TOW_SECOND);
  g_assert_cmpint (problem->jobs[0].duration, ==, 10 * TOW_MINUTE);
}

/* It is found among few keys and among many, however it is spelt. */
static void
test_repeated_key (void)
{
  for (int n = 0; n < 80; n++)
    {
      g_autoptr (GString) text = g_string_new ("{'a': 0, ");
      g_autoptr (GError) error = NULL;

      for (int i = 0; i < n / 2; i++)
        g_string_append_printf (text, "'k%d': {'a': 0}, ", i);
      g_string_append (text, n % 2 == 0 ? "\n'a': 0}" : "\n'\\u0061': 0}");
      g_assert_null (parse (text->str, NULL, &error));
      g_assert_cmpstr (error->message, ==, "f:2:1: the key “a” is given twice");
    }
}

static void
test_encodings (void)
{
  static const char *const encodings[] = { "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE" };
  g_autoptr (GBytes) clean = read_sample ();
  g_autoptr (GString) text =
      g_string_new_len (g_bytes_get_data (clean, NULL), (gssize) g_bytes_get_size (clean));

  g_string_replace (text, "\n", "\r\n", 0);
  g_string_prepend (text, "\xef\xbb\xbf");
  for (gsize i = 0; i < 2 * G_N_ELEMENTS (encodings) - 1; i++)
    {
      gsize size;
      char *data = g_convert (text->str + (i % 2 == 1 ? 3 : 0), -1, encodings[i / 2], "UTF-8", NULL,
                              &size, NULL);
      g_autoptr (GBytes) bytes = g_bytes_new_take (data, size);
      g_autoptr (TowProblem) problem = tow_file_parse (bytes, "f", NULL, NULL);
      g_autoptr (GBytes) written = scenario_serialize (problem);

      g_assert_true (g_bytes_equal (clean, written));
    }
}

static void
assert_past_limit (const char *text, const char *words)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (parse (text, NULL, &error));
  g_assert_error (error, TOW_ERROR, TOW_ERROR_LIMIT);
  assert_contains (error->message, words);
}

static void
test_limits (void)
{
  g_autofree char *deep = g_strnfill (1000000, '[');
  g_autofree char *filler = g_strnfill (1100000, 'x');
  g_autofree char *wide = g_strdup_printf (JOB ("'duration': 5, 'note': '%s'"), filler);
  g_autoptr (GString) fleet = g_string_new (HEAD "'jobs': [], 'tankers': [{'id': 0}");

  assert_past_limit (deep, "f:1:33: nested deeper than the limit of 32");
  assert_past_limit (wide, "jobs[0]: longer than the limit of 1 MiB");
  for (int i = 1; i <= TOW_MAX_TANKERS; i++)
    g_string_append_printf (fleet, ", {'id': %d}", i);
  assert_past_limit (g_string_append (fleet, "]}")->str,
                     "tankers[1000]: more than the limit of 1000 tankers");
}

/* The records are faulty, so a refusal for their number shows that none was read. */
static void
test_too_many_records (void)
{
  g_autoptr (GString) text = g_string_new (HEAD "'jobs': [], 'tankers': [{'id': 0, 'outages': "
                                                "[0]}], 'history': [{'after': [0]}], 'told': [0");

  for (int n = 1 + 1 + 4 + 1 + 1; n <= 2000000; n++)
    g_string_append (text, ",0");
  assert_past_limit (g_string_append (text, "]}")->str, "more than the limit of 2000000 records");
}

static void
test_unreadable_is_not_saved (void)
{
  g_autoptr (TowProblem) problem = parse (JOB ("'duration': 5"), NULL, NULL);
  g_autoptr (GError) error = NULL;

  problem->slots[0] = (TowSlot){ (TOW_MAX_MINUTES + 1) * TOW_MINUTE, 0 };
  g_assert_null (tow_file_prepare (problem, "f", &error));
  g_assert_error (error, TOW_ERROR, TOW_ERROR_LIMIT);
}

static void
test_minutes (void)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (TowTime time = -TOW_MINUTE - 5; time < TOW_MINUTE; time++)
    {
      TowTime far = time + (time % 2 == 0 ? 0 : (TOW_MAX_MINUTES - 1) * TOW_MINUTE);

      tow_text_append_minutes (g_string_truncate (text, 0), far);
      g_assert_cmpint (tow_time_from_minutes (g_ascii_strtod (text->str, NULL)), ==, far);
    }
  tow_text_append_minutes (g_string_truncate (text, 0), 6 * TOW_SECOND);
  g_assert_cmpstr (text->str, ==, "0.1");
}

/* With history and calls, after each of several repairs. */
static void
test_round_trip (void)
{
  for (guint64 seed = 0; seed < 150; seed++)
    {
      g_autoptr (TowProblem) problem = scenario_make_awkward (seed, 12, 3, 3);

      for (int step = 0; step < 3; step++)
        {
          TowOptions options = TOW_OPTIONS_INIT;
          g_autoptr (GError) error = NULL;
          g_autoptr (GBytes) first = scenario_serialize (problem);
          g_autoptr (TowProblem) again = tow_file_parse (first, "f", NULL, &error);
          g_autoptr (GBytes) second = NULL;
          g_autoptr (TowResult) result = NULL;

          g_assert_no_error (error);
          table_assert_same (problem, again);
          second = scenario_serialize (again);
          g_assert_true (g_bytes_equal (first, second));
          options.max_disruptions = 1;
          result = tow_repair (again, tow_method_find ("partial"), &options);
          tow_problem_unref (problem);
          problem = tow_result_accept (result);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/scenario/version-1", test_version_1);
  g_test_add_func ("/scenario/version-2", test_version_2);
  g_test_add_func ("/scenario/version-3", test_version_3);
  g_test_add_func ("/scenario/lowest-version", test_lowest_version);
  g_test_add_func ("/scenario/doubtful-job-opens", test_doubtful_job_opens);
  g_test_add_func ("/scenario/defaults", test_defaults);
  g_test_add_func ("/scenario/unknown-keys", test_unknown_keys);
  g_test_add_func ("/scenario/refusals", test_refusals);
  g_test_add_func ("/scenario/spellings", test_spellings);
  g_test_add_func ("/scenario/repeated-key", test_repeated_key);
  g_test_add_func ("/scenario/encodings", test_encodings);
  g_test_add_func ("/scenario/limits", test_limits);
  g_test_add_func ("/scenario/too-many-records", test_too_many_records);
  g_test_add_func ("/scenario/unreadable-is-not-saved", test_unreadable_is_not_saved);
  g_test_add_func ("/scenario/minutes", test_minutes);
  g_test_add_func ("/scenario/round-trip", test_round_trip);
  return g_test_run ();
}
