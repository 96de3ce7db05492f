/* Violations, and the reasons for changes, in words. */
#include "config.h"

#include "model/text/tow-clock.h"
#include "model/text/tow-wording-private.h"
#include <glib/gi18n.h>
#include <math.h>

char *
tow_word_violation (const TowProblem *problem, const TowViolation *violation)
{
  g_autofree char *job = tow_word_job_first (violation->job != NULL ? violation->job : "");
  g_autofree char *other = violation->other != NULL ? tow_word_job (violation->other) : NULL;
  g_autofree char *time = tow_format_time (&problem->origin, violation->time);
  g_autofree char *fuel =
      tow_format_fuel (&problem->settings, -tow_round_fuel_left (-violation->amount));
  const char *tanker = tow_word_name (violation->tanker);

  switch (violation->breach)
    {
    case TOW_BREACH_SYSTEM:
      return g_strdup_printf (_ ("%s needs a system that %s does not have."), job, tanker);
    case TOW_BREACH_STANDBY:
      return g_strdup_printf (_ ("%s cannot go to %s, which is on standby."), job, tanker);
    case TOW_BREACH_NOT_ALLOWED:
      return g_strdup_printf (_ ("%s is not allowed on %s."), job, tanker);
    case TOW_BREACH_NO_RATE:
      return g_strdup_printf (
          _ ("%s has no duration on %s: neither its type nor the tanker has a rate."), job, tanker);
    case TOW_BREACH_NO_TRANSIT:
      return g_strdup_printf (_ ("%s cannot reach %s: no transit is given between their tracks."),
                              job, tanker);
    case TOW_BREACH_TRANSIT:
      return g_strdup_printf (_ ("%s starts before it can reach %s, at %s."), job, tanker, time);
    case TOW_BREACH_RETURN:
      return g_strdup_printf (_ ("%s is not back on its track by its deadline, %s."), job, time);
    case TOW_BREACH_FLIGHT:
      return g_strdup_printf (_ ("%s is not back in time for its flight’s next refuelling, at %s."),
                              job, time);
    case TOW_BREACH_FROZEN:
      return g_strdup_printf (_ ("%s is in the way of %s, whose slot at %s is within the freeze."),
                              job, other, time);
    case TOW_BREACH_PAST:
      return g_strdup_printf (_ ("%s starts in the past; it is now %s."), job, time);
    case TOW_BREACH_RELEASE:
      return g_strdup_printf (_ ("%s starts before it is ready, at %s."), job, time);
    case TOW_BREACH_NOT_THERE:
      return g_strdup_printf (_ ("%s starts before %s is on station, at %s."), job, tanker, time);
    case TOW_BREACH_OVERLAP:
      return g_strdup_printf (_ ("%s starts before %s has ended, at %s."), job, other, time);
    case TOW_BREACH_SETUP:
      return g_strdup_printf (_ ("%s starts before %s is set up for it, at %s."), job, tanker,
                              time);
    case TOW_BREACH_DEADLINE:
      return g_strdup_printf (_ ("%s ends after its deadline, %s."), job, time);
    case TOW_BREACH_GONE:
      return g_strdup_printf (_ ("%s ends after %s leaves, at %s."), job, tanker, time);
    case TOW_BREACH_OUTAGE:
      return g_strdup_printf (_ ("%s falls in the outage of %s from %s."), job, tanker, time);
    case TOW_BREACH_FUEL:
      return g_strdup_printf (_ ("%s needs more fuel than is left: %s is %s short."), job, tanker,
                              fuel);
    case TOW_BREACH_PIN:
      return g_strdup_printf (_ ("%s is in the way of %s, which is pinned at %s."), job, other,
                              time);
    case TOW_BREACH_STARTED:
      return g_strdup_printf (_ ("%s has started, and cannot be moved."), job);
    case TOW_BREACH_NO_TANKERS:
      return g_strdup (_ ("There are no tankers."));
    case TOW_BREACH_NONE:
      break;
    }
  return g_strdup ("");
}

