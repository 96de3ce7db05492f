/* The runner against the repairs that it stands for. */
#include "engine/study/tow-generate.h"
#include "engine/study/tow-what-if.h"
#include "support/scenarios.h"

#define N 12

typedef struct
{
  TowProblem *plan;
  TowResult *results[N];
  int n_collected; /* atomic */
  int n_reports;   /* atomic */
  int cancel_after;
} Fixture;

static void
describe (int index, TowWhatIf *what_if, gpointer data)
{
  TowRandom random = tow_random_make (1, index);

  what_if->plan = ((const Fixture *) data)->plan;
  what_if->method = tow_method_find (index % 2 == 0 ? "partial" : "recommend");
  tow_generate_disruptions (what_if->plan, 2, TOW_PAPER_DISRUPTIONS, &random, what_if->news);
}

static void
collect (int index, const TowResult *result, gpointer data)
{
  Fixture *self = data;

  self->results[index] = tow_result_ref (result);
  g_atomic_int_inc (&self->n_collected);
}

static void
on_progress (double fraction, const TowMeasures *best, gpointer data)
{
  g_assert_null (best);
  g_atomic_int_inc (&((Fixture *) data)->n_reports);
}

static gboolean
is_cancelled (gpointer data)
{
  Fixture *self = data;

  return g_atomic_int_get (&self->n_collected) >= self->cancel_after;
}

/* The plan has three disruptions of its own pending. */
static void
set_up (Fixture *self, gconstpointer data)
{
  self->plan = tow_generate (&(TowRecipe){ 12, 2, 3, 0, 1, 1, TRUE });
}

static void
tear_down (Fixture *self, gconstpointer data)
{
  for (int i = 0; i < N; i++)
    g_clear_pointer (&self->results[i], tow_result_unref);
  tow_problem_unref (self->plan);
}

static void
test_all_run (Fixture *self, gconstpointer data)
{
  const TowWhatIfs what_ifs = { N, describe, collect, self };
  TowOptions options = TOW_OPTIONS_INIT;

  options.threads = 3;
  options.progress = on_progress;
  options.data = self;
  g_assert_true (tow_what_ifs_run (&what_ifs, &options));
  g_assert_cmpint (self->n_reports, ==, N);
  g_assert_cmpuint (self->plan->pending->len, ==, 3);
  for (int i = 0; i < N; i++)
    {
      g_autoptr (TowResult) alone = tow_what_ifs_dup_result (&what_ifs, i, &options);

      g_assert_true (tow_problem_equal (alone->problem, self->results[i]->problem));
      g_assert_cmpuint (alone->applied->len, ==, 2);
      g_assert_nonnull (alone->reasons);
      g_assert_null (self->results[i]->reasons);
    }
}

static void
test_cancel (Fixture *self, gconstpointer data)
{
  const TowWhatIfs what_ifs = { N, describe, collect, self };
  TowOptions options = TOW_OPTIONS_INIT;

  self->cancel_after = 5;
  options.threads = 1;
  options.cancelled = is_cancelled;
  options.data = self;
  g_assert_false (tow_what_ifs_run (&what_ifs, &options));
  g_assert_cmpint (self->n_collected, ==, 5);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add ("/what-if/all-run", Fixture, NULL, set_up, test_all_run, tear_down);
  g_test_add ("/what-if/cancel", Fixture, NULL, set_up, test_cancel, tear_down);
  return g_test_run ();
}
