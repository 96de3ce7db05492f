#include "config.h"

#include "formats/import/times/tow-times.h"
#include "formats/import/tow-import-disruptions.h"
#include "formats/import/tow-import-jobs.h"
#include "formats/import/tow-import-sheets.h"
#include "formats/import/values/tow-values.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

enum
{
  AT,
  KIND,
  JOB,
  TANKER,
  NOTE,
};

static gboolean
read_kind (const TowReading *self, int record, TowDisruptionKind *kind)
{
  g_autofree char *word = tow_value_fold (tow_reading_get_cell (self, record, KIND).text);

  return tow_disruption_kind_parse (word, kind);
}

TowReading *
tow_import_start_disruptions (TowImporter *self)
{
  TowReading *reading = tow_reading_open_list (self, TOW_SHEET_DISRUPTIONS);

  for (int record = 0; reading != NULL && record < reading->n; record++)
    {
      const char *id = tow_reading_get_cell (reading, record, TANKER).text;
      TowDisruptionKind kind;

      if (read_kind (reading, record, &kind) && kind == TOW_DISRUPTION_SPARE)
        tow_importer_expect_spare (self, tow_name (id + (*id == '\\')));
    }
  return reading;
}

/* For what the sheet has as text, though it is none. */
static void
parse_field (TowReading *self, int record, int meaning, const TowField *field, gpointer to)
{
  g_autoptr (GError) error = NULL;

  if (!tow_cell_parse (self->importer->problem, &(TowFields){ field, 1 }, 0,
                       tow_reading_get_value (self, record, meaning).name ?: "", to, &error))
    tow_reading_fail (self, record, self->columns.of[meaning], TOW_CHOICE_NONE, "%s",
                      error->message);
}

/* Moves the row's values into a record by their keys, and strikes their meanings off `unused`. */
static void
take_fields (TowReading *self, int record, const TowFields *fields, gpointer to, guint64 *unused)
{
  for (int i = 0; i < fields->n; i++)
    {
      const TowField *field = &fields->fields[i];
      const int meaning = tow_schema_find (self->schema, field->key);

      if (meaning == TOW_NONE)
        continue;
      if (*unused >> meaning & 1 && self->schema->meanings[meaning].field.kind != field->kind)
        parse_field (self, record, meaning, field, to);
      else if (*unused >> meaning & 1)
        tow_field_set (field, to, tow_reading_get_value (self, record, meaning));
      else if (field->flags & TOW_FIELD_REQUIRED)
        tow_reading_fail (self, record, TOW_NONE, TOW_CHOICE_NONE, _ ("it needs “%s”"), field->key);
      *unused &= ~(G_GUINT64_CONSTANT (1) << meaning);
    }
}