static char *
word_outage (const TowResult *result, const TowViolation *violation, const char *time)
{
  const int tanker = tow_problem_find_tanker (result->problem, violation->tanker);
  const int n = tanker != TOW_NONE ? result->problem->tankers[tanker].n_outages : 0;
  g_autofree TowOutage *outages =
      n > 0 ? tow_outages_dup (result->problem, result->applied, tanker) : NULL;
  const char *name = tow_word_name (violation->tanker);

  for (int i = 0; i < n; i++)
    if (outages[i].range.from == violation->time && outages[i].kind == TOW_OUTAGE_CLOSURE)
      return g_strdup_printf (_ ("%s is closed from %s."), tow_word_name (outages[i].track), time);
    else if (outages[i].range.from == violation->time && outages[i].kind == TOW_OUTAGE_FLIGHT)
      return g_strdup_printf (_ ("%s flies to %s at %s."), name, tow_word_name (outages[i].track),
                              time);
  return g_strdup_printf (_ ("%s is out of service from %s."), name, time);
}

static char *
word_news (const TowResult *result, const TowViolation *violation)
{
  const TowProblem *problem = result->problem;
  g_autofree char *other = violation->other != NULL ? tow_word_job (violation->other) : NULL;
  g_autofree char *time = tow_format_time (&problem->origin, violation->time);
  const char *tanker = tow_word_name (violation->tanker);

  switch (violation->breach)
    {
    case TOW_BREACH_SYSTEM:
    case TOW_BREACH_NOT_ALLOWED:
    case TOW_BREACH_NO_RATE:
    case TOW_BREACH_NO_TRANSIT:
      return g_strdup_printf (_ ("%s cannot serve it."), tanker);
    case TOW_BREACH_STANDBY:
      return g_strdup_printf (_ ("%s is on standby."), tanker);
    case TOW_BREACH_TRANSIT:
      return g_strdup_printf (_ ("It cannot reach %s until %s."), tanker, time);
    case TOW_BREACH_FLIGHT:
      return g_strdup_printf (_ ("Its old slot ran into its flight’s next refuelling, at %s."),
                              time);
    case TOW_BREACH_RETURN:
      return g_strdup_printf (_ ("From its old slot it would not be back by its deadline, %s."),
                              time);
    case TOW_BREACH_PAST:
      return g_strdup (_ ("Its old slot has passed."));
    case TOW_BREACH_RELEASE:
      return g_strdup_printf (_ ("It is not ready until %s."), time);
    case TOW_BREACH_NOT_THERE:
      return g_strdup_printf (_ ("%s is not on station until %s."), tanker, time);
    case TOW_BREACH_OVERLAP:
      return g_strdup_printf (_ ("Its old slot clashed with %s."), other);
    case TOW_BREACH_SETUP:
      return g_strdup_printf (_ ("%s would not be set up for it until %s."), tanker, time);
    case TOW_BREACH_DEADLINE:
      return g_strdup_printf (_ ("Its old slot missed its deadline, %s."), time);
    case TOW_BREACH_GONE:
      return g_strdup_printf (_ ("%s leaves at %s."), tanker, time);
    case TOW_BREACH_OUTAGE:
      return word_outage (result, violation, time);
    case TOW_BREACH_FUEL:
      return g_strdup_printf (_ ("%s has too little fuel left for it."), tanker);
    case TOW_BREACH_NONE:
    case TOW_BREACH_PIN:
    case TOW_BREACH_FROZEN:
    case TOW_BREACH_STARTED:
    case TOW_BREACH_NO_TANKERS:
      break;
    }
  g_return_val_if_reached (g_strdup (""));
}

/* Rounded up to the digits that are shown, so that what is asked for is enough. */
static char *
word_enough (TowTime time)
{
  return tow_format_number (ceil (tow_time_to_minutes (time) * 100 - 1e-6) / 100);
}

static char *
word_needs (const TowProblem *problem, const TowShortfall *shortfall)
{
  g_autoptr (GPtrArray) needs = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *deadline = word_enough (shortfall->deadline);
  g_autofree char *refuelling = word_enough (shortfall->refuelling);
  g_autofree char *station = word_enough (shortfall->station);
  g_autofree char *fuel =
      tow_format_fuel (&problem->settings, -tow_round_fuel_left (-shortfall->fuel));

  /* Translators: these four follow "could serve it at … with". */
  if (shortfall->deadline > 0)
    g_ptr_array_add (needs, g_strdup_printf (_ ("a deadline %s min later"), deadline));
  if (shortfall->refuelling > 0)
    g_ptr_array_add (needs, g_strdup_printf (_ ("its next refuelling %s min later"), refuelling));
  if (shortfall->station > 0)
    g_ptr_array_add (needs, g_strdup_printf (_ ("%s min more on station"), station));
  if (shortfall->fuel > 0)
    g_ptr_array_add (needs, g_strdup_printf (_ ("%s more fuel"), fuel));

  return tow_word_list (needs, G_MAXUINT);
}

