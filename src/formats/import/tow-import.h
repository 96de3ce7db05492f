/* Sheets as a scenario, in stages: their layout, the meanings of their columns, their values, and
 * the scenario. TowImportOptions has the choices of all. */
#pragma once

#include "formats/import/layout/tow-layout.h"

typedef struct
{
  TowLayout layout;
  TowRemarks remarks;
  guint64 given;        /* a bit for each TowMeaning that the jobs have from their sheet */
  gboolean is_zulu;     /* the table says so of its times */
  gboolean is_numbered; /* the ids of its flights' jobs are not the sheet's own */
  TowNames unrated;     /* the types whose durations need a rate that no sheet gives; or NULL */
  TowName fuel_unit;    /* in which those rates are asked for; or NULL */
  TowDetails reading;   /* for tow_options_recall(), so that a later sheet is read the same way */
  TowProblem *problem;  /* NULL if there are faults */
} TowImport;

/* From TowGrids. It fails only where the jobs' sheet is not there or could not be read, and the
 * error then gives the cause alone; else look at the faults. The caller owns the import. */
TowImport *tow_import_new (const GPtrArray *sheets, const TowImportOptions *options,
                           GError **error);
void tow_import_free (TowImport *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowImport, tow_import_free)
