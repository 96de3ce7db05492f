#include "config.h"

#include "chart/gantt/tow-gantt-analysis.h"
#include "chart/gantt/tow-gantt.h"
#include "chart/gantt/tow-legend.h"
#include "chart/gantt/tow-symbols.h"
#include "engine/problem/tow-calls.h"
#include "engine/problem/tow-outage.h"
#include <glib/gi18n.h>
#include <math.h>

/* In em. */
#define WIDEST_TEXT 24

typedef enum
{
  ENTRY_STARTED,
  ENTRY_WAITING,
  ENTRY_KEPT,
  ENTRY_MOVED,
  ENTRY_TO_CALL,
  ENTRY_MOVED_OR_TO_CALL, /* two charts share a legend, and these two a look */
  ENTRY_PENCILLED,
  ENTRY_OLD_SLOT,
  ENTRY_NEW,
  ENTRY_LATE,
  ENTRY_UNSERVED,
  ENTRY_MISSED,
  ENTRY_EMERGENCY,
  ENTRY_DOUBT,
  ENTRY_INVALID,
  ENTRY_PINNED,
  ENTRY_SETUP,
  ENTRY_OUTAGE,
  ENTRY_CLOSURE,
  ENTRY_FLIGHT,
  ENTRY_OFF_STATION,
  ENTRY_FREEZE,
  ENTRY_FUEL,
  ENTRY_PENDING,
  ENTRY_LITTLE_SLACK,
  ENTRY_SOME_SLACK,
  ENTRY_IMMINENT,
  N_ENTRIES,
} Entry;

static const char *const labels[N_ENTRIES] = {
  N_ ("started"),
  N_ ("waiting"),
  N_ ("kept"),
  N_ ("moved"),
  N_ ("crew not yet told"),
  N_ ("moved, or crew not yet told"),
  N_ ("pencilled"),
  N_ ("was here"),
  N_ ("new"),
  N_ ("late"),
  N_ ("unserved"),
  N_ ("missed"),
  N_ ("emergency"),
  N_ ("in doubt"),
  N_ ("breaks a rule"),
  N_ ("pinned"),
  N_ ("setup"),
  N_ ("outage"),
  N_ ("track closed"),
  N_ ("flies to another track"),
  N_ ("off station"),
  N_ ("freeze"),
  N_ ("fuel to give"),
  N_ ("pending disruption"),
  N_ ("slack under 3 min"),
  N_ ("slack under 10 min"),
  N_ ("starts within 15 min"),
};

static TowLegend
entry_if (guint shown, Entry entry)
{
  return shown ? 1U << entry : 0;
}

TowLegend
tow_legend_collect (const TowResult *result)
{
  const TowProblem *problem = result->problem;
  TowLegend legend = entry_if (problem->setups->len > 0 || problem->default_setup > 0, ENTRY_SETUP);
  Entry plain = result->method != NULL && tow_problem_has_schedule (result->before) ? ENTRY_KEPT
                                                                                    : ENTRY_WAITING;
  g_autofree TowRecord *told = tow_calls_dup_told (problem, FALSE);

  for (int job = 0; job < problem->n_jobs; job++)
    {
      const guint marks = result->marks[job];
      const TowBadges badges = tow_badges_find (result, job);

      legend |= entry_if (marks & TOW_MARK_MOVED, ENTRY_OLD_SLOT);
      if (problem->slots[job].tanker == TOW_NONE)
        legend |= 1U << (badges & TOW_BADGE_MISSED ? ENTRY_MISSED : ENTRY_UNSERVED);
      else if (tow_calls_is_pencilled (problem, job, &told[job]))
        legend |= 1U << ENTRY_PENCILLED;
      else if (marks & (TOW_MARK_NEW | TOW_MARK_MOVED))
        legend |= 1U << (marks & TOW_MARK_NEW ? ENTRY_NEW : ENTRY_MOVED);
      else if (result->method == NULL && told[job].job != NULL)
        legend |= 1U << ENTRY_TO_CALL;
      else
        legend |= 1U << (marks & TOW_MARK_STARTED ? ENTRY_STARTED : plain);
      legend |= entry_if (marks & TOW_MARK_LATE, ENTRY_LATE)
                | entry_if (marks & TOW_MARK_INVALID, ENTRY_INVALID)
                | entry_if (badges & TOW_BADGE_PINNED, ENTRY_PINNED)
                | entry_if (badges & TOW_BADGE_EMERGENCY, ENTRY_EMERGENCY)
                | entry_if (badges & TOW_BADGE_DOUBT, ENTRY_DOUBT);
    }
  for (int i = 0; i < problem->n_tankers; i++)
    {
      const TowTanker *tanker = &problem->tankers[i];

      if (tanker->standby)
        continue;

      g_autofree TowOutage *outages = tow_outages_dup (problem, result->applied, i);
      for (int k = 0; k < tanker->n_outages; k++)
        legend |= entry_if (outages[k].kind == TOW_OUTAGE_PLAIN, ENTRY_OUTAGE)
                  | entry_if (outages[k].kind == TOW_OUTAGE_CLOSURE, ENTRY_CLOSURE)
                  | entry_if (outages[k].kind == TOW_OUTAGE_FLIGHT, ENTRY_FLIGHT);
      legend |= entry_if (tanker->from > 0 || tanker->until != TOW_NEVER, ENTRY_OFF_STATION);
    }
  legend |= entry_if (problem->settings.freeze > 0, ENTRY_FREEZE)
            | entry_if (problem->pending->len > 0 && result->method == NULL, ENTRY_PENDING);
  return tow_legend_with_fuel (legend, tow_problem_burns_fuel (problem));
}

