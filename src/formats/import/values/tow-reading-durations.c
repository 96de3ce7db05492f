#include "config.h"

#include "engine/util/tow-order.h"
#include "formats/import/values/tow-reading-durations.h"
#include "formats/import/values/tow-reading-numbers.h"
#include <glib/gi18n.h>
#include <math.h>

/* In minutes: what no refuelling takes, and what is long beside ordinary ones. */
#define TOO_SHORT (5.0 / 60)
#define LONG_ON_THE_CLOCK 240
#define TOO_LONG 600
#define ORDINARY 60

typedef struct
{
  double minutes; /* in the unit of a bare number */
  TowSpelling spelling;
} Unit;

static int
count_colons (const char *text)
{
  return strchr (text, ':') == NULL ? 0 : strchr (text, ':') == strrchr (text, ':') ? 1 : 2;
}

/* "130", "0130" or "1.30" as sixtieths: 90. Negative for other text. */
static double
read_sixtieths (const char *text)
{
  const gsize whole = strspn (text, "0123456789");
  const gboolean is_dotted = whole > 0 && (text[whole] == '.' || text[whole] == ',')
                             && strspn (text + whole + 1, "0123456789") == 2
                             && text[whole + 3] == '\0';

  if (!is_dotted && (whole == 0 || whole > 4 || text[whole] != '\0'))
    return -1;

  const gint64 digits = g_ascii_strtoll (text, NULL, 10) * (is_dotted ? 100 : 1)
                        + (is_dotted ? g_ascii_strtoll (text + whole + 1, NULL, 10) : 0);
  const gint64 wholes = digits / 100;
  return digits % 100 < 60 ? (double) (wholes * 60 + digits % 100) : -1;
}

/* The first cell that has another reading than as minutes, if all cells allow that reading; else
 * TOW_NONE. */
static int
find_second_reading (const TowReading *self, int meaning)
{
  gboolean are_padded = TRUE;    /* "0130" */
  gboolean are_fractions = TRUE; /* "0.25" */
  gboolean are_long = TRUE;      /* "12:30" */
  int padded = TOW_NONE;
  int first = TOW_NONE;

  for (int record = 0; record < self->n && (are_padded || are_fractions || are_long); record++)
    {
      const char *text = tow_reading_get_cell (self, record, meaning).text;

      if (*text == '\0')
        continue;
      first = first != TOW_NONE ? first : record;
      are_padded &= *text == '0' && strlen (text) == 4 && g_ascii_isdigit (text[1])
                    && read_sixtieths (text) >= 0;
      are_fractions &= (g_str_has_prefix (text, "0.") || g_str_has_prefix (text, "0,")
                        || (*text == '1' && read_sixtieths (text) >= 0 && !g_ascii_isdigit (text[1])
                            && text[1] != '\0'))
                       && g_ascii_isdigit (text[strlen (text) - 1]);
      are_long &=
          count_colons (text) == 1 && g_ascii_strtoll (text, NULL, 10) * 60 >= LONG_ON_THE_CLOCK;
      padded = are_padded && text[1] != '0' ? record : padded;
    }
  /* Without the clock, the table's minutes may be any unit. */
  if (are_long || (are_fractions && self->importer->problem->origin.kind != TOW_ORIGIN_NONE))
    return first;
  return are_padded ? padded : TOW_NONE;
}

static Unit
settle_unit (TowReading *self, int meaning)
{
  static const Unit units[] = { [TOW_DURATIONS_MINUTES] = { 1 },
                                [TOW_DURATIONS_HOURS] = { 60 },
                                [TOW_DURATIONS_SECONDS] = { 1.0 / 60 },
                                [TOW_DURATIONS_HOURS_MINUTES] = { 0, TOW_SPELLING_HOURS_MINUTES },
                                [TOW_DURATIONS_MINUTES_SECONDS] = {
                                    0, TOW_SPELLING_MINUTES_SECONDS } };
  const TowTitle *title = &self->titles[meaning];
  const Unit titled = { title->spelling == TOW_SPELLING_NONE ? title->minutes : 0,
                        title->spelling };
  const int column = self->columns.of[meaning];
  const TowDurations given = self->importer->options->answers[TOW_CHOICE_DURATIONS];
  TowDurations found = count_colons (tow_reading_get_cell (self, 0, meaning).text) > 0
                           ? TOW_DURATIONS_HOURS_MINUTES
                           : TOW_DURATIONS_MINUTES;

  if (self->kind != TOW_SHEET_JOBS)
    return titled;
  for (TowDurations each = TOW_DURATIONS_MINUTES; each < G_N_ELEMENTS (units); each++)
    found = units[each].minutes == titled.minutes && units[each].spelling == titled.spelling
                ? each
                : found;
  tow_reading_assume (self, TOW_CHOICE_DURATIONS, (int) found);
  if (given != TOW_DURATIONS_AUTO)
    return units[given];

  const int sample = titled.minutes == 0 && titled.spelling == TOW_SPELLING_NONE
                         ? find_second_reading (self, meaning)
                         : TOW_NONE;
  if (sample != TOW_NONE)
    tow_reading_fail_cell (self, sample, column, TOW_CHOICE_DURATIONS,
                           _ ("“%s” may be a duration in more than one unit"));
  return titled;
}

