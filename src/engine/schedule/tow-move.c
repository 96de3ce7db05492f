#include "engine/schedule/tow-move.h"

#include "engine/schedule/tow-shift.h"
#include "engine/schedule/tow-step.h"
#include "engine/util/tow-order.h"

struct TowMove
{
  TowResult *result;
  TowProblem *problem; /* a copy, in which the first job has the duration being tried */
  TowRules *rules;
  GArray *jobs;           /* int */
  guint8 *lifted;         /* by job */
  int *ahead;             /* by job: the one before it on its tanker, or TOW_NONE */
  const int *row_tankers; /* these two are NULL while rows are in the tankers' order */
  const int *tanker_rows;
  TowPreview preview;
};

/* Lays one tanker's row out again, with the dragged jobs that land on it. */
typedef struct
{
  TowMove *move;
  int tanker;
  TowPrefix prefix;
  gboolean shifted; /* the prefix's job is dragged or pushed */
  GArray *anchors;  /* TowPlacement by start: the dragged, pinned and started jobs */
  guint next;       /* in those */
} Row;

static gboolean
refuse (TowMove *self, TowViolation refusal)
{
  self->preview.refusal = refusal;
  return refusal.breach == TOW_BREACH_NONE;
}

static gboolean
is_anchored (const TowMove *self, int job)
{
  return tow_problem_is_held (self->problem, job) || tow_problem_has_started (self->problem, job);
}

/* What a tanker gives to the jobs that are not being dragged. */
static TowFuel
fuel_of_others (const TowMove *self, int tanker)
{
  const TowRows *rows = &self->result->rows;
  TowFuel given = 0;

  for (int i = rows->first[tanker]; i < rows->first[tanker + 1]; i++)
    given += self->lifted[rows->jobs[i]] ? 0 : self->rules->offloads[rows->jobs[i]];
  return given;
}

static int
by_start (gconstpointer left, gconstpointer right)
{
  return TOW_ORDER (((const TowPlacement *) left)->slot.start,
                    ((const TowPlacement *) right)->slot.start);
}

static const TowPlacement *
next_anchor (const Row *row)
{
  return row->next < row->anchors->len ? &g_array_index (row->anchors, TowPlacement, row->next)
                                       : NULL;
}

/* A clash that was there before the drag is not the drop's fault. */
static gboolean
newly_clashes (const Row *row, int job, TowTime start)
{
  return (row->shifted || row->prefix.job != row->move->ahead[job])
         && !tow_rules_follows (row->move->rules, row->prefix, job, start);
}

static gboolean
pass_anchor (Row *row)
{
  TowMove *self = row->move;
  const TowPlacement *anchor = next_anchor (row);

  if (self->lifted[anchor->job])
    {
      if (!refuse (self, tow_rules_check (self->rules, anchor->job, row->tanker, row->prefix,
                                          anchor->slot.start)))
        return FALSE;
    }
  else if (!tow_problem_has_started (self->problem, anchor->job)
           && newly_clashes (row, anchor->job, anchor->slot.start))
    {
      const int culprit = row->prefix.job != TOW_NONE && self->lifted[row->prefix.job]
                              ? row->prefix.job
                              : g_array_index (self->jobs, int, 0);

      return refuse (self, tow_rules_blame_held (self->rules, culprit, anchor->job));
    }
  row->prefix =
      tow_rules_append (self->rules, row->prefix, anchor->job, row->tanker, anchor->slot.start);
  row->shifted = self->lifted[anchor->job];
  row->next++;
  return TRUE;
}

