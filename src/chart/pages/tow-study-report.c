#include "config.h"

#include "chart/pages/tow-study-report.h"

#include "chart/pages/tow-stamp.h"
#include "chart/plots/tow-study-plot.h"
#include "model/tables/tow-table-models.h"
#include "model/text/tow-study-text.h"
#include <glib/gi18n.h>
#include <math.h>

#define EM TOW_PAGE_EM
#define LINE (1.5 * EM)
#define HEAD (3.2 * EM) /* of a table: the measures' headings, and the titles */
#define STAMP_Y (TOW_PAGE_MARGIN + 2 * EM)
#define COLUMN_GAP (1.4 * EM)
#define MOST_COLUMNS (1 + TOW_N_FACTORS + TOW_N_MEASURES * TOW_MAX_ARMS)
#define MEASURED_ROWS 200

/* Some rows and columns of a table. A table too wide for the page goes on with its first column. */
typedef struct
{
  TowStudyTable table;
  int page;
  double y;
  int first_row;
  int n_rows;
  int first_column;
  int end_column;
} Block;

struct TowStudyReport
{
  TowPages pages;
  TowStudy *study;
  TowStudyPlot *plot;
  char *title;
  char *stamp;
  char *design;
  char *conclusion;
  gboolean paged;
  double head; /* where the title and the stamp end */
  double conclusion_y;
  TowRect plot_rect;
  TowTableText tables[TOW_N_STUDY_TABLES];
  double widths[TOW_N_STUDY_TABLES][MOST_COLUMNS];
  GArray *blocks;
  double y; /* where the next block goes */
};

void
tow_study_report_free (TowStudyReport *self)
{
  for (int table = 0; table < TOW_N_STUDY_TABLES; table++)
    tow_table_text_clear (&self->tables[table]);
  tow_study_plot_free (self->plot);
  tow_study_unref (self->study);
  g_free (self->title);
  g_free (self->stamp);
  g_free (self->design);
  g_free (self->conclusion);
  g_array_unref (self->blocks);
  g_free (self);
}

static double
get_width (const TowStudyReport *self)
{
  return self->pages.width - 2 * TOW_PAGE_MARGIN;
}

static void
measure_columns (TowStudyReport *self, TowCanvas *canvas, TowStudyTable table)
{
  const int n_rows = self->tables[table].n_rows;

  for (int column = 0; column < (int) self->tables[table].columns->len; column++)
    {
      const char *heading = tow_table_text_get_column (&self->tables[table], column)->heading;
      double width = heading != NULL
                         ? tow_canvas_measure (canvas, TOW_FONT_BOLD, heading) / self->study->n_arms
                         : 0;

      for (int i = -1; i < MIN (n_rows, MEASURED_ROWS); i++)
        {
          const int row =
              i < 0 ? i : (int) ((gint64) (i + 1) * n_rows / MIN (n_rows, MEASURED_ROWS)) - 1;
          g_autofree char *text = tow_table_text_dup (&self->tables[table], row, column);

          width = fmax (width,
                        tow_canvas_measure (canvas, row < 0 ? TOW_FONT_BOLD : TOW_FONT_BODY, text));
        }
      self->widths[table][column] = fmin (width + COLUMN_GAP, get_width (self) / 2);
    }
}

static void
place_rows (TowStudyReport *self, Block block)
{
  const int n_rows = self->tables[block.table].n_rows;
  const double bottom = self->paged ? self->pages.height - TOW_PAGE_MARGIN - LINE : INFINITY;

  for (; block.first_row < n_rows; block.first_row += block.n_rows)
    {
      if (self->y + HEAD + LINE * MIN (n_rows - block.first_row, 6) > bottom)
        {
          self->pages.n_pages++;
          self->y = self->head;
        }
      block.page = self->pages.n_pages - 1;
      block.y = self->y;
      block.n_rows =
          (int) fmin (n_rows - block.first_row, floor ((bottom - self->y - HEAD) / LINE));
      self->y += HEAD + LINE * block.n_rows;
      g_array_append_val (self->blocks, block);
    }
}

