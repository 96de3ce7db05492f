#include "config.h"

#include "app/dialogs/tow-tanker-removal.h"
#include "app/plan/tow-columns-button.h"
#include "app/plan/tow-tables.h"
#include "app/table/tow-table-clipboard.h"
#include "app/table/tow-table.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-form.h"
#include "app/widgets/tow-job-finder.h"
#include "model/commands/tow-commands.h"
#include "model/commands/tow-starter.h"
#include "model/text/tow-clock.h"
#include <glib/gi18n.h>

struct _TowTables
{
  GtkBox parent_instance;

  GtkStack *stack;
  TowTable *jobs;
  TowTable *tankers;
  TowTable *types;
  TowTable *transit;
  TowTable *setups;
  TowTable *problems;
  GtkLabel *hint;
  TowJobFinder *finder;
  GtkWidget *row_buttons;
  GtkWidget *all_columns;
  TowColumnsButton *own_columns;
  GtkWidget *starter;
  GMenu *starter_items;
  GtkWidget *default_box;
  GtkWidget *default_setup;
  GtkLabel *default_error;

  TowScenario *scenario;
  TowSelection *selection;
};

G_DEFINE_FINAL_TYPE (TowTables, tow_tables, GTK_TYPE_BOX)

static TowTable *
get_current (TowTables *self)
{
  return TOW_TABLE (gtk_stack_get_visible_child (self->stack));
}

static guint picked_signal;
static guint menu_signal;

static const TowProblem *
get_problem (TowTables *self)
{
  return tow_scenario_get_problem (self->scenario);
}

static guint
count_problems (TowTables *self)
{
  const TowResult *standing = tow_scenario_get_standing (self->scenario);

  return standing->violations->len
         + (tow_problem_has_schedule (standing->problem) ? standing->measures.unserved : 0);
}

static gboolean
has_tracks (const TowProblem *problem)
{
  return problem->transit->len > 0 || tow_job_field_is_used (TOW_JOB_FIELD_TRACK, problem);
}

/* Whether rows can be added to it. */
static gboolean
has_records (TowTables *self, TowTable *table)
{
  return table == self->jobs || table == self->tankers || table == self->types;
}

static gboolean
shows_all (TowTables *self)
{
  return gtk_check_button_get_active (GTK_CHECK_BUTTON (self->all_columns));
}

/* A table that nothing uses has no tab, unless it is the one on show. */
static void
show_tab (TowTables *self, TowTable *table, gboolean used)
{
  gtk_stack_page_set_visible (gtk_stack_get_page (self->stack, GTK_WIDGET (table)),
                              used || shows_all (self) || table == get_current (self));
}

static const char *
choose_hint (TowTables *self, TowTable *table)
{
  const TowProblem *problem = get_problem (self);

  if (table == self->jobs && problem->n_jobs == 0)
    return _ ("Add a job for each receiver, or paste rows from a spreadsheet.");
  if (table == self->tankers && problem->n_tankers == 0)
    return _ ("Add the tankers that are on station.");
  if (table == self->types && problem->types->len == 0)
    return _ ("Give a type a rate, and the durations of its jobs follow from their fuel.");
  if (table == self->transit && !has_tracks (problem))
    return _ ("Give tankers and jobs a track to set the time from one track to another.");
  if (table == self->setups && !tow_job_field_is_used (TOW_JOB_FIELD_TYPE, problem))
    return _ ("Give jobs a type to set the time between one type and another.");
  return NULL;
}

static void
update_tools (TowTables *self)
{
  TowTable *table = get_current (self);
  g_autoptr (GArray) rows = NULL;
  const char *hint;

  if (self->scenario == NULL || table == NULL)
    return;
  hint = choose_hint (self, table);
  gtk_label_set_text (self->hint, hint != NULL ? hint : "");
  show_tab (self, self->types, get_problem (self)->types->len > 0);
  show_tab (self, self->transit, has_tracks (get_problem (self)));
  gtk_widget_set_visible (self->row_buttons, has_records (self, table));
  gtk_widget_set_visible (self->all_columns, table == self->jobs || table == self->tankers);

  gtk_widget_set_visible (GTK_WIDGET (self->own_columns),
                          table == self->jobs || table == self->tankers);
  tow_columns_button_connect (self->own_columns, self->scenario, table, table == self->tankers);

  const gboolean is_empty = get_problem (self)->n_jobs == 0;
  const gboolean offers_starter =
      table == self->types || (table == self->jobs && is_empty)
      || (table == self->tankers
          && (shows_all (self) || is_empty || get_problem (self)->types->len > 0));
  gtk_widget_set_visible (self->starter, offers_starter);
  gtk_widget_set_visible (self->default_box, table == self->setups);
  gtk_widget_set_visible (GTK_WIDGET (self->finder), table != self->setups && !offers_starter);
  rows = table == self->jobs ? tow_selection_dup_jobs (self->selection, get_problem (self))
                             : tow_table_dup_selected (table);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "tables.remove",
                                 rows->len > 0 && has_records (self, table));
}

