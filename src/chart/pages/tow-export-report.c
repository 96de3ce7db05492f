/* The report on pages: its sentences, and then its tables. */
#include "config.h"

#include "chart/pages/tow-export-private.h"
#include "model/text/tow-report-words.h"
#include <glib/gi18n.h>
#include <math.h>

/* The table of requests needs this width, so on narrower paper all is drawn smaller. */
#define LEAST_WIDTH (104 * TOW_PAGE_EM)

void
tow_export_place_report (TowExport *self, TowCanvas *canvas, const TowProblem *plan)
{
  g_autofree char *name = self->title;

  /* Translators: the title of a document; %s is the scenario's name. */
  self->pages.title = self->title = g_strdup_printf (_ ("Report: %s"), name);
  self->report = tow_report_new (plan);
  self->zoom = fmin (self->pages.width / LEAST_WIDTH, 1);
  tow_export_begin (self, canvas);
  tow_export_add_text (self, canvas, TOW_FONT_BOLD, tow_word_report_summary (self->report));
  tow_export_add_text (self, canvas, TOW_FONT_BODY, tow_word_report_delays (self->report));
  tow_export_add_text (self, canvas, TOW_FONT_BODY, tow_word_report_lacks (self->report));
  self->y += TOW_BLOCK_GAP;
  for (int i = 0; i < TOW_N_REPORT_TABLES; i++)
    tow_export_add_table (self, canvas, 0, _ (tow_report_tables[i].name),
                          tow_table_text_make (&tow_report_tables[i].model,
                                               (TowTableData){ .report = self->report }));
}
