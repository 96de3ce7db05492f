/* The exact search on its own, from a poor start, against brute force and CBC. A false proof is
 * worse than none, so every verdict on the way is held to the truth. */
#include "engine/bounds/tow-proof.h"
#include "engine/bounds/tow-relaxation.h"
#include "engine/evaluation/tow-encoding.h"
#include "engine/util/tow-random.h"
#include "model/text/tow-wording.h"
#include "support/brute-force.h"
#include "support/cbc.h"
#include "support/made-day.h"
#include "support/scenarios.h"

#define MOST_WORK 2000000

typedef struct
{
  double price;
  int max_moved;
  gboolean whole_front;
  TowMeasures truth;       /* with the price in its weighted tardiness */
  const BruteForce *brute; /* optional */
  gboolean is_open;        /* it has run out of work */
} Trial;

/* Of the whole scenario, with the price in its weighted tardiness. */
static TowMeasures
measure (TowStep *step, const TowArchive *archive, const TowPoint *point, double price)
{
  tow_decode (step, archive->instance, point->encoding);

  TowMeasures measures = tow_step_measure (step, step->schedule->slots);
  measures.weighted_tardiness += price * measures.moved;
  return measures;
}

static void
assert_equal (const TowMeasures *a, const TowMeasures *b)
{
  g_assert_cmpint (a->unserved, ==, b->unserved);
  g_assert_cmpfloat_with_epsilon (a->unserved_weight, b->unserved_weight, 1e-6);
  g_assert_cmpfloat_with_epsilon (a->weighted_tardiness, b->weighted_tardiness, 1e-6);
}

/* What the jobs outside the instance add to the measures of every schedule. */
static TowMeasures
measure_rest (TowStep *step, const TowInstance *instance)
{
  g_autofree TowSlot *slots = g_new0 (TowSlot, step->problem->n_jobs + 1);

  for (int job = 0; job < step->problem->n_jobs; job++)
    slots[job] = step->states[job] == TOW_STATE_STARTED ? step->problem->slots[job] : TOW_NO_SLOT;

  TowMeasures rest = tow_step_measure (step, slots);
  rest.unserved -= instance->n_ops;
  rest.unserved_weight += rest.emergency_weight;
  for (int i = 0; i < instance->n_ops; i++)
    rest.unserved_weight -= instance->ops[i].loss;
  return rest;
}

static void
assert_true_so_far (const Trial *self, const TowMeasures *rest, const TowScore *score,
                    TowVerdict verdict)
{
  const double least = self->truth.unserved_weight + self->truth.emergency_weight;
  const gboolean serves_most =
      score->terms.unserved + rest->unserved == self->truth.unserved
      && fabs (score->terms.unserved_weight + rest->unserved_weight - least) < 1e-6;

  g_assert_cmpfloat (verdict.cost / TOW_MINUTE + rest->weighted_tardiness, <=,
                     self->truth.weighted_tardiness + 1e-6);
  g_assert_cmpfloat (verdict.unserved_weight + rest->unserved_weight, <=, least + 1e-6);
  g_assert_true (serves_most || !verdict.serves_most);
}

static void
assert_whole_front (const Trial *self, TowStep *step, const TowArchive *archive)
{
  for (int limit = 0; limit <= BRUTE_MOST_MOVED; limit++)
    {
      const TowMeasures best = brute_force_best (self->brute, limit, 0);

      if (tow_measures_compare_service (&best, &self->truth) != 0)
        continue;
      g_assert_nonnull (tow_archive_find (archive, limit));

      const TowMeasures point = measure (step, archive, tow_archive_find (archive, limit), 0);
      assert_equal (&point, &best);
    }
}

static void
prove (TowStep *step, gpointer data)
{
  Trial *self = data;
  const TowObjective objective =
      tow_options_get_objective (&(TowOptions){ .max_moved = self->max_moved }, self->price);
  g_autoptr (TowInstance) instance = tow_instance_new (step);
  g_autoptr (TowArchive) archive = tow_archive_new (instance, &objective);
  g_autoptr (TowSolution) start = tow_solution_new (instance);
  const TowMeasures rest = measure_rest (step, instance);

  g_assert_true (tow_encode (step, step->schedule->slots, start));

  const TowScore score = tow_solution_score (start);
  tow_archive_offer (archive, start, &score);

  g_autoptr (TowProof) proof = tow_proof_new (step, archive, self->whole_front);
  for (gint64 work = 0, done = 1; done > 0 && work < MOST_WORK; work += done)
    {
      done = tow_proof_run (proof, 1);
      assert_true_so_far (self, &rest, &archive->answer.score, tow_proof_get_verdict (proof));
    }
  g_assert_cmpint (archive->answer.score.terms.moved > objective.limits.moved, >=,
                   self->truth.unserved_weight == G_MAXDOUBLE);
  self->is_open =
      self->truth.unserved_weight < G_MAXDOUBLE && !tow_proof_get_verdict (proof).proven;
  if (!tow_proof_get_verdict (proof).proven)
    return;

  const TowMeasures found = measure (step, archive, &archive->answer, self->price);
  assert_equal (&found, &self->truth);
  if (self->price == 0 && self->brute != NULL)
    g_assert_cmpint (found.moved, ==, self->truth.moved);
  if (self->whole_front)
    assert_whole_front (self, step, archive);
}

