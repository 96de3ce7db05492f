#include "app/driver.h"

#include "app/state/tow-settings.h"
#include "app/table/tow-table-private.h"
#include "app/tow-application.h"
#include "formats/scenario/tow-file.h"
#include "support/programs.h"
#include "support/scenarios.h"
#include <gdk/x11/gdkx.h>
#include <glib/gstdio.h>

#define PATIENCE (30 * G_TIME_SPAN_SECOND)
#define POINT_TRIES 3

typedef gboolean (*Matcher) (GtkWidget *widget, const char *wanted);

static TowApplication *application;
static TowWindow *window;
static char *path;

static gboolean
on_heartbeat (gpointer data)
{
  return G_SOURCE_CONTINUE;
}

void
driver_spin (gint64 since, const char *condition)
{
  if (g_get_monotonic_time () - since > PATIENCE)
    g_error ("Waited in vain for: %s", condition);
  g_main_context_iteration (NULL, TRUE);
}

static gboolean
on_frame (GtkWidget *widget, GdkFrameClock *clock, gpointer frames)
{
  return ++*(int *) frames < 2;
}

void
driver_settle (void)
{
  int frames = 0;

  gdk_display_sync (gdk_display_get_default ());
  while (g_main_context_iteration (NULL, FALSE))
    continue;
  if (window != NULL)
    gtk_widget_add_tick_callback (GTK_WIDGET (window), on_frame, &frames, NULL);
  WAIT_FOR (window == NULL || frames == 2);
}

void
driver_init (int *argc, char ***argv)
{
  g_test_init (argc, argv, NULL);
  application = tow_application_new (G_APPLICATION_NON_UNIQUE);
  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
  g_timeout_add (20, on_heartbeat, NULL);
  g_mkdir_with_parents (g_get_user_state_dir (), 0700);
  path = g_build_filename (g_get_user_state_dir (), "day.towline", NULL);
}

void
driver_new_window (void)
{
  window = tow_window_new (GTK_APPLICATION (application));
  g_object_add_weak_pointer (G_OBJECT (window), (gpointer *) &window);
  gtk_window_present (GTK_WINDOW (window));
  driver_wait_for_keyboard (FALSE);
  /* Out of the window. */
  driver_do ("mousemove 0 0");
}

static void
run_test (gconstpointer test)
{
  g_settings_reset (tow_settings_get (), "recent-files");
  g_settings_reset (tow_settings_get (), "compare-page");
  driver_new_window ();

  ((GTestFunc) test) ();

  if (window != NULL)
    {
      if (tow_window_get_scenario (window) != NULL)
        tow_scenario_mark_saved (tow_window_get_scenario (window), driver_problem ());
      gtk_window_close (GTK_WINDOW (window));
    }
  /* A window that is never freed fails here. */
  WAIT_FOR (window == NULL);
  g_unlink (path);
}

void
driver_add (const char *name, GTestFunc test)
{
  g_test_add_data_func (name, (gconstpointer) test, run_test);
}

TowWindow *
driver_window (void)
{
  return window;
}

const TowProblem *
driver_problem (void)
{
  return tow_scenario_get_problem (tow_window_get_scenario (window));
}

const char *
driver_path (void)
{
  return path;
}

void
driver_write (const char *keys)
{
  g_autoptr (TowProblem) problem =
      keys != NULL ? scenario_parse (keys)
                   : scenario_load (
                       g_test_get_filename (G_TEST_DIST, "cases", "paper-example.towline", NULL));

  g_assert_true (tow_file_save (problem, path, NULL));
}

void
driver_open_path (const char *opened)
{
  g_autoptr (GFile) file = g_file_new_for_path (opened);

  tow_window_open_file (window, file);
}

void
driver_open (const char *keys)
{
  driver_write (keys);
  driver_open_path (path);
  WAIT_FOR (tow_window_get_scenario (window) != NULL);
  driver_settle ();
}

