/* Exporting, printing, importing, and rows on the clipboard. */
#include "app/driver.h"
#include "app/scenario.h"
#include "app/state/tow-settings.h"
#include "engine/problem/tow-flight.h"
#include "formats/import/tow-spreadsheet.h"
#include "formats/scenario/tow-file.h"
#include "formats/sheet/tow-workbook.h"
#include "model/fields/tow-field.h"
#include "support/programs.h"
#include "support/scenarios.h"
#include "support/tables.h"

static char *
dup_sibling (const char *name)
{
  g_autofree char *folder = g_path_get_dirname (driver_path ());

  return g_build_filename (folder, name, NULL);
}

static GtkWindow *
find_active (GType type)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *window = windows; window != NULL; window = window->next)
    if (g_type_is_a (G_OBJECT_TYPE (window->data), type) && gtk_window_is_active (window->data))
      return window->data;
  return NULL;
}

/* Opens a drop-down with the pointer, and takes an item by keys. */
static void
pick (gpointer widget, int item)
{
  guint selected;

  driver_click (widget);
  driver_do ("key Home");
  for (int i = 0; i < item; i++)
    driver_do ("key Down");
  driver_do ("key Return");
  WAIT_FOR ((g_object_get (widget, "selected", &selected, NULL), (int) selected == item));
  driver_settle ();
}

static void
click_when_ready (const char *id)
{
  WAIT_FOR (gtk_widget_is_sensitive (driver_get (id)));
  driver_settle ();
  driver_click (driver_get (id));
}

static void
open_export (const char *key)
{
  driver_do ("key %s", key);
  driver_wait_for_keyboard (TRUE);
}

static void
forget_choices (void)
{
  static const char *const keys[] = { "export-document", "export-format", "export-paper",
                                      "export-order" };

  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    g_settings_reset (tow_settings_get (), keys[i]);
}

static void
test_export_comparison (void)
{
  g_autofree char *path = dup_sibling ("briefing.pdf");
  g_autofree char *text = NULL;
  g_autofree char *info = NULL;

  forget_choices ();
  driver_open (NULL);
  driver_do ("key ctrl+r");
  WAIT_FOR (tow_window_get_shown (driver_window ()).sides[0] != NULL);
  open_export ("ctrl+e");
  driver_get_text ("Page 1 of 2");
  driver_click (driver_get ("next"));
  driver_get_text ("Page 2 of 2");
  pick (driver_get ("paper"), 1);
  driver_click (driver_get ("order"));
  click_when_ready ("export_button");
  driver_choose_path (path);
  driver_get_text ("Exported “briefing.pdf”");

  text = program_read_pdf (path);
  assert_contains (text, "Partial repair", "Regenerate", "Trade-off", "Makes room for job 13",
                   "M2 · Regenerate");
  info = program_output ("pdfinfo", path);
  assert_contains (info, "(A3)");

  driver_wait_for_keyboard (FALSE);
  open_export ("ctrl+e");
  g_assert_cmpuint (adw_combo_row_get_selected (driver_get ("paper")), ==, 1);
  g_assert_true (gtk_switch_get_active (driver_get ("order")));
  driver_do ("key Escape");
  driver_wait_for_keyboard (FALSE);
}

static void
test_export_workbook (void)
{
  g_autofree char *path = dup_sibling ("jobs.xlsx");
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (TowProblem) read = NULL;

  forget_choices ();
  driver_open (DESK);
  open_export ("ctrl+e");
  pick (driver_get ("span"), 2);
  driver_click (driver_get ("from"));
  driver_do ("key ctrl+a x");
  driver_get_text ("“x” is not a number");
  g_assert_false (gtk_widget_is_sensitive (driver_get ("export_button")));

  pick (driver_get ("document"), 4);
  click_when_ready ("export_button");
  driver_choose_path (path);
  driver_get_text ("Exported “jobs.xlsx”");
  bytes = tow_file_read (path, NULL);
  read = tow_spreadsheet_parse (bytes, path, &(TowImportOptions){ 0 }, NULL, NULL);
  table_assert_same (read, driver_problem ());
}

/* Exports the document and the format in those rows, once the preview says `ready`. */
static char *
export_document (int document, int format, const char *ready, const char *name)
{
  g_autofree char *done = g_strdup_printf ("Exported “%s”", name);
  char *path = dup_sibling (name);

  open_export ("ctrl+e");
  pick (driver_get ("document"), document);
  pick (driver_get ("format"), format);
  driver_get_text (ready);
  click_when_ready ("export_button");
  driver_choose_path (path);
  driver_get_text (done);
  driver_wait_for_keyboard (FALSE);
  return path;
}

