#include "config.h"

#include "app/dialogs/tow-tanker-form.h"
#include "app/widgets/tow-form.h"
#include "model/fields/tow-cell.h"
#include "model/fields/tow-field.h"
#include "model/text/tow-clock.h"
#include <adwaita.h>
#include <glib/gi18n.h>
#include <math.h>

#define FIELD(name) (1U << TOW_TANKER_FIELD_##name)
#define N_ROWS TOW_TANKER_FIELD_FUEL_LEFT

static const struct
{
  guint fields;
  TowTankerField first; /* gets the focus */
} kinds[TOW_N_DISRUPTIONS] = {
  [TOW_DISRUPTION_OUTAGE] = { FIELD (FROM) | FIELD (UNTIL), TOW_TANKER_FIELD_UNTIL },
  [TOW_DISRUPTION_SPARE] = { (1U << N_ROWS) - 1, TOW_TANKER_FIELD_ID },
  [TOW_DISRUPTION_STATION] = { FIELD (UNTIL), TOW_TANKER_FIELD_UNTIL },
  [TOW_DISRUPTION_FUEL] = { FIELD (FUEL), TOW_TANKER_FIELD_FUEL },
};

struct TowTankerForm
{
  const TowProblem *problem;
  GtkWidget *rows[N_ROWS];
};

TowTankerForm *
tow_tanker_form_new (GtkListBox *list, const TowProblem *problem)
{
  TowTankerForm *self = g_new0 (TowTankerForm, 1);

  self->problem = problem;
  for (TowTankerField field = 0; field < N_ROWS; field++)
    {
      const TowFieldInfo *info = tow_tanker_field_info (field);

      self->rows[field] = g_object_new (
          ADW_TYPE_ENTRY_ROW, "title",
          field == TOW_TANKER_FIELD_FROM ? _ ("From (empty: at once)") : _ (info->title), "name",
          tow_tanker_fields.fields[field].key, "activates-default", TRUE, "visible", FALSE, NULL);
      gtk_list_box_append (list, self->rows[field]);
    }
  return self;
}

/* An outage's times stand in the rows of a tanker's. */
static TowRange
get_range (const TowDisruption *news)
{
  return news->kind == TOW_DISRUPTION_OUTAGE ? news->outage
                                             : (TowRange){ news->tanker.from, news->tanker.until };
}

void
tow_tanker_form_show (TowTankerForm *self, const TowDisruption *news)
{
  const TowRange range = get_range (news);
  TowTanker shown = news->tanker;

  shown.from = range.from == news->at ? TOW_NEVER : range.from;
  shown.until = range.until;
  for (TowTankerField field = 0; field < N_ROWS; field++)
    {
      const TowField *own = &tow_tanker_fields.fields[field];
      const gboolean asked = (kinds[news->kind].fields & 1U << field) != 0;

      gtk_widget_set_visible (self->rows[field],
                              asked
                                  && (tow_tanker_field_is_used (field, self->problem)
                                      || tow_field_is_set (own, &shown)));
      gtk_widget_set_tooltip_text (self->rows[field], news->kind == TOW_DISRUPTION_SPARE
                                                          ? _ (tow_tanker_field_info (field)->help)
                                                          : NULL);
      tow_form_fill (self->rows[field],
                     asked ? tow_cell_dup_text (&self->problem->origin, own, &shown) : NULL);
    }
}

void
tow_tanker_form_focus (TowTankerForm *self, TowDisruptionKind kind)
{
  gtk_widget_grab_focus (self->rows[kinds[kind].first]);
}

static gboolean
read_range (TowTankerForm *self, TowDisruption *news, GtkLabel *error_label)
{
  const TowOrigin *origin = &self->problem->origin;
  GtkWidget *until = self->rows[TOW_TANKER_FIELD_UNTIL];
  const gboolean outage = news->kind == TOW_DISRUPTION_OUTAGE;
  TowRange range = get_range (news);

  if (!tow_form_read_time (self->rows[TOW_TANKER_FIELD_FROM], origin, news->at, news->at,
                           &range.from, error_label)
      || !tow_form_read_time (until, origin, range.from, TOW_NEVER, &range.until, error_label))
    return FALSE;
  if (range.until <= range.from)
    return tow_form_mark (until, error_label,
                          outage ? _ ("The outage must end after it begins.")
                                 : _ ("It must leave after it comes."));
  if (outage)
    news->outage = range;
  else
    {
      news->tanker.from = range.from;
      news->tanker.until = range.until;
    }
  return TRUE;
}

/* When the tanker leaves, as far as is known before this news; else `at`. */
static TowTime
find_until (const TowProblem *problem, const TowDisruption *news)
{
  const int tanker = tow_problem_find_tanker (problem, news->tanker.id);
  TowTime until = tanker != TOW_NONE ? problem->tankers[tanker].until : TOW_NEVER;

  for (guint i = 0; i < problem->pending->len; i++)
    {
      const TowDisruption *other = &g_array_index (problem->pending, TowDisruption, i);

      if (other->tanker.id == news->tanker.id
          && (other->kind == TOW_DISRUPTION_SPARE
              || (other->kind == TOW_DISRUPTION_STATION && other->at < news->at)))
        until = other->tanker.until;
    }
  return until != TOW_NEVER ? until : news->at;
}

static gboolean
read_station (TowTankerForm *self, TowDisruption *news, GtkLabel *error_label)
{
  GtkWidget *row = self->rows[TOW_TANKER_FIELD_UNTIL];

  return tow_form_read_time (row, &self->problem->origin, find_until (self->problem, news),
                             TOW_NEVER, &news->tanker.until, error_label)
         && (news->tanker.until != TOW_NEVER
             || tow_form_mark (row, error_label, _ ("When does it leave?")));
}

gboolean
tow_tanker_form_read (TowTankerForm *self, TowDisruption *news, GtkLabel *error_label)
{
  const guint fields = kinds[news->kind].fields & ~(FIELD (FROM) | FIELD (UNTIL));

  if (news->kind == TOW_DISRUPTION_STATION)
    return read_station (self, news, error_label);
  if (kinds[news->kind].fields & FIELD (FROM) && !read_range (self, news, error_label))
    return FALSE;
  for (TowTankerField field = 0; field < N_ROWS; field++)
    {
      GtkWidget *row = self->rows[field];
      g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (row))));
      g_autoptr (GError) error = NULL;

      if (fields & 1U << field && tow_form_is_changed (row)
          && !tow_cell_parse (self->problem, &tow_tanker_fields, (int) field, text, &news->tanker,
                              &error))
        return tow_form_mark (row, error_label, error->message);
    }
  return news->kind != TOW_DISRUPTION_FUEL || isfinite (news->tanker.fuel)
         || tow_form_mark (self->rows[TOW_TANKER_FIELD_FUEL], error_label,
                           _ ("How much does it have left to give?"));
}
