/* Calls, as they are said on the radio. */
#include "config.h"

#include "engine/problem/tow-details.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording-private.h"
#include <glib/gi18n.h>

/* Takes `part`, which may be NULL. */
static void
append (GString *text, const char *separator, char *part)
{
  if (part != NULL)
    g_string_append_printf (text, "%s%s", text->len > 0 ? separator : "", part);
  g_free (part);
}

static char *
say_time (const TowProblem *problem, const TowRecord *record)
{
  return tow_format_spoken_time (&problem->origin, record->start);
}

static char *
say_place (const TowProblem *problem, const TowRecord *record, gboolean with_track)
{
  g_autofree char *time = say_time (problem, record);

  if (with_track && record->track != NULL)
    /* Translators: a tanker, its track, and a time. */
    return g_strdup_printf (_ ("%s on %s at %s"), tow_word_name (record->tanker),
                            tow_word_name (record->track), time);
  return g_strdup_printf (_ ("%s at %s"), tow_word_name (record->tanker), time);
}

static gboolean
changes_track (const TowChange *change)
{
  return change->was.tanker != NULL && change->was.tanker == change->now.tanker
         && change->was.track != change->now.track;
}

char *
tow_word_refuelling (TowName job, TowName crew)
{
  const gsize length = strlen (crew);
  const gboolean is_numbered = g_str_has_prefix (job, crew) && job[length] == '/';

  /* Translators: which of a flight's refuellings; %s is its number, or else its name. */
  return g_strdup_printf (_ ("refuelling %s"),
                          tow_word_name (job + (is_numbered ? length + 1 : 0)));
}

/* NULL for a crew that has only the one. */
static char *
say_which (const TowProblem *problem, const TowCall *call, const TowChange *change)
{
  const TowName crew = change->now.crew;
  const gboolean is_flight =
      crew != change->was.job || (change->job != TOW_NONE && problem->jobs[change->job].flight);
  gboolean several = change->job == TOW_NONE && crew != change->was.job;

  for (guint i = 0; i < call->changes->len && is_flight && !several; i++)
    several = g_array_index (call->changes, TowChange, i).now.crew == crew
              && g_array_index (call->changes, TowChange, i).was.job != change->was.job;
  for (int job = 0; job < problem->n_jobs && is_flight && !several; job++)
    several = job != change->job && problem->jobs[job].flight == crew;
  return several ? tow_word_refuelling (change->was.job, crew) : NULL;
}

static char *
say_to_receiver (const TowProblem *problem, const TowChange *change, TowTime present)
{
  const gboolean moves = tow_change_moves (change, problem) || changes_track (change);
  g_autofree char *now =
      change->now.tanker != NULL ? say_place (problem, &change->now, TRUE) : NULL;

  /* A slot that has passed cannot be offered. */
  if (now != NULL && change->now.start < present && moves)
    /* Translators: on the radio; %s is a tanker and a time that has passed. */
    return g_strdup_printf (_ ("confirm that you joined %s"), now);
  if (change->was.tanker == NULL)
    /* Translators: on the radio; %s is a tanker and a time. */
    return g_strdup_printf (_ ("expect %s"), now);
  if (!moves)
    /* Translators: on the radio, before a new offload; %s is a tanker and a time. */
    return g_strdup_printf (_ ("still %s"), now);

  g_autofree char *was = change->was.tanker == change->now.tanker && !changes_track (change)
                             ? say_time (problem, &change->was)
                             : say_place (problem, &change->was, changes_track (change));
  if (now != NULL)
    return g_strdup_printf (_ ("now %s, was %s"), now, was);
  return g_strdup_printf (change->job == TOW_NONE ? _ ("slot cancelled, was %s")
                                                  : _ ("no slot for now, stand by, was %s"),
                          was);
}