static void
test_export_documents (void)
{
  forget_choices ();
  driver_open (DESK);

  g_autofree char *brief = export_document (1, 0, "Page 1 of 1", "brief.pdf");
  g_autofree char *text = program_read_pdf (brief);
  assert_contains (text, "On station", "tankers used", "Losing ");

  g_autofree char *cards = export_document (2, 1, "Picture 1 of *", "cards.zip");
  g_autoptr (GBytes) archive = tow_file_read (cards, NULL);
  g_autofree char *listing =
      g_utf8_make_valid (g_bytes_get_data (archive, NULL), (gssize) g_bytes_get_size (archive));
  assert_contains (listing, "card-A.png", "card-B.png");

  g_autofree char *report = export_document (3, 1, "A workbook with sheets*", "report.xlsx");
  g_autoptr (GBytes) bytes = tow_file_read (report, NULL);
  g_autoptr (GPtrArray) sheets = tow_workbook_read (bytes, NULL);
  g_assert_cmpstr (tow_grid_get_name (sheets->pdata[0]), ==, "Requests");
  forget_choices ();
}

static void
test_delays_for_next_day (void)
{
  forget_choices ();
  driver_open (
      "'now': 60, 'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', 'release': 38, "
      "'duration': 5}, {'id': 'B', 'duration': 5}], 'history': [{'at': 10, 'disruptions': "
      "[{'at': 10, 'type': 'release', 'job': 'A', 'release': 38}], 'requests': [{'id': 'A', "
      "'release': 30, 'duration': 5}]}]");
  open_export ("ctrl+e");
  pick (driver_get ("document"), 3);
  driver_click_text ("Delays: 50 in 100 receivers ran late (1 of 2), by 8 min*");
  driver_settle ();
  driver_do ("key Escape");
  driver_wait_for_keyboard (FALSE);
  driver_do ("key ctrl+n");
  WAIT_FOR (driver_problem ()->draft);
  g_assert_cmpfloat (driver_problem ()->settings.delays.late, ==, 0.5);
  g_assert_cmpint (driver_problem ()->settings.delays.warning, ==, 20 * TOW_MINUTE);
  g_settings_reset (tow_settings_get (), "usual-delays");
  forget_choices ();
}

static void
test_print (void)
{
  g_autofree char *path = dup_sibling ("printed.pdf");
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  g_autoptr (GtkPrintSettings) settings = gtk_print_settings_new ();
  g_autofree char *text = NULL;
  GtkWindow *dialog;
  GObject *printer = NULL;

  forget_choices ();
  g_object_set (gtk_settings_get_default (), "gtk-print-backends", "file", NULL);
  driver_open (NULL);
  open_export ("ctrl+p");
  click_when_ready ("print_button");
  WAIT_FOR ((dialog = find_active (GTK_TYPE_DIALOG)) != NULL);
  gtk_print_settings_set (settings, GTK_PRINT_SETTINGS_OUTPUT_URI, uri);
  gtk_print_settings_set_printer (settings, "Print to File");
  g_object_set (dialog, "print-settings", settings, NULL);
  WAIT_FOR ((g_object_get (dialog, "selected-printer", &printer, NULL), printer != NULL));
  g_object_unref (printer);
  driver_settle ();
  driver_do ("key alt+p");
  WAIT_FOR (g_file_test (path, G_FILE_TEST_EXISTS) && (text = program_read_pdf (path)) != NULL);
  assert_contains (text, "Kaplan and Rabadi", "M3", "Page 1 of 1");
  driver_wait_for_keyboard (FALSE);
}

static void
answer (TowChoice choice, int item)
{
  pick (driver_get (tow_choice_get_option (choice)), item);
}

