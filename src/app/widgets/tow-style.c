#include "app/widgets/tow-style.h"

#include <adwaita.h>

#define CANVAS_KEY "tow-canvas"

static void
on_style_changed (GtkWidget *widget)
{
  g_object_set_data (G_OBJECT (widget), CANVAS_KEY, NULL);
  gtk_widget_queue_resize (widget);
}

void
tow_style_follow (GtkWidget *widget)
{
  static const char *const of_manager[] = { "notify::dark", "notify::high-contrast" };
  static const char *const of_settings[] = { "notify::gtk-font-name", "notify::gtk-xft-dpi" };

  for (gsize i = 0; i < G_N_ELEMENTS (of_manager); i++)
    g_signal_connect_object (adw_style_manager_get_default (), of_manager[i],
                             G_CALLBACK (on_style_changed), widget, G_CONNECT_SWAPPED);
  for (gsize i = 0; i < G_N_ELEMENTS (of_settings); i++)
    g_signal_connect_object (gtk_settings_get_default (), of_settings[i],
                             G_CALLBACK (on_style_changed), widget, G_CONNECT_SWAPPED);
}

TowCanvas *
tow_style_get_canvas (GtkWidget *widget)
{
  AdwStyleManager *manager = adw_style_manager_get_default ();
  PangoContext *context = gtk_widget_get_pango_context (widget);
  const PangoFontDescription *font = pango_context_get_font_description (context);
  TowCanvas *canvas = g_object_get_data (G_OBJECT (widget), CANVAS_KEY);
  double em = pango_units_to_double (pango_font_description_get_size (font));

  if (!pango_font_description_get_size_is_absolute (font))
    em *= MAX (pango_cairo_context_get_resolution (context), 96) / 72;
  if (canvas == NULL || canvas->em != em)
    {
      canvas = tow_canvas_new (NULL,
                               tow_palette_get (adw_style_manager_get_dark (manager),
                                                adw_style_manager_get_high_contrast (manager)),
                               pango_font_description_get_family (font), em);
      canvas->screen = TRUE;
      g_object_set_data_full (G_OBJECT (widget), CANVAS_KEY, canvas,
                              (GDestroyNotify) tow_canvas_free);
    }
  return canvas;
}

TowCanvas *
tow_style_begin (GtkWidget *widget, GtkSnapshot *snapshot, TowRect bounds)
{
  TowCanvas *canvas = tow_style_get_canvas (widget);

  canvas->cr = gtk_snapshot_append_cairo (
      snapshot, &GRAPHENE_RECT_INIT ((float) bounds.x, (float) bounds.y, (float) bounds.width,
                                     (float) bounds.height));
  return canvas;
}

void
tow_style_end (TowCanvas *canvas)
{
  g_clear_pointer (&canvas->cr, cairo_destroy);
}

TowRect
tow_style_get_bounds (GtkWidget *widget)
{
  return (TowRect){ 0, 0, gtk_widget_get_width (widget), gtk_widget_get_height (widget) };
}

void
tow_style_set_class (GtkWidget *widget, const char *name, gboolean present)
{
  if (present)
    gtk_widget_add_css_class (widget, name);
  else
    gtk_widget_remove_css_class (widget, name);
}
