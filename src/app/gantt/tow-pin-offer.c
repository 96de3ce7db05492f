#include "config.h"

#include "app/gantt/tow-pin-offer.h"
#include "app/widgets/tow-feedback.h"
#include <glib/gi18n.h>

typedef struct
{
  GtkWidget *view; /* it outlives the toasts of its window */
  GArray *jobs;
  TowPinFunc pin;
} Offer;

static void
offer_free (gpointer data, GClosure *closure)
{
  Offer *offer = data;

  g_array_unref (offer->jobs);
  g_free (offer);
}

static void
on_taken (GtkWidget *toast, const Offer *offer)
{
  offer->pin (offer->view, offer->jobs);
}

void
tow_offer_pin (GtkWidget *view, TowSelection *selection, const TowProblem *problem, TowPinFunc pin)
{
  g_autoptr (GArray) selected = tow_selection_dup_jobs (selection, problem);
  g_autoptr (GArray) jobs = g_array_new (FALSE, FALSE, sizeof (int));
  Offer *offer;

  for (guint i = 0; i < selected->len; i++)
    {
      int job = g_array_index (selected, int, i);

      if (problem->slots[job].tanker != TOW_NONE && !problem->slots[job].pinned
          && !tow_problem_has_started (problem, job))
        g_array_append_val (jobs, job);
    }
  if (jobs->len == 0)
    return;

  offer = g_new (Offer, 1);
  *offer = (Offer){ view, g_steal_pointer (&jobs), pin };
  tow_toast_offer (view,
                   ngettext ("The next repair may move this job again",
                             "The next repair may move these jobs again", offer->jobs->len),
                   _ ("_Pin"), g_cclosure_new (G_CALLBACK (on_taken), offer, offer_free));
}
