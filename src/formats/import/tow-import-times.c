/* The times of a table. They are settled together: whether "1435" is minutes, whether 03/04 is in
 * March, and on which day 00:05 lies all depend on the other cells. */
#include "config.h"

#include "formats/import/tow-import-private.h"
#include "formats/sheet/tow-workbook.h"
#include "formats/tow-text.h"
#include "model/text/tow-clock.h"
#include <glib/gi18n.h>
#include <math.h>

#define MINUTES_A_DAY 1440
/* A clock time may be this much before its row's release, or the origin, and stay on that day. */
#define GRACE (3 * TOW_HOUR)
/* The years 1982 to 2119, as spreadsheets count days. */
#define FIRST_SERIAL 30000
#define LAST_SERIAL 80000
/* Stands in for a year that the table does not give. */
#define ANY_YEAR 2001

enum
{
  RELEASE,
  DUE,
  DEADLINE,
  START,
  END,
  DATE,
  N_FIELDS
};

static const TowMeaning meanings[N_FIELDS] = { TOW_MEANING_RELEASE,  TOW_MEANING_DUE,
                                               TOW_MEANING_DEADLINE, TOW_MEANING_START,
                                               TOW_MEANING_END,      TOW_MEANING_DATE };

typedef enum
{
  FORM_EMPTY,
  FORM_BARE,   /* a number, which may be minutes or one of the forms of the clock below */
  FORM_AMOUNT, /* minutes, by its unit */
  FORM_STAMP,
} Form;

typedef enum
{
  COULD_BE_HHMM = 1 << 0,   /* 1435 */
  COULD_BE_DOTTED = 1 << 1, /* 14.35 */
  COULD_BE_SERIAL = 1 << 2, /* 46085.6076 or 0.6076, a spreadsheet's time without its format */
  COULD_BE_ANY = (1 << 3) - 1,
} Could;

typedef struct
{
  TowStamp stamp;
  double number;
  guint32 day; /* as g_date_get_julian(); 0 for none */
  guint8 form;
  guint8 could;
} Moment;

typedef struct
{
  TowReading *reading;
  Moment *moments; /* N_FIELDS for each job */
  int n;
  gboolean column_on_clock[N_FIELDS];
  gboolean has_origin; /* given by the table or the scenario */
  TowOrigin origin;
} Times;

static void
fail (Times *self, int i, TowRemedy remedy, const char *format)
{
  tow_reading_fail_cell (self->reading, i / N_FIELDS, meanings[i % N_FIELDS], remedy, format);
  self->moments[i].form = FORM_EMPTY;
}

static Could
weigh_number (const char *text, double number)
{
  const char *mark = strpbrk (text, ".,");
  gboolean whole = number == floor (number);
  Could could = 0;

  if (whole && number >= 0 && number <= 2400 && fmod (number, 100) < 60)
    could |= COULD_BE_HHMM;
  if (mark != NULL && strlen (mark) == 3 && mark[1] < '6' && number >= 0 && number < 24)
    could |= COULD_BE_DOTTED;
  if ((number >= 0 && number < 2) || (number > FIRST_SERIAL && number < LAST_SERIAL))
    could |= COULD_BE_SERIAL;
  return could;
}

