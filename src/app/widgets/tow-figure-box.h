/* A result's figures as labels. */
#pragma once

#include "engine/schedule/tow-result.h"
#include <gtk/gtk.h>

#define TOW_TYPE_FIGURE_BOX (tow_figure_box_get_type ())
G_DECLARE_FINAL_TYPE (TowFigureBox, tow_figure_box, TOW, FIGURE_BOX, GtkWidget)

/* Both are only read, and may be NULL. */
void tow_figure_box_show (TowFigureBox *self, const TowResult *result, const TowResult *rival);
/* All the figures of a plan, or as many of the first as have room. */
void tow_figure_box_show_plan (TowFigureBox *self, const TowResult *result);
/* Puts each label beside its number, and not under it. */
void tow_figure_box_set_compact (TowFigureBox *self, gboolean compact);
