#include "app/monkey/monkey.h"

#include "app/driver.h"
#include "app/monkey/monkey-input.h"

#define CHOOSE(random, list) ((list)[g_rand_int_range (random, 0, G_N_ELEMENTS (list))])

static const char *const keys[] = {
  "Up",
  "Down",
  "Left",
  "Right",
  "Down",
  "Right",
  "Return",
  "Return",
  "Return",
  "Escape",
  "Escape",
  "Tab",
  "Tab",
  "<Shift>Tab",
  "<Control>Tab",
  "Home",
  "End",
  "Page_Up",
  "Page_Down",
  "<Shift>Left",
  "<Shift>Right",
  "<Shift>Up",
  "<Shift>Down",
  "<Control>Right",
  "<Control>End",
  "<Control><Shift>Left",
  "<Control><Shift>Right",
  "<Alt>Up",
  "<Alt>Down",
  "space",
  "b",
  "b",
  "p",
  "Delete",
  "Insert",
  "BackSpace",
  "F2",
  "F6",
  "F6",
  "Menu",
  "<Control>a",
  "<Control>c",
  "<Control>v",
  "<Control>z",
  "<Control>z",
  "<Control>y",
  "Caps_Lock",
};

static const char *const commands[] = {
  "<Alt>1",
  "<Alt>1",
  "<Alt>1",
  "<Alt>1",
  "<Alt>1",
  "<Alt>2",
  "<Alt>3",
  "<Control>r",
  "<Control>Return",
  "<Control><Shift>r",
  "<Control>d",
  "<Control>d",
  "<Control>m",
  "<Control>h",
  "<Control>s",
  "<Control>f",
  "<Control>plus",
  "<Control>minus",
  "<Control>0",
  "F9",
  "<Control><Shift>c",
  "<Control>comma",
};

static const char *const rare_commands[] = {
  "<Control>w", "<Control>w", "<Control>q", "<Control>n",
  "<Control>e", "<Control>p", "<Control>o", "<Control><Shift>s",
};

static const char *const values[] = {
  "5",   "12",    "45", "0",  "0700", "6:30", "+20",   "-5",
  "1e7", "0.001", "t1", "t2", "boom", "x",    "a<b&c", "2-9",
};

static const char *const clippings[] = {
  "VIPER",
  "17",
  "3\n4\n5\n",
  "0700\n\n0720",
  "A\nB\nA\n",
  "\n",
  "\"",
  "<b>שלום</b> 给油 %s",
  "N1\t30\t10\t2\nN2\t0700\t5\n",
  "J1\t5\tsoon\n",
  "id\tduration\ttanker\tstart\nN3\t9\tT1\t40\n",
  "Callsign\tARCT\tDuration\nN4\t1435\t12\n",
};

GtkWindow *
monkey_find_window (void)
{
  GListModel *windows = gtk_window_get_toplevels ();

  for (guint i = g_list_model_get_n_items (windows); i > 0; i--)
    {
      g_autoptr (GtkWindow) window = g_list_model_get_item (windows, i - 1);

      if (gtk_widget_get_visible (GTK_WIDGET (window)))
        return window;
    }
  return NULL;
}

/* The toolkit's own dialogs lead to files, printers and links, so they are only ever closed. */
static gboolean
is_off_limits (GtkWindow *window)
{
  return window == NULL || GTK_IS_DIALOG (window) || ADW_IS_ABOUT_WINDOW (window);
}

/* How much a widget attracts the pointer. */
static int
weigh (GtkWidget *widget)
{
  if (TOW_IS_GANTT_VIEW (widget) || TOW_IS_TABLE (widget))
    return 15;
  return GTK_IS_BUTTON (widget) || GTK_IS_LIST_BOX_ROW (widget) || GTK_IS_TEXT (widget)
         || gtk_widget_get_focusable (widget);
}

/* While a menu or a list is open, only what is in it. */
static void
collect_targets (GtkWidget *root, GPtrArray *targets)
{
  g_autoptr (GPtrArray) open = g_ptr_array_new ();

  g_ptr_array_add (open, root);
  while (open->len > 0)
    {
      GtkWidget *widget = g_ptr_array_steal_index (open, open->len - 1);

      if (!gtk_widget_get_mapped (widget) || !gtk_widget_get_sensitive (widget)
          || GTK_IS_WINDOW_CONTROLS (widget))
        continue;
      if (GTK_IS_POPOVER (widget))
        {
          g_ptr_array_set_size (open, 0);
          g_ptr_array_set_size (targets, 0);
        }
      for (int i = gtk_widget_get_width (widget) > 0 ? weigh (widget) : 0; i > 0; i--)
        g_ptr_array_add (targets, widget);
      for (GtkWidget *child = gtk_widget_get_first_child (widget);
           child != NULL && !TOW_IS_TABLE (widget); child = gtk_widget_get_next_sibling (child))
        g_ptr_array_add (open, child);
    }
}

static gboolean
is_uncovered (GtkWidget *target, graphene_point_t point)
{
  GtkWidget *surface = GTK_WIDGET (gtk_widget_get_native (target));
  GtkWidget *picked = gtk_widget_compute_point (target, surface, &point, &point)
                          ? gtk_widget_pick (surface, point.x, point.y, GTK_PICK_DEFAULT)
                          : NULL;

  return picked != NULL && (picked == target || gtk_widget_is_ancestor (picked, target));
}

