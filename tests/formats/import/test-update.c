/* Revised sheets: what they change, and what they leave. */
#include "engine/problem/tow-details.h"
#include "engine/problem/tow-pending.h"
#include "engine/util/tow-random.h"
#include "formats/import/tow-spreadsheet.h"
#include "formats/scenario/tow-file.h"
#include "formats/update/tow-update.h"
#include "model/commands/tow-conversion.h"
#include "support/programs.h"
#include "support/scenarios.h"

#define NUMBERED "Req #,Callsign,ARCT,NLT,Duration,Offload (lb),Pri,Pkg\n"
#define FIRST                                                                                      \
  NUMBERED "R7,VIPER,0600,0630,10,9000,1,A\nR2,HAWK,0700,0730,10,9000,2,A\n"                       \
           "R9,VIPER,0800,0830,10,9000,1,B\nR4,DUDE,0900,0930,10,9000,3,B\n"
#define PLAIN "Callsign,ARCT,Duration\n"

static TowRevision
read_sheet (const char *table, TowImportOptions options)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (table, strlen (table));
  g_autoptr (GError) error = NULL;
  g_autoptr (TowImport) import = tow_spreadsheet_import (bytes, "f", &options, NULL, &error);

  g_assert_no_error (error);
  return tow_revision_make (import, NULL, bytes);
}

/* Through its file, with each job at its ready time. */
static TowProblem *
plan (const char *table, gboolean is_draft)
{
  g_auto (TowRevision) first = read_sheet (
      table, (TowImportOptions){
                 .tankers = 1, .keep = TRUE, .answers[TOW_CHOICE_PRIORITY] = TOW_PRIORITIES_RANK });

  first.sheet->draft = is_draft;
  for (int job = 0; job < first.sheet->n_jobs; job++)
    first.sheet->slots[job] = (TowSlot){ first.sheet->jobs[job].release, 0, job == 1 };

  g_autoptr (GBytes) file = scenario_serialize (first.sheet);
  TowProblem *problem = tow_file_parse (file, "f", NULL, NULL);
  g_assert_true (tow_problem_equal (problem, first.sheet));
  return problem;
}

static TowUpdate *
find (const TowProblem *problem, const char *table)
{
  TowImportOptions options = { 0 };

  tow_revision_prepare (&options, problem);

  g_auto (TowRevision) revision = read_sheet (table, options);
  return tow_update_new (problem, &revision, NULL);
}

/* Asserts the items, as "+new -gone job.field !conflict.field ^started.field", and applies them. */
static TowProblem *
revise (const TowProblem *problem, const char *table, const char *items)
{
  static const char *const signs[] = { "!", "+", "", "-", "^" };
  g_autoptr (TowUpdate) update = find (problem, table);
  g_autoptr (GString) found = g_string_new (NULL);

  for (guint i = 0; i < update->items->len; i++)
    {
      const TowUpdateItem *item = &g_array_index (update->items, TowUpdateItem, i);

      g_string_append_printf (found, "%s%s%s", i > 0 ? " " : "", signs[item->kind], item->job);
      if (item->field != TOW_JOB_FIELD_ID)
        g_string_append_printf (found, ".%s",
                                tow_detail_field_get_title (item->field)
                                    ?: tow_job_fields.fields[item->field].key);
    }
  g_assert_cmpstr (found->str, ==, items);
  return tow_update_apply (update, FALSE, NULL);
}

static const char revised[] =
    NUMBERED "R7,VIPER,0600,0630,10,9000,1,A\nR5,VIPER,0700,0730,10,9000,4,C\n"
             "R2,HAWK,0715,0745,10,9000,2,C\nR9,VIPER,0800,0830,10,7000,1,B\n";
static const char changes[] = "+VIPER/3 HAWK.release HAWK.deadline HAWK.Pkg VIPER/2.fuel -DUDE";

static void
test_draft (void)
{
  g_autoptr (TowProblem) problem = plan (FIRST, TRUE);

  problem->jobs[0].fuel = 5000;

  g_autoptr (TowProblem) updated = revise (problem, revised, changes);
  g_autoptr (TowProblem) again = revise (updated, revised, "");
  g_autofree char *slots = scenario_describe (updated);
  g_assert_cmpstr (slots, ==, "VIPER/1:T1@360 HAWK:T1@420 VIPER/2:T1@480 VIPER/3:-");
  g_assert_true (updated->slots[1].pinned);
  g_assert_cmpfloat (updated->jobs[0].fuel, ==, 5000);
  g_assert_cmpint (updated->jobs[1].due, ==, 455 * TOW_MINUTE);
  /* A new last rank leaves the others' weights alone. */
  g_assert_cmpfloat (updated->jobs[0].weight, ==, 3);
  g_assert_cmpfloat (updated->jobs[3].weight, ==, 0.5);
  g_assert_cmpuint (updated->pending->len, ==, 0);
  g_assert_true (tow_problem_equal (updated, again));
}

