#include "engine/fleet/tow-pricing.h"

#include <string.h>

/* The most steps into which a tanker's time, and its fuel, are cut. */
#define STEPS 512
#define MOST_TRAILS 4000000

/* A job on one machine, in its steps. Its length and its limit include the setup after it. */
typedef struct
{
  int op;
  int release;
  int length;
  int limit; /* the latest deadline of this job and those before */
  int size;
} Item;

typedef struct
{
  Item *items; /* by release */
  int n;
  int capacities[STEPS + 1]; /* by time: the fuel that it can give if it is done then */
} Offer;

typedef struct
{
  double earned;
  int time;
  int used;
  int trail; /* or TOW_NONE */
} Label;

typedef struct
{
  int op;
  int before;
} Trail;

struct TowPricing
{
  const TowInstance *instance;
  Offer *offers; /* by machine */
  /* The rest is room to work in. */
  const Item **items;
  double *hopes; /* by item, then fuel used: what that item and the later ones can add at most */
  Label *labels[2];
  Label *extended;
  int capacity;
  GArray *trails;
};

static TowFuel
find_divisor (TowFuel a, TowFuel b)
{
  while (b != 0)
    {
      const TowFuel rest = a % b;

      a = b;
      b = rest;
    }
  return a;
}

static TowTime
find_least_setup (const TowInstance *instance)
{
  double least = instance->setups != NULL ? INFINITY : 0;

  for (int earlier = 0; earlier < instance->width - 1 && least > 0; earlier++)
    for (int later = 0; later < instance->width - 1; later++)
      least = tow_min (least, tow_instance_setup (instance, earlier, later));
  return (TowTime) least;
}

typedef struct
{
  const TowOperation *op;
  TowTime release; /* these two from when the machine is free */
  TowTime deadline;
} Candidate;

static int
by_release (gconstpointer a, gconstpointer b)
{
  return TOW_ORDER (((const Candidate *) a)->release, ((const Candidate *) b)->release);
}

static GArray *
dup_candidates (const TowInstance *instance, const TowMachine *machine)
{
  GArray *candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));
  const TowTime free = (TowTime) machine->source.release;

  for (const TowOperation *op = machine->ops; op < machine->ops + instance->n_ops; op++)
    {
      const TowRange window = tow_evaluate_window (machine, op, free);
      const Candidate candidate = {
        op, window.from - free, (TowTime) tow_min (op->deadline, machine->sink.deadline) - free
      };

      if (window.from <= window.until)
        g_array_append_val (candidates, candidate);
    }
  g_array_sort (candidates, by_release);
  return candidates;
}

static void
make_offer (Offer *self, const TowInstance *instance, const TowMachine *machine, TowTime setup)
{
  g_autoptr (GArray) list = dup_candidates (instance, machine);
  const Candidate *candidates = (const Candidate *) list->data;
  const gboolean is_limited = isfinite (machine->data.fuel);
  TowTime all_done = 0;
  TowTime latest = 0;
  TowTime tick = 0;
  TowFuel unit = 0;

  for (guint i = 0; i < list->len; i++)
    {
      const TowTime length = (TowTime) candidates[i].op->duration + setup;

      all_done = MAX (all_done, candidates[i].release) + length;
      latest = MAX (latest, candidates[i].deadline + setup);
      tick = (TowTime) find_divisor (find_divisor (tick, length), candidates[i].release);
      unit = find_divisor (unit, candidates[i].op->fuel);
    }

  /* Where the values share a step that is coarse enough, nothing is lost to rounding. */
  const TowTime span = MIN (all_done, latest);
  tick = MAX (MAX (tick, span / STEPS + 1), 1);
  unit = MAX (MAX (unit, machine->fuel / STEPS + 1), 1);
  self->n = (int) list->len;
  self->items = g_new (Item, self->n + 1);
  latest = 0;
  for (int i = 0; i < self->n; i++)
    {
      const TowOperation *op = candidates[i].op;

      latest = MAX (latest, MIN (candidates[i].deadline + setup, span));
      self->items[i] = (Item){ op->index, (int) (candidates[i].release / tick),
                               (int) (((TowTime) op->duration + setup) / tick),
                               (int) (latest / tick), is_limited ? (int) (op->fuel / unit) : 0 };
    }
  for (int time = 0; time <= STEPS; time++)
    {
      const TowFuel left = machine->fuel - machine->burn * MAX (MIN (time * tick, span) - setup, 0);

      self->capacities[time] = !is_limited ? 0 : left < 0 ? -1 : (int) (left / unit);
    }
}

TowPricing *
tow_pricing_new (const TowInstance *instance)
{
  TowPricing *self = g_new (TowPricing, 1);
  const TowTime setup = find_least_setup (instance);

  *self = (TowPricing){ instance, g_new (Offer, instance->n_machines + 1),
                        g_new (const Item *, instance->n_ops + 1),
                        g_new (double, (gsize) (instance->n_ops + 1) * (STEPS + 1)),
                        .trails = g_array_new (FALSE, FALSE, sizeof (Trail)) };
  for (int machine = 0; machine < instance->n_machines; machine++)
    make_offer (&self->offers[machine], instance, &instance->machines[machine], setup);
  return self;
}

void
tow_pricing_free (TowPricing *self)
{
  for (int machine = 0; machine < self->instance->n_machines; machine++)
    g_free (self->offers[machine].items);
  g_free (self->offers);
  g_free (self->items);
  g_free (self->hopes);
  g_free (self->labels[0]);
  g_free (self->labels[1]);
  g_free (self->extended);
  g_array_unref (self->trails);
  g_free (self);
}

