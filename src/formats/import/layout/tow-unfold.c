#include "config.h"

#include "formats/import/cells/tow-words.h"
#include "formats/import/layout/tow-unfold.h"
#include "formats/tow-text.h"
#include <glib/gi18n.h>

#define MOST_GROUPS 12

typedef struct
{
  TowName title; /* without its label */
  TowName key;   /* that, folded */
  TowName label; /* what tells its refuelling from the others: "ar 2", "post"; or NULL */
  gboolean is_label_above;
  int group; /* TOW_NONE for a column that all share */
  int place; /* in the new grid */
} Column;

typedef struct
{
  Column columns[TOW_WIDEST_LAYOUT];
  int n;
  int upper;
  int anchors[MOST_GROUPS]; /* each refuelling's column of ready times, or of starts */
  int n_groups;
} Wide;

static TowName
fold (const char *text)
{
  g_autofree char *folded = tow_value_fold (text);

  return tow_name (folded);
}

static void
read_titles (Wide *self, const TowLayoutStep *step)
{
  const char *above = "";

  for (int i = 0; i < self->n; i++)
    {
      const char *own = tow_grid_get (step->grid, self->upper, i).text;
      const char *text = tow_grid_get (step->grid, step->columns->header, i).text;
      g_autofree char *label =
          tow_words_extract (TOW_PATTERN_REFUELLING, *text != '\0' ? text : own);
      g_autofree char *title =
          tow_words_remove (TOW_PATTERN_REFUELLING, *text != '\0' ? text : own);

      above = *text == '\0' || g_str_equal (text, own) ? "" : *own != '\0' ? own : above;
      self->columns[i] = (Column){ tow_name (title), fold (title),
                                   label != NULL || *above != '\0' ? fold (label ?: above) : NULL,
                                   label == NULL, TOW_NONE };
    }
}

/* How many of the columns before `end` have the same title as this one. */
static int
count_like (const Wide *self, int column, int end)
{
  int n = 0;

  for (int i = 0; i < end; i++)
    n += self->columns[i].key == self->columns[column].key && *self->columns[i].key != '\0';
  return n;
}

static void
find_anchors (Wide *self, const TowSchema *schema)
{
  for (int i = 0; i < self->n && self->n_groups == 0; i++)
    {
      const int n = count_like (self, i, self->n);
      g_auto (TowTitle) title = tow_title_parse (n > 1 ? self->columns[i].title : "");
      const int meaning = tow_columns_find_meaning (schema, title.key);

      for (int other = i; other < self->n && n <= MOST_GROUPS
                          && (meaning == TOW_MEANING_RELEASE || meaning == TOW_MEANING_START);
           other++)
        if (self->columns[other].key == self->columns[i].key)
          self->anchors[self->n_groups++] = other;
    }
}

/* Gives each column its group and its place. Returns how many titles repeat. */
static int
assign_groups (Wide *self)
{
  int n_places = 0;
  int n_repeated = 0;

  for (int i = 0; i < self->n; i++)
    {
      Column *column = &self->columns[i];
      const int n = count_like (self, i, self->n);
      const int before = count_like (self, i, i);

      for (int group = 0; group < self->n_groups; group++)
        if (column->label != NULL && column->label == self->columns[self->anchors[group]].label
            && (n > 1 || !column->is_label_above))
          column->group = group;
      column->group = n == self->n_groups ? before : column->group;
      column->place = TOW_NONE;
      for (int other = 0; other < i && column->group != TOW_NONE; other++)
        if (self->columns[other].key == column->key && self->columns[other].group != TOW_NONE)
          column->place = self->columns[other].place;
      n_repeated += before == 1 && column->group != TOW_NONE;
      column->place = column->place != TOW_NONE ? column->place : n_places++;
    }
  return n_repeated;
}

/* TOW_SWITCH_ON where the labels say that these are refuellings, or there are none and more than
 * the times repeat; else 0, as they may be "Planned" and "Actual". */
