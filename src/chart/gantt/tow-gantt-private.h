/* What the files that draw a Gantt chart share. */
#pragma once

#include "chart/gantt/tow-gantt.h"
#include "chart/gantt/tow-symbols.h"
#include "engine/problem/tow-outage.h"

/* More slack than this is not written under a bar. */
#define TOW_LONGEST_SLACK (100 * TOW_MINUTE)

/* All that drawing needs of a job, packed so that a frame reads memory in order. */
typedef struct
{
  TowRange range;
  TowTime reach; /* the latest end so far in its row; bars of a broken schedule overlap */
  TowTime due;
  TowTime setup;
  int job;
  guint8 marks;  /* TowMarks */
  guint8 look;   /* TowLook */
  guint8 badges; /* TowBadges */
  guint8 hue;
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

typedef struct
{
  int tanker;    /* or TOW_NONE */
  TowName title; /* its tanker or flight; NULL for jobs without a slot */
  TowName group; /* the track under which it stands */
  TowOutage *outages;
  TowName *outage_names; /* NULL for a plain one */
  int n_outages;
} TowGanttRow;

struct TowGantt
{
  TowResult *result;
  gboolean by_flight;
  TowColoring coloring;
  guint8 *hues; /* by job */
  TowGanttRow *rows;
  int n_rows;
  int n_tanker_rows; /* they come first */
  int n_standby;
  int *order; /* the tankers of those rows, and then those on standby */
  int *tanker_rows;
  int *job_rows;
  const TowBar **job_bars;
  TowRecord *told; /* see tow_calls_dup_told() */
  TowBars jobs;
  TowBars old_slots; /* the old slots of moved jobs; tankers' rows only */
  double *fuel_left; /* by tanker */
  double *given;     /* by place in `jobs`: the fuel that its row has given by that bar's end */
  TowTime *dry;      /* by tanker: when its fuel is gone; TOW_NEVER if it leaves before */
  TowTime longest_setup;
  TowRange extent;
  gboolean has_schedule;
  gboolean has_changes; /* as tow_bar_is_changed() says */
  gboolean is_over;     /* every job has ended */
  gboolean has_old_slots;
  gboolean has_fuel;
};

/* Fills the rows, without their outages, and all that maps to them. */
void tow_gantt_find_rows (TowGantt *self);
/* Whether the news is about the tanker of a row, or about its track. */
gboolean tow_gantt_is_about_row (const TowGantt *self, const TowDisruption *news, int row);
TowName tow_gantt_get_bar_name (const TowGantt *self, int job);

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

/* What the mark takes that says when a tanker is dry; no width if that is not in view. */
TowRect tow_gantt_measure_dry (const TowGanttLayout *layout, TowCanvas *canvas, int tanker);

/* In em: between a tanker's name and its track. */
#define TOW_TRACK_GAP 0.5
/* The width that a tanker's track takes after its name, with that gap; 0 without one. */
double tow_gantt_measure_track (const TowGantt *self, TowCanvas *canvas, int tanker);
const char *tow_gantt_get_unserved_title (const TowGantt *self);

void tow_gantt_draw_bars (const TowGanttLayout *layout, TowCanvas *canvas);

/* Whether the job's old slot, drawn in `rect`, has room for its whole name. */
gboolean tow_gantt_names_old_slot (const TowGantt *self, TowCanvas *canvas, int job, TowRect rect);
/* Whether the bars in view are few enough to be drawn in full. */
gboolean tow_gantt_is_ornate (const TowGanttLayout *layout, const TowCanvas *canvas);

static inline double
tow_bar_measure_badges (const TowBar *bar, const TowCanvas *canvas)
{
  return __builtin_popcount (bar->badges) * tow_symbol_measure (canvas);
}

/* Such a bar is named before the others, and however many they are. */
static inline gboolean
tow_bar_is_changed (const TowBar *bar)
{
  return bar->look == TOW_LOOK_MOVED || bar->look == TOW_LOOK_NEW || bar->look == TOW_LOOK_UNSERVED
         || bar->badges & TOW_BADGE_EMERGENCY;
}

/* So that a bar which is partly out of view still shows its name. */
TowRect tow_gantt_cut_to_plot (const TowGanttLayout *layout, TowRect rect);

/* A tanker's name, without its middle where cutting it at `room` would hide what tells it from
 * another. The caller owns the text. */
char *tow_gantt_dup_tanker_label (const TowGantt *self, TowCanvas *canvas, int tanker, double room);
