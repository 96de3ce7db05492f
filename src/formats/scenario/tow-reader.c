#include "config.h"

#include "formats/scenario/tow-reader-private.h"
#include "formats/tow-text.h"
#include <glib/gi18n.h>
#include <math.h>

#define MAX_WARNINGS 50

TowReader
tow_reader_make (const char *name, const char *text, GPtrArray *notes)
{
  return (TowReader){
    .name = name,
    .text = text,
    .place = text,
    .path = g_string_new (NULL),
    .parser = json_parser_new (),
    .notes = notes,
    .unknown_keys = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
  };
}

void
tow_reader_clear (TowReader *self)
{
  g_string_free (self->path, TRUE);
  g_object_unref (self->parser);
  g_hash_table_unref (self->unknown_keys);
  g_clear_error (&self->error);
  g_clear_pointer (&self->fleet, tow_problem_unref);
  g_clear_pointer (&self->fleet_ids, g_hash_table_unref);
}

static char *
dup_place (TowReader *self, const char *key)
{
  gsize mark = key != NULL ? tow_reader_enter (self, key) : self->path->len;
  char *place =
      g_strdup_printf ("%s:%d%s%s", self->name, tow_text_count_line (self->text, self->place),
                       self->path->len > 0 ? ": " : "", self->path->str);

  tow_reader_leave (self, mark);
  return place;
}

void
tow_reader_fail (TowReader *self, const char *key, TowError code, const char *format, ...)
{
  g_autofree char *place = NULL;
  g_autofree char *cause = NULL;
  va_list arguments;

  if (self->error != NULL)
    return;
  va_start (arguments, format);
  cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  place = dup_place (self, key);
  tow_fail (&self->error, code, "%s: %s", place, cause);
}

void
tow_reader_fail_name (TowReader *self, const char *key, const char *format, const char *name)
{
  g_autofree char *excerpt = self->error == NULL ? tow_text_excerpt (name) : NULL;

  tow_reader_fail (self, key, TOW_ERROR_INVALID, format, excerpt);
}

gsize
tow_reader_enter (TowReader *self, const char *key)
{
  g_autofree char *excerpt = tow_text_excerpt (key);
  gsize mark = self->path->len;

  if (mark > 0)
    g_string_append_c (self->path, '.');
  g_string_append (self->path, excerpt);
  return mark;
}

gsize
tow_reader_enter_index (TowReader *self, int index)
{
  gsize mark = self->path->len;

  g_string_append_printf (self->path, "[%d]", index);
  return mark;
}

void
tow_reader_leave (TowReader *self, gsize mark)
{
  g_string_truncate (self->path, mark);
}

static void
fail_bracket (TowReader *self, const char *key, char bracket)
{
  tow_reader_fail (self, key, TOW_ERROR_INVALID, "%s",
                   bracket == '[' ? _ ("must be a list in [ ]") : _ ("must be an object in { }"));
}

gboolean
tow_reader_opens (TowReader *self, TowSpan span, char bracket)
{
  if (span.start == NULL || *span.start == 'n' || self->error != NULL)
    return FALSE;
  self->place = span.start;
  if (*span.start != bracket)
    fail_bracket (self, NULL, bracket);
  return self->error == NULL;
}

void
tow_reader_warn (TowReader *self, const char *key, const char *cause)
{
  g_autofree char *place = self->n_warnings++ < MAX_WARNINGS ? dup_place (self, key) : NULL;

  if (place != NULL)
    tow_notes_add (self->notes, "%s: %s", place, cause);
}

/* Warns once for each key, however many records have it. */
static void
warn_of_key (TowReader *self, const char *key, const char *cause)
{
  if (self->n_warnings < MAX_WARNINGS && g_hash_table_add (self->unknown_keys, g_strdup (key)))
    tow_reader_warn (self, key, cause);
}

static void
warn_of_unknown (TowReader *self, const char *key)
{
  warn_of_key (self, key, _ ("unknown key; it is ignored, and will not be saved"));
}

