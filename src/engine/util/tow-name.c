#include "engine/util/tow-name.h"

#include <string.h>

typedef struct
{
  gconstpointer bytes;
  gsize size;
} Blob;

/* Not g_intern_string(): its table leaks a copy of itself for every 2,048 strings. */
static GMutex lock;
static GStringChunk *text_pool;
static GHashTable *blob_pool;

static guint
blob_hash (gconstpointer key)
{
  const Blob *blob = key;
  const guint8 *bytes = blob->bytes;
  guint hash = 2166136261U;

  for (gsize i = 0; i < blob->size; i++)
    hash = (hash ^ bytes[i]) * 16777619U;
  return hash;
}

static gboolean
blob_equal (gconstpointer left, gconstpointer right)
{
  const Blob *a = left;
  const Blob *b = right;

  return a->size == b->size && memcmp (a->bytes, b->bytes, a->size) == 0;
}

TowName
tow_name (const char *text)
{
  if (text == NULL)
    return NULL;

  g_mutex_lock (&lock);
  if (text_pool == NULL)
    text_pool = g_string_chunk_new (1 << 16);
  const TowName name = g_string_chunk_insert_const (text_pool, text);
  g_mutex_unlock (&lock);
  return name;
}

gconstpointer
tow_intern (gconstpointer bytes, gsize size)
{
  const Blob wanted = { bytes, size };

  if (size == 0)
    return NULL;

  g_mutex_lock (&lock);
  if (blob_pool == NULL)
    blob_pool = g_hash_table_new (blob_hash, blob_equal);
  Blob *blob = g_hash_table_lookup (blob_pool, &wanted);
  if (blob == NULL)
    {
      blob = g_new (Blob, 1);
      *blob = (Blob){ g_memdup2 (bytes, size), size };
      g_hash_table_add (blob_pool, blob);
    }
  g_mutex_unlock (&lock);
  return blob->bytes;
}

TowNames
tow_names (const char *const *texts, int n)
{
  g_autofree TowName *names = g_new0 (TowName, n + 1);

  for (int i = 0; i < n; i++)
    names[i] = tow_name (texts[i]);
  return tow_intern (names, (n + 1) * sizeof (TowName));
}

int
tow_names_length (TowNames names)
{
  int n = 0;

  while (names != NULL && names[n] != NULL)
    n++;
  return n;
}

gboolean
tow_names_contain (TowNames names, TowName name)
{
  for (; names != NULL && *names != NULL; names++)
    if (*names == name)
      return TRUE;
  return FALSE;
}

TowNames
tow_names_replace (TowNames self, TowName name, TowName replacement)
{
  if (!tow_names_contain (self, name))
    return self;

  g_autofree const char **kept = g_new0 (const char *, tow_names_length (self) + 1);
  int n = 0;
  for (; *self != NULL; self++)
    if (*self != name || replacement != NULL)
      kept[n++] = *self == name ? replacement : *self;
  return tow_names (kept, n);
}
