/* A piece of news as the rows of a form: which there are, their text, and reading what was typed.
 * They follow from the table of kinds (tow-disruption.h). */
#pragma once

#include "engine/problem/tow-disruption.h"
#include "model/fields/tow-field.h"

typedef struct
{
  TowField field;
  gsize record;      /* the offset in a TowDisruption of the record that has the field */
  const char *title; /* these two are translated; the help may be NULL */
  const char *help;
  gboolean is_used; /* else the scenario has no call for it, and the row is folded away */
  TowNames choices; /* all that it can be; NULL for any text */
} TowNewsRow;

/* Whether it is an emergency that is still being entered, which has a short form. */
gboolean tow_news_is_mayday (const TowDisruption *news);

/* The TowNewsRows of its kind, in the order in which they are shown. The caller owns the array. */
GArray *tow_news_dup_rows (const TowProblem *problem, const TowDisruption *news);
/* Empty where the value is what an empty row gives. The caller owns the text. */
char *tow_news_row_dup_text (const TowNewsRow *row, const TowProblem *problem,
                             const TowDisruption *news);
/* What the kind is for, and what a typed change counts from. The caller owns the text. */
char *tow_news_dup_help (const TowProblem *problem, const TowDisruption *news);

/* Reads a text for each row into `news`, which has its `at` and subject; a NULL text leaves the
 * value. Returns the row that is at fault, with the cause in `error`, or TOW_NONE. */
int tow_news_read_rows (const TowProblem *problem, const GArray *rows, const char *const *texts,
                        TowDisruption *news, GError **error);
