/* The rows of the export dialog: what each document offers, and reading them as a request. */
#include "config.h"

#include "app/dialogs/tow-export-dialog-private.h"
#include "app/state/tow-settings.h"
#include "app/widgets/tow-style.h"
#include "model/text/tow-clock.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

#define MOST_PIXELS 100000

static const struct
{
  const char *name;
  const char *help;
  const char *tag; /* behind the scenario's name in that of the file */
  TowExportKind kind;
  int n_formats;
  TowFormat formats[3];
} documents[N_DOCUMENTS] = {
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

Document
tow_export_form_get_document (TowExportDialog *self)
{
  return self->offered[adw_combo_row_get_selected (self->document)];
}

TowFormat
tow_export_form_get_format (TowExportDialog *self)
{
  return documents[tow_export_form_get_document (self)]
      .formats[adw_combo_row_get_selected (self->format)];
}

static gboolean
is_plain_chart (TowExportDialog *self)
{
  return tow_export_form_get_document (self) == DOCUMENT_CHART && self->study == NULL;
}

static gboolean
has_span (TowExportDialog *self)
{
  return tow_export_form_get_document (self) <= DOCUMENT_CARDS && self->study == NULL;
}

static gboolean
has_size (TowExportDialog *self)
{
  return tow_export_form_get_format (self) == TOW_FORMAT_PNG
         && tow_export_form_get_document (self) == DOCUMENT_CHART;
}

static gboolean
has_typed_span (TowExportDialog *self)
{
  return has_span (self) && adw_combo_row_get_selected (self->span) == SPAN_TYPED;
}

static gboolean
can_list_changes (TowExportDialog *self)
{
  return (is_plain_chart (self) || tow_export_form_get_format (self) == TOW_FORMAT_CSV)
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
    .kind = documents[tow_export_form_get_document (self)].kind,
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

TowExportRequest *
tow_export_form_make_request (TowExportDialog *self, GError **error)
{
  Content content = adw_combo_row_get_selected (self->content);
  TowExportOptions options;
  TowExportRequest *request;

  if (!read_options (self, &options, error))
    return NULL;
  request = g_new (TowExportRequest, 1);
  *request = (TowExportRequest){ tow_export_form_get_format (self), options, g_strdup (self->stem),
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

void
tow_export_form_show_row (gpointer widget, gboolean visible)
{
  gtk_widget_set_visible (gtk_widget_get_ancestor (widget, GTK_TYPE_LIST_BOX_ROW), visible);
}

void
tow_export_form_show_rows (TowExportDialog *self)
{
  const gboolean has_paper = tow_export_form_get_format (self) == TOW_FORMAT_PDF
                             && tow_export_form_get_document (self) != DOCUMENT_CARDS;

  tow_export_form_show_row (self->paper, has_paper);
  tow_export_form_show_row (self->orientation, has_paper);
  tow_export_form_show_row (self->width, has_size (self));
  tow_export_form_show_row (self->height, has_size (self));
  tow_export_form_show_row (self->span, has_span (self));
  tow_export_form_show_row (self->from, has_typed_span (self));
  tow_export_form_show_row (self->until, has_typed_span (self));
  tow_export_form_show_row (self->changes, can_list_changes (self));
  tow_export_form_show_row (self->order, is_plain_chart (self));
  tow_export_form_show_row (self->fit, is_plain_chart (self));
}

char *
tow_export_form_dup_file_name (TowExportDialog *self, const char **kind)
{
  const gboolean is_archive = tow_export_form_get_format (self) != TOW_FORMAT_PDF
                              && self->export != NULL
                              && tow_export_get_pages (self->export)->names != NULL;

  *kind = is_archive ? "ZIP" : format_names[tow_export_form_get_format (self)];

  g_autofree char *suffix = g_ascii_strdown (*kind, -1);
  return g_strconcat (self->stem, documents[tow_export_form_get_document (self)].tag, ".", suffix,
                      NULL);
}

/* Offers the document's formats, and takes the one that was last chosen if it is among them. */
void
tow_export_form_fill_formats (TowExportDialog *self)
{
  const Document document = tow_export_form_get_document (self);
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
}

/* A study has no documents of one schedule, and a comparison does not open on one. */
void
tow_export_form_fill_documents (TowExportDialog *self, gboolean compares)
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
  tow_export_form_show_row (self->document, n > 1);
}
