#include "config.h"

#include "app/tow-disruption-form.h"
#include "app/tow-form.h"
#include "model/tow-clock.h"
#include "model/tow-field.h"
#include "model/tow-proposal.h"
#include "model/tow-wording.h"
#include <glib/gi18n.h>

#define FIELD(name) (1U << TOW_JOB_FIELD_##name)
#define MAIN_FIELDS (FIELD (ID) | FIELD (RELEASE) | FIELD (DURATION) | FIELD (WEIGHT) | FIELD (DUE))
#define RULE_FIELDS                                                                                \
  (FIELD (DEADLINE) | FIELD (TYPE) | FIELD (SYSTEM) | FIELD (TANKERS) | FIELD (FUEL) | FIELD (NOTE))

static const struct
{
  guint fields;
  const char *help;
} kinds[TOW_N_DISRUPTIONS] = {
  [TOW_DISRUPTION_ARRIVAL] = { MAIN_FIELDS | RULE_FIELDS,
                               N_ ("A new receiver needs fuel. Left empty, Ready and Due get their "
                                   "usual values.") },
  [TOW_DISRUPTION_DEPARTURE] = { 0, N_ ("A receiver no longer needs fuel.") },
  [TOW_DISRUPTION_RELEASE] = { FIELD (RELEASE) | FIELD (DUE),
                               N_ ("A receiver will be ready at another time. Left empty, Due "
                                   "shifts as far.") },
  [TOW_DISRUPTION_PRIORITY] = { FIELD (WEIGHT), N_ ("A receiver matters more or less. A larger "
                                                    "weight goes first.") },
  [TOW_DISRUPTION_DUE] = { FIELD (DUE), N_ ("A receiver should be done by another time.") },
  [TOW_DISRUPTION_DURATION] = { FIELD (DURATION), N_ ("A refuelling takes more or less time.") },
  [TOW_DISRUPTION_OUTAGE] = { 0, N_ ("A tanker goes out of service. Leave Until empty if it will "
                                     "not be back.") },
};

struct _TowDisruptionForm
{
  GtkBox parent_instance;

  AdwComboRow *kind;
  GtkWidget *at;
  GtkWidget *subject_row;
  GtkDropDown *subject;
  GtkLabel *help;
  GtkListBox *details;
  GtkWidget *from;
  GtkWidget *until;
  AdwExpanderRow *rules;
  GtkWidget *fields[TOW_N_JOB_FIELDS];

  TowProblem *problem;
  TowDisruption shown; /* what the rows were filled from */
  TowTime first_at;    /* `at` keeps its text when the others are filled anew */
  gboolean filling;
};

G_DEFINE_FINAL_TYPE (TowDisruptionForm, tow_disruption_form, GTK_TYPE_BOX)

static const char *
get_text (GtkWidget *row)
{
  return gtk_editable_get_text (GTK_EDITABLE (row));
}

static TowName
get_subject (TowDisruptionForm *self)
{
  GtkStringObject *item = gtk_drop_down_get_selected_item (self->subject);

  return item != NULL ? tow_name (gtk_string_object_get_string (item)) : NULL;
}

static const TowJob *
get_arrival (const TowProblem *problem, guint pending)
{
  const TowDisruption *disruption = &g_array_index (problem->pending, TowDisruption, pending);

  return disruption->kind == TOW_DISRUPTION_ARRIVAL ? &disruption->job : NULL;
}

/* The tankers, or the jobs with those that are still to arrive. */
static void
fill_subjects (TowDisruptionForm *self)
{
  const TowProblem *problem = self->problem;
  gboolean tankers = self->shown.kind == TOW_DISRUPTION_OUTAGE;
  const char *title = tankers ? _ ("Tanker") : _ ("Job");
  g_autoptr (GPtrArray) ids = g_ptr_array_new ();
  g_autoptr (GtkStringList) list = NULL;
  guint selected = 0;

  for (int i = 0; i < (tankers ? problem->n_tankers : problem->n_jobs); i++)
    g_ptr_array_add (ids, (gpointer) (tankers ? problem->tankers[i].id : problem->jobs[i].id));
  for (guint i = 0; i < problem->pending->len && !tankers; i++)
    if (get_arrival (problem, i) != NULL)
      g_ptr_array_add (ids, (gpointer) get_arrival (problem, i)->id);
  g_ptr_array_find (ids, tankers ? self->shown.tanker : self->shown.job.id, &selected);
  g_ptr_array_add (ids, NULL);

  list = gtk_string_list_new ((const char *const *) ids->pdata);
  gtk_drop_down_set_model (self->subject, G_LIST_MODEL (list));
  gtk_drop_down_set_selected (self->subject, selected);
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self->subject_row), title);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->subject), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  title, -1);
}

static void
fill_time (TowDisruptionForm *self, GtkWidget *row, TowTime time)
{
  tow_form_fill (row, tow_format_time (&self->problem->origin, time));
}