void
tow_reader_warn_newer (TowReader *self, const char *key, int version)
{
  g_autofree char *cause = g_strdup_printf (
      _ ("unknown key in version %d; it is ignored, and will not be saved, unless “version” is %d"),
      self->version, version);

  warn_of_key (self, key, cause);
}

void
tow_reader_split (TowReader *self, TowSpan object, const char *const *keys, TowSpan *spans)
{
  TowSpan value = { 0 };
  char *key = NULL;

  while (tow_span_next (object, &key, &value))
    {
      int i = 0;

      while (keys[i] != NULL && !g_str_equal (keys[i], key))
        i++;
      self->place = value.start;
      if (keys[i] != NULL)
        spans[i] = value;
      else if (!g_str_equal (key, "$schema"))
        warn_of_unknown (self, key);
      g_free (key);
    }
  self->place = object.start;
}

static JsonNode *
parse_node (TowReader *self, const char *key, TowSpan span)
{
  JsonNode *node = tow_span_parse (span, self->parser);

  if (node == NULL)
    tow_reader_fail (self, key, TOW_ERROR_LIMIT,
                     _ ("longer than the limit of 1 MiB for one record"));
  return node;
}

JsonObject *
tow_reader_dup_members (TowReader *self, const char *const *keys, const TowSpan *spans, int n)
{
  JsonObject *object = json_object_new ();

  for (int i = 0; i < n; i++)
    {
      JsonNode *node = spans[i].start != NULL ? parse_node (self, keys[i], spans[i]) : NULL;

      if (node != NULL)
        json_object_set_member (object, keys[i], json_node_copy (node));
    }
  return object;
}

JsonObject *
tow_reader_as_object (TowReader *self, JsonNode *node)
{
  if (node != NULL && JSON_NODE_HOLDS_OBJECT (node))
    return json_node_get_object (node);
  fail_bracket (self, NULL, '{');
  return NULL;
}

JsonObject *
tow_reader_parse (TowReader *self, TowSpan span)
{
  self->place = span.start;
  return tow_reader_as_object (self, parse_node (self, NULL, span));
}

void
tow_reader_warn_unknown (TowReader *self, JsonObject *object, const char *const *keys,
                         const TowFields *fields)
{
  JsonObjectIter members;
  const char *key;

  json_object_iter_init_ordered (&members, object);
  while (json_object_iter_next_ordered (&members, &key, NULL))
    if (!g_strv_contains (keys, key) && (fields == NULL || tow_fields_find (fields, key) == NULL))
      warn_of_unknown (self, key);
}

JsonNode *
tow_reader_get (TowReader *self, JsonObject *object, const char *key, TowFieldFlags need)
{
  JsonNode *node = self->error == NULL ? json_object_get_member (object, key) : NULL;

  if (node != NULL && !JSON_NODE_HOLDS_NULL (node))
    return node;
  if (need & TOW_FIELD_REQUIRED)
    tow_reader_fail (self, key, TOW_ERROR_INVALID, _ ("is missing"));
  return NULL;
}

JsonArray *
tow_reader_get_list (TowReader *self, JsonObject *object, const char *key)
{
  JsonNode *node = tow_reader_get (self, object, key, 0);

  if (node != NULL && JSON_NODE_HOLDS_ARRAY (node))
    return json_node_get_array (node);
  if (node != NULL)
    fail_bracket (self, key, '[');
  return NULL;
}

static const char *
get_string (JsonNode *node)
{
  return JSON_NODE_HOLDS_VALUE (node) && json_node_get_value_type (node) == G_TYPE_STRING
             ? json_node_get_string (node)
             : NULL;
}

static TowName
read_name (TowReader *self, JsonNode *node, const char *key, TowFieldFlags need)
{
  const char *text = get_string (node);

  if (text == NULL)
    tow_reader_fail (self, key, TOW_ERROR_INVALID, _ ("must be text"));
  else if (*text != '\0')
    return tow_name (text);
  else if (need & TOW_FIELD_REQUIRED)
    tow_reader_fail (self, key, TOW_ERROR_INVALID, _ ("must not be empty"));
  return NULL;
}

