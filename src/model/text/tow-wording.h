/* The one place where the engine's data become a planner's words. All text is translated, plain
 * (never markup), and owned by the caller unless it is const. */
#pragma once

#include "engine/methods/tow-methods.h"
#include "engine/problem/tow-calls.h"
#include "engine/problem/tow-outage.h"
#include "engine/problem/tow-pending.h"
#include "engine/schedule/tow-demand.h"
#include "engine/study/tow-remedies.h"

/* A name as it goes into a sentence: one that runs from right to left is isolated, so that it
 * cannot reorder the words and times around it. Valid as long as `name`, which may be NULL. */
const char *tow_word_name (const char *name);
/* "job 13" for an id that is a number, else the id alone: a call sign needs no noun. */
char *tow_word_job (TowName id);
/* "A, B and C" from an array of text; past `most`, which is at least 2, "A, B and 5 more". */
char *tow_word_list (const GPtrArray *names, guint most);
/* "M3 at 60", or "unserved". */
char *tow_word_slot (const TowProblem *problem, TowSlot slot);
/* For a result's `method`: "Partial repair"; for NULL, "Current schedule". */
const char *tow_word_method (const char *method);
/* Its title, or else its method's name. */
const char *tow_word_result (const TowResult *result);
/* "New request", "Outage". */
const char *tow_word_disruption_kind (TowDisruptionKind kind);

/* "Job 13 arrives", and "20 min, weight 5, due 75" (may be empty). */
char *tow_word_disruption (const TowDisruption *disruption);
char *tow_word_disruption_detail (const TowProblem *problem, const TowDisruption *disruption);
/* For TowDisruptions: "At 35: Job 13 arrives (20 min, weight 5, due 75)", or a count if there are
 * many. Empty for none. */
char *tow_word_disruptions (const TowProblem *problem, const GArray *disruptions);
/* An entry of the history: its news, or without any its method; and the figures of that news, the
 * planner's notes and the method. */
char *tow_word_entry (const TowProblem *problem, const TowRepair *repair);
char *tow_word_entry_detail (const TowProblem *problem, const TowRepair *repair);
char *tow_word_fault (const TowProblem *problem, const TowDisruption *disruption, TowFault fault);
char *tow_word_note (const TowProblem *problem, const TowNote *note);

/* A sentence that names the job: "VIPER 11 starts before it is ready, at 14:35." */
char *tow_word_violation (const TowProblem *problem, const TowViolation *violation);
/* Why a job of the result is new, moved or unserved; empty if it is none of these. */
char *tow_word_reason (const TowResult *result, int job);
/* What a comparison is about: the last of the TowDisruptions, and how many came before. */
char *tow_word_news (const TowProblem *problem, const GArray *disruptions);
/* For paper: "Leaves out 2 pieces of news, from 0610Z on"; NULL if none is pending. */
char *tow_word_unrepaired (const TowProblem *problem);
/* "MAYDAY 99 gets EXXON 05 at 0828Z. SENTRY 01 waits 6 min. Call 2 crews now, 1 later." */
char *tow_word_advice (const TowResult *result);
/* What is wrong with a schedule as it stands; empty if nothing is. */
char *tow_word_trouble (const TowResult *standing);
/* On which refuelling without a slot a job depends; NULL if on none. */
char *tow_word_dependence (const TowResult *result, int job);
/* "SHELL 1 stays 6 min longer, until 0930Z.", and what that achieves and costs beside the repair.
 */
char *tow_word_remedy (const TowResult *repair, const TowRemedy *remedy);
char *tow_word_remedy_effect (const TowResult *repair, const TowRemedy *remedy);
/* Takes `sentence`, which may be NULL, and appends it behind a space. */
void tow_word_add_sentence (GString *text, char *sentence);
/* What the search has shown, such as "At most 4% from the best."; NULL if it has no bound. */
char *tow_word_verdict (const TowResult *result);
/* What a recommended repair costs at its call price, with its bound; NULL for other results. */
char *tow_word_cost (const TowResult *result);
/* "finished", "started", "waiting", "pinned", "frozen", "unserved", "missed", "no slot", "in doubt"
 * or "invalid". */
const char *tow_word_state (const TowResult *result, int job);

/* "Moving 2 jobs can remove all lateness", if a point of `front` (TowResults) is better than both
 * `a` and `b`, or as good as the better for fewer moves; else NULL. `meant` (optional) gets that
 * point, borrowed. */
char *tow_word_better (const GPtrArray *front, const TowResult *a, const TowResult *b,
                       const TowResult **meant);

/* The result's trace as lines, in the paper's steps. */
char *tow_word_trace (const TowResult *result);
/* The words for the radio: "VIPER 11, now SHELL 2 on NORTH at 0742Z, was 0732Z". A slot before
 * `present` is not offered; the crew is asked whether it was flown. */
char *tow_word_call (const TowProblem *problem, const TowCall *call, TowTime present);
/* The part of them for one change; NULL if the rest of the call says it all. */
char *tow_word_change (const TowProblem *problem, const TowCall *call, const TowChange *change,
                       TowTime present);
/* Which of its crew's a job is: "refuelling 2". */
char *tow_word_refuelling (TowName job, TowName crew);
/* Whom the TowCalls are to, of those that are pencilled or not: "3 crews and 1 tanker"; NULL for
 * nobody. */
char *tow_word_crews (const GArray *calls, gboolean pencilled);
/* "within 12 min", or "at once" if the time has come; for a pencilled call, "due in 12 min". */
char *tow_word_time_left (const TowCall *call, TowTime now);
/* All the calls to make, a line each, the tankers' and the pencilled ones apart; empty if there are
 * none. */
char *tow_word_calls (const TowProblem *problem, TowTime present);
/* For paper, beside a slot that has changed: "was SHELL 1 at 07:20", or "new". */
char *tow_word_told (const TowProblem *problem, const TowRecord *told, int job, gboolean spoken);
/* The details under these titles, as in "Alt FL220 · Freq 251.0", without those that `known` has
 * too; NULL for none. */
char *tow_word_details (TowDetails details, TowNames titles, TowDetails known,
                        const char *separator);
/* "4 × F-16"; NULL for a single aircraft without a type. */
char *tow_word_aircraft (const TowJob *job);

/* How late a job is and why, or how much time it has to spare; for one without a slot, the reason.
 */
char *tow_word_lateness (const TowResult *result, int job);
/* What a result of tow_slots_find() means for its job and for the others, in sentences. */
char *tow_word_slot_effect (const TowResult *standing, const TowResult *moved, int job);
/* Why it has found none. */
const char *tow_word_no_slots (const TowProblem *problem, int job);
/* "NORTH · boom"; "86,000 of 120,000 lb", or NULL if fuel is no concern; and in sentences, when
 * receivers most outnumber tankers, and the fuel. */
char *tow_word_demand_name (const TowDemand *demand);
char *tow_word_demand_fuel (const TowProblem *problem, const TowDemand *demand);
char *tow_word_demand (const TowProblem *problem, const TowDemand *demand);

/* "Out of service", "ESSO closed" or "Flies to SHELL". */
char *tow_word_outage (const TowOutage *outage);