static void
read_moment (Times *self, int i)
{
  TowMeaning meaning = meanings[i % N_FIELDS];
  const char *cell = tow_reading_get (self->reading, i / N_FIELDS, meaning);
  g_autofree char *text = *cell != '\0' ? tow_value_fold (cell) : NULL;
  char mark = tow_reading_get_mark (self->reading, i / N_FIELDS, meaning);
  double scale = tow_value_find_unit (self->reading->units[meaning]);
  Moment *moment = &self->moments[i];
  gboolean in_minutes = scale > 0 || self->reading->options->times == TOW_TIMES_MINUTES;
  TowRead read;

  if (text == NULL)
    return;
  read = tow_value_read_number (text, mark, &moment->number, NULL);
  /* Only the clock has leading zeros. */
  if (read == TOW_READ_OK && !in_minutes && *text == '0' && strlen (text) == 4
      && strspn (text, "0123456789") == 4 && (weigh_number (text, moment->number) & COULD_BE_HHMM))
    read = TOW_READ_BAD;
  if (read == TOW_READ_OK)
    {
      moment->form = scale > 0 ? FORM_AMOUNT : FORM_BARE;
      moment->could = weigh_number (text, moment->number);
      moment->number *= scale > 0 ? scale : 1;
    }
  else if (read == TOW_READ_BAD && tow_value_read_stamp (text, &moment->stamp))
    {
      moment->form = FORM_STAMP;
      self->column_on_clock[i % N_FIELDS] = TRUE;
      if (meaning == TOW_MEANING_DATE && moment->stamp.month == 0)
        fail (self, i, TOW_REMEDY_NONE, _ ("“%s” is not a date"));
      else if (scale > 0 && scale < 60 && moment->stamp.month == 0
               && strchr (text, ':') == strrchr (text, ':'))
        fail (self, i, TOW_REMEDY_NONE, _ ("“%s” does not fit the unit in the column’s title"));
    }
  else if (tow_reading_check (self->reading, i / N_FIELDS, meaning,
                              strchr (text, ':') != NULL
                                  ? TOW_READ_BAD
                                  : tow_value_read_minutes (text, mark, 1, &moment->number),
                              _ ("“%s” is not a time")))
    moment->form = FORM_AMOUNT;
}

/* Whether the times are on the clock. Where only bare numbers could be, that is a question. */
static gboolean
settle_form (Times *self)
{
  const TowImportOptions *options = self->reading->options;
  Could could = COULD_BE_ANY;
  double least = INFINITY;
  double most = 0;
  gboolean fractions = FALSE;
  int sample = TOW_NONE;

  if (options->times != TOW_TIMES_AUTO)
    return options->times == TOW_TIMES_CLOCK;
  if (self->has_origin)
    return self->origin.kind != TOW_ORIGIN_NONE;
  for (int field = 0; field < DATE; field++)
    if (self->column_on_clock[field] || tow_unit_is_clock (self->reading->units[meanings[field]]))
      return TRUE;
  for (int i = 0; i < self->n; i++)
    {
      const Moment *moment = &self->moments[i];

      if (moment->form == FORM_EMPTY || i % N_FIELDS == DATE)
        continue;
      could &= moment->could;
      least = fmin (least, moment->number);
      fractions |= moment->number != floor (moment->number);
      if (moment->number > most)
        sample = i;
      most = fmax (most, moment->number);
      if (moment->form == FORM_AMOUNT)
        return FALSE;
    }
  if (sample != TOW_NONE
      && (((could & COULD_BE_HHMM) && (least >= 100 || most >= 1000))
          || ((could & (COULD_BE_DOTTED | COULD_BE_SERIAL)) && fractions)))
    fail (self, sample, TOW_REMEDY_TIMES, _ ("“%s” may be minutes or a clock time"));
  return FALSE;
}

static void
convert_serial (Moment *moment)
{
  TowTime time = llround (moment->number * MINUTES_A_DAY * 60) * TOW_SECOND;

  moment->stamp = (TowStamp){ .clock = time, .has_clock = true, .has_day_count = time > TOW_DAY };
  if (moment->number > FIRST_SERIAL)
    {
      moment->stamp = (TowStamp){ .clock = time % TOW_DAY, .has_clock = true };
      moment->day = (guint32) (time / TOW_DAY + TOW_SERIAL_EPOCH);
    }
}

