#include "engine/schedule/tow-shift.h"

#include "engine/util/tow-order.h"

/* A place before the job is ready can only win by a lucky setup, so few of them are tried. */
#define EARLY_MISSES 3

/* A walk along a line behind the new job. Free jobs keep their order, and pass a fixed job when
 * they no longer fit before it. */
typedef struct
{
  const TowSchedule *schedule;
  const TowLine *line;
  TowShift *shift;
  GArray *entries; /* optional */
  TowPrefix prefix;
  int fixed;   /* the place of the next fixed job that has not been passed */
  TowTime dry; /* no job may end after this, for want of fuel */
} Walk;

static int
order_shifts (const TowShift *a, const TowShift *b)
{
  const int order = tow_order_sums (a->cost, b->cost);

  return order != 0 ? order : a->moved - b->moved;
}

static void
note (Walk *walk, int job, TowTime start)
{
  const TowEntry entry = { job, start };

  if (walk->entries != NULL)
    g_array_append_val (walk->entries, entry);
  if (start != TOW_NEVER)
    walk->prefix = tow_rules_append (walk->schedule->rules, walk->prefix, job,
                                     walk->shift->trial.tanker, start);
}

static gboolean
leads_to (const Walk *walk, TowPrefix prefix, int place)
{
  if (place == walk->line->n)
    return TRUE;

  const int next = walk->line->jobs[place];
  return tow_rules_follows (walk->schedule->rules, prefix, next, walk->schedule->slots[next].start);
}

static gboolean
pass_fixed (Walk *walk)
{
  const int job = walk->line->jobs[walk->fixed];

  if (!leads_to (walk, walk->prefix, walk->fixed))
    return FALSE;
  note (walk, job, walk->schedule->slots[job].start);
  walk->fixed = tow_line_next_fixed (walk->line, walk->fixed + 1);
  return TRUE;
}

/* The job's new start, which may lie behind fixed jobs; the walk only moves on if there is one. */
static TowTime
delay (Walk *walk, int job)
{
  const TowRules *rules = walk->schedule->rules;
  const TowSlot slot = walk->schedule->slots[job];
  Walk probe = *walk;

  probe.entries = NULL;
  for (;;)
    {
      const TowTime start = tow_rules_earliest (rules, job, slot.tanker, probe.prefix, slot.start);
      const TowPrefix after = tow_rules_append (rules, probe.prefix, job, slot.tanker, start);

      if (start == TOW_NEVER || after.free > walk->dry)
        return TOW_NEVER;
      if (leads_to (&probe, after, probe.fixed))
        {
          while (walk->fixed != probe.fixed)
            pass_fixed (walk);
          return start;
        }
      if (!pass_fixed (&probe))
        return TOW_NEVER;
    }
}

static gboolean
move_on (Walk *walk, int place)
{
  const TowTrial *trial = &walk->shift->trial;
  const int job = walk->line->jobs[place];
  const TowJob *data = &walk->schedule->problem->jobs[job];
  const TowSlot slot = walk->schedule->slots[job];
  const TowTime start = place < trial->place + trial->skip ? TOW_NEVER : delay (walk, job);

  if (start == TOW_NEVER)
    {
      if (walk->schedule->rules->losses[job] >= trial->drop_below)
        return FALSE;
      walk->shift->dropped_weight += walk->schedule->rules->losses[job];
    }
  else
    {
      if (trial->drop_below <= 0 && start > walk->line->latest[place])
        return FALSE;

      const TowVisit visit = tow_rules_visit (walk->schedule->rules, job, slot.tanker);
      walk->shift->cost +=
          data->weight
          * (double) (tow_visit_lateness (visit, start) - tow_visit_lateness (visit, slot.start));
    }
  walk->shift->moved +=
      start != slot.start && tow_slot_equal (slot, walk->schedule->problem->slots[job]);
  note (walk, job, start);
  return TRUE;
}

