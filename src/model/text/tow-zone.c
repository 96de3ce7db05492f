#include "config.h"

#include "model/text/tow-zone.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

/* 1 January 1970, as g_date_get_julian() counts. */
#define JULIAN_1970 719163
/* A plan without a date is taken for the next day's once its last start is this long ago. */
#define AFTERMATH (3 * TOW_HOUR)
/* It is never taken to be further on than this, from its beginning or from now. */
#define LONGEST_ABSENCE (18 * TOW_HOUR)

GTimeZone *
tow_zone_parse (const char *text, GError **error)
{
  /* GLib would also take the path of any file, and "UTC+2" for two hours west. */
  GTimeZone *zone =
      g_regex_match_simple ("^([-+][0-9]{2}(:?[0-9]{2})?|[A-Za-z_]+(/[-+A-Za-z0-9_]+)*)$", text,
                            G_REGEX_DOLLAR_ENDONLY, 0)
          ? g_time_zone_new_identifier (text)
          : NULL;

  if (zone == NULL)
    tow_fail (error, TOW_ERROR_INVALID, _ ("“%s” is not a zone, such as +02:00 or Europe/Berlin"),
              text);
  return zone;
}

/* Borrowed for good; NULL for no zone, or an unknown one. */
static GTimeZone *
lookup (TowName name)
{
  static GMutex lock;
  static GHashTable *zones;

  if (name == NULL)
    return NULL;

  g_autoptr (GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new (&lock);
  if (zones == NULL)
    zones = g_hash_table_new (NULL, NULL);
  if (!g_hash_table_contains (zones, name))
    g_hash_table_insert (zones, (gpointer) name, tow_zone_parse (name, NULL));
  return g_hash_table_lookup (zones, name);
}

static int
get_offset (GTimeZone *zone, gint64 seconds)
{
  return g_time_zone_get_offset (zone,
                                 g_time_zone_find_interval (zone, G_TIME_TYPE_UNIVERSAL, seconds))
         / 60;
}

/* Milliseconds from 1970 to the origin. */
static TowTime
get_epoch (const TowOrigin *origin)
{
  const gint64 day =
      origin->kind == TOW_ORIGIN_DATE ? (gint64) origin->day - JULIAN_1970 : origin->assumed_day;

  return day * TOW_DAY + origin->clock - origin->utc_offset * TOW_MINUTE;
}

static char *
dup_offset (int offset)
{
  return g_strdup_printf ("%c%02d:%02d", offset < 0 ? '-' : '+', ABS (offset) / 60,
                          ABS (offset) % 60);
}

/* Between its earliest release and its latest release or start; TOW_NEVER first without jobs. */
static TowRange
get_span (const TowProblem *problem)
{
  TowRange span = { TOW_NEVER, problem->now };

  for (int job = 0; job < problem->n_jobs; job++)
    {
      span.from = MIN (span.from, problem->jobs[job].release);
      span.until =
          MAX (span.until, problem->slots[job].tanker != TOW_NONE ? problem->slots[job].start
                                                                  : problem->jobs[job].release);
    }
  return span;
}

int
tow_zone_guess_day (const TowProblem *problem)
{
  const TowOrigin in_1970 = { TOW_ORIGIN_CLOCK, problem->origin.clock, .zone = problem->zone };
  const TowRange span = get_span (problem);
  TowTime latest = problem->now + TOW_DAY - TOW_MINUTE;

  if (problem->origin.kind != TOW_ORIGIN_CLOCK)
    return 0;
  if (problem->now > span.from)
    latest = problem->now + LONGEST_ABSENCE;
  else if (problem->n_jobs > 0)
    latest = MIN (span.until + AFTERMATH, span.from + LONGEST_ABSENCE);
  return (int) ceil ((double) (tow_zone_get_real_time (&in_1970) - latest) / (double) TOW_DAY);
}

void
tow_zone_apply (TowProblem *problem, TowTimeView view)
{
  problem->origin.zone = problem->zone;
  problem->origin.view = view;
  problem->origin.assumed_day = tow_zone_guess_day (problem);
}

int
tow_zone_get_plan_offset (const TowProblem *problem)
{
  TowOrigin origin = problem->origin;

  origin.zone = problem->zone;
  origin.assumed_day = tow_zone_guess_day (problem);
  return tow_zone_get_local_offset (&origin, problem->n_jobs > 0 ? get_span (problem).from : 0);
}

gboolean
tow_zone_is_known (const TowOrigin *origin)
{
  return origin->kind == TOW_ORIGIN_DATE || tow_zone_has_local (origin);
}

gboolean
tow_zone_has_local (const TowOrigin *origin)
{
  return origin->kind != TOW_ORIGIN_NONE
         && (origin->utc_offset != 0 || lookup (origin->zone) != NULL);
}

gboolean
tow_zone_shows_local (const TowOrigin *origin)
{
  return origin->view == TOW_VIEW_ORIGIN
             ? origin->utc_offset != 0
             : origin->view == TOW_VIEW_LOCAL && tow_zone_has_local (origin);
}

int
tow_zone_get_local_offset (const TowOrigin *origin, TowTime time)
{
  GTimeZone *zone = lookup (origin->zone);

  return zone != NULL ? get_offset (zone, (get_epoch (origin) + time) / TOW_SECOND)
                      : origin->utc_offset;
}

static int
get_shown_offset (const TowOrigin *origin, TowTime time)
{
  return tow_zone_shows_local (origin) ? tow_zone_get_local_offset (origin, time) : 0;
}

TowTime
tow_zone_get_clock (const TowOrigin *origin, TowTime time)
{
  return origin->clock + time + (get_shown_offset (origin, time) - origin->utc_offset) * TOW_MINUTE;
}

/* How many times, 0 to 2, the local clock reads `clock`; `time` gets one of them. */
static int
count_local (const TowOrigin *origin, TowTime clock, TowTime *time)
{
  const TowTime zulu = clock - origin->clock + origin->utc_offset * TOW_MINUTE;
  const int offsets[] = { tow_zone_get_local_offset (origin, zulu - TOW_DAY),
                          tow_zone_get_local_offset (origin, zulu + TOW_DAY) };
  int n = 0;

  for (int i = offsets[0] == offsets[1]; i < 2; i++)
    if (tow_zone_get_local_offset (origin, zulu - offsets[i] * TOW_MINUTE) == offsets[i])
      {
        *time = zulu - offsets[i] * TOW_MINUTE;
        n++;
      }
  return n;
}

char *
tow_zone_dup_label (const TowOrigin *origin, TowTime time)
{
  TowTime found;

  if (!tow_zone_shows_local (origin))
    return g_strdup (tow_zone_is_known (origin) ? "Z" : "");
  return count_local (origin, tow_zone_get_clock (origin, time), &found) > 1
             ? dup_offset (tow_zone_get_local_offset (origin, time))
             : g_strdup ("L");
}

gboolean
tow_zone_find_local (const TowOrigin *origin, TowTime clock, TowTime *time, GError **error)
{
  const int n = count_local (origin, clock, time);

  return n == 1
         || tow_fail (error, TOW_ERROR_INVALID, "%s",
                      n == 0 ? _ ("the clocks skip this local time")
                             : _ ("the clocks show this local time twice; type it in Zulu, or add "
                                  "its offset, such as +02:00"));
}

char *
tow_zone_describe (const TowOrigin *origin)
{
  g_autofree char *offset = dup_offset (origin->utc_offset);

  if (origin->kind == TOW_ORIGIN_NONE)
    return g_strdup (_ ("Times in minutes"));
  if (tow_zone_shows_local (origin))
    return g_strdup_printf (_ ("Local times (%s)"),
                            lookup (origin->zone) != NULL ? origin->zone : offset);
  return g_strdup (tow_zone_is_known (origin) ? _ ("Times in Zulu") : _ ("No zone given"));
}

TowTime
tow_zone_get_real_time (const TowOrigin *origin)
{
  const gint64 real = g_get_real_time ();
  TowTime time = real / G_TIME_SPAN_MINUTE * TOW_MINUTE - get_epoch (origin);

  if (!tow_zone_is_known (origin))
    {
      g_autoptr (GTimeZone) here = g_time_zone_new_local ();

      time += get_offset (here, real / G_TIME_SPAN_SECOND) * TOW_MINUTE;
    }
  return time;
}
