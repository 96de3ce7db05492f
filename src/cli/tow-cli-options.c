/* The options of all commands. Values are checked here, so no command starts on a wrong call. */
#include "config.h"

#include "cli/tow-cli-values.h"
#include "cli/tow-output.h"
#include "cli/tow-print.h"
#include "engine/study/tow-rehearsal.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

#define MAX_THREADS 1024
#define MAX_PIXELS 1000000
#define MOST_SLOTS 100

#define SWITCH(member) tow_option_read_switch, offsetof (TowCli, member)
#define TEXT(member) tow_option_read_text, offsetof (TowCli, member)
#define COUNT(member, least, most) tow_option_read_count, offsetof (TowCli, member), least, most
#define NUMBER(member, least, most) tow_option_read_number, offsetof (TowCli, member), least, most
#define MINUTES(member, least)                                                                     \
  tow_option_read_minutes, offsetof (TowCli, member), least, TOW_MAX_MINUTES
#define CHOICE(member, first) tow_option_read_choice, offsetof (TowCli, member), first
#define KINDS(member) tow_option_read_kinds, offsetof (TowCli, member)
#define ANSWER(question) CHOICE (import.answers[TOW_CHOICE_##question], 1)

static const TowOption options[] = {
  { "output", 0, N_ ("FILE"),
    N_ ("Write a file of the kind that its extension says; may be repeated"),
    tow_option_read_output },
  { "json", 0, NULL, N_ ("Print one JSON document"), SWITCH (json) },
  { "publish", TOW_TAKES_PUBLISH, NULL, N_ ("End the draft, so that a later change is a call"),
    SWITCH (publish) },
  { "made-by", TOW_TAKES_MADE_BY, N_ ("TIME"), N_ ("Tick the calls that are due by then"),
    TEXT (made_by) },
  { "with", TOW_TAKES_WITH, N_ ("FILE"), N_ ("Set another saved plan beside this one"),
    TEXT (with) },
  { "use", TOW_TAKES_REMEDY, "N", N_ ("The remedy with which -o saves the scenario (default: 1)"),
    COUNT (remedy, 1, MOST_SLOTS) },
  { "most-cut", TOW_TAKES_REMEDY, "X",
    N_ ("The share of an offload that may be cut (default: a third)"),
    NUMBER (most_cut, 0.01, 0.9) },
  { "use", TOW_TAKES_USE, "N", N_ ("Write the plan for so many tankers (default: the fewest)"),
    COUNT (use, 1, TOW_MAX_TANKERS) },
  { "trim", TOW_TAKES_USE, N_ ("MINUTES"),
    N_ ("Cut its tankers’ time and fuel to what it needs, with this margin"), MINUTES (trim, 0) },
  { "at", TOW_TAKES_AT, N_ ("TIME"), N_ ("When a tanker is lost (default: before its next job)"),
    TEXT (at) },
  { "days", TOW_TAKES_DAYS, "N", N_ ("Days to play (default: 50)"), COUNT (days, 1, TOW_MAX_DAYS) },
  { "job", TOW_TAKES_JOB, "ID", N_ ("The job to find slots for"), TEXT (job) },
  { "conflicts", TOW_TAKES_SHEET, "sheet|mine",
    N_ ("Whose value stands where both have changed it; else yours, for now"),
    CHOICE (conflicts, TOW_SWITCH_ON) },
  { "top", TOW_TAKES_JOB, "N", N_ ("How many slots (default: 5)"), COUNT (top, 1, MOST_SLOTS) },
  { "release", TOW_TAKES_STUDY, "A,B", N_ ("When the new job arrives (default: 10,30,50)"),
    TEXT (study.levels[TOW_FACTOR_RELEASE]) },
  { "duration", TOW_TAKES_STUDY, "A,B", N_ ("Its duration (default: 15,30,45)"),
    TEXT (study.levels[TOW_FACTOR_DURATION]) },
  { "weight", TOW_TAKES_STUDY, "A,B", N_ ("Its weight (default: 1,5,9)"),
    TEXT (study.levels[TOW_FACTOR_WEIGHT]) },
  { "from-table", TOW_TAKES_STUDY, N_ ("FILE"), N_ ("Only work out the statistics of a table"),
    TEXT (study.table) },
  { "random", TOW_TAKES_STUDY, "N",
    N_ ("So many random disruptions, or with --policies days (default: 100)"),
    COUNT (study.runs, 1, TOW_MAX_CELLS) },
  { "kinds", TOW_TAKES_STUDY, "A,B", N_ ("Kinds of disruption, such as arrival,outage"),
    KINDS (study.kinds) },
  { "policies", TOW_TAKES_STUDY, NULL,
    N_ ("Compare continuous, event-driven and periodic rescheduling"), SWITCH (study.policies) },
  { "disruptions", TOW_TAKES_STUDY, "N", N_ ("Disruptions in a day (default: 10)"),
    COUNT (study.stream, 1, TOW_MAX_STREAM) },
  { "tolerance", TOW_TAKES_STUDY, N_ ("MINUTES"),
    N_ ("The delay that the event-driven policy absorbs"), MINUTES (study.tolerance, 0) },
  { "every", TOW_TAKES_STUDY, N_ ("MINUTES"), N_ ("The interval of the periodic policy"),
    MINUTES (study.period, 0.001) },
  { "method", TOW_TAKES_METHOD, N_ ("NAME"), N_ ("The method"), TEXT (methods) },
  { "methods", TOW_TAKES_METHODS, "A,B", N_ ("The methods to compare"), TEXT (methods) },
  { "next", TOW_TAKES_POLICY, NULL, N_ ("Apply only the earliest disruptions"), SWITCH (next) },
  { "every", TOW_TAKES_POLICY, N_ ("MINUTES"),
    N_ ("Reschedule only at this interval, and right-shift in between"),
    MINUTES (options.every, 0.001) },
  { "explain", TOW_TAKES_EXPLAIN, NULL, N_ ("Print the method’s steps"), SWITCH (options.explain) },
  { "max-moved", TOW_TAKES_MAX_MOVED, "N",
    N_ ("Let optimize or recommend move at most so many jobs"),
    COUNT (options.max_moved, 0, G_MAXINT) },
  { "call-price", TOW_TAKES_CALL_PRICE, "X",
    N_ ("The weighted tardiness that one call must save, for recommend"),
    NUMBER (options.call_price, 0, TOW_MAX_AMOUNT) },
  { "time-limit", TOW_TAKES_SEARCH, N_ ("SECONDS"),
    N_ ("Search for this long; results may then differ from run to run"),
    NUMBER (options.time_limit, 0.001, 1e6) },
  { "threads", TOW_TAKES_SEARCH, "N", N_ ("Threads to search with (default: all cores)"),
    COUNT (options.threads, 0, MAX_THREADS) },
  { "seed", TOW_TAKES_SEED, "N", N_ ("Seed of the random numbers (default: 1)"),
    tow_option_read_seed },
  { "jobs", TOW_TAKES_RECIPE, "N", N_ ("Jobs (default: 20)"),
    COUNT (recipe.jobs, 1, TOW_MAX_JOBS) },
  { "tankers", TOW_TAKES_RECIPE, "N", N_ ("Tankers (default: 3)"),
    COUNT (recipe.tankers, 1, TOW_MAX_TANKERS) },
  { "disruptions", TOW_TAKES_RECIPE, "N", N_ ("Pending disruptions (default: 1)"),
    COUNT (recipe.disruptions, 0, TOW_MAX_JOBS) },
  { "kinds", TOW_TAKES_RECIPE, "A,B", N_ ("Kinds of disruption, such as arrival,outage"),
    KINDS (recipe.kinds) },
  { "load", TOW_TAKES_RECIPE, "X", N_ ("Work as a share of what the tankers can do (default: 0.9)"),
    NUMBER (recipe.load, 0.01, 100) },
  { "rules", TOW_TAKES_RECIPE, NULL, N_ ("Add systems, setups, deadlines, outages, fuel and pins"),
    SWITCH (recipe.rules) },
  { "flights", TOW_TAKES_RECIPE, NULL,
    N_ ("Add those rules, and flights, rates, tracks, burn and a freeze"),
    SWITCH (recipe.flights) },
  { "rule", TOW_TAKES_RECIPE, "atc|atcr", N_ ("The dispatching rule"),
    CHOICE (recipe.rule, TOW_RULE_ATC) },
  { "tankers", TOW_TAKES_FILE, "N", N_ ("Tankers for a table that names none"),
    COUNT (import.tankers, 1, TOW_MAX_TANKERS) },
  { "column", TOW_TAKES_FILE, N_ ("FIELD=NAME"),
    N_ ("Which column of a table holds a field; may be repeated"), tow_option_read_column },
  { "keep", TOW_TAKES_FILE, NULL,
    N_ ("Keep a table’s other columns as details, and remember it for update"),
    SWITCH (import.keep) },
  { "sheet", TOW_TAKES_FILE, N_ ("NAME"), N_ ("The sheet of a workbook, by name or number"),
    TEXT (import.sheet) },
  { "tanker-sheet", TOW_TAKES_FILE, N_ ("NAME"),
    N_ ("The sheet with the tankers, by name or number"), TEXT (import.tanker_sheet) },
  { "encoding", TOW_TAKES_FILE, N_ ("NAME"), N_ ("The encoding of a table, such as Windows-1251"),
    TEXT (import.encoding) },
  { "times", TOW_TAKES_FILE, "minutes|clock", N_ ("What 1435 means in a table"), ANSWER (TIMES) },
  { "dates", TOW_TAKES_FILE, "dmy|mdy", N_ ("What 03/04 means in a table"), ANSWER (DATES) },
  { "decimal", TOW_TAKES_FILE, "point|comma", N_ ("The decimal mark of a table"),
    ANSWER (DECIMAL) },
  { "priority", TOW_TAKES_FILE, "weight|rank", N_ ("With rank, priority 1 is the most important"),
    ANSWER (PRIORITY) },
  { "dashes", TOW_TAKES_FILE, "range|offset", N_ ("What 06:30-07:00 means in a table"),
    ANSWER (DASHES) },
  { "durations", TOW_TAKES_FILE, "minutes|hours|seconds|h:mm|mm:ss",
    N_ ("The unit of a table’s durations"), ANSWER (DURATIONS) },
  { "offload", TOW_TAKES_FILE, "flight|each",
    N_ ("Whether a table’s fuel is for a flight or for each aircraft"), ANSWER (OFFLOAD) },
  { "rates", TOW_TAKES_FILE, "none|starter",
    N_ ("With starter, illustrative rates give a table its durations"), ANSWER (RATES) },
  { "doubts", TOW_TAKES_FILE, "ask|accept",
    N_ ("With accept, unlikely values in a table are taken as written"), ANSWER (DOUBTS) },
  { "rate", TOW_TAKES_FILE, N_ ("TYPE=RATE"),
    N_ ("Fuel a minute for a type that has no rate; may be repeated"), tow_option_read_rate },
  { "late", TOW_TAKES_FILE, "waiting|usual|deadline",
    N_ ("When a job is late, in a table with deadlines and no due times"), ANSWER (LATE) },
  { "assigned", TOW_TAKES_FILE, "keep|ignore",
    N_ ("With keep, a tanker that is named without a start must serve the job"),
    ANSWER (ASSIGNED) },
  { "tables", TOW_TAKES_FILE, "split|first", N_ ("Whether tankers on the jobs’ sheet are read"),
    ANSWER (TABLES) },
  { "wide", TOW_TAKES_FILE, "unfold|keep",
    N_ ("Whether titles that repeat are further refuellings"), ANSWER (WIDE) },
  { "headings", TOW_TAKES_FILE, "tanker|track|day|detail|none",
    N_ ("What a table’s heading rows name"), ANSWER (HEADINGS) },
  { "fill", TOW_TAKES_FILE, "down|none",
    N_ ("Whether a value written once holds for the rows below it"), ANSWER (FILL) },
  { "cancelled", TOW_TAKES_FILE, "drop|keep", N_ ("Whether rows marked as cancelled are left out"),
    ANSWER (CANCELLED) },
  { "day-starts", TOW_TAKES_FILE, N_ ("TIME"),
    N_ ("Earlier clock times in a table are on the next day"), tow_option_read_day_start },
  { "zone", TOW_TAKES_FILE, N_ ("ZONE"),
    N_ ("A table’s local time, such as +02:00 or Europe/Berlin"), tow_option_read_zone },
  { "clock", TOW_TAKES_CLOCK, "zulu|local", N_ ("The clock on which times are shown and typed"),
    CHOICE (view, TOW_VIEW_ZULU) },
  { "paper", TOW_TAKES_PAPER, "a4|a3|letter", N_ ("The paper of a PDF"),
    CHOICE (export.paper, TOW_PAPER_A4) },
  { "orientation", TOW_TAKES_PAPER, "landscape|portrait", N_ ("The orientation of a PDF"),
    CHOICE (export.portrait, FALSE) },
  { "width", TOW_TAKES_SIZE, N_ ("PIXELS"), N_ ("The width of a PNG"),
    COUNT (export.width, 1, MAX_PIXELS) },
  { "height", TOW_TAKES_SIZE, N_ ("PIXELS"), N_ ("The height of a PNG"),
    COUNT (export.height, 1, MAX_PIXELS) },
  { "from", TOW_TAKES_CHART, N_ ("TIME"), N_ ("Where the chart begins"), TEXT (from) },
  { "until", TOW_TAKES_CHART, N_ ("TIME"), N_ ("Where the chart ends"), TEXT (until) },
  { "changes", TOW_TAKES_CHANGES, NULL, N_ ("Add the changes to a chart; write them as the CSV"),
    SWITCH (export.changes) },
  { "order", TOW_TAKES_CHART, NULL, N_ ("Add each tanker’s running order to a chart"),
    SWITCH (export.order) },
  { "brief", TOW_TAKES_CHART, NULL,
    N_ ("Make the brief: the whole day on one page, or one 16:9 picture"), SWITCH (brief) },
  { "fit", TOW_TAKES_CHART, NULL, N_ ("Fit the chart to one page"), SWITCH (export.fit) },
  /* A study has no cards, but released scripts may give it the option. */
  { "cards", TOW_TAKES_CHART | TOW_TAKES_STUDY, NULL,
    N_ ("Make kneeboard cards, for each tanker and each flight: an A5 PDF, or a PNG for each"),
    SWITCH (cards) },
  { "delays-for", TOW_TAKES_DELAYS_FOR, N_ ("FILE"),
    N_ ("The scenario that -o saves with this day’s delays as those to expect"),
    TEXT (delays_for) },
};

