#include "config.h"

#include "app/dialogs/tow-disruption-form.h"
#include "app/dialogs/tow-news-entry.h"
#include "app/widgets/tow-form.h"
#include "model/commands/tow-commands.h"
#include "model/fields/tow-news-rows.h"
#include "model/fields/tow-proposal.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

/* What the planner has not typed of these follows a new job's type. */
static const char *const keys_of_type[] = { "duration", "fuel", "system", "aircraft", NULL };

struct _TowDisruptionForm
{
  GtkBox parent_instance;

  AdwComboRow *kind;
  GtkWidget *at;
  GtkWidget *subject_row;
  GtkDropDown *subject;
  GtkLabel *help;
  GtkListBox *details;
  GtkWidget *flight_row;
  GtkSwitch *flight;
  AdwExpanderRow *rules;

  GArray *rows;       /* TowNewsRow */
  GPtrArray *entries; /* one for each */

  TowProblem *problem;
  gboolean is_new;
  TowDisruption shown;    /* what the rows were filled from */
  TowTime first_at;       /* `at` keeps its text when the others are filled anew */
  TowTime first_duration; /* for a type that says nothing of it */
  gboolean filling;
  gboolean follows_type; /* not for a receiver whose needs were entered before */
};

G_DEFINE_FINAL_TYPE (TowDisruptionForm, tow_disruption_form, GTK_TYPE_BOX)

static TowName
get_subject (TowDisruptionForm *self)
{
  GtkStringObject *item = gtk_drop_down_get_selected_item (self->subject);

  return item != NULL ? tow_name (gtk_string_object_get_string (item)) : NULL;
}

/* The tankers or the jobs, with those that are still to come. */
static void
fill_subjects (TowDisruptionForm *self)
{
  const TowProblem *problem = self->problem;
  gboolean tankers = tow_disruption_info (self->shown.kind)->about_tanker;
  const char *title = tankers ? _ ("Tanker") : _ ("Job");
  g_autoptr (GPtrArray) ids = g_ptr_array_new ();
  g_autoptr (GtkStringList) list = NULL;
  guint selected = 0;

  for (int i = 0; i < (tankers ? problem->n_tankers : problem->n_jobs); i++)
    g_ptr_array_add (ids, (gpointer) (tankers ? problem->tankers[i].id : problem->jobs[i].id));
  for (guint i = 0; i < problem->pending->len; i++)
    {
      const TowDisruption *news = &g_array_index (problem->pending, TowDisruption, i);

      if (tow_disruption_info (news->kind)->joins
          && tow_disruption_info (news->kind)->about_tanker == tankers)
        g_ptr_array_add (ids, (gpointer) tow_disruption_get_subject (news));
    }
  g_ptr_array_find (ids, tow_disruption_get_subject (&self->shown), &selected);
  g_ptr_array_add (ids, NULL);

  list = gtk_string_list_new ((const char *const *) ids->pdata);
  gtk_drop_down_set_model (self->subject, G_LIST_MODEL (list));
  gtk_drop_down_set_selected (self->subject, selected);
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self->subject_row), title);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->subject), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  title, -1);
}

static void
fill_entry (TowDisruptionForm *self, guint i)
{
  tow_news_entry_fill (self->entries->pdata[i],
                       tow_disruption_get_subject (&self->shown) != NULL ? tow_news_row_dup_text (
                           &g_array_index (self->rows, TowNewsRow, i), self->problem, &self->shown)
                                                                         : NULL);
}

static void
on_type_changed (TowDisruptionForm *self, GParamSpec *property, GtkWidget *row)
{
  TowJob *job = &self->shown.job;
  TowJob usual = *job;

  if (self->filling
      || !tow_job_field_parse (TOW_JOB_FIELD_TYPE, self->problem, &usual,
                               tow_news_entry_get_text (row), NULL))
    return;
  job->type = usual.type;
  if (!self->follows_type)
    return;
  /* What was filled in for "F-1" must not stay for an unknown "F-15". */
  usual.fuel = 0;
  usual.system = NULL;
  usual.aircraft = 1;
  usual.duration = self->first_duration;
  tow_job_propose_from_type (self->problem, &usual);
  if (tow_problem_find_type (self->problem, usual.type) != NULL
      && tow_problem_find_type (self->problem, usual.type)->rate > 0)
    usual.duration = TOW_DERIVED;
  *job = usual;
  for (guint i = 0; i < self->rows->len; i++)
    if (g_strv_contains (keys_of_type, g_array_index (self->rows, TowNewsRow, i).field.key)
        && !tow_news_entry_is_changed (self->entries->pdata[i]))
      fill_entry (self, i);
}

