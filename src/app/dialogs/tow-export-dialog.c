#include "config.h"

#include "app/dialogs/tow-delays-row.h"
#include "app/dialogs/tow-export-dialog.h"
#include "app/dialogs/tow-export-request.h"
#include "app/dialogs/tow-print.h"
#include "app/state/tow-settings.h"
#include "app/widgets/tow-feedback.h"
#include "app/widgets/tow-file-chooser.h"
#include "app/widgets/tow-form.h"
#include "app/widgets/tow-style.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

#define MOST_PIXELS 100000

/* The rows of the drop-downs. The last three contents are there only in Compare. */
typedef enum
{
  CONTENT_SCHEDULE,
  CONTENT_COMPARISON,
  CONTENT_LEFT,
  CONTENT_RIGHT
} Content;
typedef enum
{
  SPAN_ALL,
  SPAN_IN_VIEW,
  SPAN_TYPED
} Span;

typedef enum
{
  DOCUMENT_CHART,
  DOCUMENT_BRIEF,
  DOCUMENT_CARDS,
  DOCUMENT_REPORT,
  DOCUMENT_WORKBOOK,
} Document;

static const struct
{
  const char *name;
  const char *help;
  const char *tag; /* behind the scenario's name in that of the file */
  TowExportKind kind;
  int n_formats;
  TowFormat formats[3];
} documents[] = {
  { N_ ("Chart"),
    N_ ("On as many pages as its names need"),
    "",
    TOW_EXPORT_CHART,
    3,
    { TOW_FORMAT_PDF, TOW_FORMAT_PNG, TOW_FORMAT_SVG } },
  { N_ ("Brief"),
    N_ ("The whole day on one page"),
    "-brief",
    TOW_EXPORT_BRIEF,
    3,
    { TOW_FORMAT_PDF, TOW_FORMAT_PNG, TOW_FORMAT_SVG } },
  { N_ ("Cards"),
    N_ ("For the crews’ kneeboards"),
    "-cards",
    TOW_EXPORT_CARDS,
    2,
    { TOW_FORMAT_PDF, TOW_FORMAT_PNG } },
  { N_ ("Report"),
    N_ ("Requested, published and flown"),
    "-report",
    TOW_EXPORT_REPORT,
    2,
    { TOW_FORMAT_PDF, TOW_FORMAT_XLSX } },
  { N_ ("Workbook"),
    N_ ("For a spreadsheet"),
    "",
    TOW_EXPORT_CHART,
    2,
    { TOW_FORMAT_XLSX, TOW_FORMAT_CSV } },
};

static const char *const format_names[] = { "PDF", "PNG", "SVG", "XLSX", "CSV" };

struct _TowExportDialog
{
  AdwWindow parent_instance;

  GtkWidget *print_button;
  GtkWidget *export_button;
  AdwComboRow *document;
  GtkStringList *document_names;
  AdwComboRow *content;
  GtkStringList *contents;
  AdwComboRow *format;
  GtkStringList *formats;
  AdwComboRow *paper;
  AdwComboRow *orientation;
  GtkWidget *width;
  GtkWidget *height;
  AdwComboRow *span;
  GtkWidget *from;
  GtkWidget *until;
  GtkSwitch *changes;
  GtkSwitch *order;
  GtkSwitch *fit;
  TowDelaysRow *delays;
  GtkStack *stack;
  GtkPicture *picture;
  GtkLabel *message;
  GtkWidget *previous;
  GtkLabel *position;
  GtkWidget *next;

  Document offered[G_N_ELEMENTS (documents)]; /* by row of the drop-down */
  gboolean printing;
  gboolean filling; /* the form is being changed, and not by the planner */
  char *stem;
  TowExportFunc write;
  GPtrArray *shown; /* the standing TowResult, then the two of Compare */
  GPtrArray *front;
  TowStudy *study; /* if there is one, it is what is exported */
  TowRange in_view;
  TowWork *previewing;
  TowExport *export; /* of the form as it is, or NULL */
  TowAnswer *losses; /* of the content, once a brief has needed them */
  int page;
};

G_DEFINE_FINAL_TYPE (TowExportDialog, tow_export_dialog, ADW_TYPE_WINDOW)

static const TowResult *
get_standing (TowExportDialog *self)
{
  return self->shown->pdata[0];
}

static gboolean
read_time (TowExportDialog *self, GtkWidget *row, TowTime near, TowTime *time, GError **error)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (row));
  gboolean good =
      *text == '\0'
      || tow_parse_time (&get_standing (self)->problem->origin, text, near, time, error);

  tow_style_set_class (row, "error", !good);
  return good;
}

