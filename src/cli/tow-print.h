/* Text for people at a terminal. Users' text cannot move the cursor: control characters in it are
 * printed as spaces. */
#pragma once

#include "model/tables/tow-table-models.h"

/* Lines on standard error, and on standard output. */
void tow_print_note (const char *format, ...) G_GNUC_PRINTF (1, 2);
void tow_print_line (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* A table with aligned columns. `alignment` has an "l" or an "r" for each, and is borrowed. Cells
 * fill it row by row. Printing frees it. */
typedef struct TowListing TowListing;

TowListing *tow_listing_new (const char *alignment);
void tow_listing_add (TowListing *self, const char *text);
/* Takes the text, which may be NULL. */
void tow_listing_take (TowListing *self, char *text);
void tow_listing_print (TowListing *self);
void tow_print_table (const TowTableText *text);

/* The scenario's name and the disruptions that were applied. */
void tow_print_heading (const TowResult *result);
/* A row for each TowResult. */
void tow_print_figures (const GPtrArray *results);
/* Prints the changes with their reasons, under the method's name if `named`. */
void tow_print_changes (const TowResult *result, gboolean named);
void tow_print_schedule (const TowResult *result);
