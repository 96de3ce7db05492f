#include "config.h"

#include "app/gantt/tow-slots-popover.h"
#include "app/widgets/tow-popup.h"
#include "engine/schedule/tow-slots.h"
#include "model/text/tow-wording.h"
#include "model/tow-boxed.h"
#include "model/tow-work.h"
#include <glib/gi18n.h>

#define N_SLOTS 5

typedef struct
{
  TowResult *standing;
  int job;
} Question;

struct _TowSlotsPopover
{
  GtkPopover parent_instance;

  GtkLabel *heading;
  GtkLabel *why;
  GtkLabel *none;
  GtkListBox *slots;

  TowGanttView *chart;
  int job;
  TowWork *work;
  GPtrArray *found; /* TowResult, one for each row */
};

G_DEFINE_FINAL_TYPE (TowSlotsPopover, tow_slots_popover, GTK_TYPE_POPOVER)

static void
question_free (gpointer question)
{
  tow_result_unref (((Question *) question)->standing);
  g_free (question);
}

static gpointer
find (TowWork *work, gpointer input, GError **error)
{
  const Question *question = input;

  return tow_slots_find (question->standing, question->job, N_SLOTS,
                         tow_problem_get_call_price (question->standing->problem));
}

static void
add_row (TowSlotsPopover *self, const TowResult *standing, const TowResult *moved)
{
  g_autofree char *slot = tow_word_slot (moved->problem, moved->problem->slots[self->job]);
  g_autofree char *effect = tow_word_slot_effect (standing, moved, self->job);
  g_autofree char *title = g_markup_printf_escaped ("<b>%s</b>  %s", slot, effect);
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", title, "use-markup", TRUE, "xalign", 0.0, "wrap", TRUE,
                    "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 10, NULL);

  gtk_list_box_append (self->slots, label);
  gtk_accessible_update_property (GTK_ACCESSIBLE (gtk_widget_get_parent (label)),
                                  GTK_ACCESSIBLE_PROPERTY_LABEL, slot,
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, effect, -1);
}

static void
on_found (gpointer owner, gpointer input, gpointer output, const GError *error)
{
  TowSlotsPopover *self = owner;
  const TowResult *standing = ((const Question *) input)->standing;

  g_clear_object (&self->work);
  self->found = g_ptr_array_ref (output);
  for (guint i = 0; i < self->found->len; i++)
    add_row (self, standing, self->found->pdata[i]);
  gtk_label_set_text (self->none, tow_word_no_slots (standing->problem, self->job));
  gtk_widget_set_visible (GTK_WIDGET (self->none), self->found->len == 0);
  if (!tow_popup (GTK_POPOVER (self)) || self->found->len == 0)
    return;
  gtk_list_box_select_row (self->slots, gtk_list_box_get_row_at_index (self->slots, 0));
  gtk_widget_grab_focus (GTK_WIDGET (gtk_list_box_get_selected_row (self->slots)));
}

static const TowResult *
get_result (TowSlotsPopover *self, GtkListBoxRow *row)
{
  return self->found->pdata[gtk_list_box_row_get_index (row)];
}

static void
on_selected (TowSlotsPopover *self, GtkListBoxRow *row)
{
  if (row != NULL && self->found != NULL)
    tow_gantt_view_preview (self->chart, get_result (self, row)->problem, self->job);
}

static void
on_motion (TowSlotsPopover *self, double x, double y)
{
  GtkListBoxRow *row = gtk_list_box_get_row_at_y (self->slots, (int) y);

  if (row != NULL)
    gtk_list_box_select_row (self->slots, row);
}

static void
on_activated (TowSlotsPopover *self, GtkListBoxRow *row)
{
  if (self->found == NULL)
    return;

  g_autoptr (TowResult) moved = tow_result_ref (get_result (self, row));
  const gboolean stays = moved->measures.moved == 0 && moved->old[self->job].tanker != TOW_NONE;

  tow_slots_popover_close (self);
  if (!stays)
    g_signal_emit_by_name (self, "edited", moved->problem, _ ("Move to Best Slot"));
}

static void
tow_slots_popover_closed (GtkPopover *popover)
{
  TowSlotsPopover *self = TOW_SLOTS_POPOVER (popover);

  g_clear_pointer (&self->found, g_ptr_array_unref);
  if (self->chart == NULL)
    return;
  tow_gantt_view_preview (self->chart, NULL, TOW_NONE);
  gtk_widget_grab_focus (GTK_WIDGET (g_steal_pointer (&self->chart)));
}

static void
tow_slots_popover_dispose (GObject *object)
{
  TowSlotsPopover *self = TOW_SLOTS_POPOVER (object);

  self->chart = NULL;
  g_clear_pointer (&self->work, tow_work_abandon);
  g_clear_pointer (&self->found, g_ptr_array_unref);
  G_OBJECT_CLASS (tow_slots_popover_parent_class)->dispose (object);
}

static void
tow_slots_popover_class_init (TowSlotsPopoverClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_slots_popover_dispose;
  GTK_POPOVER_CLASS (klass)->closed = tow_slots_popover_closed;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-slots-popover.ui");
  gtk_widget_class_bind_template_child (widget_class, TowSlotsPopover, heading);
  gtk_widget_class_bind_template_child (widget_class, TowSlotsPopover, why);
  gtk_widget_class_bind_template_child (widget_class, TowSlotsPopover, none);
  gtk_widget_class_bind_template_child (widget_class, TowSlotsPopover, slots);
  gtk_widget_class_bind_template_callback (widget_class, on_selected);
  gtk_widget_class_bind_template_callback (widget_class, on_motion);
  gtk_widget_class_bind_template_callback (widget_class, on_activated);
  g_signal_new ("edited", TOW_TYPE_SLOTS_POPOVER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 2, TOW_TYPE_PROBLEM, G_TYPE_STRING);
}

static void
tow_slots_popover_init (TowSlotsPopover *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tow_slots_popover_open (TowSlotsPopover *self, TowGanttView *chart, int job)
{
  static const TowWorkFuncs funcs = { find, on_found, NULL, question_free,
                                      (GDestroyNotify) g_ptr_array_unref };
  const Question question = { tow_result_ref (tow_gantt_view_get_result (chart)), job };
  g_autofree char *why = tow_word_lateness (question.standing, job);
  graphene_rect_t bounds;

  tow_slots_popover_close (self);
  while (gtk_list_box_get_row_at_index (self->slots, 0) != NULL)
    gtk_list_box_remove (self->slots, GTK_WIDGET (gtk_list_box_get_row_at_index (self->slots, 0)));
  self->chart = chart;
  self->job = job;
  gtk_label_set_text (self->heading, question.standing->problem->jobs[job].id);
  gtk_label_set_text (self->why, why);
  if (gtk_widget_compute_bounds (GTK_WIDGET (chart), gtk_widget_get_parent (GTK_WIDGET (self)),
                                 &bounds))
    gtk_popover_set_pointing_to (GTK_POPOVER (self),
                                 &(GdkRectangle){ (int) bounds.origin.x,
                                                  (int) (bounds.origin.y + bounds.size.height) - 1,
                                                  (int) bounds.size.width, 1 });
  self->work = tow_work_start (&funcs, self, g_memdup2 (&question, sizeof question));
}

void
tow_slots_popover_close (TowSlotsPopover *self)
{
  g_clear_pointer (&self->work, tow_work_abandon);
  gtk_popover_popdown (GTK_POPOVER (self));
}