TowName
tow_reader_get_name (TowReader *self, JsonObject *object, const char *key, TowFieldFlags need)
{
  JsonNode *node = tow_reader_get (self, object, key, need);

  return node != NULL ? read_name (self, node, key, need) : NULL;
}

TowNames
tow_reader_get_names (TowReader *self, JsonObject *object, const char *key)
{
  JsonArray *list = tow_reader_get_list (self, object, key);
  g_autofree TowName *names = NULL;
  guint n;

  if (list == NULL)
    return NULL;
  n = json_array_get_length (list);
  names = g_new0 (TowName, n + 1);
  for (guint i = 0; i < n; i++)
    names[i] = read_name (self, json_array_get_element (list, i), key, TOW_FIELD_REQUIRED);
  return self->error == NULL ? tow_names (names, (int) n) : NULL;
}

gboolean
tow_reader_get_boolean (TowReader *self, JsonObject *object, const char *key)
{
  JsonNode *node = tow_reader_get (self, object, key, 0);
  const char *text = node != NULL ? get_string (node) : "false";

  if (text == NULL && json_node_get_value_type (node) == G_TYPE_BOOLEAN)
    return json_node_get_boolean (node);
  if (text != NULL
      && (g_ascii_strcasecmp (text, "true") == 0 || g_ascii_strcasecmp (text, "false") == 0))
    return g_ascii_tolower (*text) == 't';
  tow_reader_fail (self, key, TOW_ERROR_INVALID, _ ("must be true or false"));
  return FALSE;
}

/* NAN if it is absent or wrong. */
static double
read_number (TowReader *self, JsonObject *object, const char *key, TowFieldFlags need,
             gboolean has_sign)
{
  JsonNode *node = tow_reader_get (self, object, key, need);
  g_autofree char *text = NULL;
  double value;

  if (node == NULL)
    return NAN;
  text = g_strdup (get_string (node));
  if (text == NULL)
    tow_reader_fail (self, key, TOW_ERROR_INVALID, _ ("must be a number"));
  else if (!tow_text_to_number (tow_text_strip (text), &value))
    tow_reader_fail_name (self, key, _ ("must be a number such as 12.5, got “%s”"), text);
  else if ((need & TOW_FIELD_POSITIVE) && value <= 0)
    tow_reader_fail_name (self, key, _ ("must be above 0, got %s"), text);
  else if (!has_sign && value < 0)
    tow_reader_fail_name (self, key, _ ("must not be negative, got %s"), text);
  else
    return value;
  return NAN;
}

double
tow_reader_get_number (TowReader *self, JsonObject *object, const char *key, TowFieldFlags need,
                       double fallback)
{
  double value = read_number (self, object, key, need, FALSE);

  if (fabs (value) > TOW_MAX_AMOUNT)
    tow_reader_fail (self, key, TOW_ERROR_LIMIT, _ ("past the limit of %g"), TOW_MAX_AMOUNT);
  return fabs (value) <= TOW_MAX_AMOUNT ? value : fallback;
}

static TowTime
to_time (TowReader *self, double minutes, const char *key, TowFieldFlags need, TowTime fallback)
{
  if (isnan (minutes))
    return fallback;
  if (fabs (minutes) > TOW_MAX_MINUTES)
    tow_reader_fail (self, key, TOW_ERROR_LIMIT, _ ("past the limit of ±%d minutes"),
                     TOW_MAX_MINUTES);
  else if ((need & TOW_FIELD_POSITIVE) && tow_time_from_minutes (minutes) == 0)
    tow_reader_fail (self, key, TOW_ERROR_INVALID, _ ("must be at least a millisecond"));
  return self->error == NULL ? tow_time_from_minutes (minutes) : fallback;
}

TowTime
tow_reader_get_time (TowReader *self, JsonObject *object, const char *key, TowFieldFlags need,
                     TowTime fallback)
{
  return to_time (self, read_number (self, object, key, need, TRUE), key, need, fallback);
}

TowTime
tow_reader_get_duration (TowReader *self, JsonObject *object, const char *key, TowFieldFlags need,
                         TowTime fallback)
{
  return to_time (self, read_number (self, object, key, need, FALSE), key, need, fallback);
}
