#include "config.h"

#include "app/dialogs/tow-export-dialog-private.h"
#include "app/dialogs/tow-print.h"
#include "app/state/tow-settings.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-file-chooser.h"
#include "app/widgets/tow-form.h"
#include "app/widgets/tow-style.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE (TowExportDialog, tow_export_dialog, ADW_TYPE_WINDOW)

static void
show_message (TowExportDialog *self, const char *text, gboolean refusal)
{
  gtk_label_set_text (self->message, text);
  tow_style_set_class (GTK_WIDGET (self->message), "error", refusal);
  gtk_stack_set_visible_child (self->stack, GTK_WIDGET (self->message));
  gtk_widget_set_sensitive (self->export_button, !refusal);
  gtk_widget_set_sensitive (self->print_button, FALSE);
}

static void
on_previewed (gpointer owner, gpointer input, gpointer texture, const GError *error)
{
  TowExportDialog *self = owner;
  TowExportRequest *request = input;
  g_autofree char *position = NULL;
  const TowPages *pages;

  g_clear_object (&self->previewing);
  if (texture == NULL)
    {
      show_message (self, error->message, TRUE);
      return;
    }
  if (self->export == NULL && request->export != NULL)
    self->export = tow_export_ref (request->export);
  if (self->losses == NULL && request->losses != NULL)
    self->losses = tow_answer_ref (request->losses);
  pages = tow_export_request_get_pages (request);
  self->page = request->page;
  if (pages->names != NULL && request->format != TOW_FORMAT_PDF)
    position = g_strdup_printf (_ ("Picture %d of %d, in one ZIP archive"), self->page + 1,
                                pages->n_pages);
  else if (request->format == TOW_FORMAT_PDF)
    position = g_strdup_printf (_ ("Page %d of %d"), self->page + 1, pages->n_pages);
  else if (request->format == TOW_FORMAT_PNG)
    position = g_strdup_printf (_ ("%.0f × %.0f pixels"), pages->width * pages->scale,
                                pages->height * pages->scale);
  gtk_label_set_text (self->position, position != NULL ? position : "");
  gtk_widget_set_sensitive (self->previous, self->page > 0);
  gtk_widget_set_sensitive (self->next, self->page + 1 < pages->n_pages);
  gtk_widget_set_visible (self->previous, pages->n_pages > 1);
  gtk_widget_set_visible (self->next, pages->n_pages > 1);
  gtk_picture_set_paintable (self->picture, texture);
  gtk_stack_set_visible_child_name (self->stack, "page");
  gtk_widget_set_sensitive (self->export_button, TRUE);
  gtk_widget_set_sensitive (self->print_button, request->format == TOW_FORMAT_PDF);
}

static const char *
describe_table (const TowExportRequest *request)
{
  if (request->study != NULL)
    return _ ("A row for each cell of the study.");
  if (request->options.kind == TOW_EXPORT_REPORT)
    return _ ("A workbook with sheets of the requests, the tankers and the log.");
  if (request->format == TOW_FORMAT_XLSX)
    return _ ("A workbook with a row for each job, and a sheet of the changes. Towline can open it "
              "again.");
  if (request->options.changes)
    return _ ("A row for each change, with its reason.");
  return request->results->len > 1 ? _ ("A row of figures for each method.")
                                   : _ ("A row for each job. Towline can open it again.");
}

static void
preview (TowExportDialog *self)
{
  static const TowWorkFuncs funcs = { tow_export_request_preview, on_previewed, NULL,
                                      (GDestroyNotify) tow_export_request_free, g_object_unref };
  g_autoptr (GError) error = NULL;
  TowExportRequest *request = tow_export_form_make_request (self, &error);

  g_clear_pointer (&self->previewing, tow_work_abandon);
  if (request == NULL)
    show_message (self, error->message, TRUE);
  else if (tow_format_is_chart (request->format))
    self->previewing = tow_work_start (&funcs, self, request);
  else
    {
      show_message (self, describe_table (request), FALSE);
      tow_export_request_free (request);
    }
}

static void
on_changed (TowExportDialog *self)
{
  if (self->filling)
    return;

  const Document document = tow_export_form_get_document (self);
  tow_export_form_show_rows (self);
  g_clear_pointer (&self->export, tow_export_unref);
  gtk_widget_set_sensitive (self->print_button, FALSE);
  /* Only the layout of these says whether the file is a picture or an archive. */
  if (document == DOCUMENT_BRIEF || document == DOCUMENT_CARDS)
    gtk_widget_set_sensitive (self->export_button, FALSE);
  if (document == DOCUMENT_BRIEF && self->losses == NULL)
    gtk_stack_set_visible_child_name (self->stack, "busy");
  preview (self);
}

static void
on_content_changed (TowExportDialog *self)
{
  g_clear_pointer (&self->losses, tow_answer_unref);
  on_changed (self);
}

static void
on_format_changed (TowExportDialog *self)
{
  if (!self->filling)
    g_settings_set_uint (tow_settings_get (), "export-format", tow_export_form_get_format (self));
  on_changed (self);
}

static void
on_document_changed (TowExportDialog *self)
{
  if (self->filling)
    return;
  g_settings_set_uint (tow_settings_get (), "export-document", tow_export_form_get_document (self));
  tow_export_form_fill_formats (self);
  on_changed (self);
}

static void
on_turn (TowExportDialog *self, GtkWidget *button)
{
  self->page += button == self->next ? 1 : -1;
  preview (self);
}

