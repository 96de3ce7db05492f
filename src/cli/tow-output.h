/* What a command hands back: the files of -o, the document of --json, and the exit code. */
#pragma once

#include "cli/tow-cli.h"
#include "formats/json/tow-json-writer.h"
#include "model/tables/tow-answer.h"

/* Makes the bytes of one kind of output; `name` is for messages. */
typedef GBytes *(*TowRenderFunc) (TowOutput kind, const char *name, gconstpointer data,
                                  GError **error);

/* Refuses an extension that the command cannot write. */
gboolean tow_output_check_paths (const TowCli *cli, GError **error);
/* Whether -o names a file of one of the kinds whose bits are set. */
gboolean tow_output_is_wanted (const TowCli *cli, guint kinds);

/* The TowPageKind of a chart, or the TowSpreadsheetKind of a table. */
int tow_output_get_variant (TowOutput kind);

/* Writes the files of -o, none until all are made, and then prints the document of --json. */
gboolean tow_output_write (const TowCli *cli, TowRenderFunc render, gconstpointer data,
                           GError **error);

typedef enum
{
  TOW_SHAPE_RESULT,
  TOW_SHAPE_COMPARISON,
  TOW_SHAPE_FRONT,
  TOW_SHAPE_SCENARIO, /* the problem of its one result */
} TowShape;

/* All is borrowed. */
typedef struct
{
  TowShape shape;
  const GPtrArray *results;                                    /* TowResults; at least one */
  gboolean proven;                                             /* of a front */
  void (*print) (const TowCli *cli, const GPtrArray *results); /* for people; may be NULL */
  const TowResult *recommended;                                /* beside a comparison, or NULL */
  const GArray *differences; /* the TowDifferences of two plans, or NULL */
  /* For a question, whose one result is for charts, the scenario and the exit code. */
  const TowAnswer *answer; /* for people */
  int row;                 /* of that: the one whose details are printed */
  const TowAnswer *table;  /* for a spreadsheet, or NULL for the result's */
  void (*put_json) (TowJsonWriter *out, gconstpointer data);
  gconstpointer data;
} TowOutcome;

/* Prints the notes and the outcome, writes its files, and judges it. */
TowExit tow_output_finish (TowCli *cli, const TowOutcome *outcome, GError **error);

/* An array with this one result, which it takes. The caller owns it. */
GPtrArray *tow_results_new_take (TowResult *result);
/* For TowOutcome: heading, figures and changes, and the schedule of a single result unless that
 * goes to a file. */
void tow_output_print_results (const TowCli *cli, const GPtrArray *results);
