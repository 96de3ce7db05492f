#include "engine/bounds/tow-branching.h"

#include "engine/util/tow-order.h"

#define MOST_POINTS 100000
#define MOST_TO_HALVE 10000
/* A job that has not been branched on counts as seen half a time, with more than the usual gain. */
#define PRIOR 0.5
#define OPTIMISM 1.5
/* A stay is branched on where the fuel that it leaves in doubt is worth this share of the gap. */
#define STAY_WORTH 0.05

/* An arc, and how much of it the bundle's mix has. */
typedef struct
{
  const TowArc *arc;
  double share;
} Use;

/* Marks where a path's jobs would really start, if that is within their arcs. */
static gboolean
mark_true_starts (const TowRelaxation *relaxation, const TowColumn *column, TowTime *cuts)
{
  const TowInstance *instance = relaxation->model->instance;
  const TowMachine *machine = &instance->machines[column->graph];
  const TowOperation *before = &machine->source;
  double free = before->release;
  gboolean any = FALSE;

  for (int i = 0; i < column->n_arcs; i++)
    {
      const TowArc *arc = &relaxation->network->arcs[column->arcs[i]];
      const TowOperation *op = &machine->ops[arc->job];
      const double set_up =
          free + tow_instance_setup (instance, before->setup_class, op->setup_class);
      const TowTime start = CLAMP ((TowTime) set_up, arc->starts.from, arc->starts.until);

      if (start > arc->starts.from)
        cuts[column->arcs[i]] = start - arc->starts.from;
      any |= start > arc->starts.from;
      free = (double) start + op->duration;
      before = op;
    }
  return any;
}

gboolean
tow_refine (TowRelaxation *relaxation, gboolean all)
{
  const TowNetwork *network = relaxation->network;
  const TowTime tick = relaxation->model->grid.tick;
  double points = 0;

  if (network->is_exact)
    return FALSE;

  g_autofree TowTime *cuts = g_new0 (TowTime, network->n_arcs + 1);
  gboolean any = all;
  for (const TowArc *arc = network->arcs; arc < network->arcs + network->n_arcs; arc++)
    points += 1 + (double) (arc->starts.until - arc->starts.from) / (double) tick;
  for (int graph = 0; graph < network->n_graphs - 1; graph++)
    for (guint i = 0; i < relaxation->bundle->columns[graph]->len; i++)
      any |= mark_true_starts (relaxation, relaxation->bundle->columns[graph]->pdata[i], cuts);

  const gboolean to_points =
      points <= (relaxation->is_branch ? MIN (4.0 * network->n_arcs, MOST_POINTS) : MOST_POINTS);
  const gboolean halves = all || (!relaxation->is_branch && network->n_arcs <= MOST_TO_HALVE);
  if (!any && !to_points)
    return FALSE;

  g_autoptr (GArray) arcs = g_array_new (FALSE, FALSE, sizeof (TowArc));
  g_autofree int *map = g_new (int, network->n_arcs + 1);
  for (int i = 0; i < network->n_arcs; i++)
    {
      TowArc arc = network->arcs[i];
      const TowRange starts = arc.starts;
      const TowTime cut = cuts[i] > 0 ? cuts[i]
                          : halves    ? (starts.until - starts.from + tick) / tick / 2 * tick
                                      : 0;

      map[i] = starts.from == starts.until || (cut == 0 && !to_points) ? (int) arcs->len : TOW_NONE;
      if (map[i] != TOW_NONE)
        g_array_append_val (arcs, arc);
      else if (to_points)
        tow_model_split_arc (relaxation->model, &arc, tick, arcs);
      else
        {
          arc.starts.until = starts.from + cut - tick;
          tow_model_split_arc (relaxation->model, &arc, TOW_NEVER, arcs);
          arc.starts = (TowRange){ starts.from + cut, starts.until };
          tow_model_split_arc (relaxation->model, &arc, TOW_NEVER, arcs);
        }
    }
  return tow_relaxation_replace_arcs (relaxation, arcs, map);
}

static gboolean
is_on_side (const TowBranch *self, const TowArc *arc, int n_machines)
{
  switch (self->kind)
    {
    case TOW_BRANCH_KEPT:
      return arc->kept;
    case TOW_BRANCH_MACHINE:
      return arc->machine == self->value;
    case TOW_BRANCH_START:
    case TOW_BRANCH_STAY:
      break;
    }
  return arc->machine < n_machines && arc->starts.from <= self->value;
}

static int
by_job_and_start (gconstpointer left, gconstpointer right)
{
  const TowArc *a = ((const Use *) left)->arc;
  const TowArc *b = ((const Use *) right)->arc;

  return a->job - b->job ?: TOW_ORDER (a->starts.from, b->starts.from);
}

