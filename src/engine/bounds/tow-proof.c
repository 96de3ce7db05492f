#include "engine/bounds/tow-proof.h"

#include "engine/bounds/tow-tree.h"
#include "engine/evaluation/tow-mix.h"

/* Sums that differ by less count as equal; see tow_order_sums(). */
#define NOISE 1e-12
/* Where values lie closer together than this share, a bound that comes so near has met them. */
#define FINEST 1e-9
#define MOST_JOBS 3000

/* That no schedule within a goal's limits has an objective of at most `cutoff`. */
typedef struct
{
  TowObjective goal;
  double cutoff;
  double bound;
  TowTree *tree; /* NULL before it is begun and once it is over */
  gboolean is_over;
  gboolean is_wanted;
  gint64 work;
  GPtrArray *mixes; /* of its last batch that had any */
} Claim;

struct TowProof
{
  const TowStep *step;
  TowArchive *archive;
  gboolean whole_front;
  double cost_step; /* what weighted tardiness is a multiple of, or 0 */
  double weight_step;
  GPtrArray *claims;
  /* Among those, as the archive now stands. */
  Claim *weight;
  Claim *count;
  Claim *cost;
  GPtrArray *others;
  GPtrArray *mixes; /* borrowed from the claims */
};

static void
claim_free (gpointer data)
{
  g_clear_pointer (&((Claim *) data)->tree, tow_tree_free);
  g_ptr_array_unref (((Claim *) data)->mixes);
  g_free (data);
}

TowProof *
tow_proof_new (const TowStep *step, TowArchive *archive, gboolean whole_front)
{
  TowProof *self = g_new (TowProof, 1);

  *self = (TowProof){ step,
                      archive,
                      whole_front,
                      0,
                      tow_find_weight_step (archive->instance),
                      g_ptr_array_new_with_free_func (claim_free),
                      .others = g_ptr_array_new (),
                      .mixes = g_ptr_array_new () };
  if (archive->instance->n_ops <= MOST_JOBS)
    {
      g_auto (TowTimeGrid) grid = tow_time_grid_make (step, archive->instance, &archive->unmoved);

      self->cost_step = tow_time_grid_get_cost_step (&grid, archive->instance, &archive->objective);
    }
  return self;
}

void
tow_proof_free (TowProof *self)
{
  g_ptr_array_unref (self->mixes);
  g_ptr_array_unref (self->others);
  g_ptr_array_unref (self->claims);
  g_free (self);
}

/* The highest value that is truly below `value`, among a multiple of `step` plus `price` for each
 * of up to `n` moves. With no step, any can be. Negative if there is none. */
static double
find_below (double value, double step, double price, int n)
{
  const double limit = value * (1 - NOISE);
  double best = -1;

  if (step < FINEST * value)
    return value * (1 - FINEST);
  for (int moved = 0; moved <= (price > 0 ? n : 0) && price * moved < limit; moved++)
    best = fmax (best, price * moved + step * (ceil ((limit - price * moved) / step) - 1));
  return fmin (best * (1 + NOISE / 10), value * (1 - FINEST));
}

/* The lowest such value from `bound` on. */
static double
round_up (double bound, double step, double price, int n)
{
  double best = INFINITY;

  if (step == 0)
    return bound;
  for (int moved = 0; moved <= (price > 0 ? n : 0) && price * (moved - 1) < bound; moved++)
    best = fmin (best, price * moved
                           + step * fmax (ceil ((bound * (1 - NOISE) - price * moved) / step), 0));
  return isinf (best) ? bound : best;
}

static gboolean
is_same_goal (const TowObjective *a, const TowObjective *b)
{
  return tow_terms_are_within (a->prices, b->prices) && tow_terms_are_within (b->prices, a->prices)
         && tow_terms_are_within (a->limits, b->limits)
         && tow_terms_are_within (b->limits, a->limits);
}