TowLegend
tow_legend_with_fuel (TowLegend legend, gboolean shown)
{
  return (legend & ~(1U << ENTRY_FUEL)) | entry_if (shown, ENTRY_FUEL);
}

TowLegend
tow_legend_with_overlays (TowLegend legend, gboolean slack, gboolean imminent)
{
  return legend | entry_if (slack, ENTRY_LITTLE_SLACK) | entry_if (slack, ENTRY_SOME_SLACK)
         | entry_if (imminent, ENTRY_IMMINENT);
}

TowLegend
tow_legend_for_flights (TowLegend legend)
{
  return legend
         & ~(1U << ENTRY_SETUP | 1U << ENTRY_OUTAGE | 1U << ENTRY_CLOSURE | 1U << ENTRY_FLIGHT
             | 1U << ENTRY_OFF_STATION | 1U << ENTRY_FUEL);
}

static void
draw_swatch (TowCanvas *canvas, Entry entry, TowRect rect)
{
  static const TowLook looks[N_ENTRIES] = {
    [ENTRY_STARTED] = TOW_LOOK_STARTED,   [ENTRY_WAITING] = TOW_LOOK_KEPT,
    [ENTRY_KEPT] = TOW_LOOK_KEPT,         [ENTRY_MOVED] = TOW_LOOK_MOVED,
    [ENTRY_TO_CALL] = TOW_LOOK_MOVED,     [ENTRY_NEW] = TOW_LOOK_NEW,
    [ENTRY_UNSERVED] = TOW_LOOK_UNSERVED, [ENTRY_PENCILLED] = TOW_LOOK_PENCILLED,
    [ENTRY_MISSED] = TOW_LOOK_UNSERVED,   [ENTRY_MOVED_OR_TO_CALL] = TOW_LOOK_MOVED,
  };
  static const TowBadges badges[N_ENTRIES] = {
    [ENTRY_MISSED] = TOW_BADGE_MISSED,
    [ENTRY_EMERGENCY] = TOW_BADGE_EMERGENCY,
    [ENTRY_DOUBT] = TOW_BADGE_DOUBT,
    [ENTRY_PINNED] = TOW_BADGE_PINNED,
  };
  static void (*const symbols[N_ENTRIES]) (TowCanvas *, TowRect) = {
    [ENTRY_OLD_SLOT] = tow_symbol_old_slot,
    [ENTRY_IMMINENT] = tow_symbol_imminent,
    [ENTRY_LITTLE_SLACK] = tow_symbol_little_slack,
    [ENTRY_SOME_SLACK] = tow_symbol_some_slack,
    [ENTRY_LATE] = tow_symbol_late,
    [ENTRY_INVALID] = tow_symbol_invalid,
    [ENTRY_SETUP] = tow_symbol_setup,
    [ENTRY_OUTAGE] = tow_symbol_outage,
    [ENTRY_CLOSURE] = tow_symbol_closure,
    [ENTRY_FLIGHT] = tow_symbol_flight,
    [ENTRY_OFF_STATION] = tow_symbol_off_station,
    [ENTRY_FREEZE] = tow_symbol_freeze,
    [ENTRY_FUEL] = tow_symbol_fuel,
    [ENTRY_PENDING] = tow_symbol_pending,
  };

  if (badges[entry] != 0 && entry != ENTRY_MISSED)
    tow_symbol_badges (canvas, rect, badges[entry], canvas->palette->text);
  else if (symbols[entry] != NULL)
    symbols[entry](canvas, rect);
  else
    {
      tow_symbol_bar (canvas, rect, looks[entry]);
      tow_symbol_badges (canvas, rect, badges[entry] | tow_badges_of_look (looks[entry]),
                         canvas->palette->ink[looks[entry]]);
    }
}

