/* Why a slot is invalid and why a job moved, as data. model/tow-wording.h words them. */
#pragma once

#include "engine/tow-types.h"

typedef enum
{
  TOW_BREACH_NONE,
  TOW_BREACH_SYSTEM,
  TOW_BREACH_NOT_ALLOWED,
  TOW_BREACH_PAST,       /* time: now */
  TOW_BREACH_RELEASE,    /* time: the release */
  TOW_BREACH_NOT_THERE,  /* time: the tanker's `from` */
  TOW_BREACH_OVERLAP,    /* other; time: its end */
  TOW_BREACH_SETUP,      /* other, or NULL before a first job; time: when the setup is done */
  TOW_BREACH_DEADLINE,   /* time: the deadline */
  TOW_BREACH_GONE,       /* time: the tanker's `until` */
  TOW_BREACH_OUTAGE,     /* time: the outage's start */
  TOW_BREACH_FUEL,       /* amount: how much the tanker is short */
  TOW_BREACH_PIN,        /* other: the pinned job in whose way it is; time: that one's start */
  TOW_BREACH_STARTED,    /* a started job cannot be moved */
  TOW_BREACH_NO_TANKERS, /* the scenario has none */
} TowBreach;

typedef struct
{
  TowBreach breach;
  gboolean warning; /* the job has started, so nothing can be done about it */
  TowName job;
  TowName tanker;
  TowName other;
  TowTime time;
  double amount;
} TowViolation;

typedef enum
{
  TOW_REASON_NONE,
  TOW_REASON_DISPATCHED, /* got the tanker that could start it first; amount: jobs kept ahead */
  TOW_REASON_INSERTED,   /* put where it costs least; amount: the weighted tardiness added */
  TOW_REASON_QUEUED,     /* put behind the jobs that start before it is ready */
  TOW_REASON_DISPLACED,  /* cause: the rule that its old slot broke */
  TOW_REASON_YIELDED,    /* other: the job ranked ahead of it that took its time */
  TOW_REASON_SOONER,     /* dispatched to a tanker that could start it no later */
  TOW_REASON_PUSHED,     /* other: the job ahead that delays it */
  TOW_REASON_PULLED,     /* closes a gap */
  TOW_REASON_RESCUED,    /* other: a lighter job whose place it takes, having no other */
  TOW_REASON_EVICTED,    /* other: the heavier job that had no other place */
  TOW_REASON_MAKES_ROOM, /* optimiser. other: who has its old time; cause.job gains `amount` */
  TOW_REASON_SAVES,      /* optimiser. amount: the weighted tardiness that it saves itself */
  TOW_REASON_SEARCHED,   /* optimiser. amount: what a new job saves against the first gap */
  TOW_REASON_BY_HAND,
  TOW_REASON_UNSERVED,  /* cause: what stands in the way on the most promising tanker */
  TOW_REASON_UNPLANNED, /* has no slot, though one could be found */
} TowReasonKind;

/* What the job that another yields to has over it. */
typedef enum
{
  TOW_EDGE_NONE,
  TOW_EDGE_DUE,
  TOW_EDGE_WEIGHT,
  TOW_EDGE_DURATION,
} TowEdge;

typedef struct
{
  TowReasonKind kind;
  TowEdge edge;
  TowName other;
  double amount;
  /* Logarithms of its index and of `other`'s when dispatch chose, or NAN. */
  double index;
  double other_index;
  TowViolation cause;
} TowReason;
