#include "app/widgets/tow-document-view.h"

typedef struct
{
  TowDocument *document;
} TowDocumentViewPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (TowDocumentView, tow_document_view, ADW_TYPE_BIN)

typedef enum
{
  PROP_DOCUMENT = 1,
  PROP_SCENARIO,
} Property;

static GParamSpec *properties[PROP_SCENARIO + 1];

static TowDocument **
locate_document (gpointer self)
{
  return &((TowDocumentViewPrivate *) tow_document_view_get_instance_private (self))->document;
}

static void
update (TowDocumentView *self, gboolean another)
{
  if (TOW_DOCUMENT_VIEW_GET_CLASS (self)->update != NULL)
    TOW_DOCUMENT_VIEW_GET_CLASS (self)->update (self, another);
}

static void
on_scenario_changed (TowDocumentView *self)
{
  update (self, FALSE);
}

static void
drop_document (gpointer self)
{
  if (*locate_document (self) != NULL)
    g_signal_handlers_disconnect_by_func (tow_document_view_get_scenario (self),
                                          on_scenario_changed, self);
  g_clear_object (locate_document (self));
}

static void
tow_document_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  TowDocumentView *self = TOW_DOCUMENT_VIEW (object);

  switch ((Property) id)
    {
    case PROP_DOCUMENT:
      g_value_set_object (value, *locate_document (self));
      break;
    case PROP_SCENARIO:
      g_value_set_object (value, tow_document_view_get_scenario (self));
      break;
    }
}

static void
tow_document_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  TowDocument *document = g_value_get_object (value);

  if (document == *locate_document (object))
    return;
  g_return_if_fail (document != NULL);

  drop_document (object);
  *locate_document (object) = g_object_ref (document);
  g_signal_connect_swapped (tow_document_get_scenario (document), "notify::standing",
                            G_CALLBACK (on_scenario_changed), object);
  update (TOW_DOCUMENT_VIEW (object), TRUE);
  g_object_notify_by_pspec (object, properties[PROP_DOCUMENT]);
  g_object_notify_by_pspec (object, properties[PROP_SCENARIO]);
}

static void
tow_document_view_dispose (GObject *object)
{
  drop_document (object);
  G_OBJECT_CLASS (tow_document_view_parent_class)->dispose (object);
}

static void
tow_document_view_class_init (TowDocumentViewClass *klass)
{
  G_OBJECT_CLASS (klass)->get_property = tow_document_view_get_property;
  G_OBJECT_CLASS (klass)->set_property = tow_document_view_set_property;
  G_OBJECT_CLASS (klass)->dispose = tow_document_view_dispose;
  properties[PROP_DOCUMENT] =
      g_param_spec_object ("document", NULL, NULL, TOW_TYPE_DOCUMENT, TOW_PARAM_READWRITE);
  properties[PROP_SCENARIO] =
      g_param_spec_object ("scenario", NULL, NULL, TOW_TYPE_SCENARIO, TOW_PARAM_READABLE);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), G_N_ELEMENTS (properties), properties);
}

static void
tow_document_view_init (TowDocumentView *self)
{
}

TowScenario *
tow_document_view_get_scenario (gpointer self)
{
  return *locate_document (self) != NULL ? tow_document_get_scenario (*locate_document (self))
                                         : NULL;
}
