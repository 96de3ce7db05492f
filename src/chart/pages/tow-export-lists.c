/* The lists of an export: changes, problems, and each tanker's running order. */
#include "config.h"

#include "chart/pages/tow-export-private.h"
#include "model/text/tow-clock.h"
#include "model/text/tow-wording.h"
#include <glib/gi18n.h>
#include <math.h>

#define EM TOW_PAGE_EM
#define PADDING (0.25 * EM)
#define COLUMN_GAP (1.2 * EM)
#define HEAD_HEIGHT (TOW_HEADING_HEIGHT + 1.5 * EM)
#define ROW_HEIGHT (1.8 * EM) /* roughly, unless it wraps */
#define MEASURED_ROWS 400
/* A longer table of the report begins where the last one ended. */
#define MOST_KEPT_IN_REPORT 15
/* The last column, which wraps, keeps at least this share of the width. */
#define LAST_SHARE 0.22
#define ORDER_NAME 2
#define LAST (TOW_LIST_COLUMNS - 1)
/* A picture cannot run on, and its chart marks these jobs too. */
#define MOST_PROBLEMS_IN_PICTURE 30

static const char *const titles[][TOW_LIST_COLUMNS] = {
  [TOW_LIST_PROBLEMS] = { N_ ("Receiver"), [LAST] = N_ ("Why") },
  [TOW_LIST_ORDER] = { N_ ("Start"), N_ ("End"), N_ ("Receiver"), N_ ("Track"), N_ ("Type"),
                       N_ ("Fuel"), N_ ("Late by"), N_ ("Changed"), [LAST] = N_ ("Note") },
};

typedef struct
{
  char *cells[TOW_LIST_COLUMNS]; /* NULL for an empty one */
} Row;