/* A spare with the name of a tanker on standby launches that one, with its own figures. */
static void
on_spare_named (TowDisruptionForm *self, GParamSpec *property, GtkWidget *row)
{
  g_autofree char *name = g_strstrip (g_strdup (tow_news_entry_get_text (row)));
  const int tanker = tow_problem_find_tanker (self->problem, tow_name (name));

  if (self->filling || tanker == TOW_NONE || !self->problem->tankers[tanker].standby)
    return;
  self->shown.tanker =
      tow_disruption_propose (self->problem, TOW_DISRUPTION_SPARE, TOW_NONE, tanker, self->shown.at)
          .tanker;
  for (guint i = 0; i < self->rows->len; i++)
    if (self->entries->pdata[i] != row && !tow_news_entry_is_changed (self->entries->pdata[i]))
      fill_entry (self, i);
}

static void
replace_entries (TowDisruptionForm *self)
{
  gboolean has_unused = FALSE;

  for (guint i = 0; i < self->entries->len; i++)
    if (g_array_index (self->rows, TowNewsRow, i).is_used)
      gtk_list_box_remove (self->details, self->entries->pdata[i]);
    else
      adw_expander_row_remove (self->rules, self->entries->pdata[i]);
  g_ptr_array_set_size (self->entries, 0);
  g_clear_pointer (&self->rows, g_array_unref);
  self->rows = tow_news_dup_rows (self->problem, &self->shown);
  for (guint i = 0; i < self->rows->len; i++)
    {
      const TowNewsRow *row = &g_array_index (self->rows, TowNewsRow, i);
      GtkWidget *entry = tow_news_entry_new (row);

      g_ptr_array_add (self->entries, g_object_ref_sink (entry));
      has_unused |= !row->is_used;
      if (row->is_used)
        gtk_list_box_insert (
            self->details, entry,
            gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (
                i + 1 < self->rows->len ? self->flight_row : GTK_WIDGET (self->rules))));
      else
        adw_expander_row_add_row (self->rules, entry);
      if (g_str_equal (row->field.key, "type"))
        g_signal_connect_object (entry, row->choices != NULL ? "notify::selected" : "notify::text",
                                 G_CALLBACK (on_type_changed), self, G_CONNECT_SWAPPED);
      if (g_str_equal (row->field.key, "id") && self->shown.kind == TOW_DISRUPTION_SPARE)
        g_signal_connect_object (entry, "notify::text", G_CALLBACK (on_spare_named), self,
                                 G_CONNECT_SWAPPED);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->rules), has_unused);
}

static void
offer_flight (TowDisruptionForm *self)
{
  const gboolean is_offered = self->is_new && self->shown.kind == TOW_DISRUPTION_SLIP
                              && tow_job_field_is_used (TOW_JOB_FIELD_FLIGHT, self->problem);

  gtk_widget_set_visible (self->flight_row, is_offered);
  gtk_switch_set_active (self->flight, is_offered);
}

static void
show (TowDisruptionForm *self, TowDisruption disruption, gboolean is_other_kind)
{
  const TowDisruptionInfo *info = tow_disruption_info (disruption.kind);
  const gboolean has_subject = !info->joins && !info->several;
  g_autofree char *help = tow_news_dup_help (self->problem, &disruption);

  self->filling = TRUE;
  self->shown = disruption;
  self->first_duration = disruption.job.duration;
  self->follows_type =
      tow_news_is_mayday (&disruption)
      || (disruption.job.type == NULL && disruption.job.system == NULL && disruption.job.fuel == 0);
  gtk_widget_set_visible (GTK_WIDGET (self->kind), !tow_news_is_mayday (&disruption));
  adw_combo_row_set_selected (self->kind, disruption.kind);
  if (is_other_kind)
    replace_entries (self);
  if (is_other_kind && has_subject)
    fill_subjects (self);
  gtk_widget_set_visible (self->subject_row, has_subject);
  gtk_label_set_text (self->help, help);
  offer_flight (self);
  for (guint i = 0; i < self->rows->len; i++)
    fill_entry (self, i);
  self->filling = FALSE;
}

static void
on_choice_changed (TowDisruptionForm *self, GParamSpec *property, gpointer chooser)
{
  const TowDisruptionKind kind = adw_combo_row_get_selected (self->kind);

  /* An outage's times do not depend on its tanker, so what was typed stays. */
  if (!self->filling && self->problem != NULL
      && (chooser == self->kind || kind != TOW_DISRUPTION_OUTAGE))
    show (self,
          tow_disruption_propose_for (self->problem, kind,
                                      gtk_widget_get_visible (self->subject_row)
                                          ? get_subject (self)
                                          : tow_disruption_get_subject (&self->shown)),
          chooser == self->kind);
}

static void
tow_disruption_form_finalize (GObject *object)
{
  g_clear_pointer (&TOW_DISRUPTION_FORM (object)->problem, tow_problem_unref);
  g_clear_pointer (&TOW_DISRUPTION_FORM (object)->rows, g_array_unref);
  g_ptr_array_unref (TOW_DISRUPTION_FORM (object)->entries);
  G_OBJECT_CLASS (tow_disruption_form_parent_class)->finalize (object);
}