/* Returns the widget, or NULL if the chosen one is out of view. */
static GtkWidget *
point_somewhere (GRand *random)
{
  g_autoptr (GPtrArray) targets = g_ptr_array_new ();
  double which = g_rand_double (random);
  double x = g_rand_double (random);
  double y = g_rand_double (random);
  GtkWidget *target;

  collect_targets (GTK_WIDGET (monkey_find_window ()), targets);
  if (targets->len == 0)
    return NULL;
  target = targets->pdata[(guint) (which * targets->len)];
  x *= gtk_widget_get_width (target);
  y *= gtk_widget_get_height (target);
  if (!is_uncovered (target, GRAPHENE_POINT_INIT ((float) x, (float) y)))
    return NULL;
  g_test_message ("  at %.0f, %.0f of %s %s", x, y, G_OBJECT_TYPE_NAME (target),
                  gtk_buildable_get_buildable_id (GTK_BUILDABLE (target)) ?: "");
  input_point (target, x, y);
  return target;
}

static void
press (const char *accelerator)
{
  g_test_message ("  %s", accelerator);
  if (!is_off_limits (monkey_find_window ()))
    input_press (accelerator);
}

static void
press_key (GRand *random)
{
  press (CHOOSE (random, keys));
}

static void
give_command (GRand *random)
{
  press (g_rand_int_range (random, 0, 16) > 0 ? CHOOSE (random, commands)
                                              : CHOOSE (random, rare_commands));
}

static void
type_value (GRand *random)
{
  for (const char *c = CHOOSE (random, values); *c != '\0'; c++)
    press (gdk_keyval_name (gdk_unicode_to_keyval (*c)));
  if (g_rand_int_range (random, 0, 4) > 0)
    press ("Return");
}

static void
paste (GRand *random)
{
  gdk_clipboard_set_text (gdk_display_get_clipboard (gdk_display_get_default ()),
                          CHOOSE (random, clippings));
  press ("<Control>v");
}

static void
click (GRand *random)
{
  if (point_somewhere (random) != NULL)
    input_click (GDK_BUTTON_PRIMARY);
}

/* The other buttons and the wheel, and double clicks. */
static void
click_otherwise (GRand *random)
{
  static const guint buttons[] = { 1, 1, 3, 4, 5 };
  guint button = CHOOSE (random, buttons);
  GtkWindow *window = monkey_find_window ();

  g_test_message ("  button %u", button);
  if (point_somewhere (random) == NULL)
    return;
  input_click (button);
  if (button != GDK_BUTTON_SECONDARY && monkey_find_window () == window)
    input_click (button);
}

/* Now and then with a key in the middle of it. */
static void
drag (GRand *random)
{
  int dx = g_rand_int_range (random, -70, 70);
  int dy = g_rand_int_range (random, -20, 20);
  GtkWidget *target = point_somewhere (random);

  /* A drag from a title bar would only carry the window off the screen. */
  if (target == NULL || gtk_widget_get_ancestor (target, GTK_TYPE_WINDOW_HANDLE) != NULL)
    return;
  input_button (GDK_BUTTON_PRIMARY, TRUE);
  input_move_by (dx, dy);
  if (g_rand_int_range (random, 0, 4) == 0)
    press_key (random);
  input_move_by (dx, dy);
  input_button (GDK_BUTTON_PRIMARY, FALSE);
}

/* A button is clicked a moment after its key, and so may close a dialog under an open menu. */
static void
confirm_and_open_menu (GRand *random)
{
  press ("Return");
  press ("Menu");
}

/* So that the next action meets an animation half-way. */
static void
hesitate (GRand *random)
{
  input_pump (g_rand_int_range (random, 20, 160));
}

void
monkey_act (GRand *random)
{
  static const struct
  {
    const char *name;
    void (*act) (GRand *random);
    int percent;
  } actions[] = {
    { "key", press_key, 51 },
    { "command", give_command, 7 },
    { "type", type_value, 6 },
    { "paste", paste, 4 },
    { "click", click, 18 },
    { "other click", click_otherwise, 4 },
    { "drag", drag, 6 },
    { "wait", hesitate, 2 },
    { "hasty menu", confirm_and_open_menu, 2 },
  };
  GtkWindow *window = monkey_find_window ();
  int draw = g_rand_int_range (random, 0, 100);
  int chosen = 0;

  if (is_off_limits (window))
    {
      g_test_message ("close %s", G_OBJECT_TYPE_NAME (window));
      input_pump (50);
      if (monkey_find_window () == window)
        gtk_window_close (window);
      input_pump (0);
      return;
    }
  while ((draw -= actions[chosen].percent) >= 0)
    chosen++;
  g_test_message ("%s in %s", actions[chosen].name, G_OBJECT_TYPE_NAME (window));
  actions[chosen].act (random);
}

static gboolean
on_probe (gboolean *heard, guint key)
{
  *heard |= key == GDK_KEY_Pause;
  return key == GDK_KEY_Pause;
}

void
monkey_assert_answers (void)
{
  g_autoptr (GtkWindow) window = g_object_ref (monkey_find_window ());
  GtkEventController *probe = gtk_event_controller_key_new ();
  gboolean heard = FALSE;

  gtk_event_controller_set_propagation_phase (probe, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (probe, "key-pressed", G_CALLBACK (on_probe), &heard);
  gtk_widget_add_controller (GTK_WIDGET (window), probe);
  for (gint64 since = g_get_monotonic_time (); !heard && monkey_find_window () == window;)
    {
      input_focus (window);
      input_press ("Pause");
      /* An open menu rightly keeps the keys to itself. */
      if (!heard && monkey_find_window () == window)
        input_press ("Escape");
      driver_spin (since, "the window to answer a key");
    }
  gtk_widget_remove_controller (GTK_WIDGET (window), probe);
}
