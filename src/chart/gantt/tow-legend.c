#include "config.h"

#include "chart/gantt/tow-gantt-analysis.h"
#include "chart/gantt/tow-gantt.h"
#include "chart/gantt/tow-legend.h"
#include "chart/gantt/tow-symbols.h"
#include "engine/problem/tow-calls.h"
#include <glib/gi18n.h>
#include <math.h>

typedef enum
{
  ENTRY_STARTED,
  ENTRY_WAITING,
  ENTRY_KEPT,
  ENTRY_MOVED,
  ENTRY_TO_CALL,
  ENTRY_PENCILLED,
  ENTRY_OLD_SLOT,
  ENTRY_NEW,
  ENTRY_LATE,
  ENTRY_UNSERVED,
  ENTRY_INVALID,
  ENTRY_PINNED,
  ENTRY_SETUP,
  ENTRY_OUTAGE,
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
  N_ ("pencilled"),
  N_ ("was here"),
  N_ ("new"),
  N_ ("late"),
  N_ ("unserved"),
  N_ ("breaks a rule"),
  N_ ("pinned"),
  N_ ("setup"),
  N_ ("outage"),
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
      guint marks = result->marks[job];

      legend |= entry_if (marks & TOW_MARK_MOVED, ENTRY_OLD_SLOT);
      if (problem->slots[job].tanker == TOW_NONE)
        legend |= 1U << ENTRY_UNSERVED;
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
                | entry_if (problem->slots[job].pinned, ENTRY_PINNED);
    }
  for (int i = 0; i < problem->n_tankers; i++)
    {
      const TowTanker *tanker = &problem->tankers[i];

      legend |= entry_if (tanker->n_outages > 0, ENTRY_OUTAGE)
                | entry_if (tanker->from > 0 || tanker->until != TOW_NEVER, ENTRY_OFF_STATION);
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

static void
draw_swatch (TowCanvas *canvas, Entry entry, TowRect rect)
{
  static const TowLook looks[N_ENTRIES] = {
    [ENTRY_STARTED] = TOW_LOOK_STARTED,   [ENTRY_WAITING] = TOW_LOOK_KEPT,
    [ENTRY_KEPT] = TOW_LOOK_KEPT,         [ENTRY_MOVED] = TOW_LOOK_MOVED,
    [ENTRY_TO_CALL] = TOW_LOOK_MOVED,     [ENTRY_NEW] = TOW_LOOK_NEW,
    [ENTRY_UNSERVED] = TOW_LOOK_UNSERVED, [ENTRY_PENCILLED] = TOW_LOOK_PENCILLED,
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
    [ENTRY_OFF_STATION] = tow_symbol_off_station,
    [ENTRY_FREEZE] = tow_symbol_freeze,
    [ENTRY_FUEL] = tow_symbol_fuel,
    [ENTRY_PENDING] = tow_symbol_pending,
  };

  tow_canvas_set_color (canvas, canvas->palette->text, 1);
  if (entry == ENTRY_PINNED)
    tow_symbol_pin (canvas, rect.x + 0.7 * rect.width, rect.y + rect.height / 2);
  else if (symbols[entry] != NULL)
    symbols[entry](canvas, rect);
  else
    {
      tow_symbol_bar (canvas, rect, looks[entry]);
      tow_symbol_glyph (canvas, rect, looks[entry]);
    }
}

static TowRect
flow (TowLegend legend, TowCanvas *canvas, TowRect area, gboolean draw)
{
  double em = canvas->em;
  double line = round (1.5 * em);
  TowRect size = { 0, 0, 0, line };
  double x = 0;

  if (legend & 1U << ENTRY_KEPT)
    legend &= ~(1U << ENTRY_WAITING);
  for (Entry entry = 0; entry < N_ENTRIES; entry++)
    {
      double width;

      if (!(legend & 1U << entry))
        continue;
      width = 1.5 * em + tow_canvas_measure (canvas, TOW_FONT_SMALL, _ (labels[entry]));
      if (x > 0 && x + width > area.width)
        {
          x = 0;
          size.height += line;
        }
      if (draw)
        {
          double middle = area.y + size.height - line / 2;

          draw_swatch (canvas, entry,
                       (TowRect){ round (area.x + x), round (middle - 0.45 * em), round (1.15 * em),
                                  round (0.9 * em) });
          tow_canvas_set_color (canvas, canvas->palette->dim, 1);
          tow_canvas_text (canvas, TOW_FONT_SMALL, _ (labels[entry]), area.x + x + 1.5 * em, middle,
                           TOW_ALIGN_START, 0);
        }
      size.width = MAX (size.width, x + width);
      x += width + em;
    }
  return size;
}

TowRect
tow_legend_measure (TowLegend legend, TowCanvas *canvas, double max_width)
{
  return flow (legend, canvas, (TowRect){ 0, 0, max_width, 0 }, FALSE);
}

void
tow_legend_draw (TowLegend legend, TowCanvas *canvas, double x, double y, double max_width)
{
  flow (legend, canvas, (TowRect){ x, y, max_width, 0 }, TRUE);
}
