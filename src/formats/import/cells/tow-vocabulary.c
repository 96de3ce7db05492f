/* The words and the patterns of tow-words.h, as data. */
#include "formats/import/cells/tow-words.h"

#define LONGEST_LINE 400

#define MONTH "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?"
#define GROUP_WORD                                                                                 \
  "^\\W*((wave|welle|vague|package|pkg|period|phase|push|go) "                                     \
  "\\w+|(morning|afternoon|evening|night|day|am|pm)( (wave|go|shift|period))?\\W*$)"
#define NOTICE                                                                                     \
  "\\b(unclas\\w*|classified|confidential|restricted|secret|cui|fouo|official "                    \
  "use|nfd)\\b|^\\W*((page|seite) "                                                                \
  "\\w+|(notes?|legend|source|remarks?|poc|n\\.?b\\.?)\\b.*:|(prepared|approved|printed|updated|"  \
  "generated|as of|end of|all times|nothing follows|exercise)\\b)"
#define CANCELLED                                                                                  \
  "(?:cnx(?:'?d)?|canx|cxl'?d?|canc|cancel(?:l?ed)?|scrub(?:bed)?|deleted|withdrawn|gestrichen|"   \
  "storniert|abgesagt|annul[ée]e?)"
#define REFUELLING "(?:a?ar|aar|refuel\\w*|tanking|leg|slot|bracket|contact)"

/* Each between bars. */
static const char *const lists[] = {
  [TOW_WORDS_UNKNOWN] =
      "|tbd|tba|tbc|t.b.d.|t.b.a.|t.b.c.|(tbd)|n/a|n.a.|na|none|nil|null|unk|unk.|n/k|tbn|not "
      "yet|later|unkn|unknown|?|??|???|open|pending|unassigned|not assigned|not known|not yet "
      "known|not known yet|to be determined|to be confirmed|to be "
      "advised|offen|unbekannt|k.a.|keine|keiner|inconnu|aucun|à définir|",
  [TOW_WORDS_ANY] = "|any|all|either|both|*|any tanker|any available|first available|no "
                    "preference|alle|beliebig|egal|tous|indifférent|",
  [TOW_WORDS_DITTO] = "|\"|''|”|〃|ditto|dito|idem|same|as above|",
  [TOW_WORDS_NO_LIMIT] = "|none|n/a|nil|no limit|unlimited|",
  [TOW_WORDS_NO_FUEL] = "|dry|dry only|dry contact|dry contacts|dry plug|dry plugs|dry hookup|dry "
                        "hookups|dry hook-ups|nil|none|no fuel|no gas|zero|trocken|sec|à sec|",
  [TOW_WORDS_BOOM] = "|boom|flying boom|receptacle|recept|recep|uarrsi|slipway|ausleger|perche|",
  [TOW_WORDS_DROGUE] = "|drogue|probe|basket|hose|p&d|p/d|h&d|probe and drogue|probe & "
                       "drogue|probe-and-drogue|probe/drogue|hose and drogue|hose & "
                       "drogue|hose/drogue|korb|sonde|panier|",
  [TOW_WORDS_NAME_FIELDS] = "|type|system|track|flight|tanker|",
  [TOW_WORDS_UNIQUE_TITLES] = "|id|jobid|",
  [TOW_WORDS_WEIGHT_TITLES] = "|weight|gewicht|poids|",
};

