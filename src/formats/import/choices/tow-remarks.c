#include "config.h"

#include "formats/import/choices/tow-remarks.h"
#include "formats/tow-text.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

#define MOST_NOTES 100

static void
clear_remark (gpointer data)
{
  g_free (((TowImportRemark *) data)->cause);
  g_free (((TowImportRemark *) data)->text);
}

TowRemarks
tow_remarks_make (void)
{
  const TowRemarks self = { g_array_new (FALSE, FALSE, sizeof (TowImportRemark)),
                            g_array_new (FALSE, FALSE, sizeof (TowImportRemark)) };

  g_array_set_clear_func (self.faults, clear_remark);
  g_array_set_clear_func (self.notes, clear_remark);
  return self;
}

void
tow_remarks_clear (TowRemarks *self)
{
  g_array_unref (self->faults);
  g_array_unref (self->notes);
}

TowImportRemark *
tow_remarks_add (TowRemarks *self, gboolean is_fault, TowImportRemark remark)
{
  GArray *list = is_fault ? self->faults : self->notes;

  remark.n_like = 1;
  for (guint i = 0; !is_fault && remark.row != TOW_NONE && i < list->len && remark.n_like > 0; i++)
    {
      TowImportRemark *other = &g_array_index (list, TowImportRemark, i);

      if (other->format == remark.format && other->sheet == remark.sheet
          && other->column == remark.column)
        {
          other->n_like++;
          remark.n_like = 0;
        }
    }
  if (is_fault && remark.choice > TOW_CHOICE_COLUMN)
    self->assumed |= 1U << remark.choice;
  /* Past that many, there is still room for notes of a new kind. */
  if (is_fault ? ++self->n_faults > TOW_MAX_LISTED_FAULTS
               : list->len >= (remark.n_like == 0 ? MOST_NOTES : 2 * MOST_NOTES))
    return NULL;
  g_array_append_val (list, remark);
  return &g_array_index (list, TowImportRemark, list->len - 1);
}

void
tow_remarks_say (TowRemarks *self, gboolean is_fault, TowChoice choice, const char *format, ...)
{
  TowImportRemark *added = tow_remarks_add (
      self, is_fault, (TowImportRemark){ choice, TOW_N_SHEET_KINDS, TOW_NONE, TOW_NONE });
  va_list arguments;

  if (added == NULL)
    return;
  va_start (arguments, format);
  added->cause = g_strdup_vprintf (format, arguments);
  added->text = g_strdup (added->cause);
  va_end (arguments);
}

int
tow_remarks_assume (TowRemarks *self, const TowImportOptions *options, TowChoice choice, int found)
{
  self->assumed |= 1U << choice;
  return self->answers[choice] = options->answers[choice] ?: found;
}

static int
compare_faults (gconstpointer left, gconstpointer right)
{
  const TowImportRemark *a = left;
  const TowImportRemark *b = right;

  if (a->sheet != TOW_SHEET_JOBS || b->sheet != TOW_SHEET_JOBS)
    return (a->sheet != TOW_SHEET_JOBS) - (b->sheet != TOW_SHEET_JOBS);
  return a->row != b->row ? a->row - b->row : a->column - b->column;
}

void
tow_remarks_sort (TowRemarks *self)
{
  g_array_sort (self->faults, compare_faults);
}

const TowImportRemark *
tow_remarks_find_question (const TowRemarks *self)
{
  for (guint i = 0; i < self->faults->len; i++)
    if (g_array_index (self->faults, TowImportRemark, i).choice > TOW_CHOICE_COLUMN)
      return &g_array_index (self->faults, TowImportRemark, i);
  return NULL;
}

static char *
word_fault (const TowImportRemark *fault, const char *name)
{
  g_autofree char *column =
      fault->choice == TOW_CHOICE_COLUMN ? g_strdup_printf (
          "--column %s%s=%s", fault->sheet == TOW_SHEET_TANKERS ? "tankers." : "",
          tow_schema_get (fault->sheet)->meanings[fault->meaning].field.key, _ ("NAME"))
                                         : NULL;
  g_autofree char *line = g_strconcat (name, ": ", fault->text, NULL);

  if (fault->choice == TOW_CHOICE_NONE)
    return g_steal_pointer (&line);
  if (fault->choice == TOW_CHOICE_DOUBTS)
    return g_strdup_printf (_ ("%s; correct it, or take it as written with %s"), line,
                            "--doubts accept");
  return g_strdup_printf (_ ("%s; settle it with %s"), line,
                          column ?: tow_choice_get_option (fault->choice));
}

/* With a file's `name`, the faults are worded for the command line. */
static char *
word_faults (const TowRemarks *self, guint most, const char *name)
{
  GString *lines = g_string_new (NULL);
  const guint n = MIN (self->faults->len, most);
  const int unlisted = self->n_faults - (int) n;

  for (guint i = 0; i < n; i++)
    {
      const TowImportRemark *fault = &g_array_index (self->faults, TowImportRemark, i);
      g_autofree char *text = name != NULL ? word_fault (fault, name) : g_strdup (fault->text);

      g_string_append_printf (lines, "%s%s", i > 0 ? "\n" : "", text);
    }
  if (unlisted > 0)
    {
      g_string_append_printf (lines, "\n%s%s", name ?: "", name != NULL ? ": " : "");
      g_string_append_printf (
          lines, ngettext ("%d more problem", "%d more problems", (gulong) unlisted), unlisted);
    }
  return g_string_free (lines, FALSE);
}

char *
tow_remarks_word_faults (const TowRemarks *self, guint most)
{
  return word_faults (self, most, NULL);
}

gboolean
tow_remarks_check (const TowRemarks *self, const char *name, GPtrArray *notes, GError **error)
{
  g_autofree char *lines = word_faults (self, G_MAXUINT, name);

  if (self->n_faults > 0)
    return tow_fail (error,
                     tow_remarks_find_question (self) != NULL ? TOW_ERROR_AMBIGUOUS
                     : self->past_limit                       ? TOW_ERROR_LIMIT
                                                              : TOW_ERROR_INVALID,
                     "%s", lines);
  for (guint i = 0; i < self->notes->len; i++)
    {
      const TowImportRemark *note = &g_array_index (self->notes, TowImportRemark, i);
      g_autofree char *line = g_strconcat (name, ": ", note->text, NULL);

      tow_notes_add (notes, note->choice > TOW_CHOICE_COLUMN ? _ ("%s; change it with %s") : "%s",
                     line, tow_choice_get_option (note->choice));
    }
  return TRUE;
}
