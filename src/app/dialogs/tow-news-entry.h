/* A row of the form for news: an entry, a switch or a list to choose from. All are read as text. */
#pragma once

#include "model/fields/tow-news-rows.h"
#include <adwaita.h>

/* Floating. Its name is the field's key. */
GtkWidget *tow_news_entry_new (const TowNewsRow *row);
/* Takes `text`, which may be NULL. */
void tow_news_entry_fill (GtkWidget *entry, char *text);
/* Borrowed. */
const char *tow_news_entry_get_text (GtkWidget *entry);
/* Whether that is not what it was filled with. */
gboolean tow_news_entry_is_changed (GtkWidget *entry);
