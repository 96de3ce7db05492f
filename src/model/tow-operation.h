/* Work on a thread, with progress and cancelling. Made and heard on the main thread.
 *
 * Signal "changed" (no arguments): the fraction moved, or the operation ended. */
#pragma once

#include "engine/methods/tow-methods.h"
#include <gio/gio.h>

#define TOW_TYPE_OPERATION (tow_operation_get_type ())
G_DECLARE_FINAL_TYPE (TowOperation, tow_operation, TOW, OPERATION, GObject)

typedef struct
{
  /* On the thread. Returns the output, or NULL with or without an error. */
  gpointer (*work) (TowOperation *operation, gpointer input, GError **error);
  /* On the main thread, also after tow_operation_cancel(). All is borrowed. */
  void (*done) (gpointer owner, gpointer input, gpointer output, const GError *error);
  /* Optional, on the main thread: the latest output of tow_operation_offer(); borrowed. */
  void (*interim) (gpointer owner, gpointer output);
  GDestroyNotify free_input; /* these two are optional */
  GDestroyNotify free_output;
} TowOperationFuncs;

/* `funcs` is static, and the operation takes `input`. `owner` is a GObject that is not kept alive:
 * when it goes, the operation is cancelled and nothing is called. The caller owns a reference, and
 * may drop it while the operation runs. */
TowOperation *tow_operation_start (const TowOperationFuncs *funcs, gpointer owner, gpointer input);

/* The same around an asynchronous call, which gets the cancellable (borrowed) and a reference. Its
 * callback ends the operation, and so gets the owner: NULL if that has gone or abandoned it. */
TowOperation *tow_operation_begin (gpointer owner);
GCancellable *tow_operation_get_cancellable (TowOperation *self);
gpointer tow_operation_end (TowOperation *self);

/* Asks the work to stop; `done` gets whatever it returns. */
void tow_operation_cancel (TowOperation *self);
/* Cancels so that nothing more is called, and drops the caller's reference. */
void tow_operation_abandon (TowOperation *self);

gboolean tow_operation_is_running (TowOperation *self);
/* From 0 to 1; negative until the work has reported one. */
double tow_operation_get_fraction (TowOperation *self);

/* For the work, on any thread. The operation takes `output`. */
gboolean tow_operation_is_cancelled (TowOperation *self);
void tow_operation_report (TowOperation *self, double fraction);
void tow_operation_offer (TowOperation *self, gpointer output);
/* Sets `cancelled`, `progress` and `data`, so that a method heeds the operation. */
void tow_operation_fill_options (TowOperation *self, TowOptions *options);
