#include "model/tow-task.h"

/* Progress is fetched, not sent, so that eager work cannot flood the main loop. */
#define POLL_MILLISECONDS 80
#define FULL_PROGRESS 10000

struct _TowTask
{
  GObject parent_instance;

  const TowTaskKind *kind;
  GObject *owner;
  gpointer input;
  gpointer output;
  GError *error;
  GCancellable *cancellable;
  guint poll; /* 0 once it has ended */

  int progress; /* these two are atomic */
  gpointer offered;
};

G_DEFINE_FINAL_TYPE (TowTask, tow_task, G_TYPE_OBJECT)

static guint changed_signal;

static void
free_output (TowTask *self, gpointer output)
{
  if (output != NULL && self->kind->free_output != NULL)
    self->kind->free_output (output);
}

static gpointer
swap_offered (TowTask *self, gpointer output)
{
  return g_atomic_pointer_exchange (&self->offered, output);
}

static void
on_owner_gone (gpointer data, GObject *owner)
{
  TowTask *self = data;

  self->owner = NULL;
  tow_task_cancel (self);
}

static GObject *
forget_owner (TowTask *self)
{
  if (self->owner != NULL)
    g_object_weak_unref (self->owner, on_owner_gone, self);
  return g_steal_pointer (&self->owner);
}

static gboolean
on_poll (gpointer data)
{
  TowTask *self = data;
  gpointer offered = swap_offered (self, NULL);

  if (offered != NULL && self->owner != NULL)
    self->kind->interim (self->owner, offered);
  free_output (self, offered);
  g_signal_emit (self, changed_signal, 0);
  return G_SOURCE_CONTINUE;
}

static void
run (GTask *thread, gpointer source, gpointer data, GCancellable *cancellable)
{
  TowTask *self = source;

  self->output = self->kind->work (self, self->input, &self->error);
  g_task_return_boolean (thread, TRUE);
}

static void
on_finished (GObject *source, GAsyncResult *result, gpointer data)
{
  TowTask *self = TOW_TASK (source);
  GObject *owner = forget_owner (self);

  g_clear_handle_id (&self->poll, g_source_remove);
  if (owner != NULL)
    {
      g_autoptr (GObject) held = g_object_ref (owner);

      self->kind->done (held, self->input, self->output, self->error);
    }
  g_signal_emit (self, changed_signal, 0);

  /* Here, since the last reference to the task may be the thread's. */
  free_output (self, g_steal_pointer (&self->output));
  free_output (self, swap_offered (self, NULL));
  if (self->kind->free_input != NULL)
    self->kind->free_input (g_steal_pointer (&self->input));
}

static gboolean
on_method_asks (gpointer data)
{
  return tow_task_is_cancelled (data);
}

static void
on_method_progress (double fraction, const TowMeasures *best, gpointer data)
{
  tow_task_report (data, fraction);
}

static void
tow_task_finalize (GObject *object)
{
  TowTask *self = TOW_TASK (object);

  g_clear_error (&self->error);
  g_object_unref (self->cancellable);

  G_OBJECT_CLASS (tow_task_parent_class)->finalize (object);
}

static void
tow_task_class_init (TowTaskClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tow_task_finalize;
  changed_signal = g_signal_new ("changed", TOW_TYPE_TASK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void
tow_task_init (TowTask *self)
{

  self->cancellable = g_cancellable_new ();
  self->progress = -1;
}

TowTask *
tow_task_start (const TowTaskKind *kind, gpointer owner, gpointer input)
{
  TowTask *self = g_object_new (TOW_TYPE_TASK, NULL);
  g_autoptr (GTask) thread = g_task_new (self, NULL, on_finished, NULL);

  self->kind = kind;
  self->owner = owner;
  self->input = input;
  self->poll = g_timeout_add (POLL_MILLISECONDS, on_poll, self);
  g_object_weak_ref (owner, on_owner_gone, self);
  g_task_run_in_thread (thread, run);
  return self;
}

void
tow_task_cancel (TowTask *self)
{
  g_cancellable_cancel (self->cancellable);
}

void
tow_task_abandon (TowTask *self)
{
  forget_owner (self);
  tow_task_cancel (self);
  g_object_unref (self);
}

gboolean
tow_task_is_running (TowTask *self)
{
  return self->poll != 0;
}

double
tow_task_get_fraction (TowTask *self)
{
  return (double) g_atomic_int_get (&self->progress) / FULL_PROGRESS;
}

gboolean
tow_task_is_cancelled (TowTask *self)
{
  return g_cancellable_is_cancelled (self->cancellable);
}

void
tow_task_report (TowTask *self, double fraction)
{
  g_atomic_int_set (&self->progress, (int) (fraction * FULL_PROGRESS));
}

void
tow_task_offer (TowTask *self, gpointer output)
{
  free_output (self, swap_offered (self, output));
}

void
tow_task_fill_options (TowTask *self, TowOptions *options)
{
  options->cancelled = on_method_asks;
  options->progress = on_method_progress;
  options->data = self;
}
