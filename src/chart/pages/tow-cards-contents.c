#include "config.h"

#include "chart/pages/tow-cards-private.h"
#include "engine/problem/tow-calls.h"
#include "engine/problem/tow-flight.h"
#include "engine/problem/tow-rules.h"
#include "engine/util/tow-order.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

typedef struct
{
  const TowResult *standing;
  const TowProblem *problem;
  TowRange range;
  const TowRecord *told; /* by job, to the crews whose cards are being made */
  GArray *cards;
} Deck;

static void
row_clear (gpointer data)
{
  TowCardRow *row = data;

  for (TowCardColumn column = 0; column < TOW_N_CARD_COLUMNS; column++)
    g_free (row->cells[column]);
  g_free (row->detail);
  g_free (row->caution);
}

static void
card_clear (gpointer card)
{
  g_free (((TowCard *) card)->detail);
  g_array_unref (((TowCard *) card)->rows);
}

/* Takes `detail`. Returns the card's rows. */
static GArray *
add_card (Deck *self, gboolean is_tanker, TowName name, char *detail)
{
  const TowCard card = { is_tanker, name, detail, g_array_new (FALSE, FALSE, sizeof (TowCardRow)) };

  g_array_set_clear_func (card.rows, row_clear);
  g_array_append_val (self->cards, card);
  return card.rows;
}

/* Takes `part`, which may be NULL. */
static void
add_part (GString *text, char *part)
{
  if (part != NULL)
    g_string_append_printf (text, "%s%s", text->len > 0 ? " · " : "", part);
  g_free (part);
}

static char *
dup_fuel (const TowProblem *problem, double fuel)
{
  return isfinite (fuel) ? tow_format_fuel (&problem->settings, fuel) : NULL;
}

static char *
dup_details (const TowProblem *problem, TowDetails details)
{
  return tow_word_details (details, problem->settings.card_details, NULL, " · ");
}

/* What a card says of a receiver, such as "4 × F-16 · boom". */
static char *
dup_receiver (const TowProblem *problem, int job)
{
  GString *text = g_string_new (NULL);

  add_part (text, tow_word_aircraft (&problem->jobs[job]));
  add_part (text, g_strdup (tow_flight_get_system (problem, &problem->jobs[job])));
  return g_string_free (text, text->len == 0);
}

static char *
dup_ready (const TowProblem *problem, int job)
{
  g_autofree char *time = tow_format_spoken_time (&problem->origin, problem->jobs[job].release);

  /* Translators: on a card, under "No slot"; %s is a time. */
  return g_strdup_printf (_ ("ready at %s"), time);
}

static gboolean
touches (const Deck *self, TowRange range)
{
  return range.from < self->range.until && range.until > self->range.from;
}

static gboolean
is_shown (const Deck *self, int job)
{
  const TowProblem *problem = self->problem;

  return problem->slots[job].tanker == TOW_NONE
             ? problem->jobs[job].deadline > self->range.from
             : touches (
                 self, (TowRange){ problem->slots[job].start, tow_problem_get_end (problem, job) });
}

char *
tow_cards_dup_caution (const TowResult *result, int job)
{
  g_autofree char *dependence = result->reasons != NULL ? tow_word_dependence (result, job) : NULL;
  GString *text = g_string_new (NULL);

  add_part (text, result->problem->jobs[job].emergency ? g_strdup (_ ("EMERGENCY")) : NULL);
  /* Translators: on a card; %s is a sentence that says why. */
  add_part (text, dependence != NULL ? g_strdup_printf (_ ("IN DOUBT. %s"), dependence) : NULL);
  return g_string_free (text, text->len == 0);
}

/* Takes `detail`, and adds the end and what the crew was told before. */
static TowCardRow
make_row (const Deck *self, int job, const char *name, char *detail)
{
  const TowProblem *problem = self->problem;
  const gboolean served = problem->slots[job].tanker != TOW_NONE;
  const gboolean changed = self->told[job].job != NULL;
  g_autofree char *end =
      served ? tow_format_spoken_time (&problem->origin, tow_problem_get_end (problem, job)) : NULL;
  GString *text = g_string_new (NULL);

  add_part (text, detail);
  add_part (text, served ? g_strdup_printf (_ ("until %s"), end) : NULL);
  add_part (text, changed ? tow_word_told (problem, &self->told[job], job, TRUE) : NULL);
  add_part (text, dup_details (problem, problem->jobs[job].details));
  add_part (text, g_strdup (problem->jobs[job].note));

  g_autofree char *start =
      served ? tow_format_spoken_time (&problem->origin, problem->slots[job].start) : NULL;
  return (TowCardRow){
    { served && (problem->draft || tow_calls_is_pencilled (problem, job, &self->told[job]))
          ? g_strdup_printf ("(%s)", start)
          : g_strdup (start),
      g_strdup (name),
      problem->jobs[job].fuel > 0 ? dup_fuel (problem, problem->jobs[job].fuel) : NULL },
    g_string_free (text, FALSE),
    changed,
    tow_cards_dup_caution (self->standing, job)
  };
}

