/* towline-cli as a process, in a folder that holds paper.towline and day.towline. */
#include "support/programs.h"
#include "support/scenarios.h"
#include <gio/gio.h>

#define BROKEN                                                                                     \
  "{\"format\": \"towline\", \"version\": 1, \"tankers\": [{\"id\": \"T\"}], \"jobs\": [{\"id\": " \
  "\"A\\u001b[2J\", \"duration\": 10}, {\"id\": \"B\", \"duration\": 10}], \"schedule\": "         \
  "[{\"job\": \"A\\u001b[2J\", \"tanker\": \"T\", \"start\": 0}, {\"job\": \"B\", \"tanker\": "    \
  "\"T\", \"start\": 5}]}"

static ProgramRun last;
static JsonNode *document;

/* Runs the arguments as a shell would, and asserts the exit code. */
static void
cli (int status, const char *arguments)
{
  g_autofree char *line = g_strconcat ("exec \"$TOWLINE_CLI\" ", arguments, NULL);

  program_run_clear (&last);
  last = program_run (NULL, (const char *[]){ "sh", "-c", line, NULL });
  if (last.status != status)
    g_error ("%s: exit code %d, not %d\n%s", arguments, last.status, status, last.err);
}

/* What a JSONPath finds in the last output, as compact JSON. */
static void
assert_json (const char *path, const char *expected)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (JsonNode) found = NULL;
  g_autofree char *text = NULL;

  g_clear_pointer (&document, json_node_unref);
  document = json_from_string (last.out, &error);
  g_assert_no_error (error);
  found = json_path_query (path, document, NULL);
  text = g_strdelimit (json_to_string (found, FALSE), "\"", '\'');
  g_assert_cmpstr (text, ==, expected);
}

static void
put (const char *name, const char *text)
{
  g_assert_true (g_file_set_contents (name, text, -1, NULL));
}

static char *
dup_file (const char *name)
{
  char *text = NULL;

  g_assert_true (g_file_get_contents (name, &text, NULL, NULL));
  return text;
}

static void
test_documents (void)
{
  put (
      "late.towline",
      "{\"format\": \"towline\", \"version\": 1, \"tankers\": [{\"id\": \"T\"}], \"jobs\": "
      "[{\"id\": \"A\", \"release\": 30, \"duration\": 5}], \"disruptions\": [{\"at\": 10, "
      "\"type\": "
      "\"release\", \"job\": \"A\", \"release\": 38}, {\"at\": 50, \"type\": \"arrival\", \"job\": "
      "{\"id\": \"B\", \"duration\": 5}}]}");
  cli (0, "plan late.towline --publish -o late.towline");
  cli (0, "export late.towline --brief -o brief.pdf -o brief.png");
  g_autofree char *brief = program_read_pdf ("brief.pdf");
  assert_contains (brief, "Losing T hurts most", "It would hit A.", "Leaves out 2 pieces of news");
  cli (0, "export late.towline --cards -o k.png");
  assert_contains (last.err, "Wrote k-T.png", "Wrote k-A.png");
  cli (2, "export late.towline --cards --brief -o both.pdf");
  cli (2, "export late.towline --brief --methods partial,regenerate -o both.pdf");
  cli (2, "report late.towline --delays-for day.towline -o next.towline");

  cli (0, "repair late.towline -o flown.towline");
  cli (0, "calls flown.towline --made-by 60 -o flown.towline");
  cli (0, "report flown.towline --json -o report.pdf -o report.xlsx");
  assert_json ("$.jobs[*].outcome", "['flown','waiting']");
  assert_json ("$.jobs[0].requested.release", "[30]");
  assert_json ("$.calls[*].crew", "['A','B','T']");
  assert_json ("$.calls[*].at", "[50,50,50]");
  cli (2, "report flown.towline -o flown.towline");
  cli (0, "report flown.towline --delays-for day.towline -o next.towline");
  g_autofree char *next = dup_file ("next.towline");
  assert_contains (next, "\"delays\": {\"late\": 1, \"minutes\": 8, \"warning\": 20}");
}