static void
test_published (void)
{
  g_autoptr (TowProblem) problem = plan (FIRST, FALSE);

  problem->now = 370 * TOW_MINUTE;

  g_autoptr (TowProblem) updated = revise (problem, revised, changes);
  g_autoptr (TowProblem) again = revise (updated, revised, "");
  g_autoptr (GString) kinds = g_string_new (NULL);
  for (guint i = 0; i < updated->pending->len; i++)
    {
      const TowDisruption *news = &g_array_index (updated->pending, TowDisruption, i);

      g_assert_cmpint (news->at, ==, problem->now);
      g_string_append_printf (kinds, "%s ", tow_disruption_kind_name (news->kind));
    }
  g_assert_cmpstr (kinds->str, ==, "departure release deadline offload arrival ");
  g_assert_cmpint (updated->jobs[1].release, ==, 420 * TOW_MINUTE);
  g_assert_cmpstr (tow_details_get (updated->jobs[1].details, tow_name ("Pkg")), ==, "C");
  g_assert_true (tow_problem_equal (updated, again));

  problem->now = 10 * TOW_HOUR;
  g_autoptr (TowProblem) late = revise (
      problem, revised, "+VIPER/3 ^HAWK.release ^HAWK.deadline ^HAWK.Pkg ^VIPER/2.fuel ^DUDE");
  g_assert_cmpuint (late->pending->len, ==, 1);
  g_assert_true (late->jobs[1].details == problem->jobs[1].details);
}

static void
test_conflicts (void)
{
  static const char items[] = "+VIPER/3 !HAWK !VIPER/2.fuel -DUDE";
  g_autoptr (TowProblem) problem = plan (FIRST, TRUE);

  problem->jobs[2].fuel = 8000;
  tow_problem_remove_job (problem, 1);

  g_autoptr (TowProblem) same = revise (problem, FIRST, "");
  g_autoptr (TowProblem) open = revise (problem, revised, items);
  g_autoptr (TowProblem) still = revise (open, revised, "!HAWK !VIPER/2.fuel");
  g_autoptr (TowUpdate) update = find (open, revised);
  g_assert_cmpint (same->n_jobs, ==, 3);
  g_assert_cmpfloat (still->jobs[1].fuel, ==, 8000);

  g_array_index (update->items, TowUpdateItem, 0).is_taken = TRUE;
  g_autoptr (TowProblem) chosen = tow_update_apply (update, TRUE, NULL);
  g_autoptr (TowProblem) settled = revise (chosen, revised, "");
  g_assert_cmpfloat (settled->jobs[1].fuel, ==, 8000);
  g_assert_cmpint (tow_problem_find_job (settled, tow_name ("HAWK")), !=, TOW_NONE);
}

static void
test_matching (void)
{
  static const char *const cases[][3] = {
    { PLAIN "A,0600,5\nA,0900,5\n", PLAIN "A,0600,5\nA,0730,5\nA,0910,5\n", "+A/3 A/2.release" },
    { PLAIN "A,0600,5\nA,0900,5\n", PLAIN "A,0850,5\n", "A/2.release -A/1" },
    { PLAIN "A,0600,5\nA,0800,5\n", PLAIN "A,0750,5\nA,0950,5\n", "A/1.release A/2.release" },
    { PLAIN "A,0600,5\n", PLAIN "A,0400,5\nA,0600,5\n", "+A/2" },
    { PLAIN "A,2350,5\nB,0010,5\n", PLAIN "B,0010,5\n", "-A" },
    /* Numbers that only count the rows, and a column that is unique by chance. */
    { "No," PLAIN "1,A,0600,5\n2,B,0700,5\n3,C,0800,5\n",
      "No," PLAIN "1,A,0600,5\n2,B,0700,5\n3,D,0730,5\n4,C,0800,5\n", "+D C.No" },
    { "Alt," PLAIN "x,A,0600,5\ny,B,0700,5\n", "Alt," PLAIN "y,A,0600,5\nx,B,0700,5\n",
      "A.Alt B.Alt" },
    { "Ref," PLAIN "x,A,0600,5\ny,B,0700,5\n", "Ref," PLAIN "x,A,0600,5\ny,C,0700,5\n",
      "B.flight" },
    { "Ref," PLAIN "x,A,0600,5\ny,B,0700,5\n", "Ref," PLAIN "x,A,0600,5\nz,B,0900,5\n", "+B/2 -B" },
    /* A column that is missing is no change, and neither is another unit. */
    { "Fuel (kg),Track," PLAIN "900,N,A,0600,5\n", "Fuel (t)," PLAIN "0.9,A,0600,5\n", "" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TowProblem) problem = plan (cases[i][0], TRUE);
      g_autoptr (TowProblem) updated = revise (problem, cases[i][1], cases[i][2]);
      g_autoptr (TowProblem) again = revise (updated, cases[i][1], "");

      g_assert_nonnull (again);
    }
}