static gboolean
is_taken (const TowCommand *command, const TowOption *option)
{
  return option->takes == 0 || (command->takes & option->takes);
}

static gboolean
on_option (const char *name, const char *text, gpointer data, GError **error)
{
  TowCli *self = data;
  const TowOption *option = options;

  /* Only the first option has a short form. */
  while (name[1] == '-'
         && !(is_taken (self->command, option) && g_str_equal (option->name, name + 2)))
    option++;
  g_ptr_array_add (self->given, (gpointer) option);
  return option->read (option, name, text, self, error);
}

static GOptionGroup *
make_group (TowCli *self)
{
  GOptionGroup *group = g_option_group_new (self->command->name, "", "", self, NULL);

  g_option_group_set_translation_domain (group, GETTEXT_PACKAGE);
  for (const TowOption *option = options; option < options + G_N_ELEMENTS (options); option++)
    {
      const int flags = option->value == NULL                 ? G_OPTION_FLAG_NO_ARG
                        : g_str_equal (option->value, "FILE") ? G_OPTION_FLAG_FILENAME
                                                              : G_OPTION_FLAG_NONE;
      const GOptionEntry entries[] = { { option->name, option == options ? 'o' : '\0', flags,
                                         G_OPTION_ARG_CALLBACK, on_option, option->help,
                                         option->value },
                                       G_OPTION_ENTRY_NULL };

      if (is_taken (self->command, option))
        g_option_group_add_entries (group, entries);
    }
  return group;
}

