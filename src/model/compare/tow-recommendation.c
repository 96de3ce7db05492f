#include "model/compare/tow-recommendation.h"

#include "engine/util/tow-order.h"

/* The share of the budget that gives a chain of repairs its first answer. */
#define FIRST_EFFORT 0.005
/* Seconds for the first longer search. Each further one has four times as many. */
#define LONGER_SEARCH 30

struct _TowRecommendation
{
  GObject parent_instance;

  TowProblem *problem;
  TowOptions options; /* of the last search */
  TowWork *work;
  TowResult *result;
  gboolean outdated; /* the result is of an earlier search */
};

G_DEFINE_FINAL_TYPE (TowRecommendation, tow_recommendation, G_TYPE_OBJECT)

typedef enum
{
  PROP_RESULT = 1,
  PROP_SEARCHING,
} Property;

static GParamSpec *properties[PROP_SEARCHING + 1];

/* Negative if `a` is the one to recommend. */
static int
compare_costs (const TowResult *a, const TowResult *b)
{
  const int service = tow_measures_compare_service (&a->measures, &b->measures);
  const int cost = tow_order_sums (a->cost, b->cost);

  return service != 0 ? service : cost != 0 ? cost : a->measures.moved - b->measures.moved;
}

static void
on_improved (const TowResult *best, gpointer work)
{
  tow_work_offer (work, tow_result_ref (best));
}

static gpointer
work (TowWork *work, gpointer input, GError **error)
{
  const TowRequest *request = input;
  const TowMethod *method = tow_method_find ("recommend");
  TowOptions options = request->options;

  tow_work_fill_options (work, &options);
  options.improved = on_improved;
  /* Only the last repair of a chain has a whole schedule to report, so hurry through it once. */
  if (options.every > 0 || options.max_disruptions > tow_problem_count_next (request->problem))
    {
      TowOptions hurried = options;

      hurried.effort *= FIRST_EFFORT;
      hurried.time_limit = 0;
      hurried.improved = NULL;
      tow_work_offer (work, tow_repair (request->problem, method, &hurried));
    }
  return tow_repair (request->problem, method, &options);
}

/* An equal result replaces the one on show only at the end, when it may bring a proof. */
static void
consider (TowRecommendation *self, const TowResult *result, gboolean is_last)
{
  if (result == NULL
      || (self->result != NULL && !self->outdated
          && compare_costs (result, self->result) >= (is_last ? 1 : 0)))
    return;
  g_clear_pointer (&self->result, tow_result_unref);
  self->result = tow_result_ref (result);
  self->outdated = FALSE;
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_RESULT]);
}

static void
on_interim (gpointer owner, gpointer output)
{
  consider (owner, output, FALSE);
}

static void
on_done (gpointer owner, gpointer input, gpointer output, const GError *error)
{
  TowRecommendation *self = owner;

  g_clear_object (&self->work);
  consider (self, output, TRUE);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_SEARCHING]);
}

static void
tow_recommendation_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  TowRecommendation *self = TOW_RECOMMENDATION (object);

  switch ((Property) id)
    {
    case PROP_RESULT:
      g_value_set_boxed (value, self->result);
      break;
    case PROP_SEARCHING:
      g_value_set_boolean (value, self->work != NULL);
      break;
    }
}

static void
tow_recommendation_finalize (GObject *object)
{
  TowRecommendation *self = TOW_RECOMMENDATION (object);

  g_clear_pointer (&self->work, tow_work_abandon);
  g_clear_pointer (&self->result, tow_result_unref);
  tow_problem_unref (self->problem);
  G_OBJECT_CLASS (tow_recommendation_parent_class)->finalize (object);
}

static void
tow_recommendation_class_init (TowRecommendationClass *klass)
{
  G_OBJECT_CLASS (klass)->get_property = tow_recommendation_get_property;
  G_OBJECT_CLASS (klass)->finalize = tow_recommendation_finalize;
  properties[PROP_RESULT] =
      g_param_spec_boxed ("result", NULL, NULL, TOW_TYPE_RESULT, TOW_PARAM_READABLE);
  properties[PROP_SEARCHING] =
      g_param_spec_boolean ("searching", NULL, NULL, FALSE, TOW_PARAM_READABLE);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), G_N_ELEMENTS (properties), properties);
}

static void
tow_recommendation_init (TowRecommendation *self)
{
}

double
tow_priority_get_call_price (TowPriority priority, const TowProblem *problem)
{
  static const double factors[] = {
    [TOW_PRIORITY_FEWEST_CALLS] = 1000,
    [TOW_PRIORITY_FEW_CALLS] = 8,
    [TOW_PRIORITY_BALANCED] = 1,
    [TOW_PRIORITY_LEAST_LATENESS] = 0,
  };
  const double usual = tow_problem_get_call_price (problem);

  /* Where calls are free, no multiple would make them count. */
  return MIN (factors[priority] * (usual > 0 || priority == TOW_PRIORITY_BALANCED ? usual : 1),
              TOW_MAX_AMOUNT);
}

TowRecommendation *
tow_recommendation_new (const TowProblem *problem)
{
  TowRecommendation *self = g_object_new (TOW_TYPE_RECOMMENDATION, NULL);

  self->problem = tow_problem_ref (problem);
  return self;
}

void
tow_recommendation_search (TowRecommendation *self, const TowOptions *options)
{
  g_return_if_fail (TOW_IS_RECOMMENDATION (self));
  g_return_if_fail (options != NULL);

  static const TowWorkFuncs funcs = { work, on_done, on_interim, tow_request_free,
                                      (GDestroyNotify) tow_result_unref };
  const gboolean was_searching = self->work != NULL;

  g_clear_pointer (&self->work, tow_work_abandon);
  self->options = *options;
  self->outdated = TRUE;
  self->work = tow_work_start (&funcs, self, tow_request_new (self->problem, NULL, options));
  if (!was_searching)
    g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_SEARCHING]);
}

void
tow_recommendation_search_on (TowRecommendation *self)
{
  g_return_if_fail (TOW_IS_RECOMMENDATION (self));

  const gboolean outdated = self->outdated;
  if (self->result == NULL)
    return;
  self->options.time_limit = MAX (4 * self->options.time_limit, LONGER_SEARCH);
  tow_recommendation_search (self, &self->options);
  self->outdated = outdated;
}

void
tow_recommendation_stop (TowRecommendation *self)
{
  g_return_if_fail (TOW_IS_RECOMMENDATION (self));

  if (self->work != NULL)
    tow_work_cancel (self->work);
}

void
tow_recommendation_clear (TowRecommendation *self)
{
  g_return_if_fail (TOW_IS_RECOMMENDATION (self));

  g_autoptr (TowResult) result = g_steal_pointer (&self->result);

  if (self->work != NULL)
    {
      g_clear_pointer (&self->work, tow_work_abandon);
      g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_SEARCHING]);
    }
  if (result != NULL)
    g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_RESULT]);
}

const TowResult *
tow_recommendation_get_result (TowRecommendation *self)
{
  return self->result;
}

gboolean
tow_recommendation_get_searching (TowRecommendation *self)
{
  return self->work != NULL;
}
