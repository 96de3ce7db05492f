#include "config.h"

#include "chart/pages/tow-cards-private.h"
#include "chart/pages/tow-stamp.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>
#include <math.h>

/* Cards are laid out on a smaller page and then enlarged, so that body text has 13.5 points. A long
 * card on a screen is enlarged less, to stay on one page. */
#define ZOOM 1.5
#define LEAST_ZOOM 1.0
#define ZOOM_STEP 0.1
#define A5_WIDTH 419.53
#define A5_HEIGHT 595.28
#define EM TOW_PAGE_EM
#define MARGIN 12.0
#define MARK_WIDTH (1.1 * EM)
#define GAP (0.8 * EM)
#define PADDING (0.25 * EM)
#define STAMP_ZOOM 0.75

/* How a card lies on its pages. */
typedef struct
{
  double zoom;
  double width;
  double bottom;
  double columns[TOW_N_CARD_COLUMNS];
} Frame;

/* A card's head with some of its rows. A long card has a part on each page. */
typedef struct
{
  const TowCard *card;
  Frame frame;
  int page;
  double y;
  guint first_row;
  guint n_rows;
} Part;

struct TowCards
{
  TowPages pages;
  char *title;
  char *stamp;
  char *warning; /* of pending news, or NULL */
  GArray *cards;
  GArray *parts;
  GPtrArray *names; /* of the crew on each page; NULL where flights share pages */
};

static const char *const titles[TOW_N_CARD_COLUMNS] = { N_ ("Start"), N_ ("Receiver"),
                                                        N_ ("Offload"), N_ ("Fuel left") };

/* The name's column takes what the others leave; one that is empty has no width. */
static Frame
make_frame (const TowCards *self, const TowCard *card, TowCanvas *canvas, double zoom)
{
  Frame frame = { zoom, self->pages.width / zoom - 2 * MARGIN,
                  self->pages.height / zoom - MARGIN - EM };
  double *widths = frame.columns;

  widths[TOW_CARD_NAME] = frame.width - MARK_WIDTH;
  for (TowCardColumn column = 0; column < TOW_N_CARD_COLUMNS; column++)
    {
      double width = 0;

      if (column == TOW_CARD_NAME)
        continue;
      for (guint i = 0; i < card->rows->len; i++)
        {
          const char *text = g_array_index (card->rows, TowCardRow, i).cells[column];

          width =
              text != NULL ? fmax (width, tow_canvas_measure (canvas, TOW_FONT_BOLD, text)) : width;
        }
      if (width > 0 && card->is_tanker)
        width = fmax (width, tow_canvas_measure (canvas, TOW_FONT_SMALL, _ (titles[column])));
      widths[column] = width > 0 ? fmin (width + GAP, frame.width / 4) : 0;
      widths[TOW_CARD_NAME] -= widths[column];
    }
  return frame;
}

/* These return the height, and only measure unless `draw` is set. */
static double
draw_cells (TowCanvas *canvas, const char *const *cells, TowFont font, const double *widths,
            double y, gboolean draw)
{
  double x = MARGIN + MARK_WIDTH;
  double height = 0;

  for (TowCardColumn column = 0; column < TOW_N_CARD_COLUMNS; column++)
    {
      const gboolean is_amount = column > TOW_CARD_NAME;
      const TowFont face = is_amount && font == TOW_FONT_BOLD ? TOW_FONT_BODY : font;
      TowRect box = { x, y, widths[column] };

      x += widths[column];
      if (cells[column] == NULL || widths[column] == 0)
        continue;
      if (is_amount)
        box.x += fmax (box.width - tow_canvas_measure (canvas, face, cells[column]), 0);
      height = fmax (height, tow_canvas_paragraph (canvas, face, cells[column], box, draw));
    }
  return height;
}

static double
draw_row (TowCanvas *canvas, const TowCardRow *row, const Frame *frame, double y, gboolean draw)
{
  const double *widths = frame->columns;
  const double indent = MARK_WIDTH + widths[TOW_CARD_TIME];
  double height = PADDING;

  height += draw_cells (canvas, (const char *const *) row->cells, TOW_FONT_BOLD, widths, y + height,
                        draw);
  if (row->caution != NULL)
    height += tow_canvas_paragraph (canvas, TOW_FONT_SMALL_BOLD, row->caution,
                                    (TowRect){ MARGIN + indent, y + height, frame->width - indent },
                                    draw);
  if (row->detail != NULL && *row->detail != '\0')
    height += tow_canvas_paragraph (
        canvas, row->changed ? TOW_FONT_SMALL_BOLD : TOW_FONT_SMALL, row->detail,
        (TowRect){ MARGIN + indent, y + height, frame->width - indent }, draw);
  height += PADDING;
  if (draw)
    tow_canvas_line (canvas, MARGIN, y, MARGIN + frame->width, y, 0.4);
  if (draw && row->changed)
    tow_canvas_fill (canvas,
                     (TowRect){ MARGIN, y + PADDING, MARK_WIDTH / 2, height - 2 * PADDING });
  return height;
}

