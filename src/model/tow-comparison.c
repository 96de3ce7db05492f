#include "model/tow-comparison.h"

#define BOTH_SIDES (-2)
/* The survey leaves the processors to the frame that shows the first answer. */
#define SURVEY_DELAY (150 * G_TIME_SPAN_MILLISECOND)

/* What the planner had before a step. Its sides own their results, and have no work. */
typedef struct
{
  TowScope scope;
  TowSide sides[TOW_N_SIDES];
} Step;

/* The input of work on a thread. */
typedef struct
{
  TowProblem *problem;
  TowOptions options;
  const TowMethod *method;
  int side;
} Request;

struct _TowComparison
{
  GObject parent_instance;

  TowProblem *problem;
  TowScope scope;
  TowPriority priority;
  TowSide sides[TOW_N_SIDES];
  gboolean as_opened; /* the planner has not touched a side since */
  GArray *steps[2];   /* Step: to undo, and to redo */
  TowRecommendation *recommendation;
  TowResult *advice; /* as it was last notified */
  TowSurvey *survey;
  TowWork *survey_work;
};

G_DEFINE_FINAL_TYPE (TowComparison, tow_comparison, G_TYPE_OBJECT)

typedef enum
{
  PROP_PRIORITY = 1,
  PROP_RECOMMENDATION,
  PROP_ADVICE,
  PROP_SURVEY,
} Property;

static GParamSpec *properties[PROP_SURVEY + 1];
static guint changed_signal;
static guint stepped_signal;

static void start_side (TowComparison *self, int side, const TowMethod *method, int max_moved);

static TowOptions
make_options (TowComparison *self)
{
  const GArray *pending = self->problem->pending;
  TowOptions options = TOW_OPTIONS_INIT;
  guint n = 0;

  while (n < pending->len && g_array_index (pending, TowDisruption, n).at <= self->scope.until)
    n++;
  options.max_disruptions = (int) n;
  options.every = self->scope.every;
  options.call_price = tow_priority_get_call_price (self->priority, self->problem);
  return options;
}

static Request *
request_new (TowComparison *self, int side)
{
  Request *request = g_new (Request, 1);

  *request = (Request){ tow_problem_ref (self->problem), make_options (self), NULL, side };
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

static gpointer
work_survey (TowWork *work, gpointer input, GError **error)
{
  const Request *request = input;

  g_usleep (SURVEY_DELAY);
  return tow_survey_make (work, request->problem, &request->options);
}

static void
on_survey_grown (gpointer owner, gpointer output)
{
  TowComparison *self = owner;

  g_clear_pointer (&self->survey, tow_survey_free);
  self->survey = tow_survey_copy (output);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_SURVEY]);
}

static void
on_survey_done (gpointer owner, gpointer input, gpointer output, const GError *error)
{
  g_clear_object (&TOW_COMPARISON (owner)->survey_work);
  on_survey_grown (owner, output);
}

/* The survey waits for what the planner is waiting for: both sides, and a first recommendation. */
static void
announce (TowComparison *self)
{
  static const TowWorkFuncs funcs = { work_survey, on_survey_done, on_survey_grown, request_free,
                                      (GDestroyNotify) tow_survey_free };

  if (self->survey == NULL && self->survey_work == NULL && self->sides[0].result != NULL
      && self->sides[1].result != NULL
      && (tow_recommendation_get_result (self->recommendation) != NULL
          || !tow_recommendation_get_searching (self->recommendation)))
    self->survey_work = tow_work_start (&funcs, self, request_new (self, TOW_NONE));

  const TowResult *advice = tow_comparison_get_advice (self);
  if (advice != self->advice)
    {
      g_clear_pointer (&self->advice, tow_result_unref);
      self->advice = advice != NULL ? tow_result_ref (advice) : NULL;
      g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_ADVICE]);
    }
  g_signal_emit (self, changed_signal, 0);
}

/* Keeps a reference to the result of `fresh`. */
static void
set_side (TowComparison *self, int side, TowSide fresh)
{
  if (fresh.result != NULL)
    tow_result_ref (fresh.result);
  g_clear_pointer (&self->sides[side].work, tow_work_abandon);
  g_clear_pointer (&self->sides[side].result, tow_result_unref);
  self->sides[side] = fresh;
}