static int
judge (const Wide *self, int n_repeated)
{
  const TowName label = self->columns[self->anchors[1]].label;

  if (label == NULL)
    return n_repeated > 1 ? TOW_SWITCH_ON : TOW_SWITCH_OFF;
  return !self->columns[self->anchors[1]].is_label_above
                 || tow_words_match (TOW_PATTERN_REFUELLING, label)
             ? TOW_SWITCH_ON
             : 0;
}

static gboolean
holds_value (const char *text)
{
  return *text != '\0' && !tow_value_is_dash (text)
         && tow_words_classify (text) != TOW_WORD_UNKNOWN;
}

/* Writes the row with one group's cells, if it has any or `always`. */
static gboolean
write_group (const Wide *self, const TowLine *whole, int group, gboolean always, TowGrid *list)
{
  TowLine line;
  gboolean is_used = always;

  line.number = whole->number;
  line.marks = whole->marks;
  line.width = 0;
  for (int i = 0; i < self->n; i++)
    if (self->columns[i].group == group || self->columns[i].group == TOW_NONE)
      {
        tow_line_set (&line, self->columns[i].place, whole->cells[i]);
        is_used |= self->columns[i].group == group && holds_value (whole->cells[i].text);
      }
  if (is_used)
    tow_line_write (&line, list);
  return is_used;
}

static TowGrid *
dup_unfolded (const Wide *self, const TowLayoutStep *step)
{
  TowGrid *list = tow_grid_new_like (step->grid, NULL, FALSE);
  const int header = step->columns->header;
  TowLine titles = { tow_grid_get_row_number (step->grid, header) };

  for (int i = 0; i < self->n; i++)
    {
      const Column *column = &self->columns[i];
      const char *own = tow_grid_get (step->grid, header, i).text;

      tow_line_set (
          &titles, column->place,
          (TowGridCell){ column->group == TOW_NONE && *own != '\0' ? own : column->title });
      if (tow_grid_is_column_hidden (step->grid, i))
        tow_grid_hide_columns (list, column->place, column->place);
    }
  for (int row = 0; row < tow_grid_get_n_rows (step->grid); row++)
    {
      gboolean is_written = row <= header;
      TowLine line;

      tow_line_read (&line, step->grid, row);
      if (row <= header && row != self->upper)
        tow_line_write (row == header ? &titles : &line, list);
      for (int group = 0; group < self->n_groups && row > header; group++)
        is_written |= write_group (self, &line, group, FALSE, list);
      if (!is_written)
        write_group (self, &line, 0, TRUE, list);
    }
  return list;
}

TowGrid *
tow_unfold (const TowLayoutStep *step)
{
  const int header = step->columns->header;
  Wide self = { .n = tow_grid_get_n_columns (step->grid), .upper = step->columns->upper };

  if (self.upper == TOW_NONE && header > 0 && tow_grid_count_cells (step->grid, header - 1) > 1
      && tow_grid_get_row_number (step->grid, header - 1) + 1
             == tow_grid_get_row_number (step->grid, header))
    self.upper = header - 1;
  read_titles (&self, step);
  find_anchors (&self, step->columns->schema);
  if (self.n_groups == 0)
    return NULL;

  const int usual = judge (&self, assign_groups (&self));
  const int answer = tow_remarks_assume (
      step->remarks, step->options, TOW_CHOICE_WIDE,
      tow_options_get_column (step->options, TOW_SHEET_JOBS, TOW_MEANING_RELEASE) != NULL
              && usual == 0
          ? TOW_SWITCH_OFF
          : usual);
  g_autofree char *title = tow_text_excerpt (self.columns[self.anchors[0]].title);
  if (answer != TOW_SWITCH_OFF)
    tow_remarks_say (
        step->remarks, answer == 0, TOW_CHOICE_WIDE,
        answer == 0 ? _ ("“%s” stands %d times, so a row may hold several refuellings")
                    : _ ("“%s” stands %d times, so a row is read as up to so many refuellings"),
        title, self.n_groups);
  return answer == TOW_SWITCH_ON ? dup_unfolded (&self, step) : NULL;
}
