#include "config.h"

#include "app/gantt/tow-demand-view.h"
#include "app/widgets/tow-style.h"
#include "chart/gantt/tow-gantt-analysis.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

/* In em: the least height of the view and of a strip, and a strip's height where there is room. */
#define LEAST_HEIGHT 3.6
#define LOW_STRIP 1.0
#define STRIP 2.1

struct _TowDemandView
{
  GtkWidget parent_instance;

  TowGanttView *chart;
  TowProblem *problem;
  GArray *demand; /* NULL until it is needed */
};

G_DEFINE_FINAL_TYPE (TowDemandView, tow_demand_view, GTK_TYPE_WIDGET)

static void
work_out (TowDemandView *self)
{
  if (self->demand != NULL || self->problem == NULL || !gtk_widget_get_visible (GTK_WIDGET (self)))
    return;
  self->demand = tow_problem_dup_demands (self->problem);
  gtk_widget_queue_resize (GTK_WIDGET (self));

  GString *lines = g_string_new (_ (
      "Receivers that are ready or being served, by track and system. The line counts the tankers "
      "on that track with that system, so those above it wait or go elsewhere. A tanker with two "
      "systems counts in both, and so does its fuel."));
  for (guint i = 0; i < self->demand->len; i++)
    {
      g_autofree char *line =
          tow_word_demand (self->problem, &g_array_index (self->demand, TowDemand, i));

      g_string_append_printf (lines, "\n%s", line);
    }

  g_autofree char *text = g_string_free (lines, FALSE);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self), text);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                  -1);
}

static void
tow_demand_view_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                         int *natural, int *minimum_baseline, int *natural_baseline)
{
  const GArray *demand = TOW_DEMAND_VIEW (widget)->demand;
  const guint n = demand != NULL ? demand->len : 0;
  const double em = orientation == GTK_ORIENTATION_VERTICAL ? tow_style_get_canvas (widget)->em : 0;

  *minimum = (int) (MAX (n * LOW_STRIP, LEAST_HEIGHT) * em);
  *natural = (int) (MAX (n * STRIP, LEAST_HEIGHT) * em);
}

static void
tow_demand_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  TowDemandView *self = TOW_DEMAND_VIEW (widget);
  graphene_point_t corner;

  if (self->demand == NULL
      || !gtk_widget_compute_point (GTK_WIDGET (self->chart), widget, graphene_point_zero (),
                                    &corner))
    return;

  const TowGanttLayout layout = tow_gantt_view_get_layout (self->chart);
  TowCanvas *canvas = tow_style_begin (widget, snapshot, tow_style_get_bounds (widget));

  cairo_translate (canvas->cr, corner.x, 0);
  tow_gantt_draw_demand (&layout, canvas, self->demand, gtk_widget_get_height (widget));
  tow_style_end (canvas);
}

static void
tow_demand_view_finalize (GObject *object)
{
  TowDemandView *self = TOW_DEMAND_VIEW (object);

  g_clear_pointer (&self->problem, tow_problem_unref);
  g_clear_pointer (&self->demand, g_array_unref);
  G_OBJECT_CLASS (tow_demand_view_parent_class)->finalize (object);
}

static void
tow_demand_view_class_init (TowDemandViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tow_demand_view_finalize;
  GTK_WIDGET_CLASS (klass)->measure = tow_demand_view_measure;
  GTK_WIDGET_CLASS (klass)->snapshot = tow_demand_view_snapshot;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void
tow_demand_view_init (TowDemandView *self)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Demand"), -1);
  tow_style_follow (GTK_WIDGET (self));
  g_signal_connect (self, "notify::visible", G_CALLBACK (work_out), NULL);
}

void
tow_demand_view_connect (TowDemandView *self, TowGanttView *chart, TowViewport *viewport)
{
  self->chart = chart;
  g_signal_connect_object (viewport, "changed", G_CALLBACK (gtk_widget_queue_draw), self,
                           G_CONNECT_SWAPPED);
}

void
tow_demand_view_show (TowDemandView *self, const TowProblem *problem)
{
  g_clear_pointer (&self->problem, tow_problem_unref);
  g_clear_pointer (&self->demand, g_array_unref);
  self->problem = tow_problem_ref (problem);
  work_out (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
