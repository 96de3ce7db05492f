#include "config.h"

#include "formats/import/times/tow-times-private.h"
#include "formats/import/times/tow-times.h"
#include "formats/sheet/tow-number-format.h"
#include <glib/gi18n.h>
#include <math.h>

/* So many different numbers hardly all look like clock times by chance. */
#define MANY_TIMES 16

static void
add_date_slot (TowSheetTimes *self, TowTimeSlot *time, int column)
{
  time->date = self->n_times;
  while (time->date < self->n_slots && self->slots[time->date].column != column)
    time->date++;
  if (time->date == self->n_slots)
    self->slots[self->n_slots++] = (TowTimeSlot){ TOW_NONE, column, TOW_NONE, .begin = TOW_NONE };
}

static void
make_slots (TowSheetTimes *self)
{
  const TowReading *reading = self->reading;
  const int shared = tow_schema_find (reading->schema, "date");

  for (int meaning = 0; meaning < reading->schema->n; meaning++)
    if (reading->schema->meanings[meaning].field.kind == TOW_KIND_TIME)
      {
        const gboolean is_end = tow_reading_means (reading, meaning, "end")
                                || tow_reading_means (reading, meaning, "until");

        g_assert (2 * self->n_times < TOW_MOST_SLOTS);
        self->slots[self->n_times] = (TowTimeSlot){ meaning, reading->columns.of[meaning], TOW_NONE,
                                                    reading->columns.date[meaning] != TOW_NONE,
                                                    is_end ? self->n_times - 1 : TOW_NONE };
        self->n_times++;
      }
  self->n_slots = self->n_times;
  for (int slot = 0; slot < self->n_times; slot++)
    if (self->slots[slot].has_own_date)
      add_date_slot (self, &self->slots[slot], reading->columns.date[self->slots[slot].meaning]);
    else if (shared != TOW_NONE && reading->columns.of[shared] != TOW_NONE)
      add_date_slot (self, &self->slots[slot], reading->columns.of[shared]);
}

/* Whether its title is one that the trade uses for clock times alone, or it has dates. */
static gboolean
is_usually_clock (const TowSheetTimes *self, int slot)
{
  const char *key = self->reading->titles[self->slots[slot].meaning].key;

  return self->slots[slot].column != TOW_NONE
         && (self->slots[slot].date != TOW_NONE
             || g_strv_contains (
                 (const char *[]){ "arct", "eta", "nlt", "onstation", "offstation", NULL }, key));
}

/* What the bare numbers have in common. */
typedef struct
{
  TowCould could;
  double least;
  double most;
  int sample;    /* the moment with the most */
  int n_unround; /* that differ, and are no whole hundreds */
  gboolean has_fractions;
  gboolean has_amounts;
} Numbers;

static Numbers
survey_numbers (const TowSheetTimes *self)
{
  Numbers numbers = { TOW_COULD_BE_ANY, INFINITY, 0, TOW_NONE };
  gboolean seen[2401] = { FALSE };

  for (int i = 0; i < self->n; i++)
    {
      const TowSheetTime *moment = &self->moments[i];

      numbers.has_amounts |= moment->form == TOW_FORM_AMOUNT;
      if (moment->form != TOW_FORM_BARE)
        continue;
      numbers.could &= moment->could;
      numbers.least = fmin (numbers.least, moment->number);
      numbers.has_fractions |= moment->number != floor (moment->number);
      numbers.sample = moment->number > numbers.most ? i : numbers.sample;
      numbers.most = fmax (numbers.most, moment->number);
      if (moment->could & TOW_COULD_BE_HHMM && moment->number > 100
          && fmod (moment->number, 50) != 0)
        {
          numbers.n_unround += !seen[(int) moment->number];
          seen[(int) moment->number] = TRUE;
        }
    }
  return numbers;
}

