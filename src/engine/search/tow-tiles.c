#include "engine/search/tow-tiles.h"

#include "engine/tow-order.h"
#include "engine/tow-parallel.h"
#include <math.h>
#include <string.h>

#define MOST_ROWS 12
#define MOST_UNSERVED 8

/* The stops of a row from `first` up to `end`, which stays. */
typedef struct
{
  int row;
  int first;
  int end;
} Strip;

typedef struct
{
  Strip strips[MOST_ROWS];
  int n_strips;
  double appeal;
  TowGoal goal;
  TowInstance *part;
  int *tasks;  /* by task of the part: its index in the whole */
  int *lineup; /* of the part */
  TowRandom random;
  gint64 work;
  gint64 evaluations;
} Tile;

static double
start_of (const TowStop *stop)
{
  return stop->end - stop->task->duration;
}

static void
tile_clear (gpointer data)
{
  Tile *tile = data;

  g_clear_pointer (&tile->part, tow_instance_free);
  g_free (tile->tasks);
  g_free (tile->lineup);
}

static void
rate (Tile *tile, const TowDraft *draft, const TowGoal *goal, TowRandom *random)
{
  const double usual = draft->instance->mean_weight * draft->instance->mean_duration;
  double cost = usual * (draft->n_pool > 0 ? 1 : 0.01);

  for (const Strip *strip = tile->strips; strip < tile->strips + tile->n_strips; strip++)
    {
      const TowStop *before = &draft->rows[strip->row].stops[strip->first - 1];
      const TowStop *last = &draft->rows[strip->row].stops[strip->end - 1];

      cost += last->tardiness - before->tardiness + (goal->holds ? usual * 0.1 * ((double) (last - before) - (last->kept - before->kept)) : 0);
    }
  tile->appeal = sqrt (cost) * tow_random_unit (random);
}

/* Cuts a group of rows into tiles, in the order of time. */
static void
cut_group (GArray *tiles, const TowDraft *draft, const int *rows, int n_rows, const TowTiling *tiling, TowRandom *random)
{
  Tile tile = { .n_strips = n_rows };

  for (int i = 0; i < n_rows; i++)
    tile.strips[i] = (Strip){ rows[i], 1, 1 };
  for (int size = tow_random_between (random, tiling->size / 4, tiling->size * 5 / 4); tile.n_strips > 0; size = tiling->size)
    {
      for (; size > 0; size--)
        {
          Strip *next = NULL;

          for (Strip *strip = tile.strips; strip < tile.strips + tile.n_strips; strip++)
            if (strip->end <= draft->rows[strip->row].n
                && (next == NULL || start_of (&draft->rows[strip->row].stops[strip->end]) < start_of (&draft->rows[next->row].stops[next->end])))
              next = strip;
          if (next == NULL)
            break;
          next->end++;
        }
      rate (&tile, draft, &tiling->goal, random);
      g_array_append_val (tiles, tile);

      const int n_strips = tile.n_strips;
      tile.n_strips = 0;
      for (int i = 0; i < n_strips; i++)
        if (tile.strips[i].end <= draft->rows[tile.strips[i].row].n)
          tile.strips[tile.n_strips++] = (Strip){ tile.strips[i].row, tile.strips[i].end + 1, tile.strips[i].end + 1 };
    }
}

static int
by_appeal (gconstpointer left, gconstpointer right)
{
  return TOW_ORDER (((const Tile *) right)->appeal, ((const Tile *) left)->appeal);
}

static GArray *
choose_tiles (const TowDraft *draft, const TowTiling *tiling, TowRandom *random)
{
  const int n_rows = draft->instance->n_tracks;
  const int widest = tow_random_between (random, (int) TUNE("GMIN", 5), (int) TUNE("GMAX", MOST_ROWS));
  const int n_groups = (n_rows + widest - 1) / widest;
  g_autofree int *rows = g_new0 (int, n_rows);
  GArray *tiles = g_array_new (FALSE, FALSE, sizeof (Tile));

  g_array_set_clear_func (tiles, tile_clear);
  for (int i = 0; i < n_rows; i++)
    {
      const int other = tow_random_below (random, i + 1);

      rows[i] = rows[other];
      rows[other] = i;
    }
  for (int group = 0; group < n_groups; group++)
    {
      const int first = group * n_rows / n_groups;

      cut_group (tiles, draft, rows + first, (group + 1) * n_rows / n_groups - first, tiling, random);
    }
  g_array_sort (tiles, by_appeal);
  g_array_set_size (tiles, MIN (tiles->len, (guint) tiling->most));
  return tiles;
}

