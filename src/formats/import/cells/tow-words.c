#include "formats/import/cells/tow-words.h"

#include "formats/tow-text.h"
#include "model/text/tow-value.h"

#define LONGEST_WORD 24

gboolean
tow_words_count_under (const char *key)
{
  return tow_words_has (TOW_WORDS_NAME_FIELDS, key);
}

TowSystem
tow_words_find_system (const char *text)
{
  g_autofree char *folded = tow_value_fold (text);

  return tow_words_has (TOW_WORDS_BOOM, folded)     ? TOW_SYSTEM_BOOM
         : tow_words_has (TOW_WORDS_DROGUE, folded) ? TOW_SYSTEM_DROGUE
                                                    : TOW_SYSTEM_OTHER;
}

gboolean
tow_words_is_cancelled (const char *text)
{
  /* Every cell is asked, so the pattern is tried only behind the first letters of its words. */
  static const char *const starts[] = { "cnx",   "canx", "cxl",  "canc", "scru", "dele",
                                        "withd", "gest", "stor", "abge", "annu" };

  for (const char *c = text; *c != '\0'; c++)
    for (gsize i = 0; (c == text || !g_ascii_isalnum (c[-1])) && g_ascii_isalpha (*c)
                      && i < G_N_ELEMENTS (starts);
         i++)
      if ((*c | ' ') == *starts[i] && g_ascii_strncasecmp (c, starts[i], strlen (starts[i])) == 0)
        return tow_words_match (TOW_PATTERN_CANCELLED, text);
  return FALSE;
}

int
tow_words_find_day (const char *text)
{
  static const char week[] = "montuewedthufrisatsun";
  g_autofree char *folded = tow_value_fold (text);
  g_autofree char *number = tow_words_extract (TOW_PATTERN_DAY, folded);
  g_autofree char *weekday = tow_words_extract (TOW_PATTERN_WEEKDAY, folded);

  return number != NULL    ? (int) g_ascii_strtoll (number, NULL, 10)
         : weekday != NULL ? (int) (strstr (week, weekday) - week) / 3
                           : -1;
}

TowWord
tow_words_classify (const char *text)
{
  const gsize length = strnlen (text, LONGEST_WORD + 1);

  if (length == 0 || length > LONGEST_WORD || g_ascii_isdigit (text[length - 1])
      || strchr (text, '|') != NULL)
    return TOW_WORD_OTHER;

  g_autofree char *folded = tow_value_fold (text);
  if (g_str_has_prefix (folded, "tbd ") || g_str_has_prefix (folded, "tba ")
      || tow_words_has (TOW_WORDS_UNKNOWN, folded))
    return TOW_WORD_UNKNOWN;
  if (tow_words_has (TOW_WORDS_ANY, folded))
    return TOW_WORD_ANY;
  return tow_words_has (TOW_WORDS_DITTO, folded) ? TOW_WORD_DITTO : TOW_WORD_OTHER;
}

gboolean
tow_words_is_total (const char *text)
{
  return *text != '\0' && !g_ascii_isdigit (text[strlen (text) - 1]) && strlen (text) < 100
         && tow_words_match (TOW_PATTERN_TOTAL, text);
}

gboolean
tow_words_is_marking (const char *text)
{
  g_autofree char *excerpt = tow_text_excerpt (text);

  return tow_words_match (TOW_PATTERN_MARKING, excerpt);
}

char *
tow_words_split_count (const char *text, int *count)
{
  if (strlen (text) > 100 || (!g_ascii_isdigit (*text) && strpbrk (text, "xX*(\x97") == NULL))
    return NULL;
  for (TowPattern pattern = TOW_PATTERN_COUNT_FIRST; pattern <= TOW_PATTERN_COUNT_LAST; pattern++)
    {
      g_autoptr (GMatchInfo) found = NULL;

      if (g_regex_match (tow_words_get_pattern (pattern), text, 0, &found))
        {
          g_autofree char *digits = g_match_info_fetch_named (found, "count");

          *count = (int) g_ascii_strtoll (digits, NULL, 10);
          return g_match_info_fetch_named (found, "it");
        }
    }
  return NULL;
}

/* The length of what parts two names here; 0 for none. */
static gsize
measure_separator (const char *at, gboolean has_semicolon)
{
  static const char *const words[] = { " or ", " and ", " oder ", " und ", " ou ", " et " };

  if (has_semicolon)
    return *at == ';';
  for (gsize i = 0; *at == ' ' && i < G_N_ELEMENTS (words); i++)
    if (g_ascii_strncasecmp (at, words[i], strlen (words[i])) == 0)
      return strlen (words[i]);
  return strchr (",\n/|+&", *at) != NULL;
}

/* A number alone continues the name before it. */
static void
add_name (GPtrArray *names, char *name, gboolean may_continue)
{
  const char *previous = names->len > 0 ? names->pdata[names->len - 1] : "";
  gsize stem = strlen (previous);

  tow_text_strip (name);
  if (may_continue && g_str_has_suffix (name, " only"))
    name[strlen (name) - strlen (" only")] = '\0';
  while (stem > 0 && g_ascii_isdigit (previous[stem - 1]))
    stem--;
  if (!may_continue || stem > LONGEST_WORD || previous[stem] == '\0'
      || name[strspn (name, "0123456789")] != '\0')
    stem = 0;
  if (*name != '\0')
    g_ptr_array_add (names, g_strdup_printf ("%.*s%s", (int) stem, previous, name));
}

GStrv
tow_words_split_list (const char *text)
{
  GPtrArray *names = g_ptr_array_new ();
  g_autoptr (GString) name = g_string_new (NULL);
  const gboolean has_semicolon = strchr (text, ';') != NULL;

  for (const char *c = text; *c != '\0'; c++)
    {
      const gsize length = measure_separator (c, has_semicolon);

      if (length == 0)
        {
          g_string_append_c (name, *c == '\\' && c[1] != '\0' ? *++c : *c);
          continue;
        }
      add_name (names, name->str, !has_semicolon);
      g_string_truncate (name, 0);
      c += length - 1;
    }
  add_name (names, name->str, !has_semicolon);
  g_ptr_array_add (names, NULL);
  return (GStrv) g_ptr_array_free (names, FALSE);
}

gboolean
tow_words_is_exclusion (const char *text)
{
  return tow_words_match (TOW_PATTERN_EXCLUSION, text);
}

gboolean
tow_words_is_list (const char *text)
{
  g_auto (GStrv) names = tow_words_split_list (text);

  for (char **name = names; *name != NULL; name++)
    if (!g_ascii_isdigit ((*name)[strlen (*name) - 1]))
      return FALSE;
  return g_strv_length (names) > 1;
}

gboolean
tow_words_needs_guard (const char *text)
{
  const char *bare = text + strspn (text, "\\");
  int count = 0;
  g_autofree char *type = tow_words_split_count (bare, &count);

  return type != NULL || tow_words_classify (bare) != TOW_WORD_OTHER || tow_value_is_dash (bare)
         || tow_words_is_list (bare);
}
