/* A time-indexed model. Each tanker is one unit of flow through nodes (type of its last job, tick):
 * it idles to the next tick, or sets up for a type and serves a job of it. So a setup depends on
 * the job just before and on no other, as the rules say. */
#include "formats/export/tow-lp.h"

#include "formats/export/tow-lp-private.h"
#include "formats/tow-text.h"
#include <math.h>

#define LINE_WIDTH 80

typedef struct
{
  TowLpShape shape;
  const TowInstance *instance;
  GString *text;
  gsize line_start;
  int max_moved;
  GError **error;
} Writer;

/* What a start or an unserved job adds to one of the sums. */
typedef enum
{
  SUM_TARDINESS,
  SUM_KEPT,
  SUM_FUEL,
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
add_start (Writer *self, double factor, const TowTask *task, int track, gint64 tick)
{
  if (tow_lp_can_start (&self->shape, task, track, tick))
    add_term (self, factor, "x_%d_%d_%d", task->job + 1, track + 1, (int) tick);
}

static void
add_starts (Writer *self, Sum sum, const TowTask *task, int track)
{
  for (gint64 tick = self->shape.first[track]; tick < self->shape.last[track]; tick++)
    {
      const double start = (double) (self->shape.origin + tick * self->shape.tick);
      const double factors[] = {
        [SUM_TARDINESS] = tow_task_tardiness (task, start + task->duration) / (double) TOW_MINUTE,
        [SUM_KEPT] = task->old_tanker == track && task->old_start == start,
        [SUM_FUEL] = task->fuel,
        [SUM_ONE] = 1,
        [SUM_NAME] = NAN,
      };

      add_start (self, factors[sum], task, track, tick);
    }
}

/* `only` is one task, or NULL for all. */
static void
add_all_starts (Writer *self, Sum sum, const TowTask *only)
{
  for (int i = 0; i < (only != NULL ? 1 : self->instance->n_tasks); i++)
    for (int track = 0; track < self->instance->n_tracks; track++)
      add_starts (self, sum, only != NULL ? only : &self->instance->tasks[i], track);
}

static void
add_unserved (Writer *self, double for_a_job, double for_weight)
{
  for (const TowTask *task = self->instance->tasks;
       task < self->instance->tasks + self->instance->n_tasks; task++)
    if (!task->fixed)
      add_term (self, for_a_job + for_weight * task->weight, "u_%d", task->job + 1);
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
      "\\ x_J_K_T: job J starts on tanker K at tick T. u_J: job J is unserved.\n"
      "\\ i and s: a tanker idles, or sets up. Tick 0 is minute ");
  tow_text_append_minutes (self->text, self->shape.origin);
  g_string_append (self->text, "; minutes in a tick: ");
  tow_text_append_minutes (self->text, self->shape.tick);
  for (int i = 0; i < self->instance->n_tasks + problem->n_tankers; i++)
    {
      const int tanker = i - self->instance->n_tasks;
      g_autofree char *id =
          tow_text_excerpt (tanker < 0 ? problem->jobs[self->instance->tasks[i].job].id
                                       : problem->tankers[tanker].id);

      add_line (self, "\\ %s %d: \"%s\"", tanker < 0 ? "job" : "tanker",
                1 + (tanker < 0 ? self->instance->tasks[i].job : tanker), id);
    }
}

static void
write_measures (Writer *self)
{
  const TowStep *step = self->shape.step;
  const TowInstance *instance = self->instance;
  double tardiness = 0;
  double hopeless_weight = 0;
  int hopeless = 0;

  for (int job = 0, next = 0; job < step->problem->n_jobs; job++)
    {
      const TowJob *data = &step->problem->jobs[job];

      if (step->states[job] == TOW_STATE_STARTED)
        tardiness +=
            data->weight
            * tow_time_to_minutes (tow_job_lateness (data, step->problem->slots[job].start));
      else if (next < instance->n_tasks && instance->tasks[next].job == job)
        next++;
      else
        {
          hopeless_weight += data->weight;
          hopeless++;
        }
    }

  add_line (self, "Minimize\n cost: started_tardiness");
  add_all_starts (self, SUM_TARDINESS, NULL);
  add_unserved (self, self->shape.job_penalty, self->shape.weight_penalty);
  add_line (self, "Subject To\n sum_started: started_tardiness");
  end_row (self, "=", tardiness);
  add_line (self, " sum_tardiness: - weighted_tardiness + started_tardiness");
  add_all_starts (self, SUM_TARDINESS, NULL);
  end_row (self, "=", 0);
  add_line (self, " sum_unserved: unserved");
  add_unserved (self, -1, 0);
  end_row (self, "=", hopeless);
  add_line (self, " sum_unserved_weight: unserved_weight");
  add_unserved (self, 0, -1);
  end_row (self, "=", hopeless_weight);
  add_line (self, " sum_moved: moved");
  add_all_starts (self, SUM_KEPT, NULL);
  end_row (self, "=", instance->n_old);
  if (self->max_moved >= 0)
    add_line (self, " max_moved: moved <= %d", self->max_moved);
}

