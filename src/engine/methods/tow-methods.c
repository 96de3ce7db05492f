#include "engine/methods/tow-methods.h"

/* Marks text for translation, which is up to whoever shows it. */
#define N_(text) (text)

static const TowMethod methods[] = {
  { "partial", N_ ("Partial repair"),
    N_ ("Keeps the more pressing jobs in place and dispatches the rest"), tow_method_partial },
  { "regenerate", N_ ("Regenerate"), N_ ("Dispatches every waiting job afresh"),
    tow_method_regenerate, .periodic = TRUE },
  { "right-shift", N_ ("Right shift"),
    N_ ("Keeps each tanker’s order and delays jobs as far as it must"), tow_method_right_shift },
  { "left-shift", N_ ("Left shift"),
    N_ ("Keeps each tanker’s order and starts every job as early as it can"),
    tow_method_left_shift },
  { "insert", N_ ("Insert"), N_ ("Puts the affected jobs where they cost least"),
    tow_method_insert },
  { "optimize", N_ ("Optimize"), N_ ("Searches for the least lateness, then the fewest moves"),
    tow_method_optimize, .searches = TRUE, .periodic = TRUE },
  { "recommend", N_ ("Recommended"), N_ ("Moves a job only where that is worth a call"),
    tow_method_recommend, .searches = TRUE, .periodic = TRUE, .priced = TRUE },
};

int
tow_method_count (void)
{
  return G_N_ELEMENTS (methods);
}

const TowMethod *
tow_method_get (int index)
{
  return &methods[index];
}

const TowMethod *
tow_method_find (const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (methods); i++)
    if (g_strcmp0 (methods[i].name, name) == 0)
      return &methods[i];
  return NULL;
}
