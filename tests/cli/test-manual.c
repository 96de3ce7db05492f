/* The manual says what the program does: its commands run, its outputs match, and no option is
 * missing from it. Commands count where they stand in a block of `sh` or `console`. */
#include "support/programs.h"

#define PROGRAM "towline-cli "

static char *top;

static char *
dup_source (const char *name)
{
  g_autofree char *path = g_build_filename (top, name, NULL);
  char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return text;
}

/* In a folder that holds the files which the manual speaks of. */
static ProgramRun
run_line (const char *line)
{
  g_autofree char *script = g_strdup_printf ("PATH=${TOWLINE_CLI%%/*}:$PATH; %s", line);
  ProgramRun run;

  g_test_message ("%s", line);
  run = program_run (NULL, (const char *[]){ "bash", "-c", script, top, NULL });
  if (run.status != 0 && (run.status != 1 || strstr (run.out, "Unserved") == NULL))
    g_error ("%s: exit code %d\n%s", line, run.status, run.err);
  return run;
}

static char *
dup_output (const char *line)
{
  g_auto (ProgramRun) run = run_line (line);

  return g_steal_pointer (&run.out);
}

static void
prepare_folder (void)
{
  program_enter_scratch ();
  g_free (dup_output (
      "mkdir -p data tests && cp -r \"$0/data/examples\" data && cp -r \"$0/tests/cases\" tests"
      " && cp data/examples/refuelling-day.towline day.towline"
      " && cp tests/cases/tables/workbook.xlsx jobs.xlsx"
      " && towline-cli import day.towline -o revised.xlsx"
      " && printf 'Callsign,Ready,Boom time\\nVIPER 11,14:35,12\\n' >jobs.csv"));
}

static int
check_block (const char *kind, const char *block)
{
  g_autoptr (GString) joined = g_string_new (block);
  g_autofree char *output = NULL;
  g_auto (GStrv) lines = NULL;
  gboolean console = g_str_equal (kind, "console");
  int n = 0;

  if (g_str_equal (kind, "csv")
      || (g_str_equal (kind, "json") && strstr (block, "\"format\"") != NULL))
    {
      g_setenv ("SAMPLE", block, TRUE);
      g_free (dup_output ("towline-cli check - --tankers 1 <<<\"$SAMPLE\""));
      return 1;
    }
  g_string_replace (joined, "\\\n", " ", 0);
  g_string_replace (joined, "build/src/cli/" PROGRAM, PROGRAM, 0);
  lines = g_strsplit (joined->str, "\n", -1);
  for (char **line = lines; *line != NULL && (console || g_str_equal (kind, "sh")); line++)
    if (g_str_has_prefix (*line, console ? "$ " : PROGRAM))
      {
        g_free (output);
        output = g_str_has_prefix (*line + (console ? 2 : 0), PROGRAM)
                     ? dup_output (*line + (console ? 2 : 0))
                     : NULL;
        n++;
      }
    else if (console && output != NULL && !g_str_equal (*line, "…"))
      assert_contains (output, *line);
  return n;
}

static void
test_pages (void)
{
  g_autoptr (GRegex) fence =
      g_regex_new ("^```(\\w*)[^\n]*\n(.*?)^```$", G_REGEX_MULTILINE | G_REGEX_DOTALL, 0, NULL);
  g_autoptr (GMatchInfo) blocks = NULL;
  g_autofree char *text = NULL;
  int n = 0;

  prepare_folder ();
  text = dup_output ("cat \"$0\"/*.md \"$0\"/docs/*.md; true");
  for (g_regex_match (fence, text, 0, &blocks); g_match_info_matches (blocks);
       g_match_info_next (blocks, NULL))
    {
      g_autofree char *kind = g_match_info_fetch (blocks, 1);
      g_autofree char *block = g_match_info_fetch (blocks, 2);

      n += check_block (kind, block);
    }
  g_assert_cmpint (n, >=, 10);
}

