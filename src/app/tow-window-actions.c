#include "config.h"

#include "app/dialogs/tow-disruption-dialog.h"
#include "app/dialogs/tow-export-dialog.h"
#include "app/dialogs/tow-help-window.h"
#include "app/dialogs/tow-import-dialog.h"
#include "app/dialogs/tow-scenario-dialog.h"
#include "app/dialogs/tow-trim-question.h"
#include "app/plan/tow-aims.h"
#include "app/state/tow-settings.h"
#include "app/tow-window-private.h"
#include "app/widgets/tow-feedback.h"
#include "model/commands/tow-day-commands.h"
#include "model/fields/tow-proposal.h"
#include <glib/gi18n.h>

#define ZOOM_STEP 1.5

typedef struct
{
  TowProblem *problem;
  const TowAim *aim;
} PlanRequest;

static TowComparison *
get_comparison (TowWindow *self)
{
  return tow_window_is_showing (self, self->compare)
             ? tow_compare_view_get_comparison (self->compare)
             : NULL;
}

/* In Compare, adjustments by hand are undone before the scenario's own steps. */
static TowUndoStack *
choose_steps (TowWindow *self, TowDirection direction)
{
  TowUndoStack *own =
      get_comparison (self) != NULL ? tow_comparison_get_steps (get_comparison (self)) : NULL;

  return own != NULL && tow_undo_stack_get_label (own, direction) != NULL
             ? own
             : tow_scenario_get_steps (tow_window_get_scenario (self));
}

static void
revert (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  const TowDirection direction =
      g_str_equal (g_action_get_name (G_ACTION (action)), "redo") ? TOW_REDO : TOW_UNDO;

  tow_undo_stack_take (choose_steps (data, direction), direction);
}

/* An action on files first ends the edit of a cell, so that what was typed counts. */
static void
use_file (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  static const struct
  {
    const char *name;
    void (*run) (TowWindow *self);
  } uses[] = {
    { "new", tow_window_open_new },        { "open", tow_window_choose_file },
    { "import", tow_window_choose_table }, { "save", tow_window_save },
    { "save-as", tow_window_save_as },     { "update", tow_window_choose_revision },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (uses); i++)
    if (g_str_equal (g_action_get_name (G_ACTION (action)), uses[i].name)
        && tow_window_commit (data))
      uses[i].run (data);
}

static void
open_recent (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_autoptr (GFile) file = g_file_new_for_uri (g_variant_get_string (parameter, NULL));

  tow_window_open_file (data, file);
}

static void
open_example (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  tow_window_open_example (data, g_variant_get_string (parameter, NULL));
}

static void
export_or_print (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  if (!tow_window_commit (data))
    return;

  g_autofree char *stem = tow_window_dup_file_stem (data);
  tow_export_dialog_present (data, tow_window_get_shown (data), stem,
                             g_str_equal (g_action_get_name (G_ACTION (action)), "print"),
                             (TowExportFunc) tow_window_export);
}

static void
add_disruption (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  if (tow_window_commit (data))
    tow_plan_view_add_disruption (TOW_WINDOW (data)->plan);
}

static void
add_emergency (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  if (!tow_window_commit (data))
    return;

  TowScenario *scenario = tow_window_get_scenario (data);
  const TowDisruption news = tow_emergency_propose (tow_scenario_get_problem (scenario));
  tow_disruption_dialog_present (data, scenario, &news, TOW_NONE);
}

static void
find_remedies (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  if (tow_window_commit (data))
    tow_window_find_remedies (data);
}

static void
edit_settings (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  if (tow_window_commit (data))
    tow_scenario_dialog_present (data, tow_window_get_scenario (data));
}

static void
compare (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  const char *scope = g_variant_get_string (parameter, NULL);
  TowWindow *self = data;

  if (!tow_window_commit (self))
    return;
  if (g_str_equal (scope, "pair"))
    tow_compare_view_show_pair (self->compare);
  else if (g_str_equal (scope, "next"))
    tow_compare_view_repair_next (self->compare);
  else
    tow_compare_view_repair (self->compare, g_str_equal (scope, "all") ? TOW_NEVER : -TOW_NEVER);
  tow_window_show_view (self, "compare");
}