/* The foot stands for the job that stays, and leans by what its starting sooner is sure to save. */
static TowTask
make_foot (const TowInstance *instance, const TowStop *stays)
{
  const double start = start_of (stays);
  const double room = stays->idle > stays[-1].idle ? 0 : tow_min (instance->mean_duration / 4, start - stays->ready);
  TowTask foot = { .release = start - floor (room), .deadline = start,  .setup_class = stays->task->setup_class,
                   .old_tanker = TOW_NONE, .job = TOW_NONE };

  for (const TowStop *stop = stays; stop <= stays + stays->run[0] && start_of (stop) - stop->ready >= room; stop++)
    foot.lean += stop->task->lean + (stop->end - room >= stop->task->due ? stop->task->weight : 0);
  return foot;
}

static int
adopt (Tile *tile, const TowInstance *whole, int index)
{
  TowInstance *part = tile->part;

  tile->tasks[part->n_tasks] = index;
  part->tasks[part->n_tasks] = whole->tasks[index];
  part->n_old += whole->tasks[index].old_tanker != TOW_NONE;
  return part->n_tasks++;
}

/* What the tiles of a round have to share. */
typedef struct
{
  double *fuel; /* by row: not yet promised */
  int *users;   /* by row: tiles still to be served */
  guint8 *offered; /* by place in the pool */
} Shares;

static void
adopt_unserved (Tile *tile, const TowDraft *draft, Shares *shares)
{
  TowRange span = { TOW_NEVER, -TOW_NEVER };
  int room = MOST_UNSERVED;

  for (const TowTrack *track = tile->part->tracks; track < tile->part->tracks + tile->part->n_tracks; track++)
    span = (TowRange){ MIN (span.from, (TowTime) track->head.release), MAX (span.until, (TowTime) track->foot.deadline) };
  for (int i = 0, place = tow_random_below (&tile->random, draft->n_pool); i < draft->n_pool && room > 0; i++, place = (place + 1) % draft->n_pool)
    {
      const TowTask *task = &draft->instance->tasks[draft->pool[place]];

      if (shares->offered[place] || task->release + task->duration > (double) span.until || task->deadline - task->duration < (double) span.from)
        continue;
      shares->offered[place] = TRUE;
      adopt (tile, draft->instance, draft->pool[place]);
      room--;
    }
}

/* Returns how many of its jobs are moved. */
static int
build (Tile *tile, const TowDraft *draft, Shares *shares)
{
  int size = MOST_UNSERVED;
  int length = 0;
  int kept = 0;

  for (int i = 0; i < tile->n_strips; i++)
    size += tile->strips[i].end - tile->strips[i].first;
  tile->part = tow_instance_new_part (draft->instance, size, tile->n_strips);
  tile->tasks = g_new0 (int, size);
  tile->lineup = g_new0 (int, size + tile->n_strips);
  for (const Strip *strip = tile->strips; strip < tile->strips + tile->n_strips; strip++)
    {
      const TowRun *row = &draft->rows[strip->row];
      const TowStop *before = &row->stops[strip->first - 1];
      const TowStop *stays = &row->stops[strip->end];
      TowTrack *track = &tile->part->tracks[tile->part->n_tracks++];
      /* Thin shares of fuel would be of use to no one. */
      const double useful = 2 * row->stops[row->n].fuel / MAX (row->n, 1);
      const double share = tow_min (tow_max (shares->fuel[strip->row] / shares->users[strip->row]--, useful), shares->fuel[strip->row]);

      *track = *row->track;
      track->head.release = before->end;
      track->head.setup_class = before->task->setup_class;
      if (strip->end <= row->n)
        track->foot = make_foot (draft->instance, stays);
      track->fuel = stays[-1].fuel - before->fuel + share;
      shares->fuel[strip->row] -= isinf (share) ? 0 : share;
      for (const TowStop *stop = before + 1; stop < stays; stop++)
        tile->lineup[length++] = 2 * adopt (tile, draft->instance, tow_draft_index (draft, stop)) + stop->loose;
      tile->lineup[length++] = TOW_NONE;
      kept += stays[-1].kept - before->kept;
    }
  adopt_unserved (tile, draft, shares);
  return tile->part->n_old - kept;
}

