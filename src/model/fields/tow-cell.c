#include "config.h"

#include "model/fields/tow-cell.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-value.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

static char *
format_outages (const TowOrigin *origin, const TowRange *outages, int n)
{
  GString *text = g_string_new (NULL);

  for (int i = 0; i < n; i++)
    {
      g_autofree char *from = tow_format_time (origin, outages[i].from);
      g_autofree char *until = tow_format_time (origin, outages[i].until);

      g_string_append_printf (text, "%s%s–%s", i > 0 ? "; " : "", from, until);
    }
  return g_string_free (text, FALSE);
}

void
tow_cell_append_item (GString *list, const char *name)
{
  for (const char *c = name; *c != '\0'; c++)
    {
      if (strchr (";,\n\\", *c) != NULL)
        g_string_append_c (list, '\\');
      g_string_append_c (list, *c);
    }
}

/* The items of a list, stripped and without their backslashes. With `has_numbers`, a comma before a
 * digit belongs to the number. */
static GStrv
split_items (const char *text, gboolean has_numbers)
{
  g_autoptr (GStrvBuilder) items = g_strv_builder_new ();
  g_autoptr (GString) item = g_string_new (NULL);

  for (const char *c = text;; c++)
    if (*c == '\\' && c[1] != '\0' && strchr (";,\n\\", c[1]) != NULL)
      g_string_append_c (item, *++c);
    else if (strchr (";,\n", *c) == NULL || (*c == ',' && has_numbers && g_ascii_isdigit (c[1])))
      g_string_append_c (item, *c);
    else
      {
        if (*g_strstrip (item->str) != '\0')
          g_strv_builder_add (items, item->str);
        if (*c == '\0')
          return g_strv_builder_end (items);
        g_string_truncate (item, 0);
      }
}

static char *
format_names (TowNames names)
{
  GString *text = g_string_new (names != NULL && *names == NULL ? "–" : "");

  for (; names != NULL && *names != NULL; names++)
    tow_cell_append_item (g_string_append (text, text->len > 0 ? ", " : ""), *names);
  return g_string_free (text, FALSE);
}

static char *
format_amounts (TowAmounts amounts)
{
  GString *text = g_string_new (NULL);

  for (; amounts != NULL && amounts->system != NULL; amounts++)
    {
      g_autofree char *amount = tow_format_number (amounts->amount);

      tow_cell_append_item (g_string_append (text, text->len > 0 ? "; " : ""), amounts->system);
      g_string_append_printf (
          text, strpbrk (amounts->system, "0123456789:=") != NULL ? ": %s" : " %s", amount);
    }
  return g_string_free (text, FALSE);
}

char *
tow_cell_format (const TowOrigin *origin, TowKind kind, TowValue value)
{
  switch (kind)
    {
    case TOW_KIND_NAME:
      return g_strdup (value.name ?: "");
    case TOW_KIND_NAMES:
      return format_names (value.names);
    case TOW_KIND_TIME:
      return tow_format_time (origin, value.time);
    case TOW_KIND_DURATION:
      return tow_format_duration (value.time);
    case TOW_KIND_NUMBER:
      return tow_format_number (value.number);
    case TOW_KIND_FUEL:
      return isfinite (value.number) ? tow_format_fuel (&(TowSettings){ 0 }, value.number)
                                     : g_strdup ("");
    case TOW_KIND_COUNT:
      return tow_format_number (value.count);
    case TOW_KIND_AMOUNTS:
      return format_amounts (value.amounts);
    case TOW_KIND_OUTAGES:
      return format_outages (origin, value.ranges.items, value.ranges.n);
    case TOW_KIND_RULE:
      return g_strdup (tow_rule_name (value.rule));
    case TOW_KIND_FLAG:
      return g_strdup (value.flag ? _ ("yes") : "");
    case TOW_KIND_DETAILS:
      return tow_cell_format_details (value.details);
    }
  g_assert_not_reached ();
}

TowCellValue
tow_cell_get (const TowField *field, gconstpointer record)
{
  const TowValue value = tow_field_get (field, record);

  return (TowCellValue){ field->kind == TOW_KIND_TIME
                             ? value.time != TOW_NEVER
                             : field->flags & TOW_FIELD_BASIC || tow_field_is_set (field, record),
                         field->kind, value };
}

char *
tow_cell_dup_text (const TowOrigin *origin, TowCellValue cell)
{
  return cell.filled ? tow_cell_format (origin, cell.kind, cell.value) : g_strdup ("");
}

