/* A small seeded generator (SplitMix64) that gives the same numbers on every machine. */
#pragma once

#include <glib.h>

typedef struct
{
  guint64 state;
} TowRandom;

static inline guint64
tow_random_next (TowRandom *self)
{
  guint64 bits = (self->state += G_GUINT64_CONSTANT (0x9e3779b97f4a7c15));

  bits = (bits ^ (bits >> 30)) * G_GUINT64_CONSTANT (0xbf58476d1ce4e5b9);
  bits = (bits ^ (bits >> 27)) * G_GUINT64_CONSTANT (0x94d049bb133111eb);
  return bits ^ (bits >> 31);
}

/* Independent generators from one seed, one for each `stream`. */
static inline TowRandom
tow_random_make (guint64 seed, guint64 stream)
{
  TowRandom mixer = { seed };

  mixer.state = tow_random_next (&mixer) + stream;
  return (TowRandom){ tow_random_next (&mixer) };
}

/* From 0 up to, not including, `n`. */
static inline int
tow_random_below (TowRandom *self, int n)
{
  return (int) (((tow_random_next (self) >> 32) * (guint64) n) >> 32);
}

/* Both ends included. */
static inline int
tow_random_between (TowRandom *self, int low, int high)
{
  return low + tow_random_below (self, high - low + 1);
}

/* From 0 up to, not including, 1. */
static inline double
tow_random_unit (TowRandom *self)
{
  return (double) (tow_random_next (self) >> 11) * 0x1p-53;
}

static inline gboolean
tow_random_chance (TowRandom *self, double probability)
{
  return tow_random_unit (self) < probability;
}

static inline gboolean
tow_random_coin (TowRandom *self)
{
  return tow_random_next (self) >> 63;
}

/* Logarithms of random numbers would tie the result to the C library, so this is a rough
 * exponential draw made of arithmetic alone: whole halvings, and a line between them. */
static inline double
tow_random_exponential (TowRandom *self)
{
  double unit = tow_random_unit (self) + 0x1p-53;
  double halvings = 0;

  while (unit < 0.5)
    {
      unit *= 2;
      halvings++;
    }
  return (halvings + 2 * (1 - unit)) * G_LN2;
}
