/* Planners' own sheets, judged by each folder's expected.json; and the options that settle them. */
#include "formats/import/tow-spreadsheet.h"
#include "formats/scenario/tow-file.h"
#include "model/text/tow-clock.h"
#include "support/programs.h"
#include "support/scenarios.h"
#include "support/tables.h"
#include <json-glib/json-glib.h>
#include <math.h>

static void
assert_words (const char *text, JsonObject *wanted, const char *key)
{
  g_autofree char *said = g_utf8_casefold (text, -1);
  JsonArray *words =
      json_object_has_member (wanted, key) ? json_object_get_array_member (wanted, key) : NULL;

  for (guint i = 0; words != NULL && i < json_array_get_length (words); i++)
    {
      g_autofree char *word = g_utf8_casefold (json_array_get_string_element (words, i), -1);

      assert_contains (said, word);
    }
}

/* Null is for a key that must be absent. */
static void
assert_record (JsonObject *read, JsonObject *wanted)
{
  g_autoptr (GList) keys = json_object_get_members (wanted);

  for (const GList *key = keys; key != NULL; key = key->next)
    {
      JsonNode *value = json_object_get_member (read, key->data);
      g_autofree char *got = value != NULL
                                 ? json_to_string (value, FALSE)
                                 : g_strdup (g_str_equal (key->data, "aircraft") ? "1" : "null");
      g_autofree char *right = json_to_string (json_object_get_member (wanted, key->data), FALSE);

      g_assert_cmpstr (got, ==, right);
    }
}

static void
assert_scenario (const TowProblem *problem, JsonObject *wanted)
{
  g_autoptr (GBytes) bytes = scenario_serialize (problem);
  g_autofree char *text = g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  g_autoptr (JsonNode) root = json_from_string (text, NULL);
  JsonArray *jobs = json_object_get_array_member (wanted, "jobs");
  JsonArray *tankers = json_object_has_member (wanted, "tankers")
                           ? json_object_get_array_member (wanted, "tankers")
                           : NULL;
  JsonArray *absent = json_object_has_member (wanted, "no_tanker")
                          ? json_object_get_array_member (wanted, "no_tanker")
                          : NULL;

  g_assert_cmpint (problem->n_jobs, ==, json_array_get_length (jobs));
  for (guint i = 0; i < json_array_get_length (jobs); i++)
    assert_record (json_array_get_object_element (
                       json_object_get_array_member (json_node_get_object (root), "jobs"), i),
                   json_array_get_object_element (jobs, i));
  g_assert_cmpint (problem->n_tankers, >=, tankers != NULL ? json_array_get_length (tankers) : 0);
  for (guint i = 0; tankers != NULL && i < json_array_get_length (tankers); i++)
    assert_record (json_array_get_object_element (
                       json_object_get_array_member (json_node_get_object (root), "tankers"), i),
                   json_array_get_object_element (tankers, i));
  for (guint i = 0; absent != NULL && i < json_array_get_length (absent); i++)
    g_assert_cmpint (
        tow_problem_find_tanker (problem, tow_name (json_array_get_string_element (absent, i))), ==,
        TOW_NONE);
}

static void
assert_whole (const TowProblem *problem, JsonObject *wanted)
{
  g_autofree char *origin = tow_origin_to_string (&problem->origin);
  JsonArray *order = json_object_has_member (wanted, "heaviest_first")
                         ? json_object_get_array_member (wanted, "heaviest_first")
                         : NULL;
  double weight = INFINITY;

  g_assert_cmpstr (origin, ==,
                   json_object_get_string_member_with_default (wanted, "origin", origin));
  for (int job = 0; job < problem->n_jobs && json_object_has_member (wanted, "slots"); job++)
    {
      g_assert_cmpint (problem->slots[job].tanker, !=, TOW_NONE);
      g_assert_cmpstr (problem->tankers[problem->slots[job].tanker].id, ==,
                       json_object_get_string_member (
                           json_object_get_object_member (wanted, "slots"), problem->jobs[job].id));
    }
  for (guint i = 0; order != NULL && i < json_array_get_length (order); i++)
    {
      const int job =
          tow_problem_find_job (problem, tow_name (json_array_get_string_element (order, i)));

      g_assert_cmpfloat (problem->jobs[job].weight, <, weight);
      weight = problem->jobs[job].weight;
    }
}

static TowImportOptions
read_options (JsonObject *wanted)
{
  TowImportOptions options = { .tankers = 2 };
  JsonArray *words = json_object_has_member (wanted, "options")
                         ? json_object_get_array_member (wanted, "options")
                         : NULL;

  if (words != NULL && g_str_equal (json_array_get_string_element (words, 0), "--zone"))
    options.zone = tow_name (json_array_get_string_element (words, 1));
  else if (words != NULL)
    options.names[TOW_MEANING_ID] = json_array_get_string_element (words, 1) + strlen ("id=");
  return options;
}

