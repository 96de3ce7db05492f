#include "model/tow-operation.h"

/* Progress is fetched, not sent, so that eager work cannot flood the main loop. */
#define POLL_MILLISECONDS 80
#define FULL_PROGRESS 10000

struct _TowOperation
{
  GObject parent_instance;

  const TowOperationFuncs *funcs;
  GObject *owner;
  gpointer input;
  gpointer output;
  GError *error;
  GCancellable *cancellable;
  GSource *poll; /* NULL once it has ended */

  int progress; /* these three are atomic */
  gpointer offered;
  int n_offers;
};

G_DEFINE_FINAL_TYPE (TowOperation, tow_operation, G_TYPE_OBJECT)

static guint changed_signal;

static void
free_output (TowOperation *self, gpointer output)
{
  if (output != NULL && self->funcs->free_output != NULL)
    self->funcs->free_output (output);
}

static gpointer
swap_offered (TowOperation *self, gpointer output)
{
  return g_atomic_pointer_exchange (&self->offered, output);
}

static void
on_owner_gone (gpointer data, GObject *owner)
{
  TowOperation *self = data;

  self->owner = NULL;
  tow_operation_cancel (self);
}

static GObject *
forget_owner (TowOperation *self)
{
  if (self->owner != NULL)
    g_object_weak_unref (self->owner, on_owner_gone, self);
  return g_steal_pointer (&self->owner);
}

static gboolean
on_poll (gpointer data)
{
  TowOperation *self = data;
  gpointer offered = swap_offered (self, NULL);

  if (offered != NULL && self->owner != NULL)
    self->funcs->interim (self->owner, offered);
  free_output (self, offered);
  g_signal_emit (self, changed_signal, 0);
  return G_SOURCE_CONTINUE;
}

static void
run (GTask *thread, gpointer source, gpointer data, GCancellable *cancellable)
{
  TowOperation *self = source;

  self->output = self->funcs->work (self, self->input, &self->error);
  g_task_return_boolean (thread, TRUE);
}

static void
on_finished (GObject *source, GAsyncResult *result, gpointer data)
{
  TowOperation *self = TOW_OPERATION (source);
  GObject *owner = tow_operation_end (self);

  if (owner != NULL)
    {
      g_autoptr (GObject) held = g_object_ref (owner);

      self->funcs->done (held, self->input, self->output, self->error);
    }

  /* Here, since the last reference to the operation may be the thread's. */
  free_output (self, g_steal_pointer (&self->output));
  free_output (self, swap_offered (self, NULL));
  if (self->funcs->free_input != NULL)
    self->funcs->free_input (g_steal_pointer (&self->input));
}

static gboolean
on_method_asks (gpointer data)
{
  return tow_operation_is_cancelled (data);
}

static void
on_method_progress (double fraction, const TowMeasures *best, gpointer data)
{
  tow_operation_report (data, fraction);
}

static void
tow_operation_finalize (GObject *object)
{
  TowOperation *self = TOW_OPERATION (object);

  g_clear_error (&self->error);
  g_object_unref (self->cancellable);

  G_OBJECT_CLASS (tow_operation_parent_class)->finalize (object);
}

static void
tow_operation_class_init (TowOperationClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tow_operation_finalize;
  changed_signal = g_signal_new ("changed", TOW_TYPE_OPERATION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
tow_operation_init (TowOperation *self)
{
  self->cancellable = g_cancellable_new ();
  self->progress = -1;
}

TowOperation *
tow_operation_begin (gpointer owner)
{
  g_return_val_if_fail (G_IS_OBJECT (owner), NULL);

  TowOperation *self = g_object_new (TOW_TYPE_OPERATION, NULL);
  self->owner = owner;
  self->poll = g_timeout_source_new (POLL_MILLISECONDS);
  g_source_set_callback (self->poll, on_poll, self, NULL);
  g_source_attach (self->poll, NULL);
  g_object_weak_ref (owner, on_owner_gone, self);
  return self;
}

gpointer
tow_operation_end (TowOperation *self)
{
  g_return_val_if_fail (tow_operation_is_running (self), NULL);

  g_source_destroy (self->poll);
  g_clear_pointer (&self->poll, g_source_unref);
  g_signal_emit (self, changed_signal, 0);
  return forget_owner (self);
}

GCancellable *
tow_operation_get_cancellable (TowOperation *self)
{
  return self->cancellable;
}

TowOperation *
tow_operation_start (const TowOperationFuncs *funcs, gpointer owner, gpointer input)
{
  g_return_val_if_fail (funcs != NULL && G_IS_OBJECT (owner), NULL);

  TowOperation *self = tow_operation_begin (owner);
  g_autoptr (GTask) thread = g_task_new (self, NULL, on_finished, NULL);

  self->funcs = funcs;
  self->input = input;
  g_task_run_in_thread (thread, run);
  return self;
}

void
tow_operation_cancel (TowOperation *self)
{
  g_cancellable_cancel (self->cancellable);
}

void
tow_operation_abandon (TowOperation *self)
{
  forget_owner (self);
  tow_operation_cancel (self);
  g_object_unref (self);
}

gboolean
tow_operation_is_running (TowOperation *self)
{
  return self->poll != NULL;
}

double
tow_operation_get_fraction (TowOperation *self)
{
  return (double) g_atomic_int_get (&self->progress) / FULL_PROGRESS;
}

gboolean
tow_operation_is_cancelled (TowOperation *self)
{
  return g_cancellable_is_cancelled (self->cancellable);
}

void
tow_operation_report (TowOperation *self, double fraction)
{
  g_atomic_int_set (&self->progress, (int) (fraction * FULL_PROGRESS));
}

void
tow_operation_offer (TowOperation *self, gpointer output)
{
  free_output (self, swap_offered (self, output));
  /* The planner is waiting for the first. */
  if (g_atomic_int_add (&self->n_offers, 1) == 0)
    g_source_set_ready_time (self->poll, 0);
}

void
tow_operation_fill_options (TowOperation *self, TowOptions *options)
{
  options->cancelled = on_method_asks;
  options->progress = on_method_progress;
  options->data = self;
}
