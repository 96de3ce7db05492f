/* Why a job moved, as data. model/text words it. */
#pragma once

#include "engine/problem/tow-violation.h"

/* For a moved job, a fact about the old and the new schedule that anyone can check. */
typedef enum
{
  TOW_CAUSE_NONE, /* the job has not changed */
  TOW_CAUSE_NEW,
  TOW_CAUSE_UNSERVED, /* violation: what keeps it off the likeliest tanker; shortfalls */
  TOW_CAUSE_NEWS,     /* violation: the rule that its old slot breaks */
  TOW_CAUSE_GAIN,     /* it is less late than it was */
  TOW_CAUSE_ROOM,     /* other: stands in the way of its old slot */
  TOW_CAUSE_FUEL,     /* violation: how short its old tanker would be */
  TOW_CAUSE_EXCHANGE, /* other: it cannot go back without that one; exchange */
  TOW_CAUSE_DISPATCH, /* it could have stayed */
} TowCause;

/* The first three are rings of `ring_size` jobs, each in the way of another's old slot. No member
 * is less late than it was. */
typedef enum
{
  TOW_EXCHANGE_IDLE,      /* all could go back together */
  TOW_EXCHANGE_FUEL,      /* violation: how short a tanker would be if they did */
  TOW_EXCHANGE_ENTANGLED, /* further jobs would have to move with them */
  TOW_EXCHANGE_FOLLOWED,  /* its old slot needs the short setup behind `other`, which has left */
  TOW_EXCHANGE_LEADS,     /* `other` needs the short setup behind it */
} TowExchange;

/* A gap for an unserved job, and how much more of each limit it would take. */
typedef struct
{
  int tanker; /* TOW_NONE: there is no such gap */
  TowTime start;
  TowTime deadline;
  TowTime station;
  double fuel;
  TowTime refuelling; /* by which its flight's next one would have to be later */
} TowShortfall;

typedef struct
{
  TowCause cause;
  int other; /* a job, or TOW_NONE */
  TowViolation violation;
  TowName depends_on; /* an earlier refuelling of its flight that has no slot, while it waits */
  gboolean is_missed; /* unserved, and its time has passed; the shortfalls are those that it had */
  union
  {
    struct
    {
      TowExchange exchange;
      int ring_size;
    };
    TowShortfall shortfalls[2]; /* the second, if any, takes fuel where the first takes minutes */
  };
} TowReason;

/* Whether the job could be served as things are: it has only not been planned yet. */
static inline gboolean
tow_shortfall_is_nil (const TowShortfall *shortfall)
{
  return shortfall->tanker != TOW_NONE && shortfall->deadline == 0 && shortfall->station == 0
         && shortfall->fuel == 0 && shortfall->refuelling == 0;
}

/* The files' word, such as "room"; NULL for TOW_CAUSE_NONE. Static. */
const char *tow_cause_name (TowCause cause);
