/* An option of the command line, and the ways to read its value into a TowCli. */
#pragma once

#include "cli/tow-cli.h"

typedef struct TowOption TowOption;

/* `text` is NULL for a switch. An error begins with `name`, the option as it was typed. */
typedef gboolean TowOptionReader (const TowOption *option, const char *name, const char *text,
                                  TowCli *cli, GError **error);

struct TowOption
{
  const char *name;
  TowTakes takes;    /* 0: every command */
  const char *value; /* for the help; NULL for a switch; words between bars are the only choices */
  const char *help;
  TowOptionReader *read;
  gsize offset; /* of the member of TowCli that gets the value */
  double least; /* of a number; for a choice, what its first word stands for */
  double most;
};

/* Each of these fills the member at the option's offset. Numbers have a point in every locale. */
TowOptionReader tow_option_read_switch;  /* gboolean */
TowOptionReader tow_option_read_text;    /* TowName */
TowOptionReader tow_option_read_count;   /* int */
TowOptionReader tow_option_read_number;  /* double */
TowOptionReader tow_option_read_minutes; /* TowTime */
TowOptionReader tow_option_read_choice;  /* an enum */
TowOptionReader tow_option_read_kinds;   /* guint, with a bit for each TowDisruptionKind */

/* Each of these serves one option. */
TowOptionReader tow_option_read_output;
TowOptionReader tow_option_read_seed;
TowOptionReader tow_option_read_column;
TowOptionReader tow_option_read_rate, tow_option_read_day_start;
TowOptionReader tow_option_read_zone;