/* Where only bare numbers could be on the clock, that is a question. */
static TowTimes
find_form (TowSheetTimes *self, const Numbers *numbers)
{
  gboolean is_usual = FALSE;

  if (self->frame->is_known)
    return self->reading->importer->problem->origin.kind != TOW_ORIGIN_NONE ? TOW_TIMES_CLOCK
                                                                            : TOW_TIMES_MINUTES;
  for (int slot = 0; slot < self->n_times; slot++)
    {
      if (self->slots[slot].on_clock || self->reading->titles[self->slots[slot].meaning].on_clock)
        return TOW_TIMES_CLOCK;
      is_usual |= is_usually_clock (self, slot);
    }
  if (numbers->has_amounts || numbers->sample == TOW_NONE)
    return TOW_TIMES_MINUTES;

  const gboolean could_be_hhmm = numbers->could & TOW_COULD_BE_HHMM && numbers->most >= 100;
  if ((could_be_hhmm
       && (numbers->least >= 100 || numbers->most >= 1000 || is_usual
           || numbers->n_unround >= MANY_TIMES))
      || (numbers->could & (TOW_COULD_BE_DOTTED | TOW_COULD_BE_SERIAL) && numbers->has_fractions)
      || numbers->could & (TOW_COULD_BE_GROUP | TOW_COULD_BE_HHMMSS)
      || (is_usual && numbers->could & TOW_COULD_BE_SERIAL && numbers->least > 2))
    return TOW_TIMES_AUTO;
  if (could_be_hhmm
      && self->reading->importer->options->answers[TOW_CHOICE_TIMES] == TOW_TIMES_AUTO)
    tow_reading_note_cell (self->reading, numbers->sample / self->n_slots,
                           self->moments[numbers->sample].column, TOW_CHOICE_TIMES,
                           _ ("times such as “%s” are read as minutes"));
  return TOW_TIMES_MINUTES;
}

static TowTimes
settle_form (TowSheetTimes *self, const Numbers *numbers)
{
  const TowTimes form = (TowTimes) self->reading->importer->options->answers[TOW_CHOICE_TIMES]
                            ?: find_form (self, numbers);

  for (int slot = 0; slot < self->n_times; slot++)
    if (self->slots[slot].column != TOW_NONE)
      tow_reading_assume (self->reading, TOW_CHOICE_TIMES, (int) form);
  if (form == TOW_TIMES_AUTO)
    tow_sheet_times_fail (self, numbers->sample, TOW_CHOICE_TIMES,
                          _ ("“%s” may be minutes or a clock time"));
  return form;
}

static void
convert_serial (TowSheetTime *moment)
{
  const TowTime time = llround (moment->number * 24 * 60 * 60) * TOW_SECOND;

  moment->stamp = (TowStamp){ .clock = time, .has_clock = true, .has_day_count = time > TOW_DAY };
  if (moment->number > 2)
    {
      moment->stamp = (TowStamp){ .clock = time % TOW_DAY, .has_clock = true };
      moment->day = (guint32) (time / TOW_DAY + TOW_SERIAL_EPOCH);
    }
}

static TowStamp
make_stamp (double hhmm)
{
  return (TowStamp){ .clock = tow_time_from_minutes (floor (hhmm / 100) * 60 + fmod (hhmm, 100)),
                     .has_clock = true };
}

/* `common` is what all the bare numbers could be. */
static void
convert_to_clock (TowSheetTimes *self, int i, TowCould common)
{
  TowSheetTime *moment = &self->moments[i];
  const int slot = i % self->n_slots;
  const gboolean is_date = slot >= self->n_times;
  const TowCould could = moment->form == TOW_FORM_BARE ? moment->could : 0;
  const gboolean told =
      !is_date
      && (self->reading->importer->options->answers[TOW_CHOICE_TIMES] == TOW_TIMES_CLOCK
          || self->reading->titles[self->slots[slot].meaning].on_clock
          || is_usually_clock (self, slot));
  /* Beside clock times, "120" in a column of its own is more likely minutes than 01:20. */
  const double least = told ? 0 : self->slots[slot].on_clock ? 100 : 1000;
  /* A whole serial number is a date without its time. */
  const gboolean is_group =
      !is_date && common & TOW_COULD_BE_GROUP && could & TOW_COULD_BE_GROUP
      && !(common & TOW_COULD_BE_SERIAL && moment->number > 40000 && moment->number < 50000);

  moment->form = TOW_FORM_STAMP;
  if (is_group)
    {
      moment->stamp = make_stamp (fmod (moment->number, 10000));
      moment->stamp.day = (guint8) (moment->number / 10000);
    }
  else if (could & TOW_COULD_BE_SERIAL
           && (moment->number > 2
               || (told && !(could & (TOW_COULD_BE_HHMM | TOW_COULD_BE_DOTTED)))))
    convert_serial (moment);
  else if (is_date)
    tow_sheet_times_fail (self, i, TOW_CHOICE_NONE, _ ("“%s” is not a date"));
  else if (could & TOW_COULD_BE_DOTTED)
    moment->stamp = make_stamp (round (moment->number * 100));
  else if (could & TOW_COULD_BE_HHMM && moment->number >= least)
    moment->stamp = make_stamp (moment->number);
  else if (could & common & TOW_COULD_BE_HHMMSS)
    {
      moment->stamp = make_stamp (floor (moment->number / 100));
      moment->stamp.clock += (TowTime) fmod (moment->number, 100) * TOW_SECOND;
    }
  else
    tow_sheet_times_fail (self, i, TOW_CHOICE_NONE,
                          _ ("“%s” is not a clock time, as the other times are"));
}

