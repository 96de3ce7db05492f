#include "config.h"

#include "model/fields/tow-news-rows.h"

#include "engine/problem/tow-pending.h"
#include "model/fields/tow-cell.h"
#include "model/fields/tow-proposal.h"
#include "model/text/tow-clock.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

/* For a new job. The type comes early, since it fills in others; the rest follow as in the table.
 */
static const char *const first_keys[] = { "id",   "type",   "release", "duration", "aircraft",
                                          "fuel", "system", "track",   NULL };

static gboolean
has_key (const TowNewsRow *row, const char *key)
{
  return g_str_equal (row->field.key, key);
}

static const TowFields *
get_own_fields (const TowDisruptionInfo *info)
{
  return info->about_tanker ? &tow_tanker_fields : &tow_job_fields;
}

static gsize
get_own_record (const TowDisruptionInfo *info)
{
  return info->about_tanker ? offsetof (TowDisruption, tanker) : offsetof (TowDisruption, job);
}

static TowValue
get_value (const TowNewsRow *row, const TowDisruption *news)
{
  return tow_field_get (&row->field, (const char *) news + row->record);
}

/* A row is as the job's or the tanker's column of the same key; `change` may be NULL. */
static void
add_row (GArray *rows, const TowProblem *problem, const TowDisruption *news, const char *key,
         const TowField *change)
{
  const TowDisruptionInfo *info = tow_disruption_info (news->kind);
  const TowField *own = tow_fields_find (get_own_fields (info), key);
  const int index = (int) (own - get_own_fields (info)->fields);
  const TowFieldInfo *column =
      info->about_tanker ? tow_tanker_field_info (index) : tow_job_field_info (index);
  TowNewsRow row = { *own, get_own_record (info), _ (column->title), _ (column->help), TRUE };

  if (change != NULL)
    {
      row.field.offset = change->offset;
      row.field.flags = change->flags | (own->flags & TOW_FIELD_BASIC);
      row.record = 0;
      row.help = NULL;
    }
  else if (!tow_field_is_set (own, (const char *) news + row.record))
    row.is_used = info->about_tanker ? tow_tanker_field_is_used (index, problem)
                                     : tow_job_field_is_used (index, problem);
  if (has_key (&row, "from"))
    row.title = _ ("From (empty: at once)");
  g_array_append_val (rows, row);
}

GArray *
tow_news_dup_rows (const TowProblem *problem, const TowDisruption *news)
{
  const TowDisruptionInfo *info = tow_disruption_info (news->kind);
  const TowFields *own = get_own_fields (info);
  const gboolean is_new_job = info->joins && !info->about_tanker;
  GArray *rows = g_array_new (FALSE, FALSE, sizeof (TowNewsRow));

  for (const char *const *key = first_keys; is_new_job && *key != NULL; key++)
    add_row (rows, problem, news, *key, NULL);
  for (int i = 0; i < own->n && info->joins; i++)
    if (is_new_job ? !g_strv_contains (first_keys, own->fields[i].key)
                   : i != TOW_TANKER_FIELD_STANDBY)
      add_row (rows, problem, news, own->fields[i].key, NULL);
  for (int i = 0; i < info->changes.n; i++)
    add_row (rows, problem, news, info->changes.fields[i].key, &info->changes.fields[i]);
  return rows;
}

char *
tow_news_row_dup_text (const TowNewsRow *row, const TowProblem *problem, const TowDisruption *news)
{
  const TowDisruption blank = tow_disruption_make (news->kind, news->at);
  const gboolean is_usual =
      row->field.kind == TOW_KIND_TIME && !(row->field.flags & TOW_FIELD_REQUIRED)
      && (get_value (row, news).time == get_value (row, &blank).time
          || (tow_disruption_info (news->kind)->joins && has_key (row, "due")
              && news->job.due == tow_flight_get_usual_due (problem, &news->job)));

  return is_usual
             ? g_strdup ("")
             : tow_cell_dup_text (&problem->origin,
                                  tow_cell_get (&row->field, (const char *) news + row->record));
}

/* News of the same kind that holds its subject as it is known before; else as tow_disruption_make()
 * leaves it. A job has its length in place of a derived duration. */
static TowDisruption
make_before (const TowProblem *problem, const TowDisruption *news, gboolean *is_derived)
{
  TowDisruption before = tow_disruption_make (news->kind, news->at);
  TowTime time = news->at;

  if (tow_disruption_info (news->kind)->joins)
    return before;
  for (guint i = 0; i < problem->pending->len; i++)
    {
      const TowDisruption *other = &g_array_index (problem->pending, TowDisruption, i);

      if (tow_disruption_info (other->kind)->joins
          && tow_disruption_get_subject (other) == tow_disruption_get_subject (news))
        time = MAX (time, other->at + 1);
    }

  g_autoptr (TowProblem) known = tow_problem_dup_known (problem, time);
  const int job = tow_problem_find_job (known, news->job.id);
  const int tanker = tow_problem_find_tanker (known, news->tanker.id);
  if (tanker != TOW_NONE)
    before.tanker = known->tankers[tanker];
  if (job != TOW_NONE)
    {
      before.job = known->jobs[job];
      *is_derived = before.job.duration == TOW_DERIVED;
      before.job.duration = tow_job_get_length (known, &before.job);
    }
  return before;
}

