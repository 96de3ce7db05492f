/* The scenario file as a whole: its lists, and how they refer to each other. */
#include "config.h"

#include "engine/problem/tow-details.h"
#include "engine/util/tow-order.h"
#include "formats/scenario/tow-file-private.h"
#include "formats/tow-text.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include "model/text/tow-zone.h"
#include <glib/gi18n.h>

enum
{
  KEY_FORMAT,
  KEY_VERSION,
  KEY_NAME,
  KEY_ORIGIN,
  KEY_ZONE,
  KEY_NOW,
  KEY_DRAFT,
  KEY_SETTINGS,
  KEY_TYPES,
  KEY_TRANSIT,
  KEY_TANKERS,
  KEY_JOBS,
  KEY_SETUPS,
  KEY_SCHEDULE,
  KEY_DISRUPTIONS,
  KEY_HISTORY,
  KEY_TOLD,
  KEY_TANKERS_TOLD,
  KEY_CALLS_MADE,
  KEY_REQUESTS,
  N_KEYS,
};

static const char *const root_keys[N_KEYS + 1] = {
  "format",      "version", "name",    "origin",       "zone",       "now",     "draft",
  "settings",    "types",   "transit", "tankers",      "jobs",       "setups",  "schedule",
  "disruptions", "history", "told",    "tankers_told", "calls_made", "requests"
};

/* A pending disruption with its place in the file, which sorting would lose. */
typedef struct
{
  TowDisruption disruption;
  const char *place;
  int index;
} Pending;

void
tow_parse_list (TowParse *self, const char *key, TowSpan list, TowItemFunc read_item, gpointer data)
{
  TowReader *reader = self->reader;
  gsize list_mark = tow_reader_enter (reader, key);
  TowSpan item = { 0 };

  if (tow_reader_opens (reader, list, '['))
    for (int i = 0; reader->error == NULL && tow_span_next (list, NULL, &item); i++)
      {
        gsize mark = tow_reader_enter_index (reader, i);
        TowNode *object = tow_reader_parse (reader, item);

        if (object != NULL)
          read_item (self, object, data);
        tow_reader_leave (reader, mark);
      }
  tow_reader_leave (reader, list_mark);
}

static gboolean
claim_id (TowParse *self, GHashTable *ids, TowName id)
{
  if (g_hash_table_contains (ids, id))
    tow_reader_fail_name (self->reader, "id", _ ("“%s” is used twice"), id);
  tow_index_set (ids, id, (int) g_hash_table_size (ids));
  return self->reader->error == NULL;
}

static void
fail_tankers (TowParse *self)
{
  tow_reader_fail (self->reader, NULL, TOW_ERROR_LIMIT, _ ("more than the limit of %d tankers"),
                   TOW_MAX_TANKERS);
}

static void
add_tanker (TowParse *self, TowNode *object, gpointer data)
{
  TowTanker tanker = tow_tanker_make (NULL);

  tow_read_fields (self->reader, object, &tow_tanker_fields, TOW_KEYS (NULL), &tanker);
  if (self->problem->n_tankers == TOW_MAX_TANKERS)
    fail_tankers (self);
  if (claim_id (self, self->tankers, tanker.id))
    tow_problem_add_tanker (self->problem, &tanker);
}

static void
fail_jobs (TowParse *self)
{
  tow_reader_fail (self->reader, NULL, TOW_ERROR_LIMIT, _ ("more than the limit of %d jobs"),
                   TOW_MAX_JOBS);
}

static void
add_job (TowParse *self, TowNode *object, gpointer data)
{
  TowJob job;

  tow_fields_reset (&tow_job_fields, &job);
  tow_read_job (self->reader, object, TRUE, &job);
  if (self->problem->n_jobs == TOW_MAX_JOBS)
    fail_jobs (self);
  if (claim_id (self, self->jobs, job.id))
    tow_problem_add_job (self->problem, &job);
}

static void
add_slot (TowParse *self, TowNode *object, gpointer data)
{
  TowReader *reader = self->reader;
  TowName job_id = tow_reader_get_name (reader, object, "job", TOW_FIELD_REQUIRED);
  TowName tanker_id = tow_reader_get_name (reader, object, "tanker", TOW_FIELD_REQUIRED);
  TowSlot slot = { .tanker = tow_index_get (self->tankers, tanker_id) };
  int job = tow_index_get (self->jobs, job_id);

  tow_reader_warn_unknown (reader, object, TOW_KEYS ("job", "tanker", "start", "pinned"));
  slot.start = tow_reader_get_time (reader, object, "start", TOW_FIELD_REQUIRED, 0);
  slot.pinned = tow_reader_get_boolean (reader, object, "pinned");
  if (job == TOW_NONE)
    tow_reader_fail_name (reader, "job", _ ("there is no job “%s”"), job_id);
  else if (slot.tanker == TOW_NONE)
    tow_reader_fail_name (reader, "tanker", _ ("there is no tanker “%s”"), tanker_id);
  else if (self->problem->slots[job].tanker != TOW_NONE)
    tow_reader_fail_name (reader, "job", _ ("“%s” has a slot already"), job_id);
  else
    self->problem->slots[job] = slot;
}

