/* The answer to a question about a plan: a sentence, and a table whose rows are plans or repairs.
 * The window and the terminal lay it out. Immutable once returned, and shared by reference. */
#pragma once

#include "model/tables/tow-table-model.h"

/* It owns all that it points to. Only the cells are needed. */
typedef struct
{
  GPtrArray *cells;          /* text, by column */
  char *name;                /* of `shown` and `compared` */
  TowResult *shown;          /* in a chart */
  TowResult *compared;       /* with the plan, in Compare */
  const char *compared_name; /* static; NULL if that is `name` too */
  const char *take;   /* static: the label of a button that makes `compared` the plan; or NULL */
  TowAnswer *details; /* a table of its own, whose headline is its title */
  GArray *marked;     /* TowName: the jobs that stand out in the chart */
} TowAnswerRow;

struct TowAnswer
{
  char *headline;
  char *note;      /* or NULL */
  TowResult *plan; /* what the rows are compared with, or NULL */
  GArray *columns; /* TowTableColumn */
  GArray *rows;    /* TowAnswerRow */
};

/* Its `answer` is the table. */
extern const TowTableModel tow_answer_table;

/* Takes the headline. The caller owns the answer. */
TowAnswer *tow_answer_new (char *headline);
TowAnswer *tow_answer_ref (const TowAnswer *self);
void tow_answer_unref (TowAnswer *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowAnswer, tow_answer_unref)

/* The title and the help (optional) are static and translated. Text gets so many characters, and a
 * column of numbers 0. */
void tow_answer_add_column (TowAnswer *self, const char *title, const char *help, int chars);
/* The row is valid until the next is added. */
TowAnswerRow *tow_answer_add_row (TowAnswer *self);
/* Takes the text. */
void tow_answer_row_take (TowAnswerRow *row, char *text);
/* Rounded to tenths; a dash for NAN. */
void tow_answer_row_add_number (TowAnswerRow *row, double value);
/* The caller owns the text. */
char *tow_format_tenths (double value);

static inline const TowAnswerRow *
tow_answer_get_row (const TowAnswer *self, int row)
{
  return &g_array_index (self->rows, TowAnswerRow, row);
}
