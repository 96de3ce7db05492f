#include "formats/export/tow-scenario-sheets.h"

#include "engine/problem/tow-details.h"
#include "engine/problem/tow-flight.h"
#include "formats/export/tow-sheet-writer.h"
#include "formats/import/choices/tow-meanings.h"
#include "formats/tow-text.h"
#include "model/text/tow-clock.h"

#define BIT(meaning) (G_GUINT64_CONSTANT (1) << (meaning))

typedef union
{
  TowJobLine job;
  TowTanker tanker;
  TowType type;
  TowPairLine pair;
  TowSettingsLine settings;
  TowNewsLine news;
} Record;

/* Sets what a row has in a record that has its defaults. Returns a bit for each meaning that is to
 * be written even if it has its default. */
typedef guint64 (*Fill) (const TowProblem *problem, int index, Record *record);

static TowName
spell_origin (const TowProblem *problem)
{
  g_autofree char *text = tow_origin_to_string (&problem->origin);

  return *text != '\0' ? tow_name (text) : NULL;
}

static guint64
fill_job (const TowProblem *problem, int index, Record *record)
{
  const TowSlot slot = problem->slots[index];
  TowJobLine *row = &record->job;

  row->job = problem->jobs[index];
  row->origin = index == 0 ? spell_origin (problem) : NULL;
  if (slot.tanker != TOW_NONE)
    {
      const TowTime duration =
          tow_flight_get_duration (problem, &row->job, &problem->tankers[slot.tanker]);

      row->tanker = problem->tankers[slot.tanker].id;
      row->start = slot.start;
      row->end = duration != TOW_NEVER ? slot.start + duration : TOW_NEVER;
      row->pinned = slot.pinned ? "yes" : NULL;
    }
  return BIT (TOW_MEANING_RELEASE) | BIT (TOW_MEANING_WEIGHT)
         | (row->job.duration == TOW_DERIVED ? BIT (TOW_MEANING_FUEL) : 0);
}

static guint64
fill_tanker (const TowProblem *problem, int index, Record *record)
{
  record->tanker = problem->tankers[index];
  return BIT (TOW_TANKER_FIELD_FROM);
}

static guint64
fill_type (const TowProblem *problem, int index, Record *record)
{
  record->type = g_array_index (problem->types, TowType, index);
  return BIT (TOW_TYPE_FIELD_CONTACT);
}

static guint64
fill_setup (const TowProblem *problem, int index, Record *record)
{
  const TowSetup *setup = &g_array_index (problem->setups, TowSetup, index);

  record->pair = (TowPairLine){ setup->earlier, setup->later, setup->time };
  return BIT (2);
}

static guint64
fill_transit (const TowProblem *problem, int index, Record *record)
{
  const TowTransit *transit = &g_array_index (problem->transit, TowTransit, index);

  record->pair = (TowPairLine){ transit->from, transit->to, transit->time };
  return BIT (2);
}

/* A list of jobs, or minutes that may be negative, for a column of text. */
static TowValue
spell (TowKind kind, TowValue value)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *list = kind == TOW_KIND_NAMES ? tow_cell_format (NULL, kind, value) : NULL;

  if (list == NULL)
    tow_text_append_minutes (text, value.time);
  return (TowValue){ .name = tow_name (list ?: text->str) };
}

/* Copies the fields that differ from `blank`, which is what the reader starts from. */
static guint64
copy_fields (const TowFields *fields, gconstpointer from, gconstpointer blank, Record *record)
{
  const TowSchema *schema = tow_schema_get (TOW_SHEET_DISRUPTIONS);
  guint64 copied = 0;

  for (int i = 0; i < fields->n; i++)
    {
      const TowField *field = &fields->fields[i];
      const int meaning = tow_schema_find (schema, field->key);

      if (meaning == TOW_NONE
          || (!(field->flags & (TOW_FIELD_REQUIRED | TOW_FIELD_BASIC))
              && tow_field_equal (field, from, blank)))
        continue;
      tow_field_set (&schema->meanings[meaning].field, record,
                     schema->meanings[meaning].field.kind == field->kind
                         ? tow_field_get (field, from)
                         : spell (field->kind, tow_field_get (field, from)));
      copied |= BIT (meaning);
    }
  return copied;
}

