/* tow_update_apply(): the items that are taken as edits, or as news. */
#include "config.h"

#include "engine/problem/tow-details.h"
#include "engine/problem/tow-flight.h"
#include "engine/problem/tow-pending.h"
#include "engine/util/tow-order.h"
#include "formats/import/tow-import-jobs.h"
#include "formats/update/tow-update.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

/* News goes in this order, in which no refuelling passes another of its flight on the way. */
typedef enum
{
  TURN_DEPARTURE,
  TURN_EARLIER, /* the first of them first */
  TURN_LATER,   /* the last of them first */
  TURN_OTHER,
  TURN_ARRIVAL,
} Turn;

typedef struct
{
  Turn turn;
  TowDisruption news;
} Piece;

typedef struct
{
  const TowUpdate *update;
  TowProblem *edited;
  GHashTable *jobs; /* an id to its TowJob there, which may be a pending arrival's */
  GHashTable *gone; /* ids */
  GArray *added;    /* TowJob */
  GArray *pieces;
} Apply;

static void
add_news (Apply *self, Turn turn, TowDisruptionKind kind, const TowJob *job)
{
  const TowDisruptionInfo *info = tow_disruption_info (kind);
  const TowDisruption whole = { .job = *job };
  Piece piece = { turn, tow_disruption_make (kind, self->edited->now) };

  if (info->joins)
    piece.news.job = *job;
  piece.news.job.id = job->id;
  for (int i = 0; i < info->changes.n; i++)
    tow_field_set (&info->changes.fields[i], &piece.news,
                   tow_field_get (&info->changes.fields[i], &whole));
  g_array_append_val (self->pieces, piece);
}

/* Returns whether there is news for that change; else it is an edit. */
static gboolean
tell (Apply *self, int field, const TowJob *was, const TowJob *now)
{
  if (field == TOW_JOB_FIELD_RELEASE)
    add_news (self, now->release < was->release ? TURN_EARLIER : TURN_LATER, TOW_DISRUPTION_RELEASE,
              now);
  else if (field == TOW_JOB_FIELD_DUE && now->release == was->release)
    add_news (self, TURN_OTHER, TOW_DISRUPTION_DUE, now);
  else if (field == TOW_JOB_FIELD_WEIGHT)
    add_news (self, TURN_OTHER, TOW_DISRUPTION_PRIORITY, now);
  else if (field == TOW_JOB_FIELD_FUEL)
    add_news (self, TURN_OTHER, TOW_DISRUPTION_OFFLOAD, now);
  else if (field == TOW_JOB_FIELD_DURATION && now->duration != TOW_DERIVED)
    add_news (self, TURN_OTHER, TOW_DISRUPTION_DURATION, now);
  else if (field == TOW_JOB_FIELD_DEADLINE && now->deadline != TOW_NEVER)
    add_news (self, TURN_OTHER, TOW_DISRUPTION_DEADLINE, now);
  else
    return field == TOW_JOB_FIELD_DUE;
  return TRUE;
}

/* A due time that no column gives stays what it was to the job's other times. */
static TowTime
follow_due (const TowProblem *problem, const TowJob *was, const TowJob *now)
{
  TowTime due = was->due + now->release - was->release;

  if (was->due == was->deadline && now->deadline != TOW_NEVER)
    due = now->deadline;
  else if (was->due == tow_flight_get_usual_due (problem, was))
    due = tow_flight_get_usual_due (problem, now);
  else if (was->due == was->release + tow_flight_get_shortest (problem, was))
    due = now->release + tow_flight_get_shortest (problem, now);
  return tow_time_clamp (was->due <= was->deadline ? MIN (due, now->deadline) : due);
}

/* Gives the scenario the type that the job's duration needs, and checks that it can have the job.
 */
static gboolean
admit (Apply *self, const TowJob *job, GError **error)
{
  const TowType *type = tow_problem_find_type (self->update->sheet, job->type);

  if (type != NULL && tow_problem_find_type (self->edited, job->type) == NULL
      && self->edited->types->len < TOW_MAX_TYPES)
    g_array_append_vals (self->edited->types, type, 1);
  for (TowNames id = job->tankers; id != NULL && *id != NULL; id++)
    if (!tow_tanker_id_is_taken (self->edited, *id))
      return tow_fail (error, TOW_ERROR_INVALID, _ ("%s: there is no tanker “%s”"), job->id, *id);
  return job->duration != TOW_DERIVED || tow_job_can_derive (self->edited, job)
         || tow_fail (error, TOW_ERROR_INVALID,
                      _ ("%s needs a duration, or fuel and a rate for its type"), job->id);
}