static void
place_table (TowStudyReport *self, TowCanvas *canvas, TowStudyTable table)
{
  self->tables[table] =
      tow_table_text_make (&tow_study_tables[table], (TowTableData){ .study = self->study });

  const int n_columns = (int) self->tables[table].columns->len;
  const double *widths = self->widths[table];

  measure_columns (self, canvas, table);
  for (int first = 1, end = 1; first < n_columns; first = end)
    {
      for (double width = widths[0];
           end < n_columns
           && (end == first || width + widths[end] <= get_width (self) + COLUMN_GAP);
           end++)
        width += widths[end];
      place_rows (self, (Block){ .table = table, .first_column = first, .end_column = end });
    }
}

static void
draw_row (const TowStudyReport *self, TowCanvas *canvas, const Block *block, int row, double y)
{
  const char *last_heading = NULL;
  double x = TOW_PAGE_MARGIN;

  for (int column = 0; column < block->end_column; column = MAX (column + 1, block->first_column))
    {
      g_autofree char *text = tow_table_text_dup (&self->tables[block->table], row, column);
      const char *heading =
          row < 0 ? tow_table_text_get_column (&self->tables[block->table], column)->heading : NULL;
      const gboolean numeric =
          tow_table_text_get_column (&self->tables[block->table], column)->is_numeric;
      const double width = self->widths[block->table][column] - COLUMN_GAP;

      if (heading != NULL && heading != last_heading)
        tow_canvas_text (canvas, TOW_FONT_BOLD, heading, x, y - 1.2 * EM, TOW_ALIGN_START, 0);
      last_heading = heading;
      tow_canvas_text (canvas, row < 0 ? TOW_FONT_BOLD : TOW_FONT_BODY, text,
                       numeric ? x + width : x, y, numeric ? TOW_ALIGN_END : TOW_ALIGN_START,
                       width + COLUMN_GAP / 2);
      x += width + COLUMN_GAP;
    }
  tow_canvas_set_color (canvas, row < 0 ? canvas->palette->dim : canvas->palette->grid, 1);
  tow_canvas_fill (canvas,
                   (TowRect){ TOW_PAGE_MARGIN, y + LINE / 2, x - COLUMN_GAP - TOW_PAGE_MARGIN,
                              tow_canvas_hairline (canvas) });
  tow_canvas_set_color (canvas, canvas->palette->text, 1);
}

static void
draw_page (gconstpointer data, TowCanvas *canvas, int page)
{
  const TowStudyReport *self = data;

  tow_canvas_set_color (canvas, canvas->palette->text, 1);
  tow_canvas_text (canvas, TOW_FONT_LARGE, self->title, TOW_PAGE_MARGIN, TOW_PAGE_MARGIN + EM,
                   TOW_ALIGN_START, get_width (self));
  tow_canvas_paragraph (canvas, TOW_FONT_BODY, self->stamp,
                        (TowRect){ TOW_PAGE_MARGIN, STAMP_Y, get_width (self) }, TRUE);
  if (page == 0)
    {
      tow_canvas_paragraph (canvas, TOW_FONT_BODY, self->design,
                            (TowRect){ TOW_PAGE_MARGIN, self->head, get_width (self) }, TRUE);
      tow_canvas_paragraph (canvas, TOW_FONT_BOLD, self->conclusion,
                            (TowRect){ TOW_PAGE_MARGIN, self->conclusion_y, get_width (self) },
                            TRUE);
      tow_study_plot_draw (self->plot, canvas, self->plot_rect);
      tow_canvas_set_color (canvas, canvas->palette->text, 1);
    }
  for (const Block *block = (const Block *) self->blocks->data;
       block < (const Block *) self->blocks->data + self->blocks->len; block++)
    for (int i = -1; block->page == page && i < block->n_rows; i++)
      draw_row (self, canvas, block, i < 0 ? i : block->first_row + i,
                block->y + HEAD + LINE * (i + 0.5));
  if (self->paged)
    {
      g_autofree char *number =
          g_strdup_printf (_ ("Page %d of %d"), page + 1, self->pages.n_pages);

      tow_canvas_set_color (canvas, canvas->palette->dim, 1);
      tow_canvas_text (canvas, TOW_FONT_SMALL, number, self->pages.width - TOW_PAGE_MARGIN,
                       self->pages.height - TOW_PAGE_MARGIN, TOW_ALIGN_END, 0);
    }
}

