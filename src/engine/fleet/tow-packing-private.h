/* What the packing's search and its moves share. */
#pragma once

#include "engine/fleet/tow-packing.h"
#include "engine/util/tow-random.h"

/* What a route adds up to. Its jobs start as early as they can. */
typedef struct
{
  TowTally tally;
  gboolean flies;
} TowLoad;

typedef struct
{
  TowRoster *roster;
  TowLoad *loads; /* by machine */
} TowLayout;

struct TowPacking
{
  const TowInstance *instance;
  const TowOptions *options;
  TowLayout now;
  TowLayout kept;  /* as before the move that is being tried */
  guint8 *touched; /* by machine: the two differ */
  guint8 *committed;
  gboolean minds_lateness; /* else room is all that counts */
  GArray *loose;           /* int */
  double *keys;            /* by job: for sorting those */
  TowRandom random;
  double work;
};

/* Times a route anew. FALSE if it breaks a rule, as it can when a job leaves whose setups were
 * short. */
gboolean tow_packing_retime (TowPacking *self, int index);
/* What a machine's route costs, in units of a usual job. */
double tow_packing_get_cost (const TowPacking *self, int index);
/* Takes all jobs off a machine that is not committed, and grounds it. */
void tow_packing_ground (TowPacking *self, int machine);

/* Grounds a tanker that flies about when a job is ready, for one that could serve it; or does
 * nothing. */
void tow_packing_exchange (TowPacking *self, int job);

/* Takes some jobs off their routes, and puts as many unserved ones back as fit. FALSE if that has
 * left a route invalid. */
gboolean tow_packing_ruin_and_recreate (TowPacking *self);
