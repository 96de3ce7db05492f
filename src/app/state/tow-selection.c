#include "app/state/tow-selection.h"

struct _TowSelection
{
  GObject parent_instance;

  GHashTable *ids;
  TowName current;
  TowName hover;
};

G_DEFINE_FINAL_TYPE (TowSelection, tow_selection, G_TYPE_OBJECT)

static guint changed_signal;
static guint hover_signal;

static void
tow_selection_finalize (GObject *object)
{
  g_hash_table_unref (TOW_SELECTION (object)->ids);
  G_OBJECT_CLASS (tow_selection_parent_class)->finalize (object);
}

static void
tow_selection_class_init (TowSelectionClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tow_selection_finalize;
  changed_signal = g_signal_new ("changed", TOW_TYPE_SELECTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
  hover_signal = g_signal_new ("hover-changed", TOW_TYPE_SELECTION, G_SIGNAL_RUN_LAST, 0, NULL,
                               NULL, NULL, G_TYPE_NONE, 0);
}

static void
tow_selection_init (TowSelection *self)
{
  self->ids = g_hash_table_new (NULL, NULL);
}

TowSelection *
tow_selection_new (void)
{
  return g_object_new (TOW_TYPE_SELECTION, NULL);
}

void
tow_selection_set (TowSelection *self, const TowName *ids, guint n, TowName current)
{
  g_hash_table_remove_all (self->ids);
  for (guint i = 0; i < n; i++)
    g_hash_table_add (self->ids, (gpointer) ids[i]);
  self->current = current;
  g_signal_emit (self, changed_signal, 0);
}

void
tow_selection_set_one (TowSelection *self, TowName id)
{
  tow_selection_set (self, &id, id != NULL, id);
}

void
tow_selection_mark (TowSelection *self, TowName id, gboolean selected)
{
  if (selected)
    g_hash_table_add (self->ids, (gpointer) id);
  else
    g_hash_table_remove (self->ids, id);
  self->current = id;
  g_signal_emit (self, changed_signal, 0);
}

gboolean
tow_selection_contains (TowSelection *self, TowName id)
{
  return g_hash_table_contains (self->ids, id);
}

guint
tow_selection_count (TowSelection *self)
{
  return g_hash_table_size (self->ids);
}

TowName
tow_selection_get_current (TowSelection *self)
{
  return self->current;
}

GArray *
tow_selection_dup_jobs (TowSelection *self, const TowProblem *problem)
{
  GArray *jobs = g_array_new (FALSE, FALSE, sizeof (int));

  for (int job = 0; job < problem->n_jobs && jobs->len < tow_selection_count (self); job++)
    if (tow_selection_contains (self, problem->jobs[job].id))
      g_array_insert_val (jobs, problem->jobs[job].id == self->current ? 0 : jobs->len, job);
  return jobs;
}

void
tow_selection_set_hover (TowSelection *self, TowName id)
{
  if (self->hover == id)
    return;
  self->hover = id;
  g_signal_emit (self, hover_signal, 0);
}

TowName
tow_selection_get_hover (TowSelection *self)
{
  return self->hover;
}
