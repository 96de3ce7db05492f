#include "app/dialogs/tow-news-entry.h"

#include "app/widgets/tow-form.h"

#define FILLED_KEY "tow-filled-choice"

static GtkSwitch *
get_switch (GtkWidget *entry)
{
  return GTK_SWITCH (adw_action_row_get_activatable_widget (ADW_ACTION_ROW (entry)));
}

GtkWidget *
tow_news_entry_new (const TowNewsRow *row)
{
  const GType type = row->choices != NULL               ? ADW_TYPE_COMBO_ROW
                     : row->field.kind == TOW_KIND_FLAG ? ADW_TYPE_ACTION_ROW
                                                        : ADW_TYPE_ENTRY_ROW;
  GtkWidget *entry = g_object_new (type, "title", row->title, "tooltip-text", row->help, "name",
                                   row->field.key, NULL);

  if (type == ADW_TYPE_COMBO_ROW)
    {
      g_autoptr (GtkStringList) list = gtk_string_list_new (row->choices);

      adw_combo_row_set_model (ADW_COMBO_ROW (entry), G_LIST_MODEL (list));
    }
  else if (type == ADW_TYPE_ACTION_ROW)
    {
      GtkWidget *toggle = g_object_new (GTK_TYPE_SWITCH, "valign", GTK_ALIGN_CENTER, NULL);

      adw_action_row_add_suffix (ADW_ACTION_ROW (entry), toggle);
      adw_action_row_set_activatable_widget (ADW_ACTION_ROW (entry), toggle);
    }
  else
    adw_entry_row_set_activates_default (ADW_ENTRY_ROW (entry), TRUE);
  return entry;
}

void
tow_news_entry_fill (GtkWidget *entry, char *text)
{
  if (ADW_IS_ENTRY_ROW (entry))
    {
      tow_form_fill (entry, text);
      return;
    }
  if (ADW_IS_COMBO_ROW (entry))
    {
      GListModel *list = adw_combo_row_get_model (ADW_COMBO_ROW (entry));

      for (guint i = 0; i < g_list_model_get_n_items (list); i++)
        if (g_strcmp0 (gtk_string_list_get_string (GTK_STRING_LIST (list), i), text) == 0)
          adw_combo_row_set_selected (ADW_COMBO_ROW (entry), i);
    }
  else
    gtk_switch_set_active (get_switch (entry), text != NULL && *text != '\0');
  g_object_set_data_full (G_OBJECT (entry), FILLED_KEY, text, g_free);
}

const char *
tow_news_entry_get_text (GtkWidget *entry)
{
  if (ADW_IS_ENTRY_ROW (entry))
    return gtk_editable_get_text (GTK_EDITABLE (entry));
  if (!ADW_IS_COMBO_ROW (entry))
    return gtk_switch_get_active (get_switch (entry)) ? "yes" : "";

  GtkStringObject *item = adw_combo_row_get_selected_item (ADW_COMBO_ROW (entry));
  return item != NULL ? gtk_string_object_get_string (item) : "";
}

gboolean
tow_news_entry_is_changed (GtkWidget *entry)
{
  return ADW_IS_ENTRY_ROW (entry) ? tow_form_is_changed (entry)
                                  : g_strcmp0 (tow_news_entry_get_text (entry),
                                               g_object_get_data (G_OBJECT (entry), FILLED_KEY))
                                        != 0;
}
