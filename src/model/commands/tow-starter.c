#include "config.h"

#include "model/commands/tow-commands.h"
#include "model/commands/tow-starter.h"
#include "model/fields/tow-proposal.h"
#include <glib/gi18n.h>
#include <math.h>

#define KILOGRAMS_PER_POUND 0.4536
#define KILOGRAM_STEP 50

/* Pounds a minute, and minutes. */
static const struct
{
  const char *name;
  const char *system;
  double rate;
  int contact;
} receivers[] = {
  { "A-10", "boom", 1500, 2 },      { "B-52", "boom", 6000, 4 },
  { "C-17", "boom", 6000, 4 },      { "F-15", "boom", 3000, 2 },
  { "F-16", "boom", 2000, 2 },      { "F-35A", "boom", 3000, 2 },
  { "F/A-18", "drogue", 2000, 2 },  { "Rafale", "drogue", 1500, 2 },
  { "Typhoon", "drogue", 1500, 2 },
};

/* Pounds: to give, an hour, and a minute at the boom and at each hose. */
static const struct
{
  const char *name;
  double fuel;
  double burn;
  double boom;
  double drogue;
  int hoses;
} tankers[] = {
  { "KC-135", 120000, 10000, 6000, 0, 0 },
  { "KC-46", 140000, 10000, 8000, 2500, 2 },
  { "A330 MRTT", 160000, 12000, 8000, 2500, 2 },
  { "KC-130", 40000, 5000, 0, 2000, 2 },
};

static double
convert (const TowProblem *problem, double pounds)
{
  const TowName unit = problem->settings.fuel_unit;

  return unit != NULL && g_ascii_strcasecmp (unit, "kg") == 0
             ? round (pounds * KILOGRAMS_PER_POUND / KILOGRAM_STEP) * KILOGRAM_STEP
             : pounds;
}

/* A scenario without any amount of fuel gets the list's unit. */
static TowProblem *
begin (TowScenario *self)
{
  TowProblem *edited = tow_problem_copy (tow_scenario_get_problem (self));

  if (edited->settings.fuel_unit == NULL && !tow_job_field_is_used (TOW_JOB_FIELD_FUEL, edited))
    edited->settings.fuel_unit = tow_name ("lb");
  return edited;
}

const char *
tow_starter_get_tanker_name (int index)
{
  return index >= 0 && index < (int) G_N_ELEMENTS (tankers) ? tankers[index].name : NULL;
}

static TowType
make_type (const TowProblem *problem, gsize index, TowName id)
{
  return (TowType){ id, tow_name (receivers[index].system),
                    convert (problem, receivers[index].rate),
                    receivers[index].contact * TOW_MINUTE };
}

/* The same name, or that with the letter of a variant: "f16", "F-16C". */
static gboolean
is_variant (const char *name, const char *model)
{
  for (; *model != '\0'; model++)
    if (g_ascii_tolower (*name) == g_ascii_tolower (*model))
      name++;
    else if (g_ascii_isalnum (*model))
      return FALSE;
  return *name == '\0' || (g_ascii_isalpha (*name) && name[1] == '\0');
}

gboolean
tow_starter_find_type (const TowProblem *problem, TowName id, TowType *type)
{
  for (gsize i = 0; id != NULL && i < G_N_ELEMENTS (receivers); i++)
    if (is_variant (id, receivers[i].name))
      {
        *type = make_type (problem, i, id);
        return TRUE;
      }
  return FALSE;
}

void
tow_command_add_starter_types (TowScenario *self)
{
  g_return_if_fail (TOW_IS_SCENARIO (self));

  g_autoptr (TowProblem) edited = begin (self);

  for (gsize i = 0; i < G_N_ELEMENTS (receivers); i++)
    {
      const TowType type = make_type (edited, i, tow_name (receivers[i].name));

      if (tow_problem_find_type (edited, type.id) == NULL && edited->types->len < TOW_MAX_TYPES)
        g_array_append_val (edited->types, type);
    }
  tow_command_edit (self, _ ("Add Types"), edited, NULL);
}

int
tow_command_add_starter_tanker (TowScenario *self, int index)
{
  g_return_val_if_fail (TOW_IS_SCENARIO (self), TOW_NONE);
  g_return_val_if_fail (tow_starter_get_tanker_name (index) != NULL, TOW_NONE);

  g_autoptr (TowProblem) edited = begin (self);
  g_autofree char *prefix = g_strconcat (tankers[index].name, " #", NULL);
  TowTanker tanker = tow_tanker_make (tow_free_tanker_id (edited, prefix));
  const TowAmount hoses = { tow_name ("drogue"), tankers[index].hoses };
  TowAmount rates[2];
  const char *systems[2];
  int n = 0;

  if (edited->n_tankers >= TOW_MAX_TANKERS)
    return TOW_NONE;
  if (tankers[index].boom > 0)
    rates[n++] = (TowAmount){ tow_name ("boom"), convert (edited, tankers[index].boom) };
  if (hoses.amount > 0)
    rates[n++] = (TowAmount){ hoses.system, convert (edited, tankers[index].drogue) };
  for (int i = 0; i < n; i++)
    systems[i] = rates[i].system;
  tanker.systems = tow_names (systems, n);
  tanker.rates = tow_amounts (rates, n);
  tanker.points = tow_amounts (&hoses, hoses.amount > 0);
  tanker.fuel = convert (edited, tankers[index].fuel);
  tanker.burn = convert (edited, tankers[index].burn);
  /* Not from midnight, or it would have burnt all its fuel before the first receiver comes. */
  tanker.from = edited->n_jobs > 0 ? TOW_NEVER : edited->now;
  for (int job = 0; job < edited->n_jobs; job++)
    tanker.from = MIN (tanker.from, MAX (edited->jobs[job].release, edited->now));

  const int added = tow_problem_add_tanker (edited, &tanker);
  tow_command_edit (self, _ ("Add Tanker"), edited, NULL);
  return added;
}
