#include "config.h"

#include "app/study/tow-study-plot-view.h"

#include "app/widgets/tow-style.h"
#include "chart/plots/tow-study-plot.h"
#include <glib/gi18n.h>

struct _TowStudyPlotView
{
  GtkWidget parent_instance;

  TowStudyPlot *plot;
};

G_DEFINE_FINAL_TYPE (TowStudyPlotView, tow_study_plot_view, GTK_TYPE_WIDGET)

static void
tow_study_plot_view_measure (GtkWidget *widget, GtkOrientation orientation, int for_size,
                             int *minimum, int *natural, int *minimum_baseline,
                             int *natural_baseline)
{
  const TowStudyPlot *plot = TOW_STUDY_PLOT_VIEW (widget)->plot;

  if (plot != NULL && orientation == GTK_ORIENTATION_VERTICAL)
    *minimum = *natural = (int) tow_study_plot_measure (plot, tow_style_get_canvas (widget));
}

static void
tow_study_plot_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  const TowStudyPlot *plot = TOW_STUDY_PLOT_VIEW (widget)->plot;
  TowCanvas *canvas = tow_style_begin (widget, snapshot, tow_style_get_bounds (widget));

  if (plot != NULL)
    tow_study_plot_draw (plot, canvas,
                         tow_rect_grow (tow_style_get_bounds (widget), -canvas->em / 3));
  tow_style_end (canvas);
}

static void
tow_study_plot_view_finalize (GObject *object)
{
  g_clear_pointer (&TOW_STUDY_PLOT_VIEW (object)->plot, tow_study_plot_free);
  G_OBJECT_CLASS (tow_study_plot_view_parent_class)->finalize (object);
}

static void
tow_study_plot_view_class_init (TowStudyPlotViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tow_study_plot_view_finalize;
  widget_class->measure = tow_study_plot_view_measure;
  widget_class->snapshot = tow_study_plot_view_snapshot;
  gtk_widget_class_set_css_name (widget_class, "chart");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
tow_study_plot_view_init (TowStudyPlotView *self)
{
  gtk_widget_set_margin_end (GTK_WIDGET (self), 8);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Plots of the means; the tables hold their values"), -1);
  tow_style_follow (GTK_WIDGET (self));
}

void
tow_study_plot_view_show (TowStudyPlotView *self, const TowStudy *study)
{
  g_clear_pointer (&self->plot, tow_study_plot_free);
  self->plot = study != NULL ? tow_study_plot_new (study) : NULL;
  gtk_widget_queue_resize (GTK_WIDGET (self));
}
