#include "engine/operators/tow-elite.h"

#include <string.h>

/* The elite has at most so many members. */
#define SIZE 8
/* Two solutions resemble each other if fewer than this share of the jobs follow different ones. */
#define ALIKE 0.2

struct TowElite
{
  const TowInstance *instance;
  const TowObjective *objective;
  TowPoint members[SIZE];
  int n;
  int stale; /* offers since the best member was last bettered */
  int *child;
  int *marks; /* by job */
};

TowElite *
tow_elite_new (const TowArchive *archive)
{
  const TowInstance *instance = archive->instance;
  TowElite *self = g_new0 (TowElite, 1);

  self->instance = instance;
  self->objective = &archive->unmoved;
  self->child = tow_encoding_new (instance);
  self->marks = g_new0 (int, instance->n_ops + 1);
  return self;
}

static void
clear (TowElite *self)
{
  while (self->n > 0)
    g_free (self->members[--self->n].encoding);
}

void
tow_elite_free (TowElite *self)
{
  clear (self);
  g_free (self->child);
  g_free (self->marks);
  g_free (self);
}

/* Counts the jobs that follow another than `marks` says; with `note`, makes it say so. */
static int
count_changed_links (TowElite *self, const int *encoding, gboolean note)
{
  int changed = 0;

  for (int rows = 0, before = TOW_NONE; rows < self->instance->n_machines; before = *encoding++)
    if (*encoding == TOW_NONE)
      rows++;
    else if (note)
      self->marks[*encoding / 2] = before;
    else
      changed += self->marks[*encoding / 2] != before;
  return changed;
}

void
tow_elite_offer (TowElite *self, const TowPoint *point)
{
  const int *encoding = point->encoding;
  /* Neither the tie-break nor the moves tell members apart. */
  const TowScore plain = { tow_terms_add (point->score.terms, -1,
                                          (TowTerms){ .moved = point->score.terms.moved }) };
  const TowScore *score = &plain;
  const gsize size = tow_encoding_length (self->instance) * sizeof (int);
  int nearest = (int) (ALIKE * self->instance->n_ops) + 1;
  TowPoint *rival = NULL;
  TowPoint *worst = self->members;

  gboolean is_record = TRUE;

  for (int i = 0; i < self->n; i++)
    is_record &= tow_score_compare (score, &self->members[i].score, self->objective) < 0;
  self->stale = is_record ? 0 : self->stale + 1;
  /* By then all members are of one family, and only a new start finds another. */
  if (self->stale > 3 * SIZE)
    {
      clear (self);
      return;
    }

  count_changed_links (self, encoding, TRUE);
  for (TowPoint *member = self->members; member < self->members + self->n; member++)
    {
      const int distance = tow_score_compare (&member->score, score, self->objective) == 0
                               ? 0
                               : count_changed_links (self, member->encoding, FALSE);

      if (distance < nearest)
        {
          nearest = distance;
          rival = member;
        }
      worst =
          tow_score_compare (&member->score, &worst->score, self->objective) > 0 ? member : worst;
    }
  if (rival == NULL && self->n < SIZE)
    {
      self->members[self->n++] = (TowPoint){ *score, g_memdup2 (encoding, size) };
      return;
    }
  rival = rival != NULL ? rival : worst;
  if (tow_score_compare (score, &rival->score, self->objective) > 0)
    return;
  rival->score = *score;
  memcpy (rival->encoding, encoding, size);
}

static int
measure_row (const int *row)
{
  int n = 0;

  while (row[n] != TOW_NONE)
    n++;
  return n;
}

const int *
tow_elite_cross (TowElite *self, TowRandom *random)
{
  if (self->n < SIZE / 2)
    return NULL;

  const int first = tow_random_below (random, self->n);
  const int *donor = self->members[first].encoding;
  const int *host =
      self->members[(first + tow_random_between (random, 1, self->n - 1)) % self->n].encoding;
  const double share = 0.25 + 0.5 * tow_random_unit (random);
  const double from = tow_min (tow_max (1.4 * tow_random_unit (random) - 0.2, 0), 1) * (1 - share);
  int *child = self->child;

  memset (self->marks, 0, self->instance->n_ops * sizeof (int));
  for (int machine = 0, offset = 0; machine < self->instance->n_machines; machine++)
    {
      const int n = measure_row (donor + offset);

      for (int i = (int) (from * n); i < (int) ((from + share) * n + 0.5); i++)
        self->marks[donor[offset + i] / 2] = TRUE;
      offset += n + 1;
    }
  for (int machine = 0; machine < self->instance->n_machines; machine++, host++)
    {
      const int n = measure_row (donor);

      for (int ahead = (int) (from * n); ahead > 0 && *host != TOW_NONE; host++)
        if (!self->marks[*host / 2])
          {
            *child++ = *host;
            ahead--;
          }
      for (int i = 0; i < n; i++)
        if (self->marks[donor[i] / 2])
          *child++ = donor[i];
      for (; *host != TOW_NONE; host++)
        if (!self->marks[*host / 2])
          *child++ = *host;
      *child++ = TOW_NONE;
      donor += n + 1;
    }
  return self->child;
}
