/* The dates and zones of a sheet's times. */
#include "config.h"

#include "formats/import/times/tow-times-private.h"
#include "model/text/tow-zone.h"
#include <glib/gi18n.h>

/* 1 January 1970, as g_date_get_julian() counts. */
#define UNIX_EPOCH_DAY 719163
#define HALF_A_MONTH 15

static gboolean
settle_day_first (TowSheetTimes *self)
{
  TowDates found = TOW_DATES_AUTO;
  int sample = TOW_NONE;

  for (int i = 0; i < self->n; i++)
    {
      const TowStamp *stamp = &self->moments[i].stamp;

      if (self->moments[i].form != TOW_FORM_STAMP || !stamp->open_order)
        continue;
      if (found == TOW_DATES_AUTO && (stamp->month > 12 || stamp->day > 12))
        found = stamp->month > 12 ? TOW_DATES_DAY_FIRST : TOW_DATES_MONTH_FIRST;
      if (sample == TOW_NONE && stamp->month != stamp->day)
        sample = i;
    }
  if (sample == TOW_NONE)
    return FALSE;
  found = tow_reading_assume (self->reading, TOW_CHOICE_DATES, (int) found);
  if (found == TOW_DATES_AUTO)
    tow_reading_fail_cell (self->reading, sample / self->n_slots, self->moments[sample].column,
                           TOW_CHOICE_DATES, _ ("“%s” may have its day or its month first"));
  return found == TOW_DATES_DAY_FIRST;
}

static GDate
make_date (guint32 day)
{
  GDate date;

  g_date_clear (&date, 1);
  g_date_set_julian (&date, day);
  return date;
}

/* Gives their day to the dates that have a month. `usual_year` is for a table that gives none. */
static void
count_days (TowSheetTimes *self, gboolean has_year, GDateYear usual_year)
{
  const gboolean day_first = settle_day_first (self);
  int months[2] = { 12, 1 };

  for (int i = 0; i < self->n; i++)
    {
      const TowStamp *stamp = &self->moments[i].stamp;
      const gboolean swapped = stamp->open_order && day_first;
      const GDateDay day = swapped ? stamp->month : stamp->day;
      const int month = swapped ? stamp->day : stamp->month;
      const GDateYear year = (GDateYear) (stamp->year ?: usual_year);
      GDate date;

      if (self->moments[i].form != TOW_FORM_STAMP || stamp->month == 0)
        continue;
      months[0] = MIN (months[0], month);
      months[1] = MAX (months[1], month);
      g_date_clear (&date, 1);
      /* Without years, neither the turn of the year nor a leap day can be counted. */
      if (stamp->year == 0
          && (has_year || months[1] - months[0] > 6
              || (months[0] <= 2 && months[1] > 2 && usual_year == TOW_ANY_YEAR)))
        tow_sheet_times_fail (self, i, TOW_CHOICE_NONE, _ ("“%s” needs its year"));
      else if (month > 12 || !g_date_valid_dmy (day, (GDateMonth) month, year))
        tow_sheet_times_fail (self, i, TOW_CHOICE_NONE, _ ("“%s” is not a date"));
      else
        {
          g_date_set_dmy (&date, day, (GDateMonth) month, year);
          self->moments[i].day = g_date_get_julian (&date);
        }
    }
}

static gboolean
lacks_month (const TowSheetTime *moment)
{
  return moment->form == TOW_FORM_STAMP && moment->stamp.day != 0 && moment->stamp.month == 0;
}

/* A short date-time group lies on the nearest such day to a full date. Without one, the length of
 * the month is known only where the 31st is there. */
