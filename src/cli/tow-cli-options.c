/* The options of all commands. Values are checked here, so no command starts on a wrong call. */
#include "config.h"

#include "cli/tow-output.h"
#include "cli/tow-print.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-zone.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

#define MAX_THREADS 1024
#define MAX_PIXELS 1000000

typedef enum
{
  OPTION_OUTPUT,
  OPTION_JSON,
  OPTION_METHOD,
  OPTION_METHODS,
  OPTION_NEXT,
  OPTION_EVERY,
  OPTION_EXPLAIN,
  OPTION_MAX_MOVED,
  OPTION_CALL_PRICE,
  OPTION_TIME_LIMIT,
  OPTION_THREADS,
  OPTION_SEED,
  OPTION_JOBS,
  OPTION_FLEET,
  OPTION_DISRUPTIONS,
  OPTION_KINDS,
  OPTION_LOAD,
  OPTION_RULES,
  OPTION_FLIGHTS,
  OPTION_RULE,
  OPTION_TANKERS,
  OPTION_COLUMN,
  OPTION_SHEET,
  OPTION_ENCODING,
  OPTION_TIMES,
  OPTION_DATES,
  OPTION_DECIMAL,
  OPTION_PRIORITY,
  OPTION_DASHES,
  OPTION_DURATIONS,
  OPTION_OFFLOAD,
  OPTION_RATES,
  OPTION_DOUBTS,
  OPTION_DAY_STARTS,
  OPTION_ZONE,
  OPTION_CLOCK,
  OPTION_PAPER,
  OPTION_ORIENTATION,
  OPTION_WIDTH,
  OPTION_HEIGHT,
  OPTION_FROM,
  OPTION_UNTIL,
  OPTION_CHANGES,
  OPTION_ORDER,
  OPTION_CARDS,
  N_OPTIONS,
} Option;

