/* Whatever makes the plan differ from what a crew knows is a call, and its words say all of it. */
#include "chart/pages/tow-stamp.h"
#include "engine/study/tow-generate.h"
#include "engine/util/tow-random.h"
#include "formats/scenario/tow-file.h"
#include "model/commands/tow-commands.h"
#include "model/commands/tow-conversion.h"
#include "model/commands/tow-day-commands.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include "support/scenarios.h"

#define FLIGHT                                                                                     \
  "'origin': '06:00', 'tankers': [{'id': 'T', 'track': 'NORTH'}], 'jobs': ["                       \
  "{'id': 'V/1', 'flight': 'V', 'release': 60, 'duration': 10, 'fuel': 5000},"                     \
  "{'id': 'V/2', 'flight': 'V', 'release': 120, 'duration': 10},"                                  \
  "{'id': 'H', 'release': 140, 'duration': 10}], 'schedule': ["                                    \
  "{'job': 'V/1', 'tanker': 'T', 'start': 60}, {'job': 'V/2', 'tanker': 'T', 'start': 120},"       \
  "{'job': 'H', 'tanker': 'T', 'start': 140}]"

static TowScenario *
open_keys (const char *keys)
{
  g_autoptr (TowProblem) problem = scenario_parse (keys);

  return tow_scenario_new (problem);
}

static TowProblem *
dup_reopened (const TowProblem *problem)
{
  g_autoptr (GBytes) bytes = scenario_serialize (problem);
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  TowProblem *reopened = tow_file_parse (bytes, "day", notes, NULL);

  for (guint i = 0; i < notes->len; i++)
    g_assert_null (strstr (notes->pdata[i], "told"));
  return reopened;
}

/* Also after saving and opening. With NULL, only that these agree. */
static void
assert_calls (TowScenario *scenario, const char *expected)
{
  const TowProblem *problem = tow_scenario_get_problem (scenario);
  g_autoptr (TowProblem) reopened = dup_reopened (problem);
  g_autofree char *calls = tow_word_calls (problem, problem->now);
  g_autofree char *again = tow_word_calls (reopened, problem->now);

  g_assert_cmpstr (calls, ==, expected ?: calls);
  g_assert_cmpstr (again, ==, calls);
}

static void
repair (TowScenario *scenario, const char *method, int n)
{
  TowOptions options = TOW_OPTIONS_INIT;

  options.max_disruptions = n;

  g_autoptr (TowResult) result =
      tow_repair (tow_scenario_get_problem (scenario), tow_method_find (method), &options);
  tow_command_accept (scenario, result);
}

static void
type (TowScenario *scenario, int job, TowJobField field, const char *text)
{
  g_assert_true (tow_command_set_job_field (scenario, job, field, text, NULL));
}

static void
start_day_later (TowScenario *scenario, gboolean keep_times)
{
  const TowProblem *problem = tow_scenario_get_problem (scenario);
  g_autoptr (TowProblem) edited = tow_problem_copy (problem);

  edited->origin.clock += 30 * TOW_MINUTE;
  if (keep_times)
    tow_convert_times (edited, problem->origin.clock - edited->origin.clock, NULL);
  tow_scenario_apply (scenario, "Start", edited);
}

static void
test_standby (void)
{
  g_autoptr (TowScenario) lost =
      open_keys (FLIGHT ", 'disruptions': [{'at': 10, 'type': 'outage', 'tanker': 'T'},"
                        "{'at': 20, 'type': 'spare', 'tanker': {'id': 'S'}}]");
  g_autoptr (TowScenario) cleared = open_keys (FLIGHT);

  repair (lost, "partial", 1);
  tow_command_mark_call_made (lost, NULL);
  repair (lost, "partial", 1);
  assert_calls (lost, "V, refuelling 1, expect S at 0700, offload 5,000; "
                      "refuelling 2, expect S at 0800\nH, expect S at 0820\n\n"
                      "S, add V refuelling 1 at 0700, offload 5,000; add V refuelling 2 at 0800; "
                      "add H at 0820\n");

  for (int job = 0; job < 3; job++)
    type (cleared, job, TOW_JOB_FIELD_START, "");
  tow_command_mark_call_made (cleared, NULL);

  g_autoptr (TowProblem) saved = dup_reopened (tow_scenario_get_problem (cleared));
  g_autoptr (TowScenario) reopened = tow_scenario_new (saved);
  type (reopened, 2, TOW_JOB_FIELD_START, "0830");
  assert_calls (reopened, "H, expect T on NORTH at 0830\n\nT, add H at 0830\n");
}

