/* What every chart draws with: a cairo target, a palette, and text. All sizes in a chart follow
 * `em`, so one renderer serves screens, large text and paper. */
#pragma once

#include "chart/tow-palette.h"
#include <pango/pangocairo.h>

typedef struct
{
  double x;
  double y;
  double width;
  double height;
} TowRect;

typedef enum
{
  TOW_FONT_BODY,
  TOW_FONT_BOLD,
  TOW_FONT_SMALL,
  TOW_FONT_SMALL_BOLD,
  TOW_FONT_LARGE,
  TOW_N_FONTS,
} TowFont;

typedef enum
{
  TOW_ALIGN_START,
  TOW_ALIGN_CENTER,
  TOW_ALIGN_END,
} TowAlign;

typedef struct TowGlyphs TowGlyphs;

typedef struct
{
  cairo_t *cr; /* borrowed; the owner may change it between drawings, and measuring needs none */
  const TowPalette *palette;
  double em;       /* the size of body text, in the target's units */
  gboolean screen; /* keep to whole pixels, and give up ornament where bars are many */
  /* Optional: told of each text that is drawn, with its baseline's start, width and font size. */
  void (*text_drawn) (gpointer data, cairo_t *cr, const char *text, TowRect line);
  gpointer data;

  PangoLayout *layout; /* the rest is private */
  PangoFontDescription *fonts[TOW_N_FONTS];
  TowGlyphs *glyphs;
} TowCanvas;

/* `cr` may be NULL for now, and `family` for the default. The caller owns the canvas, and uses it
 * on the thread that made it. */
TowCanvas *tow_canvas_new (cairo_t *cr, const TowPalette *palette, const char *family, double em);
void tow_canvas_free (TowCanvas *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowCanvas, tow_canvas_free)

void tow_canvas_set_color (TowCanvas *self, TowColor color, double alpha);

/* One line of plain text in the current colour. `y` is its middle, and `x` the point that `align`
 * says. If `max_width` is above 0, longer text ends in an ellipsis. Returns the width drawn. */
double tow_canvas_text (TowCanvas *self, TowFont font, const char *text, double x, double y,
                        TowAlign align, double max_width);
double tow_canvas_measure (TowCanvas *self, TowFont font, const char *text);

/* Text wrapped to `box.width`, from the box's top left corner; only measured unless `draw` is set.
 * Returns its height. */
double tow_canvas_paragraph (TowCanvas *self, TowFont font, const char *text, TowRect box,
                             gboolean draw);

/* Small bold text from `x` on, only if it fits whole. Quick enough for thousands in a frame. */
gboolean tow_canvas_label (TowCanvas *self, const char *text, double x, double y, double max_width);
double tow_canvas_measure_label (TowCanvas *self, const char *text);

/* Adds a rectangle with round corners to the path. */
void tow_canvas_round_rect (TowCanvas *self, TowRect rect, double radius);
/* These draw in the current colour. */
void tow_canvas_fill (TowCanvas *self, TowRect rect);
void tow_canvas_line (TowCanvas *self, double x1, double y1, double x2, double y2, double width);
void tow_canvas_hatch (TowCanvas *self, TowRect rect, double spacing, double width);

/* Saves cairo's state and clips; undo with cairo_restore(). */
void tow_canvas_push_clip (TowCanvas *self, TowRect rect);

/* To a whole pixel on screen; unchanged on paper. */
double tow_canvas_snap (const TowCanvas *self, double position);
/* The width of the thinnest line. */
double tow_canvas_hairline (const TowCanvas *self);

static inline gboolean
tow_rect_contains (TowRect rect, double x, double y)
{
  return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

static inline TowRect
tow_rect_grow (TowRect rect, double margin)
{
  return (TowRect){ rect.x - margin, rect.y - margin, rect.width + 2 * margin,
                    rect.height + 2 * margin };
}

/* The text with a replacement mark for each of Unicode's noncharacters, on which cairo gives up the
 * whole document. The canvas does this to all that it draws. The caller owns the text. */
char *tow_canvas_dup_printable (const char *text);