char *
tow_news_dup_help (const TowProblem *problem, const TowDisruption *news)
{
  const TowDisruptionInfo *info = tow_disruption_info (news->kind);
  const TowField *first = info->changes.fields;
  gboolean is_derived = FALSE;

  if (info->changes.n == 0 || !(first->flags & TOW_FIELD_REQUIRED)
      || (first->kind != TOW_KIND_TIME && first->kind != TOW_KIND_DURATION)
      || tow_disruption_get_subject (news) == NULL)
    return g_strdup (_ (info->help));

  const TowDisruption before = make_before (problem, news, &is_derived);
  const TowTime value = tow_field_get (first, &before).time;
  g_autofree char *base = tow_cell_format (
      &problem->origin, first->kind, (TowValue){ .time = value != TOW_NEVER ? value : news->at });
  /* Translators: %s is a time or a duration. */
  g_autofree char *hint = g_strdup_printf (_ ("Type +20 to add 20 minutes to %s."), base);
  return g_strjoin (" ", _ (info->help), hint, NULL);
}

/* What an empty row lacks; NULL if it may be empty. */
static const char *
ask_for (const TowProblem *problem, const TowNewsRow *row, const TowDisruption *news)
{
  const TowDisruptionInfo *info = tow_disruption_info (news->kind);
  const TowType *type = tow_problem_find_type (problem, news->job.type);

  if (!info->joins)
    return row->field.flags & TOW_FIELD_REQUIRED && info->question != NULL ? _ (info->question)
                                                                           : NULL;
  if (info->about_tanker)
    return NULL;
  if (has_key (row, "fuel") && tow_job_field_is_expected (TOW_JOB_FIELD_FUEL, problem))
    return _ ("How much fuel does it need? Type 0 for none.");
  if (has_key (row, "system") && (type == NULL || type->system == NULL)
      && (tow_job_field_is_expected (TOW_JOB_FIELD_SYSTEM, problem)
          || tow_problem_types_give_systems (problem)))
    return _ ("Which system does it need? Without one it would fit any tanker.");
  return NULL;
}

/* A typed change counts from what the subject has, and not from what the form proposed; where it
 * has none, from `previous`, the time of the row above. */
static gboolean
read_row (const TowProblem *problem, const TowNewsRow *row, const char *text,
          const TowDisruption *before, TowTime previous, TowDisruption *news, GError **error)
{
  const TowDisruption blank = tow_disruption_make (news->kind, news->at);
  gpointer record = (char *) news + row->record;
  TowValue value = get_value (row, before);

  if (*text == '\0' && ask_for (problem, row, news) != NULL)
    return tow_fail (error, TOW_ERROR_INVALID, "%s", ask_for (problem, row, news));
  if (row->field.kind == TOW_KIND_TIME && *text != '\0')
    {
      const TowTime base = value.time != TOW_NEVER ? value.time : previous;

      if (!tow_parse_time_or_change (&problem->origin, text, base, base, &value.time, error))
        return FALSE;
      tow_field_set (&row->field, record, value);
      return TRUE;
    }
  if (row->field.kind == TOW_KIND_TIME && !(row->field.flags & TOW_FIELD_REQUIRED))
    {
      tow_field_set (&row->field, record, get_value (row, &blank));
      return TRUE;
    }
  if (has_key (row, "tankers"))
    return tow_job_field_parse (TOW_JOB_FIELD_TANKERS, problem, &news->job, text, error);
  if (row->field.kind == TOW_KIND_DURATION && value.time != TOW_DERIVED)
    tow_field_set (&row->field, record, value);
  return tow_cell_parse (problem, &(TowFields){ &row->field, 1 }, 0, text, record, error);
}

int
tow_news_read_rows (const TowProblem *problem, const GArray *rows, const char *const *texts,
                    TowDisruption *news, GError **error)
{
  const gboolean is_new_job = news->kind == TOW_DISRUPTION_ARRIVAL;
  gboolean is_derived = FALSE;
  const TowDisruption before = make_before (problem, news, &is_derived);
  TowTime previous = news->at;
  int length_row = TOW_NONE; /* on which a derived duration rests */

  for (int i = 0; i < (int) rows->len; i++)
    {
      const TowNewsRow *row = &g_array_index (rows, TowNewsRow, i);

      if (texts[i] != NULL && !read_row (problem, row, texts[i], &before, previous, news, error))
        return i;
      if (has_key (row, is_new_job ? "duration" : "fuel"))
        length_row = i;
      if (row->field.kind != TOW_KIND_TIME || get_value (row, news).time == TOW_NEVER)
        continue;
      if (row->field.flags & TOW_FIELD_END && get_value (row, news).time <= previous)
        {
          tow_fail (error, TOW_ERROR_INVALID, "%s", _ ("It must end after it begins."));
          return i;
        }
      previous = get_value (row, news).time;
    }
  if (is_new_job ? news->job.duration == TOW_DERIVED && !tow_job_can_derive (problem, &news->job)
                 : is_derived && length_row != TOW_NONE && news->job.fuel == 0)
    {
      tow_fail (error, TOW_ERROR_INVALID, "%s",
                _ ("a duration is needed, unless the job has fuel and its type or a tanker has a "
                   "rate"));
      return length_row;
    }
  if (is_new_job && news->job.due == TOW_NEVER)
    news->job.due = tow_flight_get_usual_due (problem, &news->job);
  return TOW_NONE;
}
