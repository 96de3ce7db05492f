#include "config.h"

#include "app/plan/tow-columns-button.h"
#include "app/widgets/tow-feedback.h"
#include "engine/problem/tow-details.h"
#include "model/commands/tow-commands.h"
#include <glib/gi18n.h>

#define TITLE_KEY "tow-title"
#define CALLS_KEY "tow-calls"

struct _TowColumnsButton
{
  GtkBox parent_instance;

  GtkPopover *popover;
  GtkWidget *list;
  GtkEditable *entry;

  TowScenario *scenario;
  TowTable *table;
  gboolean of_tankers;
};

G_DEFINE_FINAL_TYPE (TowColumnsButton, tow_columns_button, GTK_TYPE_BOX)

static void
on_ticked (TowColumnsButton *self, GtkCheckButton *tick)
{
  tow_command_use_detail (self->scenario, g_object_get_data (G_OBJECT (tick), TITLE_KEY),
                          g_object_get_data (G_OBJECT (tick), CALLS_KEY) != NULL,
                          gtk_check_button_get_active (tick));
}

static void
on_remove (TowColumnsButton *self, GObject *button)
{
  gtk_popover_popdown (self->popover);
  tow_table_add_detail (self->table, NULL);
  tow_command_remove_detail (self->scenario, g_object_get_data (button, TITLE_KEY),
                             self->of_tankers);
  tow_toast_undoable (GTK_WIDGET (self), _ ("Removed the column"));
}

static void
on_add (TowColumnsButton *self)
{
  g_autofree char *title = g_strstrip (g_strdup (gtk_editable_get_text (self->entry)));
  const TowNames titles =
      tow_problem_get_titles (tow_scenario_get_problem (self->scenario), self->of_tankers);

  if (*title == '\0' || tow_names_length (titles) >= TOW_MAX_DETAILS)
    return;
  gtk_popover_popdown (self->popover);
  tow_table_add_detail (self->table, tow_name (title));
}

static GtkWidget *
make_tick (TowColumnsButton *self, TowName title, gboolean in_calls)
{
  const TowSettings *settings = &tow_scenario_get_problem (self->scenario)->settings;
  GtkWidget *tick = g_object_new (
      GTK_TYPE_CHECK_BUTTON, "label", in_calls ? _ ("In calls") : _ ("On cards"), "active",
      tow_names_contain (in_calls ? settings->call_details : settings->card_details, title), NULL);

  g_object_set_data (G_OBJECT (tick), TITLE_KEY, (gpointer) title);
  g_object_set_data (G_OBJECT (tick), CALLS_KEY, GINT_TO_POINTER (in_calls));
  gtk_accessible_update_property (GTK_ACCESSIBLE (tick), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, title,
                                  -1);
  g_signal_connect_swapped (tick, "toggled", G_CALLBACK (on_ticked), self);
  return tick;
}

static void
add_line (TowColumnsButton *self, TowName title)
{
  GtkBox *line = g_object_new (GTK_TYPE_BOX, "spacing", 9, NULL);
  GtkWidget *remove = g_object_new (GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic",
                                    "has-frame", FALSE, "tooltip-text", _ ("Remove"), NULL);

  gtk_box_append (line,
                  g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "hexpand", TRUE,
                                "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 24, NULL));
  for (int in_calls = FALSE; in_calls <= self->of_tankers; in_calls++)
    gtk_box_append (line, make_tick (self, title, in_calls));
  g_object_set_data (G_OBJECT (remove), TITLE_KEY, (gpointer) title);
  gtk_accessible_update_property (GTK_ACCESSIBLE (remove), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Remove"), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, title, -1);
  g_signal_connect_swapped (remove, "clicked", G_CALLBACK (on_remove), self);
  gtk_box_append (line, remove);
  gtk_box_append (GTK_BOX (self->list), GTK_WIDGET (line));
}

static void
fill (TowColumnsButton *self)
{
  while (gtk_widget_get_first_child (self->list) != NULL)
    gtk_box_remove (GTK_BOX (self->list), gtk_widget_get_first_child (self->list));
  gtk_editable_set_text (self->entry, "");
  for (TowNames title =
           tow_problem_get_titles (tow_scenario_get_problem (self->scenario), self->of_tankers);
       title != NULL && *title != NULL; title++)
    add_line (self, *title);
  gtk_widget_set_visible (gtk_widget_get_ancestor (self->list, GTK_TYPE_SCROLLED_WINDOW),
                          gtk_widget_get_first_child (self->list) != NULL);
}

static void
tow_columns_button_dispose (GObject *object)
{
  g_clear_object (&TOW_COLUMNS_BUTTON (object)->scenario);
  g_clear_object (&TOW_COLUMNS_BUTTON (object)->table);
  G_OBJECT_CLASS (tow_columns_button_parent_class)->dispose (object);
}

static void
tow_columns_button_class_init (TowColumnsButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_columns_button_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-columns-button.ui");
  gtk_widget_class_bind_template_child (widget_class, TowColumnsButton, popover);
  gtk_widget_class_bind_template_child (widget_class, TowColumnsButton, list);
  gtk_widget_class_bind_template_child (widget_class, TowColumnsButton, entry);
  gtk_widget_class_bind_template_callback (widget_class, fill);
  gtk_widget_class_bind_template_callback (widget_class, on_add);
}

static void
tow_columns_button_init (TowColumnsButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tow_columns_button_connect (TowColumnsButton *self, TowScenario *scenario, TowTable *table,
                            gboolean of_tankers)
{
  g_set_object (&self->scenario, scenario);
  g_set_object (&self->table, table);
  self->of_tankers = of_tankers != FALSE;
}