static void
test_update (void)
{
  put ("first.csv", "Ref,Callsign,ARCT,Duration\nx,A,0600,5\ny,B,0700,5\n");
  put ("second.csv", "Ref,Callsign,ARCT,Duration\nx,A,0610,5\nz,C,0700,5\n");
  put ("other.csv", "id,release (min),duration\nA,1,5\nA,2,5\n");
  cli (0, "plan first.csv --keep --tankers 1 -o sheet.towline");
  cli (0, "update sheet.towline second.csv --json -o sheet.towline");
  assert_json ("$.added", "[['C']]");
  assert_json ("$.removed", "[['B']]");
  assert_json ("$.changed", "[[{'job':'A','field':'release','was':360,'now':370}]]");
  cli (0, "repair sheet.towline --json");
  assert_json ("$.schedule[*].start", "[370,420]");
  cli (0, "update sheet.towline second.csv");
  assert_contains (last.out, "changes nothing");
  cli (2, "update sheet.towline other.csv");
  cli (2, "update sheet.towline");
}

static void
test_repair (void)
{
  g_autofree char *before = dup_file ("paper.towline");
  g_autofree char *after = NULL;
  g_autoptr (TowProblem) saved = NULL;

  cli (0, "repair paper.towline --json --explain -o repaired.towline");
  assert_json ("$.method", "['partial']");
  assert_json ("$.moved_jobs", "[['11','12']]");
  assert_json ("$.changes[*].change", "['new','moved','moved']");
  assert_contains (last.err, "{8, 9}", "Wrote repaired.towline");
  saved = scenario_load ("repaired.towline");
  g_assert_cmpint (saved->now, ==, 35 * TOW_MINUTE);
  g_assert_cmpuint (saved->pending->len, ==, 0);
  g_assert_cmpuint (saved->history->len, ==, 1);
  after = dup_file ("paper.towline");
  g_assert_cmpstr (before, ==, after);

  cli (0, "repair - < paper.towline");
  assert_contains (last.out, "At 35: Job 13 arrives", "2 of 5", "Makes room for job 13");
  cli (0, "repair day.towline --next --json");
  assert_json ("$.now", "[62]");
  cli (0, "repair paper.towline --every 20 --json");
  assert_json ("$.now", "[40]");
}

static void
test_compare (void)
{
  cli (0, "compare paper.towline --json");
  assert_json ("$.results[*].moved", "[2,5]");
  assert_json ("$.recommended.weighted_tardiness", "[0]");
  cli (0, "compare paper.towline --call-price 30 --json");
  assert_json ("$.recommended.cost", "[55]");
  assert_json ("$.recommended.bound", "[55]");
  cli (0, "compare paper.towline");
  g_assert_true (strstr (last.out, "Recommended") < strstr (last.out, "Partial repair"));
  assert_contains (last.out, "Recommended", "Regenerate");
  cli (0, "repair paper.towline --call-price 200 --json");
  assert_json ("$.moved", "[0]");
  cli (0, "compare paper.towline --json --methods insert,right-shift,partial");
  assert_json ("$.results[*].weighted_tardiness", "[10,10,25]");
  assert_json ("$.recommended", "[]");
}

