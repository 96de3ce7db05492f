#include "support/scenarios.h"

#include "engine/util/tow-random.h"
#include "formats/scenario/tow-file.h"

TowProblem *
scenario_parse (const char *keys)
{
  char *text =
      g_strdelimit (g_strdup_printf ("{'format': 'towline', 'version': 1, %s}", keys), "'", '"');
  g_autoptr (GBytes) bytes = g_bytes_new_take (text, strlen (text));
  g_autoptr (GError) error = NULL;
  TowProblem *problem = tow_file_parse (bytes, "test", NULL, &error);

  g_assert_no_error (error);
  return problem;
}

TowProblem *
scenario_load (const char *path)
{
  g_autoptr (GError) error = NULL;
  TowProblem *problem = tow_file_load (path, NULL, &error);

  g_assert_no_error (error);
  return problem;
}

TowProblem *
scenario_load_paper (void)
{
  return scenario_load (g_test_get_filename (G_TEST_DIST, "cases", "paper-example.towline", NULL));
}

static int
by_path (gconstpointer left, gconstpointer right)
{
  return strcmp (*(char *const *) left, *(char *const *) right);
}

GPtrArray *
scenario_list (const char *folder)
{
  GPtrArray *paths = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;
  g_autoptr (GDir) dir = g_dir_open (folder, 0, &error);

  g_assert_no_error (error);
  for (const char *name; (name = g_dir_read_name (dir)) != NULL;)
    if (g_str_has_suffix (name, ".towline"))
      g_ptr_array_add (paths, g_build_filename (folder, name, NULL));
  g_assert_cmpuint (paths->len, >, 0);
  g_ptr_array_sort (paths, by_path);
  return paths;
}

JsonNode *
scenario_load_expected (const char *path)
{
  g_autofree char *expected =
      g_strdup_printf ("%.*s.expected.json", (int) (strlen (path) - strlen (".towline")), path);
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autoptr (GError) error = NULL;

  json_parser_load_from_file (parser, expected, &error);
  g_assert_no_error (error);
  return json_node_copy (json_parser_get_root (parser));
}

static gboolean
one_in (TowRandom *random, int n)
{
  return tow_random_below (random, n) == 0;
}

static TowTime
minutes (TowRandom *random, int low, int high)
{
  return tow_random_between (random, low, high) * TOW_MINUTE;
}

static const char *const types[] = { "a", "b", "c", NULL };
static const char *const systems[] = { "boom", "drogue" };

static TowJob
draw_job (TowRandom *random, const TowProblem *problem, int number, int horizon)
{
  g_autofree char *id = g_strdup_printf ("J%d", number);
  TowJob job = tow_job_make (id, minutes (random, 0, horizon), TOW_MINUTE, 1);

  job.duration = minutes (random, 1, 8);
  job.due = job.release + job.duration + minutes (random, -2, 8);
  job.weight = tow_random_between (random, 0, 12) / 2.0;
  job.type = tow_name (types[tow_random_below (random, 4)]);
  job.fuel = tow_random_between (random, 0, 5);
  if (one_in (random, 3))
    job.deadline = job.due + minutes (random, 0, 10);
  if (one_in (random, 3))
    job.system = tow_name (systems[tow_random_below (random, 2)]);
  if (one_in (random, 8))
    job.tankers =
        tow_names (&problem->tankers[tow_random_below (random, problem->n_tankers)].id, 1);
  return job;
}

static TowRange
draw_outage (TowRandom *random, TowTime from)
{
  return (TowRange){ from, one_in (random, 4) ? TOW_NEVER : from + minutes (random, 1, 10) };
}

static TowTanker
draw_tanker (TowRandom *random, int number, int horizon)
{
  g_autofree char *id = g_strdup_printf ("T%d", number);
  TowTanker tanker = tow_tanker_make (id);

  if (one_in (random, 3))
    tanker.systems = tow_names (systems + tow_random_below (random, 2), 1);
  if (one_in (random, 4))
    tanker.from = minutes (random, 1, 6);
  if (one_in (random, 4))
    tanker.until = minutes (random, horizon + 7, horizon + 20);
  if (one_in (random, 3))
    tanker.fuel = tow_random_between (random, horizon / 2, horizon + 5);
  while (one_in (random, 4))
    tow_tanker_add_outage (&tanker, draw_outage (random, minutes (random, 0, horizon + 10)));
  return tanker;
}

