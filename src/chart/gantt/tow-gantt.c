/* Sorts a result into rows of bars. */
#include "config.h"

#include "chart/gantt/tow-gantt-private.h"
#include "engine/problem/tow-calls.h"
#include "engine/problem/tow-rules.h"
#include <glib/gi18n.h>
#include <math.h>

/* Jobs without a slot are stacked in at most this many rows; further ones overlap. */
#define MOST_UNSERVED_ROWS 6

static int
compare_bars (const void *a, const void *b)
{
  const TowBar *x = a;
  const TowBar *y = b;

  if (x->range.from != y->range.from)
    return x->range.from < y->range.from ? -1 : 1;
  return x->job - y->job;
}

static TowLook
choose_look (const TowGantt *self, int job)
{
  const TowResult *result = self->result;
  guint8 marks = result->marks[job];

  if (result->problem->slots[job].tanker == TOW_NONE)
    return TOW_LOOK_UNSERVED;
  if (tow_calls_is_pencilled (result->problem, job, &self->told[job]))
    return TOW_LOOK_PENCILLED;
  if (marks & TOW_MARK_NEW)
    return TOW_LOOK_NEW;
  if (marks & TOW_MARK_MOVED || (result->method == NULL && self->told[job].job != NULL))
    return TOW_LOOK_MOVED;
  return marks & TOW_MARK_STARTED ? TOW_LOOK_STARTED : TOW_LOOK_KEPT;
}

static TowBar
make_bar (const TowGantt *self, int job)
{
  const TowProblem *problem = self->result->problem;

  return (TowBar){ .range = tow_gantt_get_job_range (self, job),
                   .due = tow_problem_get_visit (problem, job).due,
                   .job = job,
                   .marks = self->result->marks[job],
                   .look = choose_look (self, job),
                   .pinned = problem->slots[job].pinned != FALSE };
}

/* Each track stands where its first tanker does. */
static void
group_tankers (TowGantt *self)
{
  const TowProblem *problem = self->result->problem;
  const int n = problem->n_tankers;
  int row = 0;

  self->row_tankers = g_new (int, n + MOST_UNSERVED_ROWS);
  self->tanker_rows = g_new (int, n + 1);
  for (int tanker = 0; tanker < n; tanker++)
    self->tanker_rows[tanker] = TOW_NONE;
  for (int first = 0; first < n; first++)
    if (self->tanker_rows[first] == TOW_NONE)
      for (int tanker = first; tanker < n; tanker++)
        if (problem->tankers[tanker].track == problem->tankers[first].track)
          {
            self->tanker_rows[tanker] = row;
            self->row_tankers[row++] = tanker;
          }
  while (row < n + MOST_UNSERVED_ROWS)
    self->row_tankers[row++] = TOW_NONE;
}

/* Gives each job without a slot the row that is free first. */
static void
stack_unserved (TowGantt *self)
{
  const TowProblem *problem = self->result->problem;
  g_autoptr (GArray) bars = g_array_new (FALSE, FALSE, sizeof (TowBar));
  TowTime free[MOST_UNSERVED_ROWS] = { 0 };
  int n_rows = 0;

  for (int job = 0; job < problem->n_jobs; job++)
    {
      if (problem->slots[job].tanker != TOW_NONE)
        self->job_rows[job] = self->tanker_rows[problem->slots[job].tanker];
      else
        {
          TowBar bar = make_bar (self, job);

          g_array_append_val (bars, bar);
        }
    }
  g_array_sort (bars, compare_bars);

  for (guint i = 0; i < bars->len; i++)
    {
      const TowBar *bar = &g_array_index (bars, TowBar, i);
      int row = 0;

      for (int other = 1; other < n_rows && free[row] > bar->range.from; other++)
        if (free[other] < free[row])
          row = other;
      if (n_rows == 0 || (free[row] > bar->range.from && n_rows < MOST_UNSERVED_ROWS))
        row = n_rows++;
      free[row] = bar->range.until;
      self->job_rows[bar->job] = problem->n_tankers + row;
    }
  self->n_rows = problem->n_tankers + n_rows;
}

/* `rows` has each job's row, or TOW_NONE. For the old slots, `slots` replaces the jobs' own. */
static TowBars
sort_bars (TowGantt *self, const int *rows, const TowSlot *slots)
{
  int n_jobs = self->result->problem->n_jobs;
  TowBars sorted = { .first = g_new0 (int, self->n_rows + 2) };

  for (int job = 0; job < n_jobs; job++)
    if (rows[job] != TOW_NONE)
      sorted.first[rows[job] + 2]++;
  for (int row = 0; row < self->n_rows; row++)
    sorted.first[row + 2] += sorted.first[row + 1];
  sorted.bars = g_new (TowBar, sorted.first[self->n_rows + 1] + 1);

  for (int job = 0; job < n_jobs; job++)
    if (rows[job] != TOW_NONE)
      {
        TowBar bar = make_bar (self, job);

        if (slots != NULL)
          bar.range = (TowRange){ slots[job].start,
                                  tow_problem_end_in (self->result->problem, job, slots[job]) };
        self->extent.from = MIN (self->extent.from, bar.range.from);
        self->extent.until = MAX (self->extent.until, bar.range.until);
        sorted.bars[sorted.first[rows[job] + 1]++] = bar;
      }

  for (int row = 0; row < self->n_rows; row++)
    {
      TowBar *bars = sorted.bars + sorted.first[row];
      int n = sorted.first[row + 1] - sorted.first[row];

      qsort (bars, n, sizeof (TowBar), compare_bars);
      for (int i = 0; i < n; i++)
        bars[i].reach = MAX (i > 0 ? bars[i - 1].reach : -TOW_NEVER, bars[i].range.until);
    }
  return sorted;
}