static char *
word_shortfall (const TowProblem *problem, const TowJob *job, const TowShortfall *shortfall)
{
  const TowTanker *tanker = &problem->tankers[shortfall->tanker];
  const TowVisit visit = tow_visit_make (problem, job, tanker);
  g_autofree char *start = tow_format_time (&problem->origin, shortfall->start);
  g_autofree char *needs = word_needs (problem, shortfall);
  g_autofree char *duration = tow_format_duration (visit.duration);
  g_autofree char *transit = tow_format_duration (visit.transit);
  GString *text = g_string_new (NULL);

  g_string_printf (text,
                   shortfall->start < problem->now ? _ ("%s could have served it at %s with %s.")
                                                   : _ ("%s could serve it at %s with %s."),
                   tow_word_name (tanker->id), start, needs);
  if (visit.transit > 0 && shortfall->deadline + shortfall->refuelling > 0)
    tow_word_add_sentence (
        text, g_strdup_printf (_ ("That counts %s min on the tanker, and %s min of transit back."),
                               duration, transit));
  return g_string_free (text, FALSE);
}

static char *
word_unserved (const TowProblem *problem, const TowJob *job, const TowReason *reason)
{
  const TowViolation *obstacle = &reason->violation;

  if (tow_shortfall_is_nil (&reason->shortfalls[0]))
    return g_strdup (reason->is_missed ? _ ("It was given no slot.")
                                       : _ ("It has not been given a slot yet."));
  if (reason->shortfalls[0].tanker != TOW_NONE)
    {
      g_autofree char *first = word_shortfall (problem, job, &reason->shortfalls[0]);
      g_autofree char *second = reason->shortfalls[1].tanker != TOW_NONE
                                    ? word_shortfall (problem, job, &reason->shortfalls[1])
                                    : NULL;

      return g_strjoin (" ", first, second, NULL);
    }
  if (obstacle->breach == TOW_BREACH_SYSTEM)
    return g_strdup_printf (_ ("There is no %s tanker."),
                            tow_word_name (tow_flight_get_system (problem, job)));
  if (obstacle->breach == TOW_BREACH_NOT_ALLOWED)
    return g_strdup (_ ("None of its allowed tankers can serve it."));
  if (obstacle->breach == TOW_BREACH_NO_RATE)
    return g_strdup (_ ("Neither its type nor a tanker that could serve it has a rate."));
  if (obstacle->breach == TOW_BREACH_NO_TRANSIT)
    return g_strdup (_ ("No transit is given from its track to a tanker that could serve it."));
  if (obstacle->breach == TOW_BREACH_STANDBY)
    return g_strdup (_ ("Only tankers on standby could serve it."));
  if (obstacle->breach == TOW_BREACH_NO_TANKERS)
    return g_strdup (_ ("There are no tankers."));

  g_autofree char *time = tow_format_time (&problem->origin, obstacle->time);
  return g_strdup_printf (_ ("%s has no time for it before its outage from %s."),
                          tow_word_name (obstacle->tanker), time);
}

static char *
word_new (const TowProblem *problem, int job)
{
  const TowSlot slot = problem->slots[job];
  const char *tanker = tow_word_name (problem->tankers[slot.tanker].id);
  g_autofree char *wait = tow_format_duration (slot.start - problem->jobs[job].release);

  if (slot.start <= problem->jobs[job].release)
    return g_strdup_printf (_ ("%s takes it as soon as it is ready."), tanker);
  if (slot.start <= tow_problem_get_visit (problem, job).release)
    return g_strdup_printf (_ ("%s takes it as soon as it can get there."), tanker);
  return g_strdup_printf (_ ("%s takes it %s min after it is ready."), tanker, wait);
}

static char *
dup_gain (const TowResult *result, int job)
{
  return tow_format_duration (tow_problem_lateness_in (result->problem, job, result->old[job])
                              - tow_problem_get_lateness (result->problem, job));
}

static char *
word_gain (const TowResult *result, int job)
{
  g_autofree char *gain = dup_gain (result, job);

  return g_strdup_printf (result->problem->slots[job].start < result->old[job].start
                              ? _ ("Starts sooner, and is %s min less late.")
                              : _ ("Is done sooner on this tanker, and is %s min less late."),
                          gain);
}