/* Times to the tenth of a minute or to the millisecond, and weights that are thirds. */
static void
make_uneven (TowProblem *problem, TowRandom *random, TowTime grain)
{
  for (TowJob *job = problem->jobs; job < problem->jobs + problem->n_jobs; job++)
    {
      job->release -= grain * tow_random_below (random, (int) (TOW_MINUTE / grain));
      job->due += tow_random_below (random, 3) * grain;
      job->weight /= grain == 1 ? 3 : 10;
      if (job->duration != TOW_DERIVED)
        job->duration -= grain * tow_random_below (random, (int) (TOW_MINUTE / 2 / grain));
    }
}

/* So little fuel, and so much of it burnt, that jobs go unserved and stays matter. */
static void
make_thirsty (TowProblem *problem, TowRandom *random)
{
  for (TowTanker *tanker = problem->tankers; tanker < problem->tankers + problem->n_tankers;
       tanker++)
    {
      tanker->burn = tow_random_between (random, 10, 40);
      tanker->fuel = tow_random_between (random, 6, 16);
    }
}

/* Whether it has run out of work. That does not count where times are to the millisecond: a bound
 * must then come within a billionth of the cost, which takes longer than a test should. */
static gboolean
try_seed (int seed)
{
  g_autoptr (TowProblem) problem = scenario_make_awkward (scenario_either_version (seed), 6, 3, 1);
  TowRandom random = tow_random_make (seed, 4);
  const int kind = tow_random_below (&random, 4);
  Trial trial = { kind < 2 ? 0 : tow_random_below (&random, 40) / 7.0,
                  kind > 0 && seed % 3 == 0 ? tow_random_below (&random, 4) : -1, kind == 0 };
  TowOptions options = TOW_OPTIONS_INIT;

  g_test_message ("seed %d", seed);
  if (seed % 5 < 2)
    make_uneven (problem, &random, seed % 5 == 0 ? 1 : 6 * TOW_SECOND);
  if (seed % 4 == 1)
    make_thirsty (problem, &random);

  const BruteForce brute = brute_force (problem);
  trial.brute = &brute;
  trial.truth = brute_force_best (&brute, trial.max_moved, trial.price);
  options.threads = 1;
  tow_run_visit_next (problem, &options, prove, &trial);
  return trial.is_open && seed % 5 != 0;
}

static void
test_brute_force (void)
{
  const int n = g_test_thorough () ? 20000 : 2000;
  int n_open = 0;

  for (int seed = 0; seed < n; seed++)
    n_open += try_seed (seed);
  g_assert_cmpint (n_open, <, n / 100);
}

/* A pin that cannot hold beside the old row's jobs can still have its slot behind another. */
static void
test_released_pin (void)
{
  g_assert_false (try_seed (10524));
}

static void
test_cbc (void)
{
  const int n = g_test_thorough () ? 1000 : 12;
  const double seconds = g_test_thorough () ? 10 : 300;
  for (int seed = 0; seed < n; seed++)
    {
      g_autoptr (TowProblem) problem =
          seed % 4 == 0   ? made_day_new (seed, 12, TOW_MINUTE)
          : seed % 4 == 2 ? made_bad_day_new (seed, 12, TOW_MINUTE)
                          : scenario_make_awkward (scenario_either_version (seed), 10, 2, 1);
      Trial trial = { 1 + seed % 9, seed % 5 == 0 ? 3 : -1 };

      g_test_message ("seed %d", seed);

      const CbcStatus status =
          cbc_solve (problem, trial.max_moved, trial.price, seconds, &trial.truth);
      if (status == CBC_TIMED_OUT)
        {
          g_test_message ("CBC has no answer in time");
          g_assert_true (g_test_thorough ());
          continue;
        }
      if (status == CBC_INFEASIBLE)
        trial.truth.unserved_weight = trial.truth.weighted_tardiness = G_MAXDOUBLE;
      trial.truth.weighted_tardiness += trial.price * trial.truth.moved;
      tow_run_visit_next (problem, NULL, prove, &trial);
      g_assert_false (trial.is_open);
    }
}

