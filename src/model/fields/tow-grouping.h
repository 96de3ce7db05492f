/* The columns by which jobs can be selected or coloured together. */
#pragma once

#include "model/fields/tow-field.h"

typedef struct
{
  TowName key;   /* the field's, or the title of a detail */
  TowName title; /* translated */
  TowJobField field;
} TowGrouping;

/* The TowGroupings in which some job has a value. The caller owns the array. */
GArray *tow_groupings_dup (const TowProblem *problem);
/* The job's value as text, or NULL. */
TowName tow_grouping_get (const TowGrouping *self, const TowProblem *problem, int job);
