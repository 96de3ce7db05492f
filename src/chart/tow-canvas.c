#include "chart/tow-canvas.h"

#include <math.h>

#define FIRST_GLYPH ' '
#define LAST_GLYPH '~'
#define LONGEST_QUICK_LABEL 40

/* Printable ASCII in the label font, shaped once: shaping each label would take most of a frame. */
struct TowGlyphs
{
  PangoFont *font; /* NULL if one font does not cover them all */
  PangoGlyphInfo info[LAST_GLYPH + 1];
  PangoGlyphString *string;
  double baseline; /* below the middle of the line */
};

static const struct
{
  double scale;
  PangoWeight weight;
} font_styles[TOW_N_FONTS] = {
  [TOW_FONT_BODY] = { 1, PANGO_WEIGHT_NORMAL },
  [TOW_FONT_BOLD] = { 1, PANGO_WEIGHT_BOLD },
  [TOW_FONT_SMALL] = { 0.82, PANGO_WEIGHT_NORMAL },
  [TOW_FONT_SMALL_BOLD] = { 0.82, PANGO_WEIGHT_BOLD },
  [TOW_FONT_LARGE] = { 1.6, PANGO_WEIGHT_BOLD },
};

TowCanvas *
tow_canvas_new (cairo_t *cr, const TowPalette *palette, const char *family, double em)
{
  TowCanvas *self = g_new0 (TowCanvas, 1);
  PangoContext *context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  cairo_font_options_t *options = cairo_font_options_create ();

  /* Unhinted metrics: text measures the same on every target and at every scale. */
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_SLIGHT);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (context, options);
  pango_context_set_round_glyph_positions (context, FALSE);
  cairo_font_options_destroy (options);

  self->cr = cr;
  self->palette = palette;
  self->em = em;
  self->layout = pango_layout_new (context);
  g_object_unref (context);
  pango_layout_set_single_paragraph_mode (self->layout, TRUE);
  pango_layout_set_ellipsize (self->layout, PANGO_ELLIPSIZE_END);
  for (int i = 0; i < TOW_N_FONTS; i++)
    {
      self->fonts[i] = pango_font_description_new ();
      pango_font_description_set_family (self->fonts[i],
                                         family != NULL ? family : "Cantarell,Sans");
      pango_font_description_set_weight (self->fonts[i], font_styles[i].weight);
      pango_font_description_set_absolute_size (self->fonts[i],
                                                em * font_styles[i].scale * PANGO_SCALE);
    }
  return self;
}

void
tow_canvas_free (TowCanvas *self)
{
  if (self->glyphs != NULL)
    {
      g_clear_object (&self->glyphs->font);
      pango_glyph_string_free (self->glyphs->string);
      g_free (self->glyphs);
    }
  for (int i = 0; i < TOW_N_FONTS; i++)
    pango_font_description_free (self->fonts[i]);
  g_object_unref (self->layout);
  g_free (self);
}

void
tow_canvas_set_color (TowCanvas *self, TowColor color, double alpha)
{
  cairo_set_source_rgba (self->cr, (color >> 16 & 0xff) / 255.0, (color >> 8 & 0xff) / 255.0,
                         (color & 0xff) / 255.0, alpha);
}

char *
tow_canvas_dup_printable (const char *text)
{
  GString *printable = g_string_new (NULL);

  for (const char *c = text; *c != '\0'; c = g_utf8_next_char (c))
    {
      const gunichar character = g_utf8_get_char (c);
      const gboolean is_noncharacter =
          (character & 0xfffe) == 0xfffe || (character >= 0xfdd0 && character <= 0xfdef);

      g_string_append_unichar (printable, is_noncharacter ? 0xfffd : character);
    }
  return g_string_free (printable, FALSE);
}

static TowRect
shape (TowCanvas *self, TowFont font, const char *text, double max_width)
{
  g_autofree char *printable = g_str_is_ascii (text) ? NULL : tow_canvas_dup_printable (text);
  PangoRectangle logical;

  pango_layout_set_font_description (self->layout, self->fonts[font]);
  pango_layout_set_width (self->layout,
                          max_width > 0 ? pango_units_from_double (MIN (max_width, 1e6)) : -1);
  pango_layout_set_text (self->layout, printable ?: text, -1);
  pango_layout_get_extents (self->layout, NULL, &logical);
  return (TowRect){ pango_units_to_double (logical.x), 0, pango_units_to_double (logical.width),
                    pango_units_to_double (logical.height) };
}

