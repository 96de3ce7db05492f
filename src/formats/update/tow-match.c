#include "formats/update/tow-match.h"

#include "engine/problem/tow-details.h"
#include "engine/util/tow-order.h"
#include "formats/import/cells/tow-words.h"

/* Past so many refuellings of one crew that have all changed, they are paired in order. */
#define MOST_COMPARED 64

enum
{
  OLD,
  NEW,
};

typedef struct
{
  const GArray *rows;
  const TowProblem *sheet;
  int n[2];
  int *partners[2];
} Match;

/* A row that is still to be matched. */
typedef struct
{
  TowName crew;
  TowTime release;
  int index;
} Entry;

static const TowJob *
get_row (const Match *self, int side, int index)
{
  return side == OLD ? &g_array_index (self->rows, TowSheetRow, index).row
                     : &self->sheet->jobs[index];
}

/* Under a title, or for NULL its id. */
static TowName
get_key (const Match *self, int side, int index, TowName title)
{
  const TowJob *row = get_row (self, side, index);

  return title != NULL ? tow_details_get (row->details, title) : row->id;
}

static void
pair (Match *self, int old, int new)
{
  self->partners[OLD][old] = new;
  self->partners[NEW][new] = old;
}

/* From each value to its row; NULL unless they are unique, and most rows have one. */
static GHashTable *
dup_index (const Match *self, int side, TowName title)
{
  g_autoptr (GHashTable) index = g_hash_table_new (NULL, NULL);

  for (int i = 0; i < self->n[side]; i++)
    {
      const TowName key = get_key (self, side, i, title);

      if (key != NULL && !g_hash_table_insert (index, (gpointer) key, GINT_TO_POINTER (i + 1)))
        return NULL;
    }
  return 2 * (int) g_hash_table_size (index) > self->n[side] ? g_steal_pointer (&index) : NULL;
}

/* 1, 2, 3 down the sheet: such numbers move to other rows when one is put in. */
static gboolean
counts_rows (const Match *self, TowName title)
{
  for (int i = 0; i < self->n[NEW]; i++)
    if (g_ascii_strtoll (get_key (self, NEW, i, title) ?: "", NULL, 10) != i + 1)
      return FALSE;
  return TRUE;
}

/* Pairs the rows by a column if it serves, and returns whether it did. One that is not titled as a
 * number may be unique by chance, and must then pair no two callsigns. */
static gboolean
pair_by_key (Match *self, TowName title, gboolean is_number)
{
  g_autoptr (GHashTable) old = dup_index (self, OLD, title);
  g_autoptr (GHashTable) new = old != NULL ? dup_index (self, NEW, title) : NULL;
  int n_paired[2] = { 0 }; /* of the same crew, and of another */

  for (int i = 0; new != NULL &&i < self->n[NEW]; i++)
    {
      const int was = tow_index_get (old, get_key (self, NEW, i, title));

      if (was != TOW_NONE)
        n_paired[tow_job_get_crew (get_row (self, OLD, was))
                 != tow_job_get_crew (get_row (self, NEW, i))]++;
    }
  if (n_paired[FALSE] == 0
      || (title != NULL
          && (n_paired[TRUE] > (is_number ? n_paired[FALSE] : 0)
              || (!is_number && 2 * n_paired[FALSE] < MIN (self->n[OLD], self->n[NEW])))))
    return FALSE;
  for (int i = 0; i < self->n[NEW]; i++)
    if (tow_index_get (old, get_key (self, NEW, i, title)) != TOW_NONE)
      pair (self, tow_index_get (old, get_key (self, NEW, i, title)), i);
  return TRUE;
}

static int
compare_entries (gconstpointer left, gconstpointer right)
{
  const Entry *a = left;
  const Entry *b = right;

  return TOW_ORDER ((guintptr) a->crew, (guintptr) b->crew) ?: TOW_ORDER (a->release, b->release);
}

/* One crew's rows, each side in order of time: the nearest two, and then those before and behind
 * them, so that a flight's refuellings keep their order. */
