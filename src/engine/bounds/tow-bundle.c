#include "engine/bounds/tow-bundle.h"

#include "engine/problem/tow-types.h"
#include <math.h>
#include <string.h>

#define SWEEPS 15
#define MOST_IDLE 30

static gsize
measure_column (int n_entries, int n_arcs)
{
  return sizeof (TowColumn) + n_entries * sizeof (TowCoefficient) + n_arcs * sizeof (int);
}

TowBundle *
tow_bundle_new (int n_rows, int n_equations, const double *sides, int n_graphs)
{
  TowBundle *self = g_new (TowBundle, 1);

  *self = (TowBundle){ n_rows,
                       n_equations,
                       sides,
                       g_new0 (double, n_rows),
                       g_new0 (double, n_rows),
                       1,
                       g_new (GPtrArray *, n_graphs),
                       n_graphs,
                       g_new0 (double, n_rows) };
  for (int i = 0; i < n_graphs; i++)
    self->columns[i] = g_ptr_array_new_with_free_func (g_free);
  return self;
}

TowBundle *
tow_bundle_copy (const TowBundle *self)
{
  TowBundle *copy = tow_bundle_new (self->n_rows, self->n_equations, self->sides, self->n_graphs);

  copy->step = self->step;
  memcpy (copy->centre, self->centre, self->n_rows * sizeof (double));
  memcpy (copy->multipliers, self->centre, self->n_rows * sizeof (double));
  for (int graph = 0; graph < self->n_graphs; graph++)
    for (guint i = 0; i < self->columns[graph]->len; i++)
      {
        const TowColumn *column = self->columns[graph]->pdata[i];
        TowColumn *twin = g_memdup2 (column, measure_column (column->n_entries, column->n_arcs));

        twin->arcs = (int *) (twin->entries + twin->n_entries);
        g_ptr_array_add (copy->columns[graph], twin);
      }
  return copy;
}

void
tow_bundle_free (TowBundle *self)
{
  for (int i = 0; i < self->n_graphs; i++)
    g_ptr_array_unref (self->columns[i]);
  g_free (self->columns);
  g_free (self->centre);
  g_free (self->multipliers);
  g_free (self->raw);
  g_free (self);
}

static gboolean
has_arcs (const TowColumn *column, const GArray *arcs)
{
  int same = 0;

  while (same < MIN (column->n_arcs, (int) arcs->len)
         && column->arcs[same] == g_array_index (arcs, int, same))
    same++;
  return same == column->n_arcs && same == (int) arcs->len;
}

void
tow_bundle_add (TowBundle *self, int graph, double cost, const GArray *arcs, const GArray *entries)
{
  for (guint i = 0; i < self->columns[graph]->len; i++)
    if (has_arcs (self->columns[graph]->pdata[i], arcs))
      return;

  TowColumn *column = g_malloc (measure_column ((int) entries->len, (int) arcs->len));
  *column = (TowColumn){
    graph, cost, 0, 0, (int) arcs->len, (int) entries->len, (int *) (column->entries + entries->len)
  };
  for (guint i = 0; i < entries->len; i++)
    column->entries[i] = g_array_index (entries, TowCoefficient, i);
  for (guint i = 0; i < arcs->len; i++)
    column->arcs[i] = g_array_index (arcs, int, i);
  g_ptr_array_add (self->columns[graph], column);
}

void
tow_bundle_rename_arcs (TowBundle *self, const int *map)
{
  for (int graph = 0; graph < self->n_graphs; graph++)
    for (int i = (int) self->columns[graph]->len - 1; i >= 0; i--)
      {
        TowColumn *column = self->columns[graph]->pdata[i];
        gboolean lost = FALSE;

        for (int k = 0; k < column->n_arcs && !lost; k++)
          lost = (column->arcs[k] = map[column->arcs[k]]) == TOW_NONE;
        if (lost)
          g_ptr_array_remove_index_fast (self->columns[graph], i);
      }
}

static inline double
get_reduced_cost (const double *multipliers, const TowColumn *column)
{
  double cost = column->cost;

  for (int i = 0; i < column->n_entries; i++)
    cost += column->entries[i].value * multipliers[column->entries[i].row];
  return cost;
}

