#include "engine/methods/tow-heuristics.h"

/* Marks text for translation, which is up to whoever shows it. */
#define N_(text) (text)

const TowMethod tow_heuristics[] = {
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
};

const int tow_n_heuristics = G_N_ELEMENTS (tow_heuristics);

const TowMethod *
tow_heuristic_find (void (*repair) (TowStep *step))
{
  const TowMethod *method = tow_heuristics;

  while (method->repair != repair)
    method++;
  return method;
}
