#include "config.h"

#include "formats/import/cells/tow-words.h"
#include "formats/import/values/tow-reading-fuel.h"
#include "formats/import/values/tow-reading-numbers.h"
#include "model/commands/tow-conversion.h"
#include "model/fields/tow-cell.h"
#include <glib/gi18n.h>
#include <math.h>

#define THOUSAND 1000
#define MOST_IN_A_PRODUCT 99
/* Beside "12.5K", a bare number below this has probably lost its K. */
#define FEWEST_UNITS 200

/* Thousands and weights are converted to the scenario's unit, and volumes are not. Returns what a
 * number in this one is to be multiplied by, or 0. */
static double
take_unit (TowReading *self, const TowTitle *says)
{
  TowName *known = &self->importer->problem->settings.fuel_unit;
  const char *unit = says->fuel_unit;
  const double factor = says->factor ?: 1;

  if (unit == NULL)
    return factor;
  *known = *known ?: tow_name (unit);
  if (g_ascii_strcasecmp (*known, unit) == 0)
    return factor;

  g_autofree char *bracketed = g_strconcat ("(", *known, NULL);
  g_auto (TowTitle) own = tow_title_parse (bracketed);
  if (g_strcmp0 (own.fuel_unit, unit) == 0)
    return factor / (own.factor ?: 1);

  const double by = tow_fuel_unit_get_factor (unit, own.fuel_unit);
  if (by > 0 && !self->has_converted)
    tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                      _ ("fuel in %s is converted to %s"), unit, *known);
  self->has_converted |= by > 0;
  return by * factor / (own.factor ?: 1);
}

static void
fail_unit (TowReading *self, int record, int meaning, const char *text)
{
  g_autofree char *excerpt = tow_text_excerpt (text);

  tow_reading_fail (self, record, self->columns.of[meaning], TOW_CHOICE_NONE,
                    _ ("“%s” has another unit than the rest of the fuel, which is in %s"), excerpt,
                    self->importer->problem->settings.fuel_unit);
}

/* The column's title, with an export's unit as it is, whatever that is. */
static TowTitle *
get_fuel_title (TowReading *self, int meaning)
{
  TowTitle *title = &self->titles[meaning];
  TowName *known = &self->importer->problem->settings.fuel_unit;
  g_autofree char *folded = *known != NULL ? tow_value_fold (*known) : NULL;

  if (*title->remark != '\0'
      && (*known != NULL ? g_str_equal (folded, title->remark)
                         : self->importer->is_export
                               || (!tow_title_says_more (title) && g_str_equal (title->key, "fuel")
                                   && strchr (title->rest, ' ') == NULL)))
    {
      *known = *known ?: tow_name (title->remark);
      *title->rest = '\0';
      *title = (TowTitle){ title->key, title->remark, title->rest };
    }
  return title;
}

typedef struct
{
  double amount; /* NAN for a fault */
  gboolean each;
  gboolean is_bare; /* the cell has no word behind its number */
  gboolean in_thousands;
} Fuel;

/* "12,500", "12.5K", "3 klb each", "400 lb/min". */
static Fuel
read_fuel (TowReading *self, int record, int meaning, const char *text)
{
  const int column = self->columns.of[meaning];
  const TowTitle *title = &self->titles[meaning];
  const char *rest = "";
  const double number = tow_reading_parse_number (self, record, meaning, text, &rest);
  g_autofree char *bracketed = *rest != '\0' ? g_strconcat ("(", rest, NULL) : NULL;
  g_auto (TowTitle) says = bracketed != NULL ? tow_title_parse (bracketed) : (TowTitle){ NULL };
  const double per = tow_reading_means (self, meaning, "burn")   ? 60
                     : tow_reading_means (self, meaning, "fuel") ? 0
                                                                 : 1;

  if (isnan (number))
    return (Fuel){ NAN };
  if (bracketed != NULL
      && (*says.rest != '\0' || strpbrk (rest, "0123456789") != NULL
          || (says.on_clock && says.fuel_unit == NULL)
          || (per == 0 && says.minutes + says.per_minutes > 0)))
    {
      tow_reading_fail_cell (self, record, column, TOW_CHOICE_NONE, _ ("“%s” is not a number"));
      return (Fuel){ NAN };
    }

  /* A cell's own unit stands in place of the title's. */
  const double factor = take_unit (self, says.fuel_unit != NULL || says.factor > 0 ? &says : title);
  const double stated_per = says.per_minutes ?: says.minutes ?: title->per_minutes ?: title->minutes;
  if (factor == 0)
    {
      fail_unit (self, record, meaning, tow_reading_get_cell (self, record, meaning).text);
      return (Fuel){ NAN };
    }

  double amount = number * factor * (per > 0 && stated_per > 0 ? per / stated_per : 1);
  /* 1.1 times 1000 is not 1100. */
  if (amount != number && fabs (amount) < 1e9)
    amount = round (amount * 1e6) / 1e6;
  return (Fuel){ amount, says.each || (title->each && strstr (rest, "total") == NULL),
                 bracketed == NULL, says.factor > 0 };
}

