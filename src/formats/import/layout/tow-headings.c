#include "config.h"

#include "formats/import/cells/tow-words.h"
#include "formats/import/layout/tow-caption.h"
#include "formats/import/layout/tow-headings.h"
#include "formats/tow-text.h"
#include <glib/gi18n.h>

#define MOST_HEADINGS 5000
#define DAYS_A_WEEK 7

typedef struct
{
  int row;
  TowHeadings kind; /* TOW_HEADINGS_AUTO for what may as well be a receiver */
  TowName value;    /* NULL for a day without a date */
  int day;          /* of such a one: its number, or that of its weekday */
} Heading;

/* By TowHeadings: the title of the column that it becomes, and that column's meaning. */
static const struct
{
  const char *title;
  int meaning;
} targets[] = {
  [TOW_HEADINGS_TANKER] = { "Tanker", TOW_MEANING_TANKER },
  [TOW_HEADINGS_TRACK] = { "Track", TOW_MEANING_TRACK },
  [TOW_HEADINGS_DAY] = { "Date", TOW_MEANING_DATE },
  [TOW_HEADINGS_DETAIL] = { "Group", TOW_NONE },
};

static const char *
get_first_text (const TowGrid *grid, int row)
{
  return tow_grid_get (grid, row, tow_grid_get_cell_column (grid, row, 0)).text;
}

static gboolean
repeats_header (const TowLayoutStep *step, int row)
{
  return tow_grid_count_cells (step->grid, row) > 1
         && g_str_equal (get_first_text (step->grid, row),
                         get_first_text (step->grid, step->columns->header));
}

/* It stands alone, at the left, and is no marking or total. */
static gboolean
may_be_heading (const TowLayoutStep *step, int row)
{
  const char *text = get_first_text (step->grid, row);

  return tow_grid_count_cells (step->grid, row) == 1
         && tow_grid_get_cell_column (step->grid, row, 0)
                <= MAX (step->columns->of[TOW_MEANING_ID], 1)
         && text[strspn (text, "-:=_* ")] != '\0' && !tow_words_is_total (text)
         && (tow_words_match (TOW_PATTERN_GROUP, text)
             || !tow_words_match (TOW_PATTERN_NOTICE, text));
}

static gboolean
is_among_tankers (const TowLayoutStep *step, TowTankerField field, const char *name)
{
  for (int row = 0;
       step->tankers != NULL && row < MIN (tow_grid_get_n_rows (step->tankers), TOW_MAX_TANKERS);
       row++)
    if (g_ascii_strcasecmp (tow_grid_get (step->tankers, row, step->tanker_columns->of[field]).text,
                            name)
        == 0)
      return TRUE;
  return FALSE;
}

static TowHeadings
find_kind (const TowLayoutStep *step, const char *text, const char *name, gboolean is_day)
{
  const int *of = step->columns->of;

  if (is_day)
    return TOW_HEADINGS_DAY;
  if (tow_words_match (TOW_PATTERN_GROUP, text))
    return TOW_HEADINGS_DETAIL;
  if (is_among_tankers (step, TOW_TANKER_FIELD_TRACK, name))
    return TOW_HEADINGS_TRACK;
  if (is_among_tankers (step, TOW_TANKER_FIELD_ID, name))
    return TOW_HEADINGS_TANKER;
  if (tow_words_match (TOW_PATTERN_TRACK, text))
    return TOW_HEADINGS_TRACK;
  if (tow_words_match (TOW_PATTERN_TANKER, text))
    return TOW_HEADINGS_TANKER;
  if (!tow_words_match (TOW_PATTERN_CALLSIGN, name))
    return TOW_HEADINGS_DETAIL;
  /* Starts need tankers. */
  return of[TOW_MEANING_START] != TOW_NONE && of[TOW_MEANING_TANKER] == TOW_NONE
             ? TOW_HEADINGS_TANKER
             : TOW_HEADINGS_AUTO;
}

static Heading
read_heading (const TowLayoutStep *step, int row)
{
  const char *text = get_first_text (step->grid, row);
  g_autofree char *date = tow_caption_dup_date (text);
  g_autofree char *name = tow_words_extract (TOW_PATTERN_HEADING_NAME, text) ?: g_strdup (text);
  const int day = date == NULL ? tow_words_find_day (text) : TOW_NONE;
  TowHeadings kind = step->options->answers[TOW_CHOICE_HEADINGS]
                         ?: (int) find_kind (step, text, name, date != NULL || day != TOW_NONE);

  if (kind != TOW_HEADINGS_AUTO && kind < TOW_HEADINGS_DETAIL
      && step->columns->of[targets[kind].meaning] != TOW_NONE)
    kind = TOW_HEADINGS_DETAIL;
  if (kind == TOW_HEADINGS_DAY)
    return (Heading){ row, kind, day == TOW_NONE ? tow_name (date ?: text) : NULL, day };
  return (Heading){ row, kind,
                    tow_name (kind == TOW_HEADINGS_DETAIL ? text : tow_text_strip (name)) };
}

/* Those with records below them; none unless every record has one above it. Where each group has
 * its own header, the first stands above that. */
