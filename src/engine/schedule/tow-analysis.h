/* Questions about a schedule as it is: why a job waits, and how much it may slip. */
#pragma once

#include "engine/schedule/tow-result.h"

/* What keeps a job from starting earlier on its tanker. */
typedef enum
{
  TOW_WAIT_NONE,    /* it starts as soon as it is there */
  TOW_WAIT_JOB,     /* other; until: that one's end, without the setup */
  TOW_WAIT_STATION, /* until: when the tanker is there and set up */
  TOW_WAIT_OUTAGE,  /* until: the first start that no outage is in the way of */
  TOW_WAIT_GAP,     /* until: an earlier start that is still free */
  TOW_WAIT_PAST,    /* until: an earlier start that was free, and has passed */
} TowWaitKind;

typedef struct
{
  TowWaitKind kind;
  int other;
  TowTime until;
} TowWait;

/* The job must have a slot. */
TowWait tow_result_explain_wait (const TowResult *result, int job);

/* For each job, by how much it can start later in its place: before the next on its tanker has to
 * move, or it meets an outage, a deadline, or the end of the tanker's time or fuel. TOW_NEVER where
 * nothing limits it, and for one that has started or has no slot. The caller frees the list. */
TowTime *tow_result_dup_slack (const TowResult *result);
