/* The answers that there are. All arguments are borrowed, and the caller owns what is returned. */
#pragma once

#include "engine/fleet/tow-fleet.h"
#include "engine/study/tow-losses.h"
#include "engine/study/tow-rehearsal.h"
#include "model/tables/tow-answer.h"

/* A row for each point, with its sorties as details. */
TowAnswer *tow_answer_fleet (const TowFleet *fleet);
/* "8 tankers are enough. No fewer will do." */
char *tow_word_fleet (const TowFleet *fleet);

/* A row for each of the TowLosses. */
TowAnswer *tow_answer_losses (const TowProblem *problem, const GArray *losses);

/* The time of a loss, as typed. Empty text is TOW_NEVER. The error gives the cause alone. */
gboolean tow_parse_loss_time (const TowProblem *problem, const char *text, TowTime *at,
                              GError **error);

/* A row for the plan, with its most fragile jobs as details. `typical` (optional) is one of its
 * days.
 */
TowAnswer *tow_answer_rehearsal (const TowRehearsal *rehearsal, const TowResult *typical);
/* Adds to an unshared one the row of a steady plan, rehearsed on the same days. */
void tow_answer_add_steady (TowAnswer *self, const TowRehearsal *present, const TowResult *steady,
                            const TowRehearsal *rehearsal);
/* What `delays` says, and whether that is only assumed. */
char *tow_word_delays (const TowSettings *settings);