static void
recommend (TowComparison *self)
{
  const TowOptions options = make_options (self);

  tow_recommendation_search (self->recommendation, &options);
}

static void
on_recommendation_changed (TowComparison *self)
{
  for (int side = 0; side < TOW_N_SIDES; side++)
    if (tow_side_is_recommended (&self->sides[side]) && !self->sides[side].adjusted)
      {
        TowSide fresh = self->sides[side];

        fresh.result = (TowResult *) tow_recommendation_get_result (self->recommendation);
        set_side (self, side, fresh);
      }
  announce (self);
}

static gpointer
work_side (TowWork *work, gpointer input, GError **error)
{
  const Request *request = input;

  return request->method != NULL
             ? tow_survey_repair (work, request->problem, request->method, &request->options)
             : tow_result_new_standing (request->problem);
}

static void
on_side_done (gpointer owner, gpointer input, gpointer output, const GError *error)
{
  TowComparison *self = owner;
  TowSide *side = &self->sides[((const Request *) input)->side];

  g_clear_object (&side->work);
  side->result = output != NULL ? tow_result_ref (output) : NULL;
  if (self->as_opened && tow_comparison_find_recommended (self) == TOW_NONE
      && tow_comparison_sides_agree (self))
    {
      self->sides[0].same_as = self->sides[1].method;
      start_side (self, 1, tow_method_find ("recommend"), -1);
    }
  announce (self);
}

static void
start_side (TowComparison *self, int side, const TowMethod *method, int max_moved)
{
  static const TowWorkFuncs funcs = { work_side, on_side_done, NULL, request_free,
                                      (GDestroyNotify) tow_result_unref };
  TowSide fresh = { method, method != NULL && method->searches ? max_moved : -1 };

  if (tow_side_is_recommended (&fresh))
    fresh.result = (TowResult *) tow_recommendation_get_result (self->recommendation);
  set_side (self, side, fresh);
  if (!tow_side_is_recommended (&fresh))
    self->sides[side].work = tow_work_start (&funcs, self, request_new (self, side));
  else if (fresh.result == NULL && !tow_recommendation_get_searching (self->recommendation))
    recommend (self);
}

/* Drops all that was worked out for the old scope, and starts the recommendation. */
static void
set_scope (TowComparison *self, TowScope scope)
{
  self->scope = scope;
  for (int side = 0; side < TOW_N_SIDES; side++)
    set_side (self, side, (TowSide){ .max_moved = -1 });
  g_clear_pointer (&self->survey_work, tow_work_abandon);
  g_clear_pointer (&self->survey, tow_survey_free);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_SURVEY]);
  tow_recommendation_clear (self->recommendation);
  recommend (self);
}

static void
step_clear (gpointer data)
{
  Step *step = data;

  for (int side = 0; side < TOW_N_SIDES; side++)
    g_clear_pointer (&step->sides[side].result, tow_result_unref);
}

static void
push_step (TowComparison *self, gboolean redo)
{
  Step step = { self->scope, { self->sides[0], self->sides[1] } };

  for (int side = 0; side < TOW_N_SIDES; side++)
    {
      step.sides[side].work = NULL;
      if (step.sides[side].result != NULL)
        tow_result_ref (step.sides[side].result);
    }
  g_array_append_val (self->steps[redo], step);
}

/* Before the planner puts something else on a side, or on BOTH_SIDES. */
static void
prepare_replacement (TowComparison *self, int side)
{
  const gboolean replaced =
      (side != 1 && self->sides[0].adjusted) || (side != 0 && self->sides[1].adjusted);

  self->as_opened = FALSE;
  g_array_set_size (self->steps[TRUE], 0);
  if (self->steps[FALSE]->len == 0)
    return;
  push_step (self, FALSE);
  g_signal_emit (self, stepped_signal, 0, replaced);
}

static void
tow_comparison_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  TowComparison *self = TOW_COMPARISON (object);

  switch ((Property) id)
    {
    case PROP_PRIORITY:
      g_value_set_int (value, (int) self->priority);
      break;
    case PROP_RECOMMENDATION:
      g_value_set_object (value, self->recommendation);
      break;
    case PROP_ADVICE:
      g_value_set_boxed (value, tow_comparison_get_advice (self));
      break;
    case PROP_SURVEY:
      g_value_set_boxed (value, self->survey);
      break;
    }
}

