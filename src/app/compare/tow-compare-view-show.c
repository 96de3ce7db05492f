/* What stands around the two sides: the heading, the notes, the page and the legend. */
#include "config.h"

#include "app/compare/tow-compare-view-private.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

/* The first side that shows a repair; else the second, which may be NULL. */
static const TowResult *
get_repair (TowCompareView *self)
{
  return get_result (self, get_result (self, 0) == NULL || get_result (self, 0)->method == NULL);
}

/* Where the planner should look first: at the changed job that starts earliest, if there is one. */
static int
find_first_change (const TowResult *result)
{
  const TowSlot *slots = result->problem->slots;
  int first = TOW_NONE;

  for (int job = 0; job < result->problem->n_jobs; job++)
    if (result->marks[job] & (TOW_MARK_NEW | TOW_MARK_MOVED) && slots[job].tanker != TOW_NONE
        && (first == TOW_NONE || slots[job].start < slots[first].start))
      first = job;
  return first;
}

static void
show_notes (TowCompareView *self)
{
  const TowResult *result = get_repair (self);
  g_autoptr (GString) text = g_string_new (is_supposed (self) && !shows_plans (self)
                                               ? _ ("A supposed case: it cannot be accepted.")
                                               : NULL);

  for (guint i = 0; result != NULL && i < result->notes->len; i++)
    {
      g_autofree char *note =
          tow_word_note (result->problem, &g_array_index (result->notes, TowNote, i));

      g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "", note);
    }
  gtk_label_set_text (self->notes, text->str);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->notes), text->str);
  gtk_widget_set_visible (GTK_WIDGET (self->notes), text->len > 0);
}

void
tow_compare_view_show_heading (TowCompareView *self)
{
  g_autoptr (GArray) disruptions = tow_comparison_dup_disruptions (self->comparison);
  g_autofree char *news =
      tow_word_news (tow_comparison_get_problem (self->comparison), disruptions);

  gtk_label_set_text (self->heading, shows_plans (self) ? _ ("Two plans") : news);
  tow_scope_chooser_set_scope (self->scope_chooser, tow_comparison_get_scope (self->comparison));
}

void
tow_compare_view_show_page (TowCompareView *self)
{
  const gboolean best = tow_comparison_shows_best (self->comparison);

  gtk_toggle_button_set_active (best ? self->best_page : self->pair_page, TRUE);
  gtk_widget_set_visible (GTK_WIDGET (self->advice_bar), best);
  tow_scope_chooser_set_limit (self->scope_chooser,
                               MAX (tow_comparison_get_state (self->comparison, 0)->max_moved,
                                    tow_comparison_get_state (self->comparison, 1)->max_moved));
}

void
tow_compare_view_frame_side (TowCompareView *self, int side)
{
  TowGanttView *chart = tow_compare_view_get_chart (self, side);

  if (tow_gantt_view_get_result (chart) != NULL)
    tow_gantt_view_frame (chart, find_first_change (tow_gantt_view_get_result (chart)));
}

/* The one with the recommended repair, or else the first with a repair. */
static int
choose_framed_side (TowCompareView *self)
{
  const int side = tow_comparison_find_recommended (self->comparison);

  return side != TOW_NONE && get_result (self, side) != NULL
             ? side
             : get_repair (self) != NULL && get_repair (self) != get_result (self, 0);
}

void
tow_compare_view_show_results (TowCompareView *self)
{
  const TowResult *repair = get_repair (self);
  TowLegend legend = 0;

  for (int side = 0; side < TOW_N_SIDES; side++)
    legend |= get_result (self, side) != NULL ? tow_legend_collect (get_result (self, side)) : 0;
  if (!self->framed && self->comparison != NULL)
    tow_compare_view_frame_side (self, choose_framed_side (self));
  self->framed |= get_result (self, 0) != NULL && get_result (self, 1) != NULL;
  tow_legend_view_show (self->legend, legend);
  tow_job_finder_connect (self->finder, repair != NULL ? repair->problem : NULL, self->selection);
  show_notes (self);
}
