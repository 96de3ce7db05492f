#include "config.h"

#include "app/widgets/tow-job-finder.h"
#include "app/widgets/tow-style.h"
#include "model/fields/tow-lookup.h"
#include <glib/gi18n.h>

struct _TowJobFinder
{
  GtkBox parent_instance;

  GtkWidget *search;
  GtkLabel *matches;

  TowProblem *problem;
  TowSelection *selection;
};

G_DEFINE_FINAL_TYPE (TowJobFinder, tow_job_finder, GTK_TYPE_BOX)

static guint found_signal;
static guint stopped_signal;

/* Selects the match that is `step` from the current job; for 0, the first. */
static void
find (TowJobFinder *self, int step)
{
  if (self->problem == NULL)
    return;

  const char *text = gtk_editable_get_text (GTK_EDITABLE (self->search));
  g_autoptr (GArray) found = tow_lookup_jobs (self->problem, text);
  const int *jobs = (const int *) found->data;
  const int n = (int) found->len;
  int place = 0;

  for (int i = 0; i < n && step != 0; i++)
    if (self->problem->jobs[jobs[i]].id == tow_selection_get_current (self->selection))
      place = (i + step + n) % n;

  g_autofree char *count = g_strdup_printf (_ ("%d of %d"), MIN (place + 1, n), n);
  gtk_label_set_text (self->matches, *text != '\0' ? count : "");
  tow_style_set_class (self->search, "error", n == 0 && *text != '\0');
  if (n == 0)
    return;
  tow_selection_set_one (self->selection, self->problem->jobs[jobs[place]].id);
  g_signal_emit (self, found_signal, 0);
}

static void
on_changed (TowJobFinder *self)
{
  find (self, 0);
}

static void
on_next (TowJobFinder *self)
{
  find (self, 1);
}

static void
on_previous (TowJobFinder *self)
{
  find (self, -1);
}

static void
on_stopped (TowJobFinder *self)
{
  tow_job_finder_clear (self);
  g_signal_emit (self, stopped_signal, 0);
}

static void
tow_job_finder_dispose (GObject *object)
{
  g_clear_pointer (&TOW_JOB_FINDER (object)->problem, tow_problem_unref);
  g_clear_object (&TOW_JOB_FINDER (object)->selection);
  G_OBJECT_CLASS (tow_job_finder_parent_class)->dispose (object);
}

static void
tow_job_finder_class_init (TowJobFinderClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_job_finder_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-job-finder.ui");
  gtk_widget_class_bind_template_child (widget_class, TowJobFinder, search);
  gtk_widget_class_bind_template_child (widget_class, TowJobFinder, matches);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_next);
  gtk_widget_class_bind_template_callback (widget_class, on_previous);
  gtk_widget_class_bind_template_callback (widget_class, on_stopped);
  found_signal = g_signal_new ("found", TOW_TYPE_JOB_FINDER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
  stopped_signal = g_signal_new ("stopped", TOW_TYPE_JOB_FINDER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
tow_job_finder_init (TowJobFinder *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tow_job_finder_connect (TowJobFinder *self, const TowProblem *problem, TowSelection *selection)
{
  g_autoptr (TowProblem) before = self->problem;

  self->problem = problem != NULL ? tow_problem_ref (problem) : NULL;
  g_set_object (&self->selection, selection);
}

void
tow_job_finder_focus (TowJobFinder *self)
{
  gtk_widget_grab_focus (self->search);
  gtk_editable_select_region (GTK_EDITABLE (self->search), 0, -1);
}

void
tow_job_finder_clear (TowJobFinder *self)
{
  gtk_editable_set_text (GTK_EDITABLE (self->search), "");
}