/* What a script prints for each command's --help, as lines. */
static GStrv
search_help (const char *filter)
{
  g_autofree char *line =
      g_strdup_printf ("for c in $(towline-cli --help | sed -n 's/^  \\([a-z]*\\)  .*/\\1/p'); do "
                       "towline-cli $c --help; done | %s",
                       filter);
  g_autofree char *text = NULL;

  prepare_folder ();
  text = g_strchomp (dup_output (line));
  g_assert_cmpstr (text, !=, "");
  return g_strsplit (text, "\n", -1);
}

static void
test_examples_of_help (void)
{
  g_auto (GStrv) examples = search_help ("grep '^  towline-cli' | grep -v OPTION");

  for (char **example = examples; *example != NULL; example++)
    g_free (dup_output (*example));
}

static void
test_every_option (void)
{
  g_auto (GStrv) options =
      search_help ("grep -oE '^  (-o, )?--[a-z-]+' | grep -oE -e '--.*' | sort -u");
  g_autofree char *page = dup_source ("docs/command-line.md");
  g_autofree char *roff = dup_source ("data/towline-cli.1");
  g_autoptr (GString) manual = g_string_new (roff);
  g_autofree char *warnings = dup_output ("groff -man -ww -z \"$0/data/towline-cli.1\" 2>&1");

  g_string_replace (manual, "\\-", "-", 0);
  assert_contains_all (page, (const char *const *) options);
  assert_contains_all (manual->str, (const char *const *) options);
  g_assert_cmpstr (warnings, ==, "");
}

static void
test_completion (void)
{
  static const char *const cases[][2] = {
    { "co", "compare" },
    { "repair x --max", "--max-moved" },
    { "export x --paper ''", "a4 a3 letter" },
    { "export x --orientation = p", "portrait" },
    { "calls x --clock ''", "zulu local" },
    { "slots x --to", "--top" },
    { "plan x --method a", "atc" },
    { "compare x --methods partial,ins", "partial,insert" },
    { "plan x --seed ''", "" },
    { "generate --ru", "--rules --rule" },
  };

  prepare_folder ();
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *line = g_strdup_printf (
          ". \"$0/data/towline-cli.bash\"; COMP_WORDS=(towline-cli %s); "
          "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _towline_cli towline-cli \"${COMP_WORDS[-1]}\" "
          "\"${COMP_WORDS[-2]}\"; printf %%s \"${COMPREPLY[*]}\"",
          cases[i][0]);
      g_autofree char *offered = dup_output (line);

      g_assert_cmpstr (offered, ==, cases[i][1]);
    }
}

static void
test_schema (void)
{
  g_autofree char *validator = g_find_program_in_path ("jsonschema");

  if (validator == NULL)
    {
      g_test_skip ("jsonschema is not installed");
      return;
    }
  prepare_folder ();
  g_free (dup_output (
      "towline-cli repair day.towline -o saved.towline"
      " && towline-cli update day.towline revised.xlsx -o updated.towline"
      " && jsonschema $(printf ' -i %s' saved.towline updated.towline data/examples/*.towline) -i "
      "\"$0/tests/samples/version-3-day.towline\" -i \"$0/tests/samples/version-1.towline\" "
      "\"$0/data/towline.schema.json\""
      " && sed 's/\"duration\": 12/\"duration\": -12/' day.towline >bad.towline"
      " && ! jsonschema -i bad.towline \"$0/data/towline.schema.json\"; exit $((2 * $?))"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  top = g_test_build_filename (G_TEST_DIST, "..", NULL);
  g_test_add_func ("/manual/pages", test_pages);
  g_test_add_func ("/manual/examples-of-help", test_examples_of_help);
  g_test_add_func ("/manual/every-option", test_every_option);
  g_test_add_func ("/manual/completion", test_completion);
  g_test_add_func ("/manual/schema", test_schema);
  return g_test_run ();
}
