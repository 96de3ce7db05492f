/* The rows of the disruption form for news of a tanker. */
#pragma once

#include "engine/problem/tow-problem.h"
#include <gtk/gtk.h>

typedef struct TowTankerForm TowTankerForm;

/* Appends its rows to the list, hidden. The list and the problem must outlive the form, which the
 * caller frees with g_free(). */
TowTankerForm *tow_tanker_form_new (GtkListBox *list, const TowProblem *problem);

/* Shows and fills the rows that the kind needs: none for news of a job. */
void tow_tanker_form_show (TowTankerForm *self, const TowDisruption *news);
/* To the row that the planner most likely changes. */
void tow_tanker_form_focus (TowTankerForm *self, TowDisruptionKind kind);
/* Into what was shown, whose `at` and subject are read already. On bad text it marks the row, puts
 * the cause into `error_label`, and returns FALSE. */
gboolean tow_tanker_form_read (TowTankerForm *self, TowDisruption *news, GtkLabel *error_label);
