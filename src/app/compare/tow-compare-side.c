#include "config.h"

#include "app/compare/tow-compare-side.h"
#include "app/gantt/tow-pin-offer.h"
#include "app/widgets/tow-figure-box.h"
#include "app/widgets/tow-progress.h"
#include "app/widgets/tow-style.h"
#include "chart/tow-figures.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

struct _TowCompareSide
{
  GtkBox parent_instance;

  GtkBox *header;
  GtkDropDown *method;
  GtkLabel *title;
  GtkLabel *status;
  GtkWidget *accept;
  TowFigureBox *figures;
  TowGanttView *chart;
  TowProgress *progress;
  GtkWidget *retry;

  int side;
  TowSelection *selection;
  TowComparison *comparison;
  gboolean filling;
  gboolean followed; /* it showed the recommendation as that was found */
};

G_DEFINE_FINAL_TYPE (TowCompareSide, tow_compare_side, GTK_TYPE_BOX)

static guint chosen_signal;
static guint accepted_signal;

static guint
find_method (const TowMethod *method)
{
  int index = 0;

  while (index < tow_method_count () && tow_method_get (index) != method)
    index++;
  return index;
}

static void
on_choice_changed (TowCompareSide *self)
{
  int index = (int) gtk_drop_down_get_selected (self->method);

  if (self->filling || self->comparison == NULL)
    return;

  const TowSideState *state = tow_comparison_get_state (self->comparison, self->side);
  tow_comparison_run (self->comparison, self->side,
                      gtk_widget_get_visible (GTK_WIDGET (self->method)) ? tow_method_get (index)
                                                                         : state->method,
                      state->max_moved);
  g_signal_emit (self, chosen_signal, 0);
}

/* That of this side, or with `other` of the other; an empty one without a comparison. */
static const TowSideState *
get_state (TowCompareSide *self, gboolean other)
{
  static const TowSideState nothing = { .max_moved = -1 };

  return self->comparison != NULL
             ? tow_comparison_get_state (self->comparison, other ? 1 - self->side : self->side)
             : &nothing;
}

static gboolean
is_repair (TowCompareSide *self)
{
  return get_state (self, FALSE)->method != NULL && !tow_comparison_is_supposed (self->comparison);
}

static void
on_accept (TowCompareSide *self)
{
  if (get_state (self, FALSE)->result != NULL
      && (is_repair (self) || tow_comparison_shows_plans (self->comparison)))
    g_signal_emit (self, accepted_signal, 0);
}

static void
pin (GtkWidget *widget, const GArray *jobs)
{
  TowCompareSide *self = TOW_COMPARE_SIDE (widget);
  g_autoptr (TowProblem) edited =
      tow_problem_copy (tow_gantt_view_get_result (self->chart)->problem);

  for (guint i = 0; i < jobs->len; i++)
    edited->slots[g_array_index (jobs, int, i)].pinned = TRUE;
  tow_comparison_adjust (self->comparison, self->side, edited);
}

static void
on_edited (TowCompareSide *self, const TowProblem *edited)
{
  tow_comparison_adjust (self->comparison, self->side, edited);
  tow_offer_pin (GTK_WIDGET (self), self->selection, edited, pin);
}

/* Only a pair of repairs has a choice of methods, and an Accept on each side. */
static void
show_choice (TowCompareSide *self)
{
  const TowSideState *side = get_state (self, FALSE);
  const gboolean is_pair = self->comparison != NULL
                           && !tow_comparison_is_supposed (self->comparison)
                           && !tow_comparison_shows_best (self->comparison);
  const gboolean is_plan =
      self->comparison != NULL && tow_comparison_shows_plans (self->comparison);

  self->filling = TRUE;
  if (side->method != NULL)
    gtk_drop_down_set_selected (self->method, find_method (side->method));
  self->filling = FALSE;
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->method),
                               side->method != NULL ? _ (side->method->summary) : NULL);
  gtk_label_set_text (self->title, side->policy
                                       ?: side->method != NULL ? _ (side->method->label)
                                                               : _ ("The plan as it stands"));
  gtk_widget_set_visible (GTK_WIDGET (self->method), is_pair);
  gtk_widget_set_visible (GTK_WIDGET (self->title), !is_pair);
  gtk_widget_set_visible (self->accept, is_pair || is_plan);
  gtk_button_set_label (GTK_BUTTON (self->accept), !is_plan          ? _ ("Accept")
                                                   : self->side == 0 ? _ ("Keep")
                                                                     : _ ("Take"));
}

