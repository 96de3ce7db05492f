/* A snapshot of everything in a scenario. Whoever makes or copies one may change it until it is
 * shared; from then on it is immutable, and any thread may read it. */
#pragma once

#include "engine/problem/tow-fields.h"

/* In place of a method, for the entry of the history that ends a draft, and for one in which a crew
 * could not take its new slot. The latter's `requests` are the jobs that kept their told slots. */
#define TOW_PUBLISH "publish"
#define TOW_UNABLE "unable"

/* An accepted repair. The entries are differences, so the history grows with what changed:
 * playing `before` and `after` of each entry in turn gives the schedule as it stood. */
typedef struct
{
  TowTime at;
  TowName method;
  GArray *disruptions; /* TowDisruption */
  GArray *before;      /* TowRecord: slots that differed from where the previous entry ended */
  GArray *after;       /* TowRecord: slots that the repair changed */
  GArray *
      requests; /* TowJob: as they stood before the news changed or removed them; or as published */
} TowRepair;

/* What the crews believe, as TowRecords with a tanker. It never changes, and is shared by
 * reference; the two may be one array. */
typedef struct
{
  GArray *receivers; /* at most one for each job */
  GArray *tankers;   /* at most one for each tanker and job */
} TowTold;

/* What a crew has heard of one refuelling. Those of one call stand together. */
typedef struct
{
  TowTime at;
  gboolean to_tanker;
  TowRecord was;
  TowRecord now;
} TowHeard;

/* A row of the planner's sheet, as it last stood. */
typedef struct
{
  TowName job; /* the id of the job that it became, which may since have gone */
  TowJob row;
} TowSheetRow;

/* The sheet that the jobs came from. It never changes once it is shared, which is by reference. */
typedef struct
{
  TowName path;
  TowName digest;     /* of its bytes */
  TowDetails reading; /* how it was read, in the importer's own words */
  GArray *rows;       /* TowSheetRow */
} TowRequests;

typedef struct
{
  TowName name;
  TowOrigin origin;
  TowName zone; /* the planner's local time, such as "+02:00" or "Europe/Berlin" */
  TowTime now;
  gboolean draft; /* no crew has been told anything */
  TowSettings settings;

  TowJob *jobs;
  TowSlot *slots; /* one for each job */
  int n_jobs;
  TowTanker *tankers;
  int n_tankers;

  GArray *types;   /* TowType, each id once */
  GArray *transit; /* TowTransit, each pair once; see tow_problem_set_transit() */
  GArray *setups;  /* TowSetup, each pair once; see tow_problem_set_setup() */
  TowTime default_setup;

  GArray *pending;    /* TowDisruption, in the order in which they apply */
  GPtrArray *history; /* TowRepair, oldest first */
  TowTold *told;      /* shared, or NULL; see tow-told.h */
  GArray *calls_made; /* TowHeard, oldest first; shared and never changed, or NULL */

  TowRequests *requests; /* shared, or NULL */

  int job_capacity; /* private */
} TowProblem;

/* An empty problem with the default settings, and an unshared copy. The caller owns them. */
TowProblem *tow_problem_new (void);
TowProblem *tow_problem_copy (const TowProblem *self);
/* Thread-safe. The caller owns the new reference, and must not change the problem through it. */
TowProblem *tow_problem_ref (const TowProblem *self);
void tow_problem_unref (TowProblem *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowProblem, tow_problem_unref)

/* These copy their argument, trust that its id is new, and return its index. */
int tow_problem_add_job (TowProblem *self, const TowJob *job);
int tow_problem_add_tanker (TowProblem *self, const TowTanker *tanker);
/* Behind the pending disruptions that are not later. */
int tow_problem_add_disruption (TowProblem *self, const TowDisruption *disruption);
/* A negative time removes the pair. */
void tow_problem_set_transit (TowProblem *self, TowName from, TowName to, TowTime time);
void tow_problem_set_setup (TowProblem *self, TowName earlier, TowName later, TowTime time);
/* Later jobs move up by one. Pending disruptions are left alone. */
void tow_problem_remove_job (TowProblem *self, int job);

/* By linear search; TOW_NONE if absent. */
int tow_problem_find_job (const TowProblem *self, TowName id);
int tow_problem_find_tanker (const TowProblem *self, TowName id);

/* For many searches, with tow_index_get(). The caller owns the table. */
GHashTable *tow_problem_index_jobs (const TowProblem *self);

/* The titles of the details that its jobs have, or its tankers, in their sheet's order; NULL for
 * none. */
TowNames tow_problem_get_titles (const TowProblem *self, gboolean of_tankers);

/* Whether a copy is unchanged. Entries of the history count as equal only if they are shared. */
gboolean tow_problem_equal (const TowProblem *a, const TowProblem *b);
gboolean tow_problem_has_schedule (const TowProblem *self);
gboolean tow_problem_has_started (const TowProblem *self, int job);
/* Whether it is waiting, and starts within the freeze. */
gboolean tow_problem_is_frozen (const TowProblem *self, int job);
/* Pinned or frozen: no method moves it unless it must. */
gboolean tow_problem_is_held (const TowProblem *self, int job);
/* The weighted tardiness that one call must save: the setting, else twice the jobs' mean weight. */
double tow_problem_get_call_price (const TowProblem *self);
/* What an unserved emergency counts for beside its own weight: more than all jobs together, so that
 * one sum gives the order of service. It is a multiple of the largest weight. */
double tow_problem_get_emergency_weight (const TowProblem *self);
/* How many pending disruptions share the earliest `at`. */
int tow_problem_count_next (const TowProblem *self);

/* The jobs that have a slot, by tanker and then start: those of tanker `t` are
 * jobs[first[t]] up to jobs[first[t + 1]]. */
typedef struct
{
  int *jobs;
  int *first;
} TowRows;

/* `slots` has one for each job of the problem. The caller clears the rows. */
TowRows tow_rows_make (const TowProblem *problem, const TowSlot *slots);
/* The place in `jobs` behind those of the tanker that start before `time`. */
int tow_rows_find (const TowRows *rows, const TowSlot *slots, int tanker, TowTime time);
void tow_rows_clear (TowRows *rows);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TowRows, tow_rows_clear)

/* An entry with empty arrays. The caller owns it; a problem's `history` takes it when added. */
TowRepair *tow_repair_new (TowTime at, const char *method);
void tow_repair_unref (TowRepair *self);
/* NULL is allowed. */
void tow_told_unref (TowTold *self);

/* Gives an unshared problem requests of its own, as a copy of those that it has if any, and returns
 * them to be changed. */
TowRequests *tow_problem_edit_requests (TowProblem *self);
