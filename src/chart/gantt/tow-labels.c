/* Each row is labelled from left to right by a beam search, since the best place for one name
 * depends on those of its neighbours. A row has three lanes: that of its bars, the strip below
 * them, and what the row above has left of its own strip. */
#include "chart/gantt/tow-labels.h"

#include "chart/gantt/tow-gantt-private.h"
#include "chart/gantt/tow-symbols.h"
#include "engine/util/tow-order.h"
#include <math.h>

#define BEAM 8
#define MOST_CHOICES 14

/* These are in em. A row is crowded if its bars have less than CROWDED each. */
#define CELL 0.125
#define CROWDED 1.5
#define LOWEST_LANE 0.76
#define TALLEST_LANE 0.95
#define WIDEST_LABEL 14
#define CLEARANCE 0.55
#define POLE_INSET 0.25

typedef enum
{
  LANE_BARS,
  LANE_BELOW,
  LANE_ABOVE,
  N_LANES,
} Lane;

/* If there is no other room, a name may go over the line at now, or an old slot without a name. */
typedef enum
{
  CELL_FREE,
  CELL_OUTLINED,
  CELL_TAKEN,
} Cell;

typedef struct
{
  TowLabel label;
  Lane lane;
  double from; /* what it takes of its lane, with its clearance */
  double until;
  int cost;
} Choice;

typedef struct
{
  Choice items[MOST_CHOICES];
  int n;
} Choices;

/* The labels so far, as far as later ones are concerned. */
typedef struct
{
  double free[N_LANES];
  int cost;
  int parent;
  int choice;
} State;

typedef struct
{
  State items[BEAM]; /* the cheapest first */
  int n;
} Beam;

typedef struct
{
  const TowGanttLayout *layout;
  TowCanvas *canvas;
  gboolean all; /* and not only the changed bars */
  int row;
  int n_cells;
  guint8 *taken[N_LANES]; /* the Cells across the plot */
  TowRect lanes[N_LANES]; /* without height where a row has none */
} Placer;

static const int costs[] = {
  [TOW_PLACE_NOWHERE] = 200, [TOW_PLACE_SHORTENED] = 150, [TOW_PLACE_INSIDE] = 0,
  [TOW_PLACE_AFTER] = 20,    [TOW_PLACE_BEFORE] = 22,     [TOW_PLACE_BELOW] = 30,
  [TOW_PLACE_ABOVE] = 70,
};

static int
find_cell (const Placer *self, double x)
{
  return (int) fmin (fmax ((x - self->layout->plot.x) / (CELL * self->layout->em), 0),
                     self->n_cells - 1);
}

static void
mark (Placer *self, Lane lane, double from, double until, Cell cell)
{
  const int last = until > self->layout->plot.x ? find_cell (self, until) : -1;

  for (int i = find_cell (self, from); i <= last; i++)
    self->taken[lane][i] = MAX (self->taken[lane][i], cell);
}

static void
take (Placer *self, Lane lane, double from, double until)
{
  mark (self, lane, from, until, CELL_TAKEN);
}

static void
take_range (Placer *self, Lane lane, TowRange range)
{
  if (range.from < self->layout->range.until)
    take (self, lane, tow_gantt_time_to_x (self->layout, range.from),
          tow_gantt_time_to_x (self->layout, range.until));
}

static void
take_obstacles (Placer *self)
{
  const TowGanttLayout *layout = self->layout;
  const TowGantt *gantt = layout->gantt;
  const TowGanttRow *row = &gantt->rows[self->row];
  const TowBarSpan jobs = tow_bars_find (&gantt->jobs, self->row, layout->range);
  const TowBarSpan old_slots = tow_bars_find (&gantt->old_slots, self->row, layout->range);
  const double now = tow_gantt_time_to_x (layout, gantt->result->problem->now);

  for (Lane lane = LANE_BARS; lane <= LANE_BELOW; lane++)
    mark (self, lane, now, now, CELL_OUTLINED);
  for (const TowBar *bar = jobs.begin; bar < jobs.end; bar++)
    {
      take_range (self, LANE_BARS, (TowRange){ bar->range.from - bar->setup, bar->range.until });
      if (layout->slack != NULL && layout->slack[bar->job] < TOW_LONGEST_SLACK)
        take (self, LANE_BELOW, tow_gantt_time_to_x (layout, bar->range.from),
              tow_gantt_time_to_x (layout, bar->range.from) + 1.8 * layout->em);
    }
  for (const TowBar *bar = old_slots.begin; bar < old_slots.end; bar++)
    {
      const TowRect rect = tow_gantt_strip_rect (layout, self->row, bar->range);

      mark (self, LANE_BELOW, rect.x, rect.x + rect.width,
            self->all && tow_gantt_names_old_slot (gantt, self->canvas, bar->job, rect)
                ? CELL_TAKEN
                : CELL_OUTLINED);
    }
  for (int i = 0; i < row->n_outages; i++)
    take_range (self, LANE_BARS, row->outages[i].range);
  if (layout->shows_fuel && row->tanker != TOW_NONE)
    {
      const TowRect dry = tow_gantt_measure_dry (layout, self->canvas, row->tanker);

      if (dry.width > 0)
        take (self, LANE_BELOW, dry.x, dry.x + dry.width);
    }
}

