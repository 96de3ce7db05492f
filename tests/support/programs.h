/* Other programs, and what they print. The caller owns all text that is returned. */
#pragma once

#include <glib.h>

typedef struct
{
  int status; /* the exit code, or minus the signal */
  char *out;
  char *err;
} ProgramRun;

/* Changes to an empty folder, which is removed when the test case ends. */
void program_enter_scratch (void);

/* `folder` may be NULL. The caller clears the run. */
ProgramRun program_run (const char *folder, const char *const *arguments);
void program_run_clear (ProgramRun *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ProgramRun, program_run_clear)

/* Standard output, or NULL if the program fails. */
char *program_dup_output (const char *const *arguments);
#define program_output(...) program_dup_output ((const char *[]){ __VA_ARGS__, NULL })
#define program_read_pdf(path) program_output ("pdftotext", path, "-")

void assert_contains_all (const char *text, const char *const *parts);
#define assert_contains(text, ...) assert_contains_all (text, (const char *[]){ __VA_ARGS__, NULL })
