#include "engine/bounds/tow-labelling.h"

/* The prices of load that are tried at once, as multiples of the best so far. */
#define N_PRICES 4
static const double multiples[N_PRICES] = { 0, 0.6, 1, 1.7 };

/* Open labels are sorted into so many buckets, by their bounds. */
#define N_BUCKETS 256
/* A label is held against so many of the latest at its node. More take longer than they save. */
#define MOST_RIVALS 8

/* An edge, among those that leave its node. */
typedef struct
{
  int to;
  int price;
  int edge;  /* in the graph */
  int watch; /* the bit of its job, from 1; or 0 */
  double cost;
  double load;
  double length; /* at the present tolls */
} Link;

/* What lies ahead of a node. Nodes are numbered along the paths, so the sink is the last. */
typedef struct
{
  double rests[N_PRICES]; /* the shortest way on, with load at each price */
  double least_load;
  guint64 watches; /* that can still be met */
  int first_link;
  int expanded; /* the last of its labels that was, or TOW_NONE */
} Node;

typedef struct
{
  double length;
  double load;
  guint64 watches; /* that it has met */
  int link;        /* that it came by */
  int parent;
  int next;     /* in its bucket, and then among those that have been expanded at its node */
  int dominant; /* TOW_NONE unless one has stopped it */
} Label;

struct TowLabelling
{
  Link *links;
  int n_links;
  int first_exit; /* of the graph */
  Node *nodes;    /* with one more, for the end of the links */
  int sink;
  double
      capacity; /* the load that a path may take; 0, like that of each link, if it is not counted */
  double prices[N_PRICES];

  Label *labels;
  int n_labels;
  int n_allocated;
  int buckets[N_BUCKETS + 1]; /* the last label of each, or TOW_NONE */
  int bucket;                 /* the first that may have any */
  double least;               /* the bound of the first bucket */
  double density;             /* buckets for each unit of length */
  gint64 work;
};

static inline guint64
get_bit (const Link *link)
{
  return (guint64) (link->watch > 0) << ((link->watch - 1) & 63);
}

/* Numbers the nodes by their first edges out, and makes room for their links. Returns the new
 * number of each node; that of one which leads nowhere is TOW_NONE. */
static int *
number_nodes (TowLabelling *self, const TowGraph *graph)
{
  int *names = g_new (int, graph->n_nodes);

  for (int node = 0; node < graph->n_nodes; node++)
    names[node] = node == 0 ? self->sink++ : TOW_NONE;
  for (const TowEdge *edge = graph->edges; edge < graph->edges + graph->n_edges; edge++)
    if (names[edge->from] == TOW_NONE)
      names[edge->from] = self->sink++;
  names[TOW_SINK] = self->sink;
  self->nodes = g_new0 (Node, self->sink + 2);
  for (const TowEdge *edge = graph->edges; edge < graph->edges + graph->n_edges; edge++)
    self->nodes[names[edge->from]].first_link += names[edge->to] != TOW_NONE;
  for (int node = 0; node <= self->sink + 1; node++)
    self->n_links = self->nodes[node].first_link += self->n_links;
  return names;
}

static void
look_ahead (TowLabelling *self)
{
  for (Node *node = self->nodes + self->sink - 1; node >= self->nodes; node--)
    {
      node->least_load = INFINITY;
      for (const Link *link = self->links + node->first_link;
           link < self->links + node[1].first_link; link++)
        {
          const Node *next = &self->nodes[link->to];

          node->least_load = tow_min (node->least_load, link->load + next->least_load);
          node->watches |= get_bit (link) | next->watches;
        }
    }
}

