/* Named steps to undo and to redo. A step holds the state on the other side of a command, in
 * whatever shape its owner likes; taking the step exchanges that with the owner's present state. */
#pragma once

#include <glib.h>

typedef enum
{
  TOW_UNDO,
  TOW_REDO,
} TowDirection;

/* Its owner sets the first three members, and leaves the rest zero. */
typedef struct
{
  gpointer owner;
  /* Gives the owner what `state` holds, and `state` what the owner had. The labels are already
   * those after the step. */
  void (*exchange) (gpointer owner, gpointer state);
  GDestroyNotify free_state;

  GQueue steps[2]; /* private */
} TowUndoStack;

/* Takes `state` as the step to undo next, forgets all there was to redo, and keeps at most `most`
 * steps. `label` is translated, and is copied. */
void tow_undo_stack_push (TowUndoStack *self, const char *label, gpointer state, gsize most);
/* Does nothing if there is no such step. */
void tow_undo_stack_take (TowUndoStack *self, TowDirection direction);
/* Of the next step, or NULL if there is none. Borrowed until the next change. */
const char *tow_undo_stack_get_label (const TowUndoStack *self, TowDirection direction);
void tow_undo_stack_clear (TowUndoStack *self);