static void
report_lines (TowCanvas *self, double x, double y)
{
  g_autoptr (PangoLayoutIter) lines = pango_layout_get_iter (self->layout);
  const PangoFontDescription *font = pango_layout_get_font_description (self->layout);

  do
    {
      const PangoLayoutLine *line = pango_layout_iter_get_line_readonly (lines);
      g_autofree char *text = g_strndup (pango_layout_get_text (self->layout) + line->start_index,
                                         (gsize) line->length);
      PangoRectangle box;

      pango_layout_iter_get_line_extents (lines, NULL, &box);
      self->text_drawn (
          self->data, self->cr, text,
          (TowRect){ x + pango_units_to_double (box.x),
                     y + pango_units_to_double (pango_layout_iter_get_baseline (lines)),
                     pango_units_to_double (box.width),
                     pango_units_to_double (pango_font_description_get_size (font)) });
    }
  while (pango_layout_iter_next_line (lines));
}

static void
show_layout (TowCanvas *self, double x, double y)
{
  cairo_move_to (self->cr, x, y);
  pango_cairo_show_layout (self->cr, self->layout);
  cairo_new_path (self->cr);
  if (self->text_drawn != NULL)
    report_lines (self, x, y);
}

static void
show (TowCanvas *self, TowRect extents, double x, double y)
{
  double baseline = pango_units_to_double (pango_layout_get_baseline (self->layout));

  show_layout (self, tow_canvas_snap (self, x) - extents.x,
               tow_canvas_snap (self, y - extents.height / 2 + baseline) - baseline);
}

double
tow_canvas_paragraph (TowCanvas *self, TowFont font, const char *text, TowRect box, gboolean draw)
{
  TowRect extents;

  pango_layout_set_ellipsize (self->layout, PANGO_ELLIPSIZE_NONE);
  pango_layout_set_wrap (self->layout, PANGO_WRAP_WORD_CHAR);
  extents = shape (self, font, text, box.width);
  if (draw)
    show_layout (self, box.x - extents.x, box.y);
  pango_layout_set_ellipsize (self->layout, PANGO_ELLIPSIZE_END);
  return extents.height;
}

double
tow_canvas_text (TowCanvas *self, TowFont font, const char *text, double x, double y,
                 TowAlign align, double max_width)
{
  TowRect extents = shape (self, font, text, max_width);

  if (align != TOW_ALIGN_START)
    x -= align == TOW_ALIGN_END ? extents.width : extents.width / 2;
  show (self, extents, x, y);
  return extents.width;
}

double
tow_canvas_measure (TowCanvas *self, TowFont font, const char *text)
{
  return shape (self, font, text, 0).width;
}

static TowGlyphs *
shape_glyphs (TowCanvas *self)
{
  TowGlyphs *glyphs = g_new0 (TowGlyphs, 1);

  glyphs->string = pango_glyph_string_new ();
  for (int c = FIRST_GLYPH; c <= LAST_GLYPH; c++)
    {
      const char text[] = { (char) c, '\0' };
      TowRect extents = shape (self, TOW_FONT_SMALL_BOLD, text, 0);
      const PangoGlyphItem *run = pango_layout_get_line_readonly (self->layout, 0)->runs->data;

      if (c == FIRST_GLYPH)
        g_set_object (&glyphs->font, run->item->analysis.font);
      if (run->item->analysis.font != glyphs->font || run->glyphs->num_glyphs != 1)
        {
          g_clear_object (&glyphs->font);
          break;
        }
      glyphs->info[c] = run->glyphs->glyphs[0];
      glyphs->baseline =
          pango_units_to_double (pango_layout_get_baseline (self->layout)) - extents.height / 2;
    }
  return glyphs;
}

