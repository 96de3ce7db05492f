#include "engine/util/tow-parallel.h"

typedef struct
{
  void (*func) (int index, gpointer data);
  gpointer data;
  int n;
  int next; /* atomic */
} Batch;

static gpointer
work (gpointer data)
{
  Batch *batch = data;

  for (int index; (index = g_atomic_int_add (&batch->next, 1)) < batch->n;)
    batch->func (index, batch->data);
  return NULL;
}

int
tow_parallel_count (int threads)
{
  return threads > 0 ? threads : (int) g_get_num_processors ();
}

void
tow_parallel_for (int n, int threads, void (*func) (int index, gpointer data), gpointer data)
{
  const int n_others = MAX (MIN (tow_parallel_count (threads), n) - 1, 0);
  g_autofree GThread **others = g_new0 (GThread *, n_others + 1);
  Batch batch = { func, data, n, 0 };

  /* If a thread cannot be had, the others do its share. */
  for (int i = 0; i < n_others; i++)
    others[i] = g_thread_try_new ("towline-work", work, &batch, NULL);
  work (&batch);
  for (int i = 0; i < n_others; i++)
    if (others[i] != NULL)
      g_thread_join (others[i]);
}