static gboolean
is_of_class (const Writer *self, const TowTask *task, int setup_class)
{
  return self->shape.classes->len == 0 || task->setup_class == setup_class;
}

/* `ending` counts the jobs that end at the tick instead of those that start. */
static void
add_class_starts (Writer *self, int setup_class, int track, gint64 tick, gboolean ending)
{
  for (const TowTask *task = self->instance->tasks;
       task < self->instance->tasks + self->instance->n_tasks; task++)
    if (is_of_class (self, task, setup_class))
      add_start (self, ending ? -1 : 1, task, track,
                 tick - (ending ? (TowTime) task->duration / self->shape.tick : 0));
}

static void
add_setup (Writer *self, double factor, int track, int earlier, int later, gint64 tick)
{
  const gint64 ticks =
      (TowTime) tow_instance_setup (self->instance, earlier, later) / self->shape.tick;
  /* It leaves its node at `tick`, or with a negative factor reaches a start then. */
  const gint64 from = factor < 0 ? tick - ticks : tick;

  if (from >= self->shape.first[track] && from + ticks < self->shape.last[track])
    add_term (self, factor, "s_%d_%d_%d_%d", track + 1, earlier, later, (int) from);
}

static void
write_flow (Writer *self, int track)
{
  const GArray *classes = self->shape.classes;
  const int head = self->instance->tracks[track].head.setup_class;
  g_autoptr (GArray) states = g_array_new (FALSE, FALSE, sizeof (int));

  g_array_append_val (states, head);
  for (guint i = 0; i < classes->len; i++)
    if (g_array_index (classes, int, i) != head)
      g_array_append_val (states, g_array_index (classes, int, i));

  for (gint64 tick = self->shape.first[track]; tick < self->shape.last[track]; tick++)
    {
      for (guint i = 0; i < states->len; i++)
        {
          const int state = g_array_index (states, int, i);

          add_line (self, " flow_%d_%d_%d: i_%d_%d_%d", track + 1, state, (int) tick, track + 1,
                    state, (int) tick);
          add_term (self, tick > self->shape.first[track] ? -1 : 0, "i_%d_%d_%d", track + 1, state,
                    (int) tick - 1);
          add_class_starts (self, state, track, tick, TRUE);
          if (classes->len == 0)
            add_class_starts (self, state, track, tick, FALSE);
          for (guint k = 0; k < classes->len; k++)
            add_setup (self, 1, track, state, g_array_index (classes, int, k), tick);
          end_row (self, "=", i == 0 && tick == self->shape.first[track]);
        }
      for (guint k = 0; k < classes->len; k++)
        {
          add_line (self, " start_%d_%d_%d: 0 moved", track + 1, g_array_index (classes, int, k),
                    (int) tick);
          add_class_starts (self, g_array_index (classes, int, k), track, tick, FALSE);
          for (guint i = 0; i < states->len; i++)
            add_setup (self, -1, track, g_array_index (states, int, i),
                       g_array_index (classes, int, k), tick);
          end_row (self, "=", 0);
        }
    }
}

static void
write_model (Writer *self)
{
  const TowInstance *instance = self->instance;

  write_legend (self);
  write_measures (self);
  for (const TowTask *task = instance->tasks; task < instance->tasks + instance->n_tasks; task++)
    {
      add_line (self, " once_%d:", task->job + 1);
      add_term (self, !task->fixed, "u_%d", task->job + 1);
      add_all_starts (self, SUM_ONE, task);
      end_row (self, "=", 1);
    }
  for (int track = 0; track < instance->n_tracks; track++)
    {
      write_flow (self, track);
      if (isinf (instance->tracks[track].fuel))
        continue;
      add_line (self, " fuel_%d: 0 moved", track + 1);
      for (int i = 0; i < instance->n_tasks; i++)
        add_starts (self, SUM_FUEL, &instance->tasks[i], track);
      end_row (self, "<=",
               tow_max (instance->tracks[track].data->fuel - self->shape.step->spent[track], 0));
    }
  add_line (self, "Generals\n moved");
  if (instance->n_tasks > 0)
    add_line (self, "Binaries\n");
  add_all_starts (self, SUM_NAME, NULL);
  add_unserved (self, NAN, 0);
  add_line (self, "End\n");
}

static void
write_step (const TowStep *step, gpointer data)
{
  Writer *self = data;
  g_autoptr (TowInstance) instance = tow_instance_new (step);

  self->instance = instance;
  if (tow_lp_shape_init (&self->shape, step, instance, self->max_moved, self->error))
    {
      self->text = g_string_new (NULL);
      write_model (self);
    }
  tow_lp_shape_clear (&self->shape);
  self->instance = NULL;
}

GBytes *
tow_lp_export (const TowProblem *problem, int max_moved, GError **error)
{
  Writer writer = { .max_moved = max_moved, .error = error };

  tow_step_visit_next (problem, write_step, &writer);
  return writer.text != NULL ? g_string_free_to_bytes (writer.text) : NULL;
}