static void
settle_clock (TowSheetTimes *self, const Numbers *numbers)
{
  gboolean has_pm = FALSE;
  gboolean has_papa = FALSE;

  for (int slot = self->n_times; slot < self->n_slots; slot++)
    tow_sheet_times_read (self, slot);
  if (numbers->sample != TOW_NONE && (numbers->could & TOW_COULD_BE_GROUP)
      && (numbers->could & TOW_COULD_BE_HHMMSS))
    tow_reading_note_cell (self->reading, numbers->sample / self->n_slots,
                           self->moments[numbers->sample].column, TOW_CHOICE_NONE,
                           _ ("“%s” is read as day, hour and minute"));
  for (int i = 0; i < self->n; i++)
    {
      if (self->moments[i].form == TOW_FORM_BARE || self->moments[i].form == TOW_FORM_AMOUNT)
        convert_to_clock (self, i, numbers->could);
      has_papa |= self->moments[i].stamp.is_papa && !self->moments[i].stamp.is_pm;
    }
  /* Beside "1430P", "0830P" is in that zone too. */
  for (int i = 0; i < self->n; i++)
    {
      TowStamp *stamp = &self->moments[i].stamp;

      if (has_papa && stamp->is_papa && stamp->is_pm)
        {
          stamp->clock -= stamp->clock >= 13 * TOW_HOUR ? TOW_DAY / 2 : 0;
          stamp->is_pm = !tow_value_read_zone ("p", &stamp->zone);
        }
      has_pm |= stamp->is_pm;
    }
  for (int i = 0; i < self->n && has_pm; i++)
    if (self->moments[i].stamp.open_half)
      {
        self->moments[i].stamp.clock %= TOW_DAY / 2;
        self->moments[i].stamp.zone = (TowStampZone){ TOW_ZONE_NONE };
      }

  const gboolean has_year = tow_sheet_times_settle_dates (self);
  tow_sheet_times_settle_zones (self, has_year);
  tow_sheet_times_settle_days (self, has_year);
}

static void
store (TowSheetTimes *self)
{
  TowTimeFrame *frame = self->frame;
  TowTime first = TOW_NEVER;
  TowTime last = -TOW_NEVER;

  for (int i = 0; i < self->n; i++)
    {
      const TowSheetTime *moment = &self->moments[i];

      if (tow_sheet_times_is_clock (self, i))
        tow_sheet_times_fail (self, i, TOW_CHOICE_NONE,
                              _ ("“%s” is a clock time, but times are counted in minutes"));
      if (moment->form == TOW_FORM_EMPTY || i % self->n_slots >= self->n_times)
        continue;

      const TowTime time =
          tow_reading_to_time (self->reading, i / self->n_slots, moment->column, moment->number);
      if (time == TOW_NEVER)
        continue;
      tow_reading_set_value (self->reading, i / self->n_slots,
                             self->slots[i % self->n_slots].meaning, (TowValue){ .time = time });
      first = MIN (first, time);
      last = MAX (last, time);
    }
  if (first != TOW_NEVER && !frame->is_known)
    {
      frame->is_known = TRUE;
      frame->first = first;
      frame->last = last;
    }
}

void
tow_reading_read_times (TowReading *reading)
{
  TowSheetTimes self = { reading, &reading->importer->frame };

  make_slots (&self);
  self.n = reading->n * self.n_slots;

  self.moments = g_new0 (TowSheetTime, (gsize) self.n + 1);
  for (int slot = 0; slot < self.n_times; slot++)
    tow_sheet_times_read (&self, slot);

  const Numbers numbers = survey_numbers (&self);
  const TowTimes form = settle_form (&self, &numbers);
  if (form == TOW_TIMES_CLOCK)
    settle_clock (&self, &numbers);
  for (int slot = self.n_times; slot < self.n_slots && form == TOW_TIMES_MINUTES; slot++)
    tow_reading_note (reading, TOW_NONE, self.slots[slot].column, TOW_CHOICE_TIMES,
                      _ ("dates are not used, since times are minutes"));
  if (form != TOW_TIMES_AUTO)
    store (&self);
  g_free (self.moments);
}