static void
test_idle_options (void)
{
  static const char *const cases[][2] = {
    { "repair paper.towline --seed 2", "--seed has no effect here: no search was run." },
    { "repair paper.towline --method insert --call-price 2", "recommend was not run" },
    { "check paper.towline --times clock",
      "--times has no effect here: the input is not a table." },
    { "export paper.towline -o a.png --paper a3", "no PDF" },
    { "export paper.towline -o a.pdf --width 900", "no PNG" },
    { "export paper.towline -o a.csv --order", "no chart" },
    { "export paper.towline -o a.lp --methods insert", "no effect on the linear model" },
    { "repair day.towline --next --every 600 --method optimize", "Optimize has not run" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      cli (0, cases[i][0]);
      assert_contains (last.err, cases[i][1]);
    }
  cli (0, "repair paper.towline --call-price 1 --seed 2 -o a.pdf --paper a3 --order");
  g_assert_cmpstr (last.err, ==, "Wrote a.pdf\n");
}

static void
test_optimize (void)
{
  cli (0, "repair paper.towline --max-moved 1 --json");
  assert_json ("$.weighted_tardiness", "[25]");
  assert_json ("$.proven", "[true]");
  cli (0, "front paper.towline --json -o front.csv");
  assert_json ("$.points[*].weighted_tardiness", "[125,25,0]");
  assert_json ("$.proven", "[true]");
  put ("broken.towline", BROKEN);
  cli (1, "repair broken.towline --max-moved 0");
  assert_contains (last.err, "the fewest moves found are 1");
}

static void
test_plan (void)
{
  put ("jobs.csv", "Callsign;Ready;Duration;Due\nVIPER 11;14:35;12,5;14:50\nJäger;14:40;9;14:55\n");
  cli (0, "plan jobs.csv --tankers 2 --json -o plan.pdf -o PLAN.XLSX -o plan.towline");
  assert_json ("$.method", "['optimize']");
  assert_json ("$.weighted_tardiness", "[0]");
  cli (0, "check PLAN.XLSX --json");
  assert_json ("$.violations", "[[]]");
  cli (0, "compare jobs.csv --tankers 1");
  assert_contains (last.err, "planned first");
  cli (0, "plan paper.towline --method atc -o planned.towline");
  cli (0, "import planned.towline --json");
  assert_json ("$.disruptions[*].at", "[35]");
}

static void
test_flaws (void)
{
  put ("broken.towline", BROKEN);
  cli (1, "check broken.towline --json");
  assert_json ("$.violations[*].rule", "['overlap']");
  cli (1, "check broken.towline");
  g_assert_null (strchr (last.out, '\033'));
  cli (0, "repair broken.towline -o broken.towline");
  cli (0, "check broken.towline");

  put ("tight.csv", "id,duration,deadline\nA,10,10\nB,10,10\n");
  cli (1, "plan tight.csv --tankers 1 --method atc --json");
  assert_json ("$.unserved", "[['B']]");
  assert_contains (last.out, "deadline");
}

static void
test_study (void)
{
  /* The day's origin is 06:00. */
  cli (0, "study day.towline --release '0730,7:45 am,1 pm,0900Z,100' --duration 10 --weight 1 "
          "--json -o cells.csv");
  assert_json ("$.cells[*].release", "[90,105,420,180,100]");
  cli (0, "study --from-table - --json <cells.csv");
  assert_json ("$.cells[*].duration", "[10,10,10,10,10]");
}

static void
test_generate (void)
{
  g_autofree char *first = NULL;

  cli (0, "generate --jobs 30 --tankers 4 --seed 5 --rules --disruptions 2 --kinds outage");
  assert_json ("$.disruptions[*].type", "['outage','outage']");
  assert_contains (last.out, "\"setups\"");
  first = g_strdup (last.out);
  cli (0, "generate --jobs 30 --tankers 4 --seed 5 --rules --disruptions 2 --kinds outage --json");
  g_assert_cmpstr (first, ==, last.out);
  cli (0, "generate --jobs 30 --tankers 4 --seed 6 --rules --disruptions 2 --kinds outage");
  g_assert_cmpstr (first, !=, last.out);
}

static void
test_calls (void)
{
  cli (0, "repair paper.towline -o repaired.towline");
  cli (0, "calls repaired.towline --json");
  assert_json ("$.calls[*].job", "['11','13','12']");
  assert_json ("$.calls[1].was", "[null]");
  assert_json ("$.calls[0].now", "[{'tanker':'M2','start':70}]");
}

static void
test_clock_change (void)
{
  put ("spring.csv", "id,ready,due,duration\nA,2027-03-28T01:50+01:00,2027-03-28T03:30+02:00,20\n");
  cli (0, "plan spring.csv --tankers 1");
  assert_contains (last.out, "00:50Z", "01:10Z");
  cli (0, "plan spring.csv --tankers 1 --zone Europe/Berlin --clock local");
  assert_contains (last.out, "01:50L", "03:10L");
}

static void
test_slots (void)
{
  cli (0, "slots paper.towline --job 13 --top 2 --call-price 0 --json");
  assert_json ("$.slots[*].weighted_tardiness", "[10,25]");
  cli (0, "repair paper.towline -o later.towline");
  cli (1, "slots later.towline --job 1");
  cli (2, "slots paper.towline --job nobody");
  cli (2, "slots paper.towline");
}

static void
test_wrong_calls (void)
{
  static const char *const cases[][2] = {
    { "", "Usage" },
    { "mend paper.towline", "“mend” is not one of: plan," },
    { "plan", "a scenario or a table is needed" },
    { "plan paper.towline day.towline", "unexpected argument" },
    { "plan absent.towline", "absent.towline: cannot be read: No such file" },
    { "plan .", "Is a directory" },
    { "plan paper.towline --fast", "--fast" },
    { "plan paper.towline --method partial", "optimize, atc" },
    { "plan few.csv", "--tankers N" },
    { "repair paper.towline --method partial --max-moved 1", "needs the method optimize" },
    { "repair paper.towline --max-moved -1", "--max-moved: must be a whole number" },
    { "repair paper.towline --time-limit nan", "--time-limit: must be a number" },
    { "repair paper.towline --method insert --every 5", "regenerate, optimize" },
    { "compare paper.towline --methods ''", "is not one of" },
    { "compare paper.towline --methods insert,insert", "named twice" },
    { "compare paper.towline -o none.pdf -o none.towline", "name one method" },
    { "export paper.towline", "-o FILE" },
    { "export paper.towline -o none.doc", "must end in one of" },
    { "export paper.towline -o absent/none.pdf", "cannot be written" },
    { "export paper.towline -o none.pdf --from 50 --until 20", "range is empty" },
    { "export paper.towline -o none.pdf -o none.png --width 40000", "export a PDF" },
    { "study alone.towline", "needs a scenario with tankers" },
    { "generate --jobs 200001", "from 1 to 200000" },
  };

  put ("few.csv", "id,duration\nA,5\n");
  put ("alone.towline", "{\"format\": \"towline\", \"version\": 1, \"tankers\": [], \"jobs\": []}");
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      cli (2, cases[i][0]);
      assert_contains (last.err, cases[i][1]);
    }
  g_assert_false (g_file_test ("none.pdf", G_FILE_TEST_EXISTS));
  cli (2, "check paper.towline --json > /dev/full");
}

