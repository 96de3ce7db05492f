/* A revised sheet against a scenario. Only what differs from the remembered rows is taken, so that
 * slots, pins and the planner's own edits stay. */
#pragma once

#include "formats/update/tow-revision.h"

typedef enum
{
  TOW_UPDATE_CONFLICT, /* the planner has changed that value too, or for TOW_JOB_FIELD_ID removed
                          the job */
  TOW_UPDATE_ADDED,
  TOW_UPDATE_CHANGED,
  TOW_UPDATE_REMOVED,
  TOW_UPDATE_STARTED, /* a change or, for TOW_JOB_FIELD_ID, a removal that comes too late */
  TOW_N_UPDATE_KINDS,
} TowUpdateKind;

typedef struct
{
  TowUpdateKind kind;
  TowName job;
  int field; /* a TowJobField, or a detail */
  int old;   /* among the remembered rows, and among the sheet's; or TOW_NONE */
  int row;
  gboolean is_taken; /* at first, all that is added, changed or removed */
} TowUpdateItem;

typedef struct
{
  TowProblem *problem;
  TowProblem *known; /* that, with the news that is pending at now */
  TowProblem *sheet; /* aligned with it; the ids of new jobs are free ones */
  GArray *old;       /* TowSheetRow */
  int *partners;     /* for each of the sheet's jobs, its old row or TOW_NONE */
  GHashTable *jobs;  /* the index of `known` */
  GArray *items;     /* TowUpdateItem; those of one job stand together */
  guint64 given;
  gboolean is_numbered;
  TowName key;           /* the detail by which the rows were matched, or NULL */
  gboolean is_published; /* so that the changes are news, and not edits */
  gboolean is_other_day;
  TowName other_tanker; /* one that the sheet has otherwise than the scenario, or NULL */
} TowUpdate;

/* Keeps a reference to the problem. The caller owns the update. The error gives the cause. */
TowUpdate *tow_update_new (const TowProblem *problem, const TowRevision *revision, GError **error);
void tow_update_free (TowUpdate *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowUpdate, tow_update_free)

/* The job as the scenario has it, and as the sheet has; NULL for none. Borrowed. */
const TowJob *tow_update_get_job (const TowUpdate *self, const TowUpdateItem *item);
const TowJob *tow_update_get_row (const TowUpdate *self, const TowUpdateItem *item);
/* What an item's field is in one of those. */
TowCellValue tow_update_get_value (const TowUpdateItem *item, const TowJob *job);
/* Sets a field or a detail as `from` has it. */
void tow_update_copy_field (int field, const TowJob *from, TowJob *to);

/* The scenario with the items that are taken. A conflict that is not taken comes up again with the
 * next sheet, unless the planner `has_chosen`. The caller owns it. The error gives the cause. */
TowProblem *tow_update_apply (const TowUpdate *update, gboolean has_chosen, GError **error);
