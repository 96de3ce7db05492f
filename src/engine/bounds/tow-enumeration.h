/* Branch and bound over every schedule, for small cases. */
#pragma once

#include "engine/search/tow-archive.h"

/* Looks for a schedule that would better the archive, which must not be empty: anywhere on the
 * trade-off if `whole_front`, else within its limit on moves. Adds those that it finds. TRUE if it
 * has ruled out all others within so much work; with none, only the first bound is tried. */
gboolean tow_enumerate (TowArchive *archive, gboolean whole_front, gint64 work);

/* A lower bound on the cost of any schedule that serves as much as the archive's answer, from each
 * job on its own. */
double tow_bound_alone (const TowArchive *archive);
