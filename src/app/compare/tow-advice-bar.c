#include "config.h"

#include "app/compare/tow-advice-bar.h"
#include "app/widgets/tow-style.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

struct _TowAdviceBar
{
  GtkBox parent_instance;

  TowComparison *comparison;
  TowResult *shown;
  TowPriority priority;
};

G_DEFINE_FINAL_TYPE (TowAdviceBar, tow_advice_bar, GTK_TYPE_BOX)

typedef enum
{
  PROP_PRIORITY = 1,
  PROP_HEADLINE,
  PROP_VERDICT,
  PROP_DETAILS,
  PROP_READY,
  PROP_SEARCHING,
} Property;

static GParamSpec *properties[PROP_SEARCHING + 1];
static guint show_signal;
static guint accepted_signal;

static gboolean
is_searching (TowAdviceBar *self)
{
  return self->comparison != NULL
         && tow_recommendation_get_searching (tow_comparison_get_recommendation (self->comparison));
}

static const char *
get_verdict (TowAdviceBar *self)
{
  if (self->shown == NULL)
    return _ ("Recommended repair");
  if (self->shown
      != tow_recommendation_get_result (tow_comparison_get_recommendation (self->comparison)))
    return _ ("Recommended repair, with your changes by hand.");
  if (is_searching (self))
    return _ ("Recommended so far. Looking for better…");
  return self->shown->proven ? _ ("Recommended. No repair is better.")
                             : _ ("Recommended: the best repair found.");
}

static char *
dup_details (TowAdviceBar *self)
{
  if (self->shown == NULL)
    return NULL;

  g_autofree char *advice = tow_word_advice (self->shown);
  g_autofree char *cost = tow_word_cost (self->shown);
  return g_strjoin ("\n\n", advice,
                    _ ("A repair’s cost is its weighted tardiness, plus the call price for each "
                       "job that it moves."),
                    cost, NULL);
}

static void
on_show (TowAdviceBar *self)
{
  g_signal_emit (self, show_signal, 0);
}

static void
on_accept (TowAdviceBar *self)
{
  g_autoptr (TowResult) shown = self->shown != NULL ? tow_result_ref (self->shown) : NULL;

  if (shown != NULL)
    g_signal_emit (self, accepted_signal, 0, shown);
}

static void
on_stop (TowAdviceBar *self)
{
  if (self->comparison != NULL)
    tow_recommendation_stop (tow_comparison_get_recommendation (self->comparison));
}

static void
tow_advice_bar_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  TowAdviceBar *self = TOW_ADVICE_BAR (object);

  switch ((Property) id)
    {
    case PROP_PRIORITY:
      g_value_set_int (value, (int) self->priority);
      break;
    case PROP_HEADLINE:
      g_value_take_string (value, self->shown != NULL ? tow_word_advice (self->shown)
                                                      : g_strdup (_ ("Working…")));
      break;
    case PROP_VERDICT:
      g_value_set_string (value, get_verdict (self));
      break;
    case PROP_DETAILS:
      g_value_take_string (value, dup_details (self));
      break;
    case PROP_READY:
      g_value_set_boolean (value, self->shown != NULL);
      break;
    case PROP_SEARCHING:
      g_value_set_boolean (value, is_searching (self));
      break;
    }
}

static void
tow_advice_bar_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  TowAdviceBar *self = TOW_ADVICE_BAR (object);

  if ((int) self->priority == g_value_get_int (value))
    return;
  self->priority = g_value_get_int (value);
  g_object_notify_by_pspec (object, pspec);
  if (self->comparison != NULL)
    tow_comparison_set_priority (self->comparison, self->priority);
}

static void
tow_advice_bar_dispose (GObject *object)
{
  g_clear_pointer (&TOW_ADVICE_BAR (object)->shown, tow_result_unref);
  g_clear_object (&TOW_ADVICE_BAR (object)->comparison);
  G_OBJECT_CLASS (tow_advice_bar_parent_class)->dispose (object);
}

static void
tow_advice_bar_class_init (TowAdviceBarClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  const GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;

  object_class->get_property = tow_advice_bar_get_property;
  object_class->set_property = tow_advice_bar_set_property;
  object_class->dispose = tow_advice_bar_dispose;
  properties[PROP_PRIORITY] = g_param_spec_int ("priority", NULL, NULL, TOW_PRIORITY_FEWEST_CALLS,
                                                TOW_PRIORITY_LEAST_LATENESS, TOW_PRIORITY_BALANCED,
                                                flags | G_PARAM_WRITABLE | G_PARAM_EXPLICIT_NOTIFY);
  properties[PROP_HEADLINE] = g_param_spec_string ("headline", NULL, NULL, NULL, flags);
  properties[PROP_VERDICT] = g_param_spec_string ("verdict", NULL, NULL, NULL, flags);
  properties[PROP_DETAILS] = g_param_spec_string ("details", NULL, NULL, NULL, flags);
  properties[PROP_READY] = g_param_spec_boolean ("ready", NULL, NULL, FALSE, flags);
  properties[PROP_SEARCHING] = g_param_spec_boolean ("searching", NULL, NULL, FALSE, flags);
  g_object_class_install_properties (object_class, G_N_ELEMENTS (properties), properties);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-advice-bar.ui");
  gtk_widget_class_bind_template_callback (widget_class, on_show);
  gtk_widget_class_bind_template_callback (widget_class, on_accept);
  gtk_widget_class_bind_template_callback (widget_class, on_stop);
  show_signal = g_signal_new ("show-asked", TOW_TYPE_ADVICE_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                              NULL, G_TYPE_NONE, 0);
  accepted_signal = g_signal_new ("accepted", TOW_TYPE_ADVICE_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
tow_advice_bar_init (TowAdviceBar *self)
{
  self->priority = TOW_PRIORITY_BALANCED;
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tow_advice_bar_show (TowAdviceBar *self, TowComparison *comparison)
{
  const TowResult *advice = comparison != NULL ? tow_comparison_get_advice (comparison) : NULL;
  g_autoptr (TowResult) before = self->shown;

  g_set_object (&self->comparison, comparison);
  self->shown = advice != NULL ? tow_result_ref (advice) : NULL;
  tow_style_set_class (GTK_WIDGET (self), "unserved",
                       advice != NULL && advice->measures.unserved > 0);
  for (Property id = PROP_HEADLINE; id <= PROP_SEARCHING; id++)
    if (before != advice || id == PROP_VERDICT || id == PROP_SEARCHING)
      g_object_notify_by_pspec (G_OBJECT (self), properties[id]);
}

TowPriority
tow_advice_bar_get_priority (TowAdviceBar *self)
{
  return self->priority;
}
