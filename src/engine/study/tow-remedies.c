#include "engine/methods/tow-methods.h"
#include "engine/study/tow-remedies-private.h"
#include "engine/study/tow-what-if.h"
#include "engine/util/tow-order.h"

/* Of the default budget, for each run. A run starts from a good schedule, and needs no proof. */
#define EFFORT 0.01
#define MOST_TRIED 6
#define MOST_OF_A_KIND 2
#define MOST_SPARES 4
#define SPARE_LEAD (45 * TOW_MINUTE)
/* In minutes of all jobs' lateness together. */
#define DEAR_CALL 10

/* Some lists of news, and what has come of each. */
typedef struct
{
  const TowPlight *plight;
  GArray *trials; /* TowRemedy; before a run, `result` has the schedule to start from */
} Batch;

static void
remedy_clear (gpointer data)
{
  g_clear_pointer (&((TowRemedy *) data)->news, g_array_unref);
  g_clear_pointer (&((TowRemedy *) data)->result, tow_result_unref);
}

static GArray *
remedies_new (void)
{
  GArray *remedies = g_array_new (FALSE, FALSE, sizeof (TowRemedy));

  g_array_set_clear_func (remedies, remedy_clear);
  return remedies;
}

static void
remedies_add (GArray *remedies, TowRemedyKind kind, GArray *news, const TowResult *result)
{
  const TowRemedy remedy = { kind, g_array_ref (news), tow_result_ref (result) };

  g_array_append_val (remedies, remedy);
}

GArray *
tow_remedies_copy (const GArray *remedies)
{
  GArray *copy = remedies_new ();

  for (guint i = 0; i < remedies->len; i++)
    {
      const TowRemedy *remedy = &g_array_index (remedies, TowRemedy, i);

      remedies_add (copy, remedy->kind, remedy->news, remedy->result);
    }
  return copy;
}

static void
describe (int index, TowWhatIf *what_if, gpointer data)
{
  const Batch *batch = data;
  const TowRemedy *trial = &g_array_index (batch->trials, TowRemedy, index);

  what_if->plan = batch->plight->question->repair->before;
  what_if->method = tow_method_find ("recommend");
  what_if->adds_to_pending = TRUE;
  /* A tanker that moves takes its waiting jobs' slots along. */
  what_if->start = trial->kind != TOW_REMEDY_MOVE ? trial->result->problem->slots : NULL;
  g_array_append_vals (what_if->news, trial->news->data, trial->news->len);
}

static void
collect (int index, const TowResult *result, gpointer data)
{
  TowRemedy *trial = &g_array_index (((Batch *) data)->trials, TowRemedy, index);

  tow_result_unref (trial->result);
  trial->result = tow_result_ref (result);
}

/* Whether the last of the news launches a tanker that is on standby. */
static gboolean
ends_with_launch (const TowProblem *problem, const GArray *news)
{
  const TowDisruption *last = &g_array_index (news, TowDisruption, news->len - 1);

  return last->kind == TOW_DISRUPTION_SPARE
         && tow_problem_find_tanker (problem, last->tanker.id) != TOW_NONE;
}

/* The one that serves the most, then that with the least news, then a tanker on standby, then the
 * cheapest. */
static int
compare_trials (gconstpointer left, gconstpointer right)
{
  const TowRemedy *a = left;
  const TowRemedy *b = right;

  return tow_measures_compare_service (&a->result->measures, &b->result->measures)
             ?: TOW_ORDER (a->news->len, b->news->len)
             ?: ends_with_launch (b->result->before, b->news) - ends_with_launch (a->result->before, a->news)
             ?: tow_order_sums (a->result->cost, b->result->cost);
}

/* Runs the trials, and keeps those that serve more than `rival`, the best first. */
static void
run (const TowPlight *plight, GArray *trials, const TowResult *rival, const TowOptions *options)
{
  Batch batch = { plight, trials };
  const TowWhatIfs what_ifs = { (int) trials->len, describe, collect, &batch,
                                .with_reasons = TRUE };

  if (trials->len > 0 && !tow_what_ifs_run (&what_ifs, options))
    g_array_set_size (trials, 0);
  for (guint i = trials->len; i-- > 0;)
    if (tow_measures_compare_service (&g_array_index (trials, TowRemedy, i).result->measures,
                                      &rival->measures)
        >= 0)
      g_array_remove_index (trials, i);
  g_array_sort (trials, compare_trials);
}

