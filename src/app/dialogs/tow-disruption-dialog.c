#include "config.h"

#include "app/dialogs/tow-disruption-dialog.h"
#include "app/dialogs/tow-disruption-form.h"
#include "app/dialogs/tow-fuel-question.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-form.h"
#include "model/commands/tow-commands.h"
#include "model/fields/tow-news-rows.h"
#include "model/fields/tow-proposal.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

struct _TowDisruptionDialog
{
  AdwWindow parent_instance;

  TowDisruptionForm *form;
  GtkLabel *error;
  GtkButton *add;

  TowScenario *scenario;
  int index;
  TowDisruption entered;
  gboolean compare;
};

G_DEFINE_FINAL_TYPE (TowDisruptionDialog, tow_disruption_dialog, ADW_TYPE_WINDOW)

static void
store (TowDisruptionDialog *self)
{
  GtkWidget *parent = GTK_WIDGET (gtk_window_get_transient_for (GTK_WINDOW (self)));
  g_autoptr (GError) error = NULL;

  if (!tow_command_set_disruption (self->scenario, self->index, &self->entered, &error))
    {
      tow_form_mark (NULL, self->error, error->message);
      return;
    }
  if (self->compare)
    gtk_widget_activate_action (parent, "win.compare-until", "x", self->entered.at);
  gtk_window_destroy (GTK_WINDOW (self));
}

/* News about a job that by the plan has started rewrites the past, and a slip touches other
 * jobs, so either is confirmed first. */
static void
confirm (TowDisruptionDialog *self, const GArray *notes)
{
  g_autoptr (GString) body = g_string_new (NULL);
  AdwMessageDialog *question;

  for (guint i = 0; i < notes->len; i++)
    {
      g_autofree char *note = tow_word_note (tow_scenario_get_problem (self->scenario),
                                             &g_array_index (notes, TowNote, i));

      g_string_append_printf (body, "%s\n", note);
    }
  question = tow_question_new (GTK_WIDGET (self),
                               g_array_index (notes, TowNote, 0).kind == TOW_NOTE_SLIPPED
                                   ? _ ("Move Its Later Refuellings Too?")
                                   : _ ("Change a Started Job?"),
                               g_strchomp (body->str));
  tow_question_add (question, "continue", _ ("C_ontinue"), ADW_RESPONSE_SUGGESTED);
  g_signal_connect_object (question, "response::continue", G_CALLBACK (store), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (question));
}

static void
on_fuel_taken (TowDisruptionDialog *self)
{
  GtkWidget *parent = GTK_WIDGET (gtk_window_get_transient_for (GTK_WINDOW (self)));
  g_autofree char *text = g_strdup_printf (_ ("“%s” stays in the plan as served"),
                                           tow_word_name (self->entered.job.id));
  g_autoptr (GError) error = NULL;

  if (!tow_command_keep_served (self->scenario, self->index, &self->entered, &error))
    {
      tow_form_mark (NULL, self->error, error->message);
      return;
    }
  tow_toast (parent, text);
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
on_fuel_not_taken (TowDisruptionDialog *self)
{
  self->entered.unfuelled = TRUE;
  store (self);
}

/* FALSE if there is nothing to ask. */
static gboolean
ask_about_fuel (TowDisruptionDialog *self)
{
  AdwMessageDialog *question =
      tow_fuel_question_new (GTK_WIDGET (self), self->scenario, &self->entered);

  if (question == NULL)
    return FALSE;
  g_signal_connect_object (question, "response::taken", G_CALLBACK (on_fuel_taken), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (question, "response::not-taken", G_CALLBACK (on_fuel_not_taken), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (question));
  return TRUE;
}

static void
submit (TowDisruptionDialog *self, gboolean compare)
{
  g_autoptr (GArray) notes = NULL;

  self->compare = compare;
  if (!tow_disruption_form_read (self->form, &self->entered, self->error) || ask_about_fuel (self))
    return;
  notes = tow_disruption_dup_notes (&self->entered, tow_scenario_get_problem (self->scenario));
  if (notes->len > 0)
    confirm (self, notes);
  else
    store (self);
}

static void
on_add (TowDisruptionDialog *self)
{
  submit (self, FALSE);
}

static void
on_compare (TowDisruptionDialog *self)
{
  submit (self, TRUE);
}

static void
tow_disruption_dialog_dispose (GObject *object)
{
  g_clear_object (&TOW_DISRUPTION_DIALOG (object)->scenario);
  G_OBJECT_CLASS (tow_disruption_dialog_parent_class)->dispose (object);
}

static void
tow_disruption_dialog_class_init (TowDisruptionDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_disruption_dialog_dispose;
  g_type_ensure (TOW_TYPE_DISRUPTION_FORM);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-disruption-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, TowDisruptionDialog, form);
  gtk_widget_class_bind_template_child (widget_class, TowDisruptionDialog, error);
  gtk_widget_class_bind_template_child (widget_class, TowDisruptionDialog, add);
  gtk_widget_class_bind_template_callback (widget_class, on_add);
  gtk_widget_class_bind_template_callback (widget_class, on_compare);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
tow_disruption_dialog_init (TowDisruptionDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tow_disruption_dialog_present (GtkWidget *widget, TowScenario *scenario,
                               const TowDisruption *disruption, int index)
{
  TowDisruptionDialog *self = g_object_new (TOW_TYPE_DISRUPTION_DIALOG, "transient-for",
                                            gtk_widget_get_root (widget), NULL);

  self->scenario = g_object_ref (scenario);
  self->index = index;
  if (tow_news_is_mayday (disruption))
    gtk_window_set_title (GTK_WINDOW (self), _ ("Emergency"));
  if (index != TOW_NONE)
    gtk_button_set_label (self->add, _ ("_Apply"));

  /* The clock may be ahead of now, which waits at pending news. */
  TowDisruption shown = *disruption;
  if (index == TOW_NONE)
    tow_disruption_postpone (&shown, tow_scenario_get_present (scenario));
  tow_disruption_form_fill (self->form, tow_scenario_get_problem (scenario), &shown,
                            index == TOW_NONE);
  gtk_window_present (GTK_WINDOW (self));
  tow_disruption_form_focus (self->form);
}
