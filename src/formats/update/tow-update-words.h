/* An update for people. The caller owns the text. */
#pragma once

#include "formats/update/tow-update.h"

/* Translated: "New", "In conflict". */
const char *tow_update_get_heading (TowUpdateKind kind);
/* What an item does to its job: "Ready 07:50 → 08:05". */
char *tow_update_word_item (const TowUpdate *self, const TowUpdateItem *item);
/* How the rows were matched, what becomes of the changes, and what is not taken; a sentence each.
 */
char *tow_update_word_notes (const TowUpdate *self, const char *separator);
