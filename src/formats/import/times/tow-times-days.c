/* On which day each clock time lies, and whether that makes sense. */
#include "config.h"

#include "engine/util/tow-order.h"
#include "formats/import/times/tow-times-private.h"
#include <glib/gi18n.h>

#define MINUTES_A_DAY 1440
/* A clock time may be this much before its row's first, or the origin, and stay on that day. */
#define GRACE (3 * TOW_HOUR)
/* Up to this length, the shortest stretch of the clock holds whatever the order of the rows. */
#define SHORT_STRETCH (6 * TOW_HOUR)
/* Gaps between times: one that may be a wrong day, and one that is likely a wrong month or year. */
#define ODD_GAP (20 * TOW_HOUR)
#define ABSURD_GAP (27 * TOW_DAY)

static TowTime
wrap (TowTime time)
{
  return (time % TOW_DAY + TOW_DAY) % TOW_DAY;
}

/* The moment that a row's others are placed by: its first, else its start; or TOW_NONE. */
static int
find_lead (const TowSheetTimes *self, int record)
{
  const int first = record * self->n_slots;

  if (tow_sheet_times_is_clock (self, first))
    return first;
  for (int slot = 1; slot < self->n_times; slot++)
    if (self->slots[slot].begin != TOW_NONE
        && tow_sheet_times_is_clock (self, first + self->slots[slot].begin))
      return first + self->slots[slot].begin;
  return TOW_NONE;
}

/* The shortest stretch of the clock that holds every time, and each row's way from its lead to its
 * other times. */
static TowRange
find_stretch (const TowSheetTimes *self)
{
  int change[2 * MINUTES_A_DAY + 1] = { 0 };
  gboolean busy[MINUTES_A_DAY] = { 0 };
  int first = 0;
  int longest = 0;

  for (int i = 0; i < self->n; i++)
    if (tow_sheet_times_is_clock (self, i))
      {
        const int lead = find_lead (self, i / self->n_slots);
        const TowTime clock = wrap (self->moments[i].stamp.clock);
        const TowTime way = lead != TOW_NONE ? wrap (clock - self->moments[lead].stamp.clock) : 0;
        const TowTime from = way < TOW_DAY - GRACE ? wrap (clock - way) : clock;

        change[from / TOW_MINUTE]++;
        change[(from + wrap (clock - from)) / TOW_MINUTE + 1]--;
      }
  for (int minute = 0, depth = 0; minute < 2 * MINUTES_A_DAY; minute++)
    {
      depth += change[minute];
      busy[minute % MINUTES_A_DAY] |= depth > 0;
    }
  /* The second lap sees each gap whole, and the one over midnight first, so that it wins ties. */
  for (int minute = 0, gap = 0; minute < 2 * MINUTES_A_DAY; minute++)
    {
      if (busy[minute % MINUTES_A_DAY] && minute >= MINUTES_A_DAY && gap > longest)
        {
          longest = gap;
          first = minute - MINUTES_A_DAY;
        }
      gap = busy[minute % MINUTES_A_DAY] ? 0 : gap + 1;
    }
  return (TowRange){ first * TOW_MINUTE, (first + MINUTES_A_DAY - longest - 1) * TOW_MINUTE };
}

/* Where the rows rise, passing midnight at most once and by a short step: the first record behind
 * midnight, or their number. Else TOW_NONE. */
static int
find_midnight (const TowSheetTimes *self)
{
  int midnight = self->reading->n;
  TowTime previous = -1;

  for (int record = 0; record < self->reading->n; record++)
    {
      const int lead = find_lead (self, record);

      if (lead == TOW_NONE)
        continue;

      const TowTime clock = wrap (self->moments[lead].stamp.clock);
      if (clock < previous && (midnight < record || clock + TOW_DAY - previous >= TOW_DAY / 2))
        return TOW_NONE;
      midnight = clock < previous ? record : midnight;
      previous = clock;
    }
  return previous >= 0 ? midnight : TOW_NONE;
}

/* How times without any date or origin are placed. */
typedef struct
{
  TowTime begin; /* earlier ones are on the next day */
  int midnight;  /* or, in its place, as find_midnight() */
} Day;

static Day
choose_day (TowSheetTimes *self)
{
  const TowImportOptions *options = self->reading->importer->options;
  const TowRange stretch = find_stretch (self);
  const int midnight = find_midnight (self);
  Day day = { stretch.from, TOW_NONE };
  int first = TOW_NONE;
  int differing = TOW_NONE;

  for (int record = 0; record < self->reading->n; record++)
    {
      const int lead = find_lead (self, record);

      first = first != TOW_NONE ? first : lead;
      if (lead != TOW_NONE && midnight != TOW_NONE && differing == TOW_NONE
          && (wrap (self->moments[lead].stamp.clock) < stretch.from)
                     - (wrap (self->moments[first].stamp.clock) < stretch.from)
                 != (record >= midnight))
        differing = lead;
    }
  if (options->answers[TOW_CHOICE_DAY] != 0)
    day.begin =
        (options->answers[TOW_CHOICE_DAY] - 1) * TOW_HOUR + options->day_minute * TOW_MINUTE;
  else if (differing != TOW_NONE)
    {
      const gboolean by_order = stretch.until - stretch.from > SHORT_STRETCH;

      tow_reading_note_cell (
          self->reading, differing / self->n_slots, self->moments[differing].column, TOW_CHOICE_DAY,
          by_order ? _ ("“%s” is taken to follow the rows above it, since they are in order")
                   : _ ("“%s” is taken to come before the rows above it, so that all times lie "
                        "close together"));
      if (by_order)
        day = (Day){ wrap (self->moments[first].stamp.clock), midnight };
    }
  if (first != TOW_NONE)
    tow_reading_assume (self->reading, TOW_CHOICE_DAY, (int) (day.begin / TOW_HOUR) + 1);
  return day;
}

