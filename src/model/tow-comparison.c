#include "model/tow-comparison.h"

/* A side as it was before an adjustment, or before that was undone. */
typedef struct
{
  int side;
  TowResult *result;
  gboolean adjusted;
} Step;

/* The input of a task. */
typedef struct
{
  TowProblem *problem;
  TowOptions options;
  const TowMethod *method;
  int side;
} Request;

typedef struct
{
  TowTask *task;
  GPtrArray *methods;
} FrontListener;

struct _TowComparison
{
  GObject parent_instance;

  TowProblem *problem;
  TowOptions options;
  TowSide sides[TOW_N_SIDES];
  GArray *steps[2]; /* Step: to undo, and to redo */
  TowSurvey survey;
  TowTask *survey_task;
  gboolean surveyed;
};

G_DEFINE_FINAL_TYPE (TowComparison, tow_comparison, G_TYPE_OBJECT)

static guint side_signal;
static guint survey_signal;

static void
clear_step (gpointer step)
{
  g_clear_pointer (&((Step *) step)->result, tow_result_unref);
}

static Request *
request_new (TowComparison *self, int side)
{
  Request *request = g_new (Request, 1);

  *request = (Request){ tow_problem_ref (self->problem), self->options, NULL, side };
  if (side != TOW_NONE)
    {
      request->method = self->sides[side].method;
      request->options.max_moved = self->sides[side].max_moved;
    }
  return request;
}

static void
request_free (gpointer data)
{
  Request *request = data;

  tow_problem_unref (request->problem);
  g_free (request);
}

static TowResult *
repair (TowTask *task, const Request *request, const TowMethod *method)
{
  TowOptions options = request->options;

  tow_task_fill_options (task, &options);
  if (!method->periodic)
    options.every = 0;
  if (!method->searches)
    options.max_moved = -1;
  return tow_repair (request->problem, method, &options);
}

static gpointer
copy_result (gconstpointer result, gpointer data)
{
  return tow_result_ref (result);
}

/* `front` may be NULL. */
static TowSurvey *
survey_new (const GPtrArray *methods, const GPtrArray *front, gboolean proven)
{
  TowSurvey *survey = g_new (TowSurvey, 1);

  *survey =
      (TowSurvey){ g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref),
                   g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref), proven };
  g_ptr_array_extend (survey->methods, (GPtrArray *) methods, copy_result, NULL);
  if (front != NULL)
    g_ptr_array_extend (survey->front, (GPtrArray *) front, copy_result, NULL);
  return survey;
}

static void
survey_clear (TowSurvey *survey)
{
  g_clear_pointer (&survey->methods, g_ptr_array_unref);
  g_clear_pointer (&survey->front, g_ptr_array_unref);
}

static void
survey_free (gpointer survey)
{
  survey_clear (survey);
  g_free (survey);
}

static gboolean
on_front_asks (gpointer data)
{
  return tow_task_is_cancelled (((FrontListener *) data)->task);
}

static void
on_front_progress (double fraction, const TowMeasures *best, gpointer data)
{
  tow_task_report (((FrontListener *) data)->task, fraction);
}

static void
on_front_changed (GPtrArray *points, gpointer data)
{
  FrontListener *listener = data;

  tow_task_offer (listener->task, survey_new (listener->methods, points, FALSE));
}

static gpointer
work_survey (TowTask *task, gpointer input, GError **error)
{
  const Request *request = input;
  g_autoptr (GPtrArray) methods =
      g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref);
  g_autoptr (GPtrArray) front = NULL;
  FrontListener listener = { task, methods };
  TowOptions options = request->options;
  gboolean proven = FALSE;

  for (int i = 0; i < tow_method_count () && !tow_task_is_cancelled (task); i++)
    {
      TowResult *result =
          tow_method_get (i)->searches ? NULL : repair (task, request, tow_method_get (i));

      if (result != NULL)
        g_ptr_array_add (methods, result);
      tow_task_offer (task, survey_new (methods, NULL, FALSE));
    }

  options.cancelled = on_front_asks;
  options.progress = on_front_progress;
  options.front_changed = on_front_changed;
  options.data = &listener;
  if (!tow_task_is_cancelled (task) && options.every == 0
      && options.max_disruptions <= tow_problem_count_next (request->problem))
    front = tow_front_find (request->problem, &options, &proven);
  return survey_new (methods, front, proven);
}

