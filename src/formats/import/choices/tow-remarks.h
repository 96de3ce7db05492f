/* What an import has to say. Nothing is guessed in silence: what is wrong or has two readings is a
 * fault, and what was assumed or left out is a note. */
#pragma once

#include "formats/import/choices/tow-choice.h"

/* Further faults are only counted. */
#define TOW_MAX_LISTED_FAULTS 1000

typedef struct
{
  TowChoice choice;   /* that settles or changes it */
  TowSheetKind sheet; /* TOW_N_SHEET_KINDS for none of the layout's */
  int row;            /* these two of that sheet, or TOW_NONE */
  int column;
  int meaning;        /* for TOW_CHOICE_COLUMN */
  const char *format; /* the same for notes of one kind */
  int n_like;         /* in the first note of its kind: how many there are, listed or not */
  char *cause;
  char *text; /* with its place */
} TowImportRemark;

typedef struct
{
  GArray *faults; /* TowImportRemark; those of the jobs' sheet first, by row, once sorted */
  GArray *notes;
  int n_faults;
  gboolean past_limit;
  guint assumed;              /* a bit for each TowChoice that has mattered */
  int answers[TOW_N_CHOICES]; /* what each of those was taken to be; 0 while it is a question */
} TowRemarks;

/* The caller clears them. */
TowRemarks tow_remarks_make (void);
void tow_remarks_clear (TowRemarks *self);

/* Counts a remark, and returns its place in the list, for `cause` and `text` to be filled in; NULL
 * where there are too many. */
TowImportRemark *tow_remarks_add (TowRemarks *self, gboolean is_fault, TowImportRemark remark);
/* About no one cell. `format` is static. */
void tow_remarks_say (TowRemarks *self, gboolean is_fault, TowChoice choice, const char *format,
                      ...) G_GNUC_PRINTF (4, 5);
/* The planner's answer, else `found`; and records it for the preview. */
int tow_remarks_assume (TowRemarks *self, const TowImportOptions *options, TowChoice choice,
                        int found);
void tow_remarks_sort (TowRemarks *self);

/* The first fault that an answer would settle, or NULL; borrowed. */
const TowImportRemark *tow_remarks_find_question (const TowRemarks *self);
/* A line for each of the first faults, with its row and column. The caller owns the text. */
char *tow_remarks_word_faults (const TowRemarks *self, guint most);
/* For the command line: FALSE if there are faults, and else the notes are added to `notes`, which
 * may be NULL. Each line begins with `name`, and ends with the option that settles it. */
gboolean tow_remarks_check (const TowRemarks *self, const char *name, GPtrArray *notes,
                            GError **error);
