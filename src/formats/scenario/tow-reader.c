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
    .tree = tow_tree_make (),
    .notes = notes,
    .unknown_keys = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
  };
}

void
tow_reader_clear (TowReader *self)
{
  g_string_free (self->path, TRUE);
  tow_tree_clear (&self->tree);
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

  g_string_append_c (self->path, '[');
  tow_text_append_number (self->path, index);
  g_string_append_c (self->path, ']');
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

void
tow_reader_warn_of_unknown (TowReader *self, const char *key)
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
        tow_reader_warn_of_unknown (self, key);
      g_free (key);
    }
  self->place = object.start;
}

static gboolean
check_length (TowReader *self, const char *key, TowSpan span)
{
  const gboolean fits = (gsize) (span.end - span.start) <= TOW_JSON_MAX_RECORD_BYTES;

  if (!fits)
    tow_reader_fail (self, key, TOW_ERROR_LIMIT,
                     _ ("longer than the limit of 1 MiB for one record"));
  return fits;
}

TowNode *
tow_reader_gather (TowReader *self, const char *const *keys, const TowSpan *spans, int n)
{
  int n_fit = 0;

  while (n_fit < n && check_length (self, keys[n_fit], spans[n_fit]))
    n_fit++;
  return tow_tree_gather (&self->tree, keys, spans, n_fit);
}

TowNode *
tow_reader_as_object (TowReader *self, TowNode *node)
{
  if (node != NULL && node->kind == TOW_NODE_OBJECT)
    return node;
  fail_bracket (self, NULL, '{');
  return NULL;
}

TowNode *
tow_reader_parse (TowReader *self, TowSpan span)
{
  self->place = span.start;
  return check_length (self, NULL, span)
             ? tow_reader_as_object (self, tow_tree_parse (&self->tree, span))
             : NULL;
}

void
tow_reader_warn_unknown (TowReader *self, TowNode *object, const char *const *keys)
{
  TOW_FOR_ITEMS (member, object)
    if (!g_strv_contains (keys, member->key))
      tow_reader_warn_of_unknown (self, member->key);
}

TowNode *
tow_reader_get (TowReader *self, TowNode *object, const char *key, TowFieldFlags need)
{
  TowNode *node = self->error == NULL ? tow_node_find (object, key) : NULL;

  if (node != NULL && node->kind != TOW_NODE_NULL)
    return node;
  if (need & TOW_FIELD_REQUIRED)
    tow_reader_fail (self, key, TOW_ERROR_INVALID, _ ("is missing"));
  return NULL;
}

TowNode *
tow_reader_get_list (TowReader *self, TowNode *object, const char *key)
{
  TowNode *node = tow_reader_get (self, object, key, 0);

  if (node != NULL && node->kind == TOW_NODE_LIST)
    return node;
  if (node != NULL)
    fail_bracket (self, key, '[');
  return NULL;
}

static TowName
read_name (TowReader *self, TowNode *node, const char *key, TowFieldFlags need)
{
  const char *text = node->text;

  if (text == NULL)
    tow_reader_fail (self, key, TOW_ERROR_INVALID, _ ("must be text"));
  else if (*text != '\0')
    return tow_name (text);
  else if (need & TOW_FIELD_REQUIRED)
    tow_reader_fail (self, key, TOW_ERROR_INVALID, _ ("must not be empty"));
  return NULL;
}

TowName
tow_reader_get_name (TowReader *self, TowNode *object, const char *key, TowFieldFlags need)
{
  TowNode *node = tow_reader_get (self, object, key, need);

  return node != NULL ? read_name (self, node, key, need) : NULL;
}

TowNames
tow_reader_get_names (TowReader *self, TowNode *object, const char *key)
{
  TowNode *list = tow_reader_get_list (self, object, key);
  g_autofree TowName *names = NULL;
  int n = 0;

  if (list == NULL)
    return NULL;
  names = g_new (TowName, list->size);
  TOW_FOR_ITEMS (item, list)
    names[n++] = read_name (self, item, key, TOW_FIELD_REQUIRED);
  return self->error == NULL ? tow_names (names, n) : NULL;
}

gboolean
tow_reader_get_boolean (TowReader *self, TowNode *object, const char *key)
{
  TowNode *node = tow_reader_get (self, object, key, 0);
  const char *text = node != NULL ? node->text : "false";

  if (text == NULL && (node->kind == TOW_NODE_TRUE || node->kind == TOW_NODE_FALSE))
    return node->kind == TOW_NODE_TRUE;
  if (text != NULL
      && (g_ascii_strcasecmp (text, "true") == 0 || g_ascii_strcasecmp (text, "false") == 0))
    return g_ascii_tolower (*text) == 't';
  tow_reader_fail (self, key, TOW_ERROR_INVALID, _ ("must be true or false"));
  return FALSE;
}

/* NAN if it is absent or wrong. */
static double
read_number (TowReader *self, TowNode *object, const char *key, TowFieldFlags need,
             gboolean has_sign)
{
  TowNode *node = tow_reader_get (self, object, key, need);
  g_autofree char *stripped = NULL;
  double value;

  if (node == NULL)
    return NAN;

  const gboolean is_plain = node->text != NULL && tow_text_to_number (node->text, &value);
  if (node->text != NULL && !is_plain)
    stripped = tow_text_strip (g_strdup (node->text));

  const char *text = stripped ?: node->text;
  if (text == NULL)
    tow_reader_fail (self, key, TOW_ERROR_INVALID, _ ("must be a number"));
  else if (!is_plain && !tow_text_to_number (text, &value))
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
tow_reader_get_number (TowReader *self, TowNode *object, const char *key, TowFieldFlags need,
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
tow_reader_get_time (TowReader *self, TowNode *object, const char *key, TowFieldFlags need,
                     TowTime fallback)
{
  return to_time (self, read_number (self, object, key, need, TRUE), key, need, fallback);
}

TowTime
tow_reader_get_duration (TowReader *self, TowNode *object, const char *key, TowFieldFlags need,
                         TowTime fallback)
{
  return to_time (self, read_number (self, object, key, need, FALSE), key, need, fallback);
}
