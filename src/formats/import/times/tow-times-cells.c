/* The cells of a column of times, each with the readings that it allows. */
#include "config.h"

#include "formats/import/times/tow-times-private.h"
#include <glib/gi18n.h>
#include <math.h>

/* The years 1982 to 2119, as spreadsheets count days. */
#define FIRST_SERIAL 30000
#define LAST_SERIAL 80000
#define LONGEST_RANGE (12 * TOW_HOUR)
#define MOST_SEPARATORS 8

/* A cell that may be a range. */
typedef struct
{
  int i;
  TowSheetTime ends[2];
  gboolean could_be_range;
  gboolean could_be_offset; /* as which its moment has been read */
} Dashed;

void
tow_sheet_times_fail (TowSheetTimes *self, int i, TowChoice choice, const char *format)
{
  tow_reading_fail_cell (self->reading, i / self->n_slots, self->moments[i].column, choice, format);
  self->moments[i].form = TOW_FORM_EMPTY;
}

gboolean
tow_sheet_times_is_clock (const TowSheetTimes *self, int i)
{
  return self->moments[i].form == TOW_FORM_STAMP && i % self->n_slots < self->n_times;
}

static gboolean
is_hhmm (double number)
{
  return number == floor (number) && number >= 0 && number <= 2400 && fmod (number, 100) < 60;
}

static TowCould
weigh_number (const char *text, double number)
{
  const char *mark = strpbrk (text, ".,");
  const gboolean is_long = mark == NULL && strlen (text) >= 5 && strlen (text) <= 6 && number >= 0;
  TowCould could = 0;

  if (is_hhmm (number) && !is_long)
    could |= TOW_COULD_BE_HHMM;
  if (mark != NULL && strlen (mark) == 3 && mark[1] < '6' && number >= 0 && number < 24)
    could |= TOW_COULD_BE_DOTTED;
  if ((number >= 0 && number < 2)
      || (number > FIRST_SERIAL && number < LAST_SERIAL && *text != '0'))
    could |= TOW_COULD_BE_SERIAL;
  if (is_long && number >= 10000 && number < 320000 && is_hhmm (fmod (number, 10000)))
    could |= TOW_COULD_BE_GROUP;
  if (is_long && is_hhmm (floor (number / 100)) && fmod (number, 100) < 60)
    could |= TOW_COULD_BE_HHMMSS;
  return could;
}

static TowRead
read_text (const TowSheetTimes *self, int i, const char *text, TowSheetTime *moment)
{
  const TowReading *reading = self->reading;
  const int meaning = self->slots[i % self->n_slots].meaning;
  const char mark =
      meaning != TOW_NONE ? tow_reading_get_mark (reading, i / self->n_slots, meaning) : (char) '.';
  const double scale = meaning != TOW_NONE ? reading->titles[meaning].minutes : 0;
  const gboolean in_minutes =
      scale > 0 || reading->importer->options->answers[TOW_CHOICE_TIMES] == TOW_TIMES_MINUTES;
  const gboolean has_colon = strchr (text, ':') != NULL;
  TowRead read =
      has_colon ? TOW_READ_BAD : tow_value_read_number (text, mark, &moment->number, NULL);

  /* Only the clock has leading zeros. */
  if (read == TOW_READ_OK && !in_minutes && *text == '0' && strlen (text) == 4
      && strspn (text, "0123456789") == 4 && is_hhmm (moment->number))
    read = TOW_READ_BAD;
  if (read == TOW_READ_OK)
    {
      moment->form = scale > 0 ? TOW_FORM_AMOUNT : TOW_FORM_BARE;
      moment->could = weigh_number (text, moment->number);
      moment->number *= scale > 0 ? scale : 1;
    }
  else if (read == TOW_READ_BAD && tow_value_read_stamp (text, &moment->stamp)
           && (moment->stamp.zone.kind == TOW_ZONE_NONE || has_colon
               || tow_value_find_unit (text + strspn (text, "0123456789 ")) == 0
               || (*text == '0' && !in_minutes)))
    moment->form = TOW_FORM_STAMP;
  else if (has_colon)
    return TOW_READ_BAD;
  else if ((read = tow_value_read_minutes (text, mark, 1, &moment->number)) == TOW_READ_OK)
    moment->form = TOW_FORM_AMOUNT;
  return moment->form != TOW_FORM_EMPTY ? TOW_READ_OK : read;
}

