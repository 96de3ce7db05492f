#include "app/gantt/tow-viewport.h"

#include <math.h>

#define N_CHARTS 2
#define SHORTEST_VIEW ((double) (2 * TOW_SECOND))
/* The view zooms out to so many times the length of the whole schedule. */
#define LONGEST_VIEW 4
/* To show everything at once, bars may be squeezed to this share of the width that they want. */
#define SQUEEZE 0.7
/* To show all the changes of a repair, they may be squeezed to this share. */
#define SQUEEZE_FOR_CHANGES 0.33

typedef struct
{
  gboolean present;
  TowRange extent;
  int n_rows;
  double names_width;
  double min_row;
  TowRange changes;
  int ranks[TOW_MOST_FOLDED_ROWS];
} Content;

struct _TowViewport
{
  GObject parent_instance;

  GtkAdjustment *time;
  GtkAdjustment *rows;
  Content contents[N_CHARTS];
  Content all;
  TowFolding folding;
  int opened_row; /* or TOW_NONE */
  gboolean fitted;
  TowTime frame_from;
  int frame_row;
  gboolean frame_squeezes;
  double frame_scale; /* 0 unless tow_viewport_frame() is waiting */
};

G_DEFINE_FINAL_TYPE (TowViewport, tow_viewport, G_TYPE_OBJECT)

static guint changed_signal;
static guint size_signal;

static void
show (TowViewport *self, double from, double span)
{
  gtk_adjustment_configure (self->time, from, fmin ((double) self->all.extent.from, from),
                            fmax ((double) self->all.extent.until, from + span), span / 20,
                            span * 0.9, span);
}

static double
get_from (TowViewport *self)
{
  return gtk_adjustment_get_value (self->time);
}

static double
get_span (TowViewport *self)
{
  return gtk_adjustment_get_page_size (self->time);
}

static double
get_whole (TowViewport *self)
{
  return (double) (self->all.extent.until - self->all.extent.from);
}

static TowRange
join_ranges (TowRange a, TowRange b)
{
  return (TowRange){ MIN (a.from, b.from), MAX (a.until, b.until) };
}

static void
join_contents (TowViewport *self)
{
  Content all = { .extent = { TOW_NEVER, -TOW_NEVER }, .changes = { TOW_NEVER, -TOW_NEVER } };

  for (const Content *content = self->contents; content < self->contents + N_CHARTS; content++)
    if (content->present)
      {
        all.present = TRUE;
        all.extent = join_ranges (all.extent, content->extent);
        all.changes = join_ranges (all.changes, content->changes);
        all.n_rows = MAX (all.n_rows, content->n_rows);
        all.names_width = fmax (all.names_width, content->names_width);
        all.min_row = fmax (all.min_row, content->min_row);
        for (int row = 0; row < TOW_MOST_FOLDED_ROWS; row++)
          all.ranks[row] = MAX (all.ranks[row], content->ranks[row]);
      }
  if (all.present)
    self->all = all;
}

static void
apply_frame (TowViewport *self, double ems)
{
  double span = fmax (self->frame_scale, 1) * ems;
  const TowRange changes = self->all.changes;
  double from = (double) self->frame_from;

  if (changes.from < changes.until)
    {
      const double widest = span / SQUEEZE_FOR_CHANGES;

      if (self->frame_squeezes || from > (double) changes.from
          || (double) changes.until - from > span)
        from = fmax ((double) changes.from, from - widest / 2);
      span = fmax (span, fmin (1.25 * ((double) changes.until - from), widest));
    }
  from = fmin (from - span / 12, (double) self->all.extent.until - span);

  self->fitted = span >= (self->frame_squeezes ? SQUEEZE : 1) * get_whole (self);
  self->frame_scale = 0;
  gtk_adjustment_set_value (self->rows, 0);
  gtk_adjustment_clamp_page (self->rows, self->frame_row, self->frame_row + 2);
  gtk_adjustment_set_value (self->rows,
                            fmin (ceil (gtk_adjustment_get_value (self->rows)), self->frame_row));
  if (self->fitted)
    tow_viewport_fit (self);
  else
    show (self, fmax (from, (double) self->all.extent.from), span);
}

static void
on_adjusted (TowViewport *self)
{
  g_signal_emit (self, changed_signal, 0);
}

