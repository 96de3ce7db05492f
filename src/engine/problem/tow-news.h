/* The primitive changes that every piece of news expands into (tow-disruption.h), and what they
 * come to for the step that repairs the schedule. None of them changes a slot. */
#pragma once

#include "engine/problem/tow-problem.h"

/* What followed from news without being said in it. */
typedef enum
{
  TOW_NOTE_DID_NOT_START, /* a release change of a started job */
  TOW_NOTE_LEFT_STARTED,  /* a departure of a job in progress */
  TOW_NOTE_LEFT_FINISHED, /* a departure after its planned end */
  TOW_NOTE_BROKEN_OFF,    /* an outage cut a job in progress */
  TOW_NOTE_OVERRUN,       /* a started job grew over this one, which so did not start */
  TOW_NOTE_SLIPPED,       /* an earlier refuelling of its flight would have passed it */
} TowNoteKind;

typedef struct
{
  TowNoteKind kind;
  TowName job;
  TowName tanker; /* these two of its slot; for a slip NULL, and its new release */
  TowTime start;
  double fuel; /* that goes back to the tanker */
} TowNote;

/* The news of one step, as far as it has been applied. */
typedef struct
{
  TowProblem *problem;
  GArray *applied;       /* TowDisruption: all since the last entry of the history */
  GArray *notes;         /* TowNote */
  GHashTable *unstarted; /* the ids of jobs that wait again, though their slots lie in the past */
  TowTime vacated;       /* the old start of a job that left, a spare's `from`, or TOW_NEVER */
  gboolean arrived;

  /* These two are about the last piece alone. */
  GHashTable *subjects; /* the ids of the jobs that it added or changed, to their former releases */
  int left;             /* the index that the job had which it removed, or TOW_NONE */
} TowNews;

/* Borrows the unshared problem. The two arrays are appended to, and may be NULL for new ones. */
TowNews tow_news_make (TowProblem *problem, GArray *applied, GArray *notes);
void tow_news_clear (TowNews *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TowNews, tow_news_clear)

/* The primitive changes stand between these two. The second keeps each flight's order. */
void tow_news_begin (TowNews *self, const TowDisruption *piece);
void tow_news_end (TowNews *self, const TowDisruption *piece);

/* The records are copied. */
void tow_news_add_job (TowNews *self, const TowJob *job);
void tow_news_set_job (TowNews *self, int job, const TowJob *changed);
void tow_news_remove_job (TowNews *self, int job);
void tow_news_add_tanker (TowNews *self, const TowTanker *tanker);
void tow_news_add_outage (TowNews *self, int tanker, TowRange outage);

/* After its job in progress the tanker flies to the track, which is an outage. */
void tow_news_move_tanker (TowNews *self, int tanker, TowName track, gboolean leaves_closure);

/* The TowDisruptions of one kind in a problem's history, and then in `applied` (optional). The
 * caller owns the array, and borrows its items. */
GPtrArray *tow_news_dup_past (const TowProblem *problem, const GArray *applied,
                              TowDisruptionKind kind);

/* Whether the job's slot lies before now, and no news has said that it did not start. */
gboolean tow_news_has_started (const TowNews *self, int job);
/* If it has started by the plan, it did not. */
void tow_news_unstart (TowNews *self, int job, TowNoteKind why);
/* If it has started, the jobs that it now overlaps did not; an outage ahead breaks it off. */
void tow_news_overrun (TowNews *self, int job);

/* The job of the last piece, if that was about exactly one which is still there; else TOW_NONE. */
int tow_news_get_subject (const TowNews *self);
