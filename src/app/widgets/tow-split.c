#include "app/widgets/tow-split.h"

struct _TowSplit
{
  AdwBin parent_instance;

  double share;
  int least;    /* pixels that the upper child gets before its share counts */
  int position; /* where the divider was after the last layout */
  int height;   /* at that layout; 0 if the share has been set since */
};

G_DEFINE_FINAL_TYPE (TowSplit, tow_split, ADW_TYPE_BIN)

static GtkSizeRequestMode
tow_split_get_request_mode (GtkWidget *widget)
{
  return gtk_widget_get_request_mode (adw_bin_get_child (ADW_BIN (widget)));
}

static void
tow_split_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                   int *natural, int *minimum_baseline, int *natural_baseline)
{
  /* Asked for a width at some height, GtkPaned unwraps the text above its divider. */
  gtk_widget_measure (adw_bin_get_child (ADW_BIN (widget)), orientation,
                      orientation == GTK_ORIENTATION_VERTICAL ? for_size : -1, minimum, natural,
                      NULL, NULL);
}

static void
tow_split_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  TowSplit *self = TOW_SPLIT (widget);
  GtkPaned *paned = GTK_PANED (adw_bin_get_child (ADW_BIN (self)));
  int least;

  if (self->height > 0 && gtk_paned_get_position (paned) != self->position)
    {
      self->share = (double) gtk_paned_get_position (paned) / self->height;
      self->least = 0;
    }
  if (height != self->height)
    gtk_paned_set_position (paned, MAX ((int) (self->share * height), self->least));
  gtk_widget_measure (GTK_WIDGET (paned), GTK_ORIENTATION_VERTICAL, width, &least, NULL, NULL,
                      NULL);
  gtk_widget_allocate (GTK_WIDGET (paned), width, MAX (height, least), -1, NULL);
  self->position = gtk_paned_get_position (paned);
  self->height = height;
}

static void
tow_split_class_init (TowSplitClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->get_request_mode = tow_split_get_request_mode;
  widget_class->measure = tow_split_measure;
  widget_class->size_allocate = tow_split_size_allocate;
}

static void
tow_split_init (TowSplit *self)
{
  gtk_widget_set_layout_manager (GTK_WIDGET (self), NULL);
  self->share = 0.58;
}

void
tow_split_set_share (TowSplit *self, double share, int least)
{
  self->least = least;
  self->share = share;
  self->height = 0;
  gtk_widget_queue_allocate (GTK_WIDGET (self));
}