/* The time of day of one end of a range; negative if it has none. */
static TowTime
get_clock (const TowSheetTime *moment)
{
  if (moment->form == TOW_FORM_STAMP)
    return moment->stamp.has_clock ? moment->stamp.clock : -1;
  return moment->could & TOW_COULD_BE_HHMM && moment->number >= 100 ? tow_time_from_minutes (
             floor (moment->number / 100) * 60 + fmod (moment->number, 100))
                                                                    : -1;
}

/* What one end of a range says may hold for both: "2:30-2:45 PM", "0630-0645Z", "0630-45". */
static gboolean
join_ends (TowSheetTime *ends, const char *left, const char *right)
{
  TowStamp *from = &ends[0].stamp;
  TowStamp *until = &ends[1].stamp;

  if (strlen (right) == 2 && ends[1].form == TOW_FORM_BARE && ends[1].number < 60
      && strlen (left) == 4 && strchr (left, ':') == NULL && get_clock (&ends[0]) >= 0)
    {
      ends[1] = (TowSheetTime){ { get_clock (&ends[0]) / TOW_HOUR * TOW_HOUR
                                      + tow_time_from_minutes (ends[1].number),
                                  .has_clock = true },
                                .column = ends[1].column,
                                .form = TOW_FORM_STAMP };
      return until->clock > get_clock (&ends[0]);
    }
  if (ends[0].form != TOW_FORM_STAMP && ends[1].form != TOW_FORM_STAMP)
    return ends[1].number > ends[0].number
           || (get_clock (&ends[0]) >= 0 && get_clock (&ends[1]) >= 0);
  if (get_clock (&ends[0]) < 0 || get_clock (&ends[1]) < 0
      || (ends[1].form == TOW_FORM_BARE && strchr (left, ':') != NULL && strlen (right) != 4))
    return FALSE;
  for (int end = 0; end < 2; end++)
    if (ends[end].form != TOW_FORM_STAMP)
      ends[end] = (TowSheetTime){ { get_clock (&ends[end]), .has_clock = true },
                                  .column = ends[end].column,
                                  .form = TOW_FORM_STAMP };
  if (until->is_pm && strpbrk (left, "ap") == NULL && from->clock + TOW_DAY / 2 <= until->clock)
    from->clock += TOW_DAY / 2;
  from->zone = from->zone.kind != TOW_ZONE_NONE ? from->zone : until->zone;
  until->zone = until->zone.kind != TOW_ZONE_NONE ? until->zone : from->zone;
  return TRUE;
}

static gboolean
split_range (const TowSheetTimes *self, int i, const char *text, TowSheetTime *ends)
{
  static const char *const separators[] = { "-",       "–",     "—",   "/", " to ",
                                            " until ", " bis ", " à ", "~", "→" };
  int tries = 0;

  for (const char *at = text + 1; *at != '\0' && tries < MOST_SEPARATORS; at++)
    for (gsize k = 0; k < G_N_ELEMENTS (separators); k++)
      if (*at == *separators[k] && g_str_has_prefix (at, separators[k]))
        {
          g_autofree char *left = g_strchomp (g_strndup (text, at - text));
          g_autofree char *right = g_strchug (g_strdup (at + strlen (separators[k])));

          tries++;
          ends[0] = ends[1] = (TowSheetTime){ .column = self->moments[i].column };
          if (*right != '\0' && read_text (self, i, left, &ends[0]) == TOW_READ_OK
              && read_text (self, i, right, &ends[1]) == TOW_READ_OK
              && join_ends (ends, left, right))
            return TRUE;
        }
  return FALSE;
}

