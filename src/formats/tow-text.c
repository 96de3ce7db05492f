#include "config.h"

#include "formats/tow-disk.h"
#include "formats/tow-text.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

#define EXCERPT_CHARACTERS 40
#define SNIFFED_BYTES 4096
/* A double holds every whole number of so many digits. */
#define EXACT_DIGITS 15

void
tow_notes_add (GPtrArray *notes, const char *format, ...)
{
  va_list arguments;

  if (notes == NULL)
    return;
  va_start (arguments, format);
  g_ptr_array_add (notes, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

static const char *
sniff_encoding (const char *data, gsize size)
{
  static const struct
  {
    const char *mark;
    gsize size;
    const char *encoding;
  } marks[] = {
    { "\xff\xfe\0\0", 4, "UTF-32LE" }, { "\0\0\xfe\xff", 4, "UTF-32BE" },
    { "\xff\xfe", 2, "UTF-16LE" },     { "\xfe\xff", 2, "UTF-16BE" },
    { "\xef\xbb\xbf", 3, "UTF-8" },
  };
  gsize seen = MIN (size, SNIFFED_BYTES);
  gsize zeros[2] = { 0, 0 };

  for (gsize i = 0; i < G_N_ELEMENTS (marks); i++)
    if (size >= marks[i].size && memcmp (data, marks[i].mark, marks[i].size) == 0)
      return marks[i].encoding;
  for (gsize i = 0; i < seen; i++)
    zeros[i % 2] += data[i] == 0;
  if (zeros[0] + zeros[1] <= seen / 16)
    return NULL;
  return zeros[1] >= zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/* Damaged UTF-8 must not be garbled as Windows-1252, in which such sequences hardly occur. */
static gboolean
is_mostly_utf8 (const char *data, gsize size)
{
  gsize good = 0;
  gsize bad = 0;

  for (gsize i = 0; i < size; i++)
    {
      if ((guchar) data[i] < 0x80)
        continue;
      if (g_utf8_get_char_validated (data + i, (gssize) (size - i)) > 0x10ffff)
        bad++;
      else
        {
          good++;
          i += (gsize) g_utf8_skip[(guchar) data[i]] - 1;
        }
    }
  return good >= bad;
}

char *
tow_text_decode (GBytes *bytes, const char *encoding, const char *name, GPtrArray *notes,
                 GError **error)
{
  gsize size = g_bytes_get_size (bytes);
  const char *data = size > 0 ? g_bytes_get_data (bytes, NULL) : "";
  g_autoptr (GError) cause = NULL;
  g_autofree char *text = NULL;
  const char *end = NULL;
  gsize length = size;
  gsize marks = 0;

  if (encoding == NULL)
    encoding = sniff_encoding (data, size);
  if (encoding == NULL && g_utf8_validate_len (data, size, NULL))
    return g_strndup (data, size);
  if (encoding == NULL && memchr (data, 0, size) == NULL && !is_mostly_utf8 (data, size))
    {
      encoding = "Windows-1252";
      tow_notes_add (notes,
                     _ ("%s: not UTF-8, so it was read as Windows-1252; if names look wrong, it "
                        "has another encoding"),
                     name);
    }

  if (encoding == NULL || g_ascii_strcasecmp (encoding, "UTF-8") == 0)
    text = g_strndup (data, size);
  else
    text = g_convert (data, (gssize) size, "UTF-8", encoding, NULL, &length, &cause);

  if (g_error_matches (cause, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION))
    tow_fail (error, TOW_ERROR_INVALID, _ ("unknown encoding “%s”"), encoding);
  else if (text == NULL)
    tow_fail (error, TOW_ERROR_INVALID, _ ("%s: not valid %s text; save it as UTF-8"), name,
              encoding);
  else if (!tow_file_check_size (length, name, error))
    return NULL;
  else if (strlen (text) != length)
    tow_fail (error, TOW_ERROR_INVALID, _ ("%s: not a text file; it holds NUL bytes"), name);
  else if (!g_utf8_validate_len (text, length, &end))
    tow_fail (error, TOW_ERROR_INVALID,
              _ ("%s:%d: not valid UTF-8; the file mixes encodings or is damaged"), name,
              tow_text_count_line (text, end));
  else
    {
      while (strncmp (text + marks, "\xef\xbb\xbf", 3) == 0)
        marks += 3;
      memmove (text, text + marks, length - marks + 1);
      return g_steal_pointer (&text);
    }
  return NULL;
}

int
tow_text_count_line (const char *text, const char *place)
{
  int line = 1;

  for (const char *c = text; c < place; c++)
    line += *c == '\n' || (*c == '\r' && c[1] != '\n');
  return line;
}

static gboolean
is_blank (const char *place)
{
  gunichar c;

  if ((guchar) *place < 0x80)
    return g_ascii_isspace (*place);
  c = g_utf8_get_char (place);
  return g_unichar_isspace (c) || c == 0x200b || c == 0x200e || c == 0x200f || c == 0xfeff;
}

char *
tow_text_strip (char *text)
{
  const char *start = text;
  const char *end = text + strlen (text);

  while (start < end && is_blank (start))
    start = g_utf8_next_char (start);
  while (end > start && is_blank (g_utf8_prev_char (end)))
    end = g_utf8_prev_char (end);
  memmove (text, start, (gsize) (end - start));
  text[end - start] = '\0';
  return text;
}

char *
tow_text_excerpt (const char *text)
{
  GString *excerpt = g_string_new (NULL);

  for (int i = 0; *text != '\0' && i < EXCERPT_CHARACTERS; i++, text = g_utf8_next_char (text))
    {
      gunichar c = g_utf8_get_char (text);

      g_string_append_unichar (excerpt, g_unichar_iscntrl (c) ? ' ' : c);
    }
  if (*text != '\0')
    g_string_append (excerpt, "…");
  return g_string_free (excerpt, FALSE);
}

gboolean
tow_text_to_number (const char *text, double *value)
{
  char *end = NULL;
  gint64 whole = 0;
  int n = 0;

  /* Most numbers are whole, and need no rounding. */
  for (; n < EXACT_DIGITS && g_ascii_isdigit (text[n]); n++)
    whole = whole * 10 + (text[n] - '0');
  if (n > 0 && text[n] == '\0')
    {
      *value = (double) whole;
      return TRUE;
    }
  if (text[strspn (text, "0123456789+-.eE")] != '\0')
    return FALSE;
  /* Adding zero turns -0 into 0. */
  *value = g_ascii_strtod (text, &end) + 0.0;
  return end != text && *end == '\0' && isfinite (*value);
}

/* This takes a fraction of printf's time. */
static void
append_digits (GString *text, gint64 whole)
{
  if (whole >= 10)
    append_digits (text, whole / 10);
  g_string_append_c (text, (char) ('0' + whole % 10));
}

void
tow_text_append_number (GString *text, double value)
{
  static const char *const formats[] = { "%.15g", "%.16g", "%.17g" };
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  if (value >= 0 && value <= G_MAXINT && value == (int) value)
    {
      append_digits (text, (int) value);
      return;
    }
  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    if (g_ascii_strtod (g_ascii_formatd (digits, sizeof digits, formats[i], value + 0.0), NULL)
        == value)
      break;
  g_string_append (text, digits);
}

void
tow_text_append_minutes (GString *text, TowTime time)
{
  TowTime rest = ABS (time) % TOW_MINUTE;
  gint64 scale = 1;
  gint64 fraction = 0;
  int decimals = 0;

  /* Five decimals are finer than a millisecond, so this ends by then. */
  while (2 * ABS (fraction * TOW_MINUTE - rest * scale) >= scale)
    {
      scale *= 10;
      decimals++;
      fraction = (rest * scale + TOW_MINUTE / 2) / TOW_MINUTE;
    }
  if (time < 0)
    g_string_append_c (text, '-');
  append_digits (text, ABS (time) / TOW_MINUTE);
  if (decimals > 0)
    g_string_append_printf (text, ".%0*d", decimals, (int) fraction);
}
