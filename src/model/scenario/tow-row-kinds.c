/* The four kinds of row. */
#include "config.h"

#include "engine/problem/tow-history.h"
#include "model/fields/tow-field.h"
#include "model/scenario/tow-row-private.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

/* The fields of a disruption and of a repair. */
enum
{
  FIELD_TIME,
  FIELD_TITLE,
  FIELD_DETAIL,
};

#define DEFINE_ROW(Name, name)                                                                     \
  struct _##Name                                                                                   \
  {                                                                                                \
    TowRow parent_instance;                                                                        \
  };                                                                                               \
  G_DEFINE_FINAL_TYPE (Name, name, TOW_TYPE_ROW)                                                   \
  static void name##_init (G_GNUC_UNUSED struct _##Name *self) {}

DEFINE_ROW (TowJobRow, tow_job_row)
DEFINE_ROW (TowTankerRow, tow_tanker_row)
DEFINE_ROW (TowDisruptionRow, tow_disruption_row)
DEFINE_ROW (TowRepairRow, tow_repair_row)

static void
add_event_fields (TowRowClass *klass)
{
  tow_row_class_add_field (klass, "time", TOW_KIND_NAME);
  tow_row_class_add_field (klass, "title", TOW_KIND_NAME);
  tow_row_class_add_field (klass, "detail", TOW_KIND_NAME);
}

static void
add_own_fields (TowRowClass *klass, const TowFields *fields)
{
  for (int i = 0; i < fields->n; i++)
    tow_row_class_add_field (klass, fields->fields[i].key, fields->fields[i].kind);
}

/* Takes `text`. */
static TowCellValue
take_text (char *text)
{
  g_autofree char *owned = text;

  return (TowCellValue){ TRUE, TOW_KIND_NAME, { .name = tow_name (owned) } };
}

static int
count_jobs (const TowProblem *problem)
{
  return problem->n_jobs;
}

static gconstpointer
identify_job (const TowProblem *problem, int index)
{
  return problem->jobs[index].id;
}

static TowCellValue
get_job_field (int field, const TowResult *result, int index)
{
  return tow_job_field_get (field, result, index);
}

static void
tow_job_row_class_init (TowJobRowClass *klass)
{
  TowRowClass *row_class = TOW_ROW_CLASS (klass);

  row_class->count = count_jobs;
  row_class->identify = identify_job;
  row_class->get = get_job_field;
  add_own_fields (row_class, &tow_job_fields);
  tow_row_class_add_field (row_class, "tanker", TOW_KIND_NAME);
  tow_row_class_add_field (row_class, "start", TOW_KIND_TIME);
  tow_row_class_add_field (row_class, "end", TOW_KIND_TIME);
  tow_row_class_add_field (row_class, "late", TOW_KIND_DURATION);
  tow_row_class_add_field (row_class, "state", TOW_KIND_NAME);
  g_assert (row_class->fields->len == TOW_N_JOB_FIELDS);
}

static int
count_tankers (const TowProblem *problem)
{
  return problem->n_tankers;
}

static gconstpointer
identify_tanker (const TowProblem *problem, int index)
{
  return problem->tankers[index].id;
}

static TowCellValue
get_tanker_field (int field, const TowResult *result, int index)
{
  return tow_tanker_field_get (field, result, index);
}

static void
tow_tanker_row_class_init (TowTankerRowClass *klass)
{
  TowRowClass *row_class = TOW_ROW_CLASS (klass);

  row_class->count = count_tankers;
  row_class->identify = identify_tanker;
  row_class->get = get_tanker_field;
  add_own_fields (row_class, &tow_tanker_fields);
  tow_row_class_add_field (row_class, "fuel-left", TOW_KIND_FUEL);
  g_assert (row_class->fields->len == TOW_N_TANKER_FIELDS);
}

static int
count_disruptions (const TowProblem *problem)
{
  return (int) problem->pending->len;
}

static gconstpointer
identify_disruption (const TowProblem *problem, int index)
{
  return g_array_index (problem->pending, TowDisruption, index).job.id;
}

static TowCellValue
get_disruption_field (int field, const TowResult *result, int index)
{
  const TowDisruption *disruption = &g_array_index (result->problem->pending, TowDisruption, index);

  if (field == FIELD_TIME)
    return take_text (tow_format_time (&result->problem->origin, disruption->at));
  if (field == FIELD_TITLE)
    return take_text (tow_word_disruption (disruption));

  g_autofree char *detail = tow_word_disruption_detail (result->problem, disruption);
  return take_text (g_strjoin (*detail != '\0' ? " · " : "", detail, disruption->note, NULL));
}

static void
tow_disruption_row_class_init (TowDisruptionRowClass *klass)
{
  TowRowClass *row_class = TOW_ROW_CLASS (klass);

  row_class->count = count_disruptions;
  row_class->identify = identify_disruption;
  row_class->get = get_disruption_field;
  add_event_fields (row_class);
}

static int
count_repairs (const TowProblem *problem)
{
  return (int) problem->history->len;
}

static gconstpointer
identify_repair (const TowProblem *problem, int index)
{
  return problem->history->pdata[index];
}

static TowCellValue
get_repair_field (int field, const TowResult *result, int index)
{
  const TowRepair *repair = result->problem->history->pdata[index];

  if (field == FIELD_TIME)
    return take_text (tow_format_time (&result->problem->origin, repair->at));
  return take_text (
      (field == FIELD_TITLE ? tow_word_entry : tow_word_entry_detail) (result->problem, repair));
}

static void
tow_repair_row_class_init (TowRepairRowClass *klass)
{
  TowRowClass *row_class = TOW_ROW_CLASS (klass);

  row_class->count = count_repairs;
  row_class->identify = identify_repair;
  row_class->get = get_repair_field;
  add_event_fields (row_class);
}
