#include "engine/bounds/tow-network.h"

#include "engine/util/tow-order.h"

#define MOST_EDGES 1500000

/* The start or the end of an arc. Equal ones share a node; an end has a second one behind it, for
 * waiting. */
typedef struct
{
  TowTime time;
  int setup_class;
  gboolean waits; /* whether a start may follow a pause */
  int index;      /* its arc, and later its node */
  int waiting;    /* an end's second node */
} Event;

typedef struct
{
  const TowModel *model;
  const TowMachine *machine;
  const TowNetwork *network;
  GArray *edges;
  int n_nodes;
  int *end_nodes;  /* by arc */
  GArray **ends;   /* by class: the Events so far, with their nodes; NULL before the first */
  GArray *classes; /* int: those that have any */
} Builder;

static int
by_event (gconstpointer left, gconstpointer right, gpointer data)
{
  const Event *a = left;
  const Event *b = right;

  return TOW_ORDER (a->time, b->time) ?: a->setup_class - b->setup_class ?: a->waits - b->waits;
}

static void
add_edge (Builder *self, int from, int to, int arc)
{
  const TowArc *data = arc != TOW_NONE ? &self->network->arcs[arc] : NULL;
  const TowEdge edge = { from, to,
                         data != NULL ? 2 * data->job + data->kept
                                      : 2 * self->model->instance->n_ops,
                         arc, data != NULL ? tow_model_get_cost (self->model, data) : 0 };

  g_array_append_val (self->edges, edge);
}

static void
add_exit (Builder *self, int from, TowTime time)
{
  add_edge (self, from, TOW_SINK, TOW_NONE);
  if (self->machine != NULL && from != 0)
    g_array_index (self->edges, TowEdge, self->edges->len - 1).cost =
        (double) time - self->machine->source.release;
}

/* A job waits only for its release, its old slot or an outage's end. Any other start is needed only
 * right behind another job, which rules out many paths. */
static gboolean
may_wait (const Builder *self, const TowArc *arc)
{
  const TowGaps *gaps = &self->machine->gaps;

  return !self->network->is_exact || arc->kept
         || (double) arc->starts.from == self->machine->ops[arc->job].release
         || gaps->items[tow_gaps_find (gaps, arc->starts.from, 1)].from == arc->starts.from;
}

static void
pass_end (Builder *self, const Event *end, int waiting)
{
  GArray **ends = &self->ends[end->setup_class];

  add_edge (self, end->index, waiting, TOW_NONE);
  if (*ends == NULL)
    {
      *ends = g_array_new (FALSE, FALSE, sizeof (Event));
      g_array_append_val (self->classes, end->setup_class);
    }
  else
    add_edge (self, g_array_index (*ends, Event, (*ends)->len - 1).waiting, waiting, TOW_NONE);
  g_array_append_vals (*ends, &(Event){ end->time, end->setup_class, FALSE, end->index, waiting },
                       1);
}

/* Adds the node of a start, with an edge from each class's last end that leaves time to set up. */
static int
add_start (Builder *self, const Event *start)
{
  const int node = self->n_nodes++;

  for (guint i = 0; i < self->classes->len; i++)
    {
      const int earlier = g_array_index (self->classes, int, i);
      const Event *first = (const Event *) self->ends[earlier]->data;
      const Event *end = first;
      const TowTime latest =
          start->time
          - (TowTime) tow_instance_setup (self->model->instance, earlier, start->setup_class);

      for (const Event *beyond = first + self->ends[earlier]->len; end < beyond;)
        {
          const Event *middle = end + (beyond - end) / 2;

          if (middle->time > latest)
            beyond = middle;
          else
            end = middle + 1;
        }
      if (end > first && (start->waits || end[-1].time == latest))
        add_edge (self, start->waits ? end[-1].waiting : end[-1].index, node, TOW_NONE);
    }
  return node;
}

/* Leaves one of each end, with its node, and returns how many there are. */
static int
number_ends (Builder *self, Event *ends, int n)
{
  int n_kept = 0;

  g_qsort_with_data (ends, n, sizeof (Event), by_event, NULL);
  for (int i = 0; i < n; i++)
    {
      const int arc = ends[i].index;

      if (n_kept == 0 || by_event (&ends[n_kept - 1], &ends[i], NULL) != 0)
        {
          ends[n_kept] = ends[i];
          ends[n_kept++].index = self->n_nodes++;
        }
      self->end_nodes[arc] = ends[n_kept - 1].index;
    }
  return n_kept;
}

