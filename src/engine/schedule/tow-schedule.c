#include "engine/schedule/tow-schedule.h"

#include <string.h>

typedef struct
{
  int job;
  TowSlot slot;
} SavedJob;

typedef struct
{
  int tanker;
  int n;
  TowFuel given;
  SavedJob *jobs;
} SavedLine;

static void
saved_line_clear (gpointer data)
{
  g_free (((SavedLine *) data)->jobs);
}

static void
save_line (TowSchedule *self, int tanker)
{
  const TowLine *line = &self->lines[tanker];

  for (guint i = 0; i < self->journal->len; i++)
    if (g_array_index (self->journal, SavedLine, i).tanker == tanker)
      return;

  const SavedLine saved = { tanker, line->n, line->given, g_new (SavedJob, line->n + 1) };
  for (int place = 0; place < line->n; place++)
    {
      const int job = line->jobs[place];

      saved.jobs[place] = (SavedJob){ job, self->slots[job] };
    }
  g_array_append_val (self->journal, saved);
}

static void
restore_lines (TowSchedule *self)
{
  const SavedLine *saved = (const SavedLine *) self->journal->data;

  for (guint i = 0; i < self->journal->len; i++)
    {
      const TowLine *line = &self->lines[saved[i].tanker];

      for (int place = 0; place < line->n; place++)
        self->slots[line->jobs[place]] = TOW_NO_SLOT;
    }
  for (guint i = 0; i < self->journal->len; i++)
    {
      TowLine *line = &self->lines[saved[i].tanker];

      line->n = saved[i].n;
      line->given = saved[i].given;
      line->stale_from = 0;
      line->stale_to = line->n;
      for (int place = 0; place < line->n; place++)
        {
          const SavedJob *was = &saved[i].jobs[place];

          line->jobs[place] = was->job;
          self->slots[was->job] = was->slot;
        }
    }
}

TowSchedule *
tow_schedule_new (const TowRules *rules)
{
  const TowProblem *problem = rules->problem;
  TowSchedule *self = g_new0 (TowSchedule, 1);

  self->rules = rules;
  self->problem = problem;
  self->lines = g_new0 (TowLine, problem->n_tankers + 1);
  self->slots = g_new (TowSlot, problem->n_jobs + 1);
  self->fixed = g_new0 (gboolean, problem->n_jobs + 1);
  for (int job = 0; job < problem->n_jobs; job++)
    self->slots[job] = TOW_NO_SLOT;
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    self->lines[tanker].base = tow_rules_empty_prefix (rules, tanker);
  return self;
}

void
tow_schedule_free (TowSchedule *self)
{
  for (int tanker = 0; tanker < self->problem->n_tankers; tanker++)
    {
      g_free (self->lines[tanker].jobs);
      g_free (self->lines[tanker].latest);
      g_free (self->lines[tanker].to_fixed);
    }
  g_free (self->lines);
  g_free (self->slots);
  g_free (self->fixed);
  g_free (self);
}

gboolean
tow_schedule_admits (const TowSchedule *self, int job, int tanker)
{
  /* Its last end matters only to a tanker that burns. */
  const TowTime end = self->rules->burns[tanker] > 0 ? tow_schedule_get_end (self, tanker) : 0;

  return tow_rules_has_fuel (self->rules, job, tanker, self->lines[tanker].given, end)
         && tow_rules_visit (self->rules, job, tanker).mismatch == TOW_BREACH_NONE;
}

int
tow_schedule_place_at (const TowSchedule *self, int tanker, TowTime time)
{
  return tow_jobs_count_before (self->lines[tanker].jobs, self->lines[tanker].n, self->slots, time);
}

int
tow_schedule_first_place (const TowSchedule *self, int job, int tanker)
{
  const TowTime release = tow_rules_visit (self->rules, job, tanker).release;
  const int place = tow_schedule_place_at (self, tanker, release);

  return place > 0 && tow_schedule_prefix (self, tanker, place).free > release ? place - 1 : place;
}

TowTime
tow_schedule_find_gap (const TowSchedule *self, int job, int tanker, int *place, TowTime not_before)
{
  const TowLine *line = &self->lines[tanker];
  const TowVisit visit = tow_rules_visit (self->rules, job, tanker);
  const TowTime dry = tow_rules_dry_time (self->rules, job, tanker, line->given);

  for (int gap = *place; gap <= line->n; gap++)
    {
      const TowPrefix prefix = tow_schedule_prefix (self, tanker, gap);
      const int next = gap < line->n ? line->jobs[gap] : TOW_NONE;

      if (prefix.free + visit.duration > visit.deadline)
        break;
      if (next != TOW_NONE
          && MAX (prefix.free, visit.release) + visit.duration > self->slots[next].start)
        continue;

      const TowTime start = tow_rules_earliest (self->rules, job, tanker, prefix, not_before);
      if (start != TOW_NEVER && start + visit.duration <= dry
          && (next == TOW_NONE
              || tow_rules_follows (self->rules, (TowPrefix){ job, start + visit.duration }, next,
                                    self->slots[next].start)))
        {
          *place = gap;
          return start;
        }
    }
  return TOW_NEVER;
}

