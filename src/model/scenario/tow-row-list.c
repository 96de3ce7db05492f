#include "model/scenario/tow-row-list.h"

#include "model/scenario/tow-row-private.h"

struct _TowRowList
{
  GObject parent_instance;

  TowRowClass *row_class;
  TowResult *standing;
  TowRow **rows; /* each made when first asked for */
  int n_rows;
};

static void list_model_init (GListModelInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (TowRowList, tow_row_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static GParamSpec *n_items_property;

static void
release_row (TowRow *row)
{
  tow_row_set_record (row, NULL, TOW_NONE);
  g_object_unref (row);
}

static GType
list_get_item_type (GListModel *model)
{
  return G_TYPE_FROM_CLASS (TOW_ROW_LIST (model)->row_class);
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
      self->rows[position] = g_object_new (list_get_item_type (model), NULL);
      tow_row_set_record (self->rows[position], self->standing, (int) position);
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
tow_row_list_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_uint (value, TOW_ROW_LIST (object)->n_rows);
}

static void
tow_row_list_finalize (GObject *object)
{
  TowRowList *self = TOW_ROW_LIST (object);

  for (int i = 0; i < self->n_rows; i++)
    g_clear_pointer (&self->rows[i], release_row);
  g_free (self->rows);
  tow_result_unref (self->standing);
  g_type_class_unref (self->row_class);
  G_OBJECT_CLASS (tow_row_list_parent_class)->finalize (object);
}

static void
tow_row_list_class_init (TowRowListClass *klass)
{
  G_OBJECT_CLASS (klass)->get_property = tow_row_list_get_property;
  G_OBJECT_CLASS (klass)->finalize = tow_row_list_finalize;
  n_items_property = g_param_spec_uint ("n-items", NULL, NULL, 0, G_MAXUINT, 0, TOW_PARAM_READABLE);
  g_object_class_install_property (G_OBJECT_CLASS (klass), 1, n_items_property);
}

static void
tow_row_list_init (TowRowList *self)
{
}

TowRowList *
tow_row_list_new (GType row_type, const TowResult *standing)
{
  g_return_val_if_fail (g_type_is_a (row_type, TOW_TYPE_ROW), NULL);

  TowRowList *self = g_object_new (TOW_TYPE_ROW_LIST, NULL);
  self->row_class = g_type_class_ref (row_type);
  self->standing = tow_result_ref (standing);
  self->n_rows = self->row_class->count (standing->problem);
  self->rows = g_new0 (TowRow *, self->n_rows + 1);
  return self;
}

void
tow_row_list_update (TowRowList *self, const TowResult *standing)
{
  const TowRowClass *kind = self->row_class;
  g_autoptr (TowResult) before = self->standing;
  g_autofree TowRow **old_rows = self->rows;
  const int was = self->n_rows;
  const int now = kind->count (standing->problem);
  int prefix = 0;
  int suffix = 0;

  while (prefix < MIN (was, now)
         && kind->identify (before->problem, prefix) == kind->identify (standing->problem, prefix))
    prefix++;
  while (prefix + suffix < MIN (was, now)
         && kind->identify (before->problem, was - 1 - suffix)
                == kind->identify (standing->problem, now - 1 - suffix))
    suffix++;
  if (was == now && prefix + suffix + 1 == now)
    prefix++; /* one record has a new id */

  self->standing = tow_result_ref (standing);
  self->n_rows = now;
  self->rows = g_new0 (TowRow *, now + 1);
  for (int i = 0; i < was; i++)
    {
      const int index = i < prefix ? i : i + now - was;

      if (i >= prefix && i < was - suffix)
        g_clear_pointer (&old_rows[i], release_row);
      else if (old_rows[i] != NULL)
        {
          tow_row_set_record (old_rows[i], standing, index);
          self->rows[index] = old_rows[i];
        }
    }
  if (prefix + suffix < MAX (was, now))
    g_list_model_items_changed (G_LIST_MODEL (self), prefix, was - prefix - suffix,
                                now - prefix - suffix);
  if (was != now)
    g_object_notify_by_pspec (G_OBJECT (self), n_items_property);
  for (int i = 0; i < was; i++)
    if (old_rows[i] != NULL)
      tow_row_notify_changes (old_rows[i], before, i);
}
