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
  TowProblem *problem; /* NULL if the command only set the clock going, from `present` */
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
  TowUndoStack steps;
  guint n_tellings; /* how often calls were ticked */
  TowTimeView view;
  int assumed_day; /* it stays while the origin does, so that midnight moves nothing */
  gboolean follows_clock;
  gboolean ticking;
};

G_DEFINE_FINAL_TYPE (TowScenario, tow_scenario, G_TYPE_OBJECT)

typedef enum
{
  PROP_STANDING = 1,
  PROP_PROBLEM,
  PROP_N_CALLS,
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

  g_clear_pointer (&step->problem, tow_problem_unref);
  g_free (step);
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
  if (problem->origin.zone == problem->zone && problem->origin.view == self->view
      && problem->origin.assumed_day == self->assumed_day)
    return tow_result_new_standing (problem);

  g_autoptr (TowProblem) viewed = dup_unmodified (self, problem);
  tow_zone_apply (viewed, self->view);
  viewed->origin.assumed_day = self->assumed_day;
  return tow_result_new_standing (viewed);
}

static void
show (TowScenario *self, const TowProblem *problem, gboolean was_modified)
{
  g_autoptr (TowResult) before = self->standing;

  if (problem->origin.kind != before->problem->origin.kind
      || problem->origin.clock != before->problem->origin.clock
      || problem->zone != before->problem->zone)
    self->assumed_day = tow_zone_guess_day (problem);
  self->standing = dup_standing (self, problem);
  if (problem->origin.kind != before->problem->origin.kind
      || problem->origin.day != before->problem->origin.day)
    tow_scenario_follow_clock (self, FALSE, NULL);
  for (int kind = 0; kind < N_LISTS; kind++)
    tow_row_list_update (self->lists[kind], self->standing);
  for (Property id = PROP_STANDING; id <= PROP_N_CALLS; id++)
    g_object_notify_by_pspec (G_OBJECT (self), properties[id]);
  if (was_modified != tow_scenario_get_modified (self))
    g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_MODIFIED]);
}

/* The passing of time is no change to save. */
static void
move_now (TowScenario *self, TowTime now)
{
  const gboolean was_modified = tow_scenario_get_modified (self);
  g_autoptr (TowProblem) moved = dup_unmodified (self, self->standing->problem);

  moved->now = now;
  show (self, moved, was_modified);
}

static void
exchange_problem (TowScenario *self, Step *step)
{
  g_autoptr (TowProblem) other = step->problem;
  const TowProblem *current = self->standing->problem;
  const TowRange passed = { step->present, tow_scenario_get_present (self) };
  g_autoptr (TowProblem) restored = tow_problem_copy (other);
  const gboolean has_flown =
      step->edit != TOW_EDIT_RENAMING && tow_told_keep_flown (restored, current, passed);
  const gboolean is_stale = has_flown || step->n_tellings != self->n_tellings;

  step->problem = tow_problem_ref (current);
  step->n_tellings = self->n_tellings;
  if (is_stale)
    tow_told_carry (restored, current, step->edit);
  self->n_tellings += has_flown;
  show (self, is_stale ? restored : other, tow_scenario_get_modified (self));
  step->present = tow_scenario_get_present (self);
}

static void
exchange (gpointer owner, gpointer state)
{
  TowScenario *self = owner;
  Step *step = state;
  const TowTime other = step->present;

  if (step->problem != NULL)
    {
      exchange_problem (self, step);
      return;
    }
  step->present = self->standing->problem->now;
  tow_scenario_follow_clock (self, FALSE, NULL);
  move_now (self, other);
}

static Step *
push_step (TowScenario *self, const char *label, Step step)
{
  const gsize size =
      sizeof (TowProblem) + self->standing->problem->n_jobs * (sizeof (TowJob) + sizeof (TowSlot));
  Step *pushed = g_memdup2 (&step, sizeof step);

  tow_undo_stack_push (&self->steps, label, pushed, MAX (UNDO_MEMORY / size, FEWEST_UNDO_STEPS));
  return pushed;
}