static guint64
fill_disruption (const TowProblem *problem, int index, Record *record)
{
  const TowDisruption *news = &g_array_index (problem->pending, TowDisruption, index);
  const TowDisruptionInfo *info = tow_disruption_info (news->kind);
  const TowDisruption blank = tow_disruption_make (news->kind, news->at);

  record->news.at = news->at;
  record->news.kind = info->name;
  record->news.note = news->note;
  if (!info->several)
    *(info->about_tanker ? &record->news.tanker.id : &record->news.job.id) =
        tow_disruption_get_subject (news);
  if (!info->joins)
    return copy_fields (&info->changes, news, &blank, record);
  if (info->about_tanker)
    return copy_fields (&tow_tanker_fields, &news->tanker, &blank.tanker, record);
  return copy_fields (&tow_job_fields, &news->job, &blank.job, record)
         | (news->job.duration == TOW_DERIVED
                ? BIT (tow_schema_find (tow_schema_get (TOW_SHEET_DISRUPTIONS), "fuel"))
                : 0);
}

static void
reset (const TowSchema *schema, Record *record)
{
  for (int meaning = 0; meaning < schema->n; meaning++)
    tow_field_set (&schema->meanings[meaning].field, record,
                   schema->meanings[meaning].field.fallback);
}

/* The meanings that the row has cells for. */
static guint64
make_row (const TowSheetWriter *writer, const TowSchema *schema, Fill fill, int index,
          Record *record)
{
  guint64 filled = fill (writer->problem, index, record);

  for (int meaning = 0; meaning < schema->n; meaning++)
    filled |= tow_field_is_set (&schema->meanings[meaning].field, record) ? BIT (meaning) : 0;
  return filled;
}

/* A job's note, which may be long, stands behind its slot. */
static int
get_meaning_at (TowSheetKind kind, int place)
{
  if (kind != TOW_SHEET_JOBS || place < TOW_MEANING_NOTE || place > TOW_MEANING_PINNED)
    return place;
  return place < TOW_MEANING_PINNED ? place + 1 : TOW_MEANING_NOTE;
}

/* They stand behind an empty column that says so, and may therefore have any title. */
static void
add_details (const TowSheetWriter *writer, const GPtrArray *titles, gboolean is_header,
             TowDetails details)
{
  if (titles->len > 0)
    tow_sheet_add_text (writer, is_header ? TOW_DETAILS_TITLE : NULL);
  for (guint i = 0; i < titles->len; i++)
    tow_sheet_add_text (writer,
                        is_header ? titles->pdata[i] : tow_details_get (details, titles->pdata[i]));
}

static TowDetails
get_details (const TowSchema *schema, int meaning, const Record *record)
{
  return meaning != TOW_NONE ? tow_field_get (&schema->meanings[meaning].field, record).details
                             : NULL;
}

/* It has the columns that some row uses, and those in `used`, but never those in `left_out`. */
static void
write_rows (const TowSheetWriter *writer, TowSheetKind kind, Fill fill, int n, guint64 used,
            guint64 left_out)
{
  const TowSchema *schema = tow_schema_get (kind);
  const int details = tow_schema_find (schema, "details");
  g_autoptr (GPtrArray) titles = g_ptr_array_new ();
  Record blank = { 0 };

  reset (schema, &blank);
  for (int index = 0; index < n; index++)
    {
      Record record = blank;

      used |= make_row (writer, schema, fill, index, &record);
      tow_details_gather_titles (get_details (schema, details, &record), titles);
    }
  used &= ~left_out;
  for (int index = -1; index < n; index++)
    {
      Record record = blank;
      const guint64 filled = index >= 0 ? make_row (writer, schema, fill, index, &record) : 0;

      tow_grid_begin_row (writer->sheet, index + 2);
      for (int place = 0; place < schema->n; place++)
        {
          const int meaning = get_meaning_at (kind, place);
          const TowField *field = &schema->meanings[meaning].field;

          if (!(used & BIT (meaning)) || meaning == details)
            continue;
          if (index < 0)
            tow_sheet_add_title (writer, field->key, field->kind);
          else if (filled & BIT (meaning))
            tow_sheet_add_value (writer, field, tow_field_get (field, &record));
          else
            tow_sheet_add_text (writer, NULL);
        }
      add_details (writer, titles, index < 0, get_details (schema, details, &record));
    }
}

TowGrid *
tow_scenario_sheets_dup_jobs (const TowProblem *problem, const char *name, gboolean workbook)
{
  const TowSheetWriter writer = { tow_grid_new (name, '\0'), problem, workbook };

  write_rows (&writer, TOW_SHEET_JOBS, fill_job, problem->n_jobs, BIT (TOW_MEANING_DUE + 1) - 1, 0);
  return writer.sheet;
}

static TowSheetWriter
add_sheet (GPtrArray *sheets, const TowProblem *problem, TowSheetKind kind)
{
  const char *names = tow_schema_get (kind)->names;
  g_autofree char *name = g_strndup (names, strcspn (names, " "));

  return (TowSheetWriter){ tow_grid_add_sheet (sheets, name, FALSE), problem, TRUE };
}