static GtkAdjustment *
make_adjustment (TowViewport *self)
{
  GtkAdjustment *adjustment = g_object_ref_sink (gtk_adjustment_new (0, 0, 1, 1, 1, 1));

  g_signal_connect_object (adjustment, "changed", G_CALLBACK (on_adjusted), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (adjustment, "value-changed", G_CALLBACK (on_adjusted), self,
                           G_CONNECT_SWAPPED);
  return adjustment;
}

static void
tow_viewport_finalize (GObject *object)
{
  TowViewport *self = TOW_VIEWPORT (object);

  g_object_unref (self->time);
  g_object_unref (self->rows);
  G_OBJECT_CLASS (tow_viewport_parent_class)->finalize (object);
}

static void
tow_viewport_class_init (TowViewportClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tow_viewport_finalize;
  size_signal = g_signal_new ("size-wanted", TOW_TYPE_VIEWPORT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                              NULL, G_TYPE_NONE, 0);
  changed_signal = g_signal_new ("changed", TOW_TYPE_VIEWPORT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
tow_viewport_init (TowViewport *self)
{
  self->time = make_adjustment (self);
  self->rows = make_adjustment (self);
  self->all = (Content){ .extent = { 0, TOW_HOUR }, .min_row = 1 };
  self->fitted = TRUE;
  self->opened_row = TOW_NONE;
}

TowViewport *
tow_viewport_new (void)
{
  return g_object_new (TOW_TYPE_VIEWPORT, NULL);
}

void
tow_viewport_set_content (TowViewport *self, int chart, const TowGantt *gantt, TowCanvas *canvas)
{
  TowRange range = tow_viewport_get_range (self);

  self->contents[chart] = (Content){ 0 };
  if (gantt != NULL)
    self->contents[chart] = (Content){ TRUE,
                                       tow_gantt_get_extent (gantt),
                                       tow_gantt_get_n_rows (gantt),
                                       tow_gantt_measure_names (gantt, canvas),
                                       tow_gantt_measure_min_row (gantt, canvas),
                                       tow_gantt_find_changes (gantt) };
  for (int row = 0; row < MIN (self->contents[chart].n_rows, TOW_MOST_FOLDED_ROWS); row++)
    self->contents[chart].ranks[row] = tow_gantt_rank_row (gantt, row);
  join_contents (self);

  /* The scale holds still under small edits. */
  if (self->fitted
      && (self->all.extent.from < range.from || self->all.extent.until > range.until
          || get_whole (self) < get_span (self) / 2))
    tow_viewport_fit (self);
  else
    show (self, get_from (self), get_span (self));
  on_adjusted (self);
  g_signal_emit (self, size_signal, 0);
}

void
tow_viewport_set_size (TowViewport *self, const TowCanvas *canvas, TowRect bounds)
{
  double height = fmax (bounds.height - tow_gantt_measure_margins (canvas), 1);
  double row = fmax (fmin (height / MAX (self->all.n_rows, 1), tow_gantt_measure_max_row (canvas)),
                     self->all.min_row);
  const TowFolding was = self->folding;
  Content all = self->all;

  if (self->opened_row != TOW_NONE && was.before != NULL)
    all.ranks[self->opened_row] = G_MAXINT;
  self->folding = tow_folding_make (all.ranks, all.n_rows, height, canvas->em, &row);
  if (self->folding.before != was.before)
    on_adjusted (self);

  const double page = height / row;
  const double upper = self->folding.before != NULL ? page : fmax (all.n_rows, page);

  gtk_adjustment_configure (self->rows, fmin (gtk_adjustment_get_value (self->rows), upper - page),
                            0, upper, 1, page * 0.9, page);
  if (self->frame_scale > 0)
    apply_frame (self, fmax (bounds.width - self->all.names_width, 1) / canvas->em);
}

TowGanttLayout
tow_viewport_layout (TowViewport *self, const TowGantt *gantt, const TowCanvas *canvas,
                     TowRect bounds)
{
  TowGanttLayout layout = tow_gantt_layout (
      gantt, canvas, bounds, self->all.names_width, tow_viewport_get_range (self),
      gtk_adjustment_get_value (self->rows), gtk_adjustment_get_page_size (self->rows));

  layout.folding = self->folding;
  return layout;
}

GtkAdjustment *
tow_viewport_get_adjustment (TowViewport *self, GtkOrientation orientation)
{
  return orientation == GTK_ORIENTATION_HORIZONTAL ? self->time : self->rows;
}

TowRange
tow_viewport_get_range (TowViewport *self)
{
  return (TowRange){ llround (get_from (self)), llround (get_from (self) + get_span (self)) };
}

void
tow_viewport_fit (TowViewport *self)
{
  self->fitted = TRUE;
  show (self, (double) self->all.extent.from, get_whole (self));
}

void
tow_viewport_frame (TowViewport *self, int row, TowTime from, double scale, gboolean squeeze)
{
  self->frame_row = row;
  self->opened_row = TOW_NONE;
  self->frame_from = from;
  self->frame_scale = scale;
  self->frame_squeezes = squeeze;
  g_signal_emit (self, size_signal, 0);
}

void
tow_viewport_zoom (TowViewport *self, double factor, TowTime anchor)
{
  double span =
      fmax (fmin (get_span (self) / factor, LONGEST_VIEW * get_whole (self)), SHORTEST_VIEW);
  double share = ((double) anchor - get_from (self)) / get_span (self);

  self->fitted = FALSE;
  show (self, (double) anchor - share * span, span);
}

void
tow_viewport_scroll (TowViewport *self, double share, double rows, gboolean beyond)
{
  double from = get_from (self) + share * get_span (self);

  gtk_adjustment_set_value (self->rows, gtk_adjustment_get_value (self->rows) + rows);
  if (beyond && share > 0)
    {
      self->fitted = FALSE;
      show (self, from, get_span (self));
    }
  else
    gtk_adjustment_set_value (self->time, from);
}

void
tow_viewport_open_row (TowViewport *self, int row)
{
  if (!tow_folding_has (self->folding, row))
    return;
  self->opened_row = row;
  g_signal_emit (self, size_signal, 0);
}

void
tow_viewport_reveal (TowViewport *self, int row, TowRange range)
{
  TowRange view = tow_viewport_get_range (self);
  double span = get_span (self);

  tow_viewport_open_row (self, row);
  gtk_adjustment_clamp_page (self->rows, row, row + 1);
  if (range.from < view.from && range.until < view.until)
    show (self, (double) range.from - span / 10, span);
  else if (range.until > view.until && range.from > view.from)
    show (self, fmin ((double) range.until - span * 0.9, (double) range.from - span / 10), span);
}
