/* What the steps of an import share. A sheet is read column by column into records, which then go
 * into the problem. Here a `record` is an index among those, and may be TOW_NONE, as may a
 * `column`. */
#pragma once

#include "formats/import/tow-import.h"
#include "formats/tow-text.h"

/* What one sheet's times tell the next. */
typedef struct
{
  gboolean is_given; /* the problem's origin, by a sheet or by the scenario that is pasted into */
  gboolean is_known; /* given, or found from earlier times */
  guint32 day;       /* of the origin, also where its year is not known; 0 for none */
  TowStampZone zone; /* of its clock */
  TowTime first;     /* of those earlier times */
  TowTime last;
} TowTimeFrame;

typedef struct
{
  TowImport *import;
  const TowImportOptions *options;
  TowProblem *problem;
  TowTimeFrame frame;
  gboolean is_export;  /* Towline wrote it, so that its names and values are meant as they stand */
  gboolean has_fleet;  /* the tankers have a sheet of their own */
  GHashTable *tankers; /* id to its index; TOW_MAX_TANKERS for a pending spare */
  GHashTable *spellings; /* a tanker's, type's, system's or track's folded name to the name */
} TowImporter;

typedef struct
{
  TowImporter *importer;
  const TowGrid *sheet;
  const TowSchema *schema;
  TowColumns columns;
  TowTitle titles[TOW_MOST_MEANINGS];
  char marks[TOW_MOST_MEANINGS]; /* decimal marks; NUL if unknown */
  guint asked;                   /* a bit for each TowChoice: one question settles all its cells */
  GArray *rows;                  /* int: those of the sheet that are records */
  int n;
  char *records;
} TowReading;

/* Finds the rows, and gives each record its defaults. The caller owns the reading. */
TowReading *tow_reading_new (TowImporter *importer, const TowGrid *sheet,
                             const TowColumns *columns);
void tow_reading_free (TowReading *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowReading, tow_reading_free)

/* Reads all columns but those of times and outages. A value that is bad leaves the default. */
void tow_reading_read (TowReading *self);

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
/* Records the fault of a failed read; TRUE if there is none. */
gboolean tow_reading_check (TowReading *self, int record, int column, TowRead read,
                            const char *format);
/* TOW_NEVER and a fault if it is past the limit. */
TowTime tow_reading_to_time (TowReading *self, int record, int column, double minutes);
/* NAN and a fault if the folded text is no number. `rest` is as for tow_value_read_number(). */
double tow_reading_parse_number (TowReading *self, int record, int meaning, const char *text,
                                 const char **rest);
/* Reads a list of tankers, or of systems. */
TowNames tow_reading_parse_list (TowReading *self, int record, int meaning, const char *text);
/* Whether the field can take the number; else a fault. */
gboolean tow_reading_check_number (TowReading *self, int record, int meaning, double value);
/* The planner's answer, else `found`; and records it for the preview. */
int tow_reading_assume (TowReading *self, int column, TowChoice choice, int found);

/* The steps of tow_reading_new() and tow_reading_read(). */
void tow_reading_find_rows (TowReading *self);
void tow_reading_find_marks (TowReading *self);
void tow_reading_read_names (TowReading *self, int meaning);
void tow_reading_read_numbers (TowReading *self, int meaning);
void tow_reading_read_fuel (TowReading *self, int meaning);
void tow_reading_read_durations (TowReading *self, int meaning);
void tow_reading_read_details (TowReading *self);
/* Those that are `wanted`, or for NULL all, as a list for a message. The caller owns it. */
char *tow_reading_dup_column_names (const TowReading *self, const gboolean *wanted);
/* All columns of times at once. It may set the problem's origin. */
void tow_reading_read_times (TowReading *reading);

/* Lets later sheets spell the name in another letter case. `kind` is the key of a job's field. */
void tow_importer_learn (TowImporter *self, const char *kind, TowName name);
/* The name in the spelling that was learnt, or else as it is. */
TowName tow_importer_respell (const TowImporter *self, const char *kind, const char *name);
void tow_importer_learn_tanker (TowImporter *self, const TowTanker *tanker);
void tow_importer_set_origin (TowImporter *self, TowOrigin origin);
/* The tanker's index, or TOW_NONE and a fault. Without a sheet of tankers, a new one is added. */
int tow_reading_find_tanker (TowReading *self, int record, int column, TowName id);

/* Lets jobs name a tanker that is still to come. */
void tow_importer_expect_spare (TowImporter *self, TowName id);

/* The sheets. Times are read after those of the jobs, so some sheets take two steps; the caller
 * owns the reading between them. */
TowReading *tow_import_start_settings (TowImporter *self, const TowGrid *sheet);
void tow_import_types (TowImporter *self, const TowGrid *sheet);
TowReading *tow_import_start_tankers (TowImporter *self, const TowGrid *sheet);
void tow_import_pairs (TowImporter *self, const TowGrid *sheet, TowSheetKind kind);
TowReading *tow_import_start_disruptions (TowImporter *self, const TowGrid *sheet);
void tow_import_jobs (TowImporter *importer);
void tow_import_finish_settings (TowReading *reading);
void tow_import_finish_tankers (TowReading *reading);
void tow_import_finish_disruptions (TowReading *self);
/* Reads the outages into the TowTanker with which each record begins. */
void tow_reading_read_outages (TowReading *self);
/* Refuses a record whose `until` is not after its `from`. */
void tow_reading_check_range (TowReading *self, int record, TowRange range);
/* Checks that a job has a duration or can get one, and gives it its usual due date if it has none.
 */
void tow_reading_complete_job (TowReading *self, int record, TowJob *job);
/* Asks whether to take the starter list's rates, unless the planner has said. */
void tow_reading_offer_rates (TowReading *self);

/* Of the jobs' sheet. The first is for before lists are split, so that a name with a slash in it is
 * known. The last fills the tankers up to the number asked for, and sorts them. */
void tow_reading_learn_tankers (TowReading *self);
TowSlot tow_reading_read_slot (TowReading *self, int record);
void tow_reading_finish_tankers (TowReading *self);
