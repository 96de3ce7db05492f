/* The parts of a scenario file that are objects by name: types, transit and setups. */
#include "config.h"

#include "formats/scenario/tow-reader-private.h"
#include <glib/gi18n.h>

typedef void (*RowFunc) (TowReader *self, TowName name, TowNode *row, TowProblem *problem);

static void
read_row (TowReader *self, const char *key, TowName name, TowSpan span, RowFunc read,
          TowProblem *problem)
{
  const gsize mark = tow_reader_enter (self, key);
  TowNode *row = tow_reader_opens (self, span, '{') ? tow_reader_parse (self, span) : NULL;

  if (row != NULL)
    read (self, name, row, problem);
  tow_reader_leave (self, mark);
}

static void
read_rows (TowReader *self, const char *key, TowSpan span, RowFunc read, TowProblem *problem)
{
  const gsize mark = tow_reader_enter (self, key);
  TowSpan row = { 0 };
  char *name;

  if (tow_reader_opens (self, span, '{'))
    while (self->error == NULL && tow_span_next (span, &name, &row))
      {
        read_row (self, name, tow_name (name), row, read, problem);
        g_free (name);
      }
  tow_reader_leave (self, mark);
}

static void
add_setups (TowReader *self, TowName earlier, TowNode *row, TowProblem *problem)
{
  TOW_FOR_ITEMS (member, row)
    {
      const TowSetup setup = { earlier, tow_name (member->key),
                               tow_reader_get_duration (self, row, member->key, 0, -1) };

      if (setup.time >= 0)
        g_array_append_val (problem->setups, setup);
    }
}

static void
add_transits (TowReader *self, TowName from, TowNode *row, TowProblem *problem)
{
  TOW_FOR_ITEMS (member, row)
    {
      const TowTransit transit = { from, tow_name (member->key),
                                   tow_reader_get_duration (self, row, member->key, 0, -1) };

      if (transit.time >= 0 && problem->transit->len == TOW_MAX_TRANSITS)
        tow_reader_fail (self, NULL, TOW_ERROR_LIMIT, _ ("more than the limit of %d transits"),
                         TOW_MAX_TRANSITS);
      else if (transit.time >= 0)
        g_array_append_val (problem->transit, transit);
    }
}

static void
add_type (TowReader *self, TowName id, TowNode *row, TowProblem *problem)
{
  TowType type;

  tow_fields_reset (&tow_type_fields, &type);
  type.id = id;
  tow_read_fields (self, row, &TOW_TYPE_DETAILS, TOW_KEYS (NULL), &type);
  if (*id == '\0')
    tow_reader_fail (self, NULL, TOW_ERROR_INVALID, _ ("a name is needed"));
  if (problem->types->len == TOW_MAX_TYPES)
    tow_reader_fail (self, NULL, TOW_ERROR_LIMIT, _ ("more than the limit of %d types"),
                     TOW_MAX_TYPES);
  g_array_append_val (problem->types, type);
}

static void
read_newer (TowReader *self, const char *key, TowSpan span, RowFunc read, TowProblem *problem)
{
  self->place = span.start ?: self->place;
  if (self->version >= 2)
    read_rows (self, key, span, read, problem);
  else if (span.start != NULL)
    tow_reader_warn_newer (self, key, 2);
}

void
tow_read_types (TowReader *self, TowSpan span, TowProblem *problem)
{
  read_newer (self, "types", span, add_type, problem);
}

void
tow_read_transit (TowReader *self, TowSpan span, TowProblem *problem)
{
  read_newer (self, "transit", span, add_transits, problem);
}

void
tow_read_setups (TowReader *self, TowSpan span, TowProblem *problem)
{
  static const char *const keys[] = { "default", "first", "after", NULL };
  const gsize mark = tow_reader_enter (self, "setups");
  TowSpan spans[3] = { 0 };

  if (tow_reader_opens (self, span, '{'))
    tow_reader_split (self, span, keys, spans);
  TowNode *head = tow_reader_gather (self, keys, spans, 1);
  problem->default_setup = tow_reader_get_duration (self, head, "default", 0, 0);
  read_row (self, "first", NULL, spans[1], add_setups, problem);
  read_rows (self, "after", spans[2], add_setups, problem);
  tow_reader_leave (self, mark);
}