static void
add_spare (TowParse *self, TowNode *object, gpointer data)
{
  TowReader *reader = self->reader;
  TowNode *tanker = tow_node_find (object, "tanker");
  const TowDisruption news = tanker != NULL && tanker->kind == TOW_NODE_OBJECT
                                 ? tow_read_disruption (reader, object, FALSE)
                                 : (TowDisruption){ 0 };

  if (news.kind == TOW_DISRUPTION_SPARE && reader->fleet->n_tankers == TOW_MAX_TANKERS)
    fail_tankers (self);
  else if (news.kind == TOW_DISRUPTION_SPARE)
    tow_problem_add_tanker (reader->fleet, &news.tanker);
}

/* Jobs may count on a spare that is still to come. */
static void
gather_fleet (TowParse *self, TowSpan pending)
{
  TowReader *reader = self->reader;

  reader->fleet = tow_problem_copy (self->problem);
  reader->fleet_ids = g_hash_table_new (NULL, NULL);
  if (reader->version >= 2)
    tow_parse_list (self, "disruptions", pending, add_spare, NULL);
  for (int i = 0; i < reader->fleet->n_tankers; i++)
    g_hash_table_add (reader->fleet_ids, (gpointer) reader->fleet->tankers[i].id);
}

static void
add_pending (TowParse *self, TowNode *object, gpointer data)
{
  GArray *all = data;
  Pending pending = { tow_read_disruption (self->reader, object, TRUE), self->reader->place,
                      (int) all->len };

  g_array_append_val (all, pending);
}

static int
compare_pending (gconstpointer a, gconstpointer b)
{
  TowTime first = ((const Pending *) a)->disruption.at;
  TowTime second = ((const Pending *) b)->disruption.at;

  return TOW_ORDER (first, second);
}

static void
point_at (TowParse *self, const Pending *pending)
{
  self->reader->place = pending->place;
  tow_reader_enter (self->reader, "disruptions");
  tow_reader_enter_index (self->reader, pending->index);
}

static void
warn_of_overtaking (TowParse *self, const Pending *pending)
{
  const gsize mark = self->reader->path->len;
  g_autofree char *cause =
      tow_word_fault (self->problem, &pending->disruption, TOW_FAULT_OVERTAKES);

  point_at (self, pending);
  tow_reader_warn (self->reader, NULL, cause);
  tow_reader_leave (self->reader, mark);
}

static void
read_pending (TowParse *self, TowSpan list)
{
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (Pending));
  int n_jobs = self->problem->n_jobs;
  const Pending *pending;
  TowFault fault;
  int which = 0;

  tow_parse_list (self, "disruptions", list, add_pending, all);
  g_array_sort (all, compare_pending);
  for (guint i = 0; i < all->len && self->reader->error == NULL; i++)
    {
      pending = &g_array_index (all, Pending, i);
      g_array_append_val (self->problem->pending, pending->disruption);
      n_jobs += (pending->disruption.kind == TOW_DISRUPTION_ARRIVAL)
                - (pending->disruption.kind == TOW_DISRUPTION_DEPARTURE);
      if (n_jobs > TOW_MAX_JOBS)
        {
          point_at (self, pending);
          fail_jobs (self);
        }
    }
  fault = self->reader->error == NULL ? tow_problem_check_pending (self->problem, &which)
                                      : TOW_FAULT_NONE;
  if (fault == TOW_FAULT_NONE)
    {
      which = self->reader->error == NULL ? tow_problem_find_overtaking (self->problem) : TOW_NONE;
      if (which != TOW_NONE)
        warn_of_overtaking (self, &g_array_index (all, Pending, which));
      return;
    }

  pending = &g_array_index (all, Pending, which);
  point_at (self, pending);
  if (fault == TOW_FAULT_BEFORE_NOW)
    tow_reader_fail (self->reader, "at", TOW_ERROR_INVALID, _ ("must not be earlier than “now”"));
  else if (fault == TOW_FAULT_ID_TAKEN)
    tow_reader_fail_name (
        self->reader, pending->disruption.kind == TOW_DISRUPTION_SPARE ? "tanker.id" : "job.id",
        _ ("“%s” is used twice"), tow_disruption_get_subject (&pending->disruption));
  else if (fault == TOW_FAULT_UNKNOWN_TANKER)
    tow_reader_fail_name (self->reader, "tanker", _ ("there is no tanker “%s”"),
                          pending->disruption.tanker.id);
  else if (fault == TOW_FAULT_UNKNOWN_JOB)
    tow_reader_fail_name (self->reader,
                          tow_disruption_subject_key (pending->disruption.kind) ?: "jobs",
                          _ ("there is no job “%s” at that time"),
                          tow_problem_find_missing (self->problem, &pending->disruption));
  else
    {
      g_autofree char *cause = tow_word_fault (self->problem, &pending->disruption, fault);

      tow_reader_fail (self->reader, "track", TOW_ERROR_INVALID, "%s", cause);
    }
}