static char *
dup_span (const TowProblem *problem, TowRange range)
{
  g_autofree char *from = tow_format_spoken_time (&problem->origin, range.from);
  g_autofree char *until = tow_format_spoken_time (&problem->origin, range.until);

  return range.until == TOW_NEVER ? g_strdup_printf (_ ("from %s on"), from)
                                  : g_strdup_printf (_ ("from %s to %s"), from, until);
}

/* Adds a row for each of the outages from `*next` up to `end` that begins before a time. */
static void
add_outages (const Deck *self, GArray *rows, const TowOutage **next, const TowOutage *end,
             TowTime before)
{
  for (; *next < end && (*next)->range.from < before; ++*next)
    {
      const TowRange range = (*next)->range;

      if (touches (self, range))
        g_array_append_vals (
            rows,
            &(TowCardRow){ { tow_format_spoken_time (&self->problem->origin, range.from),
                             tow_word_outage (*next) },
                           dup_span (self->problem, range) },
            1);
    }
}

/* The receivers that its crew still expects, and that no longer come. */
static void
add_dropped (const Deck *self, GArray *rows, const GArray *calls, TowName tanker)
{
  for (guint i = 0; i < calls->len; i++)
    {
      const TowCall *call = &g_array_index (calls, TowCall, i);

      for (guint k = 0; call->is_tanker && call->crew == tanker && k < call->changes->len; k++)
        {
          const TowChange *change = &g_array_index (call->changes, TowChange, k);
          g_autofree char *was = tow_format_spoken_time (&self->problem->origin, change->was.start);

          if (change->now.tanker == NULL)
            g_array_append_vals (
                rows,
                &(TowCardRow){ { NULL, g_strdup (change->was.job) },
                               g_strdup_printf (call->is_pencilled
                                                    ? _ ("pencilled out, not firm, was %s")
                                                    : _ ("no longer comes, was %s"),
                                                was),
                               TRUE },
                1);
        }
    }
}

/* The tracks on which the tanker serves the jobs that are shown, in turn, and the one that it then
 * flies to, as TowNames. */
static GPtrArray *
dup_tracks (const Deck *self, int tanker)
{
  const TowRows *order = &self->standing->rows;
  GPtrArray *tracks = g_ptr_array_new ();

  for (int i = order->first[tanker]; i < order->first[tanker + 1]; i++)
    {
      const TowName track = tow_problem_get_track (self->problem, order->jobs[i], tanker);

      if (is_shown (self, order->jobs[i])
          && (tracks->len == 0 || tracks->pdata[tracks->len - 1] != track))
        g_ptr_array_add (tracks, (gpointer) track);
    }
  if (tracks->len > 0 && tracks->pdata[tracks->len - 1] != self->problem->tankers[tanker].track)
    g_ptr_array_add (tracks, (gpointer) self->problem->tankers[tanker].track);
  return tracks;
}

static char *
dup_tanker_detail (const TowProblem *problem, const TowTanker *tanker, const GPtrArray *tracks)
{
  g_autofree char *span = dup_span (problem, (TowRange){ tanker->from, tanker->until });
  GString *detail = g_string_new (NULL);

  for (guint i = 0; i < tracks->len; i++)
    if (tracks->pdata[i] != NULL)
      g_string_append_printf (detail, "%s%s", detail->len > 0 ? " → " : "",
                              tow_word_name (tracks->pdata[i]));
  add_part (detail, g_strdup_printf (_ ("On station %s"), span));
  add_part (detail, dup_details (problem, tanker->details));
  return g_string_free (detail, FALSE);
}

