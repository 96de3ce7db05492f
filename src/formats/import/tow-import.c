/* The course of an import, and its faults. */
#include "config.h"

#include "formats/import/tow-import-private.h"
#include "formats/import/tow-sheet-kinds.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

static void
clear_remark (gpointer data)
{
  TowImportRemark *remark = data;

  g_free (remark->cause);
  g_free (remark->text);
}

static GArray *
make_remarks (void)
{
  GArray *remarks = g_array_new (FALSE, FALSE, sizeof (TowImportRemark));

  g_array_set_clear_func (remarks, clear_remark);
  return remarks;
}

/* Takes the text. */
static void
add_remark (GArray *remarks, char *text)
{
  const TowImportRemark remark = { NULL, TOW_NONE, TOW_NONE, .cause = g_strdup (text),
                                   .text = text };

  g_array_append_val (remarks, remark);
}

/* Orders the faults so that those of the jobs' sheet come first. */
static int
compare_faults (gconstpointer left, gconstpointer right)
{
  const TowImportRemark *a = left;
  const TowImportRemark *b = right;

  if (a->sheet == NULL || b->sheet == NULL)
    return (a->sheet == NULL) - (b->sheet == NULL);
  return a->row != b->row ? a->row - b->row : a->column - b->column;
}

/* The titles of an export, with the unit or the origin of its times. */
static gboolean
is_export (const TowImport *self)
{
  static const char *const titles[] = { "id", "release", "duration (min)", "weight", "due" };

  for (int column = 0; column < (int) G_N_ELEMENTS (titles); column++)
    if (!g_str_has_prefix (tow_grid_get (self->sheet, self->columns.header, column).text,
                           titles[column]))
      return FALSE;
  return self->columns.of[TOW_MEANING_ORIGIN] != TOW_NONE
         || g_str_has_suffix (tow_grid_get (self->sheet, self->columns.header, 1).text, "(min)");
}

/* The first sheet of each kind, and a note on those that are left. */
static void
sort_sheets (TowImport *self, const TowImportOptions *options, const TowGrid **of)
{
  g_autoptr (GString) unused = g_string_new (NULL);

  for (guint i = 0; i < self->sheets->len; i++)
    {
      const TowGrid *sheet = self->sheets->pdata[i];
      const char *name = tow_grid_get_name (sheet);
      const GError *failure = tow_grid_get_failure (sheet);

      if (sheet == self->sheet || (tow_grid_get_n_rows (sheet) == 0 && failure == NULL))
        continue;

      const TowSheetKind kind = tow_sheet_get_kind (sheet, options);
      if (kind == TOW_SHEET_JOBS || kind == TOW_N_SHEET_KINDS || of[kind] != NULL)
        {
          /* An export's report on itself holds nothing to read. */
          if (!g_str_equal (name, "changes"))
            g_string_append_printf (unused, "%s%s", unused->len > 0 ? ", " : "", name);
        }
      else if (failure == NULL)
        of[kind] = sheet;
      else
        {
          g_autofree char *place = g_strdup_printf (_ ("sheet “%s”: "), name);

          add_remark (self->faults, g_strconcat (place, failure->message, NULL));
          self->n_faults++;
        }
    }
  if (unused->len > 0)
    add_remark (
        self->notes,
        g_strdup_printf (_ ("the sheet “%s” is read for the jobs; sheets that are not used: %s"),
                         tow_grid_get_name (self->sheet), unused->str));
}

/* Pasted rows are read against the scenario's origin, settings, types and tankers. */
static void
take_scenario (TowImporter *self, const TowProblem *into)
{
  TowProblem *problem = self->problem;

  problem->settings = into->settings;
  problem->zone = into->zone;
  g_array_append_vals (problem->types, into->types->data, into->types->len);
  g_array_append_vals (problem->transit, into->transit->data, into->transit->len);
  for (guint i = 0; i < into->types->len; i++)
    tow_importer_learn (self, "type", g_array_index (into->types, TowType, i).id);
  for (int i = 0; i < into->n_tankers; i++)
    {
      tow_index_set (self->tankers, into->tankers[i].id,
                     tow_problem_add_tanker (problem, &into->tankers[i]));
      tow_importer_learn_tanker (self, &into->tankers[i]);
    }
  for (guint i = 0; i < into->pending->len; i++)
    if (g_array_index (into->pending, TowDisruption, i).kind == TOW_DISRUPTION_SPARE)
      tow_importer_expect_spare (self, g_array_index (into->pending, TowDisruption, i).tanker.id);
  /* Only an empty scenario takes new tankers: elsewhere an unknown one is more likely a slip. */
  self->has_fleet = into->n_jobs > 0;
  /* One without jobs that starts at no particular time takes the table's kind of times. */
  if (into->n_jobs > 0 || into->origin.kind == TOW_ORIGIN_DATE || into->origin.clock != 0)
    tow_importer_set_origin (self, into->origin);
}