gboolean
tow_cli_parse (TowCli *self, const TowCommand *command, char **arguments, GError **error)
{
  const int most_files =
      command->takes & TOW_TAKES_SHEET ? 2 : (command->takes & TOW_TAKES_FILE) != 0;
  g_autofree char *usage = g_strdup_printf ("towline-cli %s", command->name);
  g_autoptr (GOptionContext) context = g_option_context_new (most_files > 1   ? _ ("FILE SHEET")
                                                             : most_files > 0 ? _ ("FILE")
                                                                              : NULL);
  g_autofree char *examples = g_strdup_printf ("%s\n%s", _ ("Examples:"), command->examples);
  g_auto (GStrv) rest = g_strdupv (arguments);
  char **files;

  *self = (TowCli){ .command = command,
                    .outputs = g_ptr_array_new_with_free_func (g_free),
                    .given = g_ptr_array_new (),
                    .top = 5,
                    .trim = TOW_NEVER,
                    .study.tolerance = TOW_NEVER,
                    .options = TOW_OPTIONS_INIT,
                    .recipe = TOW_RECIPE_INIT };
  g_set_prgname (usage);
  g_option_context_set_summary (context, _ (command->summary));
  g_option_context_set_description (context, examples);
  g_option_context_set_main_group (context, make_group (self));
  if (!g_option_context_parse_strv (context, &rest, error))
    return FALSE;

  files = rest + 1 + (g_strcmp0 (rest[1], "--") == 0);
  if ((int) g_strv_length (files) > most_files)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("unexpected argument “%s”"), files[most_files]);
  if (*files == NULL && most_files > 0 && !(command->takes & TOW_TAKES_MAYBE_FILE))
    return tow_fail (error, TOW_ERROR_INVALID, _ ("a scenario or a table is needed: %s FILE"),
                     usage);
  if (most_files > 1 && files[1] == NULL)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("the revised sheet is needed too: %s FILE SHEET"),
                     usage);
  if (self->brief && self->cards)
    return tow_fail (error, TOW_ERROR_INVALID,
                     _ ("--brief and --cards are two documents; give one"));
  self->path = g_strdup (*files);
  self->sheet_path = most_files > 1 ? g_strdup (files[1]) : NULL;
  return tow_output_check_paths (self, error);
}

