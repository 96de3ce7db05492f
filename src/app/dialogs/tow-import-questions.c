#include "config.h"

#include "app/dialogs/tow-import-questions.h"
#include "app/widgets/tow-style.h"
#include "formats/tow-text.h"
#include <glib/gi18n.h>

#define ROW_KEY "tow-row"
#define MOST_COLUMNS 60
#define MOST_RATES 40

/* Rows are hidden and never destroyed, since one may have the focus or an open list. */
typedef struct
{
  GtkWidget *box;
  GtkLabel *label;
  GtkWidget *control;
  gboolean is_used;
  TowChoice choice;
  TowSheetKind sheet; /* these three are for a question about columns */
  int meaning;
  int columns[MOST_COLUMNS]; /* behind the items of its list; TOW_NONE for "none of them" */
  TowName type;              /* for a rate */
} Row;

struct _TowImportQuestions
{
  GtkBox parent_instance;

  GHashTable *rows; /* by a name of what they ask */
  GtkWidget *last;  /* of the rows with a list, which stand before the rates */
  GtkWidget *rates;
  gboolean showing;
};

G_DEFINE_FINAL_TYPE (TowImportQuestions, tow_import_questions, GTK_TYPE_BOX)

static guint answered_signal;
static guint assigned_signal;
static guint rated_signal;

static void
on_selected (TowImportQuestions *self, GParamSpec *property, GtkDropDown *chooser)
{
  const Row *row = g_object_get_data (G_OBJECT (chooser), ROW_KEY);
  const guint item = gtk_drop_down_get_selected (chooser);

  if (self->showing || item == GTK_INVALID_LIST_POSITION)
    return;
  if (row->choice != TOW_CHOICE_COLUMN)
    g_signal_emit (self, answered_signal, 0, row->choice, (int) item);
  else if (item > 0 && row->columns[item - 1] != TOW_NONE)
    g_signal_emit (self, assigned_signal, 0, row->sheet, row->columns[item - 1], row->meaning);
  else
    for (guint i = 0; i + 1 < item; i++)
      g_signal_emit (self, assigned_signal, 0, row->sheet, row->columns[i], TOW_NONE);
}

static void
on_typed (TowImportQuestions *self, GtkEditable *entry)
{
  const Row *row = g_object_get_data (G_OBJECT (entry), ROW_KEY);

  if (!self->showing)
    g_signal_emit (self, rated_signal, 0, row->type, gtk_editable_get_text (entry));
}

/* Takes `name`. A new row has no control yet. */
static Row *
use_row (TowImportQuestions *self, char *name, const char *text, gboolean is_open)
{
  Row *row = g_hash_table_lookup (self->rows, name);
  g_autofree char *sentence = g_strdup (text);

  if (row == NULL)
    {
      row = g_new0 (Row, 1);
      row->box = g_object_new (GTK_TYPE_BOX, "spacing", 9, NULL);
      row->label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE,
                                 "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
      gtk_box_append (GTK_BOX (row->box), GTK_WIDGET (row->label));
      g_object_set_data_full (G_OBJECT (row->box), ROW_KEY, row, g_free);
    }
  g_hash_table_insert (self->rows, name, row);
  *sentence = is_open ? g_ascii_toupper (*sentence) : *sentence;
  gtk_label_set_text (row->label, sentence);
  tow_style_set_class (GTK_WIDGET (row->label), "heading", is_open);
  row->is_used = TRUE;
  return row;
}

static void
give_control (Row *row, GtkWidget *control)
{
  row->control = control;
  gtk_widget_set_valign (control, GTK_ALIGN_CENTER);
  g_object_set_data (G_OBJECT (control), ROW_KEY, row);
  gtk_label_set_mnemonic_widget (row->label, control);
  gtk_box_append (GTK_BOX (row->box), control);
}

static void
give_chooser (TowImportQuestions *self, Row *row, TowChoice choice, GtkStringList *items)
{
  row->choice = choice;
  give_control (row, gtk_drop_down_new (G_LIST_MODEL (items), NULL));
  g_signal_connect_swapped (row->control, "notify::selected", G_CALLBACK (on_selected), self);
  gtk_box_insert_child_after (GTK_BOX (self), row->box, self->last);
  self->last = row->box;
}