static void
test_ascii_locale (void)
{
  put ("jäger.csv", "id,Länge\nJäger,5\n");
  g_setenv ("LC_ALL", "C", TRUE);
  cli (0, "import jäger.csv --tankers 1 --column duration=Länge");
  g_setenv ("LC_ALL", "C.UTF-8", TRUE);
  assert_contains (last.out, "Jäger");
}

/* On a terminal, which `script` gives it, progress shows that the search is under way. */
static void
test_interrupt (void)
{
  g_autoptr (GSubprocess) terminal = NULL;
  g_autoptr (GString) seen = g_string_new (NULL);
  gboolean pressed = FALSE;
  char block[256];
  gssize n;

  cli (0, "generate --jobs 300 --tankers 5 --load 1.3 -o busy.towline");
  terminal = g_subprocess_new (
      G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL, "script", "-qefc",
      "exec \"$TOWLINE_CLI\" plan busy.towline --time-limit 200 --threads 1 -o best.towline",
      "/dev/null", NULL);
  while ((n = g_input_stream_read (g_subprocess_get_stdout_pipe (terminal), block, sizeof block,
                                   NULL, NULL))
         > 0)
    if (strstr (g_string_append_len (seen, block, n)->str, "Planning") != NULL && !pressed)
      pressed =
          g_output_stream_write (g_subprocess_get_stdin_pipe (terminal), "\003", 1, NULL, NULL)
          == 1;
  g_assert_true (g_subprocess_wait_check (terminal, NULL, NULL));
  assert_contains (seen->str, "best so far");
  cli (0, "check best.towline");
}

