#include "support/programs.h"

#include <glib/gstdio.h>
#include <sys/wait.h>

static void
leave_scratch (gpointer folder)
{
  g_assert_cmpint (g_chdir ("/"), ==, 0);
  g_chmod (folder, 0700);
  g_free (program_output ("rm", "-r", folder));
  g_free (folder);
}

void
program_enter_scratch (void)
{
  char *folder = g_dir_make_tmp ("towline-XXXXXX", NULL);

  g_assert_cmpint (g_chdir (folder), ==, 0);
  g_test_queue_destroy (leave_scratch, folder);
}

ProgramRun
program_run (const char *folder, const char *const *arguments)
{
  g_autoptr (GError) error = NULL;
  ProgramRun self = { 0 };
  int status = 0;

  g_spawn_sync (folder, (char **) arguments, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &self.out,
                &self.err, &status, &error);
  g_assert_no_error (error);
  self.status = WIFEXITED (status) ? WEXITSTATUS (status) : -WTERMSIG (status);
  return self;
}

void
program_run_clear (ProgramRun *self)
{
  g_clear_pointer (&self->out, g_free);
  g_clear_pointer (&self->err, g_free);
}

char *
program_dup_output (const char *const *arguments)
{
  g_auto (ProgramRun) run = program_run (NULL, arguments);

  return run.status == 0 ? g_steal_pointer (&run.out) : NULL;
}

void
assert_contains_all (const char *text, const char *const *parts)
{
  g_assert_nonnull (text);
  for (; *parts != NULL; parts++)
    if (strstr (text, *parts) == NULL)
      g_error ("“%s” is not in:\n%s", *parts, text);
}
