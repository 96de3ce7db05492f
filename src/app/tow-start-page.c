#include "app/tow-start-page.h"
#include "app/state/tow-document.h"

#include "app/state/tow-settings.h"

struct _TowStartPage
{
  AdwBin parent_instance;

  GtkWidget *recent_group;
  GtkListBox *recent;
  GMenu *menu;
};

G_DEFINE_FINAL_TYPE (TowStartPage, tow_start_page, ADW_TYPE_BIN)

static void
add_recent (TowStartPage *self, const char *uri, const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *place = g_filename_display_name (tow_path_is_from_portal (path) ? "" : folder);
  g_autofree char *title = g_markup_escape_text (name, -1);
  g_autofree char *subtitle = g_markup_escape_text (place, -1);
  g_autoptr (GString) label = g_string_new (name);
  g_autoptr (GMenuItem) item = NULL;
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", title, "subtitle", subtitle,
                                 "title-lines", 1, "subtitle-lines", 1, "activatable", TRUE, NULL);

  gtk_actionable_set_action_target (GTK_ACTIONABLE (row), "s", uri);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (row), "win.open-recent");
  gtk_list_box_append (self->recent, row);

  /* In a menu, one underscore marks a mnemonic. */
  g_string_replace (label, "_", "__", 0);
  item = g_menu_item_new (label->str, NULL);
  g_menu_item_set_action_and_target (item, "win.open-recent", "s", uri);
  g_menu_append_item (self->menu, item);
}

static void
show_recent (TowStartPage *self)
{
  g_auto (GStrv) uris = g_settings_get_strv (tow_settings_get (), "recent-files");
  GtkListBoxRow *row;

  while ((row = gtk_list_box_get_row_at_index (self->recent, 0)) != NULL)
    gtk_list_box_remove (self->recent, GTK_WIDGET (row));
  g_menu_remove_all (self->menu);
  for (int i = 0; uris[i] != NULL; i++)
    {
      g_autofree char *path = g_filename_from_uri (uris[i], NULL, NULL);

      if (path != NULL && !tow_path_has_expired (path))
        add_recent (self, uris[i], path);
    }
  gtk_widget_set_visible (self->recent_group,
                          g_menu_model_get_n_items (G_MENU_MODEL (self->menu)) > 0);
}

static void
tow_start_page_finalize (GObject *object)
{
  g_object_unref (TOW_START_PAGE (object)->menu);
  G_OBJECT_CLASS (tow_start_page_parent_class)->finalize (object);
}

static void
tow_start_page_class_init (TowStartPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tow_start_page_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-start-page.ui");
  gtk_widget_class_bind_template_child (widget_class, TowStartPage, recent_group);
  gtk_widget_class_bind_template_child (widget_class, TowStartPage, recent);
}

static void
tow_start_page_init (TowStartPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->menu = g_menu_new ();
  g_signal_connect_object (tow_settings_get (), "changed::recent-files", G_CALLBACK (show_recent),
                           self, G_CONNECT_SWAPPED);
  show_recent (self);
}

GMenuModel *
tow_start_page_get_recent_menu (TowStartPage *self)
{
  return G_MENU_MODEL (self->menu);
}
