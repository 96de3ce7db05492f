#include "engine/problem/tow-rules.h"

#include "engine/util/tow-order.h"

#define MAX_MATRIX_CLASSES 1024

static int
class_of (GHashTable *classes, TowName type)
{
  return MAX (tow_index_get (classes, type), 0);
}

static void
name_class (TowRules *self, GHashTable *classes, TowName type)
{
  if (type != NULL && !g_hash_table_contains (classes, type))
    tow_index_set (classes, type, self->n_classes++);
}

static gsize
pair_of (const TowRules *self, int earlier, int later)
{
  return (gsize) earlier * self->n_classes + later;
}

static void
prepare_setups (TowRules *self)
{
  const TowProblem *problem = self->problem;
  const TowSetup *setups = (const TowSetup *) problem->setups->data;
  g_autoptr (GHashTable) classes = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < problem->setups->len; i++)
    {
      name_class (self, classes, setups[i].earlier);
      name_class (self, classes, setups[i].later);
    }
  for (int job = 0; job < problem->n_jobs; job++)
    self->classes[job] = class_of (classes, problem->jobs[job].type);

  if (self->n_classes <= MAX_MATRIX_CLASSES)
    {
      self->matrix = g_new0 (TowTime, pair_of (self, self->n_classes + 1, 0));
      for (gsize i = 0; i < pair_of (self, self->n_classes, 0); i++)
        self->matrix[i] = problem->default_setup;
    }
  else
    self->sparse = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < problem->setups->len; i++)
    {
      const int earlier =
          setups[i].earlier == NULL ? self->n_classes : class_of (classes, setups[i].earlier);
      const gsize pair = pair_of (self, earlier, class_of (classes, setups[i].later));

      if (self->matrix != NULL)
        self->matrix[pair] = setups[i].time;
      else
        g_hash_table_insert (self->sparse, GSIZE_TO_POINTER (pair), (gpointer) &setups[i]);
    }
}

static int
by_release (gconstpointer left, gconstpointer right, gpointer data)
{
  const TowJob *jobs = data;

  return TOW_ORDER (jobs[*(const int *) left].release, jobs[*(const int *) right].release);
}

static void
link_flights (TowRules *self)
{
  const TowProblem *problem = self->problem;
  g_autoptr (GArray) jobs = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (GHashTable) later = g_hash_table_new (NULL, NULL);

  for (int job = 0; job < problem->n_jobs; job++)
    if (problem->jobs[job].flight != NULL)
      g_array_append_val (jobs, job);
  if (jobs->len == 0)
    return;
  self->next_refuellings = g_new (int, problem->n_jobs);
  for (int job = 0; job < problem->n_jobs; job++)
    self->next_refuellings[job] = TOW_NONE;
  g_array_sort_with_data (jobs, by_release, problem->jobs);
  for (int i = (int) jobs->len - 1; i >= 0; i--)
    {
      const int job = g_array_index (jobs, int, i);

      self->next_refuellings[job] = tow_index_get (later, problem->jobs[job].flight);
      tow_index_set (later, problem->jobs[job].flight, job);
    }
}

static const TowRange *
find_outage (const TowTanker *tanker, const TowGaps *gaps, TowTime start, TowTime end)
{
  if (tow_gaps_fit (gaps, start, end - start) == start)
    return NULL;
  for (int i = 0; i < tanker->n_outages && tanker->outages[i].from < end; i++)
    if (tanker->outages[i].until > start)
      return &tanker->outages[i];
  return NULL;
}