static GArray *
dup_uses (const TowRelaxation *relaxation)
{
  const TowNetwork *network = relaxation->network;
  g_autofree double *shares = g_new0 (double, network->n_arcs + 1);
  GArray *uses = g_array_new (FALSE, FALSE, sizeof (Use));

  for (int graph = 0; graph < network->n_graphs; graph++)
    for (guint i = 0; i < relaxation->bundle->columns[graph]->len; i++)
      {
        const TowColumn *column = relaxation->bundle->columns[graph]->pdata[i];

        for (int k = 0; k < column->n_arcs; k++)
          shares[column->arcs[k]] += column->share;
      }
  for (int i = 0; i < network->n_arcs; i++)
    if (shares[i] > 0)
      g_array_append_vals (uses, &(Use){ &network->arcs[i], shares[i] }, 1);
  g_array_sort (uses, by_job_and_start);
  return uses;
}

/* The gain to expect on a side for each share that has to leave the other. What has been seen of
 * all jobs, and a guess, stand in while little has been seen of this one. */
static double
expect_gain (const TowBranch *branch, gboolean side, const TowPseudoCosts *costs,
             const TowModel *model)
{
  const double guesses[] = { 1, 0.3, 0.3 };
  const TowPseudoCosts *own = &costs[branch->job];
  const TowPseudoCosts *all = &costs[model->instance->n_ops];
  const double usual = (all->gains[branch->kind][side] + guesses[branch->kind] * model->unit)
                       / (all->counts[branch->kind][side] + 1);

  return (own->gains[branch->kind][side] + OPTIMISM * PRIOR * usual)
         / (own->counts[branch->kind][side] + PRIOR);
}

/* Keeps the branch, among those that one job's uses suggest, that promises most on both sides. */
static void
consider_job (const TowModel *model, const Use *uses, int n, const TowPseudoCosts *costs,
              TowBranch *best, double *best_score)
{
  for (int i = 0; i < n && n > 1; i++)
    for (TowBranchKind kind = uses[i].arc->kept ? 0 : TOW_BRANCH_MACHINE; kind < TOW_N_BRANCHES;
         kind++)
      {
        TowBranch branch = { kind, uses[i].arc->job,
                             kind == TOW_BRANCH_MACHINE ? uses[i].arc->machine
                                                        : uses[i].arc->starts.from };
        double sum = 0;

        if (kind == TOW_BRANCH_START && i + 1 < n)
          branch.value += (uses[i + 1].arc->starts.from - branch.value) / 2;
        for (int k = 0; k < n; k++)
          {
            branch.share +=
                is_on_side (&branch, uses[k].arc, model->instance->n_machines) ? uses[k].share : 0;
            sum += uses[k].share;
          }
        branch.share /= sum;

        const double score = (1 - branch.share) * expect_gain (&branch, TRUE, costs, model)
                             * branch.share * expect_gain (&branch, FALSE, costs, model);
        if (score > *best_score && MIN (branch.share, 1 - branch.share) > 1e-6)
          {
            *best = branch;
            *best_score = score;
          }
      }
}

/* A mix of long rows and short ones burns only the fuel of the mean stay, and yet serves late jobs.
 * Parts the stays of the machine that gains most by that. FALSE if none gains much. */
static gboolean
choose_stay (const TowRelaxation *relaxation, TowBranch *branch)
{
  double most = STAY_WORTH * (relaxation->cutoff - relaxation->bound);
  gboolean found = FALSE;

  for (int machine = 0; machine < relaxation->model->instance->n_machines; machine++)
    {
      const TowSubproblem *subproblem = &relaxation->subproblems[machine];
      const GPtrArray *columns = relaxation->bundle->columns[machine];
      TowColumn *const *all = (TowColumn **) columns->pdata;
      double mean = 0;
      double spread = 0;
      double share = 0;

      for (guint i = 0; i < columns->len; i++)
        mean += all[i]->share
                * (double) tow_subproblem_get_end (subproblem, relaxation->network, all[i]);
      for (guint i = 0; i < columns->len; i++)
        {
          const double end =
              (double) tow_subproblem_get_end (subproblem, relaxation->network, all[i]);

          spread += all[i]->share * fabs (end - mean);
          share += end <= mean ? all[i]->share : 0;
        }

      const double worth = spread * tow_subproblem_get_stay_price (subproblem, relaxation->bundle);
      if (worth <= most || MIN (share, 1 - share) < TOW_LEAST_SHARE / 10)
        continue;
      *branch = (TowBranch){ TOW_BRANCH_STAY, machine, (TowTime) floor (mean), share };
      most = worth;
      found = TRUE;
    }
  return found;
}

/* Where the mix is a schedule that cannot be had, parts any job's arcs, the mix's first. */
static gboolean
choose_any (const TowRelaxation *relaxation, TowBranch *branch)
{
  const TowNetwork *network = relaxation->network;
  g_autofree const TowArc **seen = g_new0 (const TowArc *, relaxation->model->instance->n_ops + 1);
  gboolean found = FALSE;

  for (const TowArc *arc = network->arcs; arc < network->arcs + network->n_arcs; arc++)
    {
      const TowArc *other = seen[arc->job] ?: (seen[arc->job] = arc);
      const TowBranchKind kind = arc->kept != other->kept         ? TOW_BRANCH_KEPT
                                 : arc->machine != other->machine ? TOW_BRANCH_MACHINE
                                                                  : TOW_BRANCH_START;

      if (other == arc || (found && kind > branch->kind))
        continue;
      *branch = (TowBranch){ kind, arc->job,
                             kind == TOW_BRANCH_MACHINE
                                 ? arc->machine
                                 : MIN (arc->starts.from, other->starts.from)
                                       + ABS (arc->starts.from - other->starts.from) / 2,
                             0.5 };
      found = TRUE;
    }
  return found;
}

