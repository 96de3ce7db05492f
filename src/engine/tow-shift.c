#include "engine/tow-shift.h"

#include "engine/tow-order.h"

/* A place before the job is ready can only win by a lucky setup, so few of them are tried. */
#define EARLY_MISSES 3

/* A walk along a line behind the new job. Free jobs keep their order, and pass a fixed job when
 * they no longer fit before it. */
typedef struct
{
  const TowBoard *board;
  const TowLine *line;
  TowShift *shift;
  GArray *entries; /* optional */
  TowTail tail;
  int fixed; /* the place of the next fixed job that has not been passed */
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
    walk->tail = tow_rules_advance (walk->board->rules, walk->tail, job, start);
}

static gboolean
leads_to (const Walk *walk, TowTail tail, int place)
{
  if (place == walk->line->n)
    return TRUE;

  const int next = walk->line->jobs[place];
  return tow_rules_follows (walk->board->rules, tail, next, walk->board->slots[next].start);
}

static gboolean
pass_fixed (Walk *walk)
{
  const int job = walk->line->jobs[walk->fixed];

  if (!leads_to (walk, walk->tail, walk->fixed))
    return FALSE;
  note (walk, job, walk->board->slots[job].start);
  walk->fixed = tow_line_next_fixed (walk->line, walk->fixed + 1);
  return TRUE;
}

/* The job's new start, which may lie behind fixed jobs; the walk only moves on if there is one. */
static TowTime
delay (Walk *walk, int job)
{
  const TowRules *rules = walk->board->rules;
  const TowSlot slot = walk->board->slots[job];
  Walk probe = *walk;

  probe.entries = NULL;
  for (;;)
    {
      const TowTime start = tow_rules_earliest (rules, job, slot.tanker, probe.tail, slot.start);

      if (start != TOW_NEVER
          && leads_to (&probe, tow_rules_advance (rules, probe.tail, job, start), probe.fixed))
        {
          while (walk->fixed != probe.fixed)
            pass_fixed (walk);
          return start;
        }
      if (start == TOW_NEVER || !pass_fixed (&probe))
        return TOW_NEVER;
    }
}

static gboolean
move_on (Walk *walk, int place)
{
  const TowTrial *trial = &walk->shift->trial;
  const int job = walk->line->jobs[place];
  const TowJob *data = &walk->board->problem->jobs[job];
  const TowSlot slot = walk->board->slots[job];
  const TowTime start = place < trial->place + trial->skip ? TOW_NEVER : delay (walk, job);

  if (start == TOW_NEVER)
    {
      if (data->weight >= trial->drop_below)
        return FALSE;
      walk->shift->dropped_weight += data->weight;
    }
  else
    {
      if (trial->drop_below <= 0 && start > walk->line->latest[place])
        return FALSE;
      walk->shift->cost +=
          data->weight
          * (double) (tow_job_lateness (data, start) - tow_job_lateness (data, slot.start));
    }
  walk->shift->moved +=
      start != slot.start && tow_slot_equal (slot, walk->board->problem->slots[job]);
  note (walk, job, start);
  return TRUE;
}

static gboolean
work_out (TowBoard *board, const TowTrial *trial, const TowShift *rival, TowShift *shift,
          GArray *entries)
{
  const TowLine *line = &board->lines[trial->tanker];
  const TowJob *data = &board->problem->jobs[trial->job];
  const TowSlot old = board->problem->slots[trial->job];
  const TowTail tail = tow_board_tail (board, trial->tanker, trial->place);
  const TowTime start =
      tow_rules_earliest (board->rules, trial->job, trial->tanker, tail, trial->not_before);

  if (start == TOW_NEVER)
    return FALSE;

  tow_board_survey (board, trial->tanker);
  *shift =
      (TowShift){ *trial, start, data->weight * (double) tow_job_lateness (data, start),
                  old.tanker != TOW_NONE && (old.tanker != trial->tanker || old.start != start) };
  Walk walk = { board, line, shift, entries, tail, tow_line_next_fixed (line, trial->place) };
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
          if (leads_to (&walk, walk.tail, place))
            return TRUE;
          if (place == walk.fixed)
            return FALSE;
        }
      if (place == line->n)
        return FALSE;
      if (!board->fixed[line->jobs[place]] && !move_on (&walk, place))
        return FALSE;
    }
}