void
tow_schedule_touch (TowSchedule *self, int tanker, int from, int to)
{
  TowLine *line = &self->lines[tanker];
  const gboolean was_fresh = line->stale_from > line->stale_to;

  if (self->journal != NULL)
    save_line (self, tanker);
  line->stale_from = was_fresh ? from : MIN (line->stale_from, from);
  line->stale_to = was_fresh ? to : MAX (line->stale_to, to);
}

/* Moves the places from `from` to the end of the line so that they begin at `to`. */
static void
slide (TowLine *line, int from, int to)
{
  const gsize n = line->n - from;

  memmove (line->jobs + to, line->jobs + from, n * sizeof (int));
  memmove (line->latest + to, line->latest + from, n * sizeof (TowTime));
  memmove (line->to_fixed + to, line->to_fixed + from, n * sizeof (int));
  line->n += to - from;
  line->stale_to += MAX (to - from, 0);
}

void
tow_schedule_put (TowSchedule *self, int job, int tanker, int place, TowTime start)
{
  TowLine *line = &self->lines[tanker];

  tow_schedule_touch (self, tanker, place, place);
  if (line->n == line->capacity)
    {
      line->capacity = 2 * line->capacity + 32;
      line->jobs = g_renew (int, line->jobs, line->capacity);
      line->latest = g_renew (TowTime, line->latest, line->capacity);
      line->to_fixed = g_renew (int, line->to_fixed, line->capacity);
    }
  slide (line, place, place + 1);
  line->jobs[place] = job;
  line->given += self->rules->offloads[job];
  self->slots[job] = (TowSlot){ start, tanker, FALSE };
}

gboolean
tow_schedule_can_take (const TowSchedule *self, int tanker, int place)
{
  const TowLine *line = &self->lines[tanker];

  if (self->fixed[line->jobs[place]])
    return FALSE;
  return place + 1 == line->n
         || tow_rules_follows (self->rules, tow_schedule_prefix (self, tanker, place),
                               line->jobs[place + 1], self->slots[line->jobs[place + 1]].start);
}

void
tow_schedule_take (TowSchedule *self, int tanker, int place)
{
  TowLine *line = &self->lines[tanker];
  const int job = line->jobs[place];

  tow_schedule_touch (self, tanker, place - 1, place);
  slide (line, place + 1, place);
  line->given -= self->rules->offloads[job];
  self->slots[job] = TOW_NO_SLOT;
}

void
tow_schedule_update_limits (TowSchedule *self, int tanker)
{
  TowLine *line = &self->lines[tanker];
  const TowTime until = self->problem->tankers[tanker].until;

  if (line->stale_from > line->stale_to)
    return;

  /* Each place depends on the next alone, so a change ends where it makes no difference. */
  for (int place = MIN (line->stale_to, line->n - 1); place >= 0; place--)
    {
      const int job = line->jobs[place];
      const int onward = place + 1 < line->n ? line->to_fixed[place + 1] : TOW_NONE;
      const int to_fixed = self->fixed[job] ? 0 : onward + (onward != TOW_NONE);
      const TowVisit visit = tow_rules_visit (self->rules, job, tanker);
      TowTime end = MIN (visit.deadline, until);

      /* A delayed job can pass a fixed one, so the chain of limits ends there. */
      if (place + 1 < line->n && onward != 0 && line->latest[place + 1] != TOW_NEVER)
        end = MIN (end, line->latest[place + 1]
                            - tow_rules_setup (self->rules, job, line->jobs[place + 1]));

      const TowTime latest = end < TOW_NEVER ? end - visit.duration : TOW_NEVER;
      if (place < line->stale_from && latest == line->latest[place]
          && to_fixed == line->to_fixed[place])
        break;
      line->latest[place] = latest;
      line->to_fixed[place] = to_fixed;
    }
  line->stale_from = 1;
  line->stale_to = 0;
}

void
tow_schedule_begin (TowSchedule *self)
{
  self->journal = g_array_new (FALSE, FALSE, sizeof (SavedLine));
  g_array_set_clear_func (self->journal, saved_line_clear);
}

void
tow_schedule_end (TowSchedule *self, gboolean keep)
{
  if (!keep)
    restore_lines (self);
  g_clear_pointer (&self->journal, g_array_unref);
}