static gboolean
read_pixels (GtkWidget *row, int *pixels, GError **error)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (row));
  guint64 count = 0;
  gboolean good =
      *text == '\0' || g_ascii_string_to_unsigned (text, 10, 1, MOST_PIXELS, &count, NULL);

  tow_style_set_class (row, "error", !good);
  *pixels = (int) count;
  return good || tow_fail (error, TOW_ERROR_INVALID, _ ("“%s” is not a number of pixels"), text);
}

static Document
get_document (TowExportDialog *self)
{
  return self->offered[adw_combo_row_get_selected (self->document)];
}

static TowFormat
get_format (TowExportDialog *self)
{
  return documents[get_document (self)].formats[adw_combo_row_get_selected (self->format)];
}

static gboolean
is_plain_chart (TowExportDialog *self)
{
  return get_document (self) == DOCUMENT_CHART && self->study == NULL;
}

static gboolean
has_span (TowExportDialog *self)
{
  return get_document (self) <= DOCUMENT_CARDS && self->study == NULL;
}

static gboolean
has_size (TowExportDialog *self)
{
  return get_format (self) == TOW_FORMAT_PNG && get_document (self) == DOCUMENT_CHART;
}

static gboolean
has_typed_span (TowExportDialog *self)
{
  return has_span (self) && adw_combo_row_get_selected (self->span) == SPAN_TYPED;
}

static gboolean
can_list_changes (TowExportDialog *self)
{
  return (is_plain_chart (self) || get_format (self) == TOW_FORMAT_CSV)
         && adw_combo_row_get_selected (self->content) != CONTENT_SCHEDULE;
}

static gboolean
read_options (TowExportDialog *self, TowExportOptions *options, GError **error)
{
  *options = (TowExportOptions){
    .paper = adw_combo_row_get_selected (self->paper),
    .portrait = adw_combo_row_get_selected (self->orientation) == 1,
    .range = adw_combo_row_get_selected (self->span) == SPAN_IN_VIEW
                 ? self->in_view
                 : (TowRange){ -TOW_NEVER, TOW_NEVER },
    .changes = can_list_changes (self) && gtk_switch_get_active (self->changes),
    .order = gtk_switch_get_active (self->order),
    .fit = gtk_switch_get_active (self->fit),
    .kind = documents[get_document (self)].kind,
  };
  if (has_typed_span (self)
      && !(read_time (self, self->from, self->in_view.from, &options->range.from, error)
           && read_time (self, self->until, self->in_view.until, &options->range.until, error)))
    return FALSE;
  if (options->range.from >= options->range.until)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("The time range is empty."));
  return !has_size (self)
         || (read_pixels (self->width, &options->width, error)
             && read_pixels (self->height, &options->height, error));
}

static TowExportRequest *
make_request (TowExportDialog *self, GError **error)
{
  Content content = adw_combo_row_get_selected (self->content);
  TowExportOptions options;
  TowExportRequest *request;

  if (!read_options (self, &options, error))
    return NULL;
  request = g_new (TowExportRequest, 1);
  *request = (TowExportRequest){ get_format (self), options, g_strdup (self->stem),
                                 g_ptr_array_new_with_free_func ((GDestroyNotify) tow_result_unref),
                                 .page = self->page };
  if (content == CONTENT_SCHEDULE)
    g_ptr_array_add (request->results, tow_result_ref (get_standing (self)));
  for (guint side = 0; side < TOW_N_SIDES; side++)
    if (content == CONTENT_COMPARISON || content == CONTENT_LEFT + side)
      g_ptr_array_add (request->results, tow_result_ref (self->shown->pdata[1 + side]));
  if (content == CONTENT_COMPARISON && self->front != NULL)
    request->front = g_ptr_array_ref (self->front);
  if (self->study != NULL)
    request->study = tow_study_ref (self->study);
  if (self->export != NULL)
    request->export = tow_export_ref (self->export);
  if (self->losses != NULL)
    request->losses = tow_answer_ref (self->losses);
  return request;
}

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
  TowExportRequest *request = make_request (self, &error);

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
show_row (gpointer widget, gboolean visible)
{
  gtk_widget_set_visible (gtk_widget_get_ancestor (widget, GTK_TYPE_LIST_BOX_ROW), visible);
}

