/* Work on all cores. */
#pragma once

#include <glib.h>

/* `threads` itself, or the number of cores for 0. */
int tow_parallel_count (int threads);

/* Calls `func` once for each index below `n`, on up to `threads` threads (0: all cores) with the
 * caller's among them, and returns when all calls have. */
void tow_parallel_for (int n, int threads, void (*func) (int index, gpointer data), gpointer data);
