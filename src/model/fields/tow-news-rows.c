#include "config.h"

#include "model/fields/tow-news-rows.h"

#include "engine/problem/tow-pending.h"
#include "engine/schedule/tow-emergency.h"
#include "model/fields/tow-cell.h"
#include "model/fields/tow-proposal.h"
#include "model/text/tow-clock.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

/* For a new job. The type comes early, since it fills in others; the rest follow as in the table.
 */
static const char *const first_keys[] = { "id",   "type",   "release", "duration", "aircraft",
                                          "fuel", "system", "track",   NULL };

/* For an emergency, whose other rows are folded away. */
static const char *const mayday_keys[] = { "id", "type", "fuel", "track", NULL };

/* The rows that are no column of a job or a tanker. An emergency's wait is read into its deadline,
 * and made one afterwards. */
static const struct
{
  TowField field;
  const char *title;
} plain_rows[] = {
  { { "jobs" }, N_ ("Jobs") },
  { { "by" }, N_ ("Minutes late") },
  { { "keep_deadlines" }, N_ ("The deadlines stay where they are") },
  { { "wait", offsetof (TowDisruption, job.deadline), TOW_KIND_DURATION, TOW_FIELD_REQUIRED },
    N_ ("Minutes that it can wait") },
  { { "news_note", offsetof (TowDisruption, note), TOW_KIND_NAME }, N_ ("Note for the log") },
};

gboolean
tow_news_is_mayday (const TowDisruption *news)
{
  return news->kind == TOW_DISRUPTION_ARRIVAL && news->job.emergency
         && news->job.deadline == TOW_NEVER;
}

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

static void
add_plain_row (GArray *rows, const char *key, const TowField *change)
{
  for (gsize i = 0; i < G_N_ELEMENTS (plain_rows); i++)
    if (g_str_equal (plain_rows[i].field.key, key))
      g_array_append_vals (rows,
                           &(TowNewsRow){ change != NULL ? *change : plain_rows[i].field, 0,
                                          _ (plain_rows[i].title), NULL, TRUE },
                           1);
}

static TowNames
list_choices (const TowProblem *problem, const char *key)
{
  g_autoptr (GPtrArray) names =
      g_str_equal (key, "track") ? tow_problem_dup_tracks (problem) : g_ptr_array_new ();

  for (guint i = 0; i < problem->types->len && g_str_equal (key, "type"); i++)
    g_ptr_array_add (names, (gpointer) g_array_index (problem->types, TowType, i).id);
  return names->len > 0 ? tow_names ((const char *const *) names->pdata, (int) names->len) : NULL;
}

/* A row is as the job's or the tanker's column of the same key; `change` may be NULL. */
static void
add_row (GArray *rows, const TowProblem *problem, const TowDisruption *news, const char *key,
         const TowField *change)
{
  const TowDisruptionInfo *info = tow_disruption_info (news->kind);
  const TowField *own = tow_fields_find (get_own_fields (info), key);
  if (own == NULL)
    {
      add_plain_row (rows, key, change);
      return;
    }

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
  if (change != NULL || tow_news_is_mayday (news))
    row.choices = list_choices (problem, key);
  if (has_key (&row, "from"))
    row.title = _ ("From (empty: at once)");
  g_array_append_val (rows, row);
}

/* Its duration is shown only where no type has a rate. */
static void
add_mayday_rows (GArray *rows, const TowProblem *problem, const TowDisruption *news)
{
  for (const char *const *key = mayday_keys; *key != NULL; key++)
    add_row (rows, problem, news, *key, NULL);
  g_array_index (rows, TowNewsRow, 0).title = _ ("Callsign");
  add_plain_row (rows, "wait", NULL);
  for (const char *const *key = (const char *[]){ "duration", "system", "aircraft", NULL };
       *key != NULL; key++)
    {
      add_row (rows, problem, news, *key, NULL);
      g_array_index (rows, TowNewsRow, rows->len - 1).is_used &=
          problem->types->len == 0 && g_str_equal (*key, "duration");
    }
}

static gboolean
has_deadlines (const TowProblem *problem)
{
  return tow_job_field_is_used (TOW_JOB_FIELD_DEADLINE, problem);
}

GArray *
tow_news_dup_rows (const TowProblem *problem, const TowDisruption *news)
{
  const TowDisruptionInfo *info = tow_disruption_info (news->kind);
  const TowFields *own = get_own_fields (info);
  const gboolean is_new_job = info->joins && !info->about_tanker;
  GArray *rows = g_array_new (FALSE, FALSE, sizeof (TowNewsRow));

  if (tow_news_is_mayday (news))
    {
      add_mayday_rows (rows, problem, news);
      return rows;
    }
  for (const char *const *key = first_keys; is_new_job && *key != NULL; key++)
    add_row (rows, problem, news, *key, NULL);
  for (int i = 0; i < own->n && info->joins; i++)
    if (!is_new_job
        || (!g_strv_contains (first_keys, own->fields[i].key) && i != TOW_JOB_FIELD_FLOWN_TRACK))
      add_row (rows, problem, news, own->fields[i].key, NULL);
  for (int i = 0; i < info->changes.n; i++)
    if (info->changes.fields[i].kind != TOW_KIND_FLAG || has_deadlines (problem))
      add_row (rows, problem, news, info->changes.fields[i].key, &info->changes.fields[i]);
  add_plain_row (rows, "news_note", NULL);
  g_array_index (rows, TowNewsRow, rows->len - 1).is_used = !info->joins || news->note != NULL;
  return rows;
}

