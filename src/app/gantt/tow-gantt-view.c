#include "config.h"

#include "app/gantt/tow-gantt-view-private.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-style.h"
#include "chart/gantt/tow-gantt-overlay.h"
#include "model/fields/tow-describe.h"
#include "model/text/tow-wording.h"
#include "model/tow-boxed.h"
#include <glib/gi18n.h>
#include <math.h>

/* The least size of the chart, in em. */
#define LEAST_WIDTH 14
#define LEAST_HEIGHT 7
#define THINNEST_REVEALED 0.2
#define REVEALED_WIDTH 3
#define NEARBY 8 /* its old slot and now are framed with a job that is this close */

G_DEFINE_FINAL_TYPE (TowGanttView, tow_gantt_view, GTK_TYPE_WIDGET)

static TowHit *
copy_hit (const TowHit *hit)
{
  return g_memdup2 (hit, sizeof *hit);
}

static GType tow_hit_get_type (void);
G_DEFINE_BOXED_TYPE (TowHit, tow_hit, copy_hit, g_free)

static int
get_thickness (TowGanttView *self, GtkOrientation orientation)
{
  int thickness = 0;

  gtk_widget_measure (self->scrollbars[orientation], !orientation, -1, &thickness, NULL, NULL,
                      NULL);
  return thickness;
}

/* The scroll bars keep their room when hidden, so that the chart never jumps. */
static TowRect
get_bounds (TowGanttView *self)
{
  TowRect bounds = tow_style_get_bounds (GTK_WIDGET (self));

  bounds.width -= get_thickness (self, GTK_ORIENTATION_VERTICAL);
  bounds.height -= get_thickness (self, GTK_ORIENTATION_HORIZONTAL);
  return bounds;
}

static int
find_job (TowGanttView *self, TowName id)
{
  return self->gantt == NULL || id == NULL
             ? TOW_NONE
             : tow_problem_find_job (tow_gantt_get_result (self->gantt)->problem, id);
}

static char *
describe (TowGanttView *self, int job)
{
  return (self->slots_only ? tow_describe_slot
                           : tow_describe_job) (tow_gantt_get_result (self->gantt), job);
}

static void
report_content (TowGanttView *self)
{
  TowCanvas *canvas = tow_style_get_canvas (GTK_WIDGET (self));

  self->measured_em = canvas->em;
  tow_viewport_set_content (self->viewport, self->chart, self->gantt, canvas);
}

static void
on_hover_changed (TowGanttView *self)
{
  self->hover = find_job (self, tow_selection_get_hover (self->selection));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_selection_changed (TowGanttView *self)
{
  g_clear_pointer (&self->selected, g_free);
  self->current = find_job (self, tow_selection_get_current (self->selection));
  if (self->gantt != NULL)
    {
      const TowProblem *problem = tow_gantt_get_result (self->gantt)->problem;
      g_autoptr (GArray) jobs = tow_selection_dup_jobs (self->selection, problem);

      self->selected = g_new0 (guint8, problem->n_jobs + 1);
      for (guint i = 0; i < jobs->len; i++)
        self->selected[g_array_index (jobs, int, i)] = TRUE;
    }
  tow_gantt_view_refresh (self);
}

static void
on_viewport_changed (TowGanttView *self)
{
  for (GtkOrientation orientation = 0; orientation < 2; orientation++)
    {
      GtkAdjustment *adjustment = tow_viewport_get_adjustment (self->viewport, orientation);
      double range = gtk_adjustment_get_upper (adjustment) - gtk_adjustment_get_lower (adjustment);
      gboolean needed =
          self->gantt != NULL && range > 1.001 * gtk_adjustment_get_page_size (adjustment);

      gtk_widget_set_opacity (self->scrollbars[orientation], needed);
      gtk_widget_set_can_target (self->scrollbars[orientation], needed);
    }
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static gboolean
tow_gantt_view_query_tooltip (GtkWidget *widget, int x, int y, gboolean keyboard,
                              GtkTooltip *tooltip)
{
  TowGanttView *self = TOW_GANTT_VIEW (widget);
  g_autofree char *text = NULL;
  TowGanttLayout layout;
  TowHit hit;

  if (self->gantt == NULL || self->drag != NULL || self->gesture != TOW_GESTURE_NONE || self->quiet)
    return FALSE;
  layout = tow_gantt_view_get_layout (self);
  hit = tow_gantt_hit (&layout, x, y);
  if (hit.job != TOW_NONE)
    {
      TowRect rect = tow_gantt_job_rect (&layout, hit.job);

      /* With the strip under the bar, so that the tooltip leaves the job's window in view. */
      gtk_tooltip_set_tip_area (tooltip,
                                &(GdkRectangle){ (int) rect.x - 2, (int) rect.y,
                                                 (int) rect.width + 5, (int) layout.row_height });
      text = describe (self, hit.job);
    }
  else if (hit.kind == TOW_HIT_NAME && hit.tanker != TOW_NONE && !self->slots_only)
    text = tow_describe_tanker (tow_gantt_get_result (self->gantt), hit.tanker);
  gtk_tooltip_set_text (tooltip, text);
  return text != NULL;
}

static void
tow_gantt_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  TowGanttView *self = TOW_GANTT_VIEW (widget);

  if (self->gantt == NULL)
    return;
  tow_gantt_view_draw (self, snapshot);
  GTK_WIDGET_CLASS (tow_gantt_view_parent_class)->snapshot (widget, snapshot);
}

static void
tow_gantt_view_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                        int *natural, int *minimum_baseline, int *natural_baseline)
{
  *minimum = (int) (tow_style_get_canvas (widget)->em
                    * (orientation == GTK_ORIENTATION_HORIZONTAL ? LEAST_WIDTH : LEAST_HEIGHT));
  *natural = 2 * *minimum;
}

