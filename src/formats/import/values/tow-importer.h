/* What the sheets of one import tell each other, and the scenario that they fill. */
#pragma once

#include "formats/import/layout/tow-layout.h"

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
  const TowImportOptions *options;
  TowLayout *layout;
  TowRemarks *remarks;
  TowProblem *problem;
  TowTimeFrame frame;
  gboolean is_export;  /* Towline wrote it, so that its names and values are meant as they stand */
  gboolean has_fleet;  /* the tankers have a sheet of their own */
  GHashTable *tankers; /* id to its index; TOW_MAX_TANKERS for a pending spare */
  GHashTable *spellings; /* a tanker's, type's, system's or track's folded name to the name */

  /* These become the TowImport's. */
  guint64 given;
  int last_rank;
  gboolean is_numbered;
  TowNames unrated;
} TowImporter;

/* Lets later sheets spell the name in another letter case. `kind` is the key of a job's field. */
void tow_importer_learn (TowImporter *self, const char *kind, TowName name);
void tow_importer_learn_tanker (TowImporter *self, const TowTanker *tanker);
/* The spelling of this name that was learnt before, or NULL. */
TowName tow_importer_recall (const TowImporter *self, const char *kind, const char *name);
/* That, or else the name as it is. */
TowName tow_importer_respell (const TowImporter *self, const char *kind, const char *name);
/* Lets jobs name a tanker that is still to come. */
void tow_importer_expect_spare (TowImporter *self, TowName id);
void tow_importer_set_origin (TowImporter *self, TowOrigin origin);
