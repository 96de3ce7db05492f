/* Why each job of a result is where it is, read from the finished schedule beside the old one. */
#include "engine/schedule/tow-result-private.h"

/* More jobs than this in one old slot add nothing to its story. */
#define MOST_BLOCKERS 16

/* `blocker` stands in the way of the old slot of `job`. */
typedef struct
{
  int job;
  int blocker;
  int next; /* the blocker's next clash, or TOW_NONE */
} Clash;

typedef struct
{
  int first_caused; /* the head of its list of clashes as a blocker, or TOW_NONE */
  int first_met;    /* the clashes of its own old slot lie together from here */
  int n_met;
  int walk; /* the job from which the search for a ring came by, or TOW_NONE */
  int ring; /* a job that stands for its ring, or TOW_NONE */
} Node;

typedef struct
{
  const TowResult *result;
  const TowProblem *problem;
  const TowRules *rules;
  TowReason *reasons;
  TowFuel *given; /* by tanker: its fuel in the new schedule */
  Node *nodes;    /* by job */
  GArray *clashes;
  GArray *queue; /* int */
} Inquiry;

static gboolean
has_moved (const TowResult *result, int job)
{
  return (result->marks[job] & (TOW_MARK_MOVED | TOW_MARK_UNSERVED)) == TOW_MARK_MOVED;
}

/* Where the tanker stands before a place of the new rows, if `absent` were not there. */
static TowPrefix
prefix_before (const Inquiry *self, int tanker, int place, int absent)
{
  const TowRows *rows = &self->result->rows;

  while (--place >= rows->first[tanker])
    if (rows->jobs[place] != absent)
      return tow_rules_behind (self->rules, rows->jobs[place],
                               self->problem->slots[rows->jobs[place]]);
  return tow_rules_empty_prefix (self->rules, tanker);
}

/* The job from that place on, likewise; or TOW_NONE. */
static int
job_from (const Inquiry *self, int tanker, int place, int absent)
{
  const TowRows *rows = &self->result->rows;

  for (; place < rows->first[tanker + 1]; place++)
    if (rows->jobs[place] != absent)
      return rows->jobs[place];
  return TOW_NONE;
}

static gboolean
leads_to (const Inquiry *self, TowPrefix prefix, int job)
{
  return job == TOW_NONE
         || tow_rules_follows (self->rules, prefix, job, self->problem->slots[job].start);
}

static int
find_place (const Inquiry *self, TowSlot slot)
{
  return tow_rows_find (&self->result->rows, self->problem->slots, slot.tanker, slot.start);
}

/* Over a chain an old slot may have passed by the end, though it lay ahead when the job left it. It
 * counts as past if it was so at the first news, or if later news said that it did not start. */
static TowViolation
check_old_slot (const Inquiry *self, int job, TowPrefix prefix, TowTime since)
{
  const TowSlot old = self->result->old[job];
  const GArray *notes = self->result->notes;
  TowTime now = since;

  for (guint i = 0; i < notes->len && old.start >= since && old.start < self->problem->now; i++)
    if (g_array_index (notes, TowNote, i).job == self->problem->jobs[job].id
        && g_array_index (notes, TowNote, i).start == old.start)
      now = self->problem->now;
  return tow_rules_check_at (self->rules, job, old.tanker, prefix, old.start, now);
}