static void
copy_example (const char *name, const char *copy)
{
  g_autofree char *text =
      dup_file (g_test_get_filename (G_TEST_DIST, "..", "data", "examples", name, NULL));

  put (copy, text);
}

static void
set_up (gpointer fixture, gconstpointer test)
{
  program_enter_scratch ();
  copy_example ("paper-example.towline", "paper.towline");
  copy_example ("refuelling-day.towline", "day.towline");
}

static void
run (gpointer fixture, gconstpointer test)
{
  ((GTestFunc) test) ();
}

static void
add (const char *name, GTestFunc test)
{
  g_test_add_vtable (name, 0, test, set_up, run, NULL);
}

static void
test_changes_name_their_zone (void)
{
  program_enter_scratch ();
  g_assert_true (g_file_set_contents (
      "day.towline",
      "{\"format\": \"towline\", \"version\": 1, \"origin\": \"2027-04-12T06:00:00Z\", \"zone\": "
      "\"+02:00\", \"tankers\": [{\"id\": \"T\"}], \"jobs\": [{\"id\": \"A\", \"release\": 60, "
      "\"duration\": 20}], \"schedule\": [{\"job\": \"A\", \"tanker\": \"T\", \"start\": 60}], "
      "\"disruptions\": [{\"at\": 10, \"type\": \"release\", \"job\": \"A\", \"release\": 90}]}",
      -1, NULL));
  for (int local = 0; local < 2; local++)
    {
      g_autofree char *out =
          program_output (g_getenv ("TOWLINE_CLI"), "repair", "day.towline", "--changes", "-o",
                          "changes.csv", local ? "--clock=local" : NULL);
      g_autofree char *table = NULL;

      g_assert_true (g_file_get_contents ("changes.csv", &table, NULL, NULL));
      if (local)
        assert_contains (table, ",zone", "2027-04-12 09:30", "09:30L", "Local times (+02:00)");
      else
        assert_contains (table, ",zone", "2027-04-12 07:30", "07:30Z", "Times in Zulu");
    }
}

static void
test_publish_and_tick (void)
{
  const char *cli = g_getenv ("TOWLINE_CLI");
  const char *draft = g_test_get_filename (G_TEST_DIST, "samples", "version-3.towline", NULL);
  g_autofree char *text = NULL;

  program_enter_scratch ();
  g_free (program_output (cli, "plan", draft, "--publish", "-o", "day.towline"));
  g_assert_true (g_file_get_contents ("day.towline", &text, NULL, NULL));
  g_assert_null (strstr (text, "draft"));

  g_autoptr (GString) late = g_string_new (text);
  g_string_replace (late, "\"history\"",
                    "\"disruptions\": [{\"at\": 1, \"type\": \"release\", \"job\": \"VIPER 11\", "
                    "\"release\": 70}], \"history\"",
                    1);
  g_assert_true (g_file_set_contents ("day.towline", late->str, -1, NULL));

  g_autofree char *result =
      program_output (cli, "repair", "day.towline", "--json", "-o", "day.towline");
  g_autofree char *early = program_output (cli, "calls", "day.towline", "--made-by=0629", "--json");
  g_free (program_output (cli, "calls", "day.towline", "--made-by=0630", "-o", "day.towline"));
  g_autofree char *none = program_output (cli, "calls", "day.towline");
  assert_contains (result, "\"calls\": 1");
  assert_contains (early, "\"due\": 30", "\"pencilled\": true");
  assert_contains (none, "no calls");
}

/* B's change of tanker is hours off, so neither tanker has been told. */
static void
test_pencilled_cards (void)
{
  g_autofree char *text = g_strdelimit (
      g_strdup ("{'format': 'towline', 'version': 3, 'settings': {'notice': 30}, 'tankers': "
                "[{'id': 'N'}, {'id': 'S'}],"
                "'jobs': [{'id': 'A', 'release': 60, 'duration': 10}, {'id': 'B', 'release': 200, "
                "'duration': 10}],"
                "'schedule': [{'job': 'A', 'tanker': 'N', 'start': 60}, {'job': 'B', 'tanker': "
                "'N', 'start': 200}],"
                "'disruptions': [{'at': 5, 'type': 'station', 'tanker': 'N', 'until': 100}]}"),
      "'", '"');

  put ("p.towline", text);
  cli (0, "repair p.towline --method recommend -o p.towline");
  cli (0, "export p.towline --cards -o cards.pdf");

  g_autofree char *cards = program_read_pdf ("cards.pdf");
  assert_contains (cards, "pencilled out, not firm, was 200", "pencilled, not firm, was N at 200");
  g_assert_null (strstr (cards, "no longer comes"));
}

