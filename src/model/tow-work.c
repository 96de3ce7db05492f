#include "model/tow-work.h"

/* Progress is fetched, not sent, so that eager work cannot flood the main loop. */
#define POLL_MILLISECONDS 80
#define FULL_PROGRESS 10000

struct _TowWork
{
  GObject parent_instance;

  const TowWorkFuncs *funcs;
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

G_DEFINE_FINAL_TYPE (TowWork, tow_work, G_TYPE_OBJECT)

static guint changed_signal;

static void
free_output (TowWork *self, gpointer output)
{
  if (output != NULL && self->funcs->free_output != NULL)
    self->funcs->free_output (output);
}

static gpointer
swap_offered (TowWork *self, gpointer output)
{
  return g_atomic_pointer_exchange (&self->offered, output);
}

static void
on_owner_gone (gpointer data, GObject *owner)
{
  TowWork *self = data;

  self->owner = NULL;
  tow_work_cancel (self);
}

static GObject *
forget_owner (TowWork *self)
{
  if (self->owner != NULL)
    g_object_weak_unref (self->owner, on_owner_gone, self);
  return g_steal_pointer (&self->owner);
}

static gboolean
on_poll (gpointer data)
{
  TowWork *self = data;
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
  TowWork *self = source;

  self->output = self->funcs->run (self, self->input, &self->error);
  g_task_return_boolean (thread, TRUE);
}

static void
on_finished (GObject *source, GAsyncResult *result, gpointer data)
{
  TowWork *self = TOW_WORK (source);
  GObject *owner = tow_work_end (self);

  if (owner != NULL)
    {
      g_autoptr (GObject) held = g_object_ref (owner);

      self->funcs->done (held, self->input, self->output, self->error);
    }

  /* They are freed here, on the main thread, since the last reference may be the other thread's. */
  free_output (self, g_steal_pointer (&self->output));
  free_output (self, swap_offered (self, NULL));
  if (self->funcs->free_input != NULL)
    self->funcs->free_input (g_steal_pointer (&self->input));
}

static gboolean
on_method_asks (gpointer data)
{
  return tow_work_is_cancelled (data);
}

static void
on_method_progress (double fraction, const TowMeasures *best, gpointer data)
{
  tow_work_report (data, fraction);
}

static void
tow_work_finalize (GObject *object)
{
  TowWork *self = TOW_WORK (object);

  g_clear_error (&self->error);
  g_object_unref (self->cancellable);

  G_OBJECT_CLASS (tow_work_parent_class)->finalize (object);
}

static void
tow_work_class_init (TowWorkClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tow_work_finalize;
  changed_signal = g_signal_new ("changed", TOW_TYPE_WORK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void
tow_work_init (TowWork *self)
{
  self->cancellable = g_cancellable_new ();
  self->progress = -1;
}

TowRequest *
tow_request_new (const TowProblem *problem, const TowMethod *method, const TowOptions *options)
{
  return g_memdup2 (&(TowRequest){ tow_problem_ref (problem), method, *options },
                    sizeof (TowRequest));
}

void
tow_request_free (gpointer request)
{
  tow_problem_unref (((TowRequest *) request)->problem);
  g_free (request);
}

TowWork *
tow_work_begin (gpointer owner)
{
  g_return_val_if_fail (G_IS_OBJECT (owner), NULL);

  TowWork *self = g_object_new (TOW_TYPE_WORK, NULL);
  self->owner = owner;
  self->poll = g_timeout_source_new (POLL_MILLISECONDS);
  g_source_set_callback (self->poll, on_poll, self, NULL);
  g_source_attach (self->poll, NULL);
  g_object_weak_ref (owner, on_owner_gone, self);
  return self;
}

gpointer
tow_work_end (TowWork *self)
{
  g_return_val_if_fail (tow_work_is_running (self), NULL);

  g_source_destroy (self->poll);
  g_clear_pointer (&self->poll, g_source_unref);
  g_signal_emit (self, changed_signal, 0);
  return forget_owner (self);
}

GCancellable *
tow_work_get_cancellable (TowWork *self)
{
  return self->cancellable;
}

TowWork *
tow_work_start (const TowWorkFuncs *funcs, gpointer owner, gpointer input)
{
  g_return_val_if_fail (funcs != NULL && G_IS_OBJECT (owner), NULL);

  TowWork *self = tow_work_begin (owner);
  g_autoptr (GTask) thread = g_task_new (self, NULL, on_finished, NULL);

  self->funcs = funcs;
  self->input = input;
  g_task_run_in_thread (thread, run);
  return self;
}

void
tow_work_cancel (TowWork *self)
{
  g_cancellable_cancel (self->cancellable);
}

void
tow_work_abandon (TowWork *self)
{
  forget_owner (self);
  tow_work_cancel (self);
  g_object_unref (self);
}

gboolean
tow_work_is_running (TowWork *self)
{
  return self->poll != NULL;
}

double
tow_work_get_fraction (TowWork *self)
{
  return (double) g_atomic_int_get (&self->progress) / FULL_PROGRESS;
}

gboolean
tow_work_is_cancelled (TowWork *self)
{
  return g_cancellable_is_cancelled (self->cancellable);
}

void
tow_work_report (TowWork *self, double fraction)
{
  g_atomic_int_set (&self->progress, (int) (fraction * FULL_PROGRESS));
}

void
tow_work_offer (TowWork *self, gpointer output)
{
  free_output (self, swap_offered (self, output));
  /* The planner is waiting for the first. */
  if (g_atomic_int_add (&self->n_offers, 1) == 0)
    g_source_set_ready_time (self->poll, 0);
}

void
tow_work_fill_options (TowWork *self, TowOptions *options)
{
  options->cancelled = on_method_asks;
  options->progress = on_method_progress;
  options->data = self;
}
