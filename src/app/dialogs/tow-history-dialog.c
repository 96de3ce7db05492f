#include "config.h"

#include "app/dialogs/tow-history-dialog.h"
#include "app/gantt/tow-gantt-view.h"
#include "engine/problem/tow-history.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <adwaita.h>
#include <glib/gi18n.h>

/* Not the usual figures: the history does not know which jobs were unserved. */
static void
show_figures (GtkLabel *label, const TowResult *result)
{
  int served = result->problem->n_jobs;
  g_autofree char *tardiness = tow_format_number (result->measures.weighted_tardiness);
  g_autofree char *text =
      g_strdup_printf (ngettext ("%d job with a slot, weighted tardiness %s",
                                 "%d jobs with a slot, weighted tardiness %s", served),
                       served, tardiness);

  gtk_label_set_text (label, text);
}

void
tow_history_dialog_present (GtkWidget *widget, const TowProblem *problem, int entry)
{
  static const char *const charts[] = { "before_chart", "after_chart" };
  static const char *const figures[] = { "before_figures", "after_figures" };
  const TowRepair *repair = problem->history->pdata[entry];
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource ("/org/towline/Towline/ui/history-dialog.ui");
  g_autoptr (TowViewport) viewport = tow_viewport_new ();
  g_autoptr (TowSelection) selection = tow_selection_new ();
  g_autofree char *title = tow_word_entry (problem, repair);
  g_autofree char *detail = tow_word_entry_detail (problem, repair);
  GtkWindow *dialog = GTK_WINDOW (gtk_builder_get_object (builder, "dialog"));

  g_object_set (gtk_builder_get_object (builder, "title"), "title", title, "subtitle", detail,
                NULL);
  for (int after = FALSE; after <= TRUE; after++)
    {
      g_autoptr (TowProblem) then = tow_history_dup_problem (problem, entry, after);
      g_autoptr (TowResult) result = tow_result_new_standing (then);
      TowGanttView *chart = TOW_GANTT_VIEW (gtk_builder_get_object (builder, charts[after]));

      tow_gantt_view_connect (chart, viewport, after, selection);
      tow_gantt_view_show_slots_only (chart);
      tow_gantt_view_set_result (chart, result, TOW_EDIT_NOTHING);
      tow_gantt_view_frame (chart, TOW_NONE);
      show_figures (GTK_LABEL (gtk_builder_get_object (builder, figures[after])), result);
    }
  gtk_window_set_transient_for (dialog, GTK_WINDOW (gtk_widget_get_root (widget)));
  gtk_window_present (dialog);
}