/* The offers that serve more than `start`, from which their runs begin. The caller owns them. */
static GArray *
try_offers (const TowPlight *plight, TowRemedyKind kind, const GPtrArray *offers,
            const TowResult *start, const TowOptions *options)
{
  GArray *trials = remedies_new ();

  /* Of stays and of fuel the first offer has all the others in it, so it shows whether any helps.
   */
  const guint first =
      kind == TOW_REMEDY_STATION || kind == TOW_REMEDY_CUT ? MIN (offers->len, 1) : 0;
  g_autoptr (GArray) all = remedies_new ();

  if (first > 0)
    remedies_add (all, kind, offers->pdata[0], start);
  run (plight, all, start, options);
  for (guint i = first, n = first; i < offers->len && n < MOST_TRIED && all->len == first; i++)
    {
      remedies_add (trials, kind, offers->pdata[i], start);
      n += !ends_with_launch (plight->problem, offers->pdata[i]);
    }
  run (plight, trials, start, options);
  if (all->len > 0)
    remedies_add (trials, kind, offers->pdata[0], g_array_index (all, TowRemedy, 0).result);
  g_array_sort (trials, compare_trials);
  return trials;
}

/* Where one spare is not enough, the best is kept and another is added, while that serves more. The
 * outcome stands before the single ones. */
static void
add_more_spares (const TowPlight *plight, GArray *trials, const TowOptions *options)
{
  for (int n = 1; n < MOST_SPARES && trials->len > 0; n++)
    {
      TowRemedy *best = &g_array_index (trials, TowRemedy, 0);
      g_autoptr (GPtrArray) offers =
          g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

      tow_plight_offer_spares (plight, best->news, best->result, offers);

      g_autoptr (GArray) more =
          try_offers (plight, TOW_REMEDY_SPARE, offers, best->result, options);
      if (more->len == 0)
        return;
      if (n > 1)
        g_array_remove_index (trials, 0);
      remedies_add (trials, TOW_REMEDY_SPARE, g_array_index (more, TowRemedy, 0).news,
                    g_array_index (more, TowRemedy, 0).result);
      g_array_sort (trials, compare_trials);
    }
}

/* Whether an earlier one is about the same and serves as much. Spares are about their tracks,
 * unless they are on offer; later deadlines are all about the same. */
static gboolean
is_redundant (const TowPlight *plight, const GArray *earlier, const GArray *news,
              const TowResult *result)
{
  const TowDisruption *first = &g_array_index (news, TowDisruption, 0);
  const gboolean is_new_tanker =
      first->kind == TOW_DISRUPTION_SPARE
      && tow_problem_find_tanker (plight->problem, first->tanker.id) == TOW_NONE;

  for (guint i = 0; i < earlier->len; i++)
    {
      const TowRemedy *known = &g_array_index (earlier, TowRemedy, i);
      const TowDisruption *other = &g_array_index (known->news, TowDisruption, 0);

      if (tow_measures_compare_service (&known->result->measures, &result->measures) <= 0
          && known->news->len <= news->len
          && (first->kind == TOW_DISRUPTION_DEADLINE
              || (tow_disruption_get_subject (first) == tow_disruption_get_subject (other)
                  && (!is_new_tanker || first->tanker.track == other->tanker.track))))
        return TRUE;
    }
  return FALSE;
}

static GArray *
dup_kind (const TowPlight *plight, TowRemedyKind kind, const TowOptions *options)
{
  const TowResult *repair = plight->question->repair;
  g_autoptr (GPtrArray) offers = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  GArray *remedies = remedies_new ();

  if (kind == TOW_REMEDY_SPARE)
    tow_plight_offer_spares (plight, NULL, repair, offers);
  else
    (kind == TOW_REMEDY_STATION ? tow_plight_offer_stays
     : kind == TOW_REMEDY_MOVE  ? tow_plight_offer_moves
     : kind == TOW_REMEDY_CUT   ? tow_plight_offer_fuel
                                : tow_plight_offer_deadlines) (plight, offers);

  /* A spare or a stay that took whatever it could make less late would grow beyond the need. */
  TowOptions probing = *options;
  if (kind != TOW_REMEDY_MOVE && kind != TOW_REMEDY_CUT)
    probing.call_price = DEAR_CALL * tow_problem_get_emergency_weight (plight->problem);

  g_autoptr (GArray) trials = try_offers (plight, kind, offers, repair, &probing);
  if (kind == TOW_REMEDY_SPARE)
    add_more_spares (plight, trials, &probing);
  for (guint i = 0; i < trials->len && remedies->len < MOST_OF_A_KIND; i++)
    {
      const TowRemedy *trial = &g_array_index (trials, TowRemedy, i);
      g_autoptr (GArray) news = tow_plight_dup_trimmed (plight, trial->news, trial->result);

      if (news != NULL && !is_redundant (plight, remedies, news, trial->result))
        remedies_add (remedies, kind, news, trial->result);
    }
  /* A move has nothing to trim. */
  if (kind != TOW_REMEDY_MOVE)
    run (plight, remedies, repair, options);
  return remedies;
}