static double
draw_stamp (const TowCards *self, TowCanvas *canvas, const Frame *frame, double y, gboolean draw)
{
  if (draw)
    {
      cairo_save (canvas->cr);
      cairo_translate (canvas->cr, MARGIN, y);
      cairo_scale (canvas->cr, STAMP_ZOOM, STAMP_ZOOM);
    }

  const double height = tow_canvas_paragraph (canvas, TOW_FONT_SMALL, self->stamp,
                                              (TowRect){ 0, 0, frame->width / STAMP_ZOOM }, draw);
  if (draw)
    cairo_restore (canvas->cr);
  return height * STAMP_ZOOM;
}

static double
draw_head (const TowCards *self, TowCanvas *canvas, const TowCard *card, const Frame *frame,
           double top, gboolean draw)
{
  const gboolean has_page = card->is_tanker || self->names != NULL;
  const char *heads[TOW_N_CARD_COLUMNS];
  g_autofree char *name = g_strjoin (" · ", card->name, has_page ? NULL : card->detail, NULL);
  TowRect box = { MARGIN, top, frame->width };

  box.y +=
      tow_canvas_paragraph (canvas, has_page ? TOW_FONT_LARGE : TOW_FONT_BOLD, name, box, draw);
  if (has_page && card->detail != NULL)
    box.y += tow_canvas_paragraph (canvas, TOW_FONT_BODY, card->detail, box, draw);
  if (self->warning != NULL)
    box.y += tow_canvas_paragraph (canvas, TOW_FONT_SMALL_BOLD, self->warning, box, draw);
  box.y += draw_stamp (self, canvas, frame, box.y, draw) + PADDING;
  for (TowCardColumn column = 0; column < TOW_N_CARD_COLUMNS; column++)
    heads[column] = _ (titles[column]);
  if (card->is_tanker)
    box.y +=
        PADDING + draw_cells (canvas, heads, TOW_FONT_SMALL, frame->columns, box.y + PADDING, draw);
  return box.y - top;
}

/* A crew that has pages of its own counts only those. */
static char *
dup_page_number (const TowCards *self, int page)
{
  int first = self->names != NULL ? page : 0;
  int end = self->names != NULL ? page + 1 : self->pages.n_pages;
  const Part *parts = (const Part *) self->parts->data;

  while (self->names != NULL && parts[first].first_row > 0)
    first--;
  while (end < self->pages.n_pages && parts[end].first_row > 0)
    end++;
  return g_strdup_printf (_ ("Page %d of %d"), page - first + 1, end - first);
}

static void
draw_foot (const TowCards *self, TowCanvas *canvas, const Frame *frame, int page,
           gboolean has_changes)
{
  g_autofree char *number = dup_page_number (self, page);
  const double foot = frame->bottom + 0.9 * EM;
  const double taken = tow_canvas_text (canvas, TOW_FONT_SMALL, number, MARGIN + frame->width, foot,
                                        TOW_ALIGN_END, 0);

  if (!has_changes)
    return;
  tow_canvas_fill (canvas, (TowRect){ MARGIN, foot - EM / 2, MARK_WIDTH / 2, EM });
  tow_canvas_text (canvas, TOW_FONT_SMALL, _ ("changed since the crew was told"),
                   MARGIN + MARK_WIDTH, foot, TOW_ALIGN_START,
                   frame->width - taken - 2 * MARK_WIDTH);
}

