/* Work on a thread, with progress and cancelling. Made and heard on the main thread.
 *
 * Signal "changed" (no arguments): the fraction moved, or the task ended. */
#pragma once

#include "engine/methods/tow-method.h"
#include <gio/gio.h>

#define TOW_TYPE_TASK (tow_task_get_type ())
G_DECLARE_FINAL_TYPE (TowTask, tow_task, TOW, TASK, GObject)

typedef struct
{
  /* On the thread. Returns the output, or NULL with or without an error. */
  gpointer (*work) (TowTask *task, gpointer input, GError **error);
  /* On the main thread, also after tow_task_cancel(). All is borrowed. */
  void (*done) (gpointer owner, gpointer input, gpointer output, const GError *error);
  /* Optional, on the main thread: the latest output of tow_task_offer(); borrowed. */
  void (*interim) (gpointer owner, gpointer output);
  GDestroyNotify free_input; /* these two are optional */
  GDestroyNotify free_output;
} TowTaskKind;

/* `kind` is static, and the task takes `input`. `owner` is a GObject that is not kept alive: when
 * it goes, the task is cancelled and nothing is called. The caller owns a reference, and may drop
 * it while the task runs. */
TowTask *tow_task_start (const TowTaskKind *kind, gpointer owner, gpointer input);

/* Asks the work to stop; `done` gets whatever it returns. */
void tow_task_cancel (TowTask *self);
/* Cancels so that nothing more is called, and drops the caller's reference. */
void tow_task_abandon (TowTask *self);

gboolean tow_task_is_running (TowTask *self);
/* From 0 to 1; negative until the work has reported one. */
double tow_task_get_fraction (TowTask *self);

/* For the work, on any thread. The task takes `output`. */
gboolean tow_task_is_cancelled (TowTask *self);
void tow_task_report (TowTask *self, double fraction);
void tow_task_offer (TowTask *self, gpointer output);
/* Sets `cancelled`, `progress` and `data`, so that a method heeds the task. */
void tow_task_fill_options (TowTask *self, TowOptions *options);
