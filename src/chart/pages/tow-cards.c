#include "config.h"

#include "chart/pages/tow-cards-private.h"
#include "chart/pages/tow-stamp.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>
#include <math.h>

/* Cards are laid out on a smaller page and then enlarged, so that body text has 13.5 points. */
#define ZOOM 1.5
#define A5_WIDTH 419.53
#define A5_HEIGHT 595.28
#define EM TOW_PAGE_EM
#define MARGIN 12.0
#define WIDTH (A5_WIDTH / ZOOM - 2 * MARGIN)
#define BOTTOM (A5_HEIGHT / ZOOM - MARGIN - EM)
#define MARK_WIDTH (1.1 * EM)
#define GAP (0.8 * EM)
#define PADDING (0.25 * EM)
#define STAMP_ZOOM 0.75

/* A card's head with some of its rows. A long card has a part on each page. */
typedef struct
{
  const TowCard *card;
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
};

static const char *const titles[TOW_N_CARD_COLUMNS] = { N_ ("Start"), N_ ("Receiver"),
                                                        N_ ("Offload"), N_ ("Fuel left") };

/* The name's column takes what the others leave; one that is empty has no width. */
static void
measure_columns (const TowCard *card, TowCanvas *canvas, double *widths)
{
  widths[TOW_CARD_NAME] = WIDTH - MARK_WIDTH;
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
      widths[column] = width > 0 ? fmin (width + GAP, WIDTH / 4) : 0;
      widths[TOW_CARD_NAME] -= widths[column];
    }
}

