#include "config.h"

#include "app/dialogs/tow-remedy-dialog.h"
#include "app/widgets/tow-progress.h"
#include "engine/methods/tow-run.h"
#include "model/fields/tow-field.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

#define DEEP_CUT (2.0 / 3)

/* The input of the work, and with `remedies` its output. It owns both. */
typedef struct
{
  TowResult *repair;
  GArray *remedies;
  double most_cut;
} Findings;

struct _TowRemedyDialog
{
  AdwWindow parent_instance;

  GtkLabel *plight;
  GtkListBox *list;
  GtkLabel *outcome;
  TowProgress *progress;
  GtkCheckButton *deep_cuts;

  TowRemedyFunc chosen;
  TowWork *work;
  TowResult *repair;
  GArray *remedies; /* those that have a row */
};

G_DEFINE_FINAL_TYPE (TowRemedyDialog, tow_remedy_dialog, ADW_TYPE_WINDOW)

static Findings *
findings_new (const TowResult *repair, const GArray *remedies, double most_cut)
{
  const Findings findings = { tow_result_ref (repair),
                              remedies != NULL ? tow_remedies_copy (remedies) : NULL, most_cut };

  return g_memdup2 (&findings, sizeof findings);
}

static void
findings_free (gpointer data)
{
  g_autofree Findings *self = data;

  tow_result_unref (self->repair);
  g_clear_pointer (&self->remedies, g_array_unref);
}

static void
offer (const TowResult *repair, const GArray *remedies, gpointer work)
{
  tow_work_offer (work, findings_new (repair, remedies, 0));
}

static gpointer
work_out (TowWork *work, gpointer input, GError **error)
{
  const Findings *asked = input;
  const TowProblem *problem = asked->repair->problem;
  TowOptions options = TOW_OPTIONS_INIT;

  tow_work_fill_options (work, &options);
  options.max_disruptions =
      problem->pending->len > 0
              && g_array_index (problem->pending, TowDisruption, 0).at == problem->now
          ? tow_problem_count_next (problem)
          : 0;

  g_autoptr (TowResult) repair =
      asked->repair->method != NULL ? tow_result_ref (asked->repair)
                                    : tow_repair (problem, tow_method_find ("recommend"), &options);
  g_autoptr (GArray) remedies =
      tow_remedies_find (&(TowRemedyQuestion){ repair, asked->most_cut, 0, offer }, &options);
  return findings_new (repair, remedies, 0);
}

static void
on_button_clicked (GtkWidget *button, TowRemedyDialog *self)
{
  GtkWidget *row = gtk_widget_get_ancestor (button, GTK_TYPE_LIST_BOX_ROW);
  GtkWindow *parent = gtk_window_get_transient_for (GTK_WINDOW (self));
  g_autoptr (GArray) remedies = g_array_ref (self->remedies);
  const TowRemedy *remedy =
      &g_array_index (remedies, TowRemedy, gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row)));
  const gboolean preview = g_str_equal (gtk_widget_get_name (button), "preview");
  const TowRemedyFunc chosen = self->chosen;

  gtk_window_destroy (GTK_WINDOW (self));
  chosen (parent, remedy, preview);
}

static void
add_button (TowRemedyDialog *self, AdwActionRow *row, const char *name, const char *label,
            const char *tooltip)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "name", name, "label", label, "tooltip-text",
                                    tooltip, "valign", GTK_ALIGN_CENTER, NULL);

  g_signal_connect_object (button, "clicked", G_CALLBACK (on_button_clicked), self, 0);
  adw_action_row_add_suffix (row, button);
}

/* Remedies only ever come behind those that are shown, so no row moves under the pointer. */
static void
show_findings (gpointer owner, gpointer output)
{
  TowRemedyDialog *self = owner;
  const Findings *findings = output;
  g_autofree char *advice = tow_word_advice (findings->repair);
  g_autofree char *headline = g_strdup_printf (_ ("Without help: %s"), advice);

  gtk_label_set_text (self->plight, headline);
  for (guint i = self->remedies != NULL ? self->remedies->len : 0; i < findings->remedies->len; i++)
    {
      const TowRemedy *remedy = &g_array_index (findings->remedies, TowRemedy, i);
      g_autofree char *say = tow_word_remedy (findings->repair, remedy);
      g_autofree char *effect = tow_word_remedy_effect (findings->repair, remedy);
      /* An older libadwaita reads a subtitle as markup whatever it is told. */
      g_autofree char *title = g_markup_escape_text (say, -1);
      g_autofree char *subtitle = g_markup_escape_text (effect, -1);
      AdwActionRow *row =
          g_object_new (ADW_TYPE_ACTION_ROW, "title", title, "subtitle", subtitle, NULL);

      add_button (self, row, "preview", _ ("Preview"), _ ("Add it as pending news, and compare"));
      add_button (self, row, "take", _ ("Take"), _ ("It is agreed: accept the repair with it"));
      gtk_list_box_append (self->list, GTK_WIDGET (row));
    }
  g_clear_pointer (&self->remedies, g_array_unref);
  self->remedies = g_array_ref (findings->remedies);
  gtk_widget_set_visible (GTK_WIDGET (self->list), self->remedies->len > 0);
}

