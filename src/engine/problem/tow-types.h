/* The records of a scenario. All are plain values that own nothing. */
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
  TowName id;
  TowTime release;
  TowTime duration;
  TowTime due;
  TowTime deadline; /* or TOW_NEVER */
  double weight;
  double fuel;
  TowName type;
  TowName system;   /* NULL: any */
  TowNames tankers; /* allowed ids; NULL: any */
  TowName note;
} TowJob;

typedef struct
{
  TowName id;
  TowNames systems; /* NULL: serves any */
  TowTime from;
  TowTime until;           /* or TOW_NEVER */
  double fuel;             /* to give away, or INFINITY */
  const TowRange *outages; /* interned, sorted by `from`; see tow_tanker_add_outage() */
  int n_outages;
} TowTanker;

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
  TOW_N_DISRUPTIONS,
} TowDisruptionKind;

typedef struct
{
  TowDisruptionKind kind;
  TowTime at;
  /* An arrival: the whole job. Otherwise `id` and the field that changes. For a release change,
   * `due` is TOW_NEVER when the due date is to shift as far as the release. */
  TowJob job;
  TowName tanker; /* these two for an outage */
  TowRange outage;
} TowDisruption;

typedef enum
{
  TOW_RULE_ATC,
  TOW_RULE_ATCR,
} TowDispatchRule;

typedef struct
{
  double lookahead;
  double tightness;
  TowDispatchRule rule;
  TowTime release_tolerance;
  TowName fuel_unit;
  double call_price; /* negative: not set; see tow_problem_get_call_price() */
} TowSettings;

typedef enum
{
  TOW_ORIGIN_NONE, /* people see minutes */
  TOW_ORIGIN_CLOCK,
  TOW_ORIGIN_DATE,
} TowOriginKind;

/* What time 0 is. The offset is fixed, so no bar moves when the clocks change. */
typedef struct
{
  TowOriginKind kind;
  TowTime clock;  /* since that day's midnight */
  guint32 day;    /* for a date: as g_date_get_julian() */
  int utc_offset; /* for a date: minutes east */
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
} TowRecord;

static inline double
tow_time_to_minutes (TowTime time)
{
  return (double) time / (double) TOW_MINUTE;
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

static inline TowTime
tow_job_lateness (const TowJob *job, TowTime start)
{
  return MAX (start + job->duration - job->due, 0);
}

/* Rounds to the millisecond. `minutes` must be finite and near the limits at most. */
TowTime tow_time_from_minutes (double minutes);

/* A job of weight 1 without rules, due at release + tightness * duration. `id` is copied. */
TowJob tow_job_make (const char *id, TowTime release, TowTime duration, double tightness);

/* A tanker that is always there and serves anything. `id` is copied. */
TowTanker tow_tanker_make (const char *id);

/* The ranges are copied. */
void tow_tanker_set_outages (TowTanker *tanker, const TowRange *outages, int n);
void tow_tanker_add_outage (TowTanker *tanker, TowRange outage);

/* The words of the file and the command line, such as "arrival" and "atcr". Static. */
const char *tow_disruption_kind_name (TowDisruptionKind kind);
gboolean tow_disruption_kind_parse (const char *name, TowDisruptionKind *kind);
const char *tow_rule_name (TowDispatchRule rule);
gboolean tow_rule_parse (const char *name, TowDispatchRule *rule);