/* A claim that has been begun with a higher cutoff serves for a lower one. */
static Claim *
want (TowProof *self, TowObjective goal, double cutoff)
{
  Claim *claim = NULL;

  for (guint i = 0; i < self->claims->len; i++)
    if (is_same_goal (&((Claim *) self->claims->pdata[i])->goal, &goal)
        && ((Claim *) self->claims->pdata[i])->cutoff >= cutoff)
      claim = self->claims->pdata[i];
  if (claim == NULL)
    {
      claim = g_new (Claim, 1);
      *claim = (Claim){
        goal,
        .bound = cutoff < 0 ? 0 : fmax (tow_bound_alone (self->archive->instance, &goal, NULL), 0),
        .mixes = g_ptr_array_new_with_free_func ((GDestroyNotify) tow_mix_free),
      };
      g_ptr_array_add (self->claims, claim);
    }
  claim->cutoff = cutoff;
  claim->is_wanted = TRUE;
  return claim;
}

static gboolean
holds (const Claim *claim)
{
  return claim == NULL || claim->bound > claim->cutoff;
}

/* A goal among the schedules that serve as much as this one. Until it is known that none leaves
 * less weight unserved, they may leave more jobs. */
static TowObjective
limit_service (const TowProof *self, TowTerms prices, const TowTerms *served, double most_moved)
{
  TowObjective goal = tow_objective_make (prices);

  goal.limits.moved = most_moved;
  goal.limits.unserved_weight = served->unserved_weight * (1 + NOISE);
  if (served->unserved_weight == 0 || holds (self->weight))
    goal.limits.unserved = served->unserved;
  return goal;
}

static void
want_service (TowProof *self, const TowTerms *served, double most_moved)
{
  TowObjective weight = tow_objective_make ((TowTerms){ .unserved_weight = 1 });
  TowObjective count = tow_objective_make ((TowTerms){ .unserved = 1 });

  weight.limits.moved = count.limits.moved = most_moved;
  count.limits.unserved_weight = served->unserved_weight * (1 + NOISE);
  /* As a limit, the cutoff keeps the relaxation to whole jobs that fit within it. */
  weight.limits.unserved_weight = find_below (served->unserved_weight, self->weight_step, 0, 0);
  self->weight = want (self, weight, weight.limits.unserved_weight);
  self->count = want (self, count, served->unserved - 1 + NOISE);
}

/* That no schedule which serves as much, and moves fewer, costs at most `cutoff`, moves aside. */
static void
want_fewest (TowProof *self, const TowTerms *terms, double cutoff)
{
  if (terms->moved > 0)
    g_ptr_array_add (
        self->others,
        want (self, limit_service (self, self->archive->unmoved.prices, terms, terms->moved - 1),
              cutoff));
}

static void
want_front (TowProof *self)
{
  const TowArchive *archive = self->archive;
  const TowPoint *first = &archive->points[tow_archive_first_serving (archive)];
  const TowObjective fewer =
      limit_service (self, (TowTerms){ .moved = 1 }, &first->score.terms, INFINITY);

  g_ptr_array_add (self->others, want (self, fewer, first->score.terms.moved - 1 + NOISE));
  for (const TowPoint *point = first; point < tow_archive_last (archive); point++)
    want_fewest (
        self, &point[1].score.terms,
        find_below (tow_objective_value (&archive->unmoved, &point->score), self->cost_step, 0, 0));
}

/* Works out which claims it takes, and lets go of the trees of all others. */
static void
update_claims (TowProof *self)
{
  const TowArchive *archive = self->archive;
  const int n_old = archive->instance->n_old;
  const TowScore *best =
      self->whole_front ? &tow_archive_last (archive)->score : &archive->answer.score;
  const TowObjective *objective = self->whole_front ? &archive->unmoved : &archive->objective;
  const double most_moved = objective->limits.moved < n_old ? objective->limits.moved : INFINITY;
  const double cost = tow_objective_value (objective, best);

  for (guint i = 0; i < self->claims->len; i++)
    ((Claim *) self->claims->pdata[i])->is_wanted = FALSE;
  g_ptr_array_set_size (self->others, 0);
  if (best->terms.moved > most_moved)
    {
      /* It would take fewer moves to come within the limit, whatever is served. */
      self->weight = self->count = NULL;
      self->cost =
          want (self, tow_objective_make ((TowTerms){ .moved = 1 }), best->terms.moved - 1 + NOISE);
      return;
    }
  want_service (self, &best->terms, most_moved);
  self->cost = want (self, limit_service (self, objective->prices, &best->terms, most_moved),
                     find_below (cost, self->cost_step, objective->prices.moved, n_old));
  if (self->whole_front)
    want_front (self);
  else if (objective->prices.moved == 0)
    want_fewest (self, &best->terms, cost * (1 + NOISE));
  for (guint i = 0; i < self->claims->len; i++)
    if (!((Claim *) self->claims->pdata[i])->is_wanted)
      {
        Claim *claim = self->claims->pdata[i];

        g_clear_pointer (&claim->tree, tow_tree_free);
      }
}