static char *
say_to_tanker (const TowProblem *problem, const TowChange *change, const char *job, TowTime present)
{
  g_autofree char *was = say_time (problem, &change->was);
  g_autofree char *now = say_time (problem, &change->now);

  if (change->now.tanker == NULL)
    return g_strdup_printf (_ ("drop %s, was %s"), job, was);
  if (!tow_change_moves (change, problem))
    /* Translators: on the radio, to a tanker; a receiver and a time. */
    return g_strdup_printf (_ ("%s still at %s"), job, now);
  if (change->now.start < present)
    return g_strdup_printf (_ ("confirm that %s joined at %s"), job, now);
  if (change->was.tanker == NULL)
    return g_strdup_printf (_ ("add %s at %s"), job, now);
  return g_strdup_printf (_ ("%s now at %s, was %s"), job, now, was);
}

/* NULL where the crew knows it. */
static char *
say_offload (const TowProblem *problem, const TowChange *change)
{
  const gboolean had_slot = change->was.tanker != NULL;
  g_autofree char *now = tow_format_fuel (&problem->settings, change->now.fuel);
  g_autofree char *was = tow_format_fuel (&problem->settings, change->was.fuel);

  if (change->now.tanker == NULL
      || tow_calls_same_fuel (had_slot ? change->was.fuel : 0, change->now.fuel))
    return NULL;
  /* Translators: on the radio; amounts of fuel. */
  return had_slot ? g_strdup_printf (_ ("offload now %s, was %s"), now, was)
                  : g_strdup_printf (_ ("offload %s"), now);
}

char *
tow_word_details (TowDetails details, TowNames titles, TowDetails known, const char *separator)
{
  GString *text = g_string_new (NULL);

  for (; details != NULL && details->title != NULL; details++)
    if (tow_names_contain (titles, details->title)
        && tow_details_get (known, details->title) != details->text)
      append (text, separator,
              g_strdelimit (g_strjoin (" ", details->title, details->text, NULL), "\r\n", ' '));
  return g_string_free (text, text->len == 0);
}

static TowDetails
get_tanker_details (const TowProblem *problem, TowName id)
{
  const int tanker = tow_problem_find_tanker (problem, id);

  return tanker != TOW_NONE ? problem->tankers[tanker].details : NULL;
}

/* What differs on the new tanker, such as its frequency; NULL for nothing. */
static char *
say_details (const TowProblem *problem, const TowChange *change)
{
  return problem->settings.call_details == NULL
             ? NULL
             : tow_word_details (get_tanker_details (problem, change->now.tanker),
                                 problem->settings.call_details,
                                 get_tanker_details (problem, change->was.tanker), ", ");
}

/* A tanker's crew hears of its own track once, and not with each receiver. */
static char *
say_own_track (const TowCall *call)
{
  for (guint i = 0; i < call->changes->len && call->is_tanker; i++)
    {
      const TowChange *change = &g_array_index (call->changes, TowChange, i);

      if (changes_track (change) && change->now.track != NULL)
        /* Translators: on the radio, to a tanker; %s is a track. */
        return g_strdup_printf (_ ("your track is now %s"), tow_word_name (change->now.track));
      if (changes_track (change))
        return g_strdup_printf (_ ("no longer on %s"), tow_word_name (change->was.track));
    }
  return NULL;
}

char *
tow_word_change (const TowProblem *problem, const TowCall *call, const TowChange *change,
                 TowTime present)
{
  GString *text = g_string_new (NULL);
  char *offload = say_offload (problem, change);

  if (!call->is_tanker)
    {
      append (text, ", ", say_which (problem, call, change));
      append (text, ", ", say_to_receiver (problem, change, present));
      append (text, ", ", say_details (problem, change));
    }
  else if (offload != NULL || tow_change_moves (change, problem))
    {
      g_autoptr (GString) job = g_string_new (NULL);

      append (job, " ", tow_word_job (change->now.crew));
      append (job, " ", say_which (problem, call, change));
      append (text, ", ", say_to_tanker (problem, change, job->str, present));
    }
  append (text, ", ", offload);
  return g_string_free (text, text->len == 0);
}

