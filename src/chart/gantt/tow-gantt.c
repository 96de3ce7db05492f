/* Sorts a result into rows of bars. */
#include "config.h"

#include "chart/gantt/tow-gantt-private.h"
#include "engine/problem/tow-calls.h"
#include "engine/problem/tow-rules.h"
#include "model/text/tow-wording.h"
#include <math.h>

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
  const TowResult *result = self->result;
  const TowProblem *problem = result->problem;
  const TowLook look = choose_look (self, job);

  return (TowBar){ .range = tow_gantt_get_job_range (self, job),
                   .due = tow_problem_get_visit (problem, job).due,
                   .job = job,
                   .marks = result->marks[job],
                   .look = look,
                   .badges = tow_badges_find (result, job) | tow_badges_of_look (look),
                   .hue = self->hues[job] };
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
                    ? tow_gantt_get_slot_row (self, job, result->old[job].tanker)
                    : TOW_NONE;
  self->old_slots = sort_bars (self, rows, result->old);
  self->has_old_slots = self->old_slots.first[self->n_rows] > 0;
}

static void
find_setups (TowGantt *self)
{
  const TowProblem *problem = self->result->problem;
  g_autoptr (TowRules) rules = tow_rules_new (problem);

  for (int row = 0; row < self->n_tanker_rows; row++)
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
find_outages (TowGantt *self)
{
  const TowProblem *problem = self->result->problem;

  for (TowGanttRow *row = self->rows; row < self->rows + self->n_tanker_rows; row++)
    {
      const TowTanker *tanker = &problem->tankers[row->tanker];

      row->n_outages = tanker->n_outages;
      row->outages = tow_outages_dup (problem, self->result->applied, row->tanker);
      row->outage_names = g_new (TowName, row->n_outages + 1);
      for (int i = 0; i < row->n_outages; i++)
        {
          TowOutage *outage = &row->outages[i];
          g_autofree char *name =
              outage->kind != TOW_OUTAGE_PLAIN ? tow_word_outage (outage) : NULL;

          /* What lies outside its time on station is drawn as that. */
          outage->range.from = MAX (outage->range.from, tanker->from);
          outage->range.until = MAX (MIN (outage->range.until, tanker->until), outage->range.from);
          row->outage_names[i] = name != NULL ? tow_name (name) : NULL;
        }
    }
}

static void
finish_extent (TowGantt *self)
{
  const TowProblem *problem = self->result->problem;
  TowRange *extent = &self->extent;
  TowTime span;

  self->is_over = problem->n_jobs > 0 && extent->until <= problem->now;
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
  return tow_gantt_new_with (result, (TowGanttOptions){ 0 });
}

TowGantt *
tow_gantt_new_with (const TowResult *result, TowGanttOptions options)
{
  const int n_jobs = result->problem->n_jobs;
  TowGantt *self = g_new0 (TowGantt, 1);

  self->result = tow_result_ref (result);
  self->has_schedule = tow_problem_has_schedule (result->problem);
  self->extent = (TowRange){ TOW_NEVER, -TOW_NEVER };
  self->by_flight = options.by_flight;
  self->hues = g_new (guint8, n_jobs + 1);
  self->coloring = tow_coloring_make (result->problem, options.color_key, self->hues);
  self->told = tow_calls_dup_told (result->problem, FALSE);
  tow_gantt_find_rows (self);
  self->jobs = sort_bars (self, self->job_rows, NULL);
  self->job_bars = g_new (const TowBar *, n_jobs + 1);
  for (int i = 0; i < n_jobs; i++)
    {
      self->job_bars[self->jobs.bars[i].job] = &self->jobs.bars[i];
      self->has_changes |= tow_bar_is_changed (&self->jobs.bars[i]);
    }
  find_outages (self);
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
  for (int row = 0; row < self->n_tanker_rows; row++)
    {
      g_free (self->rows[row].outages);
      g_free (self->rows[row].outage_names);
    }
  g_free (self->rows);
  g_free (self->order);
  g_free (self->hues);
  g_free (self->job_bars);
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

TowColoring
tow_gantt_get_coloring (const TowGantt *self)
{
  return self->coloring;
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
  TowTime start = slot.tanker != TOW_NONE ? slot.start
                  : tow_result_is_missed (self->result, job)
                      ? problem->jobs[job].release
                      : MAX (problem->jobs[job].release, problem->now);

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

TowName
tow_gantt_get_bar_name (const TowGantt *self, int job)
{
  const TowProblem *problem = self->result->problem;
  const int tanker = problem->slots[job].tanker;

  if (!self->by_flight)
    return problem->jobs[job].id;
  return tanker != TOW_NONE ? problem->tankers[tanker].id
                            : tow_name (tow_gantt_get_unserved_title (self));
}
