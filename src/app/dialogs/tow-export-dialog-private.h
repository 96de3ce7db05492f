#pragma once

#include "app/dialogs/tow-delays-row.h"
#include "app/dialogs/tow-export-dialog.h"
#include "app/dialogs/tow-export-request.h"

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
  N_DOCUMENTS
} Document;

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

  Document offered[N_DOCUMENTS]; /* by row of the drop-down */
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

/* tow-export-dialog-form.c */
Document tow_export_form_get_document (TowExportDialog *self);
TowFormat tow_export_form_get_format (TowExportDialog *self);
/* The caller frees it; NULL if the form cannot be read. */
TowExportRequest *tow_export_form_make_request (TowExportDialog *self, GError **error);
void tow_export_form_show_row (gpointer widget, gboolean visible);
void tow_export_form_show_rows (TowExportDialog *self);
/* The caller frees it. `kind` gets the static name of its type. */
char *tow_export_form_dup_file_name (TowExportDialog *self, const char **kind);
void tow_export_form_fill_formats (TowExportDialog *self);
void tow_export_form_fill_documents (TowExportDialog *self, gboolean compares);
