#pragma once

#include "app/compare/tow-compare-view.h"
#include "app/plan/tow-plan-view.h"
#include "app/state/tow-document.h"
#include "app/study/tow-study-view.h"
#include "app/tow-start-page.h"
#include "app/tow-window.h"
#include "app/widgets/tow-feedback.h"

struct _TowWindow
{
  AdwApplicationWindow parent_instance;

  AdwViewStack *views;
  TowStartPage *start;
  TowPlanView *plan;
  TowCompareView *compare;
  TowStudyView *study;
  TowProgress *progress;
  TowToast *toast;
  GtkWidget *undo;
  GtkWidget *redo;
  AdwSplitButton *open;
  GMenu *open_menu;

  TowDocument *document;
  TowWork *loading;
  GFile *loading_file; /* NULL for a recovery draft */
  TowWork *saving;
  TowWork *planning;
  guint clock;     /* while now follows it */
  guint inhibitor; /* of logging out, while there is unsaved work */
  gboolean save_again;
  int n_exports; /* under way */
  gboolean closing_after_export;

  /* The sheet that the jobs came from. */
  struct
  {
    TowName path;
    gint64 stamp; /* of its time and size, when it was last read */
    GFileMonitor *monitor;
    TowWork *check;
  } sheet;

  /* While the planner is asked about unsaved work: what follows. Without a successor the window
   * closes. */
  gboolean leaving;
  TowDocument *successor;
};

void tow_window_set_document (TowWindow *self, TowDocument *document);
void tow_window_show_view (TowWindow *self, const char *name);
gboolean tow_window_is_showing (TowWindow *self, gpointer view);
/* Ends an edit of a cell, so that what was typed counts. FALSE if it is refused: the planner then
 * has it in front of them, and the caller must not go on. */
gboolean tow_window_commit (TowWindow *self);

/* tow-window-actions.c */
void tow_window_add_actions (TowWindow *self);
/* GTK may keep the actions of a closed window, and a setting would go on notifying through them. */
void tow_window_remove_switches (TowWindow *self);
void tow_window_update_actions (TowWindow *self);

/* tow-window-open.c */
void tow_window_choose_file (TowWindow *self);
void tow_window_choose_table (TowWindow *self);
void tow_window_open_example (TowWindow *self, const char *name);
void tow_window_open_new (TowWindow *self);

/* tow-window-sheet.c */
void tow_window_choose_revision (TowWindow *self);
/* After every change of the document. */
void tow_window_watch_sheet (TowWindow *self);
/* Offers to update, if the sheet has changed and the window is the active one. That also serves
 * where a file cannot be watched, as behind the file portal. */
void tow_window_check_sheet (TowWindow *self);

/* tow-window-save.c */
void tow_window_save (TowWindow *self);
void tow_window_save_as (TowWindow *self);
/* Replaces the document, or for NULL closes the window, once unsaved work is dealt with. */
void tow_window_leave (TowWindow *self, TowDocument *successor);

/* tow-window-accept.c. The result is one of Compare's, and borrowed. */
void tow_window_accept (TowWindow *self, const TowResult *result);
/* For what the recommended repair in Compare, or else the plan, leaves unserved. */
void tow_window_find_remedies (TowWindow *self);
void tow_window_compare_with_file (TowWindow *self);
