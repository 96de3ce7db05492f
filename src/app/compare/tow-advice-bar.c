#include "config.h"

#include "app/compare/tow-advice-bar.h"
#include "app/widgets/tow-style.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>
#include <math.h>

struct _TowAdviceBar
{
  GtkBox parent_instance;

  GtkAdjustment *priorities;

  TowComparison *comparison;
  GBinding *priority_binding;
};

G_DEFINE_FINAL_TYPE (TowAdviceBar, tow_advice_bar, GTK_TYPE_BOX)

static guint show_signal;
static guint accepted_signal;

static gboolean
is_ready (TowAdviceBar *self, const TowResult *advice)
{
  return advice != NULL;
}

/* Whether it is another repair than the recommended one, such as a point of the trade-off. */
static gboolean
is_other (TowAdviceBar *self, const TowResult *advice)
{
  return advice != NULL && tow_comparison_shows_best (self->comparison)
         && !tow_side_state_is_recommended (tow_comparison_get_state (self->comparison, 1));
}

static gboolean
wants_remedy (TowAdviceBar *self, const TowResult *advice)
{
  return advice != NULL && tow_remedies_are_wanted (advice);
}

/* Not a binding: GTK 4.8 fails to release one whose target is the template itself. */
static void
mark_unserved (TowAdviceBar *self)
{
  const TowResult *advice =
      self->comparison != NULL ? tow_comparison_get_advice (self->comparison) : NULL;

  tow_style_set_class (GTK_WIDGET (self), "unserved", wants_remedy (self, advice));

  gboolean loses_emergency = FALSE;
  for (int job = 0; wants_remedy (self, advice) && job < advice->problem->n_jobs
                    && advice->measures.emergency_weight > 0;
       job++)
    loses_emergency |= advice->problem->jobs[job].emergency
                       && advice->marks[job] & TOW_MARK_UNSERVED
                       && !tow_result_is_missed (advice, job);
  tow_style_set_class (GTK_WIDGET (self), "emergency", loses_emergency);
}

static char *
dup_headline (TowAdviceBar *self, const TowResult *advice)
{
  return advice != NULL ? tow_word_advice (advice) : g_strdup (_ ("Working…"));
}

static char *
dup_verdict (TowAdviceBar *self, const TowResult *advice, gboolean searching)
{
  if (advice == NULL)
    return g_strdup (_ ("Recommended repair"));
  g_autofree char *verdict = tow_word_verdict (advice);
  if (is_other (self, advice))
    return g_strjoin (". ", tow_word_method (advice->method), verdict, NULL);
  if (advice
      != tow_recommendation_get_result (tow_comparison_get_recommendation (self->comparison)))
    return g_strdup (_ ("Recommended repair, with your changes by hand."));
  if (searching)
    return g_strdup (_ ("Recommended so far. Looking for better…"));

  return verdict != NULL ? g_strdup_printf (_ ("Recommended. %s"), verdict)
                         : g_strdup (_ ("Recommended: the best repair found."));
}

static gboolean
can_search_on (TowAdviceBar *self, const TowResult *advice, gboolean searching)
{
  return advice != NULL && !is_other (self, advice) && !searching && !advice->proven
         && !isnan (advice->bound);
}

static char *
dup_details (TowAdviceBar *self, const TowResult *advice)
{
  if (advice == NULL)
    return NULL;

  g_autofree char *headline = tow_word_advice (advice);
  g_autofree char *cost = tow_word_cost (advice);
  return g_strjoin ("\n\n", headline,
                    _ ("A repair’s cost is its weighted tardiness, plus the call price for each "
                       "job that it moves."),
                    cost, NULL);
}

static void
on_show (TowAdviceBar *self)
{
  if (self->comparison != NULL)
    g_signal_emit (self, show_signal, 0);
}

static void
on_accept (TowAdviceBar *self)
{
  if (self->comparison != NULL && tow_comparison_get_advice (self->comparison) != NULL)
    g_signal_emit (self, accepted_signal, 0, tow_comparison_get_advice (self->comparison));
}

static void
on_search_on (TowAdviceBar *self)
{
  if (self->comparison != NULL)
    tow_recommendation_search_on (tow_comparison_get_recommendation (self->comparison));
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
  g_value_set_object (value, TOW_ADVICE_BAR (object)->comparison);
}

static void
tow_advice_bar_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  TowAdviceBar *self = TOW_ADVICE_BAR (object);

  if (self->comparison == g_value_get_object (value))
    return;
  g_clear_pointer (&self->priority_binding, g_binding_unbind);
  g_set_object (&self->comparison, g_value_get_object (value));
  if (self->comparison != NULL)
    self->priority_binding =
        g_object_bind_property (self->comparison, "priority", self->priorities, "value",
                                G_BINDING_SYNC_CREATE | G_BINDING_BIDIRECTIONAL);
  g_object_notify_by_pspec (object, pspec);
}

static void
tow_advice_bar_dispose (GObject *object)
{
  g_clear_pointer (&TOW_ADVICE_BAR (object)->priority_binding, g_binding_unbind);
  g_clear_object (&TOW_ADVICE_BAR (object)->comparison);
  G_OBJECT_CLASS (tow_advice_bar_parent_class)->dispose (object);
}

static void
tow_advice_bar_class_init (TowAdviceBarClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = tow_advice_bar_get_property;
  object_class->set_property = tow_advice_bar_set_property;
  object_class->dispose = tow_advice_bar_dispose;
  g_object_class_install_property (
      object_class, 1,
      g_param_spec_object ("comparison", NULL, NULL, TOW_TYPE_COMPARISON, TOW_PARAM_READWRITE));

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-advice-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, TowAdviceBar, priorities);
  gtk_widget_class_bind_template_callback (widget_class, is_ready);
  gtk_widget_class_bind_template_callback (widget_class, is_other);
  gtk_widget_class_bind_template_callback (widget_class, wants_remedy);
  gtk_widget_class_bind_template_callback (widget_class, mark_unserved);
  gtk_widget_class_bind_template_callback (widget_class, dup_headline);
  gtk_widget_class_bind_template_callback (widget_class, dup_verdict);
  gtk_widget_class_bind_template_callback (widget_class, dup_details);
  gtk_widget_class_bind_template_callback (widget_class, on_show);
  gtk_widget_class_bind_template_callback (widget_class, on_accept);
  gtk_widget_class_bind_template_callback (widget_class, on_stop);
  gtk_widget_class_bind_template_callback (widget_class, can_search_on);
  gtk_widget_class_bind_template_callback (widget_class, on_search_on);
  show_signal = g_signal_new ("show-asked", TOW_TYPE_ADVICE_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                              NULL, G_TYPE_NONE, 0);
  accepted_signal = g_signal_new ("accepted", TOW_TYPE_ADVICE_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, TOW_TYPE_RESULT);
}

static void
tow_advice_bar_init (TowAdviceBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

TowPriority
tow_advice_bar_get_priority (TowAdviceBar *self)
{
  return (TowPriority) gtk_adjustment_get_value (self->priorities);
}