/* A spare takes time to come, so one that is needed at once is offered only if it serves more. */
static GArray *
dup_spares (const TowPlight *plight, const TowOptions *options)
{
  TowPlight leisurely = *plight;

  leisurely.lead = SPARE_LEAD;

  g_autoptr (GArray) later = dup_kind (&leisurely, TOW_REMEDY_SPARE, options);
  const TowResult *best = later->len > 0 ? g_array_index (later, TowRemedy, 0).result : NULL;
  if (best != NULL && !tow_remedies_are_wanted (best))
    return g_steal_pointer (&later);

  g_autoptr (GArray) sooner = dup_kind (plight, TOW_REMEDY_SPARE, options);
  if (sooner->len > 0
      && (best == NULL
          || tow_measures_compare_service (&g_array_index (sooner, TowRemedy, 0).result->measures,
                                           &best->measures)
                 < 0))
    return g_steal_pointer (&sooner);
  return g_steal_pointer (&later);
}

GArray *
tow_remedies_find (const TowRemedyQuestion *question, const TowOptions *options)
{
  const TowResult *repair = question->repair;
  g_autoptr (GArray) unserved = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (GPtrArray) closures =
      tow_news_dup_past (repair->problem, repair->applied, TOW_DISRUPTION_CLOSURE);
  const TowPlight plight = { question, repair->problem, unserved, closures };
  GArray *remedies = remedies_new ();
  TowOptions each = *options;

  for (int job = 0; job < repair->problem->n_jobs; job++)
    if (repair->marks[job] & TOW_MARK_UNSERVED && !tow_result_is_missed (repair, job))
      g_array_append_val (unserved, job);
  each.effort *= EFFORT;
  each.time_limit /= 2 * MOST_TRIED * TOW_N_REMEDY_KINDS;
  each.call_price = isnan (repair->call_price) ? options->call_price : repair->call_price;
  each.progress = NULL;
  for (TowRemedyKind kind = 0; kind < TOW_N_REMEDY_KINDS && unserved->len > 0; kind++)
    {
      if (question->kinds != 0 && !(question->kinds & 1U << kind))
        continue;

      g_autoptr (GArray) found =
          kind == TOW_REMEDY_SPARE ? dup_spares (&plight, &each) : dup_kind (&plight, kind, &each);
      for (guint i = 0; i < found->len; i++)
        remedies_add (remedies, kind, g_array_index (found, TowRemedy, i).news,
                      g_array_index (found, TowRemedy, i).result);
      if (found->len > 0 && question->found != NULL)
        question->found (repair, remedies, options->data);
      if (options->progress != NULL)
        options->progress ((kind + 1.0) / TOW_N_REMEDY_KINDS, NULL, options->data);
    }
  return remedies;
}

gboolean
tow_remedies_are_wanted (const TowResult *repair)
{
  for (int job = 0; job < repair->problem->n_jobs && repair->measures.unserved > 0; job++)
    if (repair->marks[job] & TOW_MARK_UNSERVED && !tow_result_is_missed (repair, job))
      return TRUE;
  return FALSE;
}

int
tow_problem_find_like (const TowProblem *problem, const TowTanker *tanker)
{
  for (int other = 0; other < problem->n_tankers; other++)
    {
      const TowTanker *like = &problem->tankers[other];

      if (like->systems == tanker->systems && like->rates == tanker->rates
          && like->points == tanker->points && like->burn == tanker->burn)
        return other;
    }
  return TOW_NONE;
}