static gboolean
add_job (Apply *self, const TowUpdateItem *item, GError **error)
{
  TowJob job = *tow_update_get_row (self->update, item);

  job.flight = job.id != item->job ? tow_job_get_crew (&job) : job.flight;
  job.id = item->job;
  job.system = tow_import_match_system (self->edited, job.system);
  if (!admit (self, &job, error))
    return FALSE;
  /* The sheet alone may have had no rate for it. */
  if (!(self->update->given >> TOW_MEANING_DUE & 1) && job.due <= job.release)
    job.due = MIN (tow_flight_get_usual_due (self->edited, &job), job.deadline);
  g_array_append_val (self->added, job);
  return TRUE;
}

/* Takes all of one job's items, from `first` up to `end`. */
static gboolean
change_job (Apply *self, const TowUpdateItem *first, const TowUpdateItem *end, GError **error)
{
  const TowUpdate *update = self->update;
  const TowJob *was = tow_update_get_job (update, first);
  TowJob *own = g_hash_table_lookup (self->jobs, first->job);
  TowJob now = *was;

  for (const TowUpdateItem *item = first; item < end; item++)
    if (item->is_taken && item->kind != TOW_UPDATE_STARTED)
      tow_update_copy_field (item->field, tow_update_get_row (update, item), &now);
  if (tow_fields_equal (&tow_job_fields, was, &now))
    return TRUE;
  now.system =
      now.system != was->system ? tow_import_match_system (self->edited, now.system) : now.system;
  if (!admit (self, &now, error))
    return FALSE;
  if (!(update->given >> TOW_MEANING_DUE & 1))
    now.due = follow_due (self->edited, was, &now);
  for (int i = 0; i < tow_job_fields.n; i++)
    {
      const TowField *field = &tow_job_fields.fields[i];

      if (!tow_field_equal (field, was, &now)
          && !(update->is_published && tell (self, i, was, &now)))
        tow_field_set (field, own, tow_field_get (field, &now));
    }
  return TRUE;
}

static gboolean
take_items (Apply *self, GError **error)
{
  const TowUpdateItem *all = (const TowUpdateItem *) self->update->items->data;
  const guint n = self->update->items->len;

  for (guint i = 0, end = 1; i < n; i = end++)
    {
      while (end < n && all[end].job == all[i].job)
        end++;
      if (all[i].field != TOW_JOB_FIELD_ID)
        {
          if (!change_job (self, all + i, all + end, error))
            return FALSE;
        }
      else if (all[i].is_taken && all[i].kind == TOW_UPDATE_REMOVED)
        g_hash_table_add (self->gone, (gpointer) all[i].job);
      else if (all[i].is_taken && all[i].row != TOW_NONE && !add_job (self, &all[i], error))
        return FALSE;
    }
  return TRUE;
}

/* What is no change, and so in no list: a job whose flight has grown joins it, and a scenario that
 * remembers no sheet gets the details that it lacks. */
static void
complete_jobs (Apply *self)
{
  const TowUpdate *update = self->update;
  const TowNames known =
      update->problem->requests == NULL ? tow_problem_get_titles (update->known, FALSE) : NULL;

  for (int row = 0; row < update->sheet->n_jobs; row++)
    {
      const TowJob *now = &update->sheet->jobs[row];
      const TowSheetRow *old =
          update->partners[row] != TOW_NONE
              ? &g_array_index (update->old, TowSheetRow, update->partners[row])
              : NULL;
      TowJob *own = old != NULL ? g_hash_table_lookup (self->jobs, old->job) : NULL;

      if (own != NULL && own->flight == NULL && old->row.flight == NULL
          && now->flight == old->row.id)
        own->flight = now->flight;
      for (TowDetails item = now->details;
           own != NULL && update->problem->requests == NULL && item != NULL && item->title != NULL;
           item++)
        if (!tow_names_contain (known, item->title))
          own->details = tow_details_set (own->details, item->title, item->text);
    }
}

static int
compare_pieces (gconstpointer left, gconstpointer right)
{
  const Piece *a = left;
  const Piece *b = right;
  const int order = TOW_ORDER (a->news.job.release, b->news.job.release);

  return a->turn != b->turn        ? TOW_ORDER (a->turn, b->turn)
         : a->turn == TURN_LATER   ? -order
         : a->turn == TURN_EARLIER ? order
                                   : 0;
}

