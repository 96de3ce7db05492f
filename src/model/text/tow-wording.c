/* Jobs, slots, methods and disruptions in words. */
#include "config.h"

#include "model/text/tow-clock.h"
#include "model/text/tow-wording-private.h"
#include <glib/gi18n.h>

#define MOST_DISRUPTIONS_NAMED 2
#define LEFT_TO_RIGHT_MARK "\xe2\x80\x8e"
#define FIRST_STRONG_ISOLATE "\xe2\x81\xa8"
#define POP_ISOLATE "\xe2\x81\xa9"

static gboolean
is_number (TowName id)
{
  return id[strspn (id, "0123456789")] == '\0';
}

/* The blocks of right-to-left scripts, and the controls that change direction. */
static gboolean
turns_text (gunichar c)
{
  return (c >= 0x0590 && c <= 0x08ff) || c == 0x200f || (c >= 0x202a && c <= 0x202e)
         || (c >= 0xfb1d && c <= 0xfdff) || (c >= 0xfe70 && c <= 0xfefc)
         || (c >= 0x10800 && c <= 0x10fff) || (c >= 0x1e800 && c <= 0x1efff);
}

const char *
tow_word_name (const char *name)
{
  for (const char *c = name; c != NULL && *c != '\0'; c = g_utf8_next_char (c))
    if (turns_text (g_utf8_get_char (c)))
      {
        /* Pango takes a line's direction from its first letter, even from one in an isolate. */
        g_autofree char *isolated =
            g_strconcat (LEFT_TO_RIGHT_MARK FIRST_STRONG_ISOLATE, name, POP_ISOLATE, NULL);

        return tow_name (isolated);
      }
  return name;
}

char *
tow_word_job (TowName id)
{
  return is_number (id) ? g_strdup_printf (_ ("job %s"), id) : g_strdup (tow_word_name (id));
}

char *
tow_word_job_first (TowName id)
{
  return is_number (id) ? g_strdup_printf (_ ("Job %s"), id) : g_strdup (tow_word_name (id));
}

static char *
word_place (const TowProblem *problem, TowName tanker, TowTime start)
{
  g_autofree char *time = tow_format_time (&problem->origin, start);

  /* Translators: a tanker and a time. */
  return g_strdup_printf (_ ("%s at %s"), tow_word_name (tanker), time);
}

char *
tow_word_slot (const TowProblem *problem, TowSlot slot)
{
  if (slot.tanker == TOW_NONE)
    return g_strdup (_ ("unserved"));
  return word_place (problem, problem->tankers[slot.tanker].id, slot.start);
}

const char *
tow_word_method (const char *method)
{
  const TowMethod *found = tow_method_find (method);

  if (method == NULL)
    return _ ("Current schedule");
  if (g_str_equal (method, TOW_PUBLISH))
    return _ ("Published");
  if (g_str_equal (method, TOW_UNABLE))
    return _ ("Unable");
  if (g_str_equal (method, "steady"))
    return _ ("Steady plan");
  if (g_str_equal (method, "fleet"))
    return _ ("Fewest tankers");
  if (g_str_equal (method, "atc"))
    return _ ("Dispatch by ATC");
  return found != NULL ? _ (found->label) : method;
}

const char *
tow_word_result (const TowResult *result)
{
  return tow_word_name (result->title) ?: tow_word_method (result->method);
}

const char *
tow_word_disruption_kind (TowDisruptionKind kind)
{
  return _ (tow_disruption_info (kind)->label);
}

char *
tow_word_list (const GPtrArray *names, guint most)
{
  const guint n = names->len > most ? most - 1 : names->len - 1;
  g_autoptr (GString) first = g_string_new (NULL);

  if (names->len <= 1)
    return g_strdup (names->len == 1 ? names->pdata[0] : "");
  for (guint i = 0; i < n; i++)
    g_string_append_printf (first, "%s%s", i > 0 ? ", " : "", (const char *) names->pdata[i]);
  /* Translators: one or more names, and the last or how many more there are. */
  return names->len > most
             ? g_strdup_printf (ngettext ("%s and %u more", "%s and %u more", names->len - n),
                                first->str, names->len - n)
             : g_strdup_printf (_ ("%s and %s"), first->str, (const char *) names->pdata[n]);
}

