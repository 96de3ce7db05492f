/* The window with the accessibility bus up, and a client on it that reads every widget, as a
 * screen reader does. The toolkit then keeps far more state, also of widgets that go away. */
#include "app/driver.h"
#include "app/scenario.h"
#include "model/tow-field.h"

#define ACCESSIBLE "org.a11y.atspi.Accessible"

static GDBusConnection *bus;

static void
on_reply (GObject *connection, GAsyncResult *result, gpointer reply)
{
  *(GAsyncResult **) reply = g_object_ref (result);
}

/* The window answers from this thread, so the call must not block. NULL if the widget has gone. */
static GVariant *
call (GVariant *node, const char *interface, const char *method, GVariant *arguments)
{
  g_autoptr (GAsyncResult) reply = NULL;
  const char *name, *path;

  g_variant_get (node, "(&s&o)", &name, &path);
  g_dbus_connection_call (bus, name, path, interface, method, arguments, NULL,
                          G_DBUS_CALL_FLAGS_NONE, -1, NULL, on_reply, &reply);
  WAIT_FOR (reply != NULL);
  return g_dbus_connection_call_finish (bus, reply, NULL);
}

static gboolean
is_named (GVariant *node, const char *wanted)
{
  g_autoptr (GVariant) reply = call (node, "org.freedesktop.DBus.Properties", "Get",
                                     g_variant_new ("(ss)", ACCESSIBLE, "Name"));
  g_autoptr (GVariant) name = NULL;

  if (reply == NULL)
    return FALSE;
  g_variant_get (reply, "(v)", &name);
  return g_str_equal (g_variant_get_string (name, NULL), wanted);
}

/* Reads all that is on the bus. */
static gboolean
can_read (const char *wanted)
{
  g_autoptr (GPtrArray) nodes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_variant_unref);
  gboolean found = FALSE;

  g_ptr_array_add (nodes, g_variant_ref_sink (g_variant_new ("(so)", "org.a11y.atspi.Registry",
                                                             "/org/a11y/atspi/accessible/root")));
  for (guint i = 0; i < nodes->len; i++)
    {
      g_autoptr (GVariant) reply = call (nodes->pdata[i], ACCESSIBLE, "GetChildren", NULL);
      g_autoptr (GVariant) children = reply != NULL ? g_variant_get_child_value (reply, 0) : NULL;

      found |= is_named (nodes->pdata[i], wanted);
      for (gsize child = 0; children != NULL && child < g_variant_n_children (children); child++)
        g_ptr_array_add (nodes, g_variant_get_child_value (children, child));
    }
  return found;
}

static void
test_day (void)
{
  driver_open (DESK);
  WAIT_FOR (can_read ("Jobs"));
  g_assert_false (can_read ("Removed 1 job"));

  driver_click_cell ("jobs", 1, TOW_JOB_FIELD_DURATION);
  driver_do ("type '12\r'");
  driver_do ("key Delete");
  WAIT_FOR (can_read ("Removed 1 job"));

  driver_do ("key ctrl+d");
  driver_wait_for_keyboard (TRUE);
  WAIT_FOR (can_read ("Disruption"));
  driver_do ("key Return");
  driver_wait_for_keyboard (FALSE);
  WAIT_FOR (can_read ("Accept"));

  driver_do ("key ctrl+w");
  WAIT_FOR (can_read ("Save Changes?"));
  driver_answer ("Discard");
  WAIT_FOR (driver_window () == NULL);
}

static void
connect_to_bus (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GDBusConnection) session = g_bus_get_sync (G_BUS_TYPE_SESSION, NULL, NULL);
  g_autoptr (GVariant) reply = g_dbus_connection_call_sync (
      session, "org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus", "GetAddress", NULL, NULL,
      G_DBUS_CALL_FLAGS_NONE, -1, NULL, &error);
  const char *address;

  g_assert_no_error (error);
  g_variant_get (reply, "(&s)", &address);
  bus =
      g_dbus_connection_new_for_address_sync (address,
                                              G_DBUS_CONNECTION_FLAGS_AUTHENTICATION_CLIENT
                                                  | G_DBUS_CONNECTION_FLAGS_MESSAGE_BUS_CONNECTION,
                                              NULL, NULL, &error);
  g_assert_no_error (error);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  connect_to_bus ();
  driver_add ("/screen-reader/day", test_day);
  return g_test_run ();
}
