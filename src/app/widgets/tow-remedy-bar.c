#include "config.h"

#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-remedy-bar.h"
#include "model/compare/tow-remedy.h"
#include "model/text/tow-wording.h"
#include "model/tow-boxed.h"
#include <glib/gi18n.h>

/* Looking at a job may take a pass over the whole schedule. */
#define MOST_JOBS_TRIED 8

#define MOST_WHOLE_CHARS 36

struct _TowRemedyBar
{
  GtkBox parent_instance;

  GtkLabel *label;
  GtkWidget *buttons[TOW_MAX_REMEDIES];

  TowSelection *selection;
  TowResult *result;
  int job;
};

G_DEFINE_FINAL_TYPE (TowRemedyBar, tow_remedy_bar, GTK_TYPE_BOX)

static guint edited_signal;

/* FALSE if nothing would help the job. */
static gboolean
offer (TowRemedyBar *self, int job)
{
  const TowResult *result = self->result;
  g_autofree char *name = tow_word_job (result->problem->jobs[job].id);
  /* Translators: before buttons that each say what would serve a job. */
  g_autofree char *lead = g_strdup_printf (_ ("To serve %s:"), name);
  gboolean any = FALSE;

  for (int which = 0; which < TOW_MAX_REMEDIES; which++)
    {
      g_autofree char *text = tow_remedy_dup_text (result, job, which);

      gtk_widget_set_visible (self->buttons[which], text != NULL);
      if (text == NULL)
        continue;

      const TowShortfall *gap = &result->reasons[job].shortfalls[which];
      g_autofree char *slot = tow_word_slot (result->problem, (TowSlot){ gap->start, gap->tanker });
      /* Translators: a change, and a tanker with a time. */
      g_autofree char *tooltip =
          g_strdup_printf (_ ("%s. It then gets %s, and no other job moves."), text, slot);
      GtkLabel *label = GTK_LABEL (gtk_button_get_child (GTK_BUTTON (self->buttons[which])));
      gtk_label_set_text (label, text);
      /* In a narrow window, the words around the first offer are cut short, and not the offer. */
      gtk_label_set_ellipsize (label, any || g_utf8_strlen (text, -1) > MOST_WHOLE_CHARS
                                          ? PANGO_ELLIPSIZE_END
                                          : PANGO_ELLIPSIZE_NONE);
      gtk_accessible_update_property (GTK_ACCESSIBLE (self->buttons[which]),
                                      GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
      gtk_widget_set_tooltip_text (self->buttons[which], tooltip);
      any = TRUE;
    }
  gtk_label_set_text (self->label, lead);
  self->job = job;
  return any;
}

static void
update (TowRemedyBar *self)
{
  const TowProblem *problem = self->result != NULL ? self->result->problem : NULL;
  gboolean offered = FALSE;

  if (problem != NULL && self->result->measures.unserved > 0 && tow_problem_has_schedule (problem))
    {
      const int current =
          tow_problem_find_job (problem, tow_selection_get_current (self->selection));

      offered = current != TOW_NONE && offer (self, current);
      for (int job = 0, tried = 0; !offered && job < problem->n_jobs && tried < MOST_JOBS_TRIED;
           job++)
        if (self->result->marks[job] & TOW_MARK_UNSERVED)
          {
            offered = offer (self, job);
            tried++;
          }
    }
  gtk_widget_set_visible (GTK_WIDGET (self), offered);
}

static void
on_clicked (TowRemedyBar *self, GtkWidget *button)
{
  /* A key's click comes late, and the offer may have gone. */
  if (!gtk_widget_is_visible (button))
    return;

  g_autoptr (TowResult) offered = tow_result_ref (self->result);
  g_autoptr (TowProblem) edited =
      tow_remedy_dup_problem (self->result, self->job, button != self->buttons[0]);
  g_autofree char *name = tow_word_job (edited->jobs[self->job].id);
  /* Translators: the name of an undo step; %s is a job. */
  g_autofree char *label = g_strdup_printf (_ ("Serve %s"), name);
  g_autofree char *change =
      tow_remedy_dup_text (self->result, self->job, button != self->buttons[0]);
  /* Translators: a job, and a change such as "Takes 3,000 lb less". */
  g_autofree char *reminder =
      g_strdup_printf (_ ("Agree this with the crews, for %s: %s"), name, change);

  tow_selection_set_one (self->selection, edited->jobs[self->job].id);
  g_signal_emit (self, edited_signal, 0, edited, label);
  /* Unless it was refused, and the bar still offers the same. */
  if (self->result != offered)
    tow_toast (GTK_WIDGET (self), reminder);
}

static void
tow_remedy_bar_dispose (GObject *object)
{
  g_clear_object (&TOW_REMEDY_BAR (object)->selection);
  g_clear_pointer (&TOW_REMEDY_BAR (object)->result, tow_result_unref);
  G_OBJECT_CLASS (tow_remedy_bar_parent_class)->dispose (object);
}

static void
tow_remedy_bar_class_init (TowRemedyBarClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = tow_remedy_bar_dispose;
  edited_signal = g_signal_new ("edited", TOW_TYPE_REMEDY_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 2, TOW_TYPE_PROBLEM, G_TYPE_STRING);
}

static void
tow_remedy_bar_init (TowRemedyBar *self)
{
  g_object_set (self, "spacing", 6, "visible", FALSE, NULL);
  self->label = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->label));
  for (int which = 0; which < TOW_MAX_REMEDIES; which++)
    {
      self->buttons[which] =
          g_object_new (GTK_TYPE_BUTTON, "visible", FALSE, "child", gtk_label_new (NULL), NULL);
      g_signal_connect_swapped (self->buttons[which], "clicked", G_CALLBACK (on_clicked), self);
      gtk_box_append (GTK_BOX (self), self->buttons[which]);
    }
}

void
tow_remedy_bar_connect (TowRemedyBar *self, TowSelection *selection)
{
  self->selection = g_object_ref (selection);
  g_signal_connect_object (selection, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
}

void
tow_remedy_bar_show (TowRemedyBar *self, const TowResult *result)
{
  if (result == self->result)
    return;
  g_clear_pointer (&self->result, tow_result_unref);
  self->result = result != NULL ? tow_result_ref (result) : NULL;
  update (self);
}