static void
show_status (TowCompareSide *self)
{
  const TowSideState *side = get_state (self, FALSE);
  const TowResult *rival = get_state (self, TRUE)->result;
  const TowResult *result = side->result;
  gboolean over = result != NULL && result->over_limit;
  gboolean wins = result != NULL && !over && !tow_comparison_shows_best (self->comparison)
                  && tow_figures_wins (result, rival,
                                       tow_recommendation_get_result (
                                           tow_comparison_get_recommendation (self->comparison)));
  g_autofree char *limit =
      g_strdup_printf (ngettext ("≤ %d Move", "≤ %d Moves", side->max_moved), side->max_moved);
  g_autoptr (GPtrArray) words = g_ptr_array_new ();
  g_autofree char *text = NULL;

  if (side->max_moved >= 0)
    g_ptr_array_add (words, limit);
  if (self->side == 1 && result != NULL && tow_comparison_sides_agree (self->comparison))
    g_ptr_array_add (words, _ ("Same schedule"));
  if (over)
    g_ptr_array_add (words, _ ("Cannot keep to the limit"));
  if (wins)
    g_ptr_array_add (words, _ ("✓ Better"));
  if (side->adjusted)
    g_ptr_array_add (words, _ ("Adjusted by hand"));
  else if (result != NULL && result->proven && !over && !tow_side_state_is_recommended (side))
    g_ptr_array_add (words, _ ("Proven best"));
  g_ptr_array_add (words, NULL);
  text = g_strjoinv (" · ", (char **) words->pdata);
  gtk_label_set_text (self->status, text);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->status), text);
  tow_style_set_class (GTK_WIDGET (self->status), "success", wins);
  tow_style_set_class (GTK_WIDGET (self->status), "warning", over);
}

static void
show_figures (TowCompareSide *self)
{
  /* The plan as it stands has not had the news, so it is no rival. */
  tow_figure_box_show (self->figures, get_state (self, FALSE)->result,
                       self->comparison != NULL && !tow_comparison_shows_best (self->comparison)
                           ? get_state (self, TRUE)->result
                           : NULL);
  show_status (self);
}

static void
show_result (TowCompareSide *self)
{
  const TowSideState *side = get_state (self, FALSE);
  const gboolean acceptable = is_repair (self) && side->result != NULL;
  const gboolean improves = self->followed && tow_side_state_follows (side);

  self->followed = tow_side_state_follows (side);
  (improves ? tow_gantt_view_improve_result : tow_gantt_view_set_result) (
      self->chart, side->result, acceptable ? TOW_EDIT_JOBS : TOW_EDIT_NOTHING);
  gtk_widget_set_sensitive (self->accept, side->result != NULL);
  show_figures (self);
}

static void
show_work (TowCompareSide *self)
{
  const TowSideState *side = get_state (self, FALSE);
  TowWork *work = self->comparison != NULL
                      ? tow_side_get_work (tow_comparison_get_side (self->comparison, self->side))
                      : NULL;

  tow_progress_watch (self->progress, work, _ ("Working…"));
  gtk_widget_set_visible (self->retry,
                          work == NULL && side->result == NULL && !tow_side_state_follows (side));
}

static void
tow_compare_side_dispose (GObject *object)
{
  g_clear_object (&TOW_COMPARE_SIDE (object)->comparison);
  g_clear_object (&TOW_COMPARE_SIDE (object)->selection);
  G_OBJECT_CLASS (tow_compare_side_parent_class)->dispose (object);
}