static gboolean
is_open (const Claim *claim)
{
  return !holds (claim) && !claim->is_over;
}

/* Service shares the work evenly with the first of the others that is open. A front begins at the
 * fewest moves. */
static Claim *
pick_claim (const TowProof *self)
{
  Claim *service = is_open (self->weight)  ? self->weight
                   : is_open (self->count) ? self->count
                                           : NULL;
  Claim *other = is_open (self->cost) && !self->whole_front ? self->cost : NULL;

  for (guint i = 0; i < self->others->len && other == NULL; i++)
    other = is_open (self->others->pdata[i]) ? self->others->pdata[i] : NULL;
  if (other == NULL && is_open (self->cost))
    other = self->cost;
  return other == NULL || (service != NULL && service->work <= other->work) ? service : other;
}

gint64
tow_proof_run (TowProof *self, gint64 work)
{
  gint64 done = 0;

  while (done < work && self->archive->instance->n_ops <= MOST_JOBS
         && !tow_step_is_cancelled (self->step))
    {
      update_claims (self);

      Claim *claim = pick_claim (self);
      if (claim == NULL)
        break;
      if (claim->tree == NULL)
        claim->tree =
            tow_tree_new (self->step, self->archive->instance, &claim->goal, claim->cutoff);

      const guint n_stale = claim->mixes->len;
      const gint64 spent = tow_tree_run (claim->tree, claim->cutoff, self->archive, claim->mixes);
      if (claim->mixes->len > n_stale)
        g_ptr_array_remove_range (claim->mixes, 0, n_stale);
      const double cutoff = claim->cutoff;
      claim->work += spent;
      done += spent;
      /* What it has found lowers the cutoff, and the bound speaks only of the rest. */
      const double bound = tow_tree_get_bound (claim->tree);
      claim->bound = fmax (claim->bound, fmin (bound, nextafter (cutoff, INFINITY)));
      claim->is_over = spent == 0 || bound > cutoff;
      if (claim->is_over)
        g_clear_pointer (&claim->tree, tow_tree_free);
    }
  g_ptr_array_set_size (self->mixes, 0);
  for (guint i = 0; i < self->claims->len; i++)
    {
      const Claim *claim = self->claims->pdata[i];

      if (claim->is_wanted && !holds (claim))
        g_ptr_array_extend (self->mixes, claim->mixes, NULL, NULL);
    }
  return done;
}

const GPtrArray *
tow_proof_get_mixes (const TowProof *self)
{
  return self->mixes;
}

TowVerdict
tow_proof_get_verdict (TowProof *self)
{
  const TowArchive *archive = self->archive;
  const TowScore *best = &archive->answer.score;
  TowVerdict verdict = { 0 };

  update_claims (self);
  if (self->weight == NULL)
    return verdict;

  const double cost = tow_objective_value (&self->cost->goal, best);
  verdict.serves_most = holds (self->weight) && holds (self->count);
  verdict.proven = verdict.serves_most && holds (self->cost)
                   && (!self->whole_front || archive->n < archive->capacity);
  for (guint i = 0; i < self->others->len; i++)
    verdict.proven &= holds (self->others->pdata[i]);
  verdict.cost = holds (self->cost)
                     ? cost
                     : fmin (round_up (self->cost->bound, self->cost_step,
                                       self->cost->goal.prices.moved, archive->instance->n_old),
                             cost);
  verdict.unserved_weight = holds (self->weight)
                                ? best->terms.unserved_weight
                                : fmin (round_up (self->weight->bound, self->weight_step, 0, 0),
                                        best->terms.unserved_weight);
  return verdict;
}
