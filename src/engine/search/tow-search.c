#include "engine/search/tow-search.h"

#include "engine/methods/tow-methods.h"

void
tow_method_optimize (TowStep *step)
{
  if (tow_problem_has_schedule (step->problem))
    tow_method_insert (step);
  else
    tow_method_regenerate (step);
}

GPtrArray *
tow_search_front (TowStep *step, TowPointFunc make_point, gpointer data)
{
  GPtrArray *points = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref);

  tow_method_optimize (step);
  g_ptr_array_add (points, make_point (step, data));
  return points;
}