/* The day of a time without its own: its date column's, else that of its row's first dated time. */
static guint32
find_day (const TowSheetTimes *self, int i)
{
  const TowSheetTime *row = &self->moments[i - i % self->n_slots];
  const int date = self->slots[i % self->n_slots].date;
  guint32 day = self->moments[i].day
                    ?: date != TOW_NONE && row[date].form == TOW_FORM_STAMP ? row[date].day
                                                                            : 0;

  for (int slot = 0; slot < self->n_times && day == 0; slot++)
    day = row[slot].form == TOW_FORM_STAMP ? row[slot].day : 0;
  return day;
}

typedef struct
{
  gboolean is_dated;
  gboolean is_counted; /* some time says "+1" or "26:05", so that the others are on the first day */
  Day day;
  int wrapped; /* the first moment that went to the next day */
} Placing;

/* How many days an undated time lies behind the first, by itself. */
static int
count_days (const TowSheetTimes *self, const Placing *placing, int record, TowTime clock)
{
  const TowTimeFrame *frame = self->frame;

  if (frame->is_given)
    return clock < self->reading->importer->problem->origin.clock - GRACE;
  if (frame->is_known)
    return clock > frame->last + TOW_DAY / 2
               ? -1
               : clock < frame->first - GRACE && clock + TOW_DAY <= frame->last + GRACE;
  if (placing->is_counted)
    return 0;
  return placing->day.midnight != TOW_NONE ? record >= placing->day.midnight
                                           : clock < placing->day.begin;
}

/* Turns its `clock` into the time since the midnight of day 0. `after` is placed, or TOW_NONE. */
static void
place (TowSheetTimes *self, Placing *placing, int i, int after)
{
  TowSheetTime *moment = &self->moments[i];
  const guint32 day = find_day (self, i);
  TowTime *time = &moment->stamp.clock;

  if (placing->is_dated && day == 0)
    {
      tow_sheet_times_fail (self, i, TOW_CHOICE_NONE,
                            _ ("“%s” needs a date, as the other times have"));
      return;
    }
  if (!placing->is_dated && !placing->is_counted && !self->frame->is_given)
    *time = wrap (*time);
  *time += day * TOW_DAY;
  if (moment->day != 0 || moment->stamp.has_day_count)
    return;

  const TowTime plain = *time;
  if (after != TOW_NONE && self->moments[after].form == TOW_FORM_STAMP
      && (placing->is_dated || !self->frame->is_given))
    {
      const TowTime earliest = self->moments[after].stamp.clock - GRACE;

      if (*time < earliest || (!placing->is_dated && !placing->is_counted))
        *time = earliest + wrap (*time - earliest);
    }
  else if (!placing->is_dated)
    *time += count_days (self, placing, i / self->n_slots, *time) * TOW_DAY;
  if (*time > plain && placing->wrapped == TOW_NONE)
    placing->wrapped = i;
}

static void
place_row (TowSheetTimes *self, Placing *placing, int record)
{
  const int first = record * self->n_slots;
  const int lead = find_lead (self, record);

  if (lead != TOW_NONE)
    place (self, placing, lead, TOW_NONE);
  for (int slot = 0; slot < self->n_times; slot++)
    {
      const int begin = self->slots[slot].begin;

      if (first + slot != lead && tow_sheet_times_is_clock (self, first + slot))
        place (self, placing, first + slot,
               begin != TOW_NONE && tow_sheet_times_is_clock (self, first + begin) ? first + begin
                                                                                   : lead);
    }
}

static int
compare_leads (gconstpointer a, gconstpointer b, gpointer data)
{
  const TowSheetTime *moments = data;

  return TOW_ORDER (moments[*(const int *) a].stamp.clock, moments[*(const int *) b].stamp.clock);
}

static void
doubt (TowSheetTimes *self, int i, const char *format)
{
  tow_reading_doubt (self->reading, i / self->n_slots, self->moments[i].column, format);
}

