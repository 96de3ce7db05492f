#include "config.h"

#include "model/scenario/tow-scenario.h"

#include "engine/problem/tow-calls.h"
#include "model/scenario/tow-row-list.h"
#include "model/text/tow-zone.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

/* A step keeps a whole snapshot, so the largest scenarios get fewer steps. */
#define UNDO_MEMORY ((gsize) 256 << 20)
#define FEWEST_UNDO_STEPS 20

/* The problem on the other side of a command. */
typedef struct
{
  char *label;
  TowProblem *problem;
  TowEdit edit;
  guint n_tellings; /* these two are the scenario's, just after the command */
  TowTime present;
} Step;

enum
{
  JOBS,
  TANKERS,
  PENDING,
  HISTORY,
  N_LISTS,
};

struct _TowScenario
{
  GObject parent_instance;
  TowResult *standing;
  TowProblem *saved;
  TowRowList *lists[N_LISTS];
  GQueue undo; /* Step, the latest at the head */
  GQueue redo;
  guint n_tellings; /* how often calls were ticked */
  TowTimeView view;
  gboolean follows_clock;
  gboolean ticking;
};

G_DEFINE_FINAL_TYPE (TowScenario, tow_scenario, G_TYPE_OBJECT)

typedef enum
{
  PROP_STANDING = 1,
  PROP_PROBLEM,
  PROP_N_CALLS,
  PROP_UNDO_LABEL,
  PROP_REDO_LABEL,
  PROP_MODIFIED,
  PROP_FOLLOWS_CLOCK,
  PROP_JOBS,
  PROP_TANKERS,
  PROP_PENDING,
  PROP_HISTORY,
} Property;

static GParamSpec *properties[PROP_HISTORY + 1];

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

/* The caller sets its `present`, once the other side is shown. */
static Step *
push_step (TowScenario *self, GQueue *steps, const char *label, TowEdit edit)
{
  Step *step = g_new (Step, 1);

  *step =
      (Step){ g_strdup (label), tow_problem_ref (self->standing->problem), edit, self->n_tellings };
  g_queue_push_head (steps, step);
  return step;
}

/* A copy for a change that the file need not hear of: if `problem` is on disk, so is the copy. */
static TowProblem *
dup_unmodified (TowScenario *self, const TowProblem *problem)
{
  TowProblem *copy = tow_problem_copy (problem);

  if (self->saved == problem)
    {
      tow_problem_unref (self->saved);
      self->saved = tow_problem_ref (copy);
    }
  return copy;
}

/* The result of the problem as it stands, with its times as the planner has chosen to see them. */
static TowResult *
dup_standing (TowScenario *self, const TowProblem *problem)
{
  if (problem->origin.zone == problem->zone && problem->origin.view == self->view)
    return tow_result_new_standing (problem);

  g_autoptr (TowProblem) viewed = dup_unmodified (self, problem);
  tow_zone_apply (viewed, self->view);
  return tow_result_new_standing (viewed);
}

static void
show (TowScenario *self, const TowProblem *problem, gboolean was_modified)
{
  g_autoptr (TowResult) before = self->standing;

  self->standing = dup_standing (self, problem);
  if (problem->origin.kind != before->problem->origin.kind
      || problem->origin.day != before->problem->origin.day)
    tow_scenario_follow_clock (self, FALSE, NULL);
  for (int kind = 0; kind < N_LISTS; kind++)
    tow_row_list_update (self->lists[kind], self->standing);
  for (Property id = PROP_STANDING; id <= PROP_REDO_LABEL; id++)
    g_object_notify_by_pspec (G_OBJECT (self), properties[id]);
  if (was_modified != tow_scenario_get_modified (self))
    g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_MODIFIED]);
}

static void
take_step (TowScenario *self, GQueue *from, GQueue *to)
{
  Step *step = g_queue_pop_head (from);

  if (step == NULL)
    return;

  const TowProblem *current = self->standing->problem;
  const TowRange passed = { step->present, tow_scenario_get_present (self) };
  g_autoptr (TowProblem) restored = tow_problem_copy (step->problem);
  const gboolean has_flown =
      step->edit != TOW_EDIT_RENAMING && tow_told_keep_flown (restored, current, passed);
  const gboolean is_stale = has_flown || step->n_tellings != self->n_tellings;
  Step *back = push_step (self, to, step->label, step->edit);

  if (is_stale)
    tow_told_carry (restored, current, step->edit);
  self->n_tellings += has_flown;
  show (self, is_stale ? restored : step->problem, tow_scenario_get_modified (self));
  back->present = tow_scenario_get_present (self);
  step_free (step);
}