/* A job keeps its start unless the drop is in its way; then it goes behind. */
static gboolean
lay_free_job (Row *row, int job)
{
  TowMove *self = row->move;
  const TowTime old_start = self->problem->slots[job].start;

  for (;;)
    {
      const TowPlacement *anchor = next_anchor (row);

      if (anchor != NULL && anchor->slot.start <= old_start)
        {
          if (!pass_anchor (row))
            return FALSE;
          continue;
        }

      const TowTime start =
          newly_clashes (row, job, old_start)
              ? tow_rules_earliest (self->rules, job, row->tanker, row->prefix, old_start)
              : old_start;
      if (start == TOW_NEVER)
        {
          const TowTime set_up =
              row->prefix.free + tow_rules_setup (self->rules, row->prefix.job, job);
          TowViolation refusal =
              tow_rules_check (self->rules, job, row->tanker, row->prefix, set_up);

          refusal.breach = refusal.breach != TOW_BREACH_NONE ? refusal.breach : TOW_BREACH_GONE;
          return refuse (self, refusal);
        }

      const TowPrefix after = tow_rules_append (self->rules, row->prefix, job, row->tanker, start);
      if (anchor == NULL || (start == old_start && !self->lifted[anchor->job])
          || tow_rules_follows (self->rules, after, anchor->job, anchor->slot.start))
        {
          const TowPlacement pushed = { job,
                                        { start, row->tanker, FALSE },
                                        tow_rules_visit (self->rules, job, row->tanker).duration,
                                        TRUE };

          row->prefix = after;
          row->shifted = start != old_start;
          if (row->shifted)
            g_array_append_val (self->preview.placements, pushed);
          return TRUE;
        }
      if (!pass_anchor (row))
        return FALSE;
    }
}

/* Only a job from another tanker, or a later end of its work, can make this one's fuel run short.
 */
static gboolean
check_fuel (TowMove *self, int tanker, TowTime end)
{
  const TowRows *rows = &self->result->rows;
  const TowPlacement *dragged = (const TowPlacement *) self->preview.placements->data;
  const int last = rows->first[tanker + 1] - 1;
  const gboolean burns_more =
      self->rules->burns[tanker] > 0
      && (last < rows->first[tanker]
          || end > tow_problem_get_end (self->result->problem, rows->jobs[last]));
  TowFuel given = fuel_of_others (self, tanker);

  for (guint i = 0; i < self->jobs->len; i++)
    given += dragged[i].slot.tanker == tanker ? self->rules->offloads[dragged[i].job] : 0;
  for (guint i = 0; i < self->jobs->len; i++)
    {
      const int job = dragged[i].job;
      const gboolean lands = dragged[i].slot.tanker == tanker;

      if ((burns_more || (lands && self->problem->slots[job].tanker != tanker))
          && !refuse (self, tow_rules_check_fuel (self->rules, job, tanker,
                                                  given - self->rules->offloads[job], end)))
        return FALSE;
    }
  return TRUE;
}

static gboolean
lay_row (TowMove *self, int tanker)
{
  const TowRows *rows = &self->result->rows;
  g_autoptr (GArray) anchors = g_array_new (FALSE, FALSE, sizeof (TowPlacement));
  Row row = { self, tanker, tow_rules_empty_prefix (self->rules, tanker), FALSE, anchors, 0 };

  for (int i = rows->first[tanker]; i < rows->first[tanker + 1]; i++)
    if (!self->lifted[rows->jobs[i]] && is_anchored (self, rows->jobs[i]))
      g_array_append_vals (
          anchors, &(TowPlacement){ rows->jobs[i], self->problem->slots[rows->jobs[i]] }, 1);
  for (guint i = 0; i < self->jobs->len; i++)
    if (g_array_index (self->preview.placements, TowPlacement, i).slot.tanker == tanker)
      g_array_append_val (anchors, g_array_index (self->preview.placements, TowPlacement, i));
  g_array_sort (anchors, by_start);

  for (int i = rows->first[tanker]; i < rows->first[tanker + 1]; i++)
    if (!self->lifted[rows->jobs[i]] && !is_anchored (self, rows->jobs[i])
        && !lay_free_job (&row, rows->jobs[i]))
      return FALSE;
  while (next_anchor (&row) != NULL)
    if (!pass_anchor (&row))
      return FALSE;
  return check_fuel (self, tanker, row.prefix.free);
}

