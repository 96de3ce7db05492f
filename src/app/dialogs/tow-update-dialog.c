#include "config.h"

#include "app/dialogs/tow-update-dialog.h"
#include "app/widgets/tow-feedback.h"
#include "formats/update/tow-update-words.h"
#include "model/commands/tow-commands.h"
#include <glib/gi18n.h>

/* A line of the list: one item, or all the changes of one job. */
typedef struct
{
  guint first;
  guint n;
} Line;

struct _TowUpdateDialog
{
  AdwWindow parent_instance;

  AdwWindowTitle *heading;
  GtkWidget *update_button;
  GtkLabel *summary;
  GtkLabel *notes;
  GtkWidget *other_day;
  GtkCheckButton *same_day;
  GtkListView *list;

  TowScenario *scenario;
  TowRevision revision;
  TowUpdate *update;
  GArray *lines;
};

G_DEFINE_FINAL_TYPE (TowUpdateDialog, tow_update_dialog, ADW_TYPE_WINDOW)

static TowUpdateItem *
get_item (const TowUpdateDialog *self, guint index)
{
  return &g_array_index (self->update->items, TowUpdateItem, index);
}

static void
on_ticked (GtkListItem *shown, GtkCheckButton *tick)
{
  TowUpdateDialog *self = TOW_UPDATE_DIALOG (gtk_widget_get_root (GTK_WIDGET (tick)));
  const guint position = gtk_list_item_get_position (shown);

  if (self == NULL || position >= self->lines->len)
    return;

  const Line line = g_array_index (self->lines, Line, position);
  for (guint i = line.first; i < line.first + line.n; i++)
    get_item (self, i)->is_taken = gtk_check_button_get_active (tick);
}

/* With `chars` 0, it takes the room that is left. */
static GtkWidget *
add_label (GtkWidget *box, int chars)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, "hexpand", chars == 0, NULL);

  if (chars > 0)
    g_object_set (label, "width-chars", chars, "max-width-chars", chars, NULL);
  gtk_box_append (GTK_BOX (box), label);
  return label;
}

static void
on_setup (TowUpdateDialog *self, GtkListItem *shown)
{
  GtkWidget *box =
      g_object_new (GTK_TYPE_BOX, "spacing", 9, "margin-start", 6, "margin-end", 6, NULL);
  GtkWidget *tick = gtk_check_button_new ();

  gtk_box_append (GTK_BOX (box), tick);
  add_label (box, 14);
  gtk_widget_add_css_class (add_label (box, 16), "heading");
  add_label (box, 0);
  g_signal_connect_object (tick, "toggled", G_CALLBACK (on_ticked), shown, G_CONNECT_SWAPPED);
  gtk_list_item_set_activatable (shown, FALSE);
  gtk_list_item_set_child (shown, box);
}

static void
on_bind (TowUpdateDialog *self, GtkListItem *shown)
{
  const Line line = g_array_index (self->lines, Line, gtk_list_item_get_position (shown));
  const TowUpdateItem *first = get_item (self, line.first);
  GtkWidget *tick = gtk_widget_get_first_child (gtk_list_item_get_child (shown));
  GtkWidget *label = tick;
  g_autoptr (GString) words = g_string_new (NULL);

  for (guint i = 0; i < line.n; i++)
    {
      g_autofree char *part = tow_update_word_item (self->update, first + i);

      g_string_append_printf (words, "%s%s", i > 0 ? " · " : "", part);
    }

  const char *texts[] = { tow_update_get_heading (first->kind), first->job, words->str, NULL };
  g_autofree char *all = g_strjoinv (", ", (char **) texts);
  for (const char **text = texts; *text != NULL; text++)
    gtk_label_set_text (GTK_LABEL (label = gtk_widget_get_next_sibling (label)), *text);
  g_object_set (tick, "active", first->is_taken, "sensitive", first->kind != TOW_UPDATE_STARTED,
                NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (tick), GTK_ACCESSIBLE_PROPERTY_LABEL, all, -1);
}

