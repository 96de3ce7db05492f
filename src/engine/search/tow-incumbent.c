#include "engine/search/tow-incumbent.h"

TowIncumbent *
tow_incumbent_new (TowArchive *archive, const TowOptions *options)
{
  TowIncumbent *self = g_new0 (TowIncumbent, 1);

  self->point.encoding = tow_encoding_new (archive->instance);
  self->search = tow_local_search_new (archive->instance, tow_operator_find (options->left_out),
                                       tow_random_make (0, 0));
  self->other = tow_solution_new (self->search->instance);
  self->archive = archive;
  return self;
}

void
tow_incumbent_free (TowIncumbent *self)
{
  g_free (self->point.encoding);
  tow_solution_free (self->other);
  tow_local_search_free (self->search);
  g_free (self);
}

static void
save (TowIncumbent *self)
{
  self->point.score = tow_solution_score (self->search->solution);
  tow_solution_save (self->search->solution, self->point.encoding);
}

void
tow_incumbent_start (TowIncumbent *self, const int *encoding, const TowObjective *objective)
{
  const TowPoint *best = tow_archive_pick (self->archive, objective);

  tow_local_search_load (self->search, encoding, objective, INFINITY);

  /* The archive knows nothing of the tie-break. */
  const TowScore own = { tow_solution_score (self->search->solution).terms };
  if (tow_score_compare (&best->score, &own, objective) < 0)
    tow_local_search_load (self->search, best->encoding, objective, INFINITY);
  save (self);
}

void
tow_incumbent_absorb (TowIncumbent *self, const int *encoding)
{
  TowLocalSearch *search = self->search;

  tow_solution_load (self->other, encoding, search->solution->holds);

  const TowScore score = tow_solution_score (self->other);
  /* On a tie the newcomer wins, so that the search drifts across plateaus. */
  if (tow_score_compare (&score, &self->point.score, &search->objective) <= 0)
    {
      TowSolution *better = self->other;

      self->other = search->solution;
      search->solution = better;
    }
  if (tow_local_search_uses (search, TOW_OPERATOR_CROSSOVER))
    tow_cross (search, self->other);
  save (self);
  tow_archive_offer (self->archive, search->solution, &self->point.score);
}