static void
add_up (TowMove *self)
{
  const TowProblem *was = self->result->problem;

  for (guint i = 0; i < self->preview.placements->len; i++)
    {
      const TowPlacement *placement = &g_array_index (self->preview.placements, TowPlacement, i);
      const int job = placement->job;
      const TowSlot old = self->result->old[job];
      const TowTime change = tow_problem_lateness_in (self->problem, job, placement->slot)
                             - tow_problem_get_lateness (was, job);

      self->preview.tardiness_change += was->jobs[job].weight * tow_time_to_minutes (change);
      if (old.tanker != TOW_NONE)
        self->preview.moved_change +=
            tow_slot_equal (old, was->slots[job]) - tow_slot_equal (old, placement->slot);
    }
}

static void
reset_preview (TowMove *self)
{
  self->preview = (TowPreview){ .placements = g_array_set_size (self->preview.placements, 0) };
}

static gboolean
check_waiting (TowMove *self)
{
  for (guint i = 0; i < self->jobs->len; i++)
    if (tow_problem_has_started (self->problem, g_array_index (self->jobs, int, i)))
      return refuse (self, (TowViolation){
                               .breach = TOW_BREACH_STARTED,
                               .job = self->problem->jobs[g_array_index (self->jobs, int, i)].id });
  return TRUE;
}

TowMove *
tow_move_new (const TowResult *result, const int *jobs, int n_jobs)
{
  TowMove *self = g_new0 (TowMove, 1);
  const TowSlot *slots = result->problem->slots;

  self->result = tow_result_ref (result);
  self->problem = tow_problem_copy (result->problem);
  self->rules = tow_rules_new (self->problem);
  self->jobs = g_array_new (FALSE, FALSE, sizeof (int));
  self->lifted = g_new0 (guint8, self->problem->n_jobs);
  self->preview.placements = g_array_new (FALSE, FALSE, sizeof (TowPlacement));
  self->ahead = g_new0 (int, self->problem->n_jobs);
  for (int tanker = 0; tanker < self->problem->n_tankers; tanker++)
    for (int i = result->rows.first[tanker]; i < result->rows.first[tanker + 1]; i++)
      self->ahead[result->rows.jobs[i]] =
          i > result->rows.first[tanker] ? result->rows.jobs[i - 1] : TOW_NONE;
  /* Only jobs with slots have a distance to keep. */
  for (int i = 0; i < n_jobs; i++)
    if (i == 0
        || (!self->lifted[jobs[i]] && slots[jobs[i]].tanker != TOW_NONE
            && slots[jobs[0]].tanker != TOW_NONE))
      {
        g_array_append_val (self->jobs, jobs[i]);
        self->lifted[jobs[i]] = TRUE;
      }
  return self;
}

void
tow_move_free (TowMove *self)
{
  g_array_unref (self->preview.placements);
  g_free (self->lifted);
  g_free (self->ahead);
  g_array_unref (self->jobs);
  tow_rules_free (self->rules);
  tow_problem_unref (self->problem);
  tow_result_unref (self->result);
  g_free (self);
}

TowViolation
tow_move_check_tanker (const TowMove *self, int tanker)
{
  const int job = g_array_index (self->jobs, int, 0);
  const TowTanker *server = &self->problem->tankers[tanker];
  const TowVisit visit = tow_rules_visit (self->rules, job, tanker);
  const TowPrefix nothing = { TOW_NONE, -TOW_NEVER };
  const TowTime ready = MAX (MAX (visit.release, self->problem->now), server->from);

  if (visit.mismatch != TOW_BREACH_NONE
      || tow_rules_earliest (self->rules, job, tanker, nothing, ready) == TOW_NEVER)
    return tow_rules_check (self->rules, job, tanker, nothing, ready);
  if (self->problem->slots[job].tanker == tanker)
    return (TowViolation){ TOW_BREACH_NONE };
  return tow_rules_check_fuel (self->rules, job, tanker, fuel_of_others (self, tanker),
                               ready + visit.duration);
}

void
tow_move_set_rows (TowMove *self, const int *row_tankers, const int *tanker_rows)
{
  self->row_tankers = row_tankers;
  self->tanker_rows = tanker_rows;
}