/* `counts` gets how many there are of each kind. */
static void
make_lines (TowUpdateDialog *self, guint *counts)
{
  g_array_set_size (self->lines, 0);
  for (TowUpdateKind kind = 0; kind < TOW_N_UPDATE_KINDS; kind++)
    for (guint i = 0; i < self->update->items->len; i++)
      {
        const TowUpdateItem *item = get_item (self, i);

        if (item->kind != kind)
          continue;
        if (i > 0 && kind != TOW_UPDATE_CONFLICT && item[-1].kind == kind
            && item[-1].job == item->job)
          g_array_index (self->lines, Line, self->lines->len - 1).n++;
        else
          {
            g_array_append_vals (self->lines, &(Line){ i, 1 }, 1);
            counts[kind]++;
          }
      }
}

static void
on_day_confirmed (TowUpdateDialog *self)
{
  gtk_widget_set_sensitive (self->update_button,
                            !self->update->is_other_day
                                || gtk_check_button_get_active (self->same_day));
}

static void
show_update (TowUpdateDialog *self)
{
  guint counts[TOW_N_UPDATE_KINDS] = { 0 };
  g_autoptr (GString) summary = g_string_new (NULL);
  g_autofree char *notes = tow_update_word_notes (self->update, " ");
  g_autoptr (GString) help = g_string_new (notes);
  GtkStringList *model = gtk_string_list_new (NULL);

  gtk_list_view_set_model (self->list, NULL);
  make_lines (self, counts);
  for (guint i = 0; i < self->lines->len; i++)
    gtk_string_list_append (model, "");
  for (TowUpdateKind kind = 0; kind < TOW_N_UPDATE_KINDS; kind++)
    if (counts[kind] > 0)
      {
        g_autofree char *count = g_strdup_printf ("%u", counts[kind]);

        g_string_append_printf (g_string_append (summary, summary->len > 0 ? " · " : ""),
                                _ ("%s: %s"), tow_update_get_heading (kind), count);
      }
  if (counts[TOW_UPDATE_CONFLICT] > 0)
    g_string_append_printf (
        help, " %s", _ ("Tick a conflict to take the sheet’s value; otherwise yours stands."));

  g_autoptr (GtkNoSelection) selection = gtk_no_selection_new (G_LIST_MODEL (model));
  gtk_list_view_set_model (self->list, GTK_SELECTION_MODEL (selection));
  gtk_label_set_text (self->summary,
                      summary->len > 0 ? summary->str : _ ("The sheet changes nothing"));
  gtk_label_set_text (self->notes, help->str);
  gtk_widget_set_visible (self->other_day, self->update->is_other_day);
  on_day_confirmed (self);
}

/* The clock may have gone on. Returns whether the list still holds, and else shows the new one. */
static gboolean
catch_up (TowUpdateDialog *self, GError **error)
{
  const TowProblem *problem = tow_scenario_get_problem (self->scenario);

  if (problem == self->update->problem)
    return TRUE;

  g_autoptr (TowUpdate) shown = self->update;
  self->update = tow_update_new (problem, &self->revision, error) ?: g_steal_pointer (&shown);

  gboolean holds = shown != NULL && shown->items->len == self->update->items->len;
  for (guint i = 0; holds && i < shown->items->len; i++)
    {
      const TowUpdateItem *was = &g_array_index (shown->items, TowUpdateItem, i);

      holds = was->kind == get_item (self, i)->kind && was->job == get_item (self, i)->job;
      get_item (self, i)->is_taken = holds ? was->is_taken : get_item (self, i)->is_taken;
    }
  if (!holds)
    show_update (self);
  return holds;
}

