/* The best schedule found for each number of moved jobs, where it beats all with fewer. */
#pragma once

#include "engine/search/tow-draft.h"

typedef struct
{
  TowScore score;
  int *lineup;
} TowPoint;

typedef struct
{
  const TowInstance *instance;
  TowPoint *points; /* by rising `moved`, each better than the one before */
  int n;
  int capacity;  /* when full, it drops the point that says least */
  int max_moved; /* the best within this limit is never dropped */
  guint version; /* grows with every change */
} TowArchive;

/* Borrows the instance. The caller frees the archive. */
TowArchive *tow_archive_new (const TowInstance *instance, int max_moved);
void tow_archive_free (TowArchive *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowArchive, tow_archive_free)

/* Negative if `a` leaves less weight unserved, or as much and fewer jobs. */
int tow_score_compare_service (const TowScore *a, const TowScore *b);
/* The same, and then by weighted tardiness. */
int tow_score_compare (const TowScore *a, const TowScore *b);

/* The best point that moves at most so many jobs, or NULL. Borrowed until the next change. */
const TowPoint *tow_archive_find (const TowArchive *self, int max_moved);
/* The index of the first point that serves as much as the last. The archive must not be empty. */
int tow_archive_first_serving (const TowArchive *self);

/* These copy what they keep. */
void tow_archive_offer (TowArchive *self, const TowDraft *draft, const TowScore *score);
void tow_archive_merge (TowArchive *self, const TowArchive *other);