static gboolean
work_out (TowSchedule *schedule, const TowTrial *trial, const TowShift *rival, TowShift *shift,
          GArray *entries)
{
  const TowLine *line = &schedule->lines[trial->tanker];
  const TowJob *data = &schedule->problem->jobs[trial->job];
  const TowSlot old = schedule->problem->slots[trial->job];
  const TowPrefix prefix = tow_schedule_prefix (schedule, trial->tanker, trial->place);
  const TowTime start =
      tow_rules_earliest (schedule->rules, trial->job, trial->tanker, prefix, trial->not_before);
  const TowVisit visit = tow_rules_visit (schedule->rules, trial->job, trial->tanker);
  const TowTime dry = tow_rules_dry_time (schedule->rules, trial->job, trial->tanker, line->given);

  if (start == TOW_NEVER || start + visit.duration > dry)
    return FALSE;

  tow_schedule_update_limits (schedule, trial->tanker);
  *shift =
      (TowShift){ *trial, start, data->weight * (double) tow_visit_lateness (visit, start),
                  old.tanker != TOW_NONE && (old.tanker != trial->tanker || old.start != start) };
  Walk walk = { schedule, line, shift, entries, prefix, tow_line_next_fixed (line, trial->place),
                dry };
  note (&walk, trial->job, start);

  for (int place = trial->place;; place++)
    {
      if (rival != NULL && order_shifts (shift, rival) > 0)
        return FALSE;
      /* The rest stays as it is once a job that nothing has passed keeps its start. */
      if (walk.fixed == tow_line_next_fixed (line, place)
          && (place == walk.fixed || place >= trial->place + trial->skip))
        {
          shift->end = place;
          if (leads_to (&walk, walk.prefix, place))
            return TRUE;
          if (place == walk.fixed)
            return FALSE;
        }
      if (place == line->n)
        return FALSE;
      if (!schedule->fixed[line->jobs[place]] && !move_on (&walk, place))
        return FALSE;
    }
}

gboolean
tow_shift_try (TowSchedule *schedule, const TowTrial *trial, const TowShift *rival, TowShift *shift)
{
  return work_out (schedule, trial, rival, shift, NULL);
}

void
tow_shift_apply (TowSchedule *schedule, const TowTrial *trial, GArray *dropped)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (TowEntry));
  TowShift shift = { 0 };
  const gboolean works = work_out (schedule, trial, NULL, &shift, entries);

  g_return_if_fail (works);
  tow_schedule_touch (schedule, trial->tanker, trial->place, shift.end);

  TowLine *line = &schedule->lines[trial->tanker];
  int place = trial->place;
  /* The new job opens a place, the entries are written over the affected places, and the dropped
   * ones are taken from the end of those. */
  tow_schedule_put (schedule, trial->job, trial->tanker, place++, shift.start);
  int last = shift.end;
  for (guint i = 1; i < entries->len; i++)
    {
      const TowEntry entry = g_array_index (entries, TowEntry, i);

      if (entry.start == TOW_NEVER)
        {
          line->jobs[last] = entry.job;
          tow_schedule_take (schedule, trial->tanker, last--);
          g_array_append_val (dropped, entry.job);
          continue;
        }
      schedule->slots[entry.job].start = entry.start;
      line->jobs[place++] = entry.job;
    }
}

/* FALSE if the place is impossible, or worse than the best by cost or moved. */
static gboolean
consider (TowSchedule *schedule, const TowTrial *trial, TowShift *best)
{
  const gboolean found = best->start != TOW_NEVER;
  TowShift shift;

  if (!tow_shift_try (schedule, trial, found ? best : NULL, &shift))
    return FALSE;
  if (!found || order_shifts (&shift, best) < 0 || shift.start < best->start
      || (shift.start == best->start && trial->tanker == best->trial.tanker
          && trial->place < best->trial.place))
    *best = shift;
  return TRUE;
}

static void
search_line (TowSchedule *schedule, int job, int tanker, TowShift *best)
{
  const TowJob *data = &schedule->problem->jobs[job];
  const TowVisit visit = tow_rules_visit (schedule->rules, job, tanker);
  const int first = tow_schedule_first_place (schedule, job, tanker);
  TowTrial trial = { .job = job, .tanker = tanker, .not_before = -TOW_NEVER };

  for (trial.place = first; trial.place <= schedule->lines[tanker].n; trial.place++)
    {
      const TowTime free = tow_schedule_prefix (schedule, tanker, trial.place).free;
      const TowShift least = { .cost = data->weight * (double) tow_visit_lateness (visit, free) };

      if (free + visit.duration > visit.deadline)
        break;
      if (best->start != TOW_NEVER && order_shifts (&least, best) >= (free > best->start ? 0 : 1))
        break;
      consider (schedule, &trial, best);
    }

  int misses = schedule->rules->has_setups ? EARLY_MISSES : 1;
  for (trial.place = first - 1; trial.place >= 0 && misses > 0; trial.place--)
    misses -= !consider (schedule, &trial, best);
}

gboolean
tow_shift_find_best (TowSchedule *schedule, int job, TowShift *best)
{
  *best = (TowShift){ .start = TOW_NEVER };
  for (int tanker = 0; tanker < schedule->problem->n_tankers; tanker++)
    if (tow_schedule_admits (schedule, job, tanker))
      search_line (schedule, job, tanker, best);
  return best->start != TOW_NEVER;
}

gboolean
tow_shift_insert (TowSchedule *schedule, int job)
{
  TowShift best;

  if (!tow_shift_find_best (schedule, job, &best))
    return FALSE;
  tow_shift_apply (schedule, &best.trial, NULL);
  return TRUE;
}
