#include "app/widgets/tow-figure-box.h"

#include "app/widgets/tow-style.h"
#include "chart/tow-figures.h"

#define KEPT_CHARACTERS 12

struct _TowFigureBox
{
  GtkWidget parent_instance;

  GtkWidget *boxes[TOW_MOST_FIGURES];
  GtkWidget *values[TOW_MOST_FIGURES];
  GtkWidget *labels[TOW_MOST_FIGURES];
  int n_shown;
  int n_kept; /* the others are left out where they have no room */
};

G_DEFINE_FINAL_TYPE (TowFigureBox, tow_figure_box, GTK_TYPE_WIDGET)

static GtkWidget *
append_label (GtkWidget *box, const char *style)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL);

  gtk_widget_set_valign (label, GTK_ALIGN_BASELINE);
  gtk_widget_add_css_class (label, style);
  gtk_box_append (GTK_BOX (box), label);
  return label;
}

static void
show_figures (TowFigureBox *self, const TowFigures *figures, int n_kept)
{
  self->n_shown = MAX (figures->n, n_kept);
  self->n_kept = n_kept;
  for (int i = 0; i < TOW_MOST_FIGURES; i++)
    {
      const TowFigure *figure = &figures->items[i];
      const char *value = figure->value ?: " ";

      gtk_widget_set_visible (self->boxes[i], i < self->n_shown);
      gtk_label_set_text (GTK_LABEL (self->values[i]), value);
      /* In a narrow window the words give way before the numbers do. */
      gtk_label_set_ellipsize (GTK_LABEL (self->values[i]),
                               g_utf8_strlen (value, -1) > KEPT_CHARACTERS ? PANGO_ELLIPSIZE_END
                                                                           : PANGO_ELLIPSIZE_NONE);
      gtk_label_set_text (GTK_LABEL (self->labels[i]), figure->label ?: " ");
      gtk_widget_set_tooltip_text (self->boxes[i], figure->help);
      tow_style_set_class (self->values[i], "success", figure->tone == TOW_TONE_GOOD);
      tow_style_set_class (self->values[i], "error", figure->tone == TOW_TONE_BAD);
    }
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

static void
tow_figure_box_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                        int *natural, int *minimum_baseline, int *natural_baseline)
{
  const TowFigureBox *self = TOW_FIGURE_BOX (widget);
  const gboolean across = orientation == GTK_ORIENTATION_HORIZONTAL;

  *minimum = *natural = 0;
  for (int i = 0; i < self->n_shown; i++)
    {
      int least, wanted;

      gtk_widget_measure (self->boxes[i], orientation, -1, &least, &wanted, NULL, NULL);
      *minimum = across ? *minimum + (i < self->n_kept ? least : 0) : MAX (*minimum, least);
      *natural = across ? *natural + wanted : MAX (*natural, wanted);
    }
}

static void
tow_figure_box_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  const TowFigureBox *self = TOW_FIGURE_BOX (widget);
  const gboolean mirrored = gtk_widget_get_direction (widget) == GTK_TEXT_DIR_RTL;
  GtkRequestedSize sizes[TOW_MOST_FIGURES];
  int spare = width;
  int wanted = 0;
  int n = 0;

  for (; n < self->n_shown; n++)
    {
      gtk_widget_measure (self->boxes[n], GTK_ORIENTATION_HORIZONTAL, -1, &sizes[n].minimum_size,
                          &sizes[n].natural_size, NULL, NULL);
      wanted += sizes[n].natural_size;
      if (n >= self->n_kept && wanted > width)
        break;
      spare -= sizes[n].minimum_size;
    }
  gtk_distribute_natural_allocation (MAX (spare, 0), n, sizes);
  for (int i = 0; i < self->n_shown; i++)
    gtk_widget_set_child_visible (self->boxes[i], i < n);
  for (int i = 0, x = 0; i < n; x += sizes[i++].minimum_size)
    gtk_widget_size_allocate (self->boxes[i],
                              &(GtkAllocation){ mirrored ? width - x - sizes[i].minimum_size : x, 0,
                                                sizes[i].minimum_size, height },
                              -1);
}

static void
tow_figure_box_dispose (GObject *object)
{
  for (int i = 0; i < TOW_MOST_FIGURES; i++)
    g_clear_pointer (&TOW_FIGURE_BOX (object)->boxes[i], gtk_widget_unparent);
  G_OBJECT_CLASS (tow_figure_box_parent_class)->dispose (object);
}

static void
tow_figure_box_class_init (TowFigureBoxClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_figure_box_dispose;
  widget_class->measure = tow_figure_box_measure;
  widget_class->size_allocate = tow_figure_box_size_allocate;
  gtk_widget_class_set_css_name (widget_class, "figures");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
tow_figure_box_init (TowFigureBox *self)
{
  for (int i = 0; i < TOW_MOST_FIGURES; i++)
    {
      self->boxes[i] = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
      self->values[i] = append_label (self->boxes[i], "title-2");
      self->labels[i] = append_label (self->boxes[i], "caption");
      gtk_widget_add_css_class (self->labels[i], "dim-label");
      gtk_widget_set_parent (self->boxes[i], GTK_WIDGET (self));
    }
  tow_figure_box_show (self, NULL, NULL);
}

void
tow_figure_box_set_compact (TowFigureBox *self, gboolean compact)
{
  for (int i = 0; i < TOW_MOST_FIGURES; i++)
    gtk_orientable_set_orientation (GTK_ORIENTABLE (self->boxes[i]),
                                    compact ? GTK_ORIENTATION_HORIZONTAL
                                            : GTK_ORIENTATION_VERTICAL);
}

void
tow_figure_box_show (TowFigureBox *self, const TowResult *result, const TowResult *rival)
{
  g_auto (TowFigures) figures =
      result != NULL ? tow_figures_make (result, rival) : (TowFigures){ 0 };

  show_figures (self, &figures, TOW_N_FIGURES);
}

void
tow_figure_box_show_plan (TowFigureBox *self, const TowResult *result)
{
  g_auto (TowFigures) figures = tow_figures_make_plan (result);

  show_figures (self, &figures, 2);
}
