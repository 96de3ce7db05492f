/* The window with the accessibility bus up, and a client on it that reads every widget, as a
 * screen reader does. The toolkit then keeps far more state, also of widgets that go away.
 * Every control must have a name, except in the toolkit's own dialogs. */
#include "app/driver.h"
#include "app/scenario.h"
#include "app/state/tow-settings.h"
#include "model/fields/tow-field.h"
#include "support/two-tracks.h"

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

/* Empty if the widget has gone. */
static char *
dup_property (GVariant *node, const char *property)
{
  g_autoptr (GVariant) reply = call (node, "org.freedesktop.DBus.Properties", "Get",
                                     g_variant_new ("(ss)", ACCESSIBLE, property));
  g_autoptr (GVariant) value = NULL;

  if (reply == NULL)
    return g_strdup ("");
  g_variant_get (reply, "(v)", &value);
  return g_variant_dup_string (value, NULL);
}

static char *
dup_role (GVariant *node)
{
  g_autoptr (GVariant) reply = call (node, ACCESSIBLE, "GetRoleName", NULL);
  char *role;

  if (reply == NULL)
    return g_strdup ("");
  g_variant_get (reply, "(s)", &role);
  return role;
}

typedef struct
{
  GVariant *address;
  guint parent;
  char *role;
  char *name;
} Node;

static void
clear_node (gpointer data)
{
  Node *node = data;

  g_variant_unref (node->address);
  g_free (node->role);
  g_free (node->name);
}

/* Takes `address`. */
static void
add_node (GArray *nodes, GVariant *address, guint parent)
{
  const Node node = { address, parent, dup_role (address), dup_property (address, "Name") };

  g_array_append_val (nodes, node);
}

/* The Nodes of all that is on the bus, each after its parent. */
static GArray *
read_all (void)
{
  GArray *nodes = g_array_new (FALSE, FALSE, sizeof (Node));

  g_array_set_clear_func (nodes, clear_node);
  add_node (nodes,
            g_variant_ref_sink (g_variant_new ("(so)", "org.a11y.atspi.Registry",
                                               "/org/a11y/atspi/accessible/root")),
            0);
  for (guint i = 0; i < nodes->len; i++)
    {
      g_autoptr (GVariant) reply =
          call (g_array_index (nodes, Node, i).address, ACCESSIBLE, "GetChildren", NULL);
      g_autoptr (GVariant) children = reply != NULL ? g_variant_get_child_value (reply, 0) : NULL;

      for (gsize child = 0; children != NULL && child < g_variant_n_children (children); child++)
        add_node (nodes, g_variant_get_child_value (children, child), i);
    }
  return nodes;
}

static gboolean
can_read (const char *wanted)
{
  g_autoptr (GArray) nodes = read_all ();

  for (guint i = 0; i < nodes->len; i++)
    if (g_str_equal (g_array_index (nodes, Node, i).name, wanted))
      return TRUE;
  return FALSE;
}

/* Where GTK 4.8 finds no name, it gives that of the widget's type. */
static gboolean
has_name (const Node *node)
{
  return *node->name != '\0' && g_type_from_name (node->name) == G_TYPE_INVALID;
}

static gboolean
is_control (const Node *node)
{
  static const char *const roles[] = {
    "button",          "toggle button", "checkbox",     "radio",
    "switch",          "combo box",     "text box",     "search box",
    "spin button",     "slider",        "menu item",    "menu item checkbox",
    "menu item radio", "tab",           "grid",         "progress bar",
    "window",          "dialog",        "alert dialog", NULL
  };

  return g_strv_contains (roles, node->role);
}

static char *
dup_place (const GArray *nodes, guint index)
{
  GString *place = g_string_new (NULL);

  for (; g_array_index (nodes, Node, index).parent > 0;
       index = g_array_index (nodes, Node, index).parent)
    {
      const Node *node = &g_array_index (nodes, Node, index);

      if (place->len == 0 || *node->name != '\0')
        g_string_append_printf (place, " < %s “%s”", node->role, node->name);
    }
  return g_string_free (place, FALSE);
}

