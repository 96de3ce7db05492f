#include "config.h"

#include "model/compare/tow-comparison.h"
#include <glib/gi18n.h>

#define BOTH_SIDES (-2)

/* What an undo step keeps. It owns the results. */
typedef struct
{
  TowScope scope;
  TowSideState sides[TOW_N_SIDES];
} Step;

struct _TowComparison
{
  GObject parent_instance;

  TowProblem *problem;
  TowScope scope;
  TowPriority priority;
  TowSide *sides[TOW_N_SIDES];
  TowSide *baselines[TOW_N_SIDES];
  Step *other_page; /* as it was left, or NULL */
  gboolean supposed;
  TowUndoStack steps;
  TowRecommendation *recommendation;
  TowResult *advice;
  TowSurvey *survey;
  TowWork *survey_work;
};

G_DEFINE_FINAL_TYPE (TowComparison, tow_comparison, G_TYPE_OBJECT)

typedef enum
{
  PROP_PRIORITY = 1,
  PROP_DISRUPTIONS,
  PROP_RECOMMENDATION,
  PROP_ADVICE,
  PROP_SURVEY,
} Property;

static GParamSpec *properties[PROP_SURVEY + 1];
static guint stepped_signal;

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

static gpointer
work_survey (TowWork *work, gpointer input, GError **error)
{
  const TowRequest *request = input;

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

static void
recommend (TowComparison *self)
{
  const TowOptions options = make_options (self);

  tow_recommendation_search (self->recommendation, &options);
}

static void
start_side (TowComparison *self, int side, const TowMethod *method, int max_moved)
{
  TowSideState state = { method, method != NULL && method->searches ? max_moved : -1,
                         (TowResult *) tow_recommendation_get_result (self->recommendation) };
  TowOptions options = make_options (self);

  options.max_moved = state.max_moved;
  if (!tow_side_state_is_recommended (&state))
    {
      tow_side_run (self->sides[side], self->problem, method, &options);
      return;
    }
  tow_side_set_state (self->sides[side], state);
  if (state.result == NULL && !tow_recommendation_get_searching (self->recommendation))
    recommend (self);
}

static void
update_advice (TowComparison *self)
{
  const int side =
      tow_comparison_shows_best (self) && tow_comparison_get_state (self, 1)->method != NULL
          ? 1
          : tow_comparison_find_recommended (self);
  const TowResult *advice = side != TOW_NONE ? tow_comparison_get_state (self, side)->result
                                             : tow_recommendation_get_result (self->recommendation);

  if (advice == self->advice)
    return;
  g_clear_pointer (&self->advice, tow_result_unref);
  self->advice = advice != NULL ? tow_result_ref (advice) : NULL;
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_ADVICE]);
}

static void
on_recommended (TowComparison *self)
{
  for (int side = 0; side < TOW_N_SIDES; side++)
    {
      TowSideState state = *tow_comparison_get_state (self, side);

      state.result = (TowResult *) tow_recommendation_get_result (self->recommendation);
      if (tow_side_state_follows (&state))
        tow_side_set_state (self->sides[side], state);
    }
  update_advice (self);
}

static void
step_free (gpointer data)
{
  g_autofree Step *step = data;

  for (int side = 0; side < TOW_N_SIDES; side++)
    g_clear_pointer (&step->sides[side].result, tow_result_unref);
}

/* Drops all that was worked out for the old scope, and starts the recommendation. */
static void
set_scope (TowComparison *self, TowScope scope)
{
  self->scope = scope;
  for (int side = 0; side < TOW_N_SIDES; side++)
    tow_side_set_state (self->sides[side], (TowSideState){ .max_moved = -1 });
  g_clear_pointer (&self->survey_work, tow_work_abandon);
  g_clear_pointer (&self->survey, tow_survey_free);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_SURVEY]);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_DISRUPTIONS]);
  g_clear_pointer (&self->other_page, step_free);
  tow_recommendation_clear (self->recommendation);
  recommend (self);

  const TowOptions options = make_options (self);
  tow_side_run (self->baselines[0], self->problem, tow_method_find ("partial"), &options);
  tow_side_run (self->baselines[1], self->problem, tow_method_find ("regenerate"), &options);
}

static Step
capture (TowComparison *self)
{
  Step step = { self->scope };

  for (int side = 0; side < TOW_N_SIDES; side++)
    {
      step.sides[side] = *tow_comparison_get_state (self, side);
      if (step.sides[side].result != NULL)
        tow_result_ref (step.sides[side].result);
    }
  return step;
}

static void
exchange (gpointer owner, gpointer state)
{
  TowComparison *self = owner;
  Step *step = g_memdup2 (state, sizeof (Step));

  *(Step *) state = capture (self);
  if (step->scope.until != self->scope.until || step->scope.every != self->scope.every)
    set_scope (self, step->scope);
  for (int side = 0; side < TOW_N_SIDES; side++)
    if (step->sides[side].result != NULL && !tow_side_state_follows (&step->sides[side]))
      tow_side_set_state (self->sides[side], step->sides[side]);
    else
      start_side (self, side, step->sides[side].method, step->sides[side].max_moved);
  step_free (step);
  g_signal_emit (self, stepped_signal, 0, FALSE);
}

