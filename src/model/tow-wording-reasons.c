/* Violations, and the reasons for changes, in words. */
#include "config.h"

#include "model/tow-clock.h"
#include "model/tow-wording-private.h"
#include <glib/gi18n.h>
#include <math.h>

char *
tow_word_violation (const TowProblem *problem, const TowViolation *violation)
{
  g_autofree char *job = tow_word_job_first (violation->job != NULL ? violation->job : "");
  g_autofree char *other = violation->other != NULL ? tow_word_job (violation->other) : NULL;
  g_autofree char *time = tow_format_time (&problem->origin, violation->time);
  g_autofree char *fuel = tow_format_fuel (&problem->settings, violation->amount);
  const char *tanker = violation->tanker;

  switch (violation->breach)
    {
    case TOW_BREACH_SYSTEM:
      return g_strdup_printf (_ ("%s needs a system that %s does not have."), job, tanker);
    case TOW_BREACH_NOT_ALLOWED:
      return g_strdup_printf (_ ("%s is not allowed on %s."), job, tanker);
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
    default:
      return g_strdup ("");
    }
}

static char *
word_displaced (const TowProblem *problem, const TowViolation *cause)
{
  g_autofree char *other = cause->other != NULL ? tow_word_job (cause->other) : NULL;
  g_autofree char *time = tow_format_time (&problem->origin, cause->time);

  switch (cause->breach)
    {
    case TOW_BREACH_SYSTEM:
    case TOW_BREACH_NOT_ALLOWED:
      return g_strdup_printf (_ ("%s cannot serve it."), cause->tanker);
    case TOW_BREACH_PAST:
      return g_strdup (_ ("Its old slot has passed."));
    case TOW_BREACH_RELEASE:
      return g_strdup_printf (_ ("It is not ready until %s."), time);
    case TOW_BREACH_NOT_THERE:
      return g_strdup_printf (_ ("%s is not on station until %s."), cause->tanker, time);
    case TOW_BREACH_OVERLAP:
      return g_strdup_printf (_ ("Its old slot clashed with %s."), other);
    case TOW_BREACH_SETUP:
      return g_strdup_printf (_ ("%s would not be set up for it until %s."), cause->tanker, time);
    case TOW_BREACH_DEADLINE:
      return g_strdup_printf (_ ("Its old slot missed its deadline, %s."), time);
    case TOW_BREACH_GONE:
      return g_strdup_printf (_ ("%s leaves at %s."), cause->tanker, time);
    case TOW_BREACH_OUTAGE:
      return g_strdup_printf (_ ("%s is out of service from %s."), cause->tanker, time);
    case TOW_BREACH_FUEL:
      return g_strdup_printf (_ ("%s was short of fuel."), cause->tanker);
    default:
      return g_strdup_printf (_ ("Its old slot clashed with %s, which is pinned."), other);
    }
}

static char *
word_unserved (const TowProblem *problem, const TowJob *job, const TowViolation *cause)
{
  g_autofree char *time = tow_format_time (&problem->origin, cause->time);
  g_autofree char *fuel = tow_format_fuel (&problem->settings, cause->amount);

  switch (cause->breach)
    {
    case TOW_BREACH_SYSTEM:
      return g_strdup_printf (_ ("There is no %s tanker."), job->system);
    case TOW_BREACH_NOT_ALLOWED:
      return g_strdup (_ ("None of its allowed tankers can serve it."));
    case TOW_BREACH_FUEL:
      return g_strdup_printf (_ ("%s is %s short."), cause->tanker, fuel);
    case TOW_BREACH_GONE:
      return g_strdup_printf (_ ("%s has no time for it before leaving at %s."), cause->tanker,
                              time);
    case TOW_BREACH_OUTAGE:
      return g_strdup_printf (_ ("%s has no time for it before its outage from %s."), cause->tanker,
                              time);
    case TOW_BREACH_DEADLINE:
      if (MAX (job->release, problem->now) + job->duration > job->deadline)
        return g_strdup_printf (_ ("It cannot finish by its deadline, %s."), time);
      if (job->tankers != NULL)
        return g_strdup_printf (_ ("None of its allowed tankers is free before its deadline, %s."),
                                time);
      if (job->system != NULL)
        return g_strdup_printf (_ ("No %s tanker is free before its deadline, %s."), job->system,
                                time);
      return g_strdup_printf (_ ("No tanker is free before its deadline, %s."), time);
    default:
      return g_strdup (_ ("There are no tankers."));
    }
}

static char *
word_yielded (TowEdge edge, const char *other)
{
  switch (edge)
    {
    case TOW_EDGE_DUE:
      return g_strdup_printf (_ ("Makes room for %s, which is due sooner."), other);
    case TOW_EDGE_WEIGHT:
      return g_strdup_printf (_ ("Makes room for %s, which has more weight."), other);
    case TOW_EDGE_DURATION:
      return g_strdup_printf (_ ("Makes room for %s, which is shorter."), other);
    default:
      return g_strdup_printf (_ ("Makes room for %s."), other);
    }
}

