/* The table of methods, and the functions that run one. They block: the window calls them on a
 * thread. */
#pragma once

#include "engine/schedule/tow-result.h"

typedef struct TowStep TowStep;

typedef struct
{
  int max_disruptions; /* how many of the pending to apply; negative: all */
  TowTime every;       /* above 0: the periodic policy */
  gboolean explain;    /* fill the result's trace */

  /* For the optimiser. */
  int max_moved;     /* negative: no limit */
  double call_price; /* negative: the scenario's */
  double time_limit; /* seconds in all; 0: the budget is counted in work, and results repeat */
  double effort;     /* scales that budget; 1 by default */
  guint64 seed;
  int threads; /* 0: all cores */

  /* All optional, and called from any thread. Once `cancelled` is true the optimiser returns the
   * best so far, and the other methods NULL. */
  gboolean (*cancelled) (gpointer data);
  /* `fraction` runs from 0 to 1. `best` has unserved, weighted tardiness and moved; it is borrowed,
   * and NULL in a study. */
  void (*progress) (double fraction, const TowMeasures *best, gpointer data);
  /* The best result so far of a repair's last search, soon after that begins and now and then as
   * it improves; borrowed. */
  void (*improved) (const TowResult *best, gpointer data);
  /* tow_front_find() reports the TowResults so far now and then; borrowed. */
  void (*front_changed) (GPtrArray *points, gpointer data);
  gpointer data;
  gint64 *evaluations; /* the optimiser adds the number of moves that it weighed */
} TowOptions;

#define TOW_OPTIONS_INIT                                                                           \
  {                                                                                                \
    .max_disruptions = -1, .max_moved = -1, .call_price = -1, .effort = 1, .seed = 1               \
  }

typedef struct
{
  const char *name;  /* on the command line */
  const char *label; /* for people; pass these two through gettext */
  const char *summary;
  void (*repair) (TowStep *step);
  gboolean searches; /* slow; heeds the optimiser's options, takes simultaneous news together */
  gboolean periodic; /* can run under the periodic policy */
  gboolean priced;   /* heeds the call price */
} TowMethod;

/* The table is static. tow_method_find() returns NULL for an unknown name. */
int tow_method_count (void);
const TowMethod *tow_method_get (int index);
const TowMethod *tow_method_find (const char *name);

/* Schedules the waiting jobs at `now`; pending disruptions stay pending. `method` is "atc" or
 * "optimize". `options` may be NULL. The caller owns the result, which is NULL if cancelled. */
TowResult *tow_plan (const TowProblem *problem, const char *method, const TowOptions *options);

/* Applies the pending disruptions in turn and repairs after each, under the scenario's
 * `release_tolerance`. With none to apply it mends the schedule at `now`. A problem without a
 * schedule should be planned first. `options` may be NULL. The caller owns the result, which is
 * NULL if cancelled. */
TowResult *tow_repair (const TowProblem *problem, const TowMethod *method,
                       const TowOptions *options);

/* For each number of moved jobs the best schedule, where it beats all with fewer: TowResults by
 * rising `moved`, after the pending disruptions with the earliest `at` (none, if
 * `max_disruptions` is 0). `options` and `proven` may be NULL. The caller owns the array. */
GPtrArray *tow_front_find (const TowProblem *problem, const TowOptions *options, gboolean *proven);
