#include "engine/problem/tow-gaps.h"

/* From the gap at `index` on, the first that is at least so long. The last gap always is. */
static int
find_long_enough (const TowGaps *self, int index, TowTime length)
{
  while (index < self->n - 1 && self->items[index].until - self->items[index].from < length)
    index = self->items[index].next_longer;
  return index;
}

static void
fill_buckets (TowGaps *self)
{
  const TowTime origin = self->items[0].until;

  while ((self->items[self->n - 2].until - origin) >> self->shift >= self->n)
    self->shift++;
  for (int bucket = 0, gap = 0; bucket < self->n; bucket++)
    {
      while (gap + 1 < self->n
             && self->items[gap + 1].from <= origin + ((TowTime) bucket << self->shift))
        gap++;
      self->buckets[bucket] = gap;
    }
  self->buckets[self->n] = self->n - 1;
}

TowGaps
tow_gaps_make (const TowRange *outages, int n)
{
  TowGaps self = { g_malloc_n (n + 2, sizeof (TowGap) + sizeof (int)) };
  TowTime from = G_MININT64;

  for (int i = 0; i < n; i++)
    {
      if (outages[i].from > from)
        self.items[self.n++] = (TowGap){ from, outages[i].from };
      from = MAX (from, outages[i].until);
    }
  self.items[self.n++] = (TowGap){ from, G_MAXINT64 };
  for (int i = self.n - 2; i > 0; i--)
    self.items[i].next_longer =
        find_long_enough (&self, i + 1, self.items[i].until - self.items[i].from + 1);
  self.buckets = (int *) (self.items + self.n);
  if (self.n > 1)
    fill_buckets (&self);
  return self;
}

int
tow_gaps_find (const TowGaps *self, TowTime from, TowTime duration)
{
  if (from < self->items[0].until)
    return from + duration <= self->items[0].until ? 0 : find_long_enough (self, 1, duration);

  const int *bucket =
      &self->buckets[MIN ((from - self->items[0].until) >> self->shift, self->n - 1)];
  int first = bucket[0];
  for (int n = bucket[1] - first + 1; n > 1; n -= n / 2)
    first += self->items[first + n / 2].from <= from ? n / 2 : 0;
  return from + duration <= self->items[first].until ? first
                                                     : find_long_enough (self, first + 1, duration);
}
