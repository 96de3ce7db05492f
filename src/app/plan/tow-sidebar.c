#include "config.h"

#include "app/dialogs/tow-disruption-dialog.h"
#include "app/dialogs/tow-history-dialog.h"
#include "app/plan/tow-sidebar.h"
#include "app/widgets/tow-feedback.h"
#include "model/commands/tow-commands.h"
#include <glib/gi18n.h>

/* The lists show so many more rows on request. */
#define ROWS_AT_ONCE 30
#define ITEM_KEY "tow-item"

struct _TowSidebar
{
  TowDocumentView parent_instance;

  GtkListBox *pending;
  TowCallList *calls;
  GtkListBox *history;
  GtkWidget *more_pending;

  GtkSliceListModel *pending_slice;
  GtkSliceListModel *history_slice;
};

G_DEFINE_FINAL_TYPE (TowSidebar, tow_sidebar, TOW_TYPE_DOCUMENT_VIEW)

static int
get_index (gpointer row)
{
  return tow_row_get_index (g_object_get_data (row, ITEM_KEY));
}

static char *
dup_row_title (gpointer item, const char *time, const char *title)
{
  return g_markup_printf_escaped ("<b>%s</b>  %s", time, title);
}

static char *
dup_row_subtitle (gpointer item, const char *detail)
{
  return g_markup_escape_text (detail, -1);
}

/* Binds a property of the row to what `function` makes of one or two of the item's. */
static void
bind_text (AdwActionRow *row, const char *property, GCallback function, TowRow *item,
           const char *first, const char *second)
{
  GtkExpression *texts[] = { gtk_property_expression_new (G_OBJECT_TYPE (item), NULL, first),
                             second != NULL
                                 ? gtk_property_expression_new (G_OBJECT_TYPE (item), NULL, second)
                                 : NULL };

  gtk_expression_bind (gtk_cclosure_expression_new (G_TYPE_STRING, NULL, second != NULL ? 2 : 1,
                                                    texts, function, NULL, NULL),
                       row, property, item);
}

static GtkWidget *
make_row (TowRow *item, GtkWidget *suffix)
{
  AdwActionRow *row = g_object_new (ADW_TYPE_ACTION_ROW, "activatable", TRUE, "title-lines", 3,
                                    "subtitle-lines", 3, NULL);

  g_object_set_data_full (G_OBJECT (row), ITEM_KEY, g_object_ref (item), g_object_unref);
  bind_text (row, "title", G_CALLBACK (dup_row_title), item, "time", "title");
  bind_text (row, "subtitle", G_CALLBACK (dup_row_subtitle), item, "detail", NULL);
  adw_action_row_add_suffix (row, suffix);
  return GTK_WIDGET (row);
}

static void
on_remove (TowSidebar *self, GtkWidget *button)
{
  tow_command_remove_disruption (tow_document_view_get_scenario (self),
                                 get_index (gtk_widget_get_ancestor (button, ADW_TYPE_ACTION_ROW)));
  tow_toast_undoable (GTK_WIDGET (self), _ ("Removed the disruption"));
}

static GtkWidget *
make_pending_row (gpointer item, gpointer data)
{
  GtkWidget *remove = g_object_new (GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic", "name",
                                    "remove", "has-frame", FALSE, "valign", GTK_ALIGN_CENTER,
                                    "tooltip-text", _ ("Remove"), NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (remove), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Remove"), -1);
  g_signal_connect_swapped (remove, "clicked", G_CALLBACK (on_remove), data);
  return make_row (item, remove);
}

static GtkWidget *
make_history_row (gpointer item, gpointer data)
{
  return make_row (item, g_object_new (GTK_TYPE_IMAGE, "icon-name", "go-next-symbolic",
                                       "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
}

static void
on_pending_activated (TowSidebar *self, GtkListBoxRow *row)
{
  const GArray *pending = tow_scenario_get_problem (tow_document_view_get_scenario (self))->pending;

  tow_disruption_dialog_present (GTK_WIDGET (self), tow_document_view_get_scenario (self),
                                 &g_array_index (pending, TowDisruption, get_index (row)),
                                 get_index (row));
}

static void
on_history_activated (TowSidebar *self, GtkListBoxRow *row)
{
  tow_history_dialog_present (GTK_WIDGET (self),
                              tow_scenario_get_problem (tow_document_view_get_scenario (self)),
                              get_index (row));
}

static void
on_more (TowSidebar *self, GtkWidget *button)
{
  GtkSliceListModel *slice =
      button == self->more_pending ? self->pending_slice : self->history_slice;

  gtk_slice_list_model_set_size (slice, gtk_slice_list_model_get_size (slice) + ROWS_AT_ONCE);
}

static guint
count_hidden (TowSidebar *self, guint n_items, guint n_shown)
{
  return n_items - MIN (n_items, n_shown);
}

static gboolean
has_later_news (TowSidebar *self, const TowProblem *problem)
{
  return problem->pending->len > (guint) tow_problem_count_next (problem);
}

static char *
dup_compare_label (TowSidebar *self, gboolean later_news)
{
  return g_strdup (later_news ? _ ("Compare Next") : _ ("Compare Repairs"));
}

static void
tow_sidebar_class_init (TowSidebarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (TOW_TYPE_CALL_LIST);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-sidebar.ui");
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, pending);
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, calls);
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, history);
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, more_pending);
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, pending_slice);
  gtk_widget_class_bind_template_child (widget_class, TowSidebar, history_slice);
  gtk_widget_class_bind_template_callback (widget_class, count_hidden);
  gtk_widget_class_bind_template_callback (widget_class, has_later_news);
  gtk_widget_class_bind_template_callback (widget_class, dup_compare_label);
  gtk_widget_class_bind_template_callback (widget_class, on_pending_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_history_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_more);
}

static void
tow_sidebar_init (TowSidebar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_list_box_bind_model (self->pending, G_LIST_MODEL (self->pending_slice), make_pending_row,
                           self, NULL);
  gtk_list_box_bind_model (self->history, G_LIST_MODEL (self->history_slice), make_history_row,
                           self, NULL);
}

TowCallList *
tow_sidebar_get_calls (TowSidebar *self)
{
  return self->calls;
}
