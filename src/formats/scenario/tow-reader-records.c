/* Tankers, jobs, disruptions and remembered slots, each from its object. */
#include "config.h"

#include "engine/problem/tow-details.h"
#include "engine/problem/tow-flight.h"
#include "formats/scenario/tow-reader-private.h"
#include "formats/tow-text.h"
#include "model/fields/tow-cell.h"
#include "model/fields/tow-field.h"
#include <glib/gi18n.h>
#include <math.h>

static void
check_end (TowReader *self, TowRange range)
{
  if (range.until <= range.from)
    {
      g_autoptr (GString) start = g_string_new (NULL);

      tow_text_append_minutes (start, range.from);
      tow_reader_fail_name (self, "until", _ ("must be after “from”, which is %s"), start->str);
    }
}

static void
read_outages (TowReader *self, TowNode *list, TowTanker *tanker)
{
  g_autofree TowRange *outages = g_new0 (TowRange, list != NULL ? list->size : 1);
  gsize list_mark = tow_reader_enter (self, "outages");
  int n = 0;

  TOW_FOR_ITEMS (item, list)
    {
      const int i = n++;
      gsize mark = tow_reader_enter_index (self, i);
      TowNode *object = self->error == NULL ? tow_reader_as_object (self, item) : NULL;

      if (object != NULL)
        {
          tow_reader_warn_unknown (self, object, TOW_KEYS ("from", "until"));
          outages[i].from = tow_reader_get_time (self, object, "from", TOW_FIELD_REQUIRED, 0);
          outages[i].until = tow_reader_get_time (self, object, "until", 0, TOW_NEVER);
          check_end (self, outages[i]);
        }
      tow_reader_leave (self, mark);
    }
  tow_reader_leave (self, list_mark);
  if (self->error == NULL)
    tow_tanker_set_outages (tanker, outages, n);
}

/* A member's text in lower case; NULL if it is absent. The caller owns it. */
static char *
dup_word (TowReader *self, TowNode *object, const char *key, TowFieldFlags need)
{
  TowName word = tow_reader_get_name (self, object, key, need);

  return word != NULL ? tow_text_strip (g_ascii_strdown (word, -1)) : NULL;
}

static double
read_number (TowReader *self, TowNode *object, const char *key, const TowField *field,
             double fallback)
{
  const double number = tow_reader_get_number (self, object, key, field->flags, NAN);
  g_autoptr (GError) cause = NULL;

  if (!isnan (number) && (field->kind == TOW_KIND_COUNT || field->flags & TOW_FIELD_WHOLE)
      && !tow_cell_check_count (number, tow_reader_get_name (self, object, key, 0), &cause))
    tow_reader_fail (self, key, TOW_ERROR_INVALID, "%s", cause->message);
  if (field->flags & TOW_FIELD_SHARE && number > 1)
    tow_reader_fail_name (self, key, _ ("must be a share from 0 to 1, got %s"),
                          tow_reader_get_name (self, object, key, 0));
  return isnan (number) || cause != NULL ? fallback : number;
}

static TowAmounts
read_amounts (TowReader *self, TowNode *parent, const TowField *field)
{
  TowNode *node = tow_reader_get (self, parent, field->key, 0);
  const gsize mark = tow_reader_enter (self, field->key);
  TowNode *object = node != NULL ? tow_reader_as_object (self, node) : NULL;
  g_autoptr (GArray) items = g_array_new (FALSE, FALSE, sizeof (TowAmount));

  TOW_FOR_ITEMS (system, object)
    {
      const TowAmount item = { tow_name (system->key),
                               read_number (self, object, system->key, field, 0) };

      if (item.amount > 0)
        g_array_append_val (items, item);
    }
  tow_reader_leave (self, mark);
  return tow_amounts ((const TowAmount *) items->data, (int) items->len);
}

static TowDetails
read_details (TowReader *self, TowNode *parent, const char *key)
{
  TowNode *node = tow_reader_get (self, parent, key, 0);
  const gsize mark = tow_reader_enter (self, key);
  TowNode *object = node != NULL ? tow_reader_as_object (self, node) : NULL;
  TowDetail items[TOW_MAX_DETAILS];
  int n = 0;

  TOW_FOR_ITEMS (title, object)
    if (n == TOW_MAX_DETAILS)
      tow_reader_fail (self, NULL, TOW_ERROR_LIMIT, _ ("more than the limit of %d columns"),
                       TOW_MAX_DETAILS);
    else if (*title->key == '\0')
      tow_reader_fail (self, NULL, TOW_ERROR_INVALID, "%s", _ ("a name is needed"));
    else
      items[n++] =
          (TowDetail){ tow_name (title->key), tow_reader_get_name (self, object, title->key, 0) };
  tow_reader_leave (self, mark);
  return tow_details (items, n);
}

