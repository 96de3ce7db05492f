/* How many records a scenario file holds, found without reading them, which takes far longer. */
#include "formats/scenario/tow-reader-private.h"

static int
count_list (const char *key, TowSpan value)
{
  static const char *const lists[] = { "outages", "disruptions", "before", "after", NULL };

  return key != NULL && g_strv_contains (lists, key) ? tow_span_count (value, NULL) : 0;
}

static int
count_tanker (const char *key, TowSpan tanker)
{
  return 1 + tow_span_count (tanker, count_list);
}

static int
count_repair (const char *key, TowSpan repair)
{
  return TOW_RECORDS_A_REPAIR + tow_span_count (repair, count_list);
}

static int
count_setup_row (const char *key, TowSpan row)
{
  return *row.start == '{' ? 1 + tow_span_count (row, NULL) : 0;
}

static int
count_setups (const char *key, TowSpan value)
{
  return g_strcmp0 (key, "after") == 0 ? tow_span_count (value, count_setup_row)
                                       : count_setup_row (key, value);
}

int
tow_count_records (const char *key, TowSpan value)
{
  if (g_strcmp0 (key, "tankers") == 0)
    return tow_span_count (value, count_tanker);
  if (g_strcmp0 (key, "history") == 0)
    return tow_span_count (value, count_repair);
  if (g_strcmp0 (key, "setups") == 0)
    return tow_span_count (value, count_setups);
  if (g_strcmp0 (key, "settings") == 0)
    return *value.start == '{';
  if (!g_strv_contains (
          (const char *[]){ "jobs", "schedule", "disruptions", "told", "calls_made", NULL }, key))
    return 0;

  /* Too many jobs get a refusal of their own. */
  const int n = tow_span_count (value, NULL);
  return g_str_equal (key, "jobs") ? MIN (n, TOW_MAX_JOBS) : n;
}
