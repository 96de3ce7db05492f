/* The questions about a plan that a TowAnswerPage can ask. */
#pragma once

#include "model/tables/tow-answer.h"

/* All text is static, and passes through gettext. */
typedef struct
{
  const char *name;
  const char *title;
  const char *description;
  const char *verb; /* on its button */

  /* Its one option: a label and a placeholder for the entry, or NULL; and how that is read. */
  const char *option;
  const char *placeholder;
  gboolean (*parse) (const TowProblem *problem, const char *text, gint64 *value, GError **error);

  /* On a thread. The caller owns the answer, which is NULL if cancelled. */
  TowAnswer *(*answer) (const TowProblem *problem, gint64 value, const TowOptions *options);
} TowQuestion;

#define TOW_N_QUESTIONS 3

extern const TowQuestion tow_questions[TOW_N_QUESTIONS];