static void
convert_to_clock (Times *self, int i)
{
  Moment *moment = &self->moments[i];
  TowReading *reading = self->reading;
  gboolean told = reading->options->times == TOW_TIMES_CLOCK
                  || tow_unit_is_clock (reading->units[meanings[i % N_FIELDS]]);
  /* Beside clock times, "120" in a column of its own is more likely minutes than 01:20. */
  double least = told ? 0 : self->column_on_clock[i % N_FIELDS] ? 100 : 1000;
  double hhmm = moment->number;

  if (moment->form == FORM_BARE && (moment->could & COULD_BE_SERIAL)
      && (moment->number > FIRST_SERIAL
          || (told && !(moment->could & (COULD_BE_HHMM | COULD_BE_DOTTED)))))
    convert_serial (moment);
  else if (moment->form == FORM_BARE && i % N_FIELDS != DATE
           && ((moment->could & COULD_BE_DOTTED)
               || ((moment->could & COULD_BE_HHMM) && hhmm >= least)))
    {
      hhmm = moment->could & COULD_BE_DOTTED ? round (hhmm * 100) : hhmm;
      moment->stamp =
          (TowStamp){ .clock = tow_time_from_minutes (floor (hhmm / 100) * 60 + fmod (hhmm, 100)),
                      .has_clock = true };
    }
  else
    {
      fail (self, i, TOW_REMEDY_NONE,
            i % N_FIELDS == DATE ? _ ("“%s” is not a date")
                                 : _ ("“%s” is not a clock time, as the other times are"));
      return;
    }
  moment->form = FORM_STAMP;
}

static gboolean
settle_day_first (Times *self)
{
  int sample = TOW_NONE;

  if (self->reading->options->dates != TOW_DATES_AUTO)
    return self->reading->options->dates == TOW_DATES_DAY_FIRST;
  for (int i = 0; i < self->n; i++)
    {
      const TowStamp *stamp = &self->moments[i].stamp;

      if (self->moments[i].form != FORM_STAMP || !stamp->open_order)
        continue;
      if (stamp->month > 12 || stamp->day > 12)
        return stamp->month > 12;
      if (sample == TOW_NONE && stamp->month != stamp->day)
        sample = i;
    }
  if (sample != TOW_NONE)
    tow_reading_fail_cell (self->reading, sample / N_FIELDS, meanings[sample % N_FIELDS],
                           TOW_REMEDY_DATES, _ ("“%s” may have its day or its month first"));
  return FALSE;
}

/* Gives each date its day number. Returns the year that the table gives, or 0. */
static int
settle_dates (Times *self)
{
  gboolean day_first = settle_day_first (self);
  int year = 0;
  int months[2] = { 12, 1 };

  for (int i = 0; i < self->n && year == 0; i++)
    year = self->moments[i].form != FORM_STAMP ? 0
           : self->moments[i].day != 0         ? ANY_YEAR
                                               : self->moments[i].stamp.year;
  for (int i = 0; i < self->n; i++)
    {
      const TowStamp *stamp = &self->moments[i].stamp;
      gboolean swapped = stamp->open_order && day_first;
      GDateDay day = swapped ? stamp->month : stamp->day;
      int month = swapped ? stamp->day : stamp->month;
      GDate date;

      if (self->moments[i].form != FORM_STAMP || stamp->month == 0)
        continue;
      months[0] = MIN (months[0], month);
      months[1] = MAX (months[1], month);
      g_date_clear (&date, 1);
      /* Without years, neither the turn of the year nor a leap day can be counted. */
      if (stamp->year == 0
          && (year != 0 || months[1] - months[0] > 6 || (months[0] <= 2 && months[1] > 2)))
        fail (self, i, TOW_REMEDY_NONE, _ ("“%s” needs its year"));
      else if (month > 12
               || !g_date_valid_dmy (day, (GDateMonth) month,
                                     (GDateYear) (stamp->year ?: ANY_YEAR)))
        fail (self, i, TOW_REMEDY_NONE, _ ("“%s” is not a date"));
      else
        {
          g_date_set_dmy (&date, day, (GDateMonth) month, (GDateYear) (stamp->year ?: ANY_YEAR));
          self->moments[i].day = g_date_get_julian (&date);
        }
    }
  return year;
}