/* Finds the moved jobs of one old row whose slots the news has spoilt. */
static void
find_news (Inquiry *self, const int *row, int n, int tanker)
{
  const TowResult *result = self->result;
  const TowTime since = result->applied->len > 0
                            ? g_array_index (result->applied, TowDisruption, 0).at
                            : self->problem->now;
  TowPrefix started = tow_rules_empty_prefix (self->rules, tanker);
  TowPrefix prefix = started;
  TowName last_to_end = NULL;
  gboolean struck = FALSE;
  TowFuel spent = 0;
  TowFuel given = 0;

  for (int i = 0; i < n; i++)
    {
      const int job = row[i];
      const TowSlot old = result->old[job];

      if (old.start < since && !(result->marks[job] & TOW_MARK_MOVED))
        {
          started = tow_rules_append (self->rules, started, job, tanker, old.start);
          spent += self->rules->offloads[job];
        }
      else
        {
          TowViolation violation = check_old_slot (self, job, prefix, since);

          if (violation.breach == TOW_BREACH_OVERLAP)
            violation.other = last_to_end;
          if (violation.breach != TOW_BREACH_NONE && has_moved (result, job))
            self->reasons[job] = (TowReason){ TOW_CAUSE_NEWS, TOW_NONE, violation };
          struck |= violation.breach != TOW_BREACH_NONE
                    || tow_rules_check_fuel (
                           self->rules, job, tanker, given,
                           tow_rules_append (self->rules, prefix, job, tanker, old.start).free)
                           .breach;
        }
      if (tow_rules_behind (self->rules, job, old).free > prefix.free)
        last_to_end = self->problem->jobs[job].id;
      prefix = tow_rules_append (self->rules, prefix, job, tanker, old.start);
      given += self->rules->offloads[job];
    }

  /* In a row that cannot stay, so are those that are impossible beside the started jobs alone. */
  for (int i = 0; struck && i < n; i++)
    if (has_moved (result, row[i]) && self->reasons[row[i]].cause == TOW_CAUSE_NONE)
      {
        TowViolation violation = check_old_slot (self, row[i], started, since);

        if (violation.breach == TOW_BREACH_NONE)
          violation = tow_rules_check_fuel (
              self->rules, row[i], tanker, spent,
              tow_problem_end_in (self->problem, row[i], result->old[row[i]]));
        if (violation.breach != TOW_BREACH_NONE)
          self->reasons[row[i]] = (TowReason){ TOW_CAUSE_NEWS, TOW_NONE, violation };
      }
}

static void
add_clash (Inquiry *self, int job, int blocker)
{
  const Clash clash = { job, blocker, self->nodes[blocker].first_caused };

  self->nodes[blocker].first_caused = (int) self->clashes->len;
  self->nodes[job].n_met++;
  g_array_append_val (self->clashes, clash);
}

/* Records the jobs that could not stand beside this one in its old slot, which is at `place`. */
static void
find_blockers (Inquiry *self, int job, int place)
{
  const TowRows *rows = &self->result->rows;
  const TowSlot old = self->result->old[job];
  const int first = MAX (rows->first[old.tanker], place - MOST_BLOCKERS / 2);
  const int last = MIN (rows->first[old.tanker + 1], place + MOST_BLOCKERS / 2);

  self->nodes[job].first_met = (int) self->clashes->len;
  for (int i = first; i < last; i++)
    {
      const int other = rows->jobs[i];
      const TowSlot slot = self->problem->slots[other];
      const gboolean is_history =
          (self->result->marks[other] & (TOW_MARK_STARTED | TOW_MARK_MOVED | TOW_MARK_NEW))
          == TOW_MARK_STARTED;

      if (other != job && !is_history
          && !(i < place ? tow_rules_follows (
                   self->rules, tow_rules_behind (self->rules, other, slot), job, old.start)
                         : leads_to (self, tow_rules_behind (self->rules, job, old), other)))
        add_clash (self, job, other);
    }
}

/* The job behind this one in the new schedule, if its setup would be too long without it. */
static int
find_dependant (const Inquiry *self, int job)
{
  const TowSlot slot = self->problem->slots[job];
  const int place = find_place (self, slot);
  const int next = job_from (self, slot.tanker, place, job);

  return leads_to (self, prefix_before (self, slot.tanker, place, job), next) ? TOW_NONE : next;
}

/* When its old tanker would be done with the job back in its old slot. */
static TowTime
find_end_if_back (const Inquiry *self, int job)
{
  const TowSlot old = self->result->old[job];
  const TowPrefix others =
      prefix_before (self, old.tanker, self->result->rows.first[old.tanker + 1], job);

  return tow_rules_append (self->rules, others, job, old.tanker, old.start).free;
}

/* The cause of a moved job whose old slot the news has spared; TOW_CAUSE_NONE where other jobs are
 * in its way, as which of them to name is settled later. `ahead` came before it in its old row. */
