/* The tables of receiver types and of the transit between tracks. */
#include "config.h"

#include "model/commands/tow-commands.h"
#include "model/fields/tow-cell.h"
#include "model/tables/tow-table-models.h"
#include "model/text/tow-clock.h"
#include <glib/gi18n.h>

/* A wider matrix would be too slow to show and too large to read. */
#define MOST_TRACKS 40
#define TRANSIT_NAME_COLUMN (-1)

static int
prepare_types (const TowTableData *data, GArray *columns)
{
  const TowName fuel = data->result->problem->settings.fuel_unit;
  /* Translators: the unit of a rate; %s is a unit of fuel, such as "kg". */
  g_autofree char *rate = fuel != NULL && *fuel != '\0' ? g_strdup_printf (_ ("%s/min"), fuel)
                                                        : g_strdup (_ ("fuel/min"));
  const TowName units[TOW_N_TYPE_FIELDS] = {
    [TOW_TYPE_FIELD_RATE] = tow_name (rate),
    /* Translators: minutes, as the unit in a column's title. */
    [TOW_TYPE_FIELD_CONTACT] = tow_name (C_ ("unit", "min")),
  };

  for (TowTypeField field = 0; field < TOW_N_TYPE_FIELDS; field++)
    {
      const TowFieldInfo *info = tow_type_field_info (field);
      const TowTableColumn column = { _ (info->title), _ (info->help), (int) field, 9, TRUE, TRUE,
                                      units[field] };

      g_array_append_val (columns, column);
    }
  return (int) data->result->problem->types->len;
}

static char *
dup_type_text (const TowTableData *data, int row, int column)
{
  const TowProblem *problem = data->result->problem;

  return tow_cell_dup_text (&problem->origin,
                            tow_cell_get (&tow_type_fields.fields[column],
                                          &g_array_index (problem->types, TowType, row)));
}

static gboolean
set_type_text (const TowTableData *data, int row, int column, const char *text, GError **error)
{
  return tow_command_set_type_field (data->scenario, row, column, text, error);
}

const TowTableModel tow_type_table = {
  .prepare = prepare_types,
  .dup_text = dup_type_text,
  .set_text = set_type_text,
};

static TowName
get_track (const TowTableData *data, int index)
{
  return g_array_index (data->keys, TowName, index);
}

static void
note_track (const TowTableData *data, TowName track)
{
  for (int i = 0; i < (int) data->keys->len; i++)
    if (get_track (data, i) == track)
      return;
  if (track != NULL && data->keys->len < MOST_TRACKS)
    g_array_append_val (data->keys, track);
}

static int
compare_tracks (gconstpointer a, gconstpointer b)
{
  return g_utf8_collate (*(const TowName *) a, *(const TowName *) b);
}

static int
prepare_transit (const TowTableData *data, GArray *columns)
{
  const TowProblem *problem = data->result->problem;
  TowTableColumn column = { _ ("Minutes to →"), _ ("The track that the receiver asks for"),
                            TRANSIT_NAME_COLUMN, 14 };

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    note_track (data, problem->tankers[tanker].track);
  for (guint i = 0; i < problem->transit->len; i++)
    {
      note_track (data, g_array_index (problem->transit, TowTransit, i).from);
      note_track (data, g_array_index (problem->transit, TowTransit, i).to);
    }
  for (int job = 0; job < problem->n_jobs; job++)
    note_track (data, problem->jobs[job].track);
  for (guint i = 0; i < problem->pending->len; i++)
    {
      note_track (data, g_array_index (problem->pending, TowDisruption, i).job.track);
      note_track (data, g_array_index (problem->pending, TowDisruption, i).tanker.track);
    }
  g_array_sort (data->keys, compare_tracks);

  g_array_append_val (columns, column);
  for (int i = 0; i < (int) data->keys->len; i++)
    {
      column = (TowTableColumn){
        get_track (data, i),
        _ ("The tanker’s track. Without a time, its tankers cannot take the receiver."),
        i,
        6,
        TRUE,
        TRUE
      };
      g_array_append_val (columns, column);
    }
  return (int) data->keys->len;
}

static char *
dup_transit_text (const TowTableData *data, int row, int column)
{
  if (column == TRANSIT_NAME_COLUMN)
    /* Translators: %s is a track. */
    return g_strdup_printf (C_ ("track", "from %s"), get_track (data, row));

  const TowTime time =
      tow_flight_get_transit (data->result->problem, &(TowJob){ .track = get_track (data, row) },
                              &(TowTanker){ .track = get_track (data, column) });
  return time != TOW_NEVER ? tow_format_duration (time) : g_strdup ("");
}

static gboolean
set_transit_text (const TowTableData *data, int row, int column, const char *text, GError **error)
{
  return tow_command_set_transit (data->scenario, get_track (data, row), get_track (data, column),
                                  text, error);
}

/* A time that only mirrors the way back is derived. */
static const char *
get_transit_style (const TowTableData *data, int row, int column)
{
  const GArray *transit = data->result->problem->transit;

  if (column == TRANSIT_NAME_COLUMN)
    return NULL;
  for (guint i = 0; i < transit->len; i++)
    if (g_array_index (transit, TowTransit, i).from == get_track (data, row)
        && g_array_index (transit, TowTransit, i).to == get_track (data, column))
      return NULL;
  return "derived";
}

const TowTableModel tow_transit_table = {
  .prepare = prepare_transit,
  .dup_text = dup_transit_text,
  .set_text = set_transit_text,
  .get_style = get_transit_style,
};
