/* Why a slot is invalid, as data. model/text words it. */
#pragma once

#include "engine/problem/tow-types.h"

typedef enum
{
  TOW_BREACH_NONE,
  TOW_BREACH_SYSTEM,
  TOW_BREACH_NOT_ALLOWED,
  TOW_BREACH_NO_RATE,
  TOW_BREACH_NO_TRANSIT,
  TOW_BREACH_STANDBY,    /* the tanker could take the job if it flew */
  TOW_BREACH_PAST,       /* time: now */
  TOW_BREACH_RELEASE,    /* time: the release */
  TOW_BREACH_TRANSIT,    /* time: when it can be at the tanker */
  TOW_BREACH_NOT_THERE,  /* time: the tanker's `from` */
  TOW_BREACH_OVERLAP,    /* other; time: its end */
  TOW_BREACH_SETUP,      /* other, or NULL before a first job; time: when the setup is done */
  TOW_BREACH_DEADLINE,   /* time: the deadline */
  TOW_BREACH_RETURN,     /* time: the deadline, by which it must be back on its track */
  TOW_BREACH_FLIGHT,     /* time: the release of its flight's next refuelling */
  TOW_BREACH_GONE,       /* time: the tanker's `until` */
  TOW_BREACH_OUTAGE,     /* time: the outage's start */
  TOW_BREACH_FUEL,       /* amount: how much the tanker is short */
  TOW_BREACH_PIN,        /* other: the pinned job in whose way it is; time: that one's start */
  TOW_BREACH_FROZEN,     /* the same for one within the freeze */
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
