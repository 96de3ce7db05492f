/* The tests and intervals of a study. A statistic that does not exist, for want of samples or of
 * variance, is NAN. */
#pragma once

#include <glib.h>

/* A mean with its 95% confidence interval. */
typedef struct
{
  double mean;
  double low;
  double high;
} TowMean;

typedef struct
{
  double statistic;
  double p;
} TowTest;

TowMean tow_mean (const double *values, int n);

/* The two-sided t-test of whether differences are 0 on average. */
TowTest tow_paired_test (const double *differences, int n);

/* One-way analysis of variance. `values` holds the groups one after another, `n` in each. */
TowTest tow_anova (const double *values, int n_groups, int n);

/* The chance of a |t|, or of an F, at least as large. Accurate far into the tails. */
double tow_t_tail (double t, double freedom);
double tow_f_tail (double f, double between, double within);
