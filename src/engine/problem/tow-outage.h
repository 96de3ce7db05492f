/* What a tanker's outage is. The rules know only its time; the history says which news made it. */
#pragma once

#include "engine/problem/tow-problem.h"

typedef enum
{
  TOW_OUTAGE_PLAIN,
  TOW_OUTAGE_CLOSURE, /* of the track */
  TOW_OUTAGE_FLIGHT,  /* to the track */
  TOW_N_OUTAGE_KINDS,
} TowOutageKind;

typedef struct
{
  TowOutageKind kind;
  TowName track; /* NULL for a plain one */
  TowRange range;
} TowOutage;

/* One for each of the tanker's outages, in their order. `applied` (optional) is the news that the
 * history does not have yet, such as a result's. The caller frees the array. */
TowOutage *tow_outages_dup (const TowProblem *problem, const GArray *applied, int tanker);

/* When a tanker leaves its station, or goes out of service for good; or TOW_NEVER. */
TowTime tow_tanker_get_last (const TowTanker *tanker);