static char *
word_room (const TowResult *result, int blocker)
{
  const TowCause cause = result->reasons[blocker].cause;
  g_autofree char *other = tow_word_job (result->problem->jobs[blocker].id);
  g_autofree char *gain = cause == TOW_CAUSE_GAIN ? dup_gain (result, blocker) : NULL;

  if (cause == TOW_CAUSE_NONE)
    return g_strdup_printf (_ ("Its old slot clashed with %s."), other);
  if (cause == TOW_CAUSE_NEW)
    return g_strdup_printf (_ ("Makes room for %s, which had no slot."), other);
  if (cause == TOW_CAUSE_NEWS)
    return g_strdup_printf (_ ("Makes room for %s, which lost its slot."), other);
  if (cause == TOW_CAUSE_GAIN)
    return g_strdup_printf (_ ("Makes room for %s, which is then %s min less late."), other, gain);
  return g_strdup_printf (_ ("Makes room for %s."), other);
}

static char *
word_shortage (const TowProblem *problem, const TowViolation *shortage)
{
  g_autofree char *fuel =
      tow_format_fuel (&problem->settings, -tow_round_fuel_left (-shortage->amount));

  return g_strdup_printf (_ ("Otherwise %s would be %s short of fuel."),
                          tow_word_name (shortage->tanker), fuel);
}

static char *
word_exchange (const TowProblem *problem, const TowReason *reason)
{
  g_autofree char *other = tow_word_job (problem->jobs[reason->other].id);
  g_autofree char *outcome = NULL;
  const int more = reason->ring_size - 2;

  switch (reason->exchange)
    {
    case TOW_EXCHANGE_FOLLOWED:
      return g_strdup_printf (_ ("Its old slot left time for the setup only behind %s."), other);
    case TOW_EXCHANGE_LEADS:
      return g_strdup_printf (_ ("Goes ahead of %s, whose setup would be too long otherwise."),
                              other);
    case TOW_EXCHANGE_IDLE:
      outcome = g_strdup (_ ("That achieves nothing."));
      break;
    case TOW_EXCHANGE_FUEL:
      outcome = word_shortage (problem, &reason->violation);
      break;
    case TOW_EXCHANGE_ENTANGLED:
      outcome = g_strdup (_ ("None of them is less late for it."));
      break;
    }

  g_autofree char *ring =
      more == 0 ? g_strdup_printf (_ ("Trades places with %s."), other)
                : g_strdup_printf (ngettext ("Trades places with %s and %d more job.",
                                             "Trades places with %s and %d more jobs.", more),
                                   other, more);
  return g_strjoin (" ", ring, outcome, NULL);
}

static char *
word_cause (const TowResult *result, int job)
{
  const TowReason *reason = &result->reasons[job];
  const TowProblem *problem = result->problem;

  switch (reason->cause)
    {
    case TOW_CAUSE_NEW:
      return word_new (problem, job);
    case TOW_CAUSE_UNSERVED:
      return word_unserved (problem, &problem->jobs[job], reason);
    case TOW_CAUSE_NEWS:
      return word_news (result, &reason->violation);
    case TOW_CAUSE_GAIN:
      return word_gain (result, job);
    case TOW_CAUSE_ROOM:
      return word_room (result, reason->other);
    case TOW_CAUSE_FUEL:
      return word_shortage (problem, &reason->violation);
    case TOW_CAUSE_EXCHANGE:
      return word_exchange (problem, reason);
    case TOW_CAUSE_DISPATCH:
      return g_strdup (result->applied->len > 1
                           ? _ ("With hindsight, it could have stayed.")
                           : _ ("It could have stayed: the method only dealt it out again."));
    case TOW_CAUSE_NONE:
      break;
    }
  return g_strdup ("");
}

char *
tow_word_reason (const TowResult *result, int job)
{
  const guint marks = result->marks[job];
  const TowCause cause = result->reasons[job].cause;

  GString *text = g_string_new (tow_result_is_missed (result, job) ? _ ("Missed.") : NULL);

  if (cause != TOW_CAUSE_NONE)
    tow_word_add_sentence (text, marks & TOW_MARK_BY_HAND && cause != TOW_CAUSE_UNSERVED
                                     ? g_strdup (_ ("Moved by hand."))
                                     : word_cause (result, job));
  if (marks & TOW_MARK_UNPINNED && cause != TOW_CAUSE_UNSERVED)
    tow_word_add_sentence (text, g_strdup (result->old[job].pinned
                                               ? _ ("Its pin could not hold.")
                                               : _ ("It had to move within the freeze.")));
  tow_word_add_sentence (text, tow_word_dependence (result, job));
  return g_string_free (text, FALSE);
}