/* A new id, origin and unit are no changes of the sheet's. */
static void
test_converted (void)
{
  g_autoptr (TowProblem) problem = plan (FIRST, TRUE);

  g_assert_true (tow_job_field_set (TOW_JOB_FIELD_ID, problem, 1, "OWL", NULL));
  tow_convert_times (problem, -5 * TOW_HOUR, NULL);
  tow_convert_fuel (problem, tow_fuel_unit_get_factor ("lb", "kg"), NULL);
  problem->origin.clock = 5 * TOW_HOUR;
  problem->settings.fuel_unit = tow_name ("kg");

  g_autoptr (TowProblem) updated =
      revise (problem, revised, "+VIPER/3 OWL.release OWL.deadline OWL.Pkg VIPER/2.fuel -DUDE");
  g_assert_cmpint (updated->jobs[1].release, ==, 135 * TOW_MINUTE);
}

static void
test_unremembered (void)
{
  g_autoptr (TowProblem) problem =
      scenario_parse ("'origin': '06:00', 'tankers': [{'id': 'T'}], 'jobs': [{'id': 'A', "
                      "'duration': 5, 'due': 50, 'weight': 7}, {'id': 'B', 'duration': 5}]");
  g_autoptr (TowProblem) updated = revise (problem, "Pkg," PLAIN "X,A,0610,5\n", "A.release -B");

  g_assert_cmpint (updated->jobs[0].due, ==, 60 * TOW_MINUTE);
  g_assert_cmpfloat (updated->jobs[0].weight, ==, 7);
  g_assert_cmpstr (tow_details_get (updated->jobs[0].details, tow_name ("Pkg")), ==, "X");
}

static void
test_other_day (void)
{
  g_autoptr (TowProblem) problem = plan ("4 MAR 2027\n" FIRST, TRUE);
  g_autoptr (TowUpdate) same = find (problem, revised);
  g_autoptr (TowUpdate) dated = find (problem, "5 MAR 2027\n" FIRST);
  g_autoptr (TowUpdate) others =
      find (problem, "Ref," PLAIN "R7,A,0600,5\nR2,B,0700,5\nR9,C,0800,5\nR4,D,0900,5\n");

  g_assert_false (same->is_other_day);
  g_assert_true (dated->is_other_day);
  g_assert_true (others->is_other_day);
}

static char *
make_sheet (TowRandom *random, gboolean is_numbered)
{
  GString *table = g_string_new (is_numbered ? NUMBERED : &NUMBERED[strlen ("Req #,")]);

  for (int i = 0; i < 12; i++)
    {
      const int ready = (int) tow_random_below (random, 2) * 30;

      if (i > 0 && tow_random_below (random, 4) == 0)
        continue;
      if (is_numbered)
        g_string_append_printf (table, "R%d,", i);
      g_string_append_printf (table, "F%d,%02d:%02d,%02d:55,%d,%d000,%d,%c\n", i % 4, 6 + i, ready,
                              6 + i, 5 + (int) tow_random_below (random, 2),
                              1 + (int) tow_random_below (random, 2),
                              i == 0 ? 3 : 1 + (int) tow_random_below (random, 3),
                              'A' + (int) tow_random_below (random, 2));
    }
  return g_string_free (table, FALSE);
}

static int
compare_jobs (const void *a, const void *b)
{
  return (int) ((((const TowJob *) a)->release - ((const TowJob *) b)->release) / TOW_MINUTE);
}

/* Without edits, an update leaves the jobs that an import of the revised sheet has. */
static void
test_like_an_import (void)
{
  for (int seed = 0; seed < 60; seed++)
    {
      TowRandom random = tow_random_make (seed, 0);
      g_autofree char *first = make_sheet (&random, seed % 2);
      g_autofree char *second = make_sheet (&random, seed % 2);
      g_autoptr (TowProblem) problem = plan (first, seed / 2 % 2);
      g_autoptr (TowProblem) fresh = plan (second, TRUE);
      g_autoptr (TowUpdate) update = find (problem, second);
      g_autoptr (TowProblem) updated = tow_update_apply (update, TRUE, NULL);
      g_autoptr (TowProblem) known = tow_problem_dup_known (updated, TOW_NEVER);

      g_test_message ("seed %d", seed);
      g_assert_cmpint (tow_problem_find_overtaking (updated), ==, TOW_NONE);
      g_assert_cmpint (known->n_jobs, ==, fresh->n_jobs);
      qsort (known->jobs, known->n_jobs, sizeof (TowJob), compare_jobs);
      for (int job = 0; job < known->n_jobs; job++)
        {
          TowJob got = known->jobs[job];

          g_assert_true (tow_job_get_crew (&got) == tow_job_get_crew (&fresh->jobs[job]));
          got.id = fresh->jobs[job].id;
          got.flight = fresh->jobs[job].flight;
          g_assert_true (tow_fields_equal (&tow_job_fields, &got, &fresh->jobs[job]));
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/update/draft", test_draft);
  g_test_add_func ("/update/published", test_published);
  g_test_add_func ("/update/conflicts", test_conflicts);
  g_test_add_func ("/update/matching", test_matching);
  g_test_add_func ("/update/converted", test_converted);
  g_test_add_func ("/update/unremembered", test_unremembered);
  g_test_add_func ("/update/other-day", test_other_day);
  g_test_add_func ("/update/like-an-import", test_like_an_import);
  return g_test_run ();
}