/* Every setting has its row, so that it can be filled in. */
static void
add_settings (GPtrArray *sheets, const TowProblem *problem, gboolean with_origin)
{
  const TowSheetWriter writer = add_sheet (sheets, problem, TOW_SHEET_SETTINGS);
  const TowSchema *schema = tow_schema_get (TOW_SHEET_SETTINGS);
  const TowSettingsLine row = { problem->settings,
                                problem->name,
                                with_origin ? spell_origin (problem) : NULL,
                                problem->zone,
                                problem->now != 0 ? problem->now : TOW_NEVER,
                                problem->default_setup,
                                problem->draft };

  tow_grid_begin_row (writer.sheet, 1);
  tow_sheet_add_text (&writer, "setting");
  tow_sheet_add_text (&writer, "value");
  for (int meaning = 0; meaning < schema->n; meaning++)
    {
      const TowField *field = &schema->meanings[meaning].field;

      if (tow_field_get_version (field) > 2 && !tow_field_is_set (field, &row))
        continue;
      tow_grid_begin_row (writer.sheet, tow_grid_get_n_rows (writer.sheet) + 1);
      tow_sheet_add_title (&writer, field->key, field->kind);
      if (field->flags & TOW_FIELD_BASIC || tow_field_is_set (field, &row))
        tow_sheet_add_value (&writer, field, tow_field_get (field, &row));
    }
}

static void
add_lists (GPtrArray *sheets, const TowProblem *problem, gboolean all)
{
  const struct
  {
    TowSheetKind kind;
    Fill fill;
    guint n;
    guint64 used;
  } lists[] = {
    { TOW_SHEET_TANKERS, fill_tanker, (guint) problem->n_tankers,
      BIT (TOW_TANKER_FIELD_OUTAGES + 1) - 1 },
    { TOW_SHEET_TYPES, fill_type, problem->types->len, G_MAXUINT64 },
    { TOW_SHEET_SETUPS, fill_setup, problem->setups->len, G_MAXUINT64 },
    { TOW_SHEET_TRANSIT, fill_transit, problem->transit->len, G_MAXUINT64 },
    { TOW_SHEET_DISRUPTIONS, fill_disruption, problem->pending->len, 0 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
    if (all || lists[i].n > 0)
      {
        const TowSheetWriter writer = add_sheet (sheets, problem, lists[i].kind);

        write_rows (&writer, lists[i].kind, lists[i].fill, (int) lists[i].n,
                    all ? G_MAXUINT64 : lists[i].used, 0);
      }
}

void
tow_scenario_sheets_add_others (GPtrArray *sheets, const TowProblem *problem)
{
  add_lists (sheets, problem, FALSE);
  add_settings (sheets, problem, TRUE);
}

void
tow_scenario_sheets_add_template (GPtrArray *sheets)
{
  g_autoptr (TowProblem) problem = tow_problem_new ();
  const TowType type = { tow_name ("F-16"), tow_name ("boom"), 2000, 2 * TOW_MINUTE };
  TowTanker tanker = tow_tanker_make ("SHELL 1");
  TowJob job = tow_job_make ("VIPER 11", 13 * TOW_HOUR / 2, TOW_DERIVED, 0);

  tanker.systems = tow_names (&type.system, 1);
  tanker.from = 6 * TOW_HOUR;
  tanker.until = 10 * TOW_HOUR;
  tanker.fuel = 90000;
  job.type = type.id;
  job.aircraft = 4;
  job.fuel = 22000;
  job.due = 7 * TOW_HOUR;
  problem->origin.kind = TOW_ORIGIN_CLOCK;
  problem->settings.rule = TOW_RULE_ATCR;
  problem->settings.fuel_unit = tow_name ("lb");
  g_array_append_val (problem->types, type);
  tow_problem_add_tanker (problem, &tanker);
  tow_problem_add_job (problem, &job);

  /* Without an origin, the times that are filled in may run past midnight. */
  const TowSheetWriter writer = add_sheet (sheets, problem, TOW_SHEET_JOBS);
  write_rows (&writer, TOW_SHEET_JOBS, fill_job, 1, G_MAXUINT64,
              BIT (TOW_MEANING_FLOWN_TRACK) | BIT (TOW_MEANING_END) | BIT (TOW_MEANING_DATE)
                  | BIT (TOW_MEANING_ORIGIN));
  add_lists (sheets, problem, TRUE);
  add_settings (sheets, problem, FALSE);
}
