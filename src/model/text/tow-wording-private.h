/* Shared by the files behind tow-wording.h. */
#pragma once

#include "model/text/tow-wording.h"

/* tow_word_job() at the start of a sentence. The caller owns the text. */
char *tow_word_job_first (TowName id);

/* Sentences of a headline: who is later than before, and whom to call. */
char *tow_word_who_is_late (const TowResult *result, gboolean with_good_news);
char *tow_word_calls_needed (const TowResult *result);
