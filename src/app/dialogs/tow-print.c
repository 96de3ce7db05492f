#include "config.h"

#include "app/dialogs/tow-print.h"
#include "app/widgets/tow-feedback.h"
#include <glib/gi18n.h>
#include <math.h>

#define EXPORT_KEY "tow-export"

/* The printer may have been given other paper than the pages were made for. */
static void
on_draw_page (GObject *operation, GtkPrintContext *context, int page)
{
  const TowPages *pages = tow_export_request_get_pages (g_object_get_data (operation, EXPORT_KEY));
  cairo_t *cr = gtk_print_context_get_cairo_context (context);
  double scale = fmin (gtk_print_context_get_width (context) / pages->width,
                       gtk_print_context_get_height (context) / pages->height);

  cairo_scale (cr, scale, scale);
  tow_pages_draw (pages, cr, page);
}

static void
on_done (GtkWidget *parent, GtkPrintOperationResult result, GtkPrintOperation *operation)
{
  g_autoptr (GError) error = NULL;

  if (result == GTK_PRINT_OPERATION_RESULT_ERROR)
    gtk_print_operation_get_error (operation, &error);
  if (error != NULL)
    tow_alert (parent, _ ("Could Not Print"), error->message);
}

void
tow_print_export (GtkWindow *parent, TowExportRequest *request)
{
  const TowExportOptions *options = &request->options;
  const TowPages *pages = tow_export_request_get_pages (request);
  static const char *const papers[TOW_N_PAPERS] = { GTK_PAPER_NAME_A4, GTK_PAPER_NAME_A3,
                                                    GTK_PAPER_NAME_LETTER };
  g_autoptr (GtkPrintOperation) operation = gtk_print_operation_new ();
  g_autoptr (GtkPageSetup) setup = gtk_page_setup_new ();
  const gboolean is_cards = options->kind == TOW_EXPORT_CARDS;
  GtkPaperSize *paper = gtk_paper_size_new (is_cards ? GTK_PAPER_NAME_A5 : papers[options->paper]);

  gtk_page_setup_set_paper_size (setup, paper);
  gtk_paper_size_free (paper);
  gtk_page_setup_set_orientation (setup, options->portrait || is_cards
                                             ? GTK_PAGE_ORIENTATION_PORTRAIT
                                             : GTK_PAGE_ORIENTATION_LANDSCAPE);
  g_object_set (operation, "default-page-setup", setup, "job-name", pages->title, "n-pages",
                pages->n_pages, "unit", GTK_UNIT_POINTS, "use-full-page", TRUE, "allow-async", TRUE,
                "show-progress", TRUE, NULL);
  g_object_set_data_full (G_OBJECT (operation), EXPORT_KEY, request,
                          (GDestroyNotify) tow_export_request_free);
  g_signal_connect (operation, "draw-page", G_CALLBACK (on_draw_page), NULL);
  g_signal_connect_object (operation, "done", G_CALLBACK (on_done), parent, G_CONNECT_SWAPPED);
  gtk_print_operation_run (operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, parent, NULL);
}
