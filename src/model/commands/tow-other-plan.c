#include "config.h"

#include "model/commands/tow-other-plan.h"

#include "model/commands/tow-commands.h"
#include "model/commands/tow-conversion.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include "model/tow-error.h"
#include <glib/gi18n.h>

TowProblem *
tow_other_plan_dup_aligned (const TowProblem *own, const TowProblem *other, const char *name,
                            GError **error)
{
  g_autoptr (TowProblem) aligned = tow_problem_copy (other);
  g_autoptr (GHashTable) jobs = tow_problem_index_jobs (own);
  const double factor =
      tow_fuel_unit_get_factor (other->settings.fuel_unit, own->settings.fuel_unit);
  int job = 0;

  while (job < other->n_jobs && !g_hash_table_contains (jobs, other->jobs[job].id))
    job++;
  if (job == other->n_jobs)
    {
      tow_fail (error, TOW_ERROR_INVALID,
                _ ("%s has no job in common with this plan, so the two cannot be compared."), name);
      return NULL;
    }
  if (!tow_convert_times (aligned, tow_told_get_shift (own, other), error)
      || (factor > 0 && !tow_convert_fuel (aligned, factor, error)))
    return NULL;
  aligned->origin = own->origin;
  aligned->zone = own->zone;
  if (factor > 0)
    aligned->settings.fuel_unit = own->settings.fuel_unit;
  return g_steal_pointer (&aligned);
}

/* Takes both texts. */
static void
add (GArray *differences, TowDifference difference, char *a, char *b)
{
  difference.values[0] = tow_name (a);
  difference.values[1] = tow_name (b);
  g_array_append_val (differences, difference);
  g_free (a);
  g_free (b);
}

static void
add_presence (GArray *differences, TowDifference whose, gboolean in_first)
{
  whose.key = tow_name ("present");
  whose.title = tow_name (_ ("In the plan"));
  add (differences, whose, g_strdup (in_first ? _ ("yes") : _ ("no")),
       g_strdup (in_first ? _ ("no") : _ ("yes")));
}

static void
add_fields (GArray *differences, const TowOrigin *origin, TowDifference whose,
            const TowFields *fields, gconstpointer a, gconstpointer b)
{
  for (int i = 0; i < fields->n; i++)
    {
      const TowField *field = &fields->fields[i];

      if (tow_field_equal (field, a, b))
        continue;
      whose.key = tow_name (field->key);
      whose.title = whose.job != NULL      ? tow_name (_ (tow_job_field_info (i)->title))
                    : whose.tanker != NULL ? tow_name (_ (tow_tanker_field_info (i)->title))
                                           : whose.key;
      add (differences, whose, tow_cell_dup_text (origin, tow_cell_get (field, a)),
           tow_cell_dup_text (origin, tow_cell_get (field, b)));
    }
}

static void
add_jobs (GArray *differences, const TowProblem *a, const TowProblem *b)
{
  g_autoptr (GHashTable) jobs = tow_problem_index_jobs (b);

  for (int job = 0; job < a->n_jobs; job++)
    {
      const int same = tow_index_get (jobs, a->jobs[job].id);
      const TowRecord slots[] = { tow_record_make (a, job, NULL), tow_record_make (b, same, NULL) };

      if (same != TOW_NONE && !tow_record_same_slot (&slots[0], &slots[1]))
        add (differences,
             (TowDifference){ a->jobs[job].id, NULL, tow_name ("slot"), tow_name (_ ("Slot")) },
             tow_word_slot (a, a->slots[job]), tow_word_slot (b, b->slots[same]));
    }
  for (int job = 0; job < a->n_jobs; job++)
    {
      const int same = tow_index_get (jobs, a->jobs[job].id);
      const TowDifference whose = { .job = a->jobs[job].id };

      if (g_hash_table_remove (jobs, whose.job))
        add_fields (differences, &a->origin, whose, &tow_job_fields, &a->jobs[job], &b->jobs[same]);
      else
        add_presence (differences, whose, TRUE);
    }
  for (int job = 0; job < b->n_jobs; job++)
    if (g_hash_table_contains (jobs, b->jobs[job].id))
      add_presence (differences, (TowDifference){ .job = b->jobs[job].id }, FALSE);
}

static gboolean
have_same_tables (const TowProblem *a, const TowProblem *b)
{
  TowProblem view = *a;

  view.types = b->types;
  view.transit = b->transit;
  view.setups = b->setups;
  view.default_setup = b->default_setup;
  return tow_problem_equal (a, &view);
}

GArray *
tow_differences_dup (const TowProblem *a, const TowProblem *b)
{
  GArray *differences = g_array_new (FALSE, FALSE, sizeof (TowDifference));

  add_jobs (differences, a, b);
  for (int tanker = 0; tanker < a->n_tankers; tanker++)
    {
      const TowDifference whose = { .tanker = a->tankers[tanker].id };
      const int same = tow_problem_find_tanker (b, whose.tanker);

      if (same != TOW_NONE)
        add_fields (differences, &a->origin, whose, &tow_tanker_fields, &a->tankers[tanker],
                    &b->tankers[same]);
      else
        add_presence (differences, whose, TRUE);
    }
  for (int tanker = 0; tanker < b->n_tankers; tanker++)
    if (tow_problem_find_tanker (a, b->tankers[tanker].id) == TOW_NONE)
      add_presence (differences, (TowDifference){ .tanker = b->tankers[tanker].id }, FALSE);
  add_fields (differences, &a->origin, (TowDifference){ NULL }, &tow_settings_fields, &a->settings,
              &b->settings);
  if (!have_same_tables (a, b))
    add (differences,
         (TowDifference){ .key = tow_name ("tables"),
                          .title = tow_name (_ ("Types, transit or setups")) },
         g_strdup (""), g_strdup (_ ("other")));
  return differences;
}

gboolean
tow_command_take_other_plan (TowScenario *self, const TowProblem *other, GError **error)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), FALSE);

  const TowProblem *own = tow_scenario_get_problem (self);
  g_autoptr (TowProblem) taken = tow_problem_copy (own);
  g_autoptr (GHashTable) jobs = tow_problem_index_jobs (own);
  const TowTime present = own->draft ? -TOW_NEVER : tow_scenario_get_present (self);

  taken->settings = other->settings;
  taken->default_setup = other->default_setup;
  g_array_append_vals (g_array_set_size (taken->types, 0), other->types->data, other->types->len);
  g_array_append_vals (g_array_set_size (taken->transit, 0), other->transit->data,
                       other->transit->len);
  g_array_append_vals (g_array_set_size (taken->setups, 0), other->setups->data,
                       other->setups->len);
  taken->n_jobs = taken->n_tankers = 0;
  for (int tanker = 0; tanker < other->n_tankers; tanker++)
    tow_problem_add_tanker (taken, &other->tankers[tanker]);
  for (int job = 0; job < other->n_jobs; job++)
    {
      const TowName id = other->jobs[job].id;
      const TowRecord slots[] = { tow_record_make (own, tow_index_get (jobs, id), id),
                                  tow_record_make (other, job, id) };

      for (int i = 0; i < 2 && !tow_record_same_slot (&slots[0], &slots[1]); i++)
        if (slots[i].tanker != NULL && slots[i].start < present)
          return tow_fail (error, TOW_ERROR_INVALID,
                           _ ("Not taken: the plans differ in the past, for “%s”."),
                           tow_word_name (id));
      tow_problem_add_job (taken, &other->jobs[job]);
      taken->slots[job] = other->slots[job];
    }
  return tow_command_edit (self, _ ("Take the Other Plan"), taken, error);
}
