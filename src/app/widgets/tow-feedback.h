/* Telling the planner things. All text is plain, never markup, and is copied. */
#pragma once

#include "app/widgets/tow-progress.h"
#include "app/widgets/tow-toast.h"
#include "model/scenario/tow-scenario.h"

/* Where a window shows toasts and progress. They are not kept alive: set NULL before they go. */
void tow_feedback_attach (GtkWindow *window, TowToast *toast, TowProgress *progress);

/* Shows the work's progress, with a Cancel button, in the window that holds `widget`. */
void tow_show_progress (GtkWidget *widget, TowWork *work, const char *text);

/* Shows a toast in the window that holds `widget`, in place of the last one. */
void tow_toast (GtkWidget *widget, const char *text);
/* With a button, as for tow_toast_show(). */
void tow_toast_offer (GtkWidget *widget, const char *text, const char *button, GClosure *clicked);
/* Shows a toast with a button that undoes the last step. */
void tow_toast_undoable (GtkWidget *widget, const char *text);
void tow_toast_dismiss (GtkWidget *widget);

/* For what must be read: a dialog with one button. */
void tow_alert (GtkWidget *widget, const char *heading, const char *body);

/* A dialog over the window that holds `widget`, with "cancel" as its first response. The caller
 * adds the others and presents it. */
AdwMessageDialog *tow_question_new (GtkWidget *widget, const char *heading, const char *body);
/* The suggested response is the default too. */
void tow_question_add (AdwMessageDialog *question, const char *id, const char *label,
                       AdwResponseAppearance appearance);

/* Accepts a plan of the scenario. If it replaces one, a toast says what that costs, and offers
 * Undo. */
void tow_take_plan (GtkWidget *widget, TowScenario *scenario, const TowResult *plan);

/* Puts the calls to make on the clipboard, and says so. */
void tow_copy_calls (GtkWidget *widget, const TowProblem *problem, TowTime present);