static void
read_cell (TowSheetTimes *self, int i, GArray *dashed)
{
  TowReading *reading = self->reading;
  const TowTimeSlot *slot = &self->slots[i % self->n_slots];
  const int record = i / self->n_slots;
  const TowGridCell cell =
      slot->meaning != TOW_NONE
          ? tow_reading_get_cell (reading, record, slot->meaning)
          : tow_grid_get (reading->sheet, g_array_index (reading->rows, int, record), slot->column);
  TowSheetTime *moment = &self->moments[i];

  if (*cell.text == '\0' || tow_value_is_dash (cell.text))
    return;

  g_autofree char *text = tow_value_fold (cell.text);
  const TowSheetTime blank = *moment = (TowSheetTime){ .column = (guint16) slot->column };
  const TowRead read = read_text (self, i, text, moment);
  const TowStamp *whole = &moment->stamp;
  Dashed found = { i };
  /* Only the last few characters can be an offset, or a count of days. */
  const char *dash = strrchr (text, '-');
  const gboolean is_dashed = moment->form == TOW_FORM_STAMP && whole->has_clock && dash != NULL
                             && strcspn (dash, "+") <= strlen ("-05:00")
                             && strchr (dash, ' ') == NULL;
  if (slot->meaning != TOW_NONE && (read == TOW_READ_BAD || is_dashed)
      && split_range (self, i, text, found.ends))
    {
      const TowTime length =
          (get_clock (&found.ends[1]) - get_clock (&found.ends[0]) + TOW_DAY) % TOW_DAY;

      found.could_be_offset = read == TOW_READ_OK && whole->zone.offset < 0
                              && whole->zone.offset >= -12 * 60 && whole->zone.offset % 30 == 0
                              && (whole->day != 0 || strchr (text, ':') != NULL);
      /* ISO 8601 has its T or its seconds. */
      found.could_be_range =
          !found.could_be_offset
          || (length > 0 && length <= LONGEST_RANGE
              && !g_regex_match_simple ("[0-9]t[0-9]|:..:..(\\.[0-9]+)? ?-|utc|gmt", text, 0, 0));
      g_array_append_val (dashed, found);
    }
  else if (!tow_reading_check (reading, record, slot->column, read,
                               slot->meaning != TOW_NONE ? N_ ("“%s” is not a time")
                                                         : N_ ("“%s” is not a date")))
    *moment = blank;
  else if (moment->form == TOW_FORM_STAMP && slot->meaning != TOW_NONE && cell.kind != TOW_CELL_TIME
           && reading->titles[slot->meaning].minutes > 0
           && reading->titles[slot->meaning].minutes < 60 && whole->day == 0
           && strchr (text, ':') == strrchr (text, ':'))
    tow_sheet_times_fail (self, i, TOW_CHOICE_NONE,
                          _ ("“%s” does not fit the unit in the column’s title"));
}

/* The reading that explains every such cell of the column. */
static TowDashes
settle_dashes (TowSheetTimes *self, int slot, const GArray *dashed)
{
  gboolean are_ranges = TRUE;
  gboolean are_offsets = TRUE;
  gboolean is_dated = FALSE;
  int open = TOW_NONE;

  for (guint k = 0; k < dashed->len; k++)
    {
      const Dashed *cell = &g_array_index (dashed, Dashed, k);

      are_ranges &= cell->could_be_range;
      are_offsets &= cell->could_be_offset;
      is_dated |= cell->ends[0].stamp.day != 0;
      open = cell->could_be_range && cell->could_be_offset ? cell->i : open;
    }
  if (open == TOW_NONE)
    return TOW_DASHES_AUTO;

  const TowDashes found = !are_ranges                 ? TOW_DASHES_OFFSET
                          : !are_offsets || !is_dated ? TOW_DASHES_RANGE
                                                      : TOW_DASHES_AUTO;
  const TowDashes taken = tow_reading_assume (self->reading, TOW_CHOICE_DASHES, (int) found);
  if (taken == TOW_DASHES_AUTO)
    tow_reading_fail_cell (self->reading, open / self->n_slots, self->slots[slot].column,
                           TOW_CHOICE_DASHES,
                           _ ("“%s” may be a range, or a time with its offset from UTC"));
  return taken;
}