static void
tow_scenario_finalize (GObject *object)
{
  TowScenario *self = TOW_SCENARIO (object);

  for (int kind = 0; kind < N_LISTS; kind++)
    g_object_unref (self->lists[kind]);
  g_queue_clear_full (&self->undo, step_free);
  g_queue_clear_full (&self->redo, step_free);
  g_clear_pointer (&self->saved, tow_problem_unref);
  tow_result_unref (self->standing);
  G_OBJECT_CLASS (tow_scenario_parent_class)->finalize (object);
}

static guint
count_calls (TowScenario *self)
{
  g_autoptr (GArray) calls = tow_calls_dup (self->standing->problem);

  return calls->len;
}

static void
tow_scenario_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  TowScenario *self = TOW_SCENARIO (object);

  switch ((Property) id)
    {
    case PROP_STANDING:
      g_value_set_boxed (value, self->standing);
      break;
    case PROP_PROBLEM:
      g_value_set_boxed (value, self->standing->problem);
      break;
    case PROP_N_CALLS:
      g_value_set_uint (value, count_calls (self));
      break;
    case PROP_UNDO_LABEL:
      g_value_set_string (value, peek_label (&self->undo));
      break;
    case PROP_REDO_LABEL:
      g_value_set_string (value, peek_label (&self->redo));
      break;
    case PROP_MODIFIED:
      g_value_set_boolean (value, tow_scenario_get_modified (self));
      break;
    case PROP_FOLLOWS_CLOCK:
      g_value_set_boolean (value, self->follows_clock);
      break;
    case PROP_JOBS:
    case PROP_TANKERS:
    case PROP_PENDING:
    case PROP_HISTORY:
      g_value_set_object (value, self->lists[id - PROP_JOBS]);
      break;
    }
}

static void
tow_scenario_class_init (TowScenarioClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tow_scenario_finalize;
  G_OBJECT_CLASS (klass)->get_property = tow_scenario_get_property;
  properties[PROP_STANDING] =
      g_param_spec_boxed ("standing", NULL, NULL, TOW_TYPE_RESULT, TOW_PARAM_READABLE);
  properties[PROP_PROBLEM] =
      g_param_spec_boxed ("problem", NULL, NULL, TOW_TYPE_PROBLEM, TOW_PARAM_READABLE);
  properties[PROP_N_CALLS] =
      g_param_spec_uint ("n-calls", NULL, NULL, 0, G_MAXUINT, 0, TOW_PARAM_READABLE);
  properties[PROP_UNDO_LABEL] =
      g_param_spec_string ("undo-label", NULL, NULL, NULL, TOW_PARAM_READABLE);
  properties[PROP_REDO_LABEL] =
      g_param_spec_string ("redo-label", NULL, NULL, NULL, TOW_PARAM_READABLE);
  properties[PROP_MODIFIED] =
      g_param_spec_boolean ("modified", NULL, NULL, FALSE, TOW_PARAM_READABLE);
  properties[PROP_FOLLOWS_CLOCK] =
      g_param_spec_boolean ("follows-clock", NULL, NULL, FALSE, TOW_PARAM_READABLE);
  properties[PROP_JOBS] =
      g_param_spec_object ("jobs", NULL, NULL, TOW_TYPE_ROW_LIST, TOW_PARAM_READABLE);
  properties[PROP_TANKERS] =
      g_param_spec_object ("tankers", NULL, NULL, TOW_TYPE_ROW_LIST, TOW_PARAM_READABLE);
  properties[PROP_PENDING] =
      g_param_spec_object ("pending", NULL, NULL, TOW_TYPE_ROW_LIST, TOW_PARAM_READABLE);
  properties[PROP_HISTORY] =
      g_param_spec_object ("history", NULL, NULL, TOW_TYPE_ROW_LIST, TOW_PARAM_READABLE);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), G_N_ELEMENTS (properties), properties);
}

static void
tow_scenario_init (TowScenario *self)
{
}

TowScenario *
tow_scenario_new (const TowProblem *problem)
{
  g_return_val_if_fail (problem != NULL, NULL);

  const GType types[N_LISTS] = { TOW_TYPE_JOB_ROW, TOW_TYPE_TANKER_ROW, TOW_TYPE_DISRUPTION_ROW,
                                 TOW_TYPE_REPAIR_ROW };
  TowScenario *self = g_object_new (TOW_TYPE_SCENARIO, NULL);

  self->saved = tow_problem_ref (problem);
  self->standing = dup_standing (self, problem);
  for (int kind = 0; kind < N_LISTS; kind++)
    self->lists[kind] = tow_row_list_new (types[kind], self->standing);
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
  return G_LIST_MODEL (self->lists[JOBS]);
}

GListModel *
tow_scenario_get_tankers (TowScenario *self)
{
  return G_LIST_MODEL (self->lists[TANKERS]);
}

