/* The readers as fuzzing targets. Each aborts if what it accepts does not survive being saved. */
#pragma once

#include <glib.h>

typedef struct
{
  const char *name; /* also that of its folder of seeds */
  void (*run) (GBytes *input);
} FuzzTarget;

/* Ends with a NULL name. */
extern const FuzzTarget fuzz_targets[];
