/* Calls, as they are said on the radio. */
#include "config.h"

#include "model/text/tow-clock.h"
#include "model/text/tow-wording-private.h"
#include <glib/gi18n.h>

/* `with_track` is for where the crew is to fly to. */
static char *
say_place (const TowProblem *problem, const TowRecord *record, gboolean with_track)
{
  g_autofree char *time = tow_format_spoken_time (&problem->origin, record->start);
  const int tanker = with_track ? tow_problem_find_tanker (problem, record->tanker) : TOW_NONE;

  if (tanker != TOW_NONE && problem->tankers[tanker].track != NULL)
    /* Translators: a tanker, its track, and a time. */
    return g_strdup_printf (_ ("%s on %s at %s"), tow_word_name (record->tanker),
                            tow_word_name (problem->tankers[tanker].track), time);
  return g_strdup_printf (_ ("%s at %s"), tow_word_name (record->tanker), time);
}

static char *
say_to_receiver (const TowProblem *problem, const TowChange *change)
{
  g_autofree char *now =
      change->now.tanker != NULL ? say_place (problem, &change->now, TRUE) : NULL;

  if (change->was.tanker == NULL)
    /* Translators: on the radio; %s is a tanker and a time. */
    return g_strdup_printf (_ ("expect %s"), now);

  g_autofree char *was = change->was.tanker == change->now.tanker
                             ? tow_format_spoken_time (&problem->origin, change->was.start)
                             : say_place (problem, &change->was, FALSE);
  if (now != NULL)
    return g_strdup_printf (_ ("now %s, was %s"), now, was);
  return g_strdup_printf (
      change->left ? _ ("slot cancelled, was %s") : _ ("no slot for now, stand by, was %s"), was);
}

static char *
say_to_tanker (const TowProblem *problem, const TowChange *change)
{
  g_autofree char *job = tow_word_job (change->crew);
  g_autofree char *was = tow_format_spoken_time (&problem->origin, change->was.start);
  g_autofree char *now = tow_format_spoken_time (&problem->origin, change->now.start);

  if (change->was.tanker == NULL)
    /* Translators: on the radio, to a tanker; a receiver and a time. */
    return g_strdup_printf (_ ("add %s at %s"), job, now);
  if (change->now.tanker == NULL)
    return g_strdup_printf (_ ("drop %s, was %s"), job, was);
  return g_strdup_printf (_ ("%s now at %s, was %s"), job, now, was);
}

/* A crew that is given a slot anew hears its offload, which may have been cut to make it fit. */
static void
add_offload (GString *text, const TowProblem *problem, const TowChange *change)
{
  if (change->was.tanker != NULL || change->fuel == 0)
    return;

  g_autofree char *fuel = tow_format_fuel (&problem->settings, change->fuel);
  g_string_append (text, ", ");
  /* Translators: on the radio; %s is an amount of fuel. */
  g_string_append_printf (text, _ ("offload %s"), fuel);
}

char *
tow_word_call (const TowProblem *problem, const TowCall *call)
{
  g_autofree char *crew =
      call->is_tanker ? g_strdup (tow_word_name (call->crew)) : tow_word_job_first (call->crew);
  GString *text = g_string_new (crew);

  for (guint i = 0; i < call->changes->len; i++)
    {
      const TowChange *change = &g_array_index (call->changes, TowChange, i);
      g_autofree char *part = (call->is_tanker ? say_to_tanker : say_to_receiver) (problem, change);

      g_string_append_printf (text, "%s%s", i == 0 ? ", " : "; ", part);
      add_offload (text, problem, change);
    }
  return g_string_free (text, FALSE);
}

char *
tow_word_time_left (const TowCall *call, TowTime now)
{
  const int minutes = (int) ((call->by - now) / TOW_MINUTE);

  /* Translators: how long there is to make a call. */
  return minutes > 0 ? g_strdup_printf (_ ("within %d min"), minutes) : g_strdup (_ ("at once"));
}

char *
tow_word_calls (const TowProblem *problem)
{
  g_autoptr (GArray) calls = tow_calls_dup (problem);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < calls->len; i++)
    {
      const TowCall *call = &g_array_index (calls, TowCall, i);
      g_autofree char *line = tow_word_call (problem, call);

      g_string_append_printf (text, "%s%s\n",
                              i > 0 && call->is_tanker != call[-1].is_tanker ? "\n" : "", line);
    }
  return g_string_free (text, FALSE);
}

char *
tow_word_told (const TowProblem *problem, const TowRecord *told, gboolean spoken)
{
  g_autofree char *time =
      (spoken ? tow_format_spoken_time : tow_format_time) (&problem->origin, told->start);

  return told->tanker != NULL
             ? g_strdup_printf (_ ("was %s at %s"), tow_word_name (told->tanker), time)
             : g_strdup (_ ("new"));
}