static char *
dup_revision (TowScenario *scenario)
{
  g_autofree char *stamp = tow_stamp_dup (tow_scenario_get_problem (scenario), 0);

  return g_strdup (strstr (stamp, "Revision"));
}

/* Undoes the last step, which must have changed the code. */
static void
assert_revised (TowScenario *scenario)
{
  g_autofree char *after = dup_revision (scenario);

  scenario_undo (scenario);

  g_autofree char *before = dup_revision (scenario);
  g_assert_cmpstr (before, !=, after);
}

static void
test_clock_track_offload (void)
{
  g_autoptr (TowScenario) scenario = open_keys ("'now': 100, " FLIGHT);
  g_autofree char *first = dup_revision (scenario);

  start_day_later (scenario, TRUE);
  assert_calls (scenario, "");

  g_autofree char *kept = dup_revision (scenario);
  g_assert_cmpstr (first, ==, kept);

  start_day_later (scenario, FALSE);
  assert_calls (scenario, "V, refuelling 2, now T on NORTH at 0830, was 0800\n"
                          "H, now T on NORTH at 0850, was 0820\n\n"
                          "T, V refuelling 2 now at 0830, was 0800; H now at 0850, was 0820\n");
  assert_revised (scenario);

  tow_command_set_tanker_field (scenario, 0, TOW_TANKER_FIELD_TRACK, "SOUTH", NULL);
  assert_calls (scenario, "V, refuelling 2, now T on SOUTH at 0800, was T on NORTH at 0800\n"
                          "H, now T on SOUTH at 0820, was T on NORTH at 0820\n\n"
                          "T, your track is now SOUTH\n");
  assert_revised (scenario);

  type (scenario, 2, TOW_JOB_FIELD_FUEL, "700");
  assert_calls (scenario, "H, still T on NORTH at 0820, offload now 700, was 0\n\n"
                          "T, H still at 0820, offload now 700, was 0\n");
  assert_revised (scenario);

  type (scenario, 2, TOW_JOB_FIELD_NOTE, "no radio");
  assert_calls (scenario, "");
  assert_revised (scenario);
}

static void
test_flight (void)
{
  g_autoptr (TowScenario) scenario =
      open_keys (FLIGHT ", 'disruptions': [{'at': 10, 'type': 'departure', 'job': 'V/2'},"
                        "{'at': 10, 'type': 'release', 'job': 'V/1', 'release': 65.004},"
                        "{'at': 10, 'type': 'offload', 'job': 'V/1', 'fuel': 9000},"
                        "{'at': 11, 'type': 'release', 'job': 'H', 'release': 140.004}]");

  repair (scenario, "right-shift", -1);
  assert_calls (scenario,
                "V, refuelling 1, now T on NORTH at 0705, was 0700, offload now 9,000, was 5,000; "
                "refuelling 2, slot cancelled, was T at 0800\n\n"
                "T, V refuelling 1 now at 0705, was 0700, offload now 9,000, was 5,000; "
                "drop V refuelling 2, was 0800\n");
}

static void
test_pasted_ids (void)
{
  g_autoptr (TowScenario) scenario = open_keys (
      "'tankers': [{'id': 'T'}], 'jobs': [{'id': 'J1', 'duration': 5}, {'id': 'J2', 'duration': 5},"
      "{'id': 'J3', 'duration': 5}], 'schedule': [{'job': 'J1', 'tanker': 'T', 'start': 10},"
      "{'job': 'J2', 'tanker': 'T', 'start': 20}, {'job': 'J3', 'tanker': 'T', 'start': 30}]");

  for (int job = 0; job < 3; job++)
    type (scenario, job, TOW_JOB_FIELD_START, "+1");
  g_assert_true (tow_command_paste_column (
      scenario,
      &(TowPasteTarget){ .field = TOW_JOB_FIELD_ID, .records = (int[]){ 0, 1 }, .n_records = 2 },
      (const char *[]){ "J0", "J1", NULL }, NULL));

  g_autoptr (GArray) calls = tow_calls_dup (tow_scenario_get_problem (scenario));
  tow_command_mark_call_made (scenario, &g_array_index (calls, TowCall, 2));
  scenario_undo (scenario);
  assert_calls (scenario, "J1, now T at 11, was 10\nJ2, now T at 21, was 20\n\n"
                          "T, J1 now at 11, was 10; J2 now at 21, was 20; J3 now at 31, was 30\n");
}

