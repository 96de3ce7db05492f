/* A row is no more than a place in its list, so the two types live together. */
#include "model/tow-row-list.h"

struct _TowRow
{
  GObject parent_instance;
  TowRowList *list; /* not owned; NULL once removed */
  int index;
};

struct _TowRowList
{
  GObject parent_instance;
  TowRowKind kind;
  TowResult *standing;
  TowRow **rows; /* each made when first asked for */
  int n_rows;
};

static void list_model_init (GListModelInterface *iface);

G_DEFINE_FINAL_TYPE (TowRow, tow_row, G_TYPE_OBJECT)
G_DEFINE_FINAL_TYPE_WITH_CODE (TowRowList, tow_row_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static guint changed_signal;

static void
tow_row_class_init (TowRowClass *klass)
{
  changed_signal = g_signal_new ("changed", TOW_TYPE_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void
tow_row_init (TowRow *self)
{
}

int
tow_row_get_index (TowRow *self)
{
  return self->index;
}

const TowResult *
tow_row_get_result (TowRow *self)
{
  return self->list != NULL ? self->list->standing : NULL;
}

static void
release_row (TowRow *row)
{
  if (row == NULL)
    return;
  row->list = NULL;
  row->index = TOW_NONE;
  g_object_unref (row);
}

static int
count_records (TowRowKind kind, const TowProblem *problem)
{
  const int counts[TOW_N_ROW_KINDS] = { problem->n_jobs, problem->n_tankers,
                                        (int) problem->pending->len, (int) problem->history->len };

  return counts[kind];
}

static gconstpointer
identify (TowRowKind kind, const TowProblem *problem, int index)
{
  switch (kind)
    {
    case TOW_ROW_JOB:
      return problem->jobs[index].id;
    case TOW_ROW_TANKER:
      return problem->tankers[index].id;
    case TOW_ROW_PENDING:
      return g_array_index (problem->pending, TowDisruption, index).job.id;
    default:
      return problem->history->pdata[index];
    }
}

static GType
list_get_item_type (GListModel *model)
{
  return TOW_TYPE_ROW;
}

static guint
list_get_n_items (GListModel *model)
{
  return TOW_ROW_LIST (model)->n_rows;
}

static gpointer
list_get_item (GListModel *model, guint position)
{
  TowRowList *self = TOW_ROW_LIST (model);

  if (position >= (guint) self->n_rows)
    return NULL;
  if (self->rows[position] == NULL)
    {
      self->rows[position] = g_object_new (TOW_TYPE_ROW, NULL);
      self->rows[position]->list = self;
      self->rows[position]->index = (int) position;
    }
  return g_object_ref (self->rows[position]);
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = list_get_item_type;
  iface->get_n_items = list_get_n_items;
  iface->get_item = list_get_item;
}

static void
tow_row_list_finalize (GObject *object)
{
  TowRowList *self = TOW_ROW_LIST (object);

  for (int i = 0; i < self->n_rows; i++)
    release_row (self->rows[i]);
  g_free (self->rows);
  tow_result_unref (self->standing);
  G_OBJECT_CLASS (tow_row_list_parent_class)->finalize (object);
}

static void
tow_row_list_class_init (TowRowListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tow_row_list_finalize;
}

static void
tow_row_list_init (TowRowList *self)
{
}

TowRowList *
tow_row_list_new (TowRowKind kind, const TowResult *standing)
{
  TowRowList *self = g_object_new (TOW_TYPE_ROW_LIST, NULL);

  self->kind = kind;
  self->standing = tow_result_ref (standing);
  self->n_rows = count_records (kind, standing->problem);
  self->rows = g_new0 (TowRow *, self->n_rows + 1);
  return self;
}

void
tow_row_list_update (TowRowList *self, const TowResult *standing)
{
  g_autoptr (TowResult) before = self->standing;
  g_autofree TowRow **old_rows = self->rows;
  const int was = self->n_rows;
  const int now = count_records (self->kind, standing->problem);
  int prefix = 0;
  int suffix = 0;

  while (prefix < MIN (was, now)
         && identify (self->kind, before->problem, prefix)
                == identify (self->kind, standing->problem, prefix))
    prefix++;
  while (prefix + suffix < MIN (was, now)
         && identify (self->kind, before->problem, was - 1 - suffix)
                == identify (self->kind, standing->problem, now - 1 - suffix))
    suffix++;
  if (was == now && prefix + suffix + 1 == now)
    prefix++; /* one record has a new id */

  self->standing = tow_result_ref (standing);
  self->n_rows = now;
  self->rows = g_new0 (TowRow *, now + 1);
  for (int i = 0; i < was; i++)
    {
      if (i >= prefix && i < was - suffix)
        release_row (old_rows[i]);
      else if (old_rows[i] != NULL)
        {
          old_rows[i]->index = i < prefix ? i : i + now - was;
          self->rows[old_rows[i]->index] = old_rows[i];
        }
    }
  if (prefix + suffix < MAX (was, now))
    g_list_model_items_changed (G_LIST_MODEL (self), prefix, was - prefix - suffix,
                                now - prefix - suffix);
  for (int i = 0; i < self->n_rows; i++)
    if (self->rows[i] != NULL)
      g_signal_emit (self->rows[i], changed_signal, 0);
}