/* The tanker that is as many rows from `tanker` as `to` is from `from`. */
static int
shift_tanker (const TowMove *self, int tanker, int from, int to)
{
  const int *rows = self->tanker_rows;
  const int last = self->problem->n_tankers - 1;

  if (tanker == from)
    return to;
  if (rows == NULL)
    return CLAMP (tanker + to - from, 0, last);
  return self->row_tankers[CLAMP (rows[tanker] + rows[to] - rows[from], 0, last)];
}

const TowPreview *
tow_move_try (TowMove *self, int tanker, TowTime start, TowTime duration)
{
  TowProblem *problem = self->problem;
  const TowTime limit = TOW_MAX_MINUTES * TOW_MINUTE;
  const int first = g_array_index (self->jobs, int, 0);
  const TowSlot grabbed = problem->slots[first];
  g_autofree guint8 *affected = g_new0 (guint8, problem->n_tankers);

  reset_preview (self);
  /* A duration that is derived stays so unless another is asked for. */
  problem->jobs[first].duration =
      duration == tow_problem_visit (self->result->problem, first, tanker).duration
          ? self->result->problem->jobs[first].duration
          : CLAMP (duration, 1, limit);
  for (guint i = 0; i < self->jobs->len; i++)
    {
      const int job = g_array_index (self->jobs, int, i);
      const TowSlot was = problem->slots[job];
      const TowSlot slot = { CLAMP (was.start + start - grabbed.start, -limit, limit),
                             shift_tanker (self, was.tanker, grabbed.tanker, tanker), was.pinned };
      const TowPlacement dragged = { job, slot,
                                     tow_rules_visit (self->rules, job, slot.tanker).duration,
                                     FALSE };

      g_array_append_val (self->preview.placements, dragged);
      affected[slot.tanker] = TRUE;
      if (was.tanker != TOW_NONE)
        affected[was.tanker] = TRUE;
    }

  gboolean allowed = check_waiting (self);
  for (int row = 0; allowed && row < problem->n_tankers; row++)
    allowed = !affected[row] || lay_row (self, row);
  if (allowed)
    add_up (self);
  else
    g_array_set_size (self->preview.placements, self->jobs->len);
  return &self->preview;
}

const TowPreview *
tow_move_try_best (TowMove *self)
{
  const int job = g_array_index (self->jobs, int, 0);
  g_autoptr (TowProblem) loosened = tow_problem_copy (self->result->problem);
  TowShift best;

  reset_preview (self);
  while (self->jobs->len > 1)
    {
      self->lifted[g_array_index (self->jobs, int, self->jobs->len - 1)] = FALSE;
      g_array_set_size (self->jobs, self->jobs->len - 1);
    }
  if (!check_waiting (self))
    return &self->preview;

  loosened->slots[job].pinned = FALSE;
  g_autoptr (TowStep) step = tow_step_new (loosened, NULL, job);
  if (step->schedule->slots[job].tanker != TOW_NONE)
    return tow_move_try (self, loosened->slots[job].tanker, loosened->slots[job].start,
                         tow_problem_get_visit (loosened, job).duration);
  if (tow_shift_find_best (step->schedule, job, &best))
    return tow_move_try (self, best.trial.tanker, best.start,
                         tow_problem_visit (loosened, job, best.trial.tanker).duration);

  for (int other = 0; other < loosened->n_jobs; other++)
    loosened->slots[other] = step->schedule->slots[other];
  g_autoptr (TowResult) without = tow_result_new_standing (loosened);
  self->preview.refusal = without->reasons[job].violation;
  return &self->preview;
}

TowProblem *
tow_move_dup_problem (const TowMove *self)
{
  TowProblem *problem = tow_problem_copy (self->problem);

  for (guint i = 0; i < self->preview.placements->len; i++)
    {
      const TowPlacement *placement = &g_array_index (self->preview.placements, TowPlacement, i);

      problem->slots[placement->job] = placement->slot;
    }
  return problem;
}