static void
offer (Choices *choices, TowLabel label, Lane lane, double from, double until, int extra)
{
  choices->items[choices->n++] = (Choice){ label, lane, from, until, costs[label.place] + extra };
}

/* Offers a place outside the bar, if nothing else is there. */
static void
offer_if_free (const Placer *self, Choices *choices, TowLabel label, Lane lane, int extra)
{
  const TowRect plot = self->layout->plot;
  const double clearance = CLEARANCE * self->layout->em / (lane == LANE_BARS ? 1 : 4);
  const double from = label.rect.x - (label.place == TOW_PLACE_AFTER ? 0 : clearance);
  const double until =
      label.rect.x + label.rect.width + (label.place == TOW_PLACE_BEFORE ? 0 : clearance);
  const int first = find_cell (self, from);

  const gsize n = find_cell (self, until) - first + 1;

  if (label.rect.x < plot.x || label.rect.x + label.rect.width > plot.x + plot.width
      || memchr (self->taken[lane] + first, CELL_TAKEN, n) != NULL)
    return;
  label.covers = memchr (self->taken[lane] + first, CELL_OUTLINED, n) != NULL;
  offer (choices, label, lane, from, until, extra + 80 * label.covers);
}

static void
offer_beside (const Placer *self, Choices *choices, TowLabel label, double width)
{
  const double gap = TOW_POINTER_GAP * self->layout->em;
  const TowRect bar = label.bar;

  label.place = TOW_PLACE_AFTER;
  label.rect = (TowRect){ bar.x + bar.width + gap, bar.y, width, bar.height };
  offer_if_free (self, choices, label, LANE_BARS, 5 * label.split);
  label.place = TOW_PLACE_BEFORE;
  label.rect.x = bar.x - gap - width;
  offer_if_free (self, choices, label, LANE_BARS, 5 * label.split);
}

/* Like a flag that flies either way from either end of its bar. */
static void
offer_flags (const Placer *self, Choices *choices, TowLabel label, Lane lane, double width)
{
  const double inset = fmin (POLE_INSET * self->layout->em, label.bar.width / 2);

  label.place = lane == LANE_BELOW ? TOW_PLACE_BELOW : TOW_PLACE_ABOVE;
  label.rect = self->lanes[lane];
  label.rect.width = width + TOW_POLE_GAP * self->layout->em;
  for (int way = 0; way < 4 && label.rect.height > 0; way++)
    {
      const gboolean leftwards = way % 2;
      const gboolean at_end = way == 1 || way == 2;

      label.pole = label.bar.x + (at_end ? label.bar.width - inset : inset);
      label.rect.x = label.pole - (leftwards ? label.rect.width : 0);
      offer_if_free (self, choices, label, lane, way);
    }
}

static gboolean
fits_inside (const Placer *self, const TowLabel *label, double taken)
{
  const TowRect wide = { 0, 0, label->bar.width / label->scale, label->bar.height };

  if (label->job == TOW_NONE)
    return tow_canvas_measure_label (self->canvas, label->text) + self->layout->em
           <= label->bar.width;
  return tow_symbol_name_fits (self->canvas, label->text, wide, taken / label->scale);
}

