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

/* The outermost closed popover around the focus, or NULL. */
static GtkWidget *
find_closed_popover (GtkRoot *root)
{
  GtkWidget *closed = NULL;

  for (GtkWidget *widget = gtk_root_get_focus (root); widget != NULL;
       widget = gtk_widget_get_parent (widget))
    if (GTK_IS_POPOVER (widget) && !gtk_widget_get_visible (widget))
      closed = widget;
  return closed;
}

static gboolean
leave_closed_popover (gpointer root)
{
  GtkWidget *closed = find_closed_popover (root);

  if (closed == NULL)
    return G_SOURCE_REMOVE;
  gtk_widget_grab_focus (gtk_widget_get_parent (closed));
  if (find_closed_popover (root) != NULL)
    gtk_root_set_focus (root, NULL);
  return G_SOURCE_REMOVE;
}

/* An event that is on its way as a popover closes can leave the focus in it, and the window then
 * hears no key until it is clicked. */
static void
check_focus (GtkRoot *root)
{
  if (find_closed_popover (root) != NULL)
    g_idle_add_full (G_PRIORITY_DEFAULT, leave_closed_popover, g_object_ref (root), g_object_unref);
}

static gboolean
on_unmap (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *widget = g_value_get_object (&values[0]);

  if (!GTK_IS_POPOVER (widget))
    return TRUE;

  GtkRoot *root = gtk_widget_get_root (widget);
  gtk_widget_set_visible (widget, FALSE);
  if (root == NULL)
    return TRUE;
  g_signal_handlers_disconnect_by_func (root, check_focus, NULL);
  g_signal_connect (root, "notify::focus-widget", G_CALLBACK (check_focus), NULL);
  check_focus (root);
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