static void
on_picked (TowTables *self, TowTable *table)
{
  update_tools (self);
  if (table != self->tankers && table != self->types)
    g_signal_emit (self, picked_signal, 0);
}

static void
on_menu (TowTables *self, double x, double y, TowTable *table)
{
  g_signal_emit (self, menu_signal, 0, table, x, y);
}

static void
on_found (TowTables *self)
{
  gtk_stack_set_visible_child (self->stack, GTK_WIDGET (self->jobs));
  g_signal_emit (self, picked_signal, 0);
}

static void
on_search_stopped (TowTables *self)
{
  tow_tables_focus (self, NULL);
}

static void
on_all_columns (TowTables *self)
{
  tow_table_set_all_columns (self->jobs, shows_all (self));
  tow_table_set_all_columns (self->tankers, shows_all (self));
  update_tools (self);
}

static void
show_default_setup (TowTables *self)
{
  tow_form_fill (self->default_setup, tow_format_duration (get_problem (self)->default_setup));
  tow_form_mark (NULL, self->default_error, NULL);
}

static gboolean
commit_default_setup (TowTables *self)
{
  g_autofree char *text = NULL;
  g_autoptr (GError) error = NULL;

  if (self->scenario == NULL || !tow_form_is_changed (self->default_setup))
    return TRUE;
  text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->default_setup)));
  if (tow_command_set_setup (self->scenario, NULL, NULL, text, &error))
    show_default_setup (self);
  else
    tow_form_mark_unfocused (self->default_setup, self->default_error, error->message);
  return error == NULL;
}

static void
on_default_setup (TowTables *self)
{
  commit_default_setup (self);
}

static gboolean
on_default_setup_key (TowTables *self, guint key)
{
  if (key == GDK_KEY_Escape)
    show_default_setup (self);
  return key == GDK_KEY_Escape;
}

static void
add_row (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TowTables *self = TOW_TABLES (widget);
  TowTable *table = get_current (self);
  int row;

  if (!has_records (self, table) || !tow_table_commit (table))
    return;
  row = table == self->jobs    ? tow_command_add_job (self->scenario)
        : table == self->types ? tow_command_add_type (self->scenario)
                               : tow_command_add_tanker (self->scenario);
  if (row == TOW_NONE)
    tow_toast (widget, _ ("The scenario has reached its largest size"));
  else
    tow_table_edit_row (table, row);
}

/* The parameter is a tanker of the starter list, or TOW_NONE for its receivers. */
static void
add_starter (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TowTables *self = TOW_TABLES (widget);
  const int tanker = g_variant_get_int32 (parameter);

  if (!tow_tables_commit (self))
    return;
  if (tanker == TOW_NONE)
    tow_command_add_starter_types (self->scenario);
  else
    tow_command_add_starter_tanker (self->scenario, tanker);
  gtk_stack_set_visible_child (self->stack,
                               GTK_WIDGET (tanker == TOW_NONE ? self->types : self->tankers));
  tow_toast (widget, _ ("These figures are round and illustrative. Put in your own."));
}

static void
remove_rows (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TowTables *self = TOW_TABLES (widget);
  TowTable *table = get_current (self);
  g_autoptr (GArray) rows = tow_table_dup_selected (table);

  if (table == self->jobs)
    tow_tables_remove_jobs (self);
  else if (table == self->tankers && rows->len > 0)
    tow_remove_tankers (widget, self->scenario, rows);
  else if (table == self->types && rows->len > 0)
    {
      tow_command_remove_types (self->scenario, &g_array_index (rows, int, 0), (int) rows->len);
      tow_toast_undoable (widget,
                          ngettext ("Removed the type; its jobs keep their system and duration",
                                    "Removed the types; their jobs keep their system and duration",
                                    rows->len));
    }
}