static void
find_old_slots (TowGantt *self)
{
  const TowResult *result = self->result;
  g_autofree int *rows = g_new (int, result->problem->n_jobs + 1);

  for (int job = 0; job < result->problem->n_jobs; job++)
    rows[job] = result->marks[job] & TOW_MARK_MOVED && result->old[job].tanker != TOW_NONE
                    ? self->tanker_rows[result->old[job].tanker]
                    : TOW_NONE;
  self->old_slots = sort_bars (self, rows, result->old);
  self->has_old_slots = self->old_slots.first[self->n_rows] > 0;
}

static void
find_setups (TowGantt *self)
{
  const TowProblem *problem = self->result->problem;
  g_autoptr (TowRules) rules = tow_rules_new (problem);

  for (int row = 0; row < problem->n_tankers; row++)
    {
      int earlier = TOW_NONE;

      for (int i = self->jobs.first[row]; i < self->jobs.first[row + 1]; i++)
        {
          TowBar *bar = &self->jobs.bars[i];

          bar->setup = tow_rules_setup (rules, earlier, bar->job);
          self->longest_setup = MAX (self->longest_setup, bar->setup);
          self->extent.from = MIN (self->extent.from, bar->range.from - bar->setup);
          earlier = bar->job;
        }
    }
}

static void
finish_extent (TowGantt *self)
{
  const TowProblem *problem = self->result->problem;
  TowRange *extent = &self->extent;
  TowTime span;

  if (problem->n_jobs == 0)
    *extent = (TowRange){ problem->now, problem->now + 2 * TOW_HOUR };
  for (guint i = 0; i < problem->pending->len; i++)
    extent->until = MAX (extent->until, g_array_index (problem->pending, TowDisruption, i).at);

  /* An imported day has `now` at midnight, hours before its first job: leave that out. */
  span = extent->until - extent->from;
  if (problem->now >= extent->from - span / 3 && problem->now <= extent->until + span / 3)
    *extent = (TowRange){ MIN (extent->from, problem->now), MAX (extent->until, problem->now) };
  span = MAX (extent->until - extent->from, TOW_MINUTE);
  *extent = (TowRange){ extent->from - span / 100, extent->from + span + span / 20 };
}

TowGantt *
tow_gantt_new (const TowResult *result)
{
  TowGantt *self = g_new0 (TowGantt, 1);

  self->result = tow_result_ref (result);
  self->has_schedule = tow_problem_has_schedule (result->problem);
  self->extent = (TowRange){ TOW_NEVER, -TOW_NEVER };
  self->job_rows = g_new (int, result->problem->n_jobs + 1);
  group_tankers (self);
  self->told = tow_calls_dup_told (result->problem, FALSE);
  stack_unserved (self);
  self->jobs = sort_bars (self, self->job_rows, NULL);
  find_old_slots (self);
  find_setups (self);
  tow_gantt_find_fuel (self);
  finish_extent (self);
  return self;
}

void
tow_gantt_free (TowGantt *self)
{
  tow_result_unref (self->result);
  g_free (self->told);
  g_free (self->job_rows);
  g_free (self->jobs.bars);
  g_free (self->jobs.first);
  g_free (self->old_slots.bars);
  g_free (self->old_slots.first);
  g_free (self->row_tankers);
  g_free (self->tanker_rows);
  g_free (self->fuel_left);
  g_free (self->given);
  g_free (self->dry);
  g_free (self);
}

const TowResult *
tow_gantt_get_result (const TowGantt *self)
{
  return self->result;
}

int
tow_gantt_get_n_rows (const TowGantt *self)
{
  return self->n_rows;
}

TowRange
tow_gantt_get_extent (const TowGantt *self)
{
  return self->extent;
}

int
tow_gantt_get_tanker_row (const TowGantt *self, int tanker)
{
  return self->tanker_rows[tanker];
}

int
tow_gantt_get_job_row (const TowGantt *self, int job)
{
  return self->job_rows[job];
}

TowRange
tow_gantt_get_job_range (const TowGantt *self, int job)
{
  const TowProblem *problem = self->result->problem;
  TowSlot slot = problem->slots[job];
  TowTime start =
      slot.tanker != TOW_NONE ? slot.start : MAX (problem->jobs[job].release, problem->now);

  return (TowRange){ start, start + tow_problem_get_visit (problem, job).duration };
}

TowBarSpan
tow_bars_find (const TowBars *self, int row, TowRange range)
{
  const TowBar *end = self->bars + self->first[row + 1];
  TowBarSpan span = { self->bars + self->first[row], NULL };

  for (const TowBar *high = end; span.begin < high;)
    {
      const TowBar *middle = span.begin + (high - span.begin) / 2;

      if (middle->reach <= range.from)
        span.begin = middle + 1;
      else
        high = middle;
    }
  span.end = span.begin;
  while (span.end < end)
    {
      const TowBar *middle = span.end + (end - span.end) / 2;

      if (middle->range.from < range.until)
        span.end = middle + 1;
      else
        end = middle;
    }
  return span;
}

GArray *
tow_gantt_dup_jobs (const TowGantt *self, int first_row, int last_row, TowRange range)
{
  GArray *jobs = g_array_new (FALSE, FALSE, sizeof (int));

  for (int row = MAX (first_row, 0); row <= MIN (last_row, self->n_rows - 1); row++)
    {
      TowBarSpan span = tow_bars_find (&self->jobs, row, range);

      for (const TowBar *bar = span.begin; bar < span.end; bar++)
        if (bar->range.until > range.from)
          g_array_append_val (jobs, bar->job);
    }
  return jobs;
}

const char *
tow_gantt_get_unserved_title (const TowGantt *self)
{
  return self->has_schedule || self->result->method != NULL ? _ ("Unserved") : _ ("No slot");
}