double
tow_bundle_get_least (const TowBundle *self, int graph, const double *multipliers)
{
  double least = INFINITY;

  for (guint i = 0; i < self->columns[graph]->len; i++)
    least = fmin (least, get_reduced_cost (multipliers, self->columns[graph]->pdata[i]));
  return least;
}

static inline void
add_share (TowBundle *self, const TowColumn *column, double share)
{
  for (int i = 0; i < column->n_entries; i++)
    {
      const int row = column->entries[i].row;
      const double raw = self->raw[row] += self->step * share * column->entries[i].value;

      self->multipliers[row] = row < self->n_equations || raw > 0 ? raw : 0;
    }
}

/* The squared distance between two columns. `scratch` is all zeros, before and after. */
static double
measure_distance (const TowColumn *a, const TowColumn *b, double *scratch)
{
  const TowColumn *both[] = { a, b };
  double sum = 0;

  for (int side = 0; side < 2; side++)
    for (int i = 0; i < both[side]->n_entries; i++)
      scratch[both[side]->entries[i].row] += (1 - 2 * side) * both[side]->entries[i].value;
  for (int side = 0; side < 2; side++)
    for (int i = 0; i < both[side]->n_entries; i++)
      {
        double *difference = &scratch[both[side]->entries[i].row];

        sum += *difference * *difference;
        *difference = 0;
      }
  return sum;
}

/* Moves share from each of a graph's columns to the cheapest, and returns what that one cost
 * before. */
static double
balance (TowBundle *self, const GPtrArray *columns, double *scratch)
{
  TowColumn *best = columns->pdata[0];
  double least = INFINITY;

  for (guint i = 0; i < columns->len; i++)
    {
      const double cost = get_reduced_cost (self->multipliers, columns->pdata[i]);

      best = cost < least ? columns->pdata[i] : best;
      least = MIN (cost, least);
    }
  self->work += (gint64) columns->len * (best->n_entries + 4) / 12;
  for (guint i = 0; i < columns->len && scratch != NULL; i++)
    {
      TowColumn *other = columns->pdata[i];
      const double gain = other->share > 0 ? get_reduced_cost (self->multipliers, other)
                                                 - get_reduced_cost (self->multipliers, best)
                                           : 0;

      if (gain <= 0)
        continue;

      const double curvature = self->step * measure_distance (other, best, scratch);
      const double share = gain < other->share * curvature ? gain / curvature : other->share;
      other->share -= share;
      best->share += share;
      add_share (self, other, -share);
      add_share (self, best, share);
      self->work += best->n_entries + 2;
    }
  return least;
}

/* Drops idle columns, makes the shares add up to 1 again, and adds them to the multipliers. */
static void
restart_graph (TowBundle *self, GPtrArray *columns)
{
  double sum = 0;

  for (int i = (int) columns->len - 1; i >= 0; i--)
    {
      TowColumn *column = columns->pdata[i];

      sum += column->share;
      column->idle = column->share > 0 ? 0 : column->idle + 1;
      if (column->idle > MOST_IDLE && columns->len > 1)
        g_ptr_array_remove_index_fast (columns, i);
    }
  for (guint i = 0; i < columns->len; i++)
    {
      TowColumn *column = columns->pdata[i];

      column->share = sum > 0 ? column->share / sum : 1.0 / columns->len;
      if (column->share > 0)
        add_share (self, column, column->share);
    }
}

double
tow_bundle_solve (TowBundle *self)
{
  g_autofree double *scratch = g_new0 (double, self->n_rows);
  double bound = 0;

  for (int row = 0; row < self->n_rows; row++)
    {
      self->raw[row] = self->centre[row] - self->step * self->sides[row];
      self->multipliers[row] = row < self->n_equations ? self->raw[row] : fmax (self->raw[row], 0);
    }
  for (int graph = 0; graph < self->n_graphs; graph++)
    restart_graph (self, self->columns[graph]);
  for (int sweep = 0; sweep < SWEEPS; sweep++)
    for (int graph = 0; graph < self->n_graphs; graph++)
      balance (self, self->columns[graph], scratch);
  for (int graph = 0; graph < self->n_graphs; graph++)
    bound += balance (self, self->columns[graph], NULL);
  for (int row = 0; row < self->n_rows; row++)
    bound -= self->multipliers[row] * self->sides[row];
  return bound;
}

void
tow_bundle_recentre (TowBundle *self)
{
  memcpy (self->centre, self->multipliers, self->n_rows * sizeof (double));
}
