/* A copy of unsaved work in the user's state folder. Its owner holds a lock on it, so a draft that
 * can be locked was left by a program that died. */
#pragma once

#include <glib.h>

typedef struct
{
  char *file;  /* the scenario; written by the draft's owner */
  char *title; /* these describe the document; `path` and `stamp` may be NULL */
  char *path;
  char *stamp;

  char *marker; /* private */
  int lock;
} TowDraft;

/* The texts are copied. The caller owns the draft. */
TowDraft *tow_draft_new (const char *title, const char *path, const char *stamp, GError **error);

/* The newest draft that has no living owner, or NULL. The caller owns it. */
TowDraft *tow_draft_claim (void);

/* Both free it. The first leaves it on disk for later. */
void tow_draft_release (TowDraft *self);
void tow_draft_discard (TowDraft *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowDraft, tow_draft_release)