static void
test_import (void)
{
  g_autofree char *path = dup_sibling ("sunday.csv");
  const TowProblem *problem;

  g_file_set_contents (
      path, "Callsign;Ready;Slot;Limit\nVIPER 11;1435;12,5;1505\nHAWK 2;1440;9;TBD\n", -1, NULL);
  driver_do ("key ctrl+i");
  driver_choose_path (path);
  driver_get_text ("No column “duration”*");
  driver_wait_for_keyboard (TRUE);
  g_assert_false (gtk_widget_is_sensitive (driver_get ("import_button")));
  /* As after a key that was pressed just before it turned grey. */
  g_signal_emit_by_name (driver_get ("import_button"), "clicked");
  g_assert_null (tow_window_get_scenario (driver_window ()));

  pick (gtk_grid_get_child_at (driver_get ("preview"), 3, 0), 1 + TOW_MEANING_DURATION);
  answer (TOW_CHOICE_TIMES, TOW_TIMES_CLOCK);
  driver_get_text ("columns that are kept as text: Limit");
  pick (gtk_grid_get_child_at (driver_get ("preview"), 4, 0), 1 + TOW_MEANING_DEADLINE);
  g_assert_cmpstr (gtk_widget_get_tooltip_text (driver_get_text ("⚠ TBD")), ==,
                   "“TBD” is not a time");
  pick (gtk_grid_get_child_at (driver_get ("preview"), 4, 0), 0);
  gtk_widget_grab_focus (driver_get ("tankers"));
  driver_do ("key Up Up");
  driver_get_text ("2 jobs · 3 tankers · Clock times");
  click_when_ready ("import_button");

  WAIT_FOR (tow_window_get_scenario (driver_window ()) != NULL);
  problem = driver_problem ();
  g_assert_cmpstr (problem->name, ==, "sunday");
  g_assert_cmpint (problem->n_tankers, ==, 3);
  g_assert_cmpint (problem->jobs[0].release, ==, 875 * TOW_MINUTE);
  g_assert_cmpint (problem->jobs[0].duration, ==, 750 * TOW_SECOND);
  g_assert_true (tow_scenario_get_modified (tow_window_get_scenario (driver_window ())));
}

static void
test_import_offloads (void)
{
  g_autofree char *path = dup_sibling ("monday.csv");
  g_autofree char *stem = dup_sibling ("monday");
  g_autofree char *saved = dup_sibling ("monday.towline");

  g_file_set_contents (
      path, "Callsign,ARCT,Type,Offload,Track\nVIPER 11,0630Z,4x F-16,8000,NORTH\n", -1, NULL);
  driver_do ("key ctrl+i");
  driver_choose_path (path);
  driver_get_text ("1 question");
  answer (TOW_CHOICE_RATES, TOW_RATES_STARTER);
  click_when_ready ("import_button");
  WAIT_FOR (tow_window_get_scenario (driver_window ()) != NULL);
  g_assert_cmpint (tow_flight_get_shortest (driver_problem (), &driver_problem ()->jobs[0]), ==,
                   12 * TOW_MINUTE);
  g_assert_true (tow_tanker_field_is_used (TOW_TANKER_FIELD_TRACK, driver_problem ()));
  driver_get_text ("Now 00:00Z");

  driver_wait_for_keyboard (FALSE);
  driver_do ("key ctrl+s");
  driver_choose_path (stem);
  WAIT_FOR (g_file_test (saved, G_FILE_TEST_EXISTS));
  driver_wait_for_keyboard (FALSE);
}

#define REQUESTS "Req #,Who,ARCT,NLT,Type,Offload,Pri\n"