TowLabelling *
tow_labelling_new (const TowModel *model, const TowNetwork *network, int index,
                   const GArray *watches, gboolean counts_load)
{
  const TowGraph *graph = &network->graphs[index];
  const TowCapacity capacity = tow_model_get_capacity (model, index);
  TowLabelling *self = g_new0 (TowLabelling, 1);
  g_autofree int *names = number_nodes (self, graph);
  g_autofree int *bits = g_new0 (int, model->instance->n_ops + 1);

  for (guint i = 0; watches != NULL && i < watches->len; i++)
    bits[g_array_index (watches, TowWatch, i).job] = (int) i + 1;
  self->links = g_new0 (Link, self->n_links + 1);
  self->first_exit = graph->first_exit;
  /* Sums of loads are rounded here, so a path gets the benefit of the doubt. */
  self->capacity = counts_load ? capacity.most * (1 + TOW_ROUNDING) : 0;
  for (int i = graph->n_edges - 1; i >= 0; i--)
    {
      const TowEdge *edge = &graph->edges[i];
      Link link = { names[edge->to], edge->price, i, bits[edge->price / 2], edge->cost };

      if (watches != NULL && link.watch > 0)
        {
          const TowRange range = g_array_index (watches, TowWatch, link.watch - 1).starts;
          const TowTime start = network->arcs[edge->arc].starts.from;

          link.watch *= start >= range.from && start <= range.until;
        }
      if (counts_load && edge->arc != TOW_NONE)
        link.load = tow_model_get_load (model, index, edge->price / 2);
      else if (counts_load && i >= graph->first_exit)
        link.load = edge->cost * capacity.burn;
      if (link.to != TOW_NONE)
        self->links[--self->nodes[names[edge->from]].first_link] = link;
    }
  look_ahead (self);
  self->work = graph->n_edges;
  return self;
}

void
tow_labelling_free (TowLabelling *self)
{
  g_free (self->links);
  g_free (self->nodes);
  g_free (self->labels);
  g_free (self);
}

/* What a path from the node costs at least, if it may take so much load. */
static inline double
bound_rest (const TowLabelling *self, const Node *node, double load)
{
  double bound = -INFINITY;

  for (int i = 0; i < N_PRICES; i++)
    bound = tow_max (bound, node->rests[i] - self->prices[i] * load);
  return bound;
}

void
tow_labelling_set_tolls (TowLabelling *self, TowTolls tolls, double *load_price)
{
  double prices[N_PRICES];

  for (int i = 0; i < N_PRICES; i++)
    prices[i] = self->prices[i] = self->capacity > 0 ? multiples[i] * *load_price : 0;
  for (Node *node = self->nodes + self->sink - 1; node >= self->nodes; node--)
    {
      double rests[N_PRICES] = { INFINITY, INFINITY, INFINITY, INFINITY };

      for (Link *link = self->links + node->first_link; link < self->links + node[1].first_link;
           link++)
        {
          const double *ahead = self->nodes[link->to].rests;
          const double length = link->edge < self->first_exit
                                    ? link->cost + tolls.by_price[link->price]
                                    : link->cost * tolls.stay;

          for (int i = 0; i < N_PRICES; i++)
            rests[i] = tow_min (rests[i], ahead[i] + (length + prices[i] * link->load));
          link->length = length;
        }
      for (int i = 0; i < N_PRICES; i++)
        node->rests[i] = rests[i];
    }
  self->work += self->n_links / 4;

  int best = 0;
  for (int i = 1; i < N_PRICES; i++)
    if (self->nodes->rests[i] - prices[i] * self->capacity
        > self->nodes->rests[best] - prices[best] * self->capacity)
      best = i;
  *load_price *= sqrt (multiples[MAX (best, 1)]);
}

static inline int
get_bucket (const TowLabelling *self, double bound)
{
  return (int) tow_min (tow_max ((bound - self->least) * self->density, self->bucket), N_BUCKETS);
}

static inline void
push (TowLabelling *self, Label label, double bound)
{
  int *last = &self->buckets[get_bucket (self, bound)];

  if (G_UNLIKELY (self->n_labels == self->n_allocated))
    {
      self->n_allocated = 2 * self->n_allocated + 256;
      self->labels = g_renew (Label, self->labels, self->n_allocated);
    }
  label.next = *last;
  *last = self->n_labels;
  self->labels[self->n_labels++] = label;
}

/* A label that has been expanded at the node and can do all that this one can, or TOW_NONE. */
static inline int
find_dominant (TowLabelling *self, const Node *node, const Label *label)
{
  int index = node->expanded;
  int n = 0;

  for (; index != TOW_NONE; index = ++n < MOST_RIVALS ? self->labels[index].next : TOW_NONE)
    {
      const Label *other = &self->labels[index];

      if ((other->length <= label->length) & (other->load <= label->load)
          & ((other->watches & ~label->watches) == 0))
        break;
    }
  self->work += 3 + n / 8;
  return index;
}

static inline void
expand (TowLabelling *self, int index, const Node *node, double most)
{
  const Label label = self->labels[index];

  for (int i = node->first_link; i < node[1].first_link; i++)
    {
      const Link *link = &self->links[i];
      const Node *next = &self->nodes[link->to];
      const double length = label.length + link->length;
      const double load = label.load + link->load;
      const double bound = length + bound_rest (self, next, self->capacity - load);

      if (bound <= most && load + next->least_load <= self->capacity
          && (label.watches & get_bit (link)) == 0)
        push (self,
              (Label){ length, load, (label.watches | get_bit (link)) & next->watches, i, index },
              bound);
    }
  self->work += (node[1].first_link - node->first_link) / 3;
}

