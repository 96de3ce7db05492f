#include "engine/search/tow-incumbent.h"

#include "engine/search/tow-operators.h"

TowIncumbent *
tow_incumbent_new (const TowInstance *instance)
{
  TowIncumbent *self = g_new0 (TowIncumbent, 1);

  self->point.encoding = g_new0 (int, tow_encoding_length (instance) + 1);
  self->search = tow_local_search_new (instance, tow_random_make (0, 0));
  self->other = tow_solution_new (instance);
  return self;
}

void
tow_incumbent_free (TowIncumbent *self)
{
  g_free (self->point.encoding);
  tow_local_search_free (self->search);
  tow_solution_free (self->other);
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
  tow_local_search_load (self->search, encoding, objective);
  save (self);
}

void
tow_incumbent_absorb (TowIncumbent *self, const int *encoding, TowArchive *archive)
{
  TowLocalSearch *search = self->search;

  tow_solution_load (self->other, encoding, search->objective.holds);

  const TowScore score = tow_solution_score (self->other);
  /* On a tie the newcomer wins, so that the search drifts across plateaus. */
  if (tow_objective_compare (&search->objective, &score, &self->point.score, 0) <= 0)
    {
      TowSolution *better = self->other;

      self->other = search->solution;
      search->solution = better;
    }
  tow_cross (search, self->other);
  save (self);
  tow_archive_offer (archive, search->solution, &self->point.score);
}
