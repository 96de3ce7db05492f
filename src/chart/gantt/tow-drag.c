#include "config.h"

#include "chart/gantt/tow-drag.h"
#include "chart/gantt/tow-gantt-overlay.h"
#include "chart/gantt/tow-gantt-private.h"
#include "chart/tow-axis.h"
#include "engine/problem/tow-rules.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>
#include <math.h>

/* In em: how far an edge attracts, and the least distance between grid lines. */
#define REACH 0.6
#define GRID 0.35

struct TowDrag
{
  const TowGantt *gantt;
  const TowProblem *problem;
  TowMove *move;
  TowRules *rules;
  int job;
  guint8 *held;      /* a flag for each job */
  GPtrArray *barred; /* for each tanker, why it cannot take the job, or NULL */

  int row;
  TowRange range;
  TowTime guide;             /* the edge that has snapped, or TOW_NEVER */
  const TowPreview *preview; /* NULL while it is where it was */
};

/* Finds the edge nearest to `target` within `window`. */
typedef struct
{
  TowTime target;
  TowRange window;
  TowTime best;
  TowTime guide;
} Magnet;

static TowTime
em_to_time (const TowGanttLayout *layout, double ems)
{
  return tow_gantt_x_to_time (layout, layout->plot.x + ems * layout->em) - layout->range.from;
}

static TowTime
grid_step (const TowGanttLayout *layout, gboolean snap)
{
  const TowOrigin *origin = &layout->gantt->result->problem->origin;
  TowTime least = em_to_time (layout, snap ? GRID : 1 / layout->em);

  /* Planners think in whole minutes, unless they have zoomed in on seconds. */
  if (snap && least > 3 * TOW_SECOND)
    least = MAX (least, TOW_MINUTE);
  return tow_axis_time_step (origin, (double) least);
}

TowTime
tow_drag_round (const TowGanttLayout *layout, TowTime time, gboolean snap)
{
  TowTime step = grid_step (layout, snap);

  return tow_axis_time_floor (&layout->gantt->result->problem->origin, time + step / 2, step);
}

static void
attract (Magnet *magnet, TowTime time, TowTime guide)
{
  if (time >= magnet->window.from && time <= magnet->window.until
      && (magnet->best == TOW_NEVER
          || ABS (time - magnet->target) < ABS (magnet->best - magnet->target)))
    {
      magnet->best = time;
      magnet->guide = guide;
    }
}

/* The job as the tanker of a row sees it. */
static TowVisit
get_visit (const TowDrag *self, int row)
{
  return tow_problem_visit (self->problem, self->job, self->gantt->rows[row].tanker);
}

static gboolean
is_resized (const TowDrag *self)
{
  return self->range.until - self->range.from != get_visit (self, self->row).duration;
}

/* A bar that has not been resized is as long as the tanker of its row makes it. */
static TowTime
get_length (const TowDrag *self, int row)
{
  return is_resized (self) ? self->range.until - self->range.from : get_visit (self, row).duration;
}

/* The magnet's times are starts or, for `resize`, ends. */
static void
find_edges (const TowDrag *self, int row, gboolean resize, Magnet *magnet)
{
  const TowVisit visit = get_visit (self, row);
  TowRange home = tow_gantt_get_job_range (self->gantt, self->job);
  TowTime length = resize ? 0 : get_length (self, row);
  TowTime margin = self->rules->longest_setup + 1;
  TowBarSpan span = tow_bars_find (
      &self->gantt->jobs, row,
      (TowRange){ magnet->window.from - margin, magnet->window.until + length + margin });
  const TowTanker *tanker = row < self->gantt->n_tanker_rows
                                ? &self->problem->tankers[self->gantt->rows[row].tanker]
                                : NULL;

  attract (magnet, resize ? home.until : home.from, TOW_NEVER);
  if (!resize)
    {
      attract (magnet, visit.release, visit.release);
      attract (magnet, self->problem->now, self->problem->now);
    }
  if (tanker == NULL)
    return;

  for (const TowBar *bar = span.begin; bar < span.end; bar++)
    if (!self->held[bar->job])
      {
        TowTime after = bar->range.until + tow_rules_setup (self->rules, bar->job, self->job);
        TowTime before = bar->range.from - tow_rules_setup (self->rules, self->job, bar->job);

        if (!resize)
          attract (magnet, after, after);
        attract (magnet, before - length, before);
      }
  for (int i = 0; i < tanker->n_outages; i++)
    {
      if (!resize)
        attract (magnet, tanker->outages[i].until, tanker->outages[i].until);
      attract (magnet, tanker->outages[i].from - length, tanker->outages[i].from);
    }
  if (!resize)
    attract (magnet, tanker->from + tow_rules_setup (self->rules, TOW_NONE, self->job), TOW_NEVER);
}