static void
use_clipboard (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TowTables *self = TOW_TABLES (widget);
  TowTable *table = get_current (self);

  if (g_str_equal (name, "tables.paste") && (table == self->jobs || table == self->tankers))
    tow_table_paste (table);
  else if (table == self->jobs)
    tow_table_copy_jobs (table);
}

static void
tow_tables_dispose (GObject *object)
{
  g_clear_object (&TOW_TABLES (object)->scenario);
  g_clear_object (&TOW_TABLES (object)->selection);
  G_OBJECT_CLASS (tow_tables_parent_class)->dispose (object);
}

static void
tow_tables_class_init (TowTablesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_tables_dispose;
  g_type_ensure (TOW_TYPE_COLUMNS_BUTTON);
  g_type_ensure (TOW_TYPE_JOB_FINDER);
  g_type_ensure (TOW_TYPE_TABLE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-tables.ui");
  gtk_widget_class_bind_template_child (widget_class, TowTables, stack);
  gtk_widget_class_bind_template_child (widget_class, TowTables, jobs);
  gtk_widget_class_bind_template_child (widget_class, TowTables, tankers);
  gtk_widget_class_bind_template_child (widget_class, TowTables, setups);
  gtk_widget_class_bind_template_child (widget_class, TowTables, types);
  gtk_widget_class_bind_template_child (widget_class, TowTables, transit);
  gtk_widget_class_bind_template_child (widget_class, TowTables, starter);
  gtk_widget_class_bind_template_child (widget_class, TowTables, starter_items);
  gtk_widget_class_bind_template_child (widget_class, TowTables, problems);
  gtk_widget_class_bind_template_child (widget_class, TowTables, hint);
  gtk_widget_class_bind_template_child (widget_class, TowTables, finder);
  gtk_widget_class_bind_template_child (widget_class, TowTables, row_buttons);
  gtk_widget_class_bind_template_child (widget_class, TowTables, all_columns);
  gtk_widget_class_bind_template_child (widget_class, TowTables, own_columns);
  gtk_widget_class_bind_template_child (widget_class, TowTables, default_box);
  gtk_widget_class_bind_template_child (widget_class, TowTables, default_setup);
  gtk_widget_class_bind_template_child (widget_class, TowTables, default_error);
  gtk_widget_class_bind_template_callback (widget_class, update_tools);
  gtk_widget_class_bind_template_callback (widget_class, on_picked);
  gtk_widget_class_bind_template_callback (widget_class, on_menu);
  gtk_widget_class_bind_template_callback (widget_class, on_found);
  gtk_widget_class_bind_template_callback (widget_class, on_search_stopped);
  gtk_widget_class_bind_template_callback (widget_class, on_all_columns);
  gtk_widget_class_bind_template_callback (widget_class, on_default_setup);
  gtk_widget_class_bind_template_callback (widget_class, on_default_setup_key);
  gtk_widget_class_install_action (widget_class, "tables.add", NULL, add_row);
  gtk_widget_class_install_action (widget_class, "tables.add-starter", "i", add_starter);
  gtk_widget_class_install_action (widget_class, "tables.remove", NULL, remove_rows);
  gtk_widget_class_install_action (widget_class, "tables.copy", NULL, use_clipboard);
  gtk_widget_class_install_action (widget_class, "tables.paste", NULL, use_clipboard);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Insert, 0, "tables.add", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Delete, 0, "tables.remove", NULL);

  picked_signal = g_signal_new ("picked", TOW_TYPE_TABLES, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
  menu_signal = g_signal_new ("menu", TOW_TYPE_TABLES, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 3, GTK_TYPE_WIDGET, G_TYPE_DOUBLE, G_TYPE_DOUBLE);
}

static void
tow_tables_init (TowTables *self)
{
  GtkShortcutController *keys = GTK_SHORTCUT_CONTROLLER (gtk_shortcut_controller_new ());

  gtk_widget_init_template (GTK_WIDGET (self));
  for (int i = 0; tow_starter_get_tanker_name (i) != NULL; i++)
    {
      /* Translators: %s is a type of tanker. */
      g_autofree char *label =
          g_strdup_printf (_ ("Add Tanker: %s"), tow_starter_get_tanker_name (i));
      g_autofree char *action = g_strdup_printf ("tables.add-starter(%d)", i);

      g_menu_append (self->starter_items, label, action);
    }
  /* Wherever the focus is, outside an entry: an empty table has no cell to put it on. */
  gtk_shortcut_controller_set_scope (keys, GTK_SHORTCUT_SCOPE_MANAGED);
  gtk_shortcut_controller_add_shortcut (
      keys, gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_c, GDK_CONTROL_MASK),
                              gtk_named_action_new ("tables.copy")));
  gtk_shortcut_controller_add_shortcut (
      keys, gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_v, GDK_CONTROL_MASK),
                              gtk_named_action_new ("tables.paste")));
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (keys));
}