/* A menu button or a drop-down is a control around a button of the toolkit's. One of the two has
 * the name. */
static gboolean
is_named_with_part (const GArray *nodes, guint index)
{
  const Node *node = &g_array_index (nodes, Node, index);
  const Node *parent = &g_array_index (nodes, Node, node->parent);

  if (!g_str_has_suffix (node->role, "button"))
    return FALSE;
  if (g_str_has_suffix (parent->role, "button") || g_str_equal (parent->role, "combo box"))
    return has_name (parent);
  for (guint i = index + 1; i < nodes->len; i++)
    if (g_array_index (nodes, Node, i).parent == index)
      return is_control (&g_array_index (nodes, Node, i))
             && has_name (&g_array_index (nodes, Node, i));
  return FALSE;
}

/* Of all that is on the bus, once a label has this text, unless that is NULL. */
static void
check_names (const char *shown)
{
  g_autoptr (GArray) nodes = NULL;
  int controls = 0;

  driver_settle ();
  if (shown != NULL)
    driver_get_text (shown);
  nodes = read_all ();
  for (guint i = 0; i < nodes->len; i++)
    {
      const Node *node = &g_array_index (nodes, Node, i);

      controls += is_control (node);
      if (is_control (node) && !has_name (node) && !is_named_with_part (nodes, i))
        {
          g_autofree char *place = dup_place (nodes, i);

          g_test_message ("Unnamed:%s", place);
          g_test_fail ();
        }
    }
  g_assert_cmpint (controls, >, 5);
}

/* Opens each menu and popover that the widget shows a button for. */
static void
check_popovers (gpointer root)
{
  g_autoptr (GPtrArray) open = g_ptr_array_new_with_free_func (g_object_unref);

  g_ptr_array_add (open, g_object_ref (root));
  for (guint i = 0; i < open->len; i++)
    if (GTK_IS_MENU_BUTTON (open->pdata[i]))
      {
        gtk_menu_button_popup (open->pdata[i]);
        check_names (NULL);
        gtk_menu_button_popdown (open->pdata[i]);
      }
    else
      for (GtkWidget *child = gtk_widget_get_first_child (open->pdata[i]); child != NULL;
           child = gtk_widget_get_next_sibling (child))
        if (gtk_widget_get_mapped (child))
          g_ptr_array_add (open, g_object_ref (child));
  driver_settle ();
}

/* The dialog that is about to open; it is then closed. */
static void
check_dialog (const char *shown)
{
  driver_wait_for_keyboard (TRUE);
  check_names (shown);
  driver_do ("key Escape");
  driver_wait_for_keyboard (FALSE);
}

static void
check_after (const char *keys, const char *shown)
{
  driver_do ("key %s", keys);
  check_names (shown);
}

static void
test_names_in_plan (void)
{
  static const char *const tables[] = { "Tankers", "Types", "Transit", "Setups", "Jobs" };

  check_names ("A Refuelling Day");
  driver_do ("key ctrl+n");
  check_names ("Starter List");
  check_popovers (driver_get ("starter"));
  driver_open (TWO_TRACKS);
  WAIT_FOR (driver_problem ()->n_jobs > 0);
  check_names (NULL);
  check_popovers (driver_window ());
  driver_click (driver_get ("all_columns"));
  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    {
      driver_click_text (tables[i]);
      check_names (NULL);
    }
  driver_click_cell ("jobs", 0, TOW_JOB_FIELD_WEIGHT);
  check_after ("4", NULL);
  check_after ("Escape shift+F10", "Move to Best Slot");
  driver_do ("key Escape");

  gtk_widget_grab_focus (driver_get ("chart"));
  check_after ("Home shift+F10", "Move to Best Slot");
  driver_do ("key Escape");
  check_after ("s", "*Moves nobody else*");
  driver_do ("key Escape");
  check_after ("Delete", "Removed 1 job");
}