static TowTime
settle (TowDrag *self, const TowGanttLayout *layout, int row, TowTime time, gboolean resize,
        gboolean snap)
{
  TowTime reach = em_to_time (layout, REACH);
  Magnet magnet = { time, { time - reach, time + reach }, TOW_NEVER, TOW_NEVER };

  if (snap)
    find_edges (self, row, resize, &magnet);
  self->guide = magnet.guide;
  return magnet.best != TOW_NEVER ? magnet.best : tow_drag_round (layout, time, snap);
}

static void
place (TowDrag *self, int row, TowRange range)
{
  TowRange home = tow_gantt_get_job_range (self->gantt, self->job);
  TowTime limit = TOW_MAX_MINUTES * TOW_MINUTE;
  gboolean at_home = row == self->gantt->job_rows[self->job] && range.from == home.from
                     && range.until == home.until;

  if (range.until <= range.from || range.from < -limit || range.until > limit
      || (row == self->row && range.from == self->range.from && range.until == self->range.until))
    return;
  self->row = row;
  self->range = range;
  self->preview = NULL;
  if (!at_home && row < self->gantt->n_tanker_rows)
    self->preview = tow_move_try (self->move, self->gantt->rows[row].tanker, range.from,
                                  range.until - range.from);
}

/* A job from the unserved rows can go back there; no other can. */
static int
clamp_row (const TowDrag *self, int row)
{
  int home = self->gantt->job_rows[self->job];
  int n_tankers = self->gantt->n_tanker_rows;

  row = MAX (row, 0);
  if (row < n_tankers)
    return row;
  return MAX (home, n_tankers - 1);
}

TowDrag *
tow_drag_new (const TowGantt *gantt, const int *jobs, int n_jobs)
{
  TowDrag *self = g_new0 (TowDrag, 1);

  self->gantt = gantt;
  self->problem = gantt->result->problem;
  self->move = tow_move_new (gantt->result, jobs, n_jobs);
  tow_move_set_rows (self->move, gantt->order, gantt->tanker_rows);
  self->rules = tow_rules_new (self->problem);
  self->job = jobs[0];
  self->row = gantt->job_rows[self->job];
  self->range = tow_gantt_get_job_range (gantt, self->job);
  self->guide = TOW_NEVER;
  self->held = g_new0 (guint8, self->problem->n_jobs);
  for (int i = 0; i < n_jobs; i++)
    self->held[jobs[i]] = TRUE;

  self->barred = g_ptr_array_new_with_free_func (g_free);
  for (int tanker = 0; tanker < self->problem->n_tankers; tanker++)
    {
      TowViolation violation = tow_move_check_tanker (self->move, tanker);

      g_ptr_array_add (self->barred, violation.breach == TOW_BREACH_NONE
                                         ? NULL
                                         : tow_word_violation (self->problem, &violation));
    }
  return self;
}

void
tow_drag_free (TowDrag *self)
{
  tow_move_free (self->move);
  tow_rules_free (self->rules);
  g_ptr_array_unref (self->barred);
  g_free (self->held);
  g_free (self);
}

static void
place_start (TowDrag *self, int row, TowTime start)
{
  place (self, row, (TowRange){ start, start + get_length (self, row) });
}

void
tow_drag_move (TowDrag *self, const TowGanttLayout *layout, int row, TowTime start, gboolean snap)
{
  row = clamp_row (self, row);
  start = settle (self, layout, row, start, FALSE, snap);
  place_start (self, row, start);
}

void
tow_drag_resize (TowDrag *self, const TowGanttLayout *layout, TowTime end, gboolean snap)
{
  TowTime shortest =
      MIN (grid_step (layout, snap), tow_problem_get_visit (self->problem, self->job).duration);

  end = settle (self, layout, self->row, end, TRUE, snap);
  place (self, self->row, (TowRange){ self->range.from, MAX (end, self->range.from + shortest) });
}

void
tow_drag_step (TowDrag *self, const TowGanttLayout *layout, int direction, gboolean resize)
{
  TowTime step = grid_step (layout, TRUE);
  TowTime time = resize ? self->range.until : self->range.from;
  TowTime line =
      tow_axis_time_floor (&self->problem->origin, direction > 0 ? time + step : time - 1, step);
  Magnet magnet = { time, { MIN (time + 1, line), MAX (time - 1, line) }, TOW_NEVER, TOW_NEVER };

  find_edges (self, self->row, resize, &magnet);
  attract (&magnet, line, TOW_NEVER);
  self->guide = magnet.guide;
  place (self, self->row,
         (TowRange){ self->range.from + (resize ? 0 : magnet.best - time),
                     self->range.until + magnet.best - time });
}

