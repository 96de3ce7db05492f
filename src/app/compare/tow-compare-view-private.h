#pragma once

#include "app/compare/tow-advice-bar.h"
#include "app/compare/tow-compare-details.h"
#include "app/compare/tow-compare-view.h"
#include "app/compare/tow-method-line.h"
#include "app/compare/tow-scope-chooser.h"
#include "app/widgets/tow-job-finder.h"
#include "app/widgets/tow-legend-view.h"
#include "app/widgets/tow-split.h"

struct _TowCompareView
{
  TowDocumentView parent_instance;

  GtkStack *stack;
  GtkLabel *heading;
  GtkLabel *notes;
  TowJobFinder *finder;
  GtkToggleButton *find;
  TowScopeChooser *scope_chooser;
  GtkWidget *page_bar;
  GtkToggleButton *pair_page;
  GtkToggleButton *best_page;
  TowMethodLine *method_line;
  TowAdviceBar *advice_bar;
  TowSplit *split;
  GtkOrientable *sides_box;
  TowCompareSide *left;
  TowCompareSide *right;
  TowLegendView *legend;
  TowCompareDetails *details;

  TowComparison *comparison;
  TowComparison *last_adjusted; /* by hand; kept in case its scenario comes back */
  TowSelection *selection;
  gboolean framed;
};

static inline const TowResult *
get_result (TowCompareView *self, int side)
{
  return self->comparison != NULL ? tow_comparison_get_state (self->comparison, side)->result
                                  : NULL;
}

static inline gboolean
is_supposed (TowCompareView *self)
{
  return self->comparison != NULL && tow_comparison_is_supposed (self->comparison);
}

static inline gboolean
shows_plans (TowCompareView *self)
{
  return self->comparison != NULL && tow_comparison_shows_plans (self->comparison);
}

/* tow-compare-view-show.c */
void tow_compare_view_show_heading (TowCompareView *self);
void tow_compare_view_show_page (TowCompareView *self);
void tow_compare_view_frame_side (TowCompareView *self, int side);
void tow_compare_view_show_results (TowCompareView *self);
