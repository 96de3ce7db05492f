/* Finding what a revised sheet changes. */

#include "formats/update/tow-update.h"
#include "engine/problem/tow-details.h"
#include "engine/problem/tow-pending.h"
#include "formats/update/tow-match.h"
#include <math.h>

/* With fewer rows, even a sheet that shares none may be a revision. */
#define FEWEST_TO_JUDGE 4
#define FAR_OFF (2 * TOW_HOUR)
/* What a change of unit may round an amount by. */
#define FUEL_ROUNDING 1e-3

const TowJob *
tow_update_get_job (const TowUpdate *self, const TowUpdateItem *item)
{
  const int job = tow_index_get (self->jobs, item->job);

  return job != TOW_NONE ? &self->known->jobs[job] : NULL;
}

const TowJob *
tow_update_get_row (const TowUpdate *self, const TowUpdateItem *item)
{
  return item->row != TOW_NONE ? &self->sheet->jobs[item->row] : NULL;
}

TowCellValue
tow_update_get_value (const TowUpdateItem *item, const TowJob *job)
{
  if (job == NULL)
    return (TowCellValue){ FALSE };
  if (item->field == TOW_JOB_FIELD_FLIGHT)
    return (TowCellValue){ TRUE, TOW_KIND_NAME, { .name = tow_job_get_crew (job) } };
  if (item->field >= TOW_N_JOB_FIELDS)
    return tow_detail_field_get (item->field, job->details);

  TowCellValue cell = tow_cell_get (&tow_job_fields.fields[item->field], job);
  cell.filled |= cell.kind == TOW_KIND_COUNT || cell.kind == TOW_KIND_FUEL;
  return cell;
}

void
tow_update_copy_field (int field, const TowJob *from, TowJob *to)
{
  const TowName title = tow_detail_field_get_title (field);

  if (title != NULL)
    to->details = tow_details_set (to->details, title, tow_details_get (from->details, title));
  else if (field == TOW_JOB_FIELD_FLIGHT)
    to->flight = tow_job_get_crew (from);
  else
    tow_field_set (&tow_job_fields.fields[field], to,
                   tow_field_get (&tow_job_fields.fields[field], from));
}

/* `title` is NULL for a field. */
static gboolean
differ (int field, TowName title, const TowJob *a, const TowJob *b)
{
  if (title != NULL)
    return tow_details_get (a->details, title) != tow_details_get (b->details, title);
  if (field == TOW_JOB_FIELD_FLIGHT)
    return tow_job_get_crew (a) != tow_job_get_crew (b);
  if (field == TOW_JOB_FIELD_FUEL)
    return fabs (a->fuel - b->fuel) > FUEL_ROUNDING;
  return !tow_field_equal (&tow_job_fields.fields[field], a, b);
}

static gboolean
has_started (const TowUpdate *self, int job)
{
  return self->is_published && tow_problem_has_started (self->known, job);
}

/* Adds an item if the sheet has changed that value. Returns whether the row needs no more. */
static gboolean
compare_field (TowUpdate *self, int row, int field, TowName title)
{
  const TowSheetRow *old = &g_array_index (self->old, TowSheetRow, self->partners[row]);
  const TowJob *now = &self->sheet->jobs[row];

  if (!differ (field, title, &old->row, now))
    return FALSE;

  const int job = tow_index_get (self->jobs, old->job);
  TowUpdateItem item = { TOW_UPDATE_CONFLICT, old->job, TOW_JOB_FIELD_ID, self->partners[row],
                         row };
  if (job != TOW_NONE)
    {
      const TowJob *own = &self->known->jobs[job];

      if (!differ (field, title, own, now))
        return FALSE;
      /* A new id is no other crew. */
      item.kind = has_started (self, job) ? TOW_UPDATE_STARTED
                  : differ (field, title, own, &old->row)
                          && (field != TOW_JOB_FIELD_FLIGHT || own->flight != NULL)
                      ? TOW_UPDATE_CONFLICT
                      : TOW_UPDATE_CHANGED;
      item.field = title != NULL ? tow_detail_field (title) : field;
      item.is_taken = item.kind == TOW_UPDATE_CHANGED;
    }
  g_array_append_val (self->items, item);
  return job == TOW_NONE;
}