void
tow_drag_step_row (TowDrag *self, int direction)
{
  place_start (self, clamp_row (self, MIN (self->row, self->gantt->n_tanker_rows) + direction),
               self->range.from);
}

int
tow_drag_get_row (const TowDrag *self)
{
  return self->row;
}

TowRange
tow_drag_get_range (const TowDrag *self)
{
  return self->range;
}

static gboolean
is_refused (const TowDrag *self)
{
  return self->preview != NULL && self->preview->refusal.breach != TOW_BREACH_NONE;
}

char *
tow_drag_dup_refusal (const TowDrag *self)
{
  return is_refused (self) ? tow_word_violation (self->problem, &self->preview->refusal) : NULL;
}

TowProblem *
tow_drag_dup_problem (const TowDrag *self)
{
  return self->preview == NULL || is_refused (self) ? NULL : tow_move_dup_problem (self->move);
}

static char *
dup_place (const TowDrag *self)
{
  g_autofree char *from = tow_format_time (&self->problem->origin, self->range.from);
  g_autofree char *until = tow_format_time (&self->problem->origin, self->range.until);

  if (self->row >= self->gantt->n_tanker_rows)
    return g_strdup (_ ("Drop it on a tanker"));

  const TowName tanker = self->problem->tankers[self->gantt->rows[self->row].tanker].id;
  const TowTime transit = get_visit (self, self->row).transit;
  g_autofree char *minutes = tow_format_duration (transit);
  if (transit > 0)
    /* Translators: a tanker, two times, and a number. */
    return g_strdup_printf (_ ("%s, %s to %s, %s min transit each way"), tanker, from, until,
                            minutes);
  /* Translators: a tanker, then two times. */
  return g_strdup_printf (_ ("%s, %s to %s"), tanker, from, until);
}

static char *
format_change (double change)
{
  g_autofree char *size = tow_format_number (fabs (change));

  if (fabs (change) < 1e-9)
    return g_strdup ("±0");
  return g_strconcat (change > 0 ? "+" : "−", size, NULL);
}

static char *
dup_effect (const TowDrag *self)
{
  g_autofree char *tardiness = NULL;
  g_autofree char *moved = NULL;

  if (self->preview == NULL || is_refused (self))
    return tow_drag_dup_refusal (self);
  tardiness = format_change (self->preview->tardiness_change);
  moved = format_change (self->preview->moved_change);
  /* Translators: each %s is a change with its sign, such as "+25". */
  return g_strdup_printf (_ ("Weighted tardiness %s, jobs moved %s"), tardiness, moved);
}

char *
tow_drag_dup_summary (const TowDrag *self)
{
  g_autofree char *where = dup_place (self);
  g_autofree char *effect = dup_effect (self);

  return g_strjoin ("\n", where, effect, NULL);
}

const char *
tow_drag_get_label (const TowDrag *self)
{
  if (is_resized (self))
    return _ ("Change Duration");
  return _ ("Move Jobs");
}

void
tow_drag_draw_barred (const TowDrag *self, const TowGanttLayout *layout, TowCanvas *canvas)
{
  for (guint tanker = 0; tanker < self->barred->len; tanker++)
    if (self->barred->pdata[tanker] != NULL && self->gantt->tanker_rows[tanker] != TOW_NONE)
      tow_gantt_draw_barred (layout, canvas, (int) tanker, self->barred->pdata[tanker]);
}

void
tow_drag_draw (const TowDrag *self, const TowGanttLayout *layout, TowCanvas *canvas)
{
  TowPlacement held = { self->job,
                        { self->range.from, self->gantt->rows[self->row].tanker, FALSE },
                        self->range.until - self->range.from,
                        FALSE };
  g_autoptr (GArray) alone = g_array_new (FALSE, FALSE, sizeof (TowPlacement));
  g_autofree char *where = dup_place (self);
  g_autofree char *effect = dup_effect (self);
  gboolean allowed = self->preview != NULL && !is_refused (self);

  g_array_append_val (alone, held);
  tow_gantt_draw_placements (layout, canvas, allowed ? self->preview->placements : alone,
                             is_refused (self));
  tow_gantt_draw_transit (layout, canvas, self->job, self->row, self->range);
  tow_gantt_draw_window (layout, canvas, self->job, self->row);
  tow_gantt_draw_guide (layout, canvas, self->guide);
  tow_gantt_draw_callout (layout, canvas, tow_gantt_bar_rect (layout, self->row, self->range),
                          where, effect, is_refused (self));
}
