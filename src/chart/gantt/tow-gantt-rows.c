/* Which rows a Gantt chart has, and which of them a repair is about. */
#include "config.h"

#include "chart/gantt/tow-gantt-private.h"
#include "engine/util/tow-order.h"
#include <glib/gi18n.h>

/* Jobs without a slot are stacked in at most this many rows; further ones overlap. */
#define MOST_UNSERVED_ROWS 6

/* A row's rank is otherwise the number of its changes. */
#define RANK_NEWS (4 * TOW_MAX_JOBS)
#define RANK_UNSERVED (2 * RANK_NEWS)
#define RANK_EMERGENCY (3 * RANK_NEWS)

static gboolean
is_folded_away (const TowResult *result, int tanker)
{
  const gboolean flew =
      tanker < result->before->n_tankers && !result->before->tankers[tanker].standby;

  return result->problem->tankers[tanker].standby && !flew
         && result->rows.first[tanker + 1] == result->rows.first[tanker];
}

static gboolean
has_joined (const TowResult *result, int tanker)
{
  return tanker >= result->before->n_tankers
         || (result->before->tankers[tanker].standby && !result->problem->tankers[tanker].standby);
}

static TowName
get_group (const TowResult *result, int tanker)
{
  return (has_joined (result, tanker) ? result->problem : result->before)->tankers[tanker].track;
}

/* Each track stands where its first tanker does. A repair keeps the rows of the plan as it stood,
 * so that the two can be read side by side: a tanker that moves stays, and spares come last. */
static void
order_tankers (TowGantt *self)
{
  const TowResult *result = self->result;
  const int n = result->problem->n_tankers;

  for (int joined = FALSE; joined <= TRUE; joined++)
    for (int first = 0; first < n; first++)
      {
        if (self->tanker_rows[first] != TOW_NONE || is_folded_away (result, first)
            || has_joined (result, first) != joined)
          continue;
        for (int tanker = first; tanker < n; tanker++)
          if (get_group (result, tanker) == get_group (result, first)
              && !is_folded_away (result, tanker) && has_joined (result, tanker) == joined)
            {
              self->tanker_rows[tanker] = self->n_rows;
              self->order[self->n_rows] = tanker;
              self->rows[self->n_rows++] =
                  (TowGanttRow){ tanker, result->problem->tankers[tanker].id,
                                 get_group (result, tanker) };
            }
      }
  self->n_tanker_rows = self->n_rows;
  for (int tanker = 0; tanker < n; tanker++)
    if (self->tanker_rows[tanker] == TOW_NONE)
      self->order[self->n_tanker_rows + self->n_standby++] = tanker;
}

static int
by_start (gconstpointer a, gconstpointer b, gpointer self)
{
  return TOW_ORDER (tow_gantt_get_job_range (self, *(const int *) a).from,
                    tow_gantt_get_job_range (self, *(const int *) b).from);
}

static GArray *
dup_by_start (TowGantt *self, gboolean unserved_only)
{
  const TowProblem *problem = self->result->problem;
  GArray *jobs = g_array_new (FALSE, FALSE, sizeof (int));

  for (int job = 0; job < problem->n_jobs; job++)
    if (!unserved_only || problem->slots[job].tanker == TOW_NONE)
      g_array_append_val (jobs, job);
  g_array_sort_with_data (jobs, by_start, self);
  return jobs;
}

/* Gives each job without a slot the row that is free first. */
static void
stack_unserved (TowGantt *self)
{
  g_autoptr (GArray) jobs = dup_by_start (self, TRUE);
  TowTime free[MOST_UNSERVED_ROWS] = { 0 };
  int n_rows = 0;

  for (guint i = 0; i < jobs->len; i++)
    {
      const int job = g_array_index (jobs, int, i);
      const TowRange range = tow_gantt_get_job_range (self, job);
      int row = 0;

      for (int other = 1; other < n_rows && free[row] > range.from; other++)
        if (free[other] < free[row])
          row = other;
      if (n_rows == 0 || (free[row] > range.from && n_rows < MOST_UNSERVED_ROWS))
        {
          row = n_rows++;
          self->rows[self->n_rows++] = (TowGanttRow){ TOW_NONE };
        }
      free[row] = range.until;
      self->job_rows[job] = self->n_tanker_rows + row;
    }
}