static void
add_tanker (Deck *self, const GArray *calls, int index)
{
  const TowProblem *problem = self->problem;
  const TowRows *order = &self->standing->rows;
  const TowTanker *tanker = &problem->tankers[index];
  g_autoptr (GPtrArray) tracks = dup_tracks (self, index);

  if (tanker->standby || tracks->len == 0)
    return;

  g_autofree TowOutage *outages = tow_outages_dup (problem, NULL, index);
  const TowOutage *outage = outages;
  GArray *rows = add_card (self, TRUE, tanker->id, dup_tanker_detail (problem, tanker, tracks));
  TowFuel given = 0;
  for (int i = order->first[index]; i < order->first[index + 1]; i++)
    {
      const int job = order->jobs[i];

      given += tow_fuel_from_amount (problem->jobs[job].fuel);
      add_outages (self, rows, &outage, outages + tanker->n_outages, problem->slots[job].start);
      if (!is_shown (self, job))
        continue;

      GString *detail =
          g_string_new (tracks->len > 1 ? tow_problem_get_track (problem, job, index) : NULL);
      add_part (detail, dup_receiver (problem, job));

      TowCardRow row =
          make_row (self, job, problem->jobs[job].id, g_string_free (detail, detail->len == 0));
      const double left = tow_tanker_get_left (tanker, given, tow_problem_get_end (problem, job));

      row.cells[TOW_CARD_LEFT] = dup_fuel (problem, tow_round_fuel_left (left));
      g_array_append_val (rows, row);
    }
  add_outages (self, rows, &outage, outages + tanker->n_outages, tanker->until);
  add_dropped (self, rows, calls, tanker->id);
}

static int
by_start (gconstpointer left, gconstpointer right, gpointer data)
{
  const TowProblem *problem = data;
  const int jobs[] = { *(const int *) left, *(const int *) right };
  TowTime times[2];

  for (int i = 0; i < 2; i++)
    times[i] = problem->slots[jobs[i]].tanker != TOW_NONE ? problem->slots[jobs[i]].start
                                                          : problem->jobs[jobs[i]].release;
  return TOW_ORDER (times[0], times[1]);
}

static void
add_flights (Deck *self)
{
  const TowProblem *problem = self->problem;
  g_autoptr (GArray) jobs = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (GHashTable) crews = g_hash_table_new (NULL, NULL);

  for (int job = 0; job < problem->n_jobs; job++)
    if (is_shown (self, job))
      g_array_append_val (jobs, job);
  g_array_sort_with_data (jobs, by_start, (gpointer) problem);
  for (guint i = 0; i < jobs->len; i++)
    {
      const int job = g_array_index (jobs, int, i);
      const TowName crew = tow_job_get_crew (&problem->jobs[job]);
      const int tanker = problem->slots[job].tanker;
      GString *detail = g_string_new (NULL);

      if (crew != problem->jobs[job].id)
        add_part (detail, tow_word_refuelling (problem->jobs[job].id, crew));
      add_part (detail, tanker != TOW_NONE ? g_strdup (tow_problem_get_track (problem, job, tanker))
                                           : dup_ready (problem, job));
      if (tanker != TOW_NONE)
        add_part (detail, dup_details (problem, problem->tankers[tanker].details));

      const TowCardRow row =
          make_row (self, job, tanker != TOW_NONE ? problem->tankers[tanker].id : _ ("No slot"),
                    g_string_free (detail, detail->len == 0));

      if (!g_hash_table_contains (crews, crew))
        g_hash_table_insert (crews, (gpointer) crew,
                             add_card (self, FALSE, crew, dup_receiver (problem, job)));
      g_array_append_vals (g_hash_table_lookup (crews, crew), &row, 1);
    }
}

GArray *
tow_cards_dup_contents (const TowProblem *problem, TowRange range)
{
  g_autofree TowRecord *told = tow_calls_dup_told (problem, FALSE);
  g_autoptr (GArray) calls = tow_calls_dup (problem);
  g_autoptr (TowResult) standing = tow_result_new_standing (problem);
  g_autofree TowRecord *expected = tow_calls_dup_told (problem, TRUE);
  Deck self = { standing, problem, range, expected, g_array_new (FALSE, FALSE, sizeof (TowCard)) };

  g_array_set_clear_func (self.cards, card_clear);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    add_tanker (&self, calls, tanker);
  self.told = told;
  add_flights (&self);
  return self.cards;
}