static void
tow_scenario_finalize (GObject *object)
{
  TowScenario *self = TOW_SCENARIO (object);

  for (int kind = 0; kind < N_LISTS; kind++)
    g_object_unref (self->lists[kind]);
  tow_undo_stack_clear (&self->steps);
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
  self->steps = (TowUndoStack){ self, exchange, step_free };
}

TowScenario *
tow_scenario_new (const TowProblem *problem)
{
  g_return_val_if_fail (problem != NULL, NULL);

  const GType types[N_LISTS] = { TOW_TYPE_JOB_ROW, TOW_TYPE_TANKER_ROW, TOW_TYPE_DISRUPTION_ROW,
                                 TOW_TYPE_REPAIR_ROW };
  TowScenario *self = g_object_new (TOW_TYPE_SCENARIO, NULL);

  self->saved = tow_problem_ref (problem);
  self->assumed_day = tow_zone_guess_day (problem);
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

  if (tow_problem_equal (problem, self->standing->problem))
    return;

  Step *step = push_step (
      self, label, (Step){ tow_problem_ref (self->standing->problem), edit, self->n_tellings });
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

/* Now waits at pending news. */
static TowTime
get_clock_now (const TowProblem *problem, const TowOrigin *origin)
{
  const TowTime limit = problem->pending->len > 0
                            ? g_array_index (problem->pending, TowDisruption, 0).at
                            : TOW_MAX_MINUTES * TOW_MINUTE;

  return CLAMP (tow_zone_get_real_time (origin), -TOW_MAX_MINUTES * TOW_MINUTE, limit);
}

static void
tick_to (TowScenario *self, TowTime now)
{
  self->ticking = TRUE;
  move_now (self, now);
  self->ticking = FALSE;
}

/* The first move of now can be far, and to another day than the planner meant. It is a step to undo
 * if it changes which jobs have started. */
static gboolean
start_clock (TowScenario *self, GError **error)
{
  const TowProblem *problem = self->standing->problem;
  TowOrigin origin = problem->origin;
  gboolean passes_start = FALSE;

  origin.assumed_day = tow_zone_guess_day (problem);
  if (origin.kind == TOW_ORIGIN_NONE)
    return tow_fail (error, TOW_ERROR_INVALID, "%s",
                     _ ("this scenario counts minutes; give it a start of day to use clock times"));

  const TowTime real = tow_zone_get_real_time (&origin);
  if (origin.kind == TOW_ORIGIN_DATE
      && (real < problem->now - TOW_DAY
          || real > MAX (self->standing->measures.makespan, problem->now) + TOW_DAY))
    return tow_fail (error, TOW_ERROR_INVALID, "%s",
                     _ ("this scenario is dated for another day; change its start of day"));

  const TowTime now = get_clock_now (problem, &origin);
  for (int job = 0; job < problem->n_jobs; job++)
    passes_start |=
        problem->slots[job].tanker != TOW_NONE
        && (problem->slots[job].start < now) != (problem->slots[job].start < problem->now);
  if (passes_start)
    push_step (self, _ ("Follow the Clock"), (Step){ .present = problem->now });
  self->assumed_day = origin.assumed_day;
  self->follows_clock = TRUE;
  tick_to (self, now);
  return TRUE;
}

gboolean
tow_scenario_follow_clock (TowScenario *self, gboolean follow, GError **error)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), FALSE);

  if (!follow == !self->follows_clock)
    return TRUE;
  if (follow && !start_clock (self, error))
    return FALSE;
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
  const TowTime real =
      self->follows_clock ? tow_zone_get_real_time (&self->standing->problem->origin) : -TOW_NEVER;

  return CLAMP (real, self->standing->problem->now, TOW_MAX_MINUTES * TOW_MINUTE);
}

void
tow_scenario_tick (TowScenario *self)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));

  const TowProblem *problem = self->standing->problem;
  const TowTime now =
      self->follows_clock ? get_clock_now (problem, &problem->origin) : problem->now;

  if (now != problem->now)
    tick_to (self, now);
}

gboolean
tow_scenario_is_ticking (TowScenario *self)
{
  return self->ticking;
}

TowUndoStack *
tow_scenario_get_steps (TowScenario *self)
{
  return &self->steps;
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
