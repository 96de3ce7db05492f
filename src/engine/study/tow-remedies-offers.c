/* The news that is worth trying as a remedy, in generous amounts. */
#include "engine/problem/tow-fuel.h"
#include "engine/problem/tow-pending.h"
#include "engine/study/tow-remedies-private.h"

/* By how much a stay or a deadline may be put off. */
#define MOST_EXTENSION (3 * TOW_HOUR)

/* One piece of news, and the weight of the unserved jobs that it might help. */
typedef struct
{
  TowDisruption news;
  double promise;
} Candidate;

static int
by_promise (gconstpointer left, gconstpointer right)
{
  return TOW_ORDER (((const Candidate *) right)->promise, ((const Candidate *) left)->promise);
}

static GArray *
add_offer (GPtrArray *offers, const GArray *first)
{
  GArray *news = g_array_new (FALSE, FALSE, sizeof (TowDisruption));

  if (first != NULL)
    g_array_append_vals (news, first->data, first->len);
  g_ptr_array_add (offers, news);
  return news;
}

/* Offers each promising candidate behind `first` (optional); with `together`, all at once too. */
static void
offer (GArray *candidates, const GArray *first, gboolean together, GPtrArray *offers)
{
  guint n = 0;

  g_array_sort (candidates, by_promise);
  while (n < candidates->len && g_array_index (candidates, Candidate, n).promise > 0)
    n++;

  GArray *all = together && n > 1 ? add_offer (offers, first) : NULL;
  for (guint i = 0; i < n; i++)
    {
      g_array_append_val (add_offer (offers, first), g_array_index (candidates, Candidate, i).news);
      if (all != NULL)
        g_array_append_val (all, g_array_index (candidates, Candidate, i).news);
    }
}

/* What a tanker could do for the jobs that have no slot in `problem`, were it theirs alone from
 * `from` on. Those on its own track count for a little more. `fuel` (optional) gets what they
 * take, with its burn until the last is done. */
static double
weigh_promise (const TowProblem *problem, const TowTanker *tanker, TowTime from, double *fuel)
{
  double promise = 0;
  TowTime end = from;

  for (int job = 0; job < problem->n_jobs; job++)
    {
      const TowJob *data = &problem->jobs[job];

      if (problem->slots[job].tanker != TOW_NONE)
        continue;

      const TowVisit visit = tow_visit_make (problem, data, tanker);
      if (visit.mismatch != TOW_BREACH_NONE
          || MAX (MAX (visit.release, from), problem->now) + visit.duration
                 > MIN (visit.deadline, tanker->until))
        continue;
      promise += (data->weight + 1) * (data->emergency ? 1e6 : 1) * (visit.transit > 0 ? 0.9 : 1);
      end = MAX (end, visit.release) + visit.duration;
      if (fuel != NULL)
        *fuel += data->fuel;
    }
  if (fuel != NULL)
    *fuel += tanker->burn * (double) (end + TOW_HOUR - from) / TOW_HOUR;
  return promise;
}

/* The tanker with the outages that the closures of a track would give it there. Returns when that
 * track is open from `from` on, or TOW_NEVER. */
static TowTime
close_with_track (const TowPlight *self, TowTanker *tanker, TowTime from)
{
  TowTime open = from;

  for (guint i = 0; i < self->closures->len; i++)
    {
      const TowDisruption *closure = self->closures->pdata[i];

      if (closure->tanker.track != tanker->track || closure->outage.until <= from)
        continue;
      tow_tanker_add_outage (tanker, closure->outage);
      open = closure->outage.from <= open ? MAX (open, closure->outage.until) : open;
    }
  return open;
}

static gboolean
is_closed (const TowPlight *self, TowName track)
{
  TowTanker there = { .track = track };

  close_with_track (self, &there, self->problem->now);
  return there.n_outages > 0;
}

static gboolean
is_flying (const TowPlight *self, const TowTanker *tanker)
{
  return !tanker->standby && tanker->until > self->problem->now;
}

