/* What was requested and published. News overwrites a job, so the history is read backwards, and
 * each entry is taken back, as far as the one that published the plan. */
#include "engine/schedule/tow-report-private.h"

#include <math.h>

/* A slot that an entry has changed. */
typedef struct
{
  const TowRecord *was;
  const TowRecord *now;
} Move;

typedef struct
{
  TowReport *report;
  const TowProblem *problem;
  GHashTable *open;    /* the line that each id stands for, at this point of the history */
  GHashTable *ledger;  /* id to TowRecord, at this point of the history */
  GPtrArray *edits;    /* for each entry a table of id to Move: what was done by hand before it */
  GPtrArray *moves;    /* and what its repair did */
  int first;           /* the entry that published the plan, else 0 */
  int first_with_jobs; /* the entries before it were written without `requests` */
} Reading;

static const TowRecord no_slot;

static const TowRepair *
get_entry (const Reading *self, int entry)
{
  return self->problem->history->pdata[entry];
}

static TowReportLine *
find_line (const Reading *self, TowName id)
{
  const int line = tow_index_get (self->open, id);

  return line != TOW_NONE ? &g_array_index (self->report->lines, TowReportLine, line) : NULL;
}

/* For a job that has left, of which nothing is known yet. */
static TowReportLine *
open_line (Reading *self, TowName id)
{

  TowReportLine line = { .job = TOW_NONE,
                         .influences = g_array_new (FALSE, FALSE, sizeof (TowInfluence)) };

  tow_fields_reset (&tow_job_fields, &line.requested);
  line.requested.id = id;
  line.requested.release = line.requested.duration = TOW_NEVER;
  line.requested.fuel = NAN;
  tow_index_set (self->open, id, (int) self->report->lines->len);
  g_array_append_val (self->report->lines, line);
  return &g_array_index (self->report->lines, TowReportLine, self->report->lines->len - 1);
}

static void
add_influence (TowReportLine *line, TowInfluence influence)
{
  if (line != NULL)
    g_array_prepend_val (line->influences, influence);
}

static const TowRecord *
get_slot (GHashTable *ledger, TowName id)
{
  return g_hash_table_lookup (ledger, id) ?: &no_slot;
}

/* Plays records into the ledger, and returns their table of Moves. */
static GHashTable *
play (Reading *self, const GArray *records)
{
  GHashTable *moves = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  for (guint i = 0; i < records->len; i++)
    {
      TowRecord *record = &g_array_index (records, TowRecord, i);
      const Move move = { get_slot (self->ledger, record->job), record };

      g_hash_table_insert (moves, (gpointer) record->job, g_memdup2 (&move, sizeof move));
      g_hash_table_insert (self->ledger, (gpointer) record->job, record);
    }
  return moves;
}

/* `by_hand` also notes the slots that changed as influences. */
static void
rewind_moves (Reading *self, GHashTable *moves, gboolean by_hand)
{
  GHashTableIter iter;
  gpointer id, value;

  g_hash_table_iter_init (&iter, moves);
  while (g_hash_table_iter_next (&iter, &id, &value))
    {
      const Move *move = value;

      g_hash_table_insert (self->ledger, id, (gpointer) move->was);
      if (by_hand && !tow_record_same_slot (move->was, move->now))
        add_influence (find_line (self, id), (TowInfluence){ 0 });
    }
}

/* Before the repair is played. */
static void
add_events (Reading *self, const TowRepair *repair)
{
  g_autoptr (GHashTable) cancelled = g_hash_table_new (NULL, NULL);
  const TowEvent event = { TOW_EVENT_REPAIR, repair->at,         NULL,
                           repair,           g_ptr_array_new (), g_ptr_array_new () };

  for (guint i = 0; i < repair->disruptions->len; i++)
    {
      const TowDisruption *news = &g_array_index (repair->disruptions, TowDisruption, i);

      g_array_append_vals (self->report->events,
                           &(TowEvent){ TOW_EVENT_NEWS, news->at, news, repair }, 1);
      if (news->kind == TOW_DISRUPTION_DEPARTURE)
        g_hash_table_add (cancelled, (gpointer) news->job.id);
    }
  for (guint i = 0; i < repair->after->len; i++)
    {
      const TowRecord *record = &g_array_index (repair->after, TowRecord, i);

      if (!tow_record_same_slot (get_slot (self->ledger, record->job), record)
          && !g_hash_table_contains (cancelled, record->job))
        g_ptr_array_add (record->tanker != NULL ? event.placed : event.dropped,
                         (gpointer) record->job);
    }
  g_array_append_val (self->report->events, event);
}

