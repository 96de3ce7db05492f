/* The records of a scenario. All are plain values that own nothing.
 *
 * Under a record stands the table of its fields, which files, sheets, the window and equality read
 * through tow-fields.h. A row has the field's constant, its member (which is also its key), its
 * TowKind, its TowFieldFlags, and its default as a TowValue. */
#pragma once

#include "engine/util/tow-name.h"

/* Whole milliseconds from the scenario's origin. */
typedef gint64 TowTime;

#define TOW_SECOND ((TowTime) 1000)
#define TOW_MINUTE (60 * TOW_SECOND)
#define TOW_HOUR (60 * TOW_MINUTE)
#define TOW_DAY (24 * TOW_HOUR)
/* No deadline, no end, no start. Small enough that a few can be added without overflow. */
#define TOW_NEVER (G_MAXINT64 / 8)
/* In place of the index of a job or a tanker. */
#define TOW_NONE (-1)

#define TOW_MAX_JOBS 200000
#define TOW_MAX_TANKERS 1000
#define TOW_MAX_TYPES 1000
#define TOW_MAX_TRANSITS 10000
#define TOW_MAX_COUNT 10000 /* of aircraft or points */
#define TOW_MAX_MINUTES 10000000
/* For weights and fuel, so that no sum of them overflows. */
#define TOW_MAX_AMOUNT 1e15

/* Half-open. `until` may be TOW_NEVER. */
typedef struct
{
  TowTime from;
  TowTime until;
} TowRange;

typedef struct
{
  TowName system;
  double amount;
} TowAmount;

/* Interned, sorted by system, and ended by a NULL one; or NULL for none. See tow_amounts(). */
typedef const TowAmount *TowAmounts;

typedef struct
{
  TowName title;
  TowName text;
} TowDetail;

/* Interned, in the order of their columns, and ended by a NULL title; or NULL for none. See
 * tow-details.h. */
typedef const TowDetail *TowDetails;

/* In place of a job's duration: it follows from its fuel, and differs by tanker (tow-flight.h). */
#define TOW_DERIVED ((TowTime) 0)

typedef struct
{
  TowName id;
  TowTime release;
  TowTime duration; /* or TOW_DERIVED */
  TowTime due;
  TowTime deadline; /* or TOW_NEVER */
  double weight;
  double fuel;
  TowName type;
  TowName system;      /* NULL: its type's, else any */
  TowNames tankers;    /* allowed ids; NULL: any */
  int aircraft;        /* `fuel` is for all of them */
  TowName track;       /* NULL: near all */
  TowName flight;      /* the same for all the refuellings of one crew */
  gboolean emergency;  /* it is served before all others */
  TowName flown_track; /* where it was served, if its tanker has since moved on */
  TowName note;
  TowDetails details;
} TowJob;

#define TOW_JOB_FIELDS(ROW)                                                                        \
  ROW (ID, id, NAME, TOW_FIELD_REQUIRED, .name = NULL)                                             \
  ROW (RELEASE, release, TIME, TOW_FIELD_BASIC, .time = 0)                                         \
  ROW (DURATION, duration, DURATION, TOW_FIELD_POSITIVE, .time = TOW_DERIVED)                      \
  ROW (WEIGHT, weight, NUMBER, TOW_FIELD_BASIC, .number = 1)                                       \
  ROW (DUE, due, TIME, TOW_FIELD_BASIC, .time = TOW_NEVER)                                         \
  ROW (DEADLINE, deadline, TIME, 0, .time = TOW_NEVER)                                             \
  ROW (TYPE, type, NAME, 0, .name = NULL)                                                          \
  ROW (SYSTEM, system, NAME, 0, .name = NULL)                                                      \
  ROW (TANKERS, tankers, NAMES, 0, .names = NULL)                                                  \
  ROW (FUEL, fuel, FUEL, 0, .number = 0)                                                           \
  ROW (AIRCRAFT, aircraft, COUNT, TOW_FIELD_VERSION_2 | TOW_FIELD_POSITIVE, .count = 1)            \
  ROW (TRACK, track, NAME, TOW_FIELD_VERSION_2, .name = NULL)                                      \
  ROW (FLIGHT, flight, NAME, TOW_FIELD_VERSION_2, .name = NULL)                                    \
  ROW (EMERGENCY, emergency, FLAG, TOW_FIELD_VERSION_3, .flag = FALSE)                             \
  ROW (FLOWN_TRACK, flown_track, NAME, TOW_FIELD_VERSION_3, .name = NULL)                          \
  ROW (NOTE, note, NAME, 0, .name = NULL)                                                          \
  ROW (DETAILS, details, DETAILS, TOW_FIELD_VERSION_3, .details = NULL)

