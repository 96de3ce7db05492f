#include "engine/evaluation/tow-archive.h"

#include <string.h>

/* The points may take so many bytes. */
#define MEMORY ((gsize) 8 << 20)

TowArchive *
tow_archive_new (const TowInstance *instance, const TowObjective *objective)
{
  TowArchive *self = g_new0 (TowArchive, 1);
  const gsize fitting = MEMORY / ((tow_encoding_length (instance) + 1) * sizeof (int));

  self->instance = instance;
  self->capacity = (int) CLAMP (fitting, 16, 128);
  self->points = g_new0 (TowPoint, self->capacity + 1);
  self->objective = *objective;
  self->unmoved = tow_objective_make (objective->prices);
  self->unmoved.prices.moved = 0;
  return self;
}

void
tow_archive_free (TowArchive *self)
{
  for (int i = 0; i < self->n; i++)
    g_free (self->points[i].encoding);
  g_free (self->points);
  g_free (self->answer.encoding);
  g_free (self);
}

const TowPoint *
tow_archive_find (const TowArchive *self, double max_moved)
{
  for (int i = self->n - 1; i >= 0; i--)
    if (self->points[i].score.terms.moved <= max_moved)
      return &self->points[i];
  return NULL;
}

const TowPoint *
tow_archive_pick (const TowArchive *self, const TowObjective *objective)
{
  const TowPoint *best = self->points;

  for (const TowPoint *point = best + 1; point < self->points + self->n; point++)
    best = tow_score_compare (&point->score, &best->score, objective) < 0 ? point : best;
  return best;
}

int
tow_archive_first_serving (const TowArchive *self)
{
  int first = self->n - 1;

  while (first > 0
         && tow_score_compare_service (&self->points[first - 1].score, &self->points[first].score)
                == 0)
    first--;
  return first;
}

static void
drop (TowArchive *self, int index)
{
  g_free (self->points[index].encoding);
  memmove (self->points + index, self->points + index + 1, (--self->n - index) * sizeof (TowPoint));
}

/* Drops the point whose neighbours are closest, in proportion: few moves matter most. */
static void
thin (TowArchive *self, int spared)
{
  double least = G_MAXDOUBLE;
  int victim = 1;

  for (int i = 1; i < self->n - 1; i++)
    {
      const double gap = (self->points[i + 1].score.terms.moved + 1.0)
                         / (self->points[i - 1].score.terms.moved + 1.0);

      if (gap < least && i != spared)
        {
          least = gap;
          victim = i;
        }
    }
  drop (self, victim);
}

/* The encoding to fill in, or NULL if the archive has as good a point. */
static int *
make_room (TowArchive *self, const TowScore *score)
{
  const TowPoint *rival = tow_archive_find (self, score->terms.moved);

  if (rival != NULL && tow_score_compare (&rival->score, score, &self->unmoved) <= 0)
    return NULL;

  const int place = rival == NULL ? 0
                                  : (int) (rival - self->points)
                                        + (rival->score.terms.moved < score->terms.moved);
  int *encoding = tow_encoding_new (self->instance);
  while (place < self->n
         && tow_score_compare (&self->points[place].score, score, &self->unmoved) >= 0)
    drop (self, place);
  memmove (self->points + place + 1, self->points + place, (self->n++ - place) * sizeof (TowPoint));
  self->points[place] = (TowPoint){ *score, encoding };
  if (self->n > self->capacity)
    thin (self, place);
  self->version++;
  return encoding;
}

/* The encoding to fill in, or NULL if the answer is as good. */
static int *
replace_answer (TowArchive *self, const TowScore *score)
{
  if (self->answer.encoding == NULL)
    self->answer.encoding = tow_encoding_new (self->instance);
  else if (tow_score_compare (score, &self->answer.score, &self->objective) >= 0)
    return NULL;
  self->answer.score = *score;
  self->version++;
  return self->answer.encoding;
}

void
tow_archive_offer (TowArchive *self, const TowSolution *solution, const TowScore *score)
{
  const TowScore plain = { score->terms };

  if (score->violations > 0)
    return;

  int *const places[] = { make_room (self, &plain), replace_answer (self, &plain) };
  for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
    if (places[i] != NULL)
      tow_solution_save (solution, places[i]);
}

void
tow_archive_offer_encoding (TowArchive *self, const int *encoding)
{
  g_autoptr (TowSolution) solution = tow_solution_new (self->instance);

  if (!tow_solution_load (solution, encoding, TRUE))
    return;

  const TowScore score = tow_solution_score (solution);
  tow_archive_offer (self, solution, &score);
}

static void
fill (const TowArchive *self, int *place, const TowPoint *point)
{
  if (place != NULL)
    memcpy (place, point->encoding, tow_encoding_length (self->instance) * sizeof (int));
}

void
tow_archive_merge_points (TowArchive *self, const TowArchive *other)
{
  for (const TowPoint *point = other->points; point < other->points + other->n; point++)
    {
      fill (self, make_room (self, &point->score), point);
      fill (self, replace_answer (self, &point->score), point);
    }
}

void
tow_archive_merge (TowArchive *self, const TowArchive *other)
{
  if (other->answer.encoding != NULL)
    fill (self, replace_answer (self, &other->answer.score), &other->answer);
  tow_archive_merge_points (self, other);
}