static GArray *
find_headings (const TowLayoutStep *step)
{
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (Heading));
  g_autoptr (GArray) open = g_array_new (FALSE, FALSE, sizeof (int));
  const int above = tow_columns_get_top (step->columns) - 1;
  gboolean has_headers = FALSE;
  gboolean is_first_bare = FALSE;

  for (int row = step->columns->header + 1; row < tow_grid_get_n_rows (step->grid); row++)
    if (may_be_heading (step, row))
      g_array_append_val (open, row);
    else if (open->len > 0 && repeats_header (step, row))
      has_headers = TRUE;
    else if (tow_grid_count_cells (step->grid, row) > 1)
      {
        const gboolean is_record =
            (open->len > 0 || found->len == 0) && tow_layout_step_has_values (step, row, FALSE);

        is_first_bare |= is_record && found->len + open->len == 0;
        if ((is_first_bare && above < 0) || found->len + open->len > MOST_HEADINGS)
          return NULL;
        for (guint i = 0; is_record && i < open->len; i++)
          g_array_append_vals (found,
                               (Heading[]){ read_heading (step, g_array_index (open, int, i)) }, 1);
        g_array_set_size (open, 0);
      }
  if (is_first_bare && (!has_headers || !may_be_heading (step, above)))
    return NULL;
  if (is_first_bare)
    g_array_prepend_vals (found, (Heading[]){ read_heading (step, above) }, 1);
  return found->len > 0 ? g_steal_pointer (&found) : NULL;
}

/* Says of each time in the row that it lies so many days after the first. */
static void
count_days (const TowLayoutStep *step, TowLine *line, int days, GStringChunk *texts)
{
  for (int meaning = 0; meaning < step->columns->schema->n; meaning++)
    {
      const int column = step->columns->of[meaning];

      if (step->columns->schema->meanings[meaning].field.kind == TOW_KIND_TIME && column != TOW_NONE
          && g_ascii_isdigit (*line->cells[column].text))
        {
          g_autofree char *text = g_strdup_printf ("%s+%d", line->cells[column].text, days);

          line->cells[column] = (TowGridCell){ g_string_chunk_insert (texts, text) };
        }
    }
}

/* `places` has the column of each kind that has one, and else 0. */
static TowGrid *
dup_rewritten (const TowLayoutStep *step, const GArray *headings, const int *places)
{
  TowGrid *list = tow_grid_new_like (step->grid, NULL, TRUE);
  g_autoptr (GStringChunk) texts = g_string_chunk_new (1024);
  TowName values[TOW_HEADINGS_NONE] = { NULL };
  int days[2] = { TOW_NONE, 0 }; /* the last that was named, and how far that is from the first */
  guint next = 0;

  for (int row = 0; row < tow_grid_get_n_rows (step->grid); row++)
    {
      const Heading *heading =
          next < headings->len ? &g_array_index (headings, Heading, next) : NULL;
      const gboolean is_header = row == step->columns->header || repeats_header (step, row);
      const gboolean is_record =
          row > step->columns->header && tow_layout_step_has_values (step, row, FALSE);
      TowLine line;

      if (heading != NULL && heading->row == row)
        {
          values[heading->kind] = heading->value;
          if (heading->value == NULL && days[0] != TOW_NONE)
            days[1] += heading->day - days[0] + (heading->day < days[0] ? DAYS_A_WEEK : 0);
          days[0] = heading->value == NULL ? heading->day : days[0];
          next++;
          continue;
        }
      tow_line_read (&line, step->grid, row);
      if (is_record && days[1] > 0)
        count_days (step, &line, days[1], texts);
      for (TowHeadings kind = TOW_HEADINGS_TANKER; kind < TOW_HEADINGS_NONE; kind++)
        if (places[kind] != 0 && (is_header || (is_record && values[kind] != NULL)))
          tow_line_set (&line, places[kind],
                        (TowGridCell){ is_header ? targets[kind].title : values[kind] });
      tow_line_write (&line, list);
    }
  return list;
}

TowGrid *
tow_headings_to_columns (const TowLayoutStep *step)
{
  g_autoptr (GArray) headings = tow_columns_count (step->columns) > 1 ? find_headings (step) : NULL;
  const Heading *all = headings != NULL ? (const Heading *) headings->data : NULL;
  int places[TOW_HEADINGS_NONE] = { 0 };
  int n_columns = tow_grid_get_n_columns (step->grid);
  guint noted = 0;

  /* One line alone that names nothing known is as likely a remark, or a job that lacks its values.
   */
  if (headings == NULL
      || (headings->len == 1 && step->options->answers[TOW_CHOICE_HEADINGS] == TOW_HEADINGS_AUTO
          && (all->kind == TOW_HEADINGS_AUTO || all->kind == TOW_HEADINGS_DETAIL))
      || tow_remarks_assume (step->remarks, step->options, TOW_CHOICE_HEADINGS, (int) all->kind)
             == TOW_HEADINGS_NONE)
    return NULL;
  for (const Heading *heading = all; heading < all + headings->len; heading++)
    {
      g_autofree char *text = tow_text_excerpt (get_first_text (step->grid, heading->row));
      const int number = tow_grid_get_row_number (step->grid, heading->row);
      g_autofree char *answer =
          tow_choice_dup_answer (TOW_CHOICE_HEADINGS, MAX ((int) heading->kind, 1));

      if (heading->kind == TOW_HEADINGS_AUTO)
        {
          tow_remarks_say (step->remarks, TRUE, TOW_CHOICE_HEADINGS,
                           _ ("row %d: “%s” may be a heading, or a job without its values"), number,
                           text);
          return NULL;
        }
      if (!(noted & 1U << heading->kind))
        tow_remarks_say (step->remarks, FALSE, TOW_CHOICE_HEADINGS,
                         /* Translators: the last is "Tanker", "Track", "Day" or "Detail". */
                         _ ("headings such as “%s” in row %d hold for the rows below them, as: %s"),
                         text, number, answer);
      noted |= 1U << heading->kind;
      if (heading->value != NULL && places[heading->kind] == 0)
        places[heading->kind] = n_columns++;
    }
  return dup_rewritten (step, headings, places);
}
