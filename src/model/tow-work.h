/* Work on a thread, with progress and cancelling. Made and heard on the main thread.
 *
 * Signal "changed" (no arguments): the fraction moved, or the work ended. */
#pragma once

#include "engine/methods/tow-methods.h"
#include <gio/gio.h>

#define TOW_TYPE_WORK (tow_work_get_type ())
G_DECLARE_FINAL_TYPE (TowWork, tow_work, TOW, WORK, GObject)

typedef struct
{
  /* On the thread. Returns the output, or NULL with or without an error. */
  gpointer (*run) (TowWork *work, gpointer input, GError **error);
  /* On the main thread, also after tow_work_cancel(). All is borrowed. */
  void (*done) (gpointer owner, gpointer input, gpointer output, const GError *error);
  /* Optional, on the main thread: the latest output of tow_work_offer(); borrowed. */
  void (*interim) (gpointer owner, gpointer output);
  GDestroyNotify free_input; /* these two are optional */
  GDestroyNotify free_output;
} TowWorkFuncs;

/* The usual input of a TowWork: a problem to repair, and how. */
typedef struct
{
  TowProblem *problem;
  const TowMethod *method; /* may be NULL */
  TowOptions options;
} TowRequest;

/* Keeps a reference to the problem, and copies the options. The caller owns the request. */
TowRequest *tow_request_new (const TowProblem *problem, const TowMethod *method,
                             const TowOptions *options);
void tow_request_free (gpointer request);

/* `funcs` is static, and the work takes `input`. `owner` is a GObject that is not kept alive:
 * when it goes, the work is cancelled and nothing is called. The caller owns a reference, and
 * may drop it while the work runs. */
TowWork *tow_work_start (const TowWorkFuncs *funcs, gpointer owner, gpointer input);

/* The same around an asynchronous call, which gets the cancellable (borrowed) and a reference. Its
 * callback ends the work, and so gets the owner: NULL if that has gone or abandoned it. */
TowWork *tow_work_begin (gpointer owner);
GCancellable *tow_work_get_cancellable (TowWork *self);
gpointer tow_work_end (TowWork *self);

/* Asks the work to stop; `done` gets whatever it returns. */
void tow_work_cancel (TowWork *self);
/* Cancels so that nothing more is called, and drops the caller's reference. */
void tow_work_abandon (TowWork *self);

gboolean tow_work_is_running (TowWork *self);
/* From 0 to 1; negative until the work has reported one. */
double tow_work_get_fraction (TowWork *self);

/* The function on the thread calls these. The TowWork takes `output`. */
gboolean tow_work_is_cancelled (TowWork *self);
void tow_work_report (TowWork *self, double fraction);
void tow_work_offer (TowWork *self, gpointer output);
/* Sets `cancelled`, `progress` and `data`, so that a method heeds the work. */
void tow_work_fill_options (TowWork *self, TowOptions *options);