static void
fit_if_legible (TowGanttView *self)
{
  TowGanttLayout whole = tow_gantt_view_get_layout (self);

  whole.range = tow_gantt_get_extent (self->gantt);
  if (tow_gantt_count_unnamed (&whole, tow_style_get_canvas (GTK_WIDGET (self))) == 0)
    tow_viewport_fit (self->viewport);
}

static void
tow_gantt_view_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  TowGanttView *self = TOW_GANTT_VIEW (widget);
  TowRect bounds = get_bounds (self);
  int right = (int) bounds.width;
  int bottom = (int) bounds.height;

  /* The first chart alone: the second would move scroll bars that are already laid out. */
  if (self->chart == 0)
    tow_viewport_set_size (self->viewport, tow_style_get_canvas (widget), bounds);
  if (self->tries_whole && self->chart == 0 && self->gantt != NULL)
    fit_if_legible (self);
  self->tries_whole = FALSE;
  gtk_widget_size_allocate (self->scrollbars[GTK_ORIENTATION_HORIZONTAL],
                            &(GtkAllocation){ 0, bottom, right, height - bottom }, -1);
  gtk_widget_size_allocate (self->scrollbars[GTK_ORIENTATION_VERTICAL],
                            &(GtkAllocation){ right, 0, width - right, bottom }, -1);
}

static void
tow_gantt_view_css_changed (GtkWidget *widget, GtkCssStyleChange *change)
{
  TowGanttView *self = TOW_GANTT_VIEW (widget);

  GTK_WIDGET_CLASS (tow_gantt_view_parent_class)->css_changed (widget, change);
  g_clear_pointer (&self->drawn, gsk_render_node_unref);
  if (self->gantt != NULL && self->measured_em != tow_style_get_canvas (widget)->em)
    report_content (self);
}

static void
tow_gantt_view_dispose (GObject *object)
{
  TowGanttView *self = TOW_GANTT_VIEW (object);

  g_clear_pointer (&self->drag, tow_drag_free);
  g_clear_pointer (&self->gantt, tow_gantt_free);
  g_clear_pointer (&self->slack, g_free);
  g_clear_pointer (&self->preview, g_array_unref);
  g_clear_pointer (&self->drawn, gsk_render_node_unref);
  g_clear_pointer (&self->postponed, tow_result_unref);
  g_clear_pointer (&self->selected, g_free);
  g_clear_pointer (&self->scrollbars[0], gtk_widget_unparent);
  g_clear_pointer (&self->scrollbars[1], gtk_widget_unparent);
  g_clear_object (&self->viewport);
  g_clear_object (&self->selection);
  G_OBJECT_CLASS (tow_gantt_view_parent_class)->dispose (object);
}

