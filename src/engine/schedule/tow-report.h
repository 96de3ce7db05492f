/* The day so far, against what was requested and published. It is read from the scenario's history
 * and its log of calls. Immutable once returned. */
#pragma once

#include "engine/problem/tow-calls.h"
#include "engine/problem/tow-outage.h"
#include "engine/schedule/tow-result.h"

typedef enum
{
  TOW_FATE_FLOWN,
  TOW_FATE_STARTED,
  TOW_FATE_WAITING,
  TOW_FATE_UNSERVED, /* it has no slot, and could still get one */
  TOW_FATE_MISSED,
  TOW_FATE_CANCELLED,
  TOW_N_FATES,
} TowFate;

/* What has changed a request or its slot. All is borrowed from the history. */
typedef struct
{
  const TowRepair *repair;   /* NULL for a change by hand */
  const TowDisruption *news; /* that names the job; NULL if it only followed from the repair */
  const TowRecord *slot;     /* without news: the one that the repair gave it */
} TowInfluence;

typedef struct
{
  /* Where the history has lost a value, a time is TOW_NEVER and the fuel NAN. */
  TowJob requested;
  TowRecord published;
  TowRecord slot; /* as it was flown, or is now planned */
  int job;        /* TOW_NONE once it has left */
  TowFate fate;
  TowTime late; /* against the due time that was requested; TOW_NEVER if there is no telling */
  GArray *influences; /* TowInfluence, oldest first */
} TowReportLine;

typedef struct
{
  int tanker;
  TowRange station;                /* so far; it ends where an outage without end begins */
  TowTime out[TOW_N_OUTAGE_KINDS]; /* within that, by the kind of outage */
  int n_served;                    /* the jobs that have started */
  double given;
  double burnt; /* as the rules count it: until its last job ends, but no further than now */
} TowFlownSortie;

typedef enum
{
  TOW_EVENT_NEWS,
  TOW_EVENT_REPAIR,
  TOW_EVENT_CALL,
} TowEventKind;

typedef struct
{
  TowEventKind kind;
  TowTime at;                /* TOW_NEVER for a call that is still to make */
  const TowDisruption *news; /* these two are borrowed */
  const TowRepair *repair;
  GPtrArray *placed;  /* of a repair, as TowNames: the jobs that got another slot, or a first */
  GPtrArray *dropped; /* and those that lost theirs, but not by being cancelled */
  TowCall call;
} TowEvent;

/* What the file cannot tell. */
typedef enum
{
  TOW_LACKS_PUBLICATION = 1 << 0, /* the plan before its first repair stands in */
  TOW_LACKS_REQUESTS = 1 << 1,    /* some values that news has overwritten */
  TOW_LACKS_CALLS = 1 << 2,       /* a slot has changed, and no call of it is logged or open */
} TowLacks;

typedef struct
{
  TowResult *standing;
  GArray *lines;   /* TowReportLine, by the time that was requested */
  GArray *sorties; /* TowFlownSortie, for each tanker that is not on standby */
  GArray *events;  /* TowEvent, by time */
  int n_by_fate[TOW_N_FATES];
  TowLacks lacks;

  /* Of the requests whose ready time has come, how many there are and how many ran late. `delays`
   * follows from them: its share is negative without the first, its times without the second. */
  int n_ready;
  int n_delayed;
  TowDelays delays;
} TowReport;

/* Keeps a reference to the problem. The caller owns the report. */
TowReport *tow_report_new (const TowProblem *problem);
void tow_report_free (TowReport *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowReport, tow_report_free)

/* The word of the JSON and the workbook. Static. */
const char *tow_fate_name (TowFate fate);

static inline gboolean
tow_report_line_has_started (const TowReportLine *self)
{
  return self->fate == TOW_FATE_FLOWN || self->fate == TOW_FATE_STARTED;
}

/* How much later than published it starts; TOW_NEVER if either slot is lacking. */
static inline TowTime
tow_report_line_get_shift (const TowReportLine *self)
{
  return self->slot.tanker != NULL && self->published.tanker != NULL
             ? self->slot.start - self->published.start
             : TOW_NEVER;
}