/* NAN for a fault. */
static double
read_minutes (TowReading *self, int record, int meaning, Unit unit)
{
  const int column = self->columns.of[meaning];
  const TowGridCell cell = tow_reading_get_cell (self, record, meaning);
  g_autofree char *text = tow_value_fold (cell.text);
  const double scale = unit.spelling == TOW_SPELLING_MINUTES_SECONDS ? 1.0 / 60 : 1;
  const gboolean is_bare = text[strspn (text, "0123456789.,")] == '\0';
  double minutes = 0;

  /* A spreadsheet drops the last zero of 0.30. */
  if (unit.spelling != TOW_SPELLING_NONE && cell.kind == TOW_CELL_NUMBER && is_bare
      && strlen (strchr (text, '.') ?: "") == 2)
    {
      g_autofree char *dropped = text;

      text = g_strconcat (dropped, "0", NULL);
    }
  /* One or two digits alone are minutes in either spelling. */
  if (unit.spelling != TOW_SPELLING_NONE && is_bare && strlen (text) > 2)
    minutes = read_sixtieths (text) * scale;
  else if (!tow_reading_check (self, record, column,
                               tow_value_read_minutes (text,
                                                       tow_reading_get_mark (self, record, meaning),
                                                       unit.minutes ?: 1, &minutes),
                               N_ ("“%s” is not a duration, such as 12 or 0:12")))
    return NAN;
  else if (count_colons (text) == 1
           || (cell.kind == TOW_CELL_TIME && minutes >= 60 && minutes == floor (minutes)))
    minutes *= scale;

  /* Under "(min)", "12:30" may be minutes and seconds; "0:12" is hardly twelve seconds. */
  if ((minutes < 0 && is_bare)
      || (cell.kind != TOW_CELL_TIME && count_colons (text) == 1 && unit.minutes > 0
          && unit.minutes < 60 && minutes >= 60))
    tow_reading_fail_cell (self, record, column, TOW_CHOICE_NONE,
                           _ ("“%s” does not fit the unit in the column’s title"));
  else if (tow_reading_check_number (self, record, meaning,
                                     round (minutes * (double) TOW_MINUTE) / (double) TOW_MINUTE))
    return minutes;
  return NAN;
}

static int
compare_times (gconstpointer a, gconstpointer b)
{
  return TOW_ORDER (*(const TowTime *) a, *(const TowTime *) b);
}

/* A number with decimals has no other reading, so it stands, with a note. Any other may be a time
 * of day, or minutes and seconds. */
static void
check_long (TowReading *self, int record, int meaning, double minutes)
{
  const char *remark = _ ("“%s” is a duration of hours among those of minutes");
  const TowGridCell cell = tow_reading_get_cell (self, record, meaning);
  const gboolean has_colon = count_colons (cell.text) > 0;

  if (!has_colon && minutes < TOO_LONG)
    return;
  if (!has_colon && cell.kind != TOW_CELL_TIME && minutes != floor (minutes))
    tow_reading_note_cell (self, record, self->columns.of[meaning], TOW_CHOICE_NONE, remark);
  else
    tow_reading_doubt (self, record, self->columns.of[meaning], remark);
}

static void
check_sense (TowReading *self, int meaning, GArray *all, Unit unit)
{
  g_array_sort (all, compare_times);

  /* The two middle ones, which differ where there are few. */
  const double usual = tow_time_to_minutes (g_array_index (all, TowTime, (all->len - 1) / 2));
  const double longer = tow_time_to_minutes (g_array_index (all, TowTime, all->len / 2));
  for (int record = 0; record < self->n; record++)
    {
      const double minutes =
          tow_time_to_minutes (tow_reading_get_value (self, record, meaning).time);

      if (minutes > 0 && minutes < TOO_SHORT
          && (unit.minutes == 0 || unit.minutes >= 1 || minutes < TOO_SHORT / 5))
        tow_reading_doubt (self, record, self->columns.of[meaning],
                           _ ("“%s” is a duration of less than five seconds"));
      else if (minutes > 0 && minutes < 1 && longer >= 5 && unit.minutes == 0
               && self->importer->problem->origin.kind != TOW_ORIGIN_NONE
               && strpbrk (tow_reading_get_cell (self, record, meaning).text, ":sS") == NULL)
        tow_reading_doubt (self, record, self->columns.of[meaning],
                           _ ("“%s” is a duration of seconds among those of minutes"));
      else if (usual <= ORDINARY && minutes >= LONG_ON_THE_CLOCK)
        check_long (self, record, meaning, minutes);
    }
}

void
tow_reading_read_durations (TowReading *self, int meaning)
{
  const Unit unit = settle_unit (self, meaning);
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (TowTime));

  for (int record = 0; record < self->n; record++)
    {
      const double minutes = !tow_reading_is_empty (self, record, meaning)
                                 ? read_minutes (self, record, meaning, unit)
                                 : NAN;
      const TowTime time =
          !isnan (minutes) ? tow_reading_to_time (self, record, self->columns.of[meaning], minutes)
                           : TOW_NEVER;

      if (time == TOW_NEVER)
        continue;
      tow_reading_set_value (self, record, meaning, (TowValue){ .time = time });
      g_array_append_val (all, time);
    }
  if (all->len > 0 && tow_reading_means (self, meaning, "duration") && !self->importer->is_export
      && !(self->asked & 1U << TOW_CHOICE_DURATIONS))
    check_sense (self, meaning, all, unit);
}
