#include "app/widgets/tow-progress.h"

#define PATIENCE (200 * G_TIME_SPAN_MILLISECOND)

struct _TowProgress
{
  GtkBox parent_instance;

  GtkLabel *label;
  GtkProgressBar *bar;
  GtkWidget *cancel;
  TowWork *work;
  gint64 since;
};

G_DEFINE_FINAL_TYPE (TowProgress, tow_progress, GTK_TYPE_BOX)

static void
update (TowProgress *self)
{
  gboolean running = self->work != NULL && tow_work_is_running (self->work);

  gtk_widget_set_visible (GTK_WIDGET (self),
                          running && g_get_monotonic_time () - self->since > PATIENCE);
  if (!running)
    return;
  gtk_widget_set_sensitive (self->cancel, !tow_work_is_cancelled (self->work));
  if (tow_work_get_fraction (self->work) < 0)
    gtk_progress_bar_pulse (self->bar);
  else
    gtk_progress_bar_set_fraction (self->bar, tow_work_get_fraction (self->work));
}

static void
on_cancel (TowProgress *self)
{
  tow_work_cancel (self->work);
}

static void
tow_progress_finalize (GObject *object)
{
  g_clear_object (&TOW_PROGRESS (object)->work);
  G_OBJECT_CLASS (tow_progress_parent_class)->finalize (object);
}

static void
tow_progress_class_init (TowProgressClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tow_progress_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-progress.ui");
  gtk_widget_class_bind_template_child (widget_class, TowProgress, label);
  gtk_widget_class_bind_template_child (widget_class, TowProgress, bar);
  gtk_widget_class_bind_template_child (widget_class, TowProgress, cancel);
  gtk_widget_class_bind_template_callback (widget_class, on_cancel);
}

static void
tow_progress_init (TowProgress *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tow_progress_watch (TowProgress *self, TowWork *work, const char *text)
{
  if (work == self->work)
    return;
  if (self->work != NULL)
    g_signal_handlers_disconnect_by_data (self->work, self);
  g_set_object (&self->work, work);
  if (work != NULL)
    g_signal_connect_object (work, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  self->since = g_get_monotonic_time ();
  gtk_label_set_text (self->label, text);
  update (self);
}