typedef struct
{
  TowCanvas *canvas;
  TowRect area;
  gboolean draw;
  TowRect size;
  double x;
} Flow;

/* With N_ENTRIES, it has no swatch. */
static void
add_entry (Flow *self, Entry entry, int hue, const char *text)
{
  TowCanvas *canvas = self->canvas;
  const TowPalette *palette = canvas->palette;
  const TowPalette tinted = tow_palette_tint (palette, hue);
  const double em = canvas->em;
  const double line = round (1.5 * em);
  const double indent = entry != N_ENTRIES ? 1.5 * em : 0;
  const double words = tow_canvas_measure (canvas, TOW_FONT_SMALL, text);
  const double width = indent + fmin (words, WIDEST_TEXT * em);

  if (self->x > 0 && self->x + width > self->area.width)
    {
      self->x = 0;
      self->size.height += line;
    }

  const double x = self->area.x + self->x;
  const double middle = self->area.y + self->size.height - line / 2;
  self->size.width = MAX (self->size.width, self->x + width);
  self->x += width + em;
  if (!self->draw)
    return;
  canvas->palette = &tinted;
  if (entry != N_ENTRIES)
    draw_swatch (
        canvas, entry,
        (TowRect){ round (x), round (middle - 0.45 * em), round (1.15 * em), round (0.9 * em) });
  canvas->palette = palette;
  tow_canvas_set_color (canvas, palette->dim, 1);
  tow_canvas_text (canvas, TOW_FONT_SMALL, text, x + indent, middle, TOW_ALIGN_START,
                   words > WIDEST_TEXT * em ? WIDEST_TEXT * em : 0);
}

static void
add_colors (Flow *self, const TowColoring *coloring)
{
  if (coloring->n_values > TOW_N_HUES)
    {
      /* Translators: a column's title, and how many values it has: more than there are colours. */
      g_autofree char *text = g_strdup_printf (_ ("%s: %d values, so colours repeat"),
                                               coloring->column.title, coloring->n_values);

      add_entry (self, N_ENTRIES, TOW_HUE_BY_STATE, text);
    }
  else
    {
      add_entry (self, N_ENTRIES, TOW_HUE_BY_STATE, coloring->column.title);
      for (int i = 0; i < coloring->n_values; i++)
        add_entry (self, ENTRY_KEPT, TOW_HUE_FIRST + i, coloring->values[i]);
    }
  if (coloring->has_blanks)
    /* Translators: in the legend: the jobs that have no value in the column that colours them. */
    add_entry (self, ENTRY_KEPT, TOW_HUE_BLANK, _ ("no value"));
}

TowRect
tow_legend_flow (TowLegend legend, const TowColoring *coloring, TowCanvas *canvas, TowRect area,
                 gboolean draw)
{
  const gboolean by_state = coloring->column.key == NULL;
  Flow flow = { canvas, area, draw, { .height = round (1.5 * canvas->em) } };

  if (legend & 1U << ENTRY_KEPT)
    legend &= ~(1U << ENTRY_WAITING);
  if (legend & 1U << ENTRY_MOVED && legend & 1U << ENTRY_TO_CALL)
    legend ^= 1U << ENTRY_MOVED | 1U << ENTRY_TO_CALL | 1U << ENTRY_MOVED_OR_TO_CALL;
  if (!by_state)
    {
      add_colors (&flow, coloring);
      legend &= ~(1U << ENTRY_STARTED | 1U << ENTRY_WAITING | 1U << ENTRY_KEPT
                  | 1U << ENTRY_LITTLE_SLACK | 1U << ENTRY_SOME_SLACK);
    }
  for (Entry entry = 0; entry < N_ENTRIES; entry++)
    if (legend & 1U << entry)
      add_entry (&flow, entry, by_state ? TOW_HUE_BY_STATE : TOW_HUE_BLANK, _ (labels[entry]));
  return flow.size;
}

TowRect
tow_legend_measure (TowLegend legend, TowCanvas *canvas, double max_width)
{
  return tow_legend_flow (legend, &(TowColoring){ 0 }, canvas, (TowRect){ 0, 0, max_width, 0 },
                          FALSE);
}

void
tow_legend_draw (TowLegend legend, TowCanvas *canvas, double x, double y, double max_width)
{
  tow_legend_flow (legend, &(TowColoring){ 0 }, canvas, (TowRect){ x, y, max_width, 0 }, TRUE);
}