static void
push_step (TowComparison *self, gboolean replaces)
{
  const Step step = capture (self);

  tow_undo_stack_push (&self->steps, _ ("Adjust Repair"), g_memdup2 (&step, sizeof step),
                       G_MAXSIZE);
  g_signal_emit (self, stepped_signal, 0, replaces);
}

/* Before the planner puts something else on a side, or on BOTH_SIDES. */
static void
prepare_replacement (TowComparison *self, int side)
{
  if (tow_comparison_has_steps (self))
    push_step (self, (side != 1 && tow_comparison_get_state (self, 0)->adjusted)
                         || (side != 0 && tow_comparison_get_state (self, 1)->adjusted));
  else if (tow_undo_stack_get_label (&self->steps, TOW_REDO) != NULL)
    {
      tow_undo_stack_clear (&self->steps);
      g_signal_emit (self, stepped_signal, 0, FALSE);
    }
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
    case PROP_DISRUPTIONS:
      g_value_take_boxed (value, tow_comparison_dup_disruptions (self));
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
    {
      g_object_unref (self->sides[side]);
      g_object_unref (self->baselines[side]);
    }
  g_clear_pointer (&self->other_page, step_free);
  g_clear_pointer (&self->survey_work, tow_work_abandon);
  g_clear_pointer (&self->survey, tow_survey_free);
  g_clear_pointer (&self->advice, tow_result_unref);
  g_object_unref (self->recommendation);
  tow_undo_stack_clear (&self->steps);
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
  properties[PROP_DISRUPTIONS] =
      g_param_spec_boxed ("disruptions", NULL, NULL, G_TYPE_ARRAY, TOW_PARAM_READABLE);
  properties[PROP_RECOMMENDATION] = g_param_spec_object (
      "recommendation", NULL, NULL, TOW_TYPE_RECOMMENDATION, TOW_PARAM_READABLE);
  properties[PROP_ADVICE] =
      g_param_spec_boxed ("advice", NULL, NULL, TOW_TYPE_RESULT, TOW_PARAM_READABLE);
  properties[PROP_SURVEY] =
      g_param_spec_boxed ("survey", NULL, NULL, TOW_TYPE_SURVEY, TOW_PARAM_READABLE);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), G_N_ELEMENTS (properties), properties);
  stepped_signal = g_signal_new ("stepped", TOW_TYPE_COMPARISON, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_BOOLEAN);
}

static void
tow_comparison_init (TowComparison *self)
{
  self->scope.until = TOW_NEVER;
  self->steps = (TowUndoStack){ self, exchange, step_free };
  for (int side = 0; side < TOW_N_SIDES; side++)
    {
      self->sides[side] = g_object_new (TOW_TYPE_SIDE, NULL);
      self->baselines[side] = g_object_new (TOW_TYPE_SIDE, NULL);
      g_signal_connect_object (self->sides[side], "notify", G_CALLBACK (update_advice), self,
                               G_CONNECT_SWAPPED);
    }
}

TowComparison *
tow_comparison_new (const TowProblem *problem, TowPriority priority)
{
  TowComparison *self = g_object_new (TOW_TYPE_COMPARISON, NULL);

  self->problem = tow_problem_ref (problem);
  self->priority = priority;
  self->recommendation = tow_recommendation_new (problem);
  g_signal_connect_object (self->recommendation, "notify::result", G_CALLBACK (on_recommended),
                           self, G_CONNECT_SWAPPED);
  return self;
}

TowComparison *
tow_comparison_new_supposed (const TowResult *left, const TowResult *right,
                             const char *const *policies)
{
  TowComparison *self = tow_comparison_new (left->before, TOW_PRIORITY_BALANCED);

  self->supposed = TRUE;
  for (int side = 0; side < TOW_N_SIDES; side++)
    {
      const TowResult *result = side == 0 ? left : right;

      tow_side_set_state (
          self->sides[side],
          (TowSideState){ tow_method_find (result->method), -1, (TowResult *) result,
                          .policy = policies != NULL ? tow_name (policies[side]) : NULL,
                          .given = TRUE });
    }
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
}

void
tow_comparison_turn_page (TowComparison *self, const TowMethod *left, const TowMethod *right)
{
  g_return_if_fail (TOW_IS_COMPARISON (self));

  const Step leaving = capture (self);
  Step *other = self->other_page;

  self->other_page = g_memdup2 (&leaving, sizeof leaving);
  if (tow_comparison_has_steps (self))
    push_step (self, FALSE);
  for (int side = 0; side < TOW_N_SIDES; side++)
    if (other != NULL && other->sides[side].adjusted
        && (other->sides[0].method == NULL) == (left == NULL))
      tow_side_set_state (self->sides[side], other->sides[side]);
    else
      start_side (self, side, side == 0 ? left : right, -1);
  g_clear_pointer (&other, step_free);
}

