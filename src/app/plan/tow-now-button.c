#include "config.h"

#include "app/plan/tow-now-button.h"
#include "app/widgets/tow-form.h"
#include "model/commands/tow-commands.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-zone.h"
#include <glib/gi18n.h>

struct _TowNowButton
{
  TowDocumentView parent_instance;

  GtkMenuButton *now_button;
  GtkWidget *now_entry;
  GtkLabel *now_error;
  GtkCheckButton *follow;
  GtkCheckButton *local;

  gboolean filling;
};

G_DEFINE_FINAL_TYPE (TowNowButton, tow_now_button, TOW_TYPE_DOCUMENT_VIEW)

static const TowProblem *
get_problem (TowNowButton *self)
{
  return tow_scenario_get_problem (tow_document_view_get_scenario (self));
}

static char *
dup_label (TowNowButton *self, const TowProblem *problem, gboolean follows_clock)
{
  g_autofree char *time = tow_format_time (&problem->origin, problem->now);

  if (!follows_clock)
    /* Translators: a button that sets the present time; %s is that time. */
    return g_strdup_printf (_ ("Now %s"), time);
  if (problem->pending->len > 0
      && g_array_index (problem->pending, TowDisruption, 0).at <= problem->now)
    /* Translators: the clock has stopped at this time, until the news is repaired. */
    return g_strdup_printf (_ ("Held at %s"), time);
  /* Translators: now follows the real clock; %s is the time. */
  return g_strdup_printf (_ ("Live %s"), time);
}

static void
fill (TowNowButton *self)
{
  const TowOrigin *origin = &get_problem (self)->origin;
  g_autofree char *time = tow_format_time (origin, get_problem (self)->now);

  self->filling = TRUE;
  gtk_editable_set_text (GTK_EDITABLE (self->now_entry), time);
  gtk_editable_select_region (GTK_EDITABLE (self->now_entry), 0, -1);
  tow_form_mark (NULL, self->now_error, NULL);
  gtk_check_button_set_active (
      self->follow, tow_scenario_get_follows_clock (tow_document_view_get_scenario (self)));
  gtk_check_button_set_active (self->local, tow_zone_shows_local (origin));
  gtk_widget_set_visible (GTK_WIDGET (self->follow), origin->kind != TOW_ORIGIN_NONE);
  gtk_widget_set_visible (GTK_WIDGET (self->local), tow_zone_has_local (origin));
  self->filling = FALSE;
}

static void
on_entered (TowNowButton *self)
{
  const TowProblem *problem = get_problem (self);
  g_autoptr (GError) error = NULL;
  TowTime now;

  if (tow_parse_time_or_change (&problem->origin,
                                gtk_editable_get_text (GTK_EDITABLE (self->now_entry)),
                                problem->now, problem->now, &now, &error)
      && tow_command_set_now (tow_document_view_get_scenario (self), now, &error))
    gtk_menu_button_popdown (self->now_button);
  else
    tow_form_mark (self->now_entry, self->now_error, error->message);
}

static void
on_toggled (TowNowButton *self, GtkCheckButton *button)
{
  TowScenario *scenario = tow_document_view_get_scenario (self);
  const gboolean active = gtk_check_button_get_active (button);
  g_autoptr (GError) error = NULL;

  if (self->filling)
    return;
  if (button == self->local)
    tow_scenario_set_view (scenario, active ? TOW_VIEW_LOCAL : TOW_VIEW_ZULU);
  else
    tow_scenario_follow_clock (scenario, active, &error);
  fill (self);
  if (error != NULL)
    tow_form_mark (NULL, self->now_error, error->message);
}

static void
tow_now_button_class_init (TowNowButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-now-button.ui");
  gtk_widget_class_bind_template_child (widget_class, TowNowButton, now_button);
  gtk_widget_class_bind_template_child (widget_class, TowNowButton, now_entry);
  gtk_widget_class_bind_template_child (widget_class, TowNowButton, now_error);
  gtk_widget_class_bind_template_child (widget_class, TowNowButton, follow);
  gtk_widget_class_bind_template_child (widget_class, TowNowButton, local);
  gtk_widget_class_bind_template_callback (widget_class, dup_label);
  gtk_widget_class_bind_template_callback (widget_class, fill);
  gtk_widget_class_bind_template_callback (widget_class, on_entered);
  gtk_widget_class_bind_template_callback (widget_class, on_toggled);
}

static void
tow_now_button_init (TowNowButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
