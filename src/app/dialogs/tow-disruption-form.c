#include "config.h"

#include "app/dialogs/tow-disruption-form.h"
#include "app/widgets/tow-form.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include "model/tow-cell.h"
#include "model/tow-field.h"
#include "model/tow-proposal.h"
#include <glib/gi18n.h>

#define FIELD(name) (1U << TOW_JOB_FIELD_##name)
#define OWN_FIELDS ((1U << TOW_N_OWN_JOB_FIELDS) - 1)
#define FIELDS_OF_TYPE (FIELD (DURATION) | FIELD (FUEL) | FIELD (SYSTEM))

/* The type comes early, since it fills in others. The rest follow in the order of their table. */
static const TowJobField first_rows[] = { TOW_JOB_FIELD_ID,      TOW_JOB_FIELD_TYPE,
                                          TOW_JOB_FIELD_RELEASE, TOW_JOB_FIELD_DURATION,
                                          TOW_JOB_FIELD_FUEL,    TOW_JOB_FIELD_SYSTEM };

static const struct
{
  guint fields;
  const char *help;
} kinds[TOW_N_VERSION_1_DISRUPTIONS] = {
  [TOW_DISRUPTION_ARRIVAL] = { OWN_FIELDS,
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
  gboolean follows_type; /* not for a receiver whose needs were entered before */
  gboolean has_unused;   /* fields, which are folded away */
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
  g_ptr_array_find (ids, tankers ? self->shown.tanker.id : self->shown.job.id, &selected);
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

static void
fill_fields (TowDisruptionForm *self, guint fields)
{
  const TowJob *job = &self->shown.job;
  gboolean arrival = self->shown.kind == TOW_DISRUPTION_ARRIVAL;
  TowTime usual_due =
      tow_job_make (job->id, job->release, job->duration, self->problem->settings.tightness).due;

  for (TowJobField field = 0; field < TOW_N_JOB_FIELDS; field++)
    {
      gboolean usual = arrival
                       && ((field == TOW_JOB_FIELD_RELEASE && job->release == self->shown.at)
                           || (field == TOW_JOB_FIELD_DUE && job->due == usual_due));

      if (fields & 1U << field)
        tow_form_fill (
            self->fields[field],
            usual ? NULL
                  : tow_cell_dup_text (&self->problem->origin, &tow_job_fields.fields[field], job));
    }
}

/* The job as it is before the disruption; NULL for an arrival, and where there is none. */
static const TowJob *
find_job (TowDisruptionForm *self)
{
  const TowProblem *problem = self->problem;
  int job = tow_problem_find_job (problem, self->shown.job.id);

  if (self->shown.kind == TOW_DISRUPTION_ARRIVAL)
    return NULL;
  for (guint i = 0; i < problem->pending->len && job == TOW_NONE; i++)
    if (get_arrival (problem, i) != NULL && get_arrival (problem, i)->id == self->shown.job.id)
      return get_arrival (problem, i);
  return job != TOW_NONE ? &problem->jobs[job] : NULL;
}

static void
show_help (TowDisruptionForm *self)
{
  const TowJob *job = find_job (self);
  TowDisruptionKind kind = self->shown.kind;
  g_autoptr (GString) help = g_string_new (_ (kinds[kind].help));
  g_autofree char *base = NULL;

  if (job != NULL && kind == TOW_DISRUPTION_DURATION)
    base = tow_format_duration (job->duration);
  else if (job != NULL && (kind == TOW_DISRUPTION_RELEASE || kind == TOW_DISRUPTION_DUE))
    base = tow_format_time (&self->problem->origin,
                            kind == TOW_DISRUPTION_DUE ? job->due : job->release);
  if (base != NULL)
    {
      g_string_append_c (help, ' ');
      /* Translators: %s is a time or a duration. */
      g_string_append_printf (help, _ ("Type +20 to add 20 minutes to %s."), base);
    }
  gtk_label_set_text (self->help, help->str);
}

static void
fill_details (TowDisruptionForm *self)
{
  TowDisruptionKind kind = self->shown.kind;
  gboolean outage = kind == TOW_DISRUPTION_OUTAGE;

  show_help (self);
  gtk_widget_set_visible (self->subject_row, kind != TOW_DISRUPTION_ARRIVAL);
  gtk_widget_set_visible (GTK_WIDGET (self->rules),
                          kind == TOW_DISRUPTION_ARRIVAL && self->has_unused);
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
    fill_fields (self, kinds[kind].fields);
}

static void
show (TowDisruptionForm *self, TowDisruption disruption, gboolean with_subjects)
{
  self->filling = TRUE;
  self->shown = disruption;
  self->follows_type =
      disruption.job.type == NULL && disruption.job.system == NULL && disruption.job.fuel == 0;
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

/* What the planner has not typed follows the type. */
static void
on_type_changed (TowDisruptionForm *self, GtkWidget *row)
{
  TowJob *job = &self->shown.job;
  TowJob usual = *job;
  guint untouched = 0;

  if (self->filling
      || !tow_job_field_parse (TOW_JOB_FIELD_TYPE, self->problem, &usual, get_text (row), NULL))
    return;
  job->type = usual.type;
  if (!self->follows_type)
    return;
  /* What was filled in for "F-1" must not stay for an unknown "F-15". */
  usual.fuel = 0;
  usual.system = NULL;
  tow_job_propose_from_type (self->problem, &usual);
  for (TowJobField field = 0; field < TOW_N_JOB_FIELDS; field++)
    if (FIELDS_OF_TYPE & 1U << field && !tow_form_is_changed (self->fields[field]))
      untouched |= 1U << field;
  *job = usual;
  fill_fields (self, untouched);
}

static void
add_row (TowDisruptionForm *self, TowJobField field)
{
  const TowFieldInfo *info = tow_job_field_info (field);
  GtkWidget *row = g_object_new (ADW_TYPE_ENTRY_ROW, "title", _ (info->title), "tooltip-text",
                                 _ (info->help), "activates-default", TRUE, NULL);

  self->fields[field] = row;
  if (tow_job_field_is_used (field, self->problem))
    gtk_list_box_insert (self->details, row,
                         gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (self->rules)));
  else
    {
      adw_expander_row_add_row (self->rules, row);
      self->has_unused = TRUE;
    }
}

static void
add_rows (TowDisruptionForm *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (first_rows); i++)
    add_row (self, first_rows[i]);
  for (TowJobField field = 0; field < TOW_N_OWN_JOB_FIELDS; field++)
    if (self->fields[field] == NULL)
      add_row (self, field);
  g_signal_connect_object (self->fields[TOW_JOB_FIELD_TYPE], "changed",
                           G_CALLBACK (on_type_changed), self, G_CONNECT_SWAPPED);
}

static gboolean
is_blank (GtkWidget *row)
{
  return get_text (row)[strspn (get_text (row), " ")] == '\0';
}

/* A change counts from `base`. An empty row gives `fallback`, and an untouched one leaves `time` as
 * it is. */
static gboolean
read_time (TowDisruptionForm *self, GtkWidget *row, TowTime base, TowTime fallback, TowTime *time,
           GtkLabel *error_label)
{
  g_autoptr (GError) error = NULL;

  if (is_blank (row))
    *time = fallback;
  else if (tow_form_is_changed (row)
           && !tow_parse_time_or_change (&self->problem->origin, get_text (row), base, base, time,
                                         &error))
    return tow_form_mark (row, error_label, error->message);
  return TRUE;
}

/* A typed change counts from what the job has, and not from what the form proposed. */
static void
restore_base (TowDisruptionForm *self, TowJobField field, TowDisruption *disruption)
{
  const TowJob *before = find_job (self);
  TowJob *job = &disruption->job;

  if (field == TOW_JOB_FIELD_RELEASE)
    job->release = before != NULL ? before->release : disruption->at;
  else if (field == TOW_JOB_FIELD_DUE)
    job->due = before != NULL ? before->due : job->release;
  else if (field == TOW_JOB_FIELD_DURATION && before != NULL)
    job->duration = before->duration;
}

static gboolean
read_job (TowDisruptionForm *self, TowDisruption *disruption, GtkLabel *error_label)
{
  gboolean arrival = disruption->kind == TOW_DISRUPTION_ARRIVAL;
  TowJob *job = &disruption->job;

  for (TowJobField field = 0; field < TOW_N_JOB_FIELDS; field++)
    {
      g_autoptr (GError) error = NULL;
      GtkWidget *row = self->fields[field];

      if (!(kinds[disruption->kind].fields & 1U << field))
        continue;
      if (is_blank (row) && field == TOW_JOB_FIELD_RELEASE && arrival)
        job->release = disruption->at;
      else if (is_blank (row) && field == TOW_JOB_FIELD_DUE
               && disruption->kind != TOW_DISRUPTION_DUE)
        job->due = arrival ? tow_job_make (job->id, job->release, job->duration,
                                           self->problem->settings.tightness)
                                 .due
                           : TOW_NEVER;
      else if (is_blank (row) && field == TOW_JOB_FIELD_FUEL
               && tow_job_field_is_expected (field, self->problem))
        return tow_form_mark (row, error_label, _ ("How much fuel does it need? Type 0 for none."));
      else if (is_blank (row) && field == TOW_JOB_FIELD_SYSTEM
               && tow_job_field_is_expected (field, self->problem))
        return tow_form_mark (
            row, error_label,
            _ ("Which system does it need? Without one it would fit any tanker."));
      /* The type was read as it was typed. */
      else if (tow_form_is_changed (row) && field != TOW_JOB_FIELD_TYPE)
        {
          restore_base (self, field, disruption);
          if (!tow_job_field_parse (field, self->problem, job, get_text (row), &error))
            {
              adw_expander_row_set_expanded (
                  self->rules, gtk_widget_is_ancestor (row, GTK_WIDGET (self->rules)));
              return tow_form_mark (row, error_label, error->message);
            }
        }
    }
  return TRUE;
}

static gboolean
read_outage (TowDisruptionForm *self, TowDisruption *disruption, GtkLabel *error_label)
{
  TowRange *outage = &disruption->outage;

  disruption->tanker.id = get_subject (self);
  if (!read_time (self, self->from, disruption->at, disruption->at, &outage->from, error_label)
      || !read_time (self, self->until, outage->from, TOW_NEVER, &outage->until, error_label))
    return FALSE;
  return outage->until > outage->from
         || tow_form_mark (self->until, error_label, _ ("The outage must end after it begins."));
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
  for (TowDisruptionKind kind = 0; kind < TOW_N_VERSION_1_DISRUPTIONS; kind++)
    gtk_string_list_append (names, tow_word_disruption_kind (kind));
  adw_combo_row_set_model (self->kind, G_LIST_MODEL (names));
}

void
tow_disruption_form_fill (TowDisruptionForm *self, const TowProblem *problem,
                          const TowDisruption *disruption)
{
  self->problem = tow_problem_ref (problem);
  self->first_at = disruption->at;
  add_rows (self);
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
tow_disruption_form_read (TowDisruptionForm *self, TowDisruption *disruption, GtkLabel *error_label)
{
  *disruption = self->shown;
  disruption->at = self->first_at;
  tow_form_mark (NULL, error_label, NULL);
  if (!read_time (self, self->at, self->problem->now, self->problem->now, &disruption->at,
                  error_label))
    return FALSE;
  if (disruption->kind != TOW_DISRUPTION_ARRIVAL && get_subject (self) == NULL)
    return tow_form_mark (self->subject_row, error_label,
                          _ ("The scenario has none to choose from."));
  if (disruption->kind == TOW_DISRUPTION_OUTAGE)
    return read_outage (self, disruption, error_label);
  if (disruption->kind != TOW_DISRUPTION_ARRIVAL)
    disruption->job.id = get_subject (self);
  return read_job (self, disruption, error_label);
}