/* Returns the place of the first exit. */
static int
build_row (Builder *self, const GArray *arcs, gint64 room)
{
  const TowMachine *machine = self->machine;
  const int n = (int) arcs->len;
  g_autofree Event *starts = g_new (Event, n + 1);
  g_autofree Event *ends = g_new (Event, n + 1);

  for (int i = 0; i < n; i++)
    {
      const int index = g_array_index (arcs, int, i);
      const TowArc *arc = &self->network->arcs[index];
      const TowOperation *op = &machine->ops[arc->job];

      const int *like = self->model->like_classes[op->setup_class];

      starts[i] = (Event){ arc->starts.until, like[1], may_wait (self, arc), index };
      ends[i] = (Event){ arc->starts.from + (TowTime) op->duration, like[0], FALSE, index };
    }
  g_qsort_with_data (starts, n, sizeof (Event), by_event, NULL);

  const int n_ends = number_ends (self, ends, n);
  int next = 0;
  pass_end (self,
            &(Event){ self->model->grid.spans[machine->tanker].from, machine->source.setup_class,
                      FALSE, 0 },
            self->n_nodes++);
  for (int i = 0, node = 0; i < n && self->edges->len <= room; i++)
    {
      for (; next < n_ends && ends[next].time <= starts[i].time; next++)
        pass_end (self, &ends[next], self->n_nodes++);
      if (i == 0 || by_event (&starts[i - 1], &starts[i], NULL) != 0)
        node = add_start (self, &starts[i]);
      add_edge (self, node, self->end_nodes[starts[i].index], starts[i].index);
    }
  for (; next < n_ends; next++)
    pass_end (self, &ends[next], self->n_nodes++);

  const int first_exit = (int) self->edges->len;
  add_exit (self, 0, 0);
  for (int i = 0; i < n_ends && machine->burn > 0; i++)
    add_exit (self, ends[i].index, ends[i].time);
  for (guint i = 0; i < self->classes->len && machine->burn == 0; i++)
    {
      const GArray *of_class = self->ends[g_array_index (self->classes, int, i)];

      add_exit (self, g_array_index (of_class, Event, of_class->len - 1).waiting,
                (TowTime) machine->source.release);
    }
  return first_exit;
}

/* A chain in which each job can be taken or passed. */
static int
build_unserved (Builder *self, const GArray *arcs)
{
  int node = 0;

  for (guint i = 0; i < arcs->len; i++, node = self->n_nodes++)
    {
      add_edge (self, node, self->n_nodes, TOW_NONE);
      add_edge (self, node, self->n_nodes, g_array_index (arcs, int, i));
    }
  add_exit (self, node, 0);
  return (int) self->edges->len - 1;
}

static TowGraph
build_graph (const TowModel *model, const TowNetwork *network, int machine, const GArray *arcs,
             int *end_nodes)
{
  const TowInstance *instance = model->instance;
  g_autofree GArray **ends = g_new0 (GArray *, instance->width);
  g_autoptr (GArray) classes = g_array_new (FALSE, FALSE, sizeof (int));
  Builder self = {
    model,        machine < instance->n_machines ? &instance->machines[machine] : NULL,
    network,      g_array_new (FALSE, FALSE, sizeof (TowEdge)),
    TOW_SINK + 1, end_nodes,
    ends,         classes
  };
  const int first_exit = self.machine != NULL
                             ? build_row (&self, arcs, MOST_EDGES - network->n_edges)
                             : build_unserved (&self, arcs);
  const int n_edges = (int) self.edges->len;

  for (guint i = 0; i < classes->len; i++)
    g_array_unref (ends[g_array_index (classes, int, i)]);
  return (TowGraph){ (TowEdge *) g_array_free (self.edges, FALSE), n_edges, first_exit,
                     self.n_nodes };
}

static void
network_clear (gpointer data)
{
  TowNetwork *self = data;

  for (int i = 0; i < self->n_graphs; i++)
    g_free (self->graphs[i].edges);
  g_free (self->graphs);
  g_free (self->arcs);
}

TowNetwork *
tow_network_new (const TowModel *model, const GArray *arcs)
{
  g_autoptr (TowNetwork) self = g_atomic_rc_box_new (TowNetwork);
  g_autoptr (GPtrArray) by_machine =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autofree int *end_nodes = g_new (int, arcs->len + 1);
  const int n = model->instance->n_machines + 1;

  *self = (TowNetwork){ g_memdup2 (arcs->data, arcs->len * sizeof (TowArc)),
                        (int) arcs->len,
                        g_new0 (TowGraph, n),
                        n,
                        0,
                        TRUE };
  for (int i = 0; i < n; i++)
    g_ptr_array_add (by_machine, g_array_new (FALSE, FALSE, sizeof (int)));
  for (int i = 0; i < self->n_arcs; i++)
    {
      self->is_exact &= self->arcs[i].starts.from == self->arcs[i].starts.until;
      g_array_append_val (by_machine->pdata[self->arcs[i].machine], i);
    }
  for (int i = 0; i < n; i++)
    {
      self->graphs[i] = build_graph (model, self, i, by_machine->pdata[i], end_nodes);
      self->n_edges += self->graphs[i].n_edges;
      if (self->n_edges > MOST_EDGES)
        return NULL;
    }
  return g_steal_pointer (&self);
}

