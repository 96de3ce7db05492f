/* One random thing that a planner might do. */
#pragma once

#include <gtk/gtk.h>

/* The window that has the keyboard, or should have; borrowed. NULL if none is open. */
GtkWindow *monkey_find_window (void);

/* Does it in that window, and says what it was under --verbose. */
void monkey_act (GRand *random);

/* Fails unless the newest window still takes a key. It closes any menu that is in the way. */
void monkey_assert_answers (void);