TowViolation
tow_rules_check_at (const TowRules *self, int job, int tanker, TowPrefix prefix, TowTime start,
                    TowTime now)
{
  const TowJob *data = &self->problem->jobs[job];
  const TowTanker *server = &self->problem->tankers[tanker];
  const TowVisit visit = tow_rules_visit (self, job, tanker);
  const TowTime end = start + visit.duration;
  const TowTime back = tow_visit_return (visit, start);
  const TowTime next = tow_rules_next_release (self, job);
  const TowTime set_up = prefix.free + tow_rules_setup (self, prefix.job, job);
  const TowName other = prefix.job == TOW_NONE ? NULL : self->problem->jobs[prefix.job].id;
  const TowRange *outage = find_outage (server, &self->gaps[tanker], start, end);
  const struct
  {
    gboolean broken;
    TowBreach breach;
    TowTime time;
    TowName other;
  } rules[] = {
    { outage != NULL, TOW_BREACH_OUTAGE, outage != NULL ? outage->from : 0 },
    { start < data->release, TOW_BREACH_RELEASE, data->release },
    { start < visit.release, TOW_BREACH_TRANSIT, visit.release },
    { start < server->from, TOW_BREACH_NOT_THERE, server->from },
    { start < prefix.free, TOW_BREACH_OVERLAP, prefix.free, other },
    { start < now, TOW_BREACH_PAST, now },
    { start < set_up, TOW_BREACH_SETUP, set_up, other },
    { end > data->deadline, TOW_BREACH_DEADLINE, data->deadline },
    { back > data->deadline, TOW_BREACH_RETURN, data->deadline },
    { back > next, TOW_BREACH_FLIGHT, next },
    { end > server->until, TOW_BREACH_GONE, server->until },
  };
  TowViolation violation = { .breach = visit.mismatch, .job = data->id, .tanker = server->id };

  for (gsize i = 0; violation.breach == TOW_BREACH_NONE && i < G_N_ELEMENTS (rules); i++)
    if (rules[i].broken)
      {
        violation.breach = rules[i].breach;
        violation.time = rules[i].time;
        violation.other = rules[i].other;
      }
  return violation;
}

TowRules *
tow_rules_new (const TowProblem *problem)
{
  TowRules *self = g_new0 (TowRules, 1);

  self->problem = problem;
  self->n_classes = 1;
  self->classes = g_new0 (int, problem->n_jobs + 1);
  self->offloads = g_new (TowFuel, problem->n_jobs + 1);
  self->burns = g_new (TowFuel, problem->n_tankers + 1);
  self->supplies = g_new (TowFuel, problem->n_tankers + 1);
  self->gaps = g_new0 (TowGaps, problem->n_tankers + 1);
  self->losses = g_new (double, problem->n_jobs + 1);

  const double emergency = tow_problem_get_emergency_weight (problem);
  for (int job = 0; job < problem->n_jobs; job++)
    {
      self->offloads[job] = tow_fuel_from_amount (problem->jobs[job].fuel);
      self->losses[job] =
          problem->jobs[job].weight + (problem->jobs[job].emergency ? emergency : 0);
    }
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      self->gaps[tanker] =
          tow_gaps_make (problem->tankers[tanker].outages, problem->tankers[tanker].n_outages);
      self->supplies[tanker] = tow_fuel_from_amount (problem->tankers[tanker].fuel)
                               - tow_fuel_from_amount (problem->settings.reserve);
      self->burns[tanker] = isinf (problem->tankers[tanker].fuel)
                                ? 0
                                : tow_tanker_get_burn (&problem->tankers[tanker]);
    }
  link_flights (self);
  self->longest_setup = problem->default_setup;
  for (guint i = 0; i < problem->setups->len; i++)
    self->longest_setup =
        MAX (self->longest_setup, g_array_index (problem->setups, TowSetup, i).time);
  self->has_setups = self->longest_setup > 0;
  if (self->has_setups)
    prepare_setups (self);
  return self;
}

void
tow_rules_free (TowRules *self)
{
  for (const TowGaps *gaps = self->gaps; gaps->items != NULL; gaps++)
    g_free (gaps->items);
  g_free (self->gaps);
  g_free (self->classes);
  g_free (self->losses);
  g_free (self->offloads);
  g_free (self->supplies);
  g_free (self->burns);
  g_free (self->next_refuellings);
  g_free (self->matrix);
  g_clear_pointer (&self->sparse, g_hash_table_unref);
  g_free (self);
}

TowTime
tow_rules_class_setup (const TowRules *self, int earlier, int later)
{
  if (self->matrix != NULL)
    return self->matrix[pair_of (self, earlier, later)];
  if (!self->has_setups)
    return 0;

  const TowSetup *setup =
      g_hash_table_lookup (self->sparse, GSIZE_TO_POINTER (pair_of (self, earlier, later)));
  if (setup != NULL)
    return setup->time;
  return earlier == self->n_classes ? 0 : self->problem->default_setup;
}

static TowFuel
find_lack (const TowRules *self, int job, int tanker, TowFuel given, TowTime end)
{
  const TowFuel lack = given + self->offloads[job] - self->supplies[tanker];

  if (self->burns[tanker] == 0)
    return self->offloads[job] > 0 ? lack : 0;
  return lack + self->burns[tanker] * MAX (end - self->problem->tankers[tanker].from, 0);
}

