#include "config.h"

#include "formats/import/cells/tow-words.h"
#include "formats/import/tow-import-slots.h"
#include "formats/import/values/tow-reading-names.h"
#include "model/fields/tow-cell.h"
#include <glib/gi18n.h>

static gboolean
read_pin (TowReading *self, int record)
{
  const TowJobLine *row = tow_reading_get_record (self, record);
  gboolean pinned = FALSE;

  if (!tow_cell_parse_flag (row->pinned, &pinned))
    tow_reading_fail_cell (self, record, self->columns.of[TOW_MEANING_PINNED], TOW_CHOICE_NONE,
                           _ ("“%s” is neither yes nor no"));
  return pinned;
}

/* "SHELL 1 or SHELL 2" in place of its tanker. */
static void
take_choice_of_tankers (TowReading *self, int record)
{
  const int column = self->columns.of[TOW_MEANING_TANKER];
  TowJobLine *row = tow_reading_get_record (self, record);

  if (row->start != TOW_NEVER || row->job.tankers != NULL)
    tow_reading_fail_cell (self, record, column, TOW_CHOICE_NONE,
                           _ ("“%s” names several tankers, where one is needed"));
  else
    {
      tow_reading_note_cell (self, record, column, TOW_CHOICE_NONE,
                             _ ("“%s” is read as the tankers that may serve it"));
      row->job.tankers = tow_reading_parse_list (self, record, TOW_MEANING_TANKER, row->tanker);
      self->importer->given |= 1U << TOW_MEANING_TANKERS;
    }
}

/* A tanker that is named without a start. */
static void
take_assigned (TowReading *self, int record, int tanker)
{
  TowJobLine *row = tow_reading_get_record (self, record);
  const gboolean is_first = !(self->importer->remarks->assumed & 1U << TOW_CHOICE_ASSIGNED);

  if (tow_reading_assume (self, TOW_CHOICE_ASSIGNED, TOW_SWITCH_OFF) == TOW_SWITCH_ON)
    {
      row->job.tankers = tow_names (&self->importer->problem->tankers[tanker].id, 1);
      self->importer->given |= 1U << TOW_MEANING_TANKERS;
    }
  else if (is_first && self->importer->options->answers[TOW_CHOICE_ASSIGNED] == TOW_SWITCH_AUTO)
    tow_reading_note_cell (self, record, self->columns.of[TOW_MEANING_TANKER], TOW_CHOICE_ASSIGNED,
                           _ ("a tanker without a start, such as “%s”, is ignored"));
}

TowSlot
tow_reading_read_slot (TowReading *self, int record)
{
  const int column = self->columns.of[TOW_MEANING_TANKER];
  const char *text = tow_reading_get_cell (self, record, TOW_MEANING_TANKER).text;
  TowJobLine *row = tow_reading_get_record (self, record);
  const gboolean pinned = row->pinned != NULL && read_pin (self, record);

  if (row->tanker != NULL && *text != '\\'
      && !g_hash_table_contains (self->importer->tankers, row->tanker)
      && tow_words_is_list (row->tanker))
    {
      take_choice_of_tankers (self, record);
      return TOW_NO_SLOT;
    }

  const int tanker =
      row->tanker != NULL ? tow_reading_find_tanker (self, record, column, row->tanker) : TOW_NONE;
  if (tanker == TOW_MAX_TANKERS)
    tow_reading_fail_cell (self, record, column, TOW_CHOICE_NONE,
                           _ ("“%s” is a spare that has not yet joined"));
  else if (row->start != TOW_NEVER && tanker != TOW_NONE)
    return (TowSlot){ row->start, tanker, pinned };
  else if (row->start != TOW_NEVER && column != TOW_NONE && *text == '\0')
    tow_reading_fail (self, record, column, TOW_CHOICE_NONE,
                      _ ("a job with a start needs a tanker"));
  else if (pinned && tanker != TOW_NONE)
    {
      tow_reading_note_cell (self, record, column, TOW_CHOICE_NONE,
                             _ ("a pin without a start keeps the job on “%s”"));
      row->job.tankers = tow_names (&self->importer->problem->tankers[tanker].id, 1);
    }
  else if (pinned)
    tow_reading_note (self, record, self->columns.of[TOW_MEANING_PINNED], TOW_CHOICE_NONE,
                      _ ("a pin needs a tanker, and is ignored"));
  else if (tanker != TOW_NONE && row->start == TOW_NEVER)
    take_assigned (self, record, tanker);
  return TOW_NO_SLOT;
}

static int
compare_tankers (const void *a, const void *b)
{
  const char *first = ((const TowTanker *) a)->id;
  const char *second = ((const TowTanker *) b)->id;
  gsize same = 0;
  gsize digits[2];

  /* "T2" before "T10", the same in every locale. */
  while (first[same] != '\0' && first[same] == second[same] && !g_ascii_isdigit (first[same]))
    same++;
  digits[0] = strspn (first + same, "0123456789");
  digits[1] = strspn (second + same, "0123456789");
  if (digits[0] > 0 && digits[1] > 0 && digits[0] != digits[1])
    return digits[0] < digits[1] ? -1 : 1;
  return strcmp (first, second);
}

void
tow_reading_finish_tankers (TowReading *self)
{
  const TowImportOptions *options = self->importer->options;
  TowProblem *problem = self->importer->problem;
  g_autofree int *places = g_new (int, TOW_MAX_TANKERS);

  if (self->importer->has_fleet && options->tankers > problem->n_tankers)
    tow_reading_note (self, TOW_NONE, TOW_NONE, TOW_CHOICE_NONE,
                      _ ("no tankers are added to those of their sheet"));
  if (self->importer->has_fleet || options->into != NULL || self->importer->remarks->past_limit)
    return;
  for (int number = 1; problem->n_tankers
                       < CLAMP (options->tankers, options->needs_tanker ? 1 : 0, TOW_MAX_TANKERS);
       number++)
    {
      g_autofree char *id = g_strdup_printf ("T%d", number);

      tow_reading_find_tanker (self, TOW_NONE, TOW_NONE, tow_name (id));
    }
  if (problem->n_tankers == 0)
    return;
  qsort (problem->tankers, (gsize) problem->n_tankers, sizeof (TowTanker), compare_tankers);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    places[tow_index_get (self->importer->tankers, problem->tankers[tanker].id)] = tanker;
  for (int job = 0; job < problem->n_jobs; job++)
    if (problem->slots[job].tanker != TOW_NONE)
      problem->slots[job].tanker = places[problem->slots[job].tanker];
}

void
tow_reading_learn_tankers (TowReading *self)
{
  for (int record = 0; record < self->n && self->columns.of[TOW_MEANING_TANKERS] != TOW_NONE
                       && !self->importer->has_fleet;
       record++)
    {
      const char *text = tow_reading_get_cell (self, record, TOW_MEANING_TANKER).text;

      if (strpbrk (text, "/+&") != NULL && !tow_words_needs_guard (text))
        tow_reading_find_tanker (self, record, self->columns.of[TOW_MEANING_TANKER],
                                 tow_name (text));
    }
}
