#include "config.h"

#include "chart/pages/tow-page.h"
#include "model/tow-error.h"
#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <math.h>

/* cairo's limit, and 400 MB of pixels. */
#define MOST_PIXELS_A_SIDE 32767
#define MOST_PIXELS 1e8
/* cairo loses shapes that lie much farther out. */
#define MOST_POINTS_A_SIDE 1e6
#define MOST_PICTURES 2000
#define LONGEST_NAME 60 /* bytes of a page's name in that of its file */

static const struct
{
  double short_side;
  double long_side;
} papers[TOW_N_PAPERS] = { [TOW_PAPER_A4] = { 595.28, 841.89 },
                           [TOW_PAPER_A3] = { 841.89, 1190.55 },
                           [TOW_PAPER_LETTER] = { 612, 792 } };

TowRect
tow_paper_size (TowPaper paper, gboolean portrait)
{
  double sides[] = { papers[paper].long_side, papers[paper].short_side };

  return (TowRect){ 0, 0, sides[portrait != FALSE], sides[portrait == FALSE] };
}

TowCanvas *
tow_page_canvas_new (cairo_t *cr)
{
  return tow_canvas_new (cr, tow_palette_get (FALSE, FALSE), NULL, TOW_PAGE_EM);
}

static void
draw_page (const TowPages *self, TowCanvas *canvas, int page)
{
  tow_canvas_push_clip (canvas, (TowRect){ 0, 0, self->width + 1, self->height + 1 });
  cairo_set_source_rgb (canvas->cr, 1, 1, 1);
  cairo_paint (canvas->cr);
  self->draw (self->data, canvas, page);
  cairo_restore (canvas->cr);
}

void
tow_pages_draw (const TowPages *self, cairo_t *cr, int page)
{
  g_autoptr (TowCanvas) canvas = tow_page_canvas_new (cr);

  draw_page (self, canvas, page);
}

gboolean
tow_pages_check (const TowPages *self, TowPageKind kind, GError **error)
{
  double width = round (self->width * self->scale);
  double height = round (self->height * self->scale);

  if (kind == TOW_PAGE_PNG
      && (fmax (width, height) > MOST_PIXELS_A_SIDE || width * height > MOST_PIXELS))
    return tow_fail (error, TOW_ERROR_LIMIT,
                     _ ("The picture would have %.0f × %.0f pixels, past the limit of %d a side or "
                        "%.0f million in all. Choose a smaller width or a shorter time range, or "
                        "export a PDF, which runs over pages."),
                     width, height, MOST_PIXELS_A_SIDE, MOST_PIXELS / 1e6);
  if (kind != TOW_PAGE_PDF && self->n_pages > MOST_PICTURES)
    return tow_fail (error, TOW_ERROR_LIMIT,
                     _ ("There would be %d pictures, past the limit of %d. Choose a shorter time "
                        "range, or export a PDF."),
                     self->n_pages, MOST_PICTURES);
  if (fmax (self->width, self->height) > MOST_POINTS_A_SIDE)
    return tow_fail (error, TOW_ERROR_LIMIT,
                     _ ("The chart is too large. Choose a shorter time range."));
  return TRUE;
}

static cairo_status_t
append_bytes (void *out, const unsigned char *data, unsigned int length)
{
  g_string_append_len (out, (const char *) data, length);
  return CAIRO_STATUS_SUCCESS;
}

static void
append_numbers (GString *out, const char *name, const double *values, int n)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append (out, name);
  for (int i = 0; i < n; i++)
    g_string_append_printf (out, "%s%s", i > 0 ? " " : "",
                            g_ascii_formatd (digits, sizeof digits, "%.2f", values[i]));
}

/* cairo writes an SVG's letters as shapes, which look right without the fonts but cannot be
 * selected or searched. Clear text on top of them can. */
static void
add_clear_text (gpointer out, cairo_t *cr, const char *text, TowRect line)
{
  cairo_matrix_t m;

  if (*text == '\0' || !cairo_in_clip (cr, line.x + line.width / 2, line.y - line.height / 3))
    return;
  cairo_get_matrix (cr, &m);
  cairo_matrix_translate (&m, line.x, line.y);
  append_numbers (out, "<text transform=\"matrix(",
                  (double[]){ m.xx, m.yx, m.xy, m.yy, m.x0, m.y0 }, 6);
  append_numbers (out, ")\" font-size=\"", &line.height, 1);
  append_numbers (out, "\" textLength=\"", &line.width, 1);
  g_string_append (out, "\">");
  for (const char *c = text; *c != '\0'; c = g_utf8_next_char (c))
    {
      gunichar character = g_utf8_get_char (c);

      if (character == '<' || character == '>' || character == '&')
        g_string_append_printf (out, "&#%u;", character);
      else
        g_string_append_unichar (
            out, character < ' ' || character == 0xfffe || character == 0xffff ? ' ' : character);
    }
  g_string_append (out, "</text>\n");
}