static void
row_clear (Row *row)
{
  for (int i = 0; i < TOW_LIST_COLUMNS; i++)
    g_free (row->cells[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Row, row_clear)

static char *
dup_lateness (const TowProblem *problem, int job)
{
  const TowTime lateness = tow_problem_get_lateness (problem, job);

  return lateness > 0 ? tow_format_duration (lateness) : NULL;
}

static Row
make_outage_row (const TowProblem *problem, const TowOutage *outage)
{
  return (Row){ { tow_format_time (&problem->origin, outage->range.from),
                  tow_format_time (&problem->origin, outage->range.until),
                  tow_word_outage (outage) } };
}

static char *
dup_note (const TowResult *result, int job)
{
  g_autofree char *caution = tow_cards_dup_caution (result, job);
  const TowName note = result->problem->jobs[job].note;

  return caution != NULL ? g_strjoin (" · ", caution, note, NULL) : g_strdup (note);
}

/* Row -1 has the titles. The table's last column goes last here too, where it can wrap. */
static Row
make_table_row (const TowTableText *table, int number)
{
  const int n = (int) table->columns->len;
  Row row = { 0 };

  for (int place = 0; place < n; place++)
    {
      g_autofree char *text = tow_table_text_dup (table, number, place);

      row.cells[place < n - 1 ? place : LAST] = *text != '\0' ? g_steal_pointer (&text) : NULL;
    }
  return row;
}

static Row
make_titles (const TowList *list)
{
  Row row = { 0 };

  if (list->kind == TOW_LIST_TABLE)
    return make_table_row (&list->table, -1);
  for (int i = 0; i < TOW_LIST_COLUMNS; i++)
    row.cells[i] = titles[list->kind][i] != NULL ? g_strdup (_ (titles[list->kind][i])) : NULL;
  return row;
}

static Row
make_row (const TowResult *result, const TowList *list, int item)
{
  const TowListKind kind = list->kind;
  const TowProblem *problem = result->problem;
  const TowJob *job;
  TowSlot slot;

  if (kind == TOW_LIST_TABLE)
    return make_table_row (&list->table, item);
  if (item < 0 && list->outages != NULL)
    return make_outage_row (problem, &list->outages[-1 - item]);
  if (item < 0)
    {
      const TowViolation *violation = &g_array_index (result->violations, TowViolation, -1 - item);

      return (
          Row){ { g_strdup (violation->job), [LAST] = tow_word_violation (problem, violation) } };
    }
  job = &problem->jobs[item];
  slot = problem->slots[item];
  if (kind == TOW_LIST_PROBLEMS)
    return (Row){ { g_strdup (job->id), [LAST] = tow_word_reason (result, item) } };
  return (Row){
    { tow_format_time (&problem->origin, slot.start),
      tow_format_time (&problem->origin, tow_problem_get_end (problem, item)), g_strdup (job->id),
      list->shows_tracks ? g_strdup (tow_problem_get_track (problem, item, slot.tanker)) : NULL,
      tow_word_aircraft (job),
      job->fuel > 0 ? tow_format_fuel (&problem->settings, job->fuel) : NULL,
      dup_lateness (problem, item),
      list->told[item].job != NULL ? tow_word_told (problem, &list->told[item], item, FALSE) : NULL,
      [LAST] = dup_note (result, item) }
  };
}

/* NULL unless the list is a table's, and for its last column. */
static const TowTableColumn *
get_column (const TowList *list, int place)
{
  return list->kind == TOW_LIST_TABLE && place + 1 < (int) list->table.columns->len
             ? tow_table_text_get_column (&list->table, place)
             : NULL;
}

/* Each over the first column of its group. */
static void
draw_headings (TowCanvas *canvas, const TowList *list, double x, double y)
{
  const char *previous = NULL;

  for (int i = 0; get_column (list, i) != NULL; i++)
    {
      const char *heading = get_column (list, i)->heading;

      if (list->widths[i] == 0)
        continue;
      if (heading != NULL && heading != previous)
        tow_canvas_text (canvas, TOW_FONT_BOLD, heading, x, y, TOW_ALIGN_START, 0);
      previous = heading;
      x += list->widths[i];
    }
}

/* Returns the row's height. */
static double
draw_row (TowCanvas *canvas, const TowList *list, const char *const *cells, TowFont font,
          TowRect box, gboolean draw)
{
  double height = 0;

  box.y += PADDING;
  for (int i = 0; i < TOW_LIST_COLUMNS; i++)
    if (list->widths[i] > 0)
      {
        TowRect cell = { box.x, box.y, list->widths[i] - COLUMN_GAP / 2 };

        box.x += list->widths[i];
        if (cells[i] == NULL)
          continue;
        if (draw && get_column (list, i) != NULL && get_column (list, i)->is_numeric)
          cell.x +=
              fmax (cell.width - COLUMN_GAP / 2 - tow_canvas_measure (canvas, font, cells[i]), 0);
        height = fmax (height, tow_canvas_paragraph (canvas, font, cells[i], cell, draw));
      }
  return height + 2 * PADDING;
}

/* From a sample of the rows; a longer text wraps. Columns that are empty throughout are left out.
 */
static void
measure_columns (const TowExport *self, TowCanvas *canvas, const TowResult *result,
                 const int *items, int n, TowList *list)
{
  g_auto (Row) head = make_titles (list);
  double room = tow_export_get_width (self);
  double total = 0;
  double squeeze;

  for (int k = 0; k < n; k++)
    {
      g_auto (Row) row = make_row (result, list, items[k]);

      for (int i = 0; i < TOW_LIST_COLUMNS; i++)
        if (row.cells[i] != NULL
            && (list->widths[i] == 0 || (i < LAST && k % (1 + n / MEASURED_ROWS) == 0)))
          {
            double title = tow_canvas_measure (canvas, TOW_FONT_SMALL_BOLD, head.cells[i]);

            list->widths[i] =
                fmax (list->widths[i],
                      fmin (fmax (title, tow_canvas_measure (canvas, TOW_FONT_BODY, row.cells[i])),
                            room / 3)
                          + COLUMN_GAP);
          }
    }
  if (list->kind == TOW_LIST_ORDER)
    list->widths[ORDER_NAME] =
        fmax (list->widths[ORDER_NAME],
              tow_canvas_measure (canvas, TOW_FONT_BODY, _ ("Out of service")) + COLUMN_GAP);
  for (int i = 0; i < LAST; i++)
    total += list->widths[i];
  squeeze = fmin (room * (list->widths[LAST] > 0 ? 1 - LAST_SHARE : 1) / total, 1);
  for (int i = 0; i < LAST; i++)
    list->widths[i] *= squeeze;
  if (list->widths[LAST] > 0)
    list->widths[LAST] = room - total * squeeze;
}

/* `shape` has the kind and the widths. */
static void
add_list (TowExport *self, TowCanvas *canvas, int result, const TowList *shape, const char *heading,
          const int *items, int n)
{
  TowList *list = g_memdup2 (shape, sizeof *shape);
  TowBlock block = { .result = result, .list = list };

  list->heading = g_strdup (heading);
  g_ptr_array_add (self->lists, list);
  /* A list that fits a page stays on one, to be handed to its crew. */
  if (n > 0 && (self->report == NULL || n <= MOST_KEPT_IN_REPORT)
      && HEAD_HEIGHT + n * ROW_HEIGHT < self->bottom - self->top)
    tow_export_reserve (self, HEAD_HEIGHT + n * ROW_HEIGHT);
  for (int k = 0; k < n; k++)
    {
      g_auto (Row) row = make_row (self->results->pdata[result], list, items[k]);
      double height = draw_row (canvas, list, (const char *const *) row.cells, TOW_FONT_BODY,
                                (TowRect){ 0 }, FALSE);

      /* A head never stands at the foot of a page with fewer than three rows. */
      if (tow_export_reserve (self, k == 0 ? HEAD_HEIGHT + MIN (n, 3) * height : height) || k == 0)
        {
          block.kind = TOW_BLOCK_LIST_HEAD;
          tow_export_add (self, block, HEAD_HEIGHT);
        }
      block.kind = TOW_BLOCK_LIST_ROW;
      block.item = items[k];
      tow_export_add (self, block, height);
    }
  self->y += n > 0 ? TOW_BLOCK_GAP : 0;
}

static char *
dup_heading (const TowExport *self, const TowResult *result, const char *subject)
{
  return self->results->len > 1
             ? g_strdup_printf ("%s · %s", subject, tow_word_method (result->method))
             : g_strdup (subject);
}

static void
add_items (TowExport *self, TowCanvas *canvas, int index, TowListKind kind, const char *subject,
           const GArray *items)
{
  const TowResult *result = self->results->pdata[index];
  g_autofree char *heading = dup_heading (self, result, subject);
  TowList shape = { kind };

  if (items->len == 0)
    return;
  measure_columns (self, canvas, result, &g_array_index (items, int, 0), (int) items->len, &shape);
  add_list (self, canvas, index, &shape, heading, &g_array_index (items, int, 0), (int) items->len);
}

void
tow_export_add_table (TowExport *self, TowCanvas *canvas, int result, const char *heading,
                      TowTableText table)
{
  g_autofree int *rows = g_new (int, table.n_rows + 1);
  TowList shape = { TOW_LIST_TABLE, .table = table };

  for (int row = 0; row < table.n_rows; row++)
    rows[row] = row;
  measure_columns (self, canvas, self->results->pdata[result], rows, table.n_rows, &shape);
  add_list (self, canvas, result, &shape, heading, rows, table.n_rows);
}

static void
add_reasons (TowExport *self, TowCanvas *canvas, int index)
{
  const TowResult *result = self->results->pdata[index];
  g_autoptr (GArray) changes = tow_result_dup_changes (result);
  g_autoptr (GArray) broken = g_array_new (FALSE, FALSE, sizeof (int));
  guint most = self->paged ? G_MAXUINT : MOST_PROBLEMS_IN_PICTURE;

  for (int item = -1; item >= -(int) result->violations->len; item--)
    if (!g_array_index (result->violations, TowViolation, -1 - item).warning)
      g_array_append_val (broken, item);
  if (broken->len <= most)
    add_items (self, canvas, index, TOW_LIST_PROBLEMS, _ ("Broken rules"), broken);
  g_autofree char *heading = dup_heading (self, result, _ ("Changes"));
  if (self->options.changes)
    tow_export_add_table (
        self, canvas, index, heading,
        tow_table_text_make (&tow_change_table, (TowTableData){ .result = result }));
  else if ((guint) result->measures.unserved <= most)
    add_items (self, canvas, index, TOW_LIST_PROBLEMS, _ ("Unserved"),
               g_array_set_size (changes, MIN ((guint) result->measures.unserved, changes->len)));
}

/* A tanker's jobs and outages in the export's range, as items by start. */
static GArray *
dup_order (const TowExport *self, const TowResult *result, int tanker)
{
  const TowProblem *problem = result->problem;
  const TowTanker *server = &problem->tankers[tanker];
  GArray *items = g_array_new (FALSE, FALSE, sizeof (int));
  int place = result->rows.first[tanker];
  int outage = 0;

  while (place < result->rows.first[tanker + 1] || outage < server->n_outages)
    {
      const gboolean is_job =
          place < result->rows.first[tanker + 1]
          && (outage == server->n_outages
              || problem->slots[result->rows.jobs[place]].start < server->outages[outage].from);
      const int item = is_job ? result->rows.jobs[place++] : -1 - outage++;
      const TowRange range =
          is_job ? (TowRange){ problem->slots[item].start, tow_problem_get_end (problem, item) }
                 : server->outages[-1 - item];

      if (range.from < self->range.until && range.until > self->range.from)
        g_array_append_val (items, item);
    }
  return items;
}

static void
add_orders (TowExport *self, TowCanvas *canvas, int index)
{
  const TowResult *result = self->results->pdata[index];
  const TowProblem *problem = result->problem;
  g_autoptr (TowProblem) accepted = tow_result_accept (result);
  TowRecord *told = tow_calls_dup_told (accepted, FALSE);
  TowList shape = { TOW_LIST_ORDER, .told = told };

  g_ptr_array_add (self->owned, told);
  for (int job = 0; job < problem->n_jobs; job++)
    shape.shows_tracks |= problem->jobs[job].flown_track != NULL;

  measure_columns (self, canvas, result, result->rows.jobs, result->rows.first[problem->n_tankers],
                   &shape);
  for (int tanker = 0; tanker < problem->n_tankers; tanker++)
    {
      g_autofree char *name =
          g_strjoin (" · ", problem->tankers[tanker].id,
                     shape.shows_tracks ? NULL : problem->tankers[tanker].track, NULL);
      g_autofree char *heading = dup_heading (self, result, name);
      g_autoptr (GArray) items = dup_order (self, result, tanker);

      shape.outages = tow_outages_dup (accepted, NULL, tanker);
      g_ptr_array_add (self->owned, (gpointer) shape.outages);
      if (result->rows.first[problem->n_tankers] > 0 && !problem->tankers[tanker].standby)
        add_list (self, canvas, index, &shape, heading, (const int *) items->data,
                  (int) items->len);
    }
}

void
tow_export_add_lists (TowExport *self, TowCanvas *canvas)
{
  for (int i = 0; i < (int) self->results->len; i++)
    add_reasons (self, canvas, i);
  for (int i = 0; i < (int) self->results->len && self->options.order; i++)
    add_orders (self, canvas, i);
}

void
tow_export_draw_list (const TowExport *self, TowCanvas *canvas, const TowBlock *block)
{
  const TowList *list = block->list;
  TowRect rect = block->rect;
  double foot = rect.y + rect.height;
  g_auto (Row) row = { 0 };

  tow_canvas_set_color (canvas, canvas->palette->text, 1);
  if (block->kind == TOW_BLOCK_LIST_ROW)
    row = make_row (self->results->pdata[block->result], list, block->item);
  else
    {
      tow_canvas_text (canvas, TOW_FONT_BOLD, list->heading, rect.x, rect.y + 1.2 * EM,
                       TOW_ALIGN_START, rect.width);
      tow_canvas_set_color (canvas, canvas->palette->dim, 1);
      draw_headings (canvas, list, rect.x, rect.y + 1.2 * EM);
      rect.y += TOW_HEADING_HEIGHT;
      row = make_titles (list);
    }
  if (block->kind == TOW_BLOCK_LIST_ROW && list->kind == TOW_LIST_ORDER && block->item >= 0
      && list->told[block->item].job != NULL)
    tow_canvas_fill (canvas, (TowRect){ rect.x - 0.9 * EM, rect.y + PADDING, EM / 2,
                                        rect.height - 2 * PADDING });
  draw_row (canvas, list, (const char *const *) row.cells,
            block->kind == TOW_BLOCK_LIST_ROW ? TOW_FONT_BODY : TOW_FONT_SMALL_BOLD, rect, TRUE);
  tow_canvas_set_color (
      canvas, block->kind == TOW_BLOCK_LIST_ROW ? canvas->palette->grid : canvas->palette->dim, 1);
  tow_canvas_line (canvas, rect.x, foot, rect.x + rect.width, foot, tow_canvas_hairline (canvas));
}

void
tow_list_free (TowList *self)
{
  tow_table_text_clear (&self->table);
  g_free (self->heading);
  g_free (self);
}
