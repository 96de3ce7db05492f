#include "config.h"

#include "engine/problem/tow-types.h"
#include "formats/json/tow-json-span.h"
#include "formats/tow-text.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

#define MAX_KEYS TOW_MAX_JOBS
#define FEW_KEYS 16
#define ESCAPES "\"\\/bfnrt"
#define ESCAPED "\"\\/\b\f\n\r\t"

typedef struct
{
  const char *text;
  const char *name;
  const char *at;
  GError **error;
} Scanner;

/* An object's keys so far. While they are few and hold no escape, they need no table. */
typedef struct
{
  const char *few[FEW_KEYS]; /* their opening quotes */
  int n;
  GHashTable *table;
} Keys;

static const char *
skip_space (const char *at)
{
  while (*at == ' ' || *at == '\n' || *at == '\r' || *at == '\t')
    at++;
  return at;
}

static const char *
skip_digits (const char *at)
{
  while (g_ascii_isdigit (*at))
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
  static const guint8 stops[256] = {
    ['\0'] = 1, ['\\'] = 1, ['['] = 1, [']'] = 1, ['{'] = 1, ['}'] = 1
  };
  guint n_quotes = 0;
  int depth = 0;

  if (*at != '{' && *at != '[')
    return *at == '"' ? skip_string (at) : at + strcspn (at, ",]} \n\r\t");
  do
    {
      /* Counting the quotes is faster than stopping at each. */
      for (; !stops[(guchar) *at]; at++)
        n_quotes += *at == '"';
      if (*at == '\0')
        break;
      if (n_quotes % 2 == 1)
        at += *at == '\\' && at[1] != '\0';
      else
        depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
      if (depth > TOW_JSON_MAX_DEPTH)
        {
          *too_deep = TRUE;
          break;
        }
      at++;
    }
  while (depth > 0);
  return at;
}

static char *
dup_key (const char *start, const char *end)
{
  char *key = g_strndup (start, (gsize) (end - start));

  tow_json_unquote (key);
  return memmove (key, key + 1, strlen (key));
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

char *
tow_json_unquote (char *quote)
{
  char *at = quote + 1;
  char *to = at;

  while (*at != '"')
    if (*at != '\\')
      *to++ = *at++;
    else if (at[1] != 'u')
      {
        *to++ = ESCAPED[strcspn (ESCAPES, (char[]){ at[1], '\0' })];
        at += 2;
      }
    else
      {
        const int unit = read_escape (at);
        const gboolean is_pair = (unit & 0xfc00) == 0xd800;

        to += g_unichar_to_utf8 (
            is_pair ? 0x10000 + (unit & 0x3ff) * 0x400 + (read_escape (at + 6) & 0x3ff) : unit, to);
        at += is_pair ? 12 : 6;
      }
  *to = '\0';
  return at + 1;
}

static gboolean
check_escape (Scanner *self)
{
  int unit = read_escape (self->at);

  if (unit < 0 && self->at[1] != '\0' && strchr (ESCAPES, self->at[1]) != NULL)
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
  if (*at == '0' && g_ascii_isdigit (at[1]))
    return fail (self, _ ("a number cannot begin with 0; put it in quotes if it is an id"));

  const char *digits = at;
  at = skip_digits (digits);
  if (at > digits && *at == '.')
    {
      digits = at + 1;
      at = skip_digits (digits);
    }
  if (at > digits && (*at == 'e' || *at == 'E'))
    {
      digits = at + (at[1] == '+' || at[1] == '-' ? 2 : 1);
      at = skip_digits (digits);
    }
  if (at == digits || g_ascii_isalnum (*at) || *at == '.' || *at == ':')
    return fail (self, _ ("not a decimal number"));
  self->at = at;
  return TRUE;
}

/* Returns whether the key is new. */
static gboolean
add_key (Keys *keys, TowSpan key)
{
  const gsize size = (gsize) (key.end - key.start);

  if (keys->table == NULL && keys->n < FEW_KEYS && memchr (key.start, '\\', size) == NULL)
    {
      for (int i = 0; i < keys->n; i++)
        if (keys->few[i][1] == key.start[1] && strncmp (keys->few[i], key.start, size) == 0)
          return FALSE;
      keys->few[keys->n++] = key.start;
      return TRUE;
    }
  if (keys->table == NULL)
    {
      keys->table = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
      for (int i = 0; i < keys->n; i++)
        g_hash_table_add (keys->table, dup_key (keys->few[i], skip_string (keys->few[i])));
    }
  return g_hash_table_add (keys->table, dup_key (key.start, key.end));
}

static gboolean
check_key (Scanner *self, Keys *keys)
{
  const char *start = self->at;

  if (*start != '"')
    return fail (self, g_ascii_isdigit (*start) && start[-1] == ','
                           ? _ ("decimals need a point, not a comma")
                           : _ ("expected a key in double quotes"));
  if (!check_string (self))
    return FALSE;
  if (!add_key (keys, (TowSpan){ start, self->at }))
    {
      g_autofree char *key = dup_key (start, self->at);
      g_autofree char *excerpt = tow_text_excerpt (key);
      g_autofree char *cause = g_strdup_printf (_ ("the key “%s” is given twice"), excerpt);

      self->at = start;
      return fail (self, cause);
    }
  if (keys->table != NULL && g_hash_table_size (keys->table) > MAX_KEYS)
    return fail_at (self, TOW_ERROR_LIMIT, _ ("too many keys in one object"));
  self->at = skip_space (self->at);
  if (*self->at != ':')
    return fail (self, _ ("expected a colon"));
  self->at++;
  return TRUE;
}

static gboolean check_value (Scanner *self, int depth);

/* `keys` is NULL for a list. Too deep a value fails without an error. */
static gboolean
check_container (Scanner *self, Keys *keys, int depth)
{
  const char close = keys != NULL ? '}' : ']';

  if (depth > TOW_JSON_MAX_DEPTH)
    return FALSE;
  self->at = skip_space (self->at + 1);
  while (*self->at != close)
    {
      if ((keys != NULL && !check_key (self, keys)) || !check_value (self, depth))
        return FALSE;
      self->at = skip_space (self->at);
      if (*self->at == close)
        break;
      if (*self->at != ',')
        return fail (self, _ ("expected a comma or a closing bracket"));
      const char *next = skip_space (self->at + 1);
      if (*next == close)
        return fail (self, _ ("no comma may follow the last item"));
      self->at = next;
    }
  self->at++;
  return TRUE;
}

static gboolean
check_value (Scanner *self, int depth)
{
  static const char *const words[] = { "true", "false", "null" };

  self->at = skip_space (self->at);
  if (*self->at == '{')
    {
      Keys keys = { .n = 0 };
      const gboolean is_valid = check_container (self, &keys, depth + 1);

      g_clear_pointer (&keys.table, g_hash_table_unref);
      return is_valid;
    }
  if (*self->at == '[')
    return check_container (self, NULL, depth + 1);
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
  if (!check_value (&self, 0))
    {
      /* Too deep a nesting goes before any slip. */
      self.at = skip_value (root->start, &too_deep);
      if (!too_deep)
        return FALSE;

      g_autofree char *cause =
          g_strdup_printf (_ ("nested deeper than the limit of %d"), TOW_JSON_MAX_DEPTH);
      g_clear_error (error);
      return fail_at (&self, TOW_ERROR_LIMIT, cause);
    }
  root->end = self.at;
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