static void
test_passed_slot (void)
{
  g_autoptr (TowScenario) scenario = open_keys (FLIGHT);

  type (scenario, 2, TOW_JOB_FIELD_START, "0825");
  g_assert_true (tow_command_set_now (scenario, 150 * TOW_MINUTE, NULL));
  assert_calls (scenario, "H, confirm that you joined T on NORTH at 0825\n\n"
                          "T, confirm that H joined at 0825\n");
}

static void
test_unable_for_one (void)
{
  g_autoptr (TowScenario) scenario = open_keys (FLIGHT);

  type (scenario, 0, TOW_JOB_FIELD_START, "+5");
  type (scenario, 1, TOW_JOB_FIELD_START, "+5");
  type (scenario, 0, TOW_JOB_FIELD_RELEASE, "+5");

  g_autoptr (GArray) calls = tow_calls_dup (tow_scenario_get_problem (scenario));
  const TowCall *call = &g_array_index (calls, TowCall, 0);
  g_assert_false (tow_command_keep_told (scenario, call, NULL, NULL));
  g_assert_true (tow_command_keep_told (scenario, call, tow_name ("V/2"), NULL));
  g_assert_false (tow_scenario_get_problem (scenario)->slots[0].pinned);
  g_assert_true (tow_scenario_get_problem (scenario)->slots[1].pinned);
}

/* What the crews have heard is kept apart from the scenario. A job is renamed by adding a ’, which
 * changes nothing for its crew. */
static void
hear (GHashTable *heard, const TowProblem *problem, const TowRecord *slot, TowName tanker)
{
  g_autofree char *job = g_strndup (slot->job, strcspn (slot->job, "’"));
  char *key = g_strjoin ("|", job, tanker, NULL);

  g_hash_table_remove (heard, key);
  if (slot->tanker == NULL)
    g_free (key);
  else
    g_hash_table_insert (heard, key,
                         g_strdup_printf ("%s %s %" G_GINT64_FORMAT " %.2f", slot->tanker,
                                          slot->track ?: "", problem->origin.clock + slot->start,
                                          slot->fuel));
}

static GHashTable *
hear_plan (const TowProblem *problem)
{
  GHashTable *heard = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);

  for (int job = 0; job < problem->n_jobs; job++)
    {
      const TowRecord slot = tow_record_make (problem, job, problem->jobs[job].id);

      hear (heard, problem, &slot, NULL);
      hear (heard, problem, &slot, slot.tanker);
    }
  return heard;
}

static void
assert_says (const char *words, const TowProblem *problem, const TowChange *change)
{
  const TowRecord *now = &change->now;
  g_autofree char *time =
      tow_format_spoken_time (&problem->origin, (now->tanker != NULL ? now : &change->was)->start);
  g_autofree char *fuel = tow_format_fuel (&problem->settings, now->fuel);

  if (tow_change_moves (change, problem))
    g_assert_nonnull (strstr (words, time));
  if (now->tanker == NULL)
    return;
  g_assert_nonnull (strstr (words, now->tanker));
  if (now->fuel != change->was.fuel)
    g_assert_nonnull (strstr (words, fuel));
  if (now->track != change->was.track && now->track != NULL
      && (change->tanker == NULL || change->was.tanker != NULL))
    g_assert_nonnull (strstr (words, now->track));
}

