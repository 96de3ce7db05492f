/* Which rows of a chart are drawn thin, so that those which matter all stay in view. */
#pragma once

#include <glib.h>

/* A chart with more rows than this scrolls instead. */
#define TOW_MOST_FOLDED_ROWS 100

/* A plain value. All zeros folds nothing. */
typedef struct
{
  const int *before; /* interned: for each row and one more, how many above it are folded */
  int n_rows;
  double share; /* of an open row's height, which a folded one has */
} TowFolding;

/* Fits rows into `height`. Those of rank 0 fold, and the others from the lowest rank up as far as
 * they must. `row_height` comes as the height that an open row wants, and becomes that which it
 * gets. Nothing folds if all have room, or if all are of rank 0. */
TowFolding tow_folding_make (const int *ranks, int n_rows, double height, double em,
                             double *row_height);

gboolean tow_folding_has (TowFolding self, int row);
/* Between rows and distances from the top, which count in open rows. */
double tow_folding_get_top (TowFolding self, int row);
int tow_folding_find_row (TowFolding self, double top);