static Choices
find_choices (const Placer *self, TowLabel label)
{
  const TowBar *bar = label.job != TOW_NONE ? self->layout->gantt->job_bars[label.job] : NULL;
  const double taken = bar != NULL ? tow_bar_measure_badges (bar, self->canvas) : 0;
  const double width = tow_canvas_measure_label (self->canvas, label.text);
  const double split = tow_symbol_measure_split (self->canvas, label.text, label.bar);
  const double right = label.bar.x + label.bar.width;
  const int urgency = bar != NULL && !tow_bar_is_changed (bar) ? 0 : 400;
  Choices choices;

  choices.n = 0;
  offer (&choices, label, LANE_BARS, INFINITY, -INFINITY, urgency);
  label.place = TOW_PLACE_INSIDE;
  label.rect = label.bar;
  for (int step = 0; step < 2; step++)
    {
      label.scale = step == 0 ? 1 : TOW_CONDENSED;
      if (fits_inside (self, &label, taken))
        {
          offer (&choices, label, LANE_BARS, label.bar.x + CELL * self->layout->em, right, 0);
          return choices;
        }
    }

  label.scale = 1;
  label.place = TOW_PLACE_SHORTENED;
  if (bar != NULL && label.bar.width - taken >= TOW_SHORTEST_NAME * self->layout->em)
    offer (&choices, label, LANE_BARS, label.bar.x + CELL * self->layout->em, right, urgency);
  if (width > WIDEST_LABEL * self->layout->em)
    return choices;
  offer_beside (self, &choices, label, width);
  offer_flags (self, &choices, label, LANE_BELOW, width);
  offer_flags (self, &choices, label, LANE_ABOVE, width);
  label.split = TRUE;
  if (split < width)
    offer_beside (self, &choices, label, split);
  return choices;
}

static gboolean
is_as_good (const State *a, const State *b)
{
  return a->cost <= b->cost && a->free[LANE_BARS] <= b->free[LANE_BARS]
         && a->free[LANE_BELOW] <= b->free[LANE_BELOW]
         && a->free[LANE_ABOVE] <= b->free[LANE_ABOVE];
}

static void
keep (Beam *beam, const State *state)
{
  int n = 0;

  for (int i = 0; i < beam->n; i++)
    if (is_as_good (&beam->items[i], state))
      return;
  for (int i = 0; i < beam->n; i++)
    if (!is_as_good (state, &beam->items[i]))
      beam->items[n++] = beam->items[i];
  beam->n = MIN (n + 1, BEAM);
  for (; n > 0 && beam->items[n - 1].cost > state->cost; n--)
    if (n < BEAM)
      beam->items[n] = beam->items[n - 1];
  if (n < BEAM)
    beam->items[n] = *state;
}

/* `reach` is the furthest left that a later label goes: states that differ only before it are one.
 */
static Beam
extend (const Beam *beam, const Choices *choices, double reach)
{
  Beam next = { 0 };

  for (int parent = 0; parent < beam->n; parent++)
    for (int i = 0; i < choices->n; i++)
      {
        const Choice *choice = &choices->items[i];
        State state = beam->items[parent];

        if (choice->from < state.free[choice->lane])
          continue;
        state.free[choice->lane] = fmax (state.free[choice->lane], choice->until);
        for (Lane lane = 0; lane < N_LANES; lane++)
          state.free[lane] = fmax (state.free[lane], reach);
        state.cost += choice->cost;
        state.parent = parent;
        state.choice = i;
        keep (&next, &state);
      }
  return next;
}

static void
place_row (Placer *self, TowLabel *labels, int n)
{
  g_autofree Choices *choices = g_new (Choices, n);
  g_autofree double *reaches = g_new (double, n + 1);
  g_autofree Beam *beams = g_new (Beam, n + 1);

  reaches[n] = INFINITY;
  for (int i = n - 1; i >= 0; i--)
    {
      choices[i] = find_choices (self, labels[i]);
      reaches[i] = reaches[i + 1];
      for (int k = 0; k < choices[i].n; k++)
        reaches[i] = fmin (reaches[i], choices[i].items[k].from);
    }
  beams[0] = (Beam){ { { { -INFINITY, -INFINITY, -INFINITY } } }, 1 };
  for (int i = 0; i < n; i++)
    beams[i + 1] = extend (&beams[i], &choices[i], reaches[i + 1]);
  for (int i = n, best = 0; i > 0; best = beams[i--].items[best].parent)
    {
      const Choice *choice = &choices[i - 1].items[beams[i].items[best].choice];

      labels[i - 1] = choice->label;
      if (choice->lane == LANE_BELOW)
        take (self, LANE_BELOW, choice->from, choice->until);
    }
}

static int
by_x (const void *a, const void *b)
{
  return TOW_ORDER (((const TowLabel *) a)->bar.x, ((const TowLabel *) b)->bar.x);
}

static TowLabel
make_label (const Placer *self, TowName text, int job, TowRange range)
{
  return (TowLabel){ text, job,
                     tow_gantt_cut_to_plot (self->layout,
                                            tow_gantt_bar_rect (self->layout, self->row, range)) };
}

/* Appends the row's labels, as yet without a place. In a crowded row only the bars that may hold
 * their names get one, which bounds the work by the row's width. */
