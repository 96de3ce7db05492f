#include "chart/gantt/tow-folding.h"

#include "engine/util/tow-name.h"
#include <math.h>

/* In em: an open row at its lowest, with room for labels, and at its tallest; and a folded one at
 * its lowest and with room for its name. */
#define LOWEST_OPEN 1.55
#define GOOD_OPEN 2.6
#define TALLEST_OPEN 4.5
#define LOWEST_FOLDED 0.22
#define TALLEST_FOLDED 1.4
/* The folded rows never need more than this share of the height. */
#define MOST_FOR_FOLDED 0.4

static int
find_lowest_open (const int *ranks, const guint8 *open, int n_rows)
{
  int lowest = -1;

  for (int row = 0; row < n_rows; row++)
    if (open[row] && (lowest < 0 || ranks[row] <= ranks[lowest]))
      lowest = row;
  return lowest;
}

TowFolding
tow_folding_make (const int *ranks, int n_rows, double height, double em, double *row_height)
{
  guint8 open[TOW_MOST_FOLDED_ROWS];
  int before[TOW_MOST_FOLDED_ROWS + 1] = { 0 };
  int n_open = 0;

  if (n_rows > TOW_MOST_FOLDED_ROWS || n_rows * *row_height <= height + 1e-6)
    return (TowFolding){ 0 };
  for (int row = 0; row < n_rows; row++)
    {
      open[row] = ranks[row] > 0;
      n_open += open[row];
    }
  if (n_open == 0)
    return (TowFolding){ 0 };

  const double thinnest = fmin (LOWEST_FOLDED * em, MOST_FOR_FOLDED * height / n_rows);
  for (; n_open > 1 && n_open * LOWEST_OPEN * em + (n_rows - n_open) * thinnest > height; n_open--)
    open[find_lowest_open (ranks, open, n_rows)] = FALSE;

  const int n_folded = n_rows - n_open;
  const double folded = fmin (
      fmax ((height - n_open * GOOD_OPEN * em) / MAX (n_folded, 1), thinnest), TALLEST_FOLDED * em);
  for (int row = 0; row < n_rows; row++)
    before[row + 1] = before[row] + !open[row];
  *row_height = fmin ((height - n_folded * folded) / n_open, TALLEST_OPEN * em);
  return (TowFolding){ tow_intern (before, (n_rows + 1) * sizeof (int)), n_rows,
                       folded / *row_height };
}

gboolean
tow_folding_has (TowFolding self, int row)
{
  return row >= 0 && row < self.n_rows && self.before[row + 1] > self.before[row];
}

double
tow_folding_get_top (TowFolding self, int row)
{
  return self.before == NULL ? row
                             : row - self.before[CLAMP (row, 0, self.n_rows)] * (1 - self.share);
}

int
tow_folding_find_row (TowFolding self, double top)
{
  int row = (int) floor (top);

  while (self.before != NULL && tow_folding_get_top (self, row + 1) <= top)
    row++;
  return row;
}
