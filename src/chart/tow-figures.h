/* The figures above a chart, as data: the window makes labels of them, and exports draw them. */
#pragma once

#include "chart/tow-canvas.h"
#include "engine/schedule/tow-result.h"

/* Those that every result has, and those of a plan. */
#define TOW_N_FIGURES 4
#define TOW_MOST_FIGURES 6

typedef enum
{
  TOW_TONE_PLAIN,
  TOW_TONE_GOOD, /* its label says why too */
  TOW_TONE_BAD,
} TowTone;

typedef struct
{
  char *value;       /* "2 of 5" */
  const char *label; /* these two are translated, and never to be freed */
  const char *help;
  TowTone tone;
} TowFigure;

typedef struct
{
  TowFigure items[TOW_MOST_FIGURES];
  int n;
} TowFigures;

/* Unserved, late, weighted tardiness, and moved or else the last end. `rival` is the result that it
 * is compared with, or NULL; one that serves less wins no figure. The caller clears the figures. */
TowFigures tow_figures_make (const TowResult *result, const TowResult *rival);
/* The same with, behind late, the fuel to spare where it is limited, and the tankers used. */
TowFigures tow_figures_make_plan (const TowResult *result);
void tow_figures_clear (TowFigures *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TowFigures, tow_figures_clear)

/* Whether `result` is the one to mark: the better schedule, or as good with fewer moves. One that
 * breaks rules never is, nor one that `recommended` (optional) beats in both lateness and moves. */
gboolean tow_figures_wins (const TowResult *result, const TowResult *rival,
                           const TowResult *recommended);

/* The height that they take, and the figures in a row from the top left corner `x`, `y`. */
double tow_figures_measure (const TowCanvas *canvas);
void tow_figures_draw (const TowFigures *self, TowCanvas *canvas, double x, double y, double width);
