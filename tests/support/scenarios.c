#include "support/scenarios.h"

#include "formats/scenario/tow-file.h"

TowProblem *
scenario_parse (const char *keys)
{
  char *text =
      g_strdelimit (g_strdup_printf ("{'format': 'towline', 'version': 3, %s}", keys), "'", '"');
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

GBytes *
scenario_serialize (const TowProblem *problem)
{
  g_autoptr (GError) error = NULL;
  GBytes *bytes = tow_file_prepare (problem, "test", &error);

  g_assert_no_error (error);
  return bytes;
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