static void
come_and_go (Apply *self)
{
  TowProblem *edited = self->edited;
  const TowProblem *known = self->update->known;
  int n = 0;
  int which = 0;

  if (self->update->is_published)
    {
      for (int job = 0; job < known->n_jobs; job++)
        if (g_hash_table_contains (self->gone, known->jobs[job].id))
          add_news (self, TURN_DEPARTURE, TOW_DISRUPTION_DEPARTURE, &known->jobs[job]);
      for (guint i = 0; i < self->added->len; i++)
        add_news (self, TURN_ARRIVAL, TOW_DISRUPTION_ARRIVAL,
                  &g_array_index (self->added, TowJob, i));
      g_array_sort (self->pieces, compare_pieces);
      for (guint i = 0; i < self->pieces->len; i++)
        tow_problem_add_disruption (edited, &g_array_index (self->pieces, Piece, i).news);
    }
  else
    {
      for (int job = 0; job < edited->n_jobs; job++)
        if (!g_hash_table_contains (self->gone, edited->jobs[job].id))
          {
            edited->jobs[n] = edited->jobs[job];
            edited->slots[n++] = edited->slots[job];
          }
      edited->n_jobs = n;
      for (guint i = 0; i < self->added->len; i++)
        tow_problem_add_job (edited, &g_array_index (self->added, TowJob, i));
    }
  /* Later news of a job that has gone goes with it. */
  while (tow_problem_check_pending (edited, &which) != TOW_FAULT_NONE)
    g_array_remove_index (edited->pending, which);
}

static void
remember (Apply *self, gboolean has_chosen)
{
  const TowUpdate *update = self->update;
  TowRequests *requests = tow_problem_edit_requests (self->edited);
  GArray *rows = g_array_set_size (requests->rows, update->sheet->n_jobs);

  *requests = *update->sheet->requests;
  requests->rows = rows;
  for (int row = 0; row < update->sheet->n_jobs; row++)
    {
      const TowSheetRow *old =
          update->partners[row] != TOW_NONE
              ? &g_array_index (update->old, TowSheetRow, update->partners[row])
              : NULL;
      TowSheetRow *now = &g_array_index (rows, TowSheetRow, row);

      *now = (TowSheetRow){ old != NULL ? old->job : update->sheet->jobs[row].id,
                            update->sheet->jobs[row] };
      /* The numbers that an import gives a flight's jobs change from sheet to sheet. */
      if (update->is_numbered && now->row.flight != NULL)
        now->row.id = now->job;
      /* A column that this sheet lacks may be back in the next. */
      for (int field = TOW_JOB_FIELD_ID + 1; old != NULL && field < TOW_N_OWN_JOB_FIELDS; field++)
        if (!(update->given >> field & 1) && field != TOW_JOB_FIELD_DETAILS
            && field != TOW_JOB_FIELD_FLIGHT)
          tow_update_copy_field (field, &old->row, &now->row);
    }
  for (guint i = 0; i < update->items->len && !has_chosen; i++)
    {
      const TowUpdateItem *item = &g_array_index (update->items, TowUpdateItem, i);

      if (item->kind != TOW_UPDATE_CONFLICT || item->is_taken)
        continue;

      const TowJob *old = &g_array_index (update->old, TowSheetRow, item->old).row;
      if (item->field == TOW_JOB_FIELD_ID)
        g_array_index (rows, TowSheetRow, item->row).row = *old;
      else
        tow_update_copy_field (item->field, old, &g_array_index (rows, TowSheetRow, item->row).row);
    }
}

TowProblem *
tow_update_apply (const TowUpdate *update, gboolean has_chosen, GError **error)
{
  g_autoptr (TowProblem) edited = tow_problem_copy (update->problem);
  g_autoptr (GHashTable) jobs = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) gone = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) added = g_array_new (FALSE, FALSE, sizeof (TowJob));
  g_autoptr (GArray) pieces = g_array_new (FALSE, FALSE, sizeof (Piece));
  Apply self = { update, edited, jobs, gone, added, pieces };

  for (int job = 0; job < edited->n_jobs; job++)
    g_hash_table_insert (jobs, (gpointer) edited->jobs[job].id, &edited->jobs[job]);
  for (guint i = 0; i < edited->pending->len && update->is_published; i++)
    {
      TowDisruption *news = &g_array_index (edited->pending, TowDisruption, i);

      if (news->kind == TOW_DISRUPTION_ARRIVAL && news->at <= edited->now)
        g_hash_table_insert (jobs, (gpointer) news->job.id, &news->job);
    }
  if (!take_items (&self, error))
    return NULL;
  if (update->known->n_jobs + added->len - g_hash_table_size (gone) > TOW_MAX_JOBS)
    {
      tow_fail (error, TOW_ERROR_LIMIT, _ ("more than the limit of %d jobs"), TOW_MAX_JOBS);
      return NULL;
    }
  complete_jobs (&self);
  come_and_go (&self);
  remember (&self, has_chosen);
  if (tow_names_length (tow_problem_get_titles (edited, FALSE)) <= TOW_MAX_DETAILS)
    return g_steal_pointer (&edited);
  tow_fail (error, TOW_ERROR_LIMIT, _ ("more than the limit of %d columns"), TOW_MAX_DETAILS);
  return NULL;
}
