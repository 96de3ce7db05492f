#include "engine/search/tow-archive.h"

#include <string.h>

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

static void
copy_point (TowPoint *self, const TowPoint *other, const TowInstance *instance)
{
  const gsize size = (tow_encoding_length (instance) + 1) * sizeof (int);

  self->score = other->score;
  self->encoding = memcpy (self->encoding ?: g_malloc (size), other->encoding, size);
}

const TowPoint *
tow_archive_find (const TowArchive *self, int max_moved)
{
  for (int i = self->n - 1; i >= 0; i--)
    if (self->points[i].score.moved <= max_moved)
      return &self->points[i];
  return NULL;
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
      const double gap =
          (self->points[i + 1].score.moved + 1.0) / (self->points[i - 1].score.moved + 1.0);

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
  const TowPoint *rival = tow_archive_find (self, score->moved);

  if (rival != NULL && tow_score_compare (&rival->score, score) <= 0)
    return NULL;

  const int place =
      rival == NULL ? 0 : (int) (rival - self->points) + (rival->score.moved < score->moved);
  int *encoding = g_new0 (int, tow_encoding_length (self->instance) + 1);
  while (place < self->n && tow_score_compare (&self->points[place].score, score) >= 0)
    drop (self, place);
  memmove (self->points + place + 1, self->points + place, (self->n++ - place) * sizeof (TowPoint));
  self->points[place] = (TowPoint){ *score, encoding };
  if (self->n > self->capacity)
    thin (self, place);
  self->version++;
  return encoding;
}

static gboolean
is_new_answer (TowArchive *self, const TowScore *score)
{
  if (self->answer.encoding != NULL
      && tow_objective_compare_answers (&self->objective, score, &self->answer.score) >= 0)
    return FALSE;
  if (self->answer.encoding == NULL)
    self->answer.encoding = g_new0 (int, tow_encoding_length (self->instance) + 1);
  self->answer.score = *score;
  self->version++;
  return TRUE;
}

void
tow_archive_offer (TowArchive *self, const TowSolution *solution, const TowScore *score)
{
  if (score->violations > 0)
    return;

  int *encoding = make_room (self, score);
  if (encoding != NULL)
    tow_solution_save (solution, encoding);
  if (is_new_answer (self, score))
    tow_solution_save (solution, self->answer.encoding);
}

static void
merge_answer (TowArchive *self, const TowPoint *point)
{
  if (point->encoding != NULL && is_new_answer (self, &point->score))
    copy_point (&self->answer, point, self->instance);
}

void
tow_archive_merge_points (TowArchive *self, const TowArchive *other)
{
  for (const TowPoint *point = other->points; point < other->points + other->n; point++)
    {
      int *encoding = make_room (self, &point->score);

      if (encoding != NULL)
        memcpy (encoding, point->encoding, tow_encoding_length (self->instance) * sizeof (int));
      merge_answer (self, point);
    }
}

void
tow_archive_merge (TowArchive *self, const TowArchive *other)
{
  merge_answer (self, &other->answer);
  tow_archive_merge_points (self, other);
}