/* Where one has a group named "it", that is what it extracts. */
static const char *const patterns[TOW_N_PATTERNS] = {
  [TOW_PATTERN_TOTAL] =
      "^\\W*((grand|sub|zwischen|sous)[- "
      "]?)?(totals?|totaux|sum|summe|gesamt\\w*|somme|average|avg|mean|median|count|max(imum)?|min("
      "imum)?|durchschnitt|mittelwert|moyenne)\\b\\D*$|\\btotals?\\W*$",
  [TOW_PATTERN_MARKING] = "^[*#`~=_]|:$|" NOTICE "|" GROUP_WORD,
  [TOW_PATTERN_NOTICE] = "^\\*[^*]*$|" NOTICE,
  [TOW_PATTERN_GROUP] = GROUP_WORD,
  [TOW_PATTERN_EXCLUSION] = "^(not|nicht|pas) |\\b(but|except|außer|sauf) ",
  [TOW_PATTERN_COUNT_FIRST] =
      "^\\(?(?<count>[1-9][0-9]?)(?:[x×]?\\) ?| ?[x×*] ?(?!-)|[- ]ship +| ?/ ?| "
      "+)(?<it>(?:[a-z]{1,3}(?:/[a-z])?-?[0-9]|[a-z]{3}).*?)(?:(?<=[0-9])(?-i)s)?$",
  [TOW_PATTERN_COUNT_LAST] =
      "^(?<it>[a-z].*?)(?|(?: +[x×*] ?|(?<=[0-9])[x×])(?<count>[1-9][0-9]?)| "
      "?\\([x×]?(?<count>[1-9][0-9]?)(?:[x×]|[- ]ship)?\\))$",
  [TOW_PATTERN_CANCELLED] =
      "^\\W*(?:(?:wx|mx|ops|msn|mission) )?" CANCELLED
      "(?:\\W*$| *[-–:,(/]| (?:wx|mx|ops|by|due|for|per|[0-9]+z?)\\b)|[0-9] *[-–(] *" CANCELLED
      "\\)?$|[0-9] (?:cnx|canx|cxl)$",
  [TOW_PATTERN_REFUELLING] =
      "(?|\\b(?:" REFUELLING
      "[ #_-]*|#)(?<it>[1-9])(?![0-9])|\\b(?<it>[1-9])(?:st|nd|rd|th)\\b(?: " REFUELLING
      "\\b)?|\\b(?<it>first|second|third|fourth|pre|post|mid|inbound|outbound|ingress|egress)(?:[- "
      "]?(?:strike|mission|vul|target|tgt))?\\b(?: " REFUELLING
      "\\b)?|(?<=[a-z _(])(?<it>[1-9])(?=\\)?$| *\\())",
  [TOW_PATTERN_TANKER] =
      "^\\W*(tanker|tkr|ravitailleur|texaco|shell|arco|exxon|mobil|esso|gasser|petro|quid|tartan)"
      "\\b\\W*\\w|\\b(kc-? ?[0-9]+|kdc-?10|a-?3[13]0|a-?400m?|mrtt|voyager|il-?78)",
  [TOW_PATTERN_TRACK] = "^\\W*(track|anchor|towline|orbit|area|ara|aara|strecke|axe)\\b\\W*\\w|^"
                        "\\W*ar-? ?[0-9]{2}|^\\W*\\w+ (track|anchor|towline|orbit)\\W*$",
  [TOW_PATTERN_CALLSIGN] = "^[a-z]+[ -]?[0-9]+$",
  [TOW_PATTERN_HEADING_NAME] =
      "^\\W*(?:(?:tanker|tkr|ravitailleur|(?:ar "
      ")?track|anchor|towline|orbit|area|strecke|axe)\\b\\W*(?=[a-z]))?(?<it>\\w.*?)(?:(?<=[0-9]) "
      ".*| (?:track|anchor|towline|orbit)\\W*| *[(,:|–—].*| [-/] .*|[ *=#-]*)$",
  [TOW_PATTERN_DAY] = "^\\W*(?:(?:ato )?(?:day|tag|jour) |d\\+)(?<it>[0-9]{1,2})\\b",
  [TOW_PATTERN_WEEKDAY] = "^\\W*(?<it>mon|tue|wed|thu|fri|sat|sun)(?:s|nes|r|rs|ur)?(?:day)?\\W*$",
  [TOW_PATTERN_DATE] = "(?<![0-9a-z/.])(?<it>[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{1,2}[./][0-9]{1,2}[./"
                       "](?:[0-9]{4}|[0-9]{2})|[0-9]{1,2}(?:st|nd|rd|th|\\.)?[- ]?" MONTH
                       "(?:,?[- ]?(?:20[0-9]{2}|[0-9]{2}))?|" MONTH
                       " [0-9]{1,2}(?:st|nd|rd|th)?(?:,? 20[0-9]{2})?)(?![0-9a-z])",
  [TOW_PATTERN_OTHER_DATE] =
      "\\b(printed|updated|generated|exported|created|saved|modified|prepared|approved|issued|"
      "revised|rev|version|as of|stand|until|to|thru|through)\\b[^0-9a-z]*([0-9]|" MONTH
      " [0-9])|[0-9] ?[-–] ?[0-9]{1,2} " MONTH "|" MONTH "( [0-9]+)? ?[-–] ?[0-9]{1,2} " MONTH,
  [TOW_PATTERN_ZONE] = "(?|\\b(?:times|time ?zone|zeiten|heures)(?: are| shown| given)*(?: in| "
                       "en)?:? +\\(?(?<it>[-+:a-z0-9]+)|\\b(?<it>zulu|local|utc) "
                       "times?\\b|\\((?<it>z|l|zulu|local|utc)\\)|\\b(?<it>ortszeit)\\b)",
  [TOW_PATTERN_OFFSET] = "\\b(?:utc|gmt|zulu|z) ?(?<it>[-+][0-9]{1,2}(?::?[0-5][0-9])?)\\b",
  [TOW_PATTERN_PLACE] =
      "\\b(?<it>(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)/\\w+)",
  [TOW_PATTERN_QUALIFIER] =
      "^(?:planned|plan|requested|req|required|scheduled|sched|estimated|est|total|aar|ar)(?<it>.+)"
      "$|^(?<it>.+?)(?:planned|requested|req|required|scheduled|total|amount|amt|qty|quantity)$",
  [TOW_PATTERN_TYPE] = "^([0-9] ?x? ?)?[a-z/]{1,3}-[0-9]+[a-z]?\\b",
  [TOW_PATTERN_DURATION_TITLE] = "time|dur|min|zeit|temps",
  [TOW_PATTERN_NUMBER_TITLE] =
      "#|\\b(id|no|nr|num|number|nummer|serial|ser|req|request|ref|line)\\b",
};

