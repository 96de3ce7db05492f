#include "engine/search/tow-bridge.h"

/* Without a schedule, the methods that place jobs one by one are slow and have nothing to add. */
#define MOST_FOR_INSERTION 2000

static void
offer_slots (const TowStep *step, const TowSlot *slots, TowDraft *draft, TowArchive *archive)
{
  const TowInstance *instance = archive->instance;
  g_auto (TowRows) rows = tow_rows_make (step->problem, slots);
  g_autofree int *lineup = g_new0 (int, tow_lineup_length (instance) + 1);
  g_autofree int *tasks = g_new0 (int, step->problem->n_jobs + 1);
  int length = 0;

  for (int task = 0; task < instance->n_tasks; task++)
    tasks[instance->tasks[task].job] = task + 1;
  for (int tanker = 0; tanker < instance->n_tracks; tanker++)
    {
      for (int i = rows.first[tanker]; i < rows.first[tanker + 1]; i++)
        {
          const int job = rows.jobs[i];

          if (tasks[job] > 0)
            lineup[length++] =
                2 * (tasks[job] - 1) + !tow_slot_equal (slots[job], step->problem->slots[job]);
        }
      lineup[length++] = TOW_NONE;
    }

  /* A method that took simultaneous news one by one may have let go of a pin that holds here. */
  if (!tow_draft_load (draft, lineup, TRUE))
    return;
  const TowScore score = tow_draft_score (draft);
  tow_archive_offer (archive, draft, &score);
}

/* The earliest gap on the board for a job that is not on it. */
static TowSlot
find_gap (const TowBoard *board, int job, int *best_place)
{
  TowSlot best = { TOW_NEVER, TOW_NONE, FALSE };

  for (int tanker = 0; tanker < board->problem->n_tankers; tanker++)
    {
      int place = tow_board_first_place (board, job, tanker);
      const TowTime start = tow_board_admits (board, job, tanker)
                                ? tow_board_find_gap (board, job, tanker, &place, -TOW_NEVER)
                                : TOW_NEVER;

      if (start < best.start)
        {
          best = (TowSlot){ start, tanker, FALSE };
          *best_place = place;
        }
    }
  return best;
}

static void
fill_gaps (TowStep *step)
{
  for (gboolean changed = TRUE; changed;)
    {
      changed = FALSE;
      for (int job = 0; job < step->problem->n_jobs; job++)
        {
          int place = 0;
          const TowSlot gap = step->board->slots[job].tanker == TOW_NONE
                                  ? find_gap (step->board, job, &place)
                                  : TOW_NO_SLOT;

          if (gap.tanker != TOW_NONE)
            tow_board_put (step->board, job, gap.tanker, place, gap.start);
          changed |= gap.tanker != TOW_NONE;
        }
    }
}

static void
offer_method (const TowStep *step, const TowProblem *input, const TowMethod *method,
              TowDraft *draft, TowArchive *archive)
{
  TowOptions options = TOW_OPTIONS_INIT;

  options.max_disruptions = step->n_disruptions;
  /* What is returned on a cancel should be no worse than a dispatch, where that is quick. */
  options.cancelled =
      input->n_jobs > MOST_FOR_INSERTION && archive->n > 0 ? step->options->cancelled : NULL;
  options.data = step->options->data;
  g_autoptr (TowResult) result = tow_repair (input, method, &options);
  if (result != NULL)
    offer_slots (step, result->problem->slots, draft, archive);
}

void
tow_bridge_seed (TowStep *step, TowArchive *archive)
{
  const gboolean all_methods =
      step->input->n_jobs <= MOST_FOR_INSERTION || tow_problem_has_schedule (step->input);
  const TowMethod *regenerate = tow_method_find ("regenerate");
  g_autoptr (TowDraft) draft = tow_draft_new (archive->instance);
  g_autoptr (TowProblem) other_rule = tow_problem_copy (step->input);

  other_rule->settings.rule =
      other_rule->settings.rule == TOW_RULE_ATC ? TOW_RULE_ATCR : TOW_RULE_ATC;
  offer_method (step, other_rule, regenerate, draft, archive);
  for (int i = 0; i < tow_method_count (); i++)
    if (!tow_method_get (i)->searches && (all_methods || tow_method_get (i) == regenerate))
      offer_method (step, step->input, tow_method_get (i), draft, archive);

  tow_step_keep (step, TOW_NEVER, TOW_NONE);
  if (all_methods)
    fill_gaps (step);
  offer_slots (step, step->board->slots, draft, archive);
}

void
tow_bridge_lay (TowStep *step, const TowInstance *instance, const int *lineup)
{
  TowBoard *board = step->board;
  g_autoptr (TowDraft) draft = tow_draft_new (instance);

  tow_step_keep (step, -TOW_NEVER, TOW_NONE);
  tow_draft_load (draft, lineup, TRUE);
  for (int tanker = 0; tanker < instance->n_tracks; tanker++)
    for (int i = 1; i <= draft->rows[tanker].n; i++)
      {
        const TowStop *stop = &draft->rows[tanker].stops[i];

        if (!stop->task->fixed)
          tow_board_put (board, stop->task->job, tanker, i - 1,
                         (TowTime) (stop->end - stop->task->duration));
      }
  fill_gaps (step);
}