/* Clears `alive` for edges that are on no path, and counts those that remain into each node. */
static void
drop_dead_ends (const TowGraph *graph, guint8 *alive, int *n_into)
{
  g_autofree guint8 *reached = g_new0 (guint8, graph->n_nodes);
  g_autofree guint8 *leads_on = g_new0 (guint8, graph->n_nodes);

  reached[0] = leads_on[TOW_SINK] = TRUE;
  for (int i = 0; i < graph->n_edges; i++)
    reached[graph->edges[i].to] |= alive[i] &= reached[graph->edges[i].from];
  for (int i = graph->n_edges - 1; i >= 0; i--)
    {
      leads_on[graph->edges[i].from] |= alive[i] &= leads_on[graph->edges[i].to];
      n_into[graph->edges[i].to] += alive[i];
    }
}

static TowGraph
filter_graph (const TowNetwork *old, const TowGraph *graph, guint8 *alive, TowNetwork *copy,
              int *map)
{
  g_autofree int *n_into = g_new0 (int, graph->n_nodes);
  g_autofree int *names = g_new0 (int, graph->n_nodes);
  TowGraph kept = { g_new (TowEdge, graph->n_edges + 1), 0, 0, TOW_SINK + 1, graph->least_stay };

  drop_dead_ends (graph, alive, n_into);
  names[TOW_SINK] = TOW_SINK;
  for (int i = 0; i < graph->n_edges; i++)
    {
      TowEdge edge = graph->edges[i];

      if (!alive[i])
        continue;
      /* A node that is only a way on from another becomes that one. */
      if (edge.arc == TOW_NONE && edge.to != TOW_SINK && n_into[edge.to] == 1)
        {
          names[edge.to] = names[edge.from];
          continue;
        }
      if (names[edge.to] == 0)
        names[edge.to] = kept.n_nodes++;
      if (edge.arc != TOW_NONE)
        {
          copy->arcs[copy->n_arcs] = old->arcs[edge.arc];
          edge.arc = map[edge.arc] = copy->n_arcs++;
        }
      kept.first_exit += edge.to != TOW_SINK;
      edge.from = names[edge.from];
      edge.to = names[edge.to];
      kept.edges[kept.n_edges++] = edge;
    }
  kept.edges = g_renew (TowEdge, kept.edges, kept.n_edges + 1);
  return kept;
}

TowNetwork *
tow_network_filter (const TowNetwork *self, guint8 *alive, int *map)
{
  TowNetwork *copy = g_atomic_rc_box_new (TowNetwork);

  *copy = (TowNetwork){ g_new (TowArc, self->n_arcs + 1),
                        0,
                        g_new0 (TowGraph, self->n_graphs),
                        self->n_graphs,
                        0,
                        self->is_exact };
  for (int i = 0; i < self->n_arcs; i++)
    map[i] = TOW_NONE;
  for (int i = 0; i < self->n_graphs; alive += self->graphs[i++].n_edges)
    {
      copy->graphs[i] = filter_graph (self, &self->graphs[i], alive, copy, map);
      copy->n_edges += copy->graphs[i].n_edges;
    }
  copy->arcs = g_renew (TowArc, copy->arcs, copy->n_arcs + 1);
  return copy;
}

void
tow_network_prolong (TowNetwork *self, int machine, TowTime stay)
{
  TowGraph *graph = &self->graphs[machine];

  graph->least_stay = MAX (graph->least_stay, stay);
  for (int i = graph->first_exit; i < graph->n_edges; i++)
    graph->edges[i].cost = tow_max (graph->edges[i].cost, (double) stay);
}

TowNetwork *
tow_network_ref (TowNetwork *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
tow_network_unref (TowNetwork *self)
{
  g_atomic_rc_box_release_full (self, network_clear);
}

static inline double
get_length (const TowGraph *self, int index, TowTolls tolls)
{
  const TowEdge *edge = &self->edges[index];

  return index < self->first_exit ? edge->cost + tolls.by_price[edge->price]
                                  : edge->cost * tolls.stay;
}

void
tow_graph_go_forward (const TowGraph *self, TowTolls tolls, double *distances, int *edges)
{
  for (int node = 0; node < self->n_nodes; node++)
    distances[node] = node == 0 ? 0 : INFINITY;
  for (int i = 0; i < self->n_edges; i++)
    {
      const TowEdge *edge = &self->edges[i];
      const double distance = distances[edge->from] + get_length (self, i, tolls);
      const double known = distances[edge->to];

      /* Without a jump, which could not be predicted. */
      edges[edge->to] += (i - edges[edge->to]) & -(distance < known);
      distances[edge->to] = tow_min (distance, known);
    }
}

void
tow_graph_mark_short_paths (const TowGraph *self, TowTolls tolls, const double *distances,
                            double most, double *rests, guint8 *alive)
{
  for (int node = 0; node < self->n_nodes; node++)
    rests[node] = node == TOW_SINK ? 0 : INFINITY;
  for (int i = self->n_edges - 1; i >= 0; i--)
    {
      const TowEdge *edge = &self->edges[i];
      const double rest = rests[edge->to] + get_length (self, i, tolls);

      rests[edge->from] = tow_min (rest, rests[edge->from]);
      alive[i] = distances[edge->from] + rest <= most;
    }
}
