#include "engine/fleet/tow-fewest.h"

#include "engine/fleet/tow-cover.h"

/* Shares of the budget: for taking one tanker away, for the bound before any branch, and for trying
 * one choice of tankers. */
#define DROP_SHARE 0.03
#define ROOT_SHARE 0.4
#define TRY_SHARE 0.05
/* Such tries together get this share of the work so far. */
#define TRIES_SHARE 0.3

typedef enum
{
  OUTCOME_REFUTED,
  OUTCOME_UNKNOWN,
  OUTCOME_FOUND,
} Outcome;

typedef struct
{
  const TowInstance *instance;
  const TowOptions *options;
  TowPacking *best;
  TowScore target;
  double whole; /* of the budget */
  double budget;
  double tried; /* the work that has gone into choices of tankers */
  guint64 n_tries;
} Search;

static gboolean
is_over (const Search *self)
{
  return self->budget <= 0 || tow_options_is_cancelled (self->options);
}

/* Takes the packing, and keeps it if it comes to serve as much within a share of the budget. */
static gboolean
try_packing (Search *self, TowPacking *packing, double share)
{
  const double granted = MIN (share * self->whole, self->budget);
  double left = granted;
  const gboolean serves = tow_packing_serve (packing, &self->target, &left);

  self->budget -= granted - left;
  self->tried += granted - left;
  tow_packing_free (serves ? self->best : packing);
  if (serves)
    {
      self->best = packing;
      self->target = tow_packing_get_score (packing);
    }
  return serves;
}

static void
drop_tankers (Search *self, int bound, double share)
{
  while (!is_over (self) && tow_packing_count_used (self->best) > bound)
    {
      TowPacking *fewer = tow_packing_copy (self->best, ++self->n_tries);

      tow_packing_drop_one (fewer);
      if (!try_packing (self, fewer, share))
        break;
    }
}

/* The open machine that the relaxation uses most, but not more than `most`, and that is not among
 * the `chosen` (optional); TOW_NONE if there is none. */
static int
find_most_used (const Search *self, const TowCover *cover, double most, const guint8 *chosen)
{
  int best = TOW_NONE;

  for (int machine = 0; machine < self->instance->n_machines; machine++)
    if (tow_cover_get_duty (cover, machine) == TOW_DUTY_OPEN && (chosen == NULL || !chosen[machine])
        && tow_cover_get_use (cover, machine) <= most
        && (best == TOW_NONE
            || tow_cover_get_use (cover, machine) > tow_cover_get_use (cover, best)))
      best = machine;
  return best;
}

/* With the `n` machines that the relaxation uses most. */
static gboolean
try_rounding (Search *self, const TowCover *cover, int n)
{
  g_autofree guint8 *flies = g_new0 (guint8, self->instance->n_machines + 1);
  TowPacking *packing = tow_packing_copy (self->best, ++self->n_tries);

  for (int machine = 0; machine < self->instance->n_machines; machine++)
    {
      flies[machine] = tow_cover_get_duty (cover, machine) == TOW_DUTY_FLIES;
      n -= flies[machine];
    }
  for (; n > 0; n--)
    {
      const int machine = find_most_used (self, cover, INFINITY, flies);

      if (machine != TOW_NONE)
        flies[machine] = TRUE;
    }
  tow_packing_set_flying (packing, flies);
  return try_packing (self, packing, TRY_SHARE);
}

/* Whether `n` tankers can do, within a cover that has been tightened. */
static Outcome
explore (Search *self, const TowCover *cover, int n)
{
  static const TowDuty duties[] = { TOW_DUTY_FLIES, TOW_DUTY_GROUNDED };
  int machine = find_most_used (self, cover, 0.98, NULL);
  Outcome outcome = OUTCOME_REFUTED;

  if (self->tried < TRIES_SHARE * (self->whole - self->budget) && try_rounding (self, cover, n))
    return OUTCOME_FOUND;
  /* The relaxation has made up its mind, so that no branch would change it. */
  if (machine == TOW_NONE || tow_cover_get_use (cover, machine) < 0.02)
    return OUTCOME_UNKNOWN;
  for (gsize i = 0; i < G_N_ELEMENTS (duties) && outcome != OUTCOME_FOUND; i++)
    {
      g_autoptr (TowCover) branch = tow_cover_branch (cover, machine, duties[i]);

      if (tow_cover_tighten (branch, n, &self->budget) <= n)
        {
          const Outcome below = is_over (self) ? OUTCOME_UNKNOWN : explore (self, branch, n);

          outcome = MAX (outcome, below);
        }
    }
  return outcome;
}

/* Returns the bound. */
static int
branch_and_bound (Search *self)
{
  int known = tow_packing_count_used (self->best);
  g_autoptr (TowCover) root = tow_cover_new (self->instance, &self->target, known, self->options);
  const double granted = MIN (ROOT_SHARE * self->whole, self->budget);
  double left = granted;
  const int bound = tow_cover_tighten (root, known - 1, &left);

  self->budget -= granted - left;
  for (; known > bound && !is_over (self); known = tow_packing_count_used (self->best))
    {
      const Outcome outcome =
          try_rounding (self, root, known - 1) ? OUTCOME_FOUND : explore (self, root, known - 1);

      if (outcome != OUTCOME_FOUND)
        return outcome == OUTCOME_REFUTED ? known : bound;
    }
  return bound;
}

int
tow_fewest_find (TowPacking **packing, double *budget, const TowOptions *options)
{
  const TowInstance *instance = tow_packing_get_roster (*packing)->instance;
  Search self = { instance, options, *packing, tow_packing_get_score (*packing), *budget, *budget };
  int bound = 0;

  for (int machine = 0; machine < instance->n_machines; machine++)
    bound += tow_machine_is_committed (instance, machine);
  bound = MAX (bound, self.target.terms.unserved < instance->n_ops);
  drop_tankers (&self, bound, DROP_SHARE);
  if (tow_cover_fits (instance) && tow_packing_count_used (self.best) > bound)
    {
      const int shown = branch_and_bound (&self);

      bound = MAX (bound, shown);
    }
  drop_tankers (&self, bound, 1);
  *packing = self.best;
  *budget = self.budget;
  return bound;
}