/* `data` has the ids of the rows so far. */
static void
add_sheet_row (TowParse *self, TowNode *object, gpointer data)
{
  TowSheetRow row = { tow_reader_get_name (self->reader, object, "job", 0) };

  tow_fields_reset (&tow_job_fields, &row.row);
  tow_read_fields (self->reader, object, &tow_job_fields, TOW_KEYS ("job"), &row.row);
  row.job = row.job ?: row.row.id;
  row.row.due = row.row.due != TOW_NEVER ? row.row.due : row.row.release;
  if (self->problem->requests->rows->len == TOW_MAX_JOBS)
    fail_jobs (self);
  if (claim_id (self, data, row.job))
    g_array_append_val (self->problem->requests->rows, row);
}

static void
read_requests (TowParse *self, TowSpan span)
{
  static const char *const keys[] = { "path", "digest", "reading", "rows", NULL };
  const TowFields head_fields =
      TOW_FIELD_TABLE ({ "path", offsetof (TowRequests, path), TOW_KIND_NAME },
                       { "digest", offsetof (TowRequests, digest), TOW_KIND_NAME },
                       { "reading", offsetof (TowRequests, reading), TOW_KIND_DETAILS });
  TowReader *reader = self->reader;
  TowSpan spans[G_N_ELEMENTS (keys)] = { 0 };

  if (span.start != NULL && reader->version < 3)
    {
      reader->place = span.start;
      tow_reader_warn_newer (reader, "requests", 3);
      return;
    }

  const gsize mark = tow_reader_enter (reader, "requests");
  if (tow_reader_opens (reader, span, '{'))
    {
      g_autoptr (GHashTable) ids = g_hash_table_new (NULL, NULL);

      tow_reader_split (reader, span, keys, spans);

      TowNode *head = tow_reader_gather (reader, keys, spans, head_fields.n);
      tow_read_fields (reader, head, &head_fields, TOW_KEYS (NULL),
                       tow_problem_edit_requests (self->problem));
      tow_parse_list (self, "rows", spans[head_fields.n], add_sheet_row, ids);
    }
  tow_reader_leave (reader, mark);
}

static void
read_settings (TowReader *reader, TowSpan span, TowSettings *settings)
{
  gsize mark = tow_reader_enter (reader, "settings");
  TowNode *object = tow_reader_opens (reader, span, '{') ? tow_reader_parse (reader, span) : NULL;

  if (object != NULL)
    tow_read_settings (reader, object, settings);
  tow_reader_leave (reader, mark);
}

static void
read_head (TowReader *reader, const TowSpan *spans, TowProblem *problem)
{
  TowNode *head = tow_reader_gather (reader, root_keys, spans, KEY_SETTINGS);
  TowName format = tow_reader_get_name (reader, head, "format", 0);
  g_autoptr (GError) cause = NULL;
  TowName origin;
  double version;

  if (format == NULL || g_ascii_strcasecmp (format, "towline") != 0)
    tow_reader_fail (reader, "format", TOW_ERROR_INVALID,
                     _ ("must be “towline”; this is not a scenario"));
  reader->place = spans[KEY_VERSION].start ?: reader->place;
  version = tow_reader_get_number (reader, head, "version", TOW_FIELD_REQUIRED, TOW_NEWEST_VERSION);
  if (version > TOW_NEWEST_VERSION)
    tow_reader_fail (
        reader, "version", TOW_ERROR_VERSION,
        _ ("the file is of version %g, from a newer Towline; this one reads up to version %d"),
        version, TOW_NEWEST_VERSION);
  else if (version != 1 && version != 2 && version != 3)
    tow_reader_fail (reader, "version", TOW_ERROR_INVALID, _ ("must be 1, 2 or 3"));
  else
    reader->version = (int) version;
  for (int key = KEY_TANKERS; key <= KEY_JOBS; key++)
    if (spans[key].start == NULL || *spans[key].start == 'n')
      tow_reader_fail (reader, root_keys[key], TOW_ERROR_INVALID, _ ("is missing"));

  reader->place = spans[KEY_NAME].start ?: reader->place;
  problem->name = tow_reader_get_name (reader, head, "name", 0);
  reader->place = spans[KEY_NOW].start ?: reader->place;
  problem->now = tow_reader_get_time (reader, head, "now", 0, 0);
  reader->place = spans[KEY_DRAFT].start ?: reader->place;
  if (reader->version >= 3)
    problem->draft = tow_reader_get_boolean (reader, head, "draft");
  else if (spans[KEY_DRAFT].start != NULL)
    tow_reader_warn_newer (reader, "draft", 3);
  reader->place = spans[KEY_ORIGIN].start ?: reader->place;
  origin = tow_reader_get_name (reader, head, "origin", 0);
  if (origin != NULL && !tow_origin_parse (origin, &problem->origin, &cause))
    tow_reader_fail (reader, "origin", TOW_ERROR_INVALID, "%s", cause->message);
  reader->place = spans[KEY_ZONE].start ?: reader->place;
  problem->zone = tow_reader_get_name (reader, head, "zone", 0);

  g_autoptr (GTimeZone) zone =
      problem->zone != NULL ? tow_zone_parse (problem->zone, &cause) : NULL;
  if (problem->zone != NULL && zone == NULL)
    tow_reader_warn (reader, "zone", cause->message);
}

