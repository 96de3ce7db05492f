#include "config.h"

#include "app/compare/tow-method-line.h"
#include "app/widgets/tow-style.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

static const char *const methods[] = { "partial", "regenerate", "recommend" };

struct _TowMethodLine
{
  GtkBox parent_instance;

  GtkLabel *figures[G_N_ELEMENTS (methods)];
  TowComparison *comparison;
};

G_DEFINE_FINAL_TYPE (TowMethodLine, tow_method_line, GTK_TYPE_BOX)

static void
show_figures (GtkLabel *label, const TowResult *result)
{
  const TowMeasures *measures = result != NULL ? &result->measures : &(TowMeasures){ 0 };
  g_autofree char *tardiness = tow_format_number (measures->weighted_tardiness);
  g_autofree char *counts = g_strdup_printf (
      /* Translators: counts of jobs. */
      result != NULL && result->counts_pencilled
          ? _ ("%d unserved · %d late · %d moved or pencilled")
          : _ ("%d unserved · %d late · %d moved"),
      measures->unserved, measures->late, measures->moved);
  g_autofree char *tooltip = g_strdup_printf (_ ("%s · weighted tardiness %s"), counts, tardiness);

  gtk_label_set_text (label, result != NULL ? counts : "…");
  gtk_widget_set_tooltip_text (GTK_WIDGET (label), result != NULL ? tooltip : NULL);
}

static void
show_all (TowMethodLine *self)
{
  for (int i = 0; i < TOW_N_SIDES; i++)
    show_figures (self->figures[i],
                  tow_side_get_state (tow_comparison_get_baseline (self->comparison, i))->result);
  show_figures (
      self->figures[TOW_N_SIDES],
      tow_recommendation_get_result (tow_comparison_get_recommendation (self->comparison)));
}

static void
tow_method_line_dispose (GObject *object)
{
  g_clear_object (&TOW_METHOD_LINE (object)->comparison);
  G_OBJECT_CLASS (tow_method_line_parent_class)->dispose (object);
}

static void
tow_method_line_class_init (TowMethodLineClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = tow_method_line_dispose;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "methodline");
}

static void
tow_method_line_init (TowMethodLine *self)
{
  gtk_box_set_homogeneous (GTK_BOX (self), TRUE);
  for (gsize i = 0; i < G_N_ELEMENTS (methods); i++)
    {
      GtkBox *cell = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign",
                                   GTK_ALIGN_CENTER, NULL);
      GtkWidget *name = g_object_new (GTK_TYPE_LABEL, "label", tow_word_method (methods[i]),
                                      "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL);

      self->figures[i] =
          g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
      gtk_widget_add_css_class (name, "caption-heading");
      gtk_widget_add_css_class (GTK_WIDGET (self->figures[i]), "caption");
      gtk_box_append (cell, name);
      gtk_box_append (cell, GTK_WIDGET (self->figures[i]));
      gtk_box_append (GTK_BOX (self), GTK_WIDGET (cell));
    }
}

void
tow_method_line_set_comparison (TowMethodLine *self, TowComparison *comparison)
{
  if (self->comparison != NULL)
    tow_comparison_disconnect (self->comparison, self);
  g_set_object (&self->comparison, comparison);
  if (comparison == NULL)
    return;
  for (int i = 0; i < TOW_N_SIDES; i++)
    tow_follow (tow_comparison_get_baseline (comparison, i), "notify::result", show_all, self);
  tow_follow (tow_comparison_get_recommendation (comparison), "notify::result", show_all, self);
  show_all (self);
}