static void
show_choice (TowImportQuestions *self, TowChoice choice, const TowImportRemark *question,
             int answer, gboolean aside)
{
  Row *row =
      use_row (self, g_strdup_printf ("choice %d", choice),
               question != NULL ? question->text : tow_choice_get_label (choice), question != NULL);

  if (row->control == NULL)
    {
      GtkStringList *items = gtk_string_list_new (
          (const char *[]){ aside ? _ ("Automatic") : _ ("Please choose"), NULL });

      for (int each = 1; each <= tow_choice_count_answers (choice); each++)
        gtk_string_list_take (items, tow_choice_dup_answer (choice, each));
      give_chooser (self, row, choice, items);
      gtk_widget_set_name (row->control, tow_choice_get_option (choice));
      if (aside)
        g_object_set (row->box, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 3, NULL);
    }
  gtk_drop_down_set_selected (GTK_DROP_DOWN (row->control), answer);
}

/* Its list has the columns that may be meant, or else all. */
static void
show_columns (TowImportQuestions *self, const TowImport *import, const TowImportRemark *question)
{
  const TowSheetList *list = &import->layout.of[question->sheet];
  const int twin = list->columns.twin[question->meaning];
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  int columns[MOST_COLUMNS];
  int n = 0;

  g_strv_builder_add (builder, _ ("Please choose"));
  for (int column = 0; column < tow_grid_get_n_columns (list->grid) && n + 1 < MOST_COLUMNS;
       column++)
    if (twin == TOW_NONE || column == twin || column == list->columns.of[question->meaning])
      {
        g_autofree char *label =
            tow_text_excerpt (tow_columns_get_label (&list->columns, list->grid, column));

        g_strv_builder_add (builder, label);
        columns[n++] = column;
      }
  if (twin != TOW_NONE)
    {
      g_strv_builder_add (builder, _ ("None of them"));
      columns[n++] = TOW_NONE;
    }

  g_auto (GStrv) items = g_strv_builder_end (builder);
  g_autofree char *all = g_strjoinv ("\n", items);
  Row *row =
      use_row (self, g_strdup_printf ("column %d %d %s", question->sheet, question->meaning, all),
               question->text, TRUE);
  row->sheet = question->sheet;
  row->meaning = question->meaning;
  memcpy (row->columns, columns, n * sizeof (int));
  if (row->control == NULL)
    give_chooser (self, row, TOW_CHOICE_COLUMN, gtk_string_list_new ((const char *const *) items));
  gtk_drop_down_set_selected (GTK_DROP_DOWN (row->control), 0);
}

static void
show_rate (TowImportQuestions *self, TowName type, const char *typed)
{
  g_autofree char *label = tow_text_excerpt (type);
  Row *row = use_row (self, g_strconcat ("rate ", type, NULL), label, FALSE);

  if (row->control != NULL)
    return;
  row->type = type;
  g_object_set (row->label, "xalign", 1.0, "wrap", FALSE, NULL);
  give_control (row, g_object_new (GTK_TYPE_ENTRY, "text", typed ?: "", "width-chars", 6,
                                   "max-width-chars", 6, "name", type, NULL));
  g_signal_connect_swapped (row->control, "changed", G_CALLBACK (on_typed), self);
  gtk_flow_box_append (GTK_FLOW_BOX (self->rates), row->box);
  gtk_widget_set_focusable (gtk_widget_get_parent (row->box), FALSE);
}

static const TowImportRemark *
find_question (const TowImport *import, TowChoice choice)
{
  for (guint i = 0; i < import->remarks.faults->len; i++)
    if (g_array_index (import->remarks.faults, TowImportRemark, i).choice == choice)
      return &g_array_index (import->remarks.faults, TowImportRemark, i);
  return NULL;
}