/* The table's columns word a job's fields, given a scenario that holds it. */
static void
fill_fields (TowDisruptionForm *self)
{
  const TowJob *job = &self->shown.job;
  gboolean arrival = self->shown.kind == TOW_DISRUPTION_ARRIVAL;
  g_autoptr (TowProblem) alone = tow_problem_new ();
  g_autoptr (TowResult) result = NULL;

  alone->origin = self->problem->origin;
  tow_problem_add_job (alone, job);
  result = tow_result_new_standing (alone);
  for (TowJobField field = 0; field < TOW_N_JOB_FIELDS; field++)
    if (kinds[self->shown.kind].fields & 1U << field)
      tow_form_fill (self->fields[field], tow_job_field_dup_text (field, result, 0));

  if (arrival && job->release == self->shown.at)
    tow_form_fill (self->fields[TOW_JOB_FIELD_RELEASE], NULL);
  if (arrival
      && job->due
             == tow_job_make (job->id, job->release, job->duration,
                              self->problem->settings.tightness)
                    .due)
    tow_form_fill (self->fields[TOW_JOB_FIELD_DUE], NULL);
}

static void
fill_details (TowDisruptionForm *self)
{
  TowDisruptionKind kind = self->shown.kind;
  gboolean outage = kind == TOW_DISRUPTION_OUTAGE;

  gtk_label_set_text (self->help, _ (kinds[kind].help));
  gtk_widget_set_visible (self->subject_row, kind != TOW_DISRUPTION_ARRIVAL);
  gtk_widget_set_visible (GTK_WIDGET (self->rules), kind == TOW_DISRUPTION_ARRIVAL);
  gtk_widget_set_visible (self->from, outage);
  gtk_widget_set_visible (self->until, outage);
  for (TowJobField field = 0; field < TOW_N_JOB_FIELDS; field++)
    if (self->fields[field] != NULL)
      gtk_widget_set_visible (self->fields[field], (kinds[kind].fields & 1U << field) != 0);

  if (outage)
    {
      fill_time (self, self->from,
                 self->shown.outage.from == self->shown.at ? TOW_NEVER : self->shown.outage.from);
      fill_time (self, self->until, self->shown.outage.until);
    }
  else if (self->shown.job.id != NULL)
    fill_fields (self);
}

static void
show (TowDisruptionForm *self, TowDisruption disruption, gboolean with_subjects)
{
  self->filling = TRUE;
  self->shown = disruption;
  adw_combo_row_set_selected (self->kind, disruption.kind);
  if (with_subjects && disruption.kind != TOW_DISRUPTION_ARRIVAL)
    fill_subjects (self);
  fill_details (self);
  self->filling = FALSE;
}

static void
on_choice_changed (TowDisruptionForm *self, GParamSpec *property, gpointer chooser)
{
  TowDisruptionKind kind = adw_combo_row_get_selected (self->kind);
  TowName subject = get_subject (self);
  TowDisruption proposal;

  if (self->filling || self->problem == NULL
      || (chooser == self->subject && kind == TOW_DISRUPTION_OUTAGE))
    return;
  proposal = tow_disruption_propose (
      self->problem, kind, tow_problem_find_job (self->problem, subject), TOW_NONE, TOW_NEVER);
  for (guint i = 0; i < self->problem->pending->len && kind != TOW_DISRUPTION_ARRIVAL
                    && kind != TOW_DISRUPTION_OUTAGE;
       i++)
    {
      const TowJob *job = get_arrival (self->problem, i);

      if (job != NULL && job->id == subject)
        proposal = tow_disruption_propose_change (job, kind, proposal.at, job->release);
    }
  show (self, proposal, chooser == self->kind);
}

static gboolean
is_blank (GtkWidget *row)
{
  return get_text (row)[strspn (get_text (row), " ")] == '\0';
}

/* An empty row gives `fallback`, and an untouched one leaves `time` as it is. */
static gboolean
read_time (TowDisruptionForm *self, GtkWidget *row, TowTime fallback, TowTime *time,
           GtkLabel *complaint)
{
  g_autoptr (GError) error = NULL;

  if (is_blank (row))
    *time = fallback;
  else if (tow_form_is_changed (row)
           && !tow_parse_time (&self->problem->origin, get_text (row), self->problem->now, time,
                               &error))
    return tow_form_mark (row, complaint, error->message);
  return TRUE;
}

