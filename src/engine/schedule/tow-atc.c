#include "engine/schedule/tow-atc.h"

#include "engine/util/tow-order.h"
#include <math.h>
#include <stdlib.h>

/* The constants of `atcr`: a wait for the receiver of a 25th of the mean duration divides the index
 * by e, as does a setup of a fifth. docs/methods.md says how they were chosen. */
#define WAIT_RATE 25
#define SETUP_RATE 5
#define WEIGHT_STEPS 1e9

#define MIXED (-1)

/* A job, or the best that each term of the index can be over a group of jobs. The index falls with
 * each term, so a group's index bounds those of its members, in floating point too. */
typedef struct
{
  double ratio;   /* log (weight / duration) */
  TowTime latest; /* the start after which it is late */
  TowTime release;
  int setup_class; /* or MIXED */
  int rank;        /* the place in the order of ties; G_MAXINT for an empty group */
  int top_rank;    /* the same among the members with the highest ratio */
} Node;

/* A binary tree over the jobs by latest start, searched by branch and bound. */
struct TowQueue
{
  const TowRules *rules;
  int *ranked; /* the jobs in the order of ties */
  Node *nodes; /* the root is 1 */
  int n_leaves;
};

typedef struct
{
  TowTime time;
  double slack_scale;
  double lookahead; /* 0 under `atc` */
  int last_class;
} Terms;

typedef struct
{
  Terms terms;
  double index;
  int rank;
  int leaf;
} Search;

static const Node empty = { -INFINITY, TOW_NEVER, TOW_NEVER, MIXED, G_MAXINT, G_MAXINT };

static gboolean
heeds_setups (const TowRules *rules)
{
  return rules->has_setups && rules->problem->settings.rule == TOW_RULE_ATCR;
}

/* Weight a minute. One division of whole numbers rounds equal fractions alike. */
static double
divide (double weight, TowTime duration)
{
  const double steps = round (weight * WEIGHT_STEPS);

  return (steps / WEIGHT_STEPS == weight ? steps : weight * WEIGHT_STEPS) / (double) duration
         * (TOW_MINUTE / WEIGHT_STEPS);
}

static Node
make_leaf (const TowRules *rules, int job, int rank)
{
  const TowVisit visit = tow_rules_visit (rules, job, TOW_NONE);

  return (Node){ log (divide (rules->problem->jobs[job].weight, visit.duration)),
                 MIN (visit.due, visit.deadline) - visit.duration,
                 visit.release,
                 heeds_setups (rules) ? rules->classes[job] : MIXED,
                 rank,
                 rank };
}

static Terms
make_terms (const TowRules *rules, const TowMoment *moment)
{
  const TowSettings *settings = &rules->problem->settings;

  return (Terms){ moment->time, 1 / (settings->lookahead * moment->mean_duration),
                  settings->rule == TOW_RULE_ATCR && !moment->plain ? settings->lookahead : 0,
                  moment->last == TOW_NONE ? rules->n_classes : rules->classes[moment->last] };
}

/* The times are added up before they are scaled, so that equal sums stay equal. */
static inline double
penalty (const TowRules *rules, const Node *node, const Terms *terms)
{
  double sum = (double) MAX (node->latest - terms->time, 0);

  if (terms->lookahead > 0)
    {
      const TowTime setup =
          node->setup_class == MIXED
              ? 0
              : tow_rules_class_setup (rules, terms->last_class, node->setup_class);

      sum += terms->lookahead
             * ((double) MAX (node->release - terms->time, 0) * WAIT_RATE
                + (double) setup * SETUP_RATE);
    }
  return sum > 0 ? sum * terms->slack_scale : 0;
}

double
tow_atc_index (const TowRules *rules, int job, const TowMoment *moment)
{
  const Node leaf = make_leaf (rules, job, 0);
  const Terms terms = make_terms (rules, moment);

  return leaf.ratio - penalty (rules, &leaf, &terms);
}

