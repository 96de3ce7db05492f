/* The Apparent Tardiness Cost index, as its logarithm, and a queue that finds the highest. */
#pragma once

#include "engine/problem/tow-rules.h"

/* When, and on which tanker, the choice is made. */
typedef struct
{
  TowTime time;
  double mean_duration; /* of the jobs still to place */
  int last;             /* the tanker's last job, or TOW_NONE; only `atcr` cares */
  gboolean plain;       /* leave out the factors of `atcr` */
} TowMoment;

double tow_atc_index (const TowRules *rules, int job, const TowMoment *moment);

typedef struct TowQueue TowQueue;

/* Borrows the rules and copies the jobs. The caller frees the queue. */
TowQueue *tow_queue_new (const TowRules *rules, const int *jobs, int n);
void tow_queue_free (TowQueue *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowQueue, tow_queue_free)

/* Removes and returns the job with the highest index; ties go to the earlier due date, then to
 * file order. The queue must not be empty. */
int tow_queue_pop (TowQueue *self, const TowMoment *moment);