/* A knapsack from the last item back, as though each could start when it is ready. */
static void
find_hopes (TowPricing *self, const Offer *offer, int n, const double *prizes)
{
  const gsize width = offer->capacities[0] + 1;

  memset (self->hopes + n * width, 0, width * sizeof (double));
  for (int i = n - 1; i >= 0; i--)
    {
      const Item *item = self->items[i];
      const double prize = prizes[item->op];
      const double *restrict later = self->hopes + (i + 1) * width;
      double *restrict hopes = self->hopes + i * width;
      const int most = offer->capacities[item->release + item->length] - item->size;

      memcpy (hopes, later, width * sizeof (double));
      for (int used = 0; used <= most; used++)
        hopes[used] = tow_max (later[used], prize + later[used + item->size]);
    }
}

static void
reserve (TowPricing *self, int n)
{
  if (n <= self->capacity)
    return;
  self->capacity = 2 * n;
  self->labels[0] = g_renew (Label, self->labels[0], self->capacity);
  self->labels[1] = g_renew (Label, self->labels[1], self->capacity);
  self->extended = g_renew (Label, self->extended, self->capacity);
}

typedef struct
{
  const Offer *offer;
  int n_labels; /* in `labels[0]`, by rising fuel and then falling earnings */
  double best;
  int best_trail;
} Pass;

static int
add_trail (TowPricing *self, int op, int before)
{
  g_array_append_vals (self->trails, &(Trail){ op, before }, 1);
  return (int) self->trails->len - 1;
}

/* Gives each label the item, in `extended`. Their trails do not have it yet. */
static int
extend (TowPricing *self, Pass *pass, const Item *item, double prize, const double *hopes)
{
  int n = 0;

  for (const Label *label = self->labels[0]; label < self->labels[0] + pass->n_labels; label++)
    {
      const Label next = { label->earned + prize, MAX (label->time, item->release) + item->length,
                           label->used + item->size, label->trail };

      if (next.time > item->limit || next.used > pass->offer->capacities[next.time])
        continue;
      if (next.earned > pass->best)
        {
          pass->best = next.earned;
          pass->best_trail = add_trail (self, item->op, next.trail);
        }
      if (next.earned + hopes[next.used] > pass->best)
        self->extended[n++] = next;
    }
  return n;
}

/* Merges those into the labels, and keeps the ones that have hope and that no other beats. No later
 * item is ready before `from`. */
static void
merge (TowPricing *self, Pass *pass, int n_extended, const Item *item, int from,
       const double *hopes)
{
  const Label *old = self->labels[0];
  const Label *const old_end = old + pass->n_labels;
  const Label *fresh = self->extended;
  const Label *const fresh_end = fresh + n_extended;
  const int last = MAX (item->limit, from);
  Label *merged = self->labels[1];
  double most[STEPS + 1]; /* by time: what a label that is done by then has earned */

  for (int time = from; time <= last; time++)
    most[time] = -1;
  pass->n_labels = 0;
  while (old < old_end || fresh < fresh_end)
    {
      const gboolean is_fresh = old == old_end
                                || (fresh < fresh_end
                                    && (fresh->used != old->used ? fresh->used < old->used
                                                                 : fresh->earned > old->earned));
      Label label = is_fresh ? *fresh++ : *old++;

      label.time = MAX (label.time, from);
      if (label.earned <= most[label.time] || label.earned + hopes[label.used] <= pass->best)
        continue;
      for (int time = label.time; time <= last && most[time] < label.earned; time++)
        most[time] = label.earned;
      if (is_fresh)
        label.trail = add_trail (self, item->op, label.trail);
      merged[pass->n_labels++] = label;
    }
  self->labels[1] = self->labels[0];
  self->labels[0] = merged;
}

double
tow_pricing_solve (TowPricing *self, int machine, const double *prizes, double floor, GArray *jobs,
                   double *work)
{
  const Offer *offer = &self->offers[machine];
  const gsize width = offer->capacities[0] + 1;
  Pass pass = { offer, 1, floor, TOW_NONE };
  int n = 0;

  for (int i = 0; i < offer->n; i++)
    if (prizes[offer->items[i].op] > 0)
      self->items[n++] = &offer->items[i];
  find_hopes (self, offer, n, prizes);
  *work += (double) (n * width) / 12 + 10;
  reserve (self, 1);
  self->labels[0][0] = (Label){ .trail = TOW_NONE };
  g_array_set_size (self->trails, 0);
  for (int i = 0; i < n && pass.n_labels > 0; i++)
    {
      const Item *item = self->items[i];
      const double *hopes = self->hopes + (i + 1) * width;

      if (self->trails->len > MOST_TRAILS)
        return NAN;
      *work += 2 * pass.n_labels + 4;
      reserve (self, 2 * pass.n_labels);
      merge (self, &pass, extend (self, &pass, item, prizes[item->op], hopes), item,
             self->items[MIN (i + 1, n - 1)]->release, hopes);
    }
  if (pass.best_trail != TOW_NONE)
    g_array_set_size (jobs, 0);
  for (int trail = pass.best_trail; trail != TOW_NONE;
       trail = g_array_index (self->trails, Trail, trail).before)
    g_array_append_val (jobs, g_array_index (self->trails, Trail, trail).op);
  return pass.best;
}
