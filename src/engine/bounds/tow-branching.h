/* What to do once a relaxation's bound stops rising: narrow its arcs, or part its schedules. */
#pragma once

#include "engine/bounds/tow-relaxation.h"

typedef enum
{
  TOW_BRANCH_KEPT,    /* the job keeps its old slot, or not */
  TOW_BRANCH_MACHINE, /* it is on the machine `value`, or not */
  TOW_BRANCH_START,   /* it is served from `value` at the latest, or not */
  TOW_N_BRANCHES,     /* on a job */
  TOW_BRANCH_STAY =
      TOW_N_BRANCHES, /* the last job of the machine `job` ends by `value`, or later */
} TowBranchKind;

typedef struct
{
  TowBranchKind kind;
  int job;
  TowTime value;
  double share; /* how much of the job the relaxation has on the side "yes" */
} TowBranch;

/* How far each side of a kind of branch on a job has raised the bound: pseudo-costs. */
typedef struct
{
  double gains[TOW_N_BRANCHES][2];
  int counts[TOW_N_BRANCHES][2];
} TowPseudoCosts;

/* Cuts wide arcs where they flatter the bound; with `all`, every one. FALSE if none was cut. */
gboolean tow_refine (TowRelaxation *relaxation, gboolean all);

/* `costs` has one for each job, and a last one for all together. FALSE if every job has one arc
 * left; that schedule has then been offered to the relaxation. */
gboolean tow_branch_choose (TowRelaxation *relaxation, const TowPseudoCosts *costs,
                            TowBranch *branch);
/* Keeps the relaxation to one side. */
void tow_branch_apply (const TowBranch *self, gboolean side, TowRelaxation *relaxation);
void tow_branch_note_gain (const TowBranch *self, gboolean side, double gain, TowPseudoCosts *costs,
                           int n_jobs);