static char *
word_slip (const TowDisruption *news)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  for (TowNames id = news->slip.jobs; id != NULL && *id != NULL; id++)
    g_ptr_array_add (names, names->len == 0 ? tow_word_job_first (*id) : tow_word_job (*id));

  g_autofree char *who = tow_word_list (names, 2);
  return g_strdup_printf (news->slip.by < 0 ? ngettext ("%s is early", "%s are early", names->len)
                                            : ngettext ("%s runs late", "%s run late", names->len),
                          who);
}

char *
tow_word_disruption (const TowDisruption *disruption)
{
  const TowDisruptionInfo *info = tow_disruption_info (disruption->kind);

  if (disruption->kind == TOW_DISRUPTION_SLIP)
    return word_slip (disruption);

  g_autofree char *subject =
      info->about_tanker ? g_strdup (tow_word_name (tow_disruption_get_subject (disruption)))
                         : tow_word_job_first (disruption->job.id);
  return g_strdup_printf (info->joins && disruption->job.emergency ? _ ("%s has an emergency")
                                                                   : _ (info->sentence),
                          subject);
}

static char *
word_range (const TowProblem *problem, TowRange range)
{
  g_autofree char *from = tow_format_time (&problem->origin, range.from);
  g_autofree char *until = tow_format_time (&problem->origin, range.until);

  if (range.until == TOW_NEVER)
    return g_strdup_printf (_ ("from %s on"), from);
  return g_strdup_printf (_ ("from %s to %s"), from, until);
}

static char *
word_arrival (const TowProblem *problem, const TowJob *job, TowTime at)
{
  g_autofree char *ready = tow_format_time (&problem->origin, job->release);
  g_autofree char *due = tow_format_time (&problem->origin, job->due);
  g_autofree char *duration = tow_format_duration (job->duration);
  g_autofree char *fuel = tow_format_fuel (&problem->settings, job->fuel);
  g_autofree char *weight = tow_format_number (job->weight);

  g_autofree char *deadline = tow_format_time (&problem->origin, job->deadline);

  if (job->emergency && job->fuel > 0 && job->deadline != TOW_NEVER)
    return g_strdup_printf (_ ("%s, done by %s"), fuel, deadline);
  if (job->duration == TOW_DERIVED)
    return g_strdup_printf (_ ("ready %s, %s, weight %s, due %s"), ready, fuel, weight, due);
  if (job->release > at)
    return g_strdup_printf (_ ("ready %s, %s min, weight %s, due %s"), ready, duration, weight,
                            due);
  return g_strdup_printf (_ ("%s min, weight %s, due %s"), duration, weight, due);
}

static char *
word_value (const TowProblem *problem, TowKind kind, TowValue value)
{
  return kind == TOW_KIND_TIME       ? tow_format_time (&problem->origin, value.time)
         : kind == TOW_KIND_DURATION ? tow_format_duration (value.time)
         : kind == TOW_KIND_FUEL     ? tow_format_fuel (&problem->settings, value.number)
         : kind == TOW_KIND_NAME     ? g_strdup (tow_word_name (value.name))
                                     : tow_format_number (value.number);
}

char *
tow_word_disruption_detail (const TowProblem *problem, const TowDisruption *disruption)
{
  const TowDisruptionInfo *info = tow_disruption_info (disruption->kind);

  if (info->joins && info->about_tanker)
    return word_range (problem, (TowRange){ disruption->tanker.from, disruption->tanker.until });
  if (info->joins)
    return word_arrival (problem, &disruption->job, disruption->at);
  if (tow_fields_find (&info->changes, "from") != NULL)
    return word_range (problem, disruption->outage);

  if (disruption->kind == TOW_DISRUPTION_SLIP)
    {
      g_autofree char *minutes = tow_format_duration (ABS (disruption->slip.by));

      return g_strdup_printf (disruption->slip.keep_deadlines ? _ ("by %s min; deadlines stay")
                                                              : _ ("by %s min"),
                              minutes);
    }

  GString *text = g_string_new (NULL);
  for (int i = 0; i < info->changes.n && info->changes.fields[i].kind != TOW_KIND_FLAG; i++)
    {
      const TowField *field = &info->changes.fields[i];
      g_autofree char *value = word_value (problem, field->kind, tow_field_get (field, disruption));

      if (!(field->flags & TOW_FIELD_REQUIRED) && !tow_field_is_set (field, disruption))
        continue;
      g_string_append (text, text->len > 0 ? ", " : "");
      g_string_append_printf (text, info->phrases[i] != NULL ? _ (info->phrases[i]) : "%s", value);
    }
  return g_string_free (text, FALSE);
}

