#include "model/scenario/tow-row-private.h"
#include <math.h>

typedef struct
{
  const TowResult *result;
  int index;
} TowRowPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (TowRow, tow_row, G_TYPE_OBJECT)

static guint notify_signal;

static GParamSpec *
make_property (const char *name, TowKind kind)
{
  switch (kind)
    {
    case TOW_KIND_NAME:
    case TOW_KIND_RULE:
      return g_param_spec_string (name, NULL, NULL, NULL, G_PARAM_READABLE);
    case TOW_KIND_NAMES:
      return g_param_spec_boxed (name, NULL, NULL, G_TYPE_STRV, G_PARAM_READABLE);
    case TOW_KIND_TIME:
    case TOW_KIND_DURATION:
      return g_param_spec_int64 (name, NULL, NULL, -TOW_NEVER, TOW_NEVER, 0, G_PARAM_READABLE);
    case TOW_KIND_NUMBER:
    case TOW_KIND_FUEL:
      return g_param_spec_double (name, NULL, NULL, -INFINITY, INFINITY, 0, G_PARAM_READABLE);
    case TOW_KIND_COUNT:
      return g_param_spec_int (name, NULL, NULL, 0, TOW_MAX_COUNT, 0, G_PARAM_READABLE);
    case TOW_KIND_FLAG:
      return g_param_spec_boolean (name, NULL, NULL, FALSE, G_PARAM_READABLE);
    case TOW_KIND_AMOUNTS:
    case TOW_KIND_DETAILS:
    case TOW_KIND_OUTAGES:
      break;
    }
  return g_param_spec_variant (name, NULL, NULL, G_VARIANT_TYPE_ARRAY, NULL, G_PARAM_READABLE);
}

static GVariant *
make_list (TowCellValue cell)
{
  const gboolean is_outages = cell.kind == TOW_KIND_OUTAGES;
  GVariantBuilder list;

  g_variant_builder_init (&list, G_VARIANT_TYPE (is_outages ? "a(xx)" : "a{sd}"));
  for (int i = 0; is_outages && i < cell.value.ranges.n; i++)
    g_variant_builder_add (&list, "(xx)", cell.value.ranges.items[i].from,
                           cell.value.ranges.items[i].until);
  for (TowAmounts item = is_outages ? NULL : cell.value.amounts;
       item != NULL && item->system != NULL; item++)
    g_variant_builder_add (&list, "{sd}", item->system, item->amount);
  return g_variant_builder_end (&list);
}

static GVariant *
make_details (TowDetails details)
{
  GVariantBuilder list;

  g_variant_builder_init (&list, G_VARIANT_TYPE ("a{ss}"));
  for (; details != NULL && details->title != NULL; details++)
    g_variant_builder_add (&list, "{ss}", details->title, details->text);
  return g_variant_builder_end (&list);
}

static void
set_value (GValue *value, TowCellValue cell)
{
  if (G_VALUE_HOLDS_STRING (value))
    g_value_set_string (value, cell.value.name);
  else if (G_VALUE_HOLDS_BOXED (value))
    g_value_set_static_boxed (value, cell.value.names);
  else if (G_VALUE_HOLDS_INT64 (value))
    g_value_set_int64 (value, cell.value.time);
  else if (G_VALUE_HOLDS_DOUBLE (value))
    g_value_set_double (value, cell.value.number);
  else if (G_VALUE_HOLDS_INT (value))
    g_value_set_int (value, cell.value.count);
  else if (G_VALUE_HOLDS_BOOLEAN (value))
    g_value_set_boolean (value, cell.value.flag);
  else if (cell.kind == TOW_KIND_DETAILS)
    g_value_set_variant (value, make_details (cell.value.details));
  else
    g_value_set_variant (value, make_list (cell));
}

static gboolean
is_same_value (GParamSpec *pspec, TowCellValue a, TowCellValue b)
{
  g_auto (GValue) left = G_VALUE_INIT;
  g_auto (GValue) right = G_VALUE_INIT;

  set_value (g_value_init (&left, pspec->value_type), a);
  set_value (g_value_init (&right, pspec->value_type), b);
  return g_param_values_cmp (pspec, &left, &right) == 0;
}

static void
tow_row_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  const TowRowPrivate *priv = tow_row_get_instance_private (TOW_ROW (object));

  if (priv->result != NULL)
    set_value (value, TOW_ROW_GET_CLASS (object)->get ((int) id - 1, priv->result, priv->index));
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
tow_row_class_add_field (TowRowClass *klass, const char *name, TowKind kind)
{
  GParamSpec *pspec = make_property (name, kind);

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
      const TowCellValue was = klass->get (field, before, old_index);
      const TowCellValue now = klass->get (field, priv->result, priv->index);
      g_autofree char *old_text = tow_cell_dup_text (&before->problem->origin, was);
      g_autofree char *text = tow_cell_dup_text (&priv->result->problem->origin, now);

      if (!g_str_equal (old_text, text) || !is_same_value (klass->fields->pdata[field], was, now))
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

  g_return_val_if_fail (field >= 0, NULL);
  return field < (int) fields->len ? g_param_spec_get_name (fields->pdata[field]) : "details";
}