/* Fills the glyph string and returns its width, or -1 for text that needs real shaping. */
static double
compose (TowGlyphs *glyphs, const char *text)
{
  size_t length = strlen (text);
  int width = 0;

  if (glyphs->font == NULL || length > LONGEST_QUICK_LABEL)
    return -1;
  pango_glyph_string_set_size (glyphs->string, (int) length);
  for (size_t i = 0; i < length; i++)
    {
      guchar c = (guchar) text[i];

      if (c < FIRST_GLYPH || c > LAST_GLYPH)
        return -1;
      glyphs->string->glyphs[i] = glyphs->info[c];
      width += glyphs->info[c].geometry.width;
    }
  return pango_units_to_double (width);
}

/* The width of a label on screen, whose glyphs are then ready to show; -1 if it needs shaping. */
static double
compose_label (TowCanvas *self, const char *text)
{
  if (!self->screen)
    return -1;
  if (self->glyphs == NULL)
    self->glyphs = shape_glyphs (self);
  return compose (self->glyphs, text);
}

double
tow_canvas_measure_label (TowCanvas *self, const char *text)
{
  const double width = compose_label (self, text);

  return width >= 0 ? width : tow_canvas_measure (self, TOW_FONT_SMALL_BOLD, text);
}

gboolean
tow_canvas_label (TowCanvas *self, const char *text, double x, double y, double max_width)
{
  const double width = compose_label (self, text);
  TowRect extents;

  if (width > max_width)
    return FALSE;
  if (width >= 0)
    {
      cairo_move_to (self->cr, round (x), round (y + self->glyphs->baseline));
      pango_cairo_show_glyph_string (self->cr, self->glyphs->font, self->glyphs->string);
      cairo_new_path (self->cr);
      return TRUE;
    }

  extents = shape (self, TOW_FONT_SMALL_BOLD, text, 0);
  if (extents.width <= max_width)
    show (self, extents, x, y);
  return extents.width <= max_width;
}

void
tow_canvas_round_rect (TowCanvas *self, TowRect rect, double radius)
{
  double r = MIN (radius, MIN (rect.width, rect.height) / 2);
  double right = rect.x + rect.width;
  double bottom = rect.y + rect.height;

  if (r <= 0)
    {
      cairo_rectangle (self->cr, rect.x, rect.y, rect.width, rect.height);
      return;
    }
  cairo_new_sub_path (self->cr);
  cairo_arc (self->cr, right - r, rect.y + r, r, -G_PI_2, 0);
  cairo_arc (self->cr, right - r, bottom - r, r, 0, G_PI_2);
  cairo_arc (self->cr, rect.x + r, bottom - r, r, G_PI_2, G_PI);
  cairo_arc (self->cr, rect.x + r, rect.y + r, r, G_PI, 3 * G_PI_2);
  cairo_close_path (self->cr);
}

void
tow_canvas_fill (TowCanvas *self, TowRect rect)
{
  cairo_rectangle (self->cr, rect.x, rect.y, rect.width, rect.height);
  cairo_fill (self->cr);
}

void
tow_canvas_line (TowCanvas *self, double x1, double y1, double x2, double y2, double width)
{
  cairo_set_line_width (self->cr, width);
  cairo_move_to (self->cr, x1, y1);
  cairo_line_to (self->cr, x2, y2);
  cairo_stroke (self->cr);
}

void
tow_canvas_hatch (TowCanvas *self, TowRect rect, double spacing, double width)
{
  int lines = (int) ceil ((rect.width + rect.height) / spacing);

  tow_canvas_push_clip (self, rect);
  for (int i = 0; i < lines; i++)
    {
      cairo_move_to (self->cr, rect.x + i * spacing - rect.height - 1, rect.y + rect.height + 1);
      cairo_rel_line_to (self->cr, rect.height + 2, -rect.height - 2);
    }
  cairo_set_line_width (self->cr, width);
  cairo_stroke (self->cr);
  cairo_restore (self->cr);
}

void
tow_canvas_push_clip (TowCanvas *self, TowRect rect)
{
  cairo_save (self->cr);
  cairo_rectangle (self->cr, rect.x, rect.y, rect.width, rect.height);
  cairo_clip (self->cr);
}

double
tow_canvas_snap (const TowCanvas *self, double position)
{
  return self->screen ? round (position) : position;
}

double
tow_canvas_hairline (const TowCanvas *self)
{
  return self->screen ? 1 : self->em / 14;
}