void
tow_importer_set_origin (TowImporter *self, TowOrigin origin)
{
  const gboolean is_dated = origin.kind == TOW_ORIGIN_DATE;

  self->problem->origin = origin;
  self->frame = (TowTimeFrame){ TRUE, TRUE, is_dated ? origin.day : 0 };
  if (is_dated || self->problem->zone != NULL)
    self->frame.zone =
        (TowStampZone){ TOW_ZONE_OFFSET, (gint16) (is_dated ? origin.utc_offset : 0) };
}

static void
read_sheets (TowImporter *self, const TowGrid *const *of)
{
  g_autoptr (TowReading) settings = of[TOW_SHEET_SETTINGS] != NULL
                                        ? tow_import_start_settings (self, of[TOW_SHEET_SETTINGS])
                                        : NULL;

  if (of[TOW_SHEET_TYPES] != NULL)
    tow_import_types (self, of[TOW_SHEET_TYPES]);

  g_autoptr (TowReading) tankers =
      of[TOW_SHEET_TANKERS] != NULL ? tow_import_start_tankers (self, of[TOW_SHEET_TANKERS]) : NULL;
  g_autoptr (TowReading) news = of[TOW_SHEET_DISRUPTIONS] != NULL
                                    ? tow_import_start_disruptions (self, of[TOW_SHEET_DISRUPTIONS])
                                    : NULL;
  for (TowSheetKind kind = TOW_SHEET_SETUPS; kind <= TOW_SHEET_TRANSIT; kind++)
    if (of[kind] != NULL)
      tow_import_pairs (self, of[kind], kind);
  tow_import_jobs (self);
  /* Until the jobs' times are settled, the others' would only add false faults. */
  if (tow_import_find_question (self->import) != NULL)
    return;
  if (tankers != NULL)
    tow_import_finish_tankers (tankers);
  if (settings != NULL)
    tow_import_finish_settings (settings);
  if (news != NULL)
    tow_import_finish_disruptions (news);
}

/* An answer that no column of the jobs asked for can still be changed. */
static void
keep_answers (TowImport *self, const TowImportOptions *options)
{
  guint shown = 0;

  for (guint i = 0; i < self->assumptions->len; i++)
    shown |= 1U << g_array_index (self->assumptions, TowAssumption, i).choice;
  for (TowChoice choice = 0; choice < TOW_N_CHOICES; choice++)
    if (options->answers[choice] != 0 && !(shown & 1U << choice))
      g_array_append_vals (self->assumptions,
                           &(TowAssumption){ TOW_NONE, choice, options->answers[choice] }, 1);
}

TowImport *
tow_import_new (GPtrArray *sheets, const TowGrid *sheet, const TowColumns *columns,
                const TowImportOptions *options)
{
  TowImport *self = g_new (TowImport, 1);
  g_autoptr (TowProblem) problem = tow_problem_new ();
  g_autoptr (GHashTable) tankers = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) spellings = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  TowImporter importer = { self, options, problem, .tankers = tankers, .spellings = spellings };
  const TowGrid *of[TOW_N_SHEET_KINDS] = { NULL };

  *self = (TowImport){ g_ptr_array_ref (sheets),
                       sheet,
                       *columns,
                       g_array_new (FALSE, FALSE, sizeof (int)),
                       make_remarks (),
                       make_remarks (),
                       g_array_new (FALSE, FALSE, sizeof (TowAssumption)) };
  importer.is_export = is_export (self);
  if (options->into != NULL)
    take_scenario (&importer, options->into);
  sort_sheets (self, options, of);
  self->has_settings = of[TOW_SHEET_SETTINGS] != NULL;
  read_sheets (&importer, of);
  keep_answers (self, options);
  self->is_zulu = importer.frame.zone.kind == TOW_ZONE_OFFSET && importer.frame.zone.offset == 0;
  if (self->n_faults == 0)
    self->problem = g_steal_pointer (&problem);
  g_array_sort (self->faults, compare_faults);
  return self;
}

void
tow_import_free (TowImport *self)
{
  g_ptr_array_unref (self->sheets);
  g_array_unref (self->rows);
  g_array_unref (self->faults);
  g_array_unref (self->notes);
  g_array_unref (self->assumptions);
  g_clear_pointer (&self->problem, tow_problem_unref);
  g_free (self);
}

const TowImportRemark *
tow_import_find_question (const TowImport *self)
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
      fault->choice == TOW_CHOICE_COLUMN
          ? g_strdup_printf ("--column %s=%s", tow_meaning_name (fault->meaning), _ ("NAME"))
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
word_faults (const TowImport *self, guint most, const char *name)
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
tow_import_word_faults (const TowImport *self, guint most)
{
  return word_faults (self, most, NULL);
}

gboolean
tow_import_check (const TowImport *self, const char *name, GPtrArray *notes, GError **error)
{
  g_autofree char *lines = word_faults (self, G_MAXUINT, name);

  if (self->n_faults > 0)
    return tow_fail (error,
                     tow_import_find_question (self) != NULL ? TOW_ERROR_AMBIGUOUS
                     : self->past_limit                      ? TOW_ERROR_LIMIT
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
