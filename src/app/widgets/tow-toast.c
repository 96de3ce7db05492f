#include "app/widgets/tow-toast.h"

#define SECONDS_SHOWN 6

struct _TowToast
{
  AdwBin parent_instance;

  GtkRevealer *revealer;
  GtkLabel *label;
  GtkButton *button;
  GtkEventControllerMotion *pointer;

  GClosure *clicked;
  guint timer;
};

G_DEFINE_FINAL_TYPE (TowToast, tow_toast, ADW_TYPE_BIN)

static void
forget (TowToast *self)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->clicked, g_closure_unref);
}

static gboolean
on_timeout (gpointer data)
{
  TowToast *self = data;

  if (!gtk_event_controller_motion_contains_pointer (self->pointer))
    tow_toast_hide (self);
  return G_SOURCE_CONTINUE;
}

static void
on_clicked (TowToast *self)
{
  g_autoptr (GClosure) clicked = g_steal_pointer (&self->clicked);
  g_auto (GValue) instance = G_VALUE_INIT;

  tow_toast_hide (self);
  g_value_init_from_instance (&instance, self);
  if (clicked != NULL)
    g_closure_invoke (clicked, NULL, 1, &instance, NULL);
}

static void
tow_toast_dispose (GObject *object)
{
  forget (TOW_TOAST (object));
  G_OBJECT_CLASS (tow_toast_parent_class)->dispose (object);
}

static void
tow_toast_class_init (TowToastClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_toast_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-toast.ui");
  gtk_widget_class_bind_template_child (widget_class, TowToast, revealer);
  gtk_widget_class_bind_template_child (widget_class, TowToast, label);
  gtk_widget_class_bind_template_child (widget_class, TowToast, button);
  gtk_widget_class_bind_template_child (widget_class, TowToast, pointer);
  gtk_widget_class_bind_template_callback (widget_class, on_clicked);
  gtk_widget_class_bind_template_callback (widget_class, tow_toast_hide);
}

static void
tow_toast_init (TowToast *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

/* An older GTK has no way to make a screen reader speak. A newer one crashes on it where it has no
 * screen reader's bus and falls back on its context for tests. */
static void
announce (GtkAccessible *window, const char *text)
{
#if GTK_CHECK_VERSION(4, 14, 0)
  G_GNUC_BEGIN_IGNORE_DEPRECATIONS
  g_autoptr (GObject) context = G_OBJECT (gtk_accessible_get_at_context (window));

  if (context != NULL && !g_str_equal (G_OBJECT_TYPE_NAME (context), "GtkTestATContext"))
    gtk_accessible_announce (window, text, GTK_ACCESSIBLE_ANNOUNCEMENT_PRIORITY_HIGH);
  G_GNUC_END_IGNORE_DEPRECATIONS
#endif
}

void
tow_toast_show (TowToast *self, const char *text, const char *button, GClosure *clicked)
{
  forget (self);
  if (clicked != NULL)
    {
      self->clicked = g_closure_ref (clicked);
      g_closure_sink (clicked);
      g_closure_set_marshal (clicked, g_cclosure_marshal_VOID__VOID);
      gtk_button_set_label (self->button, button);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->button), clicked != NULL);
  gtk_label_set_text (self->label, text);
  announce (GTK_ACCESSIBLE (gtk_widget_get_root (GTK_WIDGET (self))), text);
  gtk_revealer_set_reveal_child (self->revealer, TRUE);
  self->timer = g_timeout_add_seconds (SECONDS_SHOWN, on_timeout, self);
}

void
tow_toast_hide (TowToast *self)
{
  forget (self);
  gtk_revealer_set_reveal_child (self->revealer, FALSE);
}