static void
show_rates (TowImportQuestions *self, const TowImport *import, const TowImportOptions *options)
{
  const TowImportRemark *question = find_question (import, TOW_CHOICE_RATE);
  const char *text = question != NULL ? _ ("These types need a rate, from which their durations "
                                           "follow: the fuel a minute that one aircraft takes")
                                      : _ ("Fuel a minute that one aircraft takes");

  if (import->unrated == NULL || find_question (import, TOW_CHOICE_RATES) != NULL)
    return;

  g_autofree char *with_unit =
      import->fuel_unit != NULL ? g_strdup_printf ("%s (%s/min)", text, import->fuel_unit) : NULL;
  Row *row = use_row (self, g_strdup ("rates"), with_unit ?: text, question != NULL);
  row->choice = TOW_CHOICE_RATE;
  if (gtk_widget_get_parent (row->box) == NULL)
    gtk_box_insert_child_after (GTK_BOX (self), row->box, self->last);
  for (int i = 0; i < MOST_RATES && import->unrated[i] != NULL; i++)
    show_rate (self, import->unrated[i], tow_options_get_rate (options, import->unrated[i]));
}

static void
tow_import_questions_finalize (GObject *object)
{
  g_hash_table_unref (TOW_IMPORT_QUESTIONS (object)->rows);
  G_OBJECT_CLASS (tow_import_questions_parent_class)->finalize (object);
}

static void
tow_import_questions_class_init (TowImportQuestionsClass *klass)
{
  const GType type = TOW_TYPE_IMPORT_QUESTIONS;

  G_OBJECT_CLASS (klass)->finalize = tow_import_questions_finalize;
  answered_signal = g_signal_new ("answered", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_INT);
  assigned_signal = g_signal_new ("assigned", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 3, G_TYPE_INT, G_TYPE_INT, G_TYPE_INT);
  rated_signal = g_signal_new ("rated", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                               2, G_TYPE_STRING, G_TYPE_STRING);
}

static void
tow_import_questions_init (TowImportQuestions *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
  self->rows = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->rates = g_object_new (GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                              "max-children-per-line", 8, "column-spacing", 12, NULL);
  gtk_box_append (GTK_BOX (self), self->rates);
}

int
tow_import_questions_show (TowImportQuestions *self, const TowImport *import,
                           const TowImportOptions *options, gboolean aside)
{
  g_autoptr (GList) before = g_hash_table_get_values (self->rows);
  int n = 0;

  self->showing = TRUE;
  for (const GList *row = before; row != NULL; row = row->next)
    ((Row *) row->data)->is_used = FALSE;
  for (guint i = 0; import != NULL && !aside && i < import->remarks.faults->len; i++)
    if (g_array_index (import->remarks.faults, TowImportRemark, i).choice == TOW_CHOICE_COLUMN)
      show_columns (self, import, &g_array_index (import->remarks.faults, TowImportRemark, i));
  for (TowChoice choice = TOW_CHOICE_COLUMN + 1; import != NULL && choice < TOW_N_CHOICES; choice++)
    {
      const TowImportRemark *question = find_question (import, choice);
      const gboolean is_said = question != NULL || options->answers[choice] != 0;

      if (choice != TOW_CHOICE_RATE
          && (aside ? question == NULL && import->remarks.assumed >> choice & 1 : is_said))
        show_choice (self, choice, question,
                     options->answers[choice]
                         ?: aside ? import->remarks.answers[choice]
                                  : 0,
                     aside);
    }
  if (import != NULL && !aside)
    show_rates (self, import, options);
  self->showing = FALSE;

  g_autoptr (GList) rows = g_hash_table_get_values (self->rows);
  gboolean has_rates = FALSE;
  for (const GList *item = rows; item != NULL; item = item->next)
    {
      const Row *row = item->data;

      gtk_widget_set_visible (row->type != NULL ? gtk_widget_get_parent (row->box) : row->box,
                              row->is_used);
      has_rates |= row->type != NULL && row->is_used;
      n += row->is_used;
    }
  gtk_widget_set_visible (self->rates, has_rates);
  return n;
}
