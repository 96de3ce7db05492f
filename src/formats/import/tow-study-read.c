#include "config.h"

#include "formats/import/tow-study-read.h"
#include "formats/tow-text.h"
#include "model/text/tow-value.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

#define MOST_TITLE_ROWS 50
/* Unserved weight, weighted tardiness and moved. */
#define N_READ (TOW_MEASURE_MOVED + 1)

typedef struct
{
  const TowGrid *grid;
  const char *name;
  char decimal;
  int header;
  TowName arms[TOW_MAX_ARMS];
  int n_arms;
  /* Columns, from 1; 0 for none. */
  int measures[TOW_MAX_ARMS][N_READ];
  int factors[TOW_N_FACTORS];
} Reader;

static gboolean
note_measure (Reader *self, char *title, int column, GError **error)
{
  for (int measure = 0; measure < N_READ; measure++)
    {
      g_autofree char *suffix =
          g_strconcat ("_", tow_study_column_suffix ((TowMeasure) measure), NULL);

      if (!g_str_has_suffix (title, suffix) || g_str_equal (title, suffix))
        continue;

      g_autofree char *method =
          g_strdelimit (g_strndup (title, strlen (title) - strlen (suffix)), "_", '-');
      int arm = 0;
      while (arm < self->n_arms && self->arms[arm] != tow_name (method))
        arm++;
      if (arm == TOW_MAX_ARMS)
        return tow_fail (error, TOW_ERROR_LIMIT, _ ("%s: more than the limit of %d methods"),
                         self->name, TOW_MAX_ARMS);
      if (self->measures[arm][measure] != 0)
        return tow_fail (error, TOW_ERROR_INVALID, _ ("%s: “%s” is named twice"), self->name,
                         title);
      self->arms[arm] = tow_name (method);
      self->n_arms = MAX (self->n_arms, arm + 1);
      self->measures[arm][measure] = column + 1;
    }
  return TRUE;
}

static gboolean
find_columns (Reader *self, GError **error)
{
  for (self->header = 0; self->header < MIN (tow_grid_get_n_rows (self->grid), MOST_TITLE_ROWS);
       self->header++)
    {
      memset (self->factors, 0, sizeof self->factors);
      for (int column = 0; column < tow_grid_get_n_columns (self->grid); column++)
        {
          g_autofree char *title = g_strdelimit (
              tow_value_fold (tow_grid_get (self->grid, self->header, column).text), " ", '_');

          for (int factor = 0; factor < TOW_N_FACTORS; factor++)
            if (g_str_equal (title, tow_factor_name ((TowFactor) factor)))
              self->factors[factor] = column + 1;
          if (!note_measure (self, title, column, error))
            return FALSE;
        }
      if (self->n_arms > 0)
        break;
    }
  if (self->n_arms == 0 || self->header + 1 == tow_grid_get_n_rows (self->grid))
    return tow_fail (error, TOW_ERROR_INVALID,
                     _ ("%s: rows under columns such as partial_twt and partial_moved are needed"),
                     self->name);
  for (int arm = 0; arm < self->n_arms; arm++)
    if (self->measures[arm][TOW_MEASURE_TARDINESS] == 0
        || self->measures[arm][TOW_MEASURE_MOVED] == 0)
      return tow_fail (error, TOW_ERROR_INVALID, _ ("%s: the column %s_%s is missing"), self->name,
                       self->arms[arm],
                       self->measures[arm][TOW_MEASURE_MOVED] == 0 ? "moved" : "twt");
  return TRUE;
}

/* The table's decimal mark, from the first number that shows it. */
static char
find_decimal (const Reader *self)
{
  for (int row = self->header + 1; row < tow_grid_get_n_rows (self->grid); row++)
    for (int arm = 0; arm < self->n_arms; arm++)
      {
        g_autofree char *text = tow_value_fold (
            tow_grid_get (self->grid, row, self->measures[arm][TOW_MEASURE_TARDINESS] - 1).text);

        if (tow_value_find_mark (text) != '\0')
          return tow_value_find_mark (text);
      }
  return '\0';
}

static gboolean
read_number (const Reader *self, int row, int column, gboolean is_count, double *value,
             GError **error)
{
  if (column == 0)
    return TRUE;

  const TowGridCell cell = tow_grid_get (self->grid, row, column - 1);
  g_autofree char *text = tow_value_fold (cell.text);
  const TowRead read = tow_value_read_number (
      text, (char) (cell.kind == TOW_CELL_NUMBER ? '.' : self->decimal), value, NULL);
  if (read == TOW_READ_OK && fabs (*value) <= TOW_MAX_AMOUNT
      && (!is_count || (*value >= 0 && *value <= G_MAXINT && *value == floor (*value))))
    return TRUE;

  g_autofree char *title =
      tow_text_excerpt (tow_grid_get (self->grid, self->header, column - 1).text);
  g_autofree char *shown = tow_text_excerpt (cell.text);
  tow_fail (error, TOW_ERROR_INVALID,
            read == TOW_READ_AMBIGUOUS ? _ ("“%s” can be read in two ways; give --decimal")
            : is_count                 ? _ ("“%s” is not a count")
                                       : _ ("“%s” is not a number"),
            shown);
  g_prefix_error (error, _ ("%s: row %d, %s: "), self->name,
                  tow_grid_get_row_number (self->grid, row), title);
  return FALSE;
}

static gboolean
read_cell (const Reader *self, TowStudy *study, int cell, GError **error)
{
  const int row = self->header + 1 + cell;

  for (int factor = 0; factor < TOW_N_FACTORS; factor++)
    if (self->factors[factor] != 0
        && *tow_grid_get (self->grid, row, self->factors[factor] - 1).text != '\0'
        && !read_number (self, row, self->factors[factor], FALSE,
                         &study->cells[cell].levels[factor], error))
      return FALSE;
  for (int arm = 0; arm < self->n_arms; arm++)
    {
      double values[N_READ] = { 0 };

      for (int measure = 0; measure < N_READ; measure++)
        if (!read_number (self, row, self->measures[arm][measure], measure == TOW_MEASURE_MOVED,
                          &values[measure], error))
          return FALSE;
      tow_study_get_sample (study, cell, arm)->measures =
          (TowMeasures){ .unserved_weight = values[TOW_MEASURE_UNSERVED],
                         .weighted_tardiness = values[TOW_MEASURE_TARDINESS],
                         .moved = (int) values[TOW_MEASURE_MOVED] };
    }
  return TRUE;
}

TowStudy *
tow_study_from_grid (const TowGrid *grid, char decimal, const char *name, GError **error)
{
  Reader self = { grid, name, decimal };

  if (!find_columns (&self, error))
    return NULL;
  if (decimal == '\0')
    self.decimal = find_decimal (&self);

  g_autoptr (TowStudy) study =
      tow_study_new (tow_grid_get_n_rows (grid) - self.header - 1, self.n_arms);
  memcpy (study->arms, self.arms, sizeof self.arms);
  for (int cell = 0; cell < study->n_cells; cell++)
    if (!read_cell (&self, study, cell, error))
      return NULL;
  tow_study_summarize (study);
  return g_steal_pointer (&study);
}