/* Brings all times to one offset, and returns it: the origin's, else theirs, else UTC. */
static int
settle_zones (Times *self)
{
  int offset = self->origin.utc_offset;
  gboolean fixed = self->origin.kind == TOW_ORIGIN_DATE;
  gboolean zoned = FALSE;
  gboolean mixed = FALSE;

  for (int i = 0; i < self->n; i++)
    if (self->moments[i].form == FORM_STAMP && self->moments[i].stamp.zone == TOW_ZONE_OFFSET)
      {
        if (!zoned && !fixed)
          offset = self->moments[i].stamp.offset;
        zoned = TRUE;
        mixed |= !fixed && self->moments[i].stamp.offset != offset;
      }
  offset = mixed ? 0 : offset;
  for (int i = 0; zoned && i < self->n; i++)
    {
      TowStamp *stamp = &self->moments[i].stamp;

      if (self->moments[i].form != FORM_STAMP || i % N_FIELDS == DATE)
        continue;
      if (stamp->zone == TOW_ZONE_OFFSET)
        stamp->clock += (offset - stamp->offset) * TOW_MINUTE;
      else if (mixed || stamp->zone == TOW_ZONE_LOCAL)
        fail (self, i, TOW_REMEDY_NONE,
              _ ("“%s” needs its offset from UTC, as the other times have"));
    }
  return offset;
}

static TowTime
wrap (TowTime time)
{
  return (time % TOW_DAY + TOW_DAY) % TOW_DAY;
}

/* The time of day at which the shortest stretch of the clock begins that holds every time, and
 * each row's way from its release to its other times. */
