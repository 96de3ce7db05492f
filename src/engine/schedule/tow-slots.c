#include "engine/schedule/tow-slots.h"

#include "engine/problem/tow-rules.h"
#include "engine/schedule/tow-move.h"
#include "engine/util/tow-order.h"

#define MOST_PLACES 100

typedef struct
{
  TowSlot slot;
  double cost; /* against the schedule as it stands */
  int moved;
} Candidate;

typedef struct
{
  const TowResult *standing;
  int job;
  double call_price;
  TowMove *move;
  GArray *candidates;
} Search;

static const TowPreview *
try_slot (const Search *self, TowSlot slot)
{
  return tow_move_try (
      self->move, slot.tanker, slot.start,
      tow_problem_visit (self->standing->problem, self->job, slot.tanker).duration);
}

static void
consider (Search *self, TowSlot slot)
{
  const TowPreview *preview = try_slot (self, slot);
  const Candidate candidate = { slot,
                                preview->tardiness_change
                                    + self->call_price * preview->moved_change,
                                preview->moved_change };

  if (preview->refusal.breach == TOW_BREACH_NONE)
    g_array_append_val (self->candidates, candidate);
}

static void
search_tanker (Search *self, const TowRules *rules, int tanker)
{
  const TowProblem *problem = self->standing->problem;
  const TowRows *rows = &self->standing->rows;
  const TowTime ready = MAX (tow_rules_visit (rules, self->job, tanker).release, problem->now);
  TowPrefix prefix = tow_rules_empty_prefix (rules, tanker);
  TowTime last = -TOW_NEVER;

  for (int i = rows->first[tanker], tried = 0; i <= rows->first[tanker + 1] && tried < MOST_PLACES;
       i++)
    {
      const int next = i < rows->first[tanker + 1] ? rows->jobs[i] : TOW_NONE;

      if (next == self->job)
        continue;

      /* Before a job that is over by the time it is ready, it has the same start as behind it. */
      if (next == TOW_NONE
          || (!tow_problem_has_started (problem, next)
              && tow_problem_get_end (problem, next) > ready))
        {
          const TowSlot slot = { tow_rules_earliest (rules, self->job, tanker, prefix, ready),
                                 tanker };

          if (slot.start != TOW_NEVER && slot.start != last
              && !tow_slot_equal (slot, problem->slots[self->job]))
            consider (self, slot);
          last = slot.start;
          tried++;
        }
      if (next != TOW_NONE)
        prefix = tow_rules_append (rules, prefix, next, tanker, problem->slots[next].start);
    }
}

static int
compare_candidates (gconstpointer left, gconstpointer right)
{
  const Candidate *a = left;
  const Candidate *b = right;

  return TOW_ORDER (a->cost, b->cost) ?: a->moved - b->moved ?: TOW_ORDER (a->slot.start, b->slot.start);
}

GPtrArray *
tow_slots_find (const TowResult *standing, int job, int most, double call_price)
{
  const TowProblem *problem = standing->problem;
  g_autoptr (TowRules) rules = tow_rules_new (problem);
  g_autoptr (TowMove) move = tow_move_new (standing, &job, 1);
  g_autoptr (GArray) candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));
  GPtrArray *results = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref);
  Search self = { standing, job, call_price, move, candidates };

  if (problem->slots[job].tanker != TOW_NONE)
    consider (&self, problem->slots[job]);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    if (tow_move_check_tanker (move, tanker).breach == TOW_BREACH_NONE)
      search_tanker (&self, rules, tanker);
  g_array_sort (candidates, compare_candidates);

  for (guint i = 0; i < MIN (candidates->len, (guint) most); i++)
    {
      try_slot (&self, g_array_index (candidates, Candidate, i).slot);

      g_autoptr (TowProblem) edited = tow_move_dup_problem (move);
      TowResult *result = tow_result_new_adjusted (standing, edited);

      result->call_price = call_price;
      result->cost = result->measures.weighted_tardiness + call_price * result->measures.moved;
      g_ptr_array_add (results, result);
    }
  return results;
}