gboolean
tow_rules_has_fuel (const TowRules *self, int job, int tanker, TowFuel given, TowTime end)
{
  return find_lack (self, job, tanker, given, end) <= 0;
}

TowTime
tow_rules_dry_time (const TowRules *self, int job, int tanker, TowFuel given)
{
  if (self->burns[tanker] == 0)
    return TOW_NEVER;

  const TowTime from = self->problem->tankers[tanker].from;
  const TowFuel stay = -find_lack (self, job, tanker, given, from) / self->burns[tanker];
  return stay > TOW_NEVER / 2 ? TOW_NEVER : from + (TowTime) MAX (stay, 0);
}

static inline TowTime
find_start (const TowRules *self, int job, int tanker, TowVisit visit, TowPrefix prefix,
            TowTime not_before)
{
  const TowTime set_up = prefix.free + tow_rules_setup (self, prefix.job, job);
  const TowTime ready = MAX (visit.release, self->problem->now);

  return tow_gaps_fit (&self->gaps[tanker], MAX (MAX (set_up, not_before), ready), visit.duration);
}

TowTime
tow_rules_first_start (const TowRules *self, int job, int tanker, TowPrefix prefix,
                       TowTime not_before)
{
  return find_start (self, job, tanker, tow_rules_visit (self, job, tanker), prefix, not_before);
}

TowTime
tow_rules_earliest (const TowRules *self, int job, int tanker, TowPrefix prefix, TowTime not_before)
{
  const TowVisit visit = tow_rules_visit (self, job, tanker);
  const TowTime start = find_start (self, job, tanker, visit, prefix, not_before);

  /* A slot past the limit of times could not be saved. */
  if (start > TOW_MAX_MINUTES * TOW_MINUTE)
    return TOW_NEVER;
  return start + visit.duration <= MIN (visit.deadline, self->problem->tankers[tanker].until)
             ? start
             : TOW_NEVER;
}

TowViolation
tow_rules_check (const TowRules *self, int job, int tanker, TowPrefix prefix, TowTime start)
{
  return tow_rules_check_at (self, job, tanker, prefix, start, self->problem->now);
}

TowViolation
tow_rules_check_fuel (const TowRules *self, int job, int tanker, TowFuel given, TowTime end)
{
  const TowJob *data = &self->problem->jobs[job];
  const TowTanker *server = &self->problem->tankers[tanker];

  if (tow_rules_has_fuel (self, job, tanker, given, end))
    return (TowViolation){ TOW_BREACH_NONE };
  return (TowViolation){ .breach = TOW_BREACH_FUEL,
                         .job = data->id,
                         .tanker = server->id,
                         .amount = tow_fuel_to_amount (find_lack (self, job, tanker, given, end)) };
}

TowViolation
tow_rules_blame_held (const TowRules *self, int job, int held)
{
  const TowProblem *problem = self->problem;
  const TowSlot slot = problem->slots[held];

  return (TowViolation){ slot.pinned || !tow_problem_is_frozen (problem, held) ? TOW_BREACH_PIN
                                                                               : TOW_BREACH_FROZEN,
                         FALSE,
                         problem->jobs[job].id,
                         problem->tankers[slot.tanker].id,
                         problem->jobs[held].id,
                         slot.start };
}

GArray *
tow_rules_validate (const TowRules *self, const TowRows *rows)
{
  const TowProblem *problem = self->problem;
  GArray *violations = g_array_new (FALSE, FALSE, sizeof (TowViolation));

  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      TowPrefix prefix = tow_rules_empty_prefix (self, tanker);
      TowFuel given = 0;

      for (int i = rows->first[tanker]; i < rows->first[tanker + 1]; i++)
        {
          const int job = rows->jobs[i];
          const TowTime start = problem->slots[job].start;
          const TowPrefix after = tow_rules_append (self, prefix, job, tanker, start);
          TowViolation found[] = { tow_rules_check_at (self, job, tanker, prefix, start,
                                                       -TOW_NEVER),
                                   tow_rules_check_fuel (self, job, tanker, given, after.free) };

          for (gsize k = 0; k < G_N_ELEMENTS (found); k++)
            if (found[k].breach != TOW_BREACH_NONE)
              {
                found[k].warning = start < problem->now;
                g_array_append_val (violations, found[k]);
              }
          prefix = after;
          given += self->offloads[job];
        }
    }
  return violations;
}