gboolean
tow_shift_try (TowBoard *board, const TowTrial *trial, const TowShift *rival, TowShift *shift)
{
  return work_out (board, trial, rival, shift, NULL);
}

void
tow_shift_apply (TowBoard *board, const TowTrial *trial, GArray *dropped)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (TowEntry));
  TowShift shift = { 0 };
  const gboolean works = work_out (board, trial, NULL, &shift, entries);

  g_return_if_fail (works);
  tow_board_touch (board, trial->tanker, trial->place, shift.end);

  TowLine *line = &board->lines[trial->tanker];
  int place = trial->place;
  /* The new job opens a place, the entries are written over the affected places, and the dropped
   * ones are taken from the end of those. */
  tow_board_put (board, trial->job, trial->tanker, place++, shift.start);
  int last = shift.end;
  for (guint i = 1; i < entries->len; i++)
    {
      const TowEntry entry = g_array_index (entries, TowEntry, i);

      if (entry.start == TOW_NEVER)
        {
          line->jobs[last] = entry.job;
          tow_board_take (board, trial->tanker, last--);
          g_array_append_val (dropped, entry.job);
          continue;
        }
      board->slots[entry.job].start = entry.start;
      line->jobs[place++] = entry.job;
    }
}

/* FALSE if the place is impossible, or worse than the best by cost or moved. */
static gboolean
consider (TowBoard *board, const TowTrial *trial, TowShift *best)
{
  const gboolean found = best->start != TOW_NEVER;
  TowShift shift;

  if (!tow_shift_try (board, trial, found ? best : NULL, &shift))
    return FALSE;
  if (!found || order_shifts (&shift, best) < 0 || shift.start < best->start
      || (shift.start == best->start && trial->tanker == best->trial.tanker
          && trial->place < best->trial.place))
    *best = shift;
  return TRUE;
}

static void
search_line (TowBoard *board, int job, int tanker, TowShift *best)
{
  const TowJob *data = &board->problem->jobs[job];
  const int first = tow_board_first_place (board, job, tanker);
  TowTrial trial = { .job = job, .tanker = tanker, .not_before = -TOW_NEVER };

  for (trial.place = first; trial.place <= board->lines[tanker].n; trial.place++)
    {
      const TowTime free = tow_board_tail (board, tanker, trial.place).free;
      const TowShift least = { .cost = data->weight * (double) tow_job_lateness (data, free) };

      if (free + data->duration > data->deadline)
        break;
      if (best->start != TOW_NEVER && order_shifts (&least, best) >= (free > best->start ? 0 : 1))
        break;
      consider (board, &trial, best);
    }

  int misses = board->rules->has_setups ? EARLY_MISSES : 1;
  for (trial.place = first - 1; trial.place >= 0 && misses > 0; trial.place--)
    misses -= !consider (board, &trial, best);
}

gboolean
tow_shift_find_best (TowBoard *board, int job, TowShift *best)
{
  *best = (TowShift){ .start = TOW_NEVER };
  for (int tanker = 0; tanker < board->problem->n_tankers; tanker++)
    if (tow_board_admits (board, job, tanker))
      search_line (board, job, tanker, best);
  return best->start != TOW_NEVER;
}

gboolean
tow_shift_insert (TowBoard *board, int job)
{
  TowShift best;

  if (!tow_shift_find_best (board, job, &best))
    return FALSE;
  tow_shift_apply (board, &best.trial, NULL);
  return TRUE;
}
