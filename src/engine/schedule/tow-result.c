#include "engine/problem/tow-calls.h"
#include "engine/schedule/tow-result-private.h"
#include "engine/util/tow-order.h"
#include <math.h>

static void
result_clear (gpointer data)
{
  TowResult *self = data;

  tow_problem_unref (self->before);
  tow_problem_unref (self->problem);
  g_free (self->old);
  g_free (self->marks);
  g_free (self->reasons);
  tow_rows_clear (&self->rows);
  g_array_unref (self->applied);
  g_array_unref (self->called);
  g_array_unref (self->notes);
  g_clear_pointer (&self->violations, g_array_unref);
  g_array_unref (self->trace);
}

/* Takes `problem`, which has the jobs of `before`. */
static TowResult *
result_new (const TowProblem *before, TowProblem *problem)
{
  TowResult *self = g_atomic_rc_box_new0 (TowResult);

  self->before = tow_problem_ref (before);
  self->problem = problem;
  self->call_price = self->bound = self->unserved_bound = NAN;
  self->old = g_memdup2 (before->slots, before->n_jobs * sizeof (TowSlot));
  self->marks = g_new0 (guint8, before->n_jobs);
  self->applied = g_array_new (FALSE, FALSE, sizeof (TowDisruption));
  self->called = g_array_new (FALSE, FALSE, sizeof (TowName));
  self->notes = g_array_new (FALSE, FALSE, sizeof (TowNote));
  self->trace = g_array_new (FALSE, FALSE, sizeof (TowTrace));
  return self;
}

/* Takes `problem`, which has the jobs of `self`. */
static TowResult *
result_derive (const TowResult *self, TowProblem *problem)
{
  TowResult *copy = g_atomic_rc_box_new0 (TowResult);
  const gsize n = problem->n_jobs;

  *copy = *self;
  copy->before = tow_problem_ref (self->before);
  copy->problem = problem;
  copy->old = g_memdup2 (self->old, n * sizeof (TowSlot));
  copy->marks = g_memdup2 (self->marks, n);
  copy->reasons = NULL;
  copy->rows = (TowRows){ NULL };
  copy->applied = g_array_ref (self->applied);
  copy->called = g_array_copy (self->called);
  copy->notes = g_array_ref (self->notes);
  copy->violations = NULL;
  copy->trace = g_array_ref (self->trace);
  return copy;
}

TowResult *
tow_result_new (const TowProblem *before)
{
  return result_new (before, tow_problem_copy (before));
}

TowResult *
tow_result_copy (const TowResult *self)
{
  return result_derive (self, tow_problem_copy (self->problem));
}

TowMeasures
tow_measures_make (const TowProblem *problem, const TowSlot *slots, const TowSlot *old)
{
  TowMeasures measures = { .makespan = -TOW_NEVER };

  for (int job = 0; job < problem->n_jobs; job++)
    {
      const TowJob *data = &problem->jobs[job];
      const gboolean moved = old[job].tanker != TOW_NONE && !tow_slot_equal (old[job], slots[job]);

      measures.moved += moved;
      if (slots[job].tanker == TOW_NONE)
        {
          measures.unserved++;
          measures.unserved_weight += data->weight;
          measures.emergency_weight += data->emergency != FALSE;
          continue;
        }

      const TowTime lateness = tow_problem_lateness_in (problem, job, slots[job]);
      measures.weighted_tardiness += data->weight * (double) lateness;
      measures.late += lateness > 0;
      measures.makespan = MAX (measures.makespan, tow_problem_end_in (problem, job, slots[job]));
      measures.reassigned += moved && slots[job].tanker != old[job].tanker;
      measures.shift += moved ? ABS (slots[job].start - old[job].start) : 0;
    }
  measures.weighted_tardiness /= (double) TOW_MINUTE;
  if (measures.emergency_weight > 0)
    measures.emergency_weight *= tow_problem_get_emergency_weight (problem);
  if (measures.unserved == problem->n_jobs)
    measures.makespan = 0;
  return measures;
}

