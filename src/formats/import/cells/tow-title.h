/* A column's title taken apart: what it names, and all that it says about its cells. */
#pragma once

#include "model/text/tow-value.h"

typedef enum
{
  TOW_SPELLING_NONE,
  TOW_SPELLING_HOURS_MINUTES, /* "h:mm", "HHMM" */
  TOW_SPELLING_MINUTES_SECONDS,
} TowSpelling;

typedef enum
{
  TOW_PRIORITIES_AUTO,
  TOW_PRIORITIES_WEIGHT, /* a larger number is more important */
  TOW_PRIORITIES_RANK,
} TowPriorities;

/* "Ready time (UTC)" has the key "readytime" and a zone. Zero is "not said". */
typedef struct
{
  char *key;
  char *remark;       /* what stands in its brackets, or behind its name */
  char *rest;         /* the words of that which mean nothing here; empty for none */
  double minutes;     /* in its unit of time */
  double per_minutes; /* 60 for "lb/h" */
  TowSpelling spelling;
  gboolean on_clock;
  TowStampZone zone;
  const char *fuel_unit; /* static */
  double factor;         /* 1000 for "klb" */
  gboolean each;         /* for one aircraft */
  TowPriorities priorities;
} TowTitle;

/* Also for what follows a number in a cell, behind "(". The caller clears the title. */
TowTitle tow_title_parse (const char *text);
void tow_title_clear (TowTitle *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TowTitle, tow_title_clear)

/* Whether it says anything that is understood about its cells. */
gboolean tow_title_says_more (const TowTitle *self);
/* Takes what `other` says where it is silent itself. */
void tow_title_complete (TowTitle *self, const TowTitle *other);