static void
on_done (gpointer owner, gpointer input, gpointer output, const GError *error)
{
  TowRemedyDialog *self = owner;
  const Findings *findings = output;
  g_autoptr (TowWork) work = g_steal_pointer (&self->work);
  GtkWindow *parent = gtk_window_get_transient_for (GTK_WINDOW (self));
  const TowRemedyFunc chosen = self->chosen;

  if (!tow_remedies_are_wanted (findings->repair))
    {
      gtk_window_destroy (GTK_WINDOW (self));
      chosen (parent, NULL, TRUE);
      return;
    }
  show_findings (self, output);
  gtk_label_set_text (self->outcome,
                      tow_work_is_cancelled (work)
                          ? _ ("Stopped before all were tried.")
                          : _ ("No longer stay, move, spare, cut or later deadline was found to "
                               "serve more."));
  gtk_widget_set_visible (GTK_WIDGET (self->outcome),
                          self->remedies->len == 0 || tow_work_is_cancelled (work));
}

static void
start (TowRemedyDialog *self)
{
  static const TowWorkFuncs funcs = { work_out, on_done, show_findings, findings_free,
                                      findings_free };

  while (gtk_list_box_get_row_at_index (self->list, 0) != NULL)
    gtk_list_box_remove (self->list, GTK_WIDGET (gtk_list_box_get_row_at_index (self->list, 0)));
  g_clear_pointer (&self->remedies, g_array_unref);
  g_clear_pointer (&self->work, tow_work_abandon);
  gtk_widget_set_visible (GTK_WIDGET (self->list), FALSE);
  gtk_widget_set_visible (GTK_WIDGET (self->outcome), FALSE);
  self->work = tow_work_start (
      &funcs, self,
      findings_new (self->repair, NULL,
                    gtk_check_button_get_active (self->deep_cuts) ? DEEP_CUT : TOW_USUAL_MOST_CUT));
  tow_progress_watch (self->progress, self->work, _ ("Trying remedies…"));
}

static void
tow_remedy_dialog_dispose (GObject *object)
{
  g_clear_pointer (&TOW_REMEDY_DIALOG (object)->work, tow_work_abandon);
  g_clear_pointer (&TOW_REMEDY_DIALOG (object)->repair, tow_result_unref);
  g_clear_pointer (&TOW_REMEDY_DIALOG (object)->remedies, g_array_unref);
  G_OBJECT_CLASS (tow_remedy_dialog_parent_class)->dispose (object);
}

/* A window that is destroyed may live on for a moment, and its work must not answer then. */
static void
tow_remedy_dialog_unmap (GtkWidget *widget)
{
  g_clear_pointer (&TOW_REMEDY_DIALOG (widget)->work, tow_work_abandon);
  GTK_WIDGET_CLASS (tow_remedy_dialog_parent_class)->unmap (widget);
}

static void
tow_remedy_dialog_class_init (TowRemedyDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_remedy_dialog_dispose;
  widget_class->unmap = tow_remedy_dialog_unmap;
  g_type_ensure (TOW_TYPE_PROGRESS);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-remedy-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, TowRemedyDialog, plight);
  gtk_widget_class_bind_template_child (widget_class, TowRemedyDialog, list);
  gtk_widget_class_bind_template_child (widget_class, TowRemedyDialog, outcome);
  gtk_widget_class_bind_template_child (widget_class, TowRemedyDialog, progress);
  gtk_widget_class_bind_template_child (widget_class, TowRemedyDialog, deep_cuts);
  gtk_widget_class_bind_template_callback (widget_class, start);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
tow_remedy_dialog_init (TowRemedyDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tow_remedy_dialog_present (GtkWindow *parent, const TowResult *repair, TowRemedyFunc chosen)
{
  TowRemedyDialog *self = g_object_new (TOW_TYPE_REMEDY_DIALOG, "transient-for", parent, NULL);
  g_autofree char *plight = (repair->method != NULL ? tow_word_advice : tow_word_trouble) (repair);

  self->chosen = chosen;
  self->repair = tow_result_ref (repair);
  gtk_label_set_text (self->plight, plight);
  gtk_widget_set_visible (GTK_WIDGET (self->deep_cuts),
                          tow_job_field_is_used (TOW_JOB_FIELD_FUEL, repair->problem));
  gtk_window_present (GTK_WINDOW (self));
  start (self);
}