static TowReason
try_old_slot (Inquiry *self, int job, int ahead)
{
  const TowSlot old = self->result->old[job];
  const TowSlot slot = self->problem->slots[job];
  const int place = find_place (self, old);
  const int next = job_from (self, old.tanker, place, job);
  const TowPrefix prefix = prefix_before (self, old.tanker, place, job);
  const gboolean is_set_up = tow_rules_follows (self->rules, prefix, job, old.start);

  if (tow_problem_get_lateness (self->problem, job)
      < tow_problem_lateness_in (self->problem, job, old))
    return (TowReason){ TOW_CAUSE_GAIN, TOW_NONE };
  if (!is_set_up || !leads_to (self, tow_rules_behind (self->rules, job, old), next))
    find_blockers (self, job, place);
  if (self->nodes[job].n_met > 0)
    return (TowReason){ TOW_CAUSE_NONE, TOW_NONE };

  const TowFuel own = slot.tanker == old.tanker ? self->rules->offloads[job] : 0;
  const TowViolation shortage = tow_rules_check_fuel (
      self->rules, job, old.tanker, self->given[old.tanker] - own, find_end_if_back (self, job));
  if (shortage.breach != TOW_BREACH_NONE)
    return (TowReason){ TOW_CAUSE_FUEL, TOW_NONE, shortage };
  if (!is_set_up && ahead != TOW_NONE)
    return (TowReason){ TOW_CAUSE_EXCHANGE, ahead, .exchange = TOW_EXCHANGE_FOLLOWED };

  const int dependant = slot.tanker == old.tanker ? find_dependant (self, job) : TOW_NONE;
  if (dependant != TOW_NONE && dependant != next)
    return (TowReason){ TOW_CAUSE_EXCHANGE, dependant, .exchange = TOW_EXCHANGE_LEADS };
  return (TowReason){ TOW_CAUSE_DISPATCH, TOW_NONE };
}

static gboolean
is_open (const Inquiry *self, int job)
{
  return self->nodes[job].n_met > 0 && self->reasons[job].cause == TOW_CAUSE_NONE;
}

/* Names the queue's jobs as the cause of those that they block, and so on from those. A job only
 * ever names one that is explained already, so following the names cannot go round. */
static void
spread (Inquiry *self)
{
  const Clash *clashes = (const Clash *) self->clashes->data;

  for (guint i = 0; i < self->queue->len; i++)
    {
      const int blocker = g_array_index (self->queue, int, i);

      for (int k = self->nodes[blocker].first_caused; k != TOW_NONE; k = clashes[k].next)
        if (is_open (self, clashes[k].job))
          {
            self->reasons[clashes[k].job] = (TowReason){ TOW_CAUSE_ROOM, blocker };
            g_array_append_val (self->queue, clashes[k].job);
          }
    }
  g_array_set_size (self->queue, 0);
}

/* Starts from the jobs that moved for a purpose, or else from all that are explained. */
static void
spread_from_explained (Inquiry *self, gboolean with_purpose)
{
  for (int job = 0; job < self->problem->n_jobs; job++)
    if (!is_open (self, job) && !(with_purpose && self->reasons[job].cause == TOW_CAUSE_DISPATCH))
      g_array_append_val (self->queue, job);
  spread (self);
}

static int
first_blocker (const Inquiry *self, int job)
{
  return g_array_index (self->clashes, Clash, self->nodes[job].first_met).blocker;
}

/* When a tanker would be done with the ring in the queue back in its old slots. */
static TowTime
find_ring_end (const Inquiry *self, int tanker)
{
  const TowRows *rows = &self->result->rows;
  const int *ring = (const int *) self->queue->data;
  int place = rows->first[tanker + 1];

  if (self->rules->burns[tanker] == 0)
    return 0;
  while (place > rows->first[tanker]
         && self->nodes[rows->jobs[place - 1]].ring == self->nodes[ring[0]].ring)
    place--;

  TowPrefix row = prefix_before (self, tanker, place, TOW_NONE);
  for (guint i = 0; i < self->queue->len; i++)
    if (self->result->old[ring[i]].tanker == tanker)
      row = tow_rules_append (self->rules, row, ring[i], tanker, self->result->old[ring[i]].start);
  return row.free;
}

/* What would go wrong if the ring in the queue went back to its old slots. */
static TowReason
judge_ring (Inquiry *self)
{
  const int *ring = (const int *) self->queue->data;
  const int n = (int) self->queue->len;
  g_autofree TowFuel *given = g_memdup2 (self->given, self->problem->n_tankers * sizeof (TowFuel));
  TowReason reason = { TOW_CAUSE_EXCHANGE, .exchange = TOW_EXCHANGE_IDLE, .ring_size = n };

  for (int i = 0; i < n; i++)
    {
      const Node *node = &self->nodes[ring[i]];

      given[self->problem->slots[ring[i]].tanker] -= self->rules->offloads[ring[i]];
      for (int k = node->first_met; k < node->first_met + node->n_met; k++)
        if (self->nodes[g_array_index (self->clashes, Clash, k).blocker].ring != node->ring)
          reason.exchange = TOW_EXCHANGE_ENTANGLED;
      if (find_dependant (self, ring[i]) != TOW_NONE)
        reason.exchange = TOW_EXCHANGE_ENTANGLED;
    }
  for (int i = 0; i < n; i++)
    given[self->result->old[ring[i]].tanker] += self->rules->offloads[ring[i]];
  for (int i = 0; i < n; i++)
    {
      const int tanker = self->result->old[ring[i]].tanker;
      const TowViolation shortage = tow_rules_check_fuel (
          self->rules, ring[i], tanker, given[tanker] - self->rules->offloads[ring[i]],
          find_ring_end (self, tanker));

      if (shortage.breach != TOW_BREACH_NONE)
        {
          reason.exchange = TOW_EXCHANGE_FUEL;
          reason.violation = shortage;
        }
    }
  return reason;
}

