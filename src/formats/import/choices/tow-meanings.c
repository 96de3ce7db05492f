#include "config.h"

#include "formats/import/choices/tow-meanings.h"
#include <glib/gi18n.h>

#define NAME(Record, member, key)                                                                  \
  (TowField) { key, offsetof (Record, member), TOW_KIND_NAME }
#define TIME(Record, member)                                                                       \
  (TowField)                                                                                       \
  {                                                                                                \
#member, offsetof(Record, member), TOW_KIND_TIME, 0, { .time = TOW_NEVER }                     \
  }
#define MINUTES(Record, member)                                                                    \
  (TowField) { #member, offsetof(Record, member), TOW_KIND_DURATION }

static void
add (TowSchema *self, TowField field, const char *label, const char *other_titles)
{
  g_assert (self->n < TOW_MOST_MEANINGS);
  self->meanings[self->n++] = (TowMeaningInfo){ field, label, other_titles };
}

/* A field of a record that stands at `offset` in the row, unless its key is taken. */
static void
add_own (TowSchema *self, TowField field, gsize offset, const TowFieldInfo *info)
{
  field.offset += offset;
  if (tow_schema_find (self, field.key) == TOW_NONE)
    add (self, field, info != NULL ? info->title : NULL, info != NULL ? info->other_titles : NULL);
}

static void
fill_jobs (TowSchema *self)
{
  for (int i = 0; i < tow_job_fields.n; i++)
    add_own (self, tow_job_fields.fields[i], 0, tow_job_field_info (i));
  add_own (self, NAME (TowJobLine, tanker, "tanker"), 0, tow_job_field_info (TOW_JOB_FIELD_TANKER));
  add_own (self, TIME (TowJobLine, start), 0, tow_job_field_info (TOW_JOB_FIELD_START));
  add_own (self, TIME (TowJobLine, end), 0, tow_job_field_info (TOW_JOB_FIELD_END));
  add (self, NAME (TowJobLine, pinned, "pinned"), N_ ("Pinned"), "pin locked fixiert epingle");
  add (self, NAME (TowJobLine, date, "date"), N_ ("Date"), "datum");
  add (self, NAME (TowJobLine, origin, "time origin"), N_ ("Origin"), "timeorigin");
}

static void
fill_pairs (TowSchema *self, const char *from, const char *to, const char *from_titles,
            const char *to_titles)
{
  add (self, NAME (TowPairLine, from, from), NULL, from_titles);
  add (self, NAME (TowPairLine, to, to), NULL, to_titles);
  add (self, MINUTES (TowPairLine, minutes), NULL,
       "min time duration setup setuptime transit transittime minuten dauer duree");
}

static void
fill_settings (TowSchema *self)
{
  add (self, NAME (TowSettingsLine, name, "name"), NULL, "title scenario");
  add (self, NAME (TowSettingsLine, origin, "origin"), NULL, "timeorigin startofday");
  add (self, NAME (TowSettingsLine, zone, "zone"), NULL, "timezone");
  add (self, TIME (TowSettingsLine, now), NULL, NULL);
  add (self, MINUTES (TowSettingsLine, default_setup), NULL, "setup");
  for (int i = 0; i < tow_settings_fields.n; i++)
    add_own (self, tow_settings_fields.fields[i], 0, NULL);
  add (self,
       (TowField){ "draft", offsetof (TowSettingsLine, draft), TOW_KIND_FLAG, TOW_FIELD_VERSION_3 },
       NULL, NULL);
}

static void
fill_disruptions (TowSchema *self)
{
  add (self, TIME (TowNewsLine, at), NULL, "knownat when time");
  add (self, NAME (TowNewsLine, kind, "disruption"), NULL, "kind event news");
  add (self, NAME (TowNewsLine, job.id, "job"), NULL, "callsign receiver");
  add (self, NAME (TowNewsLine, tanker.id, "tanker"), NULL, NULL);
  add (self, NAME (TowNewsLine, note, "news_note"), NULL, NULL);
  add (self, NAME (TowNewsLine, jobs, "jobs"), NULL, NULL);
  add (self, NAME (TowNewsLine, by, "by"), NULL, NULL);
  add (self, (TowField){ "keep_deadlines", offsetof (TowNewsLine, keep_deadlines), TOW_KIND_FLAG },
       NULL, NULL);
  add (self, (TowField){ "leaves_closure", offsetof (TowNewsLine, leaves_closure), TOW_KIND_FLAG },
       NULL, NULL);
  for (int i = TOW_JOB_FIELD_ID + 1; i < tow_job_fields.n; i++)
    add_own (self, tow_job_fields.fields[i], offsetof (TowNewsLine, job), tow_job_field_info (i));
  for (int i = TOW_TANKER_FIELD_ID + 1; i < tow_tanker_fields.n; i++)
    add_own (self, tow_tanker_fields.fields[i], 0, tow_tanker_field_info (i));
}

const TowSchema *
tow_schema_get (TowSheetKind kind)
{
  static TowSchema all[TOW_N_SHEET_KINDS] = {
    [TOW_SHEET_JOBS] = { "schedule jobs receivers requests empfanger auftrage ravitailles",
                         sizeof (TowJobLine) },
    [TOW_SHEET_TANKERS] = { "tankers tanker tankerlist fleet ravitailleurs", sizeof (TowTanker) },
    [TOW_SHEET_TYPES] = { "types receivertypes aircrafttypes typen", sizeof (TowType) },
    [TOW_SHEET_SETUPS] = { "setups setup setuptimes rustzeiten", sizeof (TowPairLine) },
    [TOW_SHEET_TRANSIT] = { "transit transits transittimes", sizeof (TowPairLine) },
    [TOW_SHEET_SETTINGS] = { "settings einstellungen parametres reglages",
                             sizeof (TowSettingsLine) },
    [TOW_SHEET_DISRUPTIONS] = { "disruptions pendingdisruptions pending storungen perturbations",
                                sizeof (TowNewsLine) },
  };
  static gsize filled;

  if (g_once_init_enter (&filled))
    {
      fill_jobs (&all[TOW_SHEET_JOBS]);
      for (int i = 0; i < tow_tanker_fields.n; i++)
        add_own (&all[TOW_SHEET_TANKERS], tow_tanker_fields.fields[i], 0,
                 tow_tanker_field_info (i));
      for (int i = 0; i < tow_type_fields.n; i++)
        add_own (&all[TOW_SHEET_TYPES], tow_type_fields.fields[i], 0, tow_type_field_info (i));
      fill_pairs (&all[TOW_SHEET_SETUPS], "earlier", "later", "earliertype after from previous",
                  "latertype before to next");
      fill_pairs (&all[TOW_SHEET_TRANSIT], "from", "to", "fromtrack von de", "totrack nach vers");
      fill_settings (&all[TOW_SHEET_SETTINGS]);
      fill_disruptions (&all[TOW_SHEET_DISRUPTIONS]);
      g_once_init_leave (&filled, 1);
    }
  return &all[kind];
}

int
tow_schema_find (const TowSchema *self, const char *key)
{
  for (int meaning = 0; meaning < self->n; meaning++)
    if (g_str_equal (self->meanings[meaning].field.key, key))
      return meaning;
  return TOW_NONE;
}

/* Where the word stands among words between spaces, from 1; or TOW_NONE. */
static int
find_word (const char *words, const char *word)
{
  const gsize length = strlen (word);

  for (const char *at = words != NULL && length > 0 ? strstr (words, word) : NULL; at != NULL;
       at = strstr (at + 1, word))
    if ((at == words || at[-1] == ' ' || at[-1] == '~')
        && (at[length] == ' ' || at[length] == '\0'))
      return (int) (at - words) + 1;
  return TOW_NONE;
}

int
tow_schema_rank (const TowSchema *self, int meaning, const char *key)
{
  const char *own = self->meanings[meaning].field.key;
  const char *rest = key;

  if (self->meanings[meaning].field.kind == TOW_KIND_DETAILS)
    return TOW_NONE;
  for (; *own != '\0' && (g_ascii_ispunct (*own) || *own == *rest); own++)
    rest += !g_ascii_ispunct (*own);
  return *own == '\0' && *rest == '\0' ? 0 : find_word (self->meanings[meaning].other_titles, key);
}

gboolean
tow_schema_is_loose (const TowSchema *self, int meaning, int rank)
{
  const int place = rank % G_MAXINT16;

  return place > 1 && self->meanings[meaning].other_titles[place - 2] == '~';
}

gboolean
tow_schema_has_name (const TowSchema *self, const char *key)
{
  return find_word (self->names, key) != TOW_NONE;
}

const char *
tow_meaning_name (TowMeaning meaning)
{
  return tow_schema_get (TOW_SHEET_JOBS)->meanings[meaning].field.key;
}

const char *
tow_meaning_label (TowMeaning meaning)
{
  return _ (tow_schema_get (TOW_SHEET_JOBS)->meanings[meaning].label);
}