void
tow_tables_connect (TowTables *self, TowSelection *selection)
{
  self->selection = g_object_ref (selection);
  tow_table_connect (self->jobs, &tow_job_table, _ ("Jobs"), selection);
  tow_table_connect (self->tankers, &tow_tanker_table, _ ("Tankers"), NULL);
  tow_table_connect (self->types, &tow_type_table, _ ("Types"), NULL);
  tow_table_connect (self->transit, &tow_transit_table, _ ("Transit"), NULL);
  tow_table_connect (self->setups, &tow_setup_table, _ ("Setups"), NULL);
  tow_table_connect (self->problems, &tow_problem_table, _ ("Problems"), selection);
  g_signal_connect_object (selection, "changed", G_CALLBACK (update_tools), self,
                           G_CONNECT_SWAPPED);
}

void
tow_tables_show (TowTables *self, TowScenario *scenario)
{
  TowTable *const tables[] = { self->jobs,    self->tankers, self->types,
                               self->transit, self->setups,  self->problems };
  GtkStackPage *page = gtk_stack_get_page (self->stack, GTK_WIDGET (self->problems));
  gboolean another = g_set_object (&self->scenario, scenario);
  g_autofree char *title = g_strdup_printf (_ ("Problems (%u)"), count_problems (self));

  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    tow_table_show (tables[i], scenario, tow_scenario_get_standing (scenario));
  tow_job_finder_connect (self->finder, get_problem (self), self->selection);
  if (another)
    tow_job_finder_clear (self->finder);
  if (another || (count_problems (self) == 0 && get_current (self) == self->problems))
    gtk_stack_set_visible_child (self->stack, GTK_WIDGET (self->jobs));
  gtk_stack_page_set_title (page, title);
  gtk_stack_page_set_visible (page, count_problems (self) > 0);
  if (another || !tow_form_is_changed (self->default_setup))
    show_default_setup (self);
  update_tools (self);
}

void
tow_tables_focus (TowTables *self, const char *page)
{
  if (page != NULL)
    gtk_stack_set_visible_child_name (self->stack, page);
  tow_table_focus (get_current (self));
}

void
tow_tables_focus_search (TowTables *self)
{
  gtk_stack_set_visible_child (self->stack, GTK_WIDGET (self->jobs));
  tow_job_finder_focus (self->finder);
}

gboolean
tow_tables_commit (TowTables *self)
{
  TowTable *const tables[] = { self->jobs, self->tankers, self->types, self->transit,
                               self->setups };

  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    if (!tow_table_commit (tables[i]))
      {
        gtk_stack_set_visible_child (self->stack, GTK_WIDGET (tables[i]));
        tow_table_focus (tables[i]);
        return FALSE;
      }
  if (commit_default_setup (self))
    return TRUE;
  gtk_stack_set_visible_child (self->stack, GTK_WIDGET (self->setups));
  gtk_widget_grab_focus (self->default_setup);
  return FALSE;
}

void
tow_tables_remove_jobs (TowTables *self)
{
  g_autoptr (GArray) jobs = tow_selection_dup_jobs (self->selection, get_problem (self));
  g_autofree char *text =
      g_strdup_printf (ngettext ("Removed %u job", "Removed %u jobs", jobs->len), jobs->len);

  if (jobs->len == 0)
    return;
  tow_command_remove_jobs (self->scenario, &g_array_index (jobs, int, 0), (int) jobs->len);
  tow_toast_undoable (GTK_WIDGET (self), text);
}
