#include "model/compare/tow-side.h"

#include "model/compare/tow-survey.h"

struct _TowSide
{
  GObject parent_instance;

  TowSideState state;
  TowWork *work;
};

G_DEFINE_FINAL_TYPE (TowSide, tow_side, G_TYPE_OBJECT)

typedef enum
{
  PROP_METHOD = 1,
  PROP_MAX_MOVED,
  PROP_RESULT,
  PROP_ADJUSTED,
  PROP_POLICY,
  PROP_WORK,
} Property;

static GParamSpec *properties[PROP_WORK + 1];

/* Takes `work`, which may be NULL. */
static void
change (TowSide *self, TowSideState state, TowWork *work)
{
  const TowSideState was = self->state;
  const gboolean differs[] = {
    [PROP_METHOD] = state.method != was.method, [PROP_MAX_MOVED] = state.max_moved != was.max_moved,
    [PROP_RESULT] = state.result != was.result, [PROP_ADJUSTED] = state.adjusted != was.adjusted,
    [PROP_POLICY] = state.policy != was.policy, [PROP_WORK] = work != self->work,
  };
  g_autoptr (TowResult) old_result G_GNUC_UNUSED = was.result;

  if (state.result != NULL)
    tow_result_ref (state.result);
  g_clear_pointer (&self->work, tow_work_abandon);
  self->state = state;
  self->work = work;
  for (Property id = PROP_METHOD; id <= PROP_WORK; id++)
    if (differs[id])
      g_object_notify_by_pspec (G_OBJECT (self), properties[id]);
}

static gpointer
repair (TowWork *work, gpointer input, GError **error)
{
  const TowRequest *request = input;

  return request->method != NULL
             ? tow_survey_repair (work, request->problem, request->method, &request->options)
             : tow_result_new_standing (request->problem);
}

static void
on_repaired (gpointer owner, gpointer input, gpointer output, const GError *error)
{
  TowSideState state = TOW_SIDE (owner)->state;

  state.result = output;
  change (owner, state, NULL);
}

static void
tow_side_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  const TowSide *self = TOW_SIDE (object);

  switch ((Property) id)
    {
    case PROP_METHOD:
      g_value_set_pointer (value, (gpointer) self->state.method);
      break;
    case PROP_MAX_MOVED:
      g_value_set_int (value, self->state.max_moved);
      break;
    case PROP_RESULT:
      g_value_set_boxed (value, self->state.result);
      break;
    case PROP_ADJUSTED:
      g_value_set_boolean (value, self->state.adjusted);
      break;
    case PROP_POLICY:
      g_value_set_string (value, self->state.policy);
      break;
    case PROP_WORK:
      g_value_set_object (value, self->work);
      break;
    }
}

static void
tow_side_finalize (GObject *object)
{
  g_clear_pointer (&TOW_SIDE (object)->work, tow_work_abandon);
  g_clear_pointer (&TOW_SIDE (object)->state.result, tow_result_unref);
  G_OBJECT_CLASS (tow_side_parent_class)->finalize (object);
}

static void
tow_side_class_init (TowSideClass *klass)
{
  const GParamFlags flags = TOW_PARAM_READABLE;

  G_OBJECT_CLASS (klass)->get_property = tow_side_get_property;
  G_OBJECT_CLASS (klass)->finalize = tow_side_finalize;
  properties[PROP_METHOD] = g_param_spec_pointer ("method", NULL, NULL, flags);
  properties[PROP_MAX_MOVED] = g_param_spec_int ("max-moved", NULL, NULL, -1, G_MAXINT, -1, flags);
  properties[PROP_RESULT] = g_param_spec_boxed ("result", NULL, NULL, TOW_TYPE_RESULT, flags);
  properties[PROP_ADJUSTED] = g_param_spec_boolean ("adjusted", NULL, NULL, FALSE, flags);
  properties[PROP_POLICY] = g_param_spec_string ("policy", NULL, NULL, NULL, flags);
  properties[PROP_WORK] = g_param_spec_object ("work", NULL, NULL, TOW_TYPE_WORK, flags);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), G_N_ELEMENTS (properties), properties);
}

static void
tow_side_init (TowSide *self)
{
  self->state.max_moved = -1;
}

gboolean
tow_side_state_is_recommended (const TowSideState *self)
{
  return self->method != NULL && self->method->priced && self->max_moved < 0 && !self->given;
}

gboolean
tow_side_state_follows (const TowSideState *self)
{
  return tow_side_state_is_recommended (self) && !self->adjusted;
}

const TowSideState *
tow_side_get_state (TowSide *self)
{
  return &self->state;
}

TowWork *
tow_side_get_work (TowSide *self)
{
  return self->work;
}

void
tow_side_set_state (TowSide *self, TowSideState state)
{
  change (self, state, NULL);
}

void
tow_side_run (TowSide *self, const TowProblem *problem, const TowMethod *method,
              const TowOptions *options)
{
  static const TowWorkFuncs funcs = { repair, on_repaired, NULL, tow_request_free,
                                      (GDestroyNotify) tow_result_unref };

  change (self, (TowSideState){ method, options->max_moved },
          tow_work_start (&funcs, self, tow_request_new (problem, method, options)));
}
