/* Usage: bench-files TOWLINE-CLI
 *
 * Time and peak memory of whole runs at 10,000 and 100,000 jobs: reading, repairing and writing a
 * scenario, and importing a table. The baseline is json-glib making a tree of the same scenario. */
#include <glib/gstdio.h>
#include <json-glib/json-glib.h>
#include <math.h>
#include <sys/resource.h>
#include <sys/wait.h>

#define RUNS 3

typedef struct
{
  double seconds;
  double mebibytes;
} Cost;

/* Each run is a process of its own, so that its peak is its own. */
static Cost
run_once (const char *program, const char *arguments)
{
  g_autofree char *quoted = g_shell_quote (program);
  g_autofree char *line = g_strjoin (" ", quoted, arguments, NULL);
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) words = NULL;
  gint64 start = g_get_monotonic_time ();
  struct rusage usage = { 0 };
  GPid child = 0;
  int status = 0;

  if (!g_shell_parse_argv (line, NULL, &words, &error)
      || !g_spawn_async (NULL, words, NULL,
                         G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL
                             | G_SPAWN_STDERR_TO_DEV_NULL,
                         NULL, NULL, &child, &error))
    g_error ("%s", error->message);
  if (wait4 (child, &status, 0, &usage) < 0 || !WIFEXITED (status) || WEXITSTATUS (status) > 1)
    g_error ("%s failed", line);
  return (Cost){ (double) (g_get_monotonic_time () - start) / G_USEC_PER_SEC,
                 (double) usage.ru_maxrss / 1024 };
}

static Cost
run_best (const char *program, const char *arguments)
{
  Cost best = { INFINITY, 0 };

  for (int run = 0; run < RUNS; run++)
    {
      Cost cost = run_once (program, arguments);

      best = (Cost){ fmin (best.seconds, cost.seconds), fmax (best.mebibytes, cost.mebibytes) };
    }
  return best;
}

static int
parse_tree (const char *path)
{
  g_autoptr (JsonParser) parser = json_parser_new ();

  return json_parser_load_from_file (parser, path, NULL) ? 0 : 2;
}

int
main (int argc, char **argv)
{
  static const char *const tasks[][2] = {
    { "baseline: json-glib's tree alone", "--tree plain.towline" },
    { "read", "check plain.towline" },
    { "read, repair, write", "repair plain.towline -o out.towline" },
    { "the same with all rules", "repair rules.towline -o out.towline" },
    { "import CSV", "import rules.csv -o out.towline" },
    { "import XLSX", "import rules.xlsx -o out.towline" },
  };
  static const char *const files[] = { "plain.towline", "rules.towline", "rules.csv", "rules.xlsx",
                                       "out.towline" };
  g_autofree char *self = g_canonicalize_filename (argv[0], NULL);
  g_autofree char *cli = NULL;
  g_autofree char *folder = NULL;
  Cost costs[G_N_ELEMENTS (tasks)][2];

  if (argc == 3 && g_str_equal (argv[1], "--tree"))
    return parse_tree (argv[2]);
  if (argc != 2)
    {
      g_printerr ("Usage: bench-files TOWLINE-CLI\n");
      return 2;
    }
  cli = g_canonicalize_filename (argv[1], NULL);
  folder = g_dir_make_tmp ("towline-XXXXXX", NULL);
  g_assert_cmpint (g_chdir (folder), ==, 0);
  for (int size = 0, jobs = 10000; size < 2; size++, jobs *= 10)
    {
      g_autofree char *plain =
          g_strdup_printf ("generate --jobs %d --tankers 50 -o plain.towline", jobs);
      g_autofree char *rules =
          g_strdup_printf ("generate --jobs %d --tankers 50 --rules --kinds arrival -o "
                           "rules.towline -o rules.csv -o rules.xlsx",
                           jobs);

      run_once (cli, plain);
      run_once (cli, rules);
      for (gsize task = 0; task < G_N_ELEMENTS (tasks); task++)
        costs[task][size] = run_best (task == 0 ? self : cli, tasks[task][1]);
    }
  g_print ("%-34s %-18s %-18s time and memory grow\n", "", "10,000 jobs", "100,000 jobs");
  for (gsize task = 0; task < G_N_ELEMENTS (tasks); task++)
    g_print ("%-34s %.2f s %4.0f MiB    %.2f s %4.0f MiB    %.1f and %.1f times\n", tasks[task][0],
             costs[task][0].seconds, costs[task][0].mebibytes, costs[task][1].seconds,
             costs[task][1].mebibytes, costs[task][1].seconds / costs[task][0].seconds,
             costs[task][1].mebibytes / costs[task][0].mebibytes);
  for (gsize i = 0; i < G_N_ELEMENTS (files); i++)
    g_unlink (files[i]);
  g_rmdir (folder);
  return 0;
}