static void
count_days_of_month (TowSheetTimes *self)
{
  guint32 near = self->frame->day;
  int days[2] = { 31, 0 };
  GDate date;

  for (int i = 0; i < self->n; i++)
    if (lacks_month (&self->moments[i]))
      {
        days[0] = MIN (days[0], self->moments[i].stamp.day);
        days[1] = MAX (days[1], self->moments[i].stamp.day);
      }
    else if (self->moments[i].form == TOW_FORM_STAMP)
      near = near ?: self->moments[i].day;

  const gboolean is_open = near == 0 && days[1] - days[0] > HALF_A_MONTH && days[1] != 31;
  g_date_clear (&date, 1);
  g_date_set_dmy (&date, (GDateDay) CLAMP (days[1], 1, 31), G_DATE_AUGUST, TOW_ANY_YEAR);
  near = MAX (near ?: g_date_get_julian (&date), HALF_A_MONTH + 1);
  for (int i = 0; i < self->n && days[1] > 0; i++)
    {
      TowSheetTime *moment = &self->moments[i];

      for (guint32 day = near - HALF_A_MONTH;
           lacks_month (moment) && moment->day == 0 && day <= near + HALF_A_MONTH; day++)
        {
          date = make_date (day);
          moment->day = g_date_get_day (&date) == moment->stamp.day ? day : 0;
        }
      if (lacks_month (moment) && (moment->day == 0 || is_open))
        tow_sheet_times_fail (self, i, TOW_CHOICE_NONE, _ ("“%s” needs its month"));
    }
}

gboolean
tow_sheet_times_settle_dates (TowSheetTimes *self)
{
  gboolean has_year = FALSE;
  gboolean is_noted = FALSE;

  for (int i = 0; i < self->n; i++)
    has_year |= self->moments[i].form == TOW_FORM_STAMP
                && (self->moments[i].day != 0 || self->moments[i].stamp.year != 0);
  if (!has_year && !self->frame->is_known)
    self->frame->day = self->reading->caption.day;

  const GDate origin = make_date (self->frame->day ?: 1);
  count_days (self, has_year, self->frame->day != 0 ? g_date_get_year (&origin) : TOW_ANY_YEAR);
  count_days_of_month (self);
  for (int i = 0; i < self->n; i++)
    {
      TowSheetTime *moment = &self->moments[i];
      const TowTimeSlot *slot = &self->slots[i % self->n_slots];
      const TowSheetTime *date =
          slot->has_own_date ? moment - i % self->n_slots + slot->date : NULL;

      if (moment->form != TOW_FORM_STAMP)
        continue;
      if (slot->meaning == TOW_NONE && moment->day == 0)
        tow_sheet_times_fail (self, i, TOW_CHOICE_NONE, _ ("“%s” is not a date"));
      else if (slot->meaning != TOW_NONE && !moment->stamp.has_clock && !moment->stamp.open_year
               && !is_noted)
        {
          tow_reading_note_cell (
              self->reading, i / self->n_slots, moment->column, TOW_CHOICE_NONE,
              _ ("a date without a time, such as “%s”, is read as the start of that day"));
          is_noted = TRUE;
        }
      if (date != NULL && date->form == TOW_FORM_STAMP && moment->day == 0)
        moment->day = date->day;
    }
  return has_year;
}

static TowName
get_zone_name (const TowReading *reading)
{
  const TowImporter *importer = reading->importer;
  const int answer = importer->options->answers[TOW_CHOICE_ZONE];
  g_autofree char *offset = answer != 0 ? tow_choice_dup_answer (TOW_CHOICE_ZONE, answer) : NULL;

  return importer->options->zone ?: tow_name (offset) ?: reading->caption.local ?: importer->problem->zone;
}

/* The zone's offset, in minutes east, when its clocks show this day and time. */
static gint16
find_offset (GTimeZone *zone, guint32 day, TowTime clock)
{
  gint64 seconds = (((gint64) day - UNIX_EPOCH_DAY) * TOW_DAY + clock) / TOW_SECOND;

  return (gint16) (g_time_zone_get_offset (
                       zone, g_time_zone_adjust_time (zone, G_TIME_TYPE_DAYLIGHT, &seconds))
                   / 60);
}

