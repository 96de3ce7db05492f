#include "config.h"

#include "formats/update/tow-revision.h"
#include "model/commands/tow-conversion.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

TowName
tow_revision_digest (GBytes *bytes)
{
  g_autofree char *digest = g_compute_checksum_for_bytes (G_CHECKSUM_SHA1, bytes);

  return tow_name (digest);
}

TowRevision
tow_revision_make (const TowImport *import, const char *path, GBytes *bytes)
{
  TowProblem *sheet = tow_problem_copy (import->problem);
  TowRequests *requests = tow_problem_edit_requests (sheet);
  g_autofree char *whole = path != NULL ? g_canonicalize_filename (path, NULL) : NULL;

  requests->path = whole != NULL && g_utf8_validate (whole, -1, NULL) ? tow_name (whole) : NULL;
  requests->digest = tow_revision_digest (bytes);
  requests->reading = import->reading;
  for (int job = 0; job < sheet->n_jobs; job++)
    g_array_append_vals (requests->rows, &(TowSheetRow){ sheet->jobs[job].id, sheet->jobs[job] },
                         1);
  return (TowRevision){ sheet, import->given, import->is_zulu, import->is_numbered };
}

void
tow_revision_clear (TowRevision *self)
{
  g_clear_pointer (&self->sheet, tow_problem_unref);
}

void
tow_revision_prepare (TowImportOptions *options, const TowProblem *problem)
{
  options->keep = options->revises = TRUE;
  if (problem->requests != NULL)
    tow_options_recall (options, problem->requests->reading);
  if (options->answers[TOW_CHOICE_TIMES] == TOW_TIMES_AUTO && problem->n_jobs > 0)
    options->answers[TOW_CHOICE_TIMES] =
        problem->origin.kind == TOW_ORIGIN_NONE ? TOW_TIMES_MINUTES : TOW_TIMES_CLOCK;
  if (options->answers[TOW_CHOICE_ZONE] == 0 && problem->origin.kind == TOW_ORIGIN_DATE)
    options->zone = options->zone ?: problem->zone;
}

/* What to add to the sheet's times. Without two dates, it lies on the day nearest to the rows. */
static TowTime
find_shift (const TowRevision *self, const TowProblem *problem, const GArray *rows)
{
  const TowOrigin *from = &self->sheet->origin;
  const TowOrigin *to = &problem->origin;
  const gboolean are_dated = from->kind == TOW_ORIGIN_DATE && to->kind == TOW_ORIGIN_DATE;
  const gboolean are_zoned = (from->kind == TOW_ORIGIN_DATE || self->is_zulu)
                             && (to->kind == TOW_ORIGIN_DATE || problem->zone != NULL);
  const TowTime shift =
      from->clock - to->clock + (are_zoned ? (to->utc_offset - from->utc_offset) * TOW_MINUTE : 0);
  double distance = (double) -shift;

  if (are_dated)
    return shift + ((TowTime) from->day - to->day) * TOW_DAY;
  if (from->kind == TOW_ORIGIN_NONE || to->kind == TOW_ORIGIN_NONE)
    return 0;
  if (rows->len == 0 || self->sheet->n_jobs == 0)
    return shift;
  for (guint i = 0; i < rows->len; i++)
    distance += (double) g_array_index (rows, TowSheetRow, i).row.release / rows->len;
  for (int job = 0; job < self->sheet->n_jobs; job++)
    distance -= (double) self->sheet->jobs[job].release / self->sheet->n_jobs;
  return shift + llround (distance / (double) TOW_DAY) * TOW_DAY;
}

TowProblem *
tow_revision_dup_aligned (const TowRevision *self, const TowProblem *problem, const GArray *rows,
                          GError **error)
{
  g_autoptr (TowProblem) aligned = tow_problem_copy (self->sheet);
  const TowName from = aligned->settings.fuel_unit;
  const TowName to = problem->settings.fuel_unit;
  const double factor = from == NULL || to == NULL || g_ascii_strcasecmp (from, to) == 0
                            ? 1
                            : tow_fuel_unit_get_factor (from, to);
  const TowTime shift = find_shift (self, problem, rows);

  if (aligned->origin.kind != TOW_ORIGIN_NONE && problem->origin.kind == TOW_ORIGIN_NONE)
    tow_fail (error, TOW_ERROR_INVALID, "%s",
              _ ("the sheet has clock times, and the scenario counts minutes"));
  else if (factor == 0)
    tow_fail (error, TOW_ERROR_INVALID,
              _ ("“%s” has another unit than the rest of the fuel, which is in %s"), from, to);
  else if ((shift == 0 || tow_convert_times (aligned, shift, error))
           && (factor == 1 || tow_convert_fuel (aligned, factor, error)))
    return g_steal_pointer (&aligned);
  return NULL;
}