static void
compare_row (TowUpdate *self, int row, TowNames titles)
{
  const gboolean same_details =
      g_array_index (self->old, TowSheetRow, self->partners[row]).row.details
      == self->sheet->jobs[row].details;

  for (int field = TOW_JOB_FIELD_ID + 1; field < TOW_N_OWN_JOB_FIELDS; field++)
    if (self->given >> field & 1 && compare_field (self, row, field, NULL))
      return;
  for (; !same_details && titles != NULL && *titles != NULL; titles++)
    if (compare_field (self, row, TOW_JOB_FIELD_DETAILS, *titles))
      return;
}

/* Each id that a job has, will have, or has had. */
static GHashTable *
dup_taken_ids (const TowUpdate *self)
{
  const TowProblem *problem = self->problem;
  GHashTable *ids = tow_problem_index_jobs (problem);

  for (guint i = 0; i < problem->pending->len; i++)
    g_hash_table_add (ids, (gpointer) g_array_index (problem->pending, TowDisruption, i).job.id);
  for (guint i = 0; i < self->old->len; i++)
    g_hash_table_add (ids, (gpointer) g_array_index (self->old, TowSheetRow, i).job);
  for (guint i = 0; i < problem->history->len; i++)
    {
      const GArray *were = ((const TowRepair *) problem->history->pdata[i])->requests;

      for (guint k = 0; k < were->len; k++)
        g_hash_table_add (ids, (gpointer) g_array_index (were, TowJob, k).id);
    }
  return ids;
}

/* A further refuelling of a flight gets the next number, wherever it lies among the others. `taken`
 * has the ids, and `numbers` the last that each crew was given. */
static void
name_job (TowJob *job, GHashTable *taken, GHashTable *numbers)
{
  const TowName crew = tow_job_get_crew (job);
  g_autofree char *first = g_strconcat (crew, "/1", NULL);
  const gboolean is_known =
      g_hash_table_contains (taken, crew) || g_hash_table_contains (taken, tow_name (first));
  int number = MAX (tow_index_get (numbers, crew), 1);

  if (g_hash_table_contains (taken, job->id)
      || (is_known && (job->id == crew || job->id == tow_name (first))))
    do
      {
        g_autofree char *id = g_strdup_printf ("%s/%d", crew, ++number);

        job->flight = crew;
        job->id = tow_name (id);
      }
    while (g_hash_table_contains (taken, job->id));
  tow_index_set (numbers, crew, number);
  g_hash_table_add (taken, (gpointer) job->id);
}

static void
find_items (TowUpdate *self)
{
  /* Without remembered rows, a title that the scenario lacks is no change of each job. */
  const TowNames own =
      self->problem->requests == NULL ? tow_problem_get_titles (self->known, FALSE) : NULL;
  g_autoptr (GPtrArray) titles = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  g_autofree gboolean *is_kept = g_new0 (gboolean, self->old->len + 1);
  g_autoptr (GHashTable) numbers = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) taken = NULL;

  for (TowNames title = tow_problem_get_titles (self->sheet, FALSE);
       title != NULL && *title != NULL; title++)
    if (self->problem->requests != NULL || tow_names_contain (own, *title))
      g_ptr_array_add (titles, (gpointer) *title);
  for (int row = 0; row < self->sheet->n_jobs; row++)
    if (self->partners[row] != TOW_NONE)
      {
        is_kept[self->partners[row]] = TRUE;
        compare_row (self, row, (TowNames) titles->pdata);
      }
    else
      {
        taken = taken ?: dup_taken_ids (self);
        name_job (&self->sheet->jobs[row], taken, numbers);
        g_array_append_vals (self->items,
                             &(TowUpdateItem){ TOW_UPDATE_ADDED, self->sheet->jobs[row].id,
                                               TOW_JOB_FIELD_ID, TOW_NONE, row, TRUE },
                             1);
      }
  for (int old = 0; old < (int) self->old->len; old++)
    {
      const TowName id = g_array_index (self->old, TowSheetRow, old).job;
      const int job = is_kept[old] ? TOW_NONE : tow_index_get (self->jobs, id);

      if (job != TOW_NONE)
        g_array_append_vals (
            self->items,
            &(TowUpdateItem){ has_started (self, job) ? TOW_UPDATE_STARTED : TOW_UPDATE_REMOVED, id,
                              TOW_JOB_FIELD_ID, old, TOW_NONE, !has_started (self, job) },
            1);
    }
}

