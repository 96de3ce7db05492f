#include "formats/import/cells/tow-title.h"

#define WORDS(...) ((const char *const[]){ __VA_ARGS__, NULL })
#define SEPARATORS " _,;/\n()[]"
#define HIGH "(high|top|most|first|best|urgent|h[oö]ch|haut|plus)"
#define LOW "(low|least|last|niedrig|bas|faible)"
#define IS " *(=|:|-|is|ist|est)? *(the |la |le |am )?"

/* Spells out the word that begins at `start` and ends the key, if it is short for one. */
static void
spell_out (GString *key, gsize start)
{
  static const char *const words[][2] = { { "sta", "station" },     { "stn", "station" },
                                          { "avail", "available" }, { "avbl", "available" },
                                          { "rcvr", "receiver" },   { "rcv", "receiver" },
                                          { "recv", "receiver" },   { "rx", "receiver" },
                                          { "tkr", "tanker" },      { "tnkr", "tanker" },
                                          { "trk", "track" },       { "sys", "system" } };

  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    if (g_str_equal (key->str + start, words[i][0]))
      g_string_append (g_string_truncate (key, start), words[i][1]);
}

/* Letters and digits alone, without accents. */
static char *
make_key (const char *text)
{
  g_autofree char *apart = g_utf8_normalize (text, -1, G_NORMALIZE_NFD);
  GString *key = g_string_new (NULL);

  gsize start = 0;

  for (const char *c = apart; *c != '\0'; c = g_utf8_next_char (c))
    if (g_unichar_isalnum (g_utf8_get_char (c)))
      g_string_append_unichar (key, g_utf8_get_char (c));
    else if (!g_unichar_ismark (g_utf8_get_char (c)))
      {
        spell_out (key, start);
        start = key->len;
      }
  spell_out (key, start);
  return g_string_free (key, FALSE);
}