static void
draw_rule (TowCanvas *canvas, double y, double width)
{
  tow_canvas_line (canvas, MARGIN, y, MARGIN + WIDTH, y, width);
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
draw_row (TowCanvas *canvas, const TowCardRow *row, const double *widths, double y, gboolean draw)
{
  const double indent = MARK_WIDTH + widths[TOW_CARD_TIME];
  double height = PADDING;

  height += draw_cells (canvas, (const char *const *) row->cells, TOW_FONT_BOLD, widths, y + height,
                        draw);
  if (row->detail != NULL && *row->detail != '\0')
    height += tow_canvas_paragraph (canvas, row->changed ? TOW_FONT_SMALL_BOLD : TOW_FONT_SMALL,
                                    row->detail,
                                    (TowRect){ MARGIN + indent, y + height, WIDTH - indent }, draw);
  height += PADDING;
  if (draw)
    draw_rule (canvas, y, 0.4);
  if (draw && row->changed)
    tow_canvas_fill (canvas,
                     (TowRect){ MARGIN, y + PADDING, MARK_WIDTH / 2, height - 2 * PADDING });
  return height;
}

static double
draw_stamp (const TowCards *self, TowCanvas *canvas, double y, gboolean draw)
{
  if (draw)
    {
      cairo_save (canvas->cr);
      cairo_translate (canvas->cr, MARGIN, y);
      cairo_scale (canvas->cr, STAMP_ZOOM, STAMP_ZOOM);
    }

  const double height = tow_canvas_paragraph (canvas, TOW_FONT_SMALL, self->stamp,
                                              (TowRect){ 0, 0, WIDTH / STAMP_ZOOM }, draw);
  if (draw)
    cairo_restore (canvas->cr);
  return height * STAMP_ZOOM;
}

static double
draw_head (const TowCards *self, TowCanvas *canvas, const TowCard *card, const double *widths,
           double top, gboolean draw)
{
  const char *heads[TOW_N_CARD_COLUMNS];
  g_autofree char *name =
      g_strjoin (" · ", card->name, card->is_tanker ? NULL : card->detail, NULL);
  double y = top;

  y += tow_canvas_paragraph (canvas, card->is_tanker ? TOW_FONT_LARGE : TOW_FONT_BOLD, name,
                             (TowRect){ MARGIN, y, WIDTH }, draw);
  if (card->is_tanker)
    y += tow_canvas_paragraph (canvas, TOW_FONT_BODY, card->detail, (TowRect){ MARGIN, y, WIDTH },
                               draw);
  if (self->warning != NULL)
    y += tow_canvas_paragraph (canvas, TOW_FONT_SMALL_BOLD, self->warning,
                               (TowRect){ MARGIN, y, WIDTH }, draw);
  y += draw_stamp (self, canvas, y, draw) + PADDING;
  for (TowCardColumn column = 0; column < TOW_N_CARD_COLUMNS; column++)
    heads[column] = card->rows->len > 0       ? _ (titles[column])
                    : column == TOW_CARD_NAME ? _ ("No receivers")
                                              : NULL;
  if (card->is_tanker)
    y += PADDING + draw_cells (canvas, heads, TOW_FONT_SMALL, widths, y + PADDING, draw);
  return y - top;
}

static void
draw_page (gconstpointer data, TowCanvas *canvas, int page)
{
  const TowCards *self = data;
  g_autofree char *number = g_strdup_printf (_ ("Page %d of %d"), page + 1, self->pages.n_pages);
  gboolean has_changes = FALSE;

  cairo_save (canvas->cr);
  cairo_scale (canvas->cr, ZOOM, ZOOM);
  tow_canvas_set_color (canvas, 0x000000, 1);
  for (guint i = 0; i < self->parts->len; i++)
    {
      const Part *part = &g_array_index (self->parts, Part, i);
      double widths[TOW_N_CARD_COLUMNS];

      if (part->page != page)
        continue;
      measure_columns (part->card, canvas, widths);
      cairo_set_dash (canvas->cr, (double[]){ EM / 3 }, 1, 0);
      if (part->y > MARGIN)
        tow_canvas_line (canvas, 0, part->y - GAP, WIDTH + 2 * MARGIN, part->y - GAP, 0.4);
      cairo_set_dash (canvas->cr, NULL, 0, 0);

      double y = part->y + draw_head (self, canvas, part->card, widths, part->y, TRUE);
      for (guint k = part->first_row; k < part->first_row + part->n_rows; k++)
        {
          y += draw_row (canvas, &g_array_index (part->card->rows, TowCardRow, k), widths, y, TRUE);
          has_changes |= g_array_index (part->card->rows, TowCardRow, k).changed;
        }
    }

  const double foot = BOTTOM + 0.9 * EM;
  const double taken =
      tow_canvas_text (canvas, TOW_FONT_SMALL, number, MARGIN + WIDTH, foot, TOW_ALIGN_END, 0);
  if (has_changes)
    {
      tow_canvas_fill (canvas, (TowRect){ MARGIN, foot - EM / 2, MARK_WIDTH / 2, EM });
      tow_canvas_text (canvas, TOW_FONT_SMALL, _ ("changed since the crew was told"),
                       MARGIN + MARK_WIDTH, foot, TOW_ALIGN_START, WIDTH - taken - 2 * MARK_WIDTH);
    }
  cairo_restore (canvas->cr);
}

/* `y` is where the last card ended, and the return value where this one does. */
static double
place_card (TowCards *self, TowCanvas *canvas, const TowCard *card, double y)
{
  g_autofree double *heights = g_new (double, card->rows->len + 1);
  double widths[TOW_N_CARD_COLUMNS];
  guint next = 0;

  measure_columns (card, canvas, widths);

  const double head = draw_head (self, canvas, card, widths, 0, FALSE);
  double whole = head;
  for (guint i = 0; i < card->rows->len; i++)
    {
      heights[i] = draw_row (canvas, &g_array_index (card->rows, TowCardRow, i), widths, 0, FALSE);
      whole += heights[i];
    }
  do
    {
      y += 2 * GAP;
      if (card->is_tanker || y + whole > BOTTOM)
        {
          self->pages.n_pages++;
          y = MARGIN;
        }

      Part part = { card, self->pages.n_pages - 1, y, next, 0 };
      for (y += head; next < card->rows->len && (part.n_rows == 0 || y + heights[next] <= BOTTOM);
           part.n_rows++)
        y += heights[next++];
      g_array_append_val (self->parts, part);
    }
  while (next < card->rows->len);
  return card->is_tanker ? BOTTOM : y;
}

TowCards *
tow_cards_new (const TowProblem *problem, const char *title, TowRange range)
{
  TowCards *self = g_new0 (TowCards, 1);
  g_autoptr (TowCanvas) canvas = tow_page_canvas_new (NULL);
  g_autofree char *stamp = tow_stamp_dup (problem, problem->now);
  double y = BOTTOM;

  self->title = g_strdup (title);
  self->stamp = g_strjoin (" · ", title, stamp, NULL);
  self->warning = tow_word_unrepaired (problem);
  self->cards = tow_cards_dup_contents (problem, range);
  self->parts = g_array_new (FALSE, FALSE, sizeof (Part));
  self->pages = (TowPages){ A5_WIDTH, A5_HEIGHT, TOW_PAGE_SCALE, 0, self->title, draw_page, self };
  for (guint i = 0; i < self->cards->len; i++)
    y = place_card (self, canvas, &g_array_index (self->cards, TowCard, i), y);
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
  g_free (self);
}

const TowPages *
tow_cards_get_pages (const TowCards *self)
{
  return &self->pages;
}