static gboolean
read_job (TowDisruptionForm *self, TowDisruption *disruption, GtkLabel *complaint)
{
  gboolean arrival = disruption->kind == TOW_DISRUPTION_ARRIVAL;
  gboolean usual_due = (arrival || disruption->kind == TOW_DISRUPTION_RELEASE)
                       && is_blank (self->fields[TOW_JOB_FIELD_DUE]);
  gboolean usual_release = arrival && is_blank (self->fields[TOW_JOB_FIELD_RELEASE]);
  TowJob *job = &disruption->job;

  if (usual_release)
    job->release = disruption->at;
  for (TowJobField field = 0; field < TOW_N_JOB_FIELDS; field++)
    {
      g_autoptr (GError) error = NULL;
      GtkWidget *row = self->fields[field];

      if (!(kinds[disruption->kind].fields & 1U << field) || !tow_form_is_changed (row)
          || (field == TOW_JOB_FIELD_DUE && usual_due)
          || (field == TOW_JOB_FIELD_RELEASE && usual_release))
        continue;
      if (!tow_job_field_parse (field, self->problem, job, get_text (row), &error))
        {
          adw_expander_row_set_expanded (self->rules, (RULE_FIELDS & 1U << field) != 0);
          return tow_form_mark (row, complaint, error->message);
        }
    }
  if (usual_due)
    job->due = arrival ? tow_job_make (job->id, job->release, job->duration,
                                       self->problem->settings.tightness)
                             .due
                       : TOW_NEVER;
  return TRUE;
}

static gboolean
read_outage (TowDisruptionForm *self, TowDisruption *disruption, GtkLabel *complaint)
{
  TowRange *outage = &disruption->outage;

  disruption->tanker = get_subject (self);
  if (!read_time (self, self->from, disruption->at, &outage->from, complaint)
      || !read_time (self, self->until, TOW_NEVER, &outage->until, complaint))
    return FALSE;
  return outage->until > outage->from
         || tow_form_mark (self->until, complaint, _ ("The outage must end after it begins."));
}

static void
tow_disruption_form_finalize (GObject *object)
{
  g_clear_pointer (&TOW_DISRUPTION_FORM (object)->problem, tow_problem_unref);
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
  gtk_widget_class_bind_template_child (widget_class, TowDisruptionForm, from);
  gtk_widget_class_bind_template_child (widget_class, TowDisruptionForm, until);
  gtk_widget_class_bind_template_child (widget_class, TowDisruptionForm, rules);
  gtk_widget_class_bind_template_callback (widget_class, on_choice_changed);
}

static void
tow_disruption_form_init (TowDisruptionForm *self)
{
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  gtk_widget_init_template (GTK_WIDGET (self));
  for (TowDisruptionKind kind = 0; kind < TOW_N_DISRUPTIONS; kind++)
    gtk_string_list_append (names, tow_word_disruption_kind (kind));
  adw_combo_row_set_model (self->kind, G_LIST_MODEL (names));

  for (TowJobField field = 0; field < TOW_N_JOB_FIELDS; field++)
    {
      const TowFieldInfo *info = tow_job_field_info (field);

      if (!((MAIN_FIELDS | RULE_FIELDS) & 1U << field))
        continue;
      self->fields[field] =
          g_object_new (ADW_TYPE_ENTRY_ROW, "title", _ (info->title), "tooltip-text",
                        _ (info->help), "activates-default", TRUE, NULL);
      if (MAIN_FIELDS & 1U << field)
        gtk_list_box_insert (self->details, self->fields[field],
                             gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (self->rules)));
      else
        adw_expander_row_add_row (self->rules, self->fields[field]);
    }
}

void
tow_disruption_form_fill (TowDisruptionForm *self, const TowProblem *problem,
                          const TowDisruption *disruption)
{
  self->problem = tow_problem_ref (problem);
  self->first_at = disruption->at;
  fill_time (self, self->at, disruption->at);
  show (self, *disruption, TRUE);
}

void
tow_disruption_form_focus (TowDisruptionForm *self)
{
  guint fields = kinds[self->shown.kind].fields;

  if (fields != 0)
    gtk_widget_grab_focus (self->fields[g_bit_nth_lsf (fields, -1)]);
  else
    gtk_widget_grab_focus (self->shown.kind == TOW_DISRUPTION_OUTAGE ? self->until : self->at);
}

gboolean
tow_disruption_form_read (TowDisruptionForm *self, TowDisruption *disruption, GtkLabel *complaint)
{
  *disruption = self->shown;
  disruption->at = self->first_at;
  tow_form_mark (NULL, complaint, NULL);
  if (!read_time (self, self->at, self->problem->now, &disruption->at, complaint))
    return FALSE;
  if (disruption->kind != TOW_DISRUPTION_ARRIVAL && get_subject (self) == NULL)
    return tow_form_mark (self->subject_row, complaint,
                          _ ("The scenario has none to choose from."));
  if (disruption->kind == TOW_DISRUPTION_OUTAGE)
    return read_outage (self, disruption, complaint);
  if (disruption->kind != TOW_DISRUPTION_ARRIVAL)
    disruption->job.id = get_subject (self);
  return read_job (self, disruption, complaint);
}