/* With "or_refused", a refusal with those words is right too; without "jobs" nothing else is. */
static void
check_sheet (const char *folder, JsonObject *wanted)
{
  const char *name = json_object_get_string_member (wanted, "file");
  g_autoptr (GBytes) bytes =
      tow_file_read (g_test_get_filename (G_TEST_DIST, "cases", folder, name, NULL), NULL);
  g_autoptr (GPtrArray) notes = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_autoptr (GError) error = NULL;
  const TowImportOptions options = read_options (wanted);
  g_autoptr (TowProblem) problem = tow_spreadsheet_parse (bytes, "f", &options, notes, &error);
  g_autofree char *said = g_strjoinv ("\n", (char **) notes->pdata);

  g_test_message ("%s", name);
  if (error != NULL && json_object_has_member (wanted, "or_refused"))
    {
      assert_words (error->message, wanted, "or_refused");
      return;
    }
  g_assert_no_error (error);
  g_assert_true (json_object_has_member (wanted, "jobs"));
  assert_scenario (problem, wanted);
  assert_whole (problem, wanted);
  assert_words (said, wanted, "note");
}

static void
test_folder (gconstpointer folder)
{
  g_autoptr (JsonParser) parser = json_parser_new ();

  g_assert_true (json_parser_load_from_file (
      parser, g_test_get_filename (G_TEST_DIST, "cases", folder, "expected.json", NULL), NULL));

  JsonArray *all =
      json_object_get_array_member (json_node_get_object (json_parser_get_root (parser)), "tables");
  for (guint i = 0; i < json_array_get_length (all); i++)
    check_sheet (folder, json_array_get_object_element (all, i));
}

#define ARCT "Callsign,ARCT,Duration\n"
#define ANSWER(choice, answer)                                                                     \
  {                                                                                                \
    .answers[TOW_CHOICE_##choice] = (answer)                                                       \
  }

static void
test_answers (void)
{
  static const struct
  {
    const char *table;
    const char *reading;
    TowImportOptions options;
  } cases[] = {
    { "id,ARCT (Z),duration,Due (L)\nA,0630,5,0900\n", "\"due\": 420", { .zone = "+02:00" } },
    { "id,ARCT (Z),duration,Due (L)\nA,0630,5,0900\n", "\"due\": 420", ANSWER (ZONE, 29) },
    { "id,ARCT (Z),duration,Due (L)\nA,0630,5,0900\n",
      "has no full date",
      { .zone = "Europe/Berlin" } },
    { "id,ARCT (L),duration\nA,0810,5\n", "the zone is not used", { .zone = "+02:00" } },
    { ARCT "A,2027-03-28 0030Z,5\nB,2027-03-28 0330L,5\n",
      "\"B\", \"release\": 90,",
      { .zone = "Europe/Berlin" } },
    { ARCT "A,0600,5\nB,0700,5\nC,2000,5\n", "in order; change it with --day-starts" },
    { ARCT "A,0600,5\nB,0700,5\nC,2000,5\n", "\"A\", \"release\": 1800,", ANSWER (DAY, 1 + 18) },
    { ARCT "A,0010,5\nB,2350,5\n", "“2350” is taken to come before the rows above it" },
    { ARCT "A,230630,5\nB,240710,5\n", "\"B\", \"release\": 1870,",
      ANSWER (TIMES, TOW_TIMES_CLOCK) },
    { ARCT "A,063000,5\n", "\"release\": 390,", ANSWER (TIMES, TOW_TIMES_CLOCK) },
    { ARCT "A,45,5\nB,130,5\n", "\"B\", \"release\": 90,", ANSWER (TIMES, TOW_TIMES_CLOCK) },
    { ARCT "A,2027-03-04 06:30-07:00,5\n", "--dashes range|offset" },
    { ARCT "A,2027-03-04 06:30-07:00,5\n", "\"due\": 420", ANSWER (DASHES, TOW_DASHES_RANGE) },
    { ARCT "A,2027-03-04 06:30-07:00,5\n", "00:00:00-07:00", ANSWER (DASHES, TOW_DASHES_OFFSET) },
    { ARCT "A,2027-03-04T06:30-07:00,5\n", "00:00:00-07:00" },
    { ARCT "A,0630,12:30\n", "\"duration\": 12.5,",
      ANSWER (DURATIONS, TOW_DURATIONS_MINUTES_SECONDS) },
    { ARCT "A,0630,0.25\n", "\"duration\": 15,", ANSWER (DURATIONS, TOW_DURATIONS_HOURS) },
    { ARCT "A,0630,5\nB,0640,720\n", "\"duration\": 720,", ANSWER (DOUBTS, TOW_DOUBTS_ACCEPT) },
    { "id,aircraft,duration,fuel\nA,4,5,3000\n", "\"fuel\": 12000",
      ANSWER (OFFLOAD, TOW_OFFLOAD_EACH) },
    { "id,duration,prio (1 = highest)\nA,5,1\nB,5,3\n", "\"weight\": 1, \"due\": 10},",
      ANSWER (PRIORITY, TOW_PRIORITIES_WEIGHT) },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GBytes) bytes = g_bytes_new_static (cases[i].table, strlen (cases[i].table));
      g_autofree char *reading = table_describe (bytes, &cases[i].options);

      assert_contains (reading, cases[i].reading);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/sheets/first", "sheets", test_folder);
  g_test_add_data_func ("/sheets/more", "more-sheets", test_folder);
  g_test_add_data_func ("/sheets/layouts", "layouts", test_folder);
  g_test_add_func ("/sheets/answers", test_answers);
  return g_test_run ();
}
