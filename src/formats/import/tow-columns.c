#include "config.h"

#include "formats/import/tow-columns.h"
#include "formats/import/tow-value.h"
#include <glib/gi18n.h>

#define HEADER_ROWS 50
#define MAX_KEYS 24

/* Where two titles fit, the earlier key wins. The German and French ones serve in every locale. */
static const struct
{
  const char *label;
  const char *keys[MAX_KEYS];
} meanings[TOW_N_MEANINGS] = {
  [TOW_MEANING_ID] = { N_ ("Receiver"),
                       { "id",           "jobid",     "callsign",  "receivercallsign", "receiverid",
                         "rufzeichen",   "indicatif", "job",       "jobname",          "receiver",
                         "receivername", "rcvr",      "empfanger", "ravitaille",       "auftrag",
                         "name",         "flight",    "task",      "mission",          "cs" } },
  [TOW_MEANING_RELEASE] = { N_ ("Ready"),
                            { "release", "releasetime", "releasedate", "ready", "readytime",
                              "readyat", "arct", "arrival", "arrivaltime", "eta", "earliest",
                              "earlieststart", "available", "bereit", "ankunft", "pret",
                              "arrivee" } },
  [TOW_MEANING_DURATION] = { N_ ("Duration"),
                             { "duration", "processingtime", "processing", "proctime",
                               "refuellingtime", "refuelingtime", "refueltime", "servicetime",
                               "boomtime", "dur", "dauer", "duree", "length", "minutes" } },
  [TOW_MEANING_WEIGHT] = { N_ ("Weight"),
                           { "weight", "gewicht", "poids", "priority", "prio", "pri", "prioritat",
                             "priorite", "importance" } },
  [TOW_MEANING_DUE] = { N_ ("Due"),
                        { "due", "duedate", "duetime", "dueby", "dueat", "fallig", "termin",
                          "echeance" } },
  [TOW_MEANING_DEADLINE] = { N_ ("Deadline"),
                             { "deadline", "harddeadline", "latestend", "latest", "nlt", "bingo",
                               "bingotime", "frist", "limite", "heurelimite" } },
  [TOW_MEANING_TYPE] = { N_ ("Type"),
                         { "type", "aircrafttype", "receivertype", "actype", "aircraft", "mds",
                           "typ" } },
  [TOW_MEANING_SYSTEM] = { N_ ("System"),
                           { "system", "refuellingsystem", "refuelingsystem", "boomdrogue",
                             "systeme" } },
  [TOW_MEANING_TANKERS] = { N_ ("Allowed tankers"),
                            { "tankers", "allowedtankers", "allowed", "eligibletankers",
                              "erlaubtetanker", "ravitailleursautorises" } },
  [TOW_MEANING_FUEL] = { N_ ("Fuel"),
                         { "fuel", "offload", "onload", "fuelrequired", "fuelneeded", "kraftstoff",
                           "treibstoff", "carburant" } },
  [TOW_MEANING_TANKER] = { N_ ("Tanker"),
                           { "tanker", "tankerid", "tankercallsign", "assignedtanker",
                             "ravitailleur", "machine" } },
  [TOW_MEANING_START] = { N_ ("Start"), { "start", "starttime", "begin", "beginn", "debut" } },
  [TOW_MEANING_END] = { N_ ("End"), { "end", "endtime", "finish", "ende", "fin" } },
  [TOW_MEANING_PINNED] = { N_ ("Pinned"), { "pinned", "pin", "locked", "fixiert", "epingle" } },
  [TOW_MEANING_NOTE] = { N_ ("Note"),
                         { "note", "notes", "remark", "remarks", "comment", "comments", "notiz",
                           "bemerkung", "remarque" } },
  [TOW_MEANING_DATE] = { N_ ("Date"), { "date", "datum" } },
  [TOW_MEANING_ORIGIN] = { N_ ("Origin"), { "timeorigin" } },
};

const char *
tow_meaning_name (TowMeaning column)
{
  return column == TOW_MEANING_ORIGIN ? "time origin" : meanings[column].keys[0];
}

const char *
tow_meaning_label (TowMeaning column)
{
  return _ (meanings[column].label);
}