static int
by_machine_and_start (gconstpointer left, gconstpointer right, gpointer data)
{
  const TowArc *a = (const TowArc *) data + *(const int *) left;
  const TowArc *b = (const TowArc *) data + *(const int *) right;

  return a->machine - b->machine ?: TOW_ORDER (a->starts.from, b->starts.from);
}

/* Offers the schedule that has the most used arc of each job, or its only one. */
static void
offer_rounded (TowRelaxation *relaxation, const GArray *uses)
{
  const TowNetwork *network = relaxation->network;
  const int n = relaxation->model->instance->n_ops;
  g_autoptr (GArray) arcs = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (int)), n);
  g_autofree double *most = g_new0 (double, n + 1);

  for (int i = 0; i < network->n_arcs; i++)
    g_array_index (arcs, int, network->arcs[i].job) = i;
  for (const Use *use = (const Use *) uses->data; use < (const Use *) uses->data + uses->len; use++)
    if (use->share > most[use->arc->job])
      {
        most[use->arc->job] = use->share;
        g_array_index (arcs, int, use->arc->job) = (int) (use->arc - network->arcs);
      }
  g_array_sort_with_data (arcs, by_machine_and_start, network->arcs);
  tow_relaxation_offer (relaxation, arcs);
}

gboolean
tow_branch_choose (TowRelaxation *relaxation, const TowPseudoCosts *costs, TowBranch *branch)
{
  g_autoptr (GArray) uses = dup_uses (relaxation);
  const Use *all = (const Use *) uses->data;
  double score = 0;

  offer_rounded (relaxation, uses);
  for (guint first = 0, end = 0; first < uses->len; first = end)
    {
      while (end < uses->len && all[end].arc->job == all[first].arc->job)
        end++;
      consider_job (relaxation->model, all + first, (int) (end - first), costs, branch, &score);
    }
  relaxation->work += relaxation->network->n_arcs / 4 + 10 * (gint64) uses->len;
  return choose_stay (relaxation, branch) || score > 0 || choose_any (relaxation, branch);
}

/* Bans what is in the way of a job that has one machine left and must be there at some time. */
static void
ban_overlaps (const TowRelaxation *relaxation, int job, guint8 *banned)
{
  const TowNetwork *network = relaxation->network;
  const TowInstance *instance = relaxation->model->instance;
  TowRange starts = { TOW_NEVER, -TOW_NEVER };
  int machine = TOW_NONE;

  for (int i = 0; i < network->n_arcs; i++)
    if (network->arcs[i].job == job && !banned[i])
      {
        if (machine != TOW_NONE && machine != network->arcs[i].machine)
          return;
        machine = network->arcs[i].machine;
        starts = (TowRange){ MIN (starts.from, network->arcs[i].starts.from),
                             MAX (starts.until, network->arcs[i].starts.until) };
      }
  for (int i = 0; i < network->n_arcs && machine != TOW_NONE && machine < instance->n_machines; i++)
    {
      const TowArc *arc = &network->arcs[i];
      const TowOperation *ops = instance->machines[machine].ops;

      banned[i] |= arc->machine == machine && arc->job != job
                   && arc->starts.from + (TowTime) ops[arc->job].duration > starts.until
                   && starts.from + (TowTime) ops[job].duration > arc->starts.until;
    }
}

void
tow_branch_apply (const TowBranch *self, gboolean side, TowRelaxation *relaxation)
{
  const TowNetwork *network = relaxation->network;
  if (self->kind == TOW_BRANCH_STAY)
    {
      tow_relaxation_limit_stay (relaxation, self->job, self->value, side);
      return;
    }

  g_autofree guint8 *banned = g_new0 (guint8, network->n_arcs + 1);

  for (int i = 0; i < network->n_arcs; i++)
    banned[i] = network->arcs[i].job == self->job
                && is_on_side (self, &network->arcs[i], network->n_graphs - 1) != side;
  ban_overlaps (relaxation, self->job, banned);
  tow_relaxation_ban (relaxation, banned);
}

void
tow_branch_note_gain (const TowBranch *self, gboolean side, double gain, TowPseudoCosts *costs,
                      int n_jobs)
{
  if (self->kind == TOW_BRANCH_STAY)
    return;

  TowPseudoCosts *both[] = { &costs[self->job], &costs[n_jobs] };

  for (int i = 0; i < 2; i++)
    {
      both[i]->gains[self->kind][side] +=
          gain / fmax (side ? 1 - self->share : self->share, TOW_LEAST_SHARE);
      both[i]->counts[self->kind][side]++;
    }
}
