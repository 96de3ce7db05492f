#include "model/tow-scenario.h"

#include "model/tow-row-list.h"

/* A step keeps a whole snapshot, so the largest scenarios get fewer steps. */
#define UNDO_MEMORY ((gsize) 256 << 20)
#define FEWEST_UNDO_STEPS 20

/* The problem on the other side of a command. */
typedef struct
{
  char *label;
  TowProblem *problem;
} Step;

struct _TowScenario
{
  GObject parent_instance;
  TowResult *standing;
  TowProblem *saved;
  TowRowList *lists[TOW_N_ROW_KINDS];
  GQueue undo; /* Step, the latest at the head */
  GQueue redo;
};

typedef enum
{
  PROP_MODIFIED = 1,
  PROP_UNDO_LABEL,
  PROP_REDO_LABEL,
  N_PROPS,
} Property;

G_DEFINE_FINAL_TYPE (TowScenario, tow_scenario, G_TYPE_OBJECT)

static GParamSpec *properties[N_PROPS];
static guint changed_signal;

static void
step_free (gpointer data)
{
  Step *step = data;

  g_free (step->label);
  tow_problem_unref (step->problem);
  g_free (step);
}

static const char *
peek_label (GQueue *steps)
{
  const Step *step = g_queue_peek_head (steps);

  return step != NULL ? step->label : NULL;
}

static void
push_step (TowScenario *self, GQueue *steps, const char *label)
{
  Step *step = g_new (Step, 1);

  *step = (Step){ g_strdup (label), tow_problem_ref (self->standing->problem) };
  g_queue_push_head (steps, step);
}

static void
show (TowScenario *self, const TowProblem *problem)
{
  const gboolean was_modified = tow_scenario_get_modified (self);
  g_autoptr (TowResult) before = self->standing;

  self->standing = tow_result_new_standing (problem);
  for (int kind = 0; kind < TOW_N_ROW_KINDS; kind++)
    tow_row_list_update (self->lists[kind], self->standing);
  g_signal_emit (self, changed_signal, 0);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_UNDO_LABEL]);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_REDO_LABEL]);
  if (was_modified != tow_scenario_get_modified (self))
    g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_MODIFIED]);
}

static void
take_step (TowScenario *self, GQueue *from, GQueue *to)
{
  Step *step = g_queue_pop_head (from);

  if (step == NULL)
    return;
  push_step (self, to, step->label);
  show (self, step->problem);
  step_free (step);
}

static void
tow_scenario_finalize (GObject *object)
{
  TowScenario *self = TOW_SCENARIO (object);

  for (int kind = 0; kind < TOW_N_ROW_KINDS; kind++)
    g_object_unref (self->lists[kind]);
  g_queue_clear_full (&self->undo, step_free);
  g_queue_clear_full (&self->redo, step_free);
  g_clear_pointer (&self->saved, tow_problem_unref);
  tow_result_unref (self->standing);
  G_OBJECT_CLASS (tow_scenario_parent_class)->finalize (object);
}

static void
tow_scenario_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  TowScenario *self = TOW_SCENARIO (object);

  if (id == PROP_MODIFIED)
    g_value_set_boolean (value, tow_scenario_get_modified (self));
  else
    g_value_set_string (value, peek_label (id == PROP_UNDO_LABEL ? &self->undo : &self->redo));
}

static void
tow_scenario_class_init (TowScenarioClass *klass)
{
  const GParamFlags flags = G_PARAM_READABLE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;

  G_OBJECT_CLASS (klass)->finalize = tow_scenario_finalize;
  G_OBJECT_CLASS (klass)->get_property = tow_scenario_get_property;
  properties[PROP_MODIFIED] = g_param_spec_boolean ("modified", NULL, NULL, FALSE, flags);
  properties[PROP_UNDO_LABEL] = g_param_spec_string ("undo-label", NULL, NULL, NULL, flags);
  properties[PROP_REDO_LABEL] = g_param_spec_string ("redo-label", NULL, NULL, NULL, flags);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPS, properties);
  changed_signal = g_signal_new ("changed", TOW_TYPE_SCENARIO, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
tow_scenario_init (TowScenario *self)
{
}

TowScenario *
tow_scenario_new (const TowProblem *problem)
{
  TowScenario *self = g_object_new (TOW_TYPE_SCENARIO, NULL);

  self->standing = tow_result_new_standing (problem);
  self->saved = tow_problem_ref (problem);
  for (int kind = 0; kind < TOW_N_ROW_KINDS; kind++)
    self->lists[kind] = tow_row_list_new ((TowRowKind) kind, self->standing);
  return self;
}

const TowProblem *
tow_scenario_get_problem (TowScenario *self)
{
  return self->standing->problem;
}

const TowResult *
tow_scenario_get_standing (TowScenario *self)
{
  return self->standing;
}

GListModel *
tow_scenario_get_jobs (TowScenario *self)
{
  return G_LIST_MODEL (self->lists[TOW_ROW_JOB]);
}

GListModel *
tow_scenario_get_tankers (TowScenario *self)
{
  return G_LIST_MODEL (self->lists[TOW_ROW_TANKER]);
}

GListModel *
tow_scenario_get_pending (TowScenario *self)
{
  return G_LIST_MODEL (self->lists[TOW_ROW_PENDING]);
}

GListModel *
tow_scenario_get_history (TowScenario *self)
{
  return G_LIST_MODEL (self->lists[TOW_ROW_HISTORY]);
}

void
tow_scenario_apply (TowScenario *self, const char *label, const TowProblem *problem)
{
  const gsize size = sizeof (TowProblem) + problem->n_jobs * (sizeof (TowJob) + sizeof (TowSlot));

  if (tow_problem_equal (problem, self->standing->problem))
    return;
  push_step (self, &self->undo, label);
  while (self->undo.length > MAX (UNDO_MEMORY / size, FEWEST_UNDO_STEPS))
    step_free (g_queue_pop_tail (&self->undo));
  g_queue_clear_full (&self->redo, step_free);
  show (self, problem);
}

void
tow_scenario_undo (TowScenario *self)
{
  take_step (self, &self->undo, &self->redo);
}

void
tow_scenario_redo (TowScenario *self)
{
  take_step (self, &self->redo, &self->undo);
}

const char *
tow_scenario_get_undo_label (TowScenario *self)
{
  return peek_label (&self->undo);
}

const char *
tow_scenario_get_redo_label (TowScenario *self)
{
  return peek_label (&self->redo);
}

gboolean
tow_scenario_get_modified (TowScenario *self)
{
  return self->saved != self->standing->problem;
}

void
tow_scenario_mark_saved (TowScenario *self, const TowProblem *saved)
{
  const gboolean was_modified = tow_scenario_get_modified (self);
  g_autoptr (TowProblem) before = self->saved;

  self->saved = saved != NULL ? tow_problem_ref (saved) : NULL;
  if (was_modified != tow_scenario_get_modified (self))
    g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_MODIFIED]);
}