static void
tow_comparison_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  tow_comparison_set_priority (TOW_COMPARISON (object), g_value_get_int (value));
}

static void
tow_comparison_finalize (GObject *object)
{
  TowComparison *self = TOW_COMPARISON (object);

  for (int side = 0; side < TOW_N_SIDES; side++)
    set_side (self, side, (TowSide){ NULL });
  g_clear_pointer (&self->survey_work, tow_work_abandon);
  g_clear_pointer (&self->survey, tow_survey_free);
  g_clear_pointer (&self->advice, tow_result_unref);
  g_object_unref (self->recommendation);
  g_array_unref (self->steps[FALSE]);
  g_array_unref (self->steps[TRUE]);
  tow_problem_unref (self->problem);
  G_OBJECT_CLASS (tow_comparison_parent_class)->finalize (object);
}

static void
tow_comparison_class_init (TowComparisonClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tow_comparison_finalize;
  G_OBJECT_CLASS (klass)->get_property = tow_comparison_get_property;
  G_OBJECT_CLASS (klass)->set_property = tow_comparison_set_property;
  properties[PROP_PRIORITY] =
      g_param_spec_int ("priority", NULL, NULL, TOW_PRIORITY_FEWEST_CALLS,
                        TOW_PRIORITY_LEAST_LATENESS, TOW_PRIORITY_BALANCED, TOW_PARAM_READWRITE);
  properties[PROP_RECOMMENDATION] = g_param_spec_object (
      "recommendation", NULL, NULL, TOW_TYPE_RECOMMENDATION, TOW_PARAM_READABLE);
  properties[PROP_ADVICE] =
      g_param_spec_boxed ("advice", NULL, NULL, TOW_TYPE_RESULT, TOW_PARAM_READABLE);
  properties[PROP_SURVEY] =
      g_param_spec_boxed ("survey", NULL, NULL, TOW_TYPE_SURVEY, TOW_PARAM_READABLE);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), G_N_ELEMENTS (properties), properties);
  changed_signal = g_signal_new ("changed", TOW_TYPE_COMPARISON, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
  stepped_signal = g_signal_new ("stepped", TOW_TYPE_COMPARISON, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_BOOLEAN);
}

static void
tow_comparison_init (TowComparison *self)
{
  self->scope.until = TOW_NEVER;
  for (int redo = 0; redo < 2; redo++)
    {
      self->steps[redo] = g_array_new (FALSE, FALSE, sizeof (Step));
      g_array_set_clear_func (self->steps[redo], step_clear);
    }
}

gboolean
tow_side_is_recommended (const TowSide *side)
{
  return side->method != NULL && side->method->priced && side->max_moved < 0 && !side->given;
}

TowComparison *
tow_comparison_new (const TowProblem *problem, TowPriority priority)
{
  TowComparison *self = g_object_new (TOW_TYPE_COMPARISON, NULL);

  self->problem = tow_problem_ref (problem);
  self->priority = priority;
  self->recommendation = tow_recommendation_new (problem);
  g_signal_connect_object (self->recommendation, "notify", G_CALLBACK (on_recommendation_changed),
                           self, G_CONNECT_SWAPPED);
  return self;
}

void
tow_comparison_open (TowComparison *self, TowScope scope, const TowMethod *left,
                     const TowMethod *right)
{
  g_return_if_fail (TOW_IS_COMPARISON (self));

  prepare_replacement (self, BOTH_SIDES);
  set_scope (self, scope);
  start_side (self, 0, left, -1);
  start_side (self, 1, right, -1);
  self->as_opened = TRUE;
  announce (self);
}

void
tow_comparison_run (TowComparison *self, int side, const TowMethod *method, int max_moved)
{
  g_return_if_fail (TOW_IS_COMPARISON (self));
  g_return_if_fail (side >= 0 && side < TOW_N_SIDES);

  prepare_replacement (self, side);
  start_side (self, side, method, max_moved);
  announce (self);
}

void
tow_comparison_show (TowComparison *self, int side, const TowResult *result, int max_moved,
                     const char *policy)
{
  g_return_if_fail (TOW_IS_COMPARISON (self));
  g_return_if_fail (side >= 0 && side < TOW_N_SIDES);
  g_return_if_fail (result != NULL);

  prepare_replacement (self, side);
  set_side (self, side,
            (TowSide){ tow_method_find (result->method), max_moved, NULL, (TowResult *) result,
                       FALSE, policy != NULL ? tow_name (policy) : NULL, .given = TRUE });
  announce (self);
}

