/* Readers for the public benchmark sets, which are not part of the project. */
#pragma once

#include "engine/problem/tow-problem.h"

typedef struct
{
  char *name;
  TowProblem *problem;
  double best; /* the best known weighted tardiness */
} PublicCase;

/* The PublicCases of "orlib-wt", "pwt", "wtsds" or "alp" under `folder`; exits if they cannot be
 * read. The caller owns the array. */
GArray *public_set_load (const char *folder, const char *set);