/* Whether the zone's clocks show this day and time once, and neither skip nor repeat it. */
static gboolean
is_shown_once (GTimeZone *zone, guint32 day, TowTime clock)
{
  const gint64 seconds = (((gint64) day - UNIX_EPOCH_DAY) * TOW_DAY + clock) / TOW_SECOND;
  const int interval = g_time_zone_find_interval (zone, G_TIME_TYPE_STANDARD, seconds);

  return interval >= 0
         && interval == g_time_zone_find_interval (zone, G_TIME_TYPE_DAYLIGHT, seconds);
}

/* Gives a local time its offset. Without a date, only a zone that keeps one all year can. */
static void
convert_local (TowSheetTimes *self, int i, GTimeZone *zone)
{
  const guint32 some_winter = UNIX_EPOCH_DAY + 20089;
  const TowSheetTime *row = &self->moments[i - i % self->n_slots];
  TowSheetTime *moment = &self->moments[i];
  guint32 day = moment->day;

  for (int slot = self->n_slots - 1; slot >= 0 && day == 0; slot--)
    day = row[slot].form == TOW_FORM_STAMP ? row[slot].day : 0;
  day = day ?: self->frame->day;

  const GDate date = make_date (day ?: 1);
  const gboolean is_real = day != 0 && g_date_get_year (&date) != TOW_ANY_YEAR;
  if (!is_real && find_offset (zone, some_winter, 0) != find_offset (zone, some_winter + 182, 0))
    tow_sheet_times_fail (
        self, i, TOW_CHOICE_ZONE,
        _ ("“%s” has no full date, so the zone must be an offset such as +02:00"));
  else if (is_real && !is_shown_once (zone, day, moment->stamp.clock))
    tow_sheet_times_fail (
        self, i, TOW_CHOICE_ZONE,
        _ ("the clocks skip or repeat “%s”, so it needs an offset such as +02:00"));
  else
    moment->stamp.zone =
        (TowStampZone){ TOW_ZONE_OFFSET,
                        find_offset (zone, is_real ? day : some_winter, moment->stamp.clock) };
}

/* Lets titles speak for their cells, and says which kinds of zone there are: a bit for each. */
static guint
gather_zones (TowSheetTimes *self, gboolean *is_dated)
{
  guint kinds = 0;

  for (int i = 0; i < self->n; i++)
    if (tow_sheet_times_is_clock (self, i))
      {
        TowSheetTime *moment = &self->moments[i];

        if (moment->stamp.zone.kind == TOW_ZONE_NONE)
          moment->stamp.zone =
              self->reading
                  ->titles[tow_columns_get_meaning (&self->reading->columns, moment->column)]
                  .zone;
        kinds |= 1U << moment->stamp.zone.kind;
        *is_dated |= moment->day != 0 || self->n_slots > self->n_times;
      }
  return kinds;
}

