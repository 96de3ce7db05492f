/* A lower bound on the number of tankers. Each job gets a prize, and a tanker costs 1 less the most
 * that it can earn, or stays on the ground: the Lagrangian relaxation of covering the jobs with
 * routes. Any prizes give a true bound, and the bundle method finds good ones. */
#pragma once

#include "engine/evaluation/tow-instance.h"

typedef enum
{
  TOW_DUTY_OPEN,
  TOW_DUTY_FLIES,
  TOW_DUTY_GROUNDED,
} TowDuty;

typedef struct TowCover TowCover;

/* Whether the instance is small enough. */
gboolean tow_cover_fits (const TowInstance *instance);
/* For the schedules that serve as much as `target`, of which one is known with `known` tankers.
 * Borrows the instance and the options. The caller frees the cover. */
TowCover *tow_cover_new (const TowInstance *instance, const TowScore *target, int known,
                         const TowOptions *options);
/* The part of it in which an open machine has this duty. The caller frees it, before `self`. */
TowCover *tow_cover_branch (const TowCover *self, int machine, TowDuty duty);
void tow_cover_free (TowCover *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowCover, tow_cover_free)

/* Raises the bound until it passes `cutoff`, hardly rises any more, or has spent `*budget`, and
 * returns it. */
int tow_cover_tighten (TowCover *self, int cutoff, double *budget);

TowDuty tow_cover_get_duty (const TowCover *self, int machine);
/* How much of a machine the relaxation uses, from 0 to 1. */
double tow_cover_get_use (const TowCover *self, int machine);
