#include "formats/export/tow-sheet-writer.h"

#include "formats/import/cells/tow-words.h"
#include "formats/sheet/tow-number-format.h"
#include "formats/tow-text.h"
#include "model/fields/tow-cell.h"
#include "model/text/tow-clock.h"
#include <math.h>

/* Before March 1900 spreadsheets disagree about dates. */
#define FIRST_SAFE_DAY (TOW_SERIAL_EPOCH + 367)

void
tow_grid_append_number (TowGrid *sheet, double value)
{
  g_autoptr (GString) text = g_string_new (NULL);

  if (isfinite (value))
    tow_text_append_number (text, value);
  tow_grid_append (sheet, text->str, TOW_CELL_NUMBER);
}

void
tow_sheet_add_text (const TowSheetWriter *self, const char *text)
{
  tow_grid_append (self->sheet, text ?: "", TOW_CELL_TEXT);
}

void
tow_sheet_add_minutes (const TowSheetWriter *self, TowTime time)
{
  g_autoptr (GString) text = g_string_new (NULL);

  if (time != TOW_NEVER)
    tow_text_append_minutes (text, time);
  tow_grid_append (self->sheet, text->str, TOW_CELL_NUMBER);
}

/* Within a text, "1.125" could be read as thousands; "1.1250" cannot. */
static void
pad_decimals (GString *text, gsize start)
{
  if (strlen (strchr (text->str + start, '.') ?: "") == 4)
    g_string_append_c (text, '0');
}

static gboolean
is_dated (const TowOrigin *origin, TowTime time)
{
  return origin->kind == TOW_ORIGIN_DATE
         && origin->day * TOW_DAY + origin->clock + time >= FIRST_SAFE_DAY * TOW_DAY;
}

static void
append_time (GString *text, const TowOrigin *origin, TowTime time)
{
  const TowTime clock = ((origin->clock + time) % TOW_DAY + TOW_DAY) % TOW_DAY;
  const TowTime days = (origin->clock + time - clock) / TOW_DAY;
  const gsize start = text->len;

  if (origin->kind == TOW_ORIGIN_NONE)
    {
      tow_text_append_minutes (text, time);
      pad_decimals (text, start);
      return;
    }
  if (is_dated (origin, time))
    {
      g_autoptr (GDate) date = g_date_new_julian ((guint32) (origin->day + days));

      g_string_append_printf (text, "%04d-%02d-%02d ", g_date_get_year (date),
                              (int) g_date_get_month (date), g_date_get_day (date));
    }

  g_autofree char *digits = tow_origin_to_string (&(TowOrigin){ TOW_ORIGIN_CLOCK, clock });
  g_string_append (text, digits);
  /* A bare time before the origin could be taken for the next day. */
  if (!is_dated (origin, time) && (days != 0 || time < 0))
    g_string_append_printf (text, ABS (days) < 1000 ? "%+d" : "%+05d", (int) days);
}

void
tow_sheet_add_time (const TowSheetWriter *self, TowTime time)
{
  const TowOrigin *origin = &self->problem->origin;

  if (origin->kind == TOW_ORIGIN_NONE || time == TOW_NEVER)
    {
      tow_sheet_add_minutes (self, time);
      return;
    }

  const gboolean dated = is_dated (origin, time);
  g_autoptr (GString) text = g_string_new (NULL);
  if (self->workbook && (dated || time >= 0))
    {
      tow_text_append_number (text, (double) (origin->clock + time) / (double) TOW_DAY
                                        + (dated ? origin->day - (double) TOW_SERIAL_EPOCH : 0));
      tow_grid_append (self->sheet, text->str, dated ? TOW_CELL_DATE : TOW_CELL_CLOCK);
      return;
    }
  append_time (text, origin, time);
  tow_sheet_add_text (self, text->str);
}

static void
append_names (GString *list, TowNames names)
{
  for (TowNames name = names; *name != NULL; name++)
    tow_cell_append_item (g_string_append (list, name > names ? "; " : ""), *name);

  /* With a semicolon in it, a list is taken as it stands. */
  g_auto (GStrv) parts = tow_names_length (names) == 1 ? tow_words_split_list (list->str) : NULL;
  if (*names == NULL
      || (parts != NULL
          && (g_strv_length (parts) != 1 || !g_str_equal (*parts, *names)
              || tow_words_needs_guard (*names) || tow_words_is_exclusion (*names))))
    g_string_append_c (list, ';');
}

static void
append_amounts (GString *text, TowAmounts amounts)
{
  for (; amounts->system != NULL; amounts++)
    {
      tow_cell_append_item (g_string_append (text, text->len > 0 ? "; " : ""), amounts->system);
      g_string_append (text, ": ");

      const gsize start = text->len;
      tow_text_append_number (text, amounts->amount);
      pad_decimals (text, start);
    }
}

static void
append_outages (GString *text, const TowOrigin *origin, const TowRange *outages, int n)
{
  for (int i = 0; i < n; i++)
    {
      g_string_append (text, i > 0 ? "; " : "");
      g_string_append (text, outages[i].until == TOW_NEVER ? "from " : "");
      append_time (text, origin, outages[i].from);
      if (outages[i].until != TOW_NEVER)
        append_time (g_string_append (text, " to "), origin, outages[i].until);
    }
}

void
tow_sheet_add_value (const TowSheetWriter *self, const TowField *field, TowValue value)
{
  g_autoptr (GString) text = NULL;

  switch (field->kind)
    {
    case TOW_KIND_NAME:
      text = g_string_new (
          tow_words_count_under (field->key) && tow_words_needs_guard (value.name) ? "\\" : "");
      g_string_append (text, value.name);
      break;
    case TOW_KIND_NAMES:
      append_names (text = g_string_new (NULL), value.names);
      break;
    case TOW_KIND_TIME:
      tow_sheet_add_time (self, value.time);
      return;
    case TOW_KIND_DURATION:
      tow_sheet_add_minutes (self, value.time);
      return;
    case TOW_KIND_NUMBER:
    case TOW_KIND_FUEL:
    case TOW_KIND_COUNT:
      tow_grid_append_number (self->sheet,
                              field->kind == TOW_KIND_COUNT ? value.count : value.number);
      return;
    case TOW_KIND_AMOUNTS:
      append_amounts (text = g_string_new (NULL), value.amounts);
      break;
    case TOW_KIND_OUTAGES:
      append_outages (text = g_string_new (NULL), &self->problem->origin, value.ranges.items,
                      value.ranges.n);
      break;
    case TOW_KIND_RULE:
      text = g_string_new (tow_rule_name (value.rule));
      break;
    case TOW_KIND_FLAG:
      text = g_string_new (value.flag ? "yes" : NULL);
      break;
    case TOW_KIND_DETAILS:
      g_return_if_reached ();
    }
  tow_sheet_add_text (self, text->str);
}

void
tow_sheet_add_title (const TowSheetWriter *self, const char *key, TowKind kind)
{
  const gboolean in_minutes = (kind == TOW_KIND_DURATION && !g_str_equal (key, "minutes"))
                              || ((kind == TOW_KIND_TIME || kind == TOW_KIND_OUTAGES)
                                  && self->problem->origin.kind == TOW_ORIGIN_NONE);
  const char *unit = in_minutes                  ? "min"
                     : g_str_equal (key, "fuel") ? self->problem->settings.fuel_unit
                                                 : NULL;
  g_autofree char *title = unit != NULL ? g_strdup_printf ("%s (%s)", key, unit) : g_strdup (key);

  tow_sheet_add_text (self, title);
}
