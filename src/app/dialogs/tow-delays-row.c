#include "config.h"

#include "app/dialogs/tow-delays-row.h"

#include "app/state/tow-settings.h"
#include "model/text/tow-report-words.h"
#include "model/tow-work.h"
#include <glib/gi18n.h>

#define KEY "usual-delays"

struct _TowDelaysRow
{
  AdwActionRow parent_instance;

  GtkSwitch *taken;
  TowWork *measuring;
  TowDelays delays;
};

G_DEFINE_FINAL_TYPE (TowDelaysRow, tow_delays_row, ADW_TYPE_ACTION_ROW)

/* Negative values, as in a scenario that gives none, unless some were taken. */
static TowDelays
get_usual (void)
{
  double late, minutes, warning;

  g_settings_get (tow_settings_get (), KEY, "(ddd)", &late, &minutes, &warning);
  if (!(late >= 0 && late <= 1 && minutes >= 1 && minutes <= TOW_MAX_MINUTES && warning >= 0
        && warning <= TOW_MAX_MINUTES))
    return (TowDelays){ -1, -1, -1 };
  return (TowDelays){ late, tow_time_from_minutes (minutes), tow_time_from_minutes (warning) };
}

static gboolean
is_taken (TowDelaysRow *self)
{
  const TowDelays usual = get_usual ();

  return usual.late == self->delays.late && usual.minutes == self->delays.minutes
         && usual.warning == self->delays.warning;
}

static void
on_switched (TowDelaysRow *self)
{
  if (gtk_switch_get_active (self->taken))
    g_settings_set (tow_settings_get (), KEY, "(ddd)", self->delays.late,
                    tow_time_to_minutes (self->delays.minutes),
                    tow_time_to_minutes (self->delays.warning));
  else if (is_taken (self))
    g_settings_reset (tow_settings_get (), KEY);
}

static gpointer
measure (TowWork *work, gpointer day, GError **error)
{
  return tow_report_new (day);
}

static void
on_measured (gpointer owner, gpointer day, gpointer output, const GError *error)
{
  TowDelaysRow *self = owner;
  const TowReport *report = output;

  g_clear_object (&self->measuring);
  if (report->n_delayed == 0)
    return;

  g_autofree char *words = tow_word_report_delays (report);
  g_autofree char *markup = g_markup_escape_text (words, -1);
  self->delays = report->delays;
  adw_action_row_set_subtitle (ADW_ACTION_ROW (self), markup);
  gtk_switch_set_active (self->taken, is_taken (self));
  gtk_widget_set_visible (GTK_WIDGET (self), TRUE);
}

static void
tow_delays_row_dispose (GObject *object)
{
  g_clear_pointer (&TOW_DELAYS_ROW (object)->measuring, tow_work_abandon);
  G_OBJECT_CLASS (tow_delays_row_parent_class)->dispose (object);
}

static void
tow_delays_row_class_init (TowDelaysRowClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = tow_delays_row_dispose;
}

static void
tow_delays_row_init (TowDelaysRow *self)
{
  self->taken = g_object_new (GTK_TYPE_SWITCH, "valign", GTK_ALIGN_CENTER, NULL);
  adw_action_row_add_suffix (ADW_ACTION_ROW (self), GTK_WIDGET (self->taken));
  g_object_set (self, "title", _ ("Expect this day’s delays in new scenarios"),
                "activatable-widget", self->taken, "visible", FALSE, NULL);
  g_signal_connect_swapped (self->taken, "notify::active", G_CALLBACK (on_switched), self);
}

void
tow_delays_row_set_day (TowDelaysRow *self, const TowProblem *day)
{
  static const TowWorkFuncs funcs = { measure, on_measured, NULL,
                                      (GDestroyNotify) tow_problem_unref,
                                      (GDestroyNotify) tow_report_free };

  g_clear_pointer (&self->measuring, tow_work_abandon);
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
  if (day != NULL)
    self->measuring = tow_work_start (&funcs, self, tow_problem_ref (day));
}

void
tow_delays_fill_in (TowDelays *delays)
{
  if (delays->late < 0 && delays->minutes < 0 && delays->warning < 0)
    *delays = get_usual ();
}