static const struct
{
  const char *name;
  TowTakes takes;    /* 0: every command */
  const char *value; /* NULL for a switch; words between bars are the only choices */
  const char *help;
} options[N_OPTIONS] = {
  { "output", 0, N_ ("FILE"),
    N_ ("Write a file of the kind that its extension says; may be repeated") },
  { "json", 0, NULL, N_ ("Print one JSON document") },
  { "method", TOW_TAKES_METHOD, N_ ("NAME"), N_ ("The method") },
  { "methods", TOW_TAKES_METHODS, "A,B", N_ ("The methods to compare") },
  { "next", TOW_TAKES_POLICY, NULL, N_ ("Apply only the earliest disruptions") },
  { "every", TOW_TAKES_POLICY, N_ ("MINUTES"),
    N_ ("Reschedule only at this interval, and right-shift in between") },
  { "explain", TOW_TAKES_EXPLAIN, NULL, N_ ("Print the method’s steps") },
  { "max-moved", TOW_TAKES_MAX_MOVED, "N",
    N_ ("Let optimize or recommend move at most so many jobs") },
  { "call-price", TOW_TAKES_CALL_PRICE, "X",
    N_ ("The weighted tardiness that one call must save, for recommend") },
  { "time-limit", TOW_TAKES_SEARCH, N_ ("SECONDS"),
    N_ ("Search for this long; results may then differ from run to run") },
  { "threads", TOW_TAKES_SEARCH, "N", N_ ("Threads to search with (default: all cores)") },
  { "seed", TOW_TAKES_SEED, "N", N_ ("Seed of the random numbers (default: 1)") },
  { "jobs", TOW_TAKES_RECIPE, "N", N_ ("Jobs (default: 20)") },
  { "tankers", TOW_TAKES_RECIPE, "N", N_ ("Tankers (default: 3)") },
  { "disruptions", TOW_TAKES_RECIPE, "N", N_ ("Pending disruptions (default: 1)") },
  { "kinds", TOW_TAKES_RECIPE, "A,B", N_ ("Kinds of disruption, such as arrival,outage") },
  { "load", TOW_TAKES_RECIPE, "X",
    N_ ("Work as a share of what the tankers can do (default: 0.9)") },
  { "rules", TOW_TAKES_RECIPE, NULL,
    N_ ("Add systems, setups, deadlines, outages, fuel and pins") },
  { "flights", TOW_TAKES_RECIPE, NULL,
    N_ ("Add those rules, and flights, rates, tracks, burn and a freeze") },
  { "rule", TOW_TAKES_RECIPE, "atc|atcr", N_ ("The dispatching rule") },
  { "tankers", TOW_TAKES_FILE, "N", N_ ("Tankers for a table that names none") },
  { "column", TOW_TAKES_FILE, N_ ("FIELD=NAME"),
    N_ ("Which column of a table holds a field; may be repeated") },
  { "sheet", TOW_TAKES_FILE, N_ ("NAME"), N_ ("The sheet of a workbook, by name or number") },
  { "encoding", TOW_TAKES_FILE, N_ ("NAME"), N_ ("The encoding of a table, such as Windows-1251") },
  { "times", TOW_TAKES_FILE, "minutes|clock", N_ ("What 1435 means in a table") },
  { "dates", TOW_TAKES_FILE, "dmy|mdy", N_ ("What 03/04 means in a table") },
  { "decimal", TOW_TAKES_FILE, "point|comma", N_ ("The decimal mark of a table") },
  { "priority", TOW_TAKES_FILE, "weight|rank", N_ ("With rank, priority 1 is the most important") },
  { "dashes", TOW_TAKES_FILE, "range|offset", N_ ("What 06:30-07:00 means in a table") },
  { "durations", TOW_TAKES_FILE, "minutes|hours|seconds|h:mm|mm:ss",
    N_ ("The unit of a table’s durations") },
  { "offload", TOW_TAKES_FILE, "flight|each",
    N_ ("Whether a table’s fuel is for a flight or for each aircraft") },
  { "rates", TOW_TAKES_FILE, "none|starter",
    N_ ("With starter, illustrative rates give a table its durations") },
  { "doubts", TOW_TAKES_FILE, "ask|accept",
    N_ ("With accept, unlikely values in a table are taken as written") },
  { "day-starts", TOW_TAKES_FILE, N_ ("TIME"),
    N_ ("Earlier clock times in a table are on the next day") },
  { "zone", TOW_TAKES_FILE, N_ ("ZONE"),
    N_ ("A table’s local time, such as +02:00 or Europe/Berlin") },
  { "clock", TOW_TAKES_CLOCK, "zulu|local", N_ ("The clock on which times are shown and typed") },
  { "paper", TOW_TAKES_PAPER, "a4|a3|letter", N_ ("The paper of a PDF") },
  { "orientation", TOW_TAKES_PAPER, "landscape|portrait", N_ ("The orientation of a PDF") },
  { "width", TOW_TAKES_SIZE, N_ ("PIXELS"), N_ ("The width of a PNG") },
  { "height", TOW_TAKES_SIZE, N_ ("PIXELS"), N_ ("The height of a PNG") },
  { "from", TOW_TAKES_CHART, N_ ("TIME"), N_ ("Where the chart begins") },
  { "until", TOW_TAKES_CHART, N_ ("TIME"), N_ ("Where the chart ends") },
  { "changes", TOW_TAKES_CHANGES, NULL, N_ ("Add the changes to a chart; write them as the CSV") },
  { "order", TOW_TAKES_CHART, NULL, N_ ("Add each tanker’s running order to a chart") },
  { "cards", TOW_TAKES_PAPER, NULL,
    N_ ("Make the PDF A5 kneeboard cards, for each tanker and each flight") },
};

static gboolean
parse_column (TowCli *self, const char *option, const char *text, GError **error)
{
  g_autoptr (GString) choices = g_string_new (NULL);
  g_autofree char *field = g_strndup (text, strcspn (text, "="));
  int column;

  if (strchr (text, '=') == NULL)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("%s: must be like duration=NAME, got “%s”"),
                     option, text);
  for (column = 0; column < TOW_N_MEANINGS; column++)
    g_string_append_printf (choices, "%s%s", column > 0 ? "|" : "", tow_meaning_name (column));
  if (!tow_cli_parse_choice (option, field, choices->str, &column, error))
    return FALSE;
  self->import.names[column] = tow_name (strchr (text, '=') + 1);
  return TRUE;
}

static gboolean
parse_day_start (TowCli *self, const char *option, const char *text, GError **error)
{
  TowTime time = 0;

  if (!tow_parse_time (&(TowOrigin){ TOW_ORIGIN_CLOCK }, text, TOW_DAY / 2, &time, error))
    {
      g_prefix_error (error, "%s: ", option);
      return FALSE;
    }
  time = (time % TOW_DAY + TOW_DAY) % TOW_DAY;
  self->import.answers[TOW_CHOICE_DAY] = 1 + (int) (time / TOW_HOUR);
  self->import.day_minute = (int) (time % TOW_HOUR / TOW_MINUTE);
  return TRUE;
}

static gboolean
parse_zone (TowCli *self, const char *option, const char *text, GError **error)
{
  g_autoptr (GTimeZone) zone = tow_zone_parse (text, error);

  g_prefix_error (error, "%s: ", option);
  self->import.zone = tow_name (text);
  return zone != NULL;
}

