#include "config.h"

#include "engine/problem/tow-types.h"
#include "formats/json/tow-json-span.h"
#include "formats/tow-text.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

#define DIGITS "0123456789"
#define NUMBER_CHARACTERS DIGITS "+-.eE"
#define MAX_KEYS TOW_MAX_JOBS

typedef struct
{
  const char *text;
  const char *name;
  const char *at;
  GError **error;
} Scanner;

static const char *
skip_space (const char *at)
{
  while (*at == ' ' || *at == '\n' || *at == '\r' || *at == '\t')
    at++;
  return at;
}

static const char *
skip_string (const char *at)
{
  for (at++; *at != '"' && *at != '\0'; at++)
    if (*at == '\\' && at[1] != '\0')
      at++;
  return *at == '"' ? at + 1 : at;
}

/* The end of the value at `at`, or the bracket in it that nests too deep. Safe on unchecked text.
 */
static const char *
skip_value (const char *at, gboolean *too_deep)
{
  int depth = 0;

  if (*at != '{' && *at != '[')
    return *at == '"' ? skip_string (at) : at + strcspn (at, ",]} \n\r\t");
  do
    {
      at += strcspn (at, "\"[]{}");
      if (*at == '"' || *at == '\0')
        {
          at = *at == '"' ? skip_string (at) : at;
          continue;
        }
      depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
      if (depth > TOW_JSON_MAX_DEPTH)
        {
          *too_deep = TRUE;
          break;
        }
      at++;
    }
  while (depth > 0 && *at != '\0');
  return at;
}

static char *
dup_key (const char *start, const char *end)
{
  g_autoptr (JsonParser) parser = NULL;
  JsonNode *node;

  if (memchr (start, '\\', (gsize) (end - start)) != NULL)
    {
      parser = json_parser_new ();
      node = tow_span_parse ((TowSpan){ start, end }, parser);
      if (node != NULL)
        return json_node_dup_string (node);
    }
  return g_strndup (start + 1, (gsize) (end - start - 2));
}

static gboolean
fail_at (const Scanner *self, TowError code, const char *cause)
{
  const char *line = self->at;

  while (line > self->text && line[-1] != '\n' && line[-1] != '\r')
    line--;
  return tow_fail (self->error, code, "%s:%d:%ld: %s", self->name,
                   tow_text_count_line (self->text, self->at),
                   g_utf8_pointer_to_offset (line, self->at) + 1, cause);
}

/* Names the usual slips of editing by hand; else gives `cause`. */
static gboolean
fail (const Scanner *self, const char *cause)
{
  if (*self->at == '\0')
    cause = _ ("the file ends too soon; it may have been cut off");
  else if (*self->at == '/' || *self->at == '#')
    cause = _ ("JSON has no comments");
  else if (*self->at == '\'' || strncmp (self->at, "“", 3) == 0 || strncmp (self->at, "„", 3) == 0)
    cause = _ ("text must stand in straight double quotes");
  return fail_at (self, TOW_ERROR_INVALID, cause);
}

/* The unit of a \uXXXX at `at`, or -1. */
static int
read_escape (const char *at)
{
  int unit = 0;

  if (at[0] != '\\' || at[1] != 'u')
    return -1;
  for (int i = 2; i < 6; i++)
    {
      if (!g_ascii_isxdigit (at[i]))
        return -1;
      unit = unit * 16 + g_ascii_xdigit_value (at[i]);
    }
  return unit;
}

static gboolean
check_escape (Scanner *self)
{
  int unit = read_escape (self->at);

  if (unit < 0 && self->at[1] != '\0' && strchr ("\"\\/bfnrt", self->at[1]) != NULL)
    self->at += 2;
  else if (unit < 0)
    return fail (self, _ ("a backslash in text must be doubled"));
  else if ((unit & 0xfc00) == 0xd800 && (read_escape (self->at + 6) & 0xfc00) == 0xdc00)
    self->at += 12;
  else if (unit == 0 || (unit & 0xf800) == 0xd800)
    return fail (self, _ ("this escape is not a character that text can hold"));
  else
    self->at += 6;
  return TRUE;
}

static gboolean
check_string (Scanner *self)
{
  for (self->at++; *self->at != '"';)
    {
      if ((guchar) *self->at < ' ')
        return fail (self, _ ("text lacks its closing quote, or holds a tab or a line break"));
      if (*self->at != '\\')
        self->at++;
      else if (!check_escape (self))
        return FALSE;
    }
  self->at++;
  return TRUE;
}

static gboolean
check_number (Scanner *self)
{
  const char *at = self->at + (*self->at == '-');
  gsize digits = strspn (at, DIGITS);

  if (digits > 1 && *at == '0')
    return fail (self, _ ("a number cannot begin with 0; put it in quotes if it is an id"));
  at += digits;
  if (digits > 0 && *at == '.')
    {
      digits = strspn (++at, DIGITS);
      at += digits;
    }
  if (digits > 0 && (*at == 'e' || *at == 'E'))
    {
      at += at[1] == '+' || at[1] == '-' ? 2 : 1;
      digits = strspn (at, DIGITS);
      at += digits;
    }
  if (digits == 0 || g_ascii_isalnum (*at) || *at == '.' || *at == ':')
    return fail (self, _ ("not a decimal number"));
  self->at = at;
  return TRUE;
}

