/* After a layout, GDK makes up a motion event from the pointer's present state. If the button has
 * come up but its release still waits in the queue, that event says that no button is down, and
 * every gesture gives up before the release reaches it. Such an event is dropped here. */
#include "app/widgets/tow-pointer-guard.h"

#define HELD_KEY "tow-button-held"
#define BUTTONS (GDK_BUTTON1_MASK | GDK_BUTTON2_MASK | GDK_BUTTON3_MASK)

static gboolean
on_event (GtkEventControllerLegacy *controller, GdkEvent *event, gpointer data)
{
  const GdkEventType type = gdk_event_get_event_type (event);
  gboolean *held = data;

  if (type == GDK_BUTTON_PRESS || type == GDK_BUTTON_RELEASE)
    *held = type == GDK_BUTTON_PRESS;
  else if (type == GDK_MOTION_NOTIFY && !(gdk_event_get_modifier_state (event) & BUTTONS))
    {
      if (gdk_event_get_time (event) == GDK_CURRENT_TIME)
        return *held;
      /* The release went elsewhere, as to a menu that the press opened. */
      *held = FALSE;
    }
  return GDK_EVENT_PROPAGATE;
}

static gboolean
on_realize (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GObject *widget = g_value_get_object (&values[0]);

  if (GTK_IS_NATIVE (widget) && g_object_get_data (widget, HELD_KEY) == NULL)
    {
      GtkEventController *controller = gtk_event_controller_legacy_new ();
      gboolean *held = g_new0 (gboolean, 1);

      g_object_set_data_full (widget, HELD_KEY, held, g_free);
      g_signal_connect (controller, "event", G_CALLBACK (on_event), held);
      gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_CAPTURE);
      gtk_widget_add_controller (GTK_WIDGET (widget), controller);
    }
  return TRUE;
}

void
tow_pointer_guard_install (void)
{
  g_autoptr (GTypeClass) widget_class = g_type_class_ref (GTK_TYPE_WIDGET);

  g_signal_add_emission_hook (g_signal_lookup ("realize", GTK_TYPE_WIDGET), 0, on_realize, NULL,
                              NULL);
}