static void
on_update (TowUpdateDialog *self)
{
  GtkWidget *parent = GTK_WIDGET (gtk_window_get_transient_for (GTK_WINDOW (self)));
  g_autoptr (GError) error = NULL;
  g_autoptr (TowScenario) scenario = g_object_ref (self->scenario);
  g_autoptr (TowProblem) updated =
      catch_up (self, &error) ? tow_update_apply (self->update, TRUE, &error) : NULL;
  if (updated == NULL
      || !tow_command_edit_news (scenario, _ ("Update From a Sheet"), updated, &error))
    {
      tow_alert (GTK_WIDGET (self), _ ("Could Not Update"),
                 error != NULL ? error->message : _ ("The scenario changed in the meantime."));
      return;
    }

  const TowResult *standing = tow_scenario_get_standing (scenario);
  const gboolean has_news =
      updated->pending->len > 0
      && g_array_index (updated->pending, TowDisruption, 0).at <= updated->now;
  gboolean is_changed = FALSE;
  for (guint i = 0; i < self->update->items->len; i++)
    is_changed |= get_item (self, i)->is_taken;
  gtk_window_destroy (GTK_WINDOW (self));
  if (is_changed && tow_problem_has_schedule (updated)
      && (has_news || standing->violations->len > 0 || standing->measures.unserved > 0))
    gtk_widget_activate_action (parent, "win.compare", "s", has_news ? "next" : "");
  else if (is_changed)
    tow_toast_undoable (parent, _ ("Updated from the sheet"));
}

static void
tow_update_dialog_dispose (GObject *object)
{
  TowUpdateDialog *self = TOW_UPDATE_DIALOG (object);

  if (self->update != NULL)
    gtk_list_view_set_model (self->list, NULL);
  g_clear_pointer (&self->update, tow_update_free);
  g_clear_object (&self->scenario);
  tow_revision_clear (&self->revision);
  G_OBJECT_CLASS (tow_update_dialog_parent_class)->dispose (object);
}

static void
tow_update_dialog_finalize (GObject *object)
{
  TowUpdateDialog *self = TOW_UPDATE_DIALOG (object);

  g_array_unref (self->lines);
  G_OBJECT_CLASS (tow_update_dialog_parent_class)->finalize (object);
}

static void
tow_update_dialog_class_init (TowUpdateDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_update_dialog_dispose;
  G_OBJECT_CLASS (klass)->finalize = tow_update_dialog_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-update-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, TowUpdateDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, TowUpdateDialog, update_button);
  gtk_widget_class_bind_template_child (widget_class, TowUpdateDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, TowUpdateDialog, notes);
  gtk_widget_class_bind_template_child (widget_class, TowUpdateDialog, other_day);
  gtk_widget_class_bind_template_child (widget_class, TowUpdateDialog, same_day);
  gtk_widget_class_bind_template_child (widget_class, TowUpdateDialog, list);
  gtk_widget_class_bind_template_callback (widget_class, on_setup);
  gtk_widget_class_bind_template_callback (widget_class, on_bind);
  gtk_widget_class_bind_template_callback (widget_class, on_day_confirmed);
  gtk_widget_class_bind_template_callback (widget_class, on_update);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
tow_update_dialog_init (TowUpdateDialog *self)
{
  self->lines = g_array_new (FALSE, FALSE, sizeof (Line));
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tow_update_dialog_present (GtkWindow *parent, TowScenario *scenario, const char *name,
                           const TowRevision *revision, TowUpdate *update)
{
  TowUpdateDialog *self = g_object_new (TOW_TYPE_UPDATE_DIALOG, "transient-for", parent, NULL);

  self->scenario = g_object_ref (scenario);
  self->revision = *revision;
  tow_problem_ref (revision->sheet);
  self->update = update;
  adw_window_title_set_subtitle (self->heading, name);
  show_update (self);
  gtk_window_set_focus (GTK_WINDOW (self),
                        update->is_other_day ? GTK_WIDGET (self->same_day) : self->update_button);
  gtk_window_present (GTK_WINDOW (self));
}
