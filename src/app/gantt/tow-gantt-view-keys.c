/* The chart by keyboard: arrows select, and with Shift they carry the selection. */
#include "app/gantt/tow-gantt-view-private.h"

static const TowRange all_time = { -TOW_NEVER, TOW_NEVER };

/* The job of a row whose middle is nearest to `time`, or TOW_NONE. */
static int
find_nearest (const TowGantt *gantt, int row, TowTime time)
{
  g_autoptr (GArray) jobs = tow_gantt_dup_jobs (gantt, row, row, all_time);
  TowTime nearest = TOW_NEVER;
  int found = TOW_NONE;

  for (guint i = 0; i < jobs->len; i++)
    {
      TowRange range = tow_gantt_get_job_range (gantt, g_array_index (jobs, int, i));
      TowTime distance = ABS ((range.from + range.until) / 2 - time);

      if (distance < nearest)
        {
          nearest = distance;
          found = g_array_index (jobs, int, i);
        }
    }
  return found;
}

static int
find_in_rows (const TowGantt *gantt, int row, int direction, TowTime time)
{
  int found = TOW_NONE;

  for (; found == TOW_NONE && row >= 0 && row < tow_gantt_get_n_rows (gantt); row += direction)
    found = find_nearest (gantt, row, time);
  return found;
}

static int
find_neighbour (TowGanttView *self, int across, int down)
{
  g_autoptr (GArray) jobs = NULL;
  TowRange range;
  int row;

  if (self->current == TOW_NONE)
    return find_in_rows (self->gantt, 0, 1, tow_viewport_get_range (self->viewport).from);
  row = tow_gantt_get_job_row (self->gantt, self->current);
  range = tow_gantt_get_job_range (self->gantt, self->current);
  if (down != 0)
    return find_in_rows (self->gantt, row + down, down, (range.from + range.until) / 2);

  jobs = tow_gantt_dup_jobs (self->gantt, row, row, all_time);
  for (gint64 i = 0; i < jobs->len; i++)
    if (g_array_index (jobs, int, i) == self->current)
      return g_array_index (jobs, int, CLAMP (i + across, 0, (gint64) jobs->len - 1));
  return TOW_NONE;
}

static void
walk (TowGanttView *self, int across, int down, gboolean add)
{
  int job = find_neighbour (self, across, down);
  TowName id;

  if (job == TOW_NONE)
    return;
  id = tow_gantt_view_get_result (self)->problem->jobs[job].id;
  if (add)
    tow_selection_mark (self->selection, id, TRUE);
  else
    tow_selection_set_one (self->selection, id);
  tow_selection_set_hover (self->selection, NULL);
  tow_gantt_view_reveal (self);
}

static void
carry (TowGanttView *self, int across, int down, gboolean resize)
{
  TowGanttLayout layout = tow_gantt_view_get_layout (self);

  if (self->drag == NULL
      && (self->current == TOW_NONE || !tow_gantt_view_pick_up (self, self->current, resize)))
    return;
  if (down != 0)
    tow_drag_step_row (self->drag, down);
  else
    tow_drag_step (self->drag, &layout, across, resize);
  tow_viewport_reveal (self->viewport, tow_drag_get_row (self->drag),
                       tow_drag_get_range (self->drag));
  tow_gantt_view_refresh (self);
}

static gboolean
press_arrow (TowGanttView *self, int across, int down, GdkModifierType modifiers)
{
  gboolean control = (modifiers & GDK_CONTROL_MASK) != 0;

  if (self->gesture != TOW_GESTURE_NONE)
    return GDK_EVENT_STOP;
  if (self->drag != NULL || modifiers & GDK_SHIFT_MASK)
    carry (self, across, down, control);
  else
    walk (self, across, down, control);
  return GDK_EVENT_STOP;
}

static gboolean
open_menu (TowGanttView *self)
{
  TowGanttLayout layout;
  TowHit hit = { TOW_HIT_JOB, self->current, TOW_NONE, 0 };
  TowRect rect;

  if (self->current == TOW_NONE)
    return GDK_EVENT_PROPAGATE;
  tow_selection_mark (self->selection, tow_selection_get_current (self->selection), TRUE);
  tow_gantt_view_reveal (self);
  layout = tow_gantt_view_get_layout (self);
  rect = tow_gantt_job_rect (&layout, self->current);
  g_signal_emit_by_name (self, "menu", &hit, rect.x + rect.width / 2, rect.y + rect.height / 2);
  return GDK_EVENT_STOP;
}

static gboolean
select_all (TowGanttView *self)
{
  g_autoptr (GArray) jobs = tow_gantt_dup_jobs (self->gantt, 0, G_MAXINT, all_time);

  tow_gantt_view_select (self, jobs);
  return GDK_EVENT_STOP;
}

static gboolean
on_key_pressed (TowGanttView *self, guint key, guint code, GdkModifierType modifiers)
{
  if (self->gantt == NULL)
    return GDK_EVENT_PROPAGATE;

  switch (key)
    {
    case GDK_KEY_Left:
    case GDK_KEY_Right:
      return press_arrow (self, key == GDK_KEY_Left ? -1 : 1, 0, modifiers);
    case GDK_KEY_Up:
    case GDK_KEY_Down:
      return press_arrow (self, 0, key == GDK_KEY_Up ? -1 : 1, modifiers);
    case GDK_KEY_Home:
    case GDK_KEY_End:
      return self->drag == NULL
             && press_arrow (self, key == GDK_KEY_Home ? -TOW_MAX_JOBS : TOW_MAX_JOBS, 0, 0);
    case GDK_KEY_Page_Up:
    case GDK_KEY_Page_Down:
      tow_viewport_scroll (self->viewport, key == GDK_KEY_Page_Up ? -0.9 : 0.9, 0, FALSE);
      return GDK_EVENT_STOP;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
      if (self->drag == NULL)
        return GDK_EVENT_PROPAGATE;
      tow_gantt_view_drop (self);
      return GDK_EVENT_STOP;
    case GDK_KEY_Escape:
      if (self->drag != NULL || self->gesture != TOW_GESTURE_NONE)
        tow_gantt_view_cancel (self);
      else if (self->current != TOW_NONE)
        tow_selection_set_one (self->selection, NULL);
      else
        return GDK_EVENT_PROPAGATE;
      return GDK_EVENT_STOP;
    case GDK_KEY_a:
    case GDK_KEY_A:
      return modifiers & GDK_CONTROL_MASK && select_all (self);
    case GDK_KEY_F10:
      return modifiers & GDK_SHIFT_MASK && open_menu (self);
    case GDK_KEY_Menu:
      return open_menu (self);
    default:
      return GDK_EVENT_PROPAGATE;
    }
}

void
tow_gantt_view_add_keys (TowGanttView *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();

  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (tow_gantt_view_cancel), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  gtk_widget_add_controller (GTK_WIDGET (self), focus);
}