TowScore
tow_measures_score (const TowMeasures *self)
{
  return (TowScore){ { .tardiness = self->weighted_tardiness * TOW_MINUTE,
                       .moved = self->moved,
                       .unserved_weight = self->unserved_weight + self->emergency_weight,
                       .unserved = self->unserved } };
}

int
tow_measures_compare_service (const TowMeasures *a, const TowMeasures *b)
{
  const TowScore scores[] = { tow_measures_score (a), tow_measures_score (b) };

  return tow_score_compare_service (&scores[0], &scores[1]);
}

int
tow_measures_compare (const TowMeasures *a, const TowMeasures *b)
{
  const TowObjective objective = tow_objective_make ((TowTerms){ .tardiness = 1 });
  TowScore scores[] = { tow_measures_score (a), tow_measures_score (b) };

  scores[0].terms.moved = scores[1].terms.moved = 0;
  return tow_score_compare (&scores[0], &scores[1], &objective);
}

static void
mark_violations (TowResult *self, const TowRules *rules)
{
  guint next = 0;

  /* They come in the order of the rows. */
  self->violations = tow_rules_validate (rules, &self->rows);
  for (int i = 0; next < self->violations->len;)
    if (g_array_index (self->violations, TowViolation, next).job
        == self->problem->jobs[self->rows.jobs[i]].id)
      {
        self->marks[self->rows.jobs[i]] |= TOW_MARK_INVALID;
        next++;
      }
    else
      i++;
}

void
tow_result_seal (TowResult *self, gboolean with_reasons)
{
  const TowProblem *problem = self->problem;
  const gboolean had_schedule = tow_problem_has_schedule (self->before);
  g_autoptr (TowRules) rules = tow_rules_new (problem);

  self->rows = tow_rows_make (problem, problem->slots);
  self->measures = tow_measures_make (problem, problem->slots, self->old);
  self->cost = self->measures.weighted_tardiness + self->call_price * self->measures.moved;
  for (int job = 0; job < problem->n_jobs; job++)
    {
      const TowSlot slot = problem->slots[job];
      const TowSlot old = self->old[job];
      guint marks = self->marks[job] & (TOW_MARK_NEW | TOW_MARK_BY_HAND);

      self->measures.movable += old.tanker != TOW_NONE && !(self->marks[job] & TOW_MARK_STARTED);
      if (old.tanker != TOW_NONE && !tow_slot_equal (old, slot))
        marks |= TOW_MARK_MOVED
                 | (old.pinned && !slot.pinned ? TOW_MARK_UNPINNED
                                               : self->marks[job] & TOW_MARK_UNPINNED);
      if (slot.tanker == TOW_NONE)
        marks |= TOW_MARK_UNSERVED;
      else
        {
          marks |= slot.start < problem->now ? TOW_MARK_STARTED : 0;
          marks |= tow_problem_get_lateness (problem, job) > 0 ? TOW_MARK_LATE : 0;
          marks |= old.tanker == TOW_NONE && had_schedule ? TOW_MARK_NEW : 0;
        }
      self->marks[job] = (guint8) marks;
    }
  if (self->measures.movable > 0)
    self->measures.instability = (double) self->measures.moved / self->measures.movable;
  mark_violations (self, rules);
  self->reasons = with_reasons ? tow_causes_find (self, rules) : NULL;
}

TowResult *
tow_result_new_standing (const TowProblem *problem)
{
  TowResult *self = result_new (problem, tow_problem_ref (problem));

  for (int job = 0; job < problem->n_jobs; job++)
    self->marks[job] = tow_problem_has_started (problem, job) ? TOW_MARK_STARTED : 0;
  tow_result_seal (self, TRUE);
  return self;
}

