#include "config.h"

#include "app/compare/tow-scope-chooser.h"
#include "model/text/tow-clock.h"
#include <glib/gi18n.h>

struct _TowScopeChooser
{
  GtkBox parent_instance;

  GtkDropDown *scope;
  GtkCheckButton *periodic;
  GtkSpinButton *every;

  GArray *times; /* TowTime: the `until` of each item, rising; the first is none, the last all */
  gboolean filling;
};

G_DEFINE_FINAL_TYPE (TowScopeChooser, tow_scope_chooser, GTK_TYPE_BOX)

static guint chosen_signal;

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
  chosen_signal = g_signal_new ("chosen", TOW_TYPE_SCOPE_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void
tow_scope_chooser_init (TowScopeChooser *self)
{
  self->times = g_array_new (FALSE, FALSE, sizeof (TowTime));
  gtk_widget_init_template (GTK_WIDGET (self));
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