gboolean
tow_comparison_shows_best (TowComparison *self)
{
  return !self->supposed && tow_comparison_get_state (self, 0)->method == NULL;
}

gboolean
tow_comparison_shows_plans (TowComparison *self)
{
  return self->supposed && tow_comparison_get_state (self, 0)->result->method == NULL
         && tow_comparison_get_state (self, 1)->result->method == NULL
         && tow_comparison_get_state (self, 1)->policy != NULL;
}

void
tow_comparison_run (TowComparison *self, int side, const TowMethod *method, int max_moved)
{
  g_return_if_fail (TOW_IS_COMPARISON (self));
  g_return_if_fail (side >= 0 && side < TOW_N_SIDES);

  prepare_replacement (self, side);
  start_side (self, side, method, max_moved);
}

void
tow_comparison_show (TowComparison *self, int side, const TowResult *result, int max_moved)
{
  g_return_if_fail (TOW_IS_COMPARISON (self));
  g_return_if_fail (side >= 0 && side < TOW_N_SIDES);
  g_return_if_fail (result != NULL);

  prepare_replacement (self, side);
  tow_side_set_state (self->sides[side],
                      (TowSideState){ tow_method_find (result->method), max_moved,
                                      (TowResult *) result, .given = TRUE });
}

void
tow_comparison_start_survey (TowComparison *self)
{
  static const TowWorkFuncs funcs = { work_survey, on_survey_done, on_survey_grown,
                                      tow_request_free, (GDestroyNotify) tow_survey_free };

  if (self->survey != NULL || self->survey_work != NULL || tow_comparison_shows_plans (self)
      || tow_comparison_get_state (self, 0)->result == NULL
      || tow_comparison_get_state (self, 1)->result == NULL
      || (self->advice == NULL && tow_recommendation_get_searching (self->recommendation)))
    return;

  const TowOptions options = make_options (self);
  self->survey_work =
      tow_work_start (&funcs, self, tow_request_new (self->problem, NULL, &options));
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_SURVEY]);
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
      const TowSideState *shown = tow_comparison_get_state (self, side);

      if (shown->method != NULL && shown->method->priced && !tow_side_state_follows (shown))
        tow_comparison_run (self, side, shown->method, shown->max_moved);
    }
}

void
tow_comparison_adjust (TowComparison *self, int side, const TowProblem *edited)
{
  g_return_if_fail (TOW_IS_COMPARISON (self));
  g_return_if_fail (side >= 0 && side < TOW_N_SIDES);
  g_return_if_fail (edited != NULL);

  TowSideState state = *tow_comparison_get_state (self, side);
  g_autoptr (TowResult) result = tow_result_new_adjusted (state.result, edited);

  push_step (self, FALSE);
  state.result = result;
  state.adjusted = TRUE;
  tow_side_set_state (self->sides[side], state);
}

TowUndoStack *
tow_comparison_get_steps (TowComparison *self)
{
  return &self->steps;
}

gboolean
tow_comparison_has_steps (TowComparison *self)
{
  return tow_undo_stack_get_label (&self->steps, TOW_UNDO) != NULL;
}

void
tow_comparison_disconnect (TowComparison *self, gpointer data)
{
  const gpointer parts[] = { self,
                             self->sides[0],
                             self->sides[1],
                             self->baselines[0],
                             self->baselines[1],
                             self->recommendation };

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    g_signal_handlers_disconnect_by_data (parts[i], data);
}

gboolean
tow_comparison_is_supposed (TowComparison *self)
{
  return self->supposed;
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

TowSide *
tow_comparison_get_side (TowComparison *self, int side)
{
  g_return_val_if_fail (TOW_IS_COMPARISON (self), NULL);
  g_return_val_if_fail (side >= 0 && side < TOW_N_SIDES, NULL);

  return self->sides[side];
}

TowSide *
tow_comparison_get_baseline (TowComparison *self, int which)
{
  return self->baselines[which];
}

const TowSideState *
tow_comparison_get_state (TowComparison *self, int side)
{
  return tow_side_get_state (tow_comparison_get_side (self, side));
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
    if (tow_side_state_is_recommended (tow_comparison_get_state (self, side))
        && (found == TOW_NONE || tow_comparison_get_state (self, side)->adjusted))
      found = side;
  return found;
}

const TowResult *
tow_comparison_get_advice (TowComparison *self)
{
  return self->advice;
}

gboolean
tow_comparison_sides_agree (TowComparison *self)
{
  const TowResult *a = tow_comparison_get_state (self, 0)->result;
  const TowResult *b = tow_comparison_get_state (self, 1)->result;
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