char *
tow_word_disruptions (const TowProblem *problem, const GArray *disruptions)
{
  const TowDisruption *all = (const TowDisruption *) disruptions->data;
  const guint n = disruptions->len;

  if (n > MOST_DISRUPTIONS_NAMED)
    {
      g_autofree char *first = tow_format_time (&problem->origin, all[0].at);
      g_autofree char *last = tow_format_time (&problem->origin, all[n - 1].at);

      if (all[0].at == all[n - 1].at)
        return g_strdup_printf (ngettext ("%u disruption at %s", "%u disruptions at %s", n), n,
                                first);
      return g_strdup_printf (
          ngettext ("%u disruption from %s to %s", "%u disruptions from %s to %s", n), n, first,
          last);
    }

  GString *text = g_string_new (NULL);
  for (guint i = 0; i < n; i++)
    {
      g_autofree char *at = tow_format_time (&problem->origin, all[i].at);
      g_autofree char *what = tow_word_disruption (&all[i]);
      g_autofree char *detail = tow_word_disruption_detail (problem, &all[i]);

      g_string_append (text, i > 0 ? ". " : "");
      /* Translators: a time, and what happens then. */
      g_string_append_printf (text, _ ("At %s: %s"), at, what);
      if (*detail != '\0')
        g_string_append_printf (text, " (%s)", detail);
    }
  return g_string_free (text, FALSE);
}

char *
tow_word_entry (const TowProblem *problem, const TowRepair *repair)
{
  g_autoptr (GPtrArray) news = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < repair->disruptions->len; i++)
    g_ptr_array_add (news,
                     tow_word_disruption (&g_array_index (repair->disruptions, TowDisruption, i)));
  if (g_strcmp0 (repair->method, TOW_UNABLE) == 0 && repair->requests->len > 0)
    /* Translators: in the history; %s is a crew that could not take its new slot. */
    return g_strdup_printf (_ ("%s is unable"), tow_word_name (tow_job_get_crew (
                                                    &g_array_index (repair->requests, TowJob, 0))));
  return news->len > 0 ? tow_word_list (news, MOST_DISRUPTIONS_NAMED)
                       : g_strdup (tow_word_method (repair->method));
}

char *
tow_word_entry_detail (const TowProblem *problem, const TowRepair *repair)
{
  const TowDisruption *news = (const TowDisruption *) repair->disruptions->data;
  GString *text = g_string_new (NULL);

  if (repair->disruptions->len == 0)
    g_string_append (text, g_strcmp0 (repair->method, TOW_PUBLISH) == 0
                               ? _ ("The plan goes to the crews")
                           : g_strcmp0 (repair->method, TOW_UNABLE) == 0
                               ? _ ("Back to the slots that the crews know")
                               : _ ("Without news"));
  for (guint i = 0; i < repair->disruptions->len; i++)
    {
      g_autofree char *detail = tow_word_disruption_detail (problem, &news[i]);

      if (*detail != '\0' && repair->disruptions->len == 1)
        g_string_append_printf (text, "%s · ", detail);
      if (news[i].note != NULL)
        g_string_append_printf (text, "%s · ", tow_word_name (news[i].note));
    }
  return g_string_free (
      g_string_append (text, repair->disruptions->len > 0 ? tow_word_method (repair->method) : ""),
      FALSE);
}

char *
tow_word_fault (const TowProblem *problem, const TowDisruption *disruption, TowFault fault)
{
  g_autofree char *at = tow_format_time (&problem->origin, disruption->at);
  g_autofree char *now = tow_format_time (&problem->origin, problem->now);

  switch (fault)
    {
    case TOW_FAULT_BEFORE_NOW:
      return g_strdup_printf (_ ("a disruption at %s would be earlier than now, %s"), at, now);
    case TOW_FAULT_UNKNOWN_JOB:
      return g_strdup_printf (_ ("there is no job “%s” at %s"),
                              tow_word_name (tow_problem_find_missing (problem, disruption)), at);
    case TOW_FAULT_UNKNOWN_TRACK:
      return g_strdup_printf (_ ("there is no track “%s”"),
                              tow_word_name (disruption->tanker.track));
    case TOW_FAULT_NO_TRANSIT:
      return g_strdup_printf (_ ("%s cannot move to %s: no transit is given from its track"),
                              tow_word_name (disruption->tanker.id),
                              tow_word_name (disruption->tanker.track));
    case TOW_FAULT_UNKNOWN_TANKER:
      return g_strdup_printf (_ ("there is no tanker “%s”"), tow_word_name (disruption->tanker.id));
    case TOW_FAULT_ID_TAKEN:
      if (disruption->kind == TOW_DISRUPTION_SPARE)
        return g_strdup_printf (_ ("there is already a tanker “%s”"),
                                tow_word_name (disruption->tanker.id));
      return g_strdup_printf (_ ("there is already a job “%s”"),
                              tow_word_name (disruption->job.id));
    case TOW_FAULT_OVERTAKES:
      return g_strdup_printf (
          tow_names_length (disruption->slip.jobs) > 1
              ? _ ("the news of %s would put “%s”, or a job with it, before its flight’s previous "
                   "refuelling")
              : _ ("the news of %s would put “%s” before its flight’s previous refuelling"),
          at, tow_word_name (tow_disruption_get_subject (disruption)));
    case TOW_FAULT_NONE:
      return g_strdup ("");
    }
  g_return_val_if_reached (NULL);
}