static gboolean
take_fuel_word (TowTitle *self, const char *word)
{
  const struct
  {
    const char *unit;
    double factor;
    const char *const *words;
  } units[] = {
    { "lb", 0, WORDS ("lb", "lbs", "pound", "pounds", "#", "ppm", "pph") },
    { "lb", 1000, WORDS ("klb", "klbs") },
    { "kg", 0, WORDS ("kg", "kgs", "kilos", "kilograms") },
    { "t", 0, WORDS ("t", "tonne", "tonnes", "tonnen") },
    { "gal", 0, WORDS ("gal", "gallons") },
    { "l", 0, WORDS ("l", "ltr", "litres", "liters", "liter") },
    { NULL, 1000,
      WORDS ("k", "1000", "x1000", "*1000", "1000s", "000", "000s", "'000", "thousand", "thousands",
             "tsd") },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (g_strv_contains (units[i].words, word))
      {
        self->fuel_unit = units[i].unit ?: self->fuel_unit;
        self->factor = units[i].factor ?: self->factor;
        if (g_str_has_prefix (word, "pp"))
          self->per_minutes = word[2] == 'h' ? 60 : 1;
        return TRUE;
      }
  return FALSE;
}

/* A letter alone is a zone only in brackets. FALSE for a word that means nothing. */
static gboolean
take_word (TowTitle *self, const char *word, gboolean in_brackets)
{
  const double minutes = tow_value_find_unit (word);
  const gboolean is_fuel = take_fuel_word (self, word);

  if (minutes > 0)
    *(self->fuel_unit != NULL || self->factor > 0 ? &self->per_minutes : &self->minutes) = minutes;
  else if (g_strv_contains (WORDS ("hhmm", "hmm", "h:mm", "hh:mm", "h.mm", "hh.mm", "h:mm:ss",
                                   "hh:mm:ss", "hhmmz", "hr:min", "hrs:min", "h:min", "h:m"),
                            word))
    self->spelling = TOW_SPELLING_HOURS_MINUTES;
  else if (g_strv_contains (WORDS ("mm:ss", "m:ss", "mmss", "min:sec", "mm.ss"), word))
    self->spelling = TOW_SPELLING_MINUTES_SECONDS;
  else if (g_strv_contains (WORDS ("clock", "uhr", "dtg", "24h", "ddhhmm"), word)
           || (in_brackets && g_str_equal (word, "time")))
    self->on_clock = TRUE;
  else if (g_strv_contains (WORDS ("each", "ea", "je", "chacun"), word))
    self->each = TRUE;
  else if (in_brackets
           && g_strv_contains (WORDS ("in", "en", "of", "x", "per", "pro", "par", "total",
                                      "decimal", "-", "–", "—"),
                               word))
    return TRUE;
  else if ((is_fuel && *word != 'l')
           || (word[1] == '\0' && !in_brackets && *word != 'z' && *word != 'l')
           || !tow_value_read_zone (word, &self->zone))
    return is_fuel;
  self->on_clock |=
      self->zone.kind != TOW_ZONE_NONE || self->spelling == TOW_SPELLING_HOURS_MINUTES;
  return TRUE;
}

static TowPriorities
find_priorities (const char *remark)
{
  if (strpbrk (remark, "abcdefghijklmnopqrstuvwxy") == NULL)
    return TOW_PRIORITIES_AUTO;
  if (strpbrk (remark, "0123456789") == NULL && strstr (remark, "er ") == NULL
      && strstr (remark, "est ") == NULL && strstr (remark, "rank") == NULL)
    return TOW_PRIORITIES_AUTO;
  if (g_regex_match_simple ("\\b[01]" IS LOW "|" LOW "\\w*" IS "[01]\\b|\\b([2-9]|10+)" IS HIGH
                            "|(high|larg|bigg)e(r|st) .*(more|high|first)",
                            remark, 0, 0))
    return TOW_PRIORITIES_WEIGHT;
  if (g_regex_match_simple ("\\b[01]" IS HIGH "|" HIGH "\\w*" IS "[01]\\b|\\b([2-9]|10+)" IS LOW
                            "|(low|small)e(r|st) .*(more|high|first)|rank",
                            remark, 0, 0))
    return TOW_PRIORITIES_RANK;
  return TOW_PRIORITIES_AUTO;
}

static void
take_remark (TowTitle *self)
{
  g_auto (GStrv) words = g_strsplit_set (self->remark, SEPARATORS, -1);
  GString *rest = g_string_new (NULL);

  self->priorities = find_priorities (self->remark);
  for (char **word = words; *word != NULL && self->priorities == TOW_PRIORITIES_AUTO; word++)
    {
      if (g_str_has_suffix (*word, "."))
        (*word)[strlen (*word) - 1] = '\0';
      if (**word != '\0' && !take_word (self, *word, TRUE))
        g_string_append_printf (rest, "%s%s", rest->len > 0 ? " " : "", *word);
    }
  self->rest = g_string_free (rest, FALSE);
}

/* The start of the last word before `end`. */
static char *
find_last_word (char *title, char *end)
{
  while (end > title && strchr (SEPARATORS, end[-1]) != NULL)
    end--;
  while (end > title && strchr (SEPARATORS, end[-1]) == NULL
         && !(end[-1] == '-' && g_ascii_isalpha (*end)))
    end--;
  return end;
}

/* Where the name ends in "ready (z)", "duration in hours" or "priority 1 = high". */
static char *
find_remark (char *title)
{
  char *end = title + strcspn (title, "([=");
  gboolean cut = FALSE;

  if (g_str_has_prefix (title, "pri") && strcspn (title, SEPARATORS ":") < (gsize) (end - title)
      && find_priorities (title) != TOW_PRIORITIES_AUTO)
    return title + strcspn (title, SEPARATORS ":");
  if (*end == '=')
    return find_last_word (title, end);
  for (char *word = find_last_word (title, end); word > title;
       word = find_last_word (title, word - 1))
    {
      g_autofree char *text = g_strndup (word, strcspn (word, SEPARATORS "."));
      TowTitle scratch = { NULL };

      if (g_str_equal (text, "time") && !cut)
        continue;
      if (*text == '\0'
          || (!take_word (&scratch, text, FALSE)
              && !(cut && g_strv_contains (WORDS ("in", "en", "per", "x", "of"), text)))
          || (!cut && scratch.zone.kind == TOW_ZONE_NONE && strstr (word, "time") != NULL))
        break;
      cut = TRUE;
      end = word;
    }
  return end;
}

TowTitle
tow_title_parse (const char *text)
{
  static const char *const respelt[][2] = { { "a/c", "ac" },
                                            { "c/s", "cs" },
                                            { "1,000", "1000" },
                                            { "1.000", "1000" },
                                            { "per aircraft", "each" },
                                            { "per receiver", "each" },
                                            { "per jet", "each" },
                                            { "per ship", "each" },
                                            { "per ac", "each" },
                                            { "/aircraft", " each" },
                                            { "/jet", " each" },
                                            { "/ac", " each" } };
  g_autofree char *folded = tow_value_fold (text);
  g_autoptr (GString) title = g_string_new (folded);
  TowTitle self = { NULL };

  for (gsize i = 0; i < G_N_ELEMENTS (respelt); i++)
    if (strstr (title->str, respelt[i][0]) != NULL)
      g_string_replace (title, respelt[i][0], respelt[i][1], 0);

  char *remark = find_remark (title->str);
  const gsize opening = strspn (remark, "([");
  self.remark = g_strdup (remark + opening);
  if (opening > 0 && (g_str_has_suffix (self.remark, ")") || g_str_has_suffix (self.remark, "]")))
    self.remark[strlen (self.remark) - 1] = '\0';
  *remark = '\0';
  self.key = make_key (title->str);
  take_remark (&self);
  return self;
}

void
tow_title_clear (TowTitle *self)
{
  g_clear_pointer (&self->key, g_free);
  g_clear_pointer (&self->remark, g_free);
  g_clear_pointer (&self->rest, g_free);
}

gboolean
tow_title_says_more (const TowTitle *self)
{
  return self->minutes > 0 || self->spelling != TOW_SPELLING_NONE || self->on_clock
         || self->fuel_unit != NULL || self->factor > 0 || self->each
         || self->priorities != TOW_PRIORITIES_AUTO;
}

void
tow_title_complete (TowTitle *self, const TowTitle *other)
{
  if (self->minutes == 0 && self->spelling == TOW_SPELLING_NONE)
    {
      self->minutes = self->on_clock ? 0 : other->minutes;
      self->spelling = other->spelling;
    }
  if (self->fuel_unit == NULL && self->factor == 0)
    {
      self->fuel_unit = other->fuel_unit;
      self->factor = other->factor;
      self->per_minutes = other->per_minutes;
    }
  self->on_clock |= other->on_clock && self->minutes == 0;
  self->zone = self->zone.kind != TOW_ZONE_NONE ? self->zone : other->zone;
  self->each |= other->each;
  self->priorities = self->priorities ?: other->priorities;
}