void
tow_comparison_set_priority (TowComparison *self, TowPriority priority)
{
  g_return_if_fail (TOW_IS_COMPARISON (self));

  if (priority == self->priority)
    return;
  self->priority = priority;
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_PRIORITY]);
  recommend (self);
  for (int side = 0; side < TOW_N_SIDES; side++)
    {
      const TowSide *shown = &self->sides[side];

      if (shown->method != NULL && shown->method->priced
          && (shown->adjusted || !tow_side_is_recommended (shown)))
        tow_comparison_run (self, side, shown->method, shown->max_moved);
    }
}

void
tow_comparison_adjust (TowComparison *self, int side, const TowProblem *edited)
{
  g_return_if_fail (TOW_IS_COMPARISON (self));
  g_return_if_fail (side >= 0 && side < TOW_N_SIDES);
  g_return_if_fail (edited != NULL);

  g_autoptr (TowResult) result = tow_result_new_adjusted (self->sides[side].result, edited);
  TowSide adjusted = self->sides[side];

  self->as_opened = FALSE;
  g_array_set_size (self->steps[TRUE], 0);
  push_step (self, FALSE);
  adjusted.result = result;
  adjusted.adjusted = TRUE;
  adjusted.same_as = NULL;
  set_side (self, side, adjusted);
  g_signal_emit (self, stepped_signal, 0, FALSE);
  announce (self);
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

  g_return_if_fail (steps->len > 0);

  const Step step = g_array_index (steps, Step, steps->len - 1);
  push_step (self, !redo);
  self->as_opened = FALSE;
  if (step.scope.until != self->scope.until || step.scope.every != self->scope.every)
    set_scope (self, step.scope);
  for (int side = 0; side < TOW_N_SIDES; side++)
    {
      const TowSide *was = &step.sides[side];

      if (was->result != NULL && (was->adjusted || !tow_side_is_recommended (was)))
        set_side (self, side, *was);
      else
        start_side (self, side, was->method, was->max_moved);
    }
  g_array_set_size (steps, steps->len - 1);
  g_signal_emit (self, stepped_signal, 0, FALSE);
  announce (self);
}

const TowProblem *
tow_comparison_get_problem (TowComparison *self)
{
  return self->problem;
}

TowScope
tow_comparison_get_scope (TowComparison *self)
{
  return self->scope;
}

const TowSide *
tow_comparison_get_side (TowComparison *self, int side)
{
  g_return_val_if_fail (TOW_IS_COMPARISON (self), NULL);
  g_return_val_if_fail (side >= 0 && side < TOW_N_SIDES, NULL);

  return &self->sides[side];
}

TowRecommendation *
tow_comparison_get_recommendation (TowComparison *self)
{
  return self->recommendation;
}

const TowSurvey *
tow_comparison_get_survey (TowComparison *self)
{
  return self->survey;
}

TowWork *
tow_comparison_get_survey_work (TowComparison *self)
{
  return self->survey_work;
}

int
tow_comparison_find_recommended (TowComparison *self)
{
  int found = TOW_NONE;

  for (int side = 0; side < TOW_N_SIDES; side++)
    if (tow_side_is_recommended (&self->sides[side])
        && (found == TOW_NONE || self->sides[side].adjusted))
      found = side;
  return found;
}

const TowResult *
tow_comparison_get_advice (TowComparison *self)
{
  const int side = tow_comparison_find_recommended (self);

  return side != TOW_NONE ? self->sides[side].result
                          : tow_recommendation_get_result (self->recommendation);
}

gboolean
tow_comparison_sides_agree (TowComparison *self)
{
  const TowResult *a = self->sides[0].result;
  const TowResult *b = self->sides[1].result;
  gboolean same = a != NULL && b != NULL && a->method != NULL && b->method != NULL
                  && a->problem->n_jobs == b->problem->n_jobs;

  for (int job = 0; same && job < a->problem->n_jobs; job++)
    same = tow_slot_equal (a->problem->slots[job], b->problem->slots[job]);
  return same;
}

GArray *
tow_comparison_dup_disruptions (TowComparison *self)
{
  return g_array_set_size (g_array_copy (self->problem->pending),
                           make_options (self).max_disruptions);
}