/* Whether few of the rows that were there are still there, at about their time. */
static gboolean
is_other_day (const TowUpdate *self)
{
  const int fewer = MIN ((int) self->old->len, self->sheet->n_jobs);
  int n_near = 0;
  int n_days_off = 0;

  for (int row = 0; row < self->sheet->n_jobs; row++)
    if (self->partners[row] != TOW_NONE)
      {
        const TowJob *old = &g_array_index (self->old, TowSheetRow, self->partners[row]).row;
        const TowTime distance = self->given >> TOW_MEANING_RELEASE & 1
                                     ? ABS (old->release - self->sheet->jobs[row].release)
                                     : 0;

        n_near += distance < FAR_OFF
                  && tow_job_get_crew (old) == tow_job_get_crew (&self->sheet->jobs[row]);
        n_days_off += distance >= TOW_DAY / 2;
      }
  return (fewer >= FEWEST_TO_JUDGE && 4 * n_near < fewer) || (fewer > 0 && 2 * n_days_off > fewer)
         || (fewer > 0 && n_near == 0 && self->problem->origin.kind == TOW_ORIGIN_DATE
             && self->sheet->origin.kind == TOW_ORIGIN_DATE
             && ABS (self->sheet->jobs[0].release
                     - g_array_index (self->old, TowSheetRow, 0).row.release)
                    >= TOW_DAY / 2);
}

/* Only a sheet of tankers gives them times or fuel. */
static TowName
find_other_tanker (const TowUpdate *self)
{
  for (int i = 0; i < self->sheet->n_tankers; i++)
    {
      const TowTanker *listed = &self->sheet->tankers[i];
      const int own = tow_problem_find_tanker (self->known, listed->id);

      if ((listed->until != TOW_NEVER || isfinite (listed->fuel))
          && (own == TOW_NONE || listed->from != self->known->tankers[own].from
              || listed->until != self->known->tankers[own].until
              || (isfinite (listed->fuel)
                  && fabs (listed->fuel - self->known->tankers[own].fuel) > FUEL_ROUNDING)))
        return listed->id;
    }
  return NULL;
}

TowUpdate *
tow_update_new (const TowProblem *problem, const TowRevision *revision, GError **error)
{
  g_autoptr (TowUpdate) self = g_new0 (TowUpdate, 1);

  self->problem = tow_problem_ref (problem);
  self->is_published =
      !problem->draft && (problem->told != NULL || tow_problem_has_schedule (problem));
  self->known = self->is_published ? tow_problem_dup_known (problem, problem->now + 1)
                                   : tow_problem_ref (problem);
  self->jobs = tow_problem_index_jobs (self->known);
  self->items = g_array_new (FALSE, FALSE, sizeof (TowUpdateItem));
  self->old = problem->requests != NULL ? g_array_ref (problem->requests->rows)
                                        : g_array_new (FALSE, FALSE, sizeof (TowSheetRow));
  for (int job = 0; problem->requests == NULL && job < self->known->n_jobs; job++)
    g_array_append_vals (self->old,
                         &(TowSheetRow){ self->known->jobs[job].id, self->known->jobs[job] }, 1);
  self->sheet = tow_revision_dup_aligned (revision, problem, self->old, error);
  if (self->sheet == NULL)
    return NULL;

  /* A type may carry the number of aircraft, and the callsign is always there. */
  self->given = revision->given & ~(G_GUINT64_CONSTANT (1) << TOW_MEANING_DETAILS);
  if (problem->requests != NULL)
    self->given |=
        1U << TOW_MEANING_FLIGHT | (self->given >> TOW_MEANING_TYPE & 1) << TOW_MEANING_AIRCRAFT;
  self->is_numbered = revision->is_numbered;
  self->partners = tow_match_rows (self->old, self->sheet, revision->is_numbered, &self->key);
  self->is_other_day = is_other_day (self);
  self->other_tanker = find_other_tanker (self);
  find_items (self);
  return g_steal_pointer (&self);
}

void
tow_update_free (TowUpdate *self)
{
  tow_problem_unref (self->problem);
  tow_problem_unref (self->known);
  g_clear_pointer (&self->sheet, tow_problem_unref);
  g_array_unref (self->old);
  g_array_unref (self->items);
  g_hash_table_unref (self->jobs);
  g_free (self->partners);
  g_free (self);
}