/* FALSE if there is none to make. */
static gboolean
make_some_call (TowScenario *scenario, GHashTable *heard, TowRandom *random)
{
  const TowProblem *problem = tow_scenario_get_problem (scenario);
  g_autoptr (GArray) calls = tow_calls_dup (problem);

  if (calls->len == 0)
    return FALSE;

  const TowCall *call =
      &g_array_index (calls, TowCall, tow_random_below (random, (int) calls->len));
  g_autofree char *words = tow_word_call (problem, call, problem->now);
  for (guint i = 0; i < call->changes->len; i++)
    {
      const TowChange *change = &g_array_index (call->changes, TowChange, i);

      assert_says (words, problem, change);
      hear (heard, problem, &change->now, change->tanker);
    }
  tow_command_mark_call_made (scenario, call);
  return TRUE;
}

static void
edit_at_random (TowScenario *scenario, TowRandom *random)
{
  const TowProblem *problem = tow_scenario_get_problem (scenario);
  const int job = tow_random_below (random, problem->n_jobs);
  const int tanker = tow_random_below (random, problem->n_tankers);
  g_autofree char *id = g_strconcat (problem->jobs[job].id, "’", NULL);
  g_autofree char *number = g_strdup_printf ("%d", 100 + tow_random_below (random, 900));
  const int choice = tow_random_below (random, 7);

  if (choice == 0)
    type (scenario, job, TOW_JOB_FIELD_ID, id);
  else if (choice == 1)
    type (scenario, job, TOW_JOB_FIELD_FUEL, number);
  else if (choice == 2)
    tow_command_set_job_field (scenario, job, TOW_JOB_FIELD_START, "+7", NULL);
  else if (choice == 3)
    tow_command_set_tanker_field (scenario, tanker, TOW_TANKER_FIELD_TRACK, number, NULL);
  else if (choice == 4 && problem->n_jobs > 8)
    tow_command_remove_jobs (scenario, &job, 1);
  else
    start_day_later (scenario, choice == 5);
}

/* Whatever is accepted, edited, undone and ticked: once no call is left, every crew knows the plan.
 * With news of the evening before, nothing has started; with that of the day, only slots change. */
static void
test_every_crew_hears (void)
{
  for (guint64 seed = 1; seed <= 120; seed++)
    {
      const gboolean edits = seed % 3 > 0;
      g_autoptr (TowProblem) day = tow_generate (&(TowRecipe){ .jobs = 14,
                                                               .tankers = 3,
                                                               .disruptions = 6,
                                                               .seed = seed,
                                                               .load = 1,
                                                               .rules = seed % 2,
                                                               .flights = seed % 3 == 2 });

      day->origin.kind = TOW_ORIGIN_CLOCK;
      for (guint i = 0; i < day->pending->len && edits; i++)
        g_array_index (day->pending, TowDisruption, i).at = 0;

      g_autoptr (TowScenario) scenario = tow_scenario_new (day);
      g_autoptr (GHashTable) heard = hear_plan (day);
      TowRandom random = tow_random_make (seed, 0);
      GHashTableIter iter;
      gpointer key, slot;

      for (int step = 0; step < 40; step++)
        {
          const int choice = tow_random_below (&random, edits ? 9 : 6);

          if (choice < 2)
            repair (scenario, "regenerate", 1);
          else if (choice < 4)
            tow_undo_stack_take (tow_scenario_get_steps (scenario),
                                 choice == 2 ? TOW_UNDO : TOW_REDO);
          else if (choice < 6)
            make_some_call (scenario, heard, &random);
          else
            edit_at_random (scenario, &random);
          assert_calls (scenario, NULL);
        }
      while (make_some_call (scenario, heard, &random))
        continue;

      g_autoptr (GHashTable) plan = hear_plan (tow_scenario_get_problem (scenario));
      g_assert_cmpuint (g_hash_table_size (heard), ==, g_hash_table_size (plan));
      for (g_hash_table_iter_init (&iter, plan); g_hash_table_iter_next (&iter, &key, &slot);)
        g_assert_cmpstr (g_hash_table_lookup (heard, key), ==, slot);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/calls/standby", test_standby);
  g_test_add_func ("/calls/clock-track-offload", test_clock_track_offload);
  g_test_add_func ("/calls/flight", test_flight);
  g_test_add_func ("/calls/pasted-ids", test_pasted_ids);
  g_test_add_func ("/calls/passed-slot", test_passed_slot);
  g_test_add_func ("/calls/unable-for-one", test_unable_for_one);
  g_test_add_func ("/calls/every-crew-hears", test_every_crew_hears);
  return g_test_run ();
}