static cairo_surface_t *
create_surface (const TowPages *self, TowPageKind kind, GString *out)
{
  cairo_surface_t *surface;

  if (kind == TOW_PAGE_SVG)
    {
      surface = cairo_svg_surface_create_for_stream (append_bytes, out, self->width, self->height);
      /* From 1.17.6 on, cairo would write no unit. */
      cairo_svg_surface_set_document_unit (surface, CAIRO_SVG_UNIT_PT);
      return surface;
    }
  if (kind == TOW_PAGE_PNG)
    {
      surface =
          cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) round (self->width * self->scale),
                                      (int) round (self->height * self->scale));
      cairo_surface_set_device_scale (surface, self->scale, self->scale);
      return surface;
    }
  surface = cairo_pdf_surface_create_for_stream (append_bytes, out, self->width, self->height);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Towline");
  if (self->title != NULL)
    {
      g_autofree char *title = tow_canvas_dup_printable (self->title);

      cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, title);
    }
  return surface;
}

static cairo_status_t
draw_all (const TowPages *self, TowPageKind kind, int first, GString *out, TowPageFunc progress,
          gpointer data, gboolean *stopped)
{
  g_autoptr (GString) texts = g_string_new ("<g font-family=\"sans-serif\" fill-opacity=\"0\">\n");
  cairo_surface_t *surface = create_surface (self, kind, out);
  cairo_t *cr = cairo_create (surface);
  g_autoptr (TowCanvas) canvas = tow_page_canvas_new (cr);
  cairo_status_t status;

  canvas->text_drawn = kind == TOW_PAGE_SVG ? add_clear_text : NULL;
  canvas->data = texts;
  for (int page = first; page < (kind == TOW_PAGE_PDF ? self->n_pages : first + 1) && !*stopped;
       page++)
    {
      draw_page (self, canvas, page);
      if (kind == TOW_PAGE_PDF)
        cairo_show_page (cr);
      *stopped = progress != NULL && !progress ((page + 1.0) / self->n_pages, data);
    }
  status = cairo_status (cr);
  cairo_destroy (cr);
  if (status == CAIRO_STATUS_SUCCESS && kind == TOW_PAGE_PNG)
    status = cairo_surface_write_to_png_stream (surface, append_bytes, out);
  cairo_surface_finish (surface);
  status = status ?: cairo_surface_status (surface);
  cairo_surface_destroy (surface);
  if (status == CAIRO_STATUS_SUCCESS && kind == TOW_PAGE_SVG)
    g_string_insert (out, g_strrstr (out->str, "</svg>") - out->str,
                     g_string_append (texts, "</g>\n")->str);
  return status;
}

static GBytes *
render (const TowPages *self, TowPageKind kind, int first, TowPageFunc progress, gpointer data,
        GError **error)
{
  g_autoptr (GString) out = g_string_new (NULL);
  gboolean stopped = FALSE;
  cairo_status_t status;

  if (!tow_pages_check (self, kind, error))
    return NULL;
  status = draw_all (self, kind, first, out, progress, data, &stopped);
  if (status != CAIRO_STATUS_SUCCESS)
    tow_fail (error, TOW_ERROR_INVALID, _ ("The chart cannot be drawn: %s"),
              cairo_status_to_string (status));
  else if (stopped)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("Interrupted."));
  else
    return g_string_free_to_bytes (g_steal_pointer (&out));
  return NULL;
}

GBytes *
tow_pages_render (const TowPages *self, TowPageKind kind, TowPageFunc progress, gpointer data,
                  GError **error)
{
  return render (self, kind, 0, progress, data, error);
}

/* Only the name's letters and digits are kept, so it cannot lead into another folder. `taken` has
 * those of the pages before, folded, since some file systems ignore letter case. */
static char *
dup_page_path (const char *path, const char *name, GHashTable *taken)
{
  const char *extension = strrchr (path, '.') ?: path + strlen (path);
  g_autoptr (GString) part = g_string_new ("-");

  for (const char *c = name; *c != '\0' && part->len < LONGEST_NAME; c = g_utf8_next_char (c))
    if (g_unichar_isalnum (g_utf8_get_char (c)))
      g_string_append_unichar (part, g_utf8_get_char (c));
    else if (part->str[part->len - 1] != '-')
      g_string_append_c (part, '-');

  const gsize length = part->len;
  for (int number = 2; !g_hash_table_add (taken, g_utf8_casefold (part->str, -1)); number++)
    g_string_append_printf (g_string_truncate (part, length), "_%d", number);
  return g_strdup_printf ("%.*s%s%s", (int) (extension - path), path, part->str, extension);
}

gboolean
tow_pages_render_each (const TowPages *self, TowPageKind kind, const char *path, GPtrArray *paths,
                       GPtrArray *files, TowPageFunc progress, gpointer data, GError **error)
{
  g_autoptr (GHashTable) taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (int page = 0; page < (self->names != NULL ? self->n_pages : 1); page++)
    {
      GBytes *bytes = render (self, kind, page, progress, data, error);

      if (bytes == NULL)
        return FALSE;
      g_ptr_array_add (files, bytes);
      g_ptr_array_add (paths, self->names != NULL
                                  ? dup_page_path (path, self->names->pdata[page], taken)
                                  : g_strdup (path));
    }
  return TRUE;
}
