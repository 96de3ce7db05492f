#include "config.h"

#include "app/dialogs/tow-disruption-form.h"
#include "app/dialogs/tow-tanker-form.h"
#include "app/widgets/tow-form.h"
#include "model/commands/tow-commands.h"
#include "model/fields/tow-cell.h"
#include "model/fields/tow-proposal.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>

#define FIELD(name) (1U << TOW_JOB_FIELD_##name)
#define OWN_FIELDS ((1U << TOW_N_OWN_JOB_FIELDS) - 1)
#define FIELDS_OF_TYPE (FIELD (DURATION) | FIELD (FUEL) | FIELD (SYSTEM) | FIELD (AIRCRAFT))

/* The type comes early, since it fills in others. The rest follow in the order of their table. */
static const TowJobField first_rows[] = { TOW_JOB_FIELD_ID,       TOW_JOB_FIELD_TYPE,
                                          TOW_JOB_FIELD_RELEASE,  TOW_JOB_FIELD_DURATION,
                                          TOW_JOB_FIELD_AIRCRAFT, TOW_JOB_FIELD_FUEL,
                                          TOW_JOB_FIELD_SYSTEM,   TOW_JOB_FIELD_TRACK };

static const struct
{
  guint fields;
  const char *help;
} kinds[TOW_N_DISRUPTIONS] = {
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
  [TOW_DISRUPTION_SPARE] = { 0, N_ ("Another tanker joins. Its figures start as those of one that "
                                    "you have.") },
  [TOW_DISRUPTION_STATION] = { 0, N_ ("A tanker leaves earlier or stays longer. Type +20 for 20 "
                                      "minutes longer.") },
  [TOW_DISRUPTION_FUEL] = { 0, N_ ("What a tanker has left to give, once the jobs that have "
                                   "started have had theirs.") },
  [TOW_DISRUPTION_OFFLOAD] = { FIELD (FUEL), N_ ("A receiver wants another amount of fuel, for all "
                                                 "its aircraft together.") },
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
  GtkWidget *flight_row;
  GtkSwitch *flight;
  AdwExpanderRow *rules;
  GtkWidget *fields[TOW_N_JOB_FIELDS];

  TowTankerForm *tanker;

  TowProblem *problem;
  gboolean is_new;
  TowDisruption shown;    /* what the rows were filled from */
  TowTime first_at;       /* `at` keeps its text when the others are filled anew */
  TowTime first_duration; /* for a type that says nothing of it */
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

      if (news->kind == (tankers ? TOW_DISRUPTION_SPARE : TOW_DISRUPTION_ARRIVAL))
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
fill_fields (TowDisruptionForm *self, guint fields)
{
  const TowJob *job = &self->shown.job;
  gboolean arrival = self->shown.kind == TOW_DISRUPTION_ARRIVAL;
  TowTime usual_due = tow_flight_get_usual_due (self->problem, job);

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
    base = tow_format_duration (tow_job_get_length (self->problem, job));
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
offer_flight (TowDisruptionForm *self)
{
  const TowJob *job = find_job (self);
  const int n = self->is_new && self->shown.kind == TOW_DISRUPTION_RELEASE && job != NULL
                        && job->flight != NULL
                    ? tow_count_later_refuellings (self->problem, job->id, TOW_NEVER)
                    : 0;
  g_autofree char *title = g_strdup_printf (
      ngettext ("Shift its next refuelling as far", "Shift its %d later refuellings as far", n), n);

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self->flight_row), title);
  gtk_widget_set_visible (self->flight_row, n > 0);
  gtk_switch_set_active (self->flight, FALSE);
}

static void
fill_details (TowDisruptionForm *self)
{
  TowDisruptionKind kind = self->shown.kind;

  show_help (self);
  offer_flight (self);
  gtk_widget_set_visible (self->subject_row, !tow_disruption_info (kind)->joins);
  gtk_widget_set_visible (GTK_WIDGET (self->rules),
                          kind == TOW_DISRUPTION_ARRIVAL && self->has_unused);
  for (TowJobField field = 0; field < TOW_N_JOB_FIELDS; field++)
    if (self->fields[field] != NULL)
      gtk_widget_set_visible (self->fields[field], (kinds[kind].fields & 1U << field) != 0);

  tow_tanker_form_show (self->tanker, &self->shown);
  if (self->shown.job.id != NULL)
    fill_fields (self, kinds[kind].fields);
}

