/* Two jobs trade rows, and each goes to about its own time there. Unlike an exchange, this pairs
 * jobs that are hours apart, which is how fuel gets from one tanker to another. */
#pragma once

#include "engine/operators/tow-neighbour.h"

/* A job that changes its place. Either row may be TOW_NONE, for the unserved. */
typedef struct
{
  TowPosition from;
  TowPosition to;      /* before this node, as the row now is */
  const TowNode *node; /* in its row, or made by hand */
} TowTransfer;

/* The node is to go to `row`, `shift` nodes behind the first that ends after `time`. */
static inline TowTransfer
tow_transfer_make (const TowSolution *solution, const TowNode *node, int row, double time,
                   int shift)
{
  const int place = row != TOW_NONE ? tow_sequence_find (&solution->rows[row], time) + shift : 0;

  return (TowTransfer){ solution->positions[node->op->index],
                        { row, row != TOW_NONE ? MIN (place, solution->rows[row].n + 1) : 0 },
                        node };
}

/* `back` is optional, and goes the opposite way between two different rows. The list of the
 * unserved is the caller's to keep. */
void tow_neighbour_trade (TowNeighbour *neighbour, const TowSolution *solution,
                          const TowTransfer *there, const TowTransfer *back);