/* "12,500" without quotes, where the row has room for one more cell. */
static void
check_split (TowReading *self, int record, int meaning, double most)
{
  const int column = self->columns.of[meaning];
  const int next = tow_columns_get_meaning (&self->columns, column + 1);
  const char *text = tow_reading_get_cell (self, record, meaning).text;
  const char *after =
      tow_grid_get (self->sheet, g_array_index (self->rows, int, record), column + 1).text;

  if (strlen (text) <= 3 && *text != '\0' && *text != '0' && strspn (after, "0123456789") == 3
      && strchr (" .l", after[3]) != NULL
      && (next != TOW_NONE ? tow_reading_means (self, next, "note") : most >= THOUSAND))
    tow_reading_doubt (self, record, column + 1,
                       _ ("“%s” may be the end of the number before it, which then needs quotes"));
}

/* The number of aircraft in "4x3000" or "3k x 4", else 0. Cuts the text down to the `amount`. */
static int
split_product (char *text, const char **amount)
{
  char *sign = strpbrk (text, "x*");
  guint64 counts[2] = { 0 };

  if (sign == NULL || sign == text)
    return 0;

  g_autofree char *left = g_strchomp (g_strndup (text, sign - text));
  const char *right = sign + 1 + strspn (sign + 1, " ");
  if (g_ascii_string_to_unsigned (left, 10, 1, MOST_IN_A_PRODUCT, &counts[0], NULL))
    *amount = right;
  else if (g_ascii_string_to_unsigned (right, 10, 1, MOST_IN_A_PRODUCT, &counts[1], NULL))
    text[strlen (left)] = '\0';
  return (int) (counts[0] + counts[1]);
}

/* The whole flight's fuel, also where the cell gives that of each aircraft. */
static double
multiply (TowReading *self, int record, int meaning, Fuel fuel, int count)
{
  const int column = self->columns.of[meaning];
  const int aircraft = tow_schema_find (self->schema, "aircraft");
  const int type = tow_schema_find (self->schema, "type");
  const int known = aircraft != TOW_NONE ? tow_reading_get_value (self, record, aircraft).count : 1;
  const TowOffload given =
      aircraft != TOW_NONE ? self->importer->options->answers[TOW_CHOICE_OFFLOAD] : 0;
  const gboolean each =
      count > 0
      || (given != TOW_OFFLOAD_AUTO && fuel.is_bare ? given == TOW_OFFLOAD_EACH : fuel.each);
  int typed = 0;

  if (known > 1 && fuel.is_bare)
    tow_reading_assume (self, TOW_CHOICE_OFFLOAD, each ? TOW_OFFLOAD_EACH : TOW_OFFLOAD_FLIGHT);
  if (!each)
    return fuel.amount;
  if (aircraft != TOW_NONE)
    g_free (tow_words_split_count (tow_reading_get_cell (self, record, type).text, &typed));

  const gboolean is_stated =
      known > 1 || typed > 0
      || (aircraft != TOW_NONE && !tow_reading_is_empty (self, record, aircraft));
  if (aircraft == TOW_NONE || (count > 0 && is_stated && count != known))
    tow_reading_fail_cell (self, record, column, TOW_CHOICE_NONE,
                           _ ("“%s” contradicts the number of aircraft in its row"));
  else if (count > 0)
    tow_reading_set_value (self, record, aircraft, (TowValue){ .count = count });
  else if (!is_stated)
    tow_reading_doubt (
        self, record, column,
        _ ("“%s” is for each aircraft, but the row does not say how many there are"));
  return fuel.amount * (count ?: known);
}

