#include "config.h"

#include "app/widgets/tow-popup.h"

/* A Wayland compositor may refuse a popup if a key goes up while it is being made. GTK then keeps
 * the popover visible but unmapped, and the next layout makes it an unseen grab of all keys. */
gboolean
tow_popup (GtkPopover *popover)
{
  gtk_popover_popup (popover);
  if (gtk_widget_get_mapped (GTK_WIDGET (popover)))
    return TRUE;
  gtk_widget_set_visible (GTK_WIDGET (popover), FALSE);
  return FALSE;
}

static gboolean
on_unmap (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *widget = g_value_get_object (&values[0]);

  if (GTK_IS_POPOVER (widget))
    gtk_widget_set_visible (widget, FALSE);
  return TRUE;
}

/* GTK leaves a popover open when what it hangs on is hidden or closed. It then keeps its grab, and
 * no window of the program takes input again. */
void
tow_popup_guard_install (void)
{
  g_autoptr (GTypeClass) widget_class = g_type_class_ref (GTK_TYPE_WIDGET);

  g_signal_add_emission_hook (g_signal_lookup ("unmap", GTK_TYPE_WIDGET), 0, on_unmap, NULL, NULL);
}