/* Extends the labels that could lead to a path of at most `most`; for `shortest`, only until that
 * one is known. Returns the best label at the sink, or TOW_NONE. It stops short once it has more
 * than `most_labels`. */
static int
search (TowLabelling *self, double most, gboolean shortest, int most_labels)
{
  int best = TOW_NONE;

  for (int node = 0; node <= self->sink; node++)
    self->nodes[node].expanded = TOW_NONE;
  for (int bucket = 0; bucket <= N_BUCKETS; bucket++)
    self->buckets[bucket] = TOW_NONE;
  self->n_labels = self->bucket = 0;
  self->least = tow_labelling_get_bound (self);
  self->density = most > self->least ? N_BUCKETS / (most - self->least) : 0;
  self->work += self->sink / 16 + 16;
  if (self->least <= most)
    push (self, (Label){ .link = TOW_NONE, .parent = TOW_NONE }, self->least);
  for (int end = self->n_labels * N_BUCKETS; self->bucket <= end && self->n_labels <= most_labels;)
    {
      const int index = self->buckets[self->bucket];

      if (index == TOW_NONE)
        {
          self->bucket++;
          continue;
        }

      Label *label = &self->labels[index];
      Node *node = &self->nodes[index > 0 ? self->links[label->link].to : 0];
      self->buckets[self->bucket] = label->next;
      if (node == self->nodes + self->sink)
        {
          best = best == TOW_NONE || label->length < self->labels[best].length ? index : best;
          most = shortest ? self->labels[best].length : most;
          end = shortest ? self->bucket : end;
        }
      else if ((label->dominant = find_dominant (self, node, label)) == TOW_NONE)
        {
          label->next = node->expanded;
          node->expanded = index;
          expand (self, index, node, most);
        }
    }
  return best;
}

double
tow_labelling_get_bound (const TowLabelling *self)
{
  return self->nodes->least_load <= self->capacity ? bound_rest (self, self->nodes, self->capacity)
                                                   : INFINITY;
}

double
tow_labelling_find (TowLabelling *self, double most, int most_labels, GArray *path)
{
  const int last = search (self, most, TRUE, most_labels);

  if (self->n_labels > most_labels)
    return NAN;
  if (last == TOW_NONE)
    return INFINITY;
  g_array_set_size (path, 0);
  for (int index = last; index > 0; index = self->labels[index].parent)
    g_array_append_val (path, self->links[self->labels[index].link].edge);
  return self->labels[last].length;
}

gboolean
tow_labelling_mark (TowLabelling *self, double most, int most_labels, guint8 *alive)
{
  search (self, most, FALSE, most_labels);
  if (self->n_labels > most_labels)
    return FALSE;

  /* Going back from the sink, each label learns its shortest way on. One that is dominated has none
   * shorter than that of the other. */
  g_autofree double *rests = g_new (double, self->n_labels + 1);
  g_autofree int *siblings = g_new0 (int, self->n_labels + 1);
  g_autofree int *by_link = g_new0 (int, self->n_links + 1);
  for (int index = 0; index < self->n_labels; index++)
    rests[index] = INFINITY;
  for (int index = 1; index < self->n_labels; index++)
    {
      siblings[index] = by_link[self->labels[index].link];
      by_link[self->labels[index].link] = index;
    }
  for (int i = self->n_links - 1; i >= 0; i--)
    {
      const Link *link = &self->links[i];
      gboolean is_used = FALSE;

      for (int index = by_link[i]; index > 0; index = siblings[index])
        {
          const Label *label = &self->labels[index];
          const double rest = link->to == self->sink
                                  ? 0
                                  : rests[label->dominant != TOW_NONE ? label->dominant : index];

          is_used |= label->length + rest <= most;
          rests[label->parent] = tow_min (rests[label->parent], link->length + rest);
        }
      alive[link->edge] &= is_used;
    }
  self->work += self->n_labels + self->n_links / 4;
  return TRUE;
}

int
tow_labelling_count (const TowLabelling *self)
{
  return self->n_labels;
}

gint64
tow_labelling_take_work (TowLabelling *self)
{
  const gint64 work = self->work;

  self->work = 0;
  return work;
}
