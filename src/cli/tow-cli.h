/* A call of towline-cli: its command, its parsed options, and the steps that commands share.
 * A new command is one file with a TowCommand, and one row in main.c. A new option is a member of
 * TowCli, and one row in tow-cli-options.c. */
#pragma once

#include "chart/pages/tow-export.h"
#include "engine/methods/tow-methods.h"
#include "engine/study/tow-generate.h"
#include "engine/study/tow-study.h"
#include "formats/import/tow-import.h"

typedef enum
{
  TOW_EXIT_DONE = 0,
  TOW_EXIT_FLAWED = 1, /* done, but with violations or unserved jobs */
  TOW_EXIT_FAILED = 2, /* with an error */
  TOW_EXIT_INTERRUPTED = 130,
} TowExit;

/* What -o can write, by extension. */
typedef enum
{
  TOW_OUTPUT_TOWLINE,
  TOW_OUTPUT_JSON,
  TOW_OUTPUT_PDF,
  TOW_OUTPUT_PNG,
  TOW_OUTPUT_SVG,
  TOW_OUTPUT_CSV,
  TOW_OUTPUT_TSV,
  TOW_OUTPUT_XLSX,
  TOW_OUTPUT_LP,
  TOW_N_OUTPUTS,
} TowOutput;

#define TOW_OUTPUTS_CHARTS (1U << TOW_OUTPUT_PDF | 1U << TOW_OUTPUT_PNG | 1U << TOW_OUTPUT_SVG)
#define TOW_OUTPUTS_TABLES (1U << TOW_OUTPUT_CSV | 1U << TOW_OUTPUT_TSV | 1U << TOW_OUTPUT_XLSX)
#define TOW_OUTPUTS_REPORTS (1U << TOW_OUTPUT_JSON | TOW_OUTPUTS_CHARTS | TOW_OUTPUTS_TABLES)
#define TOW_OUTPUTS_ALL (1U << TOW_OUTPUT_TOWLINE | TOW_OUTPUTS_REPORTS)

/* What a command takes beside -o and --json. */
typedef enum
{
  TOW_TAKES_FILE = 1 << 0,       /* and the options for tables */
  TOW_TAKES_MAYBE_FILE = 1 << 1, /* with the above: it may be left out */
  TOW_TAKES_METHOD = 1 << 2,
  TOW_TAKES_METHODS = 1 << 3,
  TOW_TAKES_POLICY = 1 << 4, /* --next and --every */
  TOW_TAKES_EXPLAIN = 1 << 5,
  TOW_TAKES_MAX_MOVED = 1 << 6,
  TOW_TAKES_SEARCH = 1 << 7, /* --time-limit and --threads */
  TOW_TAKES_SEED = 1 << 8,
  TOW_TAKES_PAPER = 1 << 9,
  TOW_TAKES_SIZE = 1 << 10,  /* of a picture */
  TOW_TAKES_CHART = 1 << 11, /* its range and running order */
  TOW_TAKES_CHANGES = 1 << 12,
  TOW_TAKES_RECIPE = 1 << 13,
  TOW_TAKES_CALL_PRICE = 1 << 14,
  TOW_TAKES_CLOCK = 1 << 15,
  TOW_TAKES_JOB = 1 << 16, /* --job and --top */
  TOW_TAKES_STUDY = 1 << 17,
  TOW_TAKES_PUBLISH = 1 << 18,
  TOW_TAKES_MADE_BY = 1 << 19,
  TOW_TAKES_WITH = 1 << 28,
  TOW_TAKES_DELAYS_FOR = 1 << 27,
  TOW_TAKES_REMEDY = 1 << 29, /* --use and --most-cut */
  TOW_TAKES_USE = 1 << 24,    /* --use and --trim */
  TOW_TAKES_AT = 1 << 25,
  TOW_TAKES_DAYS = 1 << 26,
  TOW_TAKES_SHEET = 1 << 22, /* a second file, and --conflicts */
} TowTakes;

#define TOW_TAKES_DRAWING (TOW_TAKES_PAPER | TOW_TAKES_SIZE | TOW_TAKES_CHART | TOW_TAKES_CHANGES)
/* For every command that reads a scenario, may have to plan it, and can draw it. */
#define TOW_TAKES_USUAL                                                                            \
  (TOW_TAKES_FILE | TOW_TAKES_SEARCH | TOW_TAKES_SEED | TOW_TAKES_DRAWING | TOW_TAKES_CLOCK)
/* For every command that repairs. */
#define TOW_TAKES_LIMITS (TOW_TAKES_MAX_MOVED | TOW_TAKES_CALL_PRICE)

typedef struct TowCli TowCli;

typedef struct
{
  const char *name;
  const char *summary;  /* pass through gettext */
  const char *examples; /* lines that begin with "  towline-cli" */
  TowTakes takes;
  guint outputs; /* a bit for each TowOutput */
  TowExit (*run) (TowCli *cli, GError **error);
} TowCommand;

