/* Trimming generous news to what a schedule needs, in figures that can be said on the radio. */
#include "engine/problem/tow-rules.h"
#include "engine/study/tow-remedies-private.h"

static TowTime
floor_minute (TowTime time)
{
  return time - (time % TOW_MINUTE + TOW_MINUTE) % TOW_MINUTE;
}

static TowTime
ceil_minute (TowTime time)
{
  return -floor_minute (-time);
}

/* The step of an amount's second digit. */
static double
find_step (double amount)
{
  return amount > 0 ? pow (10, floor (log10 (amount)) - 1) : 1;
}

static double
round_up (double amount, double step)
{
  return ceil (amount / step - 1e-9) * step;
}

/* -TOW_NEVER if the tanker has no job. */
static TowTime
find_last_end (const TowResult *outcome, int tanker)
{
  const int end = outcome->rows.first[tanker + 1];

  return end > outcome->rows.first[tanker]
             ? tow_problem_get_end (outcome->problem, outcome->rows.jobs[end - 1])
             : -TOW_NEVER;
}

/* It comes as late, leaves as early, and brings as little as will do. One that was on offer keeps
 * its own figures. */
static gboolean
trim_spare (const TowPlight *self, const TowResult *outcome, int tanker, TowTanker *spare)
{
  const TowProblem *problem = outcome->problem;

  if (find_last_end (outcome, tanker) == -TOW_NEVER)
    return FALSE;
  if (tanker < self->problem->n_tankers)
    return TRUE;

  g_autoptr (TowRules) rules = tow_rules_new (problem);
  const int first = outcome->rows.jobs[outcome->rows.first[tanker]];
  double fuel = problem->settings.reserve;

  spare->from = MAX (spare->from, floor_minute (problem->slots[first].start
                                                - tow_rules_setup (rules, TOW_NONE, first)));
  spare->until = ceil_minute (find_last_end (outcome, tanker));
  for (int i = outcome->rows.first[tanker]; i < outcome->rows.first[tanker + 1]; i++)
    fuel += problem->jobs[outcome->rows.jobs[i]].fuel;
  fuel += tow_fuel_to_amount (tow_tanker_get_burnt (spare, spare->until));
  if (fuel > 0)
    spare->fuel = fmin (round_up (fuel * (1 + 1e-12), find_step (fuel)), TOW_MAX_AMOUNT);
  return TRUE;
}

static int
by_dispensability (gconstpointer left, gconstpointer right, gpointer data)
{
  const TowJob *a = (const TowJob *) data + *(const int *) left;
  const TowJob *b = (const TowJob *) data + *(const int *) right;

  return TOW_ORDER (a->weight, b->weight) ?: TOW_ORDER (b->fuel, a->fuel);
}

/* Shares what the tanker really lacks among its waiting receivers, the least important and largest
 * first. FALSE if that takes more than may be cut. */
static gboolean
share_shortage (const TowPlight *self, const TowResult *outcome, int tanker, GArray *cuts)
{
  const TowProblem *problem = outcome->problem;
  const int first = tow_rows_find (&outcome->rows, problem->slots, tanker, problem->now);
  g_autoptr (GArray) jobs = g_array_new (FALSE, FALSE, sizeof (int));
  double lack = problem->tankers[tanker].fuel - self->problem->tankers[tanker].fuel
                + problem->settings.reserve - tow_result_get_fuel_left (outcome, tanker);

  g_array_append_vals (jobs, outcome->rows.jobs + first, outcome->rows.first[tanker + 1] - first);
  g_array_sort_with_data (jobs, by_dispensability, problem->jobs);
  for (guint i = 0; i < jobs->len && lack > 1e-6; i++)
    {
      const TowJob *job = &problem->jobs[g_array_index (jobs, int, i)];
      const double step = find_step (job->fuel);
      const double most = floor (job->fuel * self->question->most_cut / step + 1e-9) * step;
      const double cut = fmin (round_up (lack, step), most);
      TowDisruption news = tow_disruption_make (TOW_DISRUPTION_OFFLOAD, problem->now);

      if (job->emergency || cut <= 0)
        continue;
      news.job.id = job->id;
      news.job.fuel =
          tow_fuel_to_amount (tow_fuel_from_amount (job->fuel) - tow_fuel_from_amount (cut));
      g_array_append_val (cuts, news);
      lack -= cut;
    }
  return lack <= 1e-6 || jobs->len == 0;
}

GArray *
tow_plight_dup_trimmed (const TowPlight *self, const GArray *news, const TowResult *outcome)
{
  const TowProblem *problem = outcome->problem;
  g_autoptr (GArray) trimmed = g_array_new (FALSE, FALSE, sizeof (TowDisruption));

  for (guint i = 0; i < news->len; i++)
    {
      TowDisruption piece = g_array_index (news, TowDisruption, i);
      const int tanker = tow_problem_find_tanker (problem, piece.tanker.id);
      const int job = tow_problem_find_job (problem, piece.job.id);
      gboolean is_needed = piece.kind != TOW_DISRUPTION_FUEL;

      if ((piece.kind == TOW_DISRUPTION_FUEL && !share_shortage (self, outcome, tanker, trimmed))
          || (piece.kind == TOW_DISRUPTION_SPARE
              && !trim_spare (self, outcome, tanker, &piece.tanker)))
        return NULL;
      if (piece.kind == TOW_DISRUPTION_STATION)
        {
          is_needed = find_last_end (outcome, tanker) > self->problem->tankers[tanker].until;
          piece.tanker.until = ceil_minute (MAX (find_last_end (outcome, tanker), problem->now));
        }
      else if (piece.kind == TOW_DISRUPTION_DEADLINE)
        {
          const TowTime back =
              tow_visit_return (tow_problem_get_visit (problem, job), problem->slots[job].start);

          is_needed =
              problem->slots[job].tanker != TOW_NONE && back > self->problem->jobs[job].deadline;
          piece.job.deadline = ceil_minute (back);
        }
      if (is_needed)
        g_array_append_val (trimmed, piece);
    }

  /* Deadlines that have come down to a longer stay alone are that remedy over again. */
  const gboolean has_lost_its_point =
      trimmed->len == 0
      || (g_array_index (news, TowDisruption, 0).kind == TOW_DISRUPTION_DEADLINE
          && g_array_index (trimmed, TowDisruption, 0).kind != TOW_DISRUPTION_DEADLINE);
  return has_lost_its_point ? NULL : g_steal_pointer (&trimmed);
}
