#include "formats/import/cells/tow-words.h"

#include "formats/tow-text.h"
#include "model/text/tow-value.h"

#define LONGEST_WORD 24

typedef enum
{
  PATTERN_TOTAL,
  PATTERN_MARKING,
  PATTERN_COUNT_FIRST,
  PATTERN_COUNT_LAST,
  PATTERN_EXCLUSION,
  N_PATTERNS,
} Pattern;

static const GRegex *
get_pattern (Pattern pattern)
{
  static const char *const patterns[N_PATTERNS] = {
    [PATTERN_TOTAL] =
        "^\\W*((grand|sub|zwischen|sous)[- "
        "]?)?(totals?|totaux|sum|summe|gesamt\\w*|somme|average|avg|mean|median|count|max(imum)?|"
        "min(imum)?|durchschnitt|mittelwert|moyenne)\\b\\D*$|\\btotals?\\W*$",
    [PATTERN_MARKING] =
        "^[*#`~=_]|:$|\\b(unclas\\w*|classified|confidential|restricted|secret|cui|fouo|official "
        "use|nfd)\\b|^\\W*((page|seite|wave|welle|vague|package|period|phase) "
        "\\w+|(notes?|legend|source|remarks?|poc|n\\.?b\\.?)\\b.*:|(prepared|approved|printed|"
        "updated|generated|as of|end of|all times|nothing "
        "follows|exercise)\\b|(morning|afternoon|evening|night|day|am|pm)( "
        "(wave|go|shift|period))?\\W*$)",
    [PATTERN_EXCLUSION] = "^(not|nicht|pas) |\\b(but|except|außer|sauf) ",
    [PATTERN_COUNT_FIRST] =
        "^\\(?(?<count>[1-9][0-9]?)(?:[x×]?\\) ?| ?[x×*] ?(?!-)|[- ]ship +| ?/ ?| "
        "+)(?<type>(?:[a-z]{1,3}(?:/[a-z])?-?[0-9]|[a-z]{3}).*?)(?:(?<=[0-9])(?-i)s)?$",
    [PATTERN_COUNT_LAST] =
        "^(?<type>[a-z].*?)(?|(?: +[x×*] ?|(?<=[0-9])[x×])(?<count>[1-9][0-9]?)| "
        "?\\([x×]?(?<count>[1-9][0-9]?)(?:[x×]|[- ]ship)?\\))$",
  };
  static GRegex *compiled[N_PATTERNS];

  if (g_once_init_enter (&compiled[pattern]))
    g_once_init_leave (&compiled[pattern],
                       g_regex_new (patterns[pattern], G_REGEX_CASELESS, 0, NULL));
  return compiled[pattern];
}

static gboolean
is_among (const char *words, const char *text)
{
  const gsize length = strlen (text);

  for (const char *at = strstr (words, text); at != NULL; at = strstr (at + 1, text))
    if (at > words && at[-1] == '|' && at[length] == '|')
      return TRUE;
  return FALSE;
}

gboolean
tow_words_count_under (const char *key)
{
  return is_among ("|type|system|track|flight|tanker|", key);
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
      || is_among (
          "|tbd|tba|tbc|t.b.d.|t.b.a.|t.b.c.|(tbd)|n/a|n.a.|na|none|nil|null|unk|unk.|n/k|tbn|not "
          "yet|later|unkn|unknown|?|??|???|open|pending|unassigned|not assigned|not known|not yet "
          "known|not known yet|to be determined|to be confirmed|to be "
          "advised|offen|unbekannt|k.a.|keine|keiner|inconnu|aucun|à définir|",
          folded))
    return TOW_WORD_UNKNOWN;
  if (is_among ("|any|all|either|both|*|any tanker|any available|first available|no "
                "preference|alle|beliebig|egal|tous|indifférent|",
                folded))
    return TOW_WORD_ANY;
  return is_among ("|\"|''|”|〃|ditto|dito|idem|same|as above|", folded) ? TOW_WORD_DITTO
                                                                         : TOW_WORD_OTHER;
}

gboolean
tow_words_is_total (const char *text)
{
  return *text != '\0' && !g_ascii_isdigit (text[strlen (text) - 1]) && strlen (text) < 100
         && g_regex_match (get_pattern (PATTERN_TOTAL), text, 0, NULL);
}

gboolean
tow_words_is_marking (const char *text)
{
  g_autofree char *excerpt = tow_text_excerpt (text);

  return g_regex_match (get_pattern (PATTERN_MARKING), excerpt, 0, NULL);
}

char *
tow_words_split_count (const char *text, int *count)
{
  if (strlen (text) > 100 || (!g_ascii_isdigit (*text) && strpbrk (text, "xX*(\x97") == NULL))
    return NULL;
  for (Pattern pattern = PATTERN_COUNT_FIRST; pattern <= PATTERN_COUNT_LAST; pattern++)
    {
      g_autoptr (GMatchInfo) found = NULL;

      if (g_regex_match (get_pattern (pattern), text, 0, &found))
        {
          g_autofree char *digits = g_match_info_fetch_named (found, "count");

          *count = (int) g_ascii_strtoll (digits, NULL, 10);
          return g_match_info_fetch_named (found, "type");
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
  return g_regex_match (get_pattern (PATTERN_EXCLUSION), text, 0, NULL);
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