static void
tow_disruption_form_class_init (TowDisruptionFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tow_disruption_form_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-disruption-form.ui");
  gtk_widget_class_bind_template_child (widget_class, TowDisruptionForm, kind);
  gtk_widget_class_bind_template_child (widget_class, TowDisruptionForm, at);
  gtk_widget_class_bind_template_child (widget_class, TowDisruptionForm, subject_row);
  gtk_widget_class_bind_template_child (widget_class, TowDisruptionForm, subject);
  gtk_widget_class_bind_template_child (widget_class, TowDisruptionForm, help);
  gtk_widget_class_bind_template_child (widget_class, TowDisruptionForm, details);
  gtk_widget_class_bind_template_child (widget_class, TowDisruptionForm, flight_row);
  gtk_widget_class_bind_template_child (widget_class, TowDisruptionForm, flight);
  gtk_widget_class_bind_template_child (widget_class, TowDisruptionForm, rules);
  gtk_widget_class_bind_template_callback (widget_class, on_choice_changed);
}

static void
tow_disruption_form_init (TowDisruptionForm *self)
{
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  self->entries = g_ptr_array_new_with_free_func (g_object_unref);
  gtk_widget_init_template (GTK_WIDGET (self));
  for (TowDisruptionKind kind = 0; kind < TOW_N_DISRUPTIONS; kind++)
    gtk_string_list_append (names, tow_word_disruption_kind (kind));
  adw_combo_row_set_model (self->kind, G_LIST_MODEL (names));
}

void
tow_disruption_form_fill (TowDisruptionForm *self, const TowProblem *problem,
                          const TowDisruption *disruption, gboolean is_new)
{
  self->problem = tow_problem_ref (problem);
  self->is_new = is_new;
  self->first_at = disruption->at;
  tow_form_fill (self->at, tow_format_time (&problem->origin, disruption->at));
  show (self, *disruption, TRUE);
}

void
tow_disruption_form_focus (TowDisruptionForm *self)
{
  GtkWidget *likeliest = self->rows->len > 1 ? self->entries->pdata[0] : self->at;

  /* Of a stretch of time that is the end, as it mostly starts at once; of a slip, the minutes. */
  for (guint i = 0; i < self->rows->len && !tow_disruption_info (self->shown.kind)->joins; i++)
    if (g_array_index (self->rows, TowNewsRow, i).field.flags & (TOW_FIELD_END | TOW_FIELD_SIGNED))
      likeliest = self->entries->pdata[i];
  gtk_widget_grab_focus (likeliest);
}

gboolean
tow_disruption_form_read (TowDisruptionForm *self, TowDisruption *disruption, GtkLabel *error_label)
{
  const TowDisruptionInfo *info = tow_disruption_info (self->shown.kind);
  const TowTime now = self->problem->now;

  *disruption = self->shown;
  disruption->at = self->first_at;
  disruption->unfuelled = FALSE;
  tow_form_mark (NULL, error_label, NULL);
  if (!tow_form_read_time (self->at, &self->problem->origin, now, now, &disruption->at,
                           error_label))
    return FALSE;
  if (!info->joins && !info->several && get_subject (self) == NULL)
    return tow_form_mark (self->subject_row, error_label,
                          _ ("The scenario has none to choose from."));
  if (!info->joins && !info->several)
    tow_disruption_set_subject (disruption, get_subject (self));

  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GError) error = NULL;

  /* Values are shown rounded, and the type was read as it was typed. */
  for (guint i = 0; i < self->entries->len; i++)
    {
      GtkWidget *entry = self->entries->pdata[i];
      g_autofree char *text = g_strstrip (g_strdup (tow_news_entry_get_text (entry)));
      const gboolean is_read =
          (!g_str_equal (gtk_widget_get_name (entry), "type") || ADW_IS_COMBO_ROW (entry))
          && (tow_news_entry_is_changed (entry) || *text == '\0');

      g_ptr_array_add (texts, is_read ? g_steal_pointer (&text) : NULL);
    }

  const int fault = tow_news_read_rows (self->problem, self->rows,
                                        (const char *const *) texts->pdata, disruption, &error);
  if (fault == TOW_NONE && gtk_switch_get_active (self->flight))
    disruption->slip.jobs =
        tow_add_later_refuellings (self->problem, disruption->slip.jobs, disruption->at);
  if (fault == TOW_NONE)
    return TRUE;
  adw_expander_row_set_expanded (self->rules,
                                 !g_array_index (self->rows, TowNewsRow, fault).is_used);
  return tow_form_mark (self->entries->pdata[fault], error_label, error->message);
}