static gboolean
parse_interval (TowCli *self, const char *option, const char *text, GError **error)
{
  double minutes;

  if (!tow_cli_parse_number (option, text, 0.001, TOW_MAX_MINUTES, &minutes, error))
    return FALSE;
  self->options.every = tow_time_from_minutes (minutes);
  return TRUE;
}

static gboolean
parse_seed (TowCli *self, const char *option, const char *text, GError **error)
{
  return g_ascii_string_to_unsigned (text, 10, 0, G_MAXUINT64, &self->options.seed, NULL)
         || tow_fail (error, TOW_ERROR_INVALID,
                      _ ("%s: must be a whole number that is not negative, got “%s”"), option,
                      text);
}

/* What the options for tables answer. */
static const TowChoice questions[N_OPTIONS] = {
  [OPTION_TIMES] = TOW_CHOICE_TIMES,     [OPTION_DATES] = TOW_CHOICE_DATES,
  [OPTION_DECIMAL] = TOW_CHOICE_DECIMAL, [OPTION_PRIORITY] = TOW_CHOICE_PRIORITY,
  [OPTION_DASHES] = TOW_CHOICE_DASHES,   [OPTION_DURATIONS] = TOW_CHOICE_DURATIONS,
  [OPTION_OFFLOAD] = TOW_CHOICE_OFFLOAD, [OPTION_RATES] = TOW_CHOICE_RATES,
  [OPTION_DOUBTS] = TOW_CHOICE_DOUBTS,
};

/* Where the switches keep their gboolean. */
static const glong switches[N_OPTIONS] = {
  [OPTION_JSON] = offsetof (TowCli, json),
  [OPTION_NEXT] = offsetof (TowCli, next),
  [OPTION_EXPLAIN] = offsetof (TowCli, options.explain),
  [OPTION_RULES] = offsetof (TowCli, recipe.rules),
  [OPTION_FLIGHTS] = offsetof (TowCli, recipe.flights),
  [OPTION_CHANGES] = offsetof (TowCli, export.changes),
  [OPTION_ORDER] = offsetof (TowCli, export.order),
  [OPTION_CARDS] = offsetof (TowCli, export.cards),
};

static gboolean
set_option (TowCli *self, Option option, const char *name, const char *text, GError **error)
{
  int choice = 0;

  if (text != NULL && strchr (options[option].value, '|') != NULL
      && !tow_cli_parse_choice (name, text, options[option].value, &choice, error))
    return FALSE;
  switch (option)
    {
    case OPTION_EVERY:
      return parse_interval (self, name, text, error);
    case OPTION_MAX_MOVED:
      return tow_cli_parse_count (name, text, 0, G_MAXINT, &self->options.max_moved, error);
    case OPTION_CALL_PRICE:
      return tow_cli_parse_number (name, text, 0, TOW_MAX_AMOUNT, &self->options.call_price, error);
    case OPTION_TIME_LIMIT:
      return tow_cli_parse_number (name, text, 0.001, 1e6, &self->options.time_limit, error);
    case OPTION_THREADS:
      return tow_cli_parse_count (name, text, 0, MAX_THREADS, &self->options.threads, error);
    case OPTION_SEED:
      return parse_seed (self, name, text, error);
    case OPTION_JOBS:
      return tow_cli_parse_count (name, text, 1, TOW_MAX_JOBS, &self->recipe.jobs, error);
    case OPTION_FLEET:
      return tow_cli_parse_count (name, text, 1, TOW_MAX_TANKERS, &self->recipe.tankers, error);
    case OPTION_DISRUPTIONS:
      return tow_cli_parse_count (name, text, 0, TOW_MAX_JOBS, &self->recipe.disruptions, error);
    case OPTION_KINDS:
      return tow_cli_parse_kinds (name, text, &self->recipe.kinds, error);
    case OPTION_LOAD:
      return tow_cli_parse_number (name, text, 0.01, 100, &self->recipe.load, error);
    case OPTION_TANKERS:
      return tow_cli_parse_count (name, text, 1, TOW_MAX_TANKERS, &self->import.tankers, error);
    case OPTION_COLUMN:
      return parse_column (self, name, text, error);
    case OPTION_WIDTH:
      return tow_cli_parse_count (name, text, 1, MAX_PIXELS, &self->export.width, error);
    case OPTION_HEIGHT:
      return tow_cli_parse_count (name, text, 1, MAX_PIXELS, &self->export.height, error);
    case OPTION_OUTPUT:
      g_ptr_array_add (self->outputs, g_strdup (text));
      break;
    case OPTION_JSON:
    case OPTION_NEXT:
    case OPTION_EXPLAIN:
    case OPTION_RULES:
    case OPTION_FLIGHTS:
    case OPTION_CHANGES:
    case OPTION_ORDER:
    case OPTION_CARDS:
      G_STRUCT_MEMBER (gboolean, self, switches[option]) = TRUE;
      break;
    case OPTION_METHOD:
    case OPTION_METHODS:
      self->methods = tow_name (text);
      break;
    case OPTION_RULE:
      self->recipe.rule = TOW_RULE_ATC + choice;
      break;
    case OPTION_SHEET:
      self->import.sheet = tow_name (text);
      break;
    case OPTION_ENCODING:
      self->import.encoding = tow_name (text);
      break;
    case OPTION_TIMES:
    case OPTION_DATES:
    case OPTION_DECIMAL:
    case OPTION_PRIORITY:
    case OPTION_DASHES:
    case OPTION_DURATIONS:
    case OPTION_OFFLOAD:
    case OPTION_RATES:
    case OPTION_DOUBTS:
      self->import.answers[questions[option]] = 1 + choice;
      break;
    case OPTION_DAY_STARTS:
      return parse_day_start (self, name, text, error);
    case OPTION_ZONE:
      return parse_zone (self, name, text, error);
    case OPTION_CLOCK:
      self->view = TOW_VIEW_ZULU + choice;
      break;
    case OPTION_PAPER:
      self->export.paper = TOW_PAPER_A4 + choice;
      break;
    case OPTION_ORIENTATION:
      self->export.portrait = choice;
      break;
    case OPTION_FROM:
      self->from = tow_name (text);
      break;
    case OPTION_UNTIL:
      self->until = tow_name (text);
      break;
    case N_OPTIONS:
      g_assert_not_reached ();
    }
  return TRUE;
}

