#include "bench/public-sets.h"

#include <stdlib.h>
#include <string.h>

static void
case_clear (gpointer data)
{
  PublicCase *self = data;

  g_free (self->name);
  tow_problem_unref (self->problem);
}

/* Every whole number (int) in a file behind `marker`, whatever stands between them. */
static GArray *
read_numbers (const char *folder, const char *set, const char *name, const char *marker,
              guint at_least)
{
  g_autofree char *path = g_build_filename (folder, set, name, NULL);
  g_autofree char *text = NULL;
  GArray *numbers = g_array_new (FALSE, FALSE, sizeof (int));

  for (char *at = g_file_get_contents (path, &text, NULL, NULL) ? strstr (text, marker) : NULL;
       at != NULL && *at != '\0';)
    if (g_ascii_isdigit (*at) || (*at == '-' && g_ascii_isdigit (at[1])))
      g_array_append_vals (numbers, &(int){ (int) g_ascii_strtoll (at, &at, 10) }, 1);
    else
      at++;
  if (numbers->len < at_least)
    {
      g_printerr ("%s: missing or too short\n", path);
      exit (2);
    }
  return numbers;
}

/* From `n` durations, then weights, then due dates, which are shared out among the tankers. */
static TowProblem *
make_problem (const int *numbers, int n, int n_tankers)
{
  TowProblem *problem = tow_problem_new ();

  for (int i = 0; i < n + n_tankers; i++)
    {
      g_autofree char *id = g_strdup_printf ("%d", i);
      const TowTanker tanker = tow_tanker_make (id);

      if (i >= n)
        {
          tow_problem_add_tanker (problem, &tanker);
          continue;
        }

      TowJob job = tow_job_make (id, 0, numbers[i] * TOW_MINUTE, 0);
      job.weight = numbers[n + i];
      job.due = numbers[2 * n + i] / n_tankers * TOW_MINUTE;
      job.type = job.id;
      tow_problem_add_job (problem, &job);
    }
  return problem;
}

static void
add_orlib_case (GArray *cases, const char *folder, int n, int n_tankers, int index, int best)
{
  g_autofree char *name = g_strdup_printf ("wt%d.txt", n);
  g_autoptr (GArray) numbers = read_numbers (folder, "orlib-wt", name, "", 3 * n * index);
  const PublicCase added = {
    g_strdup_printf ("wt%d-%dm-%d", n, n_tankers, index),
    make_problem (&g_array_index (numbers, int, 3 * n * (index - 1)), n, n_tankers), best
  };

  g_array_append_val (cases, added);
}

static void
add_setup_case (GArray *cases, const char *folder, int index, int best)
{
  const int n = 60;
  g_autofree char *name = g_strdup_printf ("wt_sds_%d.instance", index);
  g_autoptr (GArray) numbers =
      read_numbers (folder, "wtsds", name, "Process Times:", 3 * n + 3 * n * n);
  const PublicCase added = { g_strdup_printf ("sds-%d", index),
                             make_problem ((const int *) numbers->data, n, 1), best };

  for (int i = 0; i < n * n; i++)
    {
      const int *line = &g_array_index (numbers, int, 3 * n + 3 * i);
      const TowSetup setup = { line[0] < 0 ? NULL : added.problem->jobs[line[0]].id,
                               added.problem->jobs[line[1]].id, line[2] * TOW_MINUTE };

      g_array_append_val (added.problem->setups, setup);
    }
  g_array_append_val (cases, added);
}

/* Aircraft that land on runways, each of which is a tanker; a line of `opt.csv` names the case. */
static void
add_landing_case (GArray *cases, const char *folder, const char *line)
{
  g_autofree char *name = g_strndup (line, strcspn (line, ","));
  g_autoptr (GArray) file = read_numbers (folder, "alp", name, "", 3);
  const int *numbers = (const int *) file->data;
  const int n = numbers[0];
  const int n_classes = numbers[1];
  const PublicCase added = { g_strdup (name), make_problem (NULL, 0, numbers[2]),
                             g_ascii_strtod (line + strlen (name) + 1, NULL) };

  g_assert_cmpuint (file->len, ==, 3 + 3 * n + n_classes * n_classes);
  for (int i = 0; i < n; i++)
    {
      g_autofree char *id = g_strdup_printf ("A%d", i);
      TowJob job = tow_job_make (id, numbers[3 + 3 * i] * TOW_MINUTE, TOW_MINUTE, 1);

      job.deadline = (numbers[4 + 3 * i] + 1) * TOW_MINUTE;
      job.type = tow_name ((char[]){ (char) ('a' + numbers[5 + 3 * i]), '\0' });
      tow_problem_add_job (added.problem, &job);
    }
  for (int i = 0; i < n_classes * n_classes; i++)
    tow_problem_set_setup (added.problem, tow_name ((char[]){ (char) ('a' + i / n_classes), '\0' }),
                           tow_name ((char[]){ (char) ('a' + i % n_classes), '\0' }),
                           (numbers[3 + 3 * n + i] - 1) * TOW_MINUTE);
  g_array_append_val (cases, added);
}

static void
add_landing_cases (GArray *cases, const char *folder)
{
  g_autofree char *path = g_build_filename (folder, "alp", "opt.csv", NULL);
  g_autofree char *text = NULL;
  g_auto (GStrv) lines =
      g_strsplit (g_file_get_contents (path, &text, NULL, NULL) ? text : "", "\n", -1);

  for (char **line = lines; *line != NULL; line++)
    if (g_str_has_prefix (*line, "alp_"))
      add_landing_case (cases, folder, *line);
}

GArray *
public_set_load (const char *folder, const char *set)
{
  static const struct
  {
    int n;
    const char *file;
  } sizes[] = { { 40, "wtopt40.txt" }, { 50, "wtopt50.txt" }, { 100, "wtbest100b.txt" } };
  GArray *cases = g_array_new (FALSE, FALSE, sizeof (PublicCase));

  g_array_set_clear_func (cases, case_clear);
  for (gsize size = 0; g_str_equal (set, "orlib-wt") && size < G_N_ELEMENTS (sizes); size++)
    {
      g_autoptr (GArray) best = read_numbers (folder, set, sizes[size].file, "", 125);

      for (int i = 0; i < 125; i++)
        add_orlib_case (cases, folder, sizes[size].n, 1, i + 1, g_array_index (best, int, i));
    }
  if (g_str_equal (set, "pwt"))
    {
      g_autoptr (GArray) best = read_numbers (folder, set, "best.csv", "\n", 5);

      for (const int *row = (const int *) best->data;
           row + 5 <= (const int *) best->data + best->len; row += 5)
        add_orlib_case (cases, folder, row[0], row[1], row[2], row[3]);
    }
  if (g_str_equal (set, "alp"))
    add_landing_cases (cases, folder);
  if (g_str_equal (set, "wtsds"))
    {
      g_autoptr (GArray) best = read_numbers (folder, set, "opt.csv", "\n", 2);

      for (guint i = 0; i + 1 < best->len; i += 2)
        add_setup_case (cases, folder, g_array_index (best, int, i),
                        g_array_index (best, int, i + 1));
    }
  return cases;
}