static void
draw_page (gconstpointer data, TowCanvas *canvas, int page)
{
  const TowCards *self = data;
  const Frame *frame = NULL;
  gboolean has_changes = FALSE;

  tow_canvas_set_color (canvas, 0x000000, 1);
  for (guint i = 0; i < self->parts->len; i++)
    {
      const Part *part = &g_array_index (self->parts, Part, i);

      if (part->page != page)
        continue;
      if (frame == NULL)
        cairo_scale (canvas->cr, part->frame.zoom, part->frame.zoom);
      frame = &part->frame;
      cairo_set_dash (canvas->cr, (double[]){ EM / 3 }, 1, 0);
      if (part->y > MARGIN)
        tow_canvas_line (canvas, 0, part->y - GAP, frame->width + 2 * MARGIN, part->y - GAP, 0.4);
      cairo_set_dash (canvas->cr, NULL, 0, 0);

      double y = part->y + draw_head (self, canvas, part->card, frame, part->y, TRUE);
      for (guint k = part->first_row; k < part->first_row + part->n_rows; k++)
        {
          y += draw_row (canvas, &g_array_index (part->card->rows, TowCardRow, k), frame, y, TRUE);
          has_changes |= g_array_index (part->card->rows, TowCardRow, k).changed;
        }
    }
  if (frame != NULL)
    draw_foot (self, canvas, frame, page, has_changes);
  else
    tow_canvas_paragraph (canvas, TOW_FONT_LARGE, _ ("No crew has anything left to do."),
                          (TowRect){ 2 * MARGIN, 2 * MARGIN, A5_WIDTH - 4 * MARGIN }, TRUE);
}

/* Fills `heights` with the head's and then the rows', and returns their sum. */
static double
measure_card (const TowCards *self, TowCanvas *canvas, const TowCard *card, const Frame *frame,
              double *heights)
{
  double whole = heights[0] = draw_head (self, canvas, card, frame, 0, FALSE);

  for (guint i = 0; i < card->rows->len; i++)
    {
      heights[i + 1] =
          draw_row (canvas, &g_array_index (card->rows, TowCardRow, i), frame, 0, FALSE);
      whole += heights[i + 1];
    }
  return whole;
}

/* `y` is where the last card ended, and the return value where this one does. */
static double
place_card (TowCards *self, TowCanvas *canvas, const TowCard *card, double y)
{
  const gboolean has_page = card->is_tanker || self->names != NULL;
  g_autofree double *heights = g_new (double, card->rows->len + 1);
  Frame frame = make_frame (self, card, canvas, ZOOM);
  double whole = measure_card (self, canvas, card, &frame, heights);
  guint next = 0;

  while (self->names != NULL && MARGIN + whole > frame.bottom
         && frame.zoom > LEAST_ZOOM + ZOOM_STEP / 2)
    {
      frame = make_frame (self, card, canvas, frame.zoom - ZOOM_STEP);
      whole = measure_card (self, canvas, card, &frame, heights);
    }
  do
    {
      y += 2 * GAP;
      if (has_page || y + whole > frame.bottom)
        {
          self->pages.n_pages++;
          y = MARGIN;
        }
      if (self->names != NULL)
        g_ptr_array_add (self->names, (gpointer) card->name);

      Part part = { card, frame, self->pages.n_pages - 1, y, next, 0 };
      for (y += heights[0];
           next < card->rows->len && (part.n_rows == 0 || y + heights[next + 1] <= frame.bottom);
           part.n_rows++)
        y += heights[++next];
      g_array_append_val (self->parts, part);
    }
  while (next < card->rows->len);
  return has_page ? INFINITY : y;
}

TowCards *
tow_cards_new (const TowProblem *problem, const char *title, TowRange range, gboolean as_pictures)
{
  TowCards *self = g_new0 (TowCards, 1);
  g_autoptr (TowCanvas) canvas = tow_page_canvas_new (NULL);
  g_autofree char *stamp = tow_stamp_dup (problem, problem->now);
  double y = INFINITY;

  self->title = g_strdup (title);
  self->stamp = g_strjoin (" · ", title, stamp, NULL);
  self->warning = tow_word_unrepaired (problem);
  self->cards = tow_cards_dup_contents (problem, range);
  self->parts = g_array_new (FALSE, FALSE, sizeof (Part));
  self->names = as_pictures ? g_ptr_array_new () : NULL;
  self->pages = (TowPages){ A5_WIDTH,
                            as_pictures ? A5_WIDTH * TOW_CARD_HEIGHT / TOW_CARD_WIDTH : A5_HEIGHT,
                            TOW_CARD_WIDTH / A5_WIDTH,
                            0,
                            self->title,
                            draw_page,
                            self };
  for (guint i = 0; i < self->cards->len; i++)
    y = place_card (self, canvas, &g_array_index (self->cards, TowCard, i), y);
  self->pages.names = self->pages.n_pages > 0 ? self->names : NULL;
  self->pages.n_pages = MAX (self->pages.n_pages, 1);
  return self;
}

void
tow_cards_free (TowCards *self)
{
  g_free (self->title);
  g_free (self->stamp);
  g_free (self->warning);
  g_array_unref (self->cards);
  g_array_unref (self->parts);
  g_clear_pointer (&self->names, g_ptr_array_unref);
  g_free (self);
}

const TowPages *
tow_cards_get_pages (const TowCards *self)
{
  return &self->pages;
}
