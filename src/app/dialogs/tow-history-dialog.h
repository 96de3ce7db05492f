/* The schedule as it stood before and after an accepted repair. */
#pragma once

#include "engine/problem/tow-problem.h"
#include <gtk/gtk.h>

/* Over the window that holds `widget`. The problem is only read. */
void tow_history_dialog_present (GtkWidget *widget, const TowProblem *problem, int entry);