static void
compare_with_file (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  if (tow_window_commit (data))
    tow_window_compare_with_file (data);
}

static void
compare_until (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  tow_compare_view_repair (TOW_WINDOW (data)->compare, g_variant_get_int64 (parameter));
  tow_window_show_view (data, "compare");
}

static void
plan_request_free (gpointer data)
{
  tow_problem_unref (((PlanRequest *) data)->problem);
  g_free (data);
}

static gpointer
work_plan (TowWork *work, gpointer input, GError **error)
{
  const PlanRequest *request = input;
  TowOptions options = TOW_OPTIONS_INIT;

  tow_work_fill_options (work, &options);
  return request->aim->plan (request->problem, request->aim->name, &options);
}

static void
on_planned (gpointer owner, gpointer input, gpointer output, const GError *error)
{
  TowWindow *self = owner;
  const TowResult *result = output;
  g_autoptr (TowWork) work = g_steal_pointer (&self->planning);

  if (result == NULL || tow_work_is_cancelled (work))
    return;
  tow_take_plan (GTK_WIDGET (self), tow_window_get_scenario (self), result);
  tow_trim_offer (GTK_WIDGET (self), tow_window_get_scenario (self), result);
}

static void
start_planning (TowWindow *self, const TowAim *aim)
{
  static const TowWorkFuncs funcs = { work_plan, on_planned, NULL, plan_request_free,
                                      (GDestroyNotify) tow_result_unref };
  PlanRequest *request = g_new (PlanRequest, 1);

  *request =
      (PlanRequest){ tow_problem_ref (tow_scenario_get_problem (tow_window_get_scenario (self))),
                     aim };
  g_clear_pointer (&self->planning, tow_work_abandon);
  self->planning = tow_work_start (&funcs, self, request);
  tow_show_progress (GTK_WIDGET (self), self->planning, _ ("Planning…"));
}

static void
plan (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  if (tow_window_commit (data))
    start_planning (data, tow_aim_find (g_variant_get_string (parameter, NULL)));
}

/* A first plan moves nothing, so it needs no comparison. */
static void
optimize (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  TowWindow *self = data;

  if (!tow_window_commit (self))
    return;
  if (tow_problem_has_schedule (tow_scenario_get_problem (tow_window_get_scenario (self))))
    {
      tow_compare_view_optimize (self->compare);
      tow_window_show_view (self, "compare");
    }
  else if (self->planning == NULL)
    start_planning (self, tow_aim_find (NULL));
}

static void
copy_calls (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  TowScenario *scenario = tow_window_get_scenario (data);

  tow_copy_calls (data, tow_scenario_get_problem (scenario), tow_scenario_get_present (scenario));
}

static void
publish (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  if (!tow_window_commit (data)
      || !tow_scenario_get_problem (tow_window_get_scenario (data))->draft)
    return;
  tow_command_publish (tow_window_get_scenario (data));
  tow_toast_undoable (data, _ ("Published. From now on, a change is a call."));
}

static void
show_calls (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  if (!tow_window_commit (data))
    return;
  tow_window_show_view (data, "plan");
  tow_plan_view_focus_calls (TOW_WINDOW (data)->plan);
}

static void
show_view (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  if (tow_window_commit (data))
    tow_window_show_view (data, g_variant_get_string (parameter, NULL));
}

static void
search (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  if (tow_compare_view_find (TOW_WINDOW (data)->compare))
    return;
  tow_window_show_view (data, "plan");
  tow_tables_focus_search (tow_plan_view_get_tables (TOW_WINDOW (data)->plan));
}

static void
switch_pane (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  TowWindow *self = data;
  gboolean comparing = get_comparison (self) != NULL;
  GtkWidget *first = GTK_WIDGET (comparing ? tow_compare_view_get_chart (self->compare, 0)
                                           : tow_plan_view_get_chart (self->plan));

  if (!gtk_widget_is_focus (first))
    gtk_widget_grab_focus (first);
  else if (comparing)
    gtk_widget_grab_focus (GTK_WIDGET (tow_compare_view_get_chart (self->compare, 1)));
  else
    tow_tables_focus (tow_plan_view_get_tables (self->plan), NULL);
}

