/* A page of the manual as widgets. It knows the Markdown that those pages use: headings,
 * paragraphs, lists, tables, code, emphasis and links. Pictures are left out. */
#pragma once

#include <gtk/gtk.h>

/* Floating. A link activates "help.open" with its address, and a heading has the name by which a
 * link finds it. */
GtkWidget *tow_markdown_new (const char *text);
