#include "support/tables.h"

#include "formats/import/tow-spreadsheet.h"
#include "formats/scenario/tow-file.h"
#include "formats/sheet/tow-package.h"
#include "model/text/tow-clock.h"
#include "support/scenarios.h"

static void
add_part (GPtrArray *parts, const char *name, const char *prolog, const char *root,
          const char *content)
{
  g_ptr_array_add (parts, g_strdup (name));
  g_ptr_array_add (parts, g_strdup_printf ("%s<%s xmlns:r='r' xmlns:x='x'>%s</%s>", prolog ?: "",
                                           root, content ?: "", root));
}

GBytes *
table_pack (const TableParts *parts)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *book = g_strdup_printf (
      "%s<sheets>%s<sheet name='Jobs &amp; more' r:id='b'/></sheets>", parts->properties ?: "",
      parts->first_sheet != NULL ? "<sheet name='Notes' r:id='a'/>" : "");

  add_part (all, "xl/workbook.xml", NULL, "workbook", book);
  add_part (all, "xl/_rels/workbook.xml.rels", NULL, "Relationships",
            "<Relationship Id='a' Type='x/worksheet' Target='/xl/one.xml'/>"
            "<Relationship Id='b' Type='x/worksheet' Target='sheets/../two.xml'/>"
            "<Relationship Id='c' Type='x/styles' Target='styles.xml'/>"
            "<Relationship Id='d' Type='x/sharedStrings' Target='strings.xml'/>");
  add_part (all, "xl/one.xml", NULL, "worksheet", parts->first_sheet);
  add_part (all, "xl/two.xml", parts->prolog, "worksheet", parts->sheet);
  add_part (all, "xl/styles.xml", NULL, "styleSheet", parts->styles);
  add_part (all, "xl/strings.xml", NULL, "sst", parts->strings);
  return tow_package_pack (all, NULL);
}

GBytes *
table_pack_ods (const char *styles, const char *sheets)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *content = g_strconcat (styles, "<spreadsheet>", sheets, "</spreadsheet>", NULL);

  add_part (all, "content.xml", NULL, "document-content", content);
  return tow_package_pack (all, NULL);
}

GBytes *
table_export (const TowProblem *problem, TowSpreadsheetKind kind)
{
  g_autoptr (TowResult) result = tow_result_new_standing (problem);
  g_autoptr (GPtrArray) results = g_ptr_array_new ();
  g_autoptr (GError) error = NULL;
  GBytes *bytes;

  g_ptr_array_add (results, result);
  bytes = tow_spreadsheet_export (results, kind, FALSE, &error);
  g_assert_no_error (error);
  return bytes;
}

static void
assert_same_job (const TowJob *a, const TowJob *b)
{
  g_assert_cmpstr (a->id, ==, b->id);
  g_assert_cmpint (a->release, ==, b->release);
  g_assert_cmpint (a->duration, ==, b->duration);
  g_assert_cmpint (a->due, ==, b->due);
  g_assert_cmpint (a->deadline, ==, b->deadline);
  g_assert_cmpfloat (a->weight, ==, b->weight);
  g_assert_cmpfloat (a->fuel, ==, b->fuel);
  g_assert_cmpstr (a->type, ==, b->type);
  g_assert_cmpstr (a->system, ==, b->system);
  g_assert_cmpstrv (a->tankers, b->tankers);
  g_assert_cmpstr (a->note, ==, b->note);
}

void
table_assert_same (const TowProblem *a, const TowProblem *b)
{
  g_autofree char *first = tow_origin_to_string (&a->origin);
  g_autofree char *second = tow_origin_to_string (&b->origin);

  g_assert_cmpstr (first, ==, second);
  g_assert_cmpint (a->n_jobs, ==, b->n_jobs);
  for (int job = 0; job < a->n_jobs; job++)
    {
      assert_same_job (&a->jobs[job], &b->jobs[job]);
      g_assert_cmpint (a->slots[job].tanker == TOW_NONE, ==, b->slots[job].tanker == TOW_NONE);
      if (a->slots[job].tanker == TOW_NONE)
        continue;
      g_assert_cmpstr (a->tankers[a->slots[job].tanker].id, ==,
                       b->tankers[b->slots[job].tanker].id);
      g_assert_cmpint (a->slots[job].start, ==, b->slots[job].start);
      g_assert_cmpint (a->slots[job].pinned, ==, b->slots[job].pinned);
    }
}

char *
table_describe (GBytes *bytes, const TowImportOptions *options)
{
  g_autoptr (GPtrArray) lines = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_autoptr (GError) error = NULL;
  g_autoptr (TowProblem) problem = tow_spreadsheet_parse (bytes, "f", options, lines, &error);
  g_autoptr (GBytes) file = problem != NULL ? scenario_serialize (problem) : NULL;

  g_ptr_array_add (lines, file != NULL
                              ? g_strndup (g_bytes_get_data (file, NULL), g_bytes_get_size (file))
                              : g_strdup (error->message));
  return g_strjoinv ("\n", (char **) lines->pdata);
}
