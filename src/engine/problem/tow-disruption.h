/* The kinds of news: one table gives each its keys, its words and the primitive changes that it
 * expands into. Files, sheets and the window's form are made from it. */
#pragma once

#include "engine/problem/tow-news.h"

#define TOW_MOST_CHANGES 3

typedef struct
{
  const char *name; /* in files and on the command line */
  int version;      /* the first of the file that has it */
  gboolean about_tanker;
  gboolean joins;    /* it holds the whole job or tanker, and not just its id */
  gboolean several;  /* it names no one job or tanker: its first change says whom it concerns */
  TowFields changes; /* what else it holds, as fields of the TowDisruption */
  /* `subject` is the index of its job or tanker, unless that joins or there are several. */
  void (*expand) (TowNews *news, const TowDisruption *self, int subject);

  /* English, for whoever shows it to pass through gettext. */
  const char *label;
  const char *sentence;                  /* %s is the subject; a slip has none */
  const char *phrases[TOW_MOST_CHANGES]; /* %s is the value of a change; NULL: that alone */
  const char *help;
  const char *question; /* where a form lacks the value that is required */
} TowDisruptionInfo;

/* Static. */
const TowDisruptionInfo *tow_disruption_info (TowDisruptionKind kind);
const char *tow_disruption_kind_name (TowDisruptionKind kind);
gboolean tow_disruption_kind_parse (const char *name, TowDisruptionKind *kind);
/* With all defaults, some of which are `at`, and without a subject. */
TowDisruption tow_disruption_make (TowDisruptionKind kind, TowTime at);
/* "job" or "tanker"; NULL for news about several. Static. */
const char *tow_disruption_subject_key (TowDisruptionKind kind);
/* The id of its job or tanker; a closure's track; the first job of a slip. */
TowName tow_disruption_get_subject (const TowDisruption *self);
void tow_disruption_set_subject (TowDisruption *self, TowName id);

/* Changes the jobs or tankers of the news' problem, and its `now`. Repairing the schedule is a
 * method's job. News of a subject that is not there changes nothing else. */
void tow_disruption_apply (const TowDisruption *self, TowNews *news);
/* The TowNotes that it would give on the schedule as it stands: what the window asks about first.
 * The caller owns the array. */
GArray *tow_disruption_dup_notes (const TowDisruption *self, const TowProblem *problem);
