#include "model/compare/tow-survey.h"

G_DEFINE_BOXED_TYPE (TowSurvey, tow_survey, tow_survey_copy, tow_survey_free)

typedef struct
{
  TowWork *work;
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
  return tow_work_is_cancelled (((FrontListener *) data)->work);
}

static void
on_front_progress (double fraction, const TowMeasures *best, gpointer data)
{
  tow_work_report (((FrontListener *) data)->work, fraction);
}

static void
on_front_changed (GPtrArray *points, gpointer data)
{
  FrontListener *listener = data;

  tow_work_offer (listener->work, survey_new (listener->methods, points, FALSE));
}

TowResult *
tow_survey_repair (TowWork *work, const TowProblem *problem, const TowMethod *method,
                   const TowOptions *options)
{
  TowOptions taken = *options;

  tow_work_fill_options (work, &taken);
  if (!method->periodic)
    taken.every = 0;
  if (!method->searches)
    taken.max_moved = -1;
  return tow_repair (problem, method, &taken);
}

TowSurvey *
tow_survey_make (TowWork *work, const TowProblem *problem, const TowOptions *options)
{
  g_autoptr (GPtrArray) methods =
      g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref);
  g_autoptr (GPtrArray) front = NULL;
  FrontListener listener = { work, methods };
  TowOptions heard = *options;
  gboolean proven = FALSE;

  for (int i = 0; i < tow_method_count () && !tow_work_is_cancelled (work); i++)
    {
      const TowMethod *method = tow_method_get (i);
      TowResult *result =
          method->searches ? NULL : tow_survey_repair (work, problem, method, options);

      if (result != NULL)
        g_ptr_array_add (methods, result);
      tow_work_offer (work, survey_new (methods, NULL, FALSE));
    }

  heard.cancelled = on_front_asks;
  heard.progress = on_front_progress;
  heard.front_changed = on_front_changed;
  heard.data = &listener;
  if (!tow_work_is_cancelled (work) && options->every == 0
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