static gboolean
read_disruption (TowReading *self, int record, TowDisruption *news)
{
  const TowNewsLine *row = tow_reading_get_record (self, record);
  const int n_faults = self->importer->remarks->n_faults;
  TowDisruptionKind kind;
  guint64 unused = 0;

  if (!read_kind (self, record, &kind))
    {
      tow_reading_fail_cell (self, record, self->columns.of[KIND], TOW_CHOICE_NONE,
                             _ ("“%s” is no kind of disruption, such as arrival or outage"));
      return FALSE;
    }

  const TowDisruptionInfo *info = tow_disruption_info (kind);
  const int subject = info->several ? tow_schema_find (self->schema, info->changes.fields[0].key)
                      : info->about_tanker ? TANKER
                                           : JOB;
  const TowName id = tow_reading_get_value (self, record, subject).name;
  if (tow_reading_is_empty (self, record, AT) || id == NULL)
    tow_reading_fail (self, record, TOW_NONE, TOW_CHOICE_NONE, _ ("it needs “%s”"),
                      self->schema->meanings[id == NULL ? subject : AT].field.key);
  if (row->at == TOW_NEVER || id == NULL)
    return FALSE;
  for (int meaning = JOB; meaning < self->schema->n; meaning++)
    unused |= (guint64) ((meaning != subject || info->several) && meaning != NOTE
                         && (!tow_reading_is_empty (self, record, meaning)
                             || tow_field_is_set (&self->schema->meanings[meaning].field, row)))
              << meaning;

  *news = tow_disruption_make (kind, row->at);
  take_fields (self, record, &info->changes, news, &unused);
  if (info->joins && info->about_tanker)
    take_fields (self, record, &tow_tanker_fields, &news->tanker, &unused);
  else if (info->joins)
    take_fields (self, record, &tow_job_fields, &news->job, &unused);
  if (!info->several)
    tow_disruption_set_subject (
        news, info->about_tanker ? tow_importer_respell (self->importer, "tanker", id) : id);
  news->note = row->note;

  if (kind == TOW_DISRUPTION_ARRIVAL)
    tow_reading_complete_job (self, record, &news->job);
  else if (kind == TOW_DISRUPTION_SPARE || tow_fields_find (&info->changes, "from") != NULL)
    tow_reading_check_range (self, record,
                             info->joins ? (TowRange){ news->tanker.from, news->tanker.until }
                                         : news->outage);
  for (int meaning = JOB; meaning < self->schema->n; meaning++)
    if (unused >> meaning & 1 && self->columns.of[meaning] != TOW_NONE)
      tow_reading_note_cell (self, record, self->columns.of[meaning], TOW_CHOICE_NONE,
                             _ ("“%s” means nothing for this kind of disruption, and is ignored"));
  return self->importer->remarks->n_faults == n_faults;
}

/* Orders the records by `at`, and then as their rows stand. */
static int
compare_records (gconstpointer left, gconstpointer right, gpointer reading)
{
  const TowNewsLine *a = tow_reading_get_record (reading, *(const int *) left);
  const TowNewsLine *b = tow_reading_get_record (reading, *(const int *) right);

  return (a->at > b->at) - (a->at < b->at);
}

void
tow_import_finish_disruptions (TowReading *self)
{
  TowProblem *problem = self->importer->problem;
  g_autofree int *order = g_new (int, self->n + 1);
  int n_jobs = problem->n_jobs;
  int n_tankers = problem->n_tankers;
  int which = 0;

  tow_reading_read_times (self);
  tow_reading_read_outages (self);
  tow_reading_read (self);
  for (int record = 0; record < self->n; record++)
    order[record] = record;
  g_qsort_with_data (order, self->n, sizeof (int), compare_records, self);
  for (int i = 0; i < self->n; i++)
    {
      TowDisruption news;

      if (!read_disruption (self, order[i], &news))
        continue;
      g_array_append_val (problem->pending, news);
      n_jobs += (news.kind == TOW_DISRUPTION_ARRIVAL) - (news.kind == TOW_DISRUPTION_DEPARTURE);
      if (news.kind == TOW_DISRUPTION_SPARE && ++n_tankers == TOW_MAX_TANKERS + 1)
        tow_reading_fail (self, order[i], TOW_NONE, TOW_CHOICE_NONE,
                          _ ("more than the limit of %d tankers"), TOW_MAX_TANKERS);
      if (news.kind == TOW_DISRUPTION_ARRIVAL && n_jobs == TOW_MAX_JOBS + 1)
        tow_reading_fail (self, order[i], TOW_NONE, TOW_CHOICE_NONE,
                          _ ("more than the limit of %d jobs"), TOW_MAX_JOBS);
    }

  const TowFault fault = self->importer->remarks->n_faults == 0
                             ? tow_problem_check_pending (problem, &which)
                             : TOW_FAULT_NONE;
  if (fault != TOW_FAULT_NONE)
    {
      g_autofree char *cause =
          tow_word_fault (problem, &g_array_index (problem->pending, TowDisruption, which), fault);

      tow_reading_fail (self, order[which], TOW_NONE, TOW_CHOICE_NONE, "%s", cause);
    }
}
