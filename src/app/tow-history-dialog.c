#include "app/tow-history-dialog.h"

#include "app/tow-figure-box.h"
#include "app/tow-gantt-view.h"
#include "engine/tow-history.h"
#include "model/tow-wording.h"
#include <adwaita.h>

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
  g_autofree char *news = tow_word_disruptions (problem, repair->disruptions);
  GtkWindow *dialog = GTK_WINDOW (gtk_builder_get_object (builder, "dialog"));

  g_object_set (gtk_builder_get_object (builder, "title"), "title",
                tow_word_method (repair->method), "subtitle", news, NULL);
  for (int after = FALSE; after <= TRUE; after++)
    {
      g_autoptr (TowProblem) then = tow_history_dup_problem (problem, entry, after);
      g_autoptr (TowResult) result = tow_result_new_standing (then);
      TowGanttView *chart = TOW_GANTT_VIEW (gtk_builder_get_object (builder, charts[after]));

      tow_gantt_view_connect (chart, viewport, after, selection);
      tow_gantt_view_set_result (chart, result, TOW_EDIT_NOTHING);
      tow_gantt_view_frame (chart, TOW_NONE);
      tow_figure_box_show (TOW_FIGURE_BOX (gtk_builder_get_object (builder, figures[after])),
                           result, NULL);
    }
  gtk_window_set_transient_for (dialog, GTK_WINDOW (gtk_widget_get_root (widget)));
  gtk_window_present (dialog);
}
