#include "support/programs.h"

#include <sys/wait.h>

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
