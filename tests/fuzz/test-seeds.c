/* Replays every seed and finding, whole and cut off at each tenth. */
#include "formats/scenario/tow-file.h"
#include "fuzz/targets.h"

static void
test_target (gconstpointer data)
{
  const FuzzTarget *target = data;
  g_autofree char *folder =
      g_test_build_filename (G_TEST_DIST, "fuzz", "seeds", target->name, NULL);
  g_autoptr (GDir) seeds = g_dir_open (folder, 0, NULL);
  int n = 0;

  for (const char *name; (name = g_dir_read_name (seeds)) != NULL; n++)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      g_autoptr (GBytes) seed = tow_file_read (path, NULL);

      g_test_message ("%s", name);
      for (gsize tenths = 0; tenths <= 10; tenths++)
        {
          g_autoptr (GBytes) part =
              g_bytes_new (g_bytes_get_data (seed, NULL), g_bytes_get_size (seed) * tenths / 10);

          target->run (part);
        }
    }
  g_assert_cmpint (n, >, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (const FuzzTarget *target = fuzz_targets; target->name != NULL; target++)
    {
      g_autofree char *path = g_strconcat ("/seeds/", target->name, NULL);

      g_test_add_data_func (path, target, test_target);
    }
  return g_test_run ();
}