static void
on_survey_grown (gpointer owner, gpointer output)
{
  TowComparison *self = owner;
  const TowSurvey *survey = output;

  survey_clear (&self->survey);
  self->survey = (TowSurvey){ g_ptr_array_ref (survey->methods), g_ptr_array_ref (survey->front),
                              survey->proven };
  g_signal_emit (self, survey_signal, 0);
}

static void
on_survey_done (gpointer owner, gpointer input, gpointer output, const GError *error)
{
  g_clear_object (&TOW_COMPARISON (owner)->survey_task);
  on_survey_grown (owner, output);
}

/* Not before both sides have ended: they are what the planner is waiting for. */
static void
begin_survey (TowComparison *self)
{
  static const TowTaskKind kind = { work_survey, on_survey_done, on_survey_grown, request_free,
                                    survey_free };

  for (int side = 0; side < TOW_N_SIDES; side++)
    if (self->surveyed || self->sides[side].result == NULL)
      return;
  self->surveyed = TRUE;
  self->survey_task = tow_task_start (&kind, self, request_new (self, TOW_NONE));
  g_signal_emit (self, survey_signal, 0);
}

/* Takes the result of `fresh`, and forgets the adjustments of that side. */
static void
reset_side (TowComparison *self, int side, TowSide fresh)
{
  g_clear_pointer (&self->sides[side].task, tow_task_abandon);
  g_clear_pointer (&self->sides[side].result, tow_result_unref);
  self->sides[side] = fresh;
  for (int redo = 0; redo < 2; redo++)
    for (guint i = self->steps[redo]->len; i > 0; i--)
      if (g_array_index (self->steps[redo], Step, i - 1).side == side)
        g_array_remove_index (self->steps[redo], i - 1);
}

static gpointer
work_side (TowTask *task, gpointer input, GError **error)
{
  const Request *request = input;

  return request->method != NULL ? repair (task, request, request->method)
                                 : tow_result_new_standing (request->problem);
}

static void
on_side_done (gpointer owner, gpointer input, gpointer output, const GError *error)
{
  TowComparison *self = owner;
  int side = ((const Request *) input)->side;

  g_clear_object (&self->sides[side].task);
  self->sides[side].result = output != NULL ? tow_result_ref (output) : NULL;
  g_signal_emit (self, side_signal, 0, side);
  begin_survey (self);
}

/* Replaces a side's result, which it takes, and keeps the old one as a step. */
static void
push_step (TowComparison *self, GArray *steps, Step next)
{
  TowSide *side = &self->sides[next.side];
  Step step = { next.side, side->result, side->adjusted };

  g_array_append_val (steps, step);
  side->result = next.result;
  side->adjusted = next.adjusted;
  g_signal_emit (self, side_signal, 0, next.side);
}

static void
tow_comparison_finalize (GObject *object)
{
  TowComparison *self = TOW_COMPARISON (object);

  for (int side = 0; side < TOW_N_SIDES; side++)
    reset_side (self, side, (TowSide){ 0 });
  g_clear_pointer (&self->survey_task, tow_task_abandon);
  survey_clear (&self->survey);
  g_array_unref (self->steps[FALSE]);
  g_array_unref (self->steps[TRUE]);
  tow_problem_unref (self->problem);
  G_OBJECT_CLASS (tow_comparison_parent_class)->finalize (object);
}

