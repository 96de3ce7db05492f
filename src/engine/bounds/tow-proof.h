/* Shows that an archive cannot be bettered, or how far it might be. That takes several claims, each
 * with a tree of its own: that no more can be served, that nothing costs less, and for optimize and
 * the front, that fewer moves do not do as well. */
#pragma once

#include "engine/evaluation/tow-archive.h"

typedef struct TowProof TowProof;

typedef struct
{
  gboolean proven;
  gboolean serves_most;
  /* Among the instance's jobs: bounds on the cost of a schedule that serves as much as the
   * archive's answer, and on the unserved weight of any. */
  double cost;
  double unserved_weight;
} TowVerdict;

/* For the archive's answer, or for its whole front. Borrows the step and the archive, which must
 * not be empty, and may improve meanwhile. The caller frees the proof. */
TowProof *tow_proof_new (const TowStep *step, TowArchive *archive, gboolean whole_front);
void tow_proof_free (TowProof *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowProof, tow_proof_free)

/* Goes on for about so much work, or until the step is cancelled, and adds the better schedules
 * that it finds to the archive. Returns the work done, which is 0 if there is nothing that it can
 * do. */
gint64 tow_proof_run (TowProof *self, gint64 work);

TowVerdict tow_proof_get_verdict (TowProof *self);

/* The latest TowMixes of its relaxations. The array is borrowed, and changes as the proof runs. */
const GPtrArray *tow_proof_get_mixes (const TowProof *self);
