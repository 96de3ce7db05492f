#include "app/widgets/tow-figure-box.h"

#include "app/widgets/tow-style.h"
#include "chart/tow-figures.h"

#define KEPT_CHARACTERS 12

struct _TowFigureBox
{
  GtkBox parent_instance;

  GtkWidget *values[TOW_N_FIGURES];
  GtkWidget *labels[TOW_N_FIGURES];
};

G_DEFINE_FINAL_TYPE (TowFigureBox, tow_figure_box, GTK_TYPE_BOX)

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
tow_figure_box_class_init (TowFigureBoxClass *klass)
{
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "figures");
}

static void
tow_figure_box_init (TowFigureBox *self)
{
  for (int i = 0; i < TOW_N_FIGURES; i++)
    {
      GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

      self->values[i] = append_label (box, "title-2");
      self->labels[i] = append_label (box, "caption");
      gtk_widget_add_css_class (self->labels[i], "dim-label");
      gtk_box_append (GTK_BOX (self), box);
    }
}

void
tow_figure_box_set_compact (TowFigureBox *self, gboolean compact)
{
  for (int i = 0; i < TOW_N_FIGURES; i++)
    gtk_orientable_set_orientation (GTK_ORIENTABLE (gtk_widget_get_parent (self->values[i])),
                                    compact ? GTK_ORIENTATION_HORIZONTAL
                                            : GTK_ORIENTATION_VERTICAL);
}

void
tow_figure_box_show (TowFigureBox *self, const TowResult *result, const TowResult *rival)
{
  g_auto (TowFigures) figures =
      result != NULL ? tow_figures_make (result, rival) : (TowFigures){ 0 };

  for (int i = 0; i < TOW_N_FIGURES; i++)
    {
      const TowFigure *figure = &figures.items[i];

      gtk_label_set_text (GTK_LABEL (self->values[i]), result != NULL ? figure->value : " ");
      /* In a narrow window the words give way before the numbers do. */
      gtk_label_set_ellipsize (GTK_LABEL (self->values[i]),
                               result != NULL && g_utf8_strlen (figure->value, -1) > KEPT_CHARACTERS
                                   ? PANGO_ELLIPSIZE_END
                                   : PANGO_ELLIPSIZE_NONE);
      gtk_label_set_text (GTK_LABEL (self->labels[i]), result != NULL ? figure->label : " ");
      gtk_widget_set_tooltip_text (gtk_widget_get_parent (self->values[i]), figure->help);
      tow_style_set_class (self->values[i], "success", figure->tone == TOW_TONE_GOOD);
      tow_style_set_class (self->values[i], "error", figure->tone == TOW_TONE_BAD);
    }
}