void
tow_sheet_times_settle_zones (TowSheetTimes *self, gboolean has_year)
{
  TowImporter *importer = self->reading->importer;
  TowStampZone *own = &self->frame->zone;
  const TowName name = get_zone_name (self->reading);
  g_autoptr (GTimeZone) zone = name != NULL ? tow_zone_parse (name, NULL) : NULL;
  gboolean is_dated = !self->frame->is_known && self->frame->day != 0;
  const guint kinds = gather_zones (self, &is_dated);
  /* An origin with a date has a zone, which is Zulu unless it says otherwise. */
  const gboolean would_be_zulu =
      zone == NULL
      && (self->frame->is_known
              ? importer->problem->origin.kind == TOW_ORIGIN_DATE && own->offset == 0
              : has_year || self->frame->day != 0);
  /* A scenario without a zone takes local times as they stand. */
  const gboolean has_offsets =
      kinds & 1U << TOW_ZONE_OFFSET
      || (own->kind == TOW_ZONE_OFFSET && (zone != NULL || !self->frame->is_given));
  const gboolean converts =
      zone != NULL && (has_offsets || (is_dated && own->kind == TOW_ZONE_NONE));
  gboolean is_mixed = FALSE;
  TowStampZone common = *own;

  for (int i = 0; i < self->n; i++)
    {
      const TowStamp *stamp = &self->moments[i].stamp;

      if (!tow_sheet_times_is_clock (self, i) || stamp->zone.kind != TOW_ZONE_OFFSET)
        continue;
      is_mixed |= own->kind == TOW_ZONE_NONE && common.kind == TOW_ZONE_OFFSET
                  && stamp->zone.offset != common.offset;
      common = common.kind == TOW_ZONE_NONE ? stamp->zone : common;
      if (own->kind == TOW_ZONE_LOCAL)
        tow_sheet_times_fail (self, i, TOW_CHOICE_NONE,
                              _ ("“%s” is not in local time, as the jobs’ times are"));
    }
  common.offset = is_mixed ? 0 : common.offset;
  if (is_mixed && !is_dated)
    tow_reading_note (self->reading, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                      _ ("the times are in several zones, and are all brought to UTC"));
  for (int i = 0; i < self->n; i++)
    {
      TowStamp *stamp = &self->moments[i].stamp;

      if (tow_sheet_times_is_clock (self, i) && stamp->zone.kind == TOW_ZONE_LOCAL && converts)
        {
          if (importer->options->answers[TOW_CHOICE_ZONE] != 0)
            tow_reading_assume (self->reading, TOW_CHOICE_ZONE, 0);
          convert_local (self, i, zone);
          common = common.kind == TOW_ZONE_NONE ? stamp->zone : common;
        }
      if (!tow_sheet_times_is_clock (self, i))
        continue;
      if (stamp->open_count && !importer->is_export && stamp->zone.kind == TOW_ZONE_NONE
          && kinds & 1U << TOW_ZONE_OFFSET)
        tow_reading_doubt (
            self->reading, i / self->n_slots, self->moments[i].column,
            _ ("the end of “%s” is read as days, though it may be an offset from UTC"));
      if (stamp->zone.kind == TOW_ZONE_OFFSET)
        stamp->clock += (common.offset - stamp->zone.offset) * TOW_MINUTE;
      else if (stamp->zone.kind == TOW_ZONE_LOCAL && has_offsets)
        tow_sheet_times_fail (
            self, i, TOW_CHOICE_ZONE,
            _ ("“%s” is in local time, and needs its offset from UTC, as the other times have"));
      else if (stamp->zone.kind == TOW_ZONE_LOCAL && would_be_zulu)
        tow_sheet_times_fail (self, i, TOW_CHOICE_ZONE,
                              _ ("“%s” is in local time, and has a date, so it needs its zone"));
      else if (stamp->zone.kind == TOW_ZONE_NONE
               && (is_mixed || (kinds & 1U << TOW_ZONE_LOCAL && kinds & 1U << TOW_ZONE_OFFSET)))
        tow_sheet_times_fail (self, i, TOW_CHOICE_NONE,
                              _ ("“%s” needs its offset from UTC, as the other times have"));
    }
  if (own->kind == TOW_ZONE_NONE && common.kind == TOW_ZONE_NONE && kinds & 1U << TOW_ZONE_LOCAL
      && importer->options->zone != NULL)
    tow_reading_note (self->reading, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                      _ ("the times are local and have no date, so they stay as they are and the "
                         "zone is not used"));
  if (own->kind == TOW_ZONE_NONE)
    *own = common.kind == TOW_ZONE_NONE && kinds & 1U << TOW_ZONE_LOCAL
               ? (TowStampZone){ TOW_ZONE_LOCAL }
               : common;
  /* A clock without a date is Zulu to a scenario that has a zone. */
  if (zone != NULL && own->kind != TOW_ZONE_LOCAL && (is_dated || own->offset == 0))
    importer->problem->zone = name;
}
