#include "config.h"

#include "app/compare/tow-scope-chooser.h"
#include "app/state/tow-settings.h"
#include "model/text/tow-clock.h"
#include <glib/gi18n.h>

struct _TowScopeChooser
{
  GtkBox parent_instance;

  GtkDropDown *scope;
  GtkCheckButton *periodic;
  GtkSpinButton *every;
  GtkMenuButton *advanced;
  GtkCheckButton *limited;
  GtkSpinButton *limit;
  GtkCheckButton *stacked;

  GArray *times; /* TowTime: the `until` of each item, rising; the first is none, the last all */
  gboolean filling;
};

G_DEFINE_FINAL_TYPE (TowScopeChooser, tow_scope_chooser, GTK_TYPE_BOX)

static guint chosen_signal;
static guint limited_signal;

static void
add_item (TowScopeChooser *self, GtkStringList *names, TowTime until, const char *name)
{
  g_array_append_val (self->times, until);
  gtk_string_list_append (names, name);
}

/* A period spans the disruptions that fall into it, so it goes with all of them only. */
static void
announce (TowScopeChooser *self, gboolean by_policy)
{
  if (self->filling)
    return;
  self->filling = TRUE;
  if (by_policy)
    gtk_drop_down_set_selected (self->scope, self->times->len - 1);
  else
    gtk_check_button_set_active (self->periodic, FALSE);
  self->filling = FALSE;
  g_signal_emit (self, chosen_signal, 0);
}

static void
on_scope_changed (TowScopeChooser *self)
{
  announce (self, FALSE);
}

static void
on_policy_changed (TowScopeChooser *self)
{
  announce (self, TRUE);
}

static void
on_limit_changed (TowScopeChooser *self)
{
  if (!self->filling)
    g_signal_emit (self, limited_signal, 0);
}

static void
on_constants (TowScopeChooser *self)
{
  gtk_menu_button_popdown (self->advanced);
  gtk_widget_activate_action (GTK_WIDGET (self), "win.settings", NULL);
}

static void
tow_scope_chooser_finalize (GObject *object)
{
  g_array_unref (TOW_SCOPE_CHOOSER (object)->times);
  G_OBJECT_CLASS (tow_scope_chooser_parent_class)->finalize (object);
}

static void
tow_scope_chooser_class_init (TowScopeChooserClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tow_scope_chooser_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-scope-chooser.ui");
  gtk_widget_class_bind_template_child (widget_class, TowScopeChooser, scope);
  gtk_widget_class_bind_template_child (widget_class, TowScopeChooser, periodic);
  gtk_widget_class_bind_template_child (widget_class, TowScopeChooser, every);
  gtk_widget_class_bind_template_callback (widget_class, on_scope_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_policy_changed);
  gtk_widget_class_bind_template_child (widget_class, TowScopeChooser, advanced);
  gtk_widget_class_bind_template_child (widget_class, TowScopeChooser, limited);
  gtk_widget_class_bind_template_child (widget_class, TowScopeChooser, limit);
  gtk_widget_class_bind_template_child (widget_class, TowScopeChooser, stacked);
  gtk_widget_class_bind_template_callback (widget_class, on_limit_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_constants);
  limited_signal = g_signal_new ("limited", TOW_TYPE_SCOPE_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
  chosen_signal = g_signal_new ("chosen", TOW_TYPE_SCOPE_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void
tow_scope_chooser_init (TowScopeChooser *self)
{
  self->times = g_array_new (FALSE, FALSE, sizeof (TowTime));
  gtk_widget_init_template (GTK_WIDGET (self));
  g_settings_bind (tow_settings_get (), "stack-charts", self->stacked, "active",
                   G_SETTINGS_BIND_DEFAULT);
}

void
tow_scope_chooser_fill (TowScopeChooser *self, const TowProblem *problem)
{
  const TowDisruption *pending = (const TowDisruption *) problem->pending->data;
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  g_array_set_size (self->times, 0);
  add_item (self, names, -TOW_NEVER, _ ("No disruption"));
  for (guint i = 0; i < problem->pending->len; i++)
    if (i == 0 || pending[i].at != pending[i - 1].at)
      {
        g_autofree char *time = tow_format_time (&problem->origin, pending[i].at);
        /* Translators: the disruptions that are known by this time. */
        g_autofree char *name = g_strdup_printf (_ ("Up to %s"), time);

        add_item (self, names, pending[i].at, i == 0 ? _ ("Next disruption") : name);
      }
  add_item (self, names, TOW_NEVER, _ ("All pending"));
  self->filling = TRUE;
  gtk_drop_down_set_model (self->scope, G_LIST_MODEL (names));
  gtk_widget_set_visible (GTK_WIDGET (self->scope), problem->pending->len > 0);
  gtk_widget_set_sensitive (GTK_WIDGET (self->periodic), problem->pending->len > 0);
  self->filling = FALSE;
}

void
tow_scope_chooser_set_scope (TowScopeChooser *self, TowScope scope)
{
  guint item = self->times->len - 1;

  while (item > 0 && g_array_index (self->times, TowTime, item) > scope.until)
    item--;
  self->filling = TRUE;
  gtk_drop_down_set_selected (self->scope, item);
  gtk_check_button_set_active (self->periodic, scope.every > 0);
  if (scope.every > 0 && scope.every != tow_scope_chooser_get_scope (self).every)
    gtk_spin_button_set_value (self->every, tow_time_to_minutes (scope.every));
  self->filling = FALSE;
}

int
tow_scope_chooser_get_limit (TowScopeChooser *self)
{
  return gtk_check_button_get_active (self->limited)
             ? gtk_spin_button_get_value_as_int (self->limit)
             : -1;
}

void
tow_scope_chooser_set_limit (TowScopeChooser *self, int max_moved)
{
  self->filling = TRUE;
  gtk_check_button_set_active (self->limited, max_moved >= 0);
  if (max_moved >= 0)
    gtk_spin_button_set_value (self->limit, max_moved);
  self->filling = FALSE;
}

TowScope
tow_scope_chooser_get_scope (TowScopeChooser *self)
{
  const guint item = gtk_drop_down_get_selected (self->scope);

  return (TowScope){ item < self->times->len ? g_array_index (self->times, TowTime, item)
                                             : TOW_NEVER,
                     gtk_check_button_get_active (self->periodic)
                         ? gtk_spin_button_get_value_as_int (self->every) * TOW_MINUTE
                         : 0 };
}
