#include "model/tow-undo-stack.h"

typedef struct
{
  char *label;
  gpointer state;
} Step;

/* The latest step is at the head, so the oldest go first. */
static void
shorten (TowUndoStack *self, TowDirection direction, gsize most)
{
  while (self->steps[direction].length > most)
    {
      g_autofree Step *step = g_queue_pop_tail (&self->steps[direction]);

      g_free (step->label);
      self->free_state (step->state);
    }
}

void
tow_undo_stack_push (TowUndoStack *self, const char *label, gpointer state, gsize most)
{
  g_queue_push_head (&self->steps[TOW_UNDO],
                     g_memdup2 (&(Step){ g_strdup (label), state }, sizeof (Step)));
  shorten (self, TOW_UNDO, most);
  shorten (self, TOW_REDO, 0);
}

void
tow_undo_stack_take (TowUndoStack *self, TowDirection direction)
{
  Step *step = g_queue_pop_head (&self->steps[direction]);

  if (step == NULL)
    return;
  g_queue_push_head (&self->steps[direction == TOW_UNDO ? TOW_REDO : TOW_UNDO], step);
  self->exchange (self->owner, step->state);
}

const char *
tow_undo_stack_get_label (const TowUndoStack *self, TowDirection direction)
{
  const GList *next = self->steps[direction].head;

  return next != NULL ? ((const Step *) next->data)->label : NULL;
}

void
tow_undo_stack_clear (TowUndoStack *self)
{
  shorten (self, TOW_UNDO, 0);
  shorten (self, TOW_REDO, 0);
}
