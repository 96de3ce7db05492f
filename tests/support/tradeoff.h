/* Finding a result on the trade-off chart as a pointer would. */
#pragma once

#include "chart/plots/tow-tradeoff.h"

/* The middle of the places at which the chart answers with this result. There must be one. */
static inline void
tradeoff_locate (const TowTradeoff *chart, TowCanvas *canvas, TowRect bounds,
                 const TowResult *result, double *x, double *y)
{
  int n = 0;

  *x = *y = 0;
  for (int row = 0; row < (int) bounds.height; row += 2)
    for (int column = 0; column < (int) bounds.width; column += 2)
      if (tow_tradeoff_hit (chart, canvas, bounds, column, row) == result)
        {
          *x += column;
          *y += row;
          n++;
        }
  g_assert_cmpint (n, >, 0);
  *x /= n;
  *y /= n;
}
