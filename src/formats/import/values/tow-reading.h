/* One sheet while it is being read: its cells, its records, and remarks on them. Here a `record` is
 * an index among those, and may be TOW_NONE, as may a `column`. */
#pragma once

#include "formats/import/layout/tow-caption.h"
#include "formats/import/values/tow-importer.h"
#include "formats/tow-text.h"

typedef struct
{
  TowImporter *importer;
  TowSheetKind kind; /* TOW_N_SHEET_KINDS for a grid that was made for the reading */
  const TowGrid *sheet;
  const TowSchema *schema;
  TowColumns columns;
  TowCaption caption;
  TowTitle titles[TOW_MOST_MEANINGS];
  char marks[TOW_MOST_MEANINGS]; /* decimal marks; NUL if unknown */
  guint asked;                   /* a bit for each TowChoice: one question settles all its cells */
  GArray *rows;                  /* int: those of the sheet that are records */
  gboolean has_converted;        /* some of its fuel to another unit */
  int n;
  char *records;
} TowReading;

void tow_reading_free (TowReading *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowReading, tow_reading_free)

/* Borrowed. */
gpointer tow_reading_get_record (const TowReading *self, int record);
TowValue tow_reading_get_value (const TowReading *self, int record, int meaning);
void tow_reading_set_value (TowReading *self, int record, int meaning, TowValue value);
/* The row's number as a spreadsheet shows it. */
int tow_reading_get_number (const TowReading *self, int record);
/* Its text is empty also for a dash, and for a word that says that there is none. */
TowGridCell tow_reading_get_cell (const TowReading *self, int record, int meaning);
gboolean tow_reading_is_empty (const TowReading *self, int record, int meaning);
/* The decimal mark of the cell's numbers; NUL if it is not known. */
char tow_reading_get_mark (const TowReading *self, int record, int meaning);
gboolean tow_reading_means (const TowReading *self, int meaning, const char *key);

void tow_reading_fail (TowReading *self, int record, int column, TowChoice choice,
                       const char *format, ...) G_GNUC_PRINTF (5, 6);
void tow_reading_note (TowReading *self, int record, int column, TowChoice choice,
                       const char *format, ...) G_GNUC_PRINTF (5, 6);
/* In these, `format` has one %s, for the cell's text. A broken cell has its own words. */
void tow_reading_fail_cell (TowReading *self, int record, int column, TowChoice choice,
                            const char *format);
void tow_reading_note_cell (TowReading *self, int record, int column, TowChoice choice,
                            const char *format);
/* A value that is absurd beside the others: a question, or a note once such are accepted. */
void tow_reading_doubt (TowReading *self, int record, int column, const char *format);
/* Records the fault of a failed read; TRUE if there is none. `format` is translated only then, as
 * that takes longer than reading a cell. */
gboolean tow_reading_check (TowReading *self, int record, int column, TowRead read,
                            const char *format);
/* TOW_NEVER and a fault if it is past the limit. */
TowTime tow_reading_to_time (TowReading *self, int record, int column, double minutes);
/* The planner's answer, else `found`; and records it for the preview. */
int tow_reading_assume (TowReading *self, TowChoice choice, int found);
/* Those that are `wanted`, or for NULL all, as a list for a message. The caller owns it. */
char *tow_reading_dup_column_names (const TowReading *self, const gboolean *wanted);