/* A save puts a new file in the old one's place. */
static ino_t
get_inode (void)
{
  GStatBuf status;

  return g_stat (path, &status) == 0 ? status.st_ino : 0;
}

TowProblem *
driver_save (void)
{
  const ino_t old = get_inode ();

  driver_do ("key ctrl+s");
  WAIT_FOR (get_inode () != old && !tow_scenario_get_modified (tow_window_get_scenario (window)));
  return scenario_load (path);
}

void
driver_assert_saved (const char *schedule)
{
  g_autoptr (TowProblem) saved = driver_save ();
  g_autofree char *text = scenario_describe (saved);

  g_assert_cmpstr (text, ==, schedule);
}

void
driver_assert_fits (void)
{
  GtkRequisition least;

  driver_settle ();
  gtk_widget_get_preferred_size (GTK_WIDGET (window), &least, NULL);
  g_assert_cmpint (least.width, <=, 1024);
  g_assert_cmpint (least.height, <=, 600);
}

static gboolean
has_id (GtkWidget *widget, const char *id)
{
  return g_strcmp0 (gtk_buildable_get_buildable_id (GTK_BUILDABLE (widget)), id) == 0
         || g_str_equal (gtk_widget_get_name (widget), id);
}

static gboolean
has_text (GtkWidget *widget, const char *text)
{
  return GTK_IS_LABEL (widget)
         && g_pattern_match_simple (text, gtk_label_get_text (GTK_LABEL (widget)));
}

static GtkWidget *
find_below (GtkWidget *root, Matcher matches, const char *wanted)
{
  g_autoptr (GPtrArray) open = g_ptr_array_new ();

  g_ptr_array_add (open, root);
  while (open->len > 0)
    {
      GtkWidget *widget = g_ptr_array_steal_index (open, open->len - 1);

      if (!gtk_widget_get_mapped (widget))
        continue;
      if (matches (widget, wanted) && gtk_widget_get_width (widget) > 0)
        return widget;
      for (GtkWidget *child = gtk_widget_get_last_child (widget); child != NULL;
           child = gtk_widget_get_prev_sibling (child))
        g_ptr_array_add (open, child);
    }
  return NULL;
}

/* In the newest window first. */
static GtkWidget *
find (Matcher matches, const char *wanted)
{
  GListModel *windows = gtk_window_get_toplevels ();
  GtkWidget *found = NULL;

  for (guint i = g_list_model_get_n_items (windows); i > 0 && found == NULL; i--)
    {
      g_autoptr (GtkWidget) root = g_list_model_get_item (windows, i - 1);

      found = find_below (root, matches, wanted);
    }
  return found;
}

gpointer
driver_find_id (gpointer root, const char *id)
{
  return root != NULL ? find_below (root, has_id, id) : find (has_id, id);
}

GtkWidget *
driver_find_text (const char *text)
{
  return find (has_text, text);
}

static GtkWidget *
get (Matcher matches, const char *wanted)
{
  for (gint64 since = g_get_monotonic_time (); find (matches, wanted) == NULL;)
    driver_spin (since, wanted);
  return find (matches, wanted);
}

gpointer
driver_get (const char *id)
{
  return get (has_id, id);
}

GtkWidget *
driver_get_text (const char *text)
{
  return get (has_text, text);
}

static gboolean
is_any (GtkWidget *widget, const char *unused)
{
  return TRUE;
}

/* The newest window if it is a dialog or, without `dialog`, the main one; else NULL. */
static GtkWindow *
find_top (gboolean dialog)
{
  GtkWidget *newest = find (is_any, NULL);

  return newest != NULL && (newest != GTK_WIDGET (window)) == dialog ? GTK_WINDOW (newest) : NULL;
}

