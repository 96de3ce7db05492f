#include "config.h"

#include "formats/import/columns/tow-sheet-kinds.h"
#include "formats/import/layout/tow-blocks.h"
#include "formats/import/layout/tow-cancelled.h"
#include "formats/import/layout/tow-fill-down.h"
#include "formats/import/layout/tow-headings.h"
#include "formats/import/layout/tow-layout.h"
#include "formats/import/layout/tow-unfold.h"
#include <glib/gi18n.h>

/* The titles of an export, with the unit or the origin of its times. */
static gboolean
is_export (const TowSheetList *jobs)
{
  static const char *const titles[] = { "id", "release", "duration (min)", "weight", "due" };

  for (int column = 0; column < (int) G_N_ELEMENTS (titles); column++)
    if (!g_str_has_prefix (tow_grid_get (jobs->grid, jobs->columns.header, column).text,
                           titles[column]))
      return FALSE;
  return jobs->columns.of[TOW_MEANING_ORIGIN] != TOW_NONE
         || g_str_has_suffix (tow_grid_get (jobs->grid, jobs->columns.header, 1).text, "(min)");
}

static void
take (TowLayout *self, TowSheetKind kind, const TowGrid *grid, const TowImportOptions *options)
{
  g_clear_pointer (&self->of[kind].grid, tow_grid_unref);
  self->of[kind].grid = tow_grid_ref (grid);
  self->of[kind].columns = tow_columns_find (grid, kind, options);
}

/* The first sheet of each kind, and a note on those that are left. */
static void
sort_sheets (TowLayout *self, const GPtrArray *sheets, const TowImportOptions *options,
             TowRemarks *remarks)
{
  const TowGrid *jobs = self->of[TOW_SHEET_JOBS].grid;
  g_autoptr (GString) unused = g_string_new (NULL);

  for (guint i = 0; i < sheets->len; i++)
    {
      const TowGrid *sheet = sheets->pdata[i];
      const char *name = tow_grid_get_name (sheet);
      const GError *failure = tow_grid_get_failure (sheet);

      if (sheet == jobs || (tow_grid_get_n_rows (sheet) == 0 && failure == NULL))
        continue;

      const TowSheetKind kind = tow_sheet_get_kind (sheet, options);
      g_autofree char *place = g_strdup_printf (_ ("sheet “%s”: "), name);
      if (kind == TOW_N_SHEET_KINDS || self->of[kind].grid != NULL)
        {
          /* An export's report on itself holds nothing to read. */
          if (g_strcmp0 (name, "changes") != 0)
            g_string_append_printf (unused, "%s%s", unused->len > 0 ? ", " : "", name);
        }
      else if (failure == NULL)
        take (self, kind, sheet, options);
      else
        tow_remarks_say (remarks, TRUE, TOW_CHOICE_NONE, "%s%s", place, failure->message);
    }
  if (unused->len > 0)
    tow_remarks_say (remarks, FALSE, TOW_CHOICE_NONE,
                     _ ("the sheet “%s” is read for the jobs; sheets that are not used: %s"),
                     tow_grid_get_name (jobs) ?: "1", unused->str);
}

/* A step would hide that a row has run over, for want of quotes. */
static gboolean
can_rearrange (const TowSheetList *list)
{
  const int n_columns = list->grid != NULL ? tow_grid_get_n_columns (list->grid) : 0;

  return n_columns > 0 && n_columns <= TOW_WIDEST_LAYOUT && list->columns.header != TOW_NONE
         && (tow_grid_get_separator (list->grid) == '\0'
             || n_columns <= MAX (
                    tow_grid_get_row_width (list->grid, list->columns.header),
                    tow_grid_get_row_width (list->grid, tow_columns_get_top (&list->columns))));
}

static void
rearrange (TowLayout *self, const TowImportOptions *options, TowRemarks *remarks)
{
  static const struct
  {
    TowSheetKind kind;
    TowGrid *(*apply) (const TowLayoutStep *step);
  } steps[] = {
    { TOW_SHEET_TANKERS, tow_cancelled_leave_out }, { TOW_SHEET_JOBS, tow_unfold },
    { TOW_SHEET_JOBS, tow_headings_to_columns },    { TOW_SHEET_JOBS, tow_fill_down },
    { TOW_SHEET_JOBS, tow_cancelled_leave_out },
  };
  const TowSheetList *tankers = &self->of[TOW_SHEET_TANKERS];

  for (gsize i = 0; i < G_N_ELEMENTS (steps) && remarks->n_faults == 0; i++)
    {
      const TowSheetList *list = &self->of[steps[i].kind];
      const TowLayoutStep step = { list->grid,        &list->columns, tankers->grid,
                                   &tankers->columns, options,        remarks };
      g_autoptr (TowGrid) changed = can_rearrange (list) ? steps[i].apply (&step) : NULL;
      g_autoptr (GError) error = NULL;

      if (changed != NULL && tow_grid_check_limits (changed, &error))
        take (self, steps[i].kind, changed, options);
      else if (error != NULL)
        tow_remarks_say (remarks, TRUE, TOW_CHOICE_NONE, "%s", error->message);
      remarks->past_limit |= error != NULL;
    }
}

gboolean
tow_layout_find (TowLayout *self, const GPtrArray *sheets, const TowImportOptions *options,
                 TowRemarks *remarks, GError **error)
{
  static const TowMeaning order[] = { TOW_MEANING_ID,     TOW_MEANING_RELEASE, TOW_MEANING_DURATION,
                                      TOW_MEANING_WEIGHT, TOW_MEANING_DUE,     TOW_MEANING_TANKER,
                                      TOW_MEANING_START };
  g_autoptr (GPtrArray) tables = tow_blocks_split (sheets, options, remarks);
  const TowGrid *grid = tow_sheets_find_jobs (tables, options, error);
  TowSheetList *jobs = &self->of[TOW_SHEET_JOBS];

  if (grid == NULL
      || (options->tanker_sheet != NULL && !tow_sheets_find (tables, options->tanker_sheet, error)))
    return FALSE;
  take (self, TOW_SHEET_JOBS, grid, options);
  /* Pasted rows need no header. */
  if (options->into != NULL && tow_columns_count (&jobs->columns) < 2)
    {
      jobs->columns = tow_columns_none (TOW_SHEET_JOBS);
      for (int i = 0; i < MIN ((int) G_N_ELEMENTS (order), tow_grid_get_n_columns (grid)); i++)
        jobs->columns.of[order[i]] = i;
    }
  if (options->tanker_sheet != NULL)
    take (self, TOW_SHEET_TANKERS, tow_sheets_find (tables, options->tanker_sheet, NULL), options);
  if (self->of[TOW_SHEET_TANKERS].grid != NULL && self->of[TOW_SHEET_TANKERS].grid != grid)
    g_ptr_array_remove (tables, self->of[TOW_SHEET_TANKERS].grid);
  self->is_export = is_export (jobs);
  sort_sheets (self, tables, options, remarks);
  if (!self->is_export)
    rearrange (self, options, remarks);
  return TRUE;
}

void
tow_layout_clear (TowLayout *self)
{
  for (TowSheetKind kind = 0; kind < TOW_N_SHEET_KINDS; kind++)
    {
      g_clear_pointer (&self->of[kind].grid, tow_grid_unref);
      g_clear_pointer (&self->of[kind].rows, g_array_unref);
    }
}
