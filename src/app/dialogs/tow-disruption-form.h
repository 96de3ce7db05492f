/* The rows of the disruption dialog: those that the chosen kind needs. */
#pragma once

#include "engine/problem/tow-problem.h"
#include <adwaita.h>

#define TOW_TYPE_DISRUPTION_FORM (tow_disruption_form_get_type ())
G_DECLARE_FINAL_TYPE (TowDisruptionForm, tow_disruption_form, TOW, DISRUPTION_FORM, GtkBox)

/* Once. Keeps a reference to the problem. */
void tow_disruption_form_fill (TowDisruptionForm *self, const TowProblem *problem,
                               const TowDisruption *disruption, gboolean is_new);
/* To the row that the planner most likely changes. */
void tow_disruption_form_focus (TowDisruptionForm *self);
/* On bad text it marks the row, puts the cause into `error_label`, and returns FALSE. */
gboolean tow_disruption_form_read (TowDisruptionForm *self, TowDisruption *disruption,
                                   GtkLabel *error_label);
