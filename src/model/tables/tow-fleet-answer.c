#include "config.h"

#include "engine/schedule/tow-sorties.h"
#include "engine/steady/tow-exposure.h"
#include "model/tables/tow-answers.h"
#include "model/text/tow-clock.h"
#include <glib/gi18n.h>

char *
tow_word_fleet (const TowFleet *fleet)
{
  const TowResult *first = fleet->points->pdata[0];
  const int n = fleet->least;
  GString *text = g_string_new (NULL);

  if (first->measures.unserved == 0)
    g_string_printf (text, ngettext ("%d tanker is enough.", "%d tankers are enough.", n), n);
  else if (n == first->problem->n_tankers)
    g_string_append (text, _ ("Every tanker flies, and still not every job is served."));
  else
    g_string_printf (text,
                     ngettext ("%d tanker serves as much as all do, but not every job.",
                               "%d tankers serve as much as all do, but not every job.", n),
                     n);
  if (n > 0)
    g_string_append_c (text, ' ');
  if (fleet->least_bound < n)
    g_string_append_printf (text,
                            _ ("No plan with fewer was found, and none can have fewer than %d."),
                            fleet->least_bound);
  else if (n > 0)
    g_string_append (text, _ ("No fewer will do."));
  return g_string_free (text, FALSE);
}

static char *
word_one_more (const TowFleet *fleet)
{
  const TowResult *first = fleet->points->pdata[0];

  if (first->measures.late == 0)
    return g_strdup (_ ("Nobody is late."));
  if (fleet->least == first->problem->n_tankers)
    return g_strdup (_ ("No more tankers are on offer."));
  if (fleet->points->len == 1)
    return g_strdup (_ ("No plan with more tankers was found that has less lateness."));

  const TowResult *next = fleet->points->pdata[1];
  g_autofree char *from = tow_format_number (first->measures.weighted_tardiness);
  g_autofree char *to = tow_format_number (next->measures.weighted_tardiness);
  return g_strdup_printf (_ ("With %d, the weighted tardiness falls from %s to %s."),
                          tow_result_count_tankers (next), from, to);
}

static TowAnswer *
list_sorties (const TowProblem *problem, const GArray *sorties, gboolean has_fuel)
{
  TowAnswer *self = tow_answer_new (g_strdup (_ ("What each tanker needs")));

  tow_answer_add_column (self, _ ("Tanker"), NULL, 9);
  tow_answer_add_column (self, _ ("Jobs"), NULL, 0);
  tow_answer_add_column (self, _ ("From"), _ ("When it must be on station"), 0);
  tow_answer_add_column (self, _ ("Until"), _ ("When its last job ends"), 0);
  if (has_fuel)
    tow_answer_add_column (self, _ ("Fuel"),
                           _ ("What it gives and burns in that time, and the reserve"), 0);
  for (guint i = 0; i < sorties->len; i++)
    {
      const TowSortie *sortie = &g_array_index (sorties, TowSortie, i);
      TowAnswerRow *row = tow_answer_add_row (self);

      tow_answer_row_take (row, g_strdup (problem->tankers[sortie->tanker].id));
      tow_answer_row_add_number (row, sortie->n_jobs);
      tow_answer_row_take (row, tow_format_time (&problem->origin, sortie->station.from));
      tow_answer_row_take (row, tow_format_time (&problem->origin, sortie->station.until));
      if (has_fuel)
        tow_answer_row_take (row, tow_format_fuel (&problem->settings, ceil (sortie->fuel)));
    }
  return self;
}

static void
add_point (TowAnswer *self, const TowResult *point, gboolean burns)
{
  const TowProblem *problem = point->problem;
  g_autoptr (GArray) sorties = tow_sorties_dup (problem);
  TowAnswerRow *row = tow_answer_add_row (self);
  const int n = (int) sorties->len;
  double burnt = 0;
  double fuel = 0;

  for (int i = 0; i < n; i++)
    {
      burnt += g_array_index (sorties, TowSortie, i).burnt;
      fuel += g_array_index (sorties, TowSortie, i).fuel;
    }
  tow_answer_row_add_number (row, n);
  tow_answer_row_add_number (row, point->measures.unserved);
  tow_answer_row_add_number (row, point->measures.late);
  tow_answer_row_take (row, tow_format_number (point->measures.weighted_tardiness));
  if (burns)
    tow_answer_row_take (row, tow_format_fuel (&problem->settings, round (burnt)));
  tow_answer_row_add_number (row, round (tow_expect (problem).calls));
  row->name = g_strdup_printf (ngettext ("%d tanker", "%d tankers", n), n);
  row->shown = tow_result_new_standing (problem);
  row->compared = tow_result_ref (point);
  row->take = _ ("Take This _Plan");
  row->details = list_sorties (problem, sorties, fuel > 0);
}

TowAnswer *
tow_answer_fleet (const TowFleet *fleet)
{
  const TowProblem *before = ((const TowResult *) fleet->points->pdata[0])->before;
  TowAnswer *self = tow_answer_new (tow_word_fleet (fleet));
  gboolean burns = FALSE;

  for (int tanker = 0; tanker < before->n_tankers; tanker++)
    burns |= before->tankers[tanker].burn > 0;
  self->note = word_one_more (fleet);
  self->plan = tow_result_new_standing (before);
  tow_answer_add_column (self, _ ("Tankers"), NULL, 0);
  tow_answer_add_column (self, _ ("Unserved"), NULL, 0);
  tow_answer_add_column (self, _ ("Late"), NULL, 0);
  tow_answer_add_column (self, _ ("Weighted tardiness"), NULL, 0);
  if (burns)
    tow_answer_add_column (self, _ ("Fuel burnt"),
                           _ ("By the tankers, each from its first job to its last"), 0);
  tow_answer_add_column (self, _ ("Calls to expect"),
                         _ ("An estimate, if receivers run late as the settings say"), 0);
  for (guint i = 0; i < fleet->points->len; i++)
    add_point (self, fleet->points->pdata[i], burns);
  return self;
}