void
tow_scenario_apply (TowScenario *self, const char *label, const TowProblem *problem)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));
  g_return_if_fail (problem != NULL);

  g_autoptr (TowProblem) told = tow_problem_copy (problem);

  tow_told_carry (told, self->standing->problem, TOW_EDIT_PLAIN);
  tow_scenario_apply_told (self, label, told, TOW_EDIT_PLAIN);
}

void
tow_scenario_apply_told (TowScenario *self, const char *label, const TowProblem *problem,
                         TowEdit edit)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));
  g_return_if_fail (problem != NULL);

  const gsize size = sizeof (TowProblem) + problem->n_jobs * (sizeof (TowJob) + sizeof (TowSlot));

  if (tow_problem_equal (problem, self->standing->problem))
    return;

  Step *step = push_step (self, &self->undo, label, edit);
  while (self->undo.length > MAX (UNDO_MEMORY / size, FEWEST_UNDO_STEPS))
    step_free (g_queue_pop_tail (&self->undo));
  g_queue_clear_full (&self->redo, step_free);
  step->present = problem->now;
  show (self, problem, tow_scenario_get_modified (self));
  step->present = tow_scenario_get_present (self);
}

void
tow_scenario_tell (TowScenario *self, const TowProblem *told)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));

  g_autoptr (TowProblem) problem = tow_problem_copy (self->standing->problem);

  tow_told_carry (problem, told, TOW_EDIT_REPAIR);
  if (tow_problem_equal (problem, self->standing->problem))
    return;
  self->n_tellings++;
  show (self, problem, tow_scenario_get_modified (self));
}

void
tow_scenario_set_view (TowScenario *self, TowTimeView view)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));

  if (view == self->view)
    return;
  self->view = view;
  show (self, self->standing->problem, tow_scenario_get_modified (self));
}

/* Without a date, it is taken on the day that puts it closest to the work that is left. */
static TowTime
get_real_time (TowScenario *self)
{
  const TowProblem *problem = self->standing->problem;
  TowTime first = problem->n_jobs > 0 ? TOW_NEVER : problem->now;

  for (int job = 0; job < problem->n_jobs; job++)
    first = MIN (first, problem->jobs[job].release);
  first = MAX (first, problem->now);
  return tow_zone_from_real_time (
      &problem->origin, g_get_real_time (),
      first + CLAMP ((self->standing->measures.makespan - first) / 2, 0, TOW_DAY / 4));
}

gboolean
tow_scenario_follow_clock (TowScenario *self, gboolean follow, GError **error)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), FALSE);

  const TowProblem *problem = self->standing->problem;

  if (!follow == !self->follows_clock)
    return TRUE;
  if (follow && problem->origin.kind == TOW_ORIGIN_NONE)
    return tow_fail (error, TOW_ERROR_INVALID, "%s",
                     _ ("this scenario counts minutes; give it a start of day to use clock times"));
  if (follow
      && (get_real_time (self) < problem->now - TOW_DAY
          || get_real_time (self)
                 > MAX (self->standing->measures.makespan, problem->now) + TOW_DAY))
    return tow_fail (error, TOW_ERROR_INVALID, "%s",
                     _ ("this scenario is dated for another day; change its start of day"));
  self->follows_clock = follow;
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_FOLLOWS_CLOCK]);
  return TRUE;
}

gboolean
tow_scenario_get_follows_clock (TowScenario *self)
{
  return self->follows_clock;
}

TowTime
tow_scenario_get_present (TowScenario *self)
{
  const TowTime real = self->follows_clock ? get_real_time (self) : -TOW_NEVER;

  return CLAMP (real, self->standing->problem->now, TOW_MAX_MINUTES * TOW_MINUTE);
}

void
tow_scenario_tick (TowScenario *self)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));

  const TowProblem *problem = self->standing->problem;
  const gboolean was_modified = tow_scenario_get_modified (self);
  TowTime now = tow_scenario_get_present (self);

  if (problem->pending->len > 0)
    now = MIN (now, g_array_index (problem->pending, TowDisruption, 0).at);
  if (now <= problem->now)
    return;

  g_autoptr (TowProblem) later = dup_unmodified (self, problem);
  later->now = now;
  self->ticking = TRUE;
  show (self, later, was_modified);
  self->ticking = FALSE;
}

gboolean
tow_scenario_is_ticking (TowScenario *self)
{
  return self->ticking;
}

void
tow_scenario_undo (TowScenario *self)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));

  take_step (self, &self->undo, &self->redo);
}

void
tow_scenario_redo (TowScenario *self)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));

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
  g_return_if_fail (TOW_IS_SCENARIO (self));

  const gboolean was_modified = tow_scenario_get_modified (self);
  g_autoptr (TowProblem) before = self->saved;

  self->saved = saved != NULL ? tow_problem_ref (saved) : NULL;
  if (was_modified != tow_scenario_get_modified (self))
    g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_MODIFIED]);
}