gboolean
tow_unit_is_clock (const char *unit)
{
  static const char *const units[] = { "z",     "zulu",    "utc",      "gmt",  "l",     "lt",
                                       "local", "clock",   "time",     "hhmm", "hhmmz", "h:mm",
                                       "hh:mm", "h:mm:ss", "hh:mm:ss", "uhr",  NULL };

  return g_strv_contains (units, unit);
}

static gboolean
is_mass (const char *unit)
{
  static const char *const units[] = { "lb", "lbs", "klb", "klbs", "kg", "t", "gal", NULL };

  return g_strv_contains (units, unit);
}

/* Letters and digits alone, without accents. */
static char *
make_key (const char *text)
{
  g_autofree char *apart = g_utf8_normalize (text, -1, G_NORMALIZE_NFD);
  GString *key = g_string_new (NULL);

  for (const char *c = apart; *c != '\0'; c = g_utf8_next_char (c))
    if (g_unichar_isalnum (g_utf8_get_char (c)))
      g_string_append_unichar (key, g_utf8_get_char (c));
  return g_string_free (key, FALSE);
}

/* Cuts a last word that is a unit off "duration_min" or "duration in hours". */
static const char *
cut_unit_word (char *title)
{
  char *word = title + strlen (title);

  while (word > title && strchr (" _-/,\n", word[-1]) == NULL)
    word--;
  if (word == title || g_str_equal (word, "time") || g_str_equal (title, "c/s")
      || (tow_value_find_unit (word) == 0 && !tow_unit_is_clock (word) && !is_mass (word)))
    return "";
  word[-1] = '\0';
  if (g_str_has_suffix (title, " in") || g_str_has_suffix (title, "_in")
      || g_str_has_suffix (title, " en"))
    title[strlen (title) - 3] = '\0';
  return word;
}

TowTitle
tow_title_parse (const char *text)
{
  g_autofree char *title = tow_value_fold (text);
  char *unit = strpbrk (title, "([");
  TowTitle self;

  if (unit != NULL)
    {
      *unit++ = '\0';
      unit[strcspn (unit, ")].")] = '\0';
      g_strstrip (unit);
      self.unit = g_strdup (
          g_str_has_prefix (unit, "in ") || g_str_has_prefix (unit, "en ") ? unit + 3 : unit);
    }
  else
    self.unit = g_strdup (cut_unit_word (title));
  self.key = make_key (title);
  return self;
}

void
tow_title_clear (TowTitle *self)
{
  g_clear_pointer (&self->key, g_free);
  g_clear_pointer (&self->unit, g_free);
}

TowColumns
tow_columns_none (void)
{
  TowColumns self = { .header = TOW_NONE };

  for (TowMeaning meaning = 0; meaning < TOW_N_MEANINGS; meaning++)
    self.of[meaning] = self.twin[meaning] = TOW_NONE;
  return self;
}

/* MAX_KEYS if the title does not have that meaning. */
static int
rank_title (const TowTitle *title, TowMeaning meaning)
{
  /* "Weight (lb)" is the aircraft's. */
  if (meaning == TOW_MEANING_WEIGHT && is_mass (title->unit))
    return MAX_KEYS;
  for (int rank = 0; meanings[meaning].keys[rank] != NULL; rank++)
    if (g_str_equal (meanings[meaning].keys[rank], title->key))
      return rank;
  return MAX_KEYS;
}

/* By the whole title, else without its unit. */
static int
find_title (const TowGrid *sheet, int row, const char *name)
{
  g_autofree char *whole = tow_value_fold (name);
  g_auto (TowTitle) wanted = tow_title_parse (name);
  int found = TOW_NONE;

  for (int i = 0; i < tow_grid_count_cells (sheet, row); i++)
    {
      int column = tow_grid_get_cell_column (sheet, row, i);
      g_autofree char *text = tow_value_fold (tow_grid_get (sheet, row, column).text);
      g_auto (TowTitle) title = tow_title_parse (text);

      if (g_str_equal (text, whole))
        return column;
      if (found == TOW_NONE && *title.key != '\0' && g_str_equal (title.key, wanted.key))
        found = column;
    }
  return found;
}

