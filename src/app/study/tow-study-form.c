#include "config.h"

#include "app/study/tow-study-form.h"
#include "engine/study/tow-generate.h"

#include "app/widgets/tow-form.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-study-text.h"
#include "model/text/tow-wording.h"
#include "model/tow-error.h"
#include <adwaita.h>
#include <glib/gi18n.h>
#include <math.h>

/* The entries; the first three are the TowFactors. */
typedef enum
{
  ROW_RUNS = TOW_N_FACTORS,
  ROW_STREAM,
  ROW_TOLERANCE,
  ROW_PERIOD,
  ROW_SEED,
} Row;

#define N_ROWS (ROW_SEED + 1)

struct _TowStudyForm
{
  GtkBox parent_instance;

  GtkDropDown *kind; /* in the order of TowStudyKind */
  GtkWidget *rows[N_ROWS];
  GtkDropDown *method;
  GtkStringList *labels;
  GtkBox *methods; /* these two hold check buttons, in the order of their tables */
  GtkBox *kinds;
  GtkWidget *kinds_heading;
  GtkLabel *error_label;
};

G_DEFINE_FINAL_TYPE (TowStudyForm, tow_study_form, GTK_TYPE_BOX)

static guint submitted_signal;

static gboolean
is_used (TowStudyKind kind, int row)
{
  if (row < TOW_N_FACTORS)
    return kind == TOW_STUDY_ARRIVALS;
  return kind == TOW_STUDY_POLICIES
         || (kind == TOW_STUDY_RANDOM && (row == ROW_RUNS || row == ROW_SEED));
}

static void
on_kind_changed (TowStudyForm *self)
{
  const TowStudyKind kind = (TowStudyKind) gtk_drop_down_get_selected (self->kind);

  for (int row = 0; row < N_ROWS; row++)
    gtk_widget_set_visible (self->rows[row], is_used (kind, row));
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self->rows[ROW_RUNS]),
                                 kind == TOW_STUDY_POLICIES ? _ ("Days") : _ ("Disruptions"));
  gtk_widget_set_visible (GTK_WIDGET (self->method), kind == TOW_STUDY_POLICIES);
  gtk_widget_set_visible (GTK_WIDGET (self->methods), kind != TOW_STUDY_POLICIES);
  gtk_widget_set_visible (GTK_WIDGET (self->kinds), kind != TOW_STUDY_ARRIVALS);
  gtk_widget_set_visible (self->kinds_heading, kind != TOW_STUDY_ARRIVALS);
  tow_form_mark (NULL, self->error_label, NULL);
}

static void
on_entered (TowStudyForm *self)
{
  g_signal_emit (self, submitted_signal, 0);
}