void
tow_cli_note_unheeded (const TowCli *self)
{
  const struct
  {
    TowTakes takes;
    guint outputs; /* for which it is of use */
    const char *needs;
  } uses[] = {
    { TOW_TAKES_FILE, 0, _ ("the input is not a table") },
    { TOW_TAKES_CLOCK, 0, _ ("the scenario has no zone") },
    { TOW_TAKES_SEARCH | TOW_TAKES_SEED, 0, _ ("no search was run") },
    { TOW_TAKES_CALL_PRICE, 1U << TOW_OUTPUT_LP, _ ("the method recommend was not run") },
    { TOW_TAKES_PAPER, 1U << TOW_OUTPUT_PDF, _ ("no PDF was written") },
    { TOW_TAKES_SIZE, 1U << TOW_OUTPUT_PNG, _ ("no PNG was written") },
    { TOW_TAKES_CHART, TOW_OUTPUTS_CHARTS, _ ("no chart was written") },
    { TOW_TAKES_CHANGES, TOW_OUTPUTS_CHARTS | TOW_OUTPUTS_TABLES,
      _ ("no chart or table was written") },
  };

  for (const TowOption *option = options; option < options + G_N_ELEMENTS (options); option++)
    for (gsize i = 0; i < G_N_ELEMENTS (uses) && g_ptr_array_find (self->given, option, NULL); i++)
      if ((option->takes & uses[i].takes & ~self->heeded)
          && !tow_output_is_wanted (self, uses[i].outputs))
        tow_print_note (_ ("--%s has no effect here: %s."), option->name, uses[i].needs);
}

void
tow_cli_clear (TowCli *self)
{
  g_free (self->path);
  g_free (self->sheet_path);
  g_clear_pointer (&self->given, g_ptr_array_unref);
  g_clear_pointer (&self->outputs, g_ptr_array_unref);
}