/* What is to differ from a study's usual design; 0 or NULL where nothing does. */
typedef struct
{
  TowName levels[TOW_N_FACTORS]; /* as typed, since only the scenario can tell what they mean */
  TowName table;
  int runs;
  guint kinds;
  gboolean policies;
  int stream;
  TowTime tolerance; /* TOW_NEVER if it is not given */
  TowTime period;
} TowStudyOptions;

struct TowCli
{
  const TowCommand *command;
  char *path;          /* of the input, or NULL */
  char *sheet_path;    /* of the revised sheet, or NULL */
  TowSwitch conflicts; /* on for the sheet's values, off for the planner's */
  GPtrArray *outputs;  /* paths, whose extensions the command can write */
  gboolean json;
  TowName methods; /* --method or --methods, or NULL */
  gboolean next;
  TowTimeView view;
  TowOptions options;
  TowImportOptions import;
  TowExportOptions export;
  gboolean cards;
  gboolean brief;
  TowName delays_for; /* a path, or NULL */
  TowName from;       /* the chart's range as typed, or NULL */
  TowName until;
  TowRecipe recipe;
  TowStudyOptions study;
  TowName job;
  int top;
  int use; /* these two are 0 if they are not given */
  int days;
  TowTime trim; /* or TOW_NEVER */
  TowName at;   /* as typed, or NULL */
  gboolean publish;
  int remedy; /* from 1; 0 if it is not given */
  double most_cut;
  TowName with;     /* the path of another plan, or NULL */
  TowName made_by;  /* as typed, or NULL */
  GPtrArray *given; /* private: the options that were used */
  TowTakes heeded;  /* the kinds of option that the work so far has had a use for */
};

extern const TowCommand tow_plan_command;
extern const TowCommand tow_repair_command;
extern const TowCommand tow_compare_command;
extern const TowCommand tow_front_command;
extern const TowCommand tow_calls_command;
extern const TowCommand tow_remedies_command;
extern const TowCommand tow_slots_command;
extern const TowCommand tow_check_command;
extern const TowCommand tow_import_command;
extern const TowCommand tow_update_command;
extern const TowCommand tow_export_command;
extern const TowCommand tow_fleet_command;
extern const TowCommand tow_losses_command;
extern const TowCommand tow_rehearse_command;
extern const TowCommand tow_report_command;
extern const TowCommand tow_study_command;
extern const TowCommand tow_generate_command;
extern const TowCommand tow_template_command;

/* Parses the arguments behind the command's name, which is `arguments[0]`. With --help it prints
 * that and exits. The caller clears `self`, also after an error. */
gboolean tow_cli_parse (TowCli *self, const TowCommand *command, char **arguments, GError **error);
/* After the command: names each option that was given and has had no effect. */
void tow_cli_note_unheeded (const TowCli *self);
void tow_cli_clear (TowCli *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TowCli, tow_cli_clear)

/* `choices` is like "a|b"; `index` counts from 0. The error names the option. */
gboolean tow_cli_parse_choice (const char *option, const char *text, const char *choices,
                               int *index, GError **error);

/* The path, unless it stands for standard input. */
const char *tow_cli_get_file (const char *path);
/* A file, or standard input for "-". The caller owns the bytes. */
GBytes *tow_cli_read_bytes (const char *path, GError **error);
/* The input, a scenario or a table, with its notes printed. The caller owns it. */
TowProblem *tow_cli_read (TowCli *self, GError **error);
/* The same, but a table must have tankers. */
TowProblem *tow_cli_load (TowCli *self, GError **error);
/* The same, planned first if it has no schedule. */
TowProblem *tow_cli_load_planned (TowCli *self, GError **error);

/* The TowMethods that were asked for, else those of the list `fallback`. The caller owns the array.
 */
GPtrArray *tow_cli_dup_methods (TowCli *self, const char *fallback, GError **error);

/* For a question about the plan alone: says that pending news is left out, if there is any. */
void tow_cli_note_pending (const TowProblem *problem);
/* Says what is assumed of delays, if the scenario does not give them. */
void tow_cli_note_delays (const TowProblem *problem);

/* Around other work that searches: `options` gets progress and Ctrl-C. Finishing returns
 * `has_result`, and without one sets the error. */
void tow_cli_start_search (TowCli *self, TowOptions *options, const char *label);
gboolean tow_cli_finish_search (gboolean has_result, GError **error);

/* These show progress, and Ctrl-C makes them return the best so far. The caller owns what they
 * return: a result; the input repaired by each of tow_cli_dup_methods(); the points of the front.
 */
TowResult *tow_cli_plan (TowCli *self, const TowProblem *problem, const char *method,
                         GError **error);
GPtrArray *tow_cli_repair (TowCli *self, const char *fallback, GError **error);
GPtrArray *tow_cli_find_front (TowCli *self, const TowProblem *problem, gboolean *proven,
                               GError **error);
