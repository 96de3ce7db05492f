#include "config.h"

#include "app/tow-application.h"
#include "app/tow-window.h"
#include "app/widgets/tow-click-guard.h"
#include "app/widgets/tow-menu-names.h"
#include "app/widgets/tow-pointer-guard.h"
#include "app/widgets/tow-popup.h"
#include "ui/tow-resources.h"
#include <glib/gi18n.h>

struct _TowApplication
{
  AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE (TowApplication, tow_application, ADW_TYPE_APPLICATION)

/* ui/help-overlay.ui and docs/reference.md list these too. */
static const struct
{
  const char *action;
  const char *keys[4];
} accelerators[] = {
  { "app.quit", { "<Control>q" } },
  { "window.close", { "<Control>w" } },
  { "win.new", { "<Control>n" } },
  { "win.open", { "<Control>o" } },
  { "win.save", { "<Control>s" } },
  { "win.save-as", { "<Control><Shift>s" } },
  { "win.import", { "<Control>i" } },
  { "win.update", { "<Control><Shift>i" } },
  { "win.export", { "<Control>e" } },
  { "win.print", { "<Control>p" } },
  { "win.add-disruption", { "<Control>d" } },
  { "win.emergency", { "<Control>m" } },
  { "win.remedies", { "<Control>h" } },
  { "win.help", { "F1" } },
  { "win.compare-with", { "<Control><Shift>o" } },
  { "win.settings", { "<Control>comma" } },
  { "win.compare::next", { "<Control>r" } },
  { "win.optimize", { "<Control><Shift>r" } },
  { "win.publish", { "<Control>u" } },
  { "win.copy-calls", { "<Control><Shift>c" } },
  { "win.show-calls", { "<Control>k" } },
  { "win.search", { "<Control>f" } },
  { "win.show-view::plan", { "<Alt>1" } },
  { "win.show-view::compare", { "<Alt>2" } },
  { "win.show-view::study", { "<Alt>3" } },
  { "win.switch-pane", { "F6" } },
  { "win.show-sidebar", { "F9" } },
  { "win.zoom(1)", { "<Control>plus", "<Control>equal", "<Control>KP_Add" } },
  { "win.zoom(-1)", { "<Control>minus", "<Control>KP_Subtract" } },
  { "win.zoom(0)", { "<Control>0", "<Control>KP_0" } },
};

static TowWindow *
present_window (GApplication *application)
{
  gboolean first = gtk_application_get_windows (GTK_APPLICATION (application)) == NULL;
  TowWindow *window = tow_window_new (GTK_APPLICATION (application));

  gtk_window_present (GTK_WINDOW (window));
  if (first)
    tow_window_offer_recovery (window);
  return window;
}

/* Each window asks about its own unsaved work. */
static void
quit (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_autoptr (GList) windows = g_list_copy (gtk_application_get_windows (data));

  for (const GList *window = windows; window != NULL; window = window->next)
    gtk_window_close (window->data);
}

static void
about (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  adw_show_about_window (gtk_application_get_active_window (data), "application-name", "Towline",
                         "application-icon", TOW_APP_ID, "version", TOW_VERSION, "license-type",
                         GTK_LICENSE_MIT_X11, "comments",
                         _ ("Repairs aerial refuelling schedules after a disruption, and shows "
                            "what each repair costs in lateness and in changes. "
                            "Partial repair follows the paper of Kaplan and Rabadi (2010)."),
                         NULL);
}

/* For a click on a notification, which would otherwise open another window. */
static void
present (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  if (gtk_application_get_active_window (data) != NULL)
    gtk_window_present (gtk_application_get_active_window (data));
}

static void
show_example (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GActionGroup *window = G_ACTION_GROUP (present_window (data));

  g_action_group_activate_action (window, "open-example", g_variant_new_string ("paper-example"));
  g_action_group_activate_action (window, "compare", g_variant_new_string ("pair"));
}

static void
tow_application_startup (GApplication *application)
{
  static const GActionEntry actions[] = {
    { "quit", quit }, { "about", about }, { "present", present }, { "example", show_example }
  };

  G_APPLICATION_CLASS (tow_application_parent_class)->startup (application);
  tow_click_guard_install ();
  tow_menu_names_install ();
  tow_pointer_guard_install ();
  tow_popup_guard_install ();
  gtk_window_set_default_icon_name (TOW_APP_ID);
  g_action_map_add_action_entries (G_ACTION_MAP (application), actions, G_N_ELEMENTS (actions),
                                   application);
  for (gsize i = 0; i < G_N_ELEMENTS (accelerators); i++)
    gtk_application_set_accels_for_action (GTK_APPLICATION (application), accelerators[i].action,
                                           accelerators[i].keys);
}

static void
tow_application_activate (GApplication *application)
{
  present_window (application);
}

static void
tow_application_open (GApplication *application, GFile **files, int n_files, const char *hint)
{
  for (int i = 0; i < n_files; i++)
    if (!tow_window_present_holder (GTK_APPLICATION (application), files[i], NULL))
      tow_window_open_file (present_window (application), files[i]);
}

static int
tow_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  if (g_variant_dict_contains (options, "version"))
    g_print ("towline %s\n", TOW_VERSION);
  else if (g_variant_dict_contains (options, "example")
           && g_application_register (application, NULL, NULL))
    g_action_group_activate_action (G_ACTION_GROUP (application), "example", NULL);
  else
    return -1;
  return EXIT_SUCCESS;
}

static void
tow_application_class_init (TowApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  application_class->startup = tow_application_startup;
  application_class->activate = tow_application_activate;
  application_class->open = tow_application_open;
  application_class->handle_local_options = tow_application_handle_local_options;
  /* By hand: the linker would drop a constructor from the static library. */
  tow_register_resource ();
}

static void
tow_application_init (TowApplication *self)
{
  g_application_add_main_option (G_APPLICATION (self), "version", 0, G_OPTION_FLAG_NONE,
                                 G_OPTION_ARG_NONE, _ ("Print the version"), NULL);
  g_application_add_main_option (
      G_APPLICATION (self), "example", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
      _ ("Show partial repair beside regeneration on the paper’s example"), NULL);
  g_application_set_option_context_parameter_string (G_APPLICATION (self), _ ("[FILE…]"));
}

TowApplication *
tow_application_new (GApplicationFlags flags)
{
  return g_object_new (TOW_TYPE_APPLICATION, "application-id", TOW_APP_ID, "flags",
                       flags | G_APPLICATION_HANDLES_OPEN, NULL);
}