/* While the ledger stands behind the entry. */
static Move
get_move (const Reading *self, int entry, TowName id)
{
  const Move *move = g_hash_table_lookup (self->moves->pdata[entry], id);

  return move != NULL ? *move : (Move){ get_slot (self->ledger, id), get_slot (self->ledger, id) };
}

/* A record's due time is that at its tanker, which is earlier by the way back. The track of a job
 * that has left is not known. */
static TowTime
get_due (const Reading *self, const TowReportLine *line, const TowRecord *record)
{
  const int tanker = tow_problem_find_tanker (self->problem, record->tanker);

  if (tanker == TOW_NONE || (line->job == TOW_NONE && self->problem->transit->len > 0))
    return TOW_NEVER;
  return record->due
         + (line->job != TOW_NONE ? tow_problem_visit (self->problem, line->job, tanker).transit
                                  : 0);
}

/* Takes back a new ready time, which moved the due time as far. */
static void
guess_release (const Reading *self, TowReportLine *line, TowTime release, Move move)
{
  TowJob *job = &line->requested;
  const TowTime was = get_due (self, line, move.was);
  const TowTime now = move.now->tanker != NULL ? get_due (self, line, move.now) : job->due;

  job->release = was != TOW_NEVER && now != TOW_NEVER && release != TOW_NEVER
                     ? release - (now - was)
                     : TOW_NEVER;
  job->due = was;
}

static gboolean
sets_due (const TowRepair *repair, TowName id)
{
  for (guint i = 0; i < repair->disruptions->len; i++)
    {
      const TowDisruption *news = &g_array_index (repair->disruptions, TowDisruption, i);

      if (news->job.id == id
          && (news->kind == TOW_DISRUPTION_DUE
              || (news->kind == TOW_DISRUPTION_RELEASE && news->job.due != TOW_NEVER)))
        return TRUE;
    }
  return FALSE;
}

/* Takes back news of an entry without `requests`, as far as the slots tell. `done` has the jobs
 * whose ready time has been taken back. */
static void
guess_request (const Reading *self, int entry, const TowDisruption *news, TowReportLine *line,
               GHashTable *done)
{
  TowJob *job = &line->requested;
  const Move move = get_move (self, entry, job->id);
  const TowDisruptionKind kind = news->kind;

  if (kind == TOW_DISRUPTION_RELEASE && g_hash_table_add (done, (gpointer) job->id))
    guess_release (self, line,
                   sets_due (get_entry (self, entry), job->id) ? TOW_NEVER : job->release, move);
  else if (kind == TOW_DISRUPTION_OFFLOAD)
    job->fuel = NAN;
  else if (kind == TOW_DISRUPTION_DUE || kind == TOW_DISRUPTION_DEPARTURE)
    job->due = get_due (self, line, move.was);
  else if (kind == TOW_DISRUPTION_DURATION && move.was->tanker != NULL)
    job->duration = move.was->end - move.was->start;
  else if (kind == TOW_DISRUPTION_PRIORITY && move.was->tanker != NULL)
    job->weight = move.was->weight;
}

/* In such an entry, a flight's later refuellings may have slipped along without being named. */
static void
guess_followers (const Reading *self, int entry, GHashTable *done)
{
  g_autoptr (GHashTable) flights = g_hash_table_new (NULL, NULL);
  GHashTableIter iter;
  gpointer id;

  g_hash_table_iter_init (&iter, done);
  while (g_hash_table_iter_next (&iter, &id, NULL))
    if (find_line (self, id) != NULL && find_line (self, id)->requested.flight != NULL)
      g_hash_table_add (flights, (gpointer) find_line (self, id)->requested.flight);
  g_hash_table_iter_init (&iter, self->open);
  while (g_hash_table_size (flights) > 0 && g_hash_table_iter_next (&iter, &id, NULL))
    {
      TowReportLine *line = find_line (self, id);
      TowJob *job = &line->requested;
      const TowTime release = job->release;

      if (!g_hash_table_contains (flights, job->flight) || g_hash_table_contains (done, id))
        continue;
      guess_release (self, line, sets_due (get_entry (self, entry), id) ? TOW_NEVER : release,
                     get_move (self, entry, id));
      if (job->deadline != TOW_NEVER && job->release != TOW_NEVER)
        job->deadline -= release - job->release;
    }
}