static TowProblem *
read_scenario (TowReader *reader, TowSpan root, GError **error)
{
  g_autoptr (TowProblem) problem = tow_problem_new ();
  g_autoptr (GHashTable) jobs = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) tankers = g_hash_table_new (NULL, NULL);
  TowParse self = { reader, problem, jobs, tankers };
  TowSpan spans[N_KEYS] = { 0 };
  int n_records = 0;

  reader->problem = problem;
  if (*root.start == '{')
    tow_reader_split (reader, root, root_keys, spans);
  read_head (reader, spans, problem);
  for (int key = 0; key < N_KEYS; key++)
    n_records += spans[key].start != NULL ? tow_count_records (root_keys[key], spans[key]) : 0;
  if (n_records > TOW_MAX_RECORDS)
    tow_reader_fail (reader, NULL, TOW_ERROR_LIMIT, _ ("more than the limit of %d records"),
                     TOW_MAX_RECORDS);
  read_settings (reader, spans[KEY_SETTINGS], &problem->settings);
  tow_read_types (reader, spans[KEY_TYPES], problem);
  tow_read_transit (reader, spans[KEY_TRANSIT], problem);
  tow_parse_list (&self, "tankers", spans[KEY_TANKERS], add_tanker, NULL);
  gather_fleet (&self, spans[KEY_DISRUPTIONS]);
  tow_parse_list (&self, "jobs", spans[KEY_JOBS], add_job, NULL);
  for (int of_tankers = FALSE; of_tankers <= TRUE; of_tankers++)
    if (tow_names_length (tow_problem_get_titles (problem, of_tankers)) > TOW_MAX_DETAILS)
      tow_reader_fail (reader, "details", TOW_ERROR_LIMIT, _ ("more than the limit of %d columns"),
                       TOW_MAX_DETAILS);
  tow_read_setups (reader, spans[KEY_SETUPS], problem);
  tow_parse_list (&self, "schedule", spans[KEY_SCHEDULE], add_slot, NULL);
  read_pending (&self, spans[KEY_DISRUPTIONS]);
  tow_parse_history (&self, spans[KEY_HISTORY]);
  tow_parse_told (&self, spans[KEY_TOLD], spans[KEY_TANKERS_TOLD], spans[KEY_CALLS_MADE]);
  read_requests (&self, spans[KEY_REQUESTS]);
  if (reader->error == NULL)
    return g_steal_pointer (&problem);
  g_propagate_error (error, g_steal_pointer (&reader->error));
  return NULL;
}

TowProblem *
tow_file_parse (GBytes *bytes, const char *name, GPtrArray *notes, GError **error)
{
  g_autofree char *text = tow_file_check_size (g_bytes_get_size (bytes), name, error)
                              ? tow_text_decode (bytes, NULL, name, notes, error)
                              : NULL;
  g_auto (TowReader) reader = tow_reader_make (name, text, notes);
  TowSpan root;

  if (text == NULL || !tow_json_check (text, name, &root, error))
    return NULL;
  return read_scenario (&reader, root, error);
}

TowProblem *
tow_file_load (const char *path, GPtrArray *notes, GError **error)
{
  g_autoptr (GBytes) bytes = tow_file_read (path, error);
  g_autofree char *name = g_filename_display_name (path);

  return bytes != NULL ? tow_file_parse (bytes, name, notes, error) : NULL;
}
