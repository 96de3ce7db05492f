#include "engine/schedule/tow-demand.h"

#include "engine/problem/tow-fuel.h"
#include "engine/problem/tow-visit.h"
#include "engine/util/tow-order.h"

/* What is told apart. */
typedef enum
{
  BY_NOTHING,
  BY_TRACK,
  BY_BOTH,
} Grouping;

static void
add_span (GArray *changes, TowRange range, int receivers, int tankers)
{
  if (range.from >= range.until)
    return;
  g_array_append_vals (changes, &(TowDemandStep){ range.from, receivers, tankers }, 1);
  if (range.until != TOW_NEVER)
    g_array_append_vals (changes, &(TowDemandStep){ range.until, -receivers, -tankers }, 1);
}

static int
by_time (gconstpointer a, gconstpointer b)
{
  return TOW_ORDER (((const TowDemandStep *) a)->from, ((const TowDemandStep *) b)->from);
}

static int
by_name (gconstpointer left, gconstpointer right)
{
  const TowDemand *a = left;
  const TowDemand *b = right;

  return g_strcmp0 (a->track, b->track) ?: g_strcmp0 (a->system, b->system);
}

static void
demand_clear (gpointer data)
{
  g_array_unref (((TowDemand *) data)->steps);
}

/* With the changes that the receivers make in place of steps. NULL if there are too many. */
static GArray *
group_jobs (const TowProblem *problem, Grouping grouping)
{
  g_autoptr (GArray) demands = g_array_new (FALSE, FALSE, sizeof (TowDemand));

  g_array_set_clear_func (demands, demand_clear);
  for (int job = 0; job < problem->n_jobs; job++)
    {
      const TowJob *data = &problem->jobs[job];
      const TowVisit visit = tow_problem_get_visit (problem, job);
      const TowTime start =
          problem->slots[job].tanker != TOW_NONE ? problem->slots[job].start : visit.release;
      TowDemand own = { grouping >= BY_TRACK ? data->track : NULL,
                        grouping == BY_BOTH ? tow_flight_get_system (problem, data) : NULL };
      guint index = 0;

      while (index < demands->len
             && (g_array_index (demands, TowDemand, index).track != own.track
                 || g_array_index (demands, TowDemand, index).system != own.system))
        index++;
      if (index == TOW_MOST_DEMANDS)
        return NULL;
      if (index == demands->len)
        {
          own.steps = g_array_new (FALSE, FALSE, sizeof (TowDemandStep));
          g_array_append_val (demands, own);
        }

      TowDemand *demand = &g_array_index (demands, TowDemand, index);
      demand->asked += data->fuel;
      add_span (demand->steps, (TowRange){ MIN (visit.release, start), start + visit.duration }, 1,
                0);
    }
  return g_steal_pointer (&demands);
}

/* `last` is when the day ends for a tanker that never leaves. */
static void
add_tanker (TowDemand *self, const TowProblem *problem, const TowTanker *tanker, TowTime last)
{
  const double left = tow_tanker_get_left (tanker, tow_fuel_from_amount (problem->settings.reserve),
                                           tanker->until != TOW_NEVER ? tanker->until : last);
  TowTime from = tanker->from;

  if (tanker->standby
      || (self->track != NULL && tanker->track != NULL && tanker->track != self->track)
      || (self->system != NULL && tanker->systems != NULL
          && !tow_names_contain (tanker->systems, self->system)))
    return;
  self->offered += fmax (left, 0);
  for (int i = 0; i < tanker->n_outages; i++)
    {
      add_span (self->steps, (TowRange){ from, MIN (tanker->outages[i].from, tanker->until) }, 0,
                1);
      from = MAX (from, tanker->outages[i].until);
    }
  add_span (self->steps, (TowRange){ from, tanker->until }, 0, 1);
}

/* Turns changes into steps. */
static void
add_up (GArray *changes)
{
  TowDemandStep sum = { 0 };
  guint n = 0;

  g_array_sort (changes, by_time);
  for (guint i = 0; i < changes->len; i++)
    {
      const TowDemandStep *change = &g_array_index (changes, TowDemandStep, i);

      sum = (TowDemandStep){ change->from, sum.receivers + change->receivers,
                             sum.tankers + change->tankers };
      if (i + 1 == changes->len || change[1].from != change->from)
        g_array_index (changes, TowDemandStep, n++) = sum;
    }
  g_array_set_size (changes, n);
}

GArray *
tow_problem_dup_demands (const TowProblem *problem)
{
  GArray *demands = group_jobs (problem, BY_BOTH) ?: group_jobs (problem, BY_TRACK)
                                                  ?: group_jobs (problem, BY_NOTHING);
  TowTime last = -TOW_NEVER;

  for (int job = 0; job < problem->n_jobs; job++)
    last = MAX (last, problem->slots[job].tanker != TOW_NONE ? tow_problem_get_end (problem, job)
                                                             : problem->jobs[job].release);
  g_array_sort (demands, by_name);
  for (guint i = 0; i < demands->len; i++)
    {
      TowDemand *demand = &g_array_index (demands, TowDemand, i);

      for (int tanker = 0; tanker < problem->n_tankers; tanker++)
        add_tanker (demand, problem, &problem->tankers[tanker], last);
      add_up (demand->steps);
    }
  return demands;
}