/* A picture keeps its layout and is scaled to fit the pixels, with white to make up the rest. */
static void
fit_picture (TowPages *pages, const TowExportOptions *options)
{
  const double across = options->width > 0 ? options->width / pages->width : INFINITY;
  const double down = options->height > 0 ? options->height / pages->height : INFINITY;

  pages->scale = isinf (fmin (across, down)) ? TOW_PAGE_SCALE : fmin (across, down);
  pages->width = options->width > 0 ? options->width / pages->scale : pages->width;
  pages->height = options->height > 0 ? options->height / pages->scale : pages->height;
}

TowStudyReport *
tow_study_report_new (const TowStudy *study, const char *title, const TowExportOptions *options,
                      TowPageKind kind)
{
  TowStudyReport *self = g_new0 (TowStudyReport, 1);
  const gboolean paged = kind == TOW_PAGE_PDF;
  const TowRect paper =
      tow_paper_size (paged ? options->paper : TOW_PAPER_A4, paged && options->portrait);
  const char *name =
      study->problem != NULL && study->problem->name != NULL ? study->problem->name : title;
  g_autoptr (TowCanvas) canvas = tow_page_canvas_new (NULL);

  self->study = tow_study_ref (study);
  self->plot = tow_study_plot_new (study);
  self->title = name != NULL ? g_strdup_printf (_ ("Study: %s"), name) : g_strdup (_ ("Study"));
  self->stamp = study->problem != NULL ? tow_stamp_dup (study->problem, study->problem->now)
                                       : tow_stamp_dup_today ();
  self->design = tow_word_design (study);
  self->conclusion = tow_word_conclusion (study);
  self->paged = paged;
  self->blocks = g_array_new (FALSE, FALSE, sizeof (Block));
  self->pages =
      (TowPages){ paper.width, paper.height, TOW_PAGE_SCALE, 1, self->title, draw_page, self };

  const TowRect line = { 0, 0, get_width (self) };
  self->head =
      STAMP_Y + 0.4 * EM + tow_canvas_paragraph (canvas, TOW_FONT_BODY, self->stamp, line, FALSE);
  self->conclusion_y = self->head + 0.4 * EM
                       + tow_canvas_paragraph (canvas, TOW_FONT_BODY, self->design, line, FALSE);
  self->y = self->conclusion_y + EM
            + tow_canvas_paragraph (canvas, TOW_FONT_BOLD, self->conclusion, line, FALSE);
  self->plot_rect = (TowRect){ TOW_PAGE_MARGIN, self->y, get_width (self),
                               1.25 * tow_study_plot_measure (self->plot, canvas) };
  self->y += self->plot_rect.height - EM;
  place_table (self, canvas, TOW_STUDY_MEANS);
  place_table (self, canvas, TOW_STUDY_TESTS);
  if (paged)
    place_table (self, canvas, TOW_STUDY_CELLS);
  else
    self->pages.height = ceil (self->y + TOW_PAGE_MARGIN);
  if (kind == TOW_PAGE_PNG)
    fit_picture (&self->pages, options);
  return self;
}

const TowPages *
tow_study_report_get_pages (const TowStudyReport *self)
{
  return &self->pages;
}
