#include "app/dialogs/tow-help-window.h"

#include "app/widgets/tow-markdown.h"

static const char *const pages[] = { "evening",   "day",          "afterwards",
                                     "reference", "spreadsheets", "study",
                                     "methods",   "files",        "command-line" };

struct _TowHelpWindow
{
  AdwWindow parent_instance;

  GtkListBox *contents;
  GtkScrolledWindow *scroller;
  AdwClamp *page;
};

G_DEFINE_FINAL_TYPE (TowHelpWindow, tow_help_window, ADW_TYPE_WINDOW)

static GBytes *
dup_page (gsize index)
{
  g_autofree char *path = g_strdup_printf ("/org/towline/Towline/manual/%s.md", pages[index]);

  return g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}

static void
on_page_selected (TowHelpWindow *self, GtkListBoxRow *row)
{
  if (row == NULL)
    return;

  g_autoptr (GBytes) text = dup_page (gtk_list_box_row_get_index (row));
  adw_clamp_set_child (self->page, tow_markdown_new (g_bytes_get_data (text, NULL)));
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
}

/* A heading has its place only once the page has been laid out. */
static gboolean
scroll_to_anchor (GtkWidget *widget, GdkFrameClock *clock, gpointer anchor)
{
  TowHelpWindow *self = TOW_HELP_WINDOW (widget);
  GtkWidget *page = adw_clamp_get_child (self->page);
  graphene_rect_t bounds;

  if (gtk_widget_get_height (page) == 0)
    return G_SOURCE_CONTINUE;
  for (GtkWidget *block = gtk_widget_get_first_child (page); block != NULL;
       block = gtk_widget_get_next_sibling (block))
    if (g_str_equal (gtk_widget_get_name (block), anchor)
        && gtk_widget_compute_bounds (block, page, &bounds))
      gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller),
                                bounds.origin.y);
  return G_SOURCE_REMOVE;
}

static void
open_link (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TowHelpWindow *self = TOW_HELP_WINDOW (widget);
  const char *address = g_variant_get_string (parameter, NULL);
  g_autofree char *anchor =
      g_strdup (strchr (address, '#') != NULL ? strchr (address, '#') + 1 : "");
  gboolean is_here = *address == '#';

  for (int i = 0; i < (int) G_N_ELEMENTS (pages) && !is_here; i++)
    if (g_str_has_prefix (address, pages[i]) && address[strlen (pages[i])] == '.')
      {
        is_here = TRUE;
        gtk_widget_grab_focus (GTK_WIDGET (gtk_list_box_get_row_at_index (self->contents, i)));
        gtk_list_box_select_row (self->contents, gtk_list_box_get_row_at_index (self->contents, i));
      }
  if (is_here)
    gtk_widget_add_tick_callback (widget, scroll_to_anchor, g_steal_pointer (&anchor), g_free);
  else
    gtk_widget_error_bell (widget);
}

static void
tow_help_window_class_init (TowHelpWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-help-window.ui");
  gtk_widget_class_bind_template_child (widget_class, TowHelpWindow, contents);
  gtk_widget_class_bind_template_child (widget_class, TowHelpWindow, scroller);
  gtk_widget_class_bind_template_child (widget_class, TowHelpWindow, page);
  gtk_widget_class_bind_template_callback (widget_class, on_page_selected);
  gtk_widget_class_install_action (widget_class, "help.open", "s", open_link);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
tow_help_window_init (TowHelpWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (gsize i = 0; i < G_N_ELEMENTS (pages); i++)
    {
      g_autoptr (GBytes) bytes = dup_page (i);
      const char *heading = (const char *) g_bytes_get_data (bytes, NULL) + strlen ("# ");
      g_autofree char *title = g_strndup (heading, strcspn (heading, "\n"));

      gtk_list_box_append (self->contents,
                           g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0, NULL));
    }
  gtk_list_box_select_row (self->contents, gtk_list_box_get_row_at_index (self->contents, 0));
}

void
tow_help_window_present (GtkWindow *parent)
{
  GListModel *windows = gtk_window_get_toplevels ();

  for (guint i = 0; i < g_list_model_get_n_items (windows); i++)
    {
      g_autoptr (GtkWindow) window = g_list_model_get_item (windows, i);

      if (TOW_IS_HELP_WINDOW (window))
        {
          gtk_window_present (window);
          return;
        }
    }
  gtk_window_present (g_object_new (TOW_TYPE_HELP_WINDOW, "transient-for", parent, NULL));
}