static TowTime
find_stretch (const Times *self)
{
  int change[2 * MINUTES_A_DAY + 1] = { 0 };
  gboolean busy[MINUTES_A_DAY] = { 0 };
  int first = 0;
  int longest = 0;

  for (int i = 0; i < self->n; i++)
    if (self->moments[i].form == FORM_STAMP)
      {
        const Moment *release = &self->moments[i - i % N_FIELDS];
        TowTime clock = wrap (self->moments[i].stamp.clock);
        TowTime way = release->form == FORM_STAMP ? wrap (clock - release->stamp.clock) : 0;
        TowTime from = way < TOW_DAY - GRACE ? wrap (clock - way) : clock;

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
  return first * TOW_MINUTE;
}

/* The day of a row's undated times: its date column's, else that of its first dated time. */
static guint32
find_row_day (const Moment *row)
{
  guint32 day = row[DATE].form == FORM_STAMP ? row[DATE].day : 0;

  for (int field = 0; field < DATE && day == 0; field++)
    day = row[field].form == FORM_STAMP ? row[field].day : 0;
  return day;
}

/* Turns each `clock` into the time since the midnight of day 0, and returns the earliest. */
static TowTime
place_on_days (Times *self, gboolean dated, gboolean counted)
{
  TowTime begin = self->has_origin   ? self->origin.clock - GRACE
                  : dated || counted ? 0
                                     : find_stretch (self);
  TowTime earliest = TOW_NEVER;
  int wrapped = TOW_NONE;

  for (int i = 0; i < self->n; i++)
    {
      Moment *moment = &self->moments[i];
      const Moment *row = moment - i % N_FIELDS;
      const Moment *before = row + (i % N_FIELDS == END ? START : RELEASE);
      guint32 day = moment->day ?: find_row_day (row);
      gboolean open = moment->day == 0 && !moment->stamp.has_day_count;
      TowTime *time = &moment->stamp.clock;
      TowTime plain;

      if (moment->form != FORM_STAMP || i % N_FIELDS == DATE)
        continue;
      if (dated && day == 0)
        {
          fail (self, i, TOW_REMEDY_NONE, _ ("“%s” needs a date, as the other times have"));
          continue;
        }
      if (!dated && !counted && !self->has_origin)
        *time = wrap (*time);
      plain = *time += day * TOW_DAY;
      if (open && !dated && *time < begin)
        *time += TOW_DAY;
      if (open && (dated || !self->has_origin) && before->form == FORM_STAMP
          && *time < before->stamp.clock - GRACE)
        *time += TOW_DAY;
      if (*time != plain && wrapped == TOW_NONE)
        wrapped = i;
      earliest = MIN (earliest, *time);
    }
  if (wrapped != TOW_NONE)
    tow_notes_add (
        self->reading->import->notes, _ ("the times run past midnight: “%s” is on the next day"),
        tow_reading_get (self->reading, wrapped / N_FIELDS, meanings[wrapped % N_FIELDS]));
  return earliest;
}

/* Turns all times into FORM_AMOUNT from the origin. */
static void
settle_clock (Times *self)
{
  gboolean dated = FALSE;
  gboolean counted = FALSE;
  TowTime earliest;
  TowTime zero;
  int offset;
  int year;

  for (int i = 0; i < self->n; i++)
    if (self->moments[i].form == FORM_BARE || self->moments[i].form == FORM_AMOUNT)
      convert_to_clock (self, i);
  year = settle_dates (self);
  offset = settle_zones (self);
  for (int i = 0; i < self->n; i++)
    {
      dated |= self->moments[i].form == FORM_STAMP && self->moments[i].day != 0;
      counted |= self->moments[i].form == FORM_STAMP && self->moments[i].stamp.has_day_count;
    }
  earliest = place_on_days (self, dated, counted);
  if (earliest == TOW_NEVER)
    return;

  zero = earliest - wrap (earliest);
  if (self->has_origin && !dated)
    zero = 0;
  else if (self->origin.kind == TOW_ORIGIN_DATE && year != 0)
    zero = self->origin.day * TOW_DAY;
  else if (!self->has_origin && year != 0 && zero > 0 && dated)
    self->origin = (TowOrigin){ TOW_ORIGIN_DATE, 0, (guint32) (zero / TOW_DAY), offset };
  else if (!self->has_origin)
    self->origin.kind = TOW_ORIGIN_CLOCK;
  for (int i = 0; i < self->n; i++)
    if (self->moments[i].form == FORM_STAMP)
      {
        self->moments[i].number =
            tow_time_to_minutes (self->moments[i].stamp.clock - zero - self->origin.clock);
        self->moments[i].form = FORM_AMOUNT;
      }
}

static void
find_origin (Times *self)
{
  const TowImport *import = self->reading->import;
  const TowProblem *into = self->reading->options->into;
  g_autoptr (GError) error = NULL;

  /* A scenario without jobs that starts at no particular time takes the table's kind of times. */
  self->has_origin =
      into != NULL
      && (into->n_jobs > 0 || into->origin.kind == TOW_ORIGIN_DATE || into->origin.clock != 0);
  if (self->has_origin)
    self->origin = into->origin;
  for (int job = 0; job < self->reading->n_jobs && !self->has_origin
                    && import->columns.of[TOW_MEANING_ORIGIN] != TOW_NONE;
       job++)
    {
      const char *text = tow_reading_get (self->reading, job, TOW_MEANING_ORIGIN);

      self->has_origin = *text != '\0';
      if (self->has_origin && !tow_origin_parse (text, &self->origin, &error))
        tow_reading_fail (self->reading, job, TOW_MEANING_ORIGIN, TOW_REMEDY_NONE, "%s",
                          error->message);
    }
}

TowJobTimes *
tow_reading_dup_times (TowReading *reading, TowOrigin *origin)
{
  g_autofree Moment *moments = g_new0 (Moment, (gsize) reading->n_jobs * N_FIELDS + 1);
  Times self = { reading, moments, reading->n_jobs * N_FIELDS };
  TowJobTimes *times = g_new (TowJobTimes, reading->n_jobs + 1);
  gboolean needs_end = reading->import->columns.of[TOW_MEANING_DURATION] == TOW_NONE;

  find_origin (&self);
  for (int i = 0; i < self.n; i++)
    if (i % N_FIELDS != DATE && (i % N_FIELDS != END || needs_end))
      read_moment (&self, i);
  if (settle_form (&self))
    {
      for (int i = DATE; i < self.n; i += N_FIELDS)
        read_moment (&self, i);
      settle_clock (&self);
    }

  for (int job = 0; job < reading->n_jobs; job++)
    {
      TowTime row[DATE];

      for (int field = 0, i = job * N_FIELDS; field < DATE; field++, i++)
        {
          if (moments[i].form == FORM_STAMP)
            fail (&self, i, TOW_REMEDY_NONE,
                  _ ("“%s” is a clock time, but times are counted in minutes"));
          row[field] = moments[i].form != FORM_EMPTY
                           ? tow_reading_to_time (reading, job, meanings[field], moments[i].number)
                           : TOW_NEVER;
        }
      times[job] = (TowJobTimes){ row[RELEASE], row[DUE], row[DEADLINE], row[START], row[END] };
    }
  *origin = self.origin;
  return times;
}
