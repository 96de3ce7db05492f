#include "engine/bounds/tow-proof.h"

#include "engine/bounds/tow-tree.h"

/* Sums that differ by less count as equal; see tow_order_sums(). */
#define NOISE 1e-12
/* Where values lie closer together than this share, a bound that comes so near has met them. */
#define FINEST 1e-9
#define MOST_JOBS 3000

/* That no schedule within a goal's limits has an objective of at most `cutoff`. */
typedef struct
{
  TowGoal goal;
  double cutoff;
  double bound;
  TowTree *tree; /* NULL before it is begun and once it is over */
  gboolean is_over;
  gboolean is_wanted;
  gint64 work;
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
};

static void
claim_free (gpointer data)
{
  g_clear_pointer (&((Claim *) data)->tree, tow_tree_free);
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
                      .others = g_ptr_array_new () };
  if (archive->instance->n_ops <= MOST_JOBS)
    {
      g_auto (TowTimeGrid) grid = tow_time_grid_make (step, archive->instance, -1);

      self->cost_step = tow_time_grid_get_cost_step (&grid, archive->instance);
    }
  return self;
}

void
tow_proof_free (TowProof *self)
{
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
is_same_goal (const TowGoal *a, const TowGoal *b)
{
  return a->tardiness == b->tardiness && a->moved == b->moved
         && a->unserved_weight == b->unserved_weight && a->unserved == b->unserved
         && a->most_moved == b->most_moved && a->most_weight == b->most_weight
         && a->most_unserved == b->most_unserved;
}

/* A claim that has been begun with a higher cutoff serves for a lower one. */
static Claim *
want (TowProof *self, TowGoal goal, double cutoff)
{
  Claim *claim = NULL;

  for (guint i = 0; i < self->claims->len; i++)
    if (is_same_goal (&((Claim *) self->claims->pdata[i])->goal, &goal)
        && ((Claim *) self->claims->pdata[i])->cutoff >= cutoff)
      claim = self->claims->pdata[i];
  if (claim == NULL)
    g_ptr_array_add (self->claims, claim = g_memdup2 (&(Claim){ goal }, sizeof (Claim)));
  claim->cutoff = cutoff;
  claim->is_wanted = TRUE;
  return claim;
}

static gboolean
holds (const Claim *claim)
{
  return claim == NULL || claim->bound > claim->cutoff;
}

/* The limits of the schedules that serve as much as this one. Until it is known that none leaves
 * less weight unserved, they may leave more jobs. */
static TowGoal
limit_service (const TowProof *self, const TowScore *score, double most_moved)
{
  const gboolean counts = score->unserved_weight == 0 || holds (self->weight);

  return (TowGoal){ .most_moved = most_moved,
                    .most_weight = score->unserved_weight * (1 + NOISE),
                    .most_unserved = counts ? score->unserved : INFINITY };
}

static void
want_service (TowProof *self, const TowScore *score, double most_moved)
{
  const TowGoal weight = { .unserved_weight = 1,
                           .most_moved = most_moved,
                           .most_weight = INFINITY,
                           .most_unserved = INFINITY };
  const TowGoal count = { .unserved = 1,
                          .most_moved = most_moved,
                          .most_weight = score->unserved_weight * (1 + NOISE),
                          .most_unserved = INFINITY };

  self->weight = want (self, weight, find_below (score->unserved_weight, self->weight_step, 0, 0));
  self->count = want (self, count, score->unserved - 1 + NOISE);
}

/* That no schedule which serves as much is as little late as `tardiness` with fewer moves. */
static void
want_fewest (TowProof *self, const TowScore *score, double cutoff)
{
  TowGoal goal = limit_service (self, score, score->moved - 1);

  goal.tardiness = 1;
  if (score->moved > 0)
    g_ptr_array_add (self->others, want (self, goal, cutoff));
}

static void
want_front (TowProof *self)
{
  const TowArchive *archive = self->archive;
  const TowScore *first = &archive->points[tow_archive_first_serving (archive)].score;
  TowGoal fewer = limit_service (self, first, INFINITY);

  fewer.moved = 1;
  g_ptr_array_add (self->others, want (self, fewer, first->moved - 1 + NOISE));
  for (int i = tow_archive_first_serving (archive) + 1; i < archive->n; i++)
    want_fewest (self, &archive->points[i].score,
                 find_below (archive->points[i - 1].score.tardiness, self->cost_step, 0, 0));
}

/* Works out which claims it takes, and lets go of the trees of all others. */
static void
update_claims (TowProof *self)
{
  const TowArchive *archive = self->archive;
  const TowScore *best =
      self->whole_front ? &archive->points[archive->n - 1].score : &archive->answer.score;
  const double price = self->whole_front ? 0 : archive->objective.price;
  const double most_moved =
      self->whole_front || archive->objective.max_moved >= archive->instance->n_old
          ? INFINITY
          : archive->objective.max_moved;

  for (guint i = 0; i < self->claims->len; i++)
    ((Claim *) self->claims->pdata[i])->is_wanted = FALSE;
  g_ptr_array_set_size (self->others, 0);
  if (best->moved > most_moved)
    {
      /* It would take fewer moves to come within the limit, whatever is served. */
      self->weight = self->count = NULL;
      self->cost = want (self,
                         (TowGoal){ .moved = 1,
                                    .most_moved = INFINITY,
                                    .most_weight = INFINITY,
                                    .most_unserved = INFINITY },
                         best->moved - 1 + NOISE);
      return;
    }
  want_service (self, best, most_moved);

  TowGoal cost = limit_service (self, best, most_moved);
  cost.tardiness = 1;
  cost.moved = price;
  self->cost = want (self, cost,
                     find_below (tow_goal_evaluate (&cost, best), self->cost_step, price,
                                 archive->instance->n_old));
  if (self->whole_front)
    want_front (self);
  else if (price == 0)
    want_fewest (self, best, best->tardiness * (1 + NOISE));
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

      const gint64 spent = tow_tree_run (claim->tree, claim->cutoff, self->archive);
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
  return done;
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

  const double cost = tow_goal_evaluate (&self->cost->goal, best);
  verdict.serves_most = holds (self->weight) && holds (self->count);
  verdict.proven = verdict.serves_most && holds (self->cost)
                   && (!self->whole_front || archive->n < archive->capacity);
  for (guint i = 0; i < self->others->len; i++)
    verdict.proven &= holds (self->others->pdata[i]);
  verdict.cost = holds (self->cost)
                     ? cost
                     : fmin (round_up (self->cost->bound, self->cost_step, self->cost->goal.moved,
                                       archive->instance->n_old),
                             cost);
  verdict.unserved_weight =
      holds (self->weight)
          ? best->unserved_weight
          : fmin (round_up (self->weight->bound, self->weight_step, 0, 0), best->unserved_weight);
  return verdict;
}