/* A job that is still open is blocked by open jobs alone, so following them leads into a ring. */
static void
close_ring (Inquiry *self, int from)
{
  int head = from;

  for (; self->nodes[head].walk != from; head = first_blocker (self, head))
    self->nodes[head].walk = from;
  for (int job = head; self->nodes[job].ring == TOW_NONE; job = first_blocker (self, job))
    {
      self->nodes[job].ring = head;
      g_array_append_val (self->queue, job);
    }

  const TowReason reason = judge_ring (self);
  for (guint i = 0; i < self->queue->len; i++)
    {
      const int job = g_array_index (self->queue, int, i);

      self->reasons[job] = reason;
      self->reasons[job].other = first_blocker (self, job);
    }
  spread (self);
}

static void
explain_moves (const TowResult *result, const TowRules *rules, TowReason *reasons)
{
  const TowProblem *problem = result->problem;
  g_auto (TowRows) old_rows = tow_rows_make (problem, result->old);
  g_autofree TowFuel *given = g_new0 (TowFuel, problem->n_tankers);
  g_autofree Node *nodes = g_new0 (Node, problem->n_jobs);
  g_autoptr (GArray) clashes = g_array_new (FALSE, FALSE, sizeof (Clash));
  g_autoptr (GArray) queue = g_array_new (FALSE, FALSE, sizeof (int));
  Inquiry self = { result, problem, rules, reasons, given, nodes, clashes, queue };

  for (int job = 0; job < problem->n_jobs; job++)
    {
      nodes[job] = (Node){ .first_caused = TOW_NONE, .walk = TOW_NONE, .ring = TOW_NONE };
      if (problem->slots[job].tanker != TOW_NONE)
        given[problem->slots[job].tanker] += rules->offloads[job];
    }
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      const int *row = old_rows.jobs + old_rows.first[tanker];
      const int n = old_rows.first[tanker + 1] - old_rows.first[tanker];

      find_news (&self, row, n, tanker);
      for (int i = 0; i < n; i++)
        if (has_moved (result, row[i]) && reasons[row[i]].cause == TOW_CAUSE_NONE)
          reasons[row[i]] = try_old_slot (&self, row[i], i > 0 ? row[i - 1] : TOW_NONE);
    }

  spread_from_explained (&self, TRUE);
  spread_from_explained (&self, FALSE);
  for (int job = 0; job < problem->n_jobs; job++)
    if (is_open (&self, job))
      close_ring (&self, job);
}

TowReason *
tow_causes_find (const TowResult *result, const TowRules *rules)
{
  const TowProblem *problem = result->problem;
  TowReason *reasons = g_new (TowReason, problem->n_jobs + 1);

  for (int job = 0; job < problem->n_jobs; job++)
    reasons[job] =
        (TowReason){ result->marks[job] & TOW_MARK_NEW ? TOW_CAUSE_NEW : TOW_CAUSE_NONE, TOW_NONE };
  if (result->measures.moved > 0)
    explain_moves (result, rules, reasons);
  if (result->measures.unserved > 0)
    tow_shortfalls_find (result, rules, reasons);
  return reasons;
}

const char *
tow_cause_name (TowCause cause)
{
  static const char *const names[] = {
    [TOW_CAUSE_NEW] = "new",           [TOW_CAUSE_UNSERVED] = "unserved", [TOW_CAUSE_NEWS] = "news",
    [TOW_CAUSE_GAIN] = "gain",         [TOW_CAUSE_ROOM] = "room",         [TOW_CAUSE_FUEL] = "fuel",
    [TOW_CAUSE_EXCHANGE] = "exchange", [TOW_CAUSE_DISPATCH] = "dispatch",
  };

  return names[cause];
}