static void
add_news (TowRandom *random, TowProblem *problem, TowTime at, int horizon)
{
  const TowJob other =
      draw_job (random, problem, problem->n_jobs + (int) problem->pending->len + 1, horizon);
  TowDisruption news = { (TowDisruptionKind) tow_random_below (random, TOW_N_VERSION_1_DISRUPTIONS),
                         at, other };

  if (news.kind == TOW_DISRUPTION_OUTAGE)
    {
      news.tanker.id = problem->tankers[tow_random_below (random, problem->n_tankers)].id;
      news.outage = draw_outage (random, at + minutes (random, 0, 4));
      news.job = (TowJob){ NULL };
    }
  else if (news.kind != TOW_DISRUPTION_ARRIVAL)
    news.job.id = problem->jobs[tow_random_below (random, problem->n_jobs)].id;
  if (news.kind == TOW_DISRUPTION_RELEASE && one_in (random, 2))
    news.job.due = TOW_NEVER;

  const int index = tow_problem_add_disruption (problem, &news);
  if (tow_problem_check_pending (problem, NULL) != TOW_FAULT_NONE)
    g_array_remove_index (problem->pending, index);
}

TowProblem *
scenario_make_awkward (guint64 seed, int most_jobs, int most_tankers, int disruptions)
{
  TowRandom random = tow_random_make (seed, 77);
  g_autoptr (TowProblem) unplanned = tow_problem_new ();
  const int n_jobs = tow_random_between (&random, MAX (most_jobs / 2, 1), most_jobs);
  const int n_tankers = tow_random_between (&random, 1, most_tankers);
  const int horizon = 4 * n_jobs / n_tankers + 1;

  unplanned->settings.rule = one_in (&random, 2) ? TOW_RULE_ATC : TOW_RULE_ATCR;
  for (int i = 0; i < n_tankers; i++)
    {
      const TowTanker tanker = draw_tanker (&random, i + 1, horizon);

      tow_problem_add_tanker (unplanned, &tanker);
    }
  for (int i = 0; i < n_jobs; i++)
    {
      const TowJob job = draw_job (&random, unplanned, i + 1, horizon);

      tow_problem_add_job (unplanned, &job);
    }
  if (!one_in (&random, 3))
    {
      unplanned->default_setup = minutes (&random, 0, 1);
      for (int pair = 0; pair < 12; pair++)
        tow_problem_set_setup (unplanned, tow_name (types[pair / 3]), tow_name (types[pair % 3]),
                               one_in (&random, 4) ? minutes (&random, 4, 9)
                                                   : minutes (&random, 0, 1));
    }

  g_autoptr (TowResult) plan = tow_plan (unplanned, "atc", NULL);
  TowProblem *problem = tow_problem_copy (plan->problem);
  const gboolean spoilt = one_in (&random, 4);
  for (int job = 0; job < n_jobs; job++)
    {
      if (spoilt && one_in (&random, 4))
        problem->slots[job] = (TowSlot){ minutes (&random, 0, horizon),
                                         tow_random_below (&random, n_tankers + 1) - 1 };
      problem->slots[job].pinned = problem->slots[job].tanker != TOW_NONE && one_in (&random, 7);
    }
  for (TowTime at = minutes (&random, 0, horizon / 2); (int) problem->pending->len < disruptions;
       at += minutes (&random, 0, 2))
    add_news (&random, problem, at, horizon);
  return problem;
}

TowProblem *
scenario_dup_unplanned (const TowProblem *problem)
{
  TowProblem *copy = tow_problem_copy (problem);

  g_array_set_size (copy->pending, 0);
  for (int job = 0; job < copy->n_jobs; job++)
    copy->slots[job] = TOW_NO_SLOT;
  return copy;
}

char *
scenario_describe (const TowProblem *problem)
{
  GString *text = g_string_new (NULL);

  for (int job = 0; job < problem->n_jobs; job++)
    {
      const TowSlot slot = problem->slots[job];

      g_string_append_printf (text, "%s%s:", job > 0 ? " " : "", problem->jobs[job].id);
      if (slot.tanker == TOW_NONE)
        g_string_append_c (text, '-');
      else
        g_string_append_printf (text, "%s@%.9g", problem->tankers[slot.tanker].id,
                                tow_time_to_minutes (slot.start));
    }
  return g_string_free (text, FALSE);
}
