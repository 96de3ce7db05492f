#include "support/plain-dispatch.h"

#include <math.h>

typedef struct
{
  double ratio;
  TowTime latest;
  TowTime due;
  int job;
} Candidate;

TowSlot *
plain_dispatch (const TowProblem *problem)
{
  TowSlot *slots = g_new0 (TowSlot, problem->n_jobs + 1);
  g_autofree TowTime *free = g_new0 (TowTime, problem->n_tankers + 1);
  g_autofree Candidate *left = g_new0 (Candidate, problem->n_jobs + 1);
  TowTime work = 0;

  for (int job = 0; job < problem->n_jobs; job++)
    {
      const TowJob *data = &problem->jobs[job];

      left[job] = (Candidate){ log (data->weight / tow_time_to_minutes (data->duration)),
                               data->due - data->duration, data->due, job };
      work += data->duration;
    }
  for (int n = problem->n_jobs; n > 0; n--)
    {
      const double scale = 1 / (problem->settings.lookahead * ((double) work / n));
      double highest = -INFINITY;
      int tanker = 0;
      int best = 0;

      for (int other = 1; other < problem->n_tankers; other++)
        tanker = free[other] < free[tanker] ? other : tanker;
      for (int i = 0; i < n; i++)
        {
          const double index =
              left[i].ratio - (double) MAX (left[i].latest - free[tanker], 0) * scale;

          if (index > highest
              || (index == highest
                  && (left[i].due != left[best].due ? left[i].due < left[best].due
                                                    : left[i].job < left[best].job)))
            {
              highest = index;
              best = i;
            }
        }

      const TowJob *data = &problem->jobs[left[best].job];
      const TowTime start = MAX (free[tanker], data->release);
      slots[left[best].job] = (TowSlot){ start, tanker, FALSE };
      free[tanker] = start + data->duration;
      work -= data->duration;
      left[best] = left[n - 1];
    }
  return slots;
}