typedef struct
{
  TowName id;
  TowNames systems; /* NULL: serves any */
  TowTime from;
  TowTime until;           /* or TOW_NEVER */
  double fuel;             /* to give away, or INFINITY */
  const TowRange *outages; /* interned, sorted by `from`; see tow_tanker_add_outage() */
  int n_outages;
  TowAmounts rates;  /* fuel a minute at one point */
  TowAmounts points; /* aircraft served at once; 1 where it is not given */
  double burn;       /* its own use an hour */
  TowName track;     /* NULL: near all */
  gboolean standby;  /* it is on offer, but serves nobody until a spare with its id launches it */
  TowDetails details;
} TowTanker;

#define TOW_TANKER_FIELDS(ROW)                                                                     \
  ROW (ID, id, NAME, TOW_FIELD_REQUIRED, .name = NULL)                                             \
  ROW (SYSTEMS, systems, NAMES, 0, .names = NULL)                                                  \
  ROW (FROM, from, TIME, 0, .time = 0)                                                             \
  ROW (UNTIL, until, TIME, TOW_FIELD_END, .time = TOW_NEVER)                                       \
  ROW (FUEL, fuel, FUEL, 0, .number = INFINITY)                                                    \
  ROW (OUTAGES, outages, OUTAGES, 0, .ranges = { NULL, 0 })                                        \
  ROW (RATES, rates, AMOUNTS, TOW_FIELD_VERSION_2 | TOW_FIELD_POSITIVE, .amounts = NULL)           \
  ROW (POINTS, points, AMOUNTS, TOW_FIELD_VERSION_2 | TOW_FIELD_POSITIVE | TOW_FIELD_WHOLE,        \
       .amounts = NULL)                                                                            \
  ROW (BURN, burn, FUEL, TOW_FIELD_VERSION_2, .number = 0)                                         \
  ROW (TRACK, track, NAME, TOW_FIELD_VERSION_2, .name = NULL)                                      \
  ROW (STANDBY, standby, FLAG, TOW_FIELD_VERSION_3, .flag = FALSE)                                 \
  ROW (DETAILS, details, DETAILS, TOW_FIELD_VERSION_3, .details = NULL)

/* A type of receiver. */
typedef struct
{
  TowName id;
  TowName system;
  double rate;     /* fuel a minute that one aircraft accepts; 0: not given */
  TowTime contact; /* for one aircraft to join and leave */
} TowType;

#define TOW_TYPE_FIELDS(ROW)                                                                       \
  ROW (ID, id, NAME, TOW_FIELD_REQUIRED, .name = NULL)                                             \
  ROW (SYSTEM, system, NAME, 0, .name = NULL)                                                      \
  ROW (RATE, rate, FUEL, TOW_FIELD_POSITIVE, .number = 0)                                          \
  ROW (CONTACT, contact, DURATION, 0, .time = 0)

/* The time from one track to another, and back unless that is given too. */
typedef struct
{
  TowName from;
  TowName to;
  TowTime time;
} TowTransit;

typedef struct
{
  TowTime start;
  int tanker; /* an index, or TOW_NONE for a job without a slot */
  gboolean pinned;
} TowSlot;

#define TOW_NO_SLOT ((TowSlot){ 0, TOW_NONE, FALSE })

/* The time between two jobs on a tanker, by their types. */
typedef struct
{
  TowName earlier; /* NULL: before the tanker's first job */
  TowName later;
  TowTime time;
} TowSetup;