static int
find_letters (const TowGrid *sheet, const char *name)
{
  int column = 0;

  if (strlen (name) > 2 || name[strspn (name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")] != '\0')
    return TOW_NONE;
  for (; *name != '\0'; name++)
    column = column * 26 + *name - 'A' + 1;
  return column <= tow_grid_get_n_columns (sheet) ? column - 1 : TOW_NONE;
}

static TowColumns
match_row (const TowGrid *sheet, int row, const char *const *names)
{
  TowColumns self = tow_columns_none ();
  int ranks[TOW_N_MEANINGS];

  self.header = row;
  for (TowMeaning meaning = 0; meaning < TOW_N_MEANINGS; meaning++)
    {
      gboolean named = names != NULL && names[meaning] != NULL;

      ranks[meaning] = named ? -1 : MAX_KEYS;
      if (named)
        self.of[meaning] = find_title (sheet, row, names[meaning]);
    }
  for (int i = 0; i < tow_grid_count_cells (sheet, row); i++)
    {
      int column = tow_grid_get_cell_column (sheet, row, i);
      g_auto (TowTitle) title = tow_title_parse (tow_grid_get (sheet, row, column).text);

      for (TowMeaning meaning = 0;
           meaning < TOW_N_MEANINGS && tow_columns_get_meaning (&self, column) == TOW_N_MEANINGS;
           meaning++)
        {
          int rank = rank_title (&title, meaning);

          if (rank == MAX_KEYS || rank > ranks[meaning])
            continue;
          self.twin[meaning] = rank == ranks[meaning] ? column : TOW_NONE;
          if (rank < ranks[meaning])
            self.of[meaning] = column;
          ranks[meaning] = rank;
        }
    }
  return self;
}

TowColumns
tow_columns_find (const TowGrid *sheet, const char *const *names)
{
  TowColumns best = tow_columns_none ();
  int fullest = 0;

  for (int row = 0; row < MIN (tow_grid_get_n_rows (sheet), HEADER_ROWS); row++)
    {
      TowColumns found = match_row (sheet, row, names);

      if (tow_grid_count_cells (sheet, row) > tow_grid_count_cells (sheet, fullest))
        fullest = row;
      if (tow_columns_count (&found) > tow_columns_count (&best))
        best = found;
    }
  if (tow_columns_count (&best) < 2 && tow_grid_get_n_rows (sheet) > 0)
    best = match_row (sheet, fullest, names);
  for (TowMeaning meaning = 0; names != NULL && meaning < TOW_N_MEANINGS; meaning++)
    if (names[meaning] != NULL && best.of[meaning] == TOW_NONE
        && find_letters (sheet, names[meaning]) != TOW_NONE)
      tow_columns_assign (&best, find_letters (sheet, names[meaning]), meaning);
  return best;
}

int
tow_columns_count (const TowColumns *self)
{
  int n = 0;

  for (TowMeaning meaning = 0; meaning < TOW_N_MEANINGS; meaning++)
    n += self->of[meaning] != TOW_NONE;
  return n;
}

gboolean
tow_columns_suffice (const TowColumns *self)
{
  return self->of[TOW_MEANING_ID] != TOW_NONE
         && (self->of[TOW_MEANING_DURATION] != TOW_NONE
             || (self->of[TOW_MEANING_START] != TOW_NONE && self->of[TOW_MEANING_END] != TOW_NONE));
}

TowMeaning
tow_columns_get_meaning (const TowColumns *self, int sheet_column)
{
  TowMeaning meaning = 0;

  while (meaning < TOW_N_MEANINGS && self->of[meaning] != sheet_column)
    meaning++;
  return meaning;
}

void
tow_columns_assign (TowColumns *self, int sheet_column, TowMeaning meaning)
{
  for (TowMeaning other = 0; other < TOW_N_MEANINGS; other++)
    {
      if (self->of[other] == sheet_column)
        self->of[other] = self->twin[other];
      if (self->of[other] == self->twin[other] || self->twin[other] == sheet_column
          || other == meaning)
        self->twin[other] = TOW_NONE;
    }
  if (meaning != TOW_N_MEANINGS)
    self->of[meaning] = sheet_column;
}