void
driver_wait_for_keyboard (gboolean dialog)
{
  WAIT_FOR (find_top (dialog) != NULL);
  driver_settle ();
  /* When two dialogs close together, the window manager may focus nothing. */
  if (!dialog && !gtk_window_is_active (GTK_WINDOW (window)))
    driver_do ("windowactivate %lu",
               gdk_x11_surface_get_xid (gtk_native_get_surface (GTK_NATIVE (window))));
  WAIT_FOR (find_top (dialog) != NULL && gtk_window_is_active (find_top (dialog)));
  driver_settle ();
}

void
driver_do (const char *format, ...)
{
  g_autofree char *arguments = NULL;
  g_autofree char *command = NULL;
  g_autoptr (GSubprocess) xdotool = NULL;
  g_auto (GStrv) argv = NULL;
  va_list list;

  va_start (list, format);
  arguments = g_strdup_vprintf (format, list);
  va_end (list);
  command = g_strconcat ("xdotool ", arguments, NULL);
  g_assert_true (g_shell_parse_argv (command, NULL, &argv, NULL));
  xdotool = g_subprocess_newv ((const char *const *) argv, G_SUBPROCESS_FLAGS_NONE, NULL);
  g_assert_nonnull (xdotool);
  WAIT_FOR (g_subprocess_get_identifier (xdotool) == NULL);
  g_assert_true (g_subprocess_wait_check (xdotool, NULL, NULL));
  driver_settle ();
}

/* The search is repeated, since it fails if any window closes while it walks the tree. */
void
driver_activate (const char *title)
{
  g_autofree char *found = NULL;

  WAIT_FOR ((found = program_output ("xdotool", "search", "--onlyvisible", "--name", title))
            != NULL);
  driver_do ("windowactivate --sync %.*s", (int) strcspn (found, "\n"), found);
}

static graphene_point_t
locate (GtkWidget *widget, double x, double y)
{
  GtkNative *native = gtk_widget_get_native (widget);
  graphene_point_t point;
  double left, top;

  g_assert_true (gtk_widget_compute_point (widget, GTK_WIDGET (native),
                                           &GRAPHENE_POINT_INIT ((float) x, (float) y), &point));
  gtk_native_get_surface_transform (native, &left, &top);
  return GRAPHENE_POINT_INIT (point.x + (float) left, point.y + (float) top);
}

/* It follows a widget that moves meanwhile. */
void
driver_point (gpointer widget, double x, double y)
{
  g_autoptr (GtkWidget) target = g_object_ref (widget);

  for (int tries = 0; tries < POINT_TRIES; tries++)
    {
      const graphene_point_t point = locate (target, x, y);

      driver_do ("mousemove --window %lu -- %.0f %.0f",
                 gdk_x11_surface_get_xid (gtk_native_get_surface (gtk_widget_get_native (target))),
                 point.x, point.y);
      if (!gtk_widget_get_mapped (target))
        return;

      const graphene_point_t now = locate (target, x, y);
      if (graphene_point_near (&point, &now, 1))
        return;
    }
}

/* Near its start, where a wide label has its text. */
void
driver_click (gpointer widget)
{
  driver_settle ();
  driver_point (widget, MIN (gtk_widget_get_width (widget) / 2, 2 * gtk_widget_get_height (widget)),
                gtk_widget_get_height (widget) / 2.0);
  driver_do ("click 1");
}

void
driver_click_text (const char *text)
{
  driver_click (driver_get_text (text));
}

void
driver_accept_best (void)
{
  if (!gtk_toggle_button_get_active (driver_get ("best_page")))
    driver_click (driver_get ("best_page"));
  WAIT_FOR (gtk_widget_is_sensitive (driver_get ("accept_advice")));
  driver_click (driver_get ("accept_advice"));
}

void
driver_answer (const char *response)
{
  driver_get_text (response);
  driver_wait_for_keyboard (TRUE);
  driver_click_text (response);
}

void
driver_paste (const char *text)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (window)), text);
  driver_do ("key ctrl+v");
}