static void
take_back_news (Reading *self, int entry, const TowDisruption *news, GHashTable *done)
{
  const TowInfluence influence = { get_entry (self, entry), news };

  if (tow_disruption_info (news->kind)->about_tanker)
    return;
  if (news->kind == TOW_DISRUPTION_SLIP)
    {
      for (TowNames id = news->slip.jobs; id != NULL && *id != NULL; id++)
        add_influence (find_line (self, *id), influence);
      return;
    }

  TowReportLine *line =
      (news->kind != TOW_DISRUPTION_DEPARTURE ? find_line (self, news->job.id) : NULL)
          ?: open_line (self, news->job.id);
  add_influence (line, influence);
  if (news->kind == TOW_DISRUPTION_ARRIVAL)
    {
      line->requested = news->job;
      g_hash_table_remove (self->open, news->job.id);
    }
  else if (entry < self->first_with_jobs)
    guess_request (self, entry, news, line, done);
}

/* The jobs that the entry has changed, though its news does not name them. */
static void
add_side_effects (const Reading *self, int entry)
{
  const TowRepair *repair = get_entry (self, entry);

  for (guint i = 0; i < repair->after->len; i++)
    {
      const TowName id = g_array_index (repair->after, TowRecord, i).job;
      const Move *move = g_hash_table_lookup (self->moves->pdata[entry], id);
      TowReportLine *line = find_line (self, id);

      if (line != NULL && !tow_record_same_slot (move->was, move->now)
          && (line->influences->len == 0
              || g_array_index (line->influences, TowInfluence, 0).repair != repair))
        add_influence (line, (TowInfluence){ repair, NULL, move->now });
    }
}

static void
take_back_entry (Reading *self, int entry)
{
  const TowRepair *repair = get_entry (self, entry);
  g_autoptr (GHashTable) done = g_hash_table_new (NULL, NULL);
  for (guint i = repair->disruptions->len; i-- > 0;)
    take_back_news (self, entry, &g_array_index (repair->disruptions, TowDisruption, i), done);
  guess_followers (self, entry, done);
  for (guint i = 0; i < repair->requests->len; i++)
    {
      const TowJob *job = &g_array_index (repair->requests, TowJob, i);

      (find_line (self, job->id) ?: open_line (self, job->id))->requested = *job;
    }
  add_side_effects (self, entry);
  rewind_moves (self, self->moves->pdata[entry], FALSE);
  if (entry > self->first)
    rewind_moves (self, self->edits->pdata[entry], TRUE);
}

static void
find_beginning (Reading *self)
{
  const int n = (int) self->problem->history->len;

  self->first_with_jobs = n;
  self->report->lacks |= n > 0 ? TOW_LACKS_PUBLICATION : 0;
  for (int entry = n; entry-- > 0;)
    {
      if (get_entry (self, entry)->requests->len > 0)
        self->first_with_jobs = entry;
      if (g_strcmp0 (get_entry (self, entry)->method, TOW_PUBLISH) != 0)
        continue;
      self->first = entry;
      self->report->lacks &= ~TOW_LACKS_PUBLICATION;
    }
}

void
tow_report_read_history (TowReport *report)
{
  const TowProblem *problem = report->standing->problem;
  const int n_entries = problem->draft ? 0 : (int) problem->history->len;
  g_autoptr (GHashTable) open = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) ledger = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) moves =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_hash_table_unref);
  g_autoptr (GPtrArray) edits =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_hash_table_unref);
  Reading self = { report, problem, open, ledger, edits, moves };

  if (!problem->draft)
    find_beginning (&self);
  for (int entry = 0; entry < n_entries; entry++)
    {
      const TowRepair *repair = get_entry (&self, entry);

      g_ptr_array_add (edits, play (&self, repair->before));
      add_events (&self, repair);
      g_ptr_array_add (moves, play (&self, repair->after));
    }
  for (int job = 0; job < problem->n_jobs; job++)
    {
      TowReportLine *line = open_line (&self, problem->jobs[job].id);

      line->job = job;
      line->requested = problem->jobs[job];
      line->slot = tow_record_make (problem, job, problem->jobs[job].id);
      if (n_entries == 0 && !problem->draft)
        line->published = line->slot;
      else if (n_entries > 0
               && !tow_record_same_slot (get_slot (ledger, line->slot.job), &line->slot))
        add_influence (line, (TowInfluence){ 0 });
    }
  for (int entry = n_entries; entry-- > self.first;)
    take_back_entry (&self, entry);
  g_autoptr (GList) published = g_hash_table_get_values (ledger);
  for (const GList *item = published; item != NULL; item = item->next)
    {
      const TowRecord *record = item->data;

      if (record->tanker != NULL)
        (find_line (&self, record->job) ?: open_line (&self, record->job))->published = *record;
    }
}