static void
read_fuels (TowReading *self, int meaning)
{
  const int column = self->columns.of[meaning];
  int lost_thousands = TOW_NONE;
  gboolean has_thousands = FALSE;
  double most = 0;

  if (take_unit (self, get_fuel_title (self, meaning)) == 0)
    {
      fail_unit (self, TOW_NONE, meaning, self->titles[meaning].remark);
      return;
    }
  for (int record = 0; record < self->n; record++)
    {
      const char *cell = tow_reading_get_cell (self, record, meaning).text;
      g_autofree char *folded = *cell != '\0' ? tow_value_fold (cell) : NULL;
      const char *text = folded;
      const int count = text != NULL ? split_product (folded, &text) : 0;
      const Fuel fuel = text != NULL ? read_fuel (self, record, meaning, text) : (Fuel){ NAN };
      const double amount =
          !isnan (fuel.amount) ? multiply (self, record, meaning, fuel, count) : NAN;

      if (isnan (amount) || !tow_reading_check_number (self, record, meaning, amount))
        continue;
      tow_reading_set_value (self, record, meaning, (TowValue){ .number = amount + 0.0 });
      most = MAX (most, amount);
      has_thousands |= fuel.in_thousands;
      if (fuel.is_bare && fuel.amount > 0 && fuel.amount < FEWEST_UNITS)
        lost_thousands = record;
      if (fuel.is_bare && self->titles[meaning].factor > 0 && fuel.amount >= 1e6)
        tow_reading_doubt (self, record, column,
                           _ ("“%s” is unlikely in thousands, as the title has it"));
    }
  if (has_thousands && most >= THOUSAND && lost_thousands != TOW_NONE)
    tow_reading_doubt (self, lost_thousands, column,
                       _ ("“%s” may be in thousands, as others in its column are"));
  for (int record = 0; record < self->n && tow_grid_get_separator (self->sheet) == ','
                       && !self->importer->is_export;
       record++)
    check_split (self, record, meaning, most);
}

static void
read_amounts (TowReading *self, int record, int meaning)
{
  const TowTanker *tanker = tow_reading_get_record (self, record);
  g_autoptr (GError) cause = NULL;
  g_auto (GStrv) pairs = tow_cell_split_amounts (tow_reading_get_cell (self, record, meaning).text,
                                                 tanker->systems, &cause);
  g_autoptr (GArray) items = g_array_new (FALSE, FALSE, sizeof (TowAmount));

  if (pairs == NULL)
    tow_reading_fail (self, record, self->columns.of[meaning], TOW_CHOICE_NONE, "%s",
                      cause->message);
  for (char **pair = pairs; pair != NULL && *pair != NULL; pair += 2)
    {
      g_autofree char *text = tow_value_fold (pair[1]);
      TowAmount item = { tow_name (pair[0]),
                         self->schema->meanings[meaning].field.flags & TOW_FIELD_WHOLE
                             ? tow_reading_parse_number (self, record, meaning, text, NULL)
                             : read_fuel (self, record, meaning, text).amount };

      for (TowNames own = tanker->systems;
           own != NULL && *own != NULL && !self->importer->is_export; own++)
        item.system = g_ascii_strcasecmp (*own, item.system) == 0 ? *own : item.system;
      if (!isnan (item.amount)
          && tow_amounts_get (tow_amounts ((const TowAmount *) items->data, (int) items->len),
                              item.system, 0)
                 == 0
          && tow_reading_check_number (self, record, meaning, item.amount))
        g_array_append_val (items, item);
    }
  tow_reading_set_value (
      self, record, meaning,
      (TowValue){ .amounts = tow_amounts ((const TowAmount *) items->data, (int) items->len) });
}

void
tow_reading_read_fuel (TowReading *self, int meaning)
{
  if (self->schema->meanings[meaning].field.kind == TOW_KIND_FUEL)
    read_fuels (self, meaning);
  else
    for (int record = 0; record < self->n; record++)
      if (!tow_reading_is_empty (self, record, meaning))
        read_amounts (self, record, meaning);
}
