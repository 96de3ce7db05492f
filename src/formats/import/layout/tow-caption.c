#include "formats/import/layout/tow-caption.h"

#include "formats/import/cells/tow-words.h"
#include "model/text/tow-zone.h"

#define MOST_LINES 50

char *
tow_caption_dup_date (const char *line)
{
  g_autofree char *folded = tow_value_fold (line);
  g_autofree char *date = tow_words_extract (TOW_PATTERN_DATE, folded);
  TowStamp stamp;

  return date != NULL && tow_value_read_stamp (date, &stamp) && stamp.month != 0
             ? g_steal_pointer (&date)
             : NULL;
}

/* G_MAXUINT32 for a day that is not the only one. */
static void
take_date (TowCaption *self, const char *line, int day_first)
{
  g_autofree char *text = tow_caption_dup_date (line);
  TowStamp stamp = { 0 };
  GDate date;

  if (text == NULL || tow_words_match (TOW_PATTERN_OTHER_DATE, line)
      || !tow_value_read_stamp (text, &stamp) || stamp.year < 1970)
    return;

  const gboolean is_open =
      stamp.open_order && stamp.month <= 12 && stamp.day <= 12 && stamp.month != stamp.day;
  const gboolean swapped = stamp.open_order && (stamp.month > 12 || (is_open && day_first > 0));
  const GDateDay day = swapped ? stamp.month : stamp.day;
  const int month = swapped ? stamp.day : stamp.month;

  self->is_day_open |= is_open && day_first == 0;
  if (month > 12 || !g_date_valid_dmy (day, (GDateMonth) month, (GDateYear) stamp.year))
    return;
  g_date_clear (&date, 1);
  g_date_set_dmy (&date, day, (GDateMonth) month, (GDateYear) stamp.year);
  self->day = self->day == 0 || self->day == g_date_get_julian (&date) ? g_date_get_julian (&date)
                                                                       : G_MAXUINT32;
}

static void
take_zone (TowCaption *self, const char *line)
{
  g_autofree char *folded = tow_value_fold (line);
  g_autofree char *word = tow_words_extract (TOW_PATTERN_ZONE, folded);
  g_autofree char *offset = tow_words_extract (TOW_PATTERN_OFFSET, folded);
  g_autofree char *place = tow_words_extract (TOW_PATTERN_PLACE, line);
  g_autoptr (GTimeZone) known = place != NULL ? tow_zone_parse (place, NULL) : NULL;
  TowStampZone zone;

  if (word != NULL && self->zone.kind == TOW_ZONE_NONE && tow_value_read_zone (word, &zone))
    self->zone = zone;
  if (known != NULL)
    self->local = tow_name (place);
  else if (offset != NULL && tow_value_read_zone (offset, &zone))
    {
      g_autofree char *name = g_strdup_printf ("%c%02d:%02d", zone.offset < 0 ? '-' : '+',
                                               ABS (zone.offset) / 60, ABS (zone.offset) % 60);

      self->local = tow_name (name);
    }
}

TowCaption
tow_caption_read (const TowGrid *sheet, int top, int day_first)
{
  TowCaption self = { 0 };

  for (int row = 0; row < MIN (top, MOST_LINES); row++)
    {
      g_autoptr (GString) line = g_string_new (NULL);

      for (int i = 0; i < MIN (tow_grid_count_cells (sheet, row), MOST_LINES); i++)
        g_string_append_printf (
            line, "%s%s", i > 0 ? " " : "",
            tow_grid_get (sheet, row, tow_grid_get_cell_column (sheet, row, i)).text);
      take_zone (&self, line->str);
      take_date (&self, line->str, day_first);
    }
  if (self.zone.kind == TOW_ZONE_NONE && self.local != NULL)
    self.zone.kind = TOW_ZONE_LOCAL;
  self.day = self.day == G_MAXUINT32 || self.is_day_open ? 0 : self.day;
  return self;
}