static void
search_tile (int index, gpointer data)
{
  Tile *tile = (Tile *) data + index;
  g_autoptr (TowWalker) walker = tow_walker_new (tile->part, tile->random);

  tow_walker_start (walker, tile->lineup, &tile->goal, TRUE);
  tow_walker_run (walker, tile->work, TUNE("THEAT", 0.3), TUNE("THEAT2", 0.02));
  memcpy (tile->lineup, walker->best, tow_lineup_length (tile->part) * sizeof (int));
  tile->work = walker->draft->work;
  tile->evaluations = walker->evaluations;
}

/* The part of a tile's lineup that takes the place of a strip. */
typedef struct
{
  Strip strip;
  const Tile *tile;
  const int *lineup;
} Patch;

static int
by_place (gconstpointer left, gconstpointer right)
{
  const Strip *a = &((const Patch *) left)->strip;
  const Strip *b = &((const Patch *) right)->strip;

  return a->row != b->row ? a->row - b->row : a->first - b->first;
}

static void
assemble (TowDraft *draft, const GArray *tiles)
{
  const int length = tow_lineup_length (draft->instance);
  g_autoptr (GArray) patches = g_array_new (FALSE, FALSE, sizeof (Patch));
  g_autofree int *before = g_new0 (int, length);
  g_autofree int *after = g_new0 (int, length);
  guint next = 0;
  int n = 0;

  for (const Tile *tile = (const Tile *) tiles->data; tile < (const Tile *) tiles->data + tiles->len; tile++)
    for (int i = 0, offset = 0; i < tile->n_strips; i++)
      {
        g_array_append_vals (patches, &(Patch){ tile->strips[i], tile, tile->lineup + offset }, 1);
        while (tile->lineup[offset++] != TOW_NONE)
          continue;
      }
  g_array_sort (patches, by_place);

  for (int index = 0; index < draft->instance->n_tracks; index++)
    for (int stop = 1; stop <= draft->rows[index].n + 1; stop++)
      {
        const Patch *patch = &g_array_index (patches, Patch, next);
        const TowRun *row = &draft->rows[index];

        if (next < patches->len && patch->strip.row == index && patch->strip.first == stop)
          {
            for (const int *entry = patch->lineup; *entry != TOW_NONE; entry++)
              after[n++] = 2 * patch->tile->tasks[*entry / 2] + *entry % 2;
            stop = patch->strip.end;
            next++;
          }
        after[n++] = stop > row->n ? TOW_NONE : 2 * tow_draft_index (draft, &row->stops[stop]) + row->stops[stop].loose;
      }

  /* Only rounding in the sums of fuel can make the tiles not fit. */
  tow_draft_save (draft, before);
  if (!tow_draft_load (draft, after, draft->holds))
    tow_draft_load (draft, before, draft->holds);
}

gint64
tow_tiles_improve (TowDraft *draft, TowTiling *tiling, TowRandom *random)
{
  const int n_rows = draft->instance->n_tracks;
  g_autoptr (GArray) chosen = choose_tiles (draft, tiling, random);
  Tile *tiles = (Tile *) chosen->data;
  const int n = (int) chosen->len;
  g_autofree double *fuel = g_new0 (double, n_rows);
  g_autofree int *users = g_new0 (int, n_rows);
  g_autofree guint8 *offered = g_new0 (guint8, draft->n_pool + 1);
  Shares shares = { fuel, users, offered };
  int moves = MAX (tiling->goal.max_moved - draft->moved, 0);
  gint64 work = (gint64) draft->instance->n_tasks * 20;

  for (int row = 0; row < n_rows; row++)
    fuel[row] = draft->rows[row].track->fuel - draft->rows[row].stops[draft->rows[row].n].fuel;
  for (int i = 0; i < n; i++)
    for (int k = 0; k < tiles[i].n_strips; k++)
      users[tiles[i].strips[k].row]++;
  for (int i = 0; i < n; i++)
    {
      const int share = MIN (MAX (moves / (n - i), 4), moves);

      tiles[i].random = tow_random_make (tow_random_next (random), 0);
      tiles[i].goal = tiling->goal;
      tiles[i].goal.max_moved = build (&tiles[i], draft, &shares) + MIN (share, TOW_MAX_JOBS);
      tiles[i].work = tiling->work * MIN (tiles[i].part->n_tasks, tiling->size) / tiling->size;
      moves -= share;
    }

  tow_parallel_for (n, tiling->threads, search_tile, tiles);
  assemble (draft, chosen);
  for (int i = 0; i < n; i++)
    {
      work += tiles[i].work;
      tiling->evaluations += tiles[i].evaluations;
    }
  return work;
}