static gboolean
check_key (Scanner *self, GHashTable *keys)
{
  const char *start = self->at;

  if (*start != '"')
    return fail (self, g_ascii_isdigit (*start) && start[-1] == ','
                           ? _ ("decimals need a point, not a comma")
                           : _ ("expected a key in double quotes"));
  if (!check_string (self))
    return FALSE;
  if (!g_hash_table_add (keys, dup_key (start, self->at)))
    {
      g_autofree char *key = dup_key (start, self->at);
      g_autofree char *excerpt = tow_text_excerpt (key);
      g_autofree char *cause = g_strdup_printf (_ ("the key “%s” is given twice"), excerpt);

      self->at = start;
      return fail (self, cause);
    }
  if (g_hash_table_size (keys) > MAX_KEYS)
    return fail_at (self, TOW_ERROR_LIMIT, _ ("too many keys in one object"));
  self->at = skip_space (self->at);
  if (*self->at != ':')
    return fail (self, _ ("expected a colon"));
  self->at++;
  return TRUE;
}

static gboolean check_value (Scanner *self);

static gboolean
check_container (Scanner *self, char close)
{
  g_autoptr (GHashTable) keys =
      close == '}' ? g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) : NULL;

  self->at = skip_space (self->at + 1);
  while (*self->at != close)
    {
      if ((keys != NULL && !check_key (self, keys)) || !check_value (self))
        return FALSE;
      self->at = skip_space (self->at);
      if (*self->at == close)
        break;
      if (*self->at != ',')
        return fail (self, _ ("expected a comma or a closing bracket"));
      if (*skip_space (self->at + 1) == close)
        return fail (self, _ ("no comma may follow the last item"));
      self->at = skip_space (self->at + 1);
    }
  self->at++;
  return TRUE;
}

static gboolean
check_value (Scanner *self)
{
  static const char *const words[] = { "true", "false", "null" };

  self->at = skip_space (self->at);
  if (*self->at == '{' || *self->at == '[')
    return check_container (self, *self->at == '{' ? '}' : ']');
  if (*self->at == '"')
    return check_string (self);
  if (*self->at == '-' || g_ascii_isdigit (*self->at))
    return check_number (self);
  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    if (strncmp (self->at, words[i], strlen (words[i])) == 0)
      {
        self->at += strlen (words[i]);
        return TRUE;
      }
  return fail (self, _ ("expected a number, text in quotes, a list or an object"));
}

gboolean
tow_json_check (const char *text, const char *name, TowSpan *root, GError **error)
{
  Scanner self = { text, name, skip_space (text), error };
  gboolean too_deep = FALSE;

  if (*self.at == '\0')
    return tow_fail (error, TOW_ERROR_INVALID, _ ("%s: the file is empty"), name);
  root->start = self.at;
  root->end = skip_value (self.at, &too_deep);
  if (too_deep)
    {
      g_autofree char *cause =
          g_strdup_printf (_ ("nested deeper than the limit of %d"), TOW_JSON_MAX_DEPTH);

      self.at = root->end;
      return fail_at (&self, TOW_ERROR_LIMIT, cause);
    }
  if (!check_value (&self))
    return FALSE;
  self.at = skip_space (self.at);
  return *self.at == '\0' || fail (&self, _ ("more text follows the end of the scenario"));
}

gboolean
tow_span_next (TowSpan parent, char **key, TowSpan *value)
{
  const char *at = skip_space (value->start == NULL ? parent.start + 1 : value->end);
  gboolean too_deep = FALSE;

  if (at == parent.end - 1)
    return FALSE;
  at = skip_space (at + (*at == ','));
  if (key != NULL)
    {
      const char *end = skip_string (at);

      *key = dup_key (at, end);
      at = skip_space (skip_space (end) + 1);
    }
  *value = (TowSpan){ at, skip_value (at, &too_deep) };
  return TRUE;
}

JsonNode *
tow_span_parse (TowSpan span, JsonParser *parser)
{
  gsize size = (gsize) (span.end - span.start);
  g_autoptr (GString) text = NULL;
  const char *copied = span.start;

  if (size > TOW_JSON_MAX_RECORD_BYTES)
    return NULL;
  text = g_string_sized_new (2 * size);
  for (const char *at = span.start; at < span.end;)
    if (*at == '-' || g_ascii_isdigit (*at))
      {
        const char *end = at + strspn (at, NUMBER_CHARACTERS);

        g_string_append_len (text, copied, at - copied);
        g_string_append_c (text, '"');
        g_string_append_len (text, at, end - at);
        g_string_append_c (text, '"');
        copied = at = end;
      }
    else
      at = *at == '"' ? skip_string (at) : at + 1;
  g_string_append_len (text, copied, span.end - copied);

  if (!json_parser_load_from_data (parser, text->str, (gssize) text->len, NULL))
    return NULL;
  return json_parser_get_root (parser);
}

int
tow_span_count (TowSpan parent, int (*count) (const char *key, TowSpan value))
{
  TowSpan value = { 0 };
  char *key = NULL;
  int n = 0;

  if (parent.start == NULL || (*parent.start != '[' && *parent.start != '{'))
    return 0;
  while (tow_span_next (parent, *parent.start == '{' ? &key : NULL, &value))
    {
      n += count != NULL ? count (key, value) : 1;
      g_clear_pointer (&key, g_free);
    }
  return n;
}