static void
tow_gantt_view_class_init (TowGanttViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_gantt_view_dispose;
  widget_class->css_changed = tow_gantt_view_css_changed;
  widget_class->measure = tow_gantt_view_measure;
  widget_class->size_allocate = tow_gantt_view_size_allocate;
  widget_class->snapshot = tow_gantt_view_snapshot;
  widget_class->query_tooltip = tow_gantt_view_query_tooltip;
  gtk_widget_class_set_css_name (widget_class, "chart");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);

  g_signal_new ("edited", TOW_TYPE_GANTT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                2, TOW_TYPE_PROBLEM, G_TYPE_STRING);
  g_signal_new ("now-moved", TOW_TYPE_GANTT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_INT64);
  g_signal_new ("menu", TOW_TYPE_GANTT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 3,
                tow_hit_get_type (), G_TYPE_DOUBLE, G_TYPE_DOUBLE);
}

static void
tow_gantt_view_init (TowGanttView *self)
{
  GtkWidget *widget = GTK_WIDGET (self);

  self->current = self->hover = TOW_NONE;
  for (GtkOrientation orientation = 0; orientation < 2; orientation++)
    {
      self->scrollbars[orientation] = gtk_scrollbar_new (orientation, NULL);
      gtk_widget_set_parent (self->scrollbars[orientation], widget);
    }
  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_has_tooltip (widget, TRUE);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Schedule chart"), -1);
  tow_style_follow (widget);
  tow_gantt_view_add_pointer (self);
  tow_gantt_view_add_keys (self);
}

