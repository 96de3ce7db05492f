/* A copy of unsaved work in the user's state folder. Its owner holds a lock on it, so a draft that
 * can be locked was left by a program that died. */
#pragma once

#include <gio/gio.h>

typedef struct
{
  char *file;  /* the scenario; written by the draft's owner */
  char *title; /* these describe the document; `original` and its `etag` may be NULL */
  GFile *original;
  char *etag;

  char *marker; /* private */
  int lock;
} TowRecovery;

/* The texts are copied. The caller owns the draft. */
TowRecovery *tow_recovery_new (const char *title, GFile *original, const char *etag,
                               GError **error);

/* The newest draft that has no living owner, or NULL. The caller owns it. */
TowRecovery *tow_recovery_claim (void);

/* Both free it. The first leaves it on disk for later. */
void tow_recovery_release (TowRecovery *self);
void tow_recovery_discard (TowRecovery *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowRecovery, tow_recovery_release)
