#include "app/widgets/tow-menu-names.h"

static gboolean
on_map (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkAccessible *item = g_value_get_object (&values[0]);
  const GtkAccessibleRole role = gtk_accessible_get_accessible_role (item);

  if (role != GTK_ACCESSIBLE_ROLE_MENU_ITEM && role != GTK_ACCESSIBLE_ROLE_MENU_ITEM_CHECKBOX
      && role != GTK_ACCESSIBLE_ROLE_MENU_ITEM_RADIO)
    return TRUE;

  GtkWidget *label = gtk_widget_get_first_child (GTK_WIDGET (item));
  while (label != NULL && !GTK_IS_LABEL (label))
    label = gtk_widget_get_next_sibling (label);
  if (label != NULL)
    {
      gtk_accessible_reset_relation (item, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
      gtk_accessible_update_property (item, GTK_ACCESSIBLE_PROPERTY_LABEL,
                                      gtk_label_get_text (GTK_LABEL (label)), -1);
    }
  return TRUE;
}

void
tow_menu_names_install (void)
{
  g_autoptr (GTypeClass) widget_class = g_type_class_ref (GTK_TYPE_WIDGET);

  g_signal_add_emission_hook (g_signal_lookup ("map", GTK_TYPE_WIDGET), 0, on_map, NULL, NULL);
}
