/* GTK clicks a button up to a quarter of a second after its key, whatever has become of it by then.
 * A hook may not stop an emission, so this one blocks the handlers until the emission is over. */
#include "app/widgets/tow-click-guard.h"

typedef struct
{
  GObject *button;
  gulong handler;
} Blocked;

static gboolean
unblock (gpointer data)
{
  g_autofree Blocked *blocked = data;

  if (g_signal_handler_is_connected (blocked->button, blocked->handler))
    g_signal_handler_unblock (blocked->button, blocked->handler);
  g_object_unref (blocked->button);
  return G_SOURCE_REMOVE;
}

static gboolean
on_clicked (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *button = g_value_get_object (&values[0]);
  gulong handler;

  if (gtk_widget_get_mapped (button) && gtk_widget_is_sensitive (button))
    return TRUE;
  while ((handler = g_signal_handler_find (button, G_SIGNAL_MATCH_ID | G_SIGNAL_MATCH_UNBLOCKED,
                                           hint->signal_id, 0, NULL, NULL, NULL))
         != 0)
    {
      const Blocked blocked = { g_object_ref (G_OBJECT (button)), handler };

      g_signal_handler_block (button, handler);
      g_idle_add_full (G_PRIORITY_HIGH, unblock, g_memdup2 (&blocked, sizeof blocked), NULL);
    }
  return TRUE;
}

void
tow_click_guard_install (void)
{
  g_autoptr (GTypeClass) button_class = g_type_class_ref (GTK_TYPE_BUTTON);

  g_signal_add_emission_hook (g_signal_lookup ("clicked", GTK_TYPE_BUTTON), 0, on_clicked, NULL,
                              NULL);
}
