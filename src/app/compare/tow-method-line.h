/* The figures of Partial repair, Regenerate and Recommended, in one line. */
#pragma once

#include "model/compare/tow-comparison.h"
#include <gtk/gtk.h>

#define TOW_TYPE_METHOD_LINE (tow_method_line_get_type ())
G_DECLARE_FINAL_TYPE (TowMethodLine, tow_method_line, TOW, METHOD_LINE, GtkBox)

/* Follows it from now on. Keeps a reference; it may be NULL. */
void tow_method_line_set_comparison (TowMethodLine *self, TowComparison *comparison);