/* The parameter is 1 for in, -1 for out and 0 to fit. */
static void
zoom (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  static const double factors[] = { 1 / ZOOM_STEP, 0, ZOOM_STEP };
  TowWindow *self = data;

  tow_gantt_view_zoom (get_comparison (self) != NULL ? tow_compare_view_get_chart (self->compare, 0)
                                                     : tow_plan_view_get_chart (self->plan),
                       factors[CLAMP (g_variant_get_int32 (parameter), -1, 1) + 1]);
}

static void
save_template (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  tow_import_save_template (window);
}

static void
show_help (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  tow_help_window_present (window);
}

static const GActionEntry opening_actions[] = {
  { "help", show_help },
  { "new", use_file },
  { "open", use_file },
  { "import", use_file },
  { "save-template", save_template },
  { "open-recent", open_recent, "s" },
  { "open-example", open_example, "s" },
};

/* Enabled once a scenario is open. */
static const GActionEntry document_actions[] = {
  { "save", use_file },
  { "save-as", use_file },
  { "update", use_file },
  { "export", export_or_print },
  { "print", export_or_print },
  { "undo", revert },
  { "redo", revert },
  { "add-disruption", add_disruption },
  { "emergency", add_emergency },
  { "remedies", find_remedies },
  { "settings", edit_settings },
  { "compare", compare, "s" },
  { "compare-with", compare_with_file },
  { "compare-until", compare_until, "x" },
  { "optimize", optimize },
  { "plan", plan, "s" },
  { "publish", publish },
  { "copy-calls", copy_calls },
  { "show-calls", show_calls },
  { "show-view", show_view, "s" },
  { "search", search },
  { "switch-pane", switch_pane },
  { "zoom", zoom, "i" },
};

/* Each toggles the setting of its name. */
static const char *const switches[] = { "show-sidebar", "show-demand", "show-slack" };

static void
enable (TowWindow *self, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), name)), enabled);
}

static void
update_step (TowWindow *self, GtkWidget *button, TowDirection direction)
{
  const gboolean redo = direction == TOW_REDO;
  const char *label = tow_undo_stack_get_label (choose_steps (self, direction), direction);
  /* Translators: %s is the name of a step, such as "Move Jobs". */
  g_autofree char *named =
      label != NULL ? g_strdup_printf (redo ? _ ("Redo: %s") : _ ("Undo: %s"), label) : NULL;
  const char *plain = redo ? _ ("Redo") : _ ("Undo");

  enable (self, redo ? "redo" : "undo", label != NULL);
  gtk_widget_set_tooltip_text (button, named != NULL ? named : plain);
}

void
tow_window_add_actions (TowWindow *self)
{
  g_action_map_add_action_entries (G_ACTION_MAP (self), opening_actions,
                                   G_N_ELEMENTS (opening_actions), self);
  g_action_map_add_action_entries (G_ACTION_MAP (self), document_actions,
                                   G_N_ELEMENTS (document_actions), self);
  for (gsize i = 0; i < G_N_ELEMENTS (switches); i++)
    {
      g_autoptr (GAction) action = g_settings_create_action (tow_settings_get (), switches[i]);

      g_action_map_add_action (G_ACTION_MAP (self), action);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (document_actions); i++)
    enable (self, document_actions[i].name, FALSE);
}

void
tow_window_remove_switches (TowWindow *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (switches); i++)
    g_action_map_remove_action (G_ACTION_MAP (self), switches[i]);
}

void
tow_window_update_actions (TowWindow *self)
{
  const TowProblem *problem;

  if (self->document == NULL)
    return;
  problem = tow_scenario_get_problem (tow_window_get_scenario (self));
  for (gsize i = 0; i < G_N_ELEMENTS (document_actions); i++)
    if (document_actions[i].activate != revert && document_actions[i].activate != optimize
        && document_actions[i].activate != plan && document_actions[i].activate != publish)
      enable (self, document_actions[i].name, TRUE);
  enable (self, "optimize", problem->n_jobs > 0 && problem->n_tankers > 0);
  enable (self, "plan", problem->n_jobs > 0 && problem->n_tankers > 0);
  enable (self, "publish", problem->draft && tow_problem_has_schedule (problem));
  update_step (self, self->undo, TOW_UNDO);
  update_step (self, self->redo, TOW_REDO);
}