char *
tow_word_call (const TowProblem *problem, const TowCall *call, TowTime present)
{
  g_autofree char *crew =
      call->is_tanker ? g_strdup (tow_word_name (call->crew)) : tow_word_job_first (call->crew);
  g_autoptr (GString) text = g_string_new (NULL);

  append (text, "; ", say_own_track (call));
  for (guint i = 0; i < call->changes->len; i++)
    append (text, "; ",
            tow_word_change (problem, call, &g_array_index (call->changes, TowChange, i), present));
  return g_strjoin (", ", crew, text->str, NULL);
}

char *
tow_word_crews (const GArray *calls, gboolean pencilled)
{
  int n[2] = { 0 };

  for (guint i = 0; i < calls->len; i++)
    if (g_array_index (calls, TowCall, i).is_pencilled == pencilled)
      n[g_array_index (calls, TowCall, i).is_tanker]++;

  g_autofree char *crews = g_strdup_printf (ngettext ("%d crew", "%d crews", n[FALSE]), n[FALSE]);
  g_autofree char *tankers =
      g_strdup_printf (ngettext ("%d tanker", "%d tankers", n[TRUE]), n[TRUE]);
  if (n[FALSE] > 0 && n[TRUE] > 0)
    /* Translators: "3 crews" and "1 tanker". */
    return g_strdup_printf (_ ("%s and %s"), crews, tankers);
  return n[FALSE] > 0 ? g_steal_pointer (&crews) : n[TRUE] > 0 ? g_steal_pointer (&tankers) : NULL;
}

char *
tow_word_time_left (const TowCall *call, TowTime now)
{
  if (call->is_pencilled)
    /* Translators: when a pencilled call falls due. */
    return g_strdup_printf (_ ("due in %d min"),
                            (int) ((call->due - now + TOW_MINUTE - 1) / TOW_MINUTE));

  const int minutes = (int) ((call->by - now) / TOW_MINUTE);

  /* Translators: how long there is to make a call. */
  return minutes > 0 ? g_strdup_printf (_ ("within %d min"), minutes) : g_strdup (_ ("at once"));
}

char *
tow_word_calls (const TowProblem *problem, TowTime present)
{
  g_autoptr (GArray) calls = tow_calls_dup_at (problem, present);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < calls->len; i++)
    {
      const TowCall *call = &g_array_index (calls, TowCall, i);
      g_autofree char *line = tow_word_call (problem, call, present);

      const gboolean is_first_later = call->is_pencilled && (i == 0 || !call[-1].is_pencilled);

      if (i > 0 && (is_first_later || call->is_tanker != call[-1].is_tanker))
        g_string_append_c (text, '\n');
      if (is_first_later)
        g_string_append_printf (text, "%s\n", _ ("Later, unless the plan changes:"));
      g_string_append_printf (text, "%s\n", line);
    }
  return g_string_free (text, FALSE);
}

char *
tow_word_told (const TowProblem *problem, const TowRecord *told, int job, gboolean spoken)
{
  const TowRecord now = tow_record_make (problem, job, told->job);
  const TowChange change = { NULL, *told, now, job };
  g_autofree char *time =
      (spoken ? tow_format_spoken_time : tow_format_time) (&problem->origin, told->start);
  g_autofree char *fuel = tow_format_fuel (&problem->settings, told->fuel);
  GString *text = g_string_new (told->tanker == NULL ? _ ("new") : NULL);

  if (tow_calls_is_pencilled (problem, job, told))
    g_string_prepend (g_string_prepend (text, text->len > 0 ? ", " : ""),
                      _ ("pencilled, not firm"));
  if (told->tanker != NULL && tow_change_moves (&change, problem))
    append (text, ", ", g_strdup_printf (_ ("was %s at %s"), tow_word_name (told->tanker), time));
  if (changes_track (&change))
    append (text, ", ",
            told->track != NULL ? g_strdup_printf (_ ("was on %s"), tow_word_name (told->track))
                                : g_strdup (_ ("new track")));
  if (told->tanker != NULL && now.tanker != NULL && !tow_calls_same_fuel (told->fuel, now.fuel))
    append (text, ", ", g_strdup_printf (_ ("offload was %s"), fuel));
  return g_string_free (text, FALSE);
}
