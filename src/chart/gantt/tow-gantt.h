/* The Gantt chart of a result, for the screen, pictures and paper.
 *
 * A TowGantt is the result sorted for drawing. Its rows are the tankers, those of one track
 * together, then the rows of jobs without a slot; or else the flights. A TowGanttLayout puts any
 * range of time and of rows into any rectangle; it is a plain value that draws, and that answers
 * what is at a point. */
#pragma once

#include "chart/gantt/tow-coloring.h"
#include "chart/gantt/tow-folding.h"
#include "chart/tow-canvas.h"
#include "engine/schedule/tow-result.h"

typedef struct TowGantt TowGantt;

typedef struct
{
  gboolean by_flight; /* a row for each flight, whose bars name their tankers */
  TowName color_key;  /* as for tow_coloring_make() */
} TowGanttOptions;

typedef struct
{
  const TowGantt *gantt; /* borrowed */
  TowRect bounds;        /* with the axis, the names and the foot */
  TowRect plot;          /* the bars alone */
  TowRange range;
  double first_row;
  double row_height;
  double em;
  gboolean shows_fuel;  /* over time; at first as tow_problem_burns_fuel() says */
  const TowTime *slack; /* by job, to shade the waiting ones by; borrowed, or NULL */
  TowFolding folding;   /* none at first; `first_row` and `row_height` count in open rows */
} TowGanttLayout;

typedef enum
{
  TOW_HIT_NOTHING,
  TOW_HIT_AXIS,
  TOW_HIT_NAME,
  TOW_HIT_EMPTY, /* a row, where it has no job */
  TOW_HIT_JOB,
  TOW_HIT_JOB_END, /* its right edge */
  TOW_HIT_NOW,
} TowHitKind;

typedef struct
{
  TowHitKind kind;
  int job;    /* or TOW_NONE */
  int tanker; /* TOW_NONE outside the tankers' rows */
  TowTime time;
} TowHit;

/* Keeps a reference to the result. The caller owns the chart, which never changes and may be
 * made on any thread. */
TowGantt *tow_gantt_new (const TowResult *result);
TowGantt *tow_gantt_new_with (const TowResult *result, TowGanttOptions options);
void tow_gantt_free (TowGantt *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TowGantt, tow_gantt_free)

/* Borrowed. */
const TowResult *tow_gantt_get_result (const TowGantt *self);
int tow_gantt_get_n_rows (const TowGantt *self);
/* The time that shows everything, with a little room. Never empty. */
TowRange tow_gantt_get_extent (const TowGantt *self);
/* The milliseconds in an em at which a usual bar has room for its name; INFINITY without jobs. */
double tow_gantt_get_readable_scale (const TowGantt *self);
TowColoring tow_gantt_get_coloring (const TowGantt *self);
/* TOW_NONE for a tanker on standby, which has no row, and where the rows are flights. */
int tow_gantt_get_tanker_row (const TowGantt *self, int tanker);
/* The row that a job would have on a tanker, which may be TOW_NONE. */
int tow_gantt_get_slot_row (const TowGantt *self, int job, int tanker);
/* Where a job is drawn. One without a slot lies where it could start first or, if it was missed,
 * where it was ready. */
int tow_gantt_get_job_row (const TowGantt *self, int job);
TowRange tow_gantt_get_job_range (const TowGantt *self, int job);

/* Of a repair: how much a row matters, for tow_folding_make(); and the time in which its changes
 * lie. Of any other result: 0, and a range that ends before it begins. */
int tow_gantt_rank_row (const TowGantt *self, int row);
TowRange tow_gantt_find_changes (const TowGantt *self);

/* What a tanker with a row and a limit could still give at a time, by the plan; negative once it is
 * short. */
double tow_gantt_get_fuel_at (const TowGantt *self, int tanker, TowTime time);
/* Whether a tanker burns a limited supply, so that the bars alone do not tell how its fuel goes. */
gboolean tow_problem_burns_fuel (const TowProblem *problem);

/* The width that the tankers' names take. */
double tow_gantt_measure_names (const TowGantt *self, TowCanvas *canvas);
/* The height that the axis and the foot take together. */
double tow_gantt_measure_margins (const TowCanvas *canvas);
/* The lowest row that reads well, and the tallest that looks well. */
double tow_gantt_measure_min_row (const TowGantt *self, const TowCanvas *canvas);
double tow_gantt_measure_max_row (const TowCanvas *canvas);

/* `n_rows` rows from `first_row` on fill the height; both may have fractions, and rows past the
 * last stay empty. `names_width` is tow_gantt_measure_names(), or the largest of several charts
 * that are to share an axis. */
TowGanttLayout tow_gantt_layout (const TowGantt *self, const TowCanvas *canvas, TowRect bounds,
                                 double names_width, TowRange range, double first_row,
                                 double n_rows);

/* Draws inside the layout's bounds, on a background that the caller has painted. */
void tow_gantt_draw (const TowGanttLayout *layout, TowCanvas *canvas);

/* How many of the bars in view would be drawn without their whole names. */
int tow_gantt_count_unnamed (const TowGanttLayout *layout, TowCanvas *canvas);

double tow_gantt_time_to_x (const TowGanttLayout *layout, TowTime time);
TowTime tow_gantt_x_to_time (const TowGanttLayout *layout, double x);
/* May lie outside the chart's rows. */
int tow_gantt_y_to_row (const TowGanttLayout *layout, double y);
/* The rectangle of a bar, cut off a little outside the plot. */
TowRect tow_gantt_bar_rect (const TowGanttLayout *layout, int row, TowRange range);
TowRect tow_gantt_job_rect (const TowGanttLayout *layout, int job);

TowHit tow_gantt_hit (const TowGanttLayout *layout, double x, double y);

/* Indices (int) of the jobs of rows `first_row` to `last_row` that touch `range`, by row and then
 * start. The caller owns the array. */
GArray *tow_gantt_dup_jobs (const TowGantt *self, int first_row, int last_row, TowRange range);