static GArray *
dup_stays (const TowPlight *self)
{
  const TowProblem *problem = self->problem;
  GArray *candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      TowTanker longer = problem->tankers[tanker];
      Candidate stay = { tow_disruption_make (TOW_DISRUPTION_STATION, problem->now) };

      if (!is_flying (self, &longer) || longer.until == TOW_NEVER)
        continue;
      longer.until = tow_time_clamp (longer.until + MOST_EXTENSION);
      stay.news.tanker.id = longer.id;
      stay.news.tanker.until = longer.until;
      /* A longer stay may also let another job make room, so even a tanker without promise has a
       * little. */
      stay.promise = 1e-3 + weigh_promise (problem, &longer, longer.from, NULL)
                     + weigh_promise (problem, &longer, problem->tankers[tanker].until, NULL);
      g_array_append_val (candidates, stay);
    }
  return candidates;
}

void
tow_plight_offer_stays (const TowPlight *self, GPtrArray *offers)
{
  g_autoptr (GArray) candidates = dup_stays (self);

  offer (candidates, NULL, TRUE, offers);
}

void
tow_plight_offer_moves (const TowPlight *self, GPtrArray *offers)
{
  const TowProblem *problem = self->problem;
  g_autoptr (GPtrArray) tracks = tow_problem_dup_tracks (problem);
  g_autoptr (GArray) candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    for (guint i = 0; i < tracks->len; i++)
      {
        TowTanker moved = problem->tankers[tanker];
        const TowTime way = tow_flight_get_way (problem, &moved, tracks->pdata[i]);
        Candidate move = { tow_disruption_make (TOW_DISRUPTION_MOVE, problem->now) };

        if (!is_flying (self, &moved) || moved.track == NULL || moved.track == tracks->pdata[i]
            || way == TOW_NEVER || is_closed (self, tracks->pdata[i]))
          continue;
        move.news.move.leaves_closure = is_closed (self, moved.track);
        move.news.tanker.id = moved.id;
        move.news.tanker.track = moved.track = tracks->pdata[i];
        move.promise = weigh_promise (problem, &moved, MAX (problem->now + way, moved.from), NULL)
                       * (move.news.move.leaves_closure ? 4 : 1);
        g_array_append_val (candidates, move);
      }
  offer (candidates, NULL, TRUE, offers);

  /* Of all moves at once, only the flight from a closed track makes sense, one for each tanker. */
  GArray *all = offers->len > 1 ? offers->pdata[0] : NULL;
  g_autoptr (GHashTable) moving = g_hash_table_new (NULL, NULL);
  for (guint i = 0; all != NULL && i < all->len;)
    if (g_array_index (all, TowDisruption, i).move.leaves_closure
        && g_hash_table_add (moving, (gpointer) g_array_index (all, TowDisruption, i).tanker.id))
      i++;
    else
      g_array_remove_index (all, i);
  if (all != NULL && all->len < 2)
    g_ptr_array_remove_index (offers, 0);
}

static TowName
name_spare (const TowProblem *problem)
{
  for (int number = 1;; number++)
    {
      g_autofree char *text = g_strdup_printf ("SPARE %d", number);
      const TowName id = tow_name (text);
      gboolean is_taken = tow_problem_find_tanker (problem, id) != TOW_NONE;

      for (guint i = 0; i < problem->pending->len; i++)
        is_taken |= g_array_index (problem->pending, TowDisruption, i).tanker.id == id;
      if (!is_taken)
        return id;
    }
}

/* One like the tanker on a track, with the most fuel that any such has, or what is needed. */
static Candidate
make_spare (const TowPlight *self, const TowProblem *problem, int like, TowName track)
{
  const TowTanker *model = &problem->tankers[like];
  Candidate spare = { tow_disruption_make (TOW_DISRUPTION_SPARE, problem->now) };
  TowTanker *tanker = &spare.news.tanker;
  double needed = problem->settings.reserve;

  tanker->id = name_spare (problem);
  tanker->systems = model->systems;
  tanker->rates = model->rates;
  tanker->points = model->points;
  tanker->burn = model->burn;
  tanker->track = track;
  tanker->from = MIN (problem->now + self->lead, TOW_MAX_MINUTES * TOW_MINUTE - 1);

  const TowTime open = close_with_track (self, tanker, tanker->from);
  spare.promise = open != TOW_NEVER ? weigh_promise (problem, tanker, open, &needed) : 0;
  tanker->fuel = fmin (needed, TOW_MAX_AMOUNT);
  for (int other = 0; other < problem->n_tankers; other++)
    if (tow_problem_find_like (problem, &problem->tankers[other]) == like)
      tanker->fuel = fmax (tanker->fuel, problem->tankers[other].fuel);
  return spare;
}