static void
on_changed (TowExportDialog *self)
{
  if (self->filling)
    return;

  const Document document = get_document (self);
  const gboolean has_paper = get_format (self) == TOW_FORMAT_PDF && document != DOCUMENT_CARDS;
  show_row (self->paper, has_paper);
  show_row (self->orientation, has_paper);
  show_row (self->width, has_size (self));
  show_row (self->height, has_size (self));
  show_row (self->span, has_span (self));
  show_row (self->from, has_typed_span (self));
  show_row (self->until, has_typed_span (self));
  show_row (self->changes, can_list_changes (self));
  show_row (self->order, is_plain_chart (self));
  show_row (self->fit, is_plain_chart (self));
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
    g_settings_set_uint (tow_settings_get (), "export-format", get_format (self));
  on_changed (self);
}

/* Offers the document's formats, and takes the one that was last chosen if it is among them. */
static void
fill_formats (TowExportDialog *self)
{
  const Document document = get_document (self);
  const TowFormat last = g_settings_get_uint (tow_settings_get (), "export-format");
  const char *names[G_N_ELEMENTS (documents[0].formats) + 1] = { NULL };
  guint selected = 0;

  self->filling = TRUE;
  for (int i = 0; i < documents[document].n_formats; i++)
    {
      names[i] = format_names[documents[document].formats[i]];
      if (documents[document].formats[i] == last && !self->printing)
        selected = (guint) i;
    }
  gtk_string_list_splice (self->formats, 0, g_list_model_get_n_items (G_LIST_MODEL (self->formats)),
                          names);
  adw_combo_row_set_selected (self->format, selected);
  adw_action_row_set_subtitle (ADW_ACTION_ROW (self->document),
                               self->study == NULL ? _ (documents[document].help) : "");
  if (documents[document].kind != TOW_EXPORT_CHART
      && adw_combo_row_get_selected (self->content) == CONTENT_COMPARISON)
    adw_combo_row_set_selected (self->content, CONTENT_SCHEDULE);
  tow_delays_row_set_day (self->delays,
                          document == DOCUMENT_REPORT ? get_standing (self)->problem : NULL);
  self->page = 0;
  self->filling = FALSE;
  on_changed (self);
}

static void
on_document_changed (TowExportDialog *self)
{
  if (self->filling)
    return;
  g_settings_set_uint (tow_settings_get (), "export-document", get_document (self));
  fill_formats (self);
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
  TowExportRequest *request = file != NULL ? make_request (self, NULL) : NULL;

  if (request == NULL)
    return;
  request->path = g_file_get_path (file);
  self->write (gtk_window_get_transient_for (dialog), request);
  gtk_window_destroy (dialog);
}

static void
on_export (TowExportDialog *self)
{
  const gboolean is_archive = get_format (self) != TOW_FORMAT_PDF && self->export != NULL
                              && tow_export_get_pages (self->export)->names != NULL;
  const char *kind = is_archive ? "ZIP" : format_names[get_format (self)];
  g_autofree char *suffix = g_ascii_strdown (kind, -1);
  g_autofree char *name =
      g_strconcat (self->stem, documents[get_document (self)].tag, ".", suffix, NULL);

  tow_choose_file (GTK_WINDOW (self), _ ("Export"), name, kind, (const char *[]){ suffix, NULL },
                   on_file_chosen);
}

static void
on_print (TowExportDialog *self)
{
  TowExportRequest *request = make_request (self, NULL);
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

/* A study has no documents of one schedule, and a comparison does not open on one. */
static void
fill_documents (TowExportDialog *self, gboolean compares)
{
  const Document last = g_settings_get_uint (tow_settings_get (), "export-document");
  guint n = 0;

  for (Document document = 0; document < G_N_ELEMENTS (documents); document++)
    {
      const gboolean is_of_one = documents[document].kind != TOW_EXPORT_CHART;

      if ((is_of_one && self->study != NULL) || (document == DOCUMENT_WORKBOOK && self->printing))
        continue;
      self->offered[n++] = document;
      gtk_string_list_append (self->document_names, _ (documents[document].name));
      if (document == last && !(is_of_one && compares))
        adw_combo_row_set_selected (self->document, n - 1);
    }
  show_row (self->document, n > 1);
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
  show_row (self->content, results->len > 1);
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
      show_row (self->format, FALSE);
    }
  fill_documents (self, results->len > 1);
  self->shown = g_steal_pointer (&results);
  fill_formats (self);
  gtk_window_set_focus (
      GTK_WINDOW (self),
      GTK_WIDGET (printing && self->study != NULL ? self->paper : self->document));
  gtk_window_present (GTK_WINDOW (self));
}
