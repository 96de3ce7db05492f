/* Usage: bench-files TOWLINE-CLI [OTHER-CLI]
 *
 * Time and peak memory of whole runs at 10,000 and 100,000 jobs: reading, repairing and writing a
 * scenario, and importing a table. The baseline is json-glib making a tree of the same scenario.
 * With another build, such as an earlier release, the imports of both are compared too. */
#include <glib/gstdio.h>
#include <json-glib/json-glib.h>
#include <math.h>
#include <sys/resource.h>
#include <sys/wait.h>

#define RUNS 5

typedef struct
{
  double seconds; /* of the processor: these runs have one thread */
  double mebibytes;
} Cost;

/* Each run is a process of its own, so that its peak is its own. */
static Cost
run_once (const char *folder, const char *program, const char *arguments)
{
  g_autofree char *quoted = g_shell_quote (program);
  g_autofree char *line = g_strjoin (" ", quoted, arguments, NULL);
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) words = NULL;
  struct rusage usage = { 0 };
  GPid child = 0;
  int status = 0;

  if (!g_shell_parse_argv (line, NULL, &words, &error)
      || !g_spawn_async (folder, words, NULL,
                         G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL
                             | G_SPAWN_STDERR_TO_DEV_NULL,
                         NULL, NULL, &child, &error))
    g_error ("%s", error->message);
  if (wait4 (child, &status, 0, &usage) < 0 || !WIFEXITED (status) || WEXITSTATUS (status) > 1)
    g_error ("%s failed", line);
  return (Cost){ (double) (usage.ru_utime.tv_sec + usage.ru_stime.tv_sec)
                     + (double) (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / G_USEC_PER_SEC,
                 (double) usage.ru_maxrss / 1024 };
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
    { "import CSV with --keep", "import rules.csv --keep -o kept.towline" },
    { "update from that CSV", "update kept.towline rules.csv -o out.towline" },
    { "import CSV", "import rules.csv -o out.towline" },
    { "import XLSX", "import rules.xlsx -o out.towline" },
  };
  static const char *const sizes[] = { "10000", "100000" };
  g_autofree char *self = g_canonicalize_filename (argv[0], NULL);
  g_autofree char *cli = NULL;
  g_autofree char *other = NULL;
  g_autofree char *folder = NULL;

  if (argc == 3 && g_str_equal (argv[1], "--tree"))
    return parse_tree (argv[2]);
  if (argc != 2 && argc != 3)
    {
      g_printerr ("Usage: bench-files TOWLINE-CLI [OTHER-CLI]\n");
      return 2;
    }
  cli = g_canonicalize_filename (argv[1], NULL);
  other = argc == 3 ? g_canonicalize_filename (argv[2], NULL) : NULL;
  folder = g_dir_make_tmp ("towline-XXXXXX", NULL);
  g_assert_cmpint (g_chdir (folder), ==, 0);
  for (int size = 0; size < 2; size++)
    {
      g_autofree char *plain =
          g_strdup_printf ("generate --jobs %s --tankers 50 -o plain.towline", sizes[size]);
      g_autofree char *rules =
          g_strdup_printf ("generate --jobs %s --tankers 50 --rules --kinds arrival -o "
                           "rules.towline -o rules.csv -o rules.xlsx",
                           sizes[size]);

      g_mkdir (sizes[size], 0700);
      run_once (sizes[size], cli, plain);
      run_once (sizes[size], cli, rules);
    }

  g_print ("%-34s %-18s %-18s time and memory grow\n", "", "10,000 jobs", "100,000 jobs");
  for (gsize task = 0; task < G_N_ELEMENTS (tasks); task++)
    {
      Cost best[2] = { { INFINITY, 0 }, { INFINITY, 0 } };

      /* The sizes take turns, so that other work on the machine falls on both. */
      for (int run = 0; run < 2 * RUNS; run++)
        {
          Cost cost = run_once (sizes[run % 2], task == 0 ? self : cli, tasks[task][1]);

          best[run % 2] = (Cost){ fmin (best[run % 2].seconds, cost.seconds),
                                  fmax (best[run % 2].mebibytes, cost.mebibytes) };
        }
      g_print ("%-34s %.2f s %4.0f MiB    %.2f s %4.0f MiB    %.1f and %.1f times\n",
               tasks[task][0], best[0].seconds, best[0].mebibytes, best[1].seconds,
               best[1].mebibytes, best[1].seconds / best[0].seconds,
               best[1].mebibytes / best[0].mebibytes);
    }
  for (gsize task = G_N_ELEMENTS (tasks) - 2; task < G_N_ELEMENTS (tasks) && other != NULL; task++)
    {
      double best[2] = { INFINITY, INFINITY };

      for (int run = 0; run < 2 * RUNS; run++)
        best[run % 2] = fmin (
            best[run % 2], run_once (sizes[1], run % 2 == 0 ? cli : other, tasks[task][1]).seconds);
      g_print ("%-34s %.2f s against the other build's %.2f s: %.2f times\n", tasks[task][0],
               best[0], best[1], best[0] / best[1]);
    }
  run_once (".", "/bin/rm", "-r 10000 100000");
  g_rmdir (folder);
  return 0;
}