/* In the order of their first refuellings. */
static void
order_flights (TowGantt *self)
{
  g_autoptr (GArray) jobs = dup_by_start (self, FALSE);
  g_autoptr (GHashTable) rows = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < jobs->len; i++)
    {
      const int job = g_array_index (jobs, int, i);
      const TowName crew = tow_job_get_crew (&self->result->problem->jobs[job]);

      if (tow_index_get (rows, crew) < 0)
        {
          tow_index_set (rows, crew, self->n_rows);
          self->rows[self->n_rows++] = (TowGanttRow){ TOW_NONE, crew };
        }
      self->job_rows[job] = tow_index_get (rows, crew);
    }
}

void
tow_gantt_find_rows (TowGantt *self)
{
  const TowProblem *problem = self->result->problem;

  self->rows = g_new (TowGanttRow, (self->by_flight ? problem->n_jobs : problem->n_tankers)
                                       + MOST_UNSERVED_ROWS);
  self->order = g_new (int, problem->n_tankers + 1);
  self->tanker_rows = g_new (int, problem->n_tankers + 1);
  self->job_rows = g_new (int, problem->n_jobs + 1);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    self->tanker_rows[tanker] = TOW_NONE;
  if (self->by_flight)
    {
      order_flights (self);
      return;
    }
  order_tankers (self);
  for (int job = 0; job < problem->n_jobs; job++)
    if (problem->slots[job].tanker != TOW_NONE)
      self->job_rows[job] = self->tanker_rows[problem->slots[job].tanker];
  stack_unserved (self);
}

int
tow_gantt_get_slot_row (const TowGantt *self, int job, int tanker)
{
  return tanker != TOW_NONE && self->tanker_rows[tanker] != TOW_NONE ? self->tanker_rows[tanker]
                                                                     : self->job_rows[job];
}

const char *
tow_gantt_get_unserved_title (const TowGantt *self)
{
  return self->has_schedule || self->result->method != NULL ? _ ("Unserved") : _ ("No slot");
}

gboolean
tow_gantt_is_about_row (const TowGantt *self, const TowDisruption *news, int row)
{
  const TowGanttRow *data = &self->rows[row];

  if (data->tanker == TOW_NONE)
    return FALSE;
  if (news->kind == TOW_DISRUPTION_CLOSURE)
    return data->group == news->tanker.track;
  return tow_disruption_info (news->kind)->about_tanker && news->tanker.id == data->title;
}

static gboolean
is_repair (const TowGantt *self)
{
  return self->result->method != NULL && tow_problem_has_schedule (self->result->before);
}

static void
widen (TowRange *range, TowRange part)
{
  *range = (TowRange){ MIN (range->from, part.from), MAX (range->until, part.until) };
}

TowRange
tow_gantt_find_changes (const TowGantt *self)
{
  TowRange changes = { TOW_NEVER, -TOW_NEVER };

  for (int i = 0; is_repair (self) && i < self->jobs.first[self->n_rows]; i++)
    if (self->jobs.bars[i].marks & (TOW_MARK_MOVED | TOW_MARK_NEW | TOW_MARK_UNSERVED)
        && !(self->jobs.bars[i].badges & TOW_BADGE_MISSED))
      widen (&changes, self->jobs.bars[i].range);
  for (int i = 0; is_repair (self) && i < self->old_slots.first[self->n_rows]; i++)
    widen (&changes, self->old_slots.bars[i].range);
  return changes;
}

int
tow_gantt_rank_row (const TowGantt *self, int row)
{
  const GArray *applied = self->result->applied;
  int rank = self->old_slots.first[row + 1] - self->old_slots.first[row];

  if (!is_repair (self))
    return 0;
  for (int i = self->jobs.first[row]; i < self->jobs.first[row + 1]; i++)
    if (self->jobs.bars[i].marks & (TOW_MARK_MOVED | TOW_MARK_NEW | TOW_MARK_UNSERVED))
      {
        if (self->jobs.bars[i].badges & TOW_BADGE_EMERGENCY)
          return RANK_EMERGENCY;
        rank += 2;
      }
  if (row == self->n_tanker_rows)
    return RANK_UNSERVED;
  for (guint i = 0; i < applied->len; i++)
    if (tow_gantt_is_about_row (self, &g_array_index (applied, TowDisruption, i), row))
      return RANK_NEWS + rank;
  return rank;
}