static TowNames
parse_names (const char *text)
{
  g_auto (GStrv) parts = split_items (text, FALSE);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  if (g_str_equal (text, "–"))
    return tow_names (NULL, 0);
  for (int i = 0; parts[i] != NULL; i++)
    {
      const TowName name = tow_name (parts[i]);

      if (!g_ptr_array_find (names, name, NULL))
        g_ptr_array_add (names, (gpointer) name);
    }
  return names->len > 0 ? tow_names ((const char *const *) names->pdata, (int) names->len) : NULL;
}

/* A change counts from `time`, or from `start` where that is TOW_NEVER. */
static gboolean
parse_time (const TowProblem *problem, const char *text, TowTime start, TowTime near,
            TowTime absent, TowTime *time, GError **error)
{
  if (*text != '\0')
    return tow_parse_time_or_change (&problem->origin, text, *time != TOW_NEVER ? *time : start,
                                     near, time, error);
  *time = absent;
  return TRUE;
}

gboolean
tow_cell_parse_amount (const TowProblem *problem, const char *text, double absent, double *amount,
                       GError **error)
{
  const char *unit = problem->settings.fuel_unit;
  g_autofree char *number = g_strndup (
      text, strlen (text) - (unit != NULL && g_str_has_suffix (text, unit) ? strlen (unit) : 0));
  double value = absent;

  if (*text != '\0')
    {
      const gboolean in_thousands = g_regex_match_simple ("[0-9] ?[kK] *$", number, 0, 0);

      if (in_thousands)
        *(strrchr (number, 'k') ?: strrchr (number, 'K')) = '\0';
      if (!tow_parse_number (number, &value, error))
        return FALSE;
      /* 12.3 times 1000 is not quite 12300. */
      value = in_thousands ? round (value * 1e9) / 1e6 : value;
      if (value < 0)
        return tow_fail (error, TOW_ERROR_INVALID, _ ("must not be negative, got %s"), text);
      if (value > TOW_MAX_AMOUNT)
        return tow_fail (error, TOW_ERROR_LIMIT, _ ("%s is too large"), text);
    }
  *amount = value + 0.0; /* not -0 */
  return TRUE;
}

static gboolean
check_range (const TowProblem *problem, TowRange range, GError **error)
{
  g_autofree char *from = tow_format_time (&problem->origin, range.from);
  g_autofree char *until = tow_format_time (&problem->origin, range.until);

  return range.from < range.until
         || tow_fail (error, TOW_ERROR_INVALID, _ ("the end, %s, must be after the start, %s"),
                      until, from);
}

/* "14:00–14:30", "14:00-14:30", "14:00 to 14:30", or a start alone for no end. */
static gboolean
parse_outage (const TowProblem *problem, const char *text, TowRange *range, GError **error)
{
  const char *separator = strstr (text, "–") != NULL ? "–" : "(?<=\\S) *- *| +to +";
  g_auto (GStrv) ends = g_regex_split_simple (
      separator, g_str_has_prefix (text, "from ") ? text + strlen ("from ") : text, 0, 0);

  if (ends[0] == NULL || g_strv_length (ends) > 2)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("“%s” is not a start and an end"), text);
  return tow_parse_time (&problem->origin, ends[0], problem->now, &range->from, error)
         && parse_time (problem, ends[1] != NULL ? g_strstrip (ends[1]) : "", range->from,
                        range->from, TOW_NEVER, &range->until, error)
         && check_range (problem, *range, error);
}

static gboolean
parse_outages (const TowProblem *problem, const char *text, TowTanker *tanker, GError **error)
{
  g_auto (GStrv) parts = g_regex_split_simple (";|, ", text, 0, 0);
  g_autoptr (GArray) outages = g_array_new (FALSE, FALSE, sizeof (TowRange));

  for (int i = 0; parts[i] != NULL; i++)
    {
      TowRange range = { 0, TOW_NEVER };

      if (*g_strstrip (parts[i]) == '\0')
        continue;
      if (!parse_outage (problem, parts[i], &range, error))
        return FALSE;
      g_array_append_val (outages, range);
    }
  tow_tanker_set_outages (tanker, (const TowRange *) outages->data, (int) outages->len);
  return TRUE;
}

/* A time is taken on the day nearest the record's first, and a change of one that is not set counts
 * from the one before it. */