void
tow_plight_offer_spares (const TowPlight *self, const GArray *taken, const TowResult *outcome,
                         GPtrArray *offers)
{
  const TowProblem *problem = outcome->problem;
  g_autoptr (GPtrArray) tracks = tow_problem_dup_tracks (problem);
  g_autoptr (GArray) standby = g_array_new (FALSE, FALSE, sizeof (Candidate));
  g_autoptr (GArray) others = g_array_new (FALSE, FALSE, sizeof (Candidate));

  if (tracks->len == 0)
    g_ptr_array_add (tracks, NULL);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      Candidate launch = { { TOW_DISRUPTION_SPARE, problem->now,
                             .tanker = problem->tankers[tanker] } };

      launch.news.tanker.standby = FALSE;
      launch.news.tanker.from = MAX (launch.news.tanker.from, problem->now);
      /* Even one that can serve none of the unserved may relieve a tanker that can. */
      if (problem->tankers[tanker].standby && launch.news.tanker.until > problem->now)
        launch.promise =
            1e-3 + weigh_promise (problem, &launch.news.tanker, launch.news.tanker.from, NULL);
      g_array_append_val (standby, launch);
      if (tow_problem_find_like (problem, &problem->tankers[tanker]) != tanker
          || problem->n_tankers == TOW_MAX_TANKERS)
        continue;
      for (guint i = 0; i < tracks->len; i++)
        {
          const Candidate spare = make_spare (self, problem, tanker, tracks->pdata[i]);

          g_array_append_val (others, spare);
        }
    }
  /* Those on offer come first, and more of them are tried alone than as a further spare. */
  offer (standby, taken, FALSE, offers);
  g_ptr_array_set_size (offers, (int) MIN (offers->len, taken == NULL ? 12 : 3));
  offer (others, taken, FALSE, offers);
}

/* With so much more fuel, cuts of the greatest share would just make up for it. */
void
tow_plight_offer_fuel (const TowPlight *self, GPtrArray *offers)
{
  const TowProblem *problem = self->problem;
  const TowResult *repair = self->question->repair;
  const double cut = self->question->most_cut;
  g_autoptr (GArray) candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      const TowTanker *data = &problem->tankers[tanker];
      Candidate more = { tow_disruption_make (TOW_DISRUPTION_FUEL, problem->now) };
      double to_give = tow_result_get_fuel_left (repair, tanker) - problem->settings.reserve;

      if (!is_flying (self, data) || isinf (data->fuel))
        continue;
      for (int i = tow_rows_find (&repair->rows, problem->slots, tanker, problem->now);
           i < repair->rows.first[tanker + 1]; i++)
        to_give += problem->jobs[repair->rows.jobs[i]].fuel;
      more.news.tanker.id = data->id;
      more.news.tanker.fuel =
          fmin (tow_problem_get_fuel_at (problem, tanker, problem->now) + to_give * cut / (1 - cut),
                TOW_MAX_AMOUNT);
      more.promise = to_give > 0 ? 1e-3 + weigh_promise (problem, data, data->from, NULL) : 0;
      g_array_append_val (candidates, more);
    }
  offer (candidates, NULL, TRUE, offers);
}

void
tow_plight_offer_deadlines (const TowPlight *self, GPtrArray *offers)
{
  const TowProblem *problem = self->problem;
  g_autoptr (GArray) later = g_array_new (FALSE, FALSE, sizeof (TowDisruption));
  g_autoptr (GArray) stays = dup_stays (self);

  for (guint i = 0; i < self->unserved->len; i++)
    {
      const TowJob *job = &problem->jobs[g_array_index (self->unserved, int, i)];
      TowDisruption news = tow_disruption_make (TOW_DISRUPTION_DEADLINE, problem->now);

      news.job.id = job->id;
      news.job.deadline = tow_time_clamp (job->deadline + MOST_EXTENSION);
      /* An emergency's deadline is its fuel, which nobody can put off. */
      if (job->deadline != TOW_NEVER && !job->emergency)
        g_array_append_val (later, news);
    }
  if (later->len == 0)
    return;
  add_offer (offers, later);
  for (guint i = 0; i < stays->len; i++)
    g_array_append_val (later, g_array_index (stays, Candidate, i).news);
  if (stays->len > 0)
    add_offer (offers, later);
}
