#include "config.h"

#include "chart/pages/tow-stamp.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-zone.h"
#include <glib/gi18n.h>

#define CODE_DIGITS 4

static char *
dup_code (const TowProblem *problem)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_SHA256);
  g_auto (TowRows) rows = tow_rows_make (problem, problem->slots);

  for (int i = 0; i < rows.first[problem->n_tankers]; i++)
    {
      const TowSlot slot = problem->slots[rows.jobs[i]];
      g_autofree char *line =
          g_strdup_printf ("%s\n%s\n%" G_GINT64_FORMAT "\n", problem->jobs[rows.jobs[i]].id,
                           problem->tankers[slot.tanker].id, slot.start);

      g_checksum_update (sum, (const guchar *) line, -1);
    }
  return g_ascii_strup (g_checksum_get_string (sum), CODE_DIGITS);
}

char *
tow_stamp_dup_today (void)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *today = g_date_time_format (now, "%F");

  /* Translators: on paper, for a scenario without a date; %s is today's. */
  return g_strdup_printf (_ ("Printed %s"), today);
}

static char *
dup_date (const TowOrigin *origin)
{
  g_autofree char *spelt = tow_origin_to_string (origin);

  return origin->kind == TOW_ORIGIN_DATE ? g_strndup (spelt, strcspn (spelt, "T"))
                                         : tow_stamp_dup_today ();
}

char *
tow_stamp_dup (const TowProblem *problem, TowTime as_of)
{
  g_autofree char *date = dup_date (&problem->origin);
  g_autofree char *zone = tow_zone_describe (&problem->origin);
  g_autofree char *time = tow_format_time (&problem->origin, as_of);
  g_autofree char *code = dup_code (problem);

  /* Translators: on every page: a date, a zone, a time, and a number with its code. */
  return g_strdup_printf (_ ("%s · %s · As of %s · Revision %u-%s"), date, zone, time,
                          problem->history->len, code);
}
