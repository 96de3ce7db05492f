/* The real program on a desktop: a second launch, logging out, and a limit on the size of files. */
#include "app/driver.h"
#include "app/scenario.h"
#include "support/programs.h"
#include "support/scenarios.h"
#include <sys/resource.h>

#define CARRY_A "key Right Right shift+Down Return"
#define PORTAL "/org/freedesktop/portal/desktop"
#define REQUEST PORTAL "/request/1"

/* The portal is the one way to hold back a logout that every supported GTK knows. */
static const char portal_interfaces[] =
    "<node><interface name='org.freedesktop.portal.Inhibit'><method name='Inhibit'>"
    "<arg type='s'/><arg type='u'/><arg type='a{sv}'/><arg type='o' direction='out'/></method>"
    "<method name='CreateMonitor'>"
    "<arg type='s'/><arg type='a{sv}'/><arg type='o' direction='out'/></method>"
    "</interface><interface name='org.freedesktop.portal.Request'><method name='Close'/>"
    "</interface></node>";

/* What the portal has been asked to hold back, as GtkApplicationInhibitFlags. */
static guint inhibited;

static void
on_portal_called (GDBusConnection *bus, const char *sender, const char *path, const char *interface,
                  const char *method, GVariant *parameters, GDBusMethodInvocation *call,
                  gpointer data)
{
  const gboolean closes = g_str_equal (method, "Close");

  if (closes)
    inhibited = 0;
  else if (g_str_equal (method, "Inhibit"))
    g_variant_get_child (parameters, 1, "u", &inhibited);
  g_dbus_method_invocation_return_value (call, closes ? NULL : g_variant_new ("(o)", REQUEST));
}

static void
on_name_acquired (GDBusConnection *bus, const char *name, gpointer acquired)
{
  *(gboolean *) acquired = TRUE;
}

static void
limit_files (gpointer data)
{
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 100, 100 });
}

static GSubprocess *
launch (const char *path, GSpawnChildSetupFunc setup, gboolean with_portals)
{
  /* Its complaints must not go to a log file, to which the limit would apply too. */
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (setup != NULL ? G_SUBPROCESS_FLAGS_STDERR_SILENCE : 0);

  if (with_portals)
    g_subprocess_launcher_setenv (launcher, "GDK_DEBUG", "portals", TRUE);
  g_subprocess_launcher_set_child_setup (launcher, setup, NULL, NULL);
  return g_subprocess_launcher_spawn (launcher, NULL, g_getenv ("TOWLINE"), path, NULL);
}

static void
assert_ends_well (GSubprocess *program)
{
  WAIT_FOR (g_subprocess_get_identifier (program) == NULL);
  g_assert_true (g_subprocess_wait_check (program, NULL, NULL));
}

static gboolean
is_in_front (const char *title)
{
  g_autofree char *front = program_output ("xdotool", "getactivewindow", "getwindowname");

  return front != NULL && strstr (front, title) != NULL;
}

/* The second window would keep the program alive when the first is closed. */
static void
test_open_twice (void)
{
  g_autofree char *link = g_strconcat (driver_path (), ".link.towline", NULL);

  driver_write ("'name': 'Twice', " DESK);
  g_assert_no_errno (symlink (driver_path (), link));

  g_autoptr (GSubprocess) program = launch (driver_path (), NULL, FALSE);
  driver_activate ("^Twice$");
  driver_wait_for_keyboard (FALSE);

  g_autoptr (GSubprocess) second = launch (link, NULL, FALSE);
  assert_ends_well (second);
  WAIT_FOR (is_in_front ("Twice"));
  driver_do ("key ctrl+w");
  assert_ends_well (program);
  g_assert_no_errno (unlink (link));
}

static void
test_open_from_another_window (void)
{
  g_autoptr (GFile) file = g_file_new_for_path (driver_path ());

  driver_open (DESK);

  TowWindow *other = tow_window_new (gtk_window_get_application (GTK_WINDOW (driver_window ())));
  gtk_window_present (GTK_WINDOW (other));
  driver_wait_for_keyboard (TRUE);
  tow_window_open_file (other, file);
  WAIT_FOR (gtk_window_is_active (GTK_WINDOW (driver_window ())));
  g_assert_null (tow_window_get_scenario (other));
  gtk_window_close (GTK_WINDOW (other));
}

static void
test_logout (void)
{
  static const GDBusInterfaceVTable methods = { on_portal_called };
  g_autoptr (GDBusConnection) bus = g_bus_get_sync (G_BUS_TYPE_SESSION, NULL, NULL);
  g_autoptr (GDBusNodeInfo) node = g_dbus_node_info_new_for_xml (portal_interfaces, NULL);
  gboolean acquired = FALSE;
  const guint portal = g_dbus_connection_register_object (bus, PORTAL, node->interfaces[0],
                                                          &methods, NULL, NULL, NULL);
  const guint request = g_dbus_connection_register_object (bus, REQUEST, node->interfaces[1],
                                                           &methods, NULL, NULL, NULL);
  const guint name = g_bus_own_name_on_connection (bus, "org.freedesktop.portal.Desktop",
                                                   G_BUS_NAME_OWNER_FLAGS_NONE, on_name_acquired,
                                                   NULL, &acquired, NULL);

  WAIT_FOR (acquired);
  driver_write ("'name': 'Leaving', " DESK);

  g_autoptr (GSubprocess) program = launch (driver_path (), NULL, TRUE);
  driver_activate ("^Leaving$");
  g_assert_cmpuint (inhibited, ==, 0);
  driver_do (CARRY_A);
  WAIT_FOR (inhibited == GTK_APPLICATION_INHIBIT_LOGOUT);
  driver_do ("key ctrl+s");
  WAIT_FOR (inhibited == 0);
  driver_do ("key ctrl+q");
  assert_ends_well (program);
  g_bus_unown_name (name);
  g_dbus_connection_unregister_object (bus, request);
  g_dbus_connection_unregister_object (bus, portal);
}

static void
test_size_limit (void)
{
  driver_write ("'name': 'Limited', " DESK);

  g_autoptr (GSubprocess) program = launch (driver_path (), limit_files, FALSE);
  driver_activate ("^Limited$");
  driver_do (CARRY_A " ctrl+s");
  driver_activate ("^Could Not Save");
  g_subprocess_force_exit (program);
  g_assert_true (g_subprocess_wait (program, NULL, NULL));

  g_autoptr (TowProblem) kept = scenario_load (driver_path ());
  g_autofree char *schedule = scenario_describe (kept);
  g_assert_cmpstr (schedule, ==, DESK_AS_OPENED);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  driver_add ("/program/open-twice", test_open_twice);
  driver_add ("/program/open-from-another-window", test_open_from_another_window);
  driver_add ("/program/logout", test_logout);
  driver_add ("/program/size-limit", test_size_limit);
  return g_test_run ();
}