static void
join (Node *nodes, int parent)
{
  const Node *a = &nodes[(gsize) parent * 2];
  const Node *b = a + 1;

  if (a->rank == G_MAXINT || b->rank == G_MAXINT)
    {
      nodes[parent] = a->rank == G_MAXINT ? *b : *a;
      return;
    }

  const Node *top =
      a->ratio > b->ratio || (a->ratio == b->ratio && a->top_rank < b->top_rank) ? a : b;
  nodes[parent] = (Node){ top->ratio,
                          MIN (a->latest, b->latest),
                          MIN (a->release, b->release),
                          a->setup_class == b->setup_class ? a->setup_class : MIXED,
                          MIN (a->rank, b->rank),
                          top->top_rank };
}

static int
by_due (gconstpointer left, gconstpointer right, gpointer data)
{
  const TowJob *jobs = data;
  const int a = *(const int *) left;
  const int b = *(const int *) right;

  return jobs[a].due != jobs[b].due ? TOW_ORDER (jobs[a].due, jobs[b].due) : a - b;
}

/* Like jobs lie together, which keeps the bounds tight. */
static int
by_latest (const void *left, const void *right)
{
  const Node *a = left;
  const Node *b = right;

  if (a->setup_class != b->setup_class)
    return a->setup_class - b->setup_class;
  return a->latest != b->latest ? TOW_ORDER (a->latest, b->latest) : a->rank - b->rank;
}

TowQueue *
tow_queue_new (const TowRules *rules, const int *jobs, int n)
{
  TowQueue *self = g_new (TowQueue, 1);

  self->rules = rules;
  self->ranked = g_memdup2 (jobs, n * sizeof (int));
  g_qsort_with_data (self->ranked, n, sizeof (int), by_due, rules->problem->jobs);
  for (self->n_leaves = 1; self->n_leaves < n;)
    self->n_leaves *= 2;

  self->nodes = g_new (Node, (gsize) self->n_leaves * 2);
  Node *leaves = self->nodes + self->n_leaves;
  for (int rank = 0; rank < self->n_leaves; rank++)
    leaves[rank] = rank < n ? make_leaf (rules, self->ranked[rank], rank) : empty;
  qsort (leaves, n, sizeof (Node), by_latest);
  for (int parent = self->n_leaves - 1; parent >= 1; parent--)
    join (self->nodes, parent);
  return self;
}

void
tow_queue_free (TowQueue *self)
{
  g_free (self->ranked);
  g_free (self->nodes);
  g_free (self);
}

static void
descend (const TowQueue *self, Search *search, int at, double lost)
{
  const Node *node = &self->nodes[at];
  const double bound = node->ratio - lost;
  /* Without a penalty only the members with the highest ratio can reach the bound. */
  const int rank = lost == 0 ? node->top_rank : node->rank;

  if (bound < search->index || (bound == search->index && rank >= search->rank))
    return;
  if (at >= self->n_leaves)
    {
      search->index = bound;
      search->rank = rank;
      search->leaf = at;
      return;
    }

  const Node *children = &self->nodes[(gsize) at * 2];
  const double losses[2] = { penalty (self->rules, children, &search->terms),
                             penalty (self->rules, children + 1, &search->terms) };
  const int first = children[1].ratio - losses[1] > children[0].ratio - losses[0];
  descend (self, search, 2 * at + first, losses[first]);
  descend (self, search, 2 * at + !first, losses[!first]);
}

int
tow_queue_pop (TowQueue *self, const TowMoment *moment)
{
  Search search = { make_terms (self->rules, moment), -INFINITY, G_MAXINT, 0 };

  descend (self, &search, 1, penalty (self->rules, &self->nodes[1], &search.terms));
  self->nodes[search.leaf] = empty;
  for (int parent = search.leaf / 2; parent >= 1; parent /= 2)
    join (self->nodes, parent);
  return self->ranked[search.rank];
}