/* Its questions are asked once; a change of the file is noticed, and taken in as one step. */
static void
test_revised_sheet (void)
{
  g_autofree char *path = dup_sibling ("requests.csv");

  g_file_set_contents (
      path,
      REQUESTS "R1,VIPER 11,0630Z,0700Z,Zeppelin,8000,1\nR2,HAWK 2,0640Z,0720Z,Zeppelin,4000,2\n",
      -1, NULL);
  driver_open_path (path);
  driver_wait_for_keyboard (TRUE);
  driver_get_text ("No column “id”*");
  pick (gtk_grid_get_child_at (driver_get ("preview"), 2, 0), 1 + TOW_MEANING_ID);
  driver_get_text ("3 questions");
  answer (TOW_CHOICE_PRIORITY, TOW_PRIORITIES_RANK);
  answer (TOW_CHOICE_LATE, TOW_LATE_DEADLINE);
  driver_click (driver_get ("Zeppelin"));
  driver_do ("type 1000");
  WAIT_FOR (g_str_equal (gtk_editable_get_text (driver_get ("Zeppelin")), "1000"));
  driver_get_text ("2 jobs*");
  driver_do ("key Escape");
  driver_wait_for_keyboard (FALSE);
  g_assert_null (tow_window_get_scenario (driver_window ()));

  g_file_set_contents (
      path, REQUESTS "R1,VIPER 11,0630Z,0700Z,F-16,8000,1\nR2,HAWK 2,0640Z,0720Z,F-16,4000,2\n", -1,
      NULL);
  driver_open_path (path);
  driver_wait_for_keyboard (TRUE);
  driver_get_text ("No column “id”*");
  pick (gtk_grid_get_child_at (driver_get ("preview"), 2, 0), 1 + TOW_MEANING_ID);
  answer (TOW_CHOICE_PRIORITY, TOW_PRIORITIES_RANK);
  answer (TOW_CHOICE_LATE, TOW_LATE_DEADLINE);
  answer (TOW_CHOICE_RATES, TOW_RATES_STARTER);
  click_when_ready ("import_button");
  WAIT_FOR (tow_window_get_scenario (driver_window ()) != NULL);
  driver_wait_for_keyboard (FALSE);
  g_assert_cmpfloat (driver_problem ()->jobs[0].weight, ==, 2);
  g_assert_cmpint (driver_problem ()->jobs[0].due, ==, 7 * TOW_HOUR);

  g_file_set_contents (
      path, REQUESTS "R3,DUDE 1,0635Z,0720Z,F-15,4000,2\nR1,VIPER 11,0630Z,0700Z,F-16,9000,1\n", -1,
      NULL);
  driver_get_text ("“requests.csv” has changed");
  driver_click_text ("Update…");
  driver_get_text ("Fuel 8,000 → 9,000");
  driver_wait_for_keyboard (TRUE);
  driver_click (gtk_widget_get_first_child (gtk_widget_get_parent (driver_get_text ("Gone"))));
  click_when_ready ("update_button");
  WAIT_FOR (driver_problem ()->n_jobs == 3);
  g_assert_cmpfloat (driver_problem ()->jobs[0].fuel, ==, 9000);
  driver_wait_for_keyboard (FALSE);
  driver_do ("key ctrl+z");
  WAIT_FOR (driver_problem ()->n_jobs == 2);
  g_assert_cmpfloat (driver_problem ()->jobs[0].fuel, ==, 8000);

  driver_open_path (path);
  driver_get_text ("2 jobs · 1 tanker*");
  driver_wait_for_keyboard (TRUE);
  driver_do ("key Escape");
  driver_wait_for_keyboard (FALSE);
  g_settings_reset (tow_settings_get (), "readings");
}

static void
test_own_column (void)
{
  driver_open (DESK);
  driver_click (driver_get ("own_columns"));
  driver_get_text ("Your own columns are text*");
  driver_click (driver_get ("entry"));
  driver_do ("type Pkg");
  driver_do ("key Return");
  driver_get_text ("Pkg");
  driver_settle ();
  driver_do ("type A7");
  driver_do ("key Return");
  WAIT_FOR (driver_problem ()->jobs[0].details != NULL);
  g_assert_cmpstr (driver_problem ()->jobs[0].details->text, ==, "A7");
  driver_click (driver_get ("own_columns"));
  driver_click_text ("On cards");
  WAIT_FOR (tow_names_contain (driver_problem ()->settings.card_details, tow_name ("Pkg")));
  driver_do ("key Escape");
}

static void
on_copied (GObject *clipboard, GAsyncResult *result, gpointer text)
{
  *(char **) text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
}

static void
test_clipboard (void)
{
  g_autofree char *copied = NULL;
  g_autoptr (TowProblem) saved = NULL;

  driver_open (DESK);
  driver_click_cell ("jobs", 1, 2);
  driver_do ("key ctrl+c");
  driver_get_text ("Copied 1 job");
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (GTK_WIDGET (driver_window ())), NULL,
                                 on_copied, &copied);
  WAIT_FOR (copied != NULL);
  g_assert_cmpstr (copied, ==,
                   "id\trelease (min)\tduration (min)\tweight\tdue (min)\ttanker\tstart (min)\tend "
                   "(min)\nA\t27.5\t10\t1\t60\tT1\t40\t50\n");

  driver_paste ("14\r\n");
  WAIT_FOR (driver_problem ()->jobs[1].duration == 14 * TOW_MINUTE);
  driver_paste ("B\t30\t10\t7\r\nNEW 1\t50\t12.5\t2\r\n");
  driver_get_text ("Pasted 2 jobs");
  saved = driver_save ();
  g_assert_cmpfloat (saved->jobs[2].weight, ==, 7);
  g_assert_cmpint (saved->jobs[4].due, ==, 75 * TOW_MINUTE);
  driver_assert_saved (DESK_AS_OPENED " NEW 1:-");
  driver_do ("key ctrl+z");
  driver_assert_saved (DESK_AS_OPENED);

  driver_paste ("C\t30\tsoon\nE\t5\t5\n");
  driver_get_text ("row 1, column C: “soon” is not a duration*");
  driver_wait_for_keyboard (TRUE);
  driver_do ("key Escape");
  driver_wait_for_keyboard (FALSE);
  g_assert_cmpint (driver_problem ()->n_jobs, ==, 4);
}

