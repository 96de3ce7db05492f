#include "config.h"

#include "formats/import/tow-import-words.h"
#include <glib/gi18n.h>

static const TowImportRemark *
get_remark (const GArray *remarks, guint index)
{
  return &g_array_index (remarks, TowImportRemark, index);
}

/* One answer settles all the doubts, but each is to be seen. */
static gboolean
is_error (const TowImportRemark *fault)
{
  return fault->choice == TOW_CHOICE_NONE || fault->choice == TOW_CHOICE_DOUBTS;
}

static int
count_errors (const TowImport *self)
{
  int n = self->remarks.n_faults;

  for (guint i = 0; i < self->remarks.faults->len; i++)
    n -= !is_error (get_remark (self->remarks.faults, i));
  return n;
}

char *
tow_import_word_summary (const TowImport *self)
{
  const TowProblem *problem = self->problem;
  const int n_errors = count_errors (self);
  const int n_questions = self->remarks.n_faults - n_errors;

  if (n_errors > 0)
    return g_strdup_printf (ngettext ("%d problem", "%d problems", (gulong) n_errors), n_errors);
  if (problem == NULL)
    return g_strdup_printf (ngettext ("%d question", "%d questions", (gulong) n_questions),
                            n_questions);

  g_autofree char *jobs =
      g_strdup_printf (ngettext ("%d job", "%d jobs", (gulong) problem->n_jobs), problem->n_jobs);
  g_autofree char *tankers = g_strdup_printf (
      ngettext ("%d tanker", "%d tankers", (gulong) problem->n_tankers), problem->n_tankers);
  return g_strjoin (" · ", jobs, tankers,
                    problem->origin.kind != TOW_ORIGIN_NONE ? _ ("Clock times") : _ ("Minutes"),
                    NULL);
}

char *
tow_import_word_errors (const TowImport *self, guint most)
{
  GString *lines = g_string_new (NULL);
  int unlisted = count_errors (self);

  for (guint i = 0; i < MIN (self->remarks.faults->len, most); i++)
    if (is_error (get_remark (self->remarks.faults, i)))
      {
        g_string_append_printf (lines, "%s\n", get_remark (self->remarks.faults, i)->text);
        unlisted--;
      }
  if (unlisted > 0)
    g_string_append_printf (
        lines, ngettext ("%d more problem", "%d more problems", (gulong) unlisted), unlisted);
  return g_strchomp (g_string_free (lines, FALSE));
}

char *
tow_import_word_notes (const TowImport *self, const GPtrArray *first)
{
  GString *lines = g_string_new (NULL);

  for (guint i = 0; first != NULL && i < first->len; i++)
    g_string_append_printf (lines, "%s\n", (const char *) first->pdata[i]);
  for (guint i = 0; self != NULL && i < self->remarks.notes->len; i++)
    {
      const TowImportRemark *note = get_remark (self->remarks.notes, i);

      if (note->n_like == 1)
        g_string_append_printf (lines, "%s\n", note->text);
      else if (note->n_like > 1)
        {
          /* Translators: %s is a note on one row of a table. */
          g_string_append_printf (lines,
                                  ngettext ("%s (and %d more row like it)",
                                            "%s (and %d more rows like it)",
                                            (gulong) note->n_like - 1),
                                  note->text, note->n_like - 1);
          g_string_append_c (lines, '\n');
        }
    }
  return g_strchomp (g_string_free (lines, FALSE));
}