/* The slot that the end of a range goes to, or TOW_NONE. */
static int
find_range_end (const TowSheetTimes *self, int slot)
{
  static const char *const pairs[][2] = { { "release", "due" },
                                          { "start", "end" },
                                          { "from", "until" } };

  for (gsize k = 0; k < G_N_ELEMENTS (pairs); k++)
    for (int end = 0; end < self->n_times
                      && tow_reading_means (self->reading, self->slots[slot].meaning, pairs[k][0]);
         end++)
      if (tow_reading_means (self->reading, self->slots[end].meaning, pairs[k][1]))
        return end;
  return TOW_NONE;
}

static void
take_ranges (TowSheetTimes *self, int slot, const GArray *dashed)
{
  const TowDashes dashes = settle_dashes (self, slot, dashed);
  const int end = dashed->len > 0 ? find_range_end (self, slot) : TOW_NONE;
  gboolean noted[2] = { FALSE };

  for (guint k = 0; k < dashed->len; k++)
    {
      const Dashed *cell = &g_array_index (dashed, Dashed, k);
      const int record = cell->i / self->n_slots;

      if (cell->could_be_offset && (!cell->could_be_range || dashes != TOW_DASHES_RANGE))
        continue;
      self->moments[cell->i] = cell->ends[0];
      if (cell->ends[0].stamp.zone.kind != cell->ends[1].stamp.zone.kind
          || cell->ends[0].stamp.zone.offset != cell->ends[1].stamp.zone.offset)
        {
          tow_reading_note_cell (
              self->reading, record, self->slots[slot].column, TOW_CHOICE_NONE,
              _ ("“%s” is taken for one time in two zones, and the first is used"));
          continue;
        }
      if (end == TOW_NONE)
        {
          tow_sheet_times_fail (self, cell->i, TOW_CHOICE_NONE,
                                _ ("“%s” is a range, where one time is needed"));
          continue;
        }

      const gboolean is_used =
          tow_reading_is_empty (self->reading, record, self->slots[end].meaning);
      if (is_used)
        self->moments[cell->i - slot + end] = cell->ends[1];
      if (!noted[is_used]
          && (!is_used || tow_reading_means (self->reading, self->slots[end].meaning, "due")))
        tow_reading_note_cell (
            self->reading, record, self->slots[slot].column,
            cell->could_be_offset ? TOW_CHOICE_DASHES : TOW_CHOICE_NONE,
            is_used ? _ ("a range such as “%s” gives the ready time and the due time")
                    : _ ("the end of a range such as “%s” is not used, since it has a column of "
                         "its own"));
      noted[is_used] = TRUE;
    }
}

/* "23 Dec 2030" is a date alone where it may be, and every cell has much the same year. */
static void
settle_years (TowSheetTimes *self, int slot)
{
  const gboolean is_time = slot < self->n_times && !self->slots[slot].has_own_date;
  int sample = TOW_NONE;
  int least = G_MAXINT;
  int most = 0;

  for (int i = slot; i < self->n; i += self->n_slots)
    if (self->moments[i].form == TOW_FORM_STAMP && self->moments[i].stamp.open_year)
      {
        sample = i;
        least = MIN (least, self->moments[i].stamp.year);
        most = MAX (most, self->moments[i].stamp.year);
      }
  if (sample == TOW_NONE || (!is_time && least > 0))
    return;
  if (least >= 2000 && most - least <= 1 && most < 2060)
    {
      tow_reading_doubt (
          self->reading, sample / self->n_slots, self->moments[sample].column,
          _ ("“%s” is read as a date without a time, though its year may be a time"));
      return;
    }
  for (int i = slot; i < self->n; i += self->n_slots)
    {
      TowStamp *stamp = &self->moments[i].stamp;

      if (self->moments[i].form == TOW_FORM_STAMP && stamp->open_year)
        *stamp = tow_stamp_take_year_as_time (stamp);
    }
}

void
tow_sheet_times_read (TowSheetTimes *self, int slot)
{
  g_autoptr (GArray) dashed = g_array_new (FALSE, FALSE, sizeof (Dashed));

  for (int i = slot; i < self->n && self->slots[slot].column != TOW_NONE; i += self->n_slots)
    read_cell (self, i, dashed);
  take_ranges (self, slot, dashed);
  settle_years (self, slot);
  for (int i = slot; i < self->n; i += self->n_slots)
    self->slots[slot].on_clock |= self->moments[i].form == TOW_FORM_STAMP;
}