static gboolean
parse_time_field (const TowProblem *problem, const TowFields *fields, const TowField *field,
                  const char *text, gconstpointer record, TowTime *time, GError **error)
{
  const TowField *next = field + 1;
  TowTime first = TOW_NEVER;
  TowTime previous = *time;

  for (const TowField *other = fields->fields; other <= field; other++)
    if (other->kind == TOW_KIND_TIME && tow_field_get (other, record).time != TOW_NEVER)
      {
        previous = tow_field_get (other, record).time;
        first = first != TOW_NEVER ? first : previous;
      }
  if (!parse_time (problem, text, previous,
                   first + (field->flags & TOW_FIELD_END ? TOW_DAY / 2 : 0), field->fallback.time,
                   time, error))
    return FALSE;
  if (field->flags & TOW_FIELD_END)
    return check_range (problem, (TowRange){ tow_field_get (field - 1, record).time, *time },
                        error);
  return next == fields->fields + fields->n || !(next->flags & TOW_FIELD_END)
         || check_range (problem, (TowRange){ *time, tow_field_get (next, record).time }, error);
}

static gboolean
check_sign (const TowField *field, double value, const char *text, GError **error)
{
  if (field->flags & TOW_FIELD_POSITIVE)
    return value > 0 || tow_fail (error, TOW_ERROR_INVALID, _ ("must be above 0, got %s"), text);
  return value >= 0 || field->flags & TOW_FIELD_SIGNED
         || tow_fail (error, TOW_ERROR_INVALID, _ ("must not be negative, got %s"), text);
}

gboolean
tow_cell_check_count (double value, const char *text, GError **error)
{
  return (value >= 1 && value <= TOW_MAX_COUNT && value == floor (value))
         || tow_fail (error, TOW_ERROR_INVALID, _ ("must be a whole number from 1 to %d, got %s"),
                      TOW_MAX_COUNT, text);
}

static gboolean
parse_number (const TowProblem *problem, const TowField *field, const char *text, double *number,
              GError **error)
{
  if (!tow_cell_parse_amount (problem, text, 0, number, error))
    return FALSE;
  if (field->kind == TOW_KIND_COUNT || field->flags & TOW_FIELD_WHOLE)
    return tow_cell_check_count (*number, text, error);
  if (field->flags & TOW_FIELD_SHARE && *number > 1)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("must be a share from 0 to 1, got %s"), text);
  return check_sign (field, *number, text, error);
}

gboolean
tow_cell_parse_flag (const char *text, gboolean *flag)
{
  static const char *const yes[] = { "yes", "y",    "true", "x",    "1", "pinned",
                                     "ja",  "wahr", "oui",  "vrai", "✓", NULL };
  static const char *const no[] = { "",     "no",     "n",   "false", "0",
                                    "nein", "falsch", "non", "faux",  NULL };
  g_autofree char *folded = tow_value_fold (text);

  *flag = g_strv_contains (yes, folded);
  return *flag || g_strv_contains (no, folded);
}

GStrv
tow_cell_split_amounts (const char *text, TowNames systems, GError **error)
{
  g_auto (GStrv) parts = split_items (text, TRUE);
  g_autoptr (GStrvBuilder) pairs = g_strv_builder_new ();
  g_autoptr (GHashTable) named = g_hash_table_new (NULL, NULL);

  for (char **part = parts; *part != NULL; part++)
    {
      g_auto (GStrv) sides = g_regex_split_simple (
          "\\s*[:=]\\s*(?=[0-9][^:=]*$)|(?<![0-9:=\\s])\\s+(?=[0-9][^:=]*$)", *part, 0, 0);
      const TowName one[] = { tow_name (sides[0]), NULL };
      const gboolean for_all =
          g_strv_length (sides) == 1 && g_ascii_isdigit (**part) && systems != NULL;

      for (TowNames system = for_all ? systems : one; *system != NULL; system++)
        {
          if ((!for_all && (g_strv_length (sides) != 2 || **system == '\0'))
              || !g_hash_table_add (named, (gpointer) *system))
            {
              tow_fail (error, TOW_ERROR_INVALID,
                        _ ("“%s” is not a number for each system, such as “boom 2; drogue 3”"),
                        text);
              return NULL;
            }
          g_strv_builder_add_many (pairs, *system, sides[!for_all], NULL);
        }
    }
  return g_strv_builder_end (pairs);
}

