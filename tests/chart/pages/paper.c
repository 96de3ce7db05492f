#include "paper.h"

#include "formats/scenario/tow-file.h"
#include "support/programs.h"
#include "support/scenarios.h"
#include <glib/gstdio.h>

TowExport *
paper_lay_out (const TowProblem *problem, TowExportOptions options, TowPageKind kind,
               GError **error)
{
  g_autoptr (TowResult) result = tow_problem_has_schedule (problem)
                                     ? tow_result_new_standing (problem)
                                     : tow_plan (problem, "atc", NULL);
  g_autoptr (GPtrArray) results = g_ptr_array_new ();

  g_ptr_array_add (results, result);
  return tow_export_new (&(TowExportContent){ "Title", results }, &options, kind, error);
}

GBytes *
paper_render (const TowProblem *problem, TowExportOptions options, TowPageKind kind, GError **error)
{
  g_autoptr (TowExport) export = paper_lay_out (problem, options, kind, error);

  return export != NULL ? tow_pages_render (tow_export_get_pages (export), kind, NULL, NULL, error)
                        : NULL;
}

GStrv
paper_read (const TowProblem *problem, TowExportOptions options, char **info)
{
  g_autoptr (GBytes) bytes = paper_render (problem, options, TOW_PAGE_PDF, NULL);
  g_autofree char *path = NULL;
  g_autofree char *text = NULL;

  g_close (g_file_open_tmp ("towline-XXXXXX.pdf", &path, NULL), NULL);
  g_assert_true (tow_file_write (path, bytes, NULL));
  text = program_read_pdf (path);
  if (info != NULL)
    *info = program_output ("pdfinfo", path);
  g_unlink (path);
  *strrchr (text, '\f') = '\0';
  return g_strsplit (g_strdelimit (text, "\n", ' '), "\f", -1);
}