static char *
word_placement (const TowResult *result, int job)
{
  const TowReason *reason = &result->reasons[job];
  const TowProblem *problem = result->problem;
  const char *tanker = problem->tankers[problem->slots[job].tanker].id;
  const int kept = (int) MIN (reason->amount, TOW_MAX_JOBS);
  g_autofree char *other = reason->other != NULL ? tow_word_job (reason->other) : NULL;
  g_autofree char *amount = tow_format_number (reason->amount);

  switch (reason->kind)
    {
    case TOW_REASON_DISPATCHED:
      if (kept > 0)
        return g_strdup_printf (
            ngettext ("%d job is kept ahead of it; %s can then start it first.",
                      "%d jobs are kept ahead of it; %s can then start it first.", kept),
            kept, tanker);
      return g_strdup_printf (_ ("At its turn, %s can start it first."), tanker);
    case TOW_REASON_INSERTED:
      if (reason->amount > 0)
        return g_strdup_printf (_ ("The cheapest place: it adds %s to weighted tardiness."),
                                amount);
      return g_strdup (_ ("This place adds no lateness."));
    case TOW_REASON_QUEUED:
      return g_strdup_printf (_ ("Joins the queue on %s, which can start it first."), tanker);
    case TOW_REASON_DISPLACED:
      return word_displaced (problem, &reason->cause);
    case TOW_REASON_YIELDED:
      return word_yielded (reason->edge, other);
    case TOW_REASON_SOONER:
      return g_strdup_printf (_ ("%s is free for it sooner."), tanker);
    case TOW_REASON_PUSHED:
      return other != NULL ? g_strdup_printf (_ ("Waits for %s."), other)
                           : g_strdup_printf (_ ("Waits until %s is set up."), tanker);
    case TOW_REASON_PULLED:
      return g_strdup_printf (_ ("Moves up into free time on %s."), tanker);
    case TOW_REASON_RESCUED:
      return other != NULL
                 ? g_strdup_printf (_ ("Takes the place of %s, which has less weight."), other)
                 : g_strdup (_ ("Its only place."));
    case TOW_REASON_EVICTED:
      return g_strdup_printf (_ ("Gives way to %s, which has more weight and no other place."),
                              other);
    case TOW_REASON_SEARCHED:
      if (reason->amount > 0)
        return g_strdup_printf (_ ("Saves %s in weighted tardiness against waiting for a gap."),
                                amount);
      if (problem->slots[job].start <= MAX (problem->jobs[job].release, problem->now))
        return g_strdup_printf (_ ("%s can take it as soon as it is ready."), tanker);
      return g_strdup (_ ("Part of the best schedule found."));
    case TOW_REASON_MAKES_ROOM:
      if (reason->amount > 0 && reason->cause.job != reason->other)
        {
          g_autofree char *gainer = tow_word_job (reason->cause.job);

          return g_strdup_printf (
              _ ("Makes room for %s, so that %s saves %s in weighted tardiness."), other, gainer,
              amount);
        }
      if (reason->amount > 0)
        return g_strdup_printf (_ ("Makes room for %s, which saves %s in weighted tardiness."),
                                other, amount);
      return g_strdup_printf (_ ("Makes room for %s."), other);
    case TOW_REASON_SAVES:
      return g_strdup_printf (_ ("Starts sooner, which saves %s in weighted tardiness."), amount);
    case TOW_REASON_BY_HAND:
      return g_strdup (_ ("Moved by hand."));
    default:
      return g_strdup ("");
    }
}

char *
tow_word_reason (const TowResult *result, int job)
{
  const TowReason *reason = &result->reasons[job];
  const guint marks = result->marks[job];

  if (marks & TOW_MARK_UNSERVED)
    return reason->kind == TOW_REASON_UNSERVED
               ? word_unserved (result->problem, &result->problem->jobs[job], &reason->cause)
               : g_strdup (_ ("It has not been given a slot yet."));
  if (!(marks & (TOW_MARK_NEW | TOW_MARK_MOVED)))
    return g_strdup ("");

  g_autofree char *why = word_placement (result, job);
  return g_strjoin (" ", why,
                    marks & TOW_MARK_UNPINNED ? _ ("Its pin could not hold.")
                    : (marks & (TOW_MARK_MOVED | TOW_MARK_LATE)) == TOW_MARK_MOVED ? _ ("On time.")
                                                                                   : NULL,
                    NULL);
}

char *
tow_word_reason_detail (const TowResult *result, int job)
{
  const TowReason *reason = &result->reasons[job];

  if (reason->kind == TOW_REASON_NONE || isnan (reason->index))
    return NULL;

  g_autofree char *own = tow_format_number (exp (reason->index));
  if (isnan (reason->other_index))
    return g_strdup_printf (_ ("ATC index at its turn: %s"), own);

  g_autofree char *other = tow_word_job (reason->other);
  g_autofree char *rival = tow_format_number (exp (reason->other_index));
  return g_strdup_printf (_ ("ATC index at its turn: %s; that of %s: %s"), own, other, rival);
}