#if GTK_CHECK_VERSION(4, 10, 0)
static gboolean
has_chosen (GtkFileChooser *chooser, GFile *file)
{
  g_autoptr (GFile) chosen = gtk_file_chooser_get_file (chooser);

  return chosen != NULL && g_file_equal (chosen, file);
}
#endif

void
driver_choose_path (const char *chosen)
{
  WAIT_FOR (GTK_IS_DIALOG (find_top (TRUE)));
  driver_wait_for_keyboard (TRUE);
#if GTK_CHECK_VERSION(4, 10, 0)
  /* Newer choosers select their first file once the folder is read, and then prefer it to a typed
   * path. */
  g_autoptr (GFile) file = g_file_new_for_path (chosen);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (find_top (TRUE));

  if (gtk_file_chooser_get_action (chooser) == GTK_FILE_CHOOSER_ACTION_OPEN)
    {
      g_assert_true (gtk_file_chooser_set_file (chooser, file, NULL));
      WAIT_FOR (has_chosen (chooser, file));
      gtk_dialog_response (GTK_DIALOG (chooser), GTK_RESPONSE_ACCEPT);
      return;
    }
#endif
  driver_do ("key ctrl+l ctrl+a");
  driver_do ("type '%s'", chosen);
  /* The chooser looks at the path a moment after the typing stops. */
  WAIT_FOR (gtk_widget_is_sensitive (
      gtk_dialog_get_widget_for_response (GTK_DIALOG (find_top (TRUE)), GTK_RESPONSE_ACCEPT)));
  driver_do ("key Return");
}

void
driver_point_at (TowGanttView *chart, int row, double minutes)
{
  TowGanttLayout layout = tow_gantt_view_get_layout (chart);
  TowRect bar = tow_gantt_bar_rect (&layout, row, layout.range);

  driver_point (chart, tow_gantt_time_to_x (&layout, tow_time_from_minutes (minutes)),
                bar.y + bar.height / 2);
}

static int
find_job (TowGanttView *chart, const char *id)
{
  return tow_problem_find_job (tow_gantt_view_get_result (chart)->problem, tow_name (id));
}

void
driver_point_at_job (TowGanttView *chart, const char *id, double share)
{
  TowGanttLayout layout = tow_gantt_view_get_layout (chart);
  TowRect bar = tow_gantt_job_rect (&layout, find_job (chart, id));

  driver_point (chart, bar.x + MIN (share * bar.width, bar.width - 2), bar.y + bar.height / 2);
}

void
driver_carry (TowGanttView *chart, const char *id, int row, double start)
{
  TowTime duration =
      tow_problem_get_visit (tow_gantt_view_get_result (chart)->problem, find_job (chart, id))
          .duration;
  int threshold;

  driver_point_at_job (chart, id, 0.5);
  driver_do ("mousedown 1");
  g_object_get (gtk_settings_get_default (), "gtk-dnd-drag-threshold", &threshold, NULL);
  driver_do ("mousemove_relative %d 0", 2 * threshold);
  driver_point_at (chart, row, start + tow_time_to_minutes (duration) / 2);
}

GtkWidget *
driver_find_cell (const char *table, int row, int column)
{
  TowTable *self = driver_get (table);
  GHashTableIter iter;
  TowTableData data;
  TowTableCell *cell;

  g_hash_table_iter_init (&iter, self->cells);
  while (g_hash_table_iter_next (&iter, (gpointer *) &cell, NULL))
    if (tow_table_get_column (self, cell->column)->id == column
        && tow_table_read_item (self, gtk_list_item_get_item (cell->item), &data) == row)
      return cell->widget;
  return NULL;
}

void
driver_click_cell (const char *table, int row, int column)
{
  GtkWidget *cell = driver_find_cell (table, row, column);

  g_assert_nonnull (cell);
  driver_click (cell);
}

void
driver_choose_from_menu (const char *item)
{
  driver_do ("click 3");
  driver_click_text (item);
  driver_wait_for_keyboard (TRUE);
}
