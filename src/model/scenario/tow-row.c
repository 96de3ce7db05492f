#include "model/scenario/tow-row-private.h"

typedef struct
{
  const TowResult *result;
  int index;
} TowRowPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (TowRow, tow_row, G_TYPE_OBJECT)

static guint notify_signal;

static void
tow_row_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  const TowRowPrivate *priv = tow_row_get_instance_private (TOW_ROW (object));

  if (priv->result != NULL)
    g_value_take_string (
        value, TOW_ROW_GET_CLASS (object)->dup_text ((int) id - 1, priv->result, priv->index));
}

static void
tow_row_class_init (TowRowClass *klass)
{
  notify_signal = g_signal_lookup ("notify", G_TYPE_OBJECT);
}

static void
tow_row_init (TowRow *self)
{
}

void
tow_row_class_add_field (TowRowClass *klass, const char *name)
{
  GParamSpec *pspec = g_param_spec_string (name, NULL, NULL, NULL, G_PARAM_READABLE);

  if (klass->fields == NULL)
    klass->fields = g_ptr_array_new ();
  g_ptr_array_add (klass->fields, pspec);
  G_OBJECT_CLASS (klass)->get_property = tow_row_get_property;
  g_object_class_install_property (G_OBJECT_CLASS (klass), klass->fields->len, pspec);
}

void
tow_row_set_record (TowRow *self, const TowResult *result, int index)
{
  *(TowRowPrivate *) tow_row_get_instance_private (self) = (TowRowPrivate){ result, index };
}

void
tow_row_notify_changes (TowRow *self, const TowResult *before, int old_index)
{
  const TowRowPrivate *priv = tow_row_get_instance_private (self);
  const TowRowClass *klass = TOW_ROW_GET_CLASS (self);

  /* Of a large scenario's rows, only the few near the view are listened to. */
  if (g_signal_handler_find (self, G_SIGNAL_MATCH_ID, notify_signal, 0, NULL, NULL, NULL) == 0)
    return;
  for (int field = 0; field < (int) klass->fields->len; field++)
    {
      g_autofree char *was = klass->dup_text (field, before, old_index);
      g_autofree char *now = klass->dup_text (field, priv->result, priv->index);

      if (g_strcmp0 (was, now) != 0)
        g_object_notify_by_pspec (G_OBJECT (self), klass->fields->pdata[field]);
    }
}

int
tow_row_get_index (TowRow *self)
{
  return ((const TowRowPrivate *) tow_row_get_instance_private (self))->index;
}

const TowResult *
tow_row_get_result (TowRow *self)
{
  return ((const TowRowPrivate *) tow_row_get_instance_private (self))->result;
}

const char *
tow_row_get_field_name (TowRow *self, int field)
{
  const GPtrArray *fields = TOW_ROW_GET_CLASS (self)->fields;

  g_return_val_if_fail (field >= 0 && field < (int) fields->len, NULL);
  return g_param_spec_get_name (fields->pdata[field]);
}
