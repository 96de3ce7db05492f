/* Beam search for a schedule that serves all jobs (Ow and Morton 1988). Where few tankers have hard
 * windows and long setups, serving one more can take another grouping of the whole day, which local
 * search seldom reaches. */
#pragma once

#include "engine/evaluation/tow-archive.h"

/* Offers the archive what it finds with a beam as wide as about so much work allows, and returns
 * the work done. Does nothing for more than a few machines. */
gint64 tow_beam_search (TowArchive *archive, gint64 budget);
