/* tow_problem_equal(), field by field. */
#include "engine/problem/tow-details.h"
#include "engine/problem/tow-disruption.h"
#include "engine/problem/tow-told.h"

typedef gboolean (*Same) (gconstpointer a, gconstpointer b);

static gboolean
same_array (const GArray *a, const GArray *b, Same same)
{
  const gsize size = g_array_get_element_size ((GArray *) a);

  for (guint i = 0; i < a->len && a->len == b->len; i++)
    if (!same (a->data + i * size, b->data + i * size))
      return FALSE;
  return a->len == b->len;
}

static gboolean
same_disruption (gconstpointer left, gconstpointer right)
{
  const TowDisruption *a = left;
  const TowDisruption *b = right;
  const TowDisruptionInfo *info = tow_disruption_info (a->kind);

  if (a->kind != b->kind || a->at != b->at || a->unfuelled != b->unfuelled || a->note != b->note)
    return FALSE;
  if (info->joins)
    return info->about_tanker ? tow_fields_equal (&tow_tanker_fields, &a->tanker, &b->tanker)
                              : tow_fields_equal (&tow_job_fields, &a->job, &b->job);
  return tow_disruption_get_subject (a) == tow_disruption_get_subject (b)
         && tow_fields_equal (&info->changes, a, b);
}

static gboolean
same_setup (gconstpointer left, gconstpointer right)
{
  const TowSetup *a = left;
  const TowSetup *b = right;

  return a->earlier == b->earlier && a->later == b->later && a->time == b->time;
}

static gboolean
same_type (gconstpointer a, gconstpointer b)
{
  return tow_fields_equal (&tow_type_fields, a, b);
}

static gboolean
same_transit (gconstpointer left, gconstpointer right)
{
  const TowTransit *a = left;
  const TowTransit *b = right;

  return a->from == b->from && a->to == b->to && a->time == b->time;
}

static gboolean
same_told (const TowProblem *a, const TowProblem *b)
{
  if (a->told == b->told)
    return TRUE;

  g_autoptr (GArray) first = tow_told_dup_changes (a);
  g_autoptr (GArray) second = tow_told_dup_changes (b);
  return tow_changes_equal (first, second);
}

static gboolean
same_row (gconstpointer left, gconstpointer right)
{
  const TowSheetRow *a = left;
  const TowSheetRow *b = right;

  return a->job == b->job && tow_fields_equal (&tow_job_fields, &a->row, &b->row);
}

static gboolean
same_requests (const TowRequests *a, const TowRequests *b)
{
  return a == b
         || (a != NULL && b != NULL && a->path == b->path && a->digest == b->digest
             && tow_details_equal (a->reading, b->reading)
             && same_array (a->rows, b->rows, same_row));
}

static gboolean
same_head (const TowProblem *a, const TowProblem *b)
{
  return a->name == b->name && a->zone == b->zone && a->now == b->now && !a->draft == !b->draft
         && a->default_setup == b->default_setup && a->origin.kind == b->origin.kind
         && a->origin.clock == b->origin.clock && a->origin.day == b->origin.day
         && a->origin.utc_offset == b->origin.utc_offset
         && tow_fields_equal (&tow_settings_fields, &a->settings, &b->settings);
}

gboolean
tow_problem_equal (const TowProblem *a, const TowProblem *b)
{
  if (!same_head (a, b) || a->n_jobs != b->n_jobs || a->n_tankers != b->n_tankers
      || a->history->len != b->history->len)
    return FALSE;
  for (int i = 0; i < a->n_tankers; i++)
    if (!tow_fields_equal (&tow_tanker_fields, &a->tankers[i], &b->tankers[i]))
      return FALSE;
  for (int i = 0; i < a->n_jobs; i++)
    if (!tow_fields_equal (&tow_job_fields, &a->jobs[i], &b->jobs[i])
        || !tow_slot_equal (a->slots[i], b->slots[i]) || a->slots[i].pinned != b->slots[i].pinned)
      return FALSE;
  for (guint i = 0; i < a->history->len; i++)
    if (a->history->pdata[i] != b->history->pdata[i])
      return FALSE;
  return same_array (a->pending, b->pending, same_disruption)
         && same_array (a->setups, b->setups, same_setup)
         && same_array (a->types, b->types, same_type)
         && same_array (a->transit, b->transit, same_transit) && same_told (a, b)
         && same_requests (a->requests, b->requests);
}
