/* Shortest paths in a graph that keep two more rules: their load is within its capacity,
 * and they do not repeat the jobs that are watched. A label is a path from the source. Labels are
 * extended best first (A*), and one that another dominates goes no further. Only the repeats that
 * have been seen are ruled out, which keeps labels few (Roberti and Mingozzi 2014). */
#pragma once

#include "engine/bounds/tow-network.h"

#define TOW_MOST_WATCHES 64

/* A path may start the job at most once within these times, both included. */
typedef struct
{
  int job;
  TowRange starts;
} TowWatch;

typedef struct TowLabelling TowLabelling;

/* `watches` (optional) has TowWatches of different jobs. Keeps no reference to its arguments. The
 * caller frees the labelling. */
TowLabelling *tow_labelling_new (const TowModel *model, const TowNetwork *network, int index,
                                 const GArray *watches, gboolean counts_load);
void tow_labelling_free (TowLabelling *self);

/* Sets the tolls for the next three functions, and works out what the rest of a path costs at
 * least. For that it tries prices of load around `load_price`, which it moves towards the best of
 * them. */
void tow_labelling_set_tolls (TowLabelling *self, TowTolls tolls, double *load_price);

/* No path is shorter. */
double tow_labelling_get_bound (const TowLabelling *self);
/* The length of the shortest path; its edges go to `path` (int), last first. INFINITY if none is
 * within `most`, and NAN if it takes more than `most_labels`. */
double tow_labelling_find (TowLabelling *self, double most, int most_labels, GArray *path);
/* Clears `alive` for edges that no path of at most `most` uses. FALSE, and nothing changes, if that
 * takes more than `most_labels`. */
gboolean tow_labelling_mark (TowLabelling *self, double most, int most_labels, guint8 *alive);

/* The labels of the last search. */
int tow_labelling_count (const TowLabelling *self);
/* Its work since this was last asked. */
gint64 tow_labelling_take_work (TowLabelling *self);