typedef enum
{
  TOW_DISRUPTION_ARRIVAL,
  TOW_DISRUPTION_DEPARTURE,
  TOW_DISRUPTION_RELEASE,
  TOW_DISRUPTION_PRIORITY,
  TOW_DISRUPTION_DUE,
  TOW_DISRUPTION_DURATION,
  TOW_DISRUPTION_OUTAGE,
  TOW_DISRUPTION_SPARE,
  TOW_DISRUPTION_STATION,
  TOW_DISRUPTION_FUEL,
  TOW_DISRUPTION_OFFLOAD,
  TOW_DISRUPTION_DEADLINE,
  TOW_DISRUPTION_SLIP,
  TOW_DISRUPTION_CLOSURE,
  TOW_DISRUPTION_MOVE,
  TOW_N_DISRUPTIONS,
} TowDisruptionKind;

typedef struct
{
  TowDisruptionKind kind;
  TowTime at;
  /* An arrival: the whole job. Otherwise `id` and the field that changes. For a release change,
   * `due` is TOW_NEVER when the due date is to shift as far as the release. */
  TowJob job;
  /* A spare: the whole tanker. Otherwise `id`, and `until` for a change of station, or `fuel` for
   * what it has left to give at `at`, or the `track` that it moves to. A closure has only a track.
   */
  TowTanker tanker;
  TowRange outage; /* or a closure's time */
  struct
  {
    TowNames jobs;
    TowTime by; /* either way */
    gboolean keep_deadlines;
  } slip;
  struct
  {
    gboolean leaves_closure; /* the closures of the track that it leaves no longer hold for it */
  } move;
  TowName note;       /* the planner's */
  gboolean unfuelled; /* a departure: the planner has said that it took no fuel. No rule reads it */
} TowDisruption;

typedef enum
{
  TOW_RULE_ATC,
  TOW_RULE_ATCR,
} TowDispatchRule;

/* How late receivers are expected to run. A negative value is not given. */
typedef struct
{
  double late;     /* the share of them that do */
  TowTime minutes; /* their mean delay, which is exponential */
  TowTime warning; /* how long before its ready time one says so */
} TowDelays;

typedef struct
{
  double lookahead;
  double tightness;
  TowDispatchRule rule;
  TowTime release_tolerance;
  TowName fuel_unit;
  double call_price;     /* negative: not set; see tow_problem_get_call_price() */
  TowTime freeze;        /* a waiting job that starts within this of now counts as pinned */
  TowTime notice;        /* the warning that a crew gets; TOW_NEVER: every call is due at once */
  double reserve;        /* fuel that every tanker keeps back */
  TowDelays delays;      /* see tow_settings_get_delays() */
  TowNames card_details; /* the titles of the details that cards show */
  TowNames call_details; /* those of a tanker's that a crew hears when it changes to it */
} TowSettings;

#define TOW_SETTINGS_FIELDS(ROW)                                                                   \
  ROW (LOOKAHEAD, lookahead, NUMBER, TOW_FIELD_BASIC | TOW_FIELD_POSITIVE, .number = 2)            \
  ROW (TIGHTNESS, tightness, NUMBER, TOW_FIELD_BASIC, .number = 2)                                 \
  ROW (RULE, rule, RULE, TOW_FIELD_BASIC, .rule = TOW_RULE_ATC)                                    \
  ROW (RELEASE_TOLERANCE, release_tolerance, DURATION, 0, .time = 0)                               \
  ROW (FUEL_UNIT, fuel_unit, NAME, 0, .name = NULL)                                                \
  ROW (CALL_PRICE, call_price, NUMBER, 0, .number = -1)                                            \
  ROW (FREEZE, freeze, DURATION, TOW_FIELD_VERSION_2, .time = 0)                                   \
  ROW (NOTICE, notice, DURATION, TOW_FIELD_VERSION_3, .time = TOW_NEVER)                           \
  ROW (RESERVE, reserve, FUEL, TOW_FIELD_VERSION_3, .number = 0)                                   \
  ROW (LATE, delays.late, NUMBER, TOW_FIELD_VERSION_3 | TOW_FIELD_SHARE, .number = -1)             \
  ROW (DELAY, delays.minutes, DURATION, TOW_FIELD_VERSION_3 | TOW_FIELD_POSITIVE, .time = -1)      \
  ROW (WARNING, delays.warning, DURATION, TOW_FIELD_VERSION_3, .time = -1)                         \
  ROW (CARD_DETAILS, card_details, NAMES, TOW_FIELD_VERSION_3, .names = NULL)                      \
  ROW (CALL_DETAILS, call_details, NAMES, TOW_FIELD_VERSION_3, .names = NULL)

