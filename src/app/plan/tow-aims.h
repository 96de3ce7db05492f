/* What Plan Jobs can aim for. */
#pragma once

#include "engine/methods/tow-methods.h"
#include <gio/gio.h>

typedef struct
{
  const char *name;  /* the target of the action "win.plan" */
  const char *label; /* pass through gettext */
  /* Runs on a thread, and gets `name`. The caller owns the result, which may be NULL if cancelled.
   */
  TowResult *(*plan) (const TowProblem *problem, const char *name, const TowOptions *options);
} TowAim;

/* The aim of that name, or else the first, which the button itself has. Static. */
const TowAim *tow_aim_find (const char *name);
/* An item for each aim. The caller owns the menu. */
GMenuModel *tow_aims_dup_menu (void);