static gboolean
parse_amounts (const TowProblem *problem, const TowField *field, const char *text,
               const TowTanker *tanker, TowAmounts *amounts, GError **error)
{
  g_auto (GStrv) pairs = tow_cell_split_amounts (text, tanker->systems, error);
  const gsize n = pairs != NULL ? g_strv_length (pairs) / 2 : 0;
  g_autofree TowAmount *items = g_new0 (TowAmount, n + 1);

  for (gsize i = 0; i < n; i++)
    {
      items[i].system = tow_name (pairs[2 * i]);
      if (!parse_number (problem, field, pairs[2 * i + 1], &items[i].amount, error))
        return FALSE;
    }
  *amounts = tow_amounts (items, (int) n);
  return pairs != NULL;
}

static gboolean
parse_value (const TowProblem *problem, const TowFields *fields, const TowField *field,
             const char *text, gconstpointer record, TowValue *value, GError **error)
{
  TowTanker scratch = { NULL };

  switch (field->kind)
    {
    case TOW_KIND_NAME:
      value->name = tow_name (text);
      return TRUE;
    case TOW_KIND_NAMES:
      value->names = parse_names (text);
      return TRUE;
    case TOW_KIND_TIME:
      return parse_time_field (problem, fields, field, text, record, &value->time, error);
    case TOW_KIND_DURATION:
      return (tow_text_is_change (text) ? tow_parse_change (text, value->time, &value->time, error)
                                        : tow_parse_duration (text, &value->time, error))
             && check_sign (field, (double) value->time, text, error);
    case TOW_KIND_NUMBER:
    case TOW_KIND_FUEL:
      return parse_number (problem, field, text, &value->number, error);
    case TOW_KIND_COUNT:
      if (!parse_number (problem, field, text, &value->number, error))
        return FALSE;
      *value = (TowValue){ .count = (int) value->number };
      return TRUE;
    case TOW_KIND_AMOUNTS:
      return parse_amounts (problem, field, text, record, &value->amounts, error);
    case TOW_KIND_OUTAGES:
      if (!parse_outages (problem, text, &scratch, error))
        return FALSE;
      *value = tow_field_get (field, &scratch);
      return TRUE;
    case TOW_KIND_RULE:
      return tow_rule_parse (text, &value->rule)
             || tow_fail (error, TOW_ERROR_INVALID, _ ("must be atc or atcr, got “%s”"), text);
    case TOW_KIND_DETAILS:
      return tow_cell_parse_details (text, &value->details, error);
    case TOW_KIND_FLAG:
      return tow_cell_parse_flag (text, &value->flag)
             || tow_fail (error, TOW_ERROR_INVALID, _ ("“%s” is neither yes nor no"), text);
    }
  g_assert_not_reached ();
}

gboolean
tow_cell_parse (const TowProblem *problem, const TowFields *fields, int index, const char *text,
                gpointer record, GError **error)
{
  const TowField *field = &fields->fields[index];
  const gboolean needed = (field->flags & (TOW_FIELD_REQUIRED | TOW_FIELD_BASIC)) != 0;
  TowValue value = tow_field_get (field, record);

  if (*text == '\0' && needed)
    return tow_fail (error, TOW_ERROR_INVALID, "%s",
                     field->kind == TOW_KIND_NAME || field->kind == TOW_KIND_NAMES
                         ? _ ("a name is needed")
                     : field->kind == TOW_KIND_TIME ? _ ("a time is needed")
                                                    : _ ("a number is needed"));
  if (*text == '\0' && field->kind != TOW_KIND_TIME)
    value = field->fallback;
  else if (!parse_value (problem, fields, field, text, record, &value, error))
    return FALSE;
  tow_field_set (field, record, value);
  return TRUE;
}

int
tow_cell_parse_tanker (const TowProblem *problem, const char *text, GError **error)
{
  g_autofree char *wanted = g_utf8_casefold (text, -1);
  int found = tow_problem_find_tanker (problem, tow_name (text));

  for (int tanker = 0; found == TOW_NONE && tanker < problem->n_tankers; tanker++)
    {
      g_autofree char *folded = g_utf8_casefold (problem->tankers[tanker].id, -1);

      if (g_str_equal (folded, wanted))
        found = tanker;
    }
  if (found == TOW_NONE)
    tow_fail (error, TOW_ERROR_INVALID, _ ("there is no tanker “%s”"), text);
  return found;
}
