#include "support/cbc.h"

#include "formats/export/tow-lp.h"
#include "formats/scenario/tow-file.h"
#include <glib/gstdio.h>
#include <math.h>

/* A line of the solution is a number, a name and a value; zeros are left out. */
static double
read_value (const char *solution, const char *name)
{
  g_autofree char *padded = g_strdup_printf (" %s ", name);
  const char *found = strstr (solution, padded);

  return found != NULL ? g_ascii_strtod (found + strlen (padded), NULL) : 0;
}

CbcStatus
cbc_solve (const TowProblem *problem, int max_moved, double call_price, double seconds,
           TowMeasures *found)
{
  g_autoptr (GError) error = NULL;
  const TowOptions options = { .max_moved = max_moved, .call_price = call_price };
  g_autoptr (GBytes) model = tow_lp_export (problem, &options, &error);
  g_assert_no_error (error);
  g_autofree char *folder = g_dir_make_tmp ("towline-XXXXXX", &error);
  g_assert_no_error (error);
  g_autofree char *model_path = g_build_filename (folder, "model.lp", NULL);
  g_autofree char *solution_path = g_build_filename (folder, "solution.txt", NULL);
  g_autofree char *limit = g_strdup_printf ("%d", (int) ceil (seconds));
  const char *arguments[] = { "cbc", model_path, "timeMode", "elapsed",     "seconds",
                              limit, "solve",    "solution", solution_path, NULL };
  g_autofree char *solution = NULL;
  g_autofree char *log = NULL;

  g_assert_true (g_file_set_contents_full (model_path, g_bytes_get_data (model, NULL),
                                           (gssize) g_bytes_get_size (model),
                                           G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  g_spawn_sync (NULL, (char **) arguments, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &log, NULL, NULL,
                &error);
  g_assert_no_error (error);
  if (!g_file_get_contents (solution_path, &solution, NULL, NULL) || strstr (log, "###") != NULL)
    g_error ("CBC could not use %s:\n%s", model_path, log);
  g_unlink (model_path);
  g_unlink (solution_path);
  g_rmdir (folder);

  if (!g_str_has_prefix (solution, "Optimal"))
    return g_str_has_prefix (solution, "Stopped") ? CBC_TIMED_OUT : CBC_INFEASIBLE;
  *found = (TowMeasures){ .weighted_tardiness = read_value (solution, "weighted_tardiness"),
                          .unserved_weight = read_value (solution, "unserved_weight"),
                          .unserved = (int) lround (read_value (solution, "unserved")),
                          .moved = (int) lround (read_value (solution, "moved")) };
  return CBC_OPTIMAL;
}
