/* Interned text and lists. They live as long as the process, so the records that hold them are
 * plain values: copied by assignment, never freed, and compared by pointer. */
#pragma once

#include <glib.h>

/* Interned UTF-8. Equal texts are equal pointers; NULL is "none". */
typedef const char *TowName;

/* An interned, NULL-terminated list of names. NULL is "no list", unlike the empty one. */
typedef const TowName *TowNames;

/* All of these are thread-safe, copy their input, and return memory that is never to be freed. */
TowName tow_name (const char *text);
TowNames tow_names (const char *const *texts, int n);
gconstpointer tow_intern (gconstpointer bytes, gsize size);

int tow_names_length (TowNames names);
gboolean tow_names_contain (TowNames names, TowName name);
/* The list with one name in place of another, or with NULL without it. */
TowNames tow_names_replace (TowNames self, TowName name, TowName replacement);

/* A hash table made with g_hash_table_new (NULL, NULL), used as a map from names to indices.
 * An absent name gives -1. */
static inline int
tow_index_get (GHashTable *index, TowName name)
{
  return GPOINTER_TO_INT (g_hash_table_lookup (index, name)) - 1;
}

static inline void
tow_index_set (GHashTable *index, TowName name, int value)
{
  g_hash_table_insert (index, (gpointer) name, GINT_TO_POINTER (value + 1));
}
