#include "engine/search/tow-archive.h"

#include "engine/tow-order.h"
#include <string.h>

#define MEMORY ((gsize) 8 << 20)

TowArchive *
tow_archive_new (const TowInstance *instance, int max_moved)
{
  TowArchive *self = g_new0 (TowArchive, 1);
  const gsize fitting = MEMORY / ((tow_lineup_length (instance) + 1) * sizeof (int));

  self->instance = instance;
  self->capacity = (int) CLAMP (fitting, 16, 128);
  self->points = g_new0 (TowPoint, self->capacity + 1);
  self->max_moved = max_moved;
  return self;
}

void
tow_archive_free (TowArchive *self)
{
  for (int i = 0; i < self->n; i++)
    g_free (self->points[i].lineup);
  g_free (self->points);
  g_free (self);
}

int
tow_score_compare_service (const TowScore *a, const TowScore *b)
{
  const int order = tow_order_sums (a->unserved_weight, b->unserved_weight);

  return order != 0 ? order : a->unserved - b->unserved;
}

int
tow_score_compare (const TowScore *a, const TowScore *b)
{
  const int order = tow_score_compare_service (a, b);

  return order != 0 ? order : tow_order_sums (a->tardiness, b->tardiness);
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
  g_free (self->points[index].lineup);
  memmove (self->points + index, self->points + index + 1, (--self->n - index) * sizeof (TowPoint));
}

/* Drops the point whose neighbours are closest, in proportion: few moves matter most. */
static void
thin (TowArchive *self, int spared)
{
  const TowPoint *limit = tow_archive_find (self, self->max_moved);
  double least = G_MAXDOUBLE;
  int victim = 1;

  for (int i = 1; i < self->n - 1; i++)
    {
      const double gap =
          (self->points[i + 1].score.moved + 1.0) / (self->points[i - 1].score.moved + 1.0);

      if (gap < least && i != spared && &self->points[i] != limit)
        {
          least = gap;
          victim = i;
        }
    }
  drop (self, victim);
}

/* The lineup to fill in, or NULL if the archive has as good a point. */
static int *
make_room (TowArchive *self, const TowScore *score)
{
  const TowPoint *rival = tow_archive_find (self, score->moved);

  if (rival != NULL && tow_score_compare (&rival->score, score) <= 0)
    return NULL;

  const int place =
      rival == NULL ? 0 : (int) (rival - self->points) + (rival->score.moved < score->moved);
  int *lineup = g_new0 (int, tow_lineup_length (self->instance) + 1);
  while (place < self->n && tow_score_compare (&self->points[place].score, score) >= 0)
    drop (self, place);
  memmove (self->points + place + 1, self->points + place, (self->n++ - place) * sizeof (TowPoint));
  self->points[place] = (TowPoint){ *score, lineup };
  if (self->n > self->capacity)
    thin (self, place);
  self->version++;
  return lineup;
}

void
tow_archive_offer (TowArchive *self, const TowDraft *draft, const TowScore *score)
{
  int *lineup = make_room (self, score);

  if (lineup != NULL)
    tow_draft_save (draft, lineup);
}

void
tow_archive_merge (TowArchive *self, const TowArchive *other)
{
  for (int i = 0; i < other->n; i++)
    {
      int *lineup = make_room (self, &other->points[i].score);

      if (lineup != NULL)
        memcpy (lineup, other->points[i].lineup, tow_lineup_length (self->instance) * sizeof (int));
    }
}
