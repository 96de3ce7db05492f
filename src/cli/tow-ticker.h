/* Long work at a terminal: a line of progress on standard error, and Ctrl-C. */
#pragma once

#include "engine/methods/tow-methods.h"

/* Between these two, the first Ctrl-C asks the work to stop, and the second ends the program.
 * `options` gets the callbacks; `label` is borrowed. Stopping returns whether Ctrl-C came. */
void tow_ticker_start (TowOptions *options, const char *label);
gboolean tow_ticker_stop (void);
