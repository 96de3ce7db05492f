/* What the files that draw a Gantt chart share. */
#pragma once

#include "chart/gantt/tow-gantt.h"

/* All that drawing needs of a job, packed so that a frame reads memory in order. */
typedef struct
{
  TowRange range;
  TowTime reach; /* the latest end so far in its row; bars of a broken schedule overlap */
  TowTime due;
  TowTime setup;
  int job;
  guint8 marks; /* TowMarks */
  guint8 look;  /* TowLook */
  guint8 pinned;
} TowBar;

/* Row `r` has bars[first[r]] up to bars[first[r + 1]], by start. */
typedef struct
{
  TowBar *bars;
  int *first;
} TowBars;

typedef struct
{
  const TowBar *begin;
  const TowBar *end;
} TowBarSpan;

struct TowGantt
{
  TowResult *result;
  int n_rows;
  int *job_rows;
  int *row_tankers; /* by row: TOW_NONE for those of jobs without a slot */
  int *tanker_rows;
  TowRecord *told; /* see tow_calls_dup_told() */
  TowBars jobs;
  TowBars old_slots; /* the old slots of moved jobs; tankers' rows only */
  double *fuel_left; /* by tanker */
  double *given;     /* by place in `jobs`: the fuel that its row has given by that bar's end */
  TowTime *dry;      /* by tanker: when its fuel is gone; TOW_NEVER if it leaves before */
  TowTime longest_setup;
  TowRange extent;
  gboolean has_schedule;
  gboolean has_old_slots;
  gboolean has_fuel;
};

/* The bars of a row that may touch the range, by binary search. */
TowBarSpan tow_bars_find (const TowBars *self, int row, TowRange range);

TowRect tow_gantt_row_rect (const TowGanttLayout *layout, int row);
/* Below the bars of a row: where old slots and a job's window go. */
TowRect tow_gantt_strip_rect (const TowGanttLayout *layout, int row, TowRange range);
/* The rows in view are `*first` up to, not including, `*end`. */
void tow_gantt_visible_rows (const TowGanttLayout *layout, int *first, int *end);

/* Fills `fuel_left`, `given`, `dry` and `has_fuel` from the bars. */
void tow_gantt_find_fuel (TowGantt *self);
/* The caller owns the text under a tanker's name; NULL if it has no limit. */
char *tow_gantt_dup_fuel_text (const TowGantt *self, int tanker);
/* Draws the curve of a tanker's fuel under the bars of its row. */
void tow_gantt_draw_fuel (const TowGanttLayout *layout, TowCanvas *canvas, int row);

/* In em: between a tanker's name and its track. */
#define TOW_TRACK_GAP 0.5
/* The width that a tanker's track takes after its name, with that gap; 0 without one. */
double tow_gantt_measure_track (const TowGantt *self, TowCanvas *canvas, int tanker);
const char *tow_gantt_get_unserved_title (const TowGantt *self);

void tow_gantt_draw_bars (const TowGanttLayout *layout, TowCanvas *canvas);

/* Such a bar is drawn without its name and glyph, which tow_gantt_name_changes() adds. */
static inline gboolean
tow_bar_is_changed (const TowBar *bar)
{
  return bar->look == TOW_LOOK_MOVED || bar->look == TOW_LOOK_NEW || bar->look == TOW_LOOK_UNSERVED;
}

/* So that a bar which is partly out of view still shows its name. */
TowRect tow_gantt_cut_to_plot (const TowGanttLayout *layout, TowRect rect);

/* Over the finished row. A name that does not fit its bar is condensed, drops the glyph, then
 * stands beside the bar, over unchanged jobs if need be, and is shortened only between other
 * changed jobs. */
void tow_gantt_name_changes (const TowGanttLayout *layout, TowCanvas *canvas, int row);
/* A tanker's name, without its middle where cutting it at `room` would hide what tells it from
 * another. The caller owns the text. */
char *tow_gantt_dup_tanker_label (const TowGantt *self, TowCanvas *canvas, int tanker, double room);