static char *
word_leaving (const TowProblem *problem, const TowNote *note, const char *job, const char *slot)
{
  g_autofree char *fuel = tow_format_fuel (&problem->settings, note->fuel);
  g_autofree char *leaves = g_strdup_printf (
      note->kind == TOW_NOTE_LEFT_FINISHED
          ? _ ("%s was to start on %s, and to have ended by now. It counts as never served.")
          : _ ("%s was to start on %s. It leaves all the same, and frees the tanker."),
      job, slot);

  if (note->fuel == 0)
    return g_steal_pointer (&leaves);
  /* Translators: a sentence, an amount of fuel, and a tanker. */
  return g_strdup_printf (_ ("%s Its fuel, %s, goes back to %s."), leaves, fuel,
                          tow_word_name (note->tanker));
}

char *
tow_word_note (const TowProblem *problem, const TowNote *note)
{
  g_autofree char *job = tow_word_job_first (note->job);
  g_autofree char *slot = word_place (problem, note->tanker ?: "", note->start);
  g_autofree char *time = tow_format_time (&problem->origin, note->start);

  switch (note->kind)
    {
    case TOW_NOTE_DID_NOT_START:
      return g_strdup_printf (
          _ ("%s was to start on %s. It counts as not started, and waits again."), job, slot);
    case TOW_NOTE_LEFT_STARTED:
    case TOW_NOTE_LEFT_FINISHED:
      return word_leaving (problem, note, job, slot);
    case TOW_NOTE_BROKEN_OFF:
      return g_strdup_printf (_ ("%s started on %s and is broken off. It waits again, whole."), job,
                              slot);
    case TOW_NOTE_SLIPPED:
      return g_strdup_printf (
          _ ("%s slips as far as the refuelling before it, and is now ready at %s."), job, time);
    case TOW_NOTE_OVERRUN:
      return g_strdup_printf (
          _ ("%s was to start on %s, but the job before it overran. It waits again."), job, slot);
    }
  g_return_val_if_reached (NULL);
}

const char *
tow_word_state (const TowResult *result, int job)
{
  const guint marks = result->marks[job];

  if (tow_result_is_missed (result, job))
    return _ ("missed");
  if (marks & TOW_MARK_UNSERVED)
    return tow_shortfall_is_nil (&result->reasons[job].shortfalls[0]) ? _ ("no slot")
                                                                      : _ ("unserved");
  if (marks & TOW_MARK_STARTED)
    return tow_problem_get_end (result->problem, job) <= result->problem->now ? _ ("finished")
                                                                              : _ ("started");
  if (marks & TOW_MARK_INVALID)
    return _ ("invalid");
  if (result->reasons[job].depends_on != NULL)
    return _ ("in doubt");
  if (result->problem->slots[job].pinned)
    return _ ("pinned");
  return tow_problem_is_frozen (result->problem, job) ? _ ("frozen") : _ ("waiting");
}

char *
tow_word_aircraft (const TowJob *job)
{
  return job->aircraft > 1 ? g_strdup_printf ("%d × %s", job->aircraft,
                                              tow_word_name (job->type) ?: _ ("aircraft"))
                           : g_strdup (job->type);
}

char *
tow_word_outage (const TowOutage *outage)
{
  if (outage->kind == TOW_OUTAGE_PLAIN)
    return g_strdup (_ ("Out of service"));
  /* Translators: what a tanker does for a while; %s is a track. */
  return g_strdup_printf (outage->kind == TOW_OUTAGE_FLIGHT ? _ ("Flies to %s") : _ ("%s closed"),
                          tow_word_name (outage->track));
}