static void
test_days (void)
{
  for (int seed = 0; seed < 6; seed++)
    {
      g_autoptr (TowProblem) problem =
          (seed < 4 ? made_day_new : made_bad_day_new) (seed, 40, TOW_MINUTE);
      TowOptions options = TOW_OPTIONS_INIT;

      g_test_message ("seed %d", seed);
      options.threads = 1;
      g_autoptr (TowResult) alone = tow_repair (problem, tow_method_find ("recommend"), &options);
      options.threads = 5;
      g_autoptr (TowResult) together =
          tow_repair (problem, tow_method_find ("recommend"), &options);
      g_assert_true (tow_problem_equal (alone->problem, together->problem));
      g_assert_cmpfloat (alone->bound, ==, together->bound);
      g_assert_true (alone->proven);
      g_assert_cmpfloat_with_epsilon (alone->bound, alone->cost, 1e-6);
    }
}

/* Whether the relaxation still has a schedule that serves all, on one side of a branch on the stay.
 */
static gboolean
survives_stay (const TowModel *model, TowTime end, gboolean by_then)
{
  const double cutoff = 100 * TOW_MINUTE;
  double bound = 0;
  g_autoptr (GArray) arcs = tow_model_dup_arcs (model, cutoff, &bound);
  g_autoptr (TowNetwork) network = tow_network_new (model, arcs);
  TowRelaxation *relaxation = tow_relaxation_new (model, network, bound);

  tow_relaxation_limit_stay (relaxation, 0, end, by_then);
  while (!tow_relaxation_tighten (relaxation, cutoff, G_MAXINT64))
    g_ptr_array_set_size (relaxation->found, 0);
  bound = relaxation->bound;
  tow_relaxation_free (relaxation);
  return bound <= cutoff;
}

static void
try_stays (TowStep *step, gpointer data)
{
  g_autoptr (TowInstance) instance = tow_instance_new (step);
  TowObjective goal = tow_objective_make ((TowTerms){ .tardiness = 1 });

  goal.limits.unserved = 0;

  TowModel model = tow_model_make (step, instance, &goal);
  g_assert_true (survives_stay (&model, 11 * TOW_MINUTE, TRUE));
  g_assert_true (survives_stay (&model, 11 * TOW_MINUTE - 1, FALSE));
  g_assert_false (survives_stay (&model, 11 * TOW_MINUTE, FALSE));
  g_assert_false (survives_stay (&model, 10 * TOW_MINUTE, TRUE));
  tow_model_clear (&model);
}

/* The jobs end at 11 at the soonest, and the fuel lasts just so long. */
static void
test_stay (void)
{
  g_autoptr (TowProblem) problem = scenario_parse (
      "'tankers': [{'id': 'T', 'fuel': 16, 'burn': 60}], 'jobs': [{'id': 'A', 'duration': 10, "
      "'fuel': 5, 'release': 1}, {'id': 'B', 'duration': 1}]");

  tow_run_visit_next (problem, NULL, try_stays, NULL);
}

static void
test_verdicts (void)
{
  g_autoptr (TowProblem) problem =
      scenario_parse ("'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'duration': 10, 'deadline': "
                      "15}, {'id': 'B', 'duration': 10, 'deadline': 15, 'weight': 2, 'due': 0}]");
  g_autoptr (TowResult) result = tow_plan (problem, "optimize", NULL);
  g_autofree char *proven = tow_word_verdict (result);
  TowResult open = *result;

  g_assert_cmpstr (proven, ==, "No plan serves more. No plan is better.");
  g_assert_cmpfloat (result->unserved_bound, ==, 1);
  open.proven = open.serves_most = FALSE;
  open.bound = 19.3;

  g_autofree char *unproven = tow_word_verdict (&open);
  g_assert_cmpstr (unproven, ==, "A longer search might serve more. At most 4% from the best.");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/proofs/brute-force", test_brute_force);
  g_test_add_func ("/proofs/released-pin", test_released_pin);
  g_test_add_func ("/proofs/cbc", test_cbc);
  g_test_add_func ("/proofs/stay", test_stay);
  g_test_add_func ("/proofs/verdicts", test_verdicts);
  g_test_add_func ("/proofs/days", test_days);
  return g_test_run ();
}