static void
pair_nearest (Match *self, const Entry *old, int n_old, const Entry *new, int n_new)
{
  int best[2] = { 0 };

  if (n_old == n_new || MAX (n_old, n_new) > MOST_COMPARED || MIN (n_old, n_new) == 0)
    {
      for (int i = 0; i < MIN (n_old, n_new); i++)
        pair (self, old[i].index, new[i].index);
      return;
    }
  for (int i = 0; i < n_old; i++)
    for (int k = 0; k < n_new; k++)
      if (ABS (old[i].release - new[k].release)
          < ABS (old[best[OLD]].release - new[best[NEW]].release))
        {
          best[OLD] = i;
          best[NEW] = k;
        }
  pair (self, old[best[OLD]].index, new[best[NEW]].index);
  pair_nearest (self, old, best[OLD], new, best[NEW]);
  pair_nearest (self, old + best[OLD] + 1, n_old - best[OLD] - 1, new + best[NEW] + 1,
                n_new - best[NEW] - 1);
}

/* Those of a crew at the very same time; with `by_nearest` also the others, between them. */
static void
pair_crew (Match *self, const Entry *old, int n_old, const Entry *new, int n_new,
           gboolean by_nearest)
{
  int from[2] = { 0 };

  for (int i = 0, k = 0; i < n_old && k < n_new;)
    if (old[i].release != new[k].release)
      *(old[i].release < new[k].release ? &i : &k) += 1;
    else
      {
        if (by_nearest)
          pair_nearest (self, old + from[OLD], i - from[OLD], new + from[NEW], k - from[NEW]);
        pair (self, old[i++].index, new[k++].index);
        from[OLD] = i;
        from[NEW] = k;
      }
  if (by_nearest)
    pair_nearest (self, old + from[OLD], n_old - from[OLD], new + from[NEW], n_new - from[NEW]);
}

/* Two rows with different numbers under `title` are one request only if crew and time are the same.
 */
static void
pair_by_crew (Match *self, TowName title)
{
  g_autoptr (GArray) olds = g_array_new (FALSE, FALSE, sizeof (Entry));
  g_autoptr (GArray) news = g_array_new (FALSE, FALSE, sizeof (Entry));

  for (int side = OLD; side <= NEW; side++)
    for (int i = 0; i < self->n[side]; i++)
      if (self->partners[side][i] == TOW_NONE)
        g_array_append_vals (side == OLD ? olds : news,
                             &(Entry){ tow_job_get_crew (get_row (self, side, i)),
                                       get_row (self, side, i)->release, i },
                             1);
  g_array_sort (olds, compare_entries);
  g_array_sort (news, compare_entries);

  const Entry *old = (const Entry *) olds->data;
  const Entry *new = (const Entry *) news->data;
  for (int i = 0, k = 0; i < (int) olds->len && k < (int) news->len;)
    {
      const TowName crew =
          (guintptr) old[i].crew < (guintptr) new[k].crew ? old[i].crew : new[k].crew;
      const int first[] = { i, k };
      gboolean lacks_key = title == NULL;

      for (; i < (int) olds->len && old[i].crew == crew; i++)
        lacks_key |= get_key (self, OLD, old[i].index, title) == NULL;
      for (; k < (int) news->len && new[k].crew == crew; k++)
        lacks_key |= get_key (self, NEW, new[k].index, title) == NULL;
      pair_crew (self, old + first[OLD], i - first[OLD], new + first[NEW], k - first[NEW],
                 lacks_key);
    }
}

/* The first of the details that serves as a key, among those that are titled as numbers or not. */
static TowName
pair_by_detail (Match *self, TowNames titles, gboolean is_number)
{
  for (; titles != NULL && *titles != NULL; titles++)
    if (tow_words_match (TOW_PATTERN_NUMBER_TITLE, *titles) == is_number
        && !counts_rows (self, *titles) && pair_by_key (self, *titles, is_number))
      return *titles;
  return NULL;
}

int *
tow_match_rows (const GArray *rows, const TowProblem *sheet, gboolean is_numbered, TowName *key)
{
  const TowNames titles = tow_problem_get_titles (sheet, FALSE);
  Match self = { rows,
                 sheet,
                 { (int) rows->len, sheet->n_jobs },
                 { g_new (int, rows->len + 1), g_new (int, sheet->n_jobs + 1) } };

  for (int side = OLD; side <= NEW; side++)
    for (int i = 0; i < self.n[side]; i++)
      self.partners[side][i] = TOW_NONE;
  *key = pair_by_detail (&self, titles, TRUE);

  const gboolean is_sure = *key != NULL;
  if (!is_sure && (is_numbered || !pair_by_key (&self, NULL, TRUE)))
    *key = pair_by_detail (&self, titles, FALSE);
  pair_by_crew (&self, is_sure ? *key : NULL);
  g_free (self.partners[OLD]);
  return self.partners[NEW];
}