/* A few rows that lie a day or more from all the others, which keep within a day. */
static void
check_gaps (TowSheetTimes *self, GArray *leads)
{
  const int *all = (const int *) leads->data;
  const int n = (int) leads->len;

  g_array_sort_with_data (leads, compare_leads, self->moments);
  for (int k = 1; k < n; k++)
    {
      const TowTime gap = self->moments[all[k]].stamp.clock - self->moments[all[k - 1]].stamp.clock;
      const gboolean is_low = k < n - k;
      const int odd = all[is_low ? k - 1 : k];
      const int n_odd = is_low ? k : n - k;
      const TowTime rest = self->moments[all[is_low ? n - 1 : k - 1]].stamp.clock
                           - self->moments[all[is_low ? k : 0]].stamp.clock;

      if (gap >= ABSURD_GAP && gap > 10 * rest)
        doubt (self, odd, _ ("“%s” lies a month or more from the other times"));
      else if (gap >= ODD_GAP && rest < TOW_DAY / 2 && n >= 4 * n_odd)
        doubt (self, odd, _ ("“%s” lies a day or more from the other times"));
      else if (gap >= ODD_GAP && rest < TOW_DAY / 2 && n >= 3 * n_odd)
        tow_reading_note_cell (self->reading, odd / self->n_slots, self->moments[odd].column,
                               TOW_CHOICE_NONE, _ ("“%s” lies a day or more from the other times"));
    }
}

/* Doubts rows that lie far from the others, and a time that lies far from its row's first where
 * most of its column lie close to theirs. */
static void
check_sense (TowSheetTimes *self)
{
  g_autoptr (GArray) leads = g_array_new (FALSE, FALSE, sizeof (int));
  int balance[TOW_MOST_SLOTS] = { 0 };

  for (int pass = 0; pass < 2; pass++)
    for (int i = 0; i < self->n; i++)
      {
        const int lead =
            tow_sheet_times_is_clock (self, i) ? find_lead (self, i / self->n_slots) : TOW_NONE;
        const TowTime way =
            lead != TOW_NONE ? self->moments[i].stamp.clock - self->moments[lead].stamp.clock : 0;

        if (pass == 0 && lead == i)
          g_array_append_val (leads, i);
        else if (pass == 0 && lead != TOW_NONE)
          balance[i % self->n_slots] += way < SHORT_STRETCH ? 1 : -1;
        else if (pass == 1
                 && (way < -GRACE || way >= ABSURD_GAP
                     || (way >= ODD_GAP && balance[i % self->n_slots] > 0)))
          doubt (self, i, _ ("“%s” lies far from the other times in its row"));
      }
  check_gaps (self, leads);
}

void
tow_sheet_times_settle_days (TowSheetTimes *self, gboolean has_year)
{
  TowTimeFrame *frame = self->frame;
  TowOrigin *origin = &self->reading->importer->problem->origin;
  Placing placing = { .wrapped = TOW_NONE };
  TowTime earliest = TOW_NEVER;

  for (int i = 0; i < self->n; i++)
    {
      placing.is_dated |= self->moments[i].form == TOW_FORM_STAMP && self->moments[i].day != 0;
      placing.is_counted |=
          self->moments[i].form == TOW_FORM_STAMP && self->moments[i].stamp.has_day_count;
    }
  if (!placing.is_dated && !placing.is_counted && !frame->is_known)
    placing.day = choose_day (self);
  for (int record = 0; record < self->reading->n; record++)
    place_row (self, &placing, record);
  for (int i = 0; i < self->n; i++)
    if (tow_sheet_times_is_clock (self, i))
      earliest = MIN (earliest, self->moments[i].stamp.clock);
  if (earliest == TOW_NEVER)
    return;
  if (placing.wrapped != TOW_NONE)
    tow_reading_note_cell (self->reading, placing.wrapped / self->n_slots,
                           self->moments[placing.wrapped].column,
                           placing.is_dated || frame->is_known ? TOW_CHOICE_NONE : TOW_CHOICE_DAY,
                           _ ("the times run past midnight: “%s” is on the next day"));
  if (!self->reading->importer->is_export && self->reading->kind == TOW_SHEET_JOBS)
    check_sense (self);

  TowTime zero = frame->is_known && !placing.is_dated ? 0 : earliest - wrap (earliest);
  if (placing.is_dated && frame->day != 0 && (!has_year || origin->kind == TOW_ORIGIN_DATE))
    zero = frame->day * TOW_DAY;
  /* That day is the one above the header. */
  if (!frame->is_known && frame->day != 0)
    *origin = (TowOrigin){ TOW_ORIGIN_DATE, 0, frame->day, frame->zone.offset };
  else if (!frame->is_known)
    {
      frame->day = placing.is_dated && zero > 0 ? (guint32) (zero / TOW_DAY) : 0;
      *origin = has_year && frame->day != 0
                    ? (TowOrigin){ TOW_ORIGIN_DATE, 0, frame->day, frame->zone.offset }
                    : (TowOrigin){ TOW_ORIGIN_CLOCK };
    }
  for (int i = 0; i < self->n; i++)
    if (tow_sheet_times_is_clock (self, i))
      {
        self->moments[i].number =
            tow_time_to_minutes (self->moments[i].stamp.clock - zero - origin->clock);
        self->moments[i].form = TOW_FORM_AMOUNT;
      }
}
