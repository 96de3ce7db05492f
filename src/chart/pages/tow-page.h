/* Anything that is drawn on pages, as a PNG, an SVG or a PDF. Pages are white and measured in
 * points, whatever the screen's theme. These block, and may be called from any thread. */
#pragma once

#include "chart/tow-canvas.h"
#include <gio/gio.h>

/* The size of body text on a page. */
#define TOW_PAGE_EM 9.0
#define TOW_PAGE_MARGIN 30.0
/* Pixels a point, unless a size is asked for. */
#define TOW_PAGE_SCALE 2.0

typedef enum
{
  TOW_PAPER_A4,
  TOW_PAPER_A3,
  TOW_PAPER_LETTER,
  TOW_N_PAPERS,
} TowPaper;

typedef enum
{
  TOW_PAGE_PDF,
  TOW_PAGE_PNG, /* these two hold one page */
  TOW_PAGE_SVG,
} TowPageKind;

typedef struct
{
  double width;
  double height;
  double scale; /* of a PNG */
  int n_pages;
  const char *title; /* may be NULL */
  void (*draw) (gconstpointer data, TowCanvas *canvas, int page);
  gconstpointer data;
  const GPtrArray *names; /* of the pages, where each is to be a picture of its own; else NULL */
} TowPages;

/* x and y are 0. */
TowRect tow_paper_size (TowPaper paper, gboolean portrait);

/* A canvas for pages. `cr` may be NULL for measuring. The caller owns it. */
TowCanvas *tow_page_canvas_new (cairo_t *cr);

/* One page, from 0, in points on any target, such as a preview or a printer. */
void tow_pages_draw (const TowPages *self, cairo_t *cr, int page);

/* Refuses a PNG that is too large, and says what to do instead. */
gboolean tow_pages_check (const TowPages *self, TowPageKind kind, GError **error);

/* Told of the share that is drawn after each page. FALSE stops it, with G_IO_ERROR_CANCELLED. */
typedef gboolean (*TowPageFunc) (double fraction, gpointer data);

/* Adds a PNG or an SVG of each page to `files`, as GBytes, and its path to `paths`; both arrays own
 * their items. Where pages have names, they go before the extension of `path`:
 * "cards-VIPER-11.png". `progress` may be NULL. */
gboolean tow_pages_render_each (const TowPages *self, TowPageKind kind, const char *path,
                                GPtrArray *paths, GPtrArray *files, TowPageFunc progress,
                                gpointer data, GError **error);

/* A picture is of the first page. `progress` may be NULL. The caller owns the bytes. */
GBytes *tow_pages_render (const TowPages *self, TowPageKind kind, TowPageFunc progress,
                          gpointer data, GError **error);
