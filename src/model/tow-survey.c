#include "model/tow-survey.h"

G_DEFINE_BOXED_TYPE (TowSurvey, tow_survey, tow_survey_copy, tow_survey_free)

typedef struct
{
  TowOperation *operation;
  GPtrArray *methods;
} FrontListener;

static gpointer
copy_result (gconstpointer result, gpointer data)
{
  return tow_result_ref (result);
}

/* `front` may be NULL. */
static TowSurvey *
survey_new (GPtrArray *methods, GPtrArray *front, gboolean proven)
{
  TowSurvey *self = g_new (TowSurvey, 1);

  *self = (TowSurvey){ g_ptr_array_copy (methods, copy_result, NULL),
                       g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref), proven };
  if (front != NULL)
    g_ptr_array_extend (self->front, front, copy_result, NULL);
  return self;
}

static gboolean
on_front_asks (gpointer data)
{
  return tow_operation_is_cancelled (((FrontListener *) data)->operation);
}

static void
on_front_progress (double fraction, const TowMeasures *best, gpointer data)
{
  tow_operation_report (((FrontListener *) data)->operation, fraction);
}

static void
on_front_changed (GPtrArray *points, gpointer data)
{
  FrontListener *listener = data;

  tow_operation_offer (listener->operation, survey_new (listener->methods, points, FALSE));
}

TowResult *
tow_survey_repair (TowOperation *operation, const TowProblem *problem, const TowMethod *method,
                   const TowOptions *options)
{
  TowOptions taken = *options;

  tow_operation_fill_options (operation, &taken);
  if (!method->periodic)
    taken.every = 0;
  if (!method->searches)
    taken.max_moved = -1;
  return tow_repair (problem, method, &taken);
}

TowSurvey *
tow_survey_make (TowOperation *operation, const TowProblem *problem, const TowOptions *options)
{
  g_autoptr (GPtrArray) methods =
      g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref);
  g_autoptr (GPtrArray) front = NULL;
  FrontListener listener = { operation, methods };
  TowOptions heard = *options;
  gboolean proven = FALSE;

  for (int i = 0; i < tow_method_count () && !tow_operation_is_cancelled (operation); i++)
    {
      const TowMethod *method = tow_method_get (i);
      TowResult *result =
          method->searches ? NULL : tow_survey_repair (operation, problem, method, options);

      if (result != NULL)
        g_ptr_array_add (methods, result);
      tow_operation_offer (operation, survey_new (methods, NULL, FALSE));
    }

  heard.cancelled = on_front_asks;
  heard.progress = on_front_progress;
  heard.front_changed = on_front_changed;
  heard.data = &listener;
  if (!tow_operation_is_cancelled (operation) && options->every == 0
      && options->max_disruptions <= tow_problem_count_next (problem))
    front = tow_front_find (problem, &heard, &proven);
  return survey_new (methods, front, proven);
}

TowSurvey *
tow_survey_copy (const TowSurvey *self)
{
  g_ptr_array_ref (self->methods);
  g_ptr_array_ref (self->front);
  return g_memdup2 (self, sizeof *self);
}

void
tow_survey_free (TowSurvey *self)
{
  g_ptr_array_unref (self->methods);
  g_ptr_array_unref (self->front);
  g_free (self);
}
