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