static void
read_field (TowReader *self, TowNode *object, const TowField *field, gpointer record)
{
  TowValue value = tow_field_get (field, record);
  g_autofree char *word = NULL;

  switch (field->kind)
    {
    case TOW_KIND_NAME:
      value.name = tow_reader_get_name (self, object, field->key, field->flags) ?: value.name;
      break;
    case TOW_KIND_NAMES:
      value.names = tow_reader_get_names (self, object, field->key);
      if (field->flags & TOW_FIELD_REQUIRED && tow_names_length (value.names) == 0)
        tow_reader_fail (self, field->key, TOW_ERROR_INVALID, _ ("is missing"));
      break;
    case TOW_KIND_TIME:
      value.time = tow_reader_get_time (self, object, field->key, field->flags, value.time);
      break;
    case TOW_KIND_DURATION:
      value.time =
          (field->flags & TOW_FIELD_SIGNED ? tow_reader_get_time : tow_reader_get_duration) (
              self, object, field->key, field->flags, value.time);
      break;
    case TOW_KIND_NUMBER:
    case TOW_KIND_FUEL:
      value.number = read_number (self, object, field->key, field, value.number);
      break;
    case TOW_KIND_FLAG:
      value.flag = tow_reader_get_boolean (self, object, field->key);
      break;
    case TOW_KIND_COUNT:
      value.count = (int) read_number (self, object, field->key, field, value.count);
      break;
    case TOW_KIND_AMOUNTS:
      value.amounts = read_amounts (self, object, field);
      break;
    case TOW_KIND_DETAILS:
      value.details = read_details (self, object, field->key);
      break;
    case TOW_KIND_OUTAGES:
      read_outages (self, tow_reader_get_list (self, object, field->key), record);
      return;
    case TOW_KIND_RULE:
      word = dup_word (self, object, field->key, field->flags);
      if (word != NULL && !tow_rule_parse (word, &value.rule))
        tow_reader_fail_name (self, field->key, _ ("must be atc or atcr, got “%s”"), word);
      break;
    }
  tow_field_set (field, record, value);
  if (field->flags & TOW_FIELD_END)
    check_end (self, (TowRange){ tow_field_get (field - 1, record).time, value.time });
}

/* Reads the fields whose keys begin with `key` and a point from the object of that name. */
static void
read_nested (TowReader *self, TowNode *parent, const char *key, const TowFields *fields,
             gpointer record)
{
  g_autoptr (GArray) nested = g_array_new (FALSE, FALSE, sizeof (TowField));
  TowNode *node = tow_reader_get (self, parent, key, 0);
  const gsize length = strlen (key);

  for (int i = 0; i < fields->n; i++)
    if (g_str_has_prefix (fields->fields[i].key, key) && fields->fields[i].key[length] == '.')
      {
        g_array_append_val (nested, fields->fields[i]);
        g_array_index (nested, TowField, nested->len - 1).key += length + 1;
      }

  const gsize mark = tow_reader_enter (self, key);
  TowNode *object = node != NULL ? tow_reader_as_object (self, node) : NULL;
  if (object != NULL)
    tow_read_fields (self, object,
                     &(TowFields){ (const TowField *) nested->data, (int) nested->len },
                     TOW_KEYS (NULL), record);
  tow_reader_leave (self, mark);
}

void
tow_read_settings (TowReader *self, TowNode *object, TowSettings *settings)
{
  tow_read_fields (self, object, &tow_settings_fields, TOW_KEYS ("delays"), settings);
  read_nested (self, object, "delays", &tow_settings_fields, settings);
}

void
tow_read_fields (TowReader *self, TowNode *object, const TowFields *fields,
                 const char *const *others, gpointer record)
{
  guint64 given = 0;

  g_assert (fields->n <= 64);
  TOW_FOR_ITEMS (member, object)
    {
      const TowField *field = tow_fields_find (fields, member->key);

      if (field != NULL)
        given |= G_GUINT64_CONSTANT (1) << (field - fields->fields);
      else if (!g_strv_contains (others, member->key))
        tow_reader_warn_of_unknown (self, member->key);
    }
  for (int i = 0; i < fields->n; i++)
    if (given >> i & 1 || fields->fields[i].flags & TOW_FIELD_REQUIRED)
      {
        if (self->version < tow_field_get_version (&fields->fields[i]))
          tow_reader_warn_newer (self, fields->fields[i].key,
                                 tow_field_get_version (&fields->fields[i]));
        else
          read_field (self, object, &fields->fields[i], record);
      }
}

/* A saved job has its due date, and must open whatever was edited. One without a due date and a
 * duration cannot be read past such a doubt. */
static void
doubt (TowReader *self, const TowJob *job, const char *key, const char *cause)
{
  if (job->due == TOW_NEVER && job->duration == TOW_DERIVED
      && tow_flight_get_shortest (self->fleet, job) == 0)
    tow_reader_fail (self, key, TOW_ERROR_INVALID, "%s", cause);
  else
    tow_reader_warn (self, key, cause);
}