static void
show (TowDisruptionForm *self, TowDisruption disruption, gboolean with_subjects)
{
  self->filling = TRUE;
  self->shown = disruption;
  self->first_duration = disruption.job.duration;
  self->follows_type =
      disruption.job.type == NULL && disruption.job.system == NULL && disruption.job.fuel == 0;
  adw_combo_row_set_selected (self->kind, disruption.kind);
  if (with_subjects && !tow_disruption_info (disruption.kind)->joins)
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

  const TowDisruptionInfo *info = tow_disruption_info (kind);
  const int tanker = tow_problem_find_tanker (self->problem, subject);
  proposal = tow_disruption_propose (
      self->problem, kind, tow_problem_find_job (self->problem, subject), tanker, TOW_NEVER);
  /* A spare that is still to come. */
  if (info->about_tanker && !info->joins && tanker == TOW_NONE
      && tow_tanker_id_is_taken (self->problem, subject))
    proposal.tanker = tow_tanker_make (subject);
  for (guint i = 0; i < self->problem->pending->len && !info->joins && !info->about_tanker; i++)
    {
      const TowJob *job = get_arrival (self->problem, i);

      if (job != NULL && job->id == subject)
        proposal =
            tow_disruption_propose_change (self->problem, job, kind, proposal.at, job->release);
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
  usual.aircraft = 1;
  usual.duration = self->first_duration;
  tow_job_propose_from_type (self->problem, &usual);
  if (tow_problem_find_type (self->problem, usual.type) != NULL
      && tow_problem_find_type (self->problem, usual.type)->rate > 0)
    usual.duration = TOW_DERIVED;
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
  gtk_widget_set_name (row, tow_job_fields.fields[field].key);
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
  self->tanker = tow_tanker_form_new (self->details, self->problem);
  g_signal_connect_object (self->fields[TOW_JOB_FIELD_TYPE], "changed",
                           G_CALLBACK (on_type_changed), self, G_CONNECT_SWAPPED);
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
    job->duration = tow_job_get_length (self->problem, before);
  else if (field == TOW_JOB_FIELD_FUEL && before != NULL)
    job->duration = before->duration;
}

/* What an empty row lacks; NULL if it may be empty. */
static const char *
ask_for (TowDisruptionForm *self, TowJobField field, const TowDisruption *disruption)
{
  const TowProblem *problem = self->problem;
  const TowType *type = tow_problem_find_type (problem, disruption->job.type);

  if (field == TOW_JOB_FIELD_DURATION && disruption->kind == TOW_DISRUPTION_DURATION)
    return _ ("How long does it take?");
  if (field == TOW_JOB_FIELD_FUEL
      && (disruption->kind == TOW_DISRUPTION_OFFLOAD || tow_job_field_is_expected (field, problem)))
    return _ ("How much fuel does it need? Type 0 for none.");
  if (field == TOW_JOB_FIELD_SYSTEM && (type == NULL || type->system == NULL)
      && (tow_job_field_is_expected (field, problem) || tow_problem_types_give_systems (problem)))
    return _ ("Which system does it need? Without one it would fit any tanker.");
  return NULL;
}

static gboolean
refuse (TowDisruptionForm *self, GtkWidget *row, GtkLabel *error_label, const char *cause)
{
  adw_expander_row_set_expanded (self->rules,
                                 gtk_widget_is_ancestor (row, GTK_WIDGET (self->rules)));
  return tow_form_mark (row, error_label, cause);
}

static gboolean
read_field (TowDisruptionForm *self, TowJobField field, TowDisruption *disruption,
            GtkLabel *error_label)
{
  const gboolean arrival = disruption->kind == TOW_DISRUPTION_ARRIVAL;
  GtkWidget *row = self->fields[field];
  const gboolean blank = tow_form_is_blank (row);
  TowJob *job = &disruption->job;
  g_autoptr (GError) error = NULL;

  if (blank && ask_for (self, field, disruption) != NULL)
    return refuse (self, row, error_label, ask_for (self, field, disruption));
  if (blank && field == TOW_JOB_FIELD_RELEASE && arrival)
    job->release = disruption->at;
  else if (blank && field == TOW_JOB_FIELD_DUE && disruption->kind != TOW_DISRUPTION_DUE)
    job->due = arrival ? tow_flight_get_usual_due (self->problem, job) : TOW_NEVER;
  /* The type was read as it was typed, and an empty duration is checked. */
  else if ((tow_form_is_changed (row) && field != TOW_JOB_FIELD_TYPE)
           || (blank && field == TOW_JOB_FIELD_DURATION))
    {
      restore_base (self, field, disruption);
      if (!tow_job_field_parse (field, self->problem, job, get_text (row), &error))
        return refuse (self, row, error_label, error->message);
    }
  return TRUE;
}

/* The duration may follow from the other fields, and the due time from the duration. */
static gboolean
read_job (TowDisruptionForm *self, TowDisruption *disruption, GtkLabel *error_label)
{
  const guint last = FIELD (DURATION) | FIELD (DUE) | FIELD (DEADLINE);
  const guint passes[] = { ~last, last };

  /* One that was typed needs no fuel; it is read in its turn. */
  if (disruption->kind == TOW_DISRUPTION_ARRIVAL && disruption->job.duration == TOW_DERIVED
      && !tow_form_is_blank (self->fields[TOW_JOB_FIELD_DURATION]))
    disruption->job.duration = TOW_MINUTE;
  for (gsize pass = 0; pass < G_N_ELEMENTS (passes); pass++)
    for (TowJobField field = 0; field < TOW_N_OWN_JOB_FIELDS; field++)
      if (kinds[disruption->kind].fields & passes[pass] & 1U << field
          && !read_field (self, field, disruption, error_label))
        return FALSE;
  return TRUE;
}

static void
tow_disruption_form_finalize (GObject *object)
{
  g_clear_pointer (&TOW_DISRUPTION_FORM (object)->problem, tow_problem_unref);
  g_free (TOW_DISRUPTION_FORM (object)->tanker);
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
  add_rows (self);
  tow_form_fill (self->at, tow_format_time (&problem->origin, disruption->at));
  show (self, *disruption, TRUE);
}

void
tow_disruption_form_focus (TowDisruptionForm *self)
{
  guint fields = kinds[self->shown.kind].fields;

  if (fields != 0)
    gtk_widget_grab_focus (self->fields[g_bit_nth_lsf (fields, -1)]);
  else if (tow_disruption_info (self->shown.kind)->about_tanker)
    tow_tanker_form_focus (self->tanker, self->shown.kind);
  else
    gtk_widget_grab_focus (self->at);
}

gboolean
tow_disruption_form_read (TowDisruptionForm *self, TowDisruption *disruption, GtkLabel *error_label)
{
  const TowDisruptionInfo *info = tow_disruption_info (self->shown.kind);
  const TowTime now = self->problem->now;

  *disruption = self->shown;
  disruption->at = self->first_at;
  tow_form_mark (NULL, error_label, NULL);
  if (!tow_form_read_time (self->at, &self->problem->origin, now, now, &disruption->at,
                           error_label))
    return FALSE;
  if (!info->joins && get_subject (self) == NULL)
    return tow_form_mark (self->subject_row, error_label,
                          _ ("The scenario has none to choose from."));
  if (!info->joins)
    *(info->about_tanker ? &disruption->tanker.id : &disruption->job.id) = get_subject (self);
  return info->about_tanker ? tow_tanker_form_read (self->tanker, disruption, error_label)
                            : read_job (self, disruption, error_label);
}

gboolean
tow_disruption_form_shifts_flight (TowDisruptionForm *self)
{
  return gtk_switch_get_active (self->flight);
}