static gboolean
is_taken (const TowCommand *command, Option option)
{
  return options[option].takes == 0 || (command->takes & options[option].takes);
}

static gboolean
on_option (const char *name, const char *text, gpointer data, GError **error)
{
  TowCli *self = data;
  Option option = OPTION_OUTPUT;

  while (name[1] == '-'
         && !(is_taken (self->command, option) && g_str_equal (options[option].name, name + 2)))
    option++;
  G_STATIC_ASSERT (N_OPTIONS <= 64);
  self->given |= G_GUINT64_CONSTANT (1) << option;
  return set_option (self, option, name, text, error);
}

static GOptionGroup *
make_group (TowCli *self)
{
  GOptionGroup *group = g_option_group_new (self->command->name, "", "", self, NULL);

  g_option_group_set_translation_domain (group, GETTEXT_PACKAGE);
  if (self->command->entries != NULL)
    g_option_group_add_entries (group, self->command->entries);
  for (Option option = 0; option < N_OPTIONS; option++)
    if (is_taken (self->command, option))
      {
        GOptionFlags flags = options[option].value == NULL ? G_OPTION_FLAG_NO_ARG
                             : option == OPTION_OUTPUT     ? G_OPTION_FLAG_FILENAME
                                                           : G_OPTION_FLAG_NONE;
        const GOptionEntry entries[] = {
          { options[option].name, option == OPTION_OUTPUT ? 'o' : '\0', (int) flags,
            G_OPTION_ARG_CALLBACK, on_option, options[option].help, options[option].value },
          G_OPTION_ENTRY_NULL
        };

        g_option_group_add_entries (group, entries);
      }
  return group;
}

gboolean
tow_cli_parse (TowCli *self, const TowCommand *command, char **arguments, GError **error)
{
  int most_files = (command->takes & TOW_TAKES_FILE) != 0;
  g_autofree char *usage = g_strdup_printf ("towline-cli %s", command->name);
  g_autoptr (GOptionContext) context = g_option_context_new (most_files > 0 ? _ ("FILE") : NULL);
  g_autofree char *examples = g_strdup_printf ("%s\n%s", _ ("Examples:"), command->examples);
  g_auto (GStrv) rest = g_strdupv (arguments);
  char **files;

  *self = (TowCli){ .command = command,
                    .outputs = g_ptr_array_new_with_free_func (g_free),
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
  self->path = g_strdup (*files);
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

  for (Option option = 0; option < N_OPTIONS; option++)
    for (gsize i = 0; i < G_N_ELEMENTS (uses) && self->given >> option & 1; i++)
      if ((options[option].takes & uses[i].takes & ~self->heeded)
          && !tow_output_is_wanted (self, uses[i].outputs))
        tow_print_note (_ ("--%s has no effect here: %s."), options[option].name, uses[i].needs);
}

void
tow_cli_clear (TowCli *self)
{
  g_free (self->path);
  g_clear_pointer (&self->outputs, g_ptr_array_unref);
}
