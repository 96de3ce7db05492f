/* Sheets as a scenario. Each column is read as a whole, and nothing is guessed in silence: what is
 * wrong or has two readings is a fault, and what was assumed or left out is a note. */
#pragma once

#include "formats/import/tow-choice.h"
#include "formats/import/tow-columns.h"

/* Further faults are only counted. */
#define TOW_MAX_LISTED_FAULTS 1000

/* A fault or a note. */
typedef struct
{
  const TowGrid *sheet;
  int row; /* these two of the sheet, or TOW_NONE */
  int column;
  TowChoice choice; /* that settles or changes it */
  int meaning;      /* for TOW_CHOICE_COLUMN */
  char *cause;
  char *text; /* with its place */
} TowImportRemark;

/* How a column was read. */
typedef struct
{
  int column; /* of the jobs' sheet, else TOW_NONE */
  TowChoice choice;
  int answer; /* 0 while it is a question */
} TowAssumption;

typedef struct
{
  GPtrArray *sheets;    /* TowGrid */
  const TowGrid *sheet; /* that of the jobs */
  TowColumns columns;
  GArray *rows;        /* int: those of that sheet that are jobs, in the order of the problem's */
  GArray *faults;      /* TowImportRemark, by sheet and row */
  GArray *notes;       /* TowImportRemark */
  GArray *assumptions; /* TowAssumption */
  int n_faults;
  gboolean past_limit;
  guint64 given;         /* a bit for each TowMeaning that the jobs have from their sheet */
  gboolean has_settings; /* from a sheet of their own */
  gboolean is_zulu;      /* the table says so of its times */
  TowProblem *problem;   /* NULL if there are faults */
} TowImport;

/* The jobs are in `sheet`, which is among `sheets`; the rest of a scenario is looked for in the
 * others. Never fails; look at the faults. The caller owns the import. */
TowImport *tow_import_new (GPtrArray *sheets, const TowGrid *sheet, const TowColumns *columns,
                           const TowImportOptions *options);
void tow_import_free (TowImport *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowImport, tow_import_free)

/* The first fault that an answer would settle, or NULL; borrowed. */
const TowImportRemark *tow_import_find_question (const TowImport *self);

/* A line for each of the first faults, with its row and column. The caller owns the text. */
char *tow_import_word_faults (const TowImport *self, guint most);

/* For the command line: FALSE if there are faults, and else the notes are added to `notes`, which
 * may be NULL. Each line begins with `name`, and ends with the option that settles it. */
gboolean tow_import_check (const TowImport *self, const char *name, GPtrArray *notes,
                           GError **error);
