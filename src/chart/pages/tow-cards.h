/* Kneeboard cards on A5: one for each tanker, then a compact one for each flight, to be cut apart.
 * As pictures, for an electronic kneeboard, every crew has its own. They are black on white, in
 * type that can be read at arm's length. */
#pragma once

#include "chart/pages/tow-page.h"
#include "engine/schedule/tow-result.h"

/* Of a picture, in pixels. */
#define TOW_CARD_WIDTH 768
#define TOW_CARD_HEIGHT 1024

typedef struct TowCards TowCards;

/* Of the jobs that touch `range`, and those without a slot. Copies what it needs. The caller owns
 * the cards, which never change. */
TowCards *tow_cards_new (const TowProblem *problem, const char *title, TowRange range,
                         gboolean as_pictures);
void tow_cards_free (TowCards *self);

/* What a crew must not overlook: that a job is an emergency, or in doubt; else NULL. The caller
 * owns the text. */
char *tow_cards_dup_caution (const TowResult *result, int job);

/* Borrowed. */
const TowPages *tow_cards_get_pages (const TowCards *self);