static void
tow_comparison_class_init (TowComparisonClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tow_comparison_finalize;
  side_signal = g_signal_new ("side-changed", TOW_TYPE_COMPARISON, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                              NULL, G_TYPE_NONE, 1, G_TYPE_INT);
  survey_signal = g_signal_new ("survey-changed", TOW_TYPE_COMPARISON, G_SIGNAL_RUN_LAST, 0, NULL,
                                NULL, NULL, G_TYPE_NONE, 0);
}

static void
tow_comparison_init (TowComparison *self)
{
  for (int redo = 0; redo < 2; redo++)
    {
      self->steps[redo] = g_array_new (FALSE, FALSE, sizeof (Step));
      g_array_set_clear_func (self->steps[redo], clear_step);
    }
}

TowComparison *
tow_comparison_new (const TowProblem *problem, TowScope scope, TowTime every)
{
  TowComparison *self = g_object_new (TOW_TYPE_COMPARISON, NULL);

  self->problem = tow_problem_ref (problem);
  self->options = (TowOptions) TOW_OPTIONS_INIT;
  self->options.every = every;
  self->options.max_disruptions = scope == TOW_SCOPE_NONE ? 0 : (int) problem->pending->len;
  if (scope == TOW_SCOPE_NEXT)
    self->options.max_disruptions = tow_problem_count_next (problem);
  return self;
}

void
tow_comparison_run (TowComparison *self, int side, const TowMethod *method, int max_moved)
{
  static const TowTaskKind kind = { work_side, on_side_done, NULL, request_free,
                                    (GDestroyNotify) tow_result_unref };

  reset_side (self, side, (TowSide){ method, max_moved });
  self->sides[side].task = tow_task_start (&kind, self, request_new (self, side));
  g_signal_emit (self, side_signal, 0, side);
}

static void
show_side (TowComparison *self, int side, const TowResult *result, int max_moved,
           const char *policy)
{
  const TowMethod *method = result->method != NULL ? tow_method_find (result->method) : NULL;

  reset_side (self, side,
              (TowSide){ method, max_moved, NULL, tow_result_ref (result), FALSE, policy });
  g_signal_emit (self, side_signal, 0, side);
  begin_survey (self);
}

void
tow_comparison_show (TowComparison *self, int side, const TowResult *result, int max_moved)
{
  show_side (self, side, result, max_moved, NULL);
}

void
tow_comparison_show_policy (TowComparison *self, int side, const TowResult *result,
                            const char *policy)
{
  show_side (self, side, result, -1, policy);
}

void
tow_comparison_adjust (TowComparison *self, int side, const TowProblem *edited)
{
  g_array_set_size (self->steps[TRUE], 0);
  push_step (self, self->steps[FALSE],
             (Step){ side, tow_result_new_adjusted (self->sides[side].result, edited), TRUE });
}

gboolean
tow_comparison_can_revert (TowComparison *self, gboolean redo)
{
  return self->steps[redo != FALSE]->len > 0;
}

void
tow_comparison_revert (TowComparison *self, gboolean redo)
{
  GArray *steps = self->steps[redo != FALSE];
  Step step = g_array_index (steps, Step, steps->len - 1);

  tow_result_ref (step.result);
  g_array_set_size (steps, steps->len - 1);
  push_step (self, self->steps[!redo], step);
}

const TowProblem *
tow_comparison_get_problem (TowComparison *self)
{
  return self->problem;
}

const TowSide *
tow_comparison_get_side (TowComparison *self, int side)
{
  return &self->sides[side];
}

const TowSurvey *
tow_comparison_get_survey (TowComparison *self)
{
  return self->survey.methods != NULL ? &self->survey : NULL;
}

TowTask *
tow_comparison_get_survey_task (TowComparison *self)
{
  return self->survey_task;
}

GArray *
tow_comparison_dup_disruptions (TowComparison *self)
{
  GArray *disruptions = g_array_copy (self->problem->pending);

  return g_array_set_size (disruptions, self->options.max_disruptions);
}