static void
tow_study_form_class_init (TowStudyFormClass *klass)
{
  static const char *const rows[N_ROWS] = { "release", "duration",  "weight", "runs",
                                            "stream",  "tolerance", "period", "seed" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/towline/Towline/ui/tow-study-form.ui");
  for (int row = 0; row < N_ROWS; row++)
    gtk_widget_class_bind_template_child_full (widget_class, rows[row], FALSE,
                                               G_STRUCT_OFFSET (TowStudyForm, rows)
                                                   + row * (gssize) sizeof (GtkWidget *));
  gtk_widget_class_bind_template_child (widget_class, TowStudyForm, kind);
  gtk_widget_class_bind_template_child (widget_class, TowStudyForm, method);
  gtk_widget_class_bind_template_child (widget_class, TowStudyForm, labels);
  gtk_widget_class_bind_template_child (widget_class, TowStudyForm, methods);
  gtk_widget_class_bind_template_child (widget_class, TowStudyForm, kinds);
  gtk_widget_class_bind_template_child (widget_class, TowStudyForm, kinds_heading);
  gtk_widget_class_bind_template_child (widget_class, TowStudyForm, error_label);
  gtk_widget_class_bind_template_callback (widget_class, on_kind_changed);
  submitted_signal = g_signal_new ("submitted", TOW_TYPE_STUDY_FORM, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 0);
}

static void
tow_study_form_init (TowStudyForm *self)
{
  g_autoptr (TowProblem) empty = tow_problem_new ();
  const TowDesign usual = tow_design_make (empty);

  gtk_widget_init_template (GTK_WIDGET (self));
  for (int row = 0; row < N_ROWS; row++)
    g_signal_connect_swapped (self->rows[row], "entry-activated", G_CALLBACK (on_entered), self);
  for (int i = 0; i < tow_method_count (); i++)
    {
      const TowMethod *method = tow_method_get (i);

      gtk_box_append (self->methods,
                      g_object_new (GTK_TYPE_CHECK_BUTTON, "label", _ (method->label),
                                    "tooltip-text", _ (method->summary), "active",
                                    method == usual.methods[0] || method == usual.methods[1],
                                    NULL));
      gtk_string_list_append (self->labels, _ (method->label));
      if (method == usual.methods[1])
        gtk_drop_down_set_selected (self->method, i);
    }
  for (int kind = 0; kind < TOW_N_DRAWN_DISRUPTIONS; kind++)
    gtk_box_append (self->kinds, g_object_new (GTK_TYPE_CHECK_BUTTON, "label",
                                               tow_word_disruption_kind ((TowDisruptionKind) kind),
                                               "active", (usual.kinds & 1U << kind) != 0, NULL));
  on_kind_changed (self);
}

static char *
dup_proposal (const TowDesign *design, const TowProblem *problem, int row)
{
  if (row < TOW_N_FACTORS)
    return tow_levels_format (&design->levels[row], (TowFactor) row, problem);
  switch ((Row) row)
    {
    case ROW_RUNS:
      return tow_format_number (design->runs);
    case ROW_STREAM:
      return tow_format_number (design->stream);
    case ROW_TOLERANCE:
      return tow_format_duration (design->tolerance);
    case ROW_PERIOD:
      return tow_format_duration (design->period);
    case ROW_SEED:
      return g_strdup ("1");
    }
  g_return_val_if_reached (NULL);
}

void
tow_study_form_propose (TowStudyForm *self, const TowProblem *problem, gboolean afresh)
{
  TowDesign design = tow_design_make (problem);

  tow_design_fit (&design, problem);
  for (int row = 0; row < N_ROWS; row++)
    if (afresh || !tow_form_is_changed (self->rows[row]))
      tow_form_fill (self->rows[row], dup_proposal (&design, problem, row));
  tow_form_mark (NULL, self->error_label, NULL);
}

/* A bit for each check button that is on. */
static guint
read_checks (GtkBox *box)
{
  guint bits = 0;
  int index = 0;

  for (GtkWidget *check = gtk_widget_get_first_child (GTK_WIDGET (box)); check != NULL;
       check = gtk_widget_get_next_sibling (check))
    bits |= (guint) gtk_check_button_get_active (GTK_CHECK_BUTTON (check)) << index++;
  return bits;
}

static gboolean
parse_count (const char *text, int least, int most, int *count, GError **error)
{
  double value = 0;

  if (!tow_parse_number (text, &value, error))
    return FALSE;
  if (value != floor (value) || value < least || value > most)
    return tow_fail (error, TOW_ERROR_INVALID, _ ("must be a whole number from %d to %d"), least,
                     most);
  *count = (int) value;
  return TRUE;
}

static gboolean
parse_row (int row, const char *text, const TowProblem *problem, TowDesign *design, int *seed,
           GError **error)
{
  if (row < TOW_N_FACTORS)
    return tow_levels_parse (&design->levels[row], (TowFactor) row, problem, text, TOW_BARE_CLOCK,
                             error);
  switch ((Row) row)
    {
    case ROW_RUNS:
      return parse_count (text, 1, TOW_MAX_CELLS, &design->runs, error);
    case ROW_STREAM:
      return parse_count (text, 1, TOW_MAX_STREAM, &design->stream, error);
    case ROW_TOLERANCE:
      return tow_parse_duration (text, &design->tolerance, error);
    case ROW_PERIOD:
      return tow_parse_duration (text, &design->period, error)
             && (design->period > 0
                 || tow_fail (error, TOW_ERROR_INVALID, _ ("must be above 0, got %s"), text));
    case ROW_SEED:
      return parse_count (text, 0, G_MAXINT, seed, error);
    }
  g_return_val_if_reached (FALSE);
}

gboolean
tow_study_form_read (TowStudyForm *self, const TowProblem *problem, TowDesign *design,
                     guint64 *seed)
{
  g_autoptr (GError) error = NULL;
  int typed_seed = 1;

  *design = tow_design_make (problem);
  design->kind = (TowStudyKind) gtk_drop_down_get_selected (self->kind);
  design->kinds = read_checks (self->kinds);
  design->n_methods = 0;

  const guint methods = design->kind == TOW_STUDY_POLICIES
                            ? 1U << gtk_drop_down_get_selected (self->method)
                            : read_checks (self->methods);
  for (int i = 0; i < tow_method_count (); i++)
    if (methods & 1U << i)
      design->methods[design->n_methods++] = tow_method_get (i);
  for (int row = 0; row < N_ROWS; row++)
    if (is_used (design->kind, row)
        && !parse_row (row, gtk_editable_get_text (GTK_EDITABLE (self->rows[row])), problem, design,
                       &typed_seed, &error))
      {
        g_autofree char *cause = g_strdup_printf (
            _ ("%s: %s"), adw_preferences_row_get_title (ADW_PREFERENCES_ROW (self->rows[row])),
            error->message);

        return tow_form_mark (self->rows[row], self->error_label, cause);
      }
  *seed = typed_seed;
  if (!tow_design_check (design, problem, &error))
    return tow_form_mark (NULL, self->error_label, error->message);
  tow_form_mark (NULL, self->error_label, NULL);
  return TRUE;
}