#define QUESTIONS                                                                                  \
  "{'format': 'towline', 'version': 3, 'now': 5, 'tankers': [{'id': 'N', 'fuel': 900, 'burn': "    \
  "60},"                                                                                           \
  " {'id': 'S', 'standby': true}], 'jobs': [{'id': 'A', 'release': 60, 'duration': 10, 'due': "    \
  "70, 'fuel': 100},"                                                                              \
  " {'id': 'B', 'release': 65, 'duration': 10, 'due': 75}], 'schedule': [{'job': 'A', 'tanker': "  \
  "'N', 'start': 60},"                                                                             \
  " {'job': 'B', 'tanker': 'N', 'start': 70}]}"

static void
test_questions (void)
{
  g_autofree char *text = g_strdelimit (g_strdup (QUESTIONS), "'", '"');

  put ("q.towline", text);
  cli (0, "fleet q.towline --json");
  assert_json ("$.least_bound", "[1]");
  assert_json ("$.points[*].weighted_tardiness", "[5,0]");
  cli (0, "fleet q.towline --use 2 --trim 5 -o both.towline");
  assert_contains (last.out, "1 tanker is enough. No fewer will do.");

  g_autoptr (TowProblem) both = scenario_load ("both.towline");
  g_assert_false (both->tankers[1].standby);
  g_assert_cmpint (both->tankers[1].until, <=, 80 * TOW_MINUTE);

  cli (1, "losses q.towline --json -o losses.csv");
  assert_json ("$.losses[*].at", "[60]");
  assert_json ("$.losses[0].result.unserved", "[['A','B']]");
  assert_json ("$.losses[0].spare.disruptions[*].tanker.id", "['S']");

  g_autofree char *table = dup_file ("losses.csv");
  assert_contains (table, "N,60,2,0,2,S");
  cli (2, "losses q.towline --at 4");
  assert_contains (last.err, "--at: must not be before now, 5");

  cli (0, "rehearse q.towline --days 20 --json");
  assert_json ("$.days", "[20]");
  assert_json ("$.unserved.p90", "[0]");
  assert_json ("$.jobs[0].job", "['B']");
  assert_contains (last.err, "It is assumed that 25 in 100");
  cli (2, "rehearse q.towline --days 0");
  cli (0, "plan q.towline --method steady --json");
  assert_contains (last.out, "\"expected\": {\"calls\": 0.");
  assert_contains (last.err, "It is assumed");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add ("/cli/repair", test_repair);
  add ("/cli/compare", test_compare);
  add ("/cli/idle-options", test_idle_options);
  add ("/cli/optimize", test_optimize);
  add ("/cli/plan", test_plan);
  add ("/cli/pencilled-cards", test_pencilled_cards);
  add ("/cli/questions", test_questions);
  add ("/cli/flaws", test_flaws);
  add ("/cli/study", test_study);
  add ("/cli/generate", test_generate);
  add ("/cli/calls", test_calls);
  add ("/cli/clock-change", test_clock_change);
  add ("/cli/slots", test_slots);
  add ("/cli/wrong-calls", test_wrong_calls);
  add ("/cli/ascii-locale", test_ascii_locale);
  add ("/cli/interrupt", test_interrupt);
  g_test_add_func ("/cli/changes-name-their-zone", test_changes_name_their_zone);
  g_test_add_func ("/cli/publish-and-tick", test_publish_and_tick);
  add ("/cli/documents", test_documents);
  add ("/cli/update", test_update);
  return g_test_run ();
}