TowResult *
tow_result_new_adjusted (const TowResult *self, const TowProblem *edited)
{
  TowResult *adjusted = result_derive (self, tow_problem_ref (edited));

  for (int job = 0; job < edited->n_jobs; job++)
    if (!tow_slot_equal (edited->slots[job], self->problem->slots[job]))
      {
        adjusted->marks[job] |= TOW_MARK_BY_HAND;
        if (tow_told_has_begun (self->before))
          adjusted->calls += tow_slot_equal (self->old[job], self->problem->slots[job])
                             - tow_slot_equal (self->old[job], edited->slots[job]);
      }
  adjusted->proven = adjusted->serves_most = FALSE;
  adjusted->bound = NAN;
  adjusted->over_limit = FALSE;
  tow_result_seal (adjusted, TRUE);
  /* The marks no longer tell which jobs had started at the first disruption. */
  adjusted->measures.movable = self->measures.movable;
  adjusted->measures.instability =
      (double) adjusted->measures.moved / MAX (self->measures.movable, 1);
  return adjusted;
}

TowResult *
tow_result_ref (const TowResult *self)
{
  return g_atomic_rc_box_acquire ((TowResult *) self);
}

void
tow_result_unref (TowResult *self)
{
  g_atomic_rc_box_release_full (self, result_clear);
}

void
tow_result_carry_told (const TowResult *self, TowProblem *accepted)
{
  /* With a notice, the result has followed the calls that fell due on the way. */
  tow_told_carry (accepted, self->problem->told != NULL ? self->problem : self->before,
                  TOW_EDIT_REPAIR);
}

TowProblem *
tow_result_accept (const TowResult *self)
{
  TowProblem *accepted = tow_problem_copy (self->problem);

  if (self->method != NULL && (self->applied->len > 0 || tow_problem_has_schedule (self->before)))
    tow_history_add (accepted, self->before, self->method, self->applied);
  tow_result_carry_told (self, accepted);
  return accepted;
}

static int
by_interest (gconstpointer left, gconstpointer right, gpointer data)
{
  const TowResult *self = data;
  const int a = *(const int *) left;
  const int b = *(const int *) right;
  const int order = (self->marks[b] & (TOW_MARK_UNSERVED | TOW_MARK_NEW))
                    - (self->marks[a] & (TOW_MARK_UNSERVED | TOW_MARK_NEW));

  G_STATIC_ASSERT (TOW_MARK_UNSERVED > TOW_MARK_NEW);
  return order != 0 ? order
                    : TOW_ORDER (self->problem->slots[a].start, self->problem->slots[b].start);
}

GArray *
tow_result_dup_changes (const TowResult *self)
{
  GArray *changes = g_array_new (FALSE, FALSE, sizeof (int));

  for (int job = 0; job < self->problem->n_jobs; job++)
    if (self->marks[job] & (TOW_MARK_NEW | TOW_MARK_MOVED | TOW_MARK_UNSERVED))
      g_array_append_val (changes, job);
  g_array_sort_with_data (changes, by_interest, (gpointer) self);
  return changes;
}

GArray *
tow_result_dup_dependent (const TowResult *self)
{
  GArray *jobs = g_array_new (FALSE, FALSE, sizeof (int));

  for (int job = 0; job < self->problem->n_jobs && self->measures.unserved > 0; job++)
    if (self->reasons[job].depends_on != NULL)
      g_array_append_val (jobs, job);
  return jobs;
}

double
tow_result_get_fuel_left (const TowResult *self, int tanker)
{
  const TowProblem *problem = self->problem;
  TowFuel given = 0;
  TowTime end = -TOW_NEVER;

  for (int i = self->rows.first[tanker]; i < self->rows.first[tanker + 1]; i++)
    {
      const TowTime job_end = tow_problem_get_end (problem, self->rows.jobs[i]);

      given += tow_fuel_from_amount (problem->jobs[self->rows.jobs[i]].fuel);
      end = MAX (end, job_end);
    }
  return tow_tanker_get_left (&problem->tankers[tanker], given, end);
}

int
tow_result_count_errors (const TowResult *self)
{
  int errors = 0;

  for (guint i = 0; i < self->violations->len; i++)
    errors += !g_array_index (self->violations, TowViolation, i).warning;
  return errors;
}