static void
list_row (const Placer *self, GArray *labels)
{
  const TowGanttLayout *layout = self->layout;
  const TowGanttRow *row = &layout->gantt->rows[self->row];
  const TowBarSpan span = tow_bars_find (&layout->gantt->jobs, self->row, layout->range);
  const double most = layout->plot.width / (CROWDED * layout->em);
  const TowTime wide =
      tow_gantt_x_to_time (layout, layout->plot.x + layout->em) - layout->range.from;
  TowTime free = -TOW_NEVER;
  int n = 0;

  for (const TowBar *bar = span.begin;
       bar < span.end && n <= most && (self->all || layout->gantt->has_changes); bar++)
    n += self->all || tow_bar_is_changed (bar);
  for (const TowBar *bar = span.begin; bar < span.end && n > 0; bar++)
    if ((self->all || tow_bar_is_changed (bar)) && bar->range.until > layout->range.from
        && (n <= most || (bar->range.until - bar->range.from >= wide && bar->range.from >= free)))
      {
        const TowLabel label = make_label (self, tow_gantt_get_bar_name (layout->gantt, bar->job),
                                           bar->job, bar->range);

        g_array_append_val (labels, label);
        free = bar->range.until;
      }
  for (int i = 0; i < row->n_outages; i++)
    if (row->outage_names[i] != NULL)
      {
        const TowLabel label =
            make_label (self, row->outage_names[i], TOW_NONE, row->outages[i].range);

        if (label.bar.width > 0)
          g_array_append_val (labels, label);
      }
}

static TowRect
find_lane (const Placer *self, int row, gboolean at_bottom)
{
  const TowGanttLayout *layout = self->layout;
  const TowRect strip = tow_gantt_strip_rect (layout, row, layout->range);
  const double height = fmin (strip.height, TALLEST_LANE * layout->em);
  const double y = at_bottom ? strip.y + strip.height - height : strip.y;

  return height >= LOWEST_LANE * layout->em && y >= layout->plot.y
                 && y + height <= layout->plot.y + layout->plot.height + 1
             ? (TowRect){ 0, y, 0, height }
             : (TowRect){ 0 };
}

GArray *
tow_gantt_dup_labels (const TowGanttLayout *layout, TowCanvas *canvas)
{
  GArray *labels = g_array_new (FALSE, FALSE, sizeof (TowLabel));
  Placer self = { layout, canvas, tow_gantt_is_ornate (layout, canvas),
                  .n_cells = (int) (layout->plot.width / (CELL * layout->em)) + 1 };
  g_autofree guint8 *cells = g_malloc0 ((gsize) N_LANES * self.n_cells);
  gboolean knows_above = FALSE;
  int first, end;

  for (Lane lane = 0; lane < N_LANES; lane++)
    self.taken[lane] = cells + (gsize) lane * self.n_cells;
  tow_gantt_visible_rows (layout, &first, &end);
  for (self.row = first; self.row < end; self.row++)
    {
      const guint begin = labels->len;
      const TowRect band = tow_gantt_bar_rect (layout, self.row, layout->range);

      /* A name must not stand for a bar that is scrolled out of view. */
      if (band.height >= LOWEST_LANE * layout->em
          && band.y + band.height / 2 < layout->plot.y + layout->plot.height
          && band.y + band.height > layout->plot.y)
        list_row (&self, labels);
      memcpy (self.taken[LANE_ABOVE], self.taken[LANE_BELOW], self.n_cells);
      memset (self.taken[LANE_BELOW], CELL_FREE, self.n_cells);
      memset (self.taken[LANE_BARS], CELL_FREE, self.n_cells);
      self.lanes[LANE_ABOVE] = knows_above ? find_lane (&self, self.row - 1, TRUE) : (TowRect){ 0 };
      self.lanes[LANE_BELOW] = find_lane (&self, self.row, FALSE);
      knows_above = self.all || labels->len > begin;
      if (knows_above)
        take_obstacles (&self);
      if (labels->len == begin)
        continue;
      qsort (&g_array_index (labels, TowLabel, begin), labels->len - begin, sizeof (TowLabel),
             by_x);
      place_row (&self, &g_array_index (labels, TowLabel, begin), (int) (labels->len - begin));
    }
  return labels;
}

int
tow_gantt_count_unnamed (const TowGanttLayout *layout, TowCanvas *canvas)
{
  g_autoptr (GArray) labels = tow_gantt_dup_labels (layout, canvas);
  int first, end;

  tow_gantt_visible_rows (layout, &first, &end);

  g_autoptr (GArray) jobs = tow_gantt_dup_jobs (layout->gantt, first, end - 1, layout->range);
  int n = (int) jobs->len;
  for (guint i = 0; i < labels->len; i++)
    n -= g_array_index (labels, TowLabel, i).job != TOW_NONE
         && g_array_index (labels, TowLabel, i).place >= TOW_PLACE_INSIDE;
  return n;
}