static void
test_template (void)
{
  g_autofree char *path = dup_sibling ("blank.xlsx");

  gtk_widget_activate_action (GTK_WIDGET (driver_window ()), "win.save-template", NULL);
  driver_choose_path (path);
  driver_get_text ("Saved. Fill it in*");
  driver_wait_for_keyboard (FALSE);
  driver_do ("key ctrl+i");
  driver_choose_path (path);
  driver_get_text ("1 job · 1 tanker · Clock times");
  driver_wait_for_keyboard (TRUE);
  driver_click (driver_get ("shows_aside"));
  g_object_set (gtk_widget_get_ancestor (driver_get_text ("The whole flight"), GTK_TYPE_DROP_DOWN),
                "selected", TOW_OFFLOAD_EACH, NULL);
  click_when_ready ("import_button");
  WAIT_FOR (tow_window_get_scenario (driver_window ()) != NULL);
  g_assert_cmpfloat (driver_problem ()->jobs[0].fuel, ==, 4 * 22000);
  g_assert_cmpint (driver_problem ()->tankers[0].until, ==, 10 * TOW_HOUR);
}

static void
test_paste_doubts (void)
{
  driver_open ("'tankers': [{'id': 'T1'}], 'jobs': []");
  driver_paste ("| Callsign | Duration |\n|---|---|\n| A | 12 |\n| B | 9 |\n| C | 720 |\n");
  driver_get_text ("*“720” is a duration of hours*");
  driver_answer ("Take as written");
  WAIT_FOR (driver_problem ()->n_jobs == 3);
  g_assert_cmpint (driver_problem ()->jobs[2].duration, ==, 12 * TOW_HOUR);
}

static void
test_paste_asks (void)
{
  driver_open ("'tankers': [{'id': 'T1'}], 'jobs': []");
  driver_paste ("Callsign\tARCT\tDuration\nVIPER 11\t1435\t12\n");
  driver_wait_for_keyboard (TRUE);
  driver_click_text ("Clock times");
  WAIT_FOR (driver_problem ()->n_jobs == 1);
  g_assert_cmpint (driver_problem ()->origin.kind, ==, TOW_ORIGIN_CLOCK);
  g_assert_cmpint (driver_problem ()->jobs[0].release, ==, 875 * TOW_MINUTE);
}

/* The chooser's path bar asks about each level of a folder in turn, so a deep one takes long. */
static void
test_chooser_closed_early (void)
{
  g_autoptr (GString) path = g_string_new (g_get_user_state_dir ());
  GtkWindow *chooser;

  for (int level = 0; level < 200; level++)
    g_string_append (path, "/a");
  g_mkdir_with_parents (path->str, 0700);
  driver_do ("key ctrl+o");
  WAIT_FOR ((chooser = find_active (GTK_TYPE_DIALOG)) != NULL);

  g_autoptr (GFile) deep = g_file_new_for_path (path->str);
  gtk_file_chooser_set_current_folder (GTK_FILE_CHOOSER (chooser), deep, NULL);
  for (int i = 0; i < 60; i++)
    g_main_context_iteration (NULL, TRUE);
  gtk_window_close (chooser);
  driver_wait_for_keyboard (FALSE);
  driver_open (NULL);
  g_assert_cmpint (driver_problem ()->n_jobs, >, 0);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  driver_add ("/exchange/export-comparison", test_export_comparison);
  driver_add ("/exchange/export-documents", test_export_documents);
  driver_add ("/exchange/delays-for-next-day", test_delays_for_next_day);
  driver_add ("/exchange/export-workbook", test_export_workbook);
  driver_add ("/exchange/print", test_print);
  driver_add ("/exchange/import", test_import);
  driver_add ("/exchange/import-offloads", test_import_offloads);
  driver_add ("/exchange/revised-sheet", test_revised_sheet);
  driver_add ("/exchange/own-column", test_own_column);
  driver_add ("/exchange/clipboard", test_clipboard);
  driver_add ("/exchange/template", test_template);
  driver_add ("/exchange/paste-doubts", test_paste_doubts);
  driver_add ("/exchange/paste-asks", test_paste_asks);
  driver_add ("/exchange/chooser-closed-early", test_chooser_closed_early);
  return g_test_run ();
}
