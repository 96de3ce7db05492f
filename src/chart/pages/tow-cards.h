/* Kneeboard cards on A5: one for each tanker, then a compact one for each flight, to be cut apart.
 * They are black on white, in type that can be read at arm's length. */
#pragma once

#include "chart/pages/tow-page.h"
#include "engine/problem/tow-problem.h"

typedef struct TowCards TowCards;

/* Of the jobs that touch `range`, and those without a slot. Copies what it needs. The caller owns
 * the cards, which never change. */
TowCards *tow_cards_new (const TowProblem *problem, const char *title, TowRange range);
void tow_cards_free (TowCards *self);

/* Borrowed. */
const TowPages *tow_cards_get_pages (const TowCards *self);
