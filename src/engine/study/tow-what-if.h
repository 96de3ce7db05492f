/* Trying news on a plan: once, or many times on all cores. */
#pragma once

#include "engine/methods/tow-method.h"

/* The news is apart from the plan, so that several plans can meet the same. */
typedef struct
{
  const TowProblem *plan; /* borrowed; the news takes the place of its pending disruptions */
  GArray *news;           /* TowDisruption */
  const TowMethod *method;
  TowTime every; /* above 0: the periodic policy */
  /* The plan's pending disruptions stay after all, and are repaired up to the time of the news. */
  gboolean adds_to_pending;
  const TowSlot *start; /* as in TowOptions */
} TowWhatIf;

/* Both functions are called from any thread, once for each index. */
typedef struct
{
  int n;
  /* Fills in a what-if whose `news` is an empty array. */
  void (*describe) (int index, TowWhatIf *what_if, gpointer data);
  /* The result is borrowed, and has no reasons unless they are asked for. */
  void (*collect) (int index, const TowResult *result, gpointer data);
  gpointer data;
  gboolean with_reasons;
} TowWhatIfs;

/* A copy without pending news whose crews know the plan, so that even a draft's changes count as
 * calls. The caller owns it. */
TowProblem *tow_what_if_dup_plan (const TowProblem *problem);

/* The time limit for each, so that all together keep to that of the options. */
double tow_what_ifs_share_time (const TowWhatIfs *self, const TowOptions *options);

/* Runs them all, with the same outcome on any number of threads. The options' `progress` hears what
 * share is done. FALSE if cancelled; some have then not been collected. */
gboolean tow_what_ifs_run (const TowWhatIfs *self, const TowOptions *options);

/* Runs one of them, with reasons, to be shown. The caller owns the result, which may be NULL if
 * cancelled. */
TowResult *tow_what_ifs_dup_result (const TowWhatIfs *self, int index, const TowOptions *options);
