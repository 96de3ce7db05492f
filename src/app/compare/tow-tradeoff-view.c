#include "config.h"

#include "app/compare/tow-tradeoff-view.h"
#include "app/widgets/tow-style.h"
#include "chart/plots/tow-tradeoff.h"
#include "chart/tow-figures.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

struct _TowTradeoffView
{
  GtkWidget parent_instance;

  GPtrArray *front;
  GPtrArray *methods;
  TowResult *recommended;
  TowTradeoff chart;
};

G_DEFINE_FINAL_TYPE (TowTradeoffView, tow_tradeoff_view, GTK_TYPE_WIDGET)

static guint chosen_signal;

static char *
describe (const TowResult *result)
{
  g_auto (TowFigures) figures = tow_figures_make (result, NULL);
  GString *text = g_string_new (tow_word_method (result->method));

  for (int i = 0; i < TOW_N_FIGURES; i++)
    {
      g_string_append_c (text, '\n');
      g_string_append_printf (text, _ ("%s: %s"), figures.items[i].label, figures.items[i].value);
    }
  return g_string_free (text, FALSE);
}

static const TowResult *
hit (TowTradeoffView *self, double x, double y)
{
  GtkWidget *widget = GTK_WIDGET (self);

  return tow_tradeoff_hit (&self->chart, tow_style_get_canvas (widget),
                           tow_style_get_bounds (widget), x, y);
}

static void
hover (TowTradeoffView *self, const TowResult *result)
{
  g_autofree char *text = NULL;

  if (self->chart.hovered == result)
    return;
  self->chart.hovered = result;
  text = result != NULL ? describe (result) : NULL;
  gtk_widget_set_tooltip_text (GTK_WIDGET (self), text);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text != NULL ? text : "", -1);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), result != NULL ? "pointer" : NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
choose (TowTradeoffView *self, const TowResult *result)
{
  if (result != NULL)
    g_signal_emit (self, chosen_signal, 0, result);
}

static void
on_motion (TowTradeoffView *self, double x, double y)
{
  hover (self, hit (self, x, y));
}

static void
on_leave (TowTradeoffView *self)
{
  hover (self, NULL);
}

static void
on_pressed (TowTradeoffView *self, int n_presses, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  choose (self, hit (self, x, y));
}

static gboolean
on_key_pressed (TowTradeoffView *self, guint key)
{
  guint index = 0;

  if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_space)
    {
      choose (self, self->chart.hovered);
      return GDK_EVENT_STOP;
    }
  if ((key != GDK_KEY_Left && key != GDK_KEY_Right) || self->front == NULL || self->front->len == 0)
    return GDK_EVENT_PROPAGATE;
  if (g_ptr_array_find (self->front, self->chart.hovered, &index))
    index = key == GDK_KEY_Left ? MAX (index, 1) - 1 : MIN (index + 1, self->front->len - 1);
  hover (self, self->front->pdata[index]);
  return GDK_EVENT_STOP;
}

/* The sides are worked out apart from the survey, so they are found by their measures. */
static const TowResult *
find_like (const GPtrArray *results, const TowResult *wanted)
{
  for (guint i = 0; results != NULL && wanted != NULL && i < results->len; i++)
    {
      const TowResult *result = results->pdata[i];

      if (result->method == wanted->method && result->measures.moved == wanted->measures.moved
          && tow_measures_compare (&result->measures, &wanted->measures) == 0)
        return result;
    }
  return NULL;
}

static void
tow_tradeoff_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  TowCanvas *canvas = tow_style_begin (widget, snapshot, tow_style_get_bounds (widget));

  tow_tradeoff_draw (&TOW_TRADEOFF_VIEW (widget)->chart, canvas, tow_style_get_bounds (widget));
  tow_style_end (canvas);
}

static void
tow_tradeoff_view_finalize (GObject *object)
{
  g_clear_pointer (&TOW_TRADEOFF_VIEW (object)->front, g_ptr_array_unref);
  g_clear_pointer (&TOW_TRADEOFF_VIEW (object)->methods, g_ptr_array_unref);
  g_clear_pointer (&TOW_TRADEOFF_VIEW (object)->recommended, tow_result_unref);
  G_OBJECT_CLASS (tow_tradeoff_view_parent_class)->finalize (object);
}

static void
tow_tradeoff_view_class_init (TowTradeoffViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tow_tradeoff_view_finalize;
  widget_class->snapshot = tow_tradeoff_view_snapshot;
  gtk_widget_class_set_css_name (widget_class, "chart");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  chosen_signal = g_signal_new ("chosen", TOW_TYPE_TRADEOFF_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, TOW_TYPE_RESULT);
}

static void
tow_tradeoff_view_init (TowTradeoffView *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *click = GTK_EVENT_CONTROLLER (gtk_gesture_click_new ());
  GtkEventController *keys = gtk_event_controller_key_new ();

  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_pressed), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  gtk_widget_add_controller (widget, motion);
  gtk_widget_add_controller (widget, click);
  gtk_widget_add_controller (widget, keys);
  gtk_widget_set_focusable (widget, TRUE);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Trade-off"), -1);
  tow_style_follow (widget);
}

void
tow_tradeoff_view_show (TowTradeoffView *self, TowComparison *comparison)
{
  const TowSurvey *survey = comparison != NULL ? tow_comparison_get_survey (comparison) : NULL;
  const TowResult *recommended =
      survey != NULL
          ? tow_recommendation_get_result (tow_comparison_get_recommendation (comparison))
          : NULL;
  g_autoptr (TowResult) before = self->recommended;

  if (survey == NULL || survey->front != self->front || recommended != before)
    hover (self, NULL);
  self->recommended = recommended != NULL ? tow_result_ref (recommended) : NULL;
  g_clear_pointer (&self->front, g_ptr_array_unref);
  g_clear_pointer (&self->methods, g_ptr_array_unref);
  if (survey != NULL)
    {
      self->front = g_ptr_array_ref (survey->front);
      self->methods = g_ptr_array_ref (survey->methods);
    }

  self->chart =
      (TowTradeoff){ self->front, self->methods, recommended, .hovered = self->chart.hovered };
  for (int side = 0; side < TOW_N_SIDES && survey != NULL; side++)
    {
      const TowResult *shown = tow_comparison_get_state (comparison, side)->result;
      const TowResult *point = shown == recommended ? shown : find_like (self->front, shown);

      self->chart.ringed[side] = point != NULL ? point : find_like (self->methods, shown);
    }
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