typedef enum
{
  TOW_ORIGIN_NONE, /* people see minutes */
  TOW_ORIGIN_CLOCK,
  TOW_ORIGIN_DATE,
} TowOriginKind;

typedef enum
{
  TOW_VIEW_ORIGIN, /* local time if the origin has an offset, else Zulu */
  TOW_VIEW_ZULU,
  TOW_VIEW_LOCAL,
} TowTimeView;

/* What time 0 is. The offset is fixed, so no bar moves when the clocks change. */
typedef struct
{
  TowOriginKind kind;
  TowTime clock;  /* since that day's midnight */
  guint32 day;    /* for a date: as g_date_get_julian() */
  int utc_offset; /* for a date: minutes east */

  /* How people see and type times. These are not saved; see tow_zone_apply(). */
  TowName zone;
  TowTimeView view;
  int assumed_day; /* for a clock alone: the day that it is taken to be on, counted from 1970 */
} TowOrigin;

/* A job's slot by name, for what must outlive the job or the tanker. */
typedef struct
{
  TowName job;
  TowName tanker; /* NULL: no slot, and the other fields mean nothing */
  TowTime start;
  TowTime end;
  TowTime due;
  double weight;
  /* The history does not keep these. `crew` holds also without a slot. */
  TowName crew;
  TowName track;
  double fuel;
} TowRecord;

/* Its flight, or else its own id. */
static inline TowName
tow_job_get_crew (const TowJob *job)
{
  return job->flight ?: job->id;
}

static inline double
tow_time_to_minutes (TowTime time)
{
  return (double) time / (double) TOW_MINUTE;
}

/* For a time that was worked out: past the limit it could not be saved. */
static inline TowTime
tow_time_clamp (TowTime time)
{
  return CLAMP (time, -TOW_MAX_MINUTES * TOW_MINUTE, TOW_MAX_MINUTES * TOW_MINUTE);
}

static inline gboolean
tow_slot_equal (TowSlot a, TowSlot b)
{
  return a.tanker == b.tanker && (a.tanker == TOW_NONE || a.start == b.start);
}

/* How many of `n` jobs, which are in order of start, start before `time`. */
static inline int
tow_jobs_count_before (const int *jobs, int n, const TowSlot *slots, TowTime time)
{
  int low = 0;

  while (low < n)
    {
      const int middle = (low + n) / 2;

      if (slots[jobs[middle]].start < time)
        low = middle + 1;
      else
        n = middle;
    }
  return low;
}

/* Rounds to the millisecond. `minutes` must be finite and near the limits at most. */
TowTime tow_time_from_minutes (double minutes);

/* The items are copied, and name each system once. */
TowAmounts tow_amounts (const TowAmount *items, int n);
double tow_amounts_get (TowAmounts self, TowName system, double absent);

/* Leaves the tanker at least a moment on station. `until` may be TOW_NEVER. */
void tow_tanker_set_until (TowTanker *tanker, TowTime until);
/* The ranges are copied. */
void tow_tanker_set_outages (TowTanker *tanker, const TowRange *outages, int n);
void tow_tanker_add_outage (TowTanker *tanker, TowRange outage);

/* Its `delays`, with what is assumed in place of those that are not given. `assumed` (optional)
 * learns whether there are any. */
TowDelays tow_settings_get_delays (const TowSettings *self, gboolean *assumed);

/* The words of the file and the command line: "atc" and "atcr". Static. */
const char *tow_rule_name (TowDispatchRule rule);
gboolean tow_rule_parse (const char *name, TowDispatchRule *rule);
