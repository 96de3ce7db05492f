/* What a table holds: its columns, and the text of each cell. The window, the terminal and paper
 * all lay their tables out from this. */
#pragma once

#include "engine/schedule/tow-report.h"
#include "engine/study/tow-study.h"
#include "model/scenario/tow-scenario.h"

typedef struct
{
  const char *title; /* these two are translated, and live as long as the data */
  const char *help;
  int id;    /* the model's own */
  int chars; /* its usual width */
  gboolean editable;
  gboolean expands;
  TowName unit;        /* shown after the title, or NULL */
  const char *heading; /* static; shown above the titles of a group of columns, or NULL */
  gboolean is_numeric; /* and so set to the right, where the layout can */
} TowTableColumn;

typedef struct TowAnswer TowAnswer;

/* What a model reads from. All is borrowed. */
typedef struct
{
  TowScenario *scenario; /* NULL for a table that only shows a result */
  const TowResult *result;
  const TowStudy *study;   /* in place of both */
  GArray *keys;            /* gconstpointer: what the model noted in `prepare` */
  gboolean all_columns;    /* also those that nothing uses */
  const TowAnswer *answer; /* in place of a scenario and a result */
  const TowReport *report; /* likewise */
  TowName new_detail;      /* a title that has a column before any record has it, or NULL */
} TowTableData;

typedef struct
{
  /* Adds the TowTableColumns, and may fill the keys. Returns the number of rows. */
  int (*prepare) (const TowTableData *data, GArray *columns);
  /* The caller owns the text. */
  char *(*dup_text) (const TowTableData *data, int row, int column);

  /* The rest is optional. The scenario's TowRows, where a row is to follow its record; a column's
   * id is then its field. */
  GListModel *(*get_rows) (TowScenario *scenario);
  gboolean (*set_text) (const TowTableData *data, int row, int column, const char *text,
                        GError **error);
  int (*compare) (const TowTableData *data, int a, int b, int column);
  /* The job that a row stands for, which ties it to the selection. */
  TowName (*get_job) (const TowTableData *data, int row);
  /* Each of these may return NULL. The style class is static. */
  char *(*dup_tooltip) (const TowTableData *data, int row, int column);
  const char *(*get_style) (const TowTableData *data, int row, int column);
} TowTableModel;

/* A model that has been prepared, for those who lay it out once. */
typedef struct
{
  const TowTableModel *model;
  TowTableData data;
  GArray *columns; /* TowTableColumn */
  int n_rows;
} TowTableText;

/* `data` is borrowed, and has no keys. The caller clears the text. */
TowTableText tow_table_text_make (const TowTableModel *model, TowTableData data);
void tow_table_text_clear (TowTableText *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TowTableText, tow_table_text_clear)

static inline const TowTableColumn *
tow_table_text_get_column (const TowTableText *self, int place)
{
  return &g_array_index (self->columns, TowTableColumn, place);
}

/* Row -1 has the titles. The caller owns the text. */
char *tow_table_text_dup (const TowTableText *self, int row, int place);
