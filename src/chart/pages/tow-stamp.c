#include "config.h"

#include "chart/pages/tow-stamp.h"
#include "engine/problem/tow-visit.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include "model/text/tow-zone.h"
#include <glib/gi18n.h>

#define CODE_DIGITS 4

static void
add_record (GString *text, const TowFields *fields, gconstpointer record, const char *const *keys)
{
  for (; *keys != NULL; keys++)
    {
      const TowField *field = tow_fields_find (fields, *keys);
      const TowValue value = tow_field_get (field, record);
      char number[G_ASCII_DTOSTR_BUF_SIZE];

      if (field->kind == TOW_KIND_NAME)
        g_string_append (text, value.name ?: "");
      else if (field->kind == TOW_KIND_FUEL)
        g_string_append (text, g_ascii_dtostr (number, sizeof number, value.number));
      else if (field->kind == TOW_KIND_COUNT)
        g_string_append_printf (text, "%d", value.count);
      g_string_append_c (text, '\n');
    }
}

/* Times count as they are on the clock, wherever the day starts. */
static void
add_range (GString *text, const TowOrigin *origin, TowRange range)
{
  const TowTime zero = origin->day * TOW_DAY + origin->clock - origin->utc_offset * TOW_MINUTE;

  g_string_append_printf (text, "%" G_GINT64_FORMAT " %" G_GINT64_FORMAT "\n", zero + range.from,
                          range.until != TOW_NEVER ? zero + range.until : TOW_NEVER);
}

static void
add_details (GString *text, const TowProblem *problem, TowDetails details)
{
  g_autofree char *shown = tow_word_details (details, problem->settings.card_details, NULL, "\n");

  g_string_append (text, shown ?: "");
}

/* Of all that the cards show, in any language and view. */
static char *
dup_code (const TowProblem *problem)
{
  g_autoptr (GString) text = g_string_new (problem->settings.fuel_unit);

  for (int i = 0; i < problem->n_tankers; i++)
    {
      const TowTanker *tanker = &problem->tankers[i];

      add_record (text, &tow_tanker_fields, tanker,
                  (const char *[]){ "id", "track", "fuel", "burn", NULL });
      add_range (text, &problem->origin, (TowRange){ tanker->from, tanker->until });
      add_details (text, problem, tanker->details);
      g_string_append (text, tanker->standby ? "standby" : "");
      for (int k = 0; k < tanker->n_outages; k++)
        add_range (text, &problem->origin, tanker->outages[k]);
    }
  for (int job = 0; job < problem->n_jobs; job++)
    {
      const TowJob *data = &problem->jobs[job];
      const TowSlot slot = problem->slots[job];

      add_record (text, &tow_job_fields, data,
                  (const char *[]){ "id", "flight", "type", "aircraft", "fuel", "note", NULL });
      add_details (text, problem, data->details);
      g_string_append_printf (text, "%s%s", data->emergency ? "emergency" : "",
                              data->flown_track ?: "");
      g_string_append_printf (text, "%s\n%d\n", tow_flight_get_system (problem, data) ?: "",
                              slot.tanker);
      add_range (text, &problem->origin,
                 slot.tanker != TOW_NONE
                     ? (TowRange){ slot.start, tow_problem_get_end (problem, job) }
                     : (TowRange){ data->release, TOW_NEVER });
    }

  g_autofree char *sum =
      g_compute_checksum_for_string (G_CHECKSUM_SHA256, text->str, (gssize) text->len);
  return g_ascii_strup (sum, CODE_DIGITS);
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

  if (problem->draft)
    /* Translators: on every page of a plan that is not yet published: a date, a zone and a code. */
    return g_strdup_printf (_ ("%s · %s · DRAFT %s"), date, zone, code);
  /* Translators: on every page: a date, a zone, a time, and a number with its code. */
  return g_strdup_printf (_ ("%s · %s · As of %s · Revision %u-%s"), date, zone, time,
                          problem->history->len, code);
}
