#include "config.h"

#include "formats/json/tow-json-writer.h"
#include "formats/tow-text.h"
#include <json-glib/json-glib.h>
#include <math.h>

static void
append_quoted (GString *out, const char *text)
{
  g_autoptr (JsonNode) node = NULL;
  g_autofree char *quoted = NULL;
  const char *c = text;

  while ((guchar) *c >= ' ' && *c != '"' && *c != '\\')
    c++;
  if (*c == '\0')
    {
      g_string_append_c (out, '"');
      g_string_append_len (out, text, c - text);
      g_string_append_c (out, '"');
      return;
    }
  node = json_node_init_string (json_node_alloc (), text);
  quoted = json_to_string (node, FALSE);
  /* json-glib 1.6 leaves U+001F as it is. */
  for (c = quoted; *c != '\0'; c++)
    if (*c == '\x1f')
      g_string_append (out, "\\u001f");
    else
      g_string_append_c (out, *c);
}

static void
break_line (TowJsonWriter *self)
{
  g_string_append_c (self->text, '\n');
  for (int i = 0; i < 2 * self->depth; i++)
    g_string_append_c (self->text, ' ');
}

static void
begin_item (TowJsonWriter *self, const char *key)
{
  gboolean filled = self->levels[self->depth - 1].filled;

  if (filled)
    g_string_append_c (self->text, ',');
  if (self->levels[self->depth - 1].layout == TOW_JSON_BLOCK)
    break_line (self);
  else if (filled)
    g_string_append_c (self->text, ' ');
  self->levels[self->depth - 1].filled = TRUE;
  if (key != NULL)
    {
      append_quoted (self->text, key);
      g_string_append_c (self->text, ':');
      g_string_append_c (self->text, ' ');
    }
}

static void
push (TowJsonWriter *self, const char *brackets, TowJsonLayout layout)
{
  g_assert (self->depth < TOW_JSON_WRITER_DEPTH);
  g_string_append_c (self->text, brackets[0]);
  self->levels[self->depth].close = brackets[1];
  self->levels[self->depth].layout = layout;
  self->levels[self->depth++].filled = FALSE;
}

TowJsonWriter
tow_json_start (void)
{
  TowJsonWriter self = { .text = g_string_new (NULL) };

  push (&self, "{}", TOW_JSON_BLOCK);
  return self;
}

GBytes *
tow_json_finish (TowJsonWriter *self)
{
  tow_json_close (self);
  g_string_append_c (self->text, '\n');
  return g_string_free_to_bytes (g_steal_pointer (&self->text));
}

void
tow_json_open_object (TowJsonWriter *self, const char *key, TowJsonLayout layout)
{
  begin_item (self, key);
  push (self, "{}", layout);
}

void
tow_json_open_list (TowJsonWriter *self, const char *key, TowJsonLayout layout)
{
  begin_item (self, key);
  push (self, "[]", layout);
}

void
tow_json_close (TowJsonWriter *self)
{
  self->depth--;
  if (self->levels[self->depth].layout == TOW_JSON_BLOCK && self->levels[self->depth].filled)
    break_line (self);
  g_string_append_c (self->text, self->levels[self->depth].close);
}

void
tow_json_put_text (TowJsonWriter *self, const char *key, const char *text)
{
  begin_item (self, key);
  if (text != NULL)
    append_quoted (self->text, text);
  else
    g_string_append (self->text, "null");
}

void
tow_json_put_number (TowJsonWriter *self, const char *key, double value)
{
  begin_item (self, key);
  if (isfinite (value))
    tow_text_append_number (self->text, value);
  else
    g_string_append (self->text, "null");
}

void
tow_json_put_time (TowJsonWriter *self, const char *key, TowTime time)
{
  begin_item (self, key);
  tow_text_append_minutes (self->text, time);
  self->farthest = MAX (self->farthest, ABS (time));
}

void
tow_json_put_boolean (TowJsonWriter *self, const char *key, gboolean value)
{
  begin_item (self, key);
  g_string_append (self->text, value ? "true" : "false");
}
