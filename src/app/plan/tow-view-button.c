#include "config.h"

#include "app/plan/tow-view-button.h"
#include <glib/gi18n.h>
#include <math.h>

struct _TowViewButton
{
  AdwBin parent_instance;

  GMenu *columns;
  GSimpleActionGroup *actions;
  TowNames keys;  /* of the columns in the menu */
  gboolean burnt; /* the last problem's tankers burn fuel */
};

G_DEFINE_FINAL_TYPE (TowViewButton, tow_view_button, ADW_TYPE_BIN)

static guint changed_signal;

static GSimpleAction *
get_action (TowViewButton *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name));
}

static TowName
get_choice (TowViewButton *self, const char *name)
{
  g_autoptr (GVariant) state = g_action_get_state (G_ACTION (get_action (self, name)));

  return tow_name (g_variant_get_string (state, NULL));
}

static gboolean
has_fuel_limit (const TowProblem *problem)
{
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    if (isfinite (problem->tankers[tanker].fuel))
      return TRUE;
  return FALSE;
}

static void
offer_columns (TowViewButton *self, const TowProblem *problem)
{
  g_autoptr (GArray) columns = tow_groupings_dup (problem);
  g_autofree TowName *keys = g_new (TowName, columns->len + 1);

  for (guint i = 0; i < columns->len; i++)
    keys[i] = g_array_index (columns, TowGrouping, i).key;
  if (self->keys == tow_names (keys, (int) columns->len))
    return;
  self->keys = tow_names (keys, (int) columns->len);
  g_menu_remove_all (self->columns);
  for (guint i = 0; i < columns->len; i++)
    {
      g_autoptr (GString) label = g_string_new (g_array_index (columns, TowGrouping, i).title);

      g_string_replace (label, "_", "__", 0);

      g_autoptr (GMenuItem) item = g_menu_item_new (label->str, NULL);
      g_menu_item_set_action_and_target (item, "view.color", "s", keys[i]);
      g_menu_append_item (self->columns, item);
    }
}

static void
on_change (GSimpleAction *action, GVariant *state, gpointer self)
{
  g_simple_action_set_state (action, state);
  g_signal_emit (self, changed_signal, 0);
}

static void
tow_view_button_finalize (GObject *object)
{
  g_object_unref (TOW_VIEW_BUTTON (object)->actions);
  G_OBJECT_CLASS (tow_view_button_parent_class)->finalize (object);
}

static void
tow_view_button_class_init (TowViewButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tow_view_button_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-view-button.ui");
  gtk_widget_class_bind_template_child (widget_class, TowViewButton, columns);
  changed_signal = g_signal_new ("changed", TOW_TYPE_VIEW_BUTTON, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
tow_view_button_init (TowViewButton *self)
{
  static const GActionEntry entries[] = {
    { "rows", NULL, "s", "'tanker'", on_change },
    { "color", NULL, "s", "''", on_change },
    { "fuel", NULL, NULL, "false", on_change },
  };

  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "view", G_ACTION_GROUP (self->actions));
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tow_view_button_show (TowViewButton *self, const TowProblem *problem, gboolean another)
{
  const gboolean burns = tow_problem_burns_fuel (problem);

  offer_columns (self, problem);
  if (another || !tow_names_contain (self->keys, get_choice (self, "color")))
    g_simple_action_set_state (get_action (self, "color"), g_variant_new_string (""));
  if (another)
    g_simple_action_set_state (get_action (self, "rows"), g_variant_new_string ("tanker"));
  if (another || burns != self->burnt)
    g_simple_action_set_state (get_action (self, "fuel"), g_variant_new_boolean (burns));
  g_simple_action_set_enabled (get_action (self, "fuel"), has_fuel_limit (problem));
  self->burnt = burns;
}

TowGanttOptions
tow_view_button_get_options (TowViewButton *self)
{
  const TowName color = get_choice (self, "color");

  return (TowGanttOptions){ g_str_equal (get_choice (self, "rows"), "flight"),
                            *color != '\0' ? color : NULL };
}

gboolean
tow_view_button_shows_fuel (TowViewButton *self)
{
  GAction *fuel = G_ACTION (get_action (self, "fuel"));
  g_autoptr (GVariant) state = g_action_get_state (fuel);

  return g_action_get_enabled (fuel) && g_variant_get_boolean (state);
}
