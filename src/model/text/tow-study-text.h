/* A study in words, for the terminal, the window and paper alike. Text that
 * is not const belongs to the caller. */
#pragma once

#include "engine/study/tow-study.h"

/* Whether the design can be run on the problem; an error gives the cause. */
gboolean tow_design_check (const TowDesign *design, const TowProblem *problem, GError **error);

/* What a release such as 1435 means in a scenario with an origin. */
typedef enum
{
  TOW_BARE_CLOCK,
  TOW_BARE_MINUTES,
} TowBare;

/* Levels from a list with commas; with semicolons or spaces between them, the numbers may have a
 * decimal comma. Releases may be clock times. An error gives the cause. */
gboolean tow_levels_parse (TowLevels *self, TowFactor factor, const TowProblem *problem,
                           const char *text, TowBare bare, GError **error);
char *tow_levels_format (const TowLevels *self, TowFactor factor, const TowProblem *problem);

const char *tow_word_measure (TowMeasure measure);
const char *tow_word_factor (TowFactor factor);
const char *tow_word_arm (const TowStudy *study, int arm);
/* `problem` may be NULL. */
char *tow_word_level (const TowProblem *problem, TowFactor factor, double level);
/* What was done; and what was found, with what tempers it. */
char *tow_word_design (const TowStudy *study);
char *tow_word_conclusion (const TowStudy *study);
