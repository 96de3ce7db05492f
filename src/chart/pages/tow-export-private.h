/* An export is a list of blocks, each with its page and its place. Layout places them down the
 * pages; drawing needs nothing else. */
#pragma once

#include "chart/gantt/tow-gantt.h"
#include "chart/gantt/tow-legend.h"
#include "chart/pages/tow-cards.h"
#include "chart/pages/tow-export.h"
#include "engine/problem/tow-outage.h"
#include "model/tables/tow-table-models.h"

#define TOW_LIST_COLUMNS 13
#define TOW_HEADING_HEIGHT (2 * TOW_PAGE_EM)
#define TOW_BLOCK_GAP (0.8 * TOW_PAGE_EM)

typedef enum
{
  TOW_BLOCK_SUMMARY, /* a result's method and figures */
  TOW_BLOCK_TOTALS,  /* the brief's figures */
  TOW_BLOCK_CHART,
  TOW_BLOCK_TRADEOFF,
  TOW_BLOCK_TEXT,
  TOW_BLOCK_LIST_HEAD,
  TOW_BLOCK_LIST_ROW,
} TowBlockKind;

typedef enum
{
  TOW_LIST_TABLE,
  TOW_LIST_PROBLEMS, /* unserved jobs and broken rules */
  TOW_LIST_ORDER,
} TowListKind;

typedef struct
{
  TowListKind kind;
  char *heading;
  double widths[TOW_LIST_COLUMNS]; /* 0 for a column that is left out */
  const TowRecord *told;           /* for a running order; borrowed */
  const TowOutage *outages;        /* likewise */
  gboolean shows_tracks;           /* of a running order whose tanker has moved */
  TowTableText table;              /* whose rows are the items */
} TowList;

typedef struct
{
  TowBlockKind kind;
  int page;
  TowRect rect;
  int result;
  TowRange range; /* these three for a chart */
  int first_row;
  int n_rows;
  const TowList *list; /* these two for lists; an item is a job, or -1 - its violation or outage */
  int item;
  const char *text; /* these two for text */
  TowFont font;
} TowBlock;

struct TowExport
{
  TowPages pages;
  TowExportOptions options;
  gboolean paged;
  double zoom; /* of the layout on its page */
  char *title;
  char *stamp;
  char *subtitle;
  TowCards *cards; /* in place of all that follows, or NULL */
  GPtrArray *results;
  GPtrArray *front; /* or NULL */
  GPtrArray *gantts;
  GPtrArray *lists;
  GPtrArray *owned;  /* memory that the lists and blocks point to */
  TowReport *report; /* or NULL */
  GArray *blocks;
  TowLegend legend;
  TowRange range;
  GPtrArray *page_names; /* or NULL */
  double names_width;
  double side_width; /* to the right of a chart, for the tankers' times and fuel; or 0 */
  double density;    /* points a millisecond at which the names fit */
  double overlap;    /* points that a chart repeats from the one before */

  /* Where the next block goes. */
  double top;
  double bottom;
  double y;
};

static inline double
tow_export_get_width (const TowExport *self)
{
  return self->pages.width / self->zoom - 2 * TOW_PAGE_MARGIN;
}

/* Drops all blocks, and starts again under the head of the first page. */
void tow_export_begin (TowExport *self, TowCanvas *canvas);

/* Turns the page unless `height` fits, or the page is still empty. Returns whether it did. */
gboolean tow_export_reserve (TowExport *self, double height);
/* Puts a block of full width at the next place. */
void tow_export_add (TowExport *self, TowBlock block, double height);

/* A paragraph. Takes `text`, which may be NULL. */
void tow_export_add_text (TowExport *self, TowCanvas *canvas, TowFont font, char *text);

/* Lays out a chart or a brief. `losses` may be NULL. */
gboolean tow_export_place_charts (TowExport *self, TowCanvas *canvas, const TowAnswer *losses,
                                  TowPageKind kind, GError **error);
/* Gives a PNG the width that was asked for, or else the height. */
void tow_export_scale_picture (TowExport *self);

/* Sets the range, the width of the names, the density and the overlap. */
void tow_export_measure_charts (TowExport *self, TowCanvas *canvas);
/* The height of one picture's charts with rows of this height. */
double tow_export_measure_stack (const TowExport *self, const TowCanvas *canvas, double row_height);
/* `row_height` is 0 on pages, where rows fill what there is. */
gboolean tow_export_add_charts (TowExport *self, TowCanvas *canvas, double row_height,
                                GError **error);
TowGanttLayout tow_export_lay_out_chart (const TowExport *self, const TowCanvas *canvas,
                                         const TowBlock *block);
void tow_export_draw_chart (const TowExport *self, TowCanvas *canvas, const TowBlock *block);

void tow_export_add_lists (TowExport *self, TowCanvas *canvas);
/* Takes the table. `result` is the index of the one that it is about. */
void tow_export_add_table (TowExport *self, TowCanvas *canvas, int result, const char *heading,
                           TowTableText table);
void tow_export_draw_list (const TowExport *self, TowCanvas *canvas, const TowBlock *block);
void tow_list_free (TowList *self);

/* After tow_export_measure_charts(). `losses` may be NULL. */
gboolean tow_export_place_brief (TowExport *self, TowCanvas *canvas, const TowAnswer *losses,
                                 GError **error);
void tow_export_draw_sorties (const TowExport *self, TowCanvas *canvas,
                              const TowGanttLayout *layout, int n_rows);

void tow_export_place_report (TowExport *self, TowCanvas *canvas, const TowProblem *plan);

/* The recommended repair if it is among the results, else the point of the front that costs least
 * at the scenario's call price, else NULL. Borrowed. */
const TowResult *tow_export_find_recommended (const TowExport *self);
