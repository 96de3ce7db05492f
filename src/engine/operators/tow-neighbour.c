#include "engine/operators/tow-neighbour.h"

TowNeighbourhood
tow_neighbourhood_make (TowLocalSearch *search, const TowObjective *objective, double value)
{
  TowNeighbourhood hood;

  hood.search = search;
  hood.objective = objective;
  hood.relief = tow_objective_excess (objective, search->solution->moved) > 0
                    ? INFINITY
                    : TOW_LIKELY_RETURNS * objective->prices.moved;
  hood.value = value;
  hood.bar = value + hood.relief;
  hood.best.n_concats = 0;
  return hood;
}

static void
price (TowNeighbourhood *self, const TowNeighbour *neighbour, double estimate)
{
  TowSolution *solution = self->search->solution;
  TowScore change = { 0 };

  for (int i = 0; i < neighbour->n_concats; i++)
    if (!tow_solution_price (solution, &neighbour->concats[i], self->bar - estimate, &change))
      return;

  const double excess = tow_objective_excess (self->objective, solution->moved + change.terms.moved)
                        - tow_objective_excess (self->objective, solution->moved);
  const double value = tow_objective_value (self->objective, &change) + TOW_EXCESS_PRICE * excess;
  if (value >= self->value)
    return;
  self->value = value;
  self->bar = isinf (self->relief) ? INFINITY : value + self->relief;
  self->best = *neighbour;
}

static gboolean
could_hold (const TowSegment *segment, int tanker)
{
  for (const TowNode *node = segment->first; node <= segment->last; node++)
    if (node->op->old_tanker == tanker)
      return TRUE;
  return FALSE;
}

void
tow_neighbourhood_offer (TowNeighbourhood *self, TowNeighbour *neighbour, double estimate)
{
  TowSegment *open[2 * TOW_MOST_SEGMENTS];
  int n_open = 0;

  for (TowConcatenation *concat = neighbour->concats;
       concat < neighbour->concats + neighbour->n_concats; concat++)
    for (TowSegment *segment = concat->segments; segment < concat->segments + concat->n_segments;
         segment++)
      {
        /* A long segment keeps its timings: it is what the others are lifted past. */
        if (!self->search->solution->holds
            || (segment->last - segment->first >= TOW_LIKELY_RETURNS && !segment->foreign))
          segment->timing = TOW_TIMING_AS_IS;
        else if (segment->timing == TOW_TIMING_EARLY
                 && could_hold (segment, self->search->solution->rows[concat->row].machine->tanker))
          open[n_open++] = segment;
      }
  for (guint timings = 0; timings < 1U << n_open; timings++)
    {
      for (int i = 0; i < n_open; i++)
        open[i]->timing = timings & (1U << i) ? TOW_TIMING_EARLY : TOW_TIMING_HOLD;
      price (self, neighbour, estimate);
    }
}

gboolean
tow_neighbourhood_apply (TowNeighbourhood *self)
{
  TowSolution *solution = self->search->solution;

  if (self->best.n_concats == 0)
    return FALSE;
  for (const TowConcatenation *concat = self->best.concats;
       concat < self->best.concats + self->best.n_concats; concat++)
    {
      tow_local_search_activate (self->search, solution->rows[concat->row].nodes[concat->keep].op);
      for (int i = 0; i < concat->n_segments; i++)
        {
          const TowSegment *segment = &concat->segments[i];

          g_assert (segment->first != NULL && segment->last != NULL);
          tow_local_search_activate (self->search, segment->first->op);
          tow_local_search_activate (self->search, segment->last->op);
        }
    }
  tow_solution_apply (solution, self->best.concats, self->best.n_concats);
  return TRUE;
}

static void
replace (TowConcatenation *concat, const TowSolution *solution, TowPosition out, int n_out,
         TowPosition in, int n_in)
{
  const TowSequence *row = &solution->rows[out.row];
  const TowNode *first = &solution->rows[in.row].nodes[in.node];

  concat->row = out.row;
  concat->keep = out.node - 1;
  concat->n_segments = 0;
  if (n_in > 0)
    concat->segments[concat->n_segments++] = tow_segment_lifted (first, first + n_in - 1, TRUE);
  concat->segments[concat->n_segments++] =
      tow_segment (&row->nodes[out.node + n_out], &row->nodes[row->n + 1]);
}

void
tow_neighbour_exchange (TowNeighbour *neighbour, const TowSolution *solution, TowPosition a,
                        int n_a, TowPosition b, int n_b)
{
  neighbour->n_concats = 2;
  replace (&neighbour->concats[0], solution, b, n_b, a, n_a);
  replace (&neighbour->concats[1], solution, a, n_a, b, n_b);
}

void
tow_neighbour_rotate (TowNeighbour *neighbour, const TowSolution *solution, int row, int first,
                      int middle, int end)
{
  const TowNode *nodes = solution->rows[row].nodes;

  neighbour->n_concats = 1;
  neighbour->concats[0] =
      (TowConcatenation){ row,
                          first - 1,
                          3,
                          { tow_segment_lifted (nodes + middle, nodes + end - 1, FALSE),
                            tow_segment_lifted (nodes + first, nodes + middle - 1, FALSE),
                            tow_segment (nodes + end, nodes + solution->rows[row].n + 1) } };
}

void
tow_neighbour_swap (TowNeighbour *neighbour, const TowSolution *solution, TowPosition first,
                    int second)
{
  const TowSequence *row = &solution->rows[first.row];
  const TowNode *a = row->nodes + first.node;
  const TowNode *b = row->nodes + second;

  neighbour->n_concats = 1;
  neighbour->concats[0] =
      (TowConcatenation){ first.row,
                          first.node - 1,
                          4,
                          { tow_segment_lifted (b, b, FALSE), tow_segment (a + 1, b - 1),
                            tow_segment_lifted (a, a, FALSE),
                            tow_segment (b + 1, row->nodes + row->n + 1) } };
}

int
tow_remove (TowLocalSearch *self, int index, int first, int n)
{
  TowSolution *solution = self->solution;
  const TowSequence *row = &solution->rows[index];
  const TowObjective any = tow_objective_make ((TowTerms){ 0 });
  TowNeighbourhood hood = tow_neighbourhood_make (self, &any, INFINITY);
  int end = first;

  while (end < first + n && end <= row->n && !row->nodes[end].op->fixed)
    end++;
  if (end == first)
    return 0;

  TowNeighbour neighbour = {
    { { index, first - 1, 1, { tow_segment (&row->nodes[end], &row->nodes[row->n + 1]) } } }, 1
  };
  tow_neighbourhood_offer (&hood, &neighbour, 0);
  if (hood.best.n_concats == 0)
    return 0;
  for (int i = first; i < end; i++)
    {
      solution->unserved[solution->n_unserved] = row->nodes[i].op->index;
      solution->positions[solution->unserved[solution->n_unserved++]].row = TOW_NONE;
    }
  tow_neighbourhood_apply (&hood);
  return end - first;
}
