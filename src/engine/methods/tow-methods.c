#include "engine/methods/tow-methods.h"

#include "engine/methods/tow-heuristics.h"
#include "engine/methods/tow-optimize.h"

/* Marks text for translation, which is up to whoever shows it. */
#define N_(text) (text)

static const TowMethod searches[] = {
  { "optimize", N_ ("Optimize"), N_ ("Searches for the least lateness, then the fewest moves"),
    tow_method_optimize, .searches = TRUE, .periodic = TRUE },
  { "recommend", N_ ("Recommended"), N_ ("Moves a job only where that is worth a call"),
    tow_method_recommend, .searches = TRUE, .periodic = TRUE, .priced = TRUE },
};

int
tow_method_count (void)
{
  return tow_n_heuristics + (int) G_N_ELEMENTS (searches);
}

const TowMethod *
tow_method_get (int index)
{
  return index < tow_n_heuristics ? &tow_heuristics[index] : &searches[index - tow_n_heuristics];
}

const TowMethod *
tow_method_find (const char *name)
{
  for (int i = 0; i < tow_method_count (); i++)
    if (g_strcmp0 (tow_method_get (i)->name, name) == 0)
      return tow_method_get (i);
  return NULL;
}

TowResult *
tow_plan (const TowProblem *problem, const char *method, const TowOptions *options)
{
  static const TowMethod steady = { .repair = tow_method_steady, .searches = TRUE };
  const TowMethod *found =
      g_str_equal (method, "steady")
          ? &steady
          : tow_method_find (g_str_equal (method, "atc") ? "regenerate" : method);
  TowOptions mending = options != NULL ? *options : (TowOptions) TOW_OPTIONS_INIT;

  g_return_val_if_fail (found != NULL, NULL);

  TowMethod renamed = *found;
  renamed.name = method;
  mending.max_disruptions = 0;
  return tow_repair (problem, &renamed, &mending);
}

typedef struct
{
  GPtrArray *points;
  gboolean proven;
} Front;

static void
find_front (TowStep *step, gpointer data)
{
  Front *front = data;

  front->points = tow_method_front (step);
  front->proven = step->proven && !step->has_yielded;
}

GPtrArray *
tow_front_find (const TowProblem *problem, const TowOptions *options, gboolean *proven)
{
  TowOptions unlimited = options != NULL ? *options : (TowOptions) TOW_OPTIONS_INIT;
  Front front = { NULL };

  unlimited.max_moved = -1;
  tow_run_visit_next (problem, &unlimited, find_front, &front);
  if (proven != NULL)
    *proven = front.proven;
  return front.points;
}
