#include "engine/problem/tow-disruption.h"

#include "engine/problem/tow-fuel.h"

/* Marks text for the translators. */
#define N_(text) (text)

#define CHANGE(part, member, kind, flags, ...)                                                     \
  { #member, offsetof (TowDisruption, part.member), TOW_KIND_##kind, flags, { __VA_ARGS__ } },
#define REQUIRED(part, member, kind) CHANGE (part, member, kind, TOW_FIELD_REQUIRED, 0)

static void
add_job (TowNews *news, const TowDisruption *self, int subject)
{
  tow_news_add_job (news, &self->job);
}

static void
remove_job (TowNews *news, const TowDisruption *self, int job)
{
  tow_news_remove_job (news, job);
}

/* Gives the job the values that the news holds. */
static void
change_job (TowNews *news, const TowDisruption *self, int job)
{
  const TowFields *changes = &tow_disruption_info (self->kind)->changes;
  TowDisruption changed = { .job = news->problem->jobs[job] };

  for (int i = 0; i < changes->n; i++)
    tow_field_set (&changes->fields[i], &changed, tow_field_get (&changes->fields[i], self));
  tow_news_set_job (news, job, &changed.job);
}

static void
change_length (TowNews *news, const TowDisruption *self, int job)
{
  change_job (news, self, job);
  tow_news_overrun (news, job);
}

static void
change_release (TowNews *news, const TowDisruption *self, int job)
{
  tow_news_unstart (news, job, TOW_NOTE_DID_NOT_START);

  TowJob changed = news->problem->jobs[job];
  tow_job_slip (&changed, self->job.release - changed.release, FALSE);
  if (self->job.due != TOW_NEVER)
    changed.due = self->job.due;
  tow_news_set_job (news, job, &changed);
}

static void
slip_jobs (TowNews *news, const TowDisruption *self, int subject)
{
  g_autoptr (GHashTable) jobs = tow_problem_index_jobs (news->problem);

  for (TowNames id = self->slip.jobs; id != NULL && *id != NULL; id++)
    {
      const int job = tow_index_get (jobs, *id);

      /* A job that is named twice slips once. */
      if (!g_hash_table_remove (jobs, *id))
        continue;
      tow_news_unstart (news, job, TOW_NOTE_DID_NOT_START);

      TowJob slipped = news->problem->jobs[job];
      tow_job_slip (&slipped, self->slip.by, !self->slip.keep_deadlines);
      tow_news_set_job (news, job, &slipped);
    }
}

static void
close_track (TowNews *news, const TowDisruption *self, int subject)
{
  for (int tanker = 0; tanker < news->problem->n_tankers; tanker++)
    if (news->problem->tankers[tanker].track == self->tanker.track)
      tow_news_add_outage (news, tanker, self->outage);
}

static void
move_tanker (TowNews *news, const TowDisruption *self, int tanker)
{
  tow_news_move_tanker (news, tanker, self->tanker.track, self->move.leaves_closure);
}

static void
add_outage (TowNews *news, const TowDisruption *self, int tanker)
{
  tow_news_add_outage (news, tanker, self->outage);
}

static void
add_tanker (TowNews *news, const TowDisruption *self, int subject)
{
  tow_news_add_tanker (news, &self->tanker);
}

/* One that leaves before it comes stays for a moment, as no file can hold less. */
static void
change_station (TowNews *news, const TowDisruption *self, int tanker)
{
  TowTanker *changed = &news->problem->tankers[tanker];

  tow_tanker_set_until (changed, self->tanker.until);
}

/* A tanker's `fuel` counts from its `from`, so what it has used since is added to what is left. */
static void
report_fuel (TowNews *news, const TowDisruption *self, int tanker)
{
  const TowFuel used = tow_problem_get_used (news->problem, tanker, self->at, news->unstarted);

  news->problem->tankers[tanker].fuel =
      fmin (tow_fuel_to_amount (tow_fuel_from_amount (self->tanker.fuel) + used), TOW_MAX_AMOUNT);
}

/* clang-format off */
static const TowDisruptionInfo kinds[TOW_N_DISRUPTIONS] = {
  [TOW_DISRUPTION_ARRIVAL] = {
    "arrival", 1, .joins = TRUE, .expand = add_job,
    .label = N_ ("New request"), .sentence = N_ ("%s arrives"),
    .help = N_ ("A new receiver needs fuel. Left empty, Ready and Due get their usual values."),
  },
  [TOW_DISRUPTION_DEPARTURE] = {
    "departure", 1, .expand = remove_job,
    .label = N_ ("Cancelled"), .sentence = N_ ("%s is cancelled"),
    .help = N_ ("A receiver no longer needs fuel."),
  },
  [TOW_DISRUPTION_RELEASE] = {
    "release", 1, .expand = change_release,
    .changes = TOW_FIELD_TABLE (REQUIRED (job, release, TIME)
                                CHANGE (job, due, TIME, 0, .time = TOW_NEVER)),
    .label = N_ ("New ready time"), .sentence = N_ ("%s has a new ready time"),
    .phrases = { N_ ("ready %s"), N_ ("due %s") },
    .help = N_ ("A receiver will be ready at another time. Left empty, Due shifts as far."),
  },
  [TOW_DISRUPTION_PRIORITY] = {
    "priority", 1, .expand = change_job,
    .changes = TOW_FIELD_TABLE (REQUIRED (job, weight, NUMBER)),
    .label = N_ ("New priority"), .sentence = N_ ("%s changes priority"),
    .phrases = { N_ ("weight %s") },
    .help = N_ ("A receiver matters more or less. A larger weight goes first."),
  },
  [TOW_DISRUPTION_DUE] = {
    "due", 1, .expand = change_job,
    .changes = TOW_FIELD_TABLE (REQUIRED (job, due, TIME)),
    .label = N_ ("New due time"), .sentence = N_ ("%s has a new due time"),
    .phrases = { N_ ("due %s") },
    .help = N_ ("A receiver should be done by another time."),
  },
  [TOW_DISRUPTION_DURATION] = {
    "duration", 1, .expand = change_length,
    .changes = TOW_FIELD_TABLE (
        CHANGE (job, duration, DURATION, TOW_FIELD_REQUIRED | TOW_FIELD_POSITIVE, 0)),
    .label = N_ ("New duration"), .sentence = N_ ("%s has a new duration"),
    .phrases = { N_ ("%s min") },
    .help = N_ ("A refuelling takes more or less time."),
    .question = N_ ("How long does it take?"),
  },
  [TOW_DISRUPTION_OUTAGE] = {
    "outage", 1, .about_tanker = TRUE, .expand = add_outage,
    .changes = TOW_FIELD_TABLE (CHANGE (outage, from, TIME, 0, 0)
                                CHANGE (outage, until, TIME, TOW_FIELD_END, .time = TOW_NEVER)),
    .label = N_ ("Outage"), .sentence = N_ ("%s goes out of service"),
    .help = N_ ("A tanker goes out of service. Leave Until empty if it will not be back."),
  },
  [TOW_DISRUPTION_SPARE] = {
    "spare", 2, .about_tanker = TRUE, .joins = TRUE, .expand = add_tanker,
    .label = N_ ("Spare tanker"), .sentence = N_ ("%s joins as a spare"),
    .help = N_ ("Another tanker joins. Its figures start as those of one that you have."),
  },
  [TOW_DISRUPTION_STATION] = {
    "station", 2, .about_tanker = TRUE, .expand = change_station,
    .changes = TOW_FIELD_TABLE (REQUIRED (tanker, until, TIME)),
    .label = N_ ("New time on station"), .sentence = N_ ("%s has a new time on station"),
    .phrases = { N_ ("until %s") },
    .help = N_ ("A tanker leaves earlier or stays longer."),
    .question = N_ ("When does it leave?"),
  },
  [TOW_DISRUPTION_FUEL] = {
    "fuel", 2, .about_tanker = TRUE, .expand = report_fuel,
    .changes = TOW_FIELD_TABLE (REQUIRED (tanker, fuel, FUEL)),
    .label = N_ ("New fuel state"), .sentence = N_ ("%s reports its fuel"),
    .phrases = { N_ ("%s to give") },
    .help = N_ ("What a tanker has left to give, once the jobs that have started have had theirs."),
    .question = N_ ("How much does it have left to give?"),
  },
  [TOW_DISRUPTION_OFFLOAD] = {
    "offload", 2, .expand = change_length,
    .changes = TOW_FIELD_TABLE (REQUIRED (job, fuel, FUEL)),
    .label = N_ ("Offload changes"), .sentence = N_ ("%s wants another offload"),
    .help = N_ ("A receiver wants another amount of fuel, for all its aircraft together."),
    .question = N_ ("How much fuel does it need? Type 0 for none."),
  },
  [TOW_DISRUPTION_DEADLINE] = {
    "deadline", 3, .expand = change_job,
    .changes = TOW_FIELD_TABLE (REQUIRED (job, deadline, TIME)),
    .label = N_ ("New deadline"), .sentence = N_ ("%s has a new deadline"),
    .phrases = { N_ ("done by %s") },
    .help = N_ ("A receiver must be done, and back on its track, by another time."),
    .question = N_ ("By when must it be done?"),
  },
  [TOW_DISRUPTION_SLIP] = {
    "slip", 3, .several = TRUE, .expand = slip_jobs,
    .changes = TOW_FIELD_TABLE (
        REQUIRED (slip, jobs, NAMES)
        CHANGE (slip, by, DURATION, TOW_FIELD_REQUIRED | TOW_FIELD_SIGNED, 0)
        CHANGE (slip, keep_deadlines, FLAG, 0, 0)),
    .label = N_ ("Runs late"),
    .help = N_ ("Ready and due times move by so many minutes. Type -10 for 10 minutes early."),
  },
  [TOW_DISRUPTION_CLOSURE] = {
    "closure", 3, .about_tanker = TRUE, .several = TRUE, .expand = close_track,
    .changes = TOW_FIELD_TABLE (REQUIRED (tanker, track, NAME)
                                CHANGE (outage, from, TIME, 0, 0)
                                CHANGE (outage, until, TIME, TOW_FIELD_END, .time = TOW_NEVER)),
    .label = N_ ("Track closes"), .sentence = N_ ("The track %s closes"),
    .help = N_ ("No tanker on a track can serve. Leave Until empty if it will not open again."),
    .question = N_ ("Which track?"),
  },
  [TOW_DISRUPTION_MOVE] = {
    "move", 3, .about_tanker = TRUE, .expand = move_tanker,
    .changes = TOW_FIELD_TABLE (REQUIRED (tanker, track, NAME)
                                CHANGE (move, leaves_closure, FLAG, 0, 0)),
    .label = N_ ("Tanker moves"), .sentence = N_ ("%s moves"),
    .phrases = { N_ ("to %s") },
    .help = N_ ("After its job in progress a tanker flies to another track. On the way it serves "
                "nobody."),
    .question = N_ ("Which track?"),
  },
};
/* clang-format on */

const TowDisruptionInfo *
tow_disruption_info (TowDisruptionKind kind)
{
  return &kinds[kind];
}

const char *
tow_disruption_kind_name (TowDisruptionKind kind)
{
  return kinds[kind].name;
}

gboolean
tow_disruption_kind_parse (const char *name, TowDisruptionKind *kind)
{
  for (TowDisruptionKind each = 0; each < TOW_N_DISRUPTIONS; each++)
    if (g_strcmp0 (kinds[each].name, name) == 0)
      {
        *kind = each;
        return TRUE;
      }
  return FALSE;
}

TowDisruption
tow_disruption_make (TowDisruptionKind kind, TowTime at)
{
  const TowDisruptionInfo *info = &kinds[kind];
  TowDisruption self = { kind, at };

  tow_fields_reset (&info->changes, &self);
  if (info->joins && info->about_tanker)
    {
      tow_fields_reset (&tow_tanker_fields, &self.tanker);
      self.tanker.from = at;
    }
  else if (info->joins)
    {
      tow_fields_reset (&tow_job_fields, &self.job);
      self.job.release = at;
    }
  else if (tow_fields_find (&info->changes, "from") != NULL)
    self.outage.from = at;
  return self;
}

const char *
tow_disruption_subject_key (TowDisruptionKind kind)
{
  return kinds[kind].several ? NULL : kinds[kind].about_tanker ? "tanker" : "job";
}

TowName
tow_disruption_get_subject (const TowDisruption *self)
{
  if (kinds[self->kind].several)
    return kinds[self->kind].about_tanker ? self->tanker.track
           : self->slip.jobs != NULL      ? *self->slip.jobs
                                          : NULL;
  return kinds[self->kind].about_tanker ? self->tanker.id : self->job.id;
}

void
tow_disruption_set_subject (TowDisruption *self, TowName id)
{
  *(kinds[self->kind].about_tanker ? &self->tanker.id : &self->job.id) = id;
}

void
tow_disruption_apply (const TowDisruption *self, TowNews *news)
{
  const TowDisruptionInfo *info = &kinds[self->kind];
  const int subject = info->joins || info->several ? TOW_NONE
                      : info->about_tanker
                          ? tow_problem_find_tanker (news->problem, self->tanker.id)
                          : tow_problem_find_job (news->problem, self->job.id);

  tow_news_begin (news, self);
  if (info->joins || info->several || subject != TOW_NONE)
    info->expand (news, self, subject);
  tow_news_end (news, self);
}

GArray *
tow_disruption_dup_notes (const TowDisruption *self, const TowProblem *problem)
{
  g_autoptr (TowProblem) copy = tow_problem_copy (problem);
  g_auto (TowNews) news = tow_news_make (copy, NULL, NULL);

  tow_disruption_apply (self, &news);
  return g_array_ref (news.notes);
}