static void
test_names_in_dialogs (void)
{
  g_autofree char *sheet = g_strconcat (driver_path (), ".csv", NULL);
  AdwComboRow *row;

  driver_open (TWO_TRACKS);
  driver_do ("key ctrl+d");
  driver_wait_for_keyboard (TRUE);
  row = ADW_COMBO_ROW (
      gtk_widget_get_ancestor (driver_get_text ("What happened"), ADW_TYPE_COMBO_ROW));
  for (guint kind = 0; kind < TOW_N_DISRUPTIONS; kind++)
    {
      adw_combo_row_set_selected (row, kind);
      check_names (NULL);
    }
  check_dialog (NULL);

  driver_do ("key ctrl+e");
  driver_wait_for_keyboard (TRUE);
  check_names ("Page 1 of*");
  adw_combo_row_set_selected (driver_get ("span"), 2);
  adw_combo_row_set_selected (driver_get ("format"), 1);
  check_dialog ("* pixels");
  g_settings_reset (tow_settings_get (), "export-format");
  driver_do ("key ctrl+p");
  check_dialog ("Page 1 of*");
  driver_do ("key ctrl+comma");
  check_dialog (NULL);

  driver_do ("key Home");
  gtk_widget_activate_action (driver_get ("chart"), "plan.report-end", NULL);
  check_dialog ("When Did*");
  driver_click_text ("Tankers");
  driver_click_cell ("tankers", 0, TOW_TANKER_FIELD_ID);
  driver_do ("key Delete");
  check_dialog ("Add Outage…");

  g_file_set_contents (sheet, "Callsign;Ready;Slot\nVIPER 11;1435;12,5\n", -1, NULL);
  driver_open_path (sheet);
  check_dialog ("No column “duration”*");
}

static void
test_names_in_compare (void)
{
  driver_click_text ("A Morning on Two Tracks");
  driver_click_text ("Compare Next");
  driver_get_text ("Recommended. *");
  check_names ("What Would Help?");
  driver_click (driver_get ("pair_page"));
  check_names ("Regenerate");
  check_popovers (driver_window ());
  check_after ("ctrl+f", NULL);
  driver_do ("key Escape");
  driver_accept_best ();
  check_names ("Unable");
  gtk_widget_activate (GTK_WIDGET (gtk_list_box_get_row_at_index (driver_get ("history"), 0)));
  check_dialog (NULL);
}

static void
test_names_in_study (void)
{
  GtkDropDown *kind;

  driver_open (NULL);
  check_after ("alt+3", "What Would It Cost?");
  driver_click (driver_get ("run"));
  check_names ("27 arrivals*");
  kind = driver_get ("kind");
  for (guint i = 1; i < g_list_model_get_n_items (gtk_drop_down_get_model (kind)); i++)
    {
      gtk_drop_down_set_selected (kind, i);
      check_names (NULL);
    }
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

static void
on_announcement (GDBusConnection *connection, const char *sender, const char *path,
                 const char *interface, const char *signal, GVariant *arguments, gpointer heard)
{
  g_variant_print_string (arguments, heard, FALSE);
}

/* A call that falls due is a toast too. */
static void
test_toast_is_spoken (void)
{
  if (!GTK_CHECK_VERSION (4, 14, 0))
    {
      g_test_skip ("This GTK cannot make a screen reader speak.");
      return;
    }

  g_autoptr (GString) heard = g_string_new (NULL);
  const guint id = g_dbus_connection_signal_subscribe (
      bus, NULL, "org.a11y.atspi.Event.Object", "Announcement", NULL, NULL,
      G_DBUS_SIGNAL_FLAGS_NONE, on_announcement, heard, NULL);

  driver_open (NULL);
  driver_do ("key ctrl+k");
  WAIT_FOR (strstr (heard->str, "There are no calls to make") != NULL);
  g_dbus_connection_signal_unsubscribe (bus, id);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  connect_to_bus ();
  driver_add ("/screen-reader/day", test_day);
  driver_add ("/screen-reader/names-in-plan", test_names_in_plan);
  driver_add ("/screen-reader/names-in-dialogs", test_names_in_dialogs);
  driver_add ("/screen-reader/names-in-compare", test_names_in_compare);
  driver_add ("/screen-reader/names-in-study", test_names_in_study);
  driver_add ("/screen-reader/toast-is-spoken", test_toast_is_spoken);
  return g_test_run ();
}
