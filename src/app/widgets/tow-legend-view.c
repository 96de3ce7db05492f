#include "app/widgets/tow-legend-view.h"

#include "app/widgets/tow-style.h"
#include <math.h>

struct _TowLegendView
{
  GtkWidget parent_instance;

  TowLegend legend;
  TowColoring coloring;
};

G_DEFINE_FINAL_TYPE (TowLegendView, tow_legend_view, GTK_TYPE_WIDGET)

static GtkSizeRequestMode
tow_legend_view_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
tow_legend_view_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                         int *natural, int *minimum_baseline, int *natural_baseline)
{
  gboolean across = orientation == GTK_ORIENTATION_HORIZONTAL;
  TowLegendView *self = TOW_LEGEND_VIEW (widget);
  const TowRect size = tow_legend_flow (
      self->legend, &self->coloring, tow_style_get_canvas (widget),
      (TowRect){ .width = across || for_size < 0 ? INFINITY : (double) for_size }, FALSE);

  *natural = (int) ceil (across ? size.width : size.height);
  *minimum = across ? MIN (*natural / 2, (int) (25 * tow_style_get_canvas (widget)->em)) : *natural;
}

static void
tow_legend_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  TowCanvas *canvas = tow_style_begin (widget, snapshot, tow_style_get_bounds (widget));

  tow_legend_flow (TOW_LEGEND_VIEW (widget)->legend, &TOW_LEGEND_VIEW (widget)->coloring, canvas,
                   tow_style_get_bounds (widget), TRUE);
  tow_style_end (canvas);
}

static void
tow_legend_view_class_init (TowLegendViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->get_request_mode = tow_legend_view_get_request_mode;
  widget_class->measure = tow_legend_view_measure;
  widget_class->snapshot = tow_legend_view_snapshot;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
tow_legend_view_init (TowLegendView *self)
{
  tow_style_follow (GTK_WIDGET (self));
}

void
tow_legend_view_set_coloring (TowLegendView *self, TowColoring coloring)
{
  if (self->coloring.column.key != NULL || coloring.column.key != NULL)
    gtk_widget_queue_resize (GTK_WIDGET (self));
  self->coloring = coloring;
}

void
tow_legend_view_show (TowLegendView *self, TowLegend legend)
{
  if (self->legend == legend)
    return;
  self->legend = legend;
  gtk_widget_queue_resize (GTK_WIDGET (self));
}
