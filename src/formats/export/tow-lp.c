/* A time-indexed model. Each tanker is one unit of flow through nodes (type of its last job, tick):
 * it idles to the next tick, or sets up for a type and serves a job of it. So a setup depends on
 * the job just before and on no other, as the rules say. */
#include "config.h"

#include "formats/export/tow-lp.h"

#include "engine/methods/tow-run.h"
#include "formats/export/tow-lp-private.h"
#include "formats/tow-text.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>
#include <math.h>

#define LINE_WIDTH 80

typedef struct
{
  TowLpShape shape;
  const TowInstance *instance;
  GString *text;
  gsize line_start;
  GError **error;
} Writer;

/* What a start or an unserved job adds to one of the sums. */
typedef enum
{
  SUM_TARDINESS,
  SUM_KEPT,
  SUM_FUEL,
  SUM_STAY, /* minutes from when the tanker is free until the job's end */
  SUM_ONE,
  SUM_NAME, /* the bare names */
} Sum;

static void add_line (Writer *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
static void add_term (Writer *self, double factor, const char *format, ...) G_GNUC_PRINTF (3, 4);

static void
add_line (Writer *self, const char *format, ...)
{
  va_list arguments;

  g_string_append_c (self->text, '\n');
  self->line_start = self->text->len;
  va_start (arguments, format);
  g_string_append_vprintf (self->text, format, arguments);
  va_end (arguments);
}

/* A factor of NAN writes the name alone. */
static void
add_term (Writer *self, double factor, const char *format, ...)
{
  va_list arguments;

  if (factor == 0)
    return;
  if (self->text->len - self->line_start > LINE_WIDTH)
    add_line (self, " ");
  g_string_append (self->text, isnan (factor) ? " " : factor < 0 ? " - " : " + ");
  if (!isnan (factor) && fabs (factor) != 1)
    {
      tow_text_append_number (self->text, fabs (factor));
      g_string_append_c (self->text, ' ');
    }
  va_start (arguments, format);
  g_string_append_vprintf (self->text, format, arguments);
  va_end (arguments);
}

static void
end_row (Writer *self, const char *sense, double value)
{
  g_string_append_printf (self->text, " %s ", sense);
  tow_text_append_number (self->text, value);
}

static void
add_start (Writer *self, double factor, const TowOperation *op, int machine, gint64 tick)
{
  if (tow_lp_can_start (&self->shape, op, machine, tick))
    add_term (self, factor, "x_%d_%d_%d", op->job + 1, machine + 1, (int) tick);
}

static void
add_starts (Writer *self, Sum sum, const TowOperation *job, int machine)
{
  const TowMachine *server = &self->instance->machines[machine];
  const TowOperation *op = tow_machine_see (server, job);

  for (gint64 tick = self->shape.first[machine]; tick < self->shape.last[machine]; tick++)
    {
      const double start = (double) (self->shape.origin + tick * self->shape.tick);
      TowTerms terms = { 0 };

      tow_evaluate_served (&terms, op, start + op->duration,
                           op->old_tanker == machine && op->old_start == start);

      const double factors[] = {
        [SUM_TARDINESS] = terms.tardiness / (double) TOW_MINUTE,
        [SUM_KEPT] = -terms.moved,
        [SUM_FUEL] = tow_fuel_to_amount (op->fuel),
        [SUM_STAY] = (start + op->duration - server->source.release) / (double) TOW_MINUTE,
        [SUM_ONE] = 1,
        [SUM_NAME] = NAN,
      };

      add_start (self, factors[sum], op, machine, tick);
    }
}

/* `only` is one job, or NULL for all. */
static void
add_all_starts (Writer *self, Sum sum, const TowOperation *only)
{
  for (int i = 0; i < (only != NULL ? 1 : self->instance->n_ops); i++)
    for (int machine = 0; machine < self->instance->n_machines; machine++)
      add_starts (self, sum, only != NULL ? only : &self->instance->ops[i], machine);
}

static void
add_unserved (Writer *self, double for_a_job, double for_weight)
{
  for (const TowOperation *op = self->instance->ops;
       op < self->instance->ops + self->instance->n_ops; op++)
    if (!op->fixed)
      add_term (self, for_a_job + for_weight * op->loss, "u_%d", op->job + 1);
}

/* The jobs' own weights, whether they are emergencies or not. Returns that of the jobs which the
 * model leaves out because nobody can serve them. */
static double
add_unserved_weight (Writer *self)
{
  const TowStep *step = self->shape.step;
  const TowOperation *op = self->instance->ops;
  double outside = 0;

  for (int job = 0; job < step->problem->n_jobs; job++)
    if (op == self->instance->ops + self->instance->n_ops || op->job != job)
      outside += step->states[job] != TOW_STATE_STARTED ? step->problem->jobs[job].weight : 0;
    else if (!op++->fixed)
      add_term (self, -step->problem->jobs[job].weight, "u_%d", job + 1);
  return outside;
}

/* Ids appear in comments alone, each cut to a line. */
static void
write_legend (Writer *self)
{
  const TowProblem *problem = self->shape.step->problem;

  g_string_append (
      self->text,
      "\\ Towline: the schedule with the least unserved weight, then the fewest unserved jobs,\n"
      "\\ then the least weighted tardiness. With all served, that is the objective's value.\n"
      "\\ Solve it with a relative gap of 0 (HiGHS: mip_rel_gap = 0): an unserved job costs so\n"
      "\\ much that the usual gap of 0.01% can hide any tardiness.\n"
      "\\ x_J_K_T: job J starts on tanker K at tick T. u_J: job J is unserved.\n"
      "\\ i and s: a tanker idles, or sets up. Tick 0 is minute ");
  tow_text_append_minutes (self->text, self->shape.origin);
  g_string_append (self->text, "; minutes in a tick: ");
  tow_text_append_minutes (self->text, self->shape.tick);
  if (self->shape.step->reserved != NULL)
    add_line (self, "\\ An unserved emergency costs more than all other jobs together.");
  if (self->shape.call_price > 0)
    add_line (self, "\\ The call price for each moved job is added to the weighted tardiness.");
  for (int i = 0; i < self->instance->n_ops + problem->n_tankers; i++)
    {
      const int tanker = i - self->instance->n_ops;
      g_autofree char *id = tow_text_excerpt (
          tanker < 0 ? problem->jobs[self->instance->ops[i].job].id : problem->tankers[tanker].id);

      add_line (self, "\\ %s %d: \"%s\"", tanker < 0 ? "job" : "tanker",
                1 + (tanker < 0 ? self->instance->ops[i].job : tanker), id);
    }
}

static void
write_measures (Writer *self)
{
  const TowInstance *instance = self->instance;
  const int max_moved = self->shape.step->options->max_moved;

  add_line (self, "Minimize\n cost: started_tardiness");
  add_all_starts (self, SUM_TARDINESS, NULL);
  add_term (self, self->shape.call_price, "moved");
  add_unserved (self, self->shape.job_penalty, self->shape.weight_penalty);
  add_line (self, "Subject To\n sum_started: started_tardiness");
  end_row (self, "=", instance->outside.tardiness / TOW_MINUTE);
  add_line (self, " sum_tardiness: - weighted_tardiness + started_tardiness");
  add_all_starts (self, SUM_TARDINESS, NULL);
  end_row (self, "=", 0);
  add_line (self, " sum_unserved: unserved");
  add_unserved (self, -1, 0);
  end_row (self, "=", instance->outside.unserved);
  add_line (self, " sum_unserved_weight: unserved_weight");
  end_row (self, "=", add_unserved_weight (self));
  add_line (self, " sum_moved: moved");
  add_all_starts (self, SUM_KEPT, NULL);
  end_row (self, "=", instance->n_old);
  if (max_moved >= 0)
    add_line (self, " max_moved: moved <= %d", max_moved);
}

static gboolean
is_of_class (const Writer *self, const TowOperation *op, int setup_class)
{
  return self->shape.classes->len == 0 || op->setup_class == setup_class;
}

/* `ending` counts the jobs that end at the tick instead of those that start. */
static void
add_class_starts (Writer *self, int setup_class, int machine, gint64 tick, gboolean ending)
{
  const TowOperation *ops = self->instance->machines[machine].ops;

  for (const TowOperation *op = ops; op < ops + self->instance->n_ops; op++)
    if (is_of_class (self, op, setup_class))
      add_start (self, ending ? -1 : 1, op, machine,
                 tick - (ending ? (TowTime) op->duration / self->shape.tick : 0));
}

static void
add_setup (Writer *self, double factor, int machine, int earlier, int later, gint64 tick)
{
  const gint64 ticks =
      (TowTime) tow_instance_setup (self->instance, earlier, later) / self->shape.tick;
  /* It leaves its node at `tick`, or with a negative factor reaches a start then. */
  const gint64 from = factor < 0 ? tick - ticks : tick;

  if (from >= self->shape.first[machine] && from + ticks < self->shape.last[machine])
    add_term (self, factor, "s_%d_%d_%d_%d", machine + 1, earlier, later, (int) from);
}

static void
write_flow (Writer *self, int machine)
{
  const GArray *classes = self->shape.classes;
  const int source = self->instance->machines[machine].source.setup_class;
  g_autoptr (GArray) states = g_array_new (FALSE, FALSE, sizeof (int));

  g_array_append_val (states, source);
  for (guint i = 0; i < classes->len; i++)
    if (g_array_index (classes, int, i) != source)
      g_array_append_val (states, g_array_index (classes, int, i));

  for (gint64 tick = self->shape.first[machine]; tick < self->shape.last[machine]; tick++)
    {
      for (guint i = 0; i < states->len; i++)
        {
          const int state = g_array_index (states, int, i);

          add_line (self, " flow_%d_%d_%d: i_%d_%d_%d", machine + 1, state, (int) tick, machine + 1,
                    state, (int) tick);
          add_term (self, tick > self->shape.first[machine] ? -1 : 0, "i_%d_%d_%d", machine + 1,
                    state, (int) tick - 1);
          add_class_starts (self, state, machine, tick, TRUE);
          if (classes->len == 0)
            add_class_starts (self, state, machine, tick, FALSE);
          for (guint k = 0; k < classes->len; k++)
            add_setup (self, 1, machine, state, g_array_index (classes, int, k), tick);
          end_row (self, "=", i == 0 && tick == self->shape.first[machine]);
        }
      for (guint k = 0; k < classes->len; k++)
        {
          add_line (self, " start_%d_%d_%d: 0 moved", machine + 1, g_array_index (classes, int, k),
                    (int) tick);
          add_class_starts (self, g_array_index (classes, int, k), machine, tick, FALSE);
          for (guint i = 0; i < states->len; i++)
            add_setup (self, -1, machine, g_array_index (states, int, i),
                       g_array_index (classes, int, k), tick);
          end_row (self, "=", 0);
        }
    }
}

/* A tanker that burns stays until the latest end of its jobs. */
static void
write_fuel (Writer *self, int machine)
{
  const TowMachine *server = &self->instance->machines[machine];

  add_line (self, " fuel_%d: 0 moved", machine + 1);
  for (int i = 0; i < self->instance->n_ops; i++)
    add_starts (self, SUM_FUEL, &server->ops[i], machine);
  add_term (self, server->data.burn / 60, "stay_%d", machine + 1);
  end_row (self, "<=", tow_fuel_to_amount (server->fuel));
  for (int i = 0; i < self->instance->n_ops && server->burn > 0; i++)
    {
      add_line (self, " stay_%d_%d: - stay_%d", machine + 1, server->ops[i].job + 1, machine + 1);
      add_starts (self, SUM_STAY, &server->ops[i], machine);
      end_row (self, "<=", 0);
    }
}

static void
write_model (Writer *self)
{
  const TowInstance *instance = self->instance;

  write_legend (self);
  write_measures (self);
  for (const TowOperation *op = instance->ops; op < instance->ops + instance->n_ops; op++)
    {
      add_line (self, " once_%d:", op->job + 1);
      add_term (self, !op->fixed, "u_%d", op->job + 1);
      add_all_starts (self, SUM_ONE, op);
      end_row (self, "=", 1);
    }
  for (int machine = 0; machine < instance->n_machines; machine++)
    {
      write_flow (self, machine);
      if (isfinite (instance->machines[machine].data.fuel))
        write_fuel (self, machine);
    }
  add_line (self, "Generals\n moved");
  if (instance->n_ops > 0)
    add_line (self, "Binaries\n");
  add_all_starts (self, SUM_NAME, NULL);
  add_unserved (self, NAN, 0);
  add_line (self, "End\n");
}

static void
write_step (TowStep *step, gpointer data)
{
  Writer *self = data;

  if (!tow_instance_fits (step))
    {
      tow_fail (self->error, TOW_ERROR_LIMIT, "%s",
                _ ("the scenario is too large for a linear model"));
      return;
    }

  g_autoptr (TowInstance) instance = tow_instance_new (step);
  self->instance = instance;
  if (tow_lp_shape_init (&self->shape, step, instance, self->error))
    {
      self->text = g_string_new (NULL);
      write_model (self);
    }
  tow_lp_shape_clear (&self->shape);
  self->instance = NULL;
}

GBytes *
tow_lp_export (const TowProblem *problem, const TowOptions *options, GError **error)
{
  TowOptions all = options != NULL ? *options : (TowOptions) TOW_OPTIONS_INIT;
  Writer writer = { .error = error };

  all.max_disruptions = -1;
  tow_run_visit_next (problem, &all, write_step, &writer);
  return writer.text != NULL ? g_string_free_to_bytes (writer.text) : NULL;
}