gboolean
tow_words_has (TowWordList list, const char *text)
{
  const gsize length = strlen (text);

  for (const char *at = length > 0 ? strstr (lists[list], text) : NULL; at != NULL;
       at = strstr (at + 1, text))
    if (at > lists[list] && at[-1] == '|' && at[length] == '|')
      return strchr (text, '|') == NULL;
  return FALSE;
}

const GRegex *
tow_words_get_pattern (TowPattern pattern)
{
  static GRegex *compiled[TOW_N_PATTERNS];

  if (g_once_init_enter (&compiled[pattern]))
    g_once_init_leave (
        &compiled[pattern],
        g_regex_new (patterns[pattern], G_REGEX_CASELESS | G_REGEX_DUPNAMES, 0, NULL));
  return compiled[pattern];
}

static gboolean
match (TowPattern pattern, const char *text, GMatchInfo **found)
{
  return strnlen (text, LONGEST_LINE + 1) <= LONGEST_LINE
         && g_regex_match (tow_words_get_pattern (pattern), text, 0, found);
}

gboolean
tow_words_match (TowPattern pattern, const char *text)
{
  return match (pattern, text, NULL);
}

char *
tow_words_extract (TowPattern pattern, const char *text)
{
  g_autoptr (GMatchInfo) found = NULL;

  return match (pattern, text, &found) ? g_match_info_fetch_named (found, "it") : NULL;
}

char *
tow_words_remove (TowPattern pattern, const char *text)
{
  g_autoptr (GMatchInfo) found = NULL;
  GString *rest = g_string_new (text);
  int start = 0;
  int end = 0;

  if (match (pattern, text, &found) && g_match_info_fetch_pos (found, 0, &start, &end))
    {
      g_string_erase (rest, start, end - start);
      g_string_replace (rest, "()", "", 0);
      g_string_replace (rest, "  ", " ", 0);
      g_string_erase (rest, 0, (gssize) strspn (rest->str, " -_:."));
      while (rest->len > 0 && strchr (" -_:", rest->str[rest->len - 1]) != NULL)
        g_string_truncate (rest, rest->len - 1);
    }
  return g_string_free (rest, FALSE);
}
