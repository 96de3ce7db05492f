#include "engine/util/tow-statistics.h"

#include <math.h>

#define CONFIDENCE 0.95
/* Deviations below this share of the values are rounding noise, and no variance. */
#define NOISE 1e-12

static double
log_gamma (double x)
{
  int sign = 0;

  return lgamma_r (x, &sign);
}

/* The continued fraction of the incomplete beta function, by Lentz's method. */
static double
beta_fraction (double a, double b, double x)
{
  const double tiny = 1e-300;
  double value = 1;
  double upper = 1;
  double lower = 0;

  for (int step = 1; step < 20000; step++)
    {
      const double m = floor (step / 2.0);
      const double term = step % 2 == 0
                              ? m * (b - m) * x / ((a + 2 * m - 1) * (a + 2 * m))
                              : -(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1));

      lower = 1 + term * lower;
      lower = 1 / (fabs (lower) < tiny ? tiny : lower);
      upper = 1 + term / upper;
      upper = fabs (upper) < tiny ? tiny : upper;
      value *= upper * lower;
      if (fabs (upper * lower - 1) < 1e-15)
        break;
    }
  return 1 / value;
}

/* The regularised incomplete beta function at x. `rest` is 1 - x, which the caller knows better. */
static double
beta_share (double a, double b, double x, double rest)
{
  if (x <= 0 || rest <= 0)
    return x <= 0 ? 0 : 1;

  const double front =
      exp (log_gamma (a + b) - log_gamma (a) - log_gamma (b) + a * log (x) + b * log (rest));
  if (x < (a + 1) / (a + b + 2))
    return front * beta_fraction (a, b, x) / a;
  return 1 - front * beta_fraction (b, a, rest) / b;
}

double
tow_f_tail (double f, double between, double within)
{
  const double sum = within + between * f;

  return beta_share (within / 2, between / 2, within / sum, between * f / sum);
}

double
tow_t_tail (double t, double freedom)
{
  return tow_f_tail (t * t, 1, freedom);
}

static double
critical_t (double freedom)
{
  double low = 1;
  double high = 16;

  for (int i = 0; i < 50; i++)
    {
      const double middle = (low + high) / 2;

      if (tow_t_tail (middle, freedom) > 1 - CONFIDENCE)
        low = middle;
      else
        high = middle;
    }
  return low;
}

static double
average (const double *values, int n)
{
  double sum = 0;

  for (int i = 0; i < n; i++)
    sum += values[i];
  return n > 0 ? sum / n : NAN;
}

static double
sum_squares (const double *values, int n, double mean)
{
  double sum = 0;

  for (int i = 0; i < n; i++)
    sum += (values[i] - mean) * (values[i] - mean);
  return sum > n * (NOISE * mean) * (NOISE * mean) ? sum : 0;
}

TowMean
tow_mean (const double *values, int n)
{
  const double mean = average (values, n);

  if (n < 2)
    return (TowMean){ mean, NAN, NAN };

  const double half = critical_t (n - 1) * sqrt (sum_squares (values, n, mean) / (n - 1) / n);
  return (TowMean){ mean, mean - half, mean + half };
}

TowTest
tow_paired_test (const double *differences, int n)
{
  const double mean = average (differences, n);
  const double squares = sum_squares (differences, n, mean);

  if (n < 2 || squares == 0)
    return (TowTest){ NAN, NAN };

  const double t = mean / sqrt (squares / (n - 1) / n);
  return (TowTest){ t, tow_t_tail (t, n - 1) };
}

TowTest
tow_anova (const double *values, int n_groups, int n)
{
  const double overall = average (values, n_groups * n);
  double between = 0;
  double within = 0;

  for (const double *group = values; group < values + (gsize) n_groups * n; group += n)
    {
      const double mean = average (group, n);

      between += n * (mean - overall) * (mean - overall);
      within += sum_squares (group, n, mean);
    }
  if (n_groups < 2 || n < 2 || within == 0)
    return (TowTest){ NAN, NAN };

  const double freedom = (double) n_groups * (n - 1);
  const double f = between / (n_groups - 1) / (within / freedom);
  return (TowTest){ f, tow_f_tail (f, n_groups - 1, freedom) };
}
