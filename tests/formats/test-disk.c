/* Nothing is lost when a file is written. */
#include "formats/scenario/tow-file.h"
#include "model/tow-error.h"
#include "support/programs.h"
#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define NOBODY 65534
#define LARGE 100000

static void
begin (void)
{
  program_enter_scratch ();
  g_assert_true (g_file_set_contents ("file", "old", -1, NULL));
}

/* Asserts what "file" holds, and that the folder has no more than it should. */
static void
end (const char *expected, const char *listing)
{
  g_autofree char *names = program_output ("ls", "-A");
  g_autofree char *text = NULL;

  g_assert_true (g_file_get_contents ("file", &text, NULL, NULL));
  g_assert_cmpstr (text, ==, expected);
  g_assert_cmpstr (names, ==, listing);
}

static gboolean
write_text (const char *path, const char *text, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));

  return tow_file_write (path, bytes, error);
}

/* Writes in a child that `restrict_child` has hampered, and returns how that ended: with 0 if the
 * write failed with these words. */
static int
write_hampered (void (*restrict_child) (void), const char *words)
{
  pid_t child = fork ();
  int status;

  if (child == 0)
    {
      GError *error = NULL;

      restrict_child ();
      _exit (write_text ("file", g_strnfill (LARGE, 'x'), &error)
             || strstr (error->message, words) == NULL
             || strstr (error->message, "The old file is unchanged") == NULL);
    }
  g_assert_cmpint (waitpid (child, &status, 0), ==, child);
  return status;
}

static void
on_overflow (int number)
{
  kill (getpid (), SIGKILL);
}

static void
die_in_mid_write (void)
{
  signal (SIGXFSZ, on_overflow);
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){ LARGE / 2, LARGE / 2 });
}

static void
run_out_of_room (void)
{
  die_in_mid_write ();
  signal (SIGXFSZ, SIG_IGN);
}

/* Root may write anywhere. */
static void
give_up_root (void)
{
  if (getuid () == 0 && setuid (NOBODY) != 0)
    _exit (2);
}

static void
test_links_and_permissions (void)
{
  GStatBuf status;

  begin ();
  g_chmod ("file", 0640);
  g_assert_cmpint (
      symlink ("file", "near") + symlink ("near", "far") + symlink ("made", "dangling"), ==, 0);
  g_assert_true (write_text ("far", "new", NULL));
  g_assert_true (write_text ("dangling", "", NULL));
  g_assert_true (g_file_test ("far", G_FILE_TEST_IS_SYMLINK)
                 && g_file_test ("dangling", G_FILE_TEST_IS_SYMLINK));
  g_assert_cmpint (g_stat ("file", &status), ==, 0);
  g_assert_cmpint (status.st_mode & 0777, ==, 0640);
  end ("new", "dangling\nfar\nfile\nmade\nnear\n");
}

static void
test_no_room (void)
{
  begin ();
  g_assert_cmpint (write_hampered (run_out_of_room, "File too large"), ==, 0);
  end ("old", "file\n");
}

static void
test_killed (void)
{
  g_autoptr (GDir) entries = NULL;
  int status;

  begin ();
  status = write_hampered (die_in_mid_write, "");
  g_assert_true (WIFSIGNALED (status) && WTERMSIG (status) == SIGKILL);
  /* A file system without nameless files keeps the draft. */
  entries = g_dir_open (".", 0, NULL);
  for (const char *name; (name = g_dir_read_name (entries)) != NULL;)
    if (g_str_has_prefix (name, ".towline-"))
      g_unlink (name);
  end ("old", "file\n");
}

static void
test_read_only (void)
{
  begin ();
  g_chmod ("file", 0666);
  g_chmod (".", 0555);
  g_assert_cmpint (write_hampered (give_up_root, "Permission denied"), ==, 0);
  g_chmod ("file", 0444);
  g_chmod (".", 0777);
  g_assert_cmpint (write_hampered (give_up_root, "Permission denied"), ==, 0);
  end ("old", "file\n");
}

static void
test_too_large (void)
{
  g_autoptr (GError) error = NULL;
  int file;

  begin ();
  file = g_open ("sparse", O_CREAT | O_WRONLY, 0600);
  g_assert_cmpint (ftruncate (file, TOW_MAX_FILE_BYTES + 1), ==, 0);
  close (file);
  g_assert_null (tow_file_load ("sparse", NULL, &error));
  g_assert_error (error, TOW_ERROR, TOW_ERROR_LIMIT);
  assert_contains (error->message, "sparse: larger than the limit of 128 MiB");
  end ("old", "file\nsparse\n");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/disk/links-and-permissions", test_links_and_permissions);
  g_test_add_func ("/disk/no-room", test_no_room);
  g_test_add_func ("/disk/killed", test_killed);
  g_test_add_func ("/disk/read-only", test_read_only);
  g_test_add_func ("/disk/too-large", test_too_large);
  return g_test_run ();
}
