/* A way to repair a schedule. */
#pragma once

#include "engine/schedule/tow-options.h"

typedef struct TowStep TowStep;

typedef struct
{
  const char *name;  /* on the command line */
  const char *label; /* for people; pass these two through gettext */
  const char *summary;
  void (*repair) (TowStep *step); /* leaves the step's schedule finished */
  gboolean searches; /* slow; heeds the optimiser's options, takes simultaneous news together */
  gboolean periodic; /* can run under the periodic policy */
  gboolean priced;   /* heeds the call price */
} TowMethod;