char *
tow_news_row_dup_text (const TowNewsRow *row, const TowProblem *problem, const TowDisruption *news)
{
  if (has_key (row, "wait"))
    return g_strdup ("");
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

  if (tow_disruption_info (news->kind)->joins || tow_disruption_info (news->kind)->several)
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

  if (tow_news_is_mayday (news))
    return g_strdup (_ ("It is served before all others, and pinned slots give way to it."));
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
  if (has_key (row, "wait"))
    return _ ("How many minutes can it wait for a tanker?");
  if (has_key (row, "fuel") && tow_job_field_is_expected (TOW_JOB_FIELD_FUEL, problem))
    return _ ("How much fuel does it need? Type 0 for none.");
  if (has_key (row, "system") && (type == NULL || type->system == NULL)
      && (tow_job_field_is_expected (TOW_JOB_FIELD_SYSTEM, problem)
          || tow_problem_types_give_systems (problem)))
    return _ ("Which system does it need? Without one it would fit any tanker.");
  return NULL;
}

/* On the radio "twenty" is 20,000 lb, so a bare number far below every offload is asked about. */
static gboolean
check_scale (const TowProblem *problem, const char *text, double fuel, GError **error)
{
  double least = INFINITY;

  for (int job = 0; job < problem->n_jobs; job++)
    if (problem->jobs[job].fuel > 0)
      least = MIN (least, problem->jobs[job].fuel);
  if (problem->settings.fuel_unit == NULL || isinf (least) || fuel == 0
      || fuel >= MIN (least / 10, 1000) || !g_ascii_isdigit (text[strlen (text) - 1]))
    return TRUE;

  g_autofree char *thousands = tow_format_fuel (&problem->settings, 1000 * fuel);
  /* Translators: as in "Do you mean 20,000 lb? Then type 20k, or else 20 lb." */
  return tow_fail (error, TOW_ERROR_INVALID, _ ("Do you mean %s? Then type %sk, or else %s %s."),
                   thousands, text, text, problem->settings.fuel_unit);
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
  if (row->field.flags & TOW_FIELD_SIGNED || has_key (row, "wait"))
    tow_field_set (&row->field, record, (TowValue){ .time = 0 });
  else if (row->field.kind == TOW_KIND_DURATION && value.time != TOW_DERIVED)
    tow_field_set (&row->field, record, value);
  return tow_cell_parse (problem, &(TowFields){ &row->field, 1 }, 0, text, record, error)
         && (!has_key (row, "fuel") || *text == '\0'
             || check_scale (problem, text, get_value (row, news).number, error));
}

/* It is due as soon as it can be done, and a callsign that is in the plan already gets a suffix. */
static void
finish_mayday (const TowProblem *problem, TowDisruption *news)
{
  g_autoptr (TowProblem) known = tow_problem_dup_known (problem, news->at + 1);
  g_autofree char *other = g_strconcat (news->job.id, " EMERG", NULL);
  TowJob *job = &news->job;
  const TowTime wait = job->deadline;

  if (tow_job_id_is_taken (problem, job->id))
    job->id = tow_name (other);
  known->now = job->release = news->at;
  job->due = tow_time_clamp (job->release + tow_flight_get_shortest (known, job));
  job->deadline = TOW_NEVER;
  tow_emergency_set_deadline (known, job, news->at + wait);
}

/* A tanker that is sent away from a closed track is wanted elsewhere. */
static gboolean
has_closure (const TowProblem *problem, TowName track)
{
  g_autoptr (GPtrArray) closures =
      tow_news_dup_past (problem, problem->pending, TOW_DISRUPTION_CLOSURE);

  for (guint i = 0; i < closures->len; i++)
    if (((const TowDisruption *) closures->pdata[i])->tanker.track == track)
      return TRUE;
  return FALSE;
}

int
tow_news_read_rows (const TowProblem *problem, const GArray *rows, const char *const *texts,
                    TowDisruption *news, GError **error)
{
  const gboolean is_new_job = news->kind == TOW_DISRUPTION_ARRIVAL;
  const gboolean is_mayday = tow_news_is_mayday (news);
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
  if (news->kind == TOW_DISRUPTION_MOVE)
    news->move.leaves_closure = has_closure (problem, before.tanker.track);
  if (is_mayday)
    finish_mayday (problem, news);
  if (is_new_job && news->job.due == TOW_NEVER)
    news->job.due = tow_flight_get_usual_due (problem, &news->job);
  return TOW_NONE;
}