void
tow_read_job (TowReader *self, TowNode *object, gboolean current, TowJob *job)
{
  const char *key = NULL;
  g_autofree char *cause = NULL;

  tow_read_fields (self, object, &tow_job_fields, TOW_KEYS (NULL), job);
  if (job->duration == TOW_DERIVED
      && (self->version < 2 || tow_reader_get (self, object, "fuel", 0) == NULL))
    tow_reader_fail (self, "duration", TOW_ERROR_INVALID, _ ("is missing"));
  for (TowNames id = job->tankers; current && id != NULL && *id != NULL; id++)
    if (!g_hash_table_contains (self->fleet_ids, *id))
      tow_reader_fail_name (self, "tankers", _ ("there is no tanker “%s”"), *id);
  if (current && self->error == NULL)
    cause = tow_job_dup_doubt (self->fleet, job, &key);
  if (cause != NULL)
    doubt (self, job, key, cause);
  if (job->due != TOW_NEVER || self->error != NULL)
    return;
  if (tow_time_to_minutes (job->release)
          + self->problem->settings.tightness * tow_time_to_minutes (job->duration)
      > TOW_MAX_MINUTES)
    tow_reader_fail (self, "due", TOW_ERROR_LIMIT, _ ("past the limit of ±%d minutes"),
                     TOW_MAX_MINUTES);
  else
    job->due = tow_flight_get_usual_due (self->problem, job);
}

static void
read_subject (TowReader *self, TowNode *object, const char *key, gboolean current,
              TowDisruption *news)
{
  TowNode *node = tow_reader_get (self, object, key, TOW_FIELD_REQUIRED);
  gsize mark = tow_reader_enter (self, key);
  TowNode *subject = tow_reader_as_object (self, node);

  if (subject != NULL && news->kind == TOW_DISRUPTION_SPARE)
    tow_read_fields (self, subject, &tow_tanker_fields, TOW_KEYS (NULL), &news->tanker);
  else if (subject != NULL)
    tow_read_job (self, subject, current, &news->job);
  tow_reader_leave (self, mark);
}

static void
fail_kind (TowReader *self, const char *word)
{
  g_autoptr (GString) kinds = g_string_new (NULL);
  g_autofree char *excerpt = tow_text_excerpt (word ?: "");

  for (TowDisruptionKind kind = 0; kind < TOW_N_DISRUPTIONS; kind++)
    g_string_append_printf (kinds, "%s%s", kind > 0 ? ", " : "", tow_disruption_kind_name (kind));
  tow_reader_fail (self, "type", TOW_ERROR_INVALID, _ ("must be one of %s; got “%s”"), kinds->str,
                   excerpt);
}

TowDisruption
tow_read_disruption (TowReader *self, TowNode *object, gboolean current)
{
  const TowTime at = tow_reader_get_time (self, object, "at", TOW_FIELD_REQUIRED, 0);
  g_autofree char *word = dup_word (self, object, "type", TOW_FIELD_REQUIRED);
  TowDisruptionKind kind = TOW_DISRUPTION_DEPARTURE;

  if (!tow_disruption_kind_parse (word, &kind))
    fail_kind (self, word);
  if (tow_disruption_info (kind)->version > self->version)
    tow_reader_fail (self, "type", TOW_ERROR_INVALID, _ ("“%s” needs “version” to be %d"), word,
                     tow_disruption_info (kind)->version);

  const TowDisruptionInfo *info = tow_disruption_info (kind);
  const char *key = tow_disruption_subject_key (kind);
  TowDisruption news = tow_disruption_make (kind, at);
  if (self->error != NULL)
    return news;
  if (info->joins)
    read_subject (self, object, key, current, &news);
  else if (key != NULL)
    tow_disruption_set_subject (&news, tow_reader_get_name (self, object, key, TOW_FIELD_REQUIRED));

  const char *answer = kind == TOW_DISRUPTION_DEPARTURE ? "unfuelled" : NULL;
  news.unfuelled = answer != NULL && tow_reader_get_boolean (self, object, answer);
  news.note = tow_reader_get_name (self, object, "note", 0);
  tow_read_fields (self, object, &info->changes, TOW_KEYS ("at", "type", "note", key, answer),
                   &news);
  return news;
}

TowRecord
tow_read_record (TowReader *self, TowNode *object)
{
  TowRecord record = { .job = tow_reader_get_name (self, object, "job", TOW_FIELD_REQUIRED) };

  tow_reader_warn_unknown (
      self, object,
      TOW_KEYS ("job", "tanker", "start", "duration", "due", "weight", "crew", "track", "fuel"));
  record.tanker = tow_reader_get_name (self, object, "tanker", 0);
  if (record.tanker == NULL)
    return record;
  record.start = tow_reader_get_time (self, object, "start", TOW_FIELD_REQUIRED, 0);
  record.end = record.start
               + tow_reader_get_time (self, object, "duration",
                                      TOW_FIELD_REQUIRED | TOW_FIELD_POSITIVE, TOW_MINUTE);
  record.due = tow_reader_get_time (self, object, "due", TOW_FIELD_REQUIRED, 0);
  record.weight = tow_reader_get_number (self, object, "weight", 0, 1);
  return record;
}