static void
tow_compare_side_class_init (TowCompareSideClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_compare_side_dispose;
  g_type_ensure (TOW_TYPE_FIGURE_BOX);
  g_type_ensure (TOW_TYPE_GANTT_VIEW);
  g_type_ensure (TOW_TYPE_PROGRESS);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-compare-side.ui");
  gtk_widget_class_bind_template_child (widget_class, TowCompareSide, header);
  gtk_widget_class_bind_template_child (widget_class, TowCompareSide, method);
  gtk_widget_class_bind_template_child (widget_class, TowCompareSide, title);
  gtk_widget_class_bind_template_child (widget_class, TowCompareSide, status);
  gtk_widget_class_bind_template_child (widget_class, TowCompareSide, accept);
  gtk_widget_class_bind_template_child (widget_class, TowCompareSide, figures);
  gtk_widget_class_bind_template_child (widget_class, TowCompareSide, chart);
  gtk_widget_class_bind_template_child (widget_class, TowCompareSide, progress);
  gtk_widget_class_bind_template_child (widget_class, TowCompareSide, retry);
  gtk_widget_class_bind_template_callback (widget_class, on_choice_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_accept);
  gtk_widget_class_bind_template_callback (widget_class, on_edited);
  chosen_signal = g_signal_new ("method-chosen", TOW_TYPE_COMPARE_SIDE, G_SIGNAL_RUN_LAST, 0, NULL,
                                NULL, NULL, G_TYPE_NONE, 0);
  accepted_signal = g_signal_new ("accepted", TOW_TYPE_COMPARE_SIDE, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void
tow_compare_side_init (TowCompareSide *self)
{
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  gtk_widget_init_template (GTK_WIDGET (self));
  for (int i = 0; i < tow_method_count (); i++)
    gtk_string_list_append (names, _ (tow_method_get (i)->label));
  gtk_drop_down_set_model (self->method, G_LIST_MODEL (names));
}

void
tow_compare_side_connect (TowCompareSide *self, int side, TowViewport *viewport,
                          TowSelection *selection)
{
  self->side = side;
  self->selection = g_object_ref (selection);
  tow_gantt_view_connect (self->chart, viewport, side, selection);
}

void
tow_compare_side_set_comparison (TowCompareSide *self, TowComparison *comparison)
{
  if (self->comparison != NULL)
    tow_comparison_disconnect (self->comparison, self);
  g_set_object (&self->comparison, comparison);
  if (comparison != NULL)
    {
      TowSide *own = tow_comparison_get_side (comparison, self->side);

      tow_follow (own, "notify::method", show_choice, self);
      tow_follow (own, "notify::max-moved", show_status, self);
      tow_follow (tow_comparison_get_side (comparison, 0), "notify::method", show_choice, self);
      tow_follow (own, "notify::result", show_result, self);
      tow_follow (own, "notify", show_work, self);
      tow_follow (tow_comparison_get_side (comparison, 1 - self->side), "notify::result",
                  show_figures, self);
      tow_follow (tow_comparison_get_recommendation (comparison), "notify::result", show_status,
                  self);
    }
  self->followed = FALSE;
  show_choice (self);
  show_result (self);
  show_work (self);
}

void
tow_compare_side_set_wide (TowCompareSide *self, gboolean wide)
{
  g_autoptr (GtkWidget) figures = g_object_ref (GTK_WIDGET (self->figures));

  gtk_box_remove (GTK_BOX (gtk_widget_get_parent (figures)), figures);
  if (wide)
    gtk_box_insert_child_after (self->header, figures, GTK_WIDGET (self->title));
  else
    gtk_box_insert_child_after (GTK_BOX (self), figures, GTK_WIDGET (self->header));
}

void
tow_compare_side_set_compact (TowCompareSide *self, gboolean compact)
{
  tow_figure_box_set_compact (self->figures, compact);
}

TowGanttView *
tow_compare_side_get_chart (TowCompareSide *self)
{
  return self->chart;
}
