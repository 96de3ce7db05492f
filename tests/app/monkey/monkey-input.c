#include "app/monkey/monkey-input.h"

#include <X11/XKBlib.h>
#include <X11/extensions/XTest.h>
#include <gdk/x11/gdkx.h>

/* A spinner or a slow frame can keep the main loop busy for ever. */
#define MOST_ITERATIONS 12

static Display *
get_display (void)
{
  return gdk_x11_display_get_xdisplay (gdk_display_get_default ());
}

static Window
get_window (GtkWidget *widget)
{
  return gdk_x11_surface_get_xid (gtk_native_get_surface (gtk_widget_get_native (widget)));
}

void
input_pump (int milliseconds)
{
  gint64 until = g_get_monotonic_time () + milliseconds * G_TIME_SPAN_MILLISECOND;

  XSync (get_display (), False);
  for (int i = 0; i < MOST_ITERATIONS || XPending (get_display ()) > 0; i++)
    if (!g_main_context_iteration (NULL, FALSE))
      break;
  while (g_get_monotonic_time () < until)
    g_main_context_iteration (NULL, TRUE);
}

void
input_hold (guint keyval, gboolean down)
{
  XTestFakeKeyEvent (get_display (), XKeysymToKeycode (get_display (), keyval), down, CurrentTime);
}

static void
hold_modifiers (GdkModifierType modifiers, gboolean down)
{
  if (modifiers & GDK_CONTROL_MASK)
    input_hold (GDK_KEY_Control_L, down);
  if (modifiers & GDK_ALT_MASK)
    input_hold (GDK_KEY_Alt_L, down);
  if (modifiers & GDK_SHIFT_MASK)
    input_hold (GDK_KEY_Shift_L, down);
}

void
input_press (const char *accelerator)
{
  GdkModifierType modifiers;
  guint key;

  g_assert_true (gtk_accelerator_parse (accelerator, &key, &modifiers));
  if (XkbKeycodeToKeysym (get_display (), XKeysymToKeycode (get_display (), key), 0, 0) != key)
    modifiers |= GDK_SHIFT_MASK;
  hold_modifiers (modifiers, TRUE);
  input_hold (key, TRUE);
  input_hold (key, FALSE);
  hold_modifiers (modifiers, FALSE);
  input_pump (0);
}

void
input_point (GtkWidget *widget, double x, double y)
{
  GtkNative *native = gtk_widget_get_native (widget);
  graphene_point_t point;
  double left, top;

  if (!gtk_widget_compute_point (widget, GTK_WIDGET (native),
                                 &GRAPHENE_POINT_INIT ((float) x, (float) y), &point))
    return;
  gtk_native_get_surface_transform (native, &left, &top);
  XWarpPointer (get_display (), None, get_window (widget), 0, 0, 0, 0, (int) (point.x + left),
                (int) (point.y + top));
}

void
input_move_by (int dx, int dy)
{
  XTestFakeRelativeMotionEvent (get_display (), dx, dy, CurrentTime);
  input_pump (0);
}

void
input_button (guint button, gboolean down)
{
  XTestFakeButtonEvent (get_display (), button, down, CurrentTime);
  input_pump (0);
}

void
input_click (guint button)
{
  XTestFakeButtonEvent (get_display (), button, TRUE, CurrentTime);
  input_button (button, FALSE);
}

void
input_focus (GtkWindow *window)
{
  gdk_x11_display_error_trap_push (gdk_display_get_default ());
  XSetInputFocus (get_display (), get_window (GTK_WIDGET (window)), RevertToParent, CurrentTime);
  gdk_x11_display_error_trap_pop_ignored (gdk_display_get_default ());
  input_pump (1);
}
