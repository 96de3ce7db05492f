#include "app/widgets/tow-form.h"

#include "model/text/tow-clock.h"

#define FILLED_KEY "tow-filled"
#define MARKED_KEY "tow-marked-row"

void
tow_form_fill (GtkWidget *row, char *text)
{
  text = text != NULL ? text : g_strdup ("");
  gtk_editable_set_text (GTK_EDITABLE (row), text);
  g_object_set_data_full (G_OBJECT (row), FILLED_KEY, text, g_free);
}

gboolean
tow_form_is_changed (GtkWidget *row)
{
  return g_strcmp0 (gtk_editable_get_text (GTK_EDITABLE (row)),
                    g_object_get_data (G_OBJECT (row), FILLED_KEY))
         != 0;
}

void
tow_form_mark_unfocused (GtkWidget *row, GtkLabel *label, const char *cause)
{
  GtkWidget *marked = g_object_get_data (G_OBJECT (label), MARKED_KEY);

  if (marked != NULL)
    {
      gtk_widget_remove_css_class (marked, "error");
      gtk_accessible_reset_state (GTK_ACCESSIBLE (marked), GTK_ACCESSIBLE_STATE_INVALID);
    }
  g_object_set_data_full (G_OBJECT (label), MARKED_KEY, row != NULL ? g_object_ref (row) : NULL,
                          g_object_unref);
  gtk_label_set_text (label, cause != NULL ? cause : "");
  gtk_widget_set_visible (GTK_WIDGET (label), cause != NULL);
  if (row != NULL)
    {
      gtk_widget_add_css_class (row, "error");
      gtk_accessible_update_state (GTK_ACCESSIBLE (row), GTK_ACCESSIBLE_STATE_INVALID,
                                   GTK_ACCESSIBLE_INVALID_TRUE, -1);
    }
}

gboolean
tow_form_mark (GtkWidget *row, GtkLabel *label, const char *cause)
{
  tow_form_mark_unfocused (row, label, cause);
  if (row != NULL)
    gtk_widget_grab_focus (row);
  return FALSE;
}

gboolean
tow_form_is_blank (GtkWidget *row)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (row));

  return text[strspn (text, " ")] == '\0';
}

gboolean
tow_form_read_time (GtkWidget *row, const TowOrigin *origin, TowTime base, TowTime fallback,
                    TowTime *time, GtkLabel *label)
{
  g_autoptr (GError) error = NULL;

  if (tow_form_is_blank (row))
    *time = fallback;
  else if (tow_form_is_changed (row)
           && !tow_parse_time_or_change (origin, gtk_editable_get_text (GTK_EDITABLE (row)), base,
                                         base, time, &error))
    return tow_form_mark (row, label, error->message);
  return TRUE;
}
