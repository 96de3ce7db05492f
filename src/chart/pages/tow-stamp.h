/* What tells one printout from another. */
#pragma once

#include "engine/problem/tow-problem.h"

/* "2027-03-04 · Times in Zulu · As of 07:20Z · Revision 3-A7F2". The revision counts the accepted
 * repairs, and its code differs with any slot, so that changes by hand show too. The caller owns
 * the text. */
char *tow_stamp_dup (const TowProblem *problem, TowTime as_of);
/* "Printed 2027-03-04", for what has no scenario. The caller owns the text. */
char *tow_stamp_dup_today (void);