void
tow_gantt_view_connect (TowGanttView *self, TowViewport *viewport, int chart,
                        TowSelection *selection)
{
  self->viewport = g_object_ref (viewport);
  self->chart = chart;
  self->selection = g_object_ref (selection);
  for (GtkOrientation orientation = 0; orientation < 2; orientation++)
    gtk_scrollbar_set_adjustment (GTK_SCROLLBAR (self->scrollbars[orientation]),
                                  tow_viewport_get_adjustment (viewport, orientation));
  g_signal_connect_object (viewport, "changed", G_CALLBACK (on_viewport_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (viewport, "size-wanted", G_CALLBACK (gtk_widget_queue_allocate), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (selection, "changed", G_CALLBACK (on_selection_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (selection, "hover-changed", G_CALLBACK (on_hover_changed), self,
                           G_CONNECT_SWAPPED);
}

static void
make_chart (TowGanttView *self, const TowResult *result)
{
  tow_gantt_view_cancel (self);
  g_clear_pointer (&self->gantt, tow_gantt_free);
  g_clear_pointer (&self->slack, g_free);
  g_clear_pointer (&self->preview, g_array_unref);
  g_clear_pointer (&self->drawn, gsk_render_node_unref);
  self->gantt = result != NULL ? tow_gantt_new_with (result, self->options) : NULL;
  on_hover_changed (self);
  on_selection_changed (self);
  report_content (self);
}

void
tow_gantt_view_set_result (TowGanttView *self, const TowResult *result, TowEditing editing)
{
  self->editing = editing;
  g_clear_pointer (&self->postponed, tow_result_unref);
  if (result != tow_gantt_view_get_result (self))
    make_chart (self, result);
}

TowColoring
tow_gantt_view_set_options (TowGanttView *self, TowGanttOptions options)
{
  const TowGanttOptions were = self->options;

  self->options = options;
  if (self->gantt != NULL
      && (options.by_flight != were.by_flight || options.color_key != were.color_key))
    {
      g_autoptr (TowResult) result =
          tow_result_ref (self->postponed ?: tow_gantt_view_get_result (self));

      make_chart (self, result);
    }
  return self->gantt != NULL ? tow_gantt_get_coloring (self->gantt) : (TowColoring){ 0 };
}

void
tow_gantt_view_improve_result (TowGanttView *self, const TowResult *result, TowEditing editing)
{
  if (result == NULL || (self->drag == NULL && self->gesture == TOW_GESTURE_NONE))
    {
      tow_gantt_view_set_result (self, result, editing);
      return;
    }
  g_clear_pointer (&self->postponed, tow_result_unref);
  self->postponed = tow_result_ref (result);
}

void
tow_gantt_view_show_slack (TowGanttView *self, gboolean shown)
{
  self->shows_slack = shown;
  g_clear_pointer (&self->drawn, gsk_render_node_unref);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
tow_gantt_view_preview (TowGanttView *self, const TowProblem *edited, int job)
{
  g_clear_pointer (&self->preview, g_array_unref);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (edited == NULL)
    return;

  const TowSlot *slots = tow_gantt_get_result (self->gantt)->problem->slots;
  const TowSlot slot = edited->slots[job];

  self->preview = g_array_new (FALSE, FALSE, sizeof (TowPlacement));
  for (int i = 0; i < edited->n_jobs; i++)
    if (i == job || !tow_slot_equal (slots[i], edited->slots[i]))
      g_array_append_vals (self->preview,
                           &(TowPlacement){ i, edited->slots[i],
                                            tow_problem_get_visit (edited, i).duration, i != job },
                           1);
  tow_viewport_reveal (self->viewport, tow_gantt_get_slot_row (self->gantt, job, slot.tanker),
                       (TowRange){ slot.start, tow_problem_get_end (edited, job) });
}

void
tow_gantt_view_keep_up (TowGanttView *self, TowTime before)
{
  const TowGanttLayout layout = tow_gantt_view_get_layout (self);
  const TowTime now = tow_gantt_get_result (self->gantt)->problem->now;

  /* The evening before counts as the start of the chart. */
  before = MAX (before, tow_gantt_get_extent (self->gantt).from);
  if (now > before && before >= layout.range.from && before <= layout.range.until)
    tow_viewport_reveal (self->viewport, (int) ceil (layout.first_row),
                         (TowRange){ now, now + (layout.range.until - layout.range.from) / 3 });
}

void
tow_gantt_view_set_live (TowGanttView *self, gboolean live)
{
  self->live = live;
  g_clear_pointer (&self->drawn, gsk_render_node_unref);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
tow_gantt_view_show_slots_only (TowGanttView *self)
{
  self->slots_only = TRUE;
}

const TowResult *
tow_gantt_view_get_result (TowGanttView *self)
{
  return self->gantt != NULL ? tow_gantt_get_result (self->gantt) : NULL;
}

TowGanttLayout
tow_gantt_view_get_layout (TowGanttView *self)
{
  TowGanttLayout layout = tow_viewport_layout (
      self->viewport, self->gantt, tow_style_get_canvas (GTK_WIDGET (self)), get_bounds (self));

  if (self->fuel_chosen)
    layout.shows_fuel = self->shows_fuel;
  return layout;
}

void
tow_gantt_view_show_fuel (TowGanttView *self, gboolean shown)
{
  self->fuel_chosen = TRUE;
  self->shows_fuel = shown;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
tow_gantt_view_frame (TowGanttView *self, int job)
{
  const TowResult *result = tow_gantt_get_result (self->gantt);
  TowTime now = result->problem->now;
  TowTime from = job != TOW_NONE ? tow_gantt_get_job_range (self->gantt, job).from : now;
  const double scale = tow_gantt_get_readable_scale (self->gantt);

  self->tries_whole = job == TOW_NONE && result->method == NULL;
  if (job != TOW_NONE && result->old[job].tanker != TOW_NONE
      && (double) (from - result->old[job].start) < NEARBY * scale)
    from = MIN (from, result->old[job].start);
  tow_viewport_frame (self->viewport,
                      job != TOW_NONE ? tow_gantt_get_job_row (self->gantt, job) : 0,
                      (double) (from - now) < NEARBY * scale ? now : from, scale, job == TOW_NONE);
}

void
tow_gantt_view_zoom (TowGanttView *self, double factor)
{
  TowRange view = tow_viewport_get_range (self->viewport);
  TowTime anchor = self->current != TOW_NONE
                       ? tow_gantt_get_job_range (self->gantt, self->current).from
                       : TOW_NEVER;

  if (factor == 0)
    tow_viewport_fit (self->viewport);
  else
    tow_viewport_zoom (self->viewport, factor,
                       anchor >= view.from && anchor <= view.until ? anchor
                                                                   : (view.from + view.until) / 2);
}

void
tow_gantt_view_reveal (TowGanttView *self)
{
  TowGanttLayout layout;
  TowRange range;
  double ems;

  if (self->current == TOW_NONE)
    return;
  layout = tow_gantt_view_get_layout (self);
  range = tow_gantt_get_job_range (self->gantt, self->current);
  ems = (tow_gantt_time_to_x (&layout, range.until) - tow_gantt_time_to_x (&layout, range.from))
        / layout.em;
  if (ems < THINNEST_REVEALED)
    tow_viewport_zoom (self->viewport, REVEALED_WIDTH / ems, range.from);
  tow_viewport_reveal (self->viewport, tow_gantt_get_job_row (self->gantt, self->current), range);
}

void
tow_gantt_view_refresh (TowGanttView *self)
{
  g_autofree char *text = NULL;

  if (self->drag != NULL)
    text = tow_drag_dup_summary (self->drag);
  else if (self->current != TOW_NONE)
    text = describe (self, self->current);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text != NULL ? text : _ ("The arrow keys select a job"), -1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
tow_gantt_view_select (TowGanttView *self, const GArray *jobs)
{
  g_autofree TowName *ids = g_new0 (TowName, jobs->len + 1);

  for (guint i = 0; i < jobs->len; i++)
    ids[i] = tow_gantt_get_result (self->gantt)->problem->jobs[g_array_index (jobs, int, i)].id;
  tow_selection_set (self->selection, ids, jobs->len, ids[0]);
}

gboolean
tow_gantt_view_pick_up (TowGanttView *self, int job, gboolean alone)
{
  const TowProblem *problem = tow_gantt_get_result (self->gantt)->problem;
  g_autoptr (GArray) jobs = g_array_new (FALSE, FALSE, sizeof (int));

  if (self->editing == TOW_EDIT_NOTHING)
    return FALSE;
  if (self->options.by_flight)
    {
      tow_toast (GTK_WIDGET (self), _ ("To move a job, show the rows by tanker"));
      return FALSE;
    }
  if (tow_problem_has_started (problem, job))
    {
      TowViolation violation = { .breach = TOW_BREACH_STARTED,
                                 .job = problem->jobs[job].id,
                                 .tanker = problem->tankers[problem->slots[job].tanker].id };
      g_autofree char *text = tow_word_violation (problem, &violation);

      tow_toast (GTK_WIDGET (self), text);
      return FALSE;
    }

  g_array_append_val (jobs, job);
  for (int other = 0; other < problem->n_jobs && !alone && problem->slots[job].tanker != TOW_NONE;
       other++)
    if (self->selected[other] && other != job && problem->slots[other].tanker != TOW_NONE
        && !tow_problem_has_started (problem, other))
      g_array_append_val (jobs, other);
  self->drag = tow_drag_new (self->gantt, &g_array_index (jobs, int, 0), (int) jobs->len);
  g_clear_pointer (&self->drawn, gsk_render_node_unref);
  return TRUE;
}

void
tow_gantt_view_drop (TowGanttView *self)
{
  g_autoptr (TowProblem) edited = tow_drag_dup_problem (self->drag);
  g_autofree char *refusal = tow_drag_dup_refusal (self->drag);
  const char *label = tow_drag_get_label (self->drag);

  tow_gantt_view_cancel (self);
  if (refusal != NULL)
    tow_toast (GTK_WIDGET (self), refusal);
  else if (edited != NULL)
    g_signal_emit_by_name (self, "edited", edited, label);
}

void
tow_gantt_view_cancel (TowGanttView *self)
{
  g_autoptr (TowResult) postponed = g_steal_pointer (&self->postponed);

  if (self->edge_scroll != 0)
    gtk_widget_remove_tick_callback (GTK_WIDGET (self), self->edge_scroll);
  self->edge_scroll = 0;
  self->gesture = TOW_GESTURE_NONE;
  if (self->drag != NULL)
    g_clear_pointer (&self->drawn, gsk_render_node_unref);
  g_clear_pointer (&self->drag, tow_drag_free);
  gtk_widget_set_cursor (GTK_WIDGET (self), NULL);
  tow_gantt_view_refresh (self);
  if (postponed != NULL)
    tow_gantt_view_set_result (self, postponed, self->editing);
}