static void
on_file_chosen (GtkWindow *dialog, GFile *file)
{
  TowExportDialog *self = TOW_EXPORT_DIALOG (dialog);
  TowExportRequest *request = file != NULL ? tow_export_form_make_request (self, NULL) : NULL;

  if (request == NULL)
    return;
  request->path = g_file_get_path (file);
  self->write (gtk_window_get_transient_for (dialog), request);
  gtk_window_destroy (dialog);
}

static void
on_export (TowExportDialog *self)
{
  const char *kind;
  g_autofree char *name = tow_export_form_dup_file_name (self, &kind);

  tow_choose_file (GTK_WINDOW (self), _ ("Export"), name, kind,
                   (const char *[]){ strrchr (name, '.') + 1, NULL }, on_file_chosen);
}

static void
on_print (TowExportDialog *self)
{
  TowExportRequest *request = tow_export_form_make_request (self, NULL);
  GtkWindow *window = gtk_window_get_transient_for (GTK_WINDOW (self));

  gtk_window_destroy (GTK_WINDOW (self));
  tow_print_export (window, request);
}

static void
tow_export_dialog_dispose (GObject *object)
{
  TowExportDialog *self = TOW_EXPORT_DIALOG (object);

  g_clear_pointer (&self->previewing, tow_work_abandon);
  g_clear_pointer (&self->export, tow_export_unref);
  self->filling = TRUE;
  g_clear_pointer (&self->losses, tow_answer_unref);
  g_clear_pointer (&self->shown, g_ptr_array_unref);
  g_clear_pointer (&self->stem, g_free);
  g_clear_pointer (&self->front, g_ptr_array_unref);
  g_clear_pointer (&self->study, tow_study_unref);
  G_OBJECT_CLASS (tow_export_dialog_parent_class)->dispose (object);
}

static void
tow_export_dialog_class_init (TowExportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tow_export_dialog_dispose;
  g_type_ensure (TOW_TYPE_DELAYS_ROW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-export-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, print_button);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, export_button);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, content);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, contents);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, format);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, paper);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, orientation);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, width);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, height);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, span);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, from);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, until);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, changes);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, order);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, fit);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, delays);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, document);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, document_names);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, formats);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, stack);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, picture);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, message);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, previous);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, position);
  gtk_widget_class_bind_template_child (widget_class, TowExportDialog, next);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_content_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_document_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_format_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_turn);
  gtk_widget_class_bind_template_callback (widget_class, on_export);
  gtk_widget_class_bind_template_callback (widget_class, on_print);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
tow_export_dialog_init (TowExportDialog *self)
{
  GSettings *settings = tow_settings_get ();

  self->filling = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
  g_settings_bind (settings, "export-fit", self->fit, "active", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "export-paper", self->paper, "selected", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "export-orientation", self->orientation, "selected",
                   G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "export-width", self->width, "text", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "export-height", self->height, "text", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "export-changes", self->changes, "active", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "export-order", self->order, "active", G_SETTINGS_BIND_DEFAULT);
}

static TowTime
round_to_minute (TowTime time)
{
  return time / TOW_MINUTE * TOW_MINUTE;
}

void
tow_export_dialog_present (GtkWindow *parent, TowShown shown, const char *stem, gboolean printing,
                           TowExportFunc write)
{
  TowExportDialog *self = g_object_new (TOW_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);
  g_autoptr (GPtrArray) results =
      g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref);

  self->stem = g_strdup (stem);
  self->write = write;
  self->printing = printing;
  self->in_view = shown.range;
  self->study = shown.study != NULL ? tow_study_ref (shown.study) : NULL;
  g_ptr_array_add (results, tow_result_ref (shown.standing));
  if (shown.sides[0] != NULL)
    gtk_string_list_append (self->contents, _ ("Comparison"));
  for (int side = 0; side < TOW_N_SIDES && shown.sides[0] != NULL; side++)
    {
      g_ptr_array_add (results, tow_result_ref (shown.sides[side]));
      gtk_string_list_append (self->contents, tow_word_method (shown.sides[side]->method));
    }
  if (shown.survey != NULL && shown.survey->front != NULL && shown.survey->front->len > 0)
    self->front = g_ptr_array_ref (shown.survey->front);
  adw_combo_row_set_selected (self->content,
                              results->len > 1 ? CONTENT_COMPARISON : CONTENT_SCHEDULE);
  tow_export_form_show_row (self->content, results->len > 1);
  tow_form_fill (self->from, tow_format_time (&shown.standing->problem->origin,
                                              round_to_minute (shown.range.from)));
  tow_form_fill (self->until, tow_format_time (&shown.standing->problem->origin,
                                               round_to_minute (shown.range.until)));

  if (printing)
    {
      gtk_window_set_title (GTK_WINDOW (self), _ ("Print"));
      gtk_window_set_default_widget (GTK_WINDOW (self), self->print_button);
      gtk_widget_add_css_class (self->print_button, "suggested-action");
      gtk_widget_set_visible (self->export_button, FALSE);
      tow_export_form_show_row (self->format, FALSE);
    }
  tow_export_form_fill_documents (self, results->len > 1);
  self->shown = g_steal_pointer (&results);
  tow_export_form_fill_formats (self);
  on_changed (self);
  gtk_window_set_focus (
      GTK_WINDOW (self),
      GTK_WIDGET (printing && self->study != NULL ? self->paper : self->document));
  gtk_window_present (GTK_WINDOW (self));
}
